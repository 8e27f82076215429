(** Determinants by Bareiss's elimination. Each division is tested to be exact, so that the proof
    need not show that it always is. Rows of the identity are taken out first: a basis of (I, M)
    then costs what its principal minor of M does. *)
From Coq Require Import ZArith.
From mathcomp Require Import ssrZ zify.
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

(** The principal minor on these indices, which are below m. *)
Definition minor m (row : nat -> vector) (indices : seq nat) :=
  let integers i := map (get (numerators (unpack m (row i)))) indices in
  let scale := foldr (fun i => Pos.mul (common_den (row i))) xH indices in
  omap (Fraction^~ scale) (bareiss (size indices) (Zpos xH) (map integers indices)).

Definition determinant m (rows : seq vector) :=
  let row := get (array zero_vector rows) in
  let diagonal i := all (fun t => eqn t.1 i || Z.eqb t.2 Z0) (terms (row i)) in
  let times_own i := product (at_index (unpack m (row i)) i) in
  omap (fun d => foldr times_own d (filter diagonal (iota 0 m)))
       (minor m row (filter (predC diagonal) (iota 0 m))).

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

Definition principal k (f : nat -> nat -> R) (indices : seq nat) :=
  \det (\matrix_(r < k, c < k) f (nth 0%N indices r) (nth 0%N indices c)).

Lemma minor_sound m row indices d :
  all (fun i => i < m)%N indices -> minor m row indices = Some d ->
  principal (size indices) (fun i => entry (row i)) indices = value d.
Proof.
rewrite /minor /principal => /(all_nthP 0%N) below; case found: bareiss => [z|] //= [<-].
move/bareiss_sound: found; rewrite size_map of_Z1 expr1n !mulr1 /value /= => <- //.
pose scale := \row_(r < size indices) (of_Z (Zpos (common_den (row (nth 0%N indices r)))))^-1.
set M := integer_matrix _ _; set N := \matrix_(r, c) _; have -> : N = diag_mx scale *m M.
  apply/matrixP => r c; rewrite mul_diag_mx !mxE !(nth_map 0%N) //.
  by rewrite numeratorsE below // mulrC.
rewrite det_mulmx det_diag mulrC; congr (_ * _); under eq_bigr do rewrite mxE.
rewrite prodfV; congr (_^-1); elim: (indices) => [|i rest IH]; first by rewrite big_ord0.
by rewrite big_ord_recl of_pos_mul -IH.
Qed.

(** Expansion along a row that is zero off the diagonal. *)
Lemma principal_without f before i after (k := size (before ++ after)) :
  i \notin before ++ after -> (forall l, l != i -> f i l = 0) ->
  principal k.+1 f (before ++ i :: after) = f i i * principal k f (before ++ after).
Proof.
move=> once diagonal; have below : (size before < k.+1)%N by rewrite /k size_cat ltnS leq_addr.
have own : nth 0%N (before ++ i :: after) (size before) = i by rewrite nth_cat ltnn subnn.
have others r : nth 0%N (before ++ i :: after) (bump (size before) r) = nth 0%N (before ++ after) r.
  by rewrite /bump; elim: (before) r => [|x s IH] [|r] //=; rewrite addnS; apply: IH.
pose at_i := Ordinal below.
rewrite /principal (expand_det_row _ at_i) (bigD1_ord at_i) //= big1 => [|c _].
  rewrite addr0 mxE own /cofactor addnn -signr_odd odd_double mul1r; congr (_ * \det _).
  by apply/matrixP => r c; rewrite !mxE !others.
by rewrite mxE own others diagonal ?mul0r //; apply: contraNneq once => <-; apply: mem_nth.
Qed.

Lemma principal_factors f (diagonal : pred nat) kept rest :
  (forall i l, diagonal i -> l != i -> f i l = 0) -> uniq (kept ++ rest) ->
  let left := kept ++ filter (predC diagonal) rest in
  principal (size (kept ++ rest)) f (kept ++ rest) =
  \prod_(i <- rest | diagonal i) f i i * principal (size left) f left.
Proof.
move=> zeros; elim: rest kept => [|i rest IH] kept /=; first by rewrite big_nil mul1r.
rewrite big_cons; case: ifP => [own|_] /=; last by rewrite -!cat_rcons; apply: IH.
rewrite -cat1s uniq_catCA => /andP [once /IH /=]; rewrite -mulrA => <-.
by rewrite -principal_without // ?size_cat ?addnS // => l; apply: zeros.
Qed.

Lemma determinant_sound m rows d :
  determinant m rows = Some d -> \det (as_matrix rows : 'M[R]_m) = value d.
Proof.
rewrite /determinant; set row := get _; set diagonal := fun i => all _ _.
case found: minor => [d'|] //= [<-]; pose f i := @entry R (row i).
have -> : \det (as_matrix rows : 'M_m) = principal (size (iota 0 m)) f (iota 0 m).
  rewrite size_iota; congr (\det _); apply/matrixP => r c.
  by rewrite !mxE !nth_iota // /f /row get_array.
have zeros i l : diagonal i -> l != i -> f i l = 0.
  move=> /allP own other; rewrite /f /entry big_seq_cond big1 ?mul0r // => t.
  by case/andP => /own + /eqP at_l; rewrite eqnE at_l (negbTE other) => /Z.eqb_eq ->.
rewrite (principal_factors (kept := [::]) zeros (iota_uniq 0 m)) /=.
have below P : all (fun i => i < m)%N (filter P (iota 0 m)).
  by apply/allP => i; rewrite mem_filter mem_iota => /andP [].
rewrite (minor_sound (below _) found) -big_filter.
elim: filter (below diagonal) => [_|i s IH /andP [inside /IH {}IH]]; first by rewrite big_nil mul1r.
by rewrite big_cons -mulrA IH /= value_product (at_indexE _ (Ordinal inside)).
Qed.

End Soundness.
