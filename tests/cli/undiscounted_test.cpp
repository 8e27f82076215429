// The commands under an objective.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>
#include <utility>

#include "cli/shell.hpp"
#include "support/corpus.hpp"

namespace zform::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

class Objectives : public Shell {
  void SetUp() override { ok("cp '" ZFORM_SOURCE_DIR "/tests/cli/cases'/*.drn ."); }

 protected:
  /// What the verifier says of the last certificate.
  json proven(const std::string& file) {
    return json::parse(ok("cert-verify --json cert.json --problem " + file));
  }
};

TEST_F(Objectives, BadQuestionsNameTheWayOut) {
  const std::map<std::string, std::string> faults{
      {"solve idle.drn",
       "--discount, or ask for the probability to --reach some labels, or for the expected reward "
       "--until"},
      {"solve idle.drn --reach gaol",
       "--reach: there is no label \"gaol\"; the labels are goal, init"},
      {"solve idle.drn --avoid goal", "it needs --reach"},
      {"solve idle.drn --reach goal --until goal", "ask one"},
      {"solve idle.drn --reach goal --discount 0.9", "have no discount"},
      {"solve idle.drn --reach goal --rule howard",
       "--rule: it needs a model in which every policy ends"},
      {"solve a.blk --reach goal", "--reach does not apply"},
      {"ptest idle.drn --reach goal", "it is for lp, solve, mdp, check"},
      {"ptest free.drn --discount 1", "this one never does"},
      {"lp duel.drn --reach goal", "it is a game"},
      {"check idle.drn --reach goal --v 1,1,0", "--values or --policy"},
      {"solve fare.drn --discount 1 --minimize",
       "state 0, action wait: it gains within an end component"}};
  for (const auto& [arguments, words] : faults) {
    const Outcome outcome = run("zform " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(words));
  }
}

TEST_F(Objectives, BoundsHaveTheirOwnKeys) {
  const json result = certified("solve fare.drn --discount 1 --proof bounds");
  EXPECT_EQ(result.at("ending"), "enclosed");
  EXPECT_LE(parse_number(result.at("initial_lower").get<std::string>()), mpq_class(43, 4));
  EXPECT_GE(parse_number(result.at("initial_upper").get<std::string>()), mpq_class(43, 4));
  const json verdict = proven("fare.drn");
  for (const char* key : {"lower", "upper", "initial_lower", "policy"})
    EXPECT_EQ(verdict.at(key), result.at(key));
  EXPECT_EQ(run("cert-verify --require values cert.json").status, 1);
}

TEST_F(Objectives, ClaimsAreChecked) {
  EXPECT_EQ(certified("check free.drn --until goal --values inf,inf,0").at("correct"), true);
  folder.add("v.json", R"(["inf", "inf", "0"])");
  EXPECT_EQ(certified("check free.drn --until goal --minimize --values v.json").at("distance"),
            "inf");
  const json fixed_point = certified("check duel.drn --reach goal --values 1/2,1/2,1,0");
  EXPECT_EQ(fixed_point.at("correct"), false);
  EXPECT_EQ(fixed_point.at("corrected").at("initial_value"), "2/5");
  EXPECT_EQ(certified("check duel.drn --reach goal --policy shoot,pass,stay,stay").at("correct"),
            true);
  const json idling = certified("check duel.drn --reach goal --policy pass,pass,stay,stay");
  EXPECT_EQ(idling.at("violations").at(0).at("claimed"), "0");
}

TEST_F(Objectives, TheEquivalentMdpHasTheOptimalActions) {
  const json lp = certified("lp grid.drn --discount 1");
  EXPECT_EQ(proven("grid.drn").at("d"), lp.at("d"));
  EXPECT_EQ(certified("mdp grid.drn --discount 1 -o out.drn").at("discount"), lp.at("discount"));
  EXPECT_EQ(proven("grid.drn").at("claims").back(), "equivalent-mdp");
  const json discounted = certified("solve out.drn"),
             original = report("solve grid.drn --discount 1");
  std::vector<std::string> actions = original.at("actions");
  for (std::size_t j = 0; j + 1 < discounted.at("states").size(); ++j) {
    actions.at(std::stoul(discounted.at("states")[j].get<std::string>())) =
        discounted.at("actions")[j];
  }
  std::string policy;
  for (const std::string& action : actions) policy += action + " ";
  folder.add("policy.txt", policy);
  EXPECT_EQ(
      certified("check grid.drn --discount 1 --policy policy.txt --numbers names").at("correct"),
      true);
  EXPECT_EQ(certified("mdp idle.drn --reach goal --minimize -o none.drn").at("discount"), "0");
}

