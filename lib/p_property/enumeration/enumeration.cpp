#include "p_property/enumeration/enumeration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <climits>
#include <cmath>
#include <locale>
#include <map>
#include <mutex>
#include <sstream>
#include <utility>

#include "exact/bareiss.hpp"
#include "exact/solve.hpp"
#include "matrix/column_store.hpp"
#include "p_property/enumeration/ball_walk.hpp"
#include "runtime/tasks.hpp"
#include "witness/witness.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

// The tableau of a node, by rows, times `divisor`. That is the determinant of its basis, up to the
// common sign, so by Sylvester's identity every entry is an integer.
struct ExactNode {
  TreePath path;
  Integers entries;
  mpz_class divisor;
};

// The path of a node with a pivot that is not positive.
using Failure = std::optional<TreePath>;

class BasisTree {
 public:
  // Blocks of one column offer no choice. The widest come last, where a basis costs least.
  BasisTree(const Context& context, const BlockMatrix& a, const BallKernels& kernels)
      : context_(context), a_(a), kernels_(kernels) {
    for (std::size_t j = 0; j < a.rows(); ++j) {
      if (a.block_size(j) > 1) blocks_.push_back(j);
    }
    std::stable_sort(blocks_.begin(), blocks_.end(), [&](std::size_t i, std::size_t j) {
      return a.block_size(i) < a.block_size(j);
    });
    widths_.resize(levels());
    columns_.resize(levels() + 1, 0);
    bases_.resize(levels() + 1, 1);
    for (std::size_t level = levels(); level-- > 0;) {
      widths_[level] = a.block_size(blocks_[level]) - 1;
      columns_[level] = columns_[level + 1] + widths_[level];
      bases_[level] = bases_[level + 1] * static_cast<double>(widths_[level] + 1);
    }
  }

  [[nodiscard]] std::size_t levels() const { return blocks_.size(); }
  [[nodiscard]] std::size_t choices(std::size_t level) const { return widths_[level] + 1; }
  [[nodiscard]] double bases(std::size_t level) const { return bases_[level]; }

  // Nothing if the first basis is singular.
  [[nodiscard]] std::optional<ExactNode> root() const {
    const ColumnStore& store = store_of(a_);
    const Basis first = first_basis(a_);
    const ExactSolver solver(context_, a_, first);
    const auto m = static_cast<double>(a_.rows());
    const auto depth = static_cast<double>(levels());
    const auto cells = depth * depth * static_cast<double>(columns_[0]) / 3;
    const double bytes_each = 32 + m * static_cast<double>(store.numerators.most_bits()) / 16;
    Context::require_memory(48 * m * m + context_.threads() * cells * bytes_each, "the enumeration",
                            "without `method = enumerate`, cheaper proofs come first");
    ExactNode node{{}, Integers(levels() * columns_[0]), abs(solver.integer_determinant())};
    if (sgn(node.divisor) == 0) return std::nullopt;
    context_.parallel_for_if(a_.rows() > tuning::kRowsWorthThreads, levels(), [&](std::size_t i) {
      const Integers y = solver.inverse_row(blocks_[i]).value().numerators();
      const mpz_class unit = store.dot(y, store.block(blocks_[i]).first);
      mpz_class* entry = &node.entries[i * columns_[0]];
      for (const std::size_t j : blocks_) {
        for (const std::size_t c : store.block(j)) {
          if (c == store.block(j).first) continue;
          *entry++ = exact_quotient(store.dot(y, c) * node.divisor, unit);
        }
      }
    });
    return node;
  }

  [[nodiscard]] bool pivots_positive(const ExactNode& node) const {
    const mpz_class* pivots = node.entries.data();
    return std::all_of(pivots, pivots + widths_[node.path.size()],
                       [](const mpz_class& pivot) { return sgn(pivot) > 0; });
  }

  [[nodiscard]] ExactNode child(const ExactNode& node, std::size_t choice) const {
    const std::size_t level = node.path.size();
    const std::size_t columns = columns_[level + 1];
    ExactNode next{node.path, Integers((levels() - level - 1) * columns),
                   choice == 0 ? node.divisor : node.entries[choice - 1]};
    next.path.push_back(choice);
    const mpz_class* top = &node.entries[widths_[level]];
    BareissStep cross;
    for (std::size_t i = 0; i + level + 1 < levels(); ++i) {
      const mpz_class* row = &node.entries[(i + 1) * columns_[level]];
      for (std::size_t c = 0; c < columns; ++c) {
        mpz_class& entry = next.entries[i * columns + c];
        if (choice == 0) {
          entry = row[widths_[level] + c];
        } else {
          cross(entry, row[widths_[level] + c], next.divisor, row[choice - 1], top[c],
                node.divisor);
        }
      }
    }
    return next;
  }

