// From text to exact values. What these functions return has the shape that was asked for.
#pragma once

#include "algebra.hpp"
#include "json.hpp"

namespace zform::verifier {

/// An integer in decimal or 0x-hexadecimal, and one or a quotient of two. `name` is for messages.
mpz_class parse_integer(std::string_view text, std::string_view name);
mpq_class parse_fraction(std::string_view text, std::string_view name);

mpq_class read_number(const Json& json);
std::vector<mpq_class> read_numbers(const Json& json, size_t size);
Column read_nonzeros(const Json& json, size_t size);
Vector read_vector(const Json& json, size_t size);
Rows read_rows(const Json& json, size_t m, unsigned threads);
std::vector<Column> read_columns(const Json& json, size_t m, size_t n, unsigned threads);
/// The index among all columns of each block's chosen column.
Indices read_basis(const Json& json, const Matrix& a);
BasicVector read_basic_vector(const Json& json, const Matrix& a);
/// Marks each block of a list, if there is one.
std::vector<bool> read_block_set(const std::optional<Json>& json, size_t m);

Matrix read_matrix(const Json& sizes, const Json& columns, unsigned threads);
Problem read_problem(const Json& json, unsigned threads);

}  // namespace zform::verifier
