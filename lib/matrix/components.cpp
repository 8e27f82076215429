#include "matrix/components.hpp"

#include <algorithm>
#include <limits>

namespace zform::detail {

// Tarjan's algorithm, with a stack of its own because a path may hold millions of blocks.
template <class Edges>
void Components::search(const std::vector<std::uint32_t>& targets, const Edges& edges_of,
                        const std::function<void()>& interrupt) {
  constexpr std::uint32_t kPlaced = std::numeric_limits<std::uint32_t>::max();
  struct Visit {
    std::uint32_t block;
    std::uint32_t number;
    std::size_t next_entry;
    std::size_t end;
    std::size_t waiting_before;
  };
  // The least visit number that a block is known to reach; 0 before its own visit.
  std::vector<std::uint32_t> lowest(places.size());
  std::vector<Visit> path;
  std::vector<std::uint32_t> waiting;
  std::uint32_t visits = 0;
  const auto enter = [&](std::uint32_t j) {
    const IndexRange edges = edges_of(j);
    lowest[j] = ++visits;
    if (visits % 4096 == 0) interrupt();
    path.push_back({j, visits, edges.first, edges.stop, waiting.size()});
  };
  for (std::uint32_t root = 0; root < places.size(); ++root) {
    if (lowest[root] == 0) enter(root);
    while (!path.empty()) {
      Visit& visit = path.back();
      if (visit.next_entry < visit.end) {
        const std::uint32_t i = targets[visit.next_entry];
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

Components::Components(const ColumnStore& store, const std::function<void()>& interrupt,
                       const Basis* basis)
    : places(store.rows()) {
  const auto edges_of = [&](std::size_t j) {
    return basis != nullptr ? store.entries(store.block(j)[(*basis)[j]]) : store.block_entries(j);
  };
  search(store.entry_rows, edges_of, interrupt);
}

Components::Components(const Graph& graph, const std::function<void()>& interrupt)
    : places(graph.starts.size() - 1) {
  const auto edges_of = [&](std::size_t j) {
    return IndexRange{graph.starts[j], graph.starts[j + 1]};
  };
  search(graph.targets, edges_of, interrupt);
}

static Graph graph_of(const ColumnStore& store, const std::vector<bool>& usable) {
  Graph graph;
  graph.starts.reserve(store.rows() + 1);
  graph.targets.reserve(store.entry_rows.size());
  for (std::size_t j = 0; j < store.rows(); ++j) {
    for (const std::size_t c : store.block(j)) {
      if (!usable[c]) continue;
      for (const std::size_t e : store.entries(c)) {
        if (store.entry_rows[e] != j) graph.targets.push_back(store.entry_rows[e]);
      }
    }
    graph.starts.push_back(graph.targets.size());
  }
  return graph;
}

Components::Components(const ColumnStore& store, const std::function<void()>& interrupt,
                       const std::vector<bool>& usable)
    : Components(graph_of(store, usable), interrupt) {}

}  // namespace zform::detail
