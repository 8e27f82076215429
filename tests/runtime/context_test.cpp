// The loops that share a question's threads.
#include "runtime/context.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <latch>
#include <thread>
#include <vector>

namespace zform::detail {
namespace {

bool visits_each_once(const Context& context, std::size_t count) {
  std::vector<int> visits(count);
  context.parallel_for(count, [&](std::size_t i) { ++visits[i]; });
  return visits == std::vector<int>(count, 1);
}

TEST(ParallelFor, RunsOnAllThreadsAtOnceEveryTime) {
  const Options options{.threads = 4};
  const Context context(options);
  for (int round = 0; round < 20; ++round) {
    std::latch all_here(4);
    context.parallel_for(4, [&](std::size_t) { all_here.arrive_and_wait(); });
    EXPECT_TRUE(all_here.try_wait());
  }
}

TEST(ParallelFor, ServesSeveralCallers) {
  const Options options{.threads = 3};
  const Context context(options);
  std::vector<std::jthread> callers(3);
  for (std::jthread& caller : callers) {
    caller = std::jthread([&] {
      for (std::size_t count = 0; count < 300; ++count)
        EXPECT_TRUE(visits_each_once(context, count));
    });
  }
}

TEST(ParallelFor, Nests) {
  const Options options{.threads = 3};
  const Context context(options);
  context.parallel_for(9, [&](std::size_t i) { EXPECT_TRUE(visits_each_once(context, i)); });
}

TEST(ParallelFor, RethrowsOnceNoBodyIsRunningAndStaysUsable) {
  const Options options{.threads = 3};
  const Context context(options);
  for (std::size_t failing = 0; failing < 50; ++failing) {
    std::atomic<int> running = 0;
    const auto body = [&](std::size_t i) {
      if (i == failing) throw Undecided("stop");
      ++running;
      std::this_thread::yield();
      --running;
    };
    EXPECT_THROW(context.parallel_for(50, body), Undecided);
    EXPECT_EQ(running, 0);
    EXPECT_TRUE(visits_each_once(context, 50));
  }
}

}  // namespace
}  // namespace zform::detail
