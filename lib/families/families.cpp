// The table of families, and those of them that come from the literature.
#include "zform/families.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "base/arithmetic_state.hpp"
#include "base/integers.hpp"
#include "families/random_families.hpp"
#include "matrix/column_store.hpp"
#include "runtime/memory.hpp"
#include "zform/error.hpp"

namespace zform {
namespace {

using detail::power;

template <typename Value>
Lcp dense_lcp(std::size_t n, const Value& value) {
  Lcp lcp{std::vector<SparseColumn>(n), std::vector<mpq_class>(n, -1)};
  for (std::size_t j = 0; j < n; ++j) {
    for (std::size_t i = 0; i < n; ++i) {
      if (const std::size_t entry = value(i, j)) lcp.columns[j].push_back({i, entry});
    }
  }
  return lcp;
}

// An entry of L, which has 1 on the diagonal and 2 below it.
std::size_t lower(std::size_t i, std::size_t j) {
  if (i == j) return 1;
  return i > j ? 2 : 0;
}

Lcp murty(std::size_t n) {
  return dense_lcp(n, [](std::size_t i, std::size_t j) { return lower(j, i); });
}

Lcp murty_lemke(std::size_t n) {
  Lcp lcp = dense_lcp(n, lower);
  for (std::size_t i = 0; i < n; ++i) lcp.q[i] = power(2, n - i) - power(2, n + 1);
  return lcp;
}

// M = LLᵀ.
Lcp fathi(std::size_t n) {
  return dense_lcp(
      n, [](std::size_t i, std::size_t j) { return 4 * std::min(i, j) + (i == j ? 1 : 2); });
}

// The circulant matrix with this first column.
Lcp circulant(std::size_t n, const SparseColumn& first, int q) {
  Lcp lcp{std::vector<SparseColumn>(n, first), std::vector<mpq_class>(n, q)};
  for (std::size_t j = 0; j < n; ++j) {
    SparseColumn& column = lcp.columns[j];
    for (Entry& entry : column) entry.row = (entry.row + j) % n;
    detail::merge_repeats(column);
  }
  return lcp;
}

Lcp cyclic(std::size_t n) {
  return circulant(n, {{0, 1}, {n - 1, 2}}, -1);
}

Lcp gharbia_gilbert(std::size_t n) {
  if (n % 2 == 1) return circulant(n, {{0, 1}, {1, 2}}, 1);
  return circulant(n, {{0, 1}, {1, {4, 3}}, {2, {1, 2}}}, 1);
}

// Block j is slack j, then x_j. The cube maximises, so its profits are negated.
Problem klee_minty(const Instance& instance) {
  const std::size_t n = instance.order;
  detail::ColumnStore builder;
  std::vector<mpq_class> costs;
  for (std::size_t j = 0; j < n; ++j) {
    SparseColumn column{{j, 1}};
    builder.append(column);
    costs.emplace_back(0);
    for (std::size_t i = j + 1; i < n; ++i) column.push_back({i, power(2, i - j + 1)});
    builder.append(std::move(column));
    costs.emplace_back(-power(2, n - 1 - j));
  }
  return {std::move(builder).finish(std::vector<std::size_t>(n, 2)), std::move(costs)};
}

Problem forest(const Instance& instance) {
  return to_problem(forest_mdp(instance.order));
}

struct Recipe {
  Family family;
  std::size_t least_order;
  bool any_actions;
  /// With n columns and m rows, building takes about n·(bytes[0] + bytes[1]·m + bytes[2]·m²) bytes.
  std::array<double, 3> bytes;
  Problem (*problem)(const Instance&);
  Lcp (*lcp)(std::size_t) = nullptr;
};

constexpr std::array<double, 3> kDenseWords{200, 40, 0};
constexpr std::array<double, 3> kDenseFractions{400, 150, 0};
constexpr std::array<double, 3> kSparseFractions{1000, 0, 0};

// clang-format off
constexpr std::array<Recipe, 12> kRecipes{{
    {{"mdp", "a random dense MDP with discount 9/10, cleared of denominators"},
     1, true, kDenseWords, detail::random_mdp},
    {{"hidden", "an mdp matrix behind a random integer matrix, so that no sign pattern shows"},
     1, true, kDenseWords, detail::random_hidden},
    {{"skew", "(I, M) for a positive diagonal plus a random skew-symmetric matrix"},
     1, false, kDenseWords, detail::random_skew},
    {{"scaled", "skew with rows and columns rescaled, so that M is not positive definite"},
     1, false, kDenseWords, detail::random_skew},
    {{"sparse", "a random MDP with discount 19/20 and three successors an action"},
     1, true, {300, 0, 0}, detail::random_sparse},
    {{"murty", "Murty's LCP, on which the least-index rule takes 2^m - 1 pivots"},
     1, false, kDenseFractions, nullptr, murty},
    {{"murty-lemke", "Murty's LCP on which Lemke's rule takes 2^m pivots"},
     1, false, kDenseFractions, nullptr, murty_lemke},
    {{"fathi", "Fathi's positive definite LCP"},
     1, false, kDenseFractions, nullptr, fathi},
    {{"cyclic", "the LCP with 2 on the cyclic superdiagonal, a P-matrix at odd orders"},
     2, false, kSparseFractions, nullptr, cyclic},
    {{"gharbia-gilbert", "Ben Gharbia and Gilbert's LCP, where switching all bad indices cycles"},
     3, false, kSparseFractions, nullptr, gharbia_gilbert},
    {{"klee-minty", "the Klee-Minty cube, on which Dantzig's rule takes 2^m - 1 pivots"},
     1, false, {400, 40, 0.02}, klee_minty},
    {{"forest", "the MDP of a forest that is left to grow or is cut, with discount 9/10"},
     2, false, kSparseFractions, forest},
}};
// clang-format on

const Recipe& find_recipe(const std::string& name) {
  std::string known;
  for (const Recipe& recipe : kRecipes) {
    if (recipe.family.name == name) return recipe;
    known += fmt::format("{}{}", known.empty() ? "" : ", ", recipe.family.name);
  }
  throw Error("family", fmt::format("there is none named \"{}\"; choose from {}", name, known));
}

const Recipe& checked_recipe(const Instance& instance) {
  const detail::DefaultArithmetic arithmetic;
  const Recipe& recipe = find_recipe(instance.family);
  if (instance.order < recipe.least_order) {
    throw Error(instance.family, fmt::format("the order must be at least {}", recipe.least_order));
  }
  if (instance.actions == 0) throw Error(instance.family, "a block needs at least one column");
  const auto m = static_cast<double>(instance.order);
  const double n = m * static_cast<double>(recipe.any_actions ? instance.actions : 2);
  const double bytes = n * (recipe.bytes[0] + m * (recipe.bytes[1] + m * recipe.bytes[2]));
  if (m <= 2e9 && detail::memory_allows(bytes)) return recipe;
  const std::string cause =
      fmt::format("order {} takes about {}, which is more memory than there is", instance.order,
                  detail::bytes_in_words(bytes));
  if (m > 2e9 || bytes > detail::physical_memory()) throw Error(instance.family, cause);
  throw MemoryError(instance.family, cause);
}

}  // namespace

std::vector<Family> families() {
  std::vector<Family> all;
  all.reserve(kRecipes.size());
  for (const Recipe& recipe : kRecipes) all.push_back(recipe.family);
  return all;
}

Problem generate(const Instance& instance) {
  const Recipe& recipe = checked_recipe(instance);
  return recipe.lcp != nullptr ? to_problem(recipe.lcp(instance.order)) : recipe.problem(instance);
}

Lcp generate_lcp(const Instance& instance) {
  const Recipe& recipe = checked_recipe(instance);
  if (recipe.lcp == nullptr) throw Error(instance.family, "this is no family of LCPs");
  return recipe.lcp(instance.order);
}

Mdp forest_mdp(std::size_t states, const mpq_class& discount) {
  checked_recipe({"forest", states});
  Mdp mdp{{}, detail::canonical(discount, "discount")};
  for (std::size_t s = 0; s < states; ++s) {
    const bool oldest = s + 1 == states;
    const Action wait{oldest ? 4 : 0, {{0, {1, 10}}, {oldest ? s : s + 1, {9, 10}}}, "wait"};
    const Action cut{oldest ? 2 : static_cast<int>(s > 0), {{0, 1}}, "cut"};
    mdp.states.push_back({{wait, cut}, std::to_string(s)});
  }
  return mdp;
}

}  // namespace zform
