(** What every file imports, and small facts about sums and bases. *)
From mathcomp Require Export all_ssreflect ssralg ssrnum zmodp matrix.
From Zform Require Export Definitions.
Export Order.TTheory GRing.Theory Num.Theory.
#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.
#[export] Unset Printing Implicit Defensive.
Open Scope ring_scope.

Section Sums.
Context {R : realFieldType} {T : finType}.
Implicit Types f : T -> R.

Lemma sum_single f i : (forall j, j != i -> f j = 0) -> \sum_j f j = f i.
Proof. by move=> zero; rewrite (bigD1 i) //= big1 ?addr0. Qed.

Lemma sumr_le0 (P : pred T) f : (forall j, P j -> f j <= 0) -> \sum_(j | P j) f j <= 0.
Proof. by move=> nonpos; rewrite -oppr_ge0 -sumrN sumr_ge0 // => j /nonpos; rewrite oppr_ge0. Qed.

Lemma sum_le_term f i : (forall j, j != i -> f j <= 0) -> \sum_j f j <= f i.
Proof. by move=> nonpos; rewrite (bigD1 i) //= ger_addl sumr_le0. Qed.

Lemma sum_gt0 f i : (forall j, 0 <= f j) -> 0 < f i -> 0 < \sum_j f j.
Proof. by move=> nonneg pos; rewrite (bigD1 i) //= ltr_paddr ?sumr_ge0. Qed.

Lemma positive_lower_bound f : (forall i, 0 < f i) -> exists2 d, 0 < d & forall i, d <= f i.
Proof.
move=> pos; case: (pickP (@predT T)) => [i0 _|empty]; last by exists 1 => // i; have := empty i.
by case: (@arg_minP _ _ _ i0 predT f) => // i _ least; exists (f i) => // j; apply: least.
Qed.

End Sums.

Section Matrices.
Context {R : realFieldType} {m r : nat}.

Lemma row_mulE s (X : 'M[R]_(s, m)) (M : 'M_(m, r)) i k : (row i X *m M) 0 k = (X *m M) i k.
Proof. by rewrite -row_mul mxE. Qed.

Lemma scaled_mulE (x : 'rV[R]_m) (X : 'M_m) (M : 'M_(m, r)) i k :
  (diag_mx x *m X *m M) i k = x 0 i * (X *m M) i k.
Proof. by rewrite -mulmxA mul_diag_mx mxE. Qed.

Lemma scaled_column_sum (x : 'rV[R]_m) (X : 'M_m) (M : 'M_(m, r)) k :
  \sum_i (diag_mx x *m X *m M) i k = (x *m (X *m M)) 0 k.
Proof. by rewrite [RHS]mxE; apply: eq_bigr => i _; rewrite scaled_mulE. Qed.

Lemma ones_mulE (M : 'M[R]_(m, r)) k : ((const_mx 1 : 'rV_m) *m M) 0 k = \sum_i M i k.
Proof. by rewrite mxE; apply: eq_bigr => i _; rewrite mxE mul1r. Qed.

Lemma sum_mulmx (M : 'M[R]_(m, r)) (y : 'cV_r) :
  \sum_i (M *m y) i 0 = \sum_j (\sum_i M i j) * y j 0.
Proof.
under eq_bigr do rewrite mxE.
by rewrite exchange_big; apply: eq_bigr => j _; rewrite mulr_suml.
Qed.

Lemma nonzero_entry (M : 'M[R]_(m, r)) : M != 0 -> exists i k, M i k != 0.
Proof.
case: (pickP (fun ik => M ik.1 ik.2 != 0)) => [[i k]|zero]; first by exists i, k.
by case/eqP; apply/matrixP => i k; rewrite mxE; apply/eqP/negbFE/(zero (i, k)).
Qed.

End Matrices.

Section Bases.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat}.
Implicit Types (A : block_matrix R n) (k : policy n).

Lemma mul_basis s (Y : 'M_(s, m)) A k i j : (Y *m basis A k) i j = (Y *m A j) i (k j).
Proof. by rewrite !mxE; apply: eq_bigr => l _; rewrite mxE. Qed.

Lemma basis_times X A k : basis (times X A) k = X *m basis A k.
Proof. by apply/matrixP => i j; rewrite mul_basis mxE. Qed.

(** A policy may be put together block by block, with a given column in one block. *)
Lemma policy_through i (c : 'I_(n i)) (good : forall j, 'I_(n j) -> Prop) :
  (forall j, j != i -> exists c', good j c') ->
  exists2 k : policy n, k i = c & forall j, j != i -> good j (k j).
Proof.
move=> others.
have /fin_all_exists [k spec] j : exists c' : 'I_(n j), if j == i then c' = c :> nat else good j c'.
  by case: eqP => [->|/eqP/others //]; exists c.
exists k => [|j other]; last by have := spec j; rewrite (negbTE other).
by apply: ord_inj; have := spec i; rewrite eqxx.
Qed.

Lemma exchange_column k i (c : 'I_(n i)) :
  exists2 k' : policy n, k' i = c & forall j, j != i -> k' j = k j.
Proof. by apply: (@policy_through i c (fun j c' => c' = k j)) => j _; exists (k j). Qed.

End Bases.
