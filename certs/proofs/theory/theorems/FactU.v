(** The uniqueness in Fact U: under the P-property there is at most one solution, and X̄ is unique
    up to positive factors of its rows. In both cases the difference of two keeps no sign. *)
From Zform Require Import Basics FactS.

Section FactU.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat} (A : block_matrix R n).
Hypothesis P : P_property A.

Lemma crossing_rows_equal (v v' : 'rV_m) :
  (forall j, (exists k, (v' *m A j) 0 k <= (v *m A j) 0 k) /\
             (exists k, (v *m A j) 0 k <= (v' *m A j) 0 k)) -> v = v'.
Proof.
move=> cross; apply/eqP; rewrite -subr_eq0; apply/negPn/negP => /(P_keeps_sign P) [j].
have [[k above] [k' below]] := cross j.
by apply: (@keeps_no_sign _ _ _ A _ j k k');
  rewrite mulmxBl mxE [X in _ + X]mxE ?subr_ge0 ?subr_le0.
Qed.

Theorem solution_unique c reversed v v' :
  solution A c reversed v -> solution A c reversed v' -> v = v'.
Proof.
move=> solves solves'; apply: crossing_rows_equal => j.
have [/= signs [k /subr0_eq tight]] := solves j.
have [/= signs' [k' /subr0_eq tight']] := solves' j.
move: (signs k') (signs' k); rewrite /reduced_cost tight tight' !subr_le0 !subr_ge0.
by case: (reversed j); split; [exists k' | exists k | exists k | exists k'].
Qed.

Theorem Z_form_unique X X' : no_empty_block n -> Z_form (times X A) -> Z_form (times X' A) ->
  forall i, exists2 t, 0 < t & row i X' = t *: row i X.
Proof.
move=> nonempty [own nonpos zero] [own' nonpos' zero'] i; pose c := Ordinal (nonempty i).
pose t := times X' A i i c / times X A i i c; have t_pos : 0 < t by rewrite divr_gt0.
exists t => //; apply: crossing_rows_equal => j.
have scaledE k : (t *: row i X *m A j) 0 k = t * times X A j i k by rewrite -scalemxAl mxE row_mulE.
have [same|other] := eqVneq i j.
  by subst j; split; exists c; rewrite scaledE row_mulE divfK // gt_eqF.
have [k at_k] := zero i j other; have [k' at_k'] := zero' i j other.
split; [exists k' | exists k]; rewrite scaledE row_mulE -/(times X' A j).
  by rewrite at_k' pmulr_rle0 ?nonpos.
by rewrite at_k mulr0 nonpos'.
Qed.

End FactU.
