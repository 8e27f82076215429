// What each command answers, in JSON and in words, and how it refuses bad usage.
#include <gmock/gmock.h>
#include <gmpxx.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/shell.hpp"

namespace zform::testing {
namespace {

using Json = nlohmann::json;
using ::testing::HasSubstr;
using ::testing::Not;
using Commands = Shell;

mpq_class number(const Json& text) {
  return mpq_class(text.get<std::string>());
}

// Staying in `rich` earns 2/(1 − 1/2) = 4, so working in `poor` is worth −1 + 4/2 = 1.
constexpr const char* kModel = R"(discount: 0.5
values: reward
states: poor rich
actions: rest work
T: rest identity
T: work : * : rich 1
R: rest : rich : * 2
R: work : * : * -1
)";

TEST_F(Commands, AnalyzeGivesThePapersAnswers) {
  const Json all = certified("analyze a.blk");
  EXPECT_EQ(all["p_property"], true);
  EXPECT_EQ(all["hidden_k"], true);
  EXPECT_EQ(all["x_bar"][1], Json({"3/19", "7/19", "5/38"}));
  EXPECT_EQ(all["z_form"][2], Json({"0", "-7/33", "-2/33", "0", "29/33", "1"}));
  EXPECT_EQ(all["scaling"], Json({"47/70", "38/45", "33/35"}));
  EXPECT_EQ(all["d"], "33/70");
  EXPECT_EQ(certified("ptest a.blk")["p_property"], true);
  EXPECT_EQ(certified("form a.blk")["z_form"], all["z_form"]);
  EXPECT_EQ(certified("lp - < a.blk")["d"], "33/70");
  EXPECT_EQ(certified("mdp a.blk")["discount"], "37/70");
  EXPECT_EQ(report("--digits 5 lp a.blk")["d"], "0.47143");
}

TEST_F(Commands, EachProofLevelSaysWhatItIs) {
  for (const std::string level : {"explicit", "compact", "bounds"}) {
    const Json lp = certified("lp a.blk --proof " + level);
    EXPECT_EQ(lp["proof"], level);
    EXPECT_EQ(lp["claims"].back(), "lp-" + level);
    EXPECT_THAT(ok("zform lp a.blk --proof " + level), HasSubstr("Proof level: " + level));
  }
  const Json bounds = report("lp a.blk --proof bounds");
  EXPECT_LE(number(bounds["d_lower"]), mpq_class(33, 70));
  EXPECT_GE(number(bounds["d_upper"]), mpq_class(33, 70));
  const Json rounded = report("lp a.blk --proof bounds --digits 2");
  EXPECT_EQ(rounded["d_lower"], "0.47");
  EXPECT_EQ(rounded["d_upper"], "0.48");
}

TEST_F(Commands, AWholeNumberOfTwentyDigitsIsNotRounded) {
  folder.add("one.txt", "1\n");
  const auto shown = [this](const std::string& z) {
    folder.add("q.txt", "-" + z + "\n");
    return report("solve one.txt --q q.txt --digits 3")["z"][0];
  };
  for (const std::string whole : {"12345", "12345678901234567891", "99999999999999999999"}) {
    EXPECT_EQ(shown(whole), whole);
    EXPECT_THAT(ok("zform solve one.txt --q q.txt --digits 3"), HasSubstr(whole));
  }
  EXPECT_EQ(shown("12345678901234567891/2"), "6.17e18");
  EXPECT_EQ(shown("1234567890123456789012345"), "1.23e24");
}

TEST_F(Commands, NoIsAnAnswer) {
  folder.add("m.blk", "1 2\n2 1\n");
  const Json p = certified("ptest m.blk");
  EXPECT_EQ(p["p_property"], false);
  EXPECT_EQ(p["witness"]["principal_minor"], Json({{"indices", {1, 2}}, {"value", "-3"}}));
  EXPECT_EQ(certified("analyze m.blk --vipr m.vipr")["d"], "0");
  EXPECT_THAT(contents(folder / "m.vipr"), HasSubstr("RTP range 0 0"));

  folder.add("m.blk", "1 2 0\n0 1 2\n2 0 1\n");
  const Json lp = certified("lp m.blk");
  EXPECT_EQ(lp["hidden_k"], false);
  EXPECT_EQ(lp["d"], "0");
  EXPECT_EQ(certified("mdp m.blk -o out.blk")["discount"], nullptr);
  EXPECT_FALSE(std::filesystem::exists(folder / "out.blk"));
}

TEST_F(Commands, ASquareMatrixAndItsTransposeAreToldApart) {
  folder.add("m.blk", "2 2 -1\n0 1 -1\n1 0 1\n");
  for (const std::string flag : {"", " --transpose"}) {
    const Json all = certified("analyze m.blk --transpose-cert t.json" + flag);
    EXPECT_EQ(all["d"], flag.empty() ? "1/12" : "0");
    EXPECT_EQ(all["m_hidden_k"], false);
    EXPECT_EQ(all["transpose_hidden_k"], true);
    ok("cert-verify t.json && rm t.json");
  }
  EXPECT_THAT(ok("zform lp m.blk"), HasSubstr("Mᵀ is hidden K"));
  EXPECT_THAT(ok("zform lp m.blk --transpose"), HasSubstr("M is not hidden K"));
}

TEST_F(Commands, QuestionsAboutVectors) {
  const Json sign = certified("ptest a.blk --sign -1,0,-1/2");
  EXPECT_EQ(sign["block"], 1);
  EXPECT_EQ(sign["sign"], -1);
  const Json positive = certified("ptest a.blk --positive");
  for (const Json& entry : positive["positive_vector"]) EXPECT_GT(number(entry), 0);
  EXPECT_THAT(ok("cert-verify --problem a.blk cert.json"), HasSubstr("positive on all of its"));

  folder.add("b.txt",
             certified("analyze a.blk --n-step")["n_step"].at(0).get<std::string>() + "\n");
  EXPECT_EQ(run("zform ptest a.blk --is-n-step b.txt").status, 2);
  folder.add("b.txt", "1\n1\n1\n");
  EXPECT_EQ(certified("ptest a.blk --is-n-step b.txt")["is_n_step"], true);
  EXPECT_EQ(certified("ptest a.blk --is-n-step 1,-9,1")["is_n_step"], false);
  EXPECT_EQ(report("form a.blk --zeros")["zeros"], Json::parse("[[3,6],[2,6],[1,4]]"));
}

TEST_F(Commands, SolvesAnLcpInItsOwnTerms) {
  folder.add("m.csv", "2,1\n0,3\n");
  folder.add("q.txt", "1 -6\n");
  for (const std::string way : {"", "--rule lemke", "--rule least-index", "--n-step"}) {
    const Json lcp = certified("solve m.csv --q q.txt " + way);
    EXPECT_EQ(lcp["z"], Json({"0", "2"})) << way;
    EXPECT_EQ(lcp["w"], Json({"3", "0"})) << way;
    EXPECT_EQ(lcp["v"], Json({"0", "-2"})) << way;
    EXPECT_EQ(lcp["policy"], Json({1, 2})) << way;
  }
  ok("zform convert m.csv --q q.txt --transpose -o p.blk && cert-verify --problem p.blk cert.json");
  EXPECT_THAT(ok("zform solve m.csv --q q.txt --rule least-index --trace"),
              HasSubstr("pivot 1: z2 enters, w2 leaves\n"));
  EXPECT_THAT(ok("zform solve m.csv --q q.txt --rule lemke --trace"),
              HasSubstr("pivot 1: the artificial variable enters, w2 leaves\n"));
  EXPECT_EQ(report("solve m.csv --q q.txt --rule dantzig --trace")["trace"],
            Json::parse(R"([{"round": 1, "entering": [2, 2], "leaving": [2, 1]}])"));
  EXPECT_EQ(certified("check m.csv --q q.txt --z [0,2]")["correct"], true);
  EXPECT_THAT(ok("zform check m.csv --q q.txt --z 0,0"), HasSubstr("w2 is negative, by 6"));
  EXPECT_THAT(run("zform solve m.csv --q q.txt --transpose").err, HasSubstr("would not change"));
}

TEST_F(Commands, SolvesAnMdpInItsOwnTerms) {
  folder.add("m.mdp", kModel);
  const Json exact = certified("solve m.mdp --rule howard");
  EXPECT_EQ(exact["values"], Json({"1", "4"}));
  EXPECT_EQ(exact["actions"], Json({"work", "rest"}));
  EXPECT_LE(exact["rounds"].get<int>(), number(exact["pivot_bounds"]["strategy_rounds"]));
  EXPECT_EQ(certified("solve m.mdp --minimize")["values"], Json({"-2", "-2"}));

  const Json bounds = certified("solve m.mdp --proof bounds --tolerance 1e-3");
  EXPECT_LE(number(bounds["lower"][1]), 4);
  EXPECT_GE(number(bounds["lower"][1]), mpq_class(399, 100));
  EXPECT_GE(number(bounds["upper"][1]), 4);
  EXPECT_EQ(report("lp m.mdp")["given_discount"], "1/2");
}

TEST_F(Commands, NumberedActionsAreNotTakenForPositions) {
  folder.add(
      "m.mdp",
      "discount: 0.5\nvalues: reward\nstates: 2\nactions: 3\nT: * identity\nR: 1 : * : * 5\nR: 2 "
      ": * : * 1\n");
  EXPECT_THAT(run("zform check m.mdp --policy 1,1").err, HasSubstr("--numbers names"));
  EXPECT_EQ(report("check m.mdp --policy 1,1 --numbers names")["correct"], true);
  EXPECT_EQ(report("check m.mdp --policy 2,2 --numbers names")["correct"], false);
  EXPECT_EQ(report("check m.mdp --policy 2,2 --numbers positions")["correct"], true);
  EXPECT_THAT(ok("zform check m.mdp --policy 0,1"),
              HasSubstr("in state 0, action 1 does better, by 5"));
  EXPECT_THAT(ok("zform check m.mdp --policy 2,3"),
              HasSubstr("in state 1, action 1 does better, by 4"));
}

TEST_F(Commands, NoInputIsOverwritten) {
  folder.add("k.tra", "1 1 1\n0 0 0 1\n");
  folder.add("k.srew", "1 1\n0 3\n");
  folder.add("v.txt", "6\n");
  EXPECT_EQ(report("solve k.tra --discount 1/2")["values"], Json({"6"}));
  EXPECT_EQ(run("zform solve k.tra --discount 1/2 --cert k.srew").status, 2);
  EXPECT_EQ(run("zform check k.tra --discount 1/2 --values v.txt --cert v.txt").status, 2);
  EXPECT_EQ(ok("cat k.srew v.txt"), "1 1\n0 3\n6\n");
}

TEST_F(Commands, ChecksClaimsInTheModelsTerms) {
  folder.add("m.mdp", kModel);
  folder.add("policy.txt", "work\nrest\n");
  EXPECT_EQ(certified("check m.mdp --policy policy.txt")["correct"], true);
  EXPECT_EQ(certified("check m.mdp --policy 2,1")["values"], Json({"1", "4"}));
  EXPECT_EQ(certified("check m.mdp --v -1,-4")["correct"], true);
  EXPECT_EQ(report("check m.mdp --policy rest,rest")["violations"][0]["amount"], "1");
  const Json near = certified("check m.mdp --values 1.001,4");
  EXPECT_EQ(near["correct"], false);
  EXPECT_EQ(near["distance"], "1/1000");
  EXPECT_EQ(near["corrected"]["values"], Json({"1", "4"}));

  folder.add("x.txt", "1/4 0 0\n0 1/4 0\n0 0 1/4\n");
  const Json x = certified("check a.blk --x x.txt");
  EXPECT_EQ(x["feasible"], true);
  EXPECT_EQ(x["optimal"], false);
  EXPECT_EQ(x["gap"], "31/140");
}

TEST_F(Commands, TheEquivalentMdpKeepsThePolicyInEachFormat) {
  Json policy = report("solve a.blk")["policy"];
  policy.push_back(1);
  ok("zform mdp a.blk -o e.blk.gz && zform mdp a.blk -o e.drn");
  EXPECT_EQ(certified("solve e.blk.gz")["policy"], policy);
  EXPECT_EQ(certified("solve e.drn --discount 37/70 --minimize")["policy"], policy);

  folder.add("m.mdp", kModel);
  ok("zform mdp m.mdp -o e.mdp");
  const Json again = report("solve e.mdp");
  EXPECT_EQ(again["states"], Json({"poor", "rich", "absorbing"}));
  EXPECT_EQ(again["actions"][0], "work");
  EXPECT_EQ(again["actions"][1], "rest");
}

TEST_F(Commands, WritesOtherFormats) {
  EXPECT_EQ(report("lp <(zform convert a.blk --to mtx) --blocks 2")["d"], "33/70");
  ok("zform convert a.blk -o a.lp && zform convert a.blk --scaling --to mps -o s");
  EXPECT_THAT(contents(folder / "a.lp"), HasSubstr("X_3_3"));
  EXPECT_THAT(contents(folder / "s"), HasSubstr("ENDATA"));
  EXPECT_THAT(ok("zform lp a.blk --plot a.svg --vipr a.vipr --latex"),
              ::testing::EndsWith("\\end{document}\n"));
  EXPECT_THAT(contents(folder / "a.svg"), HasSubstr("</svg>"));
  EXPECT_THAT(contents(folder / "a.vipr"), HasSubstr("33/70"));
  EXPECT_THAT(ok("zform form a.blk --latex-fragment"), Not(HasSubstr("documentclass")));
  ok("set -o pipefail; zform lp a.blk --cert - | cert-verify --problem a.blk -");
}

TEST_F(Commands, UndecidedHasItsOwnStatusAndLeavesAnEarlierCertificate) {
  ok("zform generate hidden 12 -o h.blk");
  folder.add("c.json", "earlier");
  for (const std::string command : {"analyze", "ptest", "form", "lp", "solve", "mdp"}) {
    const Json answer = report(command + " h.blk --time-limit 0 --cert c.json", 3);
    EXPECT_THAT(answer["reason"].get<std::string>(), HasSubstr("time limit")) << command;
    EXPECT_EQ(run("zform " + command + " h.blk --time-limit 0").status, 3) << command;
  }
  EXPECT_EQ(report("ptest h.blk --time-limit 0", 3).at("p_property"), nullptr);
  EXPECT_EQ(contents(folder / "c.json"), "earlier");
}

TEST_F(Commands, ReportsFitAScreenAndQuietPrintsNothing) {
  ok("zform generate hidden 30 -o h.blk && zform generate hidden 6 -o s.blk");
  for (const std::string command : {"analyze h.blk", "ptest h.blk", "form h.blk", "form s.blk",
                                    "lp h.blk", "solve h.blk", "mdp h.blk --proof bounds"}) {
    const std::string text = ok("zform " + command);
    // A small matrix is repeated above the report.
    const std::string own = text.substr(command == "form s.blk" ? text.find("\n\n") + 1 : 0);
    EXPECT_LE(std::count(own.begin(), own.end(), '\n'), 24) << text;
    EXPECT_LE(std::stoi(ok("zform " + command + " | LC_ALL=C.UTF-8 wc -L")), 100) << text;
    EXPECT_EQ(ok("zform " + command + " --quiet 2>&1"), "");
  }
  EXPECT_THAT(ok("zform lp h.blk"), HasSubstr("d ≈ 0.47108308"));
  EXPECT_THAT(ok("zform lp h.blk --full"), HasSubstr(report("lp h.blk")["d"].get<std::string>()));
}

TEST_F(Commands, AUsersTextStaysText) {
  const std::string name = R"($'\e[2J"\xff.blk')";
  ok("cp a.blk " + name);
  EXPECT_THAT(ok("zform lp " + name), ::testing::StartsWith("\\x1b[2J\"\\xff.blk: "));
  EXPECT_EQ(report("lp a.blk --cert " + name)["files"][0], "\x1b[2J\"\uFFFD.blk");
  EXPECT_THAT(run("zform lp " + name + "x").err, Not(HasSubstr("\x1b")));
}

TEST_F(Commands, BadUsageNamesItsCause) {
  folder.add("bad.blk", "1 2 | 3 4\n1 2 | 3\n");
  folder.add("m.blk", "1 0\n0 1\n");
  const std::string before = contents(folder / "a.blk");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "usage"},
      {"analyse a.blk", "analyse: no such command"},
      {"lp", "usage: zform lp FILE"},
      {"lp a.blk a.blk", "usage: zform lp FILE"},
      {"lp missing.blk", "missing.blk"},
      {"lp bad.blk", "bad.blk:2"},
      {"lp a.blk --prove", "--prove: no such flag"},
      {"lp a.blk --trace", "it is for solve"},
      {"lp a.blk --proof", "--proof"},
      {"lp a.blk --proof full", "none of auto|explicit|compact|bounds"},
      {"lp a.blk --threads -1", "--threads: -1 is less than 0"},
      {"lp a.blk --digits 1.5", "not a whole number"},
      {"lp a.blk --time-limit nan", "--time-limit"},
      {"lp a.blk --tolerance 0", "--tolerance"},
      {"lp a.blk --cert ''", "--cert"},
      {"lp a.blk --cert nowhere/c.json", "nowhere/c.json: cannot write"},
      {"lp a.blk --cert ./a.blk", "already uses this file"},
      {"lp a.blk --cert x --plot x", "already uses this file"},
      {"lp a.blk --json --latex", "standard output"},
      {"lp a.blk --proof bounds --plot a.svg", "exact Z-form"},
      {"solve m.blk", "--q"},
      {"solve a.blk --trace", "--rule"},
      {"solve a.blk --rule howard --start 1,3,1", "--start, entry 2: 3 is more than 2"},
      {"check a.blk", "give one claim"},
      {"check a.blk --v 1,2", "it has 2 entries, and the problem needs 3"},
      {"check a.blk --z 1,2,3", "no LCP"},
      {"convert a.blk -o a.xls", "does not write 'xls'"},
      {"convert a.blk --scaling", "--to lp"},
      {"generate nothing 3", "nothing"},
      {"generate mdp 0", "M: 0 is less than 1"},
      {"examples", "-o DIR"},
      {"completion tcsh", "bash|zsh|fish"}};
  for (const auto& [arguments, cause] : cases) {
    const Outcome outcome = run("zform " + arguments);
    EXPECT_EQ(outcome.status, 2) << arguments;
    EXPECT_EQ(outcome.out, "") << arguments;
    EXPECT_THAT(outcome.err, HasSubstr(cause)) << arguments;
  }
  EXPECT_EQ(contents(folder / "a.blk"), before);
}

TEST_F(Commands, TheDocsNameEveryFlagAndBashCompletesThem) {
  const std::string flags = ok(R"(for command in $(zform --help | sed -n 's/^  \([a-z]*\) .*/\1/p')
    do zform $command --help; done | grep -oE -- '--[a-z][a-z-]*' | sort -u)");
  const std::string docs = contents(ZFORM_SOURCE_DIR "/docs/commands.md");
  std::istringstream words(flags);
  int count = 0;
  for (std::string flag; words >> flag; ++count) {
    EXPECT_THAT(docs, ::testing::ContainsRegex(flag + "[ `]"));
  }
  EXPECT_GT(count, 40);
  const std::string complete = R"(set +e; source <(zform completion bash)
    try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _zform; echo "${COMPREPLY[*]}"; }; )";
  EXPECT_EQ(ok(complete + "try zform an; try zform lp --pr; try zform solve --rule le"),
            "analyze\n--proof\nleast-index lemke\n");
}

}  // namespace
}  // namespace zform::testing
