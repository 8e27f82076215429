(** Sparse vectors: their entries, dot products and linear combinations, summed in integers. *)
From Coq Require Import ZArith.
From mathcomp Require Import zify.
From Zform Require Export Fractions.

(** A vector of length m whose entries can be looked up. *)
Record unpacked := Unpacked { unpacked_den : positive; numerators : table Z }.
Definition unpack m v := Unpacked (common_den v) (gather Z.add Z0 [seq t <- terms v | (t.1 < m)%N]).
Definition at_index x i := Fraction (get (numerators x) i) (unpacked_den x).
Definition entries m v := let x := unpack m v in mkseq (at_index x) m.

Definition dot x v :=
  Fraction (foldl (fun total t => Z.add total (Z.mul (get (numerators x) t.1) t.2)) Z0 (terms v))
           (Pos.mul (unpacked_den x) (common_den v)).

Definition same_vector m x v :=
  let y := unpack m v in each m (fun i => equal (at_index x i) (at_index y i)).

Definition unit_vector i := Vector xH [:: (i, Zpos xH)].
Definition identity m := mkseq unit_vector m.

(** Σ c·v over the pairs (c, v), with the least common denominator of the c/den(v). *)
Definition combine (pairs : seq (fraction * vector)) :=
  let factor p := reduce (product p.1 (Fraction (Zpos xH) (common_den p.2))) in
  let parts := [seq (factor p, terms p.2) | p <- pairs] in
  let d := least_multiple [seq den part.1 | part <- parts] in
  let over_d part :=
    let c := numerator_over d part.1 in [seq (t.1, Z.mul c t.2) | t <- part.2] in
  Vector d (flatten (map over_d parts)).

Definition of_column (c : column) := combine [seq (t.2, unit_vector t.1) | t <- c].

(** Σ p_j·v_j over j < m. The denominator of p stays outside, where it needs no gcd. *)
Definition mix m p (vs : seq vector) :=
  let x := unpack m p in
  let v := array zero_vector vs in
  let total := combine (mkseq (fun j => (Fraction (get (numerators x) j) xH, get v j)) m) in
  Vector (Pos.mul (common_den total) (common_den p)) (terms total).

Section Entries.
Context {R : realFieldType}.
Local Notation of_Z := (@of_Z R).
Local Notation value := (@value R).
Local Notation entry := (@entry R).

Lemma sum_rev T (s : seq T) (f : T -> R) : \sum_(x <- rev s) f x = \sum_(x <- s) f x.
Proof. by elim: s => // x s IH; rewrite rev_cons -cats1 big_cat big_seq1 big_cons IH addrC. Qed.

Lemma numeratorsE m v i :
  of_Z (get (numerators (unpack m v)) i) = (\sum_(t <- terms v | t.1 == i) of_Z t.2) *+ (i < m).
Proof.
rewrite get_gather foldrE (big_morph _ of_Z_add of_Z0) big_map big_filter.
rewrite -big_filter filter_rev sum_rev big_filter big_filter_cond.
have [below|/negbTE above] := boolP (i < m)%N.
  by apply: eq_bigl => t; case: eqP => [->|]; rewrite ?below ?andbF.
by apply: big_pred0 => t; case: eqP => [->|]; rewrite ?above ?andbF.
Qed.

