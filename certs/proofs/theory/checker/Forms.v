(** The checks on the sign pattern of XA: z-form, hidden-k, not-hidden-k and n-step. *)
From Zform Require Import Verdicts Matrix FactH NotHiddenK.

Section Checks.
Variable a : sparse.
Local Notation m := (height a).

(** A test of each row of XA on the other blocks. Blocks where the row is zero may be skipped. *)
Definition other_blocks X (test : seq fraction -> bool) :=
  each_row m X (fun i row =>
    let x := unpack m row in all (fun j => eqn j i || test (products a x j)) (near a row)).

Definition check_signs X :=
  require other_blocks X (all_are Nonpositive) else "XA has a positive entry outside the own block";
  None.

Definition check_z_form X :=
  require other_blocks X (fun s => all_are Nonpositive s && some_is Zero s)
  else "a row of XA has a positive entry or no zero in some other block";
  require each_row m X (fun i row => all_are Positive (products a (unpack m row) i))
  else "a row of XA is not positive on its own block";
  None.

(** This and the checks of optima take condition (2) for granted. *)
Definition check_hidden_k X p :=
  require all_are Positive (entries m p) else "p must be positive";
  let sums := unpack m (mix m p X) in
  require each m (fun j => all_are Positive (products a sums j)) else "pᵀXA must be positive";
  None.

Definition check_not_hidden_k X d w :=
  require passes Zero d else "d must be 0";
  require is_nonnegative a w else "w must not be negative";
  require some_is Positive (entries m (values w)) else "w must not be zero";
  let aw := unpack m (times_basic a w) in
  require each_row m X (fun _ row => passes Nonpositive (dot aw row))
  else "Āw must not be positive";
  None.

Definition check_n_step X b :=
  let x := unpack m b in
  require each_row m X (fun _ row => passes Positive (dot x row)) else "Xb must be positive";
  None.

Variables (R : realFieldType) (n : 'I_m -> nat) (A : block_matrix R n).
Hypothesis held : represents A.

Lemma other_blocksP X test : other_blocks X test -> forall i j : 'I_m, i != j ->
  test (products a (unpack m (nth zero_vector X i)) j) \/ forall k, times (as_matrix X) A j i k = 0.
Proof.
move=> /each_rowP ok i j other.
have [close|far] := boolP ((j : nat) \in near a (nth zero_vector X i)).
  by left; case/orP: (allP (ok i) _ close) => // same; case/negP: other; rewrite eq_sym.
by right=> k; apply: far_is_zero.
Qed.

Lemma check_signs_sound X : check_signs X = None -> others_nonpositive (times (as_matrix X) A).
Proof.
apply: required => /other_blocksP ok _ i j k /ok [signs|-> //].
exact: (listed_all (lists_row held X i j) signs).
Qed.

Lemma check_z_form_sound X :
  no_empty_block n -> check_z_form X = None -> Z_form (times (as_matrix X) A).
Proof.
move=> nonempty; apply: required => /other_blocksP others; apply: required => /each_rowP own _.
split=> [i|i j k|i j]; first exact: (listed_all (lists_row held X i i) (own i)).
  by case/others => [/andP [signs _]|-> //]; apply: (listed_all (lists_row held X i j) signs).
case/others => [/andP [_ /(listed_some (lists_row held X i j)) [k /eqP]]|zero]; first by exists k.
by exists (Ordinal (nonempty j)).
Qed.

Lemma check_hidden_k_sound X p : others_nonpositive (times (as_matrix X) A) ->
  check_hidden_k X p = None -> hidden_K_by A (as_matrix X) (as_row p).
Proof.
move=> nonpos; apply: required => /(@all_entries R) pos; apply: required => /eachP sums _.
apply: hidden_K_by_sums => // [i|j]; first by rewrite mxE; apply: pos.
exact: (listed_all (lists_sums held X p j) (sums j)).
Qed.

Lemma check_not_hidden_k_sound X d w : Z_form (times (as_matrix X) A) ->
  check_not_hidden_k X d w = None -> ~ hidden_K A /\ value d = 0 :> R.
Proof.
move=> form; apply: required; rewrite (@passesE R) => /eqP d_zero.
apply: required => /(is_nonnegativeP held) [k chosen _].
apply: required => /(listed_some (@lists_entries R _ _)) [i pos].
apply: required => /each_rowP nonpos _; split=> //.
apply: (@not_hidden_K _ _ _ A _ form k (as_column (values w)) i) => [|j]; first by rewrite mxE.
by have := nonpos j; rewrite (@passesE R) dot_row (times_basicE held chosen) mulmxA.
Qed.

Lemma check_n_step_sound X b :
  check_n_step X b = None -> forall i : 'I_m, 0 < (as_matrix X *m (as_column b : 'cV[R]_m)) i 0.
Proof. by apply: required => /each_rowP pos _ i; have := pos i; rewrite (@passesE R) dot_row. Qed.

End Checks.
