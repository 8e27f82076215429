#include "exact/sparse_modular.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace zform::detail {
namespace {

constexpr std::string_view kSparseJob = "a sparse exact solve";

// The terms of the first `size` unknowns, with a row for each equation, or else for each unknown.
ResidueMatrix densely(const std::vector<Equation>& equations, std::size_t size, bool transposed) {
  Context::require_memory(16 * static_cast<double>(size * size), kSparseJob);
  ResidueMatrix matrix(size, size);
  for (std::size_t k = 0; k < equations.size(); ++k) {
    for (const auto& [index, value] : equations[k]) {
      if (index < size) (transposed ? matrix(index, k) : matrix(k, index)) = value;
    }
  }
  return matrix;
}

}  // namespace

SparseModularLu::SparseModularLu(const Context& context, std::vector<Equation> equations,
                                 Modulus modulus)
    : size_(equations.size()),
      modulus_(modulus),
      sparse_({modulus}, std::move(equations), tuning::kFilledInCells,
              context.growth_watch(sizeof(Equation::value_type), kSparseJob)) {
  if (!invert_rest(context)) {
    shrink_to_regular_part(context);
    if (!invert_rest(context)) throw std::logic_error("a regular part is singular");
  }
  sparse_.rest().equations.clear();
}

bool SparseModularLu::invert_rest(const Context& context) {
  const auto& rest = sparse_.rest();
  const std::size_t size = rest.unknowns.size();
  if (rest.equations.size() != size) return false;
  if (size == 0) return true;
  auto result = invert(context, densely(rest.equations, size, true), modulus_);
  if (std::holds_alternative<Dependence>(result)) return false;
  dense_inverse_ = std::get<ResidueMatrix>(std::move(result));
  return true;
}

// Among more unknowns than equations, the first that depends on those before it is not far.
void SparseModularLu::shrink_to_regular_part(const Context& context) {
  auto& rest = sparse_.rest();
  const std::size_t size = std::min(rest.unknowns.size(), rest.equations.size() + 1);
  const auto dependence =
      std::get<Dependence>(invert(context, densely(rest.equations, size, false), modulus_));
  SparseElimination<Field>::Rest regular;
  for (const std::size_t k : dependence.rows) {
    regular.unknowns.push_back(rest.unknowns[regular.names.size()]);
    regular.names.push_back(rest.names[k]);
    regular.equations.push_back(std::move(rest.equations[k]));
  }
  dependent_ = rest.unknowns[dependence.rows.size()];
  rest = std::move(regular);
}

std::vector<bool> SparseModularLu::regular_equations() const {
  std::vector<bool> regular(size_);
  sparse_.for_each_pivot([&regular](std::uint32_t e) { regular[e] = true; });
  for (const std::uint32_t e : sparse_.rest().names) regular[e] = true;
  return regular;
}

void SparseModularLu::solve(Residues& rhs, Residue* unknowns) const {
  if (dependent_) std::fill_n(unknowns, size_, 0);
  sparse_.forward(rhs);
  const auto& rest = sparse_.rest();
  const std::size_t size = rest.names.size();
  Residues in(size);
  Residues out(size);
  for (std::size_t k = 0; k < size; ++k) in[k] = rhs[rest.names[k]];
  dense_inverse_.multiply(in.data(), modulus_, out.data());
  for (std::size_t k = 0; k < size; ++k) unknowns[rest.unknowns[k]] = out[k];
  sparse_.backward(rhs, unknowns);
}

}  // namespace zform::detail
