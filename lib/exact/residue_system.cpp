#include "exact/residue_system.hpp"

#include <cstdlib>
#include <utility>

namespace zform::detail {
namespace {

// Bits `first` to `first + count` of an absolute value.
Residue piece_of(const mp_limb_t* limbs, std::size_t size, std::size_t first, unsigned count) {
  static_assert(GMP_NUMB_BITS == 64);
  const std::size_t limb = first / 64;
  if (limb >= size) return 0;
  __uint128_t window = limbs[limb];
  if (limb + 1 < size) window |= static_cast<__uint128_t>(limbs[limb + 1]) << 64;
  return static_cast<Residue>(window >> (first % 64)) & ((Residue{1} << count) - 1);
}

}  // namespace

RowReducer::RowReducer(const std::vector<Modulus>& moduli, std::size_t bits, unsigned piece_bits)
    : moduli_(moduli), pieces_(bits <= 62 ? 0 : bits / piece_bits + 1), piece_bits_(piece_bits) {
  for (const Modulus& modulus : moduli) {
    Residues& powers = powers_.emplace_back(pieces_, 1);
    for (std::size_t k = 1; k < pieces_; ++k) {
      powers[k] = modulus.reduce(std::uint64_t{powers[k - 1]} << piece_bits);
    }
  }
}

void RowReducer::reduce(const IntegerSquare::Cell* cells, std::vector<ResidueMatrix>& out,
                        std::size_t i) const {
  const std::size_t count = out[0].columns();
  if (pieces_ == 0) {
    for (std::size_t a = 0; a < moduli_.size(); ++a) {
      const Modulus modulus = moduli_[a];
      // A multiple of the prime above 2^62, which makes every short entry positive.
      const std::uint64_t offset = ((std::uint64_t{1} << 63) / modulus.prime()) * modulus.prime();
      for (std::size_t j = 0; j < count; ++j) {
        out[a](i, j) = modulus.reduce(static_cast<std::uint64_t>(cells[j].word) + offset);
      }
    }
    return;
  }
  ResidueMatrix pieces(pieces_, count);
  std::vector<char> negative(count);
  for (std::size_t j = 0; j < count; ++j) {
    const mpz_class* value = cells[j].value;
    const auto word = static_cast<mp_limb_t>(std::abs(cells[j].word));
    const mp_limb_t* limbs = value != nullptr ? mpz_limbs_read(value->get_mpz_t()) : &word;
    const std::size_t size = value != nullptr ? mpz_size(value->get_mpz_t()) : 1;
    negative[j] = static_cast<char>(value != nullptr ? sgn(*value) < 0 : cells[j].word < 0);
    for (std::size_t k = 0; k < pieces_; ++k) {
      pieces(k, j) = piece_of(limbs, size, k * piece_bits_, piece_bits_);
    }
  }
  Residues row(count);
  for (std::size_t a = 0; a < moduli_.size(); ++a) {
    pieces.multiply(powers_[a].data(), moduli_[a], row.data());
    for (std::size_t j = 0; j < count; ++j) {
      out[a](i, j) = negative[j] != 0 ? moduli_[a].negate(row[j]) : row[j];
    }
  }
}

ResidueSystem::ResidueSystem(std::vector<Modulus> primes) : moduli(std::move(primes)) {
  for (const Modulus& modulus : moduli) product *= modulus.prime();
  for (const Modulus& modulus : moduli) {
    cofactors.push_back(exact_quotient(product, modulus.prime()));
    const auto residue = mpz_fdiv_ui(cofactors.back().get_mpz_t(), modulus.prime());
    weights.push_back(modulus.invert(static_cast<Residue>(residue)));
  }
}

// Each cofactor is the product of the primes before it and those after it.
Residues ResidueSystem::conversion_to(Modulus other) const {
  Residues table(moduli.size() + 1, 1);
  for (std::size_t a = 0; a < moduli.size(); ++a) {
    table[a + 1] = other.multiply(table[a], moduli[a].prime());
  }
  table.back() = other.negate(table.back());
  Residue after = 1;
  for (std::size_t a = moduli.size(); a-- > 0;) {
    table[a] = other.multiply(table[a], after);
    after = other.multiply(after, moduli[a].prime());
  }
  return table;
}

}  // namespace zform::detail
