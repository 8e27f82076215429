#include "exact/lifting.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "exact/expansion.hpp"
#include "exact/integer_lu.hpp"
#include "exact/residue_system.hpp"

namespace zform::detail {
namespace {

struct Plan {
  explicit Plan(const IntegerSquare& matrix) : size(matrix.size()) {
    const std::vector<std::size_t> bits = matrix.row_bits();
    entry_bits = *std::max_element(bits.begin(), bits.end());
    determinant_bits = std::accumulate(bits.begin(), bits.end(), size * std::bit_width(size) / 2);
    // Primes never have fewer than 20 bits, which bounds their number and so the terms of a sum.
    word_bits = prime_bits(std::max(size, entry_bits / 20 + 8) + 1);
    primes = std::max<std::size_t>(1, entry_bits / word_bits);
  }

  // Tables grow as the square of the primes, so a small matrix of long entries is eliminated.
  [[nodiscard]] bool suits_lifting() const { return primes <= std::min(16 * size + 64, 8000UL); }
  [[nodiscard]] bool worth_threads() const {
    return primes * size * size > tuning::kWordProductsWorthThreads;
  }

  std::size_t size;
  std::size_t entry_bits;
  std::size_t determinant_bits;
  unsigned word_bits;
  std::size_t primes;
};

std::vector<ResidueMatrix> reduce(const Context& context, const Plan& plan,
                                  const IntegerSquare& matrix, const std::vector<Modulus>& moduli) {
  std::vector<ResidueMatrix> images(moduli.size());
  context.parallel_for_if(plan.worth_threads(), moduli.size(),
                          [&](std::size_t a) { images[a] = ResidueMatrix(plan.size, plan.size); });
  const RowReducer reducer(moduli, plan.entry_bits, plan.word_bits);
  context.parallel_for_if(plan.primes > tuning::kPrimesWorthThreads, plan.size,
                          [&](std::size_t i) { reducer.reduce(matrix.row(i), images, i); });
  return images;
}

// The null vector that a dependence modulo a prime suggests, if it is one over the integers.
std::optional<Integers> confirm(const Context& context, const IntegerSquare& matrix,
                                const Dependence& dependence) {
  const std::size_t k = dependence.rows.size();
  Integers null{1};
  if (k > 0) {
    Integers rhs;
    for (const std::size_t i : dependence.rows) rhs.emplace_back(-matrix.row(i)[k].get());
    const RationalVector head = lift(context, matrix.transposed(dependence.rows), rhs).value();
    null = head.numerators();
    null.push_back(head.denominator());
  }
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    mpz_class sum;
    for (std::size_t j = 0; j <= k; ++j) sum += matrix.row(i)[j].get() * null[j];
    if (sgn(sum) != 0) return std::nullopt;
  }
  null.resize(matrix.size());
  return null;
}

// M⁻¹ modulo enough primes, or a null vector.
struct Inverses {
  Inverses(const Context& context, const Plan& plan, const IntegerSquare& matrix, std::size_t count)
      : last_prime(Residue{1} << plan.word_bits) {
    while (moduli.size() < count && !null) {
      std::vector<Modulus> batch;
      while (moduli.size() + batch.size() < count) {
        batch.emplace_back(last_prime = previous_prime(last_prime));
      }
      std::vector<ResidueMatrix> images = reduce(context, plan, matrix, batch);
      std::vector<std::variant<ResidueMatrix, Dependence>> results(batch.size());
      context.parallel_for_if(
          plan.size > tuning::kRowsWorthThreads, batch.size(), [&](std::size_t a) {
            results[a] = invert(context, std::exchange(images[a], {}), batch[a]);
          });
      for (std::size_t a = 0; a < batch.size(); ++a) {
        if (auto* inverse = std::get_if<ResidueMatrix>(&results[a])) {
          moduli.push_back(batch[a]);
          matrices.push_back(std::move(*inverse));
        }
      }
      // One inverse proves M invertible; the other primes merely divide its determinant.
      if (moduli.empty()) null = confirm(context, matrix, std::get<Dependence>(results[0]));
    }
  }

