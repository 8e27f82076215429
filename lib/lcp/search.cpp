#include "lcp/search.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <list>
#include <map>
#include <numeric>

#include "exact/simplex.hpp"
#include "matrix/reductions.hpp"

namespace zform::detail {
namespace {

// The dictionary's variables are z, and then each w_i times the scale that makes its row integers.
class Relaxation {
 public:
  Relaxation(const Context& context, const Problem& lcp)
      : m_(lcp.matrix.rows()), dictionary_(integer_rows(context, lcp), m_, context.interrupt()) {}

  Dictionary& dictionary() { return dictionary_; }

  [[nodiscard]] RationalVector z_of(const RationalVector& values) const {
    const auto first = values.numerators().begin();
    return RationalVector(Integers(first, first + static_cast<std::ptrdiff_t>(m_)),
                          values.denominator())
        .reduced();
  }

  [[nodiscard]] RationalVector y_of(const Dictionary::Weights& weights) const {
    Integers y = scales_;
    for (std::size_t i = 0; i < y.size(); ++i) y[i] *= weights[m_ + i];
    return bit_length(y) == 0 ? RationalVector(std::move(y), 1) : primitive(std::move(y));
  }

 private:
  std::vector<Integers> integer_rows(const Context& context, const Problem& lcp) {
    const ColumnStore& store = store_of(lcp.matrix);
    Context::require_memory(64 * static_cast<double>(m_ * (store.columns() - m_)),
                            "the complete search", "it has no sparse method");
    std::vector<Integers> rows;
    for (const std::size_t c : later_columns(lcp.matrix)) {
      context.check();
      const mpq_class constant = lcp.costs[c] * store.denominators[c];
      scales_.emplace_back(store.denominators[c] * constant.get_den());
      Integers& row = rows.emplace_back(m_);
      for (const std::size_t e : store.entries(c))
        row[store.entry_rows[e]] = store.numerators[e] * constant.get_den();
      row.push_back(constant.get_num());
    }
    return rows;
  }

  std::size_t m_;
  Integers scales_;
  Dictionary dictionary_;
};

class Searcher {
 public:
  Searcher(const Context& context, const Problem& lcp, Wanted wanted,
           const std::optional<RationalVector>& known)
      : context_(context), lcp_(lcp), wanted_(wanted) {
    if (!known) return;
    const RationalVector w = w_of(lcp, *known);
    known_zeros_ = zeros_of(lcp, *known, w);
    numbers_.emplace(known->entries(), 0);
    if (wanted != Wanted::all_alike) return;
    for (const auto [j, entry] : w.nonzeros()) always_zero_.push_back(j);
    for (const auto [j, entry] : known->nonzeros()) always_zero_.push_back(w.size() + j);
  }

  Search run() && {
    std::optional<Branch> whole;
    try {
      relaxation_.emplace(context_, lcp_);
      for (const std::size_t variable : always_zero_) dictionary().fix(variable, true);
      whole = explore(1);
    } catch (const Undecided& undecided) {
      search_.reason = undecided.what();
      if (leaves_ > 0) {
        search_.reason +=
            fmt::format("; the complete search had closed {} branches, with {:.3g}% of the bases",
                        leaves_, 100 * closed_share_);
      }
    }
    std::vector<int> places(numbers_.size());
    for (const auto& [z, number] : numbers_) {
      search_.solutions.emplace_back(z);
      places[number] = static_cast<int>(search_.solutions.size());
    }
    if (!whole) return std::move(search_);
    for (Node& node : whole->nodes) {
      if (node.solution) node.record.add("solution", places[*node.solution]);
      search_.tree.push_back(std::move(node.record));
    }
    return std::move(search_);
  }

 private:
  struct Node {
    Record record;
    /// In the order of their finding.
    std::optional<std::size_t> solution = {};
  };

  struct Branch {
    std::list<Node> nodes;
    /// For each variable, whether the proof needs it to be fixed.
    std::vector<bool> needs;
  };

  Dictionary& dictionary() { return relaxation_->dictionary(); }

  [[nodiscard]] std::vector<std::size_t> variables_of(std::size_t block) const {
    std::vector<std::size_t> variables(lcp_.matrix.block_size(block));
    std::iota(variables.begin(), variables.end(),
              lcp_.matrix.rows() + lcp_.matrix.block_start(block) - block - 1);
    variables[0] = block;
    return variables;
  }

  // The block that is furthest from having a zero, if any has none.
  [[nodiscard]] std::optional<std::size_t> open_block(const Integers& values) const {
    const auto value_of = [&](std::size_t variable) -> const mpz_class& {
      return values[variable];
    };
    std::optional<std::size_t> worst;
    mpz_class furthest;
    for (std::size_t j = 0; j < lcp_.matrix.rows(); ++j) {
      if (values[j] <= furthest) continue;
      const mpz_class& least = values[std::ranges::min(variables_of(j), {}, value_of)];
      if (least <= furthest) continue;
      furthest = least;
      worst = j;
    }
    return worst;
  }

