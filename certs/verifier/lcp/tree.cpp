// The proof that an LCP has no solution, or none but those listed. Each solution has a zero in each
// block. So an inner node of the tree names a block, and its branches fix each variable of that
// block at zero in turn. A leaf shows that what is fixed on its path allows no point, or one.
#include "variables.hpp"

#include <set>

namespace zform::verifier {
namespace {

class Tree {
 public:
  /// `solutions` holds the signs of the variables at each listed point.
  Tree(const Replay& replay, std::vector<std::vector<int>> solutions)
      : replay_(replay),
        a_(replay.problem.a),
        columns_of_w_(columns_of_w(a_)),
        solutions_(std::move(solutions)),
        fixed_(a_.n()) {}

  /// For two solutions, 0 ≤ (z − z′)ᵀM(z − z′) = −zᵀw′ − z′ᵀw. So a variable is 0 at all solutions
  /// if its partner is positive at the first.
  void assume_semidefinite(const Json& proof) {
    REQUIRE(!is_vertical(a_), "semidefinite needs one row in each block");
    using Keys = std::vector<std::string_view>;
    proof.require_keys(proof.find("l") ? Keys{"l", "p"} : Keys{"r"});
    require_semidefinite(proof, a_, replay_.threads);
    for (size_t c = 0; c < a_.n(); ++c) fixed_[c] = solutions_[0][c ^ 1U] > 0 ? 1 : 0;
  }

  /// Each node comes before its branches, and those come in order.
  void require_whole(const std::vector<Json>& nodes) {
    bool closed = false;
    for (size_t k = 0; k < nodes.size(); ++k) {
      REQUIRE(!closed, "node ", k + 1, " comes after the last leaf");
      within([&] { visit(nodes[k]); }, "node ", k + 1);
      closed = path_.empty();
    }
    REQUIRE(closed, "a branch of the tree is missing");
  }

 private:
  void descend(size_t column) {
    path_.push_back(column);
    ++fixed_[column];
  }

  void visit(const Json& node) {
    if (node.find("split")) {
      node.require_keys({"split"});
      return descend(a_.start[node["split"].index(a_.m())]);
    }
    require_leaf(node);
    while (!path_.empty()) {
      const size_t column = path_.back();
      path_.pop_back();
      --fixed_[column];
      if (a_.block_of(column + 1) == a_.block_of(column)) return descend(column + 1);
    }
  }

  // For all z, yᵀw − (Mᵀy)ᵀz = qᵀy. No term on the left is negative where the path leads.
  void require_leaf(const Json& leaf) const {
    mpq_class total;
    Terms weights;
    for (const auto& [i, y] : read_nonzeros(leaf["y"], columns_of_w_.size()).entries) {
      const size_t c = columns_of_w_[i];
      total += y * replay_.problem.costs[c];
      weights.emplace_back(c, y);
      for (const auto& [j, entry] : terms_of(a_.columns[c])) {
        weights.emplace_back(a_.start[j], -y * entry);
      }
    }
    std::set<size_t> weighed;
    for (const auto& [c, weight] : collect(std::move(weights))) {
      REQUIRE(weight >= 0 || fixed_[c] > 0, variable_name(a_, c),
              " has a negative weight, but is not fixed");
      if (weight > 0) weighed.insert(c);
    }
    if (!leaf.find("solution")) {
      leaf.require_keys({"y"});
      REQUIRE(total < 0, "qᵀy must be negative");
      return;
    }
    leaf.require_keys({"y", "solution", "zeros"});
    REQUIRE(total == 0, "qᵀy must be 0");
    require_one_point(leaf, weighed);
  }

  // The terms sum to 0, so each variable with a positive weight is 0 too.
  void require_one_point(const Json& leaf, const std::set<size_t>& weighed) const {
    const std::vector<int>& signs = solutions_[leaf["solution"].index(solutions_.size())];
    Indices zeros;
    for (const Json& item : leaf["zeros"].list(a_.m())) {
      const size_t k = item.index(a_.n());
      const size_t c = zeros.emplace_back(k < a_.m() ? a_.start[k] : columns_of_w_[k - a_.m()]);
      REQUIRE(fixed_[c] > 0 || weighed.contains(c), variable_name(a_, c), " need not be 0");
      REQUIRE(signs[c] == 0, variable_name(a_, c), " is not 0 at the listed solution");
    }
    REQUIRE(determinant(a_, zeros, replay_.threads) != 0, "these zeros do not determine z");
  }

  const Replay& replay_;
  const Matrix& a_;
  Indices columns_of_w_;
  std::vector<std::vector<int>> solutions_;
  /// The variables that are fixed on the way to this node, and how often each is.
  Indices path_, fixed_;
};

}  // namespace

Statement check_no_solution(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "tree"});
  const std::vector<Json> nodes = claim["tree"].list();
  Tree tree(replay, {});
  tree.require_whole(nodes);
  return {nodes.size() == 1 ? "the LCP has no solution: no z ≥ 0 has q + Mz ≥ 0"
                            : "the LCP has no solution"};
}

Statement check_all_solutions(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "solutions", "semidefinite", "tree"});
  std::vector<std::vector<int>> signs;
  Vector previous;
  for (const Json& z : claim["solutions"].list()) {
    Vector v = read_negated(z, replay.problem.a.m());
    const size_t number = signs.size() + 1;
    REQUIRE(signs.empty() || compare(v, previous) < 0, "solution ", number, " is out of order");
    const auto check = [&] {
      require_solution(signs.emplace_back(reduced_signs(v, replay)), replay);
    };
    within(check, "solution ", number);
    previous = std::move(v);
  }
  const size_t count = signs.size();
  WELL_FORMED(count > 0, "no solution is listed");
  Tree tree(replay, std::move(signs));
  if (const std::optional<Json> proof = claim.find("semidefinite"))
    tree.assume_semidefinite(*proof);
  tree.require_whole(claim["tree"].list());
  return {count == 1 ? "the listed z solves the LCP, and no other does"
                     : words("the ", count, " listed z solve the LCP, and no other does")};
}

}  // namespace zform::verifier
