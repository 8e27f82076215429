(** The argument of `values`: bounds b that meet Bellman's inequalities, with ranks that show where
    a play may stay for ever, are secured by the policy.

    It needs no end components. Let c be below all positive probabilities. An action that may lead
    to a lower rank raises the expectation of c^rank. So for a large L take the potential
    L·U + b + V/L, where U is c^rank on the infinite states, and V is c^wait there and c^rank − 1
    elsewhere. Its surplus is positive, except where the play stays at a b ≤ 0. *)
From Zform Require Export Potentials.

Definition is_live T (b : extended T) := if b is MinusInfinity then false else true.
Definition is_infinite T (b : extended T) := if b is PlusInfinity then true else false.
Definition finite_part T (none : T) (b : extended T) := if b is Finite x then x else none.

Section Ranks.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat} (G : game R n).
Variables (chosen : policy n) (b : 'I_m -> extended R) (rank wait : 'I_m -> nat).
Let infinite s := is_infinite (b s).
Let base s := finite_part 0 (b s).

Definition allowed s (k : 'I_(n s)) :=
  [&& is_live (b s), ~~ stops G s & maximiser G s ==> (k == chosen s)].

(** Conditions 2 to 4 of docs/certificates.md. *)
Definition action_fits s (k : 'I_(n s)) :=
  let some (P : pred 'I_m) := [exists t, (0 < chance G s t k) && P t] in
  let every (P : pred 'I_m) := [forall t, (0 < chance G s t k) ==> P t] in
  let surplus := reward G s k + drift G base s k in
  let descends := some (fun t => (infinite t == infinite s) && (rank t < rank s)%N) in
  let stays := every (fun t => (infinite t == infinite s) && (rank t == rank s)) in
  let earns := (0 < reward G s k) || (reward G s k == 0) && some (fun t => wait t < wait s)%N in
  every (fun t => is_live (b t)) &&
  if infinite s then
    descends || stays && match endless G with Won => true | Lost => false | Summed => earns end
  else some infinite || (0 <= surplus) &&
    match endless G with
    | Won => true
    | Lost => descends
    | Summed => [|| 0 < surplus, descends | stays && (base s <= 0)]
    end.

Hypothesis archimedes : Num.archimedean_axiom R.
Hypothesis G_stochastic : stochastic G.
Hypothesis b_stopped : forall s, stops G s -> b s = Finite (payoff G s).
Hypothesis fits : forall s (k : 'I_(n s)), allowed k -> action_fits k.

Section Weights.
Variable c : R.
Hypotheses (c_pos : 0 < c) (c_le1 : c <= 1).
Hypothesis c_small : forall s t k, 0 < chance G s t k -> c < chance G s t k.

Let U s := if infinite s then c ^+ rank s else 0.
Let V s := if infinite s then c ^+ wait s else c ^+ rank s - 1.
Let W L s := L * U s + base s + L^-1 * V s.

Let power_pos i : 0 < c ^+ i. Proof. exact: exprn_gt0. Qed.
Let power_le1 i : c ^+ i <= 1. Proof. by rewrite exprn_ile1 // ltW. Qed.
Let U_nonneg s : 0 <= U s. Proof. by rewrite /U; case: ifP => // _; apply: ltW. Qed.

Lemma descent (f : 'I_m -> R) s k t i j : (forall t, 0 <= f t) ->
  0 < chance G s t k -> f t = c ^+ j -> (j < i)%N -> c ^+ i < next G f s k.
Proof.
move=> nonneg step at_t lower; apply: lt_le_trans (next_term G_stochastic k t nonneg).
rewrite at_t (@le_lt_trans _ _ (c * c ^+ j)) ?ltr_pmul2r ?c_small // -exprS.
by rewrite ler_wiexpn2l // ltW.
Qed.

Lemma level (f : 'I_m -> R) x s k : (forall t, 0 < chance G s t k -> x <= f t) -> x <= next G f s k.
Proof. by move=> above; rewrite -(next_constant G_stochastic x k) next_le. Qed.

Lemma U_met s k t : 0 < chance G s t k -> infinite t -> 0 < next G U s k.
Proof.
move=> step up; apply: lt_le_trans (next_term G_stochastic k t U_nonneg).
by rewrite /U up mulr_gt0.
Qed.

Lemma U_rises s (k : 'I_(n s)) : allowed k -> U s <= next G U s k.
Proof.
case/fits/andP => _; rewrite [U s]/U; case: ifP => up; last by move=> _; apply: level.
case/orP => [/existsP [t /and3P [step /eqP alike lower]]|/andP [/forallP stays _]].
  by apply/ltW/(descent U_nonneg step _ lower); rewrite /U alike ?up.
by apply: level => t /(implyP (stays t)) /andP [/eqP alike /eqP <-]; rewrite /U alike ?up.
Qed.

Lemma V_descends s k t : ~~ infinite s -> 0 < chance G s t k -> (rank t < rank s)%N ->
  0 < drift G V s k.
Proof.
move=> /negbTE finite step lower; rewrite subr_gt0 [V s]/V finite.
apply: (@lt_le_trans _ _ (next G (fun t => c ^+ rank t + -1) s k)).
  by rewrite next_add next_constant // ltr_add2r (descent _ step _ lower) // => l; apply: ltW.
apply: next_le => // l _; rewrite /V; case: ifP => // _.
by rewrite (@le_trans _ _ 0) ?subr_le0 // ltW.
Qed.

Lemma surplus_W L s k : reward G s k + drift G (W L) s k =
  L * drift G U s k + (reward G s k + drift G base s k) + L^-1 * drift G V s k.
Proof.
rewrite /drift /W !next_add !next_scale !opprD addrACA [_ + (- (L * _) - _)]addrACA.
by rewrite -!mulrBr [LHS]addrA [reward _ _ _ + _]addrCA.
Qed.

Lemma W_stopped L s : 0 < L -> stops G s -> W L s <= payoff G s.
Proof.
move=> pos /b_stopped at_stop; rewrite /W /U /V /base /infinite at_stop /= mulr0 add0r ger_addl.
by rewrite pmulr_rle0 ?invr_gt0 ?subr_le0.
Qed.

Lemma W_surplus s (k : 'I_(n s)) : endless G <> Won -> allowed k -> large (fun L =>
  let surplus := reward G s k + drift G (W L) s k in 0 < surplus \/ 0 <= surplus /\ W L s <= 0).
Proof.
move=> not_won may; have := U_rises may; rewrite -subr_ge0 -/(drift G U s k) => U_drift.
set goal := large _; set own := reward G s k + drift G base s k.
have positive : 0 < drift G U s k \/ 0 < own \/ 0 <= own /\ 0 < drift G V s k -> goal.
  move=> signs; apply: (large_weaken (@large_positive _ (drift G U s k) own (drift G V s k) _)).
    by case: signs; [left | right].
  by move=> L _; rewrite /= surplus_W; left.
case/fits/andP: may => _; rewrite -/own; case: ifP => up.
  case/orP => [/existsP [t /and3P [step /eqP alike lower]]|/andP [/forallP stays]].
    by apply: positive; left; rewrite subr_gt0 [U s]/U up (descent _ step _ lower) // /U alike ?up.
  have alike t : 0 < chance G s t k -> infinite t by case/(implyP (stays t))/andP => /eqP ->.
  have unpaid t : infinite t -> base t = 0 by rewrite /infinite /base; case: (b t).
  have earned : reward G s k <= own.
    by rewrite ler_addl subr_ge0 unpaid // level // => t /alike /unpaid ->.
  case: (endless G) not_won => // _ /orP [pos|/andP [/eqP none /existsP [t /andP [step sooner]]]].
    by apply: positive; right; left; apply: lt_le_trans earned.
  apply: positive; right; right; split; first by rewrite -none.
  rewrite subr_gt0 [V s]/V up (@lt_le_trans _ _ (next G (fun t => c ^+ wait t) s k)) //.
    by apply: (descent _ step _ sooner) => // l; apply: ltW.
  by apply: next_le => // l /alike; rewrite /V => ->.
case/orP => [/existsP [t /andP [step met]]|/andP [nonneg]].
  by apply: positive; left; rewrite /drift [U s]/U up subr0 (U_met step).
set descends := [exists t, _]; have falls : descends -> goal.
  case/existsP => t /and3P [step _ lower]; apply: positive; right; right.
  by rewrite (V_descends _ step) ?up.
case: (endless G) not_won => // _ /or3P [pos|//|/andP [/forallP stays nonpos]].
  by apply: positive; right; left.
apply: large_always => L /ltW L_nonneg; right; split.
  rewrite surplus_W addr_ge0 ?mulr_ge0 ?invr_ge0 //; first by rewrite addr_ge0 ?mulr_ge0.
  by rewrite subr_ge0 level // => t /(implyP (stays t)) /andP [/eqP alike /eqP same];
    rewrite /V alike up same.
by rewrite /W /U /V up mulr0 add0r ler_naddl // mulr_ge0_le0 ?invr_ge0 ?subr_le0.
Qed.

Variables (sigma : strategy (R := R) (n := n)) (start : 'I_m) (x : R).
Arguments sigma : clear implicits.
Hypotheses (obeys : follows G chosen sigma) (promised : lies_below x (b start)).

Let distribution h s := proj1 (obeys h s).
Let start_live : is_live (b start). Proof. by case: (b start) promised. Qed.

Let only_allowed h s k : is_live (b s) -> ~~ stops G s -> sigma h s k != 0 -> allowed k.
Proof.
move=> live going; rewrite /allowed live going; apply: contraNT; rewrite negb_imply.
by case/andP => mine other; rewrite (proj2 (obeys h s)).
Qed.

Let stays_live s k t : allowed k -> 0 < chance G s t k -> is_live (b t).
Proof. by case/fits/andP => /forallP /(_ t) /implyP. Qed.

Lemma limit_unless_won : endless G <> Won -> ~ infinitely_often (fun N => gain G sigma start N < x).
Proof.
move=> not_won; have above : large (fun L => x < W L start).
  apply: (large_weaken (@large_positive _ (U start) (base start - x) (V start) _)) => [|L _].
    by rewrite /U /base /infinite subr_gt0; case: (b start) promised => //=; auto.
  by rewrite addrA addrAC subr_gt0.
have signs := large_possible (fun s k => @W_surplus s k not_won).
have [L pos [at_start at_actions]] := large_witness (large_both above signs).
exact: (gain_by_surplus G_stochastic distribution only_allowed stays_live start_live
  (fun s => @W_stopped L s pos)).
Qed.

(** Where an endless play is lost, no state is infinite: one of the least rank could not descend. *)
Lemma ends_if_lost : endless G = Lost -> ends G sigma start.
Proof.
move=> lost; have finite s : infinite s = false.
  elim: {s}(rank s).+1 {-2}s (ltnSn (rank s)) => // i IH s low; apply/negP => up.
  have /fits /andP [_] : allowed (chosen s).
    rewrite /allowed eqxx implybT andbT; move: up; rewrite /infinite.
    by have [/b_stopped ->|] := boolP (stops G s); last case: (b s).
  rewrite up lost andbF orbF => /existsP [t /and3P [_ + lower]].
  by rewrite IH // (leq_trans lower).
apply: (ends_by_drift G_stochastic distribution only_allowed stays_live start_live (V := V))
  => // [s|s k].
  by rewrite /V finite subr_le0.
case/fits/andP => _; rewrite finite lost => /orP [/existsP [t]|]; first by rewrite finite andbF.
by case/andP => _ /existsP [t /and3P [step _ lower]]; rewrite (V_descends _ step) ?finite.
Qed.

(** A play that ends never enters an infinite state. *)
Lemma limit_if_ends : ends G sigma start -> ~ infinitely_often (fun N => gain G sigma start N < x).
Proof.
move=> ending; pose below := E_le G_stochastic distribution only_allowed stays_live start_live.
have avoids N : U start <= 0 /\ at_step G sigma N (next G U) [::] start <= 0.
  apply: (ending_avoids G_stochastic distribution only_allowed stays_live start_live) U_rises => //.
    by move=> s; rewrite /U; case: ifP; rewrite ?ler01.
  by move=> s /b_stopped; rewrite /U /infinite => ->.
apply: (gain_by_ending G_stochastic distribution only_allowed stays_live start_live (W := base))
  => //.
- by move=> s /b_stopped; rewrite /base => ->.
- have [+ _] := avoids 0%N; rewrite /U /base /infinite.
  by case: (b start) promised => //= _; rewrite leNgt power_pos.
pose surplus s k := reward G s k + drift G base s k.
have /large_witness [L pos covered] :
    large (fun L => forall s k, allowed k -> - L * next G U s k <= surplus s k).
  apply: large_possible => s k may.
  have [met|nonneg] : 0 < next G U s k \/ 0 <= surplus s k.
  - case/fits/andP: (may) (U_rises may) => _; rewrite [U s]/U; case: ifP => _.
      by move=> _ /(lt_le_trans (power_pos _)); left.
    by case/orP => [/existsP [t /andP [/U_met met /met]]|/andP []]; auto.
  - apply: (large_weaken (large_times (- surplus s k) met)) => L _ /ltW.
    by rewrite mulNr ler_oppl.
  apply: large_always => L pos; apply: le_trans nonneg.
  by rewrite mulNr oppr_le0 pmulr_rge0 // level.
move=> N; apply: le_trans (below N _ _ covered); rewrite E_scale mulNr oppr_ge0 pmulr_rle0 //.
by case: (avoids N).
Qed.

End Weights.

Theorem ranks_secure : secures G chosen b.
Proof.
have /large_witness [L pos [above_one small]] : large (fun L =>
    1 < L * 1 /\ forall s t k, 0 < chance G s t k -> 1 < L * chance G s t k).
  apply: large_both; first exact: large_times ltr01.
  by do 3!apply: large_all => ?; apply/large_if/large_times.
have c_pos : 0 < L^-1 by rewrite invr_gt0.
have c_le1 : L^-1 <= 1 by rewrite invf_le1 // -[L]mulr1 ltW.
have c_small s t k : 0 < chance G s t k -> L^-1 < chance G s t k.
  by move/small; rewrite -ltr_pdivr_mull // mulr1.
move=> sigma s x obeys promised; rewrite /outcome_reaches.
have := limit_unless_won c_pos c_le1 c_small obeys promised.
have := ends_if_lost c_pos c_le1 c_small obeys promised.
case: (endless G) => ending limit; [exact: limit | by split; [apply: ending | apply: limit] |].
exact: (limit_if_ends c_pos c_le1 c_small obeys promised).
Qed.

End Ranks.
