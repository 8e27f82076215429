// Reading a large file costs more in first touches of memory than in parsing. Huge pages spare most
// of those faults, but many systems hand them out only on request.
#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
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

/// Appends a default item. A vector that grows by itself copies items that hold an mpq_class,
/// whose move may throw, so they are moved here. `likely` is the size that the list may reach.
template <typename List>
auto& append_in_place(List& list, std::size_t likely) {
  if (list.size() == list.capacity()) {
    List larger;
    larger.reserve(std::max(likely, 2 * list.size() + 1));
    std::move(list.begin(), list.end(), std::back_inserter(larger));
    list.swap(larger);
  }
  return list.emplace_back();
}

}  // namespace zform::detail
