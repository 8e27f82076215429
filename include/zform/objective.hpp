// Questions about an MDP or a game without a discount: the probability of reaching some states, the
// expected reward until then, and the expected total reward. docs/undiscounted.md has the methods.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "zform/export.hpp"
#include "zform/names.hpp"

namespace zform {

/// The states that bear each label, rising.
using Labels = std::map<std::string, std::vector<std::size_t>, std::less<>>;

struct StateSet {
  /// In any order.
  std::vector<std::size_t> states = {};
  /// The expression of labels that they stand for, in UTF-8, if there is one. Only with it can
  /// `cert-verify --problem` tie a certificate to the labels of a file. It selects no states:
  /// `states_where` does that.
  std::string labels = {};

  bool operator==(const StateSet&) const = default;
};

/// Those of so many states that meet an expression: a label, or labels joined by &, |, ! and
/// brackets. A label with such a character in it goes between double quotes. Throws Error at
/// `place` if the expression is malformed, or names an unknown label; it then lists the labels.
ZFORM_API StateSet states_where(std::string_view expression, const Labels& labels,
                                std::size_t states, const std::string& place = "labels");

/// What a play is worth. The model's discount plays no part, and its Sense says who maximises.
struct Objective {
  enum class Kind {
    total,  ///< the sum of all its rewards, which may be infinite
    reach,  ///< 1 if it reaches `target` without first entering `avoid`, and otherwise 0
    /// The sum of its rewards until `target`. If it never arrives, that is +∞ where no reward is
    /// negative, −∞ where none is positive, and the worst outcome where both signs occur.
    until,
  };
  Kind kind = Kind::total;
  StateSet target = {};
  /// For Kind::reach. A state in both sets counts as reached.
  StateSet avoid = {};

  bool operator==(const Objective&) const = default;
};
constexpr std::string_view names_of(Objective::Kind /*any*/) {
  return "total|reach|until";
}

}  // namespace zform
