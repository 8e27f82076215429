#include <utility>

#include "matrix/reductions.hpp"
#include "morris/cut_rows.hpp"
#include "morris/few_rows.hpp"
#include "morris/hidden_k.hpp"
#include "morris/lp.hpp"
#include "morris/lp_bounds.hpp"
#include "morris/scaling_lp.hpp"
#include "morris/z_form.hpp"
#include "witness/search.hpp"
#include "witness/witness.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

// On dense input d is as long as all rows' denominators together.
void foresee_scaling(const RationalMatrix& x_bar) {
  if (is_mostly_zero(x_bar)) return;
  double d_bytes = 0;
  for (const RationalVector& row : x_bar) d_bytes += static_cast<double>(numerator_bits(row)) / 8;
  Context::require_memory(12 * static_cast<double>(x_bar.size()) * d_bytes, "the exact scaling");
}

class TwoSteps {
 public:
  TwoSteps(const Context& context, const BlockMatrix& a, Proof asked, const ZFormResult* known,
           Need need)
      : context_(context),
        a_(a),
        tolerance_(context.options().tolerance),
        asked_(asked),
        need_(need) {
    result_.proof = proof_level(a, asked);
    if (known != nullptr) form_ = *known;
  }

  LpResult run() && {
    const bool guesses = context_.options().rule == Rule::automatic;
    if (result_.proof != Proof::bounds || !guesses || !without_long_numbers()) {
      if (!form_) form_ = z_form_rows(context_, a_);
      exactly(kAnyLength);
    }
    return std::move(result_);
  }

 private:
  // Each of these steps is true if it has set the result.
  bool without_long_numbers() {
    if (auto found = refute_sparsely(context_, a_)) return refuted(found->y);
    if (store_of(a_).is_sparse() && sparsely()) return true;
    if (!form_ && enclosed(approximate_lp(context_, a_, tolerance_))) return true;
    const std::optional<RationalVector> y = cheap_refutation(context_, a_);
    return y && refuted(*y);
  }

  // From the shortest proof to the longest, while the numbers that are met stay short.
  bool sparsely() {
    const double most_bits = most_exact_bits(a_);
    const bool z_signs = sign_pattern(store_of(a_)) == SignPattern::z;
    cover_ = solve_cover(context_, a_, most_bits);
    if (cover_ && !cover_->solved) return refuted(cover_->vector);
    const std::optional<RationalVector> u =
        cover_ ? cover_->vector.reduced() : approximate_cover(context_, a_, tolerance_);
    const bool plainly_k = z_signs && u && all_positive(u->numerators());
    if (plainly_k && need_ == Need::d_alone && a_.columns() == a_.rows()) return square(*u);
    if (plainly_k && need_ != Need::x_bar_if_exact && cover_ && from_few_rows(*u)) return true;

    const bool may_be_exact = asked_ == Proof::automatic;
    if (!form_ && (may_be_exact || !plainly_k)) form_ = short_z_form(context_, a_, most_bits);
    if (form_ && (form_->witness || (may_be_exact && cover_))) {
      result_.proof = may_be_exact ? Proof::compact : Proof::bounds;
      if (exactly(most_bits)) return true;
      result_.proof = Proof::bounds;
    }
    if (form_ && u && enclosed(weigh_rows(context_, a_, form_->x_bar, *u, tolerance_))) return true;
    return plainly_k && enclosed(enclose_by_cut_rows(context_, a_, *u, tolerance_));
  }

