// LP(A) in the VIPR format. X shows that d is reached, and the one derivation adds up the
// constraints, weighted by the dual solution, to the bound that d is not passed.
#include <fmt/core.h>

#include <algorithm>

#include "certificate/claim.hpp"
#include "exact/simplex.hpp"
#include "io/export/linear_program.hpp"
#include "io/text/output.hpp"
#include "zform/error.hpp"
#include "zform/publish.hpp"

namespace zform {
namespace {

using detail::FullProgram;
using detail::Output;
using Values = std::vector<mpq_class>;

// The constraints are cleared of denominators, so their multipliers shrink by as much.
Values multipliers_of(const BlockMatrix& a, const Duals& duals) {
  const detail::ColumnStore& store = detail::store_of(a);
  const std::size_t m = a.rows();
  if (duals.w.basis.size() != m) throw Error("VIPR", "the result is about another matrix");
  Values multipliers((m + 1) * a.columns());
  for (std::size_t i = 0; i <= m; ++i) {
    const BasicVector& vector =
        i < m ? duals.y.at(duals.uses.empty() ? i : duals.uses.at(i)) : duals.w;
    detail::check_basis(a, vector.basis, "VIPR");
    for (std::size_t j = 0; j < m; ++j) {
      const std::size_t c = store.block(j)[vector.basis[j]];
      multipliers[i * a.columns() + c] = vector.values[j] / store.denominators[c];
    }
  }
  return multipliers;
}

// Where d = 0 the library's refutations go through the paper's theorems, but a general checker
// knows weak duality alone: it needs multipliers under which all variables but d cancel. A
// constraint with a positive right side would raise the bound above 0, and is left out.
Values multipliers_for_zero(const FullProgram& program) {
  constexpr std::size_t kMostBounds = 300;
  if (program.bounds() > kMostBounds) {
    throw Error("VIPR", fmt::format("for d = 0 a dual solution is found only while m times n is at "
                                    "most {}; the certificate proves d = 0 at any size",
                                    kMostBounds));
  }
  std::vector<detail::Integers> equations(program.unknowns() + 1,
                                          detail::Integers(program.constraints()));
  for (std::size_t r = 0; r < program.constraints(); ++r) {
    if (program.right_side(r) != 0) continue;
    for (const detail::LpTerm& term : program.row(r)) {
      equations[term.index][r] = r < program.bounds() ? term.value : -term.value;
    }
  }
  std::optional<Values> multipliers = detail::nonnegative_solution(
      equations, detail::unit_vector(equations.size(), program.unknowns()));
  if (!multipliers) throw Error("VIPR", "the result says d = 0, but this matrix is hidden K");
  return *std::move(multipliers);
}

Values solution_of(const BlockMatrix& a, const LpResult& result, const mpq_class& d) {
  if (d == 0) return {};
  detail::check_x_bar(a, result.x);
  Values values;
  for (const RationalVector& row : optimal_x(result)) {
    for (mpq_class& entry : row.entries()) values.push_back(std::move(entry));
  }
  values.push_back(d);
  return values;
}

void write_sparse(Output& out, const Values& values) {
  out << std::count_if(values.begin(), values.end(), [](const mpq_class& x) { return x != 0; });
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i] != 0) out << "  " << i << ' ' << values[i];
  }
}

void write_constraints(Output& out, const FullProgram& program) {
  out << "CON " << program.constraints() << " 0\n";
  for (std::size_t r = 0; r < program.constraints(); ++r) {
    const detail::Terms terms = program.row(r);
    out << program.constraint_name(r) << (r < program.bounds() ? " L " : " G ");
    out << program.right_side(r) << "  " << terms.size();
    for (const detail::LpTerm& term : terms) out << "  " << term.index << ' ' << term.value;
    out << '\n';
  }
}

}  // namespace

void write_vipr(std::ostream& out, const BlockMatrix& a, const LpResult& result) {
  if (!result.d || (*result.d != 0 && !result.duals)) {
    throw Error("VIPR", "it needs the exact optimum and its dual solution; use `proof = explicit`");
  }
  detail::check_subject(result.certificate, a, "VIPR");
  const mpq_class& d = *result.d;
  const FullProgram program(a);
  const Values solution = solution_of(a, result, d);
  Values multipliers =
      result.duals ? multipliers_of(a, *result.duals) : multipliers_for_zero(program);
  for (std::size_t r = program.bounds(); r < multipliers.size(); ++r) multipliers[r] *= -1;

  Output text(out);
  text << "% LP(A), with each row cleared of denominators\nVER 1.0\n";
  text << "VAR " << program.unknowns() + 1 << '\n';
  for (std::size_t v = 0; v <= program.unknowns(); ++v) text << program.variable_name(v) << '\n';
  text << "INT 0\nOBJ max\n1  " << program.unknowns() << " 1\n";
  write_constraints(text, program);
  text << "RTP range " << d << ' ' << d << "\nSOL 1\noptimum ";
  write_sparse(text, solution);
  text << "\nDER 1\nbound L " << d << " OBJ { lin ";
  write_sparse(text, multipliers);
  text << " } -1\n";
  text.flush();
}

}  // namespace zform
