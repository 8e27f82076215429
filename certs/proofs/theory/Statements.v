(** What each claim says, in the terms of Definitions.v, over any ordered field R. *)
From Coq Require Import BinNums.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint zmodp matrix ssrZ.
From Zform Require Import Definitions GameDefinitions Certificate Reduction.
Local Open Scope ring_scope.

Section Numbers.
Context {R : realFieldType}.

Definition of_Z (z : Z) : R := (int_of_Z z)%:~R.
Definition value (x : fraction) : R := of_Z (num x) / of_Z (Zpos (den x)).

(** An index that is not listed has the entry 0. The format lists none twice. *)
Definition entry (v : vector) (i : nat) : R :=
  (\sum_(t <- terms v | t.1 == i) of_Z t.2) / of_Z (Zpos (common_den v)).
Definition column_entry (c : column) (i : nat) : R := \sum_(t <- c | t.1 == i) value t.2.

Definition as_row {m} v : 'rV_m := \row_i entry v i.
Definition as_column {m} v : 'cV_m := \col_i entry v i.
Definition as_matrix {m} rows : 'M_m := \matrix_(i, j) entry (nth zero_vector rows i) j.

(** The X of a claim. The claims before it are listed from the latest back. *)
Definition transform_matrix {m} (earlier : seq claim) (x : transform) : 'M_m :=
  match x with
  | Identity => 1%:M
  | EarlierZForm => as_matrix (odflt [::] (latest_z_form earlier))
  | Given rows => as_matrix rows
  end.

End Numbers.

