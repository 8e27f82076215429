// Public files, as their tools wrote them.
#include "support/corpus.hpp"

#include <map>

#include "support/refusal.hpp"
#include "support/verified.hpp"
#include "zform/solve.hpp"

namespace zform::testing {
namespace {

namespace fs = std::filesystem;

class Corpus : public ::testing::Test {
  void SetUp() override {
    if (corpus_folder().empty()) GTEST_SKIP() << "ZFORM_CORPUS is not set";
  }
};

// The sum of the values of an MDP, or of the z of an LCP, once its certificate is verified.
mpq_class verified_sum(const Input& input) {
  const SolveResult result = solve(problem_to_solve(input));
  EXPECT_TRUE(verified(result.certificate));
  EXPECT_TRUE(result.ending == Ending::solved || result.ending == Ending::enclosed)
      << result.reason;
  RationalVector v = result.ending == Ending::solved ? result.v : result.lower;
  if (input.mdp) v = state_values(*input.mdp, v);
  if (input.lcp) v = lcp_solution(*input.lcp, v).z;
  mpz_class sum;
  for (const mpz_class& numerator : v.numerators()) sum += numerator;
  return mpq_class(sum) / v.denominator();
}

TEST_F(Corpus, SumsAreTheReferenceAnswers) {
  for (const char* quantity : {"value_sum", "z_sum"}) {
    const std::vector<CorpusRow> rows = corpus_rows(quantity);
    EXPECT_FALSE(rows.empty());
    for (const CorpusRow& row : rows) {
      SCOPED_TRACE(row.file);
      const mpq_class sum = verified_sum(row.load());
      EXPECT_TRUE(row.agrees(sum)) << sum.get_d() << " is not " << row.value;
    }
  }
}

// With a discount where the format has none, and the first of several reward models.
Input read_model(const fs::path& path) {
  ReadOptions options;
  const std::optional<Format> format = format_by_extension(path);
  if (format == Format::drn || format == Format::tra) options.discount = mpq_class(9, 10);
  if (refused([&] { read_file(path, options); }, "`reward_model`"))
    options.reward_model.assign(1, '1');
  return read_file(path, options);
}

TEST_F(Corpus, EveryOtherModelIsAnsweredOrRefusedByName) {
  const std::map<std::string, std::string> refusals{
      {"aitoolbox_cheng.D3-5.POMDP", "every policy must reach absorbing states"},
      {"aitoolbox_ejs4.POMDP", "no discount"},
      {"dec-tiger.drn", "sum to 1.875"},
      {"interval_mdp_tiny-04.drn", "interval models"},
      {"irobot.pexp", "interval models"},
      {"irobot.tra", "interval models"},
      {"ma_jobscheduler.drn", "continuous-time"},
      {"mdp-deadlocks.tra", "`fix_deadlocks`"},
      {"mdp_deadlock.tra", "`fix_deadlocks`"},
      {"medium_access2.prism.tra", "concurrent games"},
      {"multiObj_robotIMDP.tra", "interval models"},
      {"parametric_dtmc_die.drn", "parametric models"}};
  std::map<fs::path, CorpusRow> summed;
  for (const CorpusRow& row : corpus_rows("value_sum")) summed[corpus_folder() / row.file] = row;
  std::size_t count = 0;
  for (const fs::path& path : fs::recursive_directory_iterator(corpus_folder())) {
    if (!format_by_extension(path) || path.extension() == ".tsv" || summed.contains(path)) continue;
    SCOPED_TRACE(path);
    ++count;
    if (const auto refusal = refusals.find(path.filename()); refusal != refusals.end()) {
      EXPECT_REFUSED(read_model(path), refusal->second);
      continue;
    }
    const Input input = read_model(path);
    if (input.mdp || input.lcp) {
      EXPECT_TRUE(verified(solve(problem_to_solve(input)).certificate));
    }
  }
  EXPECT_GT(count, refusals.size());
}

TEST_F(Corpus, ContentAloneTellsTheFormat) {
  for (const fs::path& path : fs::recursive_directory_iterator(corpus_folder())) {
    const std::optional<Format> format = format_by_extension(path);
    if (!format || path.extension() == ".tsv") continue;
    // An option that fits no file of this format makes the message name the format found.
    const bool mdp = format == Format::cassandra || format == Format::drn || format == Format::tra;
    std::ifstream in(path);
    EXPECT_REFUSED(read_stream(in, {.leontief = mdp, .normalize = !mdp}),
                   std::string(format_name(*format)) + " format")
        << path;
  }
}

TEST_F(Corpus, OneModelInSeveralFormsIsOneProblem) {
  const auto problem = [](const std::string& file) {
    return problem_to_solve(read_model(corpus_folder() / file));
  };
  const std::vector<std::pair<std::string, std::string>> twins{
      {"siconos/lcp_deudeu.dat", "siconos/lcp_deudeu_block.dat"},
      {"mtx/nist_ex1.mtx", "mtx/nist_ex1_more_freeformat.mtx"},
      {"prism/prism/robot/robot.tra", "prism/prism/robot/robot.pexp"},
      {"prism/prism/robot/robot.tra", "prism/prism/robot_rows/robot.prism.rows.tra"},
      {"prism/prism/lec3_dtmc/lec3.tra", "prism/prism/lec3_dtmc/lec3.pexp"},
      {"prism/prism/dice_dtmc/dice.tra", "prism/storm/die_dtmc/die.tra"}};
  for (const auto& [one, other] : twins) EXPECT_TRUE(problem(one) == problem(other)) << other;
}

}  // namespace
}  // namespace zform::testing
