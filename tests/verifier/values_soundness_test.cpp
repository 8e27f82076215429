// Claims made up at random: whatever is accepted must be true by brute force.
#include "models.hpp"
#include "support/plays.hpp"
#include "zform/undiscounted.hpp"

namespace zform::testing {
namespace {

std::string random_ranks(Random& random, std::size_t states) {
  std::string text;
  for (const std::string key : {"ranks", "waits"}) {
    std::vector<std::string> ranks(states);
    for (std::string& rank : ranks)
      rank = std::to_string(between(random, 1, key == "ranks" ? 2 : 3));
    text += (text.empty() ? "'" : ",'") + key + "':" + json_list(ranks);
  }
  return text;
}

TEST(Tampering, WithValuesProvesNothingFalse) {
  Random random(1);
  int accepted = 0;
  for (int trial = 0; trial < cases(400); ++trial) {
    const Play play = small_play(random, trial, 3);
    const BrutePlay brute(play);
    if (brute.refused) continue;
    const std::string text = solve(play.mdp, play.objective).certificate.json();
    const std::string head = text.substr(0, text.find("\"claims\""));
    const auto any = [&] {
      return std::next(brute.outcomes.begin(),
                       between(random, 0, static_cast<int>(brute.outcomes.size()) - 1));
    };
    for (int forgery = 0; forgery < 60; ++forgery) {
      // The outcome of some policy, or the truth, with a few entries replaced.
      Outcomes values = forgery % 2 == 0 ? any()->second : brute.values();
      const ExtendedRational odd{0, between(random, -1, 1)};
      for (ExtendedRational& value : values) {
        if (between(random, 0, 5) == 0)
          value = odd.infinity != 0 ? odd : ExtendedRational{between(random, -1, 1)};
      }
      const Basis policy = any()->first;
      std::string positions;
      for (const std::size_t k : policy)
        positions += (positions.empty() ? "" : ",") + std::to_string(k + 1);
      const std::string claim =
          values_claim(spelled(values), positions, random_ranks(random, policy.size()),
                       random_ranks(random, policy.size()));
      const std::string forged =
          head + expand(std::string("'claims':[").append(claim).append("]}"));
      if (replay(forged, {.threads = 1}).status != Status::verified) continue;
      ++accepted;
      EXPECT_EQ(spelled(brute.secured(policy, true)), spelled(values)) << head << claim;
      EXPECT_EQ(spelled(brute.secured(policy, false)), spelled(values)) << head << claim;
    }
  }
  EXPECT_GT(accepted, cases(1000));
}

}  // namespace
}  // namespace zform::testing
