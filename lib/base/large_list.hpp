// Reading a large file costs more in first touches of memory than in parsing. Huge pages spare most
// of those faults, but many systems hand them out only on request.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>

namespace zform::detail {

/// Reserves room in a vector or string, on huge pages where there are any.
template <typename List>
void reserve_large(List& list, std::size_t count) {
  list.reserve(count);
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kPage = std::size_t{1} << 21U;
  void* start = list.data();
  std::size_t bytes = list.capacity() * sizeof(*list.data());
  if (std::align(kPage, kPage, start, bytes) != nullptr) {
    madvise(start, bytes / kPage * kPage, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace zform::detail
