(** The check of a solution v, and of a policy that attains it. *)
From Zform Require Import Verdicts Matrix.

Section Checks.
Variable a : sparse.
Local Notation m := (height a).

Fixpoint differences (c s : seq fraction) :=
  if s is x :: rest then minus (head zero c) x :: differences (behead c) rest else [::].

Definition reduced_costs c v :=
  let costs := array [::] c in
  let x := unpack m v in
  array [::] (mkseq (fun j => differences (get costs j) (products a x j)) m).

Definition check_solution c reversed v (policy : option (seq nat)) :=
  let r := reduced_costs c v in
  let is_reversed := set_of reversed in
  require each m (fun j =>
    all_are (if get is_reversed j then Nonpositive else Nonnegative) (get r j))
  else "a reduced cost has the wrong sign";
  require each m (fun j => some_is Zero (get r j)) else "some block has no reduced cost of 0";
  if policy isn't Some positions then None else
  let k := array 0%N positions in
  require is_basis a positions && each m (fun j => passes Zero (nth zero (get r j) (get k j)))
  else "a reduced cost of the policy is not 0";
  None.

Variables (R : realFieldType) (n : 'I_m -> nat) (A : block_matrix R n).
Hypothesis held : represents A.

Lemma lists_reduced_costs c v (j : 'I_m) s : lists s ((v *m A j) 0) ->
  lists (differences (nth [::] c j) s) (reduced_cost A (costs_of R c) v j).
Proof.
move=> [length at_k]; split.
  by rewrite -length; elim: (s) (nth _ c j) => //= x rest IH costs; rewrite IH.
move=> k; rewrite /reduced_cost -at_k mxE; have := ltn_ord k; rewrite -[X in (_ < X)%N]length.
elim: (s) (nth _ c j) (k : nat) => // x rest IH costs [_|l below] /=; first exact: value_minus.
by rewrite IH // nth_behead.
Qed.

Lemma lists_reduced c v (j : 'I_m) :
  lists (get (reduced_costs c v) j) (reduced_cost A (costs_of R c) (as_row v) j).
Proof.
by rewrite get_array nth_mkseq // get_array; apply/lists_reduced_costs/(lists_products held).
Qed.

Lemma check_solution_sound c reversed v policy : check_solution c reversed v policy = None ->
  solution A (costs_of R c) (fun j => (j : nat) \in reversed) (as_row v) /\
  forall positions, policy = Some positions ->
  exists2 k, picks positions k & forall j, reduced_cost A (costs_of R c) (as_row v) j (k j) = 0.
Proof.
apply: required => /eachP signs; apply: required => /eachP zeros attained.
split=> [r j|positions given].
  split; last by have [k /eqP] := listed_some (lists_reduced c v j) (zeros j); exists k.
  by have := listed_all (lists_reduced c v j) (signs j); rewrite get_set; case: (_ \in _).
move: attained; rewrite given.
apply: required => /andP [/(is_basisP held) [k chosen] /eachP tight] _.
exists k => // j; have := tight j; rewrite (@passesE R) [get (array 0%N _) _]get_array -chosen.
by have [_ ->] := lists_reduced c v j => /eqP.
Qed.

End Checks.
