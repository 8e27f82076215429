#include <gtest/gtest.h>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "support/solutions.hpp"
#include "zform/families.hpp"
#include "zform/models.hpp"

namespace zform::testing {
namespace {

Numbers values_of(const Mdp& mdp) {
  return state_values(mdp, brute_v(to_problem(mdp))).entries();
}

// Puterman's two states.
Mdp two_states(const mpq_class& discount) {
  const State first{{{5, {{0, {1, 2}}, {1, {1, 2}}}, "split"}, {10, {{1, 1}}, "move"}}, "s"};
  return {{first, {{{-1, {{1, 1}}}}}}, discount};
}

TEST(Mdp, HasThePublishedValues) {
  EXPECT_EQ(values_of(two_states({19, 20})), (Numbers{q("-60/7"), -20}));
  EXPECT_EQ(values_of(two_states({10, 11})), (Numbers{0, -11}));
  EXPECT_EQ(values_of(forest_mdp(3)), (Numbers{q("26244/1000"), q("29484/1000"), q("33484/1000")}));
}

TEST(Mdp, CostsAndOpponentsChooseTheOtherAction) {
  Mdp mdp = two_states({19, 20});
  mdp.sense = Sense::cost;
  EXPECT_EQ(values_of(mdp), (Numbers{-9, -20}));
  mdp.states[0].opponent = true;
  EXPECT_EQ(values_of(mdp), (Numbers{q("-60/7"), -20}));
  mdp.sense = Sense::reward;
  EXPECT_EQ(values_of(mdp), (Numbers{-9, -20}));
}

TEST(Mdp, RepeatedSuccessorsAddUp) {
  Mdp mdp = two_states({19, 20});
  mdp.states[0].actions[0].transitions = {{1, {2, 8}}, {0, {1, 2}}, {1, {1, 4}}};
  EXPECT_EQ(to_problem(mdp), to_problem(two_states({19, 20})));
}

TEST(Mdp, DiscountOneNeedsEveryPolicyToEnd) {
  Mdp mdp = two_states(1);
  EXPECT_REFUSED(to_problem(mdp), "never does: state s, action split; state 2, action 1");
  mdp.states[1].actions[0].reward = 0;
  EXPECT_EQ(values_of(mdp), (Numbers{10, 0}));
  mdp.states[0].actions.push_back({0, {{0, 1}, {1, 0}}, "idle"});
  EXPECT_REFUSED(to_problem(mdp), "never does: state s, action idle.");
}

TEST(Mdp, ProbabilitiesOverOneMustNotOutweighTheDiscount) {
  // States 1 and 2 earn 1 and pass `share` to each of the two, and `rest` to the absorbing state.
  const auto model = [](const mpq_class& discount, const mpq_class& share, const mpq_class& rest) {
    const State earning{{{1, {{0, share}, {1, share}, {2, rest}}}}};
    return Mdp{{earning, earning, {{{0, {{2, 1}}}}}}, discount};
  };
  const mpq_class over = q("500002/1000000");
  EXPECT_REFUSED(to_problem(model(q("999999/1000000"), over, 0)), "state 1, action 1: the prob");
  EXPECT_REFUSED(to_problem(model(q("1000000/1000004"), over, 0)), "`normalize`");
  EXPECT_REFUSED(to_problem(model(1, over, q("1/1000000"))), "`normalize`");
  EXPECT_EQ(values_of(model(1, {1, 4}, over)), (Numbers{2, 2, 0}));
  EXPECT_EQ(values_of(model(q("1000000/2000008"), over, 0)), (Numbers{2, 2, 0}));
}

TEST(Mdp, BadModelsAreNamed) {
  const auto with = [](const SparseColumn& transitions) {
    Mdp mdp = two_states({1, 2});
    mdp.states[0].actions[1].transitions = transitions;
    return to_problem(mdp);
  };
  EXPECT_REFUSED(with({{0, {1, 3}}, {1, {1, 3}}}),
                 "state s, action move: the probabilities sum to 0.6");
  EXPECT_REFUSED(with({{0, 2}, {1, -1}}), "negative");
  EXPECT_REFUSED(with({{2, 1}}), "successor index 2");
  EXPECT_REFUSED(with({{0, {999989, 1000000}}}), "not within 1e-5");
  EXPECT_EQ(with({{1, {99999, 100000}}}).matrix.at(1, 1), q("-99999/200000"));
  EXPECT_REFUSED(to_problem(two_states(2)), "between 0 and 1");
  EXPECT_REFUSED(to_problem(Mdp{}), "no state");
  EXPECT_REFUSED(to_problem(Mdp{{State{}}, 0}), "no action");
  EXPECT_REFUSED(state_values(two_states(0), RationalVector()), "2 states");
}

}  // namespace
}  // namespace zform::testing
