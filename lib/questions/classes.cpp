// The neighbouring classes, each from a question that the library has already. An M-matrix is
// hidden K with X = I; an S-matrix makes an LCP feasible; and P₀ is the P-property after a shift of
// the diagonal.
#include "zform/classes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "complementarity/by_components.hpp"
#include "lcp/paths.hpp"
#include "mdp/cover.hpp"
#include "p_property/arguments.hpp"
#include "p_property/p_steps.hpp"
#include "p_property/semidefinite.hpp"
#include "witness/negative_minor.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

// A `hidden-k` claim as the method of a `p-property` claim.
Record as_p_property(Record record) {
  if (record.at<std::string>("kind") == "p-property") return record;
  record.fields.front().key = "method";
  record.fields.insert(record.fields.begin(), claim("p-property").fields.front());
  return record;
}

class Classifier {
 public:
  Classifier(const Problem& problem, MatrixClass matrix_class, const Options& options)
      : context_(options), problem_(problem), a_(problem.matrix), class_(matrix_class) {}

  ClassResult run() && {
    // In the order of the enumerators.
    constexpr std::array kTests{&Classifier::test_m, &Classifier::test_semidefinite,
                                &Classifier::test_p0, &Classifier::test_s};
    context_.check();
    (this->*kTests.at(static_cast<std::size_t>(class_)))();
    result_.certificate = certify(context_, problem_, std::move(claims_));
    return std::move(result_);
  }

 private:
  static Record class_claim(const char* kind, MatrixClass matrix_class, Record keys) {
    Record record = claim(kind).from_version(2).with("class", std::string(name_of(matrix_class)));
    std::ranges::move(keys.fields, std::back_inserter(record.fields));
    return record;
  }

  void yes(std::string argument, Record keys = {}) {
    result_.in_class = Verdict::yes;
    result_.argument = std::move(argument);
    claims_.push_back(class_claim("in-class", class_, std::move(keys)));
  }

  void no(std::string argument, std::optional<RationalVector> y = {}) {
    result_.in_class = Verdict::no;
    result_.argument = std::move(argument);
    claims_.push_back(class_claim("not-in-class", class_, y ? Record{}.with("y", *y) : Record{}));
    result_.vector = std::move(y);
  }

  void test_m() {
    const ColumnStore& store = store_of(a_);
    for (std::size_t j = 0; j < a_.rows(); ++j) {
      for (const std::size_t e : store.entries(2 * j + 1)) {
        if (store.entry_rows[e] == j || store.numerators.sign(e) < 0) continue;
        return no(fmt::format("its entry in row {} and column {} is positive",
                              store.entry_rows[e] + 1, j + 1));
      }
    }
    std::optional<RationalVector> y;
    if (auto found = refute_sparsely(context_, a_)) {
      y = std::move(found->y);
    } else if (auto cover = guess_cover(context_, a_)) {
      result_.vector = RationalVector(std::move(cover->p), 1);
    } else {
      // It ends in a u ≥ e with uᵀM ≥ e, or in a witness.
      Outcome exact = solve_by_components(context_, cover_system(a_), {first_basis(a_)}).value();
      (exact.solved ? result_.vector : y) = std::move(exact.vector);
    }
    if (y) {
      // No entry off the diagonal is positive, so dropping the signs of y only lowers yᵀM.
      const auto size = [](std::size_t /*j*/, const mpz_class& entry) {
        return mpz_class(abs(entry));
      };
      return no("yᵀM ≤ 0 for a nonzero y ≥ 0", map_nonzeros(*y, 1, size));
    }
    claims_.push_back(claim("hidden-k").with("p", result_.vector.value()));
    yes("no entry off its diagonal is positive, and xᵀM > 0 for an x > 0");
  }

  void test_semidefinite() {
    auto decision = decide_semidefinite(context_, a_);
    if (auto* y = std::get_if<RationalVector>(&decision))
      return no("yᵀMy < 0 for some y", std::move(*y));
    if (!std::holds_alternative<Record>(decision)) {
      throw Undecided(
          fmt::format("M + Mᵀ is neither dominant nor shown to be definite, and the dense test "
                      "stops at the order {}",
                      tuning::kMostSemidefiniteRows));
    }
    yes("a factor leaves M + Mᵀ with a dominant diagonal", std::get<Record>(std::move(decision)));
  }

