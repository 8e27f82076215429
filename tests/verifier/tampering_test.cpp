// Whatever is done to a certificate, the verifier refuses it, or what it then says is true.
#include "shorthand.hpp"
#include "support/matrices.hpp"
#include "truth.hpp"
#include "zform/lp.hpp"
#include "zform/p_property.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

using std::string;

std::size_t below(Random& random, std::size_t count) {
  return random() % count;
}

void gather(Json& json, std::vector<Json*>& values) {
  values.push_back(&json);
  if (!json.is_structured()) return;
  for (Json& child : json) gather(child, values);
}

Json other_number(const string& text, Random& random) {
  const mpq_class value = number_of(text);
  const std::vector<mpq_class> near = {-value, 0, 1, value + 1, value - 1, 2 * value, value / 2};
  const std::size_t k = below(random, near.size() + 2);
  return k < near.size() ? near[k].get_str() : text + (k == near.size() ? "/0" : "/-1");
}

// Changes one number, sign, index, key, word or shape.
void tamper(Json& certificate, Random& random) {
  std::vector<Json*> values;
  gather(certificate[below(random, 3) == 0 ? "problem" : "claims"], values);
  Json& value = *values[below(random, values.size())];
  const std::vector<string> words = {
      "z-form",    "hidden-k", "not-p", "lp-compact", "transpose", "enumeration",
      "dominance", "n-step",   "x",     "p",          "y",         "w",
      "d",         "scaling",  "lower", "upper",      "c",         "max"};
  const string& word = words[below(random, words.size())];
  if (value.is_number()) {
    value = below(random, 4) == 0 ? -value.get<int>() : value.get<int>() + between(random, -2, 2);
  } else if (value.is_string()) {
    value = value.get<string>()[0] >= 'a' ? Json(word) : other_number(value, random);
  } else if (value.empty() || below(random, 8) == 0) {
    value = Json(*values[below(random, values.size())]);
  } else {
    const auto item = std::next(value.begin(), static_cast<long>(below(random, value.size())));
    const Json copy = *item;
    const std::size_t action = below(random, 5);
    if (action < 3) value.erase(item);
    if (action == 2 || action == 3) (value.is_object() ? value[word] : value.emplace_back()) = copy;
    if (action == 4) value.clear();
  }
}

// Whether the verifier accepts it. If so, all that it says must be true.
bool accepted(const Json& certificate) {
  const Report report = replay(certificate.dump());
  if (report.status != Status::verified) return false;
  const Truth truth(certificate.at("problem"));
  for (std::size_t k = 0; k < report.statements.size(); ++k) {
    EXPECT_TRUE(truth.holds(certificate.at("claims").at(k), report.statements[k]))
        << report.statements[k] << "\n"
        << certificate;
  }
  return true;
}

// How many of the changed certificates differ from the original and are accepted.
int survivors(const string& text, int trials, Random& random) {
  const Json original = Json::parse(text);
  EXPECT_TRUE(accepted(original)) << text;
  int count = 0;
  for (int trial = 0; trial < trials; ++trial) {
    Json changed = original;
    tamper(changed, random);
    if (changed != original && accepted(changed)) ++count;
  }
  return count;
}

TEST(Tampering, WithFrozenCertificatesProvesNothingFalse) {
  Random random(1);
  int count = 0;
  for (const auto& [name, text] : frozen_certificates()) {
    // Models have a truth of their own, in values_soundness_test.cpp, and so have LCPs and classes.
    if (Json::parse(text).contains("problem") && !name.ends_with("class"))
      count += survivors(text, cases(400), random);
  }
  EXPECT_GT(count, cases(100)) << "too few were accepted to put brute force to work";
}

TEST(Tampering, WithFreshCertificatesProvesNothingFalse) {
  Random random(2);
  int count = 0;
  for (int trial = 0; trial < cases(120); ++trial) {
    Problem problem{random_matrix(random, 3)};
    for (std::size_t c = 0; c < problem.matrix.columns(); ++c)
      problem.costs.emplace_back(between(random, -2, 2));
    for (std::size_t j = 0; j < problem.matrix.rows(); ++j)
      problem.reversed.push_back(below(random, 3) == 0);
    const std::array proofs = {Proof::explicit_duals, Proof::compact, Proof::bounds};
    const Options options{.threads = 1, .proof = proofs.at(trial % 3)};
    for (const Certificate& made :
         {solve_lp(problem, options).certificate, solve(problem, options).certificate,
          test_p_property(problem, options).certificate}) {
      if (!made.empty()) count += survivors(made.json(), 20, random);
    }
  }
  EXPECT_GT(count, cases(100)) << "too few were accepted to put brute force to work";
}

string rows_text(const BlockMatrix& a) {
  std::ostringstream text;
  for (const Numbers& row : dense_rows(a)) {
    for (std::size_t j = 0; j < a.rows(); ++j) {
      for (std::size_t k = 0; k < a.block_size(j); ++k) text << row[a.block_start(j) + k] << ' ';
      text << (j + 1 < a.rows() ? '|' : ';');
    }
  }
  return text.str();
}

