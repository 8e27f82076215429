(** An upper bound on LP(A) from one row h of K = XA, where K meets condition (2) and has positive
    column sums. The vectors of Fact D are the B⁻¹e_h for well-chosen bases B of K, as in the proofs
    of Propositions 5 and 7. *)
From Zform Require Import Basics FactH FactD.

(** Each block outside S has a column that is zero in the rows of S. The attractor of a block is the
    least such set that holds it. *)
Definition closed (R : realFieldType) m (n : 'I_m -> nat) (K : block_matrix R n) (S : pred 'I_m) :=
  forall j, ~~ S j -> exists k, forall i, S i -> K j i k = 0.

Section DecisiveRow.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat} (A : block_matrix R n).
Variables (X : 'M[R]_m) (h : 'I_m).
Let K := times X A.
Hypothesis nonpos : others_nonpositive K.
Hypothesis sums : forall j k, 0 < \sum_i K j i k.

Let hidden := hidden_K_by_ones nonpos sums.
Let dual (k : policy n) : 'cV_m := invmx (basis K k) *m delta_mx h 0.

Lemma dual_nonneg k j : 0 <= dual k j 0.
Proof. by rewrite /dual -colE mxE basis_times; case: (hidden_K_basis k hidden). Qed.

Lemma dual_solves k : basis K k *m dual k = delta_mx h 0.
Proof. by rewrite mulKVmx // basis_times unitmx_mul (hidden_K_units k hidden). Qed.

Lemma dual_row k i : \sum_j K j i (k j) * dual k j 0 = (i == h)%:R.
Proof.
have /matrixP /(_ i 0) := dual_solves k; rewrite [LHS]mxE [RHS]mxE andbT => <-.
by apply: eq_bigr => j _; rewrite [basis _ _ _ _]mxE.
Qed.

