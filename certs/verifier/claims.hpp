// The checks of each kind of claim, and what earlier claims hand on to later ones.
// Conditions (1)–(3) on XA: an entry in its row's own block is positive; any other is not; and each
// row has a zero in each other block.
#pragma once

#include <memory>

#include "model.hpp"
#include "products.hpp"

namespace zform::verifier {

/// An X for which XA meets condition (2), with what the checks need to know about each row of XA.
struct Transform {
  struct Row {
    /// Its extreme entries within its own block.
    mpq_class least, largest;
    /// The largest, over the other blocks, of the block's least absolute value; and where that is.
    mpq_class gap;
    size_t gap_block = 0;
    /// The columns in which it is not zero, if they were asked for.
    std::vector<unsigned> columns = {};
  };
  Rows x;
  std::vector<Row> rows;
};

/// A proof that A is hidden K. A null `transform` stands for the identity.
struct HiddenK {
  std::shared_ptr<const Transform> transform;
  Vector p;
};

/// Proven bounds on the values of a model.
struct ValueBounds {
  ValueList lower, upper;
};

struct Replay {
  /// Beside a model it is empty, until a `reduction` defines it.
  Problem problem;
  unsigned threads = 1;
  /// The bases that may still be enumerated.
  mpz_class budget;
  /// From the latest claims of these two kinds.
  std::shared_ptr<const Transform> z_form = {};
  std::optional<HiddenK> hidden_k = {};
  /// Whether a claim has established the P-property.
  bool p_property = false;
  std::optional<Model> model = {};
  std::optional<ValueBounds> values = {};
  /// Whether the certificate states an LCP, which is then the problem.
  bool lcp = false;
  /// From the latest claim of definiteness about all of A: the κ of definite.cpp.
  std::optional<mpq_class> sensitivity = {};
  /// Whether a claim has shown that M is positive semidefinite.
  bool semidefinite = false;
};

struct Statement {
  std::string text;
  /// What else holds if any claim, earlier or later, establishes the P-property.
  std::string uniqueness = {};
};
using Check = Statement(const Json& claim, Replay& replay);

// forms.cpp
Check check_z_form, check_hidden_k, check_not_hidden_k, check_n_step, check_not_n_step;
void require_positive(const Vector& vector, std::string_view name);
void require_nonnegative(const Vector& vector, std::string_view name);

void require_equal(const Vector& left, const Vector& right, std::string_view names);
Transform make_transform(Rows x, const Matrix& a, unsigned threads, bool with_columns = false);
std::shared_ptr<const Transform> read_transform(const Json& x, const Matrix& a, unsigned threads);
/// The same for the problem's A, where x may also be the string "z-form".
std::shared_ptr<const Transform> transform_of(const Json& x, const Replay& replay);
const std::shared_ptr<const Transform>& earlier_z_form(const Replay& replay);
const HiddenK& earlier_hidden_k(const Replay& replay);
void require_hidden_k(const Matrix& a, const HiddenK& proof, unsigned threads);

// optima.cpp
Check check_lp_explicit, check_scaling_lp, check_lp_compact, check_lp_bounds, check_lp_square;

// attractors.cpp
void require_unattracted(size_t h, const Transform& transform, const Matrix& a);

// solutions.cpp
Check check_solution, check_solution_bounds, check_equivalent_mdp;
/// The signs of c − vᵀA.
std::vector<int> reduced_signs(const Vector& v, const Replay& replay);
void require_solution(const std::vector<int>& signs, const Replay& replay);

// values.cpp
Check check_values, check_value_bounds;

// reduction.cpp
Check check_reduction;

// p_property.cpp
Check check_p_property, check_not_p, check_sign_preserving;

// definite.cpp
/// Returns κ: if A is that of an LCP, its solution moves by at most κ times as much as q does.
mpq_class prove_definite(const Json& record, const Matrix& a, unsigned threads);
void require_semidefinite(const Json& record, const Matrix& a, unsigned threads);

// elimination.cpp
mpq_class determinant(const Matrix& a, const Indices& basis, unsigned threads);
/// The rows of M = C⁻¹D, where C holds the first column of each block and D the second.
std::vector<Column> square_form_rows(const Matrix& a, unsigned threads);
void require_all_bases_alike(const Matrix& a, Replay& replay);

}  // namespace zform::verifier
