#include "exact/modular.hpp"

#include <gmp.h>

#include <flint/ulong_extras.h>

#include <bit>
#include <memory>
#include <numeric>

#include "exact/modular_kernels.hpp"

namespace zform::detail {

Residue Modulus::invert(Residue a) const {
  return static_cast<Residue>(n_invmod(a, prime_));
}

unsigned prime_bits(std::size_t terms) {
  return std::min(28U, static_cast<unsigned>(64 - std::bit_width(terms)) / 2);
}

Residue previous_prime(Residue limit) {
  // Strong probable primes to these bases are prime below 3·10⁹. FLINT's own test would first
  // sieve a table in every thread.
  for (ulong n = (limit - 2) | 1;; n -= 2) {
    if (n % 3 == 0 || n % 5 == 0 || n % 7 == 0 || n % 11 == 0 || n % 13 == 0) continue;
    const ulong inverse = n_preinvert_limb(n);
    const ulong odd_part = (n - 1) >> std::countr_zero(n - 1);
    bool prime = true;
    for (const ulong base : {2UL, 3UL, 5UL, 7UL}) {
      prime = prime && n_is_strong_probabprime2_preinv(n, inverse, base, odd_part) != 0;
    }
    if (prime) return static_cast<Residue>(n);
  }
}

void ResidueMatrix::multiply(const Residue* x, Modulus modulus, Residue* out) const {
  const auto sum_panel = modular_kernels().back().sum_panel;
  std::array<std::uint64_t, kPanel> sums{};
  for (std::size_t first = 0; first < columns_; first += kPanel) {
    sum_panel(x, lines_.data() + first / kPanel * rows_, rows_, sums.data());
    const std::size_t count = std::min(kPanel, columns_ - first);
    for (std::size_t j = 0; j < count; ++j) {
      out[first + j] = modulus.reduce(sums[j / 2 + j % 2 * (kPanel / 2)]);
    }
  }
}

namespace {

// Steps of the elimination that have not yet reached the rows. A matrix beyond the cache takes
// several in one pass.
class PendingSteps {
 public:
  /// `rows` has room for `most` pivot rows.
  PendingSteps(std::uint64_t* rows, std::size_t most, std::size_t m, std::size_t stride)
      : most_(most), stride_(stride), rows_(rows), factors_(m * most) {}

  /// True once no further step fits.
  bool add(const std::uint64_t* pivot_row, const Residues& column, Modulus modulus) {
    std::copy_n(pivot_row, stride_, row(count_));
    for (std::size_t i = 0; i < column.size(); ++i)
      factors_[i * most_ + count_] = modulus.negate(column[i]);
    return ++count_ == most_;
  }
  void clear() { count_ = 0; }

  /// What they will add to one entry.
  [[nodiscard]] std::uint64_t share(std::size_t i, std::size_t c) {
    std::uint64_t sum = 0;
    for (std::size_t k = 0; k < count_; ++k) sum += factors_[i * most_ + k] * row(k)[c];
    return sum;
  }
  void clear_column(std::size_t c) {
    for (std::size_t k = 0; k < count_; ++k) row(k)[c] = 0;
  }

  /// Brings them to row i, and so is done with that row.
  void apply(std::size_t i, std::uint64_t* target) {
    for (std::size_t k = 0; k < count_; ++k) {
      const Residue factor = std::exchange(factors_[i * most_ + k], 0);
      if (factor != 0) kernels_.add_multiple(target, row(k), factor, stride_);
    }
  }

 private:
  std::uint64_t* row(std::size_t k) { return rows_ + k * stride_; }

  const ModularKernels& kernels_ = modular_kernels().back();
  std::size_t most_;
  std::size_t stride_;
  std::size_t count_ = 0;
  /// The pivot rows, and for each row of the matrix its multiples of them.
  std::uint64_t* rows_;
  Residues factors_;
};

}  // namespace

std::variant<ResidueMatrix, Dependence> invert(const Context& context, const ResidueMatrix& matrix,
                                               Modulus modulus) {
  const std::size_t m = matrix.rows();
  const std::size_t stride = (m + 7) / 8 * 8;
  const std::size_t delay = m > tuning::kLeastRowsToDelay ? tuning::kDelayedSteps : 1;
  std::vector<std::uint64_t> storage = zeros<std::uint64_t>(context, (m + delay) * stride + 8);
  void* aligned = storage.data();
  std::size_t room = storage.size() * sizeof(std::uint64_t);
  auto* sums = static_cast<std::uint64_t*>(std::align(64, room - 64, aligned, room));
  for (std::size_t i = 0; i < m; ++i) {
    for (std::size_t j = 0; j < m; ++j) sums[i * stride + j] = matrix(i, j);
  }

  PendingSteps pending(sums + m * stride, delay, m, stride);
  std::vector<std::size_t> order(m);
  std::iota(order.begin(), order.end(), 0);
  Residues column(m);
  for (std::size_t c = 0; c < m; ++c) {
    if (m > 256 || c % 64 == 63) context.check();
    for (std::size_t i = 0; i < m; ++i) {
      column[i] = modulus.reduce(std::exchange(sums[i * stride + c], 0) + pending.share(i, c));
    }
    pending.clear_column(c);
    std::size_t r = c;
    while (r < m && column[order[r]] == 0) ++r;
    if (r == m) {
      order.resize(c);
      return Dependence{std::move(order)};
    }
    std::swap(order[r], order[c]);
    // The column just cleared is free, and becomes the inverse's column for the pivot row.
    std::uint64_t* pivot_row = sums + order[c] * stride;
    pending.apply(order[c], pivot_row);
    const Residue scale = modulus.invert(std::exchange(column[order[c]], 0));
    pivot_row[c] = 1;
    for (std::size_t j = 0; j < m; ++j) {
      pivot_row[j] = modulus.multiply(modulus.reduce(pivot_row[j]), scale);
    }
    if (!pending.add(pivot_row, column, modulus) && c + 1 < m) continue;
    context.parallel_for_if(delay > 1, m,
                            [&](std::size_t i) { pending.apply(i, sums + i * stride); });
    pending.clear();
  }

  ResidueMatrix inverse(m, m);
  for (std::size_t i = 0; i < m; ++i) {
    const std::uint64_t* row = sums + order[i] * stride;
    for (std::size_t j = 0; j < m; ++j) inverse(i, order[j]) = modulus.reduce(row[j]);
  }
  return inverse;
}

}  // namespace zform::detail
