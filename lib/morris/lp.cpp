#include <utility>

#include "complementarity/fast_path.hpp"
#include "complementarity/rules.hpp"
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

// d is as long as all rows' denominators together, and the duals hold m² numbers of that length.
void foresee_memory(const RationalMatrix& x_bar, Proof level) {
  double d_bytes = 0;
  for (const RationalVector& row : x_bar) {
    d_bytes += static_cast<double>(bit_length(row.numerators())) / 8;
  }
  const auto m = static_cast<double>(x_bar.size());
  if (level == Proof::explicit_duals) {
    Context::require_memory(2.5 * m * m * d_bytes, "an explicit dual",
                            "--proof compact and --proof bounds need far less");
  }
  Context::require_memory(12 * m * d_bytes, "the exact scaling");
}

class TwoSteps {
 public:
  TwoSteps(const Context& context, const BlockMatrix& a, Proof level) : context_(context), a_(a) {
    result_.proof = level;
  }

  LpResult run(const ZFormResult* known) && {
    const bool automatic = context_.options().rule == Rule::automatic;
    if (result_.proof == Proof::bounds && automatic) {
      if (auto found = refute_sparsely(context_, a_)) return refuted(found->y);
      if (auto enclosure = approximate_lp(context_, a_, context_.options().tolerance)) {
        return enclosed(std::move(*enclosure));
      }
      if (auto y = cheap_refutation(context_, a_)) return refuted(*y);
    }
    ZFormResult form = known != nullptr ? *known : z_form_rows(context_, a_);
    if (form.witness) {
      result_.witness = std::move(form.witness);
      return not_hidden_k();
    }
    result_.row_efforts = std::move(form.efforts);

    context_.report("scaling", 0, 1);
    const OwnedSystem system = cover_system(a_);
    Outcome cover = automatic
                        ? FastPath(context_, a_).solve(system, last_basis(a_))
                        : pivot_by_rule(context_, system, stated_start(context_.options(), a_));
    result_.scaling_effort = cover.effort;
    if (!cover.solved) return refuted(cover.vector);
    result_.x = std::move(form.x_bar);
    const RationalVector u = cover.vector.reduced();

    result_.refutation = guess_refutation(context_, a_, result_.x, cover);
    if (result_.refutation) return not_hidden_k();
    foresee_memory(result_.x, result_.proof);
    std::optional<Scaling> scaling = solve_scaling(context_, a_, result_.x, u);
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
    result_.hidden_k = Verdict::yes;
    result_.d = result_.d_lower = result_.d_upper = scaling->d;
    result_.scaling = std::move(scaling->x);
    return std::move(result_);
  }

 private:
  LpResult not_hidden_k() {
    result_.hidden_k = Verdict::no;
    result_.d = 0;
    return std::move(result_);
  }

  LpResult refuted(const RationalVector& y) {
    result_.witness = make_witness(context_, a_, y);
    return not_hidden_k();
  }

  LpResult enclosed(Enclosure enclosure) {
    result_.hidden_k = Verdict::yes;
    result_.d_lower = enclosure.lower;
    result_.d_upper = enclosure.upper;
    result_.x = std::move(enclosure.x);
    result_.scaling = {Integers(a_.rows(), enclosure.scale.get_num()), enclosure.scale.get_den()};
    return std::move(result_);
  }

  const Context& context_;
  const BlockMatrix& a_;
  LpResult result_;
};

}  // namespace

double exact_lp_bits(const BlockMatrix& a) {
  const auto m = static_cast<double>(a.rows());
  std::size_t bits = 0;
  for (std::size_t j = 0; j < a.rows(); ++j)
    bits += store_of(a).most_bits(store_of(a).block_entries(j));
  return m * m * static_cast<double>(bits);
}

Proof proof_level(const BlockMatrix& a, Proof asked) {
  if (asked != Proof::automatic) return asked;
  if (a.rows() <= tuning::kMostExplicitRows) return Proof::explicit_duals;
  return exact_lp_bits(a) <= tuning::kMostCompactBits ? Proof::compact : Proof::bounds;
}

LpResult lp_steps(const Context& context, const BlockMatrix& a, Proof level,
                  const ZFormResult* form) {
  return TwoSteps(context, a, proof_level(a, level)).run(form);
}

Record to_record(const BasicVector& vector) {
  return Record{}.with("basis", Indices{vector.basis}).with("values", vector.values);
}

std::vector<Record> lp_claims(const LpResult& result) {
  std::vector<Record> claims;
  if (result.witness) {
    claims.push_back(not_p_claim(*result.witness));
  } else if (!result.d) {
    claims.push_back(claim("lp-bounds")
                         .with("x", result.x)
                         .with("d_lower", result.d_lower)
                         .with("d_upper", result.d_upper));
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
      claims.push_back(optimum("lp-explicit")
                           .with("x", result.x)
                           .with("w", to_record(duals.w))
                           .with("y", std::move(y)));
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
    LpResult found = detail::lp_steps(context, problem.matrix, level);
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
  if (result.hidden_k != Verdict::yes || result.scaling.size() != result.x.size()) {
    throw Error("optimal X", "the matrix was not shown to be hidden K");
  }
  RationalMatrix x;
  for (std::size_t i = 0; i < result.x.size(); ++i) {
    const mpq_class factor = result.scaling[i] / result.x[i].denominator();
    detail::Integers row = result.x[i].numerators();
    for (mpz_class& entry : row) entry *= factor.get_num();
    x.emplace_back(std::move(row), factor.get_den());
  }
  return x;
}

}  // namespace zform
