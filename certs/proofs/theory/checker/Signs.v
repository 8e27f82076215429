(** The checks on the signs of yᵀA: not-p, with its determinants, and sign-preserving. *)
From Zform Require Import Verdicts Matrix FactS Determinant.

Section Checks.
Variable a : sparse.
Local Notation m := (height a).

Definition has_determinant (stated : seq nat * fraction) :=
  is_basis a stated.1 &&
  if determinant m (picked a stated.1) is Some d then passes (Equal stated.2) d else false.

Definition offend (determinants : seq fraction) :=
  match determinants with
  | [:: d] => passes Zero d
  | [:: d; d'] => has (fun t => passes t d && ~~ passes t d') [:: Negative; Zero; Positive]
  | _ => true
  end.

Definition check_not_p y bases :=
  require ~~ all_are Zero (entries m y) else "y must not be zero";
  let x := unpack m y in
  require each m (fun j =>
    let s := products a x j in some_is Nonnegative s && some_is Nonpositive s)
  else "yᵀA keeps one strict sign on some block";
  require all has_determinant bases else "a basis has another determinant";
  require offend (map snd bases) else "the bases are not singular, nor of different signs";
  None.

Definition check_sign_preserving y block (positive : bool) :=
  let x := unpack m y in
  let kept j := all_are (if positive then Positive else Negative) (products a x j) in
  require (if block is Some j then kept j else each m kept) else "yᵀA does not keep that sign";
  None.

Variables (R : realFieldType) (n : 'I_m -> nat) (A : block_matrix R n).
Hypothesis held : represents A.

Lemma has_determinantP positions d : has_determinant (positions, d) ->
  exists2 k, picks positions k & \det (basis A k) = value d.
Proof.
case/andP => /(is_basisP held) [k chosen]; case found: determinant => [d'|] //.
rewrite (@passesE R) => /eqP <-; exists k => //.
rewrite -(determinant_sound R found) -det_tr; congr (\det _).
by apply/matrixP => j i; rewrite [LHS]mxE [RHS]mxE (pickedE held _ _ chosen).
Qed.

Lemma check_not_p_sound y bases :
  check_not_p y bases = None -> ~ P_property A /\ all has_determinant bases.
Proof.
apply: required; rewrite -has_predC => /(has_nthP zero) [i]; rewrite size_mkseq => below nonzero.
apply: required => /eachP mixed; apply: required => determinants _; split=> // P.
have [|j] := @P_keeps_sign _ _ _ A (as_row y) P.
  apply: contraNneq nonzero => /rowP /(_ (Ordinal below)).
  by rewrite !mxE -at_indexE nth_mkseq // (@passesE R) => ->; rewrite /= eqxx.
have listed := lists_products held y j.
case/andP: (mixed j) => /(listed_some listed) [c above] /(listed_some listed) [c' under].
exact: keeps_no_sign above under.
Qed.

Lemma check_sign_preserving_sound y block positive :
  check_sign_preserving y block positive = None ->
  forall j : 'I_m, block = None \/ block = Some (j : nat) ->
  forall k, if positive then 0 < (as_row y *m A j) 0 k else (as_row y *m A j) 0 k < 0.
Proof.
apply: required => kept _ j which; have := listed_all (lists_products held y j).
by case: which kept => -> => [/eachP /(_ j)|]; case: positive => kept /(_ _ kept).
Qed.

End Checks.
