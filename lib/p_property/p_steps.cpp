// The course of the P-test. The determinant of a basis of a reducible matrix is a product over its
// components, so each is tested alone. All get the brief attempts before any gets the long ones, as
// one cheap refutation ends the question. What is still open then is enumerated, if that is
// affordable.
#include "p_property/p_steps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "exact/products.hpp"
#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "matrix/components.hpp"
#include "matrix/reductions.hpp"
#include "p_property/attempts.hpp"
#include "p_property/enumeration/enumeration.hpp"
#include "witness/negative_minor.hpp"
#include "witness/witness.hpp"
#include "zform/decimal.hpp"

namespace zform::detail {
namespace {

using tuning::kFewBases;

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
        if (reach_ != Reach::brief)
          for_open_parts([&](const Part& /*part*/, Trial& trial) { enumerate(trial, {}); });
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
    try_briefly({Stage::sparse});
    if (refutation_ || parts_[0].proof) return {};
    if (split(a_)) {
      try_briefly({Stage::sparse, Stage::brief});
    } else {
      try_briefly({Stage::brief});
    }
    if (refutation_ || reach_ == Reach::brief) return {};
    if (open_bases() > kFewBases) {
      split_after_reduction();
      for_open_parts([&](const Part& part, Trial& trial) {
        if (bases_of(part) > kFewBases) attempt(context_, Stage::long_run, trial);
      });
      searched_ = true;
    }
    if (refutation_) return {};

    // A time limit that covers the estimate asks for the run.
    const auto& limit = context_.options().time_limit;
    const double allowed = std::max(tuning::kUnaskedSeconds, limit ? limit->count() : 0);
    const EnumerationPlan plan{.most_seconds = tuning::kMostOverrun * allowed};
    for_open_parts([&](const Part& part, Trial& trial) {
      if (enumeration_is_quick(context_, bases_of(part))) enumerate(trial, plan);
    });
    const double seconds = enumeration_seconds(context_, open_bases());
    if (seconds > allowed) {
      return fmt::format(
          "no cheap proof or refutation was found, and enumerating {} bases would take {}; "
          "`method = enumerate` goes on, as does a longer `time_limit` than that",
          rough_count(open_bases()), duration_in_words(seconds));
    }
    for_open_parts([&](const Part& /*part*/, Trial& trial) { enumerate(trial, plan); });
    return {};
  }

  // Calls work(part, trial) for each open part, and keeps what the trial finds.
  template <class Work>
  void for_open_parts(const Work& work) {
    for (Part& part : parts_) {
      if (refutation_) return;
      if (part.proof) continue;
      context_.check();
      if (!part.matrix) part.matrix = principal_part(a_, part.blocks);
      Trial trial{*part.matrix, part.not_hidden_k};
      work(part, trial);
      part.not_hidden_k = trial.not_hidden_k;
      part.proof = std::move(trial.proof);
      if (part.proof) part.matrix.reset();
      if (!trial.refutation) continue;
      const RationalVector y = extended(part, trial.refutation->y);
      refutation_ = {trial.refutation->argument, x_.empty() ? y : combination(y, x_)};
    }
  }

  void try_briefly(std::initializer_list<Stage> stages) {
    for_open_parts([&](const Part& /*part*/, Trial& trial) {
      for (const Stage stage : stages) attempt(context_, stage, trial);
    });
  }

  void enumerate(Trial& trial, const EnumerationPlan& plan) {
    if (auto y = enumerate_bases(context_, trial.matrix, plan, pace_)) {
      trial.refutation = {Argument::enumeration, std::move(*y)};
    } else {
      trial.proof = {Argument::enumeration, p_method("enumeration")};
    }
    pace_ = {};
  }

  bool split(const BlockMatrix& a) {
    const Components components(store_of(a), context_.interrupt());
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
    auto inverse = ExactSolver(context_, a_, first_basis(a_)).inverse();
    if (!inverse) return;
    BlockMatrix reduced = premultiplied(context_, *inverse, a_);
    if (!split(reduced)) return;
    a_ = std::move(reduced);
    x_ = std::move(*inverse);
    try_briefly({Stage::sparse, Stage::brief});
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
      const std::size_t c = store.block(j).first;
      wanted.push_back(fraction(-store.dot(y.numerators(), c), store.denominators[c]));
    }
    const BlockMatrix rest = principal_part(a_, later);
    const Basis basis = first_basis(rest);
    const ExactSolver solver(context_, rest, basis);
    const auto tail = solver.solve(Side::left, RationalVector(wanted));
    if (!tail) return padded(solver.null_vector(Side::left), later, a_.rows());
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
  prefer_negative_minor(context, problem.matrix, witness);
  result.certificate = certify(context, problem, not_p_claim(witness));
  result.witness = std::move(witness);
  return result;
}

}  // namespace zform::detail