// State s pays 1 and moves to s − 1.
TEST_F(Objectives, AModelThatAlwaysEndsKeepsTheKeysOfAProblem) {
  for (const int states : {3, 1500}) {
    std::ostringstream text;
    text << "@type: MDP\n@nr_states\n" << states << "\n@model\nstate 0 [0]\naction a\n0 : 1\n";
    for (int s = 1; s < states; ++s) {
      text << "state " << s << (s == 2 ? " [1] init" : " [1]") << "\naction a\n"
           << s - 1 << " : 0.999999\n";
    }
    folder.add("path.drn", text.str());
    const json result = certified("solve path.drn --discount 1");
    EXPECT_EQ(result.at("v").at(2), "-2");
    EXPECT_EQ(result.at("unique"), true);
    EXPECT_EQ(result.at("rule"), "auto");
    EXPECT_THAT(result.at("warnings").dump(), HasSubstr("they are rescaled"));
    EXPECT_EQ(proven("path.drn").at("initial_value"), "2");
    ok("zform convert path.drn --discount 1 -o path.blk && cert-verify --problem path.blk "
       "cert.json");
    ok("zform convert path.drn --discount 1 -o copy.drn");
    EXPECT_EQ(certified("solve copy.drn --rule howard").at("initial_value"), "2");
  }
}

TEST_F(Objectives, TheVerifierFindsTheFilesBesideAModel) {
  folder.add("m.tra", "2 2 2\n0 0 1 1\n1 0 1 1\n");
  folder.add("m.lab", "0=\"init\" 1=\"end\"\n0: 0\n1: 1\n");
  folder.add("m1.srew", "# Reward structure \"time\"\n2 1\n0 3\n");
  folder.add("m2.trew", "# Reward structure \"fuel\"\n2 2 1\n0 0 1 5\n");
  ok("gzip m.tra m2.trew");
  EXPECT_EQ(certified("solve m.tra.gz --until end --reward-model fuel").at("initial_value"), "5");
  EXPECT_EQ(proven("m.tra.gz").at("choices").at("reward_model"), "fuel (m2.trew.gz)");
  ok("mv m.lab labels; mv m2.trew.gz fuel");
  EXPECT_EQ(run("cert-verify cert.json --problem m.tra.gz --labels labels").status, 1);
  EXPECT_EQ(proven("m.tra.gz --labels labels --transition-rewards fuel").at("initial_value"), "5");
  ok("cp '" ZFORM_SOURCE_DIR "/tests/cli/cases/packed.drn.gz' .");
  const json packed = certified("solve packed.drn.gz --discount 1/2");
  EXPECT_EQ(proven("packed.drn.gz").at("values"), packed.at("values"));
}

// Of the largest model only the first row, since the benchmarks check them all.
TEST_F(Objectives, ThePublishedValuesOfTheBenchmarksAreVerified) {
  if (corpus_folder().empty()) GTEST_SKIP() << "ZFORM_CORPUS is not set";
  std::istringstream rows(contents(corpus_folder() / "benchmarks/ANSWERS.tsv"));
  std::string line, last;
  int count = 0;
  for (std::getline(rows, line); std::getline(rows, line);) {
    std::istringstream fields(line);
    std::string model, options, value, precision;
    for (std::string* field : {&model, &options, &value, &precision})
      std::getline(fields, *field, '\t');
    if (std::exchange(last, model) == model && model == "wlan-5") continue;
    const std::string file =
        "'" + (corpus_folder() / "benchmarks" / model / model).string() + ".tra.gz'";
    folder.add("options", options);
    ok("zform solve -q --cert cert.json " + file + " $(cat options)");
    const mpq_class found = parse_number(proven(file).at("initial_value").get<std::string>());
    EXPECT_LE(abs(found - parse_number(value)) * 1000000, precision == "exact" ? 0 : 1)
        << model << options;
    ++count;
  }
  EXPECT_GE(count, 40);
}

}  // namespace
}  // namespace zform::testing
