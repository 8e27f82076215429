(** The problem that a `reduction` defines: an MDP without the states of known value, and with some
    end components merged. Entries of a column that have one index add up. *)
From Coq Require Import BinInt.
From mathcomp Require Import all_ssreflect.
From Zform Require Import GameDefinitions Certificate.

Record action := Action { serial : nat; owner : nat; earned : fraction; moves : column }.

(** All actions in their order, without their moves of probability 0. *)
Definition actions (g : model) :=
  let numbered {T} (s : seq T) := zip (iota 0 (size s)) s in
  let owned := [seq (s.1, c) | s <- numbered (transitions g), c <- s.2] in
  let earnings := flatten (rewards g) ++ nseq (size owned) zero in
  [seq let: (k, (s, c, r)) := a in Action k s r [seq t <- c | ~~ Z.eqb (num t.2) Z0]
  | a <- numbered (zip owned earnings)].

(** What the claim and the values say of each state, and of each action. *)
Record plan := Plan {
  is_known : nat -> bool;
  first_of : nat -> nat;
  value_of : nat -> extended fraction;
  is_dropped : nat -> bool
}.

Section Columns.
Variables (g : model) (p : plan).

Definition is_finite s := if value_of p s is Finite _ then true else false.
Definition finite_value s := if value_of p s is Finite x then x else zero.
Definition is_inner a :=
  all (fun t => ~~ is_known p t.1 && eqn (first_of p t.1) (first_of p (owner a))) (moves a).
Definition is_kept a :=
  [&& ~~ is_known p (owner a), ~~ is_dropped p (serial a), ~~ is_inner a
    & all (is_finite \o fst) (moves a)].

(** There is a block for each of these states. *)
Definition leaders :=
  [seq s <- iota 0 (size (transitions g)) | ~~ is_known p s && eqn (first_of p s) s].

Definition as_cost x := if maximise g then negative x else x.
Definition cost_of a :=
  as_cost (sum (earned a :: [seq product t.2 (finite_value t.1) | t <- moves a & is_known p t.1])).
Definition column_of (block_of : nat -> nat) a :=
  (block_of (owner a), one)
    :: [seq (block_of t.1, negative t.2) | t <- moves a & ~~ is_known p t.1].

Definition problem_from block_of (kept : seq (seq action)) :=
  if kept is [::] then Problem [:: [:: [:: (0, one)]]] (Some [:: [:: zero]]) [::] else
  Problem (map (map (column_of block_of)) kept) (Some (map (map cost_of) kept)) [::].

Definition block_of s := index (first_of p s) leaders.
Definition reduced_problem :=
  problem_from block_of
    [seq [seq a <- actions g | is_kept a && (first_of p (owner a) == s)] | s <- leaders].

End Columns.

Definition plan_of (r : reduction) (values : seq (extended fraction)) :=
  Plan (fun s => s \in known r) (nth 0 (firsts r)) (nth (Finite zero) values)
       (fun k => k \in dropped r).

(** The problem that stands after these claims, which are listed from the latest back. *)
Fixpoint problem_after (s : subject) (claims : seq claim) :=
  match claims, s with
  | Reduction r :: before, OfModel g => reduced_problem g (plan_of r (latest_bounds before).1)
  | _ :: before, _ => problem_after s before
  | [::], _ => problem_of s
  end.
