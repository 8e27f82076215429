// A host may end a thread or fork from within a callback, and may ask from very many threads.
#include <cblas.h>
#include <gmock/gmock.h>
#include <pthread.h>

#include <atomic>
#include <latch>
#include <thread>

#include "host/child.hpp"
#include "host/questions.hpp"
#include "runtime/context.hpp"
#include "support/folder.hpp"
#include "support/sanitizers.hpp"

namespace zform::testing {
namespace {

// Python ends a daemon thread so, when it asks for the interpreter at exit.
TEST(HostsThreads, TheCallerMayBeEndedInACallback) {
  const Problem problem = generate({"hidden", 30});
  const Folder folder;
  for (const unsigned threads : {1U, 3U}) {
    bool returned = false;
    std::thread([&] {
      const pthread_t caller = pthread_self();
      const auto end_caller = [caller](const Progress&) {
        if (pthread_equal(pthread_self(), caller) != 0) pthread_exit(nullptr);
      };
      // Its own thread computes a first task in any case.
      z_form(problem, {.threads = threads,
                       .on_progress = end_caller,
                       .checkpoint = folder / std::to_string(threads),
                       .distribute = [](TaskBatch& batch) { batch.compute(0); }});
      returned = true;
    }).join();
    EXPECT_FALSE(returned);
  }
  EXPECT_EQ(z_form(problem).found, Verdict::yes);
}

TEST(HostsThreads, AnyThreadOfALoopMayBeEnded) {
  for (const bool end_caller : {true, false}) {
    std::string ending = "unwound";
    std::thread([&] {
      const Options options{.threads = 2};
      const detail::Context context(options);
      const std::thread::id caller = std::this_thread::get_id();
      std::latch both(2);
      try {
        context.parallel_for(2, [&](std::size_t) {
          both.arrive_and_wait();
          if ((std::this_thread::get_id() == caller) == end_caller) pthread_exit(nullptr);
        });
        ending = "returned";
      } catch (const detail::Undecided& undecided) {
        ending = undecided.what();
      }
    }).join();
    EXPECT_THAT(ending, ::testing::HasSubstr(end_caller ? "unwound" : "was ended"));
  }
}

TEST(HostsThreads, AForkedChildGetsItsBlasThreadsBack) {
  const int before = openblas_get_num_threads();
  openblas_set_num_threads(3);
  const int asked = openblas_get_num_threads();
  const Problem problem = generate({"hidden", 30});
  int status = -1;
  const auto fork_once = [&](const Progress&) {
    if (status != -1) return;
    EXPECT_EQ(openblas_get_num_threads(), 1);
    status = status_of_child([&] {
      const bool restored = openblas_get_num_threads() == asked;
      const bool answers = solve(problem, {.threads = 1}).ending == Ending::solved;
      return restored && answers && openblas_get_num_threads() == asked ? 0 : 1;
    });
  };
  // A sanitizer's allocator may stay locked in the child of a process with other threads at work.
  z_form(problem, {.threads = kSanitized ? 1U : 2U, .on_progress = fork_once});
  EXPECT_EQ(status, 0);
  EXPECT_EQ(openblas_get_num_threads(), asked);
  openblas_set_num_threads(before);
}

TEST(HostsThreads, FewerAreInBlasAtOnceThanItHasPlacesFor) {
  constexpr int kCallers = 200;
  std::atomic<int> inside = 0;
  std::atomic<int> most = 0;
  std::latch start(kCallers);
  {
    std::vector<std::jthread> callers(kCallers);
    for (std::jthread& caller : callers) {
      caller = std::jthread([&] {
        const detail::SerialBlas blas;
        start.arrive_and_wait();
        const detail::BlasCall call;
        const int now = ++inside;
        for (int seen = most; seen < now && !most.compare_exchange_weak(seen, now);) {
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
        --inside;
      });
    }
  }
  EXPECT_LE(most, 64);
}

}  // namespace
}  // namespace zform::testing
