(** "For all large L", and the one use of Archimedes' axiom. *)
From Zform Require Export Basics GameDefinitions.

Section Large.
Context {R : realFieldType}.
Implicit Types (P Q : R -> Prop) (x y : R).

Definition large P := exists2 L0, 0 < L0 & forall L, L0 <= L -> P L.

Lemma large_witness P : large P -> exists2 L, 0 < L & P L.
Proof. by case=> L pos holds; exists L => //; apply: holds. Qed.

Lemma large_weaken P Q : large P -> (forall L, 0 < L -> P L -> Q L) -> large Q.
Proof.
move=> [L0 pos holds] implies; exists L0 => // L above.
by apply: implies (holds _ above); apply: lt_le_trans above.
Qed.

Lemma large_always P : (forall L, 0 < L -> P L) -> large P.
Proof. by move=> holds; exists 1 => // L above; apply/holds/(lt_le_trans ltr01). Qed.

Lemma large_all (T : finType) (P : T -> R -> Prop) :
  (forall t, large (P t)) -> large (fun L => forall t, P t L).
Proof.
case/fin_all_exists2 => from pos holds.
have [|d d_pos least] := @positive_lower_bound R T (fun t => (from t)^-1).
  by move=> t; rewrite invr_gt0.
exists d^-1 => [|L above t]; first by rewrite invr_gt0.
by apply/holds/(le_trans _ above); rewrite -lef_pinv ?invrK ?posrE ?invr_gt0.
Qed.

Lemma large_both P Q : large P -> large Q -> large (fun L => P L /\ Q L).
Proof.
move=> first second; have /large_all both (b : bool) : large (if b then P else Q) by case: b.
by apply: (large_weaken both) => L _ holds; split; [apply: (holds true) | apply: (holds false)].
Qed.

Lemma large_if (b : bool) P : (b -> large P) -> large (fun L => b -> P L).
Proof.
by case: b => [/(_ isT) holds|_]; [apply: (large_weaken holds) | apply: large_always].
Qed.

Lemma large_times x y : 0 < y -> large (fun L => x < L * y).
Proof.
move=> pos; exists (`|x / y| + 1) => [|L above]; first by rewrite ltr_paddl.
by rewrite -ltr_pdivr_mulr // (lt_le_trans _ above) // ltr_spaddr ?ler_norm.
Qed.

(** The first of u, x and v that is not zero decides the sign of Lu + x + v/L. *)
Lemma large_positive u x v : 0 < u \/ 0 <= u /\ (0 < x \/ 0 <= x /\ 0 < v) ->
  large (fun L => 0 < L * u + x + L^-1 * v).
Proof.
have small y : 0 < y -> large (fun L => 0 < y + L^-1 * v).
  move=> /(large_times (- v)) exceeds; apply: (large_weaken exceeds) => L pos.
  by rewrite -ltr_pdivr_mull // mulrN -subr_gt0 opprK.
case=> [/(large_times (1 - x)) big|[u_nonneg [/small pos|[x_nonneg v_pos]]]].
- apply: (large_weaken (large_both big (small 1 ltr01))) => L _ [above pos].
  by apply: lt_trans pos _; rewrite ltr_add2r -ltr_subl_addr.
- by apply: (large_weaken pos) => L /ltW L_nonneg rest; rewrite -addrA ltr_paddl ?mulr_ge0.
apply: large_always => L pos; rewrite ltr_paddl ?mulr_gt0 ?invr_gt0 //.
by rewrite addr_ge0 // mulr_ge0 // ltW.
Qed.

(** A series without negative terms diverges, unless its terms tend to 0. *)
Lemma diverges (q : nat -> R) epsilon bound : Num.archimedean_axiom R ->
  (forall i, 0 <= q i) -> 0 < epsilon -> infinitely_often (fun N => epsilon <= q N) ->
  exists N0, forall N, (N0 <= N)%N -> bound < \sum_(0 <= i < N) q i.
Proof.
move=> archimedes nonneg pos often; have [count enough] := archimedes (bound / epsilon).
suff [N0 reached] : exists N0, forall N, (N0 <= N)%N -> count%:R * epsilon <= \sum_(0 <= i < N) q i.
  exists N0 => N /reached; apply: lt_le_trans.
  by rewrite -ltr_pdivr_mulr // (le_lt_trans (ler_norm _)).
elim: count {enough} => [|count [N0 reached]]; first by exists 0%N => N _; rewrite mul0r sumr_ge0.
have [N1 /reached before term] := often N0; exists N1.+1 => N later.
rewrite (big_cat_nat _ _ _ _ later) //= big_nat_recr //= ler_paddr ?sumr_ge0 //.
by rewrite mulrSr mulrDl mul1r ler_add.
Qed.

End Large.
