// The CPLEX LP format and free MPS. Both hold integers exactly, and every reader takes those.
#include <fmt/core.h>

#include "io/export/linear_program.hpp"
#include "io/text/output.hpp"
#include "zform/publish.hpp"
#include "zform/z_form.hpp"

namespace zform {
namespace {

using detail::LinearProgram;
using detail::LpTerm;
using detail::Output;

void write_cplex(Output& out, const LinearProgram& program) {
  // Some readers limit the length of a line.
  constexpr std::size_t kLine = 80;
  out << "\\ This is " << program.title() << ", with each row cleared of denominators.\n";
  out << "Maximize\n obj: d\nSubject To\n";
  std::vector<bool> used(program.unknowns() + 1);
  for (std::size_t r = 0; r < program.constraints(); ++r) {
    const detail::Terms terms = program.row(r);
    out << ' ' << program.constraint_name(r) << (terms.empty() ? ": 0 d" : ":");
    std::size_t length = 0;
    for (const LpTerm& term : terms) {
      const std::string text =
          fmt::format(" {} {} {}", term.value < 0 ? '-' : '+', mpz_class(abs(term.value)).get_str(),
                      program.variable_name(term.index));
      if (length > 0 && length + text.size() > kLine) {
        out << "\n ";
        length = 0;
      }
      out << text;
      length += text.size();
      used[term.index] = true;
    }
    out << (r < program.bounds() ? " <= " : " >= ") << program.right_side(r) << '\n';
  }
  out << "Bounds\n";
  for (std::size_t v = 0; v < used.size(); ++v) {
    if (used[v]) out << ' ' << program.variable_name(v) << " free\n";
  }
  out << "End\n";
}

void write_mps(Output& out, const LinearProgram& program) {
  out << "* This is " << program.title() << ", with each row cleared of denominators.\n";
  out << "* It minimises -d.\nNAME zform\nROWS\n N obj\n";
  for (std::size_t r = 0; r < program.constraints(); ++r) {
    out << (r < program.bounds() ? " L " : " G ") << program.constraint_name(r) << '\n';
  }
  out << "COLUMNS\n";
  std::vector<bool> used(program.unknowns() + 1);
  for (std::size_t v = 0; v < used.size(); ++v) {
    const std::string name = program.variable_name(v);
    if (v == program.unknowns()) out << " d obj -1\n";
    for (const LpTerm& term : program.column(v)) {
      out << ' ' << name << ' ' << program.constraint_name(term.index) << ' ' << term.value << '\n';
      used[v] = true;
    }
  }
  out << "RHS\n";
  for (std::size_t r = 0; r < program.bounds(); ++r) {
    const mpz_class side = program.right_side(r);
    if (side != 0) out << " rhs " << program.constraint_name(r) << ' ' << side << '\n';
  }
  out << "BOUNDS\n";
  for (std::size_t v = 0; v < used.size(); ++v) {
    if (used[v]) out << " FR bound " << program.variable_name(v) << '\n';
  }
  out << "ENDATA\n";
}

void write_program(std::ostream& out, const LinearProgram& program, LpFormat format) {
  Output text(out);
  format == LpFormat::lp ? write_cplex(text, program) : write_mps(text, program);
  text.flush();
}

}  // namespace

void write_lp(std::ostream& out, const BlockMatrix& a, LpFormat format) {
  write_program(out, detail::FullProgram(a), format);
}

void write_scaling_lp(std::ostream& out, const BlockMatrix& a, const RationalMatrix& x_bar,
                      LpFormat format) {
  detail::check_x_bar(a, x_bar);
  write_program(out, detail::ScalingProgram(a, multiply(x_bar, a)), format);
}

}  // namespace zform
