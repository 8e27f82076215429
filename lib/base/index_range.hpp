// A run of indices to loop over, as in `for (const std::size_t c : store.block(j))`. The standard
// iota_view would serve, but Clang 14 cannot compile it.
#pragma once

#include <cstddef>

namespace zform::detail {

/// The indices from `first` up to, but not including, `stop`.
struct IndexRange {
  struct Iterator {
    std::size_t operator*() const { return index; }
    void operator++() { ++index; }
    bool operator==(const Iterator&) const = default;

    std::size_t index;
  };

  [[nodiscard]] Iterator begin() const { return {first}; }
  [[nodiscard]] Iterator end() const { return {stop}; }
  [[nodiscard]] std::size_t size() const { return stop - first; }
  [[nodiscard]] std::size_t last() const { return stop - 1; }
  [[nodiscard]] std::size_t operator[](std::size_t position) const { return first + position; }
  [[nodiscard]] std::size_t position(std::size_t index) const { return index - first; }

  std::size_t first;
  std::size_t stop;
};

}  // namespace zform::detail
