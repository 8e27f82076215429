(** Weak duality for the scaling LP of K, for basic vectors w and y. It does not need x ≥ 0. *)
From Zform Require Import Basics.

Theorem scaling_duality (R : realFieldType) m (n : 'I_m -> nat) (K : block_matrix R n)
    (kw ky : policy n) (w y : 'cV_m) :
  (forall j, 0 <= w j 0) -> \sum_j w j 0 = 1 -> (forall i, 0 <= y i 0) ->
  (forall i, K i i (ky i) * y i 0 = (basis K kw *m w) i 0) ->
  at_most (scaling_LP K) (\sum_i y i 0).
Proof.
move=> w_nonneg total y_nonneg same x d [small sums].
apply: (@le_trans _ _ ((x *m basis K kw *m w) 0 0)).
  rewrite mxE -[d]mulr1 -total mulr_sumr; apply: ler_sum => j _.
  by rewrite mul_basis ler_wpmul2r.
by rewrite -mulmxA mxE; apply: ler_sum => i _; rewrite -same mulrA ler_pimull.
Qed.
