// Dixon's lifting on a sparse basis, with one prime. A digit costs one solve with sparse factors
// modulo that prime, and the carry, which is kept whole, one product for each nonzero.
//
// If the basis is singular modulo the prime, lifting on its regular part expresses the dependent
// unknown by the others. That is a null vector if it satisfies the other equations too. If not, the
// prime divides a nonzero minor, and the next one is tried; there are only so many such.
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
        transposed_(transposed),
        modulus_(previous_prime(Residue{1} << prime_bits(basis.size() + 1))),
        sums_fit_words_(store.numerators.most_bits() + std::bit_width(basis.size()) +
                            std::bit_width(modulus_.prime()) <
                        64) {}

  // Leaves the factors of the whole basis, or returns a null vector.
  std::optional<Integers> factorise() {
    for (;; modulus_ = Modulus(previous_prime(modulus_.prime()))) {
      std::vector<Equation> equations(columns_.size());
      for_each_entry([&](std::uint32_t equation, std::uint32_t unknown, std::size_t e) {
        const Residue value = residue_of(store_.numerators[e], modulus_);
        if (value != 0) equations[equation].push_back({unknown, value});
      });
      const SparseModularLu& lu = lu_.emplace(context_, std::move(equations), modulus_);
      const std::optional<std::uint32_t> dependent = lu.dependent_unknown();
      if (!dependent) return std::nullopt;
      if (std::optional<Integers> null = null_vector(*dependent)) return null;
    }
  }

  // On the regular part, which may be all.
  [[nodiscard]] RationalVector solve(Integers residual, double most_bits = kAnyLength) const {
    const SparseModularLu& lu = lu_.value();
    const std::size_t m = columns_.size();
    SystemBits bits{0, bit_length(residual)};
    for (const std::size_t c : columns_) {
      bits.matrix = std::max(bits.matrix, store_.most_bits(store_.entries(c)) + std::bit_width(m));
    }
    const std::vector<bool> regular = lu.regular_equations();
    const ResidueSystem system({modulus_});
    Expansion expansion(system, m);
    for (Schedule schedule(system, bits, 0);; schedule.after_failure()) {
      if (static_cast<double>(m * schedule.digits() * std::bit_width(modulus_.prime())) > most_bits)
        throw TooLong();
      Context::require_memory(12 * static_cast<double>(m * schedule.digits()), "an exact solution");
      while (expansion.digits() < schedule.digits()) {
        context_.check();
        advance(lu, regular, residual, expansion.append());
      }
      if (auto solution = expansion.reconstruct(context_, bits)) return *std::move(solution);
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

  [[nodiscard]] std::optional<Integers> null_vector(std::uint32_t dependent) const {
    Integers rhs(columns_.size());
    for_each_entry([&](std::uint32_t equation, std::uint32_t unknown, std::size_t e) {
      if (unknown == dependent) rhs[equation] = -store_.numerators[e];
    });
    const RationalVector others = solve(std::move(rhs));
    Integers null = others.numerators();
    null[dependent] = others.denominator();
    Integers image(null.size());
    for_each_entry([&](std::uint32_t equation, std::uint32_t unknown, std::size_t e) {
      store_.numerators.add_product(image[equation], e, null[unknown]);
    });
    return bit_length(image) == 0 ? std::optional(std::move(null)) : std::nullopt;
  }

  void subtract_image(Integers& residual, const Residue* digit) const {
    if (sums_fit_words_) {
      std::vector<std::int64_t> sums(residual.size());
      for_each_entry([&](std::uint32_t equation, std::uint32_t unknown, std::size_t e) {
        sums[equation] += store_.numerators.word(e) * digit[unknown];
      });
      for (std::size_t j = 0; j < sums.size(); ++j) residual[j] -= sums[j];
      return;
    }
    mpz_class factor;
    for_each_entry([&](std::uint32_t equation, std::uint32_t unknown, std::size_t e) {
      factor = -static_cast<long>(digit[unknown]);
      store_.numerators.add_product(residual[equation], e, factor);
    });
  }

  // digit ≡ residual·B⁻¹, and residual ← (residual − digit·B)/prime.
  void advance(const SparseModularLu& lu, const std::vector<bool>& regular, Integers& residual,
               Residue* digit) const {
    Residues rhs(residual.size());
    for (std::size_t j = 0; j < rhs.size(); ++j) rhs[j] = residue_of(residual[j], modulus_);
    lu.solve(rhs, digit);
    subtract_image(residual, digit);
    for (std::size_t j = 0; j < residual.size(); ++j) {
      if (!regular[j]) residual[j] = 0;
      mpz_divexact_ui(residual[j].get_mpz_t(), residual[j].get_mpz_t(), modulus_.prime());
    }
  }

  const Context& context_;
  const ColumnStore& store_;
  std::vector<std::size_t> columns_;
  bool transposed_;
  Modulus modulus_;
  /// Whether a digit times the basis does. Later primes are smaller.
  bool sums_fit_words_;
  std::optional<SparseModularLu> lu_;
};

}  // namespace

bool is_sparse_basis(const BlockMatrix& a, const Basis& basis) {
  const std::size_t m = basis.size();
  if (m < tuning::kLeastSparseRows) return false;
  std::size_t nonzeros = 0;
  for (const std::size_t c : store_of(a).columns_of(basis))
    nonzeros += store_of(a).entries(c).size();
  return tuning::kCellsANonzero * nonzeros < m * m;
}

std::optional<RationalVector> lift_sparsely(const Context& context, const BlockMatrix& a,
                                            const Basis& basis, bool transposed,
                                            const Integers& rhs, double most_bits) {
  SparseLifter lifter(context, store_of(a), basis, transposed);
  if (lifter.factorise()) return std::nullopt;
  return lifter.solve(rhs, most_bits);
}

std::optional<Integers> sparse_null_vector(const Context& context, const BlockMatrix& a,
                                           const Basis& basis, bool transposed) {
  return SparseLifter(context, store_of(a), basis, transposed).factorise();
}

}  // namespace zform::detail
