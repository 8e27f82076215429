#include "python/native/models.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <tuple>
#include <utility>

#include "python/native/arrays.hpp"
#include "python/native/fields.hpp"
#include "python/native/task.hpp"

namespace zform::python {
namespace {

using Sizes = std::vector<std::size_t>;
using Columns = std::vector<SparseColumn>;
using Fractions = std::vector<mpq_class>;
using RowsHandle = std::shared_ptr<CompressedRows>;
using NumbersHandle = std::shared_ptr<Numbers>;

template <class Build>
Started start_building(Build build) {
  return start(
      {}, [build = std::move(build)](const Options&) { return build(); },
      [](auto model) { return py::cast(std::move(model)); });
}

// Without blocks the matrix is a square M.
Started make_problem(const RowsHandle& matrix, const Sizes& blocks, const NumbersHandle& costs,
                     const std::vector<bool>& reversed) {
  return start_building([=] {
    return Problem{blocks.empty() ? BlockMatrix::from_sparse_square(matrix->columns())
                                  : BlockMatrix::from_columns(blocks, matrix->columns()),
                   costs->all(), reversed};
  });
}

Started make_lcp(const RowsHandle& matrix, const Sizes& blocks, const NumbersHandle& q) {
  return start_building([=] { return VerticalLcp{blocks, matrix->columns(), q->all()}; });
}

// Matrices of one height, one above the other.
struct Stack {
  std::span<const Entry> row(std::size_t i) {
    const std::size_t height = matrices.at(0)->height();
    return matrices.at(i / height)->row(i % height, buffer);
  }

