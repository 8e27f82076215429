(** Fact S: A has the P-property exactly when each y ≠ 0 keeps a sign on some block.

    Both directions rest on Cramer's rule: if column j of B is exchanged for a, the determinant
    becomes row j of the adjugate of B times a. *)
From Zform Require Import Basics.

Section FactS.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat} (A : block_matrix R n).
Implicit Types (k : policy n) (y : 'rV[R]_m).

Lemma det_exchanged (B C : 'M[R]_m) j :
  (forall i l, l != j -> C i l = B i l) -> \det C = \sum_i \adj B j i * C i j.
Proof.
move=> same; rewrite (expand_det_col C j); apply: eq_bigr => i _.
rewrite mxE mulrC; congr (_ * \det _ * _); apply/matrixP => i' l.
by rewrite !mxE same // eq_sym neq_lift.
Qed.

Lemma keeps_no_sign y j c c' :
  0 <= (y *m A j) 0 c -> (y *m A j) 0 c' <= 0 -> ~ keeps_sign A y j.
Proof. by move=> above below [/(_ c')|/(_ c)]; rewrite ltNge ?above ?below. Qed.

Lemma zero_keeps_no_sign y j c : (y *m A j) 0 c = 0 -> ~ keeps_sign A y j.
Proof. by move=> zero; apply: (@keeps_no_sign y j c c); rewrite zero. Qed.

(** What all convex combinations a of the columns of block j have in common. *)
Definition mixes j (a : 'cV_m) := forall y, (forall c, 0 < (y *m A j) 0 c) -> 0 < (y *m a) 0 0.

(** Take the mixed columns in one at a time. *)
Lemma mixed_det (a : 'I_m -> 'cV_m) k0 : P_property A -> (forall j, mixes j (a j)) ->
  0 < \det (basis A k0) * \det (\matrix_(i, j) a j i 0).
Proof.
move=> P mixed; set sign := \det (basis A k0).
pose partly (S : seq 'I_m) k := \matrix_(i, j) if j \in S then a j i 0 else A j i (k j).
suff /(_ (enum 'I_m) k0) : forall S k, 0 < sign * \det (partly S k).
  by congr (0 < _ * \det _); apply/matrixP => i j; rewrite !mxE mem_enum.
elim=> [|j S IH] k; first exact: P.
have [old|new] := boolP (j \in S).
  have := IH k; congr (0 < _ * \det _); apply/matrixP => i l; rewrite !mxE inE.
  by case: eqP => // ->; rewrite old.
pose y := sign *: row j (\adj (partly S k)).
have expand (C : 'M_m) : (forall i l, l != j -> C i l = partly S k i l) ->
    sign * \det C = \sum_i y 0 i * C i j.
  move=> /det_exchanged ->; rewrite mulr_sumr; apply: eq_bigr => i _.
  by rewrite mulrA [y 0 i]mxE [row _ _ _ _]mxE.
rewrite expand => [|i l other]; last by rewrite !mxE inE (negbTE other).
under eq_bigr do rewrite [partly _ _ _ _]mxE mem_head.
have := mixed j y; rewrite [(y *m a j) 0 0]mxE; apply=> c.
have [k' at_j elsewhere] := exchange_column k c.
have := IH k'; rewrite expand => [|i l other]; last by rewrite !mxE elsewhere.
by under eq_bigr do rewrite [partly _ _ _ _]mxE (negbTE new) at_j; rewrite mxE.
Qed.

Lemma annulled_mixture y j c c' : 0 <= (y *m A j) 0 c -> (y *m A j) 0 c' <= 0 ->
  exists a, mixes j a /\ (y *m a) 0 0 = 0.
Proof.
have colE (x : 'rV_m) l : (x *m col l (A j)) 0 0 = (x *m A j) 0 l.
  by rewrite !mxE; apply: eq_bigr => i _; rewrite mxE.
set u := _ 0 c; set v := _ 0 c'; rewrite le0r => /predU1P [zero _|above below].
  by exists (col c (A j)); split=> [x|]; rewrite colE.
pose a := u *: col c' (A j) + (- v) *: col c (A j).
have aE (x : 'rV_m) : (x *m a) 0 0 = u * (x *m A j) 0 c' + - v * (x *m A j) 0 c.
  by rewrite mulmxDr -!scalemxAr mxE 2![(_ *: _ : 'M_1) 0 0]mxE !colE.
exists a; split=> [x pos|]; rewrite aE; last by rewrite mulNr mulrC subrr.
by rewrite ltr_paddr ?mulr_gt0 // mulr_ge0 ?oppr_ge0 // ltW.
Qed.

Lemma P_keeps_sign y : P_property A -> y != 0 -> exists j, keeps_sign A y j.
Proof.
move=> P nonzero.
have [j /orP [] /forallP kept|none] :=
  pickP (fun j => [forall c, 0 < (y *m A j) 0 c] || [forall c, (y *m A j) 0 c < 0]).
- by exists j; left.
- by exists j; right.
have both j : (exists c, 0 <= (y *m A j) 0 c) /\ exists c, (y *m A j) 0 c <= 0.
  have /norP [/forallPn [c below] /forallPn [c' above]] := negbT (none j).
  by split; [exists c' | exists c]; rewrite leNgt.
have /fin_all_exists [k0 _] j := proj1 (both j).
have /fin_all_exists [a spec] j : exists a, mixes j a /\ (y *m a) 0 0 = 0.
  by have [[c above] [c' below]] := both j; apply: annulled_mixture above below.
have := mixed_det k0 P (fun j => proj1 (spec j)).
suff /eqP -> : \det (\matrix_(i, j) a j i 0) == 0 by rewrite mulr0 ltxx.
apply/det0P; exists y => //; apply/rowP => j; rewrite [RHS]mxE -[RHS](proj2 (spec j)) !mxE.
by apply: eq_bigr => i _; rewrite mxE.
Qed.

Section Converse.
Hypothesis kept : forall y, y != 0 -> exists j, keeps_sign A y j.

Lemma basis_nonsingular k : \det (basis A k) != 0.
Proof.
apply/det0P => -[y /kept [j sign] annulled].
by apply: (@zero_keeps_no_sign y j (k j)) sign; rewrite -mul_basis annulled mxE.
Qed.

(** Row j of the adjugate has a zero in all other blocks, so it keeps its sign on block j. *)
Lemma neighbours_agree k k' j :
  (forall l, l != j -> k' l = k l) -> 0 < \det (basis A k) * \det (basis A k').
Proof.
move=> same; pose y := row j (\adj (basis A k)).
have old l : (y *m A l) 0 (k l) = \det (basis A k) *+ (j == l).
  by rewrite -mul_basis row_mulE mul_adj_mx mxE.
have new : \det (basis A k') = (y *m A j) 0 (k' j).
  rewrite (@det_exchanged (basis A k) _ j) => [|i l other]; last by rewrite !mxE same.
  by rewrite -mul_basis row_mulE mxE.
have /kept [l] : y != 0.
  apply: contra_neq (basis_nonsingular k) => zero.
  by have := old j; rewrite zero mul0mx mxE eqxx.
have [<-|other] := eqVneq j l; last first.
  by case/(@zero_keeps_no_sign y l (k l)); rewrite old (negbTE other).
have := old j; rewrite eqxx mulr1n new => <-.
by case=> sign; [rewrite mulr_gt0 | rewrite nmulr_rgt0].
Qed.

(** Go from one basis to the other a block at a time. *)
Lemma keeps_sign_P : P_property A.
Proof.
move=> k k'; pose partly (S : seq 'I_m) : policy n := fun j => if j \in S then k' j else k j.
suff /(_ (enum 'I_m)) : forall S, 0 < \det (basis A k) * \det (basis A (partly S)).
  by congr (0 < _ * \det _); apply/matrixP => i j; rewrite !mxE /partly mem_enum.
elim=> [|j S IH]; first by rewrite -expr2 exprn_even_gt0 //= basis_nonsingular.
have /neighbours_agree step l : l != j -> partly (j :: S) l = partly S l.
  by move=> other; rewrite /partly inE (negbTE other).
have := mulr_gt0 IH step; rewrite mulrA -(mulrA (\det _)) -expr2 mulrAC pmulr_lgt0 //.
by rewrite exprn_even_gt0 //= basis_nonsingular.
Qed.

End Converse.

Theorem fact_S : P_property A <-> forall y, y != 0 -> exists j, keeps_sign A y j.
Proof. by split=> [P y|]; [apply: P_keeps_sign | apply: keeps_sign_P]. Qed.

End FactS.
