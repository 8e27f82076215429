// The first phase of the simplex method, in integers. With each row of the tableau compared
// lexicographically, no basis comes twice, though nearly every pivot is degenerate.
#include "io/zero_dual.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "io/linear_program.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

// A row is its right side, the artificial variables, and then the multipliers. The last row sums
// the artificial variables. All are multiplied by the determinant of the basis.
class Tableau {
 public:
  // One equation for each variable of LP(A), in which all but d must cancel. A constraint with a
  // positive right side would raise the bound above 0, and is left out.
  explicit Tableau(const FullProgram& program)
      : equations_(program.unknowns() + 1),
        first_(equations_ + 1),
        rows_(equations_ + 1, Integers(first_ + program.constraints())),
        basis_(equations_) {
    std::iota(basis_.begin(), basis_.end(), 1);
    for (std::size_t v = 0; v < equations_; ++v) rows_[v][v + 1] = 1;
    rows_[equations_ - 1][0] = rows_[equations_][0] = 1;
    for (std::size_t r = 0; r < program.constraints(); ++r) {
      if (program.right_side(r) != 0) continue;
      for (const LpTerm& term : program.row(r)) {
        mpz_class& entry = rows_[term.index][first_ + r];
        entry = r < program.bounds() ? term.value : -term.value;
        rows_.back()[first_ + r] += entry;
      }
    }
  }

  std::vector<mpq_class> solve() {
    const Integers& sum = rows_.back();
    while (sum[0] != 0) {
      const auto best =
          std::max_element(sum.begin() + static_cast<std::ptrdiff_t>(first_), sum.end());
      if (*best <= 0) throw Error("VIPR", "the result says d = 0, but this matrix is hidden K");
      const auto column = static_cast<std::size_t>(best - sum.begin());
      pivot(leaving_row(column), column);
    }
    std::vector<mpq_class> multipliers(sum.size() - first_);
    for (std::size_t i = 0; i < equations_; ++i) {
      if (basis_[i] >= first_)
        multipliers[basis_[i] - first_] = fraction(rows_[i][0], determinant_);
    }
    return multipliers;
  }

 private:
  [[nodiscard]] std::size_t leaving_row(std::size_t column) const {
    const auto before = [this, column](const Integers& a, const Integers& b) {
      for (std::size_t k = 0; k < first_; ++k) {
        if (const int order = cmp(a[k] * b[column], b[k] * a[column])) return order < 0;
      }
      return false;
    };
    std::size_t best = equations_;
    for (std::size_t i = 0; i < equations_; ++i) {
      if (rows_[i][column] > 0 && (best == equations_ || before(rows_[i], rows_[best]))) best = i;
    }
    return best;
  }

  void pivot(std::size_t row, std::size_t column) {
    const Integers& top = rows_[row];
    for (Integers& other : rows_) {
      if (&other == &top) continue;
      const mpz_class factor = other[column];
      for (std::size_t k = 0; k < other.size(); ++k) {
        if (other[k] == 0 && top[k] == 0) continue;
        other[k] *= top[column];
        mpz_submul(other[k].get_mpz_t(), factor.get_mpz_t(), top[k].get_mpz_t());
        mpz_divexact(other[k].get_mpz_t(), other[k].get_mpz_t(), determinant_.get_mpz_t());
      }
    }
    determinant_ = top[column];
    basis_[row] = column;
  }

  std::size_t equations_;
  /// The column of the first multiplier.
  std::size_t first_;
  std::vector<Integers> rows_;
  std::vector<std::size_t> basis_;
  mpz_class determinant_ = 1;
};

}  // namespace

std::vector<mpq_class> zero_dual(const BlockMatrix& a) {
  constexpr std::size_t kMostConstraints = 300;
  if (a.rows() * a.columns() > kMostConstraints) {
    throw Error("VIPR", fmt::format("for d = 0 a dual solution is found only while m times n is at "
                                    "most {}; the certificate proves d = 0 at any size",
                                    kMostConstraints));
  }
  return Tableau(FullProgram(a)).solve();
}

}  // namespace zform::detail
