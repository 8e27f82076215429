#include "exact/sparse_modular.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace zform::detail {

class SparseModularLu::Elimination {
 public:
  Elimination(const Context& context, std::vector<Equation> equations, Modulus modulus)
      : context_(context),
        lu_(modulus),
        equations_(std::move(equations)),
        users_(equations_.size()),
        counts_(equations_.size()),
        scattered_(equations_.size()),
        active_(equations_.size()) {
    std::iota(active_.begin(), active_.end(), 0);
    for (const std::uint32_t e : active_) {
      for (const Term& term : equations_[e]) enlist(e, term.index);
    }
  }

  // Passes over the equations take every pivot within an allowance, which rises when few are left.
  std::optional<SparseModularLu> run() && {
    for (std::size_t allowance = 0; !filled_in(active_.size());) {
      Context::require_memory(24 * static_cast<double>(terms_), "a sparse exact solve");
      std::vector<std::uint32_t> kept;
      std::size_t left = active_.size();
      for (const std::uint32_t e : active_) {
        const Equation& equation = equations_[e];
        if (equation.empty()) return std::nullopt;
        const Term pivot = *std::min_element(
            equation.begin(), equation.end(),
            [this](Term a, Term b) { return counts_[a.index] < counts_[b.index]; });
        if ((equation.size() - 1) * (counts_[pivot.index] - 1) > allowance || filled_in(left)) {
          kept.push_back(e);
        } else {
          eliminate(e, pivot);
          --left;
        }
      }
      if (32 * (active_.size() - left) <= left) allowance += 1 + allowance / 4;
      active_ = std::move(kept);
    }
    return invert_rest() ? std::optional(std::move(lu_)) : std::nullopt;
  }

 private:
  [[nodiscard]] bool filled_in(std::size_t size) const {
    return tuning::kFilledInCells * terms_ >= size * size;
  }

  void enlist(std::uint32_t e, std::uint32_t unknown) {
    users_[unknown].push_back(e);
    ++counts_[unknown];
    ++terms_;
  }

  void delist(std::uint32_t unknown) {
    --counts_[unknown];
    --terms_;
  }

  void eliminate(std::uint32_t e, Term pivot) {
    context_.check();
    const Modulus modulus = lu_.modulus_;
    Step step{e, pivot.index, modulus.invert(pivot.value), {}, std::exchange(equations_[e], {})};
    for (const Term& term : step.rest) delist(term.index);
    std::erase_if(step.rest, [&](Term term) { return term.index == pivot.index; });
    for (const std::uint32_t user : std::exchange(users_[pivot.index], {})) {
      Equation& target = equations_[user];
      const auto found = std::find_if(target.begin(), target.end(),
                                      [&](Term term) { return term.index == pivot.index; });
      if (found == target.end()) continue;
      const Residue multiple = modulus.negate(modulus.multiply(found->value, step.inverse));
      target.erase(found);
      delist(pivot.index);
      add_multiple(user, step.rest, multiple);
      step.multiples.push_back({user, multiple});
    }
    for (Term& term : step.rest) term.value = modulus.negate(term.value);
    lu_.steps_.push_back(std::move(step));
  }

  void add_multiple(std::uint32_t e, const Equation& source, Residue multiple) {
    const Modulus modulus = lu_.modulus_;
    Equation& target = equations_[e];
    for (const Term& term : source) scattered_[term.index] = term.value;
    for (Term& term : target) {
      const std::uint64_t added = std::exchange(scattered_[term.index], 0);
      term.value = modulus.reduce(term.value + added * multiple);
      if (term.value == 0) delist(term.index);
    }
    std::erase_if(target, [](Term term) { return term.value == 0; });
    for (const Term& term : source) {
      if (std::exchange(scattered_[term.index], 0) == 0) continue;
      target.push_back({term.index, modulus.multiply(term.value, multiple)});
      enlist(e, term.index);
    }
  }

  bool invert_rest() {
    std::vector<std::size_t> places(counts_.size());
    for (std::uint32_t i = 0; i < counts_.size(); ++i) {
      places[i] = lu_.dense_unknowns_.size();
      if (counts_[i] > 0) lu_.dense_unknowns_.push_back(i);
    }
    const std::size_t size = active_.size();
    if (lu_.dense_unknowns_.size() != size) return false;
    if (size == 0) return true;
    Context::require_memory(16 * static_cast<double>(size * size), "a sparse exact solve");
    ResidueMatrix rest(size, size);
    for (std::size_t k = 0; k < size; ++k) {
      for (const Term& term : equations_[active_[k]]) rest(places[term.index], k) = term.value;
    }
    auto result = invert(context_, rest, lu_.modulus_);
    if (std::holds_alternative<Dependence>(result)) return false;
    lu_.dense_inverse_ = std::get<ResidueMatrix>(std::move(result));
    lu_.dense_equations_ = std::move(active_);
    return true;
  }

  const Context& context_;
  SparseModularLu lu_;
  std::vector<Equation> equations_;
  /// For each unknown: the equations that have or once had it, and how many still do.
  std::vector<std::vector<std::uint32_t>> users_;
  std::vector<std::size_t> counts_;
  std::size_t terms_ = 0;
  Residues scattered_;
  std::vector<std::uint32_t> active_;
};

std::optional<SparseModularLu> SparseModularLu::factorise(const Context& context,
                                                          std::vector<Equation> equations,
                                                          Modulus modulus) {
  return Elimination(context, std::move(equations), modulus).run();
}

void SparseModularLu::solve(Residues& rhs, Residue* unknowns) const {
  for (const Step& step : steps_) {
    const std::uint64_t value = rhs[step.equation];
    for (const Term& term : step.multiples) {
      rhs[term.index] = modulus_.reduce(rhs[term.index] + value * term.value);
    }
  }
  const std::size_t size = dense_equations_.size();
  Residues in(size);
  Residues out(size);
  for (std::size_t k = 0; k < size; ++k) in[k] = rhs[dense_equations_[k]];
  dense_inverse_.multiply(in.data(), modulus_, out.data());
  for (std::size_t k = 0; k < size; ++k) unknowns[dense_unknowns_[k]] = out[k];
  for (std::size_t k = steps_.size(); k-- > 0;) {
    const Step& step = steps_[k];
    std::uint64_t sum = rhs[step.equation];
    for (const Term& term : step.rest) sum += std::uint64_t{term.value} * unknowns[term.index];
    unknowns[step.unknown] = modulus_.multiply(modulus_.reduce(sum), step.inverse);
  }
}

}  // namespace zform::detail
