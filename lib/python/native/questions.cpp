#include "python/native/questions.hpp"

#include <sstream>
#include <string>
#include <utility>

#include "python/native/arrays.hpp"
#include "python/native/fields.hpp"
#include "python/native/results.hpp"
#include "python/native/task.hpp"

namespace zform::python {
namespace {

using Claim = std::vector<mpq_class>;

// Starts `question(problem, options)` about the subject of a model.
template <class Question>
Started ask(const Handle& model, const Options& options, Question question) {
  const auto compute = [model, question](const Options& asked) {
    const Problem problem = subject_of(model);
    return About<decltype(question(problem, asked))>{problem, question(problem, asked)};
  };
  return start(options, compute, [](auto found) { return published(std::move(found)); });
}

template <class Result>
auto about_matrix(Result (*question)(const Problem&, const Options&)) {
  return [question](const Handle& model, const Options& options) {
    return ask(model, options, question);
  };
}

template <class Result>
auto about_vector(Result (*question)(const Problem&, const RationalVector&, const Options&)) {
  return [question](const Handle& model, const Claim& entries, const Options& options) {
    return ask(model, options, [question, entries](const Problem& problem, const Options& asked) {
      return question(problem, RationalVector(entries), asked);
    });
  };
}

const Game* game_in(const Handle& model) {
  const auto* game = std::get_if<GameHandle>(&model);
  return game != nullptr ? game->get() : nullptr;
}

// Under an objective, the question is about the model without its end components.
template <class Result>
About<Reduced<Result>> maybe_reduced(const Handle& model, const Options& options,
                                     Result (*plain)(const Problem&, const Options&),
                                     Reduced<Result> (*reduced)(const PackedMdp&, const Objective&,
                                                                const Options&)) {
  const Game* game = game_in(model);
  if (game == nullptr || !game->objective) {
    const Problem problem = subject_of(model);
    return {problem, {plain(problem, options), {}}};
  }
  Reduced<Result> result = reduced(game->mdp, *game->objective, options);
  return {result.reduction.problem.value_or(Problem{game->mdp.transitions()}), std::move(result)};
}

Started ask_lp(const Handle& model, const Options& options) {
  return start(
      options,
      [model](const Options& asked) {
        return maybe_reduced<LpResult>(model, asked, solve_lp, solve_lp);
      },
      [](auto found) { return published(std::move(found)); });
}

Started ask_equivalent_mdp(const Handle& model, const Options& options) {
  const auto compute = [model](const Options& asked) {
    auto found = maybe_reduced<EquivalentMdpResult>(model, asked, equivalent_mdp, equivalent_mdp);
    std::optional<Game> mdp;
    if (found.result) {
      std::optional<PackedMdp> names;
      if (const Game* game = game_in(model))
        names = game->objective ? reduced_names(game->mdp, found.result.reduction) : game->mdp;
      mdp.emplace(PackedMdp(to_mdp(found.result, names)));
    }
    return std::pair(std::move(found), std::move(mdp));
  };
  return start(options, compute,
               [](auto both) { return published(std::move(both.first), std::move(both.second)); });
}

Started ask_class(const Handle& model, const std::string& name, const Options& options) {
  const auto matrix_class = from_name<MatrixClass>(name, "the class");
  return ask(model, options, [matrix_class](const Problem& problem, const Options& asked) {
    return test_class(problem, matrix_class, asked);
  });
}

RationalMatrix matrix_from(const CompressedRows& rows) {
  RationalMatrix matrix;
  SparseColumn buffer;
  while (matrix.size() < rows.height())
    matrix.push_back(sparse_vector(rows.width, rows.row(matrix.size(), buffer)));
  return matrix;
}

Started ask_x_check(const Handle& model, const std::shared_ptr<CompressedRows>& x,
                    const Options& options) {
  return ask(model, options, [x](const Problem& problem, const Options& asked) {
    return check_x(problem, matrix_from(*x), asked);
  });
}

Started ask_solve(const ProblemHandle& problem, bool n_step, const Options& options) {
  return ask(problem, options, [n_step](const Problem& given, const Options& asked) {
    return n_step ? solve_n_step(given, asked) : solve(given, asked);
  });
}

Started ask_lcp(const LcpHandle& lcp, bool all, bool n_step, const Options& options) {
  const auto compute = [=](const Options& asked) {
    return all      ? all_solutions(*lcp, asked)
           : n_step ? solve_n_step(*lcp, asked)
                    : solve(*lcp, asked);
  };
  return start(options, compute,
               [=](LcpResult result) { return published(std::move(result), *lcp, all); });
}

Started ask_values(const GameHandle& game, const Options& options) {
  const auto compute = [game](const Options& asked) { return solve(game->mdp, asked); };
  return start(options, compute,
               [game](MdpResult result) { return published(std::move(result), game->mdp); });
}

// The claim is a policy, unless there are values.
Started ask_check(const Handle& model, const std::optional<py::list>& values, const Basis& policy,
                  const Options& options) {
  const bool of_policy = !values;
  std::vector<ExtendedRational> claim;
  for (const py::handle value : values.value_or(py::list())) claim.push_back(from_extended(value));
  if (const Game* game = game_in(model); game != nullptr && game->objective) {
    const auto compute = [=, game = *game](const Options& asked) {
      return of_policy ? check_policy(game.mdp, *game.objective, policy, asked)
                       : check_values(game.mdp, *game.objective, claim, asked);
    };
    return start(options, compute, [of_policy, mdp = game->mdp](ValuesCheckResult result) {
      return published(std::move(result), mdp, of_policy);
    });
  }

  Claim finite;
  for (const auto& [value, infinity] : claim) {
    if (infinity != 0) throw Error("solution", "an entry is infinite, as none is in this model");
    finite.push_back(value);
  }
  const auto check = [=](const auto& subject, const Options& asked) {
    return of_policy ? check_policy(subject, policy, asked)
                     : check_solution(subject, RationalVector(finite), asked);
  };
  if (std::holds_alternative<ProblemHandle>(model)) return ask(model, options, check);
  const auto compute = [model, check](const Options& asked) {
    const Game* game = game_in(model);
    return check(game != nullptr ? AnyModel(game->mdp) : AnyModel(*std::get<LcpHandle>(model)),
                 asked);
  };
  return start(options, compute,
               [](ModelCheckResult result) { return published(std::move(result)); });
}

RationalMatrix rows_in(const std::vector<Entries>& rows) {
  RationalMatrix matrix;
  matrix.reserve(rows.size());
  for (const Entries& row : rows) matrix.push_back(row.fractions());
  return matrix;
}

Started product(const std::vector<Entries>& x, const ProblemHandle& problem) {
  return start(
      {},
      [rows = rows_in(x), problem](const Options& asked) {
        return multiply(rows, problem->matrix, asked);
      },
      [](RationalMatrix matrix) { return given(std::move(matrix)); });
}

Started multiplied_out(const std::vector<Entries>& x, const Entries& scaling,
                       std::optional<std::size_t> decisive_row) {
  LpResult result;
  result.hidden_k = Verdict::yes;
  result.x = rows_in(x);
  result.scaling = scaling.fractions();
  result.decisive_row = decisive_row;
  return start(
      {}, [result](const Options&) { return optimal_x(result); },
      [](RationalMatrix matrix) { return given(std::move(matrix)); });
}

Started picture(const std::vector<Entries>& x, const ProblemHandle& problem) {
  const auto draw = [rows = rows_in(x), problem](const Options&) {
    std::ostringstream text;
    write_svg(text, problem->matrix, rows);
    return std::move(text).str();
  };
  return start({}, draw, [](std::string text) { return given(std::move(text)); });
}

Started zeros_of(const std::vector<Entries>& x, const ProblemHandle& problem) {
  const auto find = [rows = rows_in(x), problem](const Options& asked) {
    return zero_pattern(multiply(rows, problem->matrix, asked), problem->matrix);
  };
  return start({}, find, [](ZeroPattern pattern) {
    return given(std::pair(std::move(pattern.zeros), std::move(pattern.diagonal_basis)));
  });
}

}  // namespace

void bind_questions(py::module_& module) {
  module.def("ptest", about_matrix(test_p_property));
  module.def("z_form", about_matrix(z_form));
  module.def("analyze", about_matrix(analyze));
  module.def("n_step_vectors", about_matrix(n_step_vectors));
  module.def("positive_row_vector", about_matrix(positive_row_vector));
  module.def("is_n_step", about_vector(test_n_step));
  module.def("sign_preservation", about_vector(sign_preservation));
  module.def("in_class", ask_class);
  module.def("lp", ask_lp);
  module.def("equivalent_mdp", ask_equivalent_mdp);
  module.def("solve", ask_solve);
  module.def("solve_lcp", ask_lcp);
  module.def("solve_mdp", ask_values);
  module.def("check", ask_check);
  module.def("check_x", ask_x_check);
  module.def("multiply", product);
  module.def("optimal_x", multiplied_out);
  module.def("svg", picture);
  module.def("zero_pattern", zeros_of);
}

}  // namespace zform::python
