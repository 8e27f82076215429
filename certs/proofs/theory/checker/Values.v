(** The check of `values` and `value-bounds`: conditions 1 to 4, once for each player. *)
From Coq Require Import BinNums.
From Zform Require Export Ranks.
From Zform Require Import Verdicts Matrix.

(** All of a game but its probabilities, as one player sees it. *)
Record view := View {
  reward_of : nat -> nat -> fraction;
  stops_at : nat -> bool;
  payoff_of : nat -> fraction;
  is_mine : nat -> bool;
  if_endless : endless_outcome
}.

Definition other_view v :=
  View (fun s k => negative (reward_of v s k)) (stops_at v) (fun s => negative (payoff_of v s))
       (fun s => ~~ is_mine v s)
       (match if_endless v with Summed => Summed | Lost => Won | Won => Lost end).

Definition other_bound (b : extended fraction) :=
  match b with
  | MinusInfinity => PlusInfinity | Finite x => Finite (negative x) | PlusInfinity => MinusInfinity
  end.

Section Checks.
Variable a : sparse.
Local Notation m := (height a).

Definition view_of (g : model) :=
  let table := array (constant zero) (map (array zero) (rewards g)) in
  let: (targets, avoided, others) := (set_of (target g), set_of (avoid g), set_of (opponents g)) in
  let reward s k := get (get table s) k in
  let stops s := get targets s || get avoided s in
  let all_rewards t :=
    each m (fun s => stops s || each (size (block a s)) (passes t \o reward s)) in
  View reward stops (fun s => if goal g is Reach then if get targets s then one else zero else zero)
    (fun s => addb (get others s) (maximise g))
    (if goal g isn't Until then Summed
     else if all_rewards Nonnegative then Won
     else if all_rewards Nonpositive || maximise g then Lost else Won).

(** The states whose probability in the column c passes the test, if it is not 0. *)
Definition states_where t c :=
  let x := unpack m c in [seq s <- map fst (terms c) | (s < m)%N && passes t (at_index x s)].

Definition expectation c (f : nat -> fraction) :=
  sum [seq product (Fraction t.2 (common_den c)) (f t.1) | t <- terms c & (t.1 < m)%N].

Definition is_stochastic :=
  let fits c :=
    ~~ has (fun=> true) (states_where Negative c) &&
      passes (Equal one) (expectation c (fun=> one)) in
  each m (fun s => all fits (block a s)).

Definition fits_action v (b : nat -> extended fraction) (rank wait : nat -> nat) s k c :=
  let successors := states_where Positive c in
  let infinite t := is_infinite (b t) in
  let base t := finite_part zero (b t) in
  let alike t := ~~ addb (infinite t) (infinite s) in
  let descends := has (fun t => alike t && (rank t < rank s)%N) successors in
  let stays := all (fun t => alike t && eqn (rank t) (rank s)) successors in
  let r := reward_of v s k in
  let earns := passes Positive r || passes Zero r && has (fun t => wait t < wait s)%N successors in
  all (fun t => is_live (b t)) successors &&
  if infinite s then
    descends || stays && match if_endless v with Won => true | Lost => false | Summed => earns end
  else has infinite successors ||
    let surplus := plus r (minus (expectation c base) (base s)) in
    passes Nonnegative surplus &&
    match if_endless v with
    | Won => true
    | Lost => descends
    | Summed => [|| passes Positive surplus, descends | stays && passes Nonpositive (base s)]
    end.

Definition keeps_promise v (b : nat -> extended fraction) (policy : seq nat) (r : ranking) :=
  let: (chosen, rank, wait) := (array 0%N policy, array 0%N (ranks r), array 0%N (waits r)) in
  each m (fun s =>
    if stops_at v s then (if b s is Finite x then passes (Equal (payoff_of v s)) x else false) else
    is_live (b s) ==> each_row (size (block a s)) (block a s) (fun k c =>
      (is_mine v s ==> eqn k (get chosen s)) ==> fits_action v b (get rank) (get wait) s k c)).

Definition check_values g lower upper policy below above :=
  let v := view_of g in
  let (low, high) := (array (Finite zero) lower, array (Finite zero) upper) in
  require is_basis a policy else "the policy names no action of some state";
  require keeps_promise v (get low) policy below else "the lower bound is not secured";
  require keeps_promise (other_view v) (other_bound \o get high) policy above
  else "the upper bound is not secured";
  None.

