// From the P-adic digits of a solution to its fractions. A fraction whose parts are together
// shorter than the modulus is determined by its residue (Wang's rational reconstruction). That
// finds the common denominator from one combination of the entries, and the numerators are then
// products. A comparison of lengths proves the result, so no product with M is needed.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "base/integers.hpp"
#include "exact/residue_system.hpp"
#include "runtime/context.hpp"
#include "zform/rational.hpp"

namespace zform::detail {

/// Converts between integers and their digits in one base, by halves.
class Radix {
 public:
  explicit Radix(const mpz_class& base) : squares_{base} {}

  /// Must come before any conversion of this many digits.
  void prepare(std::size_t digits);
  /// Σ digits[k]·base^k, for digits of any size and sign.
  [[nodiscard]] mpz_class join(Integers digits) const;
  /// The `count` digits of a value below base^count in size. They have its sign.
  [[nodiscard]] Integers split(const mpz_class& value, std::size_t count) const;

 private:
  /// base^(2^k)
  Integers squares_;
};

/// The lengths in bits that bound the two sides of xᵀM = rᵀ.
struct SystemBits {
  /// Of m times the longest entry of M.
  std::size_t matrix = 0;
  std::size_t rhs = 0;
};

/// When to try a reconstruction. Structured systems have solutions far shorter than Hadamard's
/// bound, so tries begin early, and the digits grow geometrically from one to the next.
class Schedule {
 public:
  /// `determinant_bits` is that bound, or 0 if it is not known.
  Schedule(const ResidueSystem& system, SystemBits bits, std::size_t determinant_bits);

  /// The digits for the coming try.
  [[nodiscard]] std::size_t digits() const { return least_ + further_; }
  void after_failure();

 private:
  /// The digits that the shortest solution needs, and the further ones that suffice for any.
  std::size_t least_;
  std::size_t enough_;
  std::size_t further_ = 0;
  bool tries_are_cheap_;
};

/// The digits of x found so far, where xᵀM ≡ rᵀ modulo each power of P up to their number.
class Expansion {
 public:
  Expansion(const ResidueSystem& system, std::size_t size);

  [[nodiscard]] std::size_t digits() const { return digits_; }
  /// Room for one more digit: its coordinates for prime a start at a·size.
  Residue* append();
  /// The solution over its least denominator, if the digits suffice to prove it.
  [[nodiscard]] std::optional<RationalVector> reconstruct(const Context& context, SystemBits bits);

 private:
  template <class Coordinate>
  mpz_class assemble(std::size_t digits, const Coordinate& coordinate) const;
  std::optional<RationalVector> clear_denominator(const Context& context, SystemBits bits,
                                                  const mpz_class& denominator, std::size_t digits,
                                                  std::size_t numerator_bits) const;

  const ResidueSystem& system_;
  std::size_t size_;
  std::size_t digits_ = 0;
  /// By digit, then prime, then entry.
  Residues coordinates_;
  /// The coordinates of one combination of the entries, which nearly has their common denominator.
  std::vector<std::uint64_t> probe_;
  Radix radix_;
};

}  // namespace zform::detail
