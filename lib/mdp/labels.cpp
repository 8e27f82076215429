// Expressions of labels, by recursive descent. ! binds tightest, then &, then |.
#include <fmt/core.h>

#include <algorithm>

#include "zform/error.hpp"
#include "zform/objective.hpp"

namespace zform {
namespace {

class LabelParser {
 public:
  using Marks = std::vector<bool>;

  LabelParser(std::string_view text, const Labels& labels, std::size_t states,
              const std::string& place)
      : text_(text), labels_(labels), states_(states), place_(place) {}

  // Storm makes labels such as (x = 3), so a text that is one label stands for that.
  Marks whole() {
    if (labels_.contains(text_)) return label(text_);
    Marks marks = disjunction(0);
    skip_blanks();
    if (!text_.empty()) throw Error(place_, fmt::format("expected & or | before {}", text_));
    return marks;
  }

 private:
  static constexpr std::size_t kMostDepth = 100;
  static constexpr std::size_t kMostListed = 40;

  void skip_blanks() { text_.remove_prefix(std::min(text_.find_first_not_of(' '), text_.size())); }

  bool accept(char mark) {
    skip_blanks();
    if (!text_.starts_with(mark)) return false;
    text_.remove_prefix(1);
    return true;
  }

  Marks disjunction(std::size_t depth) {
    Marks marks = conjunction(depth);
    while (accept('|')) {
      const Marks other = conjunction(depth);
      for (std::size_t s = 0; s < states_; ++s) marks[s] = marks[s] || other[s];
    }
    return marks;
  }

  Marks conjunction(std::size_t depth) {
    Marks marks = factor(depth);
    while (accept('&')) {
      const Marks other = factor(depth);
      for (std::size_t s = 0; s < states_; ++s) marks[s] = marks[s] && other[s];
    }
    return marks;
  }

  Marks factor(std::size_t depth) {
    if (depth > kMostDepth) throw Error(place_, "the expression is nested too deeply");
    if (accept('!')) {
      Marks marks = factor(depth + 1);
      marks.flip();
      return marks;
    }
    if (accept('(')) {
      Marks marks = disjunction(depth + 1);
      if (!accept(')')) throw Error(place_, "a closing ) is missing");
      return marks;
    }
    const bool quoted = accept('"');
    const std::string_view name = text_.substr(0, text_.find_first_of(quoted ? "\"" : "&|!()\" "));
    text_.remove_prefix(name.size());
    if (quoted && !accept('"')) throw Error(place_, "a closing \" is missing");
    if (name.empty()) {
      throw Error(place_, text_.empty() ? "a label is missing at the end"
                                        : fmt::format("a label is missing before {}", text_));
    }
    return label(name);
  }

  [[nodiscard]] Marks label(std::string_view name) const {
    const auto found = labels_.find(name);
    if (found == labels_.end()) {
      throw Error(place_, fmt::format("there is no label \"{}\"; {}", name, known_labels()));
    }
    Marks marks(states_);
    for (const std::size_t s : found->second) {
      if (s >= states_)
        throw Error(place_, fmt::format("the label {} names state {}, of {}", name, s, states_));
      marks[s] = true;
    }
    return marks;
  }

  [[nodiscard]] std::string known_labels() const {
    if (labels_.empty()) return "the model has no labels";
    std::string list = "the labels are";
    std::size_t count = 0;
    for (const auto& [name, states] : labels_) {
      if (count == kMostListed) return fmt::format("{} and {} more", list, labels_.size() - count);
      list += fmt::format("{} {}", count++ == 0 ? "" : ",", name);
    }
    return list;
  }

  std::string_view text_;
  const Labels& labels_;
  std::size_t states_;
  const std::string& place_;
};

}  // namespace

StateSet states_where(std::string_view expression, const Labels& labels, std::size_t states,
                      const std::string& place) {
  const std::vector<bool> marks = LabelParser(expression, labels, states, place).whole();
  StateSet set{{}, std::string(expression)};
  for (std::size_t s = 0; s < states; ++s) {
    if (marks[s]) set.states.push_back(s);
  }
  return set;
}

}  // namespace zform
