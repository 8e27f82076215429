// The order of the arguments. The determinant of a basis of a reducible matrix is a product over
// its components, so each is tested alone. All get the brief attempts before any gets the long
// ones, as one cheap refutation ends the question.
#include "p_property/p_steps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "matrix/components.hpp"
#include "matrix/reductions.hpp"
#include "morris/lp.hpp"
#include "p_property/arguments.hpp"
#include "p_property/enumeration/enumeration.hpp"
#include "witness/witness.hpp"
#include "zform/decimal.hpp"

namespace zform::detail {
namespace {

// An enumeration starts unasked if it should take no longer, and gives up at ten times that.
constexpr double kUnaskedSeconds = 60;
// With no more bases than this, the enumeration and its replay beat the long attempts.
constexpr unsigned long kFewBases = 1 << 20;
// Dense floating-point attempts are brief up to the first m²n, and are made at all up to the
// second.
constexpr double kBriefSize = 1.5e8;
constexpr double kLargestSize = 2e10;

std::string rough_count(const mpz_class& count) {
  return count < 1000000 ? count.get_str() : Decimal::rounded(count, 1, 3).text();
}

struct Part {
  std::vector<std::size_t> blocks;
  // Kept while the part is open.
  std::optional<BlockMatrix> matrix = {};
  std::optional<PProof> proof = {};
  bool not_hidden_k = false;
};

class Decider {
 public:
  Decider(const Context& context, const Problem& problem, Reach reach)
      : context_(context), problem_(problem), reach_(reach), a_(problem.matrix) {
    std::vector<std::size_t> all(a_.rows());
    std::iota(all.begin(), all.end(), 0);
    parts_.push_back({std::move(all), a_, {}, reach == Reach::not_hidden_k});
  }

  PResult run() && {
    std::string reason;
    try {
      context_.check();
      if (context_.options().method == Method::enumerate) {
        if (reach_ != Reach::brief) enumerate(parts_[0], {});
      } else {
        reason = decide();
      }
    } catch (const Undecided& undecided) {
      reason = undecided.what();
    }
    if (refutation_) {
      return refuted_by(context_, problem_, refutation_->argument,
                        make_witness(context_, problem_.matrix, refutation_->y));
    }
    return sgn(open_bases()) == 0 ? proven() : undecided(std::move(reason));
  }

 private:
  // The reason, if it leaves the question open.
  std::string decide() {
    if (take(parts_[0], prove_dominant(context_, a_, Patience::brief)) ||
        take(parts_[0], refute_sparsely(context_, a_))) {
      return {};
    }
    split(a_);
    for_open_parts([&](Part& part) { try_briefly(part); });
    if (refutation_ || reach_ == Reach::brief) return {};
    if (open_bases() > kFewBases) {
      split_after_reduction();
      for_open_parts([&](Part& part) { try_at_length(part); });
      searched_ = true;
    }
    if (refutation_) return {};

    // A time limit that covers the estimate asks for the run.
    const auto& limit = context_.options().time_limit;
    const double allowed = std::max(kUnaskedSeconds, limit ? limit->count() : 0);
    for_open_parts([&](Part& part) {
      if (enumeration_seconds(context_, bases_of(part)) > 1) return;
      enumerate(part, {.most_seconds = 10 * allowed});
    });
    const double seconds = enumeration_seconds(context_, open_bases());
    if (seconds > allowed) {
      return fmt::format(
          "no cheap proof or refutation was found, and enumerating {} bases would take {}; "
          "--method enumerate goes on, as does a longer --time-limit than that",
          rough_count(open_bases()), duration_in_words(seconds));
    }
    for_open_parts([&](Part& part) { enumerate(part, {.most_seconds = 10 * allowed}); });
    return {};
  }

  template <class Attempt>
  void for_open_parts(const Attempt& attempt) {
    for (Part& part : parts_) {
      if (refutation_) return;
      if (part.proof) continue;
      context_.check();
      if (!part.matrix) part.matrix = principal_part(a_, part.blocks);
      attempt(part);
    }
  }

  bool split(const BlockMatrix& a) {
    const Components components(store_of(a));
    if (components.size() <= parts_.size()) return false;
    parts_.clear();
    for (std::size_t k = 0; k < components.size(); ++k) {
      std::vector<std::size_t> blocks(components[k].begin(), components[k].end());
      std::sort(blocks.begin(), blocks.end());
      parts_.push_back({std::move(blocks)});
    }
    return true;
  }

