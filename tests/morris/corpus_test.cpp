// LP(A) on public models, against optima that other programs computed.
#include "support/corpus.hpp"

#include <gtest/gtest.h>

#include "support/verified.hpp"
#include "zform/lp.hpp"

namespace zform::testing {
namespace {

TEST(Corpus, EveryOptimumAtTheDefaultLevelAndWithinBounds) {
  if (corpus_folder().empty()) GTEST_SKIP() << "ZFORM_CORPUS is not set";
  const std::vector<CorpusRow> rows = corpus_rows("d");
  ASSERT_FALSE(rows.empty());
  for (const CorpusRow& row : rows) {
    SCOPED_TRACE(row.file);
    const Problem problem = row.load().problem;
    for (const Proof level : {Proof::automatic, Proof::bounds}) {
      const LpResult lp = solve_lp(problem, {.proof = level});
      EXPECT_TRUE(row.agrees(lp.d_lower)) << lp.d_lower.get_d();
      EXPECT_TRUE(row.agrees(lp.d_upper)) << lp.d_upper.get_d();
      EXPECT_TRUE(verified(lp.certificate));
    }
  }
}

TEST(Corpus, TheOptimumOfEachModelCheckingBenchmark) {
  if (corpus_folder().empty()) GTEST_SKIP() << "ZFORM_CORPUS is not set";
  std::ifstream table(corpus_folder() / "benchmarks/D.tsv");
  table.ignore(1000, '\n');
  int count = 0;
  for (std::string name, discount, d, support; table >> name >> discount >> d >> support; ++count) {
    SCOPED_TRACE(name);
    const Input input = read_file(corpus_folder() / "benchmarks" / name / (name + ".tra.gz"),
                                  {.discount = parse_number(discount), .any_rewards = true});
    const LpResult lp = solve_lp(input.problem, {.lean = true});
    const mpq_class expected = parse_number(d);
    EXPECT_LE(abs(lp.d_lower - expected) * 1000000, expected);
    EXPECT_LE(abs(lp.d_upper - expected) * 1000000, expected);
    EXPECT_TRUE(verified(lp.certificate));
  }
  EXPECT_GT(count, 0);
}

}  // namespace
}  // namespace zform::testing
