(** Attractors in K = XA, from the places of its nonzeros. A block joins the set once each of its
    columns has a nonzero in a row of the set. What comes out is [closed]. *)
From Zform Require Import Matrix DecisiveRow.

Section Search.
Variable a : sparse.
Local Notation m := (height a).

(** For each row of K, the columns (j, k) where it is not zero. *)
Definition pattern X : table (seq (nat * nat)) :=
  let rows := array zero_vector X in
  let in_block x j :=
    let s := products a x j in [seq (j, e.1) | e <- zip (iota 0 (size s)) s & ~~ passes Zero e.2] in
  let in_row row := let x := unpack m row in flatten (map (in_block x) (near a row)) in
  array [::] (mkseq (fun i => in_row (get rows i)) m).

Variable nonzeros : table (seq (nat * nat)).

(** [inside] holds the [members], [met] the columns seen so far, and [waiting] those yet to be seen.
    [ahead] has the columns of each block from its first unmet one. Fuel for all nonzeros is
    enough. *)
Fixpoint grow fuel members inside (met : table (table bool)) ahead (waiting : seq (nat * nat)) :=
  if waiting isn't (j, k) :: rest then Some members else
  if fuel isn't fuel'.+1 then None else
  if get inside j then grow fuel' members inside met ahead rest else
  let seen := put (get met j) k true in
  let first := find (fun c => ~~ get seen c) (get ahead j) in
  if drop first (get ahead j) is c :: later
  then grow fuel' members inside (put met j seen) (put ahead j (c :: later)) rest
  else grow fuel' (j :: members) (put inside j true) met ahead (get nonzeros j ++ rest).

Definition all_columns := array [::] (mkseq (fun j => iota 0 (size (block a j))) m).
Variable columns : table (seq nat).

Definition attractor fuel i :=
  grow fuel [:: i] (set_of [:: i]) (constant (constant false)) columns (get nonzeros i).

(** An attractor holds those of its members, so these need no turn of their own. *)
Fixpoint none_attracts fuel h covered (turns : seq nat) :=
  if turns isn't i :: rest then true else
  if eqn i h || get covered i then none_attracts fuel h covered rest else
  if attractor fuel i isn't Some members then false else
  ~~ has (eqn h) members && none_attracts fuel h (insert covered members) rest.