Definition picks {m} {n : 'I_m -> nat} (positions : seq nat) (k : policy n) :=
  forall j : 'I_m, k j = nth 0%N positions j :> nat.

Section Claims.
Variable R : realFieldType.

Definition widths (p : problem) (j : 'I_(size (blocks p))) := size (nth [::] (blocks p) j).
Definition matrix_of (p : problem) : block_matrix R (widths p) :=
  fun j => \matrix_(i, k) column_entry (nth [::] (nth [::] (blocks p) j) k) i.
Definition costs_of {m} {n : 'I_m -> nat} (c : seq (seq fraction)) : block_row R n :=
  fun j => \row_k value (nth zero (nth [::] c j) k).

Definition lcp_M (l : lcp) : 'M[R]_(size (m_rows l), size (sizes l)) :=
  \matrix_(i, j) column_entry (nth [::] (m_rows l) i) j.
Definition lcp_q (l : lcp) : 'cV[R]_(size (m_rows l)) := \col_i value (nth zero (q_entries l) i).
Definition solves_lcp (l : lcp) (z : 'cV_(size (sizes l))) :=
  let row_numbers := reshape (sizes l) (iota 0 (size (m_rows l))) in
  LCP_solution (lcp_M l) (lcp_q l) (fun j i => (i : nat) \in nth [::] row_numbers j) z.

(** Under "until", never arriving is worth +∞ if no reward is negative, else −∞ if none is positive,
    and else the worse of the two. *)
Definition game_of (g : model) : game R (widths (problem_of (OfModel g))) :=
  let P := matrix_of (problem_of (OfModel g)) in
  let n := widths (problem_of (OfModel g)) in
  let reward s (k : 'I_(n s)) : R := value (nth zero (nth [::] (rewards g) s) k) in
  let stops s := (nat_of_ord s \in target g) || (nat_of_ord s \in avoid g) in
  let payoff s := if goal g is Reach then (nat_of_ord s \in target g)%:R else 0 in
  let all_rewards (test : pred R) := [forall s, stops s || [forall k, test (reward s k)]] in
  Game P reward stops payoff (fun s => (nat_of_ord s \in opponents g) != maximise g)
    (if goal g isn't Until then Summed
     else if all_rewards (fun r => 0 <= r) then Won
     else if all_rewards (fun r => r <= 0) || maximise g then Lost else Won).

Definition bound {m} (b : seq (extended fraction)) (s : 'I_m) : extended R :=
  match nth (Finite zero) b s with
  | MinusInfinity => MinusInfinity | Finite x => Finite (value x) | PlusInfinity => PlusInfinity
  end.

(** The bounds meet. Where a state is not known, they are the entry of v for its block, negated if
    the model maximises. *)
Definition holds_values (g : model) (r : reduction) lower upper {m} (v : 'rV[R]_m) :=
  forall s : 'I_(size (transitions g)), bound lower s = bound upper s /\
    ((s : nat) \notin known r -> exists2 j : 'I_m, j = block_of g (plan_of r lower) s :> nat &
       bound lower s = Finite (if maximise g then - v 0 j else v 0 j)).

Definition statement_about (s : subject) (p : problem) (earlier : seq claim) (c : claim) : Prop :=
  let A := matrix_of p in
  let X := transform_matrix earlier in
  let has_optimum X d := optimal (LP A) X (value d) /\ (hidden_K A <-> 0 < value d :> R) in
  match c with
  | ZForm x_bar =>
      Z_form (times (as_matrix x_bar) A) /\
      (P_property A -> forall Y, Z_form (times Y A) ->
         forall i, exists2 t, 0 < t & row i Y = t *: row i (as_matrix x_bar))
  | HiddenK x p => hidden_K_by A (X x) (as_row p) /\ P_property A
  | NotHiddenK d _ => ~ hidden_K A /\ optimum (LP A) (value d)
  | NStep b => n_step_vector A (as_column b)
  | LpExplicit x scaling d _ _ _ => has_optimum (diag_mx (as_row scaling) *m X x) d
  | ScalingLp scaling d _ _ =>
      optimal (scaling_LP (times (X EarlierZForm) A)) (as_row scaling) (value d) /\
      LP A (diag_mx (as_row scaling) *m X EarlierZForm) (value d)
  | LpCompact scaling d => hidden_K A /\ has_optimum (diag_mx (as_row scaling) *m X EarlierZForm) d
  | LpBounds _ _ _ d_lower d_upper =>
      [/\ hidden_K A, exists Y, LP A Y (value d_lower) & at_most (LP A) (value d_upper)]
  | LpSquare => optimum (LP A) 1
  | NotP _ bases =>
      [/\ ~ P_property A, ~ hidden_K A, optimum (LP A) 0
        & forall t, (t < size bases)%N ->
            let: (positions, det) := nth ([::], zero) bases t in
            exists2 k, picks positions k & \det (basis A k) = value det]
  | SignPreserving y block positive =>
      forall j : 'I_(size (blocks p)), block = None \/ block = Some (j : nat) ->
      forall k, if positive then 0 < (as_row y *m A j) 0 k else (as_row y *m A j) 0 k < 0
  | Solution v policy =>
      exists2 c, costs p = Some c &
      let solves := solution A (costs_of c) (fun j => (j : nat) \in reversed p) in
      [/\ solves (as_row v), P_property A -> forall u, solves u -> u = as_row v
        & forall positions, policy = Some positions ->
            exists2 k, picks positions k
              & forall j, reduced_cost A (costs_of c) (as_row v) j (k j) = 0]
  | LcpSolution z w =>
      exists2 l, s = OfLcp l &
      solves_lcp l (as_column z) /\ as_column w = lcp_q l + lcp_M l *m as_column z
  | NoSolution _ => exists2 l, s = OfLcp l & forall z, ~ solves_lcp l z
  | ValueBounds lower upper policy _ _ =>
      exists2 g, s = OfModel g & stochastic (game_of g) /\
      exists2 k, picks policy k & Num.archimedean_axiom R ->
        secures (game_of g) k (bound lower) /\ concedes (game_of g) k (bound upper)
  | Reduction r =>
      let: (lower, upper) := latest_bounds earlier in
      let solves := solution A (costs_of (odflt [::] (costs p))) (fun=> false) in
      has is_values earlier /\ exists2 g, s = OfModel g & exists v,
        [/\ solves v, P_property A -> forall u, solves u -> u = v & holds_values g r lower upper v]
  end.

Definition statement s earlier c := statement_about s (problem_after s (c :: earlier)) earlier c.

End Claims.
