// A host whose memory runs out. GMP keeps its own allocator here, which aborts.
#include <gmock/gmock.h>
#include <sys/resource.h>

#include <atomic>
#include <cstdlib>
#include <fstream>
#include <new>

#include "host/child.hpp"
#include "host/questions.hpp"
#include "support/sanitizers.hpp"

namespace {

// Counts down to the first allocation that fails. All later ones fail too, until it is reset.
constexpr long kNever = 1L << 60;
std::atomic<long> allocations_left = kNever;

}  // namespace

void* operator new(std::size_t size) {
  void* memory = --allocations_left < 0 ? nullptr : std::malloc(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return std::malloc(size);
}
void operator delete(void* memory) noexcept {
  std::free(memory);
}
void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace zform::testing {
namespace {

TEST(HostsMemory, NoFailedAllocationEscapesAQuestion) {
  const Options options{.threads = 2};
  for (const Question& question : all_questions()) {
    int undecided = 0;
    for (long allowed = 0;; allowed += 1 + allowed / 4) {
      allocations_left = allowed;
      const Asked asked = question(options);
      const bool failed = allocations_left.exchange(kNever) < 0;
      EXPECT_TRUE(!asked.certificate.empty() || asked.reason == "memory ran out") << asked.reason;
      undecided += asked.reason.empty() ? 0 : 1;
      if (!failed) break;
    }
    EXPECT_GT(undecided, 0);
  }
}

void leave_megabytes(rlim_t megabytes) {
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlimit limit{pages * static_cast<rlim_t>(getpagesize()) + (megabytes << 20U),
                     RLIM_INFINITY};
  setrlimit(RLIMIT_AS, &limit);
}

// Each pivot of a sparse factorisation of this one causes fill.
Problem filling_lcp(std::size_t order) {
  Lcp lcp{std::vector<SparseColumn>(order), std::vector<mpq_class>(order, -1)};
  for (std::size_t j = 0; j < order; ++j) {
    lcp.columns[j] = {{j, 7}};
    for (std::size_t k = 1; k <= 5; ++k) {
      lcp.columns[j].push_back({(j * j * k + 31 * j + k) % order, k % 2 == 0 ? 2 : -2});
    }
  }
  return to_problem(lcp);
}

TEST(HostsMemory, UnderALimitAQuestionEndsBeforeGmpAborts) {
  if (kSanitized) GTEST_SKIP() << "a sanitizer maps terabytes";
  const Problem dense = generate({"hidden", 120});
  const Problem sparse = filling_lcp(12000);
  const Options options{.proof = Proof::explicit_duals};
  for (const rlim_t megabytes : {2, 8, 20, 50}) {
    const auto ends_for_memory = [&] {
      leave_megabytes(megabytes);
      // What the heap has to spare may be enough for the first, but not for the second.
      const SolveResult solved = solve(sparse, options);
      const bool ended =
          solved.ending != Ending::undecided || solved.reason.find("memory") != std::string::npos;
      return ended && solve_lp(dense, options).reason.find("memory") != std::string::npos ? 0 : 1;
    };
    EXPECT_EQ(status_of_child(ends_for_memory), 0) << megabytes << " MB";
  }
}

}  // namespace
}  // namespace zform::testing
