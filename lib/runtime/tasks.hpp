// Long steps that fall into independent tasks: the rows of X̄ and the subtrees of the enumeration.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "runtime/context.hpp"
#include "zform/problem.hpp"

namespace zform::detail {

/// The functions keep their results where the caller likes, and may run at once for distinct tasks.
struct TaskSet {
  /// Shown as progress. With the matrix, the count and the variant, it determines every task.
  std::string name;
  std::size_t count = 0;
  /// Does a task. False means that its result settles the question, and no later one need start.
  std::function<bool(std::size_t)> compute;
  /// The result of a finished task as text.
  std::function<std::string(std::size_t)> save;
  /// Takes such a text in place of doing the task, and returns what `compute` did.
  std::function<bool(std::size_t, std::string_view)> load;
  /// Whatever else the tasks or their texts depend on.
  std::string variant = {};
};

/// Returns once every task is computed or loaded, up to the first that returns false. It honours
/// the options `checkpoint` and `distribute`, for which it must run on the question's own thread.
void run_tasks(const Context& context, const BlockMatrix& subject, const TaskSet& tasks);

}  // namespace zform::detail