  // False only if the scaling looks to have more than `most_bits`.
  bool exactly(double most_bits) {
    ZFormResult& form = form_.value();
    if (form.witness) {
      result_.witness = std::move(form.witness);
      return not_hidden_k();
    }
    context_.report("scaling", 0, 1);
    if (!cover_) cover_ = solve_cover(context_, a_);
    const Outcome& cover = cover_.value();
    const RationalVector u = cover.vector.reduced();
    std::optional<RationalVector> weights;
    if (cover.solved) result_.refutation = guess_refutation(context_, a_, form.x_bar, cover);
    if (cover.solved && !result_.refutation) {
      if (most_bits == kAnyLength) foresee_scaling(form.x_bar);
      weights = solve_weights(context_, form.x_bar, u, most_bits);
      if (!weights) return false;
    }
    result_.row_efforts = std::move(form.efforts);
    result_.scaling_effort = cover.effort;
    if (!cover.solved) return refuted(cover.vector);
    result_.x = std::move(form.x_bar);
    if (!weights) return not_hidden_k();

    std::optional<Scaling> scaling = scaling_from(context_, a_, result_.x, u, *weights);
    if (!scaling) {
      result_.refutation = exact_refutation(context_, a_, result_.x, cover.basis);
      return not_hidden_k();
    }
    if (result_.proof == Proof::bounds) {
      return enclosed(round_optimum(context_, a_, result_.x, *scaling, u));
    }
    if (result_.proof == Proof::explicit_duals) {
      result_.duals = solve_duals(context_, a_, result_.x, u, *scaling);
    }
    result_.scaling = std::move(scaling->x);
    return optimal(scaling->d);
  }

  bool from_few_rows(const RationalVector& u) {
    std::optional<FewRows> found = solve_by_few_rows(context_, a_, u, most_exact_bits(a_));
    if (!found) return false;
    result_.x = std::move(found->x);
    if (result_.x.empty() && need_ == Need::any_x) result_.x = identity_rows(a_.rows());
    result_.scaling = std::move(found->scaling.x);
    result_.decisive_row = found->scaling.block;
    return optimal(found->scaling.d);
  }

  // X = A⁻¹ gives d = 1, and u shows that it exists.
  bool square(const RationalVector& u) {
    result_.scaling = u;
    return optimal(1);
  }

  bool optimal(const mpq_class& d) {
    result_.hidden_k = Verdict::yes;
    result_.d = result_.d_lower = result_.d_upper = d;
    return true;
  }

  bool not_hidden_k() {
    result_.hidden_k = Verdict::no;
    result_.d = 0;
    return true;
  }

  bool refuted(const RationalVector& y) {
    result_.witness = make_witness(context_, a_, y);
    return not_hidden_k();
  }

  bool enclosed(std::optional<Enclosure> enclosure) {
    if (!enclosure) return false;
    result_.hidden_k = Verdict::yes;
    result_.d_lower = enclosure->lower;
    result_.d_upper = enclosure->upper;
    result_.x = std::move(enclosure->x);
    result_.scaling = std::move(enclosure->scaling);
    return true;
  }

  const Context& context_;
  const BlockMatrix& a_;
  const mpq_class& tolerance_;
  Proof asked_;
  Need need_;
  /// What has been found exactly so far.
  std::optional<ZFormResult> form_;
  std::optional<Outcome> cover_;
  LpResult result_;
};

bool is_identity(const RationalMatrix& x) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i].nonzeros().count() != 1 || x[i].numerator(i) != x[i].denominator()) return false;
  }
  return true;
}

// A factor that all rows share changes nothing, and is left out.
Record bounds_claim(const LpResult& result) {
  const Integers& factors = result.scaling.numerators();
  const bool even = std::equal(factors.begin() + 1, factors.end(), factors.begin());
  Record record = claim("lp-bounds").from_version(even && !result.decisive_row ? 1 : 2);
  if (record.version == 1 || !is_identity(result.x)) record.add("x", result.x);
  if (!even) record.add("scaling", primitive(factors));
  if (result.decisive_row) record.add("row", static_cast<int>(*result.decisive_row + 1));
  return std::move(record).with("d_lower", result.d_lower).with("d_upper", result.d_upper);
}

}  // namespace

double exact_lp_bits(const BlockMatrix& a) {
  const auto m = static_cast<double>(a.rows());
  return m * m * determinant_bits(store_of(a));
}

