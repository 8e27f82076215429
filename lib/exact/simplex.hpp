// The dual simplex method, in integers on a dense dictionary: each basic variable is written in
// terms of the others. It looks for a point at which all variables are ≥ 0, and some chosen ones
// are 0. The choice may change between calls, and each call starts from the last basis.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <variant>
#include <vector>

#include "base/integers.hpp"

namespace zform::detail {

class Dictionary {
 public:
  /// Variables 0 to n − 1 are the unknowns x. Variable n + i is row i times (x, 1). `interrupt` is
  /// called often, and may throw.
  Dictionary(std::vector<Integers> rows, std::size_t unknowns,
             std::function<void()> interrupt = {});

  /// A fixed variable must be 0.
  void fix(std::size_t variable, bool fixed) { fixed_[variable] = fixed; }
  [[nodiscard]] bool is_fixed(std::size_t variable) const { return fixed_[variable]; }

  /// One for each variable, and negative only on fixed ones. The variables times their weights have
  /// the same sum for all x.
  using Weights = Integers;

  /// Moves to a feasible vertex. If there is none, returns weights whose sum is negative.
  std::optional<Weights> find_vertex();

  /// All variables at the vertex.
  [[nodiscard]] RationalVector values() const;
  /// The n variables whose zeros determine it.
  [[nodiscard]] const std::vector<std::size_t>& nonbasic() const { return nonbasic_; }

  /// At a feasible vertex: all variables at another feasible point. If there is none, weights whose
  /// sum is 0, and which are positive on each nonbasic variable that is not fixed.
  [[nodiscard]] std::variant<RationalVector, Weights> other_point() const;

 private:
  /// A variable is (entries·(the nonbasic variables, 1))/denominator. The denominator is the
  /// determinant of the last basis that changed the row, so a pivot skips the rows that it leaves
  /// alone.
  struct Row {
    std::size_t variable = 0;
    Integers entries;
    mpz_class denominator = 1;
  };

  [[nodiscard]] Row* leaving_row(bool least_index);
  [[nodiscard]] std::optional<std::size_t> entering_column(const Row& row, const Row& costs) const;
  [[nodiscard]] Weights contradiction(const Row& row) const;
  void pivot(Row& top, std::size_t column, Row& costs);
  [[nodiscard]] RationalVector values_along(const RationalVector& direction) const;

  std::function<void()> interrupt_;
  std::vector<Row> rows_;
  std::vector<std::size_t> nonbasic_;
  std::vector<bool> fixed_;
  mpz_class determinant_ = 1;
};

/// A y ≥ 0 with My = rhs, if there is one. M is given by rows.
std::optional<std::vector<mpq_class>> nonnegative_solution(std::vector<Integers> matrix,
                                                           const Integers& rhs);

}  // namespace zform::detail
