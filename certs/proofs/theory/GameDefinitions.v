(** Turn-based stochastic games without a discount, and what it means that a policy secures a value.
    A state is a block, and its actions are the block's columns. An MDP has just one player. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
From Zform Require Import Definitions.
Local Open Scope ring_scope.

Inductive extended (T : Type) := MinusInfinity | Finite of T | PlusInfinity.
Arguments MinusInfinity {T}.
Arguments Finite {T}.
Arguments PlusInfinity {T}.

(** The outcome of a play that has a chance of never stopping: its sum of rewards, −∞ or +∞. *)
Inductive endless_outcome := Summed | Lost | Won.

Definition infinitely_often (P : nat -> Prop) := forall N0, exists2 N, (N0 <= N)%N & P N.

Section Games.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat}.

Record game := Game {
  (** Action k of state s leads to state t with the probability [chance s t k]. *)
  chance : block_matrix R n;
  reward : forall s, 'I_(n s) -> R;
  stops : pred 'I_m;
  payoff : 'I_m -> R;
  maximiser : pred 'I_m;
  endless : endless_outcome
}.

Definition is_distribution {T : finType} (p : T -> R) := (forall x, 0 <= p x) /\ \sum_x p x = 1.
Definition stochastic (G : game) := forall s k, is_distribution (fun t => chance G s t k).

(** The strategies of both players together: the chance of each action, given the past. *)
Definition history := seq {s : 'I_m & 'I_(n s)}.
Definition strategy := history -> forall s, 'I_(n s) -> R.
Definition follows (G : game) (k : policy n) (sigma : strategy) :=
  forall h s,
    is_distribution (sigma h s) /\ (maximiser G s -> forall c, c != k s -> sigma h s c = 0).

Section Play.
Variables (G : game) (sigma : strategy).

(** The expectation of f at the state and action of step N, counting 0 if the play has stopped. *)
Fixpoint at_step N (f : forall s, 'I_(n s) -> R) (h : history) s : R :=
  if stops G s then 0 else
  \sum_k sigma h s k *
    if N is N'.+1 then \sum_t chance G s t k * at_step N' f (existT _ s k :: h) t else f s k.

Variable start : 'I_m.
Definition running N := at_step N (fun _ _ => 1) [::] start.
Definition ends :=
  forall epsilon, 0 < epsilon -> ~ infinitely_often (fun N => epsilon <= running N).

(** E[S_N]: the rewards of the first N steps, with the payoff if the play has stopped by then. *)
Definition gain N :=
  let paid s := if stops G s then payoff G s else 0 in
  let earned s k := reward G s k + \sum_t chance G s t k * paid t in
  paid start + \sum_(0 <= i < N) at_step i earned [::] start.

Definition outcome_reaches x :=
  let in_the_limit := ~ infinitely_often (fun N => gain N < x) in
  match endless G with
  | Summed => in_the_limit
  | Lost => ends /\ in_the_limit
  | Won => ends -> in_the_limit
  end.

End Play.

Definition lies_below (x : R) (b : extended R) :=
  match b with MinusInfinity => false | Finite y => x < y | PlusInfinity => true end.

(** If the maximiser follows k, then whatever the minimiser does, the outcome from s is at least
    b_s. For a sum of rewards that means its lower limit. *)
Definition secures (G : game) (k : policy n) (b : 'I_m -> extended R) :=
  forall sigma s x, follows G k sigma -> lies_below x (b s) -> outcome_reaches G sigma s x.

(** The game as the minimiser sees it. *)
Definition opposite (G : game) :=
  Game (chance G) (fun s k => - reward G s k) (stops G) (fun s => - payoff G s)
       (fun s => ~~ maximiser G s)
       (match endless G with Summed => Summed | Lost => Won | Won => Lost end).
Definition negated (b : extended R) :=
  match b with
  | MinusInfinity => PlusInfinity | Finite y => Finite (- y) | PlusInfinity => MinusInfinity
  end.
Definition concedes (G : game) (k : policy n) (b : 'I_m -> extended R) :=
  secures (opposite G) k (fun s => negated (b s)).

End Games.

Arguments game R {m} n.
