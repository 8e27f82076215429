// Races on purpose, on the library's own threads. CI fails unless ThreadSanitizer reports it.
#include <cstdio>
#include <latch>

#include "runtime/context.hpp"

int main() {
  const zform::Options options{.threads = 2};
  std::latch both_here(2);
  volatile long unguarded = 0;
  zform::detail::Context(options).parallel_for(2, [&](std::size_t) {
    both_here.arrive_and_wait();
    for (int i = 0; i < 100000; ++i) unguarded = unguarded + 1;
  });
  std::printf("%ld\n", static_cast<long>(unguarded));
}
