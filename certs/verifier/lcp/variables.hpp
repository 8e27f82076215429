// Linear complementarity problems: w = q + Mz ≥ 0 and z ≥ 0, where the rows of M fall into one
// block for each z_j, and z_j or some w of its block is 0.
//
// One is held as the problem whose block j is e_j at no cost, and then the rows of that block at
// the costs q. So each column is a *variable*: its reduced cost at v = −z is z_j, or an entry of w.
#pragma once

#include "claims.hpp"

namespace zform::verifier {

/// The problem of these rows of M, with so many in each block. Without q it has no costs.
Problem lcp_problem(std::vector<Column> rows, const Indices& sizes,
                    const std::vector<mpq_class>& q);
Problem read_lcp(const Json& json, unsigned threads);
/// Whether some block has no row, or several.
bool is_vertical(const Matrix& a);
/// "the LCP w = q + Mz of order 3"
std::string lcp_in_words(const Matrix& a);

/// "M is a P-matrix", or what stands for that in a vertical LCP.
std::string m_is(const Matrix& a, bool holds, std::string_view property);

/// The column of each entry of w.
Indices columns_of_w(const Matrix& a);
/// "z_3" or "w_5".
std::string variable_name(const Matrix& a, size_t column);

/// The v = −z of a z in a claim.
Vector read_negated(const Json& z, size_t size);

/// Bounds on z, over one denominator.
struct Box {
  Vector lower, upper;
};
/// That of a `solution-bounds` claim in z.
Box read_box(const Json& claim, size_t size);
/// The least value of a variable in the box, or with the sign 1 the greatest. If `face` is given,
/// z_face stands at the end of its range that works against that sign, were its factor positive.
mpq_class extreme(const Problem& problem, size_t column, const Box& box, int sign,
                  std::optional<size_t> face = {});

// lcp.cpp
Check check_lcp_solution, check_segment;
// bounds.cpp
Check check_lcp_bounds;
// tree.cpp
Check check_no_solution, check_all_solutions;
// classes.cpp
Check check_in_class, check_not_in_class;

}  // namespace zform::verifier