(** Add up the rows of S. They meet only columns of S, and have a positive sum in each. *)
Lemma dual_vanishes (k : policy n) (S : pred 'I_m) : ~~ S h ->
  (forall i j, S i -> ~~ S j -> K j i (k j) = 0) -> forall j, S j -> dual k j 0 = 0.
Proof.
move=> outside zero.
have part_pos j : S j -> 0 < \sum_(i | S i) K j i (k j).
  move=> inside; apply: lt_le_trans (sums (k j)) _; rewrite (bigID S) /= ger_addl.
  by apply: sumr_le0 => i out; apply: nonpos; apply: contraNneq out => ->.
have : \sum_(i | S i) \sum_j K j i (k j) * dual k j 0 = 0.
  by apply: big1 => i inside; rewrite dual_row; case: eqP inside outside => // -> ->.
rewrite exchange_big /= => /psumr_eq0P terms j inside.
suff /eqP : \sum_(i | S i) K j i (k j) * dual k j 0 = 0.
  by rewrite -mulr_suml mulf_eq0 gt_eqF ?part_pos // => /eqP.
apply: terms => // l _; rewrite -mulr_suml mulr_ge0 ?dual_nonneg //.
by have [/part_pos/ltW //|out] := boolP (S l); rewrite big1 // => i /zero ->.
Qed.

Lemma closed_policy (k0 : policy n) S : closed K S ->
  exists k : policy n,
    (forall j, S j -> k j = k0 j) /\ forall i j, S i -> ~~ S j -> K j i (k j) = 0.
Proof.
move=> closed_S.
have /fin_all_exists [k spec] j : exists c, if S j then c = k0 j else forall i, S i -> K j i c = 0.
  by have [_|/closed_S //] := boolP (S j); exists (k0 j).
exists k; split=> [j inside|i j inside /negbTE outside]; have := spec j; first by rewrite inside.
by rewrite outside; apply.
Qed.

Lemma dual_of_other (k0 : policy n) S i :
  closed K S -> S i -> ~~ S h -> exists k, dual k i 0 = 0.
Proof.
by move=> /(closed_policy k0) [k [_ zero]] inside outside; exists k; apply: dual_vanishes zero _ _.
Qed.

Lemma dual_of_row (k0 : policy n) S c : closed K S -> S h ->
  (forall i, S i -> i != h -> K h i c = 0) -> exists k, K h h c * dual k h 0 = 1.
Proof.
have [k1 <- _] := exchange_column k0 c.
move=> /(closed_policy k1) [k [same zero]] inside; rewrite -same // => alone; exists k.
have vanishes : forall j, S j && (j != h) -> dual k j 0 = 0.
  apply: dual_vanishes => [|i j /andP [in_S other]]; first by rewrite eqxx andbF.
  by case/nandP => [/zero ->|/negPn/eqP ->] //; apply: alone.
have := dual_row k h; rewrite eqxx (@sum_single _ _ _ h) // => j other.
by have [in_S|/zero ->] := boolP (S j); rewrite ?mul0r // vanishes ?mulr0 ?in_S.
Qed.

Theorem decisive_row (s : R) (c : 'I_(n h)) :
  (forall j, exists k, \sum_i K j i k <= s) ->
  (forall i, i != h -> exists S, [/\ closed K S, S i & ~~ S h]) ->
  (exists S, [/\ closed K S, S h & forall i, S i -> i != h -> K h i c = 0]) ->
  at_most (LP A) (s / K h h c).
Proof.
move=> /fin_all_exists [kw least] unattracted [S [closed_S inside alone]].
have entry_pos : 0 < K h h c by case: hidden => own _ _ _; apply: own.
have /fin_all_exists [ky own] i : exists k, dual k i 0 = (K h h c)^-1 *+ (i == h).
  have [->|/unattracted [S' [closed' in' out']]] := eqVneq i h; last first.
    exact: dual_of_other closed' _ _.
  have [k one] := dual_of_row kw closed_S inside alone.
  by exists k; rewrite mulr1n -[RHS]mulr1 -one mulKf // gt_eqF.
pose total := \sum_j dual kw j 0.
have large : 1 <= s * total.
  have -> : 1 = \sum_i \sum_j K j i (kw j) * dual kw j 0.
    by rewrite (@sum_single _ _ _ h) => [|i /negbTE other]; rewrite dual_row ?eqxx ?other.
  rewrite exchange_big mulr_sumr; apply: ler_sum => j _.
  by rewrite -mulr_suml ler_wpmul2r ?dual_nonneg.
have total_pos : 0 < total.
  rewrite lt0r sumr_ge0 ?andbT => [|j _]; last exact: dual_nonneg.
  by apply: contraTneq large => ->; rewrite mulr0 ler10.
pose y k := total^-1 *: dual k.
have y_nonneg k j : 0 <= y k j 0 by rewrite mxE mulr_ge0 ?dual_nonneg // invr_ge0 ltW.
move=> X' d feasible.
apply: le_trans (@fact_D_basic _ _ _ A kw (y kw) ky (y \o ky) _ _ _ _ _ _ feasible) _.
- exact: y_nonneg.
- by under eq_bigr do rewrite mxE; rewrite -mulr_sumr mulVf // gt_eqF.
- by move=> i; apply: y_nonneg.
- move=> i; have /andP [unit _] := hidden_K_units kw hidden.
  by apply: (can_inj (mulKmx unit)); rewrite !(mulmxA X) -!basis_times -!scalemxAr !dual_solves.
rewrite (@sum_single _ _ _ h) => [|i /negbTE other]; rewrite mxE own ?other ?mulr0 //.
by rewrite eqxx ler_pmul2r ?invr_gt0 // -div1r ler_pdivr_mulr.
Qed.

End DecisiveRow.

(** The same for K = diag(x)·XA with x > 0, whose zeros are those of XA. *)
Corollary decisive_scaled_row (R : realFieldType) m (n : 'I_m -> nat) (A : block_matrix R n)
    X (x : 'rV_m) h s c (K := times X A) :
  hidden_K_by A X x ->
  (forall j, exists k, (x *m K j) 0 k <= s) ->
  (forall i, i != h -> exists S, [/\ closed K S, S i & ~~ S h]) ->
  (exists S, [/\ closed K S, S h & forall i, S i -> i != h -> K h i c = 0]) ->
  at_most (LP A) (s / (x 0 h * K h h c)).
Proof.
move=> [_ nonpos pos sums] least unattracted [S [closed_S inside alone]].
have still S' : closed K S' -> closed (times (diag_mx x *m X) A) S'.
  by move=> closed' j /closed' [k zero]; exists k => i /zero;
    rewrite scaled_mulE => ->; rewrite mulr0.
rewrite -scaled_mulE; apply: decisive_row => [i j k other|j k|j|i /unattracted [S' [/still]]|].
- by rewrite scaled_mulE pmulr_rle0 ?nonpos.
- by rewrite scaled_column_sum sums.
- by have [k small] := least j; exists k; rewrite scaled_column_sum.
- by exists S'.
by exists S; split=> // [|i *]; [apply: still | rewrite scaled_mulE alone ?mulr0].
Qed.
