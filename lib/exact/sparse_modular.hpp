// A sparse LU modulo a word prime. Any nonzero residue is a sound pivot, so pivots are chosen for
// Markowitz's count alone. Once what remains has filled in, it is inverted as a dense matrix.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "exact/modular.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

struct Term {
  std::uint32_t index;
  Residue value;
};
/// Nonzero terms, each of another unknown.
using Equation = std::vector<Term>;

class SparseModularLu {
 public:
  /// Nothing if the equations are singular. The prime has at most `prime_bits(size)` bits.
  static std::optional<SparseModularLu> factorise(const Context& context,
                                                  std::vector<Equation> equations, Modulus modulus);

  /// Writes the unknowns for this right-hand side, which is used up.
  void solve(Residues& rhs, Residue* unknowns) const;

 private:
  class Elimination;

  struct Step {
    std::uint32_t equation;
    std::uint32_t unknown;
    Residue inverse;
    /// The multiples of this equation that were added to others.
    std::vector<Term> multiples;
    /// Its other terms, negated.
    Equation rest;
  };

  explicit SparseModularLu(Modulus modulus) : modulus_(modulus) {}

  Modulus modulus_;
  std::vector<Step> steps_;
  std::vector<std::uint32_t> dense_equations_;
  std::vector<std::uint32_t> dense_unknowns_;
  ResidueMatrix dense_inverse_;
};

}  // namespace zform::detail
