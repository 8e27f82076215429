#include "morris/cut_rows.hpp"

#include <fmt/core.h>

#include <bit>

#include "floating/decaying_rows.hpp"
#include "runtime/memory.hpp"

namespace zform::detail {
namespace {

// With D the largest entry of diag(u)·A, a row whose peak is κ_i misses its zeros by at most θ_i·D,
// and 1/d ≤ D. So θ_i = κ_i·tolerance/(4mD²) widens the bounds by a quarter of the tolerance. The
// weights of a column sum to at most 1 − 1/D, so the cut leaves θ_i/D of room for errors.
struct Exponents {
  long largest_entry;
  long cut_off;

  [[nodiscard]] long accuracy() const { return cut_off - largest_entry - 2; }
};

Exponents choose_exponents(const Context& context, const BlockMatrix& a, const RationalVector& u,
                           const mpq_class& tolerance) {
  const ColumnStore& store = store_of(a);
  long largest = 0;
  for (std::size_t j = 0; j < a.rows(); ++j) {
    if (j % 256 == 0) context.check();
    for (const std::size_t c : store.block(j)) {
      const mpz_class entry = store.integer_at(j, c) * u.numerator(j);
      largest = std::max(largest, length(entry / (store.denominators[c] * u.denominator())));
    }
  }
  const long share = length(tolerance.get_den() * 4 * a.rows() / tolerance.get_num());
  return {largest, -share - 2 * largest};
}

template <class T>
class RowCutter {
 public:
  RowCutter(const Context& context, const RowIndex& index, const RationalVector& u,
            Exponents exponents, Arithmetic<T> arithmetic)
      : weights_(context, index, u, arithmetic),
        solvers_(weights_),
        exponents_(exponents),
        cut_off_(arithmetic.number(1, exponents.cut_off)),
        accuracy_(arithmetic.number(1, exponents.accuracy())) {
    const mpz_class& least = *std::min_element(u.numerators().begin(), u.numerators().end());
    for (const mpz_class& entry : u.numerators())
      cover_.push_back(arithmetic.ratio(entry, least, 0));
  }

  FoundRow operator()(std::size_t i) const {
    return solvers_.with([&](DecayingRows<T>& solver) { return cut(i, solver); });
  }

 private:
  FoundRow cut(std::size_t i, DecayingRows<T>& solver) const {
    solver.solve(i, cut_off_, accuracy_);
    const T peak = solver.peak();
    if (!is_finite(peak)) return {FoundRow::End::given_up};
    const T threshold = cut_off_ * peak;
    std::vector<std::size_t> kept;
    for (const std::size_t j : solver.support()) {
      if (!is_finite(solver.value(j) * cover_[j])) return {FoundRow::End::given_up};
      if (threshold < solver.value(j)) kept.push_back(j);
    }
    const std::size_t m = cover_.size();
    if (kept.size() == 1) return {FoundRow::End::row, RationalVector::sparse(m, {i}, {1}, 1)};

    std::sort(kept.begin(), kept.end());
    const long places = 1 - exponents_.accuracy() - exponent_of(peak);
    Integers numerators;
    numerators.reserve(kept.size());
    for (const std::size_t j : kept) {
      const T value = j == i ? solver.value(j) : solver.value(j) + -threshold;
      numerators.push_back(to_integer(value * cover_[j], places));
    }
    return {FoundRow::End::row,
            RationalVector::sparse(m, std::move(kept), std::move(numerators), 1)};
  }

  HittingWeights<T> weights_;
  Pool<DecayingRows<T>> solvers_;
  Exponents exponents_;
  T cut_off_;
  T accuracy_;
  /// u over its least entry.
  std::vector<T> cover_;
};

// Nothing if a row fails, and no rows if a dense X would do better.
std::optional<RationalMatrix> cut_all(const Context& context, const BlockMatrix& a,
                                      const std::function<FoundRow(std::size_t)>& find,
                                      std::string variant) {
  // In the rows, in their weights' system, and in the factors of that.
  constexpr double kBytesANonzero = 140;
  const auto m = static_cast<double>(a.rows());
  bool dense = false;
  const auto pays = [&](double nonzeros) {
    dense = 2 * nonzeros > m * m && memory_allows(kDenseBytesACell * m * m);
    if (dense) return false;
    Context::require_memory(kBytesANonzero * nonzeros, "the rows of X",
                            "a larger `tolerance` needs less");
    return true;
  };
  const auto size = [](const auto& row) { return static_cast<double>(row.nonzeros().count()); };
  std::vector<FoundRow> rows(a.rows());
  if (sample_rows(find, size, pays, rows)) {
    run_rows(context, a,
             {"approximate rows of X̄", std::move(variant), find, [](const auto&) { return true; }},
             rows);
  }
  RationalMatrix x;
  if (dense) return x;
  for (FoundRow& row : rows) {
    if (row.end != FoundRow::End::row) return std::nullopt;
    x.push_back(std::move(row.vector));
  }
  return x;
}

}  // namespace

std::optional<Enclosure> enclose_by_cut_rows(const Context& context, const BlockMatrix& a,
                                             const RationalVector& u, const mpq_class& tolerance) {
  const RowIndex index(store_of(a), context.interrupt());
  const Exponents exponents = choose_exponents(context, a, u, tolerance);
  // Rounding adds to every θ_i. Doubles get their try if they would do for peaks as large as D.
  const bool doubles_may_do = exponents.cut_off + exponents.largest_entry + 2 > 4 - kDoubleBits;
  for (const long bits : {kDoubleBits, std::max(2 * kDoubleBits, 16 - exponents.accuracy())}) {
    const bool doubles = bits == kDoubleBits;
    if (doubles && !doubles_may_do) continue;
    const auto by = [&](const auto& cutter) {
      return cut_all(context, a, std::cref(cutter),
                     fmt::format("{}|{}", tolerance.get_str(), bits));
    };
    const auto rows = doubles ? by(RowCutter<double>(context, index, u, exponents, {}))
                              : by(RowCutter<Real>(context, index, u, exponents, {bits}));
    if (!rows) continue;
    if (rows->empty()) break;
    if (auto enclosure = weigh_rows(context, a, *rows, u, tolerance)) return enclosure;
  }
  return std::nullopt;
}

}  // namespace zform::detail
