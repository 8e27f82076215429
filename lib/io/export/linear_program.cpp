#include "io/export/linear_program.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "zform/error.hpp"

namespace zform::detail {
namespace {

void add(Terms& terms, std::size_t index, mpz_class value) {
  if (value != 0) terms.push_back({index, std::move(value)});
}

}  // namespace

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
      add(terms, i * m + a().entry_rows[e], a().numerators[e]);
    }
  }
  if (sum) add(terms, unknowns(), -a().denominators[c]);
  return terms;
}

Terms FullProgram::column(std::size_t variable) const {
  Terms terms;
  if (variable == unknowns()) {
    for (std::size_t c = 0; c < a().columns(); ++c) add(terms, bounds() + c, -a().denominators[c]);
    return terms;
  }
  for (const std::size_t start : {variable / a().rows() * a().columns(), bounds()}) {
    for (const LpTerm& term : rows_[variable % a().rows()])
      add(terms, start + term.index, term.value);
  }
  return terms;
}

mpz_class FullProgram::right_side(std::size_t constraint) const {
  const std::size_t c = constraint % a().columns();
  return a().block_of(c) == constraint / a().columns() ? a().denominators[c] : 0;
}

ScalingProgram::ScalingProgram(const BlockMatrix& matrix, const RationalMatrix& z_form)
    : LinearProgram(matrix), denominators_(matrix.columns(), 1) {
  for (const RationalVector& row : z_form) {
    entries_.push_back(row.entries());
    for (std::size_t c = 0; c < row.size(); ++c) {
      denominators_[c] = lcm(denominators_[c], entries_.back()[c].get_den());
    }
  }
}

mpz_class ScalingProgram::cleared(std::size_t row, std::size_t column) const {
  const mpq_class& entry = entries_[row][column];
  return entry.get_num() * exact_quotient(denominators_[column], entry.get_den());
}

std::string ScalingProgram::variable_name(std::size_t variable) const {
  return variable == unknowns() ? "d" : fmt::format("x_{}", variable + 1);
}

std::string ScalingProgram::constraint_name(std::size_t constraint) const {
  return (constraint < bounds() ? "own_" : "sum_") + column_label(constraint % a().columns());
}

Terms ScalingProgram::row(std::size_t constraint) const {
  const std::size_t c = constraint % a().columns();
  Terms terms;
  if (constraint < bounds()) {
    add(terms, a().block_of(c), entries_[a().block_of(c)][c].get_num());
    return terms;
  }
  for (std::size_t i = 0; i < unknowns(); ++i) add(terms, i, cleared(i, c));
  add(terms, unknowns(), -denominators_[c]);
  return terms;
}

Terms ScalingProgram::column(std::size_t variable) const {
  const bool is_d = variable == unknowns();
  Terms terms;
  for (std::size_t k = 0; !is_d && k < a().block(variable).size(); ++k) {
    const std::size_t c = a().block(variable)[k];
    add(terms, c, entries_[variable][c].get_num());
  }
  for (std::size_t c = 0; c < a().columns(); ++c) {
    add(terms, bounds() + c, is_d ? mpz_class(-denominators_[c]) : cleared(variable, c));
  }
  return terms;
}

mpz_class ScalingProgram::right_side(std::size_t constraint) const {
  if (constraint >= bounds()) return 0;
  return entries_[a().block_of(constraint)][constraint].get_den();
}

void check_x_bar(const BlockMatrix& a, const RationalMatrix& x_bar) {
  const std::size_t m = a.rows();
  const auto fits = [m](const RationalVector& row) { return row.size() == m; };
  if (x_bar.size() == m && std::all_of(x_bar.begin(), x_bar.end(), fits)) return;
  throw Error("x_bar", fmt::format("it must have {} rows of {} entries", m, m));
}

}  // namespace zform::detail
