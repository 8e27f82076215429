// The strongly connected components of a block matrix, where block j leads to each row i in which
// one of its columns is not zero.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "matrix/column_store.hpp"

namespace zform::detail {

/// Node j has an edge to each of the `targets` from starts[j] up to starts[j + 1].
struct Graph {
  std::vector<std::size_t> starts{0};
  std::vector<std::uint32_t> targets;
};

/// A component's columns are zero in the rows of all later components.
struct Components {
  /// Takes linear time. If a basis is given, only its columns count. `interrupt` is called now
  /// and then, and may throw.
  Components(const ColumnStore& store, const std::function<void()>& interrupt,
             const Basis* basis = nullptr);
  /// Only the `usable` columns count.
  Components(const ColumnStore& store, const std::function<void()>& interrupt,
             const std::vector<bool>& usable);
  Components(const Graph& graph, const std::function<void()>& interrupt);

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
  [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t k) const {
    return {order.data() + starts[k], order.data() + starts[k + 1]};
  }

  /// The blocks, component after component. Within one, they are in the order in which a
  /// depth-first search left them, so that most edges lead to earlier blocks there too.
  std::vector<std::uint32_t> order;
  /// The place of each block in `order`.
  std::vector<std::uint32_t> places;
  std::vector<std::size_t> starts{0};

 private:
  template <class Edges>
  void search(const std::vector<std::uint32_t>& targets, const Edges& edges_of,
              const std::function<void()>& interrupt);
};

}  // namespace zform::detail
