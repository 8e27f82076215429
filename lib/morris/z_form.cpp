#include "morris/z_form.hpp"

#include <mutex>
#include <utility>

#include "complementarity/rules.hpp"
#include "morris/row_solver.hpp"
#include "witness/witness.hpp"
#include "zform/answer.hpp"

namespace zform {
namespace detail {
namespace {

class RowFinder {
 public:
  RowFinder(const Context& context, const BlockMatrix& a, double most_bits)
      : context_(context),
        a_(a),
        most_bits_(most_bits),
        solver_(context, a, most_bits),
        rows_(a.rows()) {}

  std::optional<ZFormResult> run() && {
    if (context_.options().rule != Rule::automatic) {
      by_rule();
      return finish();
    }
    const auto find = [this](std::size_t i) { return solver_.solve(i); };
    const auto affordable = [this](double bits) {
      if (bits <= most_bits_) require_memory(bits);
      return bits <= most_bits_;
    };
    if (!store_of(a_).is_sparse() ||
        (outline_fits() && sample_rows(find, stored_bits, affordable, rows_))) {
      run_rows(
          context_, a_,
          {std::string(kStep), {}, find, [this](const RationalVector& row) { return count(row); }},
          rows_);
    }
    return finish();
  }

 private:
  static constexpr std::string_view kStep = "rows of X̄";

  // One row after another, so that the pivots are reported in order.
  void by_rule() {
    for (std::size_t i = 0; i < a_.rows(); ++i) {
      Basis start = stated_start(context_.options(), a_);
      start[i] = a_.block_size(i) - 1;
      rows_[i] = solver_.judge(i, pivot_by_rule(context_, row_system(a_, i), start));
      if (rows_[i].end != FoundRow::End::row || !count(rows_[i].vector)) return;
      context_.report(kStep, i + 1, a_.rows());
    }
  }

  // The count of nonzeros may settle it before any long number is met.
  [[nodiscard]] bool outline_fits() const {
    // An entry takes some 60 bytes, however short it is.
    constexpr double kOverhead = 7;
    const auto fits = [this](double bits) {
      if (bits <= most_bits_) require_memory(kOverhead * bits);
      return bits <= most_bits_;
    };
    std::vector<FoundRow> outlines(a_.rows());
    return sample_rows([this](std::size_t i) { return solver_.outline(i); }, stored_bits, fits,
                       outlines);
  }

  // X̄ is held twice, by the result and by its certificate.
  static void require_memory(double bits) {
    Context::require_memory(bits / 4, "the exact Z-form",
                            "LP(A) under `proof = bounds` needs far less");
  }

  // Hadamard's bound is far too high for structured matrices, so the dense rows found so far are
  // the estimate. Sparse ones differ too much for that, and have been sampled.
  bool count(const RationalVector& row) {
    const double bits = stored_bits(row);
    const std::lock_guard lock(mutex_);
    bits_ += bits;
    ++found_;
    if ((found_ & (found_ - 1)) == 0 && !store_of(a_).is_sparse()) {
      const auto m = static_cast<double>(a_.rows());
      require_memory(bits_ / static_cast<double>(found_) * m - bits_ / 2);
    }
    return bits_ <= most_bits_;
  }

  std::optional<ZFormResult> finish() {
    ZFormResult form;
    const auto ends_in = [this](FoundRow::End end) {
      return std::find_if(rows_.begin(), rows_.end(), [end](auto& row) { return row.end == end; });
    };
    if (const auto row = ends_in(FoundRow::End::witness); row < ends_in(FoundRow::End::given_up)) {
      form.found = Verdict::no;
      form.witness = make_witness(context_, a_, row->vector);
      return form;
    }
    if (bits_ > most_bits_ || found_ < rows_.size()) return std::nullopt;
    form.found = Verdict::yes;
    form.x_bar.reserve(rows_.size());
    for (FoundRow& row : rows_) {
      form.x_bar.push_back(std::move(row.vector));
      form.efforts.push_back(row.effort);
    }
    return form;
  }

