// Determinants by Bareiss's fraction-free elimination, in which each entry is a minor of the first
// table, so that every division is exact. It works on numerators: the positive denominator of a
// column changes no sign.
#include <algorithm>

#include "claims.hpp"

namespace zform::verifier {
namespace {

using Table = std::vector<Integers>;
constexpr size_t kMostTableEntries = size_t{1} << 25;

// result = (pivot · entry − left · top) / previous. The result may be the entry itself.
void bareiss_step(mpz_class& result, const mpz_class& pivot, const mpz_class& entry,
                  const mpz_class& left, const mpz_class& top, const mpz_class& previous) {
  mpz_mul(result.get_mpz_t(), pivot.get_mpz_t(), entry.get_mpz_t());
  mpz_submul(result.get_mpz_t(), left.get_mpz_t(), top.get_mpz_t());
  mpz_divexact(result.get_mpz_t(), result.get_mpz_t(), previous.get_mpz_t());
}

// For the numerators (B | N) of some rising rows and some columns of A, with B square: det B and,
// unless that is 0, det B · B⁻¹N.
std::pair<mpz_class, Table> eliminate(const Matrix& a, const Indices& rows, const Indices& columns,
                                      unsigned threads) {
  const size_t m = rows.size(), width = columns.size();
  AFFORDABLE(m * width <= kMostTableEntries, "an elimination on ", m, " × ", width,
             " entries is too large");
  Table table(m, Integers(width));
  for (size_t c = 0; c < width; ++c) {
    for (const auto& [i, num] : a.columns[columns[c]].entries) {
      const auto found = std::lower_bound(rows.begin(), rows.end(), i);
      if (found != rows.end() && *found == i) table[found - rows.begin()][c] = num;
    }
  }
  mpz_class previous = 1;
  for (size_t k = 0; k < m; ++k) {
    size_t p = k;
    while (p < m && table[p][k] == 0) ++p;
    if (p == m) return {0, {}};
    if (p != k) {  // An exchange that negates one row keeps the determinant.
      std::swap(table[p], table[k]);
      for (mpz_class& entry : table[p]) entry = -entry;
    }
    const Integers& top = table[k];
    parallel_for(threads, m, [&](size_t i) {
      Integers& row = table[i];
      if (i == k || (i < k && width == m) || (row[k] == 0 && top[k] == previous)) return;
      for (size_t c = k + 1; c < width; ++c) {
        bareiss_step(row[c], top[k], row[c], row[k], top[c], previous);
      }
    });
    previous = top[k];
  }
  for (Integers& row : table) row.erase(row.begin(), row.begin() + static_cast<long>(m));
  return {previous, std::move(table)};
}

// Eliminates with the first column of each block as B, and all others, in order, as N.
std::pair<mpz_class, Table> first_tableau(const Matrix& a, unsigned threads) {
  Indices columns(a.start.begin(), a.start.end() - 1), rows;
  for (size_t j = 0; j < a.m(); ++j) {
    rows.push_back(j);
    for (size_t c = a.start[j] + 1; c < a.start[j + 1]; ++c) columns.push_back(c);
  }
  auto tableau = eliminate(a, rows, columns, threads);
  REQUIRE(tableau.first != 0, "the basis of first columns is singular");
  return tableau;
}

// Visits bases depth first. Level t stands for the t-th block that has a choice: for row t of a
// tableau, and for its columns from start[t]. Exchanging that block's first column for column c
// gives a basis whose determinant is the entry (t, c), and whose tableau is one Bareiss step away.
struct Enumeration {
  const Indices& start;
  /// The choices at the first `fixed` levels are the digits of a task's number.
  size_t fixed;
  std::vector<Table> scratch;