  void test_p0() {
    if (auto y = cheap_reversal(context_, a_)) return reversed_by(std::move(*y));
    const PResult brief = p_steps(context_, problem_, Reach::brief);
    if (by_p_property(brief) || by_semidefiniteness()) return;
    const mpz_class t = deciding_shift(a_);
    const bool too_long =
        static_cast<double>(bit_length(t) * a_.nonzeros()) > tuning::kMostShiftedBits;
    // Balls cannot tell the signs of minors that the shift alone makes positive, so P itself comes
    // first.
    if (!brief.witness && by_p_property(p_steps(context_, problem_, Reach::all))) return;
    if (too_long)
      throw Undecided(
          "no cheap proof or refutation was found, and M is too large for the complete test");
    PResult shifted = p_steps(context_, {shifted_square(a_, t)}, Reach::all);
    if (shifted.witness) return reversed_by(std::move(shifted.witness->y));
    if (shifted.p_property == Verdict::undecided) throw Undecided(shifted.reason);
    yes("it is a P-matrix after any small increase of its diagonal",
        Record{}.with("proof", as_p_property(claims_of(shifted.certificate).front())));
  }

  void reversed_by(RationalVector y) {
    result_.negative_minor = negative_minor(context_, a_, y);
    no("yᵀM has the other sign than y wherever that is not 0", std::move(y));
  }

  bool by_p_property(const PResult& test) {
    if (test.p_property != Verdict::yes) return false;
    claims_ = claims_of(test.certificate);
    yes("it is a P-matrix");
    return true;
  }

  bool by_semidefiniteness() {
    auto decision = decide_semidefinite(context_, a_);
    if (!std::holds_alternative<Record>(decision)) return false;
    claims_.push_back(
        class_claim("in-class", MatrixClass::semidefinite, std::get<Record>(std::move(decision))));
    yes("it is positive semidefinite");
    return true;
  }

  // Mx > 0 for some x > 0 exactly when Mz ≥ e for some z ≥ 0.
  void test_s() {
    Problem lcp{transposed_square(a_), std::vector<mpq_class>(a_.columns())};
    for (std::size_t j = 0; j < a_.rows(); ++j) lcp.costs[2 * j + 1] = -1;
    RationalVector x = ones(a_.rows());
    if (all_positive((x * lcp.matrix).numerators())) return positive_at(std::move(x));
    if (const auto proof = prove_dominant(context_, lcp.matrix, tuning::kBrief)) {
      return positive_at(dominant_scaling(*proof));
    }
    if (sign_pattern(store_of(lcp.matrix)) == SignPattern::z) {
      if (auto cover = guess_cover(context_, lcp.matrix))
        return positive_at({std::move(cover->p), 1});
    }
    // To solve the LCP is often quicker than to show that it is feasible.
    Finding found = a_.rows() <= tuning::kMostRowsForLemkeFirst ? solve_by_lemke(context_, lcp)
                                                                : Finding{by_principal_pivots(lcp)};
    if (!found) found = decide_feasibility(context_, lcp);
    if (found.z) return positive_at(moved_inside(*found.z));
    no("yᵀM ≤ 0 for a nonzero y ≥ 0", primitive(std::move(found.farkas).value()));
  }

  std::optional<RationalVector> by_principal_pivots(const Problem& lcp) {
    try {
      const Outcome outcome =
          solve_by_components(context_, {lcp.matrix, lcp.costs, lcp.reversed},
                              {.start = last_basis(a_), .climb = Climb::doubles_only})
              .value();
      return outcome.solved ? std::optional(negated(outcome.vector)) : std::nullopt;
    } catch (const GuessFailed&) {
      return std::nullopt;
    }
  }

  // A multiple of z, rounded up to positive integers.
  [[nodiscard]] RationalVector moved_inside(const RationalVector& z) const {
    const ColumnStore& store = store_of(a_);
    // That moves each entry of x by at most 1, and each of Mx by less than this.
    mpz_class factor = 1;
    for (std::size_t c = 0; c < store.columns(); ++c) {
      factor += (mpz_class(1) << store.most_bits(store.entries(c))) / store.denominators[c] + 1;
    }
    Integers x = z.numerators();
    for (mpz_class& entry : x) entry = entry * factor / z.denominator() + 1;
    return {std::move(x), 1};
  }

  void positive_at(RationalVector x) {
    yes("Mx > 0 for an x > 0", Record{}.with("x", x));
    result_.vector = std::move(x);
  }

  Context context_;
  const Problem& problem_;
  const BlockMatrix& a_;
  MatrixClass class_;
  std::vector<Record> claims_;
  ClassResult result_;
};

}  // namespace
}  // namespace detail

ClassResult test_class(const Problem& problem, MatrixClass matrix_class, const Options& options) {
  detail::check_problem(problem);
  if (!stands_for_square(problem.matrix)) throw Error("matrix", "only a square matrix has a class");
  return detail::or_undecided(
      [&] { return detail::Classifier(problem, matrix_class, options).run(); });
}

}  // namespace zform