  Residue last_prime;
  std::vector<Modulus> moduli;
  std::vector<ResidueMatrix> matrices;
  std::optional<Integers> null;
};

// A digit is below kP, so the carry (r − zᵀM)/P stays below (km + 2)·2^b, for k primes and b-bit
// entries. Q is over four times that, so that the carry's residues determine it with room to spare.
std::vector<Modulus> carry_moduli(const Plan& plan, Residue last_prime) {
  const std::size_t bits = plan.entry_bits + std::bit_width(plan.primes * plan.size + 2) + 2;
  std::vector<Modulus> moduli;
  for (mpz_class product = 1; bit_length(product) <= bits; product *= last_prime) {
    moduli.emplace_back(last_prime = previous_prime(last_prime));
  }
  return moduli;
}

// Digits and carries are held as coordinates, a row for each prime; see residue_system.hpp. Each
// prime has its own tables and buffers, so that all can work at once.
class Lifter {
 public:
  Lifter(const Context& context, const Plan& plan, const IntegerSquare& matrix, Inverses inverses,
         const RightSide& rhs)
      : context_(context),
        plan_(plan),
        p_(std::move(inverses.moduli)),
        q_(carry_moduli(plan, inverses.last_prime)),
        rhs_digits_(rhs.digits(p_, q_, plan.word_bits)),
        digit_(p_.moduli.size(), plan.size),
        carry_(q_.moduli.size() + 1, plan.size) {
    const Residues zeros(plan.size);
    for (std::size_t a = 0; a < p_.moduli.size(); ++a) {
      digit_primes_.push_back(
          {std::move(inverses.matrices[a]), q_.conversion_to(p_.moduli[a]), zeros});
    }
    std::vector<ResidueMatrix> images = reduce(context, plan, matrix, q_.moduli);
    for (std::size_t b = 0; b < q_.moduli.size(); ++b) {
      const Modulus modulus = q_.moduli[b];
      Residues from_digit = p_.conversion_to(modulus);
      const Residue p_inverse = modulus.invert(modulus.negate(from_digit.back()));
      carry_primes_.push_back(
          {std::move(images[b]), std::move(from_digit), p_inverse, zeros, zeros, zeros});
    }
  }

  [[nodiscard]] const ResidueSystem& system() const { return p_; }

  // Writes digit number `step`, prime after prime, and moves the carry past it.
  void advance(std::size_t step, Residue* coordinates) {
    context_.parallel_for_if(plan_.worth_threads(), digit_primes_.size(), [&](std::size_t a) {
      find_digit(a, step, coordinates + a * plan_.size);
    });
    context_.parallel_for_if(plan_.worth_threads(), carry_primes_.size(),
                             [&](std::size_t b) { update_carry(b, step, coordinates); });
    count_wraps();
  }

 private:
  // What a prime of P keeps. Everything is modulo that prime.
  struct DigitPrime {
    ResidueMatrix inverse;
    Residues from_carry;
    Residues residual;
  };

  // Likewise for a prime of Q.
  struct CarryPrime {
    ResidueMatrix matrix;
    Residues from_digit;
    Residue p_inverse;
    Residues carry;
    Residues digit;
    Residues product;
  };

  [[nodiscard]] bool has_rhs(std::size_t step) const { return step < rhs_digits_[0].rows(); }

  // z ≡ (carry + digit of r)·M⁻¹
  void find_digit(std::size_t a, std::size_t step, Residue* out) {
    auto& [inverse, from_carry, residual] = digit_primes_[a];
    const Modulus modulus = p_.moduli[a];
    const bool adds = has_rhs(step);
    carry_.multiply(from_carry.data(), modulus, residual.data());
    if (adds || p_.weights[a] != 1) {
      for (std::size_t j = 0; j < plan_.size; ++j) {
        const Residue sum = residual[j] + (adds ? rhs_digits_[a](step, j) : 0);
        residual[j] = modulus.multiply(sum, p_.weights[a]);
      }
    }
    inverse.multiply(residual.data(), modulus, out);
    for (std::size_t j = 0; j < plan_.size; ++j) digit_(a, j) = out[j];
  }