  const Context& context_;
  const BlockMatrix& a_;
  double most_bits_;
  RowSolver solver_;
  std::vector<FoundRow> rows_;
  std::mutex mutex_;
  std::size_t found_ = 0;
  double bits_ = 0;
};

}  // namespace

Basis first_tight(const ColumnStore& store, const RationalVector& y, int level) {
  Basis basis(store.rows());
  for (std::size_t j = 0; j < basis.size(); ++j) {
    for (; basis[j] + 1 < store.block(j).size(); ++basis[j]) {
      const std::size_t c = store.block(j)[basis[j]];
      if (store.dot(y, c) == level * store.denominators[c] * y.denominator()) break;
    }
  }
  return basis;
}

std::optional<ZFormResult> short_z_form(const Context& context, const BlockMatrix& a,
                                        double most_bits) {
  if (!store_of(a).is_sparse()) {
    const auto m = static_cast<double>(a.rows());
    Context::require_memory(64 * m * m, "the dense matrix X̄", "ptest and solve need less");
  }
  return RowFinder(context, a, most_bits).run();
}

ZFormResult z_form_rows(const Context& context, const BlockMatrix& a) {
  return short_z_form(context, a, kAnyLength).value();
}

bool is_lean(const Context& context, const BlockMatrix& a) {
  return context.options().lean || a.rows() > tuning::kMostRowsOfFullResult;
}

void add_bases(const Context& context, const BlockMatrix& a, ZFormResult& form) {
  if (form.found != Verdict::yes || is_lean(context, a)) return;
  const ColumnStore& store = store_of(a);
  const auto m = static_cast<double>(a.rows());
  Context::require_memory(8 * m * m, "the bases of all rows", "a lean result has none");
  form.bases.resize(a.rows());
  for_each_product(context, form.x_bar, a, [&](std::size_t i, const RationalVector& dots) {
    Basis& basis = form.bases[i] = first_basis(a);
    for (const auto [c, dot] : dots.nonzeros()) {
      const std::size_t j = store.block_of(c);
      if (store.block(j).position(c) == basis[j]) ++basis[j];
    }
    basis[i] = store.block(i).size() - 1;
    return true;
  });
}

Record z_form_claim(const ZFormResult& form) {
  return form.witness ? not_p_claim(*form.witness) : claim("z-form").with("x_bar", form.x_bar);
}

}  // namespace detail

ZFormResult z_form(const Problem& problem, const Options& options) {
  detail::check_problem(problem);
  return detail::or_undecided([&] {
    const detail::Context context(options);
    ZFormResult form = detail::z_form_rows(context, problem.matrix);
    detail::add_bases(context, problem.matrix, form);
    form.certificate = detail::certify(context, problem, detail::z_form_claim(form));
    return form;
  });
}

RationalMatrix multiply(const RationalMatrix& x, const BlockMatrix& a, const Options& options) {
  for (const RationalVector& row : x) detail::check_length(row.size(), a.rows(), "vector");
  const Options unlimited{.threads = options.threads};
  RationalMatrix product(x.size());
  const auto keep = [&](std::size_t i, const RationalVector& dots) {
    product[i] = detail::store_of(a).row_vector(dots);
    return true;
  };
  detail::or_memory_error(
      "product", [&] { detail::for_each_product(detail::Context(unlimited), x, a, keep); });
  return product;
}

RationalMatrix ZFormResult::a_bar(const Options& options) const {
  if (!*this) throw NoAnswer(why_no_answer(*this));
  const detail::CertificateBody* body = detail::body_of(certificate);
  if (body == nullptr || !body->problem)
    throw Error("Z-form", "the result has lost its certificate, which holds A");
  return multiply(x_bar, body->problem->matrix, options);
}

}  // namespace zform
