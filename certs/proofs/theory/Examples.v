(** The definitions are not empty: some things meet them, and some do not. *)
From Coq Require Import ZArith.
From Zform Require Import Fractions GameDefinitions Checker.

Definition ints (s : seq Z) := zip (iota 0 (size s)) s.
Definition dense_column (s : seq Z) : column := [seq (t.1, Fraction t.2 xH) | t <- ints s].
Definition from_columns (blocks : seq (seq (seq Z))) :=
  Problem (map (map dense_column) blocks) None [::].

Section Data.
Local Open Scope Z_scope.

(** The paper's Example 1, column by column, with the X̄ and the scaling of its Examples 2 and 3. *)
Definition example_1 := from_columns
  [:: [:: [:: 4; -2; -1]; [:: 4; -1; -2]];
      [:: [:: -1; 4; -1]; [:: -3; 4; 0]];
      [:: [:: -2; -1; 4]; [:: -1; -1; 4]]].
Definition x_bar :=
  [:: Vector 9 (ints [:: 3; 1; 1]); Vector 38 (ints [:: 6; 14; 5]); Vector 33 (ints [:: 4; 3; 10])].
Definition compact := LpCompact (Vector 630 (ints [:: 423; 532; 594])) (Fraction 33 70).

(** (I, M) for M = [1 2; 2 1], whose determinant is −3. *)
Definition not_p := from_columns [:: [:: [:: 1; 0]; [:: 1; 2]]; [:: [:: 0; 1]; [:: 2; 1]]].
Definition witness := NotP (Vector 1 (ints [:: 1; -1])) [::].

End Data.

Section Examples.
Variable R : realFieldType.

Theorem example_1_hidden_K (A := matrix_of R example_1) :
  [/\ hidden_K A, P_property A & optimum (LP A) (33%:R / 70%:R)].
Proof.
have /check_sound : check (OfProblem example_1) [:: ZForm x_bar; compact] = Accepted.
  by vm_compute.
move=> /(_ R [:: ZForm x_bar] compact [::] erefl) [_ [hidden [best _]]].
by split=> //; [apply: FactH.hidden_K_P | eexists; apply: best].
Qed.

Theorem not_p_lacks_P : ~ P_property (matrix_of R not_p).
Proof.
have /check_sound : check (OfProblem not_p) [:: witness] = Accepted by vm_compute.
by case/(_ R [::] witness [::] erefl) => _ [].
Qed.

(** The same without the checker, for A = [1 −1]. *)
Theorem one_block_lacks_P :
  ~ P_property (n := fun _ : 'I_1 => 2%N) (fun=> \row_k (-1) ^+ k : 'rV[R]_2).
Proof. by move/(_ (fun=> ord0) (fun=> ord_max)); rewrite !det_mx11 !mxE mul1r ltr0N1. Qed.

(** Each policy has a strategy that follows it, so [secures] speaks of something. *)
Theorem policy_is_followed m (n : 'I_m -> nat) (G : game R n) k :
  follows G k (fun _ s c => (c == k s)%:R).
Proof.
move=> h s; split=> [|_ c /negbTE -> //]; split=> [c|]; first exact: ler0n.
by rewrite (@sum_single _ _ _ (k s)) ?eqxx // => c /negbTE ->.
Qed.

(** To idle for ever at no reward does not secure 1, though 1 meets Bellman's equation. *)
Theorem idling_secures_nothing (n := fun _ : 'I_1 => 1%N) k :
  ~ secures (Game (n := n) (fun=> 1%:M) (fun _ _ => 0 : R) pred0 (fun=> 0) predT Summed) k
            (fun=> Finite 1).
Proof.
set G := Game _ _ _ _ _ _; have [pos below] := midf_lt (@ltr01 R).
move=> /(_ _ ord0 _ (policy_is_followed G k) below); apply=> N; exists N => //.
apply: le_lt_trans pos; rewrite /gain /= add0r big1 // => i _.
elim: i [::] ord0 => [|i IH] h s /=; rewrite big1 // => c _; rewrite big1 ?addr0 ?mulr0 // => t _.
  by rewrite mulr0.
by rewrite IH mulr0.
Qed.

End Examples.
