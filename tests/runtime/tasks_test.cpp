// Checkpoints and shared batches, on tasks that record when they are done.
#include "runtime/tasks.hpp"

#include <gmock/gmock.h>

#include <set>

#include "support/folder.hpp"
#include "zform/error.hpp"
#include "zform/tasks.hpp"

namespace zform::testing {
namespace {

using ::testing::ElementsAre;

class Tasks : public ::testing::Test {
 protected:
  Folder folder;

  // Runs six tasks on one thread, and returns those that were computed rather than loaded.
  std::vector<std::size_t> computed(Options options, const Rows& square = {{1}}) {
    options.threads = 1;
    std::vector<std::size_t> log;
    const auto text = [](std::size_t task) { return "a result\nof " + std::to_string(task); };
    const auto compute = [&](std::size_t task) {
      if (task == failing) throw detail::Undecided("stopped");
      log.push_back(task);
      return !settling.contains(task);
    };
    const auto load = [&](std::size_t task, std::string_view result) {
      EXPECT_EQ(result, text(task));
      return !settling.contains(task);
    };
    detail::run_tasks(detail::Context(options), BlockMatrix::from_square(square),
                      {"step", 6, compute, text, load});
    return log;
  }

  std::optional<std::size_t> failing;
  std::set<std::size_t> settling;
};

TEST_F(Tasks, AStoppedRunKeepsAllThatItFinished) {
  const Options options{.checkpoint = folder / "kept"};
  failing = 4;
  EXPECT_THROW(computed(options), detail::Undecided);
  failing.reset();
  EXPECT_THAT(computed(options), ElementsAre(4, 5));
  EXPECT_THAT(computed(options), ElementsAre());
  EXPECT_EQ(computed(options, {{2}}).size(), 6U);
}

TEST_F(Tasks, TheFirstTaskToSettleTheQuestionIsAlwaysFound) {
  settling = {2, 4};
  const auto finish_a_later_one = [](TaskBatch& batch) {
    batch.accept(4, "a result\nof 4");
    EXPECT_FALSE(batch.complete());
  };
  EXPECT_THAT(computed({.distribute = finish_a_later_one}), ElementsAre(0, 1, 2));
}

TEST_F(Tasks, WhatADistributorLeavesIsDoneAfterwards) {
  const auto distribute = [](TaskBatch& batch) {
    batch.accept(1, "a result\nof 1");
    EXPECT_EQ(batch.next(), 0U);
    EXPECT_EQ(batch.next(), 2U);
    batch.compute(2);
    EXPECT_EQ(batch.result(2), "a result\nof 2");
    EXPECT_THROW((void)batch.result(0), Error);
    EXPECT_THROW(batch.compute(6), Error);
  };
  EXPECT_THAT(computed({.distribute = distribute}), ElementsAre(2, 0, 3, 4, 5));
}

}  // namespace
}  // namespace zform::testing
