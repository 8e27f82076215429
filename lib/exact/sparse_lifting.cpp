// Dixon's lifting on a sparse basis, with one prime. A digit costs one solve with sparse factors
// modulo that prime, and the carry, which is kept whole, one product for each nonzero.
#include <algorithm>
#include <bit>
#include <utility>

#include "exact/expansion.hpp"
#include "exact/lifting.hpp"
#include "exact/sparse_modular.hpp"
#include "matrix/column_store.hpp"

namespace zform::detail {
namespace {

Residue residue_of(const mpz_class& value, Modulus modulus) {
  return static_cast<Residue>(mpz_fdiv_ui(value.get_mpz_t(), modulus.prime()));
}

class SparseLifter {
 public:
  SparseLifter(const Context& context, const ColumnStore& store, const Basis& basis,
               bool transposed)
      : context_(context),
        store_(store),
        columns_(store.columns_of(basis)),
        transposed_(transposed) {
    for (const std::size_t c : columns_) nonzeros_ += store.entries(c).size();
  }

  [[nodiscard]] bool pays() const {
    const std::size_t m = columns_.size();
    return m >= tuning::kLeastSparseRows && tuning::kCellsANonzero * nonzeros_ < m * m;
  }

  [[nodiscard]] std::optional<RationalVector> solve(Modulus modulus, Integers residual) const {
    const std::size_t m = columns_.size();
    SystemBits bits{0, bit_length(residual)};
    std::vector<Equation> equations(m);
    for_each_entry([&](std::uint32_t equation, std::uint32_t unknown, std::size_t e) {
      bits.matrix = std::max(bits.matrix, store_.numerators.bits(e) + std::bit_width(m));
      const Residue value = residue_of(store_.numerators[e], modulus);
      if (value != 0) equations[equation].push_back({unknown, value});
    });
    const auto lu = SparseModularLu::factorise(context_, std::move(equations), modulus);
    if (!lu) return std::nullopt;

    const ResidueSystem system({modulus});
    Expansion expansion(system, m);
    for (Schedule schedule(system, bits, 0);; schedule.after_failure()) {
      Context::require_memory(12 * static_cast<double>(m * schedule.digits()), "an exact solution");
      while (expansion.digits() < schedule.digits()) {
        context_.check();
        advance(*lu, modulus, residual, expansion.append());
      }
      if (auto solution = expansion.reconstruct(context_, bits)) return solution;
    }
  }

 private:
  // Calls visit(equation, unknown, entry).
  template <class Visit>
  void for_each_entry(const Visit& visit) const {
    for (std::uint32_t j = 0; j < columns_.size(); ++j) {
      for (const std::size_t e : store_.entries(columns_[j])) {
        const std::uint32_t i = store_.entry_rows[e];
        visit(transposed_ ? i : j, transposed_ ? j : i, e);
      }
    }
  }

  // digit ≡ residual·B⁻¹, and residual ← (residual − digit·B)/prime.
  void advance(const SparseModularLu& lu, Modulus modulus, Integers& residual,
               Residue* digit) const {
    Residues rhs(residual.size());
    for (std::size_t j = 0; j < rhs.size(); ++j) rhs[j] = residue_of(residual[j], modulus);
    lu.solve(rhs, digit);
    mpz_class factor;
    for_each_entry([&](std::uint32_t equation, std::uint32_t unknown, std::size_t e) {
      factor = -static_cast<long>(digit[unknown]);
      store_.numerators.add_product(residual[equation], e, factor);
    });
    for (mpz_class& entry : residual) {
      mpz_divexact_ui(entry.get_mpz_t(), entry.get_mpz_t(), modulus.prime());
    }
  }

  const Context& context_;
  const ColumnStore& store_;
  std::vector<std::size_t> columns_;
  bool transposed_;
  std::size_t nonzeros_ = 0;
};

}  // namespace

std::optional<RationalVector> lift_if_sparse(const Context& context, const BlockMatrix& a,
                                             const Basis& basis, bool transposed,
                                             const Integers& rhs) {
  const SparseLifter lifter(context, store_of(a), basis, transposed);
  Residue prime = Residue{1} << prime_bits(basis.size() + 1);
  for (int attempt = 0; attempt < tuning::kSparsePrimes && lifter.pays(); ++attempt) {
    prime = previous_prime(prime);
    if (auto solution = lifter.solve(Modulus(prime), rhs)) return solution;
  }
  return std::nullopt;
}

}  // namespace zform::detail
