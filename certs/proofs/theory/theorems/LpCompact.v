(** Propositions 5 and 7. Let x ≥ 0 and d > 0 be feasible for the scaling LP of a Z-form, with some
    x_h·Ā_hhc = 1 and with a column of each block that sums to d. Then diag(x)·X̄ and d are optimal
    for LP(A), and x and d for the scaling LP. *)
From Zform Require Import Basics FactK FactH DecisiveRow.

Section LpCompact.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat} (A : block_matrix R n).
Variables (X : 'M[R]_m) (x : 'rV[R]_m) (d : R).
Let K := times X A.
Hypothesis form : Z_form K.
Hypothesis d_positive : 0 < d.
Hypothesis x_nonneg : forall i, 0 <= x 0 i.
Hypothesis feasible : scaling_LP K x d.
Hypothesis entry_tight : exists h c, x 0 h * K h h c = 1.
Hypothesis sums_tight : forall j, exists k, (x *m K j) 0 k = d.

Lemma scaling_positive j : 0 < x 0 j.
Proof.
have [own nonpos _] := form; have [k sum] := sums_tight j.
rewrite -(pmulr_lgt0 _ (own j k)); apply: lt_le_trans d_positive _; rewrite -sum mxE.
by apply: sum_le_term => i other; rewrite mulr_ge0_le0 ?nonpos.
Qed.

(** By condition (3), the attractor of each block is that block alone. *)
Theorem lp_compact : optimal (LP A) (diag_mx x *m X) d.
Proof.
have [own nonpos zeros] := form; have [h [c one]] := entry_tight; split; first exact: scaled_LP.
have alone i : closed K (pred1 i).
  by move=> j /=; rewrite eq_sym => /zeros [k zero]; exists k => l /eqP ->.
rewrite -[d]divr1 -one; apply: decisive_scaled_row => [|j|i other|].
- split=> // [|j k]; first exact: scaling_positive.
  by apply: lt_le_trans d_positive _; case: feasible.
- by have [k sum] := sums_tight j; exists k; rewrite sum.
- by exists (pred1 i); split; rewrite //= eq_sym.
by exists (pred1 h); split=> //= i ->.
Qed.

(** A better scaling would have positive sums, so be nonnegative by Fact K, and serve LP(A). *)
Corollary scaling_lp_compact : optimal (scaling_LP K) x d.
Proof.
split=> // x' d' feasible'; have [_ nonpos _] := form.
have [nonpos_d|pos] := lerP d' 0; first exact: le_trans nonpos_d (ltW d_positive).
have /fin_all_exists [k tight] := sums_tight.
apply: (proj2 lp_compact (diag_mx x' *m X)); apply: scaled_LP => // i.
suff : (- x') 0 i <= 0 by rewrite mxE oppr_le0.
apply: (@K_reverses_no_sign _ _ x scaling_positive (basis K k)) => [l j|j|j].
- by rewrite mxE; apply: nonpos.
- by rewrite mul_basis tight.
by rewrite mulNmx mxE oppr_le0 mul_basis (le_trans (ltW pos)) //; case: feasible'.
Qed.

End LpCompact.