  // Premultiplying A can hide its components. Those of C⁻¹A are the finest.
  void split_after_reduction() {
    if (has_diagonal_first_basis(a_) || !inverse_is_affordable(a_)) return;
    auto inverse = first_inverse(context_, a_);
    if (!inverse) return;
    BlockMatrix reduced = premultiplied(context_, *inverse, a_);
    if (!split(reduced)) return;
    a_ = std::move(reduced);
    x_ = std::move(*inverse);
    for_open_parts([&](Part& part) { try_briefly(part); });
  }

  bool try_hidden_k_variants(Part& part) {
    const BlockMatrix a = *part.matrix;
    return take(part, prove_negated(context_, a)) || take(part, prove_transpose(context_, a));
  }

  bool try_briefly(Part& part) {
    const BlockMatrix a = *part.matrix;
    const bool small = dense_work(a) <= kBriefSize;
    const bool definite_first = is_sizeable_square(a);
    const auto definite = [&] { return take(part, prove_definite(context_, a, Patience::brief)); };
    return (parts_.size() > 1 && (take(part, prove_dominant(context_, a, Patience::brief)) ||
                                  take(part, refute_sparsely(context_, a)))) ||
           take(part, refute_by_search(context_, a, Patience::brief)) ||
           (definite_first && definite()) ||
           (small && !part.not_hidden_k && take(part, prove_hidden_k(context_, a))) ||
           (!definite_first && definite()) || (small && try_hidden_k_variants(part));
  }

  bool try_at_length(Part& part) {
    const BlockMatrix a = *part.matrix;
    if (bases_of(part) <= kFewBases) return false;
    const bool large = dense_work(a) > kBriefSize && dense_work(a) <= kLargestSize;
    const bool square = is_sizeable_square(a);
    const auto hidden_k = [&] {
      return large && !part.not_hidden_k && take(part, prove_hidden_k(context_, a));
    };
    const bool slow = enumeration_seconds(context_, bases_of(part)) > 1;
    context_.report("longer searches", 0, 1);
    return take(part, prove_dominant(context_, a, Patience::long_run)) || (!square && hidden_k()) ||
           take(part, prove_definite(context_, a, Patience::long_run)) ||
           (slow && take(part, refute_by_search(context_, a, Patience::long_run))) ||
           (square && hidden_k()) || (large && try_hidden_k_variants(part)) ||
           take(part, refute_definite(context_, a)) || try_exact_lp(part);
  }

  // Floating point misses a hidden K matrix whose d is tiny.
  bool try_exact_lp(Part& part) {
    constexpr std::size_t kMostRows = 100;
    constexpr double kMostBits = 3e8;
    const BlockMatrix a = *part.matrix;
    if (part.not_hidden_k || a.rows() > kMostRows || context_.options().rule != Rule::automatic ||
        exact_lp_bits(a) > kMostBits) {
      return false;
    }
    LpResult lp = lp_steps(context_, a, Proof::compact);
    if (lp.witness) return take(part, PRefutation{Argument::pivoting, std::move(lp.witness->y)});
    part.not_hidden_k = lp.hidden_k == Verdict::no;
    return !part.not_hidden_k && take(part, proof_from_lp(lp));
  }

  void enumerate(Part& part, const EnumerationPlan& plan) {
    if (auto y = enumerate_bases(context_, *part.matrix, plan, pace_)) {
      take(part, PRefutation{Argument::enumeration, std::move(*y)});
    } else {
      take(part, PProof{Argument::enumeration, p_method("enumeration")});
    }
    pace_ = {};
  }

  static bool take(Part& part, std::optional<PProof> proof) {
    if (!proof) return false;
    part.proof = std::move(proof);
    part.matrix.reset();
    return true;
  }

  bool take(const Part& part, std::optional<PRefutation> found) {
    if (!found) return false;
    RationalVector y = extended(part, found->y);
    if (!x_.empty()) y = combination(y, x_);
    refutation_ = {found->argument, std::move(y)};
    return true;
  }

