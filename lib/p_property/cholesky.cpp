// Definiteness at sparse cost. H is the matrix of symmetric.hpp, for S = I. Let L be a
// rounded Cholesky factor of H − σI. Then H − LLᵀ is σI but for rounding errors, so its diagonal
// dominates, and it is positive definite. So is H, since LLᵀ is semidefinite.
//
// Rows and columns are first scaled by powers of two that bring the diagonal near 1. The dominance
// is then with those weights.
#include <algorithm>
#include <cmath>
#include <utility>

#include "exact/products.hpp"
#include "floating/incomplete_lu.hpp"
#include "p_property/arguments.hpp"
#include "p_property/symmetric.hpp"

namespace zform::detail {
namespace {

// The places of L, which with rows of length at most 2 leave its products within 128 bits.
constexpr long kFactorPlaces = 54;

class CholeskyProver {
 public:
  CholeskyProver(const Context& context, const BlockMatrix& a)
      : context_(context), m_(a.rows()), h_(sparse_symmetric_sum(context, a)), halves_(m_) {}

  std::optional<PProof> run(const tuning::Budget& budget) && {
    if (!measure_diagonal()) return std::nullopt;
    // The second shift serves a worse condition number, but only short rows of L.
    for (const int shift : {-34, -44}) {
      const auto lu = IncompleteLu<double>::factorise(context_, scaled(std::ldexp(1.0, shift)), m_,
                                                      false, budget.cholesky_work);
      if (!lu) continue;
      RationalMatrix l = rounded(*lu);
      const mpq_class excess = least_excess_over(l);
      if (sgn(excess) <= 0) break;
      return PProof{Argument::definite,
                    p_method("definite")
                        .from_version(2)
                        .with("scaling", ones(m_))
                        .with("l", std::move(l))
                        .with("p", weights()),
                    2 / excess};
    }
    return std::nullopt;
  }

 private:
  // False unless its diagonal is positive.
  bool measure_diagonal() {
    for (std::size_t i = 0; i < m_; ++i) {
      const auto own =
          std::find_if(h_[i].begin(), h_[i].end(), [i](auto& e) { return e.row == i; });
      if (own == h_[i].end() || sgn(own->value) <= 0) return false;
      halves_[i] = (length(own->value.get_num()) - length(own->value.get_den())) / 2;
    }
    return true;
  }

  [[nodiscard]] SparseRows<double> scaled(double sigma) const {
    SparseRows<double> rows;
    for (std::size_t i = 0; i < m_; ++i) {
      for (const auto& [k, entry] : h_[i]) {
        const double value = to_double(entry.get_num(), entry.get_den(), -halves_[i] - halves_[k]);
        rows.terms.push_back({static_cast<std::uint32_t>(k), k == i ? value - sigma : value});
      }
      rows.end_row();
    }
    return rows;
  }

  // Column k of L is that of step k. The denominator of a row undoes its scaling.
  [[nodiscard]] RationalMatrix rounded(const IncompleteLu<double>& lu) const {
    std::vector<std::vector<std::size_t>> columns(m_);
    std::vector<Integers> entries(m_);
    std::size_t step = 0;
    const auto add = [&](std::size_t i, double value) {
      const long places = std::max(kFactorPlaces, halves_[i]);
      mpz_class entry = to_integer(std::isfinite(value) ? value : 0, places);
      if (sgn(entry) == 0) return;
      columns[i].push_back(step);
      entries[i].push_back(std::move(entry));
    };
    lu.for_each_step([&](std::size_t own, double pivot, const auto& terms) {
      context_.check();
      const double root = std::sqrt(pivot);
      add(own, root);
      for (const auto& [i, value] : terms) add(i, value / root);
      ++step;
    });
    RationalMatrix l;
    for (std::size_t i = 0; i < m_; ++i) {
      const auto places = static_cast<mp_bitcnt_t>(std::max(0L, kFactorPlaces - halves_[i]));
      l.push_back(RationalVector::sparse(m_, std::move(columns[i]), std::move(entries[i]),
                                         mpz_class(1) << places));
    }
    return l;
  }

  [[nodiscard]] RationalVector weights() const {
    const long largest = *std::max_element(halves_.begin(), halves_.end());
    Integers p(m_, 1);
    for (std::size_t i = 0; i < m_; ++i) p[i] <<= static_cast<mp_bitcnt_t>(largest - halves_[i]);
    return {std::move(p), 1};
  }

  // By which the diagonal of H − LLᵀ dominates a row, with the weights.
  [[nodiscard]] mpq_class least_excess_over(const RationalMatrix& l) const {
    ColumnStore builder;
    for (const RationalVector& row : l) {
      for (const auto [k, entry] : row.nonzeros()) builder.add_integer(k, entry);
      builder.end_integer_column();
    }
    const BlockMatrix transpose = std::move(builder).finish_square();
    const RationalVector p = weights();
    std::vector<mpq_class> excesses(m_);
    for_each_product(context_, l, transpose, [&](std::size_t i, const RationalVector& dots) {
      SparseColumn row = h_[i];
      row.reserve(row.size() + dots.nonzeros().count());
      for (const auto [k, dot] : dots.nonzeros()) {
        row.push_back({k, fraction(-dot, dots.denominator() * l[k].denominator())});
      }
      merge_repeats(row);
      mpq_class excess;
      for (const auto& [k, value] : row) {
        excess += (k == i ? value : mpq_class(-abs(value))) * p.numerator(k);
      }
      excesses[i] = excess / p.numerator(i);
      return sgn(excess) > 0;
    });
    return std::ranges::min(excesses);
  }

  const Context& context_;

  std::size_t m_;
  /// The rows of H, whose diagonal is near 4 to the power of `halves_`.
  std::vector<SparseColumn> h_;
  std::vector<long> halves_;
};

}  // namespace

std::optional<PProof> prove_by_cholesky(const Context& context, const BlockMatrix& a,
                                        const tuning::Budget& budget) {
  const ColumnStore& store = store_of(a);
  if (!has_two_columns_a_block(a) || !store.is_sparse() ||
      a.rows() <= tuning::kMostRowsWrittenDense) {
    return std::nullopt;
  }
  std::size_t products = 0;
  for (std::size_t c = 0; c < a.columns(); c += 2) {
    products += store.entries(c).size() * store.entries(c + 1).size();
  }
  // Each is a fraction, at the cost of some hundred products of doubles.
  if (100 * products > budget.cholesky_work) return std::nullopt;
  return CholeskyProver(context, a).run(budget);
}

}  // namespace zform::detail