Lemma at_indexE m v (i : 'I_m) : value (at_index (unpack m v) i) = entry v i.
Proof. by rewrite /Statements.value [num _]/= numeratorsE ltn_ord. Qed.

Lemma lists_entries m v : lists (entries m v) (fun i : 'I_m => entry v i).
Proof. exact/lists_mkseq/at_indexE. Qed.

Lemma all_entries t m v : all_are t (entries m v) -> forall i : 'I_m, meets t (entry v i).
Proof. exact/listed_all/lists_entries. Qed.

Lemma dotE m u v : value (dot (unpack m u) v) = \sum_(i < m) entry u i * entry v i.
Proof.
under eq_bigr do rewrite mulf_div.
rewrite -mulr_suml -of_pos_mul; congr (_ / _); rewrite /dot /num.
elim/last_ind: (terms v) => [|ts t IH]; first by rewrite big1 // => i _; rewrite big_nil mulr0.
under eq_bigr do rewrite -cats1 big_cat big_cons big_nil /= addr0 mulrDr.
rewrite foldl_rcons of_Z_add big_split IH of_Z_mul numeratorsE; congr (_ + _).
have [below|above] := ltnP t.1 m.
  rewrite (@sum_single _ _ _ (Ordinal below)) ?eqxx // => i other.
  by rewrite eq_sym ifN ?mulr0.
rewrite mul0r big1 // => i _.
by rewrite gtn_eqF ?mulr0 // (leq_trans _ above).
Qed.

Lemma same_vectorP m u v : same_vector m (unpack m u) v -> as_column u = as_column v :> 'cV[R]_m.
Proof.
by move/eachP => same; apply/colP => i; rewrite !mxE -!at_indexE; apply/eqP; rewrite -equalE.
Qed.

Lemma entry_unit i j : entry (unit_vector i) j = (i == j)%:R.
Proof. by rewrite /Statements.entry divr1 big_cons big_nil addr0; case: ifP. Qed.

Lemma identityE m : as_matrix (identity m) = 1%:M :> 'M[R]_m.
Proof. by apply/matrixP => i j; rewrite !mxE nth_mkseq // entry_unit. Qed.

Lemma entry_combine pairs i : entry (combine pairs) i = \sum_(p <- pairs) value p.1 * entry p.2 i.
Proof.
rewrite /combine; set ds := map (fun part => den part.1) _.
have := @least_multipleP ds; move: (least_multiple ds) => d divides.
rewrite [LHS]/Statements.entry [terms _]/= [common_den _]/= big_flatten 2!big_map mulr_suml.
rewrite !(big_nth (zero, zero_vector)); apply: eq_big_nat => t /= below.
have := divides t; rewrite /ds -map_comp size_map (nth_map (zero, zero_vector)) //=.
move: (nth _ pairs t) => p /(_ below); set c := reduce _ => multiple.
rewrite big_map /=; under eq_bigr do rewrite of_Z_mul.
have -> : value p.1 * entry p.2 i = value c * \sum_(t <- terms p.2 | t.1 == i) of_Z t.2.
  rewrite value_reduce value_product -[RHS]mulrA [X in _ = _ * X]mulrC.
  by rewrite [value (Fraction _ _)]mul1r.
by rewrite -mulr_sumr mulrAC numerator_overE.
Qed.

Lemma entry_of_column c i : entry (of_column c) i = column_entry c i.
Proof.
rewrite entry_combine big_map [RHS]big_mkcond; apply: eq_bigr => t _.
by rewrite entry_unit; case: eqP; rewrite ?mulr0 ?mulr1.
Qed.

Lemma entry_mix m p vs i :
  entry (mix m p vs) i = \sum_(j < m) entry p j * entry (nth zero_vector vs j) i.
Proof.
rewrite /mix; set total := combine _.
transitivity (entry total i / of_Z (Zpos (common_den p))).
  by rewrite -[RHS]mulrA -invfM -of_pos_mul.
rewrite entry_combine big_map mulr_suml -[m in iota _ m]subn0 big_mkord; apply: eq_bigr => j _.
by rewrite mulrAC -at_indexE get_array [value _]divr1.
Qed.

Lemma mix_rows m p X : as_row (mix m p X) = as_row p *m as_matrix X :> 'rV[R]_m.
Proof. by apply/rowP => i; rewrite !mxE entry_mix; apply: eq_bigr => j _; rewrite !mxE. Qed.

Lemma dot_row m X b (i : 'I_m) :
  value (dot (unpack m b) (nth zero_vector X i)) = (as_matrix X *m as_column b) i 0.
Proof. by rewrite dotE mxE; apply: eq_bigr => j _; rewrite !mxE mulrC. Qed.

End Entries.

Global Opaque unpack at_index dot combine mix.

(** A test of the rows of an m × m matrix, each with its number. *)
Definition each_row m X (test : nat -> vector -> bool) :=
  let rows := array zero_vector X in each m (fun i => test i (get rows i)).

Lemma each_rowP {m X test} : each_row m X test -> forall i : 'I_m, test i (nth zero_vector X i).
Proof. by move=> /eachP ok i; rewrite -get_array. Qed.
