(** The checker, and the theorem that each claim it accepts is true. *)
From Zform Require Import Verdicts Matrix Forms Optima Bounds Signs Solutions Lcps Values.
From Zform Require Import FactH FactU NStep.
From Zform Require LpSquare.

(** [Rejected] has the number of the claim, from 1; or 0 if the problem is at fault. *)
Inductive verdict := Accepted | Rejected of nat & String.string.

(** [earlier] always lists the claims that have been accepted, from the latest back. *)
Definition rows_of m earlier x :=
  match x with
  | Identity => Some (identity m)
  | EarlierZForm => latest_z_form earlier
  | Given rows => Some rows
  end.

Fixpoint latest_hidden_k m earlier :=
  match earlier with
  | HiddenK x _ :: before => rows_of m before x
  | _ :: before => latest_hidden_k m before
  | [::] => None
  end.

Definition proves_P c :=
  match c with
  | HiddenK _ _ | LpCompact _ _ | LpBounds _ _ _ _ _ => true
  | LpExplicit _ _ d _ _ _ | ScalingLp _ d _ _ => passes Positive d
  | _ => false
  end.

(** Goes on with the rows of X, once XA is known to meet condition (2). *)
Definition with_signs a earlier x (rest : seq vector -> fault) :=
  need X := rows_of (height a) earlier x else "it needs an earlier z-form claim";
  first_check (if x is EarlierZForm then None else check_signs a X);
  rest X.

Definition with_z_form earlier (rest : seq vector -> fault) :=
  need X := latest_z_form earlier else "it needs an earlier z-form claim"; rest X.

Definition with_lcp s (rest : lcp -> fault) :=
  if s is OfLcp l then rest l else failing "it needs an lcp".

Definition fits_subject s c :=
  if s isn't OfModel _ then true else if c is ValueBounds _ _ _ _ _ then true else false.

Definition check_claim s p a earlier c : fault :=
  require fits_subject s c else "it needs a problem";
  match c with
  | ZForm x_bar => check_z_form a x_bar
  | HiddenK x p => with_signs a earlier x (fun X => check_hidden_k a X p)
  | NotHiddenK d w => with_z_form earlier (fun X => check_not_hidden_k a X d w)
  | NStep b =>
      need X := latest_hidden_k (height a) earlier else "it needs an earlier hidden-k claim";
      check_n_step a X b
  | LpExplicit x scaling d w y uses =>
      with_signs a earlier x (fun X => check_lp_explicit a X scaling d w y uses)
  | ScalingLp scaling d w y => with_z_form earlier (fun X => check_scaling_lp a X scaling d w y)
  | LpCompact scaling d => with_z_form earlier (fun X => check_lp_compact a X scaling d)
  | LpBounds x scaling h d_lower d_upper =>
      with_signs a earlier x (fun X => check_lp_bounds a X scaling h d_lower d_upper)
  | LpSquare =>
      require each (height a) (fun j => eqn (size (block a j)) 1)
      else "a block has more than one column";
      require has proves_P earlier else "it needs an earlier claim that proves the P-property";
      None
  | NotP y bases => check_not_p a y bases
  | SignPreserving y j positive => check_sign_preserving a y j positive
  | Solution v policy =>
      need c := costs p else "the problem has no costs"; check_solution a c (reversed p) v policy
  | LcpSolution z w => with_lcp s (fun l => check_lcp_solution l z w)
  | NoSolution tree => with_lcp s (fun l => check_no_solution l tree)
  | ValueBounds lower upper policy below above =>
      if s is OfModel g then check_values a g lower upper policy below above
      else failing "the certificate states no model"
  end.

Fixpoint check_claims s p a earlier claims :=
  if claims isn't c :: later then Accepted else
  if check_claim s p a earlier c is Some reason then Rejected (size earlier).+1 reason else
  check_claims s p a (c :: earlier) later.

