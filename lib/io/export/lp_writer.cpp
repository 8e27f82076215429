// The CPLEX LP format and free MPS. Both hold integers exactly, and every reader takes those.
#include <fmt/core.h>

#include "io/export/linear_program.hpp"
#include "io/text/output.hpp"
#include "zform/publish.hpp"
#include "zform/z_form.hpp"

namespace zform {
namespace detail {
namespace {

// Variable i scales row i of Ā, and constraint c bounds column c in its own block.
class ScalingProgram final : public LinearProgram {
 public:
  ScalingProgram(const BlockMatrix& matrix, const RationalMatrix& z_form)
      : LinearProgram(matrix), denominators_(matrix.columns(), 1) {
    for (const RationalVector& row : z_form) {
      entries_.push_back(row.entries());
      for (std::size_t c = 0; c < row.size(); ++c) {
        denominators_[c] = lcm(denominators_[c], entries_.back()[c].get_den());
      }
    }
  }

  [[nodiscard]] std::string title() const override { return "the scaling LP"; }
  [[nodiscard]] std::size_t unknowns() const override { return a().rows(); }
  [[nodiscard]] std::size_t bounds() const override { return a().columns(); }

  // If d > 0, the constraints imply x ≥ 0. If d = 0, a negative x can make the program unbounded.
  [[nodiscard]] bool is_free(std::size_t variable) const override { return variable == unknowns(); }

  [[nodiscard]] std::string variable_name(std::size_t variable) const override {
    return variable == unknowns() ? "d" : fmt::format("x_{}", variable + 1);
  }

  [[nodiscard]] std::string constraint_name(std::size_t constraint) const override {
    return (constraint < bounds() ? "own_" : "sum_") + column_label(constraint % a().columns());
  }

  [[nodiscard]] Terms row(std::size_t constraint) const override {
    Terms terms;
    for (std::size_t v = 0; v <= unknowns(); ++v) add(terms, v, coefficient(constraint, v));
    return terms;
  }

  [[nodiscard]] Terms column(std::size_t variable) const override {
    Terms terms;
    for (std::size_t r = 0; r < constraints(); ++r) add(terms, r, coefficient(r, variable));
    return terms;
  }

  [[nodiscard]] mpz_class right_side(std::size_t constraint) const override {
    if (constraint >= bounds()) return 0;
    return entries_[a().block_of(constraint)][constraint].get_den();
  }

 private:
  static void add(Terms& terms, std::size_t index, mpz_class value) {
    if (value != 0) terms.push_back({index, std::move(value)});
  }

  [[nodiscard]] mpz_class coefficient(std::size_t constraint, std::size_t variable) const {
    const std::size_t c = constraint % a().columns();
    if (constraint < bounds())
      return a().block_of(c) == variable ? entries_[variable][c].get_num() : 0;
    if (variable == unknowns()) return -denominators_[c];
    const mpq_class& entry = entries_[variable][c];
    return entry.get_num() * exact_quotient(denominators_[c], entry.get_den());
  }

  Rows entries_;
  /// The least denominator of each column of Ā.
  Integers denominators_;
};

// Spells numbers, and remembers the longest.
struct Speller {
  std::size_t longest = 0;

  std::string operator()(const mpz_class& value) {
    std::string text = value.get_str();
    longest = std::max(longest, text.size());
    return text;
  }
};

void write_cplex(Output& out, const LinearProgram& program, Speller& spell) {
  // Some readers limit the length of a line.
  constexpr std::size_t kLine = 80;
  out << "\\ This is " << program.title() << ", with each row cleared of denominators.\n";
  out << "Maximize\n obj: d\nSubject To\n";
  std::vector<bool> used(program.unknowns() + 1);
  for (std::size_t r = 0; r < program.constraints(); ++r) {
    const Terms terms = program.row(r);
    out << ' ' << program.constraint_name(r) << (terms.empty() ? ": 0 d" : ":");
    std::size_t length = 0;
    for (const LpTerm& term : terms) {
      const std::string text =
          fmt::format(" {} {} {}", term.value < 0 ? '-' : '+', spell(abs(term.value)),
                      program.variable_name(term.index));
      if (length > 0 && length + text.size() > kLine) {
        out << "\n ";
        length = 0;
      }
      out << text;
      length += text.size();
      used[term.index] = true;
    }
    out << (r < program.bounds() ? " <= " : " >= ") << spell(program.right_side(r)) << '\n';
  }
  out << "Bounds\n";
  for (std::size_t v = 0; v < used.size(); ++v) {
    if (used[v] && program.is_free(v)) out << ' ' << program.variable_name(v) << " free\n";
  }
  out << "End\n";
}

void write_mps(Output& out, const LinearProgram& program, Speller& spell) {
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
      out << ' ' << name << ' ' << program.constraint_name(term.index) << ' ' << spell(term.value)
          << '\n';
      used[v] = true;
    }
  }
  out << "RHS\n";
  for (std::size_t r = 0; r < program.bounds(); ++r) {
    const mpz_class side = program.right_side(r);
    if (side != 0) out << " rhs " << program.constraint_name(r) << ' ' << spell(side) << '\n';
  }
  out << "BOUNDS\n";
  for (std::size_t v = 0; v < used.size(); ++v) {
    if (used[v] && program.is_free(v)) out << " FR bound " << program.variable_name(v) << '\n';
  }
  out << "ENDATA\n";
}

std::vector<std::string> write_program(std::ostream& out, const LinearProgram& program,
                                       LpFormat format) {
  // GLPK takes 255 characters in a word, and SoPlex as many in a line of MPS, with its two names.
  constexpr std::size_t kLongestSafe = 225;
  Output text(out);
  Speller spell;
  format == LpFormat::lp ? write_cplex(text, program, spell) : write_mps(text, program, spell);
  text.flush();
  if (spell.longest <= kLongestSafe) return {};
  return {fmt::format(
      "{}: a number has {} characters, and GLPK and SoPlex stop near 255; QSopt_ex reads it",
      program.title(), spell.longest)};
}

}  // namespace
}  // namespace detail

std::vector<std::string> export_lp(std::ostream& out, const BlockMatrix& a, LpFormat format) {
  return detail::write_program(out, detail::FullProgram(a), format);
}

std::vector<std::string> export_scaling_lp(std::ostream& out, const BlockMatrix& a,
                                           const RationalMatrix& x_bar, LpFormat format) {
  detail::check_x_bar(a, x_bar);
  return detail::write_program(out, detail::ScalingProgram(a, multiply(x_bar, a)), format);
}

void write_lp(std::ostream& out, const BlockMatrix& a, LpFormat format) {
  export_lp(out, a, format);
}

void write_scaling_lp(std::ostream& out, const BlockMatrix& a, const RationalMatrix& x_bar,
                      LpFormat format) {
  export_scaling_lp(out, a, x_bar, format);
}

}  // namespace zform
