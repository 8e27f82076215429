(** The check of a `reduction` after exact values. It tests that they solve the reduced problem, and
    the proof rests on that alone. The four conditions of docs/certificates.md are tested too, so
    that this accepts no more than any other verifier. *)
From Coq Require Import BinNums.
From Zform Require Export Reduction.
From Zform Require Import Solutions Values Verdicts Matrix.

(** [plan_of], [block_of] and [reduced_problem], with tables in place of searches. *)
Definition quick_plan r values :=
  let: (states, first) := (set_of (known r), array 0%N (firsts r)) in
  let: (value, left_out) := (array (Finite zero) values, set_of (dropped r)) in
  Plan (get states) (get first) (get value) (get left_out).

Definition places (s : seq nat) := gather (fun j _ => j) (size s) (rev (zip s (iota 0 (size s)))).

Definition quick_problem g p :=
  let heads := leaders g p in
  let place := places heads in
  let kept := [seq (first_of p (owner a), a) | a <- actions g & is_kept p a] in
  let by_first := gather cons [::] (rev kept) in
  problem_from g p (fun s => get place (first_of p s)) (map (get by_first) heads).

Definition same_bound (x y : extended fraction) :=
  match x, y with
  | Finite x, Finite y => equal x y
  | MinusInfinity, MinusInfinity | PlusInfinity, PlusInfinity => true
  | _, _ => false
  end.

Section Checks.
Variables (g : model) (r : reduction) (p : plan).
Local Notation states := (size (transitions g)).

Definition check_conditions :=
  let stops := set_of (target g ++ avoid g) in
  let is_sure x := if goal g is Reach then passes (Equal one) x else false in
  require eqn (size (opponents g)) 0 else "the model is a game";
  require each states (fun s =>
    if is_known p s then passes Zero (finite_value p s) || is_sure (finite_value p s)
    else is_finite p s && ~~ get stops s)
  else "a known state has another value than 0, 1 or infinity, or a state must be known";
  let open := [seq a <- actions g | ~~ is_known p (owner a)] in
  let free := [seq a <- open | passes Zero (earned a) && is_inner p a] in
  let steps := [seq (owner a, t.1) | a <- free, t <- moves a] in
  let: (down, up) := (array 0%N (toward r), array 0%N (away r)) in
  let leads_back := set_of [seq e.1 | e <- steps & (get down e.2 < get down e.1)%N] in
  let is_reached := set_of [seq e.2 | e <- steps & (get up e.1 < get up e.2)%N] in
  require each states (fun s => eqn (first_of p s) s || get leads_back s && get is_reached s)
  else "a state is not shown to share an end component without reward with its first";
  require (if goal g is Until then true else ~~ has (passes Zero \o finite_value p \o owner) free)
  else "to idle may be optimal";
  let margin a :=
    let worth := sum (earned a :: [seq product t.2 (finite_value p t.1) | t <- moves a]) in
    as_cost g (minus worth (finite_value p (owner a))) in
  require all (passes Positive \o margin)
              [seq a <- open | is_dropped p (serial a) && all (is_finite p \o fst) (moves a)]
  else "an action is dropped, but may be optimal";
  None.

(** [a] and [c] are the matrix and the costs of the reduced problem. *)
Definition check_reduction upper a (c : seq (seq fraction)) :=
  let: (high, heads, costs) := (array (Finite zero) upper, leaders g p, array [::] c) in
  let v := array zero [seq as_cost g (finite_value p s) | s <- heads] in
  let place := places heads in
  require each states (fun s => same_bound (value_of p s) (get high s))
  else "the values are not exact";
  first_check check_conditions;
  require each states (fun s =>
    let j := get place (first_of p s) in
    is_known p s || (j < height a)%N && same_bound (value_of p s) (Finite (as_cost g (get v j))))
  else "the states of a block have several values";
  require each (height a) (fun j =>
    let reduced := differences (get costs j) [seq expectation a k (get v) | k <- block a j] in
    all_are Nonnegative reduced && some_is Zero reduced)
  else "the values do not solve the reduced problem";
  None.