  // Looks at every pivot of a node and below it. `poll` is called often, and may throw.
  template <class Poll>
  [[nodiscard]] Failure settle(const ExactNode& node, const Poll& poll) const {
    const std::size_t level = node.path.size();
    if (level + 1 == levels() || bases_[level] < tuning::kFewestInBalls) return expand(node, poll);
    poll();
    if (bases_[level] > tuning::kMostInBalls) return expand(node, poll);
    const std::vector<TreePath> unsure =
        unsure_nodes(context_, kernels_, std::span(widths_).subspan(level), rounded(node));
    return revisit(node, unsure, 0, poll);
  }

  [[nodiscard]] RationalVector refutation(const TreePath& path) const {
    Basis basis = first_basis(a_);
    for (std::size_t level = 0; level < path.size(); ++level) basis[blocks_[level]] = path[level];
    const std::size_t block = levels() == 0 ? 0 : blocks_[path.size()];
    auto y = vector_from_exchange(context_, a_, basis, block);
    if (!y) throw Error("checkpoint", "a saved subtree names a basis that refutes nothing");
    return std::move(*y);
  }

 private:
  template <class Poll>
  [[nodiscard]] Failure expand(const ExactNode& node, const Poll& poll) const {
    if (!pivots_positive(node)) return node.path;
    const std::size_t level = node.path.size();
    for (std::size_t choice = 0; level + 1 < levels() && choice < choices(level); ++choice) {
      if (Failure failure = settle(child(node, choice), poll)) return failure;
    }
    return std::nullopt;
  }

  // Goes down exactly to some nodes, whose paths all lead through `node` after `depth` steps.
  template <class Poll>
  [[nodiscard]] Failure revisit(const ExactNode& node, std::span<const TreePath> paths,
                                std::size_t depth, const Poll& poll) const {
    if (!paths.empty() && paths[0].size() == depth) return expand(node, poll);
    while (!paths.empty()) {
      context_.check();
      const std::size_t choice = paths[0][depth];
      std::size_t count = 1;
      while (count < paths.size() && paths[count][depth] == choice) ++count;
      if (Failure failure = revisit(child(node, choice), paths.first(count), depth + 1, poll)) {
        return failure;
      }
      paths = paths.subspan(count);
    }
    return std::nullopt;
  }

  // Columns and then rows are scaled by powers of two, which changes the sign of no pivot. GMP
  // truncates, so the relative error is below 2⁻⁵².
  [[nodiscard]] std::vector<double> rounded(const ExactNode& node) const {
    const std::size_t columns = columns_[node.path.size()];
    std::vector<double> values(node.entries.size());
    std::vector<long> exponents(values.size());
    std::vector<long> column_top(columns, 0);
    std::vector<long> row_top(values.size() / columns, LONG_MIN / 2);
    for (std::size_t e = 0; e < values.size(); ++e) {
      values[e] = mpz_get_d_2exp(&exponents[e], node.entries[e].get_mpz_t());
      column_top[e % columns] = std::max(column_top[e % columns], exponents[e]);
    }
    for (std::size_t e = 0; e < values.size(); ++e) {
      exponents[e] -= column_top[e % columns];
      if (values[e] != 0) row_top[e / columns] = std::max(row_top[e / columns], exponents[e]);
    }
    for (std::size_t e = 0; e < values.size(); ++e) {
      values[e] = std::scalbln(values[e], exponents[e] - row_top[e / columns]);
    }
    return values;
  }

  const Context& context_;
  const BlockMatrix& a_;
  const BallKernels& kernels_;
  /// For each level: its block, the columns that can enter, those of a tableau, the bases below.
  std::vector<std::size_t> blocks_;
  std::vector<std::size_t> widths_;
  std::vector<std::size_t> columns_;
  std::vector<double> bases_;
};