  // With zeros elsewhere, y is zero on all earlier parts. Its entries in the later rows are chosen
  // to put a zero in each later block.
  [[nodiscard]] RationalVector extended(const Part& part, const RationalVector& local) const {
    RationalVector y = padded(local, part.blocks, a_.rows());
    if (refutes(a_, y)) return y;
    std::vector<std::size_t> later;
    for (const Part* next = &part + 1; next != parts_.data() + parts_.size(); ++next) {
      later.insert(later.end(), next->blocks.begin(), next->blocks.end());
    }
    std::sort(later.begin(), later.end());
    const ColumnStore& store = store_of(a_);
    std::vector<mpq_class> wanted;
    wanted.reserve(later.size());
    for (const std::size_t j : later) {
      const std::size_t c = store.block_starts[j];
      wanted.push_back(fraction(-store.dot(y.numerators(), c), store.denominators[c]));
    }
    const BlockMatrix rest = principal_part(a_, later);
    const auto tail = solve_left(context_, rest, first_basis(rest), RationalVector(wanted));
    if (!tail) return padded(left_null_vector(context_, rest, first_basis(rest)), later, a_.rows());
    Integers entries = padded(*tail, later, a_.rows()).numerators();
    for (const std::size_t i : part.blocks) entries[i] = y.numerators()[i] * tail->denominator();
    return {std::move(entries), 1};
  }

  [[nodiscard]] mpz_class bases_of(const Part& part) const {
    std::vector<std::size_t> sizes;
    sizes.reserve(part.blocks.size());
    for (const std::size_t j : part.blocks) sizes.push_back(a_.block_size(j));
    return count_bases(sizes);
  }

  [[nodiscard]] mpz_class open_bases() const {
    mpz_class sum;
    for (const Part& part : parts_) {
      if (!part.proof) sum += bases_of(part);
    }
    return sum;
  }

  PResult proven() {
    PProof proof;
    if (parts_.size() == 1) {
      proof = std::move(*parts_[0].proof);
    } else {
      std::vector<Record> records;
      records.reserve(parts_.size());
      for (Part& part : parts_) {
        records.push_back(std::move(part.proof->method).with("blocks", Indices{part.blocks}));
      }
      Record method = p_method("components");
      if (!x_.empty()) method = Record(std::move(method).with("x", x_));
      proof = {Argument::components, std::move(method).with("parts", std::move(records))};
    }
    PResult result;
    result.p_property = Verdict::yes;
    result.argument = proof.argument;
    result.certificate = certify(context_, problem_, to_claim(std::move(proof)));
    return result;
  }

  [[nodiscard]] PResult undecided(std::string reason) const {
    Remaining remaining{open_bases(), enumeration_seconds(context_, open_bases())};
    const auto is_open = [](const Part& part) { return !part.proof; };
    const auto open = std::count_if(parts_.begin(), parts_.end(), is_open);
    if (parts_.size() > 1) {
      remaining.known.push_back(fmt::format(
          "A has {} components, and all but {} have the P-property.", parts_.size(), open));
    }
    if (reach_ == Reach::not_hidden_k ||
        std::any_of(parts_.begin(), parts_.end(), [](const Part& p) { return p.not_hidden_k; })) {
      remaining.known.emplace_back("A is not hidden K.");
    }
    if (searched_) {
      remaining.known.emplace_back(
          "Where their cost allowed, dominance, definiteness and the hidden K tests gave no "
          "proof.");
      remaining.known.emplace_back(
          "Nor did small minors, eigenvalues and a local search show a basis of the wrong sign.");
    }
    if (pace_.finished > 0) {
      remaining.known.push_back(
          fmt::format("In {} of {} subtrees of the enumeration, all signs agree.", pace_.finished,
                      pace_.subtrees));
    }
    if (pace_.seconds_left > 0) {
      remaining.seconds = open == 1 ? pace_.seconds_left : remaining.seconds + pace_.seconds_left;
    }
    PResult result;
    result.remaining = std::move(remaining);
    result.reason = std::move(reason);
    return result;
  }

  const Context& context_;
  const Problem& problem_;
  Reach reach_;
  /// The problem's matrix, premultiplied by `x_` unless that is empty.
  BlockMatrix a_;
  RationalMatrix x_;
  /// The columns of a part are zero in the rows of later ones.
  std::vector<Part> parts_;
  /// About the problem's own matrix.
  std::optional<PRefutation> refutation_;
  bool searched_ = false;
  EnumerationPace pace_;
};

}  // namespace

PResult p_steps(const Context& context, const Problem& problem, Reach reach) {
  return Decider(context, problem, reach).run();
}

PResult refuted_by(const Context& context, const Problem& problem, Argument argument,
                   Witness witness) {
  PResult result;
  result.p_property = Verdict::no;
  result.argument = argument;
  result.certificate = certify(context, problem, not_p_claim(witness));
  result.witness = std::move(witness);
  return result;
}

}  // namespace zform::detail
