(** The checker, and the theorem that each claim it accepts is true. *)
From Zform Require Import Verdicts Matrix Forms Optima Bounds Signs Solutions Lcps Values Reduced.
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

Definition with_model s (rest : model -> fault) :=
  if s is OfModel g then rest g else failing "the certificate states no model".

Definition is_reduction c := if c is Reduction _ then true else false.

Definition fits_subject s earlier c :=
  if s is OfModel _ then is_values c || has is_reduction (c :: earlier) else true.

(** [base] is the matrix of the subject, and [a] that of the problem [p] that stands now. *)
Definition check_claim s base p a earlier c : fault :=
  require fits_subject s earlier c else "it needs a problem, or an earlier reduction";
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
      with_model s (fun g => check_values base g lower upper policy below above)
  | Reduction r =>
      require has is_values earlier else "it needs an earlier claim about the values of a model";
      require all is_values earlier else "there is an earlier reduction";
      let: (lower, upper) := latest_bounds earlier in
      let c := odflt [::] (costs p) in
      with_model s (fun g => check_reduction g r (quick_plan r lower) upper a c)
  end.

(** The problem that a claim defines, if it does. *)
Definition defined_by s earlier c :=
  match c, s with
  | Reduction r, OfModel g => Some (quick_problem g (quick_plan r (latest_bounds earlier).1))
  | _, _ => None
  end.

Definition check_shape a :=
  require (0 < height a)%N && each (height a) (fun j => 0 < size (block a j))%N
  else "there is no block, or one is empty";
  None.

Fixpoint check_claims s base p a earlier claims :=
  if claims isn't c :: later then Accepted else
  let go_on p a (failed : fault) :=
    if (first_check check_claim s base p a earlier c; failed) is Some reason
    then Rejected (size earlier).+1 reason else check_claims s base p a (c :: earlier) later in
  if defined_by s earlier c isn't Some q then go_on p a None else
  let b := prepare (blocks q) in go_on q b (check_shape b).

Definition check_subject s a :=
  first_check check_shape a;
  require (if s is OfModel _ then is_stochastic a else true)
  else "the probabilities of an action are negative, or do not sum to 1";
  None.

Definition check (s : subject) (claims : seq claim) : verdict :=
  let p := problem_of s in
  let a := prepare (blocks p) in
  if check_subject s a is Some reason then Rejected 0 reason else check_claims s a p a [::] claims.

Definition well_shaped p := (0 < size (blocks p))%N /\ no_empty_block (widths p).

Lemma check_shape_sound p : check_shape (prepare (blocks p)) = None -> well_shaped p.
Proof.
apply: required => /andP [some_block /eachP sized] _; split=> // j.
by have := sized j; rewrite /block get_array (nth_map [::]) // size_map.
Qed.

Section Soundness.
Variables (R : realFieldType) (s : subject).
Local Notation base := (prepare (blocks (problem_of s))).
Hypothesis probabilities : if s is OfModel _ then is_stochastic base else true.

Section OneProblem.
Variable p : problem.
Local Notation a := (prepare (blocks p)).
Local Notation m := (size (blocks p)).
Local Notation A := (matrix_of R p).
Hypotheses (some_block : (0 < m)%N) (nonempty : no_empty_block (widths p)).
Let held := prepare_represents R p.

Fixpoint all_hold earlier :=
  if earlier is c :: before then statement_about R s p before c /\ all_hold before else True.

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
  all_hold earlier -> check_claim s base p a earlier c = None -> statement_about R s p earlier c.
Proof.
move=> holds; apply: required => _; rewrite /statement_about; case: c.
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
- move=> lower upper policy below above; case: (s) probabilities => // g stochastic checked.
  by exists g => //; apply: check_values_sound checked.
move=> r; apply: required => valued; apply: required => _; case: latest_bounds => lower upper.
case: (s) => // g /(check_reduction_sound held) [v solves same]; split=> //; exists g => //.
by exists v; split=> // P u /(solution_unique P); apply.
Qed.

End OneProblem.

(** Claims about values say the same whatever problem stands. *)
Lemma values_hold p q earlier : all is_values earlier -> all_hold p earlier -> all_hold q earlier.
Proof. by elim: earlier => // -[] // ? ? ? ? ? before IH /IH {}IH [holds /IH]. Qed.

Lemma defined_byE earlier c :
  problem_after s (c :: earlier) = odflt (problem_after s earlier) (defined_by s earlier c).
Proof. by case: c => // r; case: (s) => // g; rewrite /= -quick_problemE. Qed.

Definition stands earlier (p := problem_after s earlier) := well_shaped p /\ all_hold p earlier.
Local Notation check_from earlier :=
  (check_claims s base (problem_after s earlier) (prepare (blocks (problem_after s earlier)))
     earlier).

Lemma check_claims_step earlier c later :
  stands earlier -> check_from earlier (c :: later) = Accepted ->
  stands (c :: earlier) /\ check_from (c :: earlier) later = Accepted.
Proof.
rewrite /stands defined_byE [check_claims _ _ _ _ earlier _]/= => -[shaped holds].
case new: defined_by => [q|]; case checked: check_claim => //; last first.
  by case: shaped => *; do !split=> //; apply: check_claim_sound.
case fits: check_shape => //; have [some_block nonempty] := check_shape_sound fits.
suff held : all_hold q earlier by do !split=> //; apply: check_claim_sound.
apply: values_hold holds; case: c new checked => // r _.
by do 3!apply: required => // ?.
Qed.

Lemma check_claims_sound earlier before c after :
  stands earlier -> check_from earlier (before ++ c :: after) = Accepted ->
  stands (c :: catrev before earlier).
Proof.
elim: before earlier => [|first before IH] earlier start /(check_claims_step start) [] //.
exact: IH.
Qed.

End Soundness.

(** If the checker accepts, then each claim's problem has blocks, none is empty, and its statement
    holds over every ordered field. That of [ValueBounds] asks for an Archimedean one. *)
Theorem check_sound s claims : check s claims = Accepted ->
  forall (R : realFieldType) before c after, claims = before ++ c :: after ->
  well_shaped (problem_after s (c :: rev before)) /\ statement R s (rev before) c.
Proof.
rewrite /check /check_subject; case fits: check_shape => //; case: ifP => // probabilities accepted.
move=> R before c after split_claims; rewrite split_claims in accepted.
have start : stands R s [::] by split=> //; apply: check_shape_sound.
by have [shaped [holds _]] := check_claims_sound probabilities start accepted.
Qed.
