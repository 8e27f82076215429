(** The checks in an LCP's own terms: a solution z with its w, and the tree of no-solution. *)
From Zform Require Import Verdicts Vectors.

Section Checks.
Variable l : lcp.
Local Notation m := (size (sizes l)).
Local Notation r := (size (m_rows l)).

Definition block_rows := array [::] (reshape (sizes l) (iota 0 r)).

Definition check_lcp_solution z w :=
  let (columns, rows) := (m, r) in
  let (x, y) := (unpack columns z, unpack rows w) in
  let (q, blocks) := (array zero (q_entries l), block_rows) in
  require all_are Nonnegative (entries columns z) else "z must not be negative";
  require all_are Nonnegative (entries rows w) else "w must not be negative";
  require each_row rows (map of_column (m_rows l)) (fun i row =>
    passes (Equal (plus (get q i) (dot x row))) (at_index y i))
  else "w is not q + Mz";
  require each columns (fun j =>
    passes Zero (at_index x j) ||
      has (fun i => (i < rows)%N && passes Zero (at_index y i)) (get blocks j))
  else "z and w have no zero in some block";
  None.

(** The variables that are fixed at 0 on the way to a node: some z_j, and some w_i. *)
Record fixing := Fixing { fixed_z : seq nat; fixed_w : seq nat }.

(** yᵀw − (Mᵀy)ᵀz = qᵀy < 0, though no term on the left is negative. *)
Definition is_leaf (rows : seq vector) (q : vector) (p : fixing) y :=
  let (x, weights) := (unpack r y, unpack m (mix r y rows)) in
  [&& each r (fun i => passes Nonnegative (at_index x i) || has (eqn i) (fixed_w p)),
      each m (fun j => passes Nonpositive (at_index weights j) || has (eqn j) (fixed_z p))
    & passes Negative (dot x q)].

(** [open] has the fixings of the branches that are still to come, in their order. *)
Fixpoint refutes rows q blocks (open : seq fixing) (tree : seq node) :=
  match tree, open with
  | [::], [::] => true
  | Leaf y :: rest, p :: later => is_leaf rows q p y && refutes rows q blocks later rest
  | Split j :: rest, Fixing zs ws :: later =>
      let branches := Fixing (j :: zs) ws :: [seq Fixing zs (i :: ws) | i <- get blocks j] in
      (j < m)%N && refutes rows q blocks (branches ++ later) rest
  | _, _ => false
  end.

Definition q_vector :=
  let q := array zero (q_entries l) in of_column (mkseq (fun i => (i, get q i)) r).

(** Counting first keeps a short tree from opening more branches than it has nodes. *)
Definition has_all_branches tree :=
  let widths := array 0%N (sizes l) in
  let branches node := if node is Split j then (get widths j).+1 else 0%N in
  eqn (foldl (fun count node => count + branches node)%N 1%N tree) (size tree).

Definition check_no_solution tree :=
  require has_all_branches tree else "the tree is not whole";
  require refutes (map of_column (m_rows l)) q_vector block_rows [:: Fixing [::] [::]] tree
  else "a leaf refutes nothing, or the nodes are out of order";
  None.

Variable R : realFieldType.
Local Notation M := (lcp_M R l).
Local Notation q := (lcp_q R l).

Lemma row_entry (i : 'I_r) (j : 'I_m) :
  entry (nth zero_vector (map of_column (m_rows l)) i) j = M i j.
Proof. by rewrite (nth_map [::]) // entry_of_column mxE. Qed.

Lemma check_lcp_solution_sound z w : check_lcp_solution z w = None ->
  solves_lcp R l (as_column z) /\ as_column w = q + M *m as_column z.
Proof.
apply: required => /(@all_entries R) z_nonneg; apply: required => /(@all_entries R) w_nonneg.
apply: required => /each_rowP slacks; apply: required => /eachP zeros _.
have wE : as_column w = q + M *m as_column z.
  apply/colP => i; have := slacks i; rewrite (@passesE R) at_indexE !mxE => /eqP ->.
  rewrite value_plus get_array dotE; congr (_ + _); apply: eq_bigr => j _.
  by rewrite row_entry mulrC [as_column _ _ _]mxE.
split=> //; rewrite /solves_lcp /LCP_solution -wE; split=> j; rewrite mxE;
  [exact: z_nonneg | exact: w_nonneg |].
case/orP: (zeros j) => [|/hasP [i]]; first by rewrite (@passesE R) at_indexE => /eqP; left.
rewrite get_array (@passesE R) => member /andP [below /eqP zero].
by right; exists (Ordinal below); rewrite // mxE -at_indexE.
Qed.

Section Refutation.
Variable z : 'cV[R]_m.
Hypothesis solves : solves_lcp R l z.
Let w := q + M *m z.

Definition follows (p : fixing) :=
  [forall j : 'I_m, ((j : nat) \in fixed_z p) ==> (z j 0 == 0)] &&
  [forall i : 'I_r, ((i : nat) \in fixed_w p) ==> (w i 0 == 0)].

Lemma q_entry (i : 'I_r) : entry q_vector i = q i 0.
Proof.
rewrite entry_of_column /column_entry big_map -[r in iota _ r]subn0 big_mkord.
by rewrite (big_pred1 i) //= get_array mxE.
Qed.

Lemma leaf_sound p y : is_leaf (map of_column (m_rows l)) q_vector p y -> ~~ follows p.
Proof.
have [z_nonneg w_nonneg _] := solves.
have listed i s : has (eqn i) s -> i \in s by case/hasP => j member /eqnP ->.
case/and3P => /eachP y_signs /eachP weight_signs; rewrite (@passesE R) dotE /= ltNge; apply: contra.
case/andP => /forallP z_fixed /forallP w_fixed; pose u : 'rV[R]_r := as_row y.
have -> : \sum_(i < r) entry y i * entry q_vector i = (u *m w) 0 0 - (u *m M *m z) 0 0.
  rewrite mulmxDr mulmxA [X in X - _]mxE addrK mxE.
  by apply: eq_bigr => i _; rewrite q_entry [u _ _]mxE.
rewrite subr_ge0 mxE [X in _ <= X]mxE (@le_trans _ _ 0) //.
  apply: sumr_le0 => j _; case/orP: (weight_signs j) => [|/listed /(implyP (z_fixed j)) /eqP ->].
    rewrite (@passesE R) at_indexE entry_mix /= => nonpos; rewrite mulr_le0_ge0 // mxE.
    by under eq_bigr do rewrite -row_entry mxE.
  by rewrite mulr0.
apply: sumr_ge0 => i _; case/orP: (y_signs i) => [|/listed /(implyP (w_fixed i)) /eqP ->].
  by rewrite (@passesE R) at_indexE => nonneg; rewrite mulr_ge0 // mxE.
by rewrite mulr0.
Qed.

Lemma refutes_sound tree open :
  refutes (map of_column (m_rows l)) q_vector block_rows open tree -> ~~ has follows open.
Proof.
elim: tree open => [|[j|y] tree IH] [|[zs ws] later] //= /andP [first /IH]; last first.
  by rewrite negb_or (leaf_sound first).
rewrite /= has_cat has_map orbA; apply: contra => /orP [/andP [z_fixed w_fixed]|->];
  last exact: orbT.
have extend s (f : 'I_s -> R) (i : 'I_s) fixed : f i = 0 ->
    [forall k : 'I_s, ((k : nat) \in fixed) ==> (f k == 0)] ->
    [forall k : 'I_s, ((k : nat) \in (i : nat) :: fixed) ==> (f k == 0)].
  move=> zero /forallP old; apply/forallP => k; rewrite inE.
  by case: eqP => [/ord_inj ->|_]; [apply/eqP | apply: old].
have [_ _ /(_ (Ordinal first)) [zero|[i member zero]]] := solves.
  by rewrite /follows w_fixed (extend _ (z^~ 0) _ _ zero).
apply/orP; left; apply/orP; right; apply/hasP; exists (i : nat); first by rewrite get_array.
by rewrite /= /follows z_fixed (extend _ (w^~ 0) _ _ zero).
Qed.

End Refutation.

Lemma check_no_solution_sound tree : check_no_solution tree = None -> forall z, ~ solves_lcp R l z.
Proof.
apply: required => _; apply: required => refuted _ z solves.
case/negP: (refutes_sound solves refuted).
by rewrite /= orbF; apply/andP; split; apply/forallP.
Qed.

End Checks.
