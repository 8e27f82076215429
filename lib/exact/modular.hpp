// Dense linear algebra modulo primes of under 29 bits. They are that short so that a whole sum of
// products fits in a word, which vector instructions add up with no reduction on the way.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <variant>
#include <vector>

#include "runtime/context.hpp"

namespace zform::detail {

using Residue = std::uint32_t;
using Residues = std::vector<Residue>;

class Modulus {
 public:
  explicit Modulus(Residue prime) : prime_(prime), reciprocal_(~std::uint64_t{0} / prime) {}

  [[nodiscard]] Residue prime() const { return prime_; }
  /// Barrett's reduction: the estimated quotient is short by at most one.
  [[nodiscard]] Residue reduce(std::uint64_t value) const {
    const auto quotient =
        static_cast<std::uint64_t>((static_cast<__uint128_t>(value) * reciprocal_) >> 64);
    const auto rest = static_cast<Residue>(value - quotient * prime_);
    return std::min(rest, rest - prime_);
  }
  [[nodiscard]] Residue multiply(Residue a, Residue b) const {
    return reduce(std::uint64_t{a} * b);
  }
  [[nodiscard]] Residue negate(Residue a) const { return a == 0 ? 0 : prime_ - a; }
  /// For a nonzero residue.
  [[nodiscard]] Residue invert(Residue a) const;

 private:
  Residue prime_;
  std::uint64_t reciprocal_;
};

/// The longest primes, in bits, for which a sum of `terms` products cannot overflow.
unsigned prime_bits(std::size_t terms);

/// The largest prime below `limit`.
Residue previous_prime(Residue limit);

/// Stored in panels of 16 columns, so that a product reads memory in order.
class ResidueMatrix {
 public:
  static constexpr std::size_t kPanel = 16;
  struct alignas(64) Line {
    std::array<Residue, kPanel> entries;
  };

  ResidueMatrix() = default;
  ResidueMatrix(std::size_t rows, std::size_t columns)
      : rows_(rows), columns_(columns), lines_(rows * ((columns + kPanel - 1) / kPanel)) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  Residue& operator()(std::size_t i, std::size_t j) {
    return lines_[j / kPanel * rows_ + i].entries[j % kPanel];
  }
  Residue operator()(std::size_t i, std::size_t j) const {
    return lines_[j / kPanel * rows_ + i].entries[j % kPanel];
  }

  /// out = xᵀM, reduced. No sum may overflow: see `prime_bits`.
  void multiply(const Residue* x, Modulus modulus, Residue* out) const;

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<Line> lines_;
};

/// Why a matrix has no inverse: its first k columns are independent on these k rows, and its next
/// column depends on them.
struct Dependence {
  std::vector<std::size_t> rows;
};

/// Gauss–Jordan elimination, in m³ word operations; zeros cost less.
std::variant<ResidueMatrix, Dependence> invert(const Context& context, const ResidueMatrix& matrix,
                                               Modulus modulus);

}  // namespace zform::detail
