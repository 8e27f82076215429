#include "io/export/linear_program.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "zform/error.hpp"

namespace zform::detail {

std::string LinearProgram::column_label(std::size_t column) const {
  const std::size_t block = a_.block_of(column);
  return fmt::format("{}_{}", block + 1, a_.block(block).position(column) + 1);
}

FullProgram::FullProgram(const BlockMatrix& matrix) : LinearProgram(matrix), rows_(matrix.rows()) {
  for (std::size_t c = 0; c < a().columns(); ++c) {
    for (const std::size_t e : a().entries(c)) {
      rows_[a().entry_rows[e]].push_back({c, a().numerators[e]});
    }
  }
}

std::string FullProgram::variable_name(std::size_t variable) const {
  if (variable == unknowns()) return "d";
  return fmt::format("X_{}_{}", variable / a().rows() + 1, variable % a().rows() + 1);
}

std::string FullProgram::constraint_name(std::size_t constraint) const {
  const std::string label = column_label(constraint % a().columns());
  if (constraint >= bounds()) return "sum_" + label;
  return fmt::format("XA_{}_{}", constraint / a().columns() + 1, label);
}

Terms FullProgram::row(std::size_t constraint) const {
  const std::size_t m = a().rows();
  const std::size_t c = constraint % a().columns();
  const bool sum = constraint >= bounds();
  const std::size_t first = sum ? 0 : constraint / a().columns();
  Terms terms;
  for (std::size_t i = first; i < (sum ? m : first + 1); ++i) {
    for (const std::size_t e : a().entries(c)) {
      terms.push_back({i * m + a().entry_rows[e], a().numerators[e]});
    }
  }
  if (sum) terms.push_back({unknowns(), -a().denominators[c]});
  return terms;
}

Terms FullProgram::column(std::size_t variable) const {
  Terms terms;
  if (variable == unknowns()) {
    for (std::size_t c = 0; c < a().columns(); ++c) {
      terms.push_back({bounds() + c, -a().denominators[c]});
    }
    return terms;
  }
  for (const std::size_t start : {variable / a().rows() * a().columns(), bounds()}) {
    for (const LpTerm& term : rows_[variable % a().rows()])
      terms.push_back({start + term.index, term.value});
  }
  return terms;
}

mpz_class FullProgram::right_side(std::size_t constraint) const {
  const std::size_t c = constraint % a().columns();
  return a().block_of(c) == constraint / a().columns() ? a().denominators[c] : 0;
}

void check_x_bar(const BlockMatrix& a, const RationalMatrix& x_bar) {
  const std::size_t m = a.rows();
  const auto fits = [m](const RationalVector& row) { return row.size() == m; };
  if (x_bar.size() == m && std::all_of(x_bar.begin(), x_bar.end(), fits)) return;
  throw Error("x_bar", fmt::format("it must have {} rows of {} entries", m, m));
}

}  // namespace zform::detail
