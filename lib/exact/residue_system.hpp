// Integers by their residues modulo several primes, whose product is P. By the Chinese remainder
// theorem an integer is a sum of word multiples of the cofactors P/p. Its residue modulo any other
// prime is then one short inner product, and no long number is ever formed.
#pragma once

#include <cstddef>
#include <vector>

#include "base/integers.hpp"
#include "exact/integer_square.hpp"
#include "exact/modular.hpp"

namespace zform::detail {

/// Reduces rows of integers modulo many primes. A long row is cut into pieces once, and each prime
/// then costs one product with a table of powers.
class RowReducer {
 public:
  /// For entries of up to `bits` bits. `piece_bits` is the length of the primes.
  RowReducer(const std::vector<Modulus>& moduli, std::size_t bits, unsigned piece_bits);

  /// Sets row `i` of `out[a]` to the residues of the cells modulo prime a.
  void reduce(const IntegerSquare::Cell* cells, std::vector<ResidueMatrix>& out,
              std::size_t i) const;

 private:
  std::vector<Modulus> moduli_;
  std::size_t pieces_;
  unsigned piece_bits_;
  std::vector<Residues> powers_;
};

/// An integer is Σ y_a·P/p_a modulo P, where the coordinate y_a is its residue times `weights[a]`.
struct ResidueSystem {
  explicit ResidueSystem(std::vector<Modulus> primes);

  /// The residues of the cofactors modulo another prime, and last that of −P.
  [[nodiscard]] Residues conversion_to(Modulus other) const;

  std::vector<Modulus> moduli;
  mpz_class product = 1;
  /// P/p_a
  Integers cofactors;
  Residues weights;
};

}  // namespace zform::detail
