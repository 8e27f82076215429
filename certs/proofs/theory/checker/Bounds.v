(** The check of lp-bounds with a row h, which is how an exact d is proven from few rows of X̄. *)
From Coq Require Import ZArith.
From Zform Require Import Verdicts Matrix FactH DecisiveRow Optima Attractors.

Section Checks.
Variable a : sparse.
Local Notation m := (height a).

Definition largest := foldl (fun x y => if less_equal x y then y else x) zero.

(** x/κ for the largest entry κ of diag(x)·XA. Soundness asks nothing of this vector. *)
Definition normalised X x :=
  let kappa := largest (flatten (own_entries a X x)) in
  Vector (Pos.mul (common_den x) (Z.to_pos (num kappa)))
         [seq (t.1, Z.mul t.2 (Zpos (den kappa))) | t <- terms x].

Definition check_lp_bounds X scaling h d_lower d_upper :=
  let x := normalised X scaling in
  let s := summarise a X x in
  require all_are Positive (entries m x) else "the scaling must be positive";
  require passes Positive d_lower else "d_lower must be positive";
  first_check check_feasible a x s d_lower;
  require (h < m)%N else "there is no such row";
  let nonzeros := pattern a X in
  let fuel := foldl (fun total i => total + size (get nonzeros i))%N 0%N (iota 0 m) in
  let columns := all_columns a in
  require unattracted a nonzeros columns fuel h
  else "the row is in the attractor of another block";
  need members := attractor nonzeros columns fuel h else "the search for an attractor did not end";
  let met_by i := [seq e.2 | e <- get nonzeros i & eqn e.1 h && ~~ eqn i h] in
  let met := set_of (flatten (map met_by members)) in
  let row := get (own s) h in
  let kappa := largest row in
  let entries := array zero row in
  require some_of (size row) (fun c => passes (Equal kappa) (get entries c) && ~~ get met c)
  else "each column with the largest entry of the row has another nonzero in its attractor";
  require each m (fun j => some_is (AtMost (product d_upper kappa)) (get (sums s) j))
  else "d_upper is below the proven bound";
  None.

Variables (R : realFieldType) (n : 'I_m -> nat) (A : block_matrix R n).
Hypotheses (held : represents A) (nonempty : no_empty_block n).

Lemma check_lp_bounds_sound X scaling h d_lower d_upper :
  others_nonpositive (times (as_matrix X) A) ->
  check_lp_bounds X scaling h d_lower d_upper = None ->
  [/\ hidden_K A, exists Y, LP A Y (value d_lower) & at_most (LP A) (value d_upper)].
Proof.
rewrite /check_lp_bounds; move: (normalised _ _) (foldl _ _ _) => x fuel nonpos.
apply: required => /(@all_entries R) x_pos; apply: required; rewrite (@passesE R) => lower_pos.
apply: (feasible_checked held) => nonneg feasible; apply: required => below.
rewrite -[h]/(Ordinal below : nat); move: (Ordinal below) => {below} {}h.
apply: required => /(unattracted_sound held nonempty) unattracted.
case found: attractor => [members|] //.
have [closed_set member] := attractor_closed held nonempty found.
have [-> entryE] := lists_own held X x h; move: (largest _) => kappa.
apply: required => /some_ofP [c /andP []].
rewrite get_set [get (array zero _) _]get_array (@passesE R) entryE => /eqP largest alone.
apply: required => /eachP least _.
have hidden : hidden_K_by A (as_matrix X) (as_row x).
  apply: hidden_K_by_sums => // [i|j k]; first by rewrite mxE; apply: x_pos.
  by apply: lt_le_trans lower_pos _; case: feasible.
split; [by exists (as_matrix X), (as_row x) | by eexists; apply: scaled_LP feasible |].
have kappa_pos : 0 < value kappa :> R.
  by case: hidden => own _ pos _; rewrite -largest mulr_gt0.
rewrite -[value d_upper](mulfK (lt0r_neq0 kappa_pos)) -value_product -largest.
apply: decisive_scaled_row => // [j|].
  exact: (listed_some (lists_column_sums held X x j) (least j)).
exists (as_set members); split=> // i inside other; apply: contraNeq alone.
move=> /(pattern_complete held) nonzero; apply/flatten_mapP; exists (i : nat) => //.
by apply/mapP; exists (h : nat, c : nat); rewrite // mem_filter nonzero /= !eqnE eqxx andbT.
Qed.

End Checks.