  void visit(size_t t, const Table& table, const mpz_class& det, size_t task) {
    const size_t levels = table.size();
    if (t == levels) return;
    const size_t choices = start[t + 1] - start[t] + 1;
    for (size_t k = 0; k < choices; ++k) {
      if (t < fixed && k != task % choices) continue;
      const size_t rest = t < fixed ? task / choices : 0;
      if (k == 0) {
        visit(t + 1, table, det, rest);
        continue;
      }
      const size_t c = start[t] + k - 1;
      const mpz_class& pivot = table[t][c];
      REQUIRE(sgn(pivot) == sgn(det), "a basis is singular, or two determinants differ in sign");
      for (size_t i = t + 1; i < levels; ++i) {
        scratch[t][i].resize(start[levels]);
        for (size_t l = start[t + 1]; l < start[levels]; ++l) {
          bareiss_step(scratch[t][i][l], pivot, table[i][l], table[i][c], table[t][l], det);
        }
      }
      visit(t + 1, scratch[t], pivot, rest);
    }
  }
};

}  // namespace

mpq_class determinant(const Matrix& a, const Indices& basis, unsigned threads) {
  // A multiple of e_j in place j is a factor, and leaves the minor without row and column j.
  mpz_class num = 1, den = 1;
  Indices rows, columns;
  for (size_t j = 0; j < a.m(); ++j) {
    const Column& column = a.columns[basis[j]];
    den *= column.den;
    if (column.entries.size() == 1 && column.entries[0].row == j) {
      num *= column.entries[0].num;
    } else {
      rows.push_back(j);
      columns.push_back(basis[j]);
    }
  }
  return fraction(num * eliminate(a, rows, columns, threads).first, den);
}

std::vector<Column> square_form_rows(const Matrix& a, unsigned threads) {
  bool diagonal = true;
  for (size_t j = 0; j < a.m(); ++j) {
    const auto& entries = a.columns[2 * j].entries;
    diagonal = diagonal && entries.size() == 1 && entries[0].row == j;
  }
  std::vector<Terms> rows(a.m());  // of C⁻¹D, at first for the numerators of C and D
  for (size_t j = 0; j < a.m() && diagonal; ++j) {
    for (const auto& [i, num] : a.columns[2 * j + 1].entries) {
      rows[i].emplace_back(j, fraction(num, a.columns[2 * i].entries[0].num));
    }
  }
  if (!diagonal) {
    const auto [det, table] = first_tableau(a, threads);
    for (size_t i = 0; i < a.m(); ++i) {
      for (size_t j = 0; j < a.m(); ++j) rows[i].emplace_back(j, fraction(table[i][j], det));
    }
  }
  std::vector<Column> square;
  for (size_t i = 0; i < a.m(); ++i) {
    for (auto& [j, value] : rows[i])
      value = value * a.columns[2 * i].den / a.columns[2 * j + 1].den;
    square.push_back(make_column(rows[i]));
  }
  return square;
}

void require_all_bases_alike(const Matrix& a, Replay& replay) {
  mpz_class bases = 1;
  for (size_t j = 0; j < a.m() && bases <= UINT64_MAX; ++j) bases *= a.size(j);
  AFFORDABLE(bases <= replay.budget, "the enumeration has ", bases > UINT64_MAX ? "over " : "",
             mpq_class(bases), " bases, more than is left of the budget");
  replay.budget -= bases;

  // With the narrowest blocks first, most bases lie where little of the tableau is left to update.
  const auto tableau = first_tableau(a, replay.threads);
  Indices order, start{0};
  for (size_t j = 0; j < a.m(); ++j) {
    if (a.size(j) > 1) order.push_back(j);
  }
  std::sort(order.begin(), order.end(), [&](size_t i, size_t j) { return a.size(i) < a.size(j); });
  Table table(order.size());
  for (const size_t j : order) {
    start.push_back(start.back() + a.size(j) - 1);
    for (size_t t = 0; t < order.size(); ++t) {
      for (size_t c = a.start[j] + 1; c < a.start[j + 1]; ++c) {
        table[t].push_back(tableau.second[order[t]][c - j - 1]);
      }
    }
  }
  // A task first descends through its fixed levels, and must hold enough bases to pay for that.
  const size_t descent = table.size() * table.size() * start.back();
  size_t fixed = 0, tasks = 1;
  for (; fixed < table.size(); ++fixed) {
    const size_t more = tasks * (start[fixed + 1] - start[fixed] + 1);
    if (tasks >= 1024 || bases / more < 1024 + descent) break;
    tasks = more;
  }
  const std::vector<Table> scratch(table.size(), Table(table.size()));
  parallel_for(replay.threads, tasks, [&](size_t task) {
    Enumeration{start, fixed, scratch}.visit(0, table, tableau.first, task);
  });
}

}  // namespace zform::verifier