Variables (R : realFieldType) (n : 'I_m -> nat).

Record shows (v : view) (G : game R n) := {
  shows_chance : represents (chance G);
  shows_reward : forall (s : 'I_m) (k : 'I_(n s)), value (reward_of v s k) = reward G s k;
  shows_stops : forall s : 'I_m, stops_at v s = stops G s;
  shows_payoff : forall s : 'I_m, value (payoff_of v s) = payoff G s;
  shows_mine : forall s : 'I_m, is_mine v s = maximiser G s;
  shows_endless : if_endless v = endless G
}.

Lemma shows_other v G : shows v G -> shows (other_view v) (opposite G).
Proof.
by case=> held r stop pay mine forever; split=> //= *;
  rewrite ?value_negative ?r ?pay ?mine ?forever.
Qed.

Definition extended_value (b : extended fraction) : extended R :=
  match b with
  | MinusInfinity => MinusInfinity | Finite x => Finite (value x) | PlusInfinity => PlusInfinity
  end.

Lemma has_states t c (P : pred nat) : ~~ meets t (0 : R) ->
  has P (states_where t c) = [exists s : 'I_m, meets t (entry c s : R) && P s].
Proof.
move=> not_zero; apply/hasP/existsP => [[s]|[s /andP [met holds]]].
  rewrite mem_filter -andbA => /and3P [below passed _] holds; exists (Ordinal below).
  by rewrite -at_indexE -passesE passed.
exists (s : nat); rewrite // mem_filter ltn_ord (@passesE R) at_indexE met.
by apply: (@entry_listed R); apply: contraTneq met => ->.
Qed.

Lemma all_successors c (P : pred nat) :
  all P (states_where Positive c) = [forall s : 'I_m, (0 < entry c s :> R) ==> P s].
Proof.
rewrite -[LHS]negbK -has_predC has_states /= ?ltxx // negb_exists.
by apply: eq_forallb => s; rewrite negb_and negbK implybE.
Qed.

Lemma expectationE c f : value (expectation c f) = \sum_(s < m) entry c s * value (f s) :> R.
Proof.
rewrite value_sum big_map big_filter big_mkcond /entry.
under [RHS]eq_bigr do rewrite -mulrA mulr_suml big_mkcond.
rewrite exchange_big; apply: eq_bigr => t _; case: ltnP => [below|above].
  rewrite (@sum_single _ _ _ (Ordinal below)) ?eqxx ?value_product ?mulrA // => s other.
  by rewrite eq_sym ifN.
by rewrite big1 // => s _; rewrite gtn_eqF // (leq_trans _ above).
Qed.

Lemma is_stochasticP (G : game R n) : represents (chance G) -> is_stochastic -> stochastic G.
Proof.
move=> held /eachP fits s k; have /(all_nthP zero_vector) /(_ k) := fits s.
rewrite (block_size held) (@passesE R) expectationE has_states /= ?ltxx //.
move=> /(_ (ltn_ord k)) /andP [/existsPn nonneg /eqP total].
split=> [t|]; first by have := nonneg t; rewrite andbT -leNgt (block_entry held).
by rewrite -value_one -total; apply: eq_bigr => t _; rewrite (block_entry held) value_one mulr1.
Qed.

Lemma fits_actionE v G (b : nat -> extended fraction) (bound : 'I_m -> extended R)
    (rank wait : nat -> nat) (s : 'I_m) (k : 'I_(n s)) :
  shows v G -> (forall t, bound t = extended_value (b t)) ->
  fits_action v b rank wait s k (nth zero_vector (block a s) k) = action_fits G bound rank wait k.
Proof.
move=> [held rewardE _ _ _ endlessE] boundE; rewrite /fits_action /action_fits.
set c := nth _ _ _; have entryE (t : 'I_m) : entry c t = chance G s t k := block_entry held t k.
have infiniteE t : is_infinite (bound t) = is_infinite (b t) by rewrite boundE; case: (b t).
have liveE t : is_live (bound t) = is_live (b t) by rewrite boundE; case: (b t).
have baseE t : finite_part 0 (bound t) = value (finite_part zero (b t)).
  by rewrite boundE; case: (b t); rewrite /= ?value_zero.
have someE (P : pred nat) (Q : pred 'I_m) : (forall t : 'I_m, P t = Q t) ->
    has P (states_where Positive c) = [exists t, (0 < chance G s t k) && Q t].
  by move=> same; rewrite has_states /= ?ltxx //; apply: eq_existsb => t; rewrite entryE same.
have everyE (P : pred nat) (Q : pred 'I_m) : (forall t : 'I_m, P t = Q t) ->
    all P (states_where Positive c) = [forall t, (0 < chance G s t k) ==> Q t].
  by move=> same; rewrite all_successors; apply: eq_forallb => t; rewrite entryE same.
have driftE :
    value (minus (expectation c (fun t => finite_part zero (b t))) (finite_part zero (b s))) =
    drift G (fun t => finite_part 0 (bound t)) s k.
  rewrite value_minus expectationE -baseE; congr (_ - _).
  by apply: eq_bigr => t _; rewrite entryE baseE.
rewrite !(@passesE R) value_plus driftE rewardE endlessE -baseE -infiniteE /meets.
rewrite (everyE _ (fun t => is_live (bound t))) //.
rewrite (someE (fun t => wait t < wait s)%N _ (fun=> erefl)).
rewrite (someE (fun t => is_infinite (b t)) (fun t => is_infinite (bound t))) //.
pose alike t := is_infinite (bound t) == is_infinite (bound s).
rewrite (someE _ (fun t => alike t && (rank t < rank s)%N)).
  rewrite (everyE _ (fun t => alike t && (rank t == rank s))) //.
all: by move=> t; rewrite negb_add -infiniteE.
Qed.

Lemma keeps_promise_sound v G (b : nat -> extended fraction) (bound : 'I_m -> extended R)
    positions r k :
  Num.archimedean_axiom R -> shows v G -> stochastic G -> picks positions k ->
  (forall t, bound t = extended_value (b t)) -> keeps_promise v b positions r -> secures G k bound.
Proof.
move=> archimedes shown probabilities chosen boundE /eachP kept.
apply: (@ranks_secure _ _ _ G k bound (get (array 0%N (ranks r))) (get (array 0%N (waits r))))
  => // s.
  move=> stopped; have := kept s; rewrite (shows_stops shown) stopped boundE.
  by case: (b s) => // x; rewrite (@passesE R) /= (shows_payoff shown) => /eqP ->.
move=> c /and3P [live /negbTE going may]; rewrite -(fits_actionE _ _ _ shown boundE).
have := kept s; rewrite (shows_stops shown) going (block_size (shows_chance shown)).
have -> : is_live (b s) by move: live; rewrite boundE; case: (b s).
by move=> /each_rowP /(_ c) /implyP; apply; rewrite (shows_mine shown) get_array -chosen.
Qed.

End Checks.

Lemma shows_model R g :
  @shows (prepare (transitions g)) R _ (view_of (prepare (transitions g)) g) (game_of R g).
Proof.
have held := prepare_represents R (problem_of (OfModel g)).
have rewardE s k :
    get (get (array (constant zero) (map (array zero) (rewards g))) s) k =
      nth zero (nth [::] (rewards g) s) k.
  by rewrite get_array; elim: (rewards g) s => [|row rows IH] [|s]; rewrite /= ?get_array ?nth_nil.
split=> //= [s k|s|s|s|]; rewrite ?rewardE ?get_set ?negb_eqb //.
  by case: (goal g); first case: ifP; rewrite ?value_one ?value_zero.
pose outcome (none_negative none_positive : bool) :=
  if none_negative then Won else if none_positive || maximise g then Lost else Won.
rewrite !eachE; case: (goal g) => //; apply: (congr2 outcome); apply: eq_forallb => s.
all: rewrite !get_set (block_size held) eachE; congr (_ || _).
all: by apply: eq_forallb => k; rewrite /= rewardE (@passesE R).
Qed.

Lemma check_values_sound R g lower upper policy below above (a := prepare (transitions g)) :
  is_stochastic a -> check_values a g lower upper policy below above = None ->
  stochastic (game_of R g) /\ exists2 k, picks policy k & Num.archimedean_axiom R ->
    secures (game_of R g) k (bound R lower) /\ concedes (game_of R g) k (bound R upper).
Proof.
have shown := shows_model R g; move/(is_stochasticP (shows_chance shown)) => probabilities.
apply: required => /(is_basisP (shows_chance shown)) [k chosen].
apply: required => from_below; apply: required => from_above _; split=> //.
exists k => // archimedes.
split.
  apply: (keeps_promise_sound archimedes shown _ chosen _ from_below) => // s.
  by rewrite get_array.
apply: (keeps_promise_sound archimedes (shows_other shown) _ chosen _ from_above) => // s.
by rewrite /= get_array /bound; case: nth => //= x; rewrite value_negative.
Qed.
