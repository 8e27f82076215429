#include "morris/z_form.hpp"

#include <mutex>
#include <sstream>
#include <utility>

#include "complementarity/fast_path.hpp"
#include "complementarity/rules.hpp"
#include "exact/products.hpp"
#include "floating/sweeps.hpp"
#include "runtime/tasks.hpp"
#include "witness/witness.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

using tuning::kSweptRows;
constexpr std::string_view kStep = "rows of X̄";

std::string to_text(const Outcome& row) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << std::hex << row.solved << ' ' << static_cast<int>(row.effort.rung) << ' '
       << row.effort.pivots << ' ' << row.vector.denominator();
  for (std::size_t j = 0; j < row.basis.size(); ++j) {
    text << ' ' << row.basis[j] << ' ' << row.vector.numerators()[j];
  }
  return std::move(text).str();
}

Outcome from_text(std::string_view saved, std::size_t m) {
  std::istringstream text{std::string(saved)};
  text.imbue(std::locale::classic());
  Outcome row;
  int rung = 0;
  mpz_class denominator;
  Integers numerators(m);
  row.basis.resize(m);
  text >> std::hex >> row.solved >> rung >> row.effort.pivots >> denominator;
  for (std::size_t j = 0; j < m; ++j) text >> row.basis[j] >> numerators[j];
  if (!text) throw Error("checkpoint", "a saved row of X̄ cannot be read");
  row.effort.rung = static_cast<Effort::Rung>(rung);
  row.vector = {std::move(numerators), denominator};
  return row;
}

class RowFinder {
 public:
  RowFinder(const Context& context, const BlockMatrix& a)
      : context_(context), a_(a), rows_(a.rows()) {}

  // One row after another, so that the pivots are reported in order.
  void by_rule() {
    for (std::size_t i = 0; i < a_.rows(); ++i) {
      Basis start = stated_start(context_.options(), a_);
      start[i] = a_.block_size(i) - 1;
      if (!keep(i, pivot_by_rule(context_, row_system(a_, i), start))) return;
      context_.report(kStep, i + 1, a_.rows());
    }
  }

  void by_fast_path() {
    const FastPath path(context_, a_);
    const std::vector<SweptRow> guesses = sweep(path.doubles());
    const auto compute = [&](std::size_t i) {
      const OwnedSystem row = row_system(a_, i);
      if (guesses.empty()) return keep(i, path.solve(row, last_basis(a_)));
      return keep(i, path.solve(row, guesses[i].basis, !guesses[i].v.empty()));
    };
    run_tasks(context_, a_,
              {.name = std::string(kStep),
               .count = a_.rows(),
               .compute = compute,
               .save = [&](std::size_t i) { return to_text(rows_[i]); },
               .load = [&](std::size_t i,
                           std::string_view text) { return keep(i, from_text(text, a_.rows())); }});
  }

  ZFormResult finish() && {
    ZFormResult form;
    for (const Outcome& row : rows_) {
      if (row.solved || row.basis.empty()) continue;
      form.found = Verdict::no;
      form.witness = make_witness(context_, a_, row.vector);
      return form;
    }
    form.found = Verdict::yes;
    for (Outcome& row : rows_) {
      form.x_bar.push_back(row.effort.rung == Effort::Rung::exact ? row.vector.reduced()
                                                                  : std::move(row.vector));
      form.bases.push_back(std::move(row.basis));
      form.efforts.push_back(row.effort);
    }
    return form;
  }

 private:
  [[nodiscard]] std::vector<SweptRow> sweep(const ScaledMatrix<double>& doubles) const {
    if (!sweeps_pay(doubles)) return {};
    const std::size_t m = a_.rows();
    const Sweeper sweeper(context_, doubles, last_basis(a_));
    std::vector<SweptRow> guesses(m);
    context_.parallel_for((m + kSweptRows - 1) / kSweptRows, [&](std::size_t batch) {
      const std::size_t first = batch * kSweptRows;
      std::vector<std::vector<double>> costs;
      for (std::size_t i = first; i < std::min(m, first + kSweptRows); ++i) {
        costs.emplace_back(a_.columns())[store_of(a_).block(i).last()] = 1;
      }
      std::vector<SweptRow> swept = sweeper.solve(first, costs, tuning::kBasisAccuracy);
      std::move(swept.begin(), swept.end(), &guesses[first]);
    });
    return guesses;
  }

  // A row has a zero in every other block, so it is a witness unless it is positive on its own.
  bool keep(std::size_t i, Outcome row) {
    row.solved = row.solved && positive_on_block(a_, row.vector.numerators(), i);
    if (row.solved) foresee_memory(row.vector);
    rows_[i] = std::move(row);
    return rows_[i].solved;
  }

  // Hadamard's bound is far too high for structured matrices, so the rows found so far are the
  // estimate. X̄ is held twice, by the result and by its certificate.
  void foresee_memory(const RationalVector& row) {
    double bytes = 0;
    for (const mpz_class& entry : row.numerators()) {
      bytes += 32 + static_cast<double>(bit_length(entry)) / 8;
    }
    const std::lock_guard lock(mutex_);
    bytes_ += bytes;
    ++found_;
    if ((found_ & (found_ - 1)) != 0) return;
    const double total = bytes_ / static_cast<double>(found_) * static_cast<double>(a_.rows());
    Context::require_memory(2 * total - bytes_, "the exact Z-form",
                            "lp --proof bounds needs far less");
  }

  const Context& context_;
  const BlockMatrix& a_;
  /// A row that was never reached has no basis.
  std::vector<Outcome> rows_;
  std::mutex mutex_;
  std::size_t found_ = 0;
  double bytes_ = 0;
};

}  // namespace

Basis first_tight(const ColumnStore& store, const RationalVector& y, int level) {
  Basis basis(store.rows());
  for (std::size_t j = 0; j < basis.size(); ++j) {
    for (; basis[j] + 1 < store.block(j).size(); ++basis[j]) {
      const std::size_t c = store.block(j)[basis[j]];
      if (store.dot(y.numerators(), c) == level * store.denominators[c] * y.denominator()) break;
    }
  }
  return basis;
}

bool sweeps_pay(const ScaledMatrix<double>& a) {
  return a.store.rows() >= tuning::kLeastRowsToSweep && !a.is_sparse();
}

ZFormResult z_form_rows(const Context& context, const BlockMatrix& a) {
  const auto m = static_cast<double>(a.rows());
  Context::require_memory(64 * m * m, "the dense matrix X̄", "ptest and solve can stay sparse");
  RowFinder finder(context, a);
  if (context.options().rule == Rule::automatic) {
    finder.by_fast_path();
  } else {
    finder.by_rule();
  }
  return std::move(finder).finish();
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
    form.certificate = detail::certify(context, problem, detail::z_form_claim(form));
    return form;
  });
}

RationalMatrix multiply(const RationalMatrix& x, const BlockMatrix& a, const Options& options) {
  for (const RationalVector& row : x) detail::check_length(row.size(), a.rows(), "vector");
  const Options unlimited{.threads = options.threads};
  RationalMatrix product(x.size());
  const auto keep = [&](std::size_t i, const detail::Integers& row) {
    product[i] = detail::store_of(a).row_vector(row, x[i].denominator());
    return true;
  };
  detail::or_memory_error("product", [&] {
    detail::for_each_product(detail::Context(unlimited), detail::numerators_of(x), a, keep);
  });
  return product;
}

}  // namespace zform
