(** A check is a chain of conditions. It gives the reason of the first that fails, or [None]. *)
From Coq Require Import String.
From mathcomp Require Import ssreflect ssrbool.
Export String.StringSyntax.

Definition fault := option string.
Definition failing (reason : string) : fault := Some reason.
Arguments failing reason%string.

Notation "'require' condition 'else' reason ; rest" :=
  (if condition then rest else failing reason)
  (at level 200, condition at level 100, reason at level 0, rest at level 200).
Notation "'need' x ':=' option 'else' reason ; rest" :=
  (match option with Some x => rest | None => failing reason end)
  (at level 200, x name, option at level 100, reason at level 0, rest at level 200).
Notation "'first_check' check ; rest" := (match check with None => rest | fault => fault end)
  (at level 200, check at level 100, rest at level 200).

Lemma required {condition : bool} {reason} {rest : fault} {goal : Prop} :
  (condition -> rest = None -> goal) -> (require condition else reason; rest) = None -> goal.
Proof. by case: condition => //; apply. Qed.