// The subtrees below one level are the tasks. That level depends on the block sizes alone.
class SubtreeTasks {
 public:
  SubtreeTasks(const BasisTree& tree, ExactNode root, double most_seconds, EnumerationPace& pace)
      : tree_(tree), root_(std::move(root)), most_seconds_(most_seconds), pace_(pace) {
    while (level_ + 2 < tree.levels() && count_ * tree.choices(level_) <= tuning::kMostTasks &&
           tree.bases(level_ + 1) >=
               (count_ < tuning::kEnoughTasks ? tuning::kBasesWorthATask : tuning::kMostInBalls)) {
      count_ *= tree.choices(level_++);
    }
    pace_ = {.subtrees = count_};
  }

  // Tasks start in order and all that start end, so the first failure does not depend on threads.
  Failure run(const Context& context, const BlockMatrix& a) {
    if (count_ == 1) return compute(0);
    run_tasks(context, a,
              {.name = "subtrees of bases",
               .count = count_,
               .compute = [&](std::size_t task) { return keep(task, compute(task), true); },
               .save = [&](std::size_t task) { return save(task); },
               .load = [&](std::size_t task,
                           std::string_view text) { return keep(task, load(text), false); }});
    if (failures_.empty()) return std::nullopt;
    return failures_.begin()->second;
  }

 private:
  Failure compute(std::size_t task) {
    ExactNode node = root_;
    for (std::size_t level = 0, below = count_; level < level_; ++level) {
      if (!tree_.pivots_positive(node)) return node.path;
      below /= tree_.choices(level);
      node = tree_.child(node, task / below % tree_.choices(level));
    }
    return tree_.settle(node, [&] { watch_pace(); });
  }

  [[nodiscard]] double elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  // Near-ties send work to exact arithmetic, which is far slower than the estimate assumed.
  void watch_pace() {
    const double seconds = elapsed();
    if (seconds < tuning::kFairTrialSeconds) return;
    const std::lock_guard lock(mutex_);
    const double each = seconds / static_cast<double>(computed_ + 1);
    pace_.seconds_left = each * static_cast<double>(count_ - pace_.finished);
    if (pace_.seconds_left > most_seconds_) {
      throw Undecided("the enumeration is far slower than foreseen; `method = enumerate` goes on");
    }
  }

  bool keep(std::size_t task, Failure failure, bool computed) {
    const std::lock_guard lock(mutex_);
    ++pace_.finished;
    if (computed) {
      const double each = elapsed() / static_cast<double>(++computed_);
      pace_.seconds_left = each * static_cast<double>(count_ - pace_.finished);
    }
    if (failure) failures_[task] = *failure;
    return !failure;
  }

  std::string save(std::size_t task) {
    const std::lock_guard lock(mutex_);
    const auto found = failures_.find(task);
    if (found == failures_.end()) return "positive";
    return fmt::format("fails {}", fmt::join(found->second, " "));
  }

  [[nodiscard]] Failure load(std::string_view saved) const {
    if (saved == "positive") return std::nullopt;
    std::istringstream text{std::string(saved)};
    text.imbue(std::locale::classic());
    std::string word;
    bool valid = text >> word && word == "fails";
    TreePath path;
    for (std::size_t choice = 0; valid && text >> choice; path.push_back(choice)) {
      valid = path.size() + 1 < tree_.levels() && choice < tree_.choices(path.size());
    }
    if (!valid || !text.eof()) throw Error("checkpoint", "a saved subtree cannot be read");
    return path;
  }

  const BasisTree& tree_;
  ExactNode root_;
  double most_seconds_;
  std::size_t level_ = 0;
  std::size_t count_ = 1;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();

  std::mutex mutex_;
  EnumerationPace& pace_;
  std::size_t computed_ = 0;
  std::map<std::size_t, TreePath> failures_;
};

}  // namespace

double enumeration_seconds(const Context& context, const mpz_class& bases) {
  const unsigned cores = std::min(context.threads(), available_cores());
  return to_double(bases, cores) * ball_kernels().back().seconds_a_basis;
}

std::optional<RationalVector> enumerate_bases(const Context& context, const BlockMatrix& a,
                                              const EnumerationPlan& plan, EnumerationPace& pace) {
  const BasisTree tree(context, a, plan.kernels);
  std::optional<ExactNode> root = tree.root();
  if (!root) return tree.refutation({});
  if (tree.levels() == 0) return std::nullopt;
  const Failure failure =
      SubtreeTasks(tree, std::move(*root), plan.most_seconds, pace).run(context, a);
  if (!failure) return std::nullopt;
  return tree.refutation(*failure);
}

}  // namespace zform::detail