  std::size_t keep_solution(const RationalVector& values) {
    return numbers_.emplace(relaxation_->z_of(values).entries(), numbers_.size()).first->second;
  }

  // The node has this share of all bases. Nothing if the search has ended in it.
  std::optional<Branch> explore(double share) {
    context_.check();
    if (const auto weights = dictionary().find_vertex()) return leaf(*weights, share);
    const RationalVector vertex = dictionary().values();
    if (const auto block = open_block(vertex.numerators()))
      return split(*block, vertex.numerators(), share);
    const std::size_t solution = keep_solution(vertex);
    if (wanted_ == Wanted::one) return std::nullopt;

    const auto other = dictionary().other_point();
    if (const auto* weights = std::get_if<Dictionary::Weights>(&other))
      return point_leaf(*weights, solution, share);
    // A variable is 0 between two feasible points if it is 0 at both.
    const auto& end = std::get<RationalVector>(other);
    Integers between = vertex.numerators();
    for (std::size_t k = 0; k < between.size(); ++k) between[k] += end.numerator(k);
    if (const auto block = open_block(between)) return split(*block, vertex.numerators(), share);
    search_.segment = {relaxation_->z_of(vertex), relaxation_->z_of(end)};
    return std::nullopt;
  }

  Branch leaf(const Dictionary::Weights& weights, double share) {
    closed_share_ += share;
    context_.report("branches closed", ++leaves_, 0);
    Branch branch{{{Record{}.with("y", relaxation_->y_of(weights))}},
                  std::vector<bool>(weights.size())};
    for (std::size_t k = 0; k < weights.size(); ++k) branch.needs[k] = sgn(weights[k]) < 0;
    return branch;
  }

  Branch point_leaf(const Dictionary::Weights& weights, std::size_t solution, double share) {
    Branch branch = leaf(weights, share);
    std::vector<std::size_t> zeros = dictionary().nonbasic();
    for (const std::size_t k : zeros) branch.needs[k] = sgn(weights[k]) <= 0;
    // In place j, z_j costs the verifier no elimination.
    for (std::size_t j = 0; j < zeros.size(); ++j) {
      while (zeros[j] < zeros.size() && zeros[j] != j) std::swap(zeros[j], zeros[zeros[j]]);
    }
    branch.nodes.front().record.add("zeros", Indices{std::move(zeros)});
    branch.nodes.front().solution = solution;
    return branch;
  }

  // The variable that is nearest to 0 is tried first.
  std::optional<Branch> split(std::size_t block, const Integers& values, double share) {
    const std::vector<std::size_t> variables = variables_of(block);
    std::vector<std::size_t> order(variables.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t k) {
      const bool known = !known_zeros_.empty() && known_zeros_[block] == k;
      return known ? mpz_class(-1) : values[variables[k]];
    });
    const double closed_before = closed_share_;
    std::vector<std::list<Node>> branches(variables.size());
    Branch all{{{Record{}.with("split", static_cast<int>(block + 1))}},
               std::vector<bool>(values.size())};
    for (const std::size_t k : order) {
      dictionary().fix(variables[k], true);
      std::optional<Branch> branch = explore(share / static_cast<double>(variables.size()));
      dictionary().fix(variables[k], false);
      if (!branch || !branch->needs[variables[k]]) {
        closed_share_ = closed_before + share;
        return branch;
      }
      branches[k] = std::move(branch->nodes);
      for (std::size_t c = 0; c < values.size(); ++c) {
        if (branch->needs[c] && c != variables[k]) all.needs[c] = true;
      }
    }
    for (std::list<Node>& nodes : branches) all.nodes.splice(all.nodes.end(), nodes);
    return all;
  }

  const Context& context_;
  const Problem& lcp_;
  Wanted wanted_;
  Basis known_zeros_;
  std::vector<std::size_t> always_zero_;
  std::optional<Relaxation> relaxation_;
  /// Each solution, with its number in the order of their finding.
  std::map<std::vector<mpq_class>, std::size_t> numbers_;
  std::size_t leaves_ = 0;
  double closed_share_ = 0;
  Search search_;
};

}  // namespace

Search search_tree(const Context& context, const Problem& lcp, Wanted wanted,
                   const std::optional<RationalVector>& known) {
  return Searcher(context, lcp, wanted, known).run();
}

std::variant<RationalVector, Integers> feasible_point(const Context& context, const Problem& lcp) {
  Relaxation relaxation(context, lcp);
  if (const auto weights = relaxation.dictionary().find_vertex())
    return relaxation.y_of(*weights).numerators();
  return relaxation.z_of(relaxation.dictionary().values());
}

}  // namespace zform::detail