End Checks.

Lemma get_places s i : get (places s) i = index i s.
Proof.
rewrite get_gather revK -[RHS]add0n -{1}[size s]add0n.
elim: s 0%N => //= j s IH n; case: eqP => _ /=; first by rewrite addn0.
by rewrite -!addSnnS.
Qed.

Section Plans.
Variables (g : model) (r : reduction) (values : seq (extended fraction)).
Let p := quick_plan r values.
Let q := plan_of r values.

Let knownE s : is_known p s = is_known q s. Proof. exact: get_set. Qed.
Let firstE s : first_of p s = first_of q s. Proof. exact: get_array. Qed.
Let valueE s : value_of p s = value_of q s. Proof. exact: get_array. Qed.
Let droppedE k : is_dropped p k = is_dropped q k. Proof. exact: get_set. Qed.

Lemma quick_leaders : leaders g p = leaders g q.
Proof. by apply: eq_filter => s; rewrite knownE firstE. Qed.

Lemma quick_block s : get (places (leaders g p)) (first_of p s) = block_of g q s.
Proof. by rewrite get_places quick_leaders firstE. Qed.

Lemma quick_kept a : is_kept p a = is_kept q a.
Proof.
rewrite /is_kept knownE droppedE; congr [&& _, _, ~~ _ & _]; apply: eq_all => t.
  by rewrite knownE !firstE.
by rewrite /comp /is_finite valueE.
Qed.

Lemma quick_problemE : quick_problem g p = reduced_problem g q.
Proof.
rewrite /quick_problem /reduced_problem.
set kept := map (get _) _; set kept' := map _ (leaders g q).
have <- : kept = kept'.
  rewrite /kept quick_leaders; apply: eq_map => s; rewrite get_gather revK.
  elim: (actions g) => // a rest IH; rewrite [RHS]/= -[q in RHS]/q -IH [filter _ (a :: _)]/=.
  by rewrite quick_kept; case: is_kept => //=; rewrite get_array; case: eqP.
case: kept => // one more; congr (Problem _ (Some _) _); apply/eq_map/eq_map => a.
  rewrite /column_of quick_block; under eq_filter do rewrite knownE.
  by under eq_map do rewrite quick_block.
rewrite /cost_of /finite_value; under eq_filter do rewrite knownE.
by under eq_map do rewrite valueE.
Qed.

End Plans.

Section Soundness.
Variable R : realFieldType.

Lemma same_boundP x y : same_bound x y -> extended_value R x = extended_value R y.
Proof. by case: x y => [|x|] [|y|] //=; rewrite (@equalE R) => /eqP ->. Qed.

Lemma check_reduction_sound g r lower upper a c n (A : block_matrix R n) :
  @represents R a n A -> check_reduction g r (quick_plan r lower) upper a c = None ->
  exists2 v, solution A (costs_of R c) (fun=> false) v & holds_values R g r lower upper v.
Proof.
move=> held; rewrite /check_reduction; set v := array zero _.
apply: required => /eachP exact; case: check_conditions => //.
apply: required => /eachP spread; apply: required => /eachP solves _.
exists (\row_j value (get v j)) => [reduced j|s].
  suff listed : lists (differences (get (array [::] c) j)
                                   [seq expectation a k (get v) | k <- block a j]) (reduced j).
    case/andP: (solves j) => /(listed_all listed) signs /(listed_some listed) [k /eqP tight].
    by split; last exists k.
  rewrite get_array; apply: lists_reduced_costs.
  split=> [|k]; first by rewrite size_map (block_size held).
  rewrite (nth_map zero_vector) ?(block_size held) // expectationE mxE.
  by apply: eq_bigr => i _; rewrite (block_entry held) mxE mulrC.
split; first by have /same_boundP := exact s; rewrite /= !get_array.
move=> /negbTE unknown; have := spread s; rewrite quick_block /= get_set unknown get_array.
case/andP => below /same_boundP same; exists (Ordinal below) => //.
by rewrite mxE [LHS]same /as_cost /=; case: maximise; rewrite ?value_negative.
Qed.

End Soundness.
