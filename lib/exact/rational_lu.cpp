#include "zform/rational_lu.hpp"

#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "exact/integer_lu.hpp"
#include "runtime/context.hpp"
#include "zform/error.hpp"

namespace zform {
namespace {

using detail::Integers;

detail::ColumnStore store_of_rows(const Rows& rows) {
  if (rows.empty() || rows[0].empty()) throw Error("matrix", "it is empty");
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() == rows[0].size()) continue;
    throw Error("matrix", fmt::format("row {} has {} entries, but row 1 has {}", i + 1,
                                      rows[i].size(), rows[0].size()));
  }
  detail::ColumnStore store;
  for (std::size_t j = 0; j < rows[0].size(); ++j) {
    SparseColumn column;
    for (std::size_t i = 0; i < rows.size(); ++i) column.push_back({i, rows[i][j]});
    store.append(std::move(column));
  }
  return store;
}

}  // namespace

// Column j of B is columns[j] over denominators[j].
struct RationalLu::Factors {
  static std::unique_ptr<Factors> of(const detail::ColumnStore& store,
                                     const std::vector<std::size_t>& chosen, std::size_t height) {
    const detail::DefaultArithmetic arithmetic;
    detail::or_memory_error("matrix", [&] {
      detail::Context::require_memory(detail::lu_bytes(store, chosen, height), "an exact LU",
                                      "it is dense, whatever the matrix");
    });
    std::vector<Integers> columns;
    Integers denominators;
    for (const std::size_t c : chosen) {
      Integers& column = columns.emplace_back(height);
      for (const std::size_t e : store.entries(c))
        column[store.entry_rows[e]] = store.numerators[e];
      denominators.push_back(store.denominators[c]);
    }
    detail::IntegerLu lu(columns);
    return std::make_unique<Factors>(
        Factors{std::move(columns), std::move(denominators), std::move(lu)});
  }

  [[nodiscard]] RationalVector solution(const RationalVector& rhs) const {
    const RationalVector x = lu.solve(detail::Side::right, rhs.numerators());
    return {times_denominators(x.numerators()), x.denominator() * rhs.denominator()};
  }

  [[nodiscard]] Integers times_denominators(Integers entries) const {
    for (std::size_t j = 0; j < entries.size(); ++j) entries[j] *= denominators[j];
    return entries;
  }

  std::vector<Integers> columns;
  Integers denominators;
  detail::IntegerLu lu;
};

RationalLu::RationalLu(const Rows& rows) {
  const detail::ColumnStore store = store_of_rows(rows);
  std::vector<std::size_t> all(store.columns());
  std::iota(all.begin(), all.end(), 0);
  factors_ = Factors::of(store, all, rows.size());
}

RationalLu::RationalLu(const BlockMatrix& a, const Basis& basis) {
  detail::check_basis(a, basis, "basis");
  const detail::ColumnStore& store = detail::store_of(a);
  factors_ = Factors::of(store, store.columns_of(basis), a.rows());
}

RationalLu::RationalLu(const RationalLu& other)
    : factors_(std::make_unique<Factors>(*other.factors_)) {}
RationalLu::RationalLu(RationalLu&& other) noexcept = default;
RationalLu& RationalLu::operator=(const RationalLu& other) {
  return *this = RationalLu(other);
}
RationalLu& RationalLu::operator=(RationalLu&& other) noexcept = default;
RationalLu::~RationalLu() = default;

std::size_t RationalLu::size() const {
  return factors_->lu.height();
}

std::size_t RationalLu::columns() const {
  return factors_->lu.size();
}

std::size_t RationalLu::rank() const {
  return factors_->lu.rank();
}

bool RationalLu::singular() const {
  return factors_->lu.singular();
}

mpq_class RationalLu::determinant() const {
  if (size() != columns()) throw Error("matrix", "it is not square, so it has no determinant");
  mpz_class denominator = 1;
  for (const mpz_class& factor : factors_->denominators) denominator *= factor;
  return detail::fraction(factors_->lu.determinant(), denominator);
}

std::optional<RationalVector> RationalLu::solve(const RationalVector& rhs) const {
  detail::check_length(rhs.size(), size(), "right-hand side");
  if (singular()) return std::nullopt;
  return factors_->solution(rhs);
}

LinearSolution RationalLu::solve_any(const RationalVector& rhs) const {
  detail::check_length(rhs.size(), size(), "right-hand side");
  std::optional<Integers> y = factors_->lu.obstacle(rhs.numerators());
  if (!y) return {factors_->solution(rhs), std::nullopt};
  const int sign = sgn(detail::inner_product(*y, rhs.numerators()));
  return {std::nullopt, detail::scaled(detail::primitive(std::move(*y)), sign)};
}

std::optional<RationalVector> RationalLu::solve_transposed(const RationalVector& rhs) const {
  detail::check_length(rhs.size(), columns(), "right-hand side");
  if (singular()) return std::nullopt;
  const RationalVector y =
      factors_->lu.solve(detail::Side::left, factors_->times_denominators(rhs.numerators()));
  return RationalVector(y.numerators(), y.denominator() * rhs.denominator());
}

std::optional<RationalVector> RationalLu::left_null_vector() const {
  if (rank() == size()) return std::nullopt;
  return RationalVector(factors_->lu.null_vector(detail::Side::left), 1);
}

RationalMatrix RationalLu::null_space() const {
  RationalMatrix basis;
  for (std::size_t k = 0; rank() + k < columns(); ++k) {
    const Integers x = factors_->lu.null_vector(detail::Side::right, k);
    basis.push_back(detail::primitive(factors_->times_denominators(x)));
  }
  return basis;
}

RationalMatrix RationalLu::left_null_space() const {
  RationalMatrix basis;
  for (std::size_t k = 0; rank() + k < size(); ++k)
    basis.push_back(detail::primitive(factors_->lu.null_vector(detail::Side::left, k)));
  return basis;
}

void RationalLu::replace_column(std::size_t index, const SparseColumn& column) {
  if (index >= columns()) {
    throw Error("index", fmt::format("column index {} is not below {}", index, columns()));
  }
  std::vector<mpq_class> entries(size());
  for (const Entry& entry : column) {
    if (entry.row >= size()) {
      throw Error("column", fmt::format("there is no row {} among {}", entry.row + 1, size()));
    }
    entries[entry.row] += detail::canonical(entry.value, "column");
  }
  const RationalVector cleared(entries);
  factors_->columns[index] = cleared.numerators();
  factors_->denominators[index] = cleared.denominator();
  if (singular()) {
    factors_->lu = detail::IntegerLu(factors_->columns);
  } else {
    factors_->lu.replace_column(index, cleared.numerators());
  }
}

}  // namespace zform
