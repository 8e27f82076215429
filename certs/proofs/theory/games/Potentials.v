(** What a potential W on the states shows about the plays of a strategy.

    The *surplus* of an action is its reward, plus the expected W of its successor, less the W of
    its state. Summed along a play, the potentials cancel: the gain after N steps is at least
    W(start), plus the expected surpluses so far, less the expected W where the play is still
    running. *)
From Zform Require Export Large.

Section Potentials.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat} (G : game R n).
Hypothesis G_stochastic : stochastic G.
Implicit Types (f g : forall s, 'I_(n s) -> R) (V W : 'I_m -> R).

Definition next W s (k : 'I_(n s)) := \sum_t chance G s t k * W t.
Arguments next W s k : clear implicits.
Definition drift W s k := next W s k - W s.
Arguments drift W s k : clear implicits.

Lemma chance_nonneg s t k : 0 <= chance G s t k.
Proof. by case: (G_stochastic k). Qed.

Lemma next_le V W s k :
  (forall t, 0 < chance G s t k -> V t <= W t) -> next V s k <= next W s k.
Proof.
move=> below; apply: ler_sum => t _; have := @chance_nonneg s t k.
by rewrite le0r => /predU1P [->|pos]; rewrite ?mul0r // ler_pmul2l ?below.
Qed.

Lemma next_constant x s k : next (fun=> x) s k = x.
Proof. by rewrite /next -mulr_suml; case: (G_stochastic k) => _ ->; rewrite mul1r. Qed.

Lemma next_add V W s k : next (fun t => V t + W t) s k = next V s k + next W s k.
Proof. by rewrite -big_split; apply: eq_bigr => t _; rewrite mulrDr. Qed.

Lemma next_scale x W s k : next (fun t => x * W t) s k = x * next W s k.
Proof. by rewrite mulr_sumr; apply: eq_bigr => t _; rewrite mulrCA. Qed.

Lemma next_term W s k t : (forall t, 0 <= W t) -> chance G s t k * W t <= next W s k.
Proof.
by move=> nonneg; rewrite /next (bigD1 t) //= ler_addl sumr_ge0 // => *;
  rewrite mulr_ge0 ?chance_nonneg.
Qed.

(** The plays stay among the [live] states, and take only the [possible] actions. *)
Variables (sigma : strategy (R := R) (n := n)) (live : pred 'I_m).
Variable possible : forall s, pred 'I_(n s).
Arguments sigma : clear implicits.
Arguments possible : clear implicits.
Variable start : 'I_m.
Hypothesis sigma_distribution : forall h s, is_distribution (sigma h s).
Hypothesis sigma_possible :
  forall h s k, live s -> ~~ stops G s -> sigma h s k != 0 -> possible s k.
Hypothesis stays_live : forall s k t, possible s k -> 0 < chance G s t k -> live t.
Hypothesis start_live : live start.

Local Notation E N f := (at_step G sigma N f [::] start).

Lemma E_le N f g : (forall s k, possible s k -> f s k <= g s k) -> E N f <= E N g.
Proof.
move=> below; elim: N [::] start start_live => [|N IH] h s alive /=; case: ifPn => // going.
all: apply: ler_sum => k _; have [->|/(sigma_possible alive going) may] := eqVneq (sigma h s k) 0.
all: rewrite ?mul0r // ler_wpmul2l ?below //; try by case: (sigma_distribution h s).
by apply: next_le => t /(stays_live may); apply: IH.
Qed.

Lemma E_add N f g : E N (fun s k => f s k + g s k) = E N f + E N g.
Proof.
elim: N [::] start => [|N IH] h s /=; case: ifP; rewrite ?addr0 // -big_split => _.
all: apply: eq_bigr => k _; rewrite /= -mulrDr //; congr (_ * _).
by under eq_bigr do rewrite IH; apply: next_add.
Qed.

Lemma E_scale N x f : E N (fun s k => x * f s k) = x * E N f.
Proof.
elim: N [::] start => [|N IH] h s /=; case: ifP; rewrite ?mulr0 // mulr_sumr => _.
all: apply: eq_bigr => k _; rewrite [RHS]mulrCA //; congr (_ * _).
by under eq_bigr do rewrite IH; apply: next_scale.
Qed.

Lemma E_ge0 N f : (forall s k, possible s k -> 0 <= f s k) -> 0 <= E N f.
Proof.
by move=> nonneg; rewrite -(mul0r (E N f)) -E_scale E_le // => s k /nonneg; rewrite mul0r.
Qed.

Lemma E_le_running N x f :
  (forall s k, possible s k -> f s k <= x) -> E N f <= x * running G sigma start N.
Proof. by move=> below; rewrite -E_scale E_le // => s k /below; rewrite mulr1. Qed.

Definition unstopped W t := if stops G t then 0 else W t.

Lemma at_first_step W h s : at_step G sigma 0 (fun s _ => W s) h s = unstopped W s.
Proof. by rewrite /= -mulr_suml; case: (sigma_distribution h s) => _ ->; rewrite mul1r. Qed.

Lemma E_next N W : E N.+1 (fun s _ => W s) = E N (next (unstopped W)).
Proof.
elim: N [::] start => [|N IH] h s; rewrite [LHS]/= [RHS]/=; case: ifP => // _.
all: apply: eq_bigr => k _; congr (_ * _); apply: eq_bigr => t _; congr (_ * _).
  exact: at_first_step.
exact: IH.
Qed.

Lemma running_le1 N : running G sigma start N <= 1.
Proof.
elim: N => [|N IH].
  by rewrite /running (at_first_step (fun=> 1)) /unstopped; case: ifP; rewrite ?ler01.
apply: le_trans IH; rewrite /running (E_next N (fun=> 1)); apply: E_le => s k _.
by rewrite -[X in _ <= X](next_constant 1 k) next_le // => t _;
  rewrite /unstopped; case: ifP; rewrite ?ler01.
Qed.

Lemma accounting (r : forall s, 'I_(n s) -> R) (pay : 'I_m -> R) W N :
  let paid s := if stops G s then pay s else 0 in
  (forall s, stops G s -> W s <= pay s) ->
  W start + \sum_(0 <= i < N) E i (fun s k => r s k + drift W s k) <=
  paid start + \sum_(0 <= i < N) E i (fun s k => r s k + next paid s k) + E N (fun s _ => W s).
Proof.
move=> paid stopped; have split_W s : W s <= paid s + unstopped W s.
  by rewrite /paid /unstopped; case: ifP => [/stopped|]; rewrite ?addr0 ?add0r.
elim: N => [|N IH]; first by rewrite !big_geq // !addr0 at_first_step.
rewrite !big_nat_recr // E_next [X in X <= _]addrA; apply: le_trans (ler_add IH (lexx _)) _.
rewrite -!addrA !ler_add2l -!E_add; apply: E_le => s k _.
by rewrite addrC -!addrA addNr addr0 ler_add2l -next_add next_le.
Qed.

Lemma large_possible (P : forall s, 'I_(n s) -> R -> Prop) :
  (forall s k, possible s k -> large (P s k)) ->
    large (fun L => forall s k, possible s k -> P s k L).
Proof. by move=> holds; apply: large_all => s; apply: large_all => k; apply/large_if/holds. Qed.

Lemma E_bounded W :
  exists2 B, 0 < B & forall N, E N (fun s _ => W s) <= B * running G sigma start N.
Proof.
have /large_all /large_witness [B pos above] s := large_times (W s) ltr01.
by exists B => // N; apply: E_le_running => s k _; rewrite -[B]mulr1 ltW.
Qed.

Section Gain.
Variables (W : 'I_m -> R) (x : R).
Hypothesis W_stopped : forall s, stops G s -> W s <= payoff G s.
Hypothesis W_start : x < W start.
Let surplus s k := reward G s k + drift W s k.

Lemma shortfall N : gain G sigma start N < x ->
  W start - x + \sum_(0 <= i < N) E i surplus <= E N (fun s _ => W s).
Proof.
move=> short; rewrite addrAC ler_subl_addl (le_trans (accounting (reward G) N W_stopped)) //.
by rewrite ler_add2r ltW.
Qed.

(** A gain that often falls short needs plays that are often at a positive W. Then they often earn a
    surplus, and these add up to more than W can take away. *)
Theorem gain_by_surplus : Num.archimedean_axiom R ->
  (forall s k, possible s k -> 0 < surplus k \/ 0 <= surplus k /\ W s <= 0) ->
  ~ infinitely_often (fun N => gain G sigma start N < x).
Proof.
move=> archimedes signs often.
have nonneg i : 0 <= E i surplus by apply: E_ge0 => s k /signs [/ltW|[]].
have /large_witness [C C_pos paid_for] :
    large (fun C => forall s k, possible s k -> W s <= C * surplus k).
  apply: large_possible => s k /signs [/(large_times (W s)) big|[nonneg_k nonpos]].
    by apply: (large_weaken big) => C _ /ltW.
  by apply: large_always => C /ltW C_nonneg; rewrite (le_trans nonpos) ?mulr_ge0.
have [B B_pos bounded] := E_bounded W.
have [||N0 huge] := @diverges _ (fun i => E i surplus) (C^-1 * (W start - x)) B archimedes nonneg.
- by rewrite mulr_gt0 ?invr_gt0 ?subr_gt0.
- move=> N0; have [N later /shortfall short] := often N0; exists N => //.
  rewrite ler_pdivr_mull // -E_scale (le_trans _ (E_le N paid_for)) // (le_trans _ short) //.
  by rewrite ler_addl sumr_ge0.
have [N /huge + /shortfall short] := often N0; rewrite ltNge => /negP; apply.
apply: le_trans (le_trans short (le_trans (bounded N) _)); first by rewrite ler_addr subr_ge0 ltW.
by rewrite ger_pmulr // running_le1.
Qed.

(** If the play ends, it is enough that no expected surplus is negative. *)
Theorem gain_by_ending : ends G sigma start -> (forall i, 0 <= E i surplus) ->
  ~ infinitely_often (fun N => gain G sigma start N < x).
Proof.
move=> ending nonneg often; have [B B_pos bounded] := E_bounded W.
apply: (ending (B^-1 * (W start - x))) => [|N0]; first by rewrite mulr_gt0 ?invr_gt0 ?subr_gt0.
have [N later /shortfall short] := often N0; exists N => //.
by rewrite ler_pdivr_mull // (le_trans _ (bounded N)) // (le_trans _ short) // ler_addl sumr_ge0.
Qed.

End Gain.

(** A potential that rises at each step, and is never positive, cannot rise for ever. *)
Theorem ends_by_drift V : Num.archimedean_axiom R -> (forall s, V s <= 0) ->
  (forall s k, possible s k -> 0 < drift V s k) -> ends G sigma start.
Proof.
move=> archimedes nonpos rises epsilon pos often; pose rise s k := 0 + drift V s k.
have /large_witness [C C_pos enough] :
    large (fun C => forall s k, possible s k -> 1 < C * rise s k).
  by apply: large_possible => s k /rises up; apply: large_times; rewrite /rise add0r.
have [i|||N huge] := @diverges _ (fun i => E i rise) (C^-1 * epsilon) (- V start) archimedes.
- by apply: E_ge0 => s k /rises /ltW; rewrite /rise add0r.
- by rewrite mulr_gt0 ?invr_gt0.
- move=> N0; have [N later still] := often N0; exists N => //.
  by rewrite ler_pdivr_mull // -E_scale (le_trans still) // E_le // => s k /enough /ltW.
have := huge N (leqnn N); rewrite -subr_gt0 opprK addrC ltNge => /negP; apply.
apply: le_trans (@accounting (fun _ _ => 0) (fun=> 0) V N (fun s _ => nonpos s)) _.
have none i f : (forall s k, f s k <= 0) -> E i f <= 0.
  by move=> below; rewrite -(mul0r (running G sigma start i)) E_le_running.
rewrite if_same add0r ler_naddl ?none // -oppr_ge0 -sumrN sumr_ge0 // => i _.
by rewrite oppr_ge0 none // => s k; rewrite add0r /next big1 // => t _; rewrite if_same mulr0.
Qed.

(** If U ≤ 1 never falls and is 0 where the play stops, then a play that ends meets no U > 0. *)
Theorem ending_avoids U N : ends G sigma start -> (forall s, U s <= 1) ->
  (forall s, stops G s -> U s = 0) -> (forall s k, possible s k -> U s <= next U s k) ->
  U start <= 0 /\ E N (next U) <= 0.
Proof.
move=> ending small stopped rises.
have same s : unstopped U s = U s by rewrite /unstopped; case: ifP => // /stopped.
have step i f :
    (forall s k, possible s k -> f s k <= next U s k) -> E i f <= E i.+1 (fun s _ => U s).
  move=> below; rewrite E_next E_le // => s k /below /le_trans; apply.
  by apply: next_le => t _; rewrite same.
suff never i : E i (fun s _ => U s) <= 0.
  by split; [rewrite -same -(at_first_step U [::]) | apply: le_trans (never N.+1); apply: step].
rewrite leNgt; apply/negP => /ending; apply=> N0; exists (N0 + i)%N; first exact: leq_addr.
rewrite -[running _ _ _ _]mul1r (le_trans _ (@E_le_running _ 1 (fun s _ => U s) _)) //.
by elim: N0 => // j IH; apply: le_trans IH (step _ _ rises).
Qed.

End Potentials.
Arguments next {R m n} G W s k.
Arguments drift {R m n} G W s k.