Definition check_problem s a :=
  require (0 < height a)%N && each (height a) (fun j => 0 < size (block a j))%N
  else "there is no block, or one is empty";
  require (if s is OfModel _ then is_stochastic a else true)
  else "the probabilities of an action are negative, or do not sum to 1";
  None.

Definition check (s : subject) (claims : seq claim) : verdict :=
  let p := problem_of s in
  let a := prepare (blocks p) in
  if check_problem s a is Some reason then Rejected 0 reason else check_claims s p a [::] claims.

Section Soundness.
Variables (R : realFieldType) (s : subject).
Local Notation p := (problem_of s).
Local Notation a := (prepare (blocks p)).
Local Notation m := (size (blocks p)).
Local Notation A := (matrix_of R p).
Hypotheses (some_block : (0 < m)%N) (nonempty : no_empty_block (widths p)).
Hypothesis probabilities : if s is OfModel _ then is_stochastic a else true.
Let held := prepare_represents R p.

Fixpoint all_hold earlier :=
  if earlier is c :: before then statement R s before c /\ all_hold before else True.

Lemma rows_ofE earlier x X :
  rows_of m earlier x = Some X -> transform_matrix earlier x = as_matrix X :> 'M[R]_m.
Proof. by case: x => /= [[<-]|->|rows [->]]; rewrite ?identityE. Qed.

Lemma latest_z_form_holds earlier X :
  all_hold earlier -> latest_z_form earlier = Some X -> Z_form (times (as_matrix X) A).
Proof.
elim: earlier => // c before IH [holds /IH {}IH].
by case: c holds => // x_bar [form _] [<-].
Qed.

Lemma latest_hidden_k_holds earlier X :
  all_hold earlier -> latest_hidden_k m earlier = Some X -> exists q, hidden_K_by A (as_matrix X) q.
Proof.
elim: earlier => // c before IH [holds /IH {}IH].
by case: c holds => // x q [hidden _] /rows_ofE <-; exists (as_row q).
Qed.

Lemma proves_P_holds earlier : all_hold earlier -> has proves_P earlier -> P_property A.
Proof.
elim: earlier => // c before IH [holds /IH {}IH] /orP [|//].
rewrite /proves_P; case: c holds => //.
- by move=> x q [].
- by move=> x scaling d w y uses [_ iff]; rewrite (@passesE R) => /iff /hidden_K_P.
- move=> scaling d w y [_ feasible]; rewrite (@passesE R) => pos.
  by apply/hidden_K_P/hidden_K_LP; do 2!eexists; split; first exact: feasible.
- by move=> scaling d [/hidden_K_P].
by move=> x scaling h lower upper [/hidden_K_P].
Qed.

Lemma with_signs_sound earlier x rest : all_hold earlier -> with_signs a earlier x rest = None ->
  exists X, [/\ transform_matrix earlier x = as_matrix X :> 'M[R]_m,
                others_nonpositive (times (as_matrix X) A) & rest X = None].
Proof.
rewrite /with_signs => holds; case found: rows_of => [X|] //.
case signs: (if x is EarlierZForm then _ else _) => // passed; exists X; split=> //.
  exact: rows_ofE.
