#include "floating/scaled_matrix.hpp"

#include <array>
#include <climits>

namespace zform::detail {

template <class T>
ScaledMatrix<T>::ScaledMatrix(const BlockMatrix& a, Arithmetic<T> numbers,
                              const std::vector<long>& first_row_shifts)
    : store(store_of(a)), arithmetic(numbers), row_shifts(a.rows()), column_shifts(a.columns()) {
  const auto for_each_entry = [&](const auto& visit) {
    for (std::size_t c = 0; c < store.columns(); ++c) {
      for (const std::size_t e : store.entries(c)) {
        visit(e, store.entry_rows[e], c);
      }
    }
  };
  const auto bits = [&](std::size_t e) { return static_cast<long>(store.numerators.bits(e)); };
  for_each_entry([&](std::size_t e, std::size_t i, std::size_t c) {
    const long shift = -bits(e) - (first_row_shifts.empty() ? 0 : first_row_shifts[i]);
    column_shifts[c] = e == store.entries(c).first ? shift : std::min(column_shifts[c], shift);
  });
  std::vector<long> room(a.rows(), LONG_MAX);
  for_each_entry([&](std::size_t e, std::size_t i, std::size_t c) {
    row_shifts[i] = room[i] = std::min(room[i], -bits(e) - column_shifts[c]);
  });
  values.reserve(a.nonzeros());
  for_each_entry([&](std::size_t e, std::size_t i, std::size_t c) {
    const long shift = row_shifts[i] + column_shifts[c];
    if constexpr (std::is_same_v<T, double>) {
      values.push_back(store.numerators.to_double(e, shift));
    } else {
      values.push_back(arithmetic.ratio(store.numerators[e], 1, shift));
    }
  });
}

template <class T>
std::vector<T> ScaledMatrix<T>::costs(const std::vector<mpq_class>& exact) const {
  long largest = LONG_MIN + 1;
  for (std::size_t c = 0; c < exact.size(); ++c) {
    if (sgn(exact[c]) == 0) continue;
    const std::size_t above = bit_length(exact[c].get_num()) + store.denominators.bits(c);
    largest = std::max(largest, static_cast<long>(above) + column_shifts[c] -
                                    static_cast<long>(bit_length(exact[c].get_den())));
  }
  std::vector<T> result;
  result.reserve(exact.size());
  for (std::size_t c = 0; c < exact.size(); ++c) {
    const mpq_class& cost = exact[c];
    const long shift = column_shifts[c] - largest;
    if (sgn(cost) == 0) {
      result.push_back(arithmetic.number(0));
    } else if (store.denominators.word(c) == 1) {
      result.push_back(arithmetic.ratio(cost.get_num(), cost.get_den(), shift));
    } else {
      const mpz_class above = cost.get_num() * store.denominators[c];
      result.push_back(arithmetic.ratio(above, cost.get_den(), shift));
    }
  }
  return result;
}

template <class T>
void ScaledMatrix<T>::subtract_dot(T& target, const std::vector<T>& y, std::size_t column) const {
  auto [e, end] = store.entries(column);
  if constexpr (std::is_same_v<T, double>) {
    // Four sums, so that each addition need not wait for the last.
    std::array<double, 4> sums{};
    for (; e + 4 <= end; e += 4) {
      sums[0] += values[e] * y[store.entry_rows[e]];
      sums[1] += values[e + 1] * y[store.entry_rows[e + 1]];
      sums[2] += values[e + 2] * y[store.entry_rows[e + 2]];
      sums[3] += values[e + 3] * y[store.entry_rows[e + 3]];
    }
    target -= (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }
  for (; e < end; ++e) subtract_product(target, values[e], y[store.entry_rows[e]]);
}

template <class T>
void ScaledMatrix<T>::scatter(std::size_t column, T* out) const {
  for (const std::size_t e : store.entries(column)) {
    out[store.entry_rows[e]] = values[e];
  }
}

template struct ScaledMatrix<double>;
template struct ScaledMatrix<DoubleDouble>;
template struct ScaledMatrix<Real>;

}  // namespace zform::detail