  // carry ← (carry + digit of r − zᵀM)/P
  void update_carry(std::size_t b, std::size_t step, const Residue* coordinates) {
    auto& [matrix, from_digit, p_inverse, carry, digit, product] = carry_primes_[b];
    const Modulus modulus = q_.moduli[b];
    const bool adds = has_rhs(step);
    // With one prime, a digit is its own coordinate.
    const bool one_prime = digit_primes_.size() == 1;
    if (!one_prime) digit_.multiply(from_digit.data(), modulus, digit.data());
    matrix.multiply(one_prime ? coordinates : digit.data(), modulus, product.data());
    for (std::size_t j = 0; j < plan_.size; ++j) {
      const Residue added = adds ? rhs_digits_[digit_primes_.size() + b](step, j) : 0;
      carry[j] = modulus.multiply(carry[j] + added + modulus.prime() - product[j], p_inverse);
      carry_(b, j) = modulus.multiply(carry[j], q_.weights[b]);
    }
  }

  // The carry is Σ y_b·Q/q_b − αQ and is below Q/4 in size, so α is the integer nearest Σ y_b/q_b.
  // In fixed point with 48 bits each term errs by under 2⁻²⁰, far too little to change that.
  void count_wraps() {
    constexpr unsigned kPoint = 48;
    sums_.assign(plan_.size, std::uint64_t{1} << (kPoint - 1));
    for (std::size_t b = 0; b < q_.moduli.size(); ++b) {
      const std::uint64_t unit = (std::uint64_t{1} << kPoint) / q_.moduli[b].prime();
      for (std::size_t j = 0; j < plan_.size; ++j) sums_[j] += unit * carry_(b, j);
    }
    for (std::size_t j = 0; j < plan_.size; ++j) {
      carry_(q_.moduli.size(), j) = static_cast<Residue>(sums_[j] >> kPoint);
    }
  }

  const Context& context_;
  const Plan& plan_;
  ResidueSystem p_;
  ResidueSystem q_;
  std::vector<DigitPrime> digit_primes_;
  std::vector<CarryPrime> carry_primes_;
  const std::vector<ResidueMatrix>& rhs_digits_;
  ResidueMatrix digit_;
  /// It has α as one more row.
  ResidueMatrix carry_;
  std::vector<std::uint64_t> sums_;
};

std::optional<RationalVector> eliminate(const Context& context, const IntegerSquare& matrix,
                                        const Integers& rhs) {
  std::vector<Integers> rows(matrix.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t j = 0; j < rows.size(); ++j) rows[i].push_back(matrix.row(i)[j].get());
  }
  const IntegerLu transpose(std::move(rows), context.interrupt());
  if (transpose.singular()) return std::nullopt;
  return transpose.solve(Side::right, rhs).reduced();
}

}  // namespace

std::optional<RationalVector> lift(const Context& context, const IntegerSquare& matrix,
                                   const RightSide& rhs) {
  const Plan plan(matrix);
  const auto words = static_cast<double>(plan.size * plan.size * (plan.primes + 1));
  Context::require_memory(32 * words, "an exact solve");
  if (!plan.suits_lifting()) return eliminate(context, matrix, rhs.entries());
  Inverses inverses(context, plan, matrix, plan.primes);
  if (inverses.null) return std::nullopt;

  Lifter lifter(context, plan, matrix, std::move(inverses), rhs);
  Expansion expansion(lifter.system(), plan.size);
  const SystemBits bits{plan.entry_bits + std::bit_width(plan.size), bit_length(rhs.entries())};
  for (Schedule schedule(lifter.system(), bits, plan.determinant_bits);; schedule.after_failure()) {
    for (std::size_t step = expansion.digits(); step < schedule.digits(); ++step) {
      if (step % 8 == 7 || plan.size > 256) context.check();
      lifter.advance(step, expansion.append());
    }
    if (auto solution = expansion.reconstruct(context, bits)) return solution;
  }
}

std::optional<Integers> right_null_vector(const Context& context, const IntegerSquare& matrix) {
  const Plan plan(matrix);
  return Inverses(context, plan, matrix, 1).null;
}

}  // namespace zform::detail