TEST(Enumeration, AgreesWithBruteForce) {
  Random random(3);
  for (int trial = 0; trial < cases(400); ++trial) {
    const BlockMatrix a = random_matrix(random, 5);
    const Report report = replay(certificate(rows_text(a), kEnumeration));
    EXPECT_TRUE(ends(report, brute_p_property(a) ? Status::verified : Status::rejected))
        << rows_text(a);
  }
}

string vector_text(const Numbers& entries) {
  const RationalVector vector(entries);
  std::ostringstream text;
  for (const mpz_class& num : vector.numerators()) text << num << ' ';
  return "<" + text.str() + "/" + vector.denominator().get_str() + ">";
}

// The R for which RHRᵀ is diagonal, or nothing if H is not positive definite.
std::optional<Rows> diagonaliser(Rows h) {
  Rows r(h.size(), Numbers(h.size()));
  for (std::size_t k = 0; k < h.size(); ++k) {
    r[k][k] = 1;
    if (h[k][k] <= 0) return std::nullopt;
    for (std::size_t i = k + 1; i < h.size(); ++i) {
      const mpq_class factor = h[i][k] / h[k][k];
      for (std::size_t l = 0; l < h.size(); ++l) {
        h[i][l] -= factor * h[k][l];
        r[i][l] -= factor * r[k][l];
      }
    }
  }
  return r;
}

// C, D, s and R are full of unlike denominators, which the verifier must all carry along.
TEST(Definiteness, IsProvenWhereItHoldsAndNowhereElse) {
  Random random(5);
  const std::size_t m = 3;
  int proven = 0;
  for (int trial = 0; trial < cases(300); ++trial) {
    Rows rows(m), h(m, Numbers(m));
    Numbers s;
    for (std::size_t j = 0; j < m; ++j) {
      s.emplace_back(mpq_class(between(random, 1, 5)) / between(random, 1, 3));
      for (std::size_t k = 0; k < 2 * m; ++k) {
        rows[j].emplace_back(mpq_class(between(random, -3, 3) + (k / 2 == j ? 7 : 0)) /
                             between(random, 1, 4));
      }
    }
    for (std::size_t t = 0; t < m * m * m; ++t) {
      const std::size_t i = t / m / m, k = t / m % m, j = t % m;
      h[i][k] += s[j] * (rows[i][2 * j] * rows[k][2 * j + 1] + rows[i][2 * j + 1] * rows[k][2 * j]);
    }
    const std::optional<Rows> r = diagonaliser(h);
    std::vector<string> r_text;
    for (const Numbers& row : r.value_or(Rows{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}))
      r_text.push_back(vector_text(row));
    const string text =
        certificate(rows_text(BlockMatrix::from_rows({2, 2, 2}, rows)),
                    "{'kind':'p-property','method':'definite','scaling':" + vector_text(s) +
                        ",'r':" + json_list(r_text) + "}");
    EXPECT_EQ(accepted(Json::parse(text)), r.has_value()) << text;
    proven += r ? 1 : 0;
  }
  EXPECT_GT(proven, cases(30));
  EXPECT_LT(proven, cases(270));
}

// The blocks form a cycle of even length. Row j holds 1 in its own block, and the next row holds
// 1/2 there, but 1 in one column. Only the basis of all those columns can be singular.
TEST(Enumeration, FindsOneBadBasisAmongManyTasks) {
  Random random(4);
  const std::size_t m = 12;
  for (int trial = 0; trial < cases(12); ++trial) {
    const bool singular = trial % 4 != 0;
    std::vector<std::size_t> sizes;
    std::vector<SparseColumn> columns;
    for (std::size_t j = 0; j < m; ++j) {
      sizes.push_back(j == 5 ? 1 : 2 + j % 2);
      const std::size_t special = below(random, sizes[j]);
      for (std::size_t k = 0; k < sizes[j]; ++k) {
        const bool whole = k == special && (singular || j > 0);
        columns.push_back({{j, 1}, {(j + 1) % m, mpq_class(1, whole ? 1 : 2)}});
      }
    }
    const string text =
        certificate(rows_text(BlockMatrix::from_columns(sizes, columns)), kEnumeration);
    EXPECT_TRUE(ends(replay(text, {.threads = 3}), singular ? Status::rejected : Status::verified));
  }
}

TEST(Threads, DoNotChangeTheFirstFailure) {
  const int m = 30'000;
  std::vector<string> columns;
  for (int j = 1; j <= m; ++j) columns.push_back(j < 25'000 ? "[1,'1']" : "[1,'one']");
  const string text = certificate("{'blocks':" + json_list(std::vector<string>(m, "1")) +
                                      ",'columns':" + json_list(columns) + "}",
                                  kEnumeration);
  for (const unsigned threads : {1, 2, 8}) {
    EXPECT_TRUE(ends(replay(text, {.threads = threads}), Status::unreadable, "column 25000:"));
  }
}

}  // namespace
}  // namespace zform::testing
