// Public models and LCPs, against solutions that other programs computed.
#include <gtest/gtest.h>

#include "support/corpus.hpp"
#include "support/games.hpp"
#include "support/verified.hpp"
#include "zform/lcp.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

TEST(Corpus, ValuesAndSolutionsAreTheReferenceOnes) {
  if (corpus_folder().empty()) GTEST_SKIP() << "ZFORM_CORPUS is not set";
  for (const char* quantity : {"value_sum", "z_sum"}) {
    for (const CorpusRow& row : corpus_rows(quantity)) {
      SCOPED_TRACE(row.file);
      const Input input = row.load();
      const Problem problem = problem_to_solve(input);
      const SolveResult result = solve(problem);
      ASSERT_EQ(result.ending, Ending::solved);
      EXPECT_TRUE(verified(result.certificate));
      const RationalVector answer =
          input.mdp ? state_values(*input.mdp, result.v) : lcp_solution(*input.lcp, result.v).z;
      mpz_class sum;
      for (const mpz_class& numerator : answer.numerators()) sum += numerator;
      EXPECT_TRUE(row.agrees(mpq_class(sum) / answer.denominator()));
      EXPECT_TRUE(!input.mdp || verified(solve(problem, with_bounds()).certificate));
    }
  }
}

TEST(Corpus, EverySiconosFileHasAVerifiedEnding) {
  if (corpus_folder().empty()) GTEST_SKIP() << "ZFORM_CORPUS is not set";
  int count = 0;
  for (const auto& file : std::filesystem::directory_iterator(corpus_folder() / "siconos")) {
    SCOPED_TRACE(file.path());
    const LcpResult result = solve_lcp(read_file(file.path()).lcp.value_or(Lcp{}));
    EXPECT_TRUE(result.ending == Ending::solved || result.ending == Ending::no_solution);
    EXPECT_TRUE(verified(result.certificate));
    ++count;
  }
  EXPECT_GT(count, 10);
}

}  // namespace
}  // namespace zform::testing
