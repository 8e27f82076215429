#include "zform/rational_lu.hpp"

#include <fmt/core.h>

#include <utility>

#include "exact/integer_lu.hpp"
#include "runtime/context.hpp"
#include "zform/error.hpp"

namespace zform {
namespace {

using detail::Integers;

BlockMatrix from_square(const Rows& square) {
  if (square.empty()) throw Error("matrix", "it is empty");
  for (std::size_t i = 0; i < square.size(); ++i) {
    if (square[i].size() == square.size()) continue;
    throw Error("matrix", fmt::format("row {} has {} entries, but there are {} rows", i + 1,
                                      square[i].size(), square.size()));
  }
  return BlockMatrix::from_rows(std::vector<std::size_t>(square.size(), 1), square);
}

}  // namespace

// Column j of B is columns[j] over denominators[j].
struct RationalLu::Factors {
  [[nodiscard]] Integers times_denominators(Integers entries) const {
    for (std::size_t j = 0; j < entries.size(); ++j) entries[j] *= denominators[j];
    return entries;
  }

  std::vector<Integers> columns;
  Integers denominators;
  detail::IntegerLu lu;
};

RationalLu::RationalLu(const Rows& square)
    : RationalLu(from_square(square), Basis(square.size(), 0)) {}

RationalLu::RationalLu(const BlockMatrix& a, const Basis& basis) {
  detail::check_basis(a, basis, "basis");
  const detail::ColumnStore& store = detail::store_of(a);
  const detail::DefaultArithmetic arithmetic;
  detail::or_memory_error("matrix", [&] {
    detail::Context::require_memory(detail::lu_bytes(store, basis), "an exact LU",
                                    "it is dense, whatever the matrix");
  });
  std::vector<Integers> columns;
  Integers denominators;
  for (const std::size_t c : store.columns_of(basis)) {
    columns.push_back(store.dense_column(c));
    denominators.push_back(store.denominators[c]);
  }
  detail::IntegerLu lu(columns);
  factors_ = std::make_unique<Factors>(
      Factors{std::move(columns), std::move(denominators), std::move(lu)});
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
  return factors_->lu.size();
}

bool RationalLu::singular() const {
  return factors_->lu.singular();
}

mpq_class RationalLu::determinant() const {
  mpz_class denominator = 1;
  for (const mpz_class& factor : factors_->denominators) denominator *= factor;
  return detail::fraction(factors_->lu.determinant(), denominator);
}

std::optional<RationalVector> RationalLu::solve(const RationalVector& rhs) const {
  detail::check_length(rhs.size(), size(), "right-hand side");
  if (singular()) return std::nullopt;
  const RationalVector x = factors_->lu.solve(detail::Side::right, rhs.numerators());
  return RationalVector(factors_->times_denominators(x.numerators()),
                        x.denominator() * rhs.denominator());
}

std::optional<RationalVector> RationalLu::solve_transposed(const RationalVector& rhs) const {
  detail::check_length(rhs.size(), size(), "right-hand side");
  if (singular()) return std::nullopt;
  const RationalVector y =
      factors_->lu.solve(detail::Side::left, factors_->times_denominators(rhs.numerators()));
  return RationalVector(y.numerators(), y.denominator() * rhs.denominator());
}

std::optional<RationalVector> RationalLu::left_null_vector() const {
  if (!singular()) return std::nullopt;
  return RationalVector(factors_->lu.left_null_vector(), 1);
}

void RationalLu::replace_column(std::size_t index, const SparseColumn& column) {
  if (index >= size()) {
    throw Error("index", fmt::format("column index {} is not below {}", index, size()));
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