case: x found signs => [_|/(latest_z_form_holds holds) [] //|rows _];
  exact: (check_signs_sound held).
Qed.

Lemma with_z_form_sound earlier rest : all_hold earlier -> with_z_form earlier rest = None ->
  exists X, [/\ transform_matrix earlier EarlierZForm = as_matrix X :> 'M[R]_m,
                Z_form (times (as_matrix X) A) & rest X = None].
Proof.
rewrite /with_z_form /transform_matrix => /latest_z_form_holds form.
by case: latest_z_form form => // X /(_ X erefl); exists X.
Qed.

Lemma optimal_decides X d : optimal (LP A) X d -> optimal (LP A) X d /\ (hidden_K A <-> 0 < d).
Proof. by move=> best; split=> //; apply: iff_sym; apply: optimum_positive; exists X. Qed.

Lemma check_claim_sound earlier c :
  all_hold earlier -> check_claim s p a earlier c = None -> statement R s earlier c.
Proof.
move=> holds; apply: required => _; rewrite /statement; case: c.
- move=> x_bar /(check_z_form_sound held nonempty) form; split=> // P Y.
  exact: Z_form_unique.
- move=> x q /(with_signs_sound holds) [X [-> nonpos /(check_hidden_k_sound held nonpos) hidden]].
  by split=> //; apply: hidden_K_P; exists (as_matrix X), (as_row q).
- move=> d w /(with_z_form_sound holds) [X [_ form /(check_not_hidden_k_sound held form) [no ->]]].
  by split=> //; apply: not_hidden_K_optimum.
- move=> b; case found: latest_hidden_k => [X|] // /(check_n_step_sound R) pos.
  by have [q hidden] := latest_hidden_k_holds holds found; apply: (hidden_K_n_step hidden).
- move=> x scaling d w y uses /(with_signs_sound holds) [X [-> nonpos]].
  by move/(check_lp_explicit_sound held nonpos); apply: optimal_decides.
- move=> scaling d w y /(with_z_form_sound holds) [X [-> [_ nonpos _]]].
  exact: (check_scaling_lp_sound held nonpos).
- move=> scaling d /(with_z_form_sound holds) [X [-> form]].
  by case/(check_lp_compact_sound held form) => pos /optimal_decides [best iff];
    split; first exact/iff.
- move=> x scaling h lower upper /(with_signs_sound holds) [X [_ nonpos]].
  exact: (check_lp_bounds_sound held nonempty nonpos).
- apply: required => /eachP single; apply: required => /(proves_P_holds holds) P _.
  by apply: LpSquare.lp_square => // j; rewrite -(block_size held); apply/eqnP.
- move=> y bases /(check_not_p_sound held) [not_P /(all_nthP ([::], zero)) determinants].
  have no : ~ hidden_K A by move/hidden_K_P.
  split=> // [|t /determinants]; first exact: not_hidden_K_optimum.
  by case: nth => positions d /(has_determinantP held).
- exact: (check_sign_preserving_sound held).
- move=> v policy; case: costs => // c /(check_solution_sound held) [solves attained].
  by exists c => //; split=> // P u /(solution_unique P); apply.
- by move=> z w; case: (s) => // l /(check_lcp_solution_sound R); exists l.
- by move=> tree; case: (s) => // l /(check_no_solution_sound (R := R)); exists l.
move=> lower upper policy below above; case: (s) probabilities => // g stochastic checked.
by exists g => //; apply: check_values_sound checked.
Qed.

Lemma check_claims_sound earlier before c after : all_hold earlier ->
  check_claims s p a earlier (before ++ c :: after) = Accepted ->
  statement R s (catrev before earlier) c.
Proof.
elim: before earlier => [|first before IH] earlier holds; rewrite [check_claims _ _ _ _ _]/=.
  by case checked: check_claim => // _; apply: check_claim_sound.
by case checked: check_claim => //; apply: IH; split=> //; apply: check_claim_sound.
Qed.

End Soundness.

(** If the checker accepts, the problem has blocks, none is empty, and each claim's statement holds
    of it over every ordered field. That of [ValueBounds] asks for an Archimedean one. *)
Theorem check_sound s claims : check s claims = Accepted ->
  [/\ (0 < size (blocks (problem_of s)))%N, no_empty_block (widths (problem_of s))
    & forall (R : realFieldType) before c after,
        claims = before ++ c :: after -> statement R s (rev before) c].
Proof.
rewrite /check; case shaped: check_problem => // accepted; move: shaped.
apply: required => /andP [some_block /eachP sized]; apply: required => probabilities _.
have nonempty : no_empty_block (widths (problem_of s)).
  by move=> j; have := sized j; rewrite /block get_array (nth_map [::]) // size_map.
split=> // R before c after split_claims; rewrite split_claims in accepted.
exact: check_claims_sound accepted.
Qed.
