(** The checks of an optimum: lp-explicit, scaling-lp and lp-compact. *)
From Zform Require Import Verdicts Matrix FactH FactD ScalingLp LpCompact.

Section Checks.
Variable a : sparse.
Local Notation m := (height a).

(** Of diag(x)·XA: the entries of each row in its own block, and the column sums of each block. *)
Record summary := Summary { own : table (seq fraction); sums : table (seq fraction) }.

Definition own_entries X x :=
  let rows := array zero_vector X in
  let factors := unpack m x in
  mkseq (fun i => map (product (at_index factors i)) (products a (unpack m (get rows i)) i)) m.

Definition summarise X x :=
  let weights := unpack m (mix m x X) in
  Summary (array [::] (own_entries X x)) (array [::] (mkseq (products a weights) m)).

Definition check_feasible x (s : summary) d :=
  require all_are Nonnegative (entries m x) else "the scaling must not be negative";
  require each m (fun i => all_are (AtMost one) (get (own s) i))
  else "the scaled XA has an entry above 1";
  require each m (fun j => all_are (AtLeast d) (get (sums s) j))
  else "a column sums to less than d";
  None.

Definition sums_to w total := passes (Equal total) (sum (entries m (values w))).

Definition check_lp_explicit X x d w (y : seq basic_vector) (uses : seq nat) :=
  first_check check_feasible x (summarise X x) d;
  require is_nonnegative a w && sums_to w one else "w must not be negative, and must sum to 1";
  require all (is_nonnegative a) y else "y must not be negative";
  let aw := unpack m (times_basic a w) in
  require all (fun item => same_vector m aw (times_basic a item)) y
  else "some Ay_i differs from Aw";
  let used := array 0%N uses in
  let count := size y in
  require each m (fun i => get used i < count)%N else "a row has no y";
  let items := array (unpack m zero_vector) [seq unpack m (values item) | item <- y] in
  require passes (Equal d) (sum (mkseq (fun i => at_index (get items (get used i)) i) m))
  else "the dual objective is not d";
  None.

Definition check_scaling_lp X x d w y :=
  first_check check_feasible x (summarise X x) d;
  require is_nonnegative a w && sums_to w one else "w must not be negative, and must sum to 1";
  require is_nonnegative a y && sums_to y d else "y must not be negative, and must sum to d";
  let aw := unpack m (times_basic a w) in
  let columns := array zero_vector (picked a (positions y)) in
  let factors := unpack m (values y) in
  let left_side i row := product (dot (unpack m row) (get columns i)) (at_index factors i) in
  require each_row m X (fun i row => passes (Equal (dot aw row)) (left_side i row))
  else "some Ā_iik·y_i differs from entry i of Āw";
  None.

Definition check_lp_compact X x d :=
  require passes Positive d else "d must be positive";
  let s := summarise X x in
  first_check check_feasible x s d;
  require some_of m (fun i => some_is (Equal one) (get (own s) i))
  else "no entry of the scaled XA is 1";
  require each m (fun j => some_is (Equal d) (get (sums s) j))
  else "some block has no column that sums to d";
  None.

