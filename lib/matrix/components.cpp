#include "matrix/components.hpp"

#include <algorithm>
#include <limits>

namespace zform::detail {

// Tarjan's algorithm, with a stack of its own because a path may hold millions of blocks.
Components::Components(const ColumnStore& store, const std::function<void()>& interrupt,
                       const Basis* basis)
    : places(store.rows()) {
  constexpr std::uint32_t kPlaced = std::numeric_limits<std::uint32_t>::max();
  struct Visit {
    std::uint32_t block;
    std::uint32_t number;
    std::size_t next_entry;
    std::size_t end;
    std::size_t waiting_before;
  };
  // The least visit number that a block is known to reach; 0 before its own visit.
  std::vector<std::uint32_t> lowest(store.rows());
  std::vector<Visit> path;
  std::vector<std::uint32_t> waiting;
  std::uint32_t visits = 0;
  const auto enter = [&](std::uint32_t j) {
    const IndexRange edges =
        basis != nullptr ? store.entries(store.block(j)[(*basis)[j]]) : store.block_entries(j);
    lowest[j] = ++visits;
    if (visits % 4096 == 0) interrupt();
    path.push_back({j, visits, edges.first, edges.stop, waiting.size()});
  };
  for (std::uint32_t root = 0; root < store.rows(); ++root) {
    if (lowest[root] == 0) enter(root);
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.next_entry < visit.end) {
        const std::uint32_t i = store.entry_rows[visit.next_entry];
        if (lowest[i] == 0) {
          enter(i);
        } else {
          lowest[visit.block] = std::min(lowest[visit.block], lowest[i]);
          ++visit.next_entry;
        }
        continue;
      }
      waiting.push_back(visit.block);
      if (lowest[visit.block] == visit.number) {
        for (std::size_t k = visit.waiting_before; k < waiting.size(); ++k) {
          lowest[waiting[k]] = kPlaced;
          places[waiting[k]] = static_cast<std::uint32_t>(order.size());
          order.push_back(waiting[k]);
        }
        waiting.resize(visit.waiting_before);
        starts.push_back(order.size());
      }
      path.pop_back();
    }
  }
}

}  // namespace zform::detail