  std::vector<RowsHandle> matrices;
  SparseColumn buffer = {};
};

mpq_class expected_reward(std::span<const Entry> chances, std::span<const Entry> rewards,
                          bool rescaled) {
  if (rewards.empty()) return 0;
  std::map<std::size_t, mpq_class> chance_of;
  for (const auto& [successor, chance] : chances) chance_of[successor] += chance;
  mpq_class expected;
  for (const auto& [successor, reward] : rewards) {
    if (chance_of.contains(successor)) expected += chance_of[successor] * reward;
  }
  mpq_class sum;
  for (const Entry& entry : chances) sum += entry.value;
  return rescaled && sgn(sum) > 0 ? expected / sum : expected;
}

// The actions come state by state. Action k is row rows[k] of the stack, and is called names[k].
// Its reward is rewards[k], unless there are rewards for each transition.
struct Table {
  Stack transitions;
  Indices starts;
  Indices rows;
  Indices names;
  NumbersHandle rewards;
  Stack transition_rewards;
};

PackedMdp pack(Table& table, const mpq_class& discount, Sense sense, const Sizes& opponents,
               bool rescaled, std::optional<Objective> objective) {
  const std::size_t states = table.starts.size() - 1;
  std::vector<bool> opposed(states);
  for (const std::size_t s : opponents) opposed.at(s) = true;
  PackedMdp::Builder builder(states, discount, sense);
  for (std::size_t s = 0; s < states; ++s) {
    builder.add_state(std::to_string(s), opposed[s]);
    for (std::int64_t k = table.starts[s]; k < table.starts[s + 1]; ++k) {
      const std::span<const Entry> chances = table.transitions.row(table.rows.at(k));
      const std::string name = std::to_string(table.names.at(k));
      if (table.transition_rewards.matrices.empty()) {
        builder.add_action(table.rewards->at(k), chances, name);
      } else {
        const std::span<const Entry> rewards = table.transition_rewards.row(table.rows[k]);
        builder.add_action(expected_reward(chances, rewards, rescaled), chances, name);
      }
    }
  }
  return std::move(builder).finish(std::move(objective));
}

using PlainSet = std::pair<Sizes, std::string>;
using PlainObjective = std::tuple<std::string, PlainSet, PlainSet>;

std::optional<Objective> objective_from(const std::optional<PlainObjective>& plain) {
  if (!plain) return std::nullopt;
  const auto& [kind, target, avoid] = *plain;
  return Objective{
      from_name<Objective::Kind>(kind), {target.first, target.second}, {avoid.first, avoid.second}};
}

std::optional<PlainObjective> plain_objective(const std::optional<Objective>& objective) {
  if (!objective) return std::nullopt;
  const auto& [kind, target, avoid] = *objective;
  return PlainObjective{name_of(kind), PlainSet{target.states, target.labels},
                        PlainSet{avoid.states, avoid.labels}};
}

// It gives the model, and the warning about its sums if there is one.
Started make_game(const std::shared_ptr<Table>& table, const mpq_class& discount, bool minimize,
                  const Sizes& opponents, bool normalized,
                  const std::optional<PlainObjective>& objective) {
  return start_building([=] {
    const bool rescaled = normalized || discount == 1;
    const PackedMdp mdp = pack(*table, discount, minimize ? Sense::cost : Sense::reward, opponents,
                               rescaled, objective_from(objective));
    return std::pair(Game(rescaled ? normalize(mdp) : mdp),
                     normalized ? std::nullopt : warning_of_sums(mdp, rescaled));
  });
}

Columns columns_of(const BlockMatrix& a) {
  Columns columns;
  while (columns.size() < a.columns()) columns.push_back(a.column(columns.size()));
  return columns;
}

py::object matrix_of(const Columns& columns, std::size_t height) {
  Columns rows(height);
  for (std::size_t j = 0; j < columns.size(); ++j) {
    for (const auto& [i, value] : columns[j]) rows[i].push_back({j, value});
  }
  RationalMatrix matrix;
  for (const SparseColumn& row : rows) matrix.push_back(sparse_vector(columns.size(), row));
  return given(std::move(matrix));
}

void bind_problem(py::module_& module) {
  using Parts = std::tuple<Sizes, Columns, Fractions, std::vector<bool>>;
  py::class_<Problem, ProblemHandle>(module, "Problem")
      .def("blocks", [](const Problem& problem) { return problem.matrix.block_sizes(); })
      .def("matrix",
           [](const Problem& problem) {
             return matrix_of(columns_of(problem.matrix), problem.matrix.rows());
           })
      .def_readonly("costs", &Problem::costs)
      .def_readonly("reversed", &Problem::reversed)
      .def(py::pickle(
          [](const Problem& problem) {
            return Parts{problem.matrix.block_sizes(), columns_of(problem.matrix), problem.costs,
                         problem.reversed};
          },
          [](const Parts& parts) {
            const auto& [blocks, columns, costs, reversed] = parts;
            return Problem{BlockMatrix::from_columns(blocks, columns), costs, reversed};
          }));
}

void bind_lcp(py::module_& module) {
  using Parts = std::tuple<Sizes, Columns, Fractions>;
  py::class_<VerticalLcp, LcpHandle>(module, "Lcp")
      .def("blocks", [](const VerticalLcp& lcp) { return lcp.block_sizes; })
      .def("matrix", [](const VerticalLcp& lcp) { return matrix_of(lcp.columns, lcp.q.size()); })
      .def_readonly("q", &VerticalLcp::q)
      .def(py::pickle(
          [](const VerticalLcp& lcp) {
            return Parts{lcp.block_sizes, lcp.columns, lcp.q};
          },
          [](const Parts& parts) {
            return VerticalLcp{std::get<0>(parts), std::get<1>(parts), std::get<2>(parts)};
          }));
}

using PlainAction = std::tuple<std::string, mpq_class, SparseColumn>;
using PlainState = std::tuple<std::string, bool, std::vector<PlainAction>>;
using PlainGame =
    std::tuple<std::vector<PlainState>, mpq_class, bool, std::optional<PlainObjective>>;

std::vector<PlainState> plain_states(const Game& game) {
  std::vector<PlainState> states;
  for (const State& state : game.mdp.unpacked().states) {
    std::vector<PlainAction> actions;
    actions.reserve(state.actions.size());
    for (const auto& [reward, transitions, name] : state.actions)
      actions.emplace_back(name, reward, transitions);
    states.emplace_back(state.name, state.opponent, std::move(actions));
  }
  return states;
}

Game game_from(const PlainGame& plain) {
  const auto& [states, discount, minimize, objective] = plain;
  PackedMdp::Builder builder(states.size(), discount, minimize ? Sense::cost : Sense::reward);
  for (const auto& [state_name, opponent, actions] : states) {
    builder.add_state(state_name, opponent);
    for (const auto& [name, reward, transitions] : actions)
      builder.add_action(reward, transitions, name);
  }
  return Game(std::move(builder).finish(objective_from(objective)));
}

void bind_game(py::module_& module) {
  const auto minimize = [](const Game& game) { return game.mdp.sense() == Sense::cost; };
  py::class_<Game, GameHandle>(module, "Game")
      .def("blocks", [](const Game& game) { return game.mdp.transitions().block_sizes(); })
      .def("discount", [](const Game& game) { return game.mdp.discount(); })
      .def("minimize", minimize)
      .def("objective", [](const Game& game) { return plain_objective(game.objective); })
      .def("states", plain_states)
      .def(py::pickle(
          [minimize](const Game& game) {
            return PlainGame{plain_states(game), game.mdp.discount(), minimize(game),
                             plain_objective(game.mdp.objective())};
          },
          &game_from));
}

}  // namespace

Problem subject_of(const Handle& model) {
  if (const auto* problem = std::get_if<ProblemHandle>(&model)) return **problem;
  if (const auto* game = std::get_if<GameHandle>(&model)) return to_problem((*game)->mdp);
  const VerticalLcp& lcp = *std::get<LcpHandle>(model);
  if (lcp.block_sizes != Sizes(lcp.columns.size(), 1)) return to_problem(lcp);
  return {BlockMatrix::from_sparse_square(lcp.columns)};
}

void bind_models(py::module_& module) {
  bind_problem(module);
  bind_lcp(module);
  bind_game(module);
  const auto table_from = [](std::vector<RowsHandle> transitions, const py::buffer& starts,
                             const py::buffer& rows, const py::buffer& names, NumbersHandle rewards,
                             std::vector<RowsHandle> transition_rewards) {
    return Table{{std::move(transitions)},    copy_of<std::int64_t>(starts),
                 copy_of<std::int64_t>(rows), copy_of<std::int64_t>(names),
                 std::move(rewards),          {std::move(transition_rewards)}};
  };
  py::class_<Table, std::shared_ptr<Table>>(module, "Table").def(py::init(table_from));
  module.def("make_problem", make_problem);
  module.def("make_lcp", make_lcp);
  module.def("make_game", make_game);
}

}  // namespace zform::python