double most_exact_bits(const BlockMatrix& a) {
  return tuning::kMostCompactBits +
         tuning::kCompactBitsANonzero * static_cast<double>(a.nonzeros());
}

Proof proof_level(const BlockMatrix& a, Proof asked) {
  if (asked != Proof::automatic) return asked;
  if (a.rows() <= tuning::kMostExplicitRows) return Proof::explicit_duals;
  return exact_lp_bits(a) <= tuning::kMostCompactBits ? Proof::compact : Proof::bounds;
}

Need least_need(const Context& context, const BlockMatrix& a) {
  return is_lean(context, a) ? Need::d_alone : Need::x_bar_if_exact;
}

LpResult lp_steps(const Context& context, const BlockMatrix& a, Proof asked,
                  const ZFormResult* form, Need need) {
  return TwoSteps(context, a, asked, form, need).run();
}

Record to_record(const BasicVector& vector) {
  return Record{}.with("basis", Indices{vector.basis}).with("values", vector.values);
}

std::vector<Record> lp_claims(const LpResult& result) {
  std::vector<Record> claims;
  if (result.witness) {
    claims.push_back(not_p_claim(*result.witness));
  } else if (result.x.empty() && !result.decisive_row) {
    claims.push_back(claim("hidden-k").with("p", result.scaling));
    claims.push_back(claim("lp-square").from_version(2));
  } else if (result.proof == Proof::bounds && !result.refutation) {
    claims.push_back(bounds_claim(result));
  } else {
    claims.push_back(claim("z-form").with("x_bar", result.x));
    const auto optimum = [&](const char* kind) {
      return claim(kind).with("d", *result.d).with("scaling", result.scaling);
    };
    if (result.refutation) {
      claims.push_back(
          claim("not-hidden-k").with("d", *result.d).with("w", to_record(*result.refutation)));
    } else if (result.duals) {
      const Duals& duals = *result.duals;
      std::vector<Record> y;
      y.reserve(duals.y.size());
      for (const BasicVector& row : duals.y) y.push_back(to_record(row));
      claims.push_back(optimum("scaling-lp")
                           .with("w", to_record(duals.w))
                           .with("y", to_record(duals.scaling_y)));
      Record record = is_written_sparse(result.x)
                          ? optimum("lp-explicit").with("x", std::string("z-form"))
                          : optimum("lp-explicit").with("x", result.x);
      claims.push_back(std::move(record).with("w", to_record(duals.w)).with("y", std::move(y)));
      if (!duals.uses.empty()) {
        claims.back().add("uses", Indices{duals.uses});
        claims.back().version = 2;
      }
    } else {
      claims.push_back(optimum("lp-compact"));
    }
  }
  return claims;
}

}  // namespace detail

LpResult solve_lp(const Problem& problem, const Options& options) {
  detail::check_problem(problem);
  const detail::DefaultArithmetic arithmetic;
  const Proof level = detail::proof_level(problem.matrix, options.proof);
  LpResult result = detail::or_undecided([&] {
    const detail::Context context(options);

    LpResult found = detail::lp_steps(context, problem.matrix, options.proof, nullptr,
                                      detail::least_need(context, problem.matrix));
    found.certificate = detail::certify(context, problem, detail::lp_claims(found));
    return found;
  });
  if (result.certificate.empty()) {
    result.proof = level;
    result.d_upper = 1;
  }
  return result;
}

RationalMatrix optimal_x(const LpResult& result) {
  if (result.hidden_k != Verdict::yes) {
    throw Error("optimal X", "the matrix was not shown to be hidden K");
  }
  const bool implied = result.x.empty() && result.decisive_row;
  RationalMatrix x = implied ? detail::identity_rows(result.scaling.size()) : result.x;
  if (result.scaling.size() != x.size()) throw Error("optimal X", "the result does not hold it");
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = detail::scaled(x[i], result.scaling[i]);
  return x;
}

}  // namespace zform
