(** Fractions of binary integers, and their values in an ordered field. They are reduced only on
    request, since a gcd costs far more than a product. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssrint ssrZ zify.
From Zform Require Export Basics Certificate Statements Tables.

Definition plus x y :=
  Fraction (Z.add (Z.mul (num x) (Zpos (den y))) (Z.mul (num y) (Zpos (den x))))
           (Pos.mul (den x) (den y)).
Definition minus x y := plus x (negative y).
Definition less_equal x y := Z.leb (Z.mul (num x) (Zpos (den y))) (Z.mul (num y) (Zpos (den x))).
Definition equal x y := Z.eqb (Z.mul (num x) (Zpos (den y))) (Z.mul (num y) (Zpos (den x))).

Definition reduce x :=
  let g := Z.gcd (num x) (Zpos (den x)) in
  Fraction (Z.div (num x) g) (Z.to_pos (Z.div (Zpos (den x)) g)).

(** What the checker asks of a number. *)
Inductive test :=
  | Positive | Nonnegative | Zero | Nonpositive | Negative
  | AtMost of fraction | AtLeast of fraction | Equal of fraction.

Definition passes (t : test) x :=
  match t with
  | Positive => ~~ less_equal x zero
  | Nonnegative => less_equal zero x
  | Zero => equal x zero
  | Nonpositive => less_equal x zero
  | Negative => ~~ less_equal zero x
  | AtMost y => less_equal x y
  | AtLeast y => less_equal y x
  | Equal y => equal x y
  end.
Definition all_are t := all (passes t).
Definition some_is t := has (passes t).

Section Values.
Context {R : realFieldType}.
Local Notation of_Z := (@of_Z R).
Local Notation value := (@value R).

Lemma of_Z_add a b : of_Z (Z.add a b) = of_Z a + of_Z b.
Proof. by rewrite /Statements.of_Z -intrD -rmorphD. Qed.

Lemma of_Z_opp a : of_Z (Z.opp a) = - of_Z a.
Proof. by rewrite /Statements.of_Z -mulrNz -rmorphN. Qed.

Lemma of_Z_mul a b : of_Z (Z.mul a b) = of_Z a * of_Z b.
Proof. by rewrite /Statements.of_Z -intrM -rmorphM. Qed.

Lemma of_Z_leb a b : Z.leb a b = (of_Z a <= of_Z b).
Proof. by rewrite ler_int; lia. Qed.

Lemma of_Z_eqb a b : Z.eqb a b = (of_Z a == of_Z b).
Proof. by rewrite eqr_int; lia. Qed.

Lemma of_Z0 : of_Z Z0 = 0. Proof. by []. Qed.
Lemma of_Z1 : of_Z (Zpos xH) = 1. Proof. by []. Qed.

Lemma of_pos_mul a b : of_Z (Zpos (Pos.mul a b)) = of_Z (Zpos a) * of_Z (Zpos b).
Proof. by rewrite -of_Z_mul. Qed.

Lemma of_pos_gt0 a : 0 < of_Z (Zpos a).
Proof. by rewrite ltNge -of_Z0 -of_Z_leb. Qed.

Lemma of_pos_neq0 a : of_Z (Zpos a) != 0.
Proof. by rewrite gt_eqF // of_pos_gt0. Qed.

Lemma value_zero : value zero = 0. Proof. exact: mul0r. Qed.
Lemma value_one : value one = 1. Proof. exact: divr1. Qed.

Lemma value_plus x y : value (plus x y) = value x + value y.
Proof. by rewrite [RHS]addf_div ?of_pos_neq0 // -!of_Z_mul -of_Z_add. Qed.

Lemma value_negative x : value (negative x) = - value x.
Proof. by rewrite -mulNr -of_Z_opp. Qed.

Lemma value_minus x y : value (minus x y) = value x - value y.
Proof. by rewrite value_plus value_negative. Qed.

Lemma value_product x y : value (product x y) = value x * value y.
Proof. by rewrite [RHS]mulf_div -!of_Z_mul. Qed.

Lemma less_equalE x y : less_equal x y = (value x <= value y).
Proof.
rewrite /less_equal of_Z_leb !of_Z_mul ler_pdivr_mulr ?of_pos_gt0 //.
by rewrite mulrAC ler_pdivl_mulr ?of_pos_gt0.
Qed.

Lemma equalE x y : equal x y = (value x == value y).
Proof. by rewrite eq_le -!less_equalE /equal /less_equal; lia. Qed.

Lemma value_reduce x : value (reduce x) = value x.
Proof.
apply/eqP; rewrite -equalE; case: x => a d; rewrite /equal /reduce /num /den.
have := Z.gcd_divide_l a (Zpos d); have := Z.gcd_divide_r a (Zpos d).
have := Z.gcd_nonneg a (Zpos d); move: (Z.gcd _ _) => g nonneg [d' split_d] [a' ->].
by rewrite split_d !Z.div_mul ?Z2Pos.id; nia.
Qed.

Lemma least_multipleP ds t :
  (t < size ds)%N -> Z.divide (Zpos (nth xH ds t)) (Zpos (least_multiple ds)).
Proof.
elim: ds t => // d ds IH t below; set rest := Zpos (least_multiple ds).
rewrite [Zpos (least_multiple (_ :: _))](Z2Pos.id (Z.lcm (Zpos d) rest)); last first.
  by have := Z.lcm_nonneg (Zpos d) rest; have := Z.lcm_eq_0 (Zpos d) rest; lia.
case: t below => [_|t /IH divides]; first exact: Z.divide_lcm_l.
exact/(Z.divide_trans _ _ _ divides)/Z.divide_lcm_r.
Qed.

Lemma numerator_overE d x :
  Z.divide (Zpos (den x)) (Zpos d) -> of_Z (numerator_over d x) / of_Z (Zpos d) = value x.
Proof.
case=> r multiple; have := of_pos_neq0 d.
rewrite /numerator_over multiple Z.div_mul // !of_Z_mul mulf_eq0 => /norP [nonzero _].
by rewrite invfM mulrA mulfK.
Qed.

Lemma value_sum s : value (sum s) = \sum_(x <- s) value x.
Proof.
rewrite /sum; have := @least_multipleP (map den s); move: (least_multiple _) => d.
elim: s => [_|x s IH divides]; first by rewrite big_nil; apply: mul0r.
rewrite big_cons -IH => [|t]; last exact: (divides t.+1).
by rewrite -(numerator_overE (divides 0%N isT)) -mulrDl -of_Z_add.
Qed.

Definition meets (t : test) (x : R) : bool :=
  match t with
  | Positive => 0 < x
  | Nonnegative => 0 <= x
  | Zero => x == 0
  | Nonpositive => x <= 0
  | Negative => x < 0
  | AtMost y => x <= value y
  | AtLeast y => value y <= x
  | Equal y => x == value y
  end.

Lemma passesE t x : passes t x = meets t (value x).
Proof. by case: t => * /=; rewrite ?less_equalE ?equalE ?value_zero -?ltNge. Qed.

(** The list s holds the numbers f 0, …, f (r − 1). *)
Definition lists r (s : seq fraction) (f : 'I_r -> R) :=
  size s = r /\ forall k : 'I_r, value (nth zero s k) = f k.

Section Lists.
Variables (r : nat) (s : seq fraction) (f : 'I_r -> R).
Hypothesis listed : lists s f.

Lemma listed_all t : all_are t s -> forall k, meets t (f k).
Proof. by case: listed => length at_k /(all_nthP zero) ok k; rewrite -at_k -passesE ok ?length. Qed.

Lemma listed_some t : some_is t s -> exists k, meets t (f k).
Proof.
case: listed => length at_k /(has_nthP zero) [k]; rewrite length => below ok.
by exists (Ordinal below); rewrite -at_k -passesE.
Qed.

Lemma listed_sum : value (sum s) = \sum_k f k.
Proof.
by case: listed => length at_k; rewrite value_sum (big_nth zero) length big_mkord; apply: eq_bigr.
Qed.

Lemma listed_scaled x : lists [seq product x y | y <- s] (fun k => value x * f k).
Proof.
case: listed => length at_k; split=> [|k]; first by rewrite size_map.
by rewrite (nth_map zero) ?length // value_product at_k.
Qed.

Lemma listed_as g : f =1 g -> lists s g.
Proof. by case: listed => length at_k same; split=> // k; rewrite at_k. Qed.

End Lists.

Lemma lists_mkseq r (g : nat -> fraction) (f : 'I_r -> R) :
  (forall k : 'I_r, value (g k) = f k) -> lists (mkseq g r) f.
Proof. by split=> [|k]; rewrite ?size_mkseq ?nth_mkseq. Qed.

End Values.

Global Opaque plus negative minus product reduce numerator_over sum less_equal equal.
Arguments passes : simpl never.
