(** Functions on the natural numbers that are looked up and changed in logarithmic time. *)
From mathcomp Require Import all_ssreflect.
Set Implicit Arguments.
Unset Strict Implicit.

(** A name of its own, for which the extraction has a shift. *)
Definition halved i := i./2.

Section Tables.
Variable T : Type.

(** The root holds the index 0. The others go left or right by their parity, and are halved. *)
Inductive tree := Empty | Node of T & tree & tree.
Record table := Table { default : T; root : tree }.

Fixpoint lookup d t i :=
  if t is Node x l r then
    if eqn i 0 then x else lookup d (if odd i.-1 then r else l) (halved i.-1)
  else d.

Fixpoint store d x fuel t i :=
  let: (y, l, r) := if t is Node y l r then (y, l, r) else (d, Empty, Empty) in
  if eqn i 0 then Node x l r else
  if fuel is fuel'.+1 then
    let j := halved i.-1 in
    if odd i.-1 then Node y l (store d x fuel' r j) else Node y (store d x fuel' l j) r
  else t.

Definition constant d := Table d Empty.
Definition get t i := lookup (default t) (root t) i.
Definition put t i x := Table (default t) (store (default t) x i (root t) i).

Lemma lookup_store d x fuel t i j :
  i <= fuel -> lookup d (store d x fuel t i) j = if j == i then x else lookup d t j.
Proof.
have halves a b : (a.+1 == b.+1) = (odd a == odd b) && (a./2 == b./2).
  apply/eqP/andP => [[->] //|[/eqP parity /eqP half]].
  by rewrite -[a]odd_double_half parity half odd_double_half.
elim: fuel t i j => [|fuel IH] t [|i] j //; try by case: t j => [|y l r] [|j] //=; case: ifP.
move=> enough; have {}enough : i./2 <= fuel.
  by apply: (@leq_trans i) => //; rewrite -divn2 leq_div.
by case: t j => [|y l r] [|j] /=; rewrite ?halves; case: (odd i) => //=; case: (odd j); rewrite ?IH.
Qed.

Lemma get_put t i x j : get (put t i x) j = if j == i then x else get t j.
Proof. exact: lookup_store. Qed.

Fixpoint fill t i (s : seq T) := if s is x :: rest then fill (put t i x) i.+1 rest else t.
Definition array d s := fill (constant d) 0 s.

Lemma get_array d s i : get (array d s) i = nth d s i.
Proof.
suff filled before t :
    get t =1 nth d before -> get (fill t (size before) s) i = nth d (before ++ s) i.
  by apply: (filled [::]) => j; rewrite nth_nil.
elim: s before t => [|x s IH] before t same /=; first by rewrite cats0.
rewrite -(size_rcons _ x) -cat_rcons IH // => j; rewrite get_put nth_rcons same.
by case: ltngtP => // /ltnW beyond; rewrite nth_default.
Qed.

(** Entry i combines all items that are listed with the index i. *)
Definition gather S (add : S -> T -> T) d (items : seq (nat * S)) :=
  foldl (fun t item => put t item.1 (add item.2 (get t item.1))) (constant d) items.

Lemma get_gather S add d (items : seq (nat * S)) i :
  get (gather add d items) i = foldr add d [seq item.2 | item <- rev items & item.1 == i].
Proof.
elim/last_ind: items => // items item IH; rewrite /gather foldl_rcons rev_rcons get_put /= eq_sym.
by case: eqP => [->|_] //=; rewrite IH.
Qed.

End Tables.

Global Opaque get put array gather.

(** Sets of natural numbers. *)
Definition insert (set : table bool) (items : seq nat) := foldl (fun t i => put t i true) set items.

Lemma get_insert set items i : get (insert set items) i = (i \in items) || get set i.
Proof.
elim: items set => //= j items IH set.
by rewrite IH get_put inE; case: eqP; rewrite ?orbT.
Qed.

Definition set_of items := insert (constant false) items.

Lemma get_set items i : get (set_of items) i = (i \in items).
Proof. by rewrite get_insert orbF. Qed.

(** The list without its repeats, and without what has been [seen]. *)
Fixpoint unseen (seen : table bool) (s : seq nat) :=
  if s isn't i :: rest then [::] else
  if get seen i then unseen seen rest else i :: unseen (put seen i true) rest.
Definition distinct := unseen (constant false).

Lemma mem_distinct s i : i \in s -> i \in distinct s.
Proof.
rewrite /distinct; have : get (constant false) i = false by [].
elim: s (constant false) => //= j s IH seen new; rewrite inE.
have [<- _|other /= later] := eqVneq i j; first by rewrite new mem_head.
by case: ifP => _; rewrite ?inE IH ?orbT // get_put (negbTE other).
Qed.

(** "For all i < m" and "for some i < m". *)
Definition each m (test : nat -> bool) := all test (iota 0 m).
Definition some_of m (test : nat -> bool) := has test (iota 0 m).

Lemma eachP {m test} : each m test -> forall i : 'I_m, test i.
Proof. by move=> /allP passed i; rewrite passed // mem_iota /= add0n. Qed.

Lemma eachE m test : each m test = [forall i : 'I_m, test i].
Proof.
apply/idP/forallP => [/eachP //|passed]; apply/allP => i.
by rewrite mem_iota /= => below; apply: (passed (Ordinal below)).
Qed.

Lemma some_ofP {m test} : some_of m test -> exists i : 'I_m, test i.
Proof. by case/hasP => i; rewrite mem_iota /= => below; exists (Ordinal below). Qed.
