// What the readers of models share: states in order, and expressions of labels.
#include "files.hpp"

namespace zform::verifier {
namespace {

// ! binds tightest, then &, then |.
struct LabelParser {
  const ModelFile& file;
  std::string_view text;

  bool accept(char mark) {
    text = trim(text);
    if (!text.starts_with(mark)) return false;
    text.remove_prefix(1);
    return true;
  }

  [[nodiscard]] std::vector<bool> label(std::string_view name) const {
    const auto found = file.labels.find(name);
    REQUIRE(found != file.labels.end(), kAnother, "the file has no label \"", excerpt(name), "\"");
    std::vector<bool> marks(file.states);
    for (const size_t s : found->second) marks[s] = true;
    return marks;
  }

  std::vector<bool> joined(char mark, size_t depth) {
    const auto operand = [&] { return mark == '|' ? joined('&', depth) : factor(depth); };
    std::vector<bool> marks = operand();
    while (accept(mark)) {
      const std::vector<bool> other = operand();
      for (size_t s = 0; s < marks.size(); ++s) {
        marks[s] = mark == '|' ? marks[s] || other[s] : marks[s] && other[s];
      }
    }
    return marks;
  }

  std::vector<bool> factor(size_t depth) {
    WELL_FORMED(depth <= 100, "the labels are nested too deeply");
    if (accept('!')) {
      std::vector<bool> marks = factor(depth + 1);
      marks.flip();
      return marks;
    }
    if (accept('(')) {
      std::vector<bool> marks = joined('|', depth + 1);
      WELL_FORMED(accept(')'), "the labels lack a )");
      return marks;
    }
    const bool quoted = accept('"');
    const std::string_view name = text.substr(0, text.find_first_of(quoted ? "\"" : "&|!()\" "));
    text.remove_prefix(name.size());
    WELL_FORMED(!quoted || accept('"'), "the labels lack a \"");
    return label(name);
  }
};

void end_state(ModelFile& file) {
  const size_t m = file.moves.m();
  if (m == 0 || file.moves.size(m - 1) > 0) return;
  file.add_action("self-loop", {{m - 1, 1}});
  ++file.deadlocks;
}

}  // namespace

void ModelFile::reach_state(size_t state) {
  REQUIRE(state < states, kAnother, "the file has more than ", states, " states");

  while (moves.m() <= state) {
    end_state(*this);
    moves.start.push_back(moves.n());
  }
}

void ModelFile::add_action(std::string_view name, Terms terms) {
  for (const auto& [t, chance] : terms) {
    REQUIRE(t < states, kAnother, "the file has a state ", t);
    WELL_FORMED(chance >= 0, "state ", moves.m() - 1, " has a negative probability");
  }
  moves.columns.push_back(make_column(terms.size() > 1 ? collect(std::move(terms)) : terms));
  moves.start.back() = moves.n();
  action_names.push_back(name);
  const mpq_class sum = moves.columns.back().sum();
  REQUIRE(sum == 1 || abs(sum - 1) * 100000 <= 1, kAnother,
          "the probabilities of an action of state ", moves.m() - 1, " sum to ", sum);
}

void ModelFile::close(size_t count) {
  REQUIRE(count == states, kAnother, "the file has ", count, " states, not ", states);
  reach_state(count - 1);
  end_state(*this);
}

std::vector<bool> ModelFile::where(std::string_view expression) const {
  LabelParser parser{*this, expression};
  if (labels.contains(expression)) return parser.label(expression);
  std::vector<bool> marks = parser.joined('|', 0);
  WELL_FORMED(trim(parser.text).empty(), "the labels go on with ", excerpt(parser.text));
  return marks;
}

}  // namespace zform::verifier
