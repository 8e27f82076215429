(** The refutation of hidden K that follows Theorem 2: a basis C of a Z-form of A, and a w ≥ 0 other
    than 0 with Cw ≤ 0. The P-property is not assumed. *)
From Zform Require Import Basics FactK FactH NStep.

Section Refutation.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat} (A : block_matrix R n) (X : 'M[R]_m).
Hypothesis form : Z_form (times X A).

(** Take a basis with the zeros of row i. *)
Lemma Z_form_n_step (k0 : policy n) b i : n_step_vector A b -> 0 < (X *m b) i 0.
Proof.
have [own _ zeros] := form.
have [|k _ zero] := @policy_through _ n i (k0 i) (fun j c => times X A j i c = 0).
  by move=> j; rewrite eq_sym; apply: zeros.
move=> /(_ k) [unit pos]; rewrite -(mulKVmx unit b) (mulmxA X) mxE (@sum_single _ _ _ i).
  by rewrite mulr_gt0 // mul_basis own.
by move=> j other; rewrite mul_basis zero // mul0r.
Qed.

(** Were A hidden K, C would map the positive B⁻¹b to the positive X̄b, and Fact K would apply. *)
Theorem not_hidden_K (k : policy n) (w : 'cV_m) i :
  0 < w i 0 -> (forall j, (X *m basis A k *m w) j 0 <= 0) -> ~ hidden_K A.
Proof.
move=> w_pos image [Y [p hidden]]; have /andP [Y_unit B_unit] := hidden_K_units k hidden.
pose b : 'cV_m := invmx Y *m const_mx 1.
have n_step : n_step_vector A b.
  by apply: (hidden_K_n_step hidden) => j; rewrite mulKVmx // mxE ltr01.
suff : w^T 0 i <= 0 by rewrite mxE leNgt w_pos.
apply: (@K_reverses_no_sign _ _ (invmx (basis A k) *m b)^T _ (X *m basis A k)^T) => [j|j l|j|j].
- by rewrite mxE; case: (n_step k).
- by rewrite mxE mul_basis eq_sym; case: form => _ nonpos _; apply: nonpos.
- by rewrite -trmx_mul mxE -mulmxA mulKVmx // Z_form_n_step.
- by rewrite -trmx_mul mxE.
Qed.

End Refutation.
