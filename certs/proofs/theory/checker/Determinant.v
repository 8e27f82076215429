(** Determinants by Bareiss's elimination. Each division is tested to be exact, so that the proof
    need not show that it always is. *)
From Coq Require Import ZArith.
From mathcomp Require Import zify.
From Zform Require Import Matrix.

(** pivot·row − factor·top, on the first [length] entries. *)
Fixpoint cross length pivot factor (row top : seq Z) :=
  if length isn't length'.+1 then [::] else
  Z.add (Z.mul pivot (head Z0 row)) (Z.opp (Z.mul factor (head Z0 top)))
    :: cross length' pivot factor (behead row) (behead top).

Fixpoint bareiss size previous (rows : seq (seq Z)) : option Z :=
  if size isn't size'.+1 then Some previous else
  let i := find (fun row => ~~ Z.eqb (head Z0 row) Z0) rows in
  if (size' < i)%N then Some Z0 else
  let top := nth [::] rows i in
  let eliminated row := cross size' (head Z0 top) (head Z0 row) (behead row) (behead top) in
  let rest := map eliminated (take i rows ++ drop i.+1 rows) in
  if all (all (fun x => Z.eqb (Z.modulo x previous) Z0)) rest then
    omap (if odd i then Z.opp else id)
      (bareiss size' (head Z0 top) (map (map (Z.div^~ previous)) rest))
  else None.

Definition determinant m (rows : seq vector) :=
  let integers v := let x := unpack m v in mkseq (get (numerators x)) m in
  let scale := foldr (fun v => Pos.mul (common_den v)) xH rows in
  omap (Fraction^~ scale) (bareiss m (Zpos xH) (map integers rows)).

Section Soundness.
Variable R : realFieldType.
Local Notation of_Z := (@of_Z R).

(** Chiò's condensation, with the pivot in row i. *)
Lemma det_condensed s (M : 'M[R]_s.+1) i : \det M * M i 0 ^+ s = (-1) ^+ i * M i 0 *
  \det (\matrix_(r, c) (M i 0 * M (lift i r) (lift 0 c) - M (lift i r) 0 * M i (lift 0 c))).
Proof.
pose E := \matrix_(r, l) if l == i then (if r == i then 1 else - M r 0) else M i 0 *+ (r == l).
have lifted r : (lift i r == i) = false by rewrite eq_sym (negbTE (neq_lift _ _)).
have <- : \det E = M i 0 ^+ s.
  rewrite (expand_det_row _ i) (@sum_single _ _ _ i) => [|l /negbTE other]; last first.
    by rewrite mxE other eq_sym other mul0r.
  rewrite mxE eqxx mul1r /cofactor addnn -signr_odd odd_double mul1r -det_scalar.
  by congr (\det _); apply/matrixP => r l; rewrite !mxE lifted (inj_eq lift_inj).
have top c : (E *m M) i c = M i c.
  rewrite mxE (@sum_single _ _ _ i) => [|l /negbTE other]; first by rewrite mxE eqxx mul1r.
  by rewrite mxE other eq_sym other mul0r.
have others r c : (E *m M) (lift i r) c = M i 0 * M (lift i r) c - M (lift i r) 0 * M i c.
  rewrite mxE (bigD1_ord i) //= mxE eqxx lifted mulNr addrC (@sum_single _ _ _ r).
    by rewrite mxE lifted eqxx.
  by move=> l /negbTE other; rewrite mxE lifted (inj_eq lift_inj) eq_sym other mul0r.
rewrite mulrC -det_mulmx (expand_det_col _ 0) (bigD1_ord i) //= big1 => [|r _]; last first.
  by rewrite others [M i 0 * _]mulrC subrr mul0r.
rewrite addr0 top /cofactor addn0 mulrCA mulrA; congr (_ * \det _); apply/matrixP => r c.
by rewrite [LHS]mxE [LHS]mxE others mxE.
Qed.

Lemma nth_cross length pivot factor row top c : (c < length)%N ->
  of_Z (nth Z0 (cross length pivot factor row top) c) =
  of_Z pivot * of_Z (nth Z0 row c) - of_Z factor * of_Z (nth Z0 top c).
Proof.
elim: length row top c => // length IH row top [_|c below] /=; last by rewrite IH // !nth_behead.
by rewrite of_Z_add of_Z_opp !of_Z_mul.
Qed.

Lemma nth_divided (row : seq Z) d c : all (fun x => Z.eqb (Z.modulo x d) Z0) row ->
  of_Z (nth Z0 row c) = of_Z d * of_Z (nth Z0 (map (Z.div^~ d) row) c).
Proof.
rewrite -of_Z_mul; elim: row c => [|x row IH] [|c] /=; rewrite ?Z.mul_0_r //; case/andP; last first.
  by move=> _; apply: IH.
by move=> /Z.eqb_eq exact_division _; rewrite {1}(Z_div_mod_eq_full x d) exact_division Z.add_0_r.
Qed.

Definition integer_matrix s rows : 'M[R]_s := \matrix_(r, c) of_Z (nth Z0 (nth [::] rows r) c).

Lemma bareiss_sound s previous rows d : size rows = s -> bareiss s previous rows = Some d ->
  \det (integer_matrix s rows) * of_Z previous = of_Z d * of_Z previous ^+ s.
Proof.
elim: s previous rows d => [|s IH] previous rows d length /=.
  by case=> <-; rewrite det_mx00 mul1r mulr1.
set leads := fun row => ~~ _; set i := find _ _; set M := integer_matrix _ _.
have [none [<-]|] := ltnP s i.
  rewrite (expand_det_col _ 0) big1 ?mul0r // => r _; rewrite mxE nth0.
  have /negbFE := @before_find _ [::] leads rows r (leq_trans (ltn_ord r) none).
  by rewrite (@of_Z_eqb R) => /eqP ->; rewrite mul0r.
rewrite -ltnS => below; pose i' := Ordinal below.
have pivotE : of_Z (head Z0 (nth [::] rows i)) = M i' 0 by rewrite mxE nth0.
have nonzero : M i' 0 != 0.
  by rewrite -pivotE -of_Z0 -of_Z_eqb; apply: (@nth_find _ _ leads); rewrite has_find length.
set others := _ ++ _; set rest := map _ others.
have size_others : size others = s by rewrite size_cat size_take size_drop length below; lia.
have nth_others r : nth [::] others r = nth [::] rows (bump i r).
  rewrite nth_cat size_take length below /bump; case: ltnP => side; first by rewrite nth_take.
  by rewrite nth_drop addSn subnKC.
case: ifP => // /(all_nthP [::]); rewrite size_map size_others => exact_rows.
case inner: bareiss => [d'|] //= [<-]; move/IH: inner; rewrite !size_map pivotE => /(_ size_others).
set M' := integer_matrix _ _ => inner; have := det_condensed M i'.
have -> : \matrix_(r, c) (M i' 0 * M (lift i' r) (lift 0 c) - M (lift i' r) 0 * M i' (lift 0 c)) =
    of_Z previous *: M'.
  apply/matrixP => r c;
    rewrite !mxE (nth_map [::]) ?size_map ?size_others // -nth_divided ?exact_rows //.
  by rewrite (nth_map [::]) ?size_others // nth_cross // nth_others !nth_behead.
rewrite detZ -mulrA [M i' 0 * _]mulrC -mulrA inner !mulrA => /(mulIf (expf_neq0 s nonzero)) ->.
rewrite exprSr mulrA; congr (_ * _); rewrite mulrAC -signr_odd /=.
by case: odd; rewrite ?of_Z_opp ?mulN1r ?mul1r.
Qed.

Lemma determinant_sound m rows d :
  size rows = m -> determinant m rows = Some d -> \det (as_matrix rows : 'M[R]_m) = value d.
Proof.
rewrite /determinant => length; case found: bareiss => [z|] //= [<-].
move/bareiss_sound: found; rewrite size_map of_Z1 expr1n !mulr1 /value /= => <- //.
pose scale := \row_(r < m) (of_Z (Zpos (common_den (nth zero_vector rows r))))^-1.
set M := integer_matrix _ _; have -> : as_matrix rows = diag_mx scale *m M.
  apply/matrixP => r c; rewrite mul_diag_mx !mxE (nth_map zero_vector) ?length // nth_mkseq //.
  by rewrite numeratorsE ltn_ord mulrC.
rewrite det_mulmx det_diag mulrC; congr (_ * _); under eq_bigr do rewrite mxE.
rewrite prodfV -length; congr (_^-1); elim: (rows) => [|v vs IH]; first by rewrite big_ord0.
by rewrite big_ord_recl of_pos_mul -IH.
Qed.

End Soundness.
