#include "zform/models.hpp"

#include <gtest/gtest.h>
#include <zlib.h>

#include <sstream>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "zform/families.hpp"

namespace zform::testing {
namespace {

RationalVector brute_v(const Problem& problem) {
  return RationalVector(brute_solution(problem).value_or(Numbers{}));
}

Numbers values_of(const Mdp& mdp) {
  return state_values(mdp, brute_v(to_problem(mdp))).entries();
}

Numbers z_of(const Lcp& lcp) {
  return lcp_solution(lcp, brute_v(to_problem(lcp))).z.entries();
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
  EXPECT_REFUSED(to_problem(model(q("1000000/1000004"), over, 0)), "--normalize");
  EXPECT_REFUSED(to_problem(model(1, over, q("1/1000000"))), "--normalize");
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

TEST(Lcp, IsSolvedByRowsOfM) {
  EXPECT_EQ(z_of(Lcp::from_rows({{1}}, {q("-49/5")})), Numbers{q("49/5")});
  EXPECT_EQ(z_of(Lcp::from_rows({{5, -1}, {-1, 6}}, {-2, -2})), (Numbers{q("14/29"), q("12/29")}));
  const Lcp lcp = Lcp::from_rows({{1, 2}, {0, 1}}, {-1, -1});
  const LcpSolution solution = lcp_solution(lcp, brute_v(to_problem(lcp)));
  EXPECT_EQ(solution.z.entries(), (Numbers{0, 1}));
  EXPECT_EQ(solution.w.entries(), (Numbers{1, 0}));
}

TEST(Lcp, BadShapesAreNamed) {
  EXPECT_REFUSED(Lcp::from_rows({{1, 2}}, {1}), "row 1");
  EXPECT_REFUSED(Lcp::from_rows({{1}}, {1, 2}), "q: it has 2 entries");
  EXPECT_REFUSED(to_problem(Lcp{}), "no column");
  EXPECT_REFUSED(to_problem(Lcp{{{{1, 1}}}, {1}}), "row index 1");
  EXPECT_REFUSED(VerticalLcp::from_rows({3}, {{1}, {2}}, {1, 2}), "q");
  EXPECT_REFUSED(lcp_solution(Lcp::from_rows({{1}}, {1}), RationalVector()), "v: it has 0");
}

void expect_complementary(const VerticalLcp& lcp, const LcpSolution& solution) {
  for (std::size_t j = 0, i = 0; j < lcp.block_sizes.size(); ++j) {
    mpq_class least = solution.z[j];
    for (std::size_t k = 0; k < lcp.block_sizes[j]; ++k) least = std::min(least, solution.w[i++]);
    EXPECT_EQ(least, 0);
  }
}

TEST(Reduction, GoesThereAndBack) {
  Random random(1);
  int tried = 0;
  for (int i = 0; i < cases(300); ++i) {
    Problem problem{random_matrix(random)};
    if (!brute_p_property(problem.matrix)) continue;
    ++tried;
    while (problem.costs.size() < problem.matrix.columns())
      problem.costs.emplace_back(between(random, -3, 3));
    while (i % 2 == 0 && problem.reversed.size() < problem.matrix.rows()) {
      problem.reversed.push_back(between(random, 0, 1) == 1);
    }
    const VerticalLcp lcp = to_vertical_lcp(problem);
    const LcpSolution solution = lcp_solution(lcp, brute_v(to_problem(lcp)));
    expect_complementary(lcp, solution);
    EXPECT_EQ(from_vertical_lcp(problem, solution.z), brute_v(problem));
  }
  EXPECT_GT(tried, cases(100));
}

TEST(Reduction, NeedsCostsAndARegularBasis) {
  const Problem singular{BlockMatrix::from_square({{0}}), {1, 1}};
  EXPECT_REFUSED(to_vertical_lcp({example_1()}), "costs");
  EXPECT_REFUSED(to_vertical_lcp(singular), "singular");
  EXPECT_REFUSED(from_vertical_lcp(singular, RationalVector(Numbers{1})), "singular");
  EXPECT_REFUSED(from_vertical_lcp(singular, RationalVector()), "z: it has 0");
}

// The checksums are those of an independent implementation in Python.
TEST(Families, RandomOnesKeepTheirBytes) {
  const std::vector<std::pair<Instance, unsigned long>> known{
      {{"mdp", 7, 3, 5}, 3506468322},       {{"hidden", 70, 3, 9}, 167260561},
      {{"skew", 9, 4, 2}, 2430530608},      {{"scaled", 11}, 640191875},
      {{"sparse", 300, 4, 77}, 2762896878}, {{"sparse", 2}, 1799031330}};
  for (const auto& [instance, checksum] : known) {
    std::ostringstream out;
    write_instance(out, instance);
    const std::string text = out.str();
    EXPECT_EQ(crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size()), checksum)
        << instance.family;
  }
}

TEST(Families, HaveTheirKnownAnswers) {
  EXPECT_EQ(z_of(generate_lcp({"murty", 4})), (Numbers{0, 0, 0, 1}));
  EXPECT_EQ(brute_d(generate({"murty", 4}).matrix), q("1/15"));
  EXPECT_EQ(z_of(generate_lcp({"murty-lemke", 4})), (Numbers{16, 0, 0, 0}));
  EXPECT_EQ(z_of(generate_lcp({"fathi", 4})), (Numbers{1, 0, 0, 0}));
  EXPECT_EQ(brute_d(generate({"fathi", 3}).matrix), q("1/79"));
  EXPECT_EQ(generate_lcp({"cyclic", 3}),
            Lcp::from_rows({{1, 2, 0}, {0, 1, 2}, {2, 0, 1}}, {-1, -1, -1}));
  EXPECT_EQ(z_of(generate_lcp({"cyclic", 5})), Numbers(5, q("1/3")));
  EXPECT_EQ(brute_determinant(generate({"cyclic", 4}).matrix, Basis(4, 1)), -15);
  for (const std::size_t order : {3, 4, 5, 6}) {
    EXPECT_TRUE(brute_p_property(generate({"gharbia-gilbert", order}).matrix));
  }
  EXPECT_EQ(generate_lcp({"gharbia-gilbert", 4}).columns[3],
            (SparseColumn{{0, {4, 3}}, {1, {1, 2}}, {3, 1}}));
  // The optimum of the cube is x = 5ⁿe_n, so only the last constraint has a price.
  EXPECT_EQ(brute_v(generate({"klee-minty", 4})).entries(), (Numbers{0, 0, 0, -1}));
}

TEST(Families, RefuseWhatTheyCannotMake) {
  for (const Family& family : families()) {
    const std::string name(family.name);
    EXPECT_EQ(generate({name, 5}).matrix.rows(), 5U);
    EXPECT_REFUSED(generate({name, 0}), "at least");
    EXPECT_REFUSED(generate({name, 1000000000000}), "memory");
  }
  EXPECT_REFUSED(generate({"mdp", 2, 0}), "at least one column");
  EXPECT_REFUSED(generate({"nonesuch", 2}), "choose from mdp, hidden");
  EXPECT_REFUSED(generate_lcp({"forest", 2}), "no family of LCPs");
}

}  // namespace
}  // namespace zform::testing
