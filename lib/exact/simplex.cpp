#include "exact/simplex.hpp"

#include <numeric>
#include <utility>

#include "exact/bareiss.hpp"

namespace zform::detail {

Dictionary::Dictionary(std::vector<Integers> rows, std::size_t unknowns,
                       std::function<void()> interrupt)
    : interrupt_(std::move(interrupt)), nonbasic_(unknowns), fixed_(unknowns + rows.size()) {
  std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
  for (Integers& entries : rows) rows_.push_back({unknowns + rows_.size(), std::move(entries)});
}

// Any positive costs make the basis optimal but for its violations. Unlike ones make ties rare, and
// after a pivot that gains nothing, Bland's rule rules out a cycle.
std::optional<Dictionary::Weights> Dictionary::find_vertex() {
  Row costs;
  for (const std::size_t variable : nonbasic_) costs.entries.emplace_back(64 + variable * 37 % 61);
  costs.entries.emplace_back(0);
  for (bool stalled = false; Row* row = leaving_row(stalled);) {
    const std::optional<std::size_t> column = entering_column(*row, costs);
    if (!column) return contradiction(*row);
    stalled = sgn(costs.entries[*column]) == 0;
    pivot(*row, *column, costs);
  }
  return std::nullopt;
}

// The worst violation is measured against the largest entry of its row.
Dictionary::Row* Dictionary::leaving_row(bool least_index) {
  Row* best = nullptr;
  long worst = 0;
  for (Row& row : rows_) {
    const int sign = sgn(row.entries.back());
    if (sign == 0 || (sign > 0 && !fixed_[row.variable])) continue;
    std::size_t longest = 0;
    for (std::size_t k = 0; k < nonbasic_.size(); ++k) {
      if (!fixed_[nonbasic_[k]] && sgn(row.entries[k]) == -sign) {
        longest = std::max(longest, bit_length(row.entries[k]));
      }
    }
    if (longest == 0) return &row;
    const long violation = least_index ? -static_cast<long>(row.variable)
                                       : length(row.entries.back()) - static_cast<long>(longest);
    if (best != nullptr && violation <= worst) continue;
    best = &row;
    worst = violation;
  }
  return best;
}

std::optional<std::size_t> Dictionary::entering_column(const Row& row, const Row& costs) const {
  const int sign = -sgn(row.entries.back());
  std::optional<std::size_t> best;
  for (std::size_t k = 0; k < nonbasic_.size(); ++k) {
    if (fixed_[nonbasic_[k]] || sgn(row.entries[k]) != sign) continue;
    const int order = !best ? -1
                            : sign * cmp(costs.entries[k] * row.entries[*best],
                                         costs.entries[*best] * row.entries[k]);
    if (order < 0 || (order == 0 && nonbasic_[k] < nonbasic_[*best])) best = k;
  }
  return best;
}

Dictionary::Weights Dictionary::contradiction(const Row& row) const {
  const int sign = -sgn(row.entries.back());
  Weights weights(fixed_.size());
  weights[row.variable] = sign * row.denominator;
  for (std::size_t k = 0; k < nonbasic_.size(); ++k) weights[nonbasic_[k]] = -sign * row.entries[k];
  return weights;
}

void Dictionary::pivot(Row& top, std::size_t column, Row& costs) {
  if (top.denominator != determinant_) {
    for (mpz_class& entry : top.entries)
      entry = exact_quotient(entry * determinant_, top.denominator);
  }
  // The row is solved for the entering variable.
  const mpz_class pivot = std::exchange(top.entries[column], -determinant_);
  if (sgn(pivot) > 0) {
    for (mpz_class& entry : top.entries) entry = -entry;
  }
  top.denominator = determinant_ = abs(pivot);
  std::swap(top.variable, nonbasic_[column]);

  BareissStep cross;
  const auto substitute = [&](Row& row) {
    if (&row == &top || sgn(row.entries[column]) == 0) return;
    if (interrupt_) interrupt_();
    const mpz_class factor = -std::exchange(row.entries[column], 0);
    for (std::size_t k = 0; k < row.entries.size(); ++k) {
      mpz_class& entry = row.entries[k];
      if (sgn(entry) == 0 && sgn(top.entries[k]) == 0) continue;
      cross(entry, entry, determinant_, factor, top.entries[k], row.denominator);
    }
    row.denominator = determinant_;
  };
  for (Row& row : rows_) substitute(row);
  substitute(costs);
}

RationalVector Dictionary::values() const {
  Integers numerators(fixed_.size());
  for (const Row& row : rows_) {
    numerators[row.variable] = exact_quotient(row.entries.back() * determinant_, row.denominator);
  }
  return {std::move(numerators), determinant_};
}

// Near the vertex only the variables that are 0 there can become negative. So there is another
// point if their cone holds a direction in which the nonbasic variables sum to 1 or more.
std::variant<RationalVector, Dictionary::Weights> Dictionary::other_point() const {
  const std::size_t n = nonbasic_.size();
  std::vector<std::size_t> variables = nonbasic_;
  std::vector<const Row*> degenerate;
  std::vector<Integers> bounds;
  for (const Row& row : rows_) {
    if (sgn(row.entries.back()) != 0) continue;
    variables.push_back(row.variable);
    degenerate.push_back(&row);
    bounds.push_back(row.entries);
  }
  bounds.emplace_back(n, 1).emplace_back(-1);
  Dictionary cone(std::move(bounds), n, interrupt_);
  for (std::size_t k = 0; k < variables.size(); ++k) cone.fix(k, fixed_[variables[k]]);
  const std::optional<Weights> inner = cone.find_vertex();
  if (!inner) return values_along(cone.values());

  Weights weights(fixed_.size());
  for (std::size_t k = 0; k < variables.size(); ++k) {
    weights[variables[k]] = k < n ? mpz_class((*inner)[k] + inner->back())
                                  : mpz_class((*inner)[k] * degenerate[k - n]->denominator);
  }
  return weights;
}

// As far as is feasible; along a ray, one whole step. The first n entries of the direction count.
RationalVector Dictionary::values_along(const RationalVector& direction) const {
  std::vector<mpq_class> point = values().entries();
  std::vector<mpq_class> rates(point.size());
  for (std::size_t k = 0; k < nonbasic_.size(); ++k) rates[nonbasic_[k]] = direction[k];
  std::optional<mpq_class> step;
  for (const Row& row : rows_) {
    mpz_class sum;
    for (std::size_t k = 0; k < nonbasic_.size(); ++k)
      sum += row.entries[k] * direction.numerator(k);
    const mpq_class& rate = rates[row.variable] =
        fraction(sum, row.denominator * direction.denominator());
    if (sgn(rate) >= 0) continue;
    const mpq_class room = -point[row.variable] / rate;
    if (!step || room < *step) step = room;
  }
  for (std::size_t k = 0; k < point.size(); ++k) point[k] += step.value_or(1) * rates[k];
  return RationalVector(point);
}

std::optional<std::vector<mpq_class>> nonnegative_solution(std::vector<Integers> matrix,
                                                           const Integers& rhs) {
  const std::size_t unknowns = matrix[0].size();
  for (std::size_t i = 0; i < rhs.size(); ++i) matrix[i].emplace_back(-rhs[i]);
  Dictionary dictionary(std::move(matrix), unknowns);
  for (std::size_t i = 0; i < rhs.size(); ++i) dictionary.fix(unknowns + i, true);
  if (dictionary.find_vertex()) return std::nullopt;
  std::vector<mpq_class> values = dictionary.values().entries();
  values.resize(unknowns);
  return values;
}

}  // namespace zform::detail
