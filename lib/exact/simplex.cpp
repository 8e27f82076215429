#include "exact/simplex.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "exact/bareiss.hpp"

namespace zform::detail {
namespace {

// A row is its right side, the artificial variables, and then the unknowns. The last row sums
// the artificial variables. All are multiplied by the determinant of the basis.
class Tableau {
 public:
  Tableau(const std::vector<Integers>& matrix, const Integers& rhs)
      : equations_(matrix.size()), first_(equations_ + 1), basis_(equations_) {
    std::iota(basis_.begin(), basis_.end(), 1);
    Integers sum(first_ + matrix[0].size());
    for (std::size_t i = 0; i < equations_; ++i) {
      Integers& row = rows_.emplace_back(first_);
      row[0] = rhs[i];
      row.insert(row.end(), matrix[i].begin(), matrix[i].end());
      for (std::size_t k = 0; k < row.size(); ++k) sum[k] += row[k];
      row[i + 1] = 1;
    }
    rows_.push_back(std::move(sum));
  }

  std::optional<std::vector<mpq_class>> solve() {
    const Integers& sum = rows_.back();
    while (sum[0] != 0) {
      const auto best =
          std::max_element(sum.begin() + static_cast<std::ptrdiff_t>(first_), sum.end());
      if (*best <= 0) return std::nullopt;
      const auto column = static_cast<std::size_t>(best - sum.begin());
      pivot(leaving_row(column), column);
    }
    std::vector<mpq_class> unknowns(sum.size() - first_);
    for (std::size_t i = 0; i < equations_; ++i) {
      if (basis_[i] >= first_) unknowns[basis_[i] - first_] = fraction(rows_[i][0], determinant_);
    }
    return unknowns;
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
    BareissStep cross;
    for (Integers& other : rows_) {
      if (&other == &top) continue;
      const mpz_class factor = other[column];
      for (std::size_t k = 0; k < other.size(); ++k) {
        if (other[k] == 0 && top[k] == 0) continue;
        cross(other[k], other[k], top[column], factor, top[k], determinant_);
      }
    }
    determinant_ = top[column];
    basis_[row] = column;
  }

  std::size_t equations_;
  /// The column of the first unknown.
  std::size_t first_;
  std::vector<Integers> rows_;
  std::vector<std::size_t> basis_;
  mpz_class determinant_ = 1;
};

}  // namespace

std::optional<std::vector<mpq_class>> nonnegative_solution(const std::vector<Integers>& matrix,
                                                           const Integers& rhs) {
  return Tableau(matrix, rhs).solve();
}

}  // namespace zform::detail
