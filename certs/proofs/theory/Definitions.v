(** The notions of W. D. Morris, Jr., "Efficient Computation of a Canonical Form for a Generalized
    P-matrix", over any ordered field R.

    In MathComp, ['I_m] is {0, …, m − 1} and ['M_(m, n)] is the m × n matrices. ['rV_m] and ['cV_m]
    are rows and columns, with the entries [y 0 i] and [b i 0]. [*m] is the product of matrices. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum zmodp matrix.
Local Open Scope ring_scope.

Section BlockMatrices.
Context {R : realFieldType} {m : nat} {n : 'I_m -> nat}.

(** A = [A_1 | … | A_m], where block j has n_j columns. The paper's A_ijk is [A j i k]. *)
Definition block_matrix := forall j : 'I_m, 'M[R]_(m, n j).
Definition no_empty_block := forall j, (0 < n j)%N.
Definition times (X : 'M_m) (A : block_matrix) : block_matrix := fun j => X *m A j.

(** A basis, or representative submatrix, has column k_j of each block j. *)
Definition policy := forall j : 'I_m, 'I_(n j).
Definition basis (A : block_matrix) (k : policy) : 'M_m := \matrix_(i, j) A j i (k j).

(** The determinants of all bases have the same nonzero sign. *)
Definition P_property (A : block_matrix) :=
  forall k k' : policy, 0 < \det (basis A k) * \det (basis A k').

(** yᵀA is all positive or all negative on block j. *)
Definition keeps_sign (A : block_matrix) (y : 'rV_m) j :=
  (forall k, 0 < (y *m A j) 0 k) \/ (forall k, (y *m A j) 0 k < 0).

(** The sign conditions (1), (2) and (3) of Theorem 1. *)
Definition own_positive (K : block_matrix) := forall i k, 0 < K i i k.
Definition others_nonpositive (K : block_matrix) := forall i j k, i != j -> K j i k <= 0.
Definition others_have_zero (K : block_matrix) := forall i j, i != j -> exists k, K j i k = 0.
Definition Z_form (K : block_matrix) :=
  [/\ own_positive K, others_nonpositive K & others_have_zero K].

(** Statement (2) of Theorem 2. *)
Definition hidden_K_by (A : block_matrix) (X : 'M_m) (p : 'rV_m) :=
  [/\ own_positive (times X A), others_nonpositive (times X A),
      forall i, 0 < p 0 i & forall j k, 0 < (p *m times X A j) 0 k].
Definition hidden_K (A : block_matrix) := exists X p, hidden_K_by A X p.

(** Statement (3) of Theorem 2: each basis B is invertible, and B⁻¹b > 0. *)
Definition n_step_vector (A : block_matrix) (b : 'cV_m) :=
  forall k, basis A k \in unitmx /\ forall i, 0 < (invmx (basis A k) *m b) i 0.

(** The constraints of LP(A), and those of the scaling LP of a Z-form K. Both maximise d. *)
Definition LP (A : block_matrix) (X : 'M_m) (d : R) :=
  [/\ others_nonpositive (times X A), forall i k, times X A i i k <= 1
    & forall j k, d <= \sum_i times X A j i k].
Definition scaling_LP (K : block_matrix) (x : 'rV_m) (d : R) :=
  (forall i k, x 0 i * K i i k <= 1) /\ (forall j k, d <= (x *m K j) 0 k).

Definition at_most {T} (program : T -> R -> Prop) d := forall x d', program x d' -> d' <= d.
Definition optimal {T} (program : T -> R -> Prop) x d := program x d /\ at_most program d.
Definition optimum {T} (program : T -> R -> Prop) d := exists x, optimal program x d.

(** The v of Proposition 1 for the costs c. Section 3 reverses the inequalities of some blocks. *)
Definition block_row := forall j : 'I_m, 'rV[R]_(n j).
Definition reduced_cost (A : block_matrix) (c : block_row) (v : 'rV_m) j k :=
  c j 0 k - (v *m A j) 0 k.
Definition solution (A : block_matrix) (c : block_row) (reversed : pred 'I_m) (v : 'rV_m) :=
  let r := reduced_cost A c v in
  forall j, (forall k, if reversed j then r j k <= 0 else 0 <= r j k) /\ exists k, r j k = 0.

End BlockMatrices.

Arguments block_matrix R {m} n.
Arguments block_row R {m} n.
Arguments no_empty_block {m} n.
Arguments policy {m} n.

(** The generalized linear complementarity problem: z ≥ 0 and w = q + Mz ≥ 0, and for each j, z_j
    is 0 or w is 0 in one of the [rows j]. In the ordinary one that is just row j. *)
Definition LCP_solution {R : realFieldType} {r m} (M : 'M[R]_(r, m)) (q : 'cV_r)
    (rows : 'I_m -> pred 'I_r) (z : 'cV_m) :=
  let w := q + M *m z in
  [/\ forall j, 0 <= z j 0, forall i, 0 <= w i 0
    & forall j, z j 0 = 0 \/ exists2 i, rows j i & w i 0 = 0].
