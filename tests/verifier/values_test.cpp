// A forgery for each condition on an undiscounted model, beside the true claim that it imitates.
#include "models.hpp"

#include <array>

namespace zform::testing {
namespace {

using std::string;

void model_ends(Status status, const string& model, const string& claims, const string& words) {
  EXPECT_TRUE(ends(replay(model_certificate(model, claims)), status, words)) << model << "\n"
                                                                             << claims;
}
void holds(const string& model, const string& claims) {
  model_ends(Status::verified, model, claims, "");
}
void forged(const string& model, const string& claims, const string& words) {
  model_ends(Status::rejected, model, claims, words);
}

constexpr const char* kIdle = "0 1, 0 2:3/4 3:1/4 | 0 2 | 0 3";

TEST(Values, AModelHasOneSpelling) {
  const string model = model_json("0 1:1/2 2:1/2 | 0 2", asks("until", "max", "2"));
  const string claim = values_claim("0 0", "1,1", "", "'ranks':[2,1]");
  holds(model, claim);
  const std::vector<std::array<string, 3>> faults = {
      {"until", "average", "unknown objective"},
      {"max", "both", "neither max nor min"},
      {"1,'1/2',2,'1/2'", "1,'3/2',2,'-1/2'", "negative probability"},
      {"2,'1/2'", "2,'499999/1000000'", "do not sum to 1"},
      {"'numbers':['0'", "'numbers':['inf'", "a reward is infinite"},
      {"'sense'", "'avoid':{'states':[]},'sense'", "unknown key avoid"},
      {"until", "total", "unknown key target"},
      {"until", "reach", "unknown key rewards"},
      {"'at':[1,2]", "'at':[1,3]", "not in 1..2"},
      {"{'objective'", "{},'problem':{'objective'", "both a problem and a model"}};
  for (const auto& [piece, other, words] : faults)
    model_ends(Status::unreadable, with(model, piece, other), claim, words);
  EXPECT_TRUE(ends(replay(with(model_certificate(model, claim), "\"version\":2", "\"version\":1")),
                   Status::unreadable, "unknown key model"));
  EXPECT_TRUE(ends(replay(certificate("1", claim, 2)), Status::rejected, "states no model"));
  forged(model, "{'kind':'hidden-k','p':<>}", "it needs a problem");
}

TEST(Values, APolicyThatIdlesIsRejected) {
  const string model = model_json(kIdle, asks("reach", "max", "2"));
  holds(model, values_claim("3/4 1 0", "2,1,1", "'ranks':[2,1,1]"));
  forged(model, values_claim("3/4 1 0", "1,1,1", "'ranks':[2,1,1]"),
         "idle for ever, which is worth 0");
  forged(model, values_claim("3/4 1 0", "2,1,1", "'ranks':[1,1,2]"), "not for a lower one");
  forged(model, values_claim("1 1 1", "2,1,1", "'ranks':[3,1,2]"), "action 1 of state 3");
  forged(model, values_claim("4/5 1 0", "2,1,1", "'ranks':[2,1,1]"),
         "from below, action 2 of state 1");
  forged(model, values_claim("0 1 0", "1,1,1"), "from above, action 2 of state 1");
  forged(model, values_claim("3/2 2 0", "2,1,1", "'ranks':[2,1,1]"), "so its value is 1");
  holds(model, values_claim("1/4 1 -1 | 1 1 1/3", "2,1,1"));
  forged(model, values_claim("1/2 1 0 | 2/3 1 0", "2,1,1"), "from above");
  forged(model, values_claim("1/2 1 -inf | 1 1 0", "2,1,1"), "where nothing is promised");
}

TEST(Values, OtherFixedPointsAreRejected) {
  const string duel = model_json("0 2, 0 3:2/5 4:3/5 | 0 1, 0 3:1/2 4:1/2 | 0 3 | 0 4",
                                 asks("reach", "max", "3") + ",'opponents':[2]");
  holds(duel, values_claim("2/5 2/5 1 0", "2,1,1,1", "'ranks':[2,3,1,1]"));
  for (const string ranks : {"2,3,1,1", "3,2,1,1", "2,2,1,1"}) {
    forged(duel, values_claim("1/2 1/2 1 0", "1,2,1,1", "'ranks':[" + ranks + "]"), "from below");
  }
  // A free cycle is no way to the goal.
  const string states = "0 2, 5 3 | 0 1, 2 3 | 0 3";
  const string least = model_json(states, asks("until", "min", "3"));
  holds(least, values_claim("2 2 0", "1,2,1", "", "'ranks':[3,2,1]"));
  forged(least, values_claim("0 0 0", "1,1,1", "", "'ranks':[2,2,1]"), "never arrive");
  forged(least, values_claim("inf inf 0", "1,1,1", "'ranks':[2,2,1]"), "not for a lower one");
  const string most = model_json(states, asks("until", "max", "3"));
  holds(most, values_claim("inf inf 0", "1,1,1"));
  forged(most, values_claim("5 5 0", "2,1,1", "", "'ranks':[2,2,1]"), "never arrive");
  // Sums that swing between two numbers.
  forged(model_json("1 2 | -1 1", asks("total", "max")),
         values_claim("1 0 | inf inf", "1,1", "'ranks':[2,1]"), "state 2");
}

TEST(Values, AnInfiniteTotalNeedsRewardsWithoutEnd) {
  const string model = model_json("0 2, 0 1 | 1 1", asks("total", "max"));
  holds(model, values_claim("inf inf", "1,1", "'waits':[2,1]"));
  forged(model, values_claim("inf inf", "1,1"), "need not lead to another reward");
  forged(model, values_claim("inf inf", "2,1", "'waits':[2,1]"), "need not lead to another reward");
  forged(model_json("-1 2 | 1 1", asks("total", "max")),
         values_claim("inf inf", "1,1", "'waits':[2,1]"), "need not lead");
  forged(model_json("1 1:1/2 2:1/2 | 0 2", asks("total", "max")),
         values_claim("inf 0", "1,1", "'ranks':[2,1]"), "lower one");
  holds(model_json("-1 1", asks("until", "max")), values_claim("-inf", "1"));
  forged(model_json("-1 1", asks("until", "max")), values_claim("inf", "1"), "never arrive");
}

string reduction(const string& known, const string& first, const string& dropped = "",
                 const string& toward = "1,2,3", const string& away = "1,2,3") {
  return ",{'kind':'reduction','known':[" + known + "],'first':[" + first + "],'dropped':[" +
         dropped + "],'toward':[" + toward + "],'away':[" + away + "]}";
}

TEST(ReductionClaim, MergesOnlyEndComponentsAndDropsOnlyWhatIsNotOptimal) {
  const string model = model_json("0 2, 5 3 | 0 1, 2 3 | 0 3", asks("until", "min", "3"));
  const string values = values_claim("2 2 0", "1,2,1", "", "'ranks':[3,2,1]");
  holds(model, values + reduction("3", "1,1,3") + ",{'kind':'solution','v':<2>,'policy':[2]}");
  holds(model, values + reduction("3", "1,1,3", "2") + ",{'kind':'solution','v':<2>,'policy':[1]}");
  forged(model, values + reduction("3", "1,2,3") + ",{'kind':'hidden-k','p':<1 1>}", "claim 3");
  forged(model, reduction("3", "1,1,3").substr(1), "needs an earlier claim");
  forged(model, values + reduction("3", "1,1,3") + reduction("3", "1,1,3"), "an earlier reduction");
  forged(with(model, "'sense'", "'opponents':[3],'sense'"), values + reduction("3", "1,1,3"),
         "is a game");
  forged(model, values + reduction("", "1,1,3"), "must be known");
  forged(model, values + reduction("2,3", "1,2,3"), "state 2 is not known to be");
  forged(model, values + reduction("3", "1,1,3", "4"), "is dropped, but may be optimal");
  forged(model, values + reduction("3", "1,1,3", "", "1,1,1"), "not shown to share");
  forged(model, values + reduction("3", "1,1,3", "", "1,2,3", "1,1,1"), "not shown to share");
  forged(model, values + reduction("3", "2,1,3"), "not shown to share");
  forged(with(model, "'numbers':['0'", "'numbers':['1'"),
         values_claim("3 2 0", "1,2,1", "", "'ranks':[3,2,1]") + reduction("3", "1,1,3"),
         "not shown to share");
  forged(model_json(kIdle, asks("reach", "min", "2")),
         values_claim("0 1 0", "1,1,1") + reduction("2,3", "1,2,3"),
         "to idle in state 1 may be optimal");
}

}  // namespace
}  // namespace zform::testing
