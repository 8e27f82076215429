(** The matrix A as the checker holds it, and its products with vectors. *)
From Zform Require Export Vectors.

Record sparse := Sparse {
  height : nat;
  block_table : table (seq vector);
  (** For each row, the blocks that may have a nonzero in it. *)
  meeting : table (seq nat)
}.
Definition block a j := get (block_table a) j.

Definition prepare (blocks : seq (seq column)) :=
  let m := size blocks in
  let columns := array [::] (map (map of_column) blocks) in
  let places j := [seq (i, j) | i <- distinct [seq t.1 | c <- get columns j, t <- terms c]] in
  Sparse m columns (gather cons [::] (flatten (mkseq places m))).

(** Block j of xᵀA. *)
Definition products a x j := map (dot x) (block a j).

(** The blocks on which xᵀA may be nonzero. *)
Definition near a x :=
  let met := flatten [seq get (meeting a) t.1 | t <- terms x] in
  if (height a <= size met)%N then iota 0 (height a) else distinct met.

Definition is_basis a positions :=
  let k := array 0%N positions in each (height a) (fun j => get k j < size (block a j))%N.
Definition picked a positions :=
  let k := array 0%N positions in mkseq (fun j => nth zero_vector (block a j) (get k j)) (height a).

(** Aw. *)
Definition times_basic a w := mix (height a) (values w) (picked a (positions w)).

Record represents (R : realFieldType) a (n : 'I_(height a) -> nat) (A : block_matrix R n) := {
  block_size : forall j : 'I_(height a), size (block a j) = n j;
  block_entry : forall (j i : 'I_(height a)) (k : 'I_(n j)),
    entry (nth zero_vector (block a j) k) i = A j i k;
  block_meets : forall j i k, A j i k != 0 -> (j : nat) \in get (meeting a) i
}.

Lemma entry_listed (R : realFieldType) v i : entry v i != 0 :> R -> i \in map fst (terms v).
Proof.
apply: contraNT; rewrite -has_pred1 has_map => unlisted.
by rewrite /entry big_hasC ?mul0r.
Qed.

Lemma prepare_represents R p : @represents R (prepare (blocks p)) _ (matrix_of R p).
Proof.
have blockE (j : 'I_(size (blocks p))) :
    block (prepare (blocks p)) j = map of_column (nth [::] (blocks p) j).
  by rewrite /block get_array (nth_map [::]).
have entryE j i (k : 'I_(widths p j)) :
    entry (nth zero_vector (block (prepare (blocks p)) j) k) (i : 'I__) = matrix_of R p j i k.
  by rewrite blockE (nth_map [::]) // entry_of_column mxE.
split=> // [j|j i k]; first by rewrite blockE size_map.
rewrite -entryE => /entry_listed listed; rewrite get_gather.
have -> : forall s : seq nat, foldr cons [::] s = s by elim=> //= ? ? ->.
apply/mapP; exists (i : nat, j : nat) => //; rewrite mem_filter eqxx mem_rev.
apply/flatten_mapP; exists (j : nat); first by rewrite mem_iota /= add0n.
apply: (map_f (fun i => (i, j : nat))); apply: mem_distinct.
move: listed; have : (k < size (block (prepare (blocks p)) j))%N by rewrite blockE size_map.
rewrite /block /=; elim: (get _ j) (k : nat) => // c columns IH [_|l /IH later] /= listed.
  by rewrite mem_cat listed.
by rewrite mem_cat later ?orbT.
Qed.

Section Products.
Variables (R : realFieldType) (a : sparse) (n : 'I_(height a) -> nat) (A : block_matrix R n).
Hypothesis held : represents A.
Local Notation m := (height a).

Lemma lists_products x (j : 'I_m) : lists (products a (unpack m x) j) ((as_row x *m A j) 0).
Proof.
split=> [|k]; first by rewrite size_map (block_size held).
rewrite (nth_map zero_vector) ?(block_size held) // dotE mxE.
by apply: eq_bigr => i _; rewrite (block_entry held) mxE.
Qed.

Lemma row_of_matrix X (i : 'I_m) : as_row (nth zero_vector X i) = row i (as_matrix X : 'M[R]_m).
Proof. by apply/rowP => j; rewrite !mxE. Qed.

Lemma lists_row X (i j : 'I_m) :
  lists (products a (unpack m (nth zero_vector X i)) j) (times (as_matrix X) A j i).
Proof. by apply: (listed_as (lists_products _ j)) => k; rewrite row_of_matrix row_mulE. Qed.

Lemma lists_sums X x (j : 'I_m) :
  lists (products a (unpack m (mix m x X)) j) ((as_row x *m times (as_matrix X) A j) 0).
Proof. by apply: (listed_as (lists_products _ j)) => k; rewrite mix_rows mulmxA. Qed.

Lemma far_is_zero X (i j : 'I_m) k :
  (j : nat) \notin near a (nth zero_vector X i) -> times (as_matrix X) A j i k = 0.
Proof.
rewrite /near; case: ifP => _; first by rewrite mem_iota /= add0n ltn_ord.
rewrite (map_comp (get (meeting a)) fst) => far; rewrite mxE big1 // => l _.
apply: contraNeq far; rewrite mxE mulf_eq0 => /norP [/entry_listed listed /(block_meets held) met].
by apply/mem_distinct/flatten_mapP; exists (l : nat).
Qed.

Lemma is_basisP positions : is_basis a positions -> exists k : policy n, picks positions k.
Proof.
move=> /eachP ok; have inside (j : 'I_m) : (nth 0 positions j < n j)%N.
  by rewrite -get_array -(block_size held).
by exists (fun j => Ordinal (inside j)).
Qed.

Lemma pickedE positions k (i j : 'I_m) :
  picks positions k -> entry (nth zero_vector (picked a positions) j) i = basis A k i j.
Proof. by move=> chosen; rewrite nth_mkseq // get_array -chosen (block_entry held) mxE. Qed.

Lemma times_basicE w k :
  picks (positions w) k -> as_column (times_basic a w) = basis A k *m as_column (values w).
Proof.
move=> chosen; apply/colP => i; rewrite [LHS]mxE [RHS]mxE entry_mix; apply: eq_bigr => j _.
by rewrite (pickedE _ _ chosen) mulrC [as_column _ _ _]mxE.
Qed.

(** A basic vector that has a basis, and no negative value. *)
Definition is_nonnegative w :=
  is_basis a (positions w) && all_are Nonnegative (entries m (values w)).

Lemma is_nonnegativeP w : is_nonnegative w ->
  exists2 k : policy n, picks (positions w) k & forall j : 'I_m, 0 <= as_column (values w) j 0 :> R.
Proof.
case/andP => /is_basisP [k chosen] /(@all_entries R) nonneg.
by exists k => // j; rewrite mxE; apply: nonneg.
Qed.

End Products.
