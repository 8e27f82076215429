// The verifier's own readers, and the tie between a certificate and a file.
#include <functional>

#include "models.hpp"

namespace zform::testing {
namespace {

using std::string;
using verifier::File;

struct Fault {
  string piece, other, words;
  Status status = Status::unreadable;
};
constexpr Status kOther = Status::rejected;

// Each fault is made in turn in the text, and `check` verifies against the result.
void expect_faults(const string& text, const std::function<Report(const string&)>& check,
                   const std::vector<Fault>& faults) {
  EXPECT_TRUE(ends(check(text), Status::verified));
  for (const Fault& fault : faults) {
    EXPECT_TRUE(ends(check(with(text, fault.piece, fault.other)), fault.status, fault.words))
        << fault.other;
  }
}

// The maximiser earns 1 and tosses a coin. The minimiser may send the play back, or end it for 4.
const string kToss = "1 2:1/2 3:1/2 | 0 1, 4 3 | 0 3";
string toss(const string& labels = "goal") {
  return model_certificate(
      model_json(kToss, asks("until", "max", "3", labels) + ",'opponents':[2]"),
      values_claim("2 2 0", "1,1,1", "", "'ranks':[2,3,1]"));
}
string discounted_toss(const string& discount_half = "-1/4") {
  return certificate("1|-1/2 0|0; " + discount_half + "|1 1|0; -1/4|0 -1/2|1/2; c -1 0 -4 0; max 2",
                     "{'kind':'solution','v':<-8 -4 0 /7>,'policy':[1,1,1]}");
}

const string kTossDrn =
    "// a game\n@type: SMG\n@parameters\n\n@reward_models\ntime "
    "pay\n@nr_states\n3\n@nr_choices\n4\n@model\n"
    "state 0 <0> [1, 1] init\n action toss\n  1 : 0.5\n  2 : 1/2\n"
    "state 1 <1> \"two words\"\n action __NOLABEL__\n  0 : 1 // sure\n action end [0, 4]\n  2 : 1\n"
    "state 2 <0> goal\n action stay\n  2 : 1\n";

Report against_text(const string& text, const string& file) {
  return verifier::verify(text, {.problem = file, .answer = true});
}

TEST(ProblemFiles, DrnIsReadStrictly) {
  const Report report = against_text(toss(), kTossDrn);
  const std::map<string, string> choices{
      {"objective", "the expected reward until goal, where never arriving counts +∞"},
      {"rescaling", "none"},
      {"reward_model", "pay"},
      {"sense", "player 0 max, player 1 min"}};
  EXPECT_EQ(report.choices, choices);
  EXPECT_EQ(std::get<string>(report.answer.at("initial_value")), "2");
  EXPECT_EQ(std::get<std::vector<string>>(report.answer.at("actions")), pieces("toss 0 stay", ' '));
  expect_faults(
      kTossDrn, [](const string& file) { return against_text(toss(), file); },
      {{"0.5\n  2 : 1/2", "0.4\n  2 : 3/5", "probabilities of choice 0 of state 0 differ", kOther},
       {"0.5", "0.6", "sum to 11/10", kOther},
       {"[0, 4]", "[0, 5]", "the reward of choice 1 of state 1 differs", kOther},
       {"<1>", "<0>", "the owner of state 1 differs", kOther},
       {"init", "init goal", "not those of the labels \"goal\"", kOther},
       {"goal", "end", "no label \"goal\"", kOther},
       {"1 : 0.5", "3 : 0.5", "the file has a state 3", kOther},
       {"stay\n  2 : 1\n", "stay\n  2 : 1\nstate 3 <0>\n", "more than 3 states", kOther},
       {" action end [0, 4]\n  2 : 1\nstate 2 <0> goal\n",
        "state 2 <0> goal\n action end\n  2 : 1\n", "numbers of actions", kOther},
       {"0.5\n  2 : 1/2", "-0.5\n  2 : 3/2", "negative probability"},
       {"SMG", "CTMC", "the type \"ctmc\" is not read"},
       {"@parameters\n", "@parameters\np", "p has no place"},
       {"@parameters", "@placeholders", "unknown or repeated"},
       {"states\n3", "states\n4", "@nr_states is not 3"},
       {"choices\n4", "choices\n5", "@nr_choices"},
       {"state 1", "state 2", "out of turn"},
       {"state 1", "state x", "no whole number"},
       {"<1>", "", "has no player"},
       {"<1>", "<1> <1>", "two players"},
       {"[1, 1]", "[1, 1] [1, 1]", "two lists"},
       {"[1, 1]", "[1, 1", "closing mark"},
       {"[1, 1]", "[1]", "differ in length"},
       {"[1, 1]", "[" + string(100, ',') + "]", "over 100 reward models"},
       {"action toss", "action", "needs a state and a name"},
       {"action toss", "action toss up", "up follows the action"},
       {" action toss\n", "", "no state, action or successor"}});
  const Report rounded =
      against_text(toss(), with(kTossDrn, "0.5\n  2 : 1/2", "0.499999\n  2 : 0.499999"));
  EXPECT_EQ(rounded.choices.at("rescaling"),
            "the probabilities of 1 actions are rescaled to sum to 1");
}

TEST(ProblemFiles, LabelsAreEvaluatedAnew) {
  const auto check = [](const string& labels) { return against_text(toss(labels), kTossDrn); };
  expect_faults(R"(!(init | \"two words\") & goal | init & goal)", check,
                {{") &", ") | !", "not those of the labels", kOther},
                 {") & goal | init & goal", "", "lack a )"},
                 {R"(\") & goal | init & goal)", "", "lack a \""},
                 {") &", ")", "go on with"},
                 {"!", string(201, '!'), "nested too deeply"}});
  EXPECT_TRUE(ends(against_text(with(toss(), R"(,"labels":"goal")", ""), kTossDrn), kOther,
                   "not those of the labels"));
}

TEST(ProblemFiles, ADiscountIsReadOffTheCertificate) {
  const Report report = against_text(discounted_toss(), kTossDrn);
  EXPECT_EQ(report.choices.at("discount"), "1/2");
  EXPECT_EQ(std::get<std::vector<string>>(report.answer.at("values")), pieces("8/7 4/7 0", ' '));
  EXPECT_TRUE(ends(against_text(discounted_toss("-1/5"), kTossDrn), kOther,
                   "probabilities of choice 0 of state 0"));
  EXPECT_TRUE(ends(against_text(discounted_toss(), with(kTossDrn, "<1>", "<0>")), kOther, "owner"));
  const string loop = "@type: DTMC\n@nr_states\n1\n@model\nstate 0 [1] init\naction a\n0 : 1\n";
  const auto solved = [&](const string& problem, const string& v) {
    return against_text(certificate(problem, "{'kind':'solution','v':<" + v + ">}"), loop);
  };
  EXPECT_EQ(solved("1/2; c 1", "2").choices.at("sense"), "min");
  EXPECT_TRUE(ends(solved("-1; c 1", "-1"), kOther, "its discount would be 2"));
  EXPECT_TRUE(ends(solved("1/2", "2"), kOther, "it has no costs"));
  // Under the discount 1 this is a fixed point, but no value.

  const Report cycle = against_text(
      certificate("1|-1; -1|1; c 0 0", "{'kind':'solution','v':<7 7>}"),
      "@type: DTMC\n@nr_states\n2\n@model\nstate 0\naction a\n1 : 1\nstate 1\naction a\n0 : 1\n");
  EXPECT_TRUE(ends(cycle, kOther, "not every policy is known to end"));
  const string two_states =
      "@type: MDP\n@nr_states\n2\n@model\nstate 0\naction go [1]\n1 : 1\nstate 1\naction a\n1 : "
      "1\n";
  const string ending = certificate("1|0; -1|1; c -1 0", "{'kind':'solution','v':<-1 0>}");
  EXPECT_TRUE(ends(against_text(ending, two_states), Status::verified, "holds the values"));
  const string waiting = certificate("0 1|0; 0 -1|1; c 0 -1 0", "{'kind':'solution','v':<-9 0>}");
  EXPECT_TRUE(
      ends(against_text(waiting, with(two_states, "action go", "action wait\n0 : 1\naction go")),
           kOther, "not every policy"));
}

// The four files of a model, with a form feed between them.
Report against_files(const string& certificate, const string& texts) {
  const std::vector<string> files = pieces(texts, '\f');
  return verifier::verify(certificate,
                          {.problem = files[0],
                           .problem_name = "m.tra",
                           .labels = File{"lab", files[1]},
                           .rewards = {{File{"srew", files[2]}, File{"trew", files[3]}}}});
}

TEST(ProblemFiles, PrismsFilesAreReadStrictly) {
  const string lines =
      "3:2 4 5\n0:0 0 1 0.5 toss\n0:0 0 2 0.5 toss\n1:1 0 0 1\n1:1 1 2 1\n2:0 0 2 1\n";
  expect_faults("# Transitions (SMG)\n" + lines +
                    "\f# Labels\n0=\"init\" 1=\"goal\"\n0: 0\n2: 1\n"
                    "\f3 1\n0 1/4\n\f3 4 3\n0 0 1 3/4\n0 0 2 3/4\n1 1 2 4\n",
                [](const string& texts) { return against_files(toss(), texts); },
                {{"0 0 2 3/4", "0 0 2 1", "reward of choice 0 of state 0 differs", kOther},
                 {"2: 1", "1: 1", "not those of the labels", kOther},
                 {"2:0 0", "2:1 0", "the owner of state 2", kOther},
                 {"3:2 4 5", "2:2 4 5", "the file has 2 states", kOther},
                 {"SMG", "CSG", "the type \"csg\""},
                 {lines, "", "it is empty"},
                 {"3:2 4 5", "3:2 4 5 1", "two or three counts"},
                 {"3:2 4 5", "3:2 4 6", "counts are not those"},
                 {"3:2 4 5", "3 4 5", "disagree on players"},
                 {"toss", "[a,b]", "name of one action"},
                 {"0:0 0 2", "0:1 0 2", "two players"},
                 {"1:1 1 2", "1:1 2 2", "out of turn"},
                 {"2:0 0 2", "0:0 1 2", "out of order"},
                 {"3 1\n", "4 1\n", "srew: line 1: these are not the counts"},
                 {"3 1\n", "3 2\n", "srew: its count is not 1"},
                 {"0 1/4", "0 0 1/4", "expected 2 numbers"},
                 {"0 1/4", "0 1/4\n0 0", "the state has a second reward"},
                 {"1 1 2 4", "1 1 1 4", "no such transition"},
                 {"0 0 2 3/4", "0 0 1 3/4", "the transition has a second reward"},
                 {"\"init\"", "\"goal\"", "declared twice"},
                 {"\"init\"", "init", "declares no label"},
                 {"0: 0", "0: 2", "no label 2 is declared"}});
}

TEST(ProblemFiles, StormsRewardsAreWeighted) {
  const string chain =
      model_certificate(model_json("5/2 1:1/4 2:3/4 | 0 2", asks("until", "max", "2")),
                        values_claim("10/3 0", "1,1", "", "'ranks':[2,1]"));
  const Report report = against_files(
      chain, "dtmc\n0 0 0.25\n0 1 0.75\n\f#DECLARATION\ngoal\n#END\n1 goal\n\f0 1\n\f0 1 2\n");
  EXPECT_TRUE(ends(report, Status::verified));
  EXPECT_EQ(report.choices.at("deadlocks"), "1 given a self-loop");
}

TEST(ProblemFiles, AMatrixWithQIsAnLcp) {
  const string lcp =
      certificate("1 2|0 0; 0 1|1 3; c 0 -4 0 -6", "{'kind':'solution','v':<-1 -2>}");
  const auto check = [&](const string& texts) {
    const std::vector<string> files = pieces(texts, '\f');
    return verifier::verify(lcp, {.problem = files[0], .q = File{"q", files[1]}, .answer = true});
  };
  const string banner = "%%MatrixMarket matrix coordinate real general\n";
  const string matrix = banner + "2 2 3\n1 1 2\n1 2 1\n2 2 3E0\n";
  EXPECT_EQ(std::get<std::vector<string>>(check(matrix + "\f-4, -6").answer.at("z")),
            pieces("1 2", ' '));
  EXPECT_TRUE(ends(check("%%MatrixMarket matrix array integer general\n2 2\n2\n0\n1\n3\n\f" +
                         banner + "1 2 2\n1 2 -6\n1 1 -4\n"),
                   Status::verified, "z = −v solves the LCP"));
  expect_faults(matrix + "\f-4\n-6\n", check,
                {{"1 2 1", "2 1 1", "column (1,2) differs", kOther},
                 {"-6", "-7", "the costs differ", kOther},
                 {"-6", "-6\n1", "q has 3 entries", kOther},
                 {"2 2 3\n", "2000000000 2 3\n", "the matrix is 2000000000 × 2", kOther},
                 {"2 2 3\n", "2 70 3\n", "the matrix is 2 × 70", kOther},
                 {"2 2 3\n", "3 2 3\n", "the matrix is 3 × 2", kOther},
                 {"2 2 3\n", "%zform blocks 1 1\n3 2 3\n", "the matrix has 3 rows", kOther},
                 {"-6", "-6 1", "one row or one column"},
                 {"-4\n-6\n", banner + "2 2 0\n", "neither one row nor one column"},
                 {"real", "complex", "is not read"},
                 {"general", "symmetric", "its stored triangle"},
                 {"general\n2 2", "symmetric\n2 1", "must be square"},
                 {"2 2 3\n", "2 2\n", "not the sizes"},
                 {"2 2 3\n", "2 2 4\n", "do not promise 3"},
                 {"1 1 2", "1 1 2 0", "not one entry"},
                 {"1 1 2", "0 1 2", "outside the matrix"},
                 {"2 2 3\n", "%zform column 1:1\n2 2 3\n", "is unknown"},
                 {"2 2 3\n", "%zform c 1 2 3 4\n2 2 3\n", "only a square or tall matrix"}});
  const auto mirrored = [](const string& problem, const string& file) {
    return against_text(certificate(problem, kEnumeration),
                        "%%MatrixMarket matrix array real " + file)
        .status;
  };
  EXPECT_EQ(mirrored("1 2|0 1; 0 1|1 3", "symmetric\n2 2\n2\n1\n3\n"), Status::verified);
  EXPECT_EQ(mirrored("1 2|0 -1; 0 -1|1 3", "symmetric\n2 2\n2\n1\n3\n"), Status::rejected);
  EXPECT_TRUE(ends(against_text(certificate("1 1", kEnumeration),
                                "%%MatrixMarket matrix coordinate pattern general\n1 1 1\n1 1\n"),
                   Status::verified));
  // A square M stands for (I, M) alone, and a wider matrix takes the certificate's blocks.
  EXPECT_EQ(mirrored("-1|0; 0|-1", "general\n2 2\n-1\n0\n0\n-1\n"), Status::rejected);
  EXPECT_EQ(mirrored("1 2", "general\n1 2\n1\n2\n"), Status::verified);
  EXPECT_TRUE(ends(against_text(certificate("1 0|0 -5; 0 5|1 0", "{'kind':'not-p','y':<1 0>}"),
                                "%%MatrixMarket matrix array real skew-symmetric\n2 2\n5\n"),
                   Status::verified));
}

TEST(ProblemFiles, MustFitTheCertificateAndEachOther) {
  const File any{"any", "1\n"};
  EXPECT_TRUE(
      ends(verifier::verify(toss(), {.q = any}), Status::unreadable, "need a problem file"));
  EXPECT_TRUE(ends(verifier::verify(toss(), {.problem = kTossDrn, .q = any}), Status::unreadable,
                   "has no q"));
  EXPECT_TRUE(ends(verifier::verify(toss(), {.problem = kTossDrn, .labels = any}),
                   Status::unreadable, "only a .tra"));
  EXPECT_TRUE(ends(against_text(toss(), "1\n"), kOther, "neither DRN nor .tra"));
  const string total = model_certificate(model_json("3 2 | 0 2", asks("total", "max")),
                                         values_claim("3 0", "1,1", "'ranks':[2,1]"));
  EXPECT_TRUE(ends(against_text(total, "1 | 0\n-1 | 1\nc -3 0\n"), Status::verified));
  EXPECT_TRUE(ends(against_text(total, "1 | 0\n-1 | 1\nc 3 0\n"), kOther, "the costs differ"));
  const auto followed_by = [&](const string& claim) {
    return total.substr(0, total.size() - 2) + expand("," + claim + "]}");
  };
  const string reduced = followed_by(
      "{'kind':'reduction','known':[2],'first':[1,2],'dropped':[],'toward':[1,1],'away':[1,1]}");
  EXPECT_TRUE(
      ends(against_text(reduced, "1 | 0\n-1 | 1\nc -3 0\n"), kOther, "not the matrix of the file"));
  const Report both =
      verifier::verify(followed_by(values_claim("-inf -inf | inf inf", "1,1")), {.answer = true});
  EXPECT_EQ(std::get<string>(both.answer.at("ending")), "solved");
  EXPECT_TRUE(ends(verifier::verify(toss(), {.required = {"values"}}), Status::verified));
  EXPECT_TRUE(ends(verifier::verify(toss(), {.required = {"values", "solution"}}), kOther,
                   "no claim of the kind solution"));
  EXPECT_TRUE(ends(verifier::verify(toss(), {.required = {"value"}}), Status::unreadable,
                   "kind value is unknown"));
}

}  // namespace
}  // namespace zform::testing
