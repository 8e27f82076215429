(** Theorem 2, from (2) to (3): if X shows that A is hidden K, each b with Xb > 0 is an n-step
    vector. For B⁻¹b = (XB)⁻¹Xb, and (XB)⁻¹ is nonnegative with no zero row. *)
From Zform Require Import Basics FactH.

Theorem hidden_K_n_step (R : realFieldType) m (n : 'I_m -> nat) (A : block_matrix R n) X p b :
  hidden_K_by A X p -> (forall i, 0 < (X *m b) i 0) -> n_step_vector A b.
Proof.
move=> hidden pos k; have units := hidden_K_units k hidden; split=> [|i]; first by case/andP: units.
have [_ nonneg] := hidden_K_basis k hidden.
have /nonzero_entry [o [j]] : row i (invmx (X *m basis A k)) != 0.
  apply/eqP => zero; have /eqP := row_mulE (invmx (X *m basis A k)) (X *m basis A k) i i.
  by rewrite zero mul0mx mulVmx ?unitmx_mul // !mxE eqxx eq_sym oner_eq0.
rewrite (hidden_K_solves k hidden) mxE => nonzero; rewrite mxE.
apply: (@sum_gt0 _ _ _ j) => [l|]; first by rewrite mulr_ge0 // ltW.
by rewrite mulr_gt0 // lt0r nonzero nonneg.
Qed.
