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

}  // namespace
}  // namespace zform::testing