Variables (R : realFieldType) (n : 'I_m -> nat) (A : block_matrix R n).
Hypothesis held : represents A.
Variable X : seq vector.
Local Notation K := (times (as_matrix X) A).

Lemma lists_own x (i : 'I_m) :
  lists (get (own (summarise X x)) i) (fun k => as_row x 0 i * K i i k).
Proof.
rewrite get_array nth_mkseq // get_array mxE -at_indexE.
exact/listed_scaled/lists_row.
Qed.

Lemma lists_column_sums x (j : 'I_m) : lists (get (sums (summarise X x)) j) ((as_row x *m K j) 0).
Proof. by rewrite get_array nth_mkseq //; apply: lists_sums. Qed.

Lemma feasible_checked x d (rest : fault) (goal : Prop) :
  ((forall i : 'I_m, 0 <= as_row x 0 i :> R) -> scaling_LP K (as_row x) (value d) ->
    rest = None -> goal) ->
  (first_check check_feasible x (summarise X x) d; rest) = None -> goal.
Proof.
case checked: check_feasible => // next; move: checked.
apply: required => /(@all_entries R) nonneg; apply: required => /eachP small.
apply: required => /eachP large _; apply: next => [i|]; first by rewrite mxE; apply: nonneg.
split=> j; last exact: (listed_all (lists_column_sums x j) (large j)).
by rewrite -value_one; apply: (listed_all (lists_own x j) (small j)).
Qed.

Lemma sums_toP w total :
  sums_to w total -> \sum_(j < m) as_column (values w) j 0 = value total :> R.
Proof.
rewrite /sums_to (@passesE R) (listed_sum (lists_entries _ _)) => /eqP <-.
by apply: eq_bigr => j _; rewrite mxE.
Qed.

Lemma check_lp_explicit_sound x d w y uses : others_nonpositive K ->
  check_lp_explicit X x d w y uses = None ->
  optimal (LP A) (diag_mx (as_row x) *m as_matrix X) (value d).
Proof.
move=> nonpos; apply: feasible_checked => nonneg feasible.
apply: required => /andP [/(is_nonnegativeP held) [kw chosen w_nonneg] /sums_toP total].
apply: required => /(all_nthP w) y_nonneg; apply: required => /(all_nthP w) same.
apply: required => /eachP used; apply: required; rewrite (@passesE R) => /eqP objective _.
split; first exact: scaled_LP.
pose item (i : 'I_m) := nth w y (get (array 0%N uses) i).
have /fin_all_exists2 [ky chosen_y item_nonneg] i := is_nonnegativeP held (y_nonneg _ (used i)).
rewrite -objective (@listed_sum _ m _ (fun i => as_column (values (item i)) i 0)); last first.
  by apply: lists_mkseq => i; rewrite get_array (nth_map w) // at_indexE mxE.
apply: (@fact_D_basic _ _ _ A kw _ ky (fun i => as_column (values (item i))) w_nonneg) => // [|i].
  by rewrite total value_one.
by rewrite -(times_basicE held chosen) -(times_basicE held (chosen_y i))
  (same_vectorP (same _ (used i))).
Qed.

Lemma check_scaling_lp_sound x d w y : others_nonpositive K -> check_scaling_lp X x d w y = None ->
  optimal (scaling_LP K) (as_row x) (value d) /\ LP A (diag_mx (as_row x) *m as_matrix X) (value d).
Proof.
move=> nonpos; apply: feasible_checked => nonneg feasible.
apply: required => /andP [/(is_nonnegativeP held) [kw chosen w_nonneg] /sums_toP total].
apply: required => /andP [/(is_nonnegativeP held) [ky chosen_y y_nonneg] /sums_toP objective].
apply: required => /each_rowP same _; split; last exact: scaled_LP.
split=> //; rewrite -objective; apply: (@scaling_duality _ _ _ K kw ky _ _ w_nonneg) => // [|i].
  by rewrite total value_one.
have := same i.
rewrite (@passesE R) /= dot_row (times_basicE held chosen) basis_times mulmxA => /eqP <-.
rewrite value_product at_indexE dotE -mul_basis get_array mxE; congr (_ * _); last by rewrite mxE.
by apply: eq_bigr => l _; rewrite (pickedE held _ _ chosen_y) mxE.
Qed.

Lemma check_lp_compact_sound x d : Z_form K -> check_lp_compact X x d = None ->
  0 < value d :> R /\ optimal (LP A) (diag_mx (as_row x) *m as_matrix X) (value d).
Proof.
move=> form; apply: required; rewrite (@passesE R) => pos.
apply: feasible_checked => nonneg feasible.
apply: required => /some_ofP [h /(listed_some (lists_own x h)) [c /eqP largest]].
apply: required => /eachP tight _; split=> //; apply: lp_compact => // [|j].
  by exists h, c; rewrite largest value_one.
by have [k /eqP] := listed_some (lists_column_sums x j) (tight j); exists k.
Qed.

End Checks.
