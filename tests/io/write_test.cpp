// What is written is read back as it was, or the writer has said why not.
#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <sstream>

#include "support/brute_force.hpp"
#include "support/matrices.hpp"
#include "support/refusal.hpp"
#include "zform/families.hpp"
#include "zform/io.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

// Seeded, so that every run tries the same cases. A failing one is shrunk.
void check(int count, const std::function<void()>& property) {
  rc::detail::TestParams parameters;
  parameters.seed = 1;
  parameters.maxSuccess = cases(count);
  const auto result = rc::detail::checkTestable([&property] { property(); },
                                                rc::detail::TestMetadata(), parameters);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

std::size_t pick(std::size_t least, std::size_t most) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(least, most + 1));
}

// Of one word or of several, and with a finite decimal if that is asked.
mpq_class any_number(bool decimal) {
  mpq_class value(*rc::gen::arbitrary<long>());
  if (pick(0, 3) == 0) value *= *rc::gen::arbitrary<long>();
  for (std::size_t k = pick(0, 1) * pick(0, 40); k > 0; --k) value /= k % 3 == 0 ? 2 : 10;
  return decimal ? value : mpq_class(value / pick(1, 7));
}

Problem any_problem(bool decimal) {
  const bool large = pick(0, 9) == 0;
  std::vector<std::size_t> blocks(large ? 30 : pick(1, 4));
  std::vector<SparseColumn> columns;
  for (std::size_t& size : blocks) {
    size = pick(1, 3);
    for (std::size_t k = 0; k < size; ++k) {
      SparseColumn& column = columns.emplace_back();
      for (std::size_t e = pick(0, 3); e > 0; --e)
        column.push_back({pick(0, blocks.size() - 1), any_number(decimal)});
    }
  }
  Problem problem{BlockMatrix::from_columns(blocks, columns)};
  if (pick(0, 1) == 1) {
    while (problem.costs.size() < columns.size()) problem.costs.push_back(any_number(false));
    problem.reversed.resize(blocks.size());
    problem.reversed[pick(0, blocks.size() - 1)] = true;
  }
  return problem;
}

Mdp any_mdp(bool decimal) {
  Mdp mdp{std::vector<State>(pick(1, 4)), mpq_class(pick(0, 9)) / (decimal ? 10 : 11),
          pick(0, 1) == 0 ? Sense::reward : Sense::cost};
  const std::size_t actions = pick(1, 3);
  for (std::size_t s = 0; s < mdp.states.size(); ++s) {
    State& state = mdp.states[s];
    state.name = std::to_string(s).insert(0, "room-");
    state.opponent = !decimal && pick(0, 3) == 0;
    for (std::size_t k = decimal ? actions : pick(1, 3); k > 0; --k) {
      Action action{any_number(decimal), {}, std::to_string(k).insert(0, "go")};
      mpq_class left = 1;
      for (std::size_t t = pick(0, mdp.states.size() - 1); left > 0; ++t) {
        const mpq_class share = mpq_class(pick(1, 8)) / (decimal ? 8 : 7);
        action.transitions.push_back(
            {t, t + 1 == mdp.states.size() ? left : std::min(left, share)});
        left -= action.transitions.back().value;
      }
      state.actions.push_back(action);
    }
  }
  return mdp;
}

struct Trip {
  std::vector<std::string> warnings;
  Input input;
};

Trip trip(const Problem& problem, Format format) {
  std::stringstream file;
  return {write_problem(file, problem, format), read_stream(file)};
}

Trip trip(const Mdp& mdp, Format format) {
  std::stringstream file;
  return {write_mdp(file, mdp, format), read_stream(file)};
}

TEST(RoundTrip, BlkIsExact) {
  check(200, [] {
    const Problem problem = any_problem(false);
    RC_ASSERT(static_cast<bool>(trip(problem, Format::blk).input.problem == problem));
  });
}

TEST(RoundTrip, MatrixMarketIsExactOrSaysSo) {
  check(200, [] {
    const bool decimal = pick(0, 1) == 0;
    const Problem problem = any_problem(decimal);
    const Trip back = trip(problem, Format::matrix_market);
    RC_ASSERT(back.warnings.empty() == (back.input.problem == problem));
    RC_ASSERT(back.warnings.empty() || !decimal);
    for (std::size_t c = 0; c < problem.matrix.columns(); ++c) {
      for (const Entry& entry : problem.matrix.column(c)) {
        const mpq_class error = abs(back.input.problem.matrix.at(entry.row, c) / entry.value - 1);
        RC_ASSERT(error.get_d() < 1e-19);
      }
    }
  });
}

TEST(RoundTrip, DrnIsExact) {
  check(200, [] {
    const Mdp mdp = any_mdp(false);
    RC_ASSERT(static_cast<bool>(trip(mdp, Format::drn).input.mdp == mdp));
  });
}

TEST(RoundTrip, CassandraIsExactForDecimals) {
  check(200, [] {
    const Mdp mdp = any_mdp(true);
    const Trip back = trip(mdp, Format::cassandra);
    RC_ASSERT(back.warnings.empty());
    RC_ASSERT(static_cast<bool>(back.input.mdp == mdp));
  });
}

TEST(RoundTrip, FamiliesComeBack) {
  for (const Family& family : families()) {
    const Instance instance{std::string(family.name), 70};
    std::stringstream file;
    write_instance(file, instance);
    EXPECT_TRUE(read_stream(file).problem == generate(instance)) << family.name;
  }
}

TEST(Streams, MayBeSetToThrow) {
  std::istringstream in("2 1\n1 2\n");
  in.exceptions(std::ios::failbit | std::ios::badbit);
  EXPECT_EQ(read_stream(in).problem.matrix, BlockMatrix::from_square({{2, 1}, {1, 2}}));
}

TEST(Writers, SayWhatTheyChange) {
  Mdp mdp = forest_mdp(3);
  mdp.states[0].actions.pop_back();
  mdp.states[1].name = std::string("young wood");
  const Trip padded = trip(mdp, Format::cassandra);
  EXPECT_THAT(padded.warnings,
              ElementsAre(HasSubstr("names of the states"), HasSubstr("repeat their last")));
  EXPECT_EQ(brute_solution(padded.input.problem), brute_solution(to_problem(mdp)));
  EXPECT_THAT(trip(mdp, Format::drn).warnings, ElementsAre(HasSubstr("underscores")));

  // Twenty digits would round this discount to 1.
  const mpq_class gap = q("1/3000000000000000000000000000000");
  const Trip rounded = trip(forest_mdp(2, 1 - gap), Format::cassandra);
  EXPECT_THAT(rounded.warnings, ElementsAre(HasSubstr("one number is rounded")));
  EXPECT_NEAR(mpq_class((1 - rounded.input.mdp.value_or(Mdp{}).discount) / gap).get_d(), 1, 1e-15);

  std::ostringstream out;
  mdp.states[0].opponent = true;
  EXPECT_REFUSED(write_mdp(out, mdp, Format::cassandra), "cannot hold a game");
  EXPECT_REFUSED(write_problem(out, {example_1()}, Format::drn), "holds an MDP");
  EXPECT_REFUSED(write_problem(out, {example_1()}, Format::siconos), "only read");
  EXPECT_REFUSED(write_problem(out, {example_1(), {1}}), "costs");
  EXPECT_EQ(out.str(), "");
}

}  // namespace
}  // namespace zform::testing
