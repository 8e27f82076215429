// A sparse LU modulo a word prime, where any nonzero residue is a sound pivot. What remains once
// the equations have filled in is inverted as a dense matrix.
//
// Singular equations are factored too, in part: some of them, in as many unknowns, are regular, and
// one further unknown depends on those. That is all that a null vector needs.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "exact/modular.hpp"
#include "matrix/sparse_elimination.hpp"
#include "runtime/context.hpp"

namespace zform::detail {

using Equation = SparseEquation<Residue>;

class SparseModularLu {
 public:
  /// The prime has at most `prime_bits(size)` bits.
  SparseModularLu(const Context& context, std::vector<Equation> equations, Modulus modulus);

  /// If the equations are singular, an unknown whose column is a combination of the regular part's.
  [[nodiscard]] std::optional<std::uint32_t> dependent_unknown() const { return dependent_; }
  /// For each equation, whether it is in the regular part.
  [[nodiscard]] std::vector<bool> regular_equations() const;

  /// Solves the regular part for this right-hand side, which is used up. Other unknowns become 0.
  void solve(Residues& rhs, Residue* unknowns) const;

 private:
  struct Field {
    using Value = Residue;

    [[nodiscard]] Residue multiply_add(Residue a, Residue b, Residue c) const {
      return modulus.reduce(a + std::uint64_t{b} * c);
    }
    [[nodiscard]] Residue add_products(std::uint64_t sum, const Equation& terms,
                                       const Residue* x) const {
      for (const auto& [index, value] : terms) sum += std::uint64_t{value} * x[index];
      return modulus.reduce(sum);
    }
    [[nodiscard]] Residue negate(Residue a) const { return modulus.negate(a); }
    [[nodiscard]] Residue invert(Residue a) const { return modulus.invert(a); }
    static double size(Residue /*a*/) { return 1; }

    Modulus modulus;
  };

  bool invert_rest(const Context& context);
  void shrink_to_regular_part(const Context& context);

  std::size_t size_;
  Modulus modulus_;
  SparseElimination<Field> sparse_;
  ResidueMatrix dense_inverse_;
  std::optional<std::uint32_t> dependent_;
};

}  // namespace zform::detail
