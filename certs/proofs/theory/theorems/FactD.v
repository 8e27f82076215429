(** Fact D, weak duality for LP(A): if w, y_1, …, y_m ≥ 0 have Σw = 1 and Ay_i = Aw, then no
    feasible d exceeds the sum over i of the entries of y_i in block i. *)
From Zform Require Import Basics.

Section FactD.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat} (A : block_matrix R n).

(** A weight for each column of A. *)
Definition weights := forall j, 'I_(n j) -> R.
Definition weighted (w : weights) : 'cV_m := \col_i \sum_j \sum_k A j i k * w j k.

Lemma mul_weighted (X : 'M_m) w i : (X *m weighted w) i 0 = \sum_j \sum_k times X A j i k * w j k.
Proof.
rewrite mxE; under eq_bigr do rewrite mxE mulr_sumr.
rewrite exchange_big; apply: eq_bigr => j _; under eq_bigr do rewrite mulr_sumr.
rewrite exchange_big; apply: eq_bigr => k _.
by rewrite mxE mulr_suml; apply: eq_bigr => l _; rewrite mulrA.
Qed.

Theorem fact_D (w : weights) (y : 'I_m -> weights) :
  (forall j k, 0 <= w j k) -> \sum_j \sum_k w j k = 1 ->
  (forall i j k, 0 <= y i j k) -> (forall i, weighted (y i) = weighted w) ->
  at_most (LP A) (\sum_i \sum_k y i i k).
Proof.
move=> w_nonneg total y_nonneg same X d [nonpos small sums].
apply: (@le_trans _ _ (\sum_i (X *m weighted w) i 0)).
  under eq_bigr do rewrite mul_weighted.
  rewrite exchange_big -[d]mulr1 -total mulr_sumr; apply: ler_sum => j _.
  rewrite exchange_big mulr_sumr; apply: ler_sum => k _.
  by rewrite -mulr_suml ler_wpmul2r.
apply: ler_sum => i _; rewrite -(same i) mul_weighted.
apply: le_trans (@sum_le_term _ _ _ i _) _ => [j other|].
  by apply: sumr_le0 => k _; rewrite mulr_le0_ge0 // nonpos // eq_sym.
by apply: ler_sum => k _; rewrite ler_pimull.
Qed.

(** The same for basic vectors, which have one value in each block. *)
Corollary fact_D_basic (kw : policy n) (w : 'cV_m) (ky : 'I_m -> policy n) (y : 'I_m -> 'cV_m) :
  (forall j, 0 <= w j 0) -> \sum_j w j 0 = 1 ->
  (forall i j, 0 <= y i j 0) -> (forall i, basis A (ky i) *m y i = basis A kw *m w) ->
  at_most (LP A) (\sum_i y i i 0).
Proof.
move=> w_nonneg total y_nonneg same.
pose spread (k : policy n) (v : 'cV[R]_m) : weights := fun j c => v j 0 *+ (c == k j).
have in_block k v j (f : 'I_(n j) -> R) : \sum_c f c * spread k v j c = f (k j) * v j 0.
  by rewrite (@sum_single _ _ _ (k j)) /spread ?eqxx // => c /negbTE ->; rewrite mulr0.
have block_sum k v j : \sum_c spread k v j c = v j 0.
  by rewrite -[RHS]mul1r -(in_block k v j (fun=> 1)); apply: eq_bigr => c _; rewrite mul1r.
have spreadE k v : weighted (spread k v) = basis A k *m v.
  by apply/colP => i; rewrite !mxE; apply: eq_bigr => j _; rewrite in_block mxE.
under eq_bigr => i _ do rewrite -(block_sum (ky i) (y i) i).
apply: (@fact_D (spread kw w) (fun i => spread (ky i) (y i))) => [j k||i j k|i].
- exact: mulrn_wge0.
- by under eq_bigr do rewrite block_sum.
- exact: mulrn_wge0.
- by rewrite !spreadE.
Qed.

End FactD.
