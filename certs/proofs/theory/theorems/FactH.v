(** Fact H: a hidden K matrix has the P-property. The optimum of LP(A) is positive if A is hidden K,
    and 0 otherwise. *)
From Zform Require Import Basics FactK.

Section FactH.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat} (A : block_matrix R n).

(** Condition (1) follows from the rest: no other entry can make a column's sum positive. *)
Lemma hidden_K_by_sums X (p : 'rV_m) : others_nonpositive (times X A) -> (forall i, 0 < p 0 i) ->
  (forall j k, 0 < (p *m times X A j) 0 k) -> hidden_K_by A X p.
Proof.
move=> nonpos pos sums; split=> // j k; rewrite -(pmulr_rgt0 _ (pos j)).
apply: lt_le_trans (sums j k) _; rewrite mxE; apply: sum_le_term => i other.
by rewrite pmulr_rle0 ?nonpos.
Qed.

Lemma hidden_K_by_ones X : others_nonpositive (times X A) ->
  (forall j k, 0 < \sum_i times X A j i k) -> hidden_K_by A X (const_mx 1).
Proof.
by move=> nonpos sums; apply: hidden_K_by_sums => // [i|j k]; rewrite ?ones_mulE // mxE.
Qed.

Section Bases.
Variables (X : 'M[R]_m) (p : 'rV[R]_m) (k : policy n).
Hypothesis hidden : hidden_K_by A X p.

Lemma hidden_K_basis : 0 < \det (X *m basis A k) /\ forall i j, 0 <= invmx (X *m basis A k) i j.
Proof.
have [_ nonpos pos sums] := hidden; rewrite -basis_times.
by apply: (fact_K pos) => [i j|j]; [rewrite mxE; apply: nonpos | rewrite mul_basis].
Qed.

Lemma hidden_K_units : (X \in unitmx) && (basis A k \in unitmx).
Proof. by rewrite -unitmx_mul unitmxE unitfE gt_eqF //; case: hidden_K_basis. Qed.

(** B⁻¹b = (XB)⁻¹Xb. *)
Lemma hidden_K_solves (b : 'cV_m) : invmx (basis A k) *m b = invmx (X *m basis A k) *m (X *m b).
Proof.
have /andP [_ unit] := hidden_K_units.
by rewrite -{2}(mulKVmx unit b) (mulmxA X) mulKmx // unitmx_mul hidden_K_units.
Qed.

End Bases.

Theorem hidden_K_P : hidden_K A -> P_property A.
Proof.
move=> [X [p hidden]] k k'.
have [pos _] := hidden_K_basis k hidden; have [pos' _] := hidden_K_basis k' hidden.
have := mulr_gt0 pos pos'; rewrite !det_mulmx mulrACA -expr2; apply: contraTT.
by rewrite -!leNgt; apply/mulr_ge0_le0/sqr_ge0.
Qed.

(** Under condition (2), an x ≥ 0 that is feasible for the scaling LP of XA is so for LP(A). *)
Lemma scaled_LP X (x : 'rV_m) d : others_nonpositive (times X A) -> (forall i, 0 <= x 0 i) ->
  scaling_LP (times X A) x d -> LP A (diag_mx x *m X) d.
Proof.
move=> nonpos nonneg [small sums]; split=> [i j k other|i k|j k].
- by rewrite scaled_mulE mulr_ge0_le0 ?nonpos.
- by rewrite scaled_mulE small.
- by rewrite scaled_column_sum sums.
Qed.

Lemma LP_hidden_K_by X d : LP A X d -> 0 < d -> hidden_K_by A X (const_mx 1).
Proof.
by case=> nonpos _ sums pos; apply: hidden_K_by_ones => // j k; apply: lt_le_trans (sums j k).
Qed.

Theorem hidden_K_LP : hidden_K A <-> exists X d, LP A X d /\ 0 < d.
Proof.
split=> [[X [p [own nonpos pos sums]]]|[X [d [feasible pos]]]]; last first.
  by exists X, (const_mx 1); apply: LP_hidden_K_by pos.
pose column := {j : 'I_m & 'I_(n j)}.
have [|t t_pos small] := @positive_lower_bound R [finType of column]
    (fun c => (p 0 (tag c) * times X A (tag c) (tag c) (tagged c))^-1).
  by move=> c; rewrite invr_gt0 mulr_gt0.
have [|d d_pos least] := @positive_lower_bound R [finType of column]
    (fun c => t * (p *m times X A (tag c)) 0 (tagged c)).
  by move=> c; rewrite mulr_gt0.
exists (diag_mx (t *: p) *m X), d; split=> //; apply: scaled_LP => // [i|].
  by rewrite mxE ltW ?mulr_gt0.
split=> j k; last by rewrite -scalemxAl mxE; apply: (least (existT _ j k)).
by rewrite [_ 0 j]mxE -mulrA -ler_pdivl_mulr ?mulr_gt0 // mul1r; apply: (small (existT _ j k)).
Qed.

Theorem not_hidden_K_optimum : ~ hidden_K A -> optimum (LP A) 0.
Proof.
move=> not_hidden; exists 0; split=> [|X d feasible].
  by split=> [i j k _|i k|j k]; rewrite /times mul0mx ?mxE ?ler01 // big1 // => i _; rewrite mxE.
by rewrite leNgt; apply/negP => pos; apply/not_hidden/hidden_K_LP; exists X, d.
Qed.

Theorem optimum_positive d : optimum (LP A) d -> (0 < d <-> hidden_K A).
Proof.
move=> [X [feasible most]]; split=> [pos|/hidden_K_LP [X' [d' [/most above pos]]]].
  by apply/hidden_K_LP; exists X, d.
exact: lt_le_trans above.
Qed.

End FactH.