(** Any order is right. Going from coarse to fine spares most turns, however a path is numbered. *)
Fixpoint every_second (s : seq nat) := if s is _ :: i :: rest then i :: every_second rest else [::].
Fixpoint coarse_first fuel s :=
  if (fuel, s) is (fuel'.+1, _ :: _) then coarse_first fuel' (every_second s) ++ s else s.

Definition unattracted fuel h := none_attracts fuel h (constant false) (coarse_first m (iota 0 m)).

End Search.

Section Soundness.
Variables (R : realFieldType) (a : sparse) (n : 'I_(height a) -> nat) (A : block_matrix R n).
Hypotheses (held : represents A) (nonempty : no_empty_block n).
Variable X : seq vector.
Local Notation m := (height a).
Local Notation K := (times (as_matrix X) A).
Local Notation nonzeros := (pattern a X).

Lemma pattern_complete (i j : 'I_m) k : K j i k != 0 -> (j : nat, k : nat) \in get nonzeros i.
Proof.
move=> nonzero; rewrite get_array nth_mkseq // get_array; apply/flatten_mapP; exists (j : nat).
  by apply: contraNT nonzero => /(far_is_zero held) ->.
have [length at_k] := lists_row held X i j; move: nonzero.
rewrite -at_k -[_ == 0](@passesE R Zero) -[X in (_, X)]add0n /=.
have := ltn_ord k; rewrite -[X in (_ < X)%N]length.
elim: (products _ _ _) (k : nat) 0%N => // x s IH [|l] first /= below nonzero.
  by rewrite nonzero addn0 mem_head.
by rewrite -addSnnS; case: ifP => _; rewrite /= ?inE IH ?orbT.
Qed.

Definition as_set (members : seq nat) : pred 'I_m := fun i => (i : nat) \in members.

Lemma grow_closed fuel members inside met ahead waiting result :
  (forall (j : 'I_m) c, c \in get ahead j -> c < n j)%N ->
  (forall j, get inside j = (j \in members)) ->
  (forall j : 'I_m, exists k : 'I_(n j), ~~ get (get met j) k) ->
  (forall i j k, i \in members -> (j, k) \in get nonzeros i ->
     [|| j \in members, get (get met j) k | (j, k) \in waiting]) ->
  grow nonzeros fuel members inside met ahead waiting = Some result ->
  closed K (as_set result) /\ {subset members <= result}.
Proof.
elim: fuel members inside met ahead waiting => [|fuel IH] members inside met ahead [|[j k] rest] //=
  in_range same unmet accounted.
1,2: case=> <-; split=> // j outside; have [k free] := unmet j; exists k => i member.
1,2: apply/eqP/negPn/negP => /pattern_complete /(accounted _ _ _ member).
1,2: by rewrite (negbTE free) orbF; apply/negP.
case: ifP => [old|_].
  apply: IH => // i j' k' member /(accounted _ _ _ member); rewrite inE.
  by case: eqP => // -[-> _] _; rewrite -same old.
set is_new := fun c => ~~ _; case unmet_columns: drop => [|c later].
  case/IH => // [l|i j' k'|closed_set larger]; first by rewrite get_put inE same; case: eqP.
    rewrite !inE mem_cat => /predU1P [-> ->|member /(accounted _ _ _ member)];
      first by rewrite !orbT.
    by rewrite inE xpair_eqE; case: (j' == j) => //=; case/or3P => ->; rewrite ?orbT.
  by split=> // i member; rewrite larger // inE member orbT.
have listed : {subset c :: later <= get ahead j} by rewrite -unmet_columns => l /mem_drop.
have free : is_new c.
  by elim: (get ahead j) unmet_columns => //= l s IHs; case: ifP => [new [<-]|_].
apply: IH => // [l c'|l|i j' k' member /(accounted _ _ _ member)].
- by rewrite get_put; case: eqP listed => [<- listed /listed|_ _]; apply: in_range.
- rewrite get_put; case: eqP => [at_j|_]; last exact: unmet.
  have below : (c < n l)%N by rewrite in_range // at_j listed ?mem_head.
  by exists (Ordinal below).
by rewrite inE xpair_eqE get_put; case: eqP => //= ->; rewrite get_put; case: eqP; rewrite ?orbT.
Qed.

Lemma attractor_closed fuel i members :
  attractor nonzeros (all_columns a) fuel i = Some members ->
  closed K (as_set members) /\ i \in members.
Proof.
case/grow_closed => [j c|j|j|l j k|closed_set larger]; last by rewrite larger ?mem_head.
- by rewrite get_array nth_mkseq // mem_iota (block_size held).
- exact: get_set.
- by exists (Ordinal (nonempty j)).
by rewrite inE => /eqP -> ->; rewrite !orbT.
Qed.

Lemma unattracted_sound fuel (h : 'I_m) : unattracted a nonzeros (all_columns a) fuel h ->
  forall i, i != h -> exists S, [/\ closed K S, S i & ~~ S h].
Proof.
move=> passed i other; move: passed; rewrite /unattracted.
have : get (constant false) i = false by [].
have : (i : nat) \in coarse_first m (iota 0 m).
  suff kept f s : {subset s <= coarse_first f s} by rewrite kept // mem_iota /= add0n.
  by case: f s => [|f] [|j s] l //=; rewrite mem_cat orbC => ->.
elim: (coarse_first _ _) (constant false) => //= j turns IH covered listed uncovered.
case: ifP => [skipped|_].
  apply: (IH _ _ uncovered); case/predU1P: listed skipped => // <-.
  by rewrite uncovered orbF => same; case/negP: other.
case found: attractor => [members|] //; have [closed_set own] := attractor_closed found.
case/andP => /hasPn apart; have [member _|outside] := boolP ((i : nat) \in members).
  by exists (as_set members); split=> //; apply/negP => /apart; rewrite eqnE eqxx.
apply: IH; last by rewrite get_insert (negbTE outside).
by case/predU1P: listed outside => // ->; rewrite own.
Qed.

End Soundness.
