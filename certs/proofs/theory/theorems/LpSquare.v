(** If each block has one column and A is invertible, X = A⁻¹ shows that LP(A) has the optimum 1. *)
From Zform Require Import Basics.

Theorem lp_square (R : realFieldType) m (n : 'I_m -> nat) (A : block_matrix R n) :
  (0 < m)%N -> (forall j, n j = 1%N) -> P_property A -> optimum (LP A) 1.
Proof.
move=> some_block single P.
have /fin_all_exists [k only] j : exists c : 'I_(n j), forall c', c' = c.
  by rewrite single; exists 0; apply: ord1.
have unit : basis A k \in unitmx.
  by rewrite unitmxE unitfE; apply: contraTneq (P k k) => ->; rewrite mulr0 ltxx.
have identity j i c : times (invmx (basis A k)) A j i c = (i == j)%:R.
  by rewrite (only j c) -mul_basis mulVmx // mxE.
exists (invmx (basis A k)); split=> [|X d [nonpos small sums]].
  split=> [i j c /negbTE other|i c|j c]; rewrite ?identity ?other ?eqxx //.
  by rewrite (@sum_single _ _ _ j) => [|i /negbTE other]; rewrite identity ?eqxx ?other.
pose j := Ordinal some_block; apply: le_trans (sums j (k j)) (le_trans _ (small j (k j))).
by apply: sum_le_term => i; apply: nonpos.
Qed.
