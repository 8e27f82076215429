// The three kinds of model that the package holds. A square LCP is a vertical one with blocks of 1.
#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <variant>

#include "python/native/numbers.hpp"
#include "zform/models.hpp"
#include "zform/objective.hpp"

namespace zform::python {

struct Game {
  explicit Game(PackedMdp model) : mdp(std::move(model)), objective(objective_in_force(mdp)) {}

  PackedMdp mdp;
  std::optional<Objective> objective;
};

/// None of them is ever changed, so that tasks can share them.
using LcpHandle = std::shared_ptr<VerticalLcp>;
using GameHandle = std::shared_ptr<Game>;
using ProblemHandle = std::shared_ptr<Problem>;
using Handle = std::variant<ProblemHandle, LcpHandle, GameHandle>;

/// What the questions about a matrix speak of, as `Input::problem` is.
Problem subject_of(const Handle& model);

void bind_models(py::module_& module);

}  // namespace zform::python
