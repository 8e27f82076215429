(** A certificate as data, with the keys of docs/certificates.md. All indices count from 0. *)
From Coq Require Import BinInt.
From mathcomp Require Import ssreflect seq.
From Zform Require Import GameDefinitions.

Record fraction := Fraction { num : Z; den : positive }.

(** The lists pair indices with entries. A matrix is the list of its rows. *)
Record vector := Vector { common_den : positive; terms : seq (nat * Z) }.
Definition column := seq (nat * fraction).
Record basic_vector := BasicVector { positions : seq nat; values : vector }.

(** The columns and their costs come block by block. *)
Record problem := Problem {
  blocks : seq (seq column);
  costs : option (seq (seq fraction));
  reversed : seq nat
}.

(** Block j has the next [sizes]_j of the rows. *)
Record lcp := Lcp { sizes : seq nat; m_rows : seq column; q_entries : seq fraction }.

(** The actions and their rewards come state by state. *)
Inductive objective := Reach | Until | Total.
Record model := Model {
  transitions : seq (seq column);
  rewards : seq (seq fraction);
  maximise : bool;
  opponents : seq nat;
  goal : objective;
  target : seq nat;
  avoid : seq nat
}.

Inductive subject := OfProblem of problem | OfLcp of lcp | OfModel of model.

(** The key [x]: absent, "z-form", or a matrix. *)
Inductive transform := Identity | EarlierZForm | Given of seq vector.

Inductive node := Split of nat | Leaf of vector.
Record ranking := Ranking { ranks : seq nat; waits : seq nat }.

Record reduction := Reduced {
  known : seq nat; firsts : seq nat; dropped : seq nat; toward : seq nat; away : seq nat
}.

Inductive claim :=
  | ZForm (x_bar : seq vector)
  | HiddenK (x : transform) (p : vector)
  | NotHiddenK (d : fraction) (w : basic_vector)
  | NStep (b : vector)
  | LpExplicit (x : transform) (scaling : vector) (d : fraction) (w : basic_vector)
      (y : seq basic_vector) (uses : seq nat)
  | ScalingLp (scaling : vector) (d : fraction) (w y : basic_vector)
  | LpCompact (scaling : vector) (d : fraction)
  | LpBounds (x : transform) (scaling : vector) (row : nat) (d_lower d_upper : fraction)
  | LpSquare
  | NotP (y : vector) (bases : seq (seq nat * fraction))
  | SignPreserving (y : vector) (block : option nat) (positive : bool)
  | Solution (v : vector) (policy : option (seq nat))
  | LcpSolution (z w : vector)
  | NoSolution (tree : seq node)
  | ValueBounds (lower upper : seq (extended fraction)) (policy : seq nat) (below above : ranking)
  | Reduction (r : reduction).

Definition zero := Fraction Z0 xH.
Definition one := Fraction (Zpos xH) xH.
Definition zero_vector := Vector xH nil.

(** The arithmetic that the costs of a reduction need. Sums go over the least common denominator. *)
Definition negative x := Fraction (Z.opp (num x)) (den x).
Definition product x y := Fraction (Z.mul (num x) (num y)) (Pos.mul (den x) (den y)).
Definition least_multiple := foldr (fun a b => Z.to_pos (Z.lcm (Zpos a) (Zpos b))) xH.
Definition numerator_over d x := Z.mul (num x) (Z.div (Zpos d) (Zpos (den x))).
Definition sum (s : seq fraction) :=
  let d := least_multiple (map den s) in
  Fraction (foldr (fun x => Z.add (numerator_over d x)) Z0 s) d.

(** Block j of an LCP's problem is e_j at the cost 0, and then its rows at the costs q. Of a model,
    A is the matrix of probabilities; the checker accepts no claim about that but [ValueBounds]. *)
Definition problem_of (s : subject) :=
  match s with
  | OfProblem p => p
  | OfLcp (Lcp sizes rows q) =>
      let numbered := zip (iota 0 (size sizes)) (reshape sizes rows) in
      Problem [seq [:: (fst b, one)] :: snd b | b <- numbered]
              (Some [seq zero :: c | c <- reshape sizes q]) nil
  | OfModel g => Problem (transitions g) None nil
  end.

(** The X̄ of the first [ZForm] among claims that are listed from the latest back. *)
Fixpoint latest_z_form (earlier : seq claim) :=
  match earlier with
  | ZForm x_bar :: _ => Some x_bar
  | _ :: before => latest_z_form before
  | nil => None
  end.

(** Likewise the lower and upper bounds of the first [ValueBounds]. *)
Fixpoint latest_bounds (earlier : seq claim) :=
  match earlier with
  | ValueBounds lower upper _ _ _ :: _ => (lower, upper)
  | _ :: before => latest_bounds before
  | nil => (nil, nil)
  end.

Definition is_values c := if c is ValueBounds _ _ _ _ _ then true else false.
