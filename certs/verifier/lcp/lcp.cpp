// An LCP as a problem, and the claims that show solutions of it.
#include "variables.hpp"

namespace zform::verifier {

Problem lcp_problem(std::vector<Column> rows, const Indices& sizes,
                    const std::vector<mpq_class>& q) {
  Problem problem{{}, {}, std::vector<bool>(sizes.size())};
  for (size_t j = 0, i = 0; j < sizes.size(); ++j) {
    problem.a.columns.push_back(make_column({{j, 1}}));
    if (!q.empty() || rows.empty()) problem.costs.emplace_back(0);
    for (const size_t end = i + sizes[j]; i < end; ++i) {
      problem.a.columns.push_back(std::move(rows[i]));
      if (!q.empty()) problem.costs.push_back(q[i]);
    }
    problem.a.start.push_back(problem.a.n());
  }
  return problem;
}

Problem read_lcp(const Json& json, unsigned threads) {
  json.require_keys({"blocks", "m", "q"});
  const std::optional<Json> blocks = json.find("blocks");
  Indices sizes(blocks ? 0 : json["m"].list().size(), 1);
  size_t rows = sizes.size();
  for (const Json& size : blocks ? blocks->list() : std::vector<Json>()) {
    rows += sizes.emplace_back(size.integer() == 0 ? 0 : size.index(INT32_MAX) + 1);
  }
  WELL_FORMED(!sizes.empty(), "there is no unknown");
  std::vector<Column> m = read_columns(json["m"], sizes.size(), rows, threads);
  return lcp_problem(std::move(m), sizes, read_numbers(json["q"], rows));
}

bool is_vertical(const Matrix& a) {
  for (size_t j = 0; j < a.m(); ++j) {
    if (a.size(j) != 2) return true;
  }
  return false;
}

std::string lcp_in_words(const Matrix& a) {
  if (!is_vertical(a)) return words("the LCP w = q + Mz of order ", a.m());
  return words("the vertical LCP w = q + Mz, with ", a.n() - a.m(), " rows in ", a.m(), " blocks");
}

std::string m_is(const Matrix& a, bool holds, std::string_view property) {
  const char* verb = holds ? " is " : " is not ";
  if (!is_vertical(a)) return words("M", verb, property);
  return words(holds ? "each" : "some",
               " square part of M with the column and one row of each nonempty block", verb,
               property);
}

Indices columns_of_w(const Matrix& a) {
  Indices columns;
  for (size_t j = 0; j < a.m(); ++j) {
    for (size_t c = a.start[j] + 1; c < a.start[j + 1]; ++c) columns.push_back(c);
  }
  return columns;
}

std::string variable_name(const Matrix& a, size_t column) {
  const size_t j = a.block_of(column);
  return column == a.start[j] ? words("z_", j + 1) : words("w_", column - j);
}

Vector read_negated(const Json& z, size_t size) {
  Vector v = read_vector(z, size);
  for (mpz_class& entry : v.num) entry = -entry;
  return v;
}

Statement check_lcp_solution(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "z", "w"});
  const Matrix& a = replay.problem.a;
  const std::vector<mpq_class>& costs = replay.problem.costs;
  const Vector v = read_negated(claim["z"], a.m());
  require_solution(reduced_signs(v, replay), replay);
  const Indices columns = columns_of_w(a);
  const Vector w = read_vector(claim["w"], columns.size());
  const Product product = times(v, a, replay.threads);
  parallel_for(replay.threads, columns.size(), [&](size_t i) {
    // q − w, without reducing the fraction.
    const mpq_class& q = costs[columns[i]];
    const mpq_class rest(q.get_num() * w.den - w.num[i] * q.get_den(), q.get_den() * w.den);
    REQUIRE(product.compare(columns[i], rest) == 0, "w_", i + 1, " is not that of q + Mz");
  });
  return {is_vertical(a) ? "z solves the LCP: z ≥ 0, w = q + Mz ≥ 0, and each block has a zero"
                         : "z solves the LCP: z ≥ 0, w = q + Mz ≥ 0 and zᵀw = 0",
          "it is the only solution"};
}

// A variable that is ≥ 0 at both ends, or 0 at both, is so between them.
Statement check_segment(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "from", "to"});
  const Matrix& a = replay.problem.a;
  const Vector from = read_negated(claim["from"], a.m()), to = read_negated(claim["to"], a.m());
  const std::vector<int> first = reduced_signs(from, replay), last = reduced_signs(to, replay);
  std::vector<int> between(a.n());
  for (size_t c = 0; c < a.n(); ++c) {
    between[c] = first[c] < 0 || last[c] < 0 ? -1 : first[c] + last[c];
  }
  require_solution(between, replay);
  REQUIRE(compare(from, to) != 0, "the two ends are one point");
  return {
      "every z from the one end to the other solves the LCP, so it has infinitely many solutions"};
}

}  // namespace zform::verifier
