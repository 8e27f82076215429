(** Fact K: a Z-matrix B with pᵀB > 0 for some p > 0 has det B > 0 and B⁻¹ ≥ 0.

    An ordered field has neither series nor an intermediate value theorem. So the proof looks at the
    largest y_j / p_j, and takes the sign of the determinant from Fact S for (I, B). *)
From Zform Require Import Basics FactS.

Section Dominance.
Context {R : realFieldType} {m : nat} (p : 'rV[R]_m).
Hypothesis p_positive : forall i, 0 < p 0 i.

(** Each y with a positive entry has a j that makes y positive on all columns like those of B. *)
Lemma dominant_index (y : 'rV[R]_m) i0 : 0 < y 0 i0 ->
  exists j, forall r (M : 'M_(m, r)) c,
    (forall i, i != j -> M i c <= 0) -> 0 < (p *m M) 0 c -> 0 < (y *m M) 0 c.
Proof.
move=> pos; case: (@arg_maxP _ _ _ i0 predT (fun i => y 0 i / p 0 i)) => // j _ largest.
exists j => r M c nonpos sum_pos.
have ratio_pos : 0 < y 0 j / p 0 j by apply: lt_le_trans (largest i0 isT); rewrite divr_gt0.
apply: lt_le_trans (mulr_gt0 ratio_pos sum_pos) _.
rewrite !mxE mulr_sumr; apply: ler_sum => i _; rewrite mulrA.
have [->|other] := eqVneq i j; first by rewrite divfK // gt_eqF.
by rewrite ler_wnmul2r ?nonpos // -ler_pdivr_mulr //; apply: largest.
Qed.

Lemma dominant_P (n : 'I_m -> nat) (K : block_matrix R n) :
  others_nonpositive K -> (forall j c, 0 < (p *m K j) 0 c) -> P_property K.
Proof.
move=> nonpos sums; apply/fact_S => y /nonzero_entry [o [i]]; rewrite ord1 neq_lt => /orP [neg|pos].
  have [|j dominant] := @dominant_index (- y) i; first by rewrite mxE oppr_gt0.
  exists j; right=> c; have := dominant _ (K j) c (fun i => nonpos i j c) (sums j c).
  by rewrite mulNmx mxE oppr_gt0.
have [j dominant] := dominant_index pos.
by exists j; left=> c; apply: dominant => // l; apply: nonpos.
Qed.

Variable B : 'M[R]_m.
Hypothesis B_nonpositive : forall i j, i != j -> B i j <= 0.
Hypothesis B_sums : forall j, 0 < (p *m B) 0 j.

Lemma K_reverses_no_sign (y : 'rV_m) : (forall j, (y *m B) 0 j <= 0) -> forall i, y 0 i <= 0.
Proof.
move=> nonpos i; rewrite leNgt; apply/negP => /dominant_index [j dominant].
by have := dominant _ B j (fun i => @B_nonpositive i j) (B_sums j); rewrite ltNge nonpos.
Qed.

Lemma K_det : 0 < \det B.
Proof.
pose side (c : 'I_2) := if c == 0 then 1%:M else B.
pose K : block_matrix R (fun _ : 'I_m => 2%N) := fun j => \matrix_(i, c) side c i j.
have sides (c : 'I_2) : basis K (fun _ => c) = side c by apply/matrixP => i j; rewrite !mxE.
suff /(_ (fun _ => 0) (fun _ => ord_max)) : P_property K by rewrite !sides det1 mul1r.
apply: dominant_P => [i j c other|j c].
  by rewrite mxE /side; case: ifP => _; rewrite ?B_nonpositive // mxE (negbTE other).
by rewrite -(mul_basis p K (fun _ => c)) sides /side; case: ifP; rewrite ?mulmx1.
Qed.

Lemma K_unit : B \in unitmx.
Proof. by rewrite unitmxE unitfE gt_eqF // K_det. Qed.

Theorem fact_K : 0 < \det B /\ forall i j, 0 <= invmx B i j.
Proof.
split=> [|i j]; first exact: K_det.
have := @K_reverses_no_sign (- row i (invmx B)) _ j; rewrite !mxE oppr_le0; apply=> l.
by rewrite mulNmx mxE row_mulE mulVmx ?K_unit // mxE oppr_le0 ler0n.
Qed.

End Dominance.
