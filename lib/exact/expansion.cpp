#include "exact/expansion.hpp"

#include <algorithm>
#include <utility>

#include "exact/flint_matrix.hpp"

namespace zform::detail {
namespace {

using tuning::kSpareBits;

// The fraction congruent to `residue` whose parts have at most these lengths, if there is one. The
// two lengths and 2 add up to no more than the length of the modulus.
std::optional<mpq_class> reconstruct_fraction(const mpz_class& residue, const mpz_class& modulus,
                                              std::size_t numerator_bits,
                                              std::size_t denominator_bits) {
  enum Slot { kNumerator, kDenominator, kResidue, kModulus, kMostAbove, kMostBelow, kSlots };
  FlintMatrix slots(kSlots, 1);
  fmpz_set_mpz(slots.at(kResidue), residue.get_mpz_t());
  fmpz_set_mpz(slots.at(kModulus), modulus.get_mpz_t());
  fmpz_mod(slots.at(kResidue), slots.at(kResidue), slots.at(kModulus));
  fmpz_setbit(slots.at(kMostAbove), numerator_bits);
  fmpz_setbit(slots.at(kMostBelow), denominator_bits);
  if (_fmpq_reconstruct_fmpz_2(slots.at(kNumerator), slots.at(kDenominator), slots.at(kResidue),
                               slots.at(kModulus), slots.at(kMostAbove),
                               slots.at(kMostBelow)) == 0) {
    return std::nullopt;
  }
  return mpq_class(slots.read(kNumerator), slots.read(kDenominator));
}

// value ← value·factor modulo `modulus`, nearest to zero.
void multiply_balanced(mpz_class& value, const mpz_class& factor, const mpz_class& modulus) {
  mpz_class product = value * factor;
  mpz_fdiv_r(product.get_mpz_t(), product.get_mpz_t(), modulus.get_mpz_t());
  if (bit_length(product) + 1 >= bit_length(modulus) && 2 * product > modulus) product -= modulus;
  value = product;  // a copy, to leave the product's double-length buffer behind
}

// The integer with an even number of digits, lowest first. Horner's rule beats halving while it is
// short, and two steps in one pass keep the multiplier busy.
mpz_class by_horner(const std::vector<std::uint64_t>& digits, std::uint64_t base) {
  mpz_class value;
  mp_limb_t* limbs = mpz_limbs_write(value.get_mpz_t(), static_cast<mp_size_t>(digits.size() + 1));
  const auto step = [base](mp_limb_t limb, std::uint64_t& carry) {
    const __uint128_t sum = __uint128_t{limb} * base + carry;
    carry = static_cast<std::uint64_t>(sum >> 64);
    return static_cast<mp_limb_t>(sum);
  };
  mp_size_t size = 0;
  for (std::size_t k = digits.size(); k > 0; k -= 2) {
    std::uint64_t first = digits[k - 1];
    std::uint64_t second = digits[k - 2];
    limbs[size++] = 0;
    limbs[size++] = 0;
    for (mp_size_t i = 0; i < size; ++i) limbs[i] = step(step(limbs[i], first), second);
    while (size > 0 && limbs[size - 1] == 0) --size;
  }
  mpz_limbs_finish(value.get_mpz_t(), size);
  return value;
}

}  // namespace

void Radix::prepare(std::size_t digits) {
  while ((std::size_t{1} << squares_.size()) < digits) {
    mpz_class square = squares_.back() * squares_.back();
    squares_.push_back(std::move(square));
  }
}

mpz_class Radix::join(Integers digits) const {
  for (std::size_t level = 0, step = 1; step < digits.size(); ++level, step *= 2) {
    for (std::size_t k = 0; k + step < digits.size(); k += 2 * step) {
      mpz_addmul(digits[k].get_mpz_t(), digits[k + step].get_mpz_t(), squares_[level].get_mpz_t());
    }
  }
  return std::move(digits[0]);
}

Integers Radix::split(const mpz_class& value, std::size_t count) const {
  Integers digits(count);
  digits[0] = value;
  for (std::size_t level = squares_.size(); level-- > 0;) {
    const std::size_t step = std::size_t{1} << level;
    for (std::size_t k = 0; k + step < count; k += 2 * step) {
      mpz_tdiv_qr(digits[k + step].get_mpz_t(), digits[k].get_mpz_t(), digits[k].get_mpz_t(),
                  squares_[level].get_mpz_t());
    }
  }
  return digits;
}

Schedule::Schedule(const ResidueSystem& system, SystemBits bits, std::size_t determinant_bits)
    : least_((bits.rhs + bits.matrix + 3 * kSpareBits) / (bit_length(system.product) - 1) + 1),
      enough_(2 * determinant_bits / (bit_length(system.product) - 1)),
      tries_are_cheap_(system.moduli.size() <= 2) {
  // Beside a long right side, stopping short of the bound would save next to nothing.
  if (4 * enough_ < least_) further_ = enough_;
}

void Schedule::after_failure() {
  if (tries_are_cheap_) {
    further_ += 4 + further_ / 5;
  } else if (further_ < enough_ && 8 * further_ > enough_) {
    further_ = enough_;  // A solution that is this long is most likely a generic one.
  } else {
    further_ += 4 + further_;
  }
}

Expansion::Expansion(const ResidueSystem& system, std::size_t size)
    : system_(system), size_(size), radix_(system.product) {}

Residue* Expansion::append() {
  const std::size_t width = system_.moduli.size() * size_;
  coordinates_.resize(++digits_ * width);
  return &coordinates_[coordinates_.size() - width];
}

// Modulo P^digits, the integer whose digits have the coordinates coordinate(0), coordinate(1), …
template <class Coordinate>
mpz_class Expansion::assemble(std::size_t digits, const Coordinate& coordinate) const {
  const std::size_t primes = system_.moduli.size();
  if (primes == 1 && digits <= tuning::kMostHornerDigits) {
    const std::uint64_t prime = system_.moduli[0].prime();
    const std::uint64_t base = prime * prime;
    std::vector<std::uint64_t> pairs((digits + 3) / 4 * 2);
    __uint128_t carry = 0;
    for (std::size_t k = 0; k < digits; k += 2) {
      carry += coordinate(k) + (k + 1 < digits ? __uint128_t{coordinate(k + 1)} * prime : 0);
      const __uint128_t excess = carry < base ? 0 : carry / base;
      pairs[k / 2] = static_cast<std::uint64_t>(carry - excess * base);
      carry = excess;
    }
    return by_horner(pairs, base);
  }
  Integers values(digits);
  for (std::size_t k = 0; k < digits; ++k) {
    for (std::size_t a = 0; a < primes; ++a) {
      mpz_addmul_ui(values[k].get_mpz_t(), system_.cofactors[a].get_mpz_t(),
                    coordinate(k * primes + a));
    }
  }
  return radix_.join(std::move(values));
}

std::optional<RationalVector> Expansion::reconstruct(const Context& context, SystemBits bits) {
  radix_.prepare(digits_);
  while (probe_.size() < digits_ * system_.moduli.size()) {
    const Residue* row = &coordinates_[probe_.size() * size_];
    std::uint64_t sum = 0;
    for (std::uint32_t j = 0; j < size_; ++j) {
      sum += std::uint64_t{row[j]} * (1 + (((j + 1) * (j + 7) * 2654435761U) >> 22));
    }
    probe_.push_back(sum);
  }
  const mpz_class modulus = power(system_.product, digits_);
  const std::size_t excess = bits.rhs - std::min(bits.rhs, bits.matrix);
  if (bit_length(modulus) < excess + 2 * kSpareBits) return std::nullopt;
  const std::size_t denominator_bits = (bit_length(modulus) - excess - kSpareBits) / 2;
  const std::size_t numerator_bits = denominator_bits + excess;
  const std::optional<mpq_class> probe =
      reconstruct_fraction(assemble(digits_, [&](std::size_t k) { return probe_[k]; }), modulus,
                           numerator_bits, denominator_bits);
  if (!probe) return std::nullopt;

  // With the denominator known, about half of the digits determine the numerators.
  const std::size_t likely_bits = bit_length(probe->get_num()) + kSpareBits;
  const std::size_t needed_bits =
      std::max(likely_bits + bits.matrix, bit_length(probe->get_den()) + bits.rhs) + 2 * kSpareBits;
  const std::size_t needed = needed_bits / (bit_length(system_.product) - 1) + 1;
  if (needed < digits_) {
    auto solution = clear_denominator(context, bits, probe->get_den(), needed, likely_bits);
    if (solution) return solution;
  }
  return clear_denominator(context, bits, probe->get_den(), digits_, numerator_bits);
}

// Let t ≡ δx modulo P^digits. Then tᵀM ≡ δrᵀ, and if both sides are below half the modulus they are
// equal. That comparison of lengths is the proof; how δ was found does not matter.
std::optional<RationalVector> Expansion::clear_denominator(const Context& context, SystemBits bits,
                                                           const mpz_class& denominator,
                                                           std::size_t digits,
                                                           std::size_t numerator_bits) const {
  const mpz_class modulus = power(system_.product, digits);
  const std::size_t modulus_bits = bit_length(modulus);
  Integers numerators(size_);
  const bool lengthy = size_ * modulus_bits > tuning::kBitsWorthThreads;
  context.parallel_for_if(lengthy, size_, [&](std::size_t j) {
    numerators[j] = assemble(digits, [&](std::size_t k) { return coordinates_[k * size_ + j]; });
    multiply_balanced(numerators[j], denominator, modulus);
  });

  // The probe may have missed a factor of the denominator, most often a small one.
  mpz_class missed = 1;

  for (mpz_class numerator : numerators) {
    if (lengthy) context.check();
    if (missed != 1) multiply_balanced(numerator, missed, modulus);
    if (bit_length(numerator) <= numerator_bits) continue;
    const std::optional<mpq_class> entry = reconstruct_fraction(
        numerator, modulus, numerator_bits, modulus_bits - numerator_bits - kSpareBits / 2);
    if (!entry) return std::nullopt;
    missed *= entry->get_den();
  }
  if (missed != 1) {
    context.parallel_for_if(
        lengthy, size_, [&](std::size_t j) { multiply_balanced(numerators[j], missed, modulus); });
  }
  mpz_class whole = denominator * missed;
  const std::size_t longest =
      std::max(bit_length(numerators) + bits.matrix, bit_length(whole) + bits.rhs);
  if (longest + 2 > modulus_bits) return std::nullopt;
  return RationalVector(std::move(numerators), std::move(whole));
}

}  // namespace zform::detail
