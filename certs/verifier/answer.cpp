#include "answer.hpp"
#include "lcp/variables.hpp"

#include <algorithm>

namespace zform::verifier {
namespace {

std::string spelled(const Value& value, bool whole) {
  if (value.infinity != 0) return value.infinity > 0 ? "inf" : "-inf";
  return whole ? value.finite.get_str() : show(value.finite);
}

struct Teller {
  const Replay& replay;
  const Subject& subject;
  bool wanted;
  Report& report;
  /// Bounds do not displace an exact answer.
  bool solved = has(replay.model ? "values" : "solution") || has("all-solutions") || has("segment");

  [[nodiscard]] bool has(std::string_view kind) const {
    return std::ranges::count(report.claims, kind) > 0;
  }

  using Entries = std::function<Value(size_t)>;

  void set(const std::string& key, Report::Field value) {
    if (wanted) report.answer[key] = std::move(value);
  }

  [[nodiscard]] std::vector<std::string> texts_of(size_t size, const Entries& entry) const {
    std::vector<std::string> texts(size);
    parallel_for(replay.threads, size, [&](size_t i) { texts[i] = spelled(entry(i), true); });
    return texts;
  }

  void set_list(const std::string& key, size_t size, const Entries& entry) {
    if (wanted) set(key, texts_of(size, entry));
  }

  // A later solution need not be the earlier one.
  void start_solution(const Json& claim, const Matrix& a, const char* ending) {
    for (const char* key :
         {"v", "z", "w", "values", "lower", "upper", "encloses", "policy", "actions",
          "initial_value", "initial_lower", "initial_upper", "w_lower", "w_upper"}) {
      report.answer.erase(key);
    }
    set("ending", ending);
    const std::optional<Json> policy = claim.find("policy");
    if (!policy || !wanted) return;
    Indices positions;
    std::vector<std::string> names;
    for (const size_t c : read_basis(*policy, a)) {
      positions.push_back(c - a.start[positions.size()] + 1);
      if (subject.action_names.empty()) continue;
      const std::string_view name = subject.action_names[c];
      names.push_back(name.empty() ? show(positions.back() - 1) : show(name));
    }
    set("policy", std::move(positions));
    if (!names.empty()) set("actions", std::move(names));
  }

  // With no upper bounds, these are the values.
  void tell_values(size_t states, const Entries& lower, const Entries& upper = {}) {
    set_list(upper ? "lower" : "values", states, lower);
    if (upper) set_list("upper", states, upper);
    if (upper) set("encloses", "values");
    if (!subject.initial) return;
    const size_t s = *subject.initial;
    set(upper ? "initial_lower" : "initial_value", spelled(lower(s), wanted));
    if (upper) set("initial_upper", spelled(upper(s), wanted));
    report.statements.push_back(words("the value of the initial state, ", s, ", is ",
                                      upper ? "from " : "", spelled(lower(s), false),
                                      upper ? " to " + spelled(upper(s), false) : ""));
  }

  void tell_model(const Json& claim, bool exact) {
    const Matrix& moves = replay.model.value().moves;
    start_solution(claim, moves, exact ? "solved" : "enclosed");
    const auto entries = [&](const char* key) -> Entries {
      return [table = read_values(claim[key], moves.m(), replay.threads)](size_t s) {
        return table[s];
      };
    };
    exact ? tell_values(moves.m(), entries("values"))
          : tell_values(moves.m(), entries("lower"), entries("upper"));
  }

  [[nodiscard]] Entries entries_of(const Json& vector, int sign) const {
    return [v = read_vector(vector, replay.problem.a.m()), sign](size_t i) {
      return Value{sign * v.at(i)};
    };
  }

  void tell_solution(const Json& claim) {
    const Problem& problem = replay.problem;
    const size_t m = problem.a.m();
    const bool in_z = !claim.find("v");
    const Json point = claim[in_z ? "z" : "v"];
    const int sign = in_z ? -1 : 1;
    start_solution(claim, problem.a, "solved");
    if (replay.p_property) set("unique", true);
    if (wanted) set_list("v", m, entries_of(point, sign));
    if (subject.kind == Subject::Kind::model) {
      report.statements.push_back(
          words(subject.sign < 0 ? "−v" : "v", " holds the values of all states"));
      tell_values(m, entries_of(point, subject.sign));
    }
    if (subject.kind != Subject::Kind::lcp) return;
    if (!in_z) report.statements.emplace_back("z = −v solves the LCP");
    if (!wanted) return;
    const Vector v = in_z ? read_negated(point, m) : read_vector(point, m);
    const Product product = times(v, problem.a, replay.threads);
    const Indices columns = columns_of_w(problem.a);
    set_list("z", m, entries_of(point, -sign));
    set_list("w", columns.size(),
             [&](size_t i) { return Value{problem.costs[columns[i]] - product.at(columns[i])}; });
  }

  void tell_points(const std::string& key, const std::vector<Json>& points) {
    if (!wanted) return;
    std::vector<std::vector<std::string>> lists;
    lists.reserve(points.size());
    for (const Json& z : points) lists.push_back(texts_of(replay.problem.a.m(), entries_of(z, 1)));
    set(key, std::move(lists));
    set("ending", points.empty() ? "no-solution" : "solved");
    if (!points.empty()) set("unique", points.size() == 1);
  }

  void tell_box(const Json& claim) {
    const Problem& problem = replay.problem;
    start_solution(claim, problem.a, "enclosed");
    if (!wanted) return;
    if (replay.p_property) set("unique", true);
    const Box box = read_box(claim, problem.a.m());
    const Indices columns = columns_of_w(problem.a);
    set("encloses", "z");
    set_list("lower", problem.a.m(), [&](size_t j) { return Value{box.lower.at(j)}; });
    set_list("upper", problem.a.m(), [&](size_t j) { return Value{box.upper.at(j)}; });
    for (const int sign : {-1, 1}) {
      set_list(sign < 0 ? "w_lower" : "w_upper", columns.size(), [&](size_t i) {
        return Value{std::max(extreme(problem, columns[i], box, sign), mpq_class(0))};
      });
    }
  }

  void tell_solution_bounds(const Json& claim) {
    if (!claim.find("policy")) return tell_box(claim);
    const size_t m = replay.problem.a.m();
    start_solution(claim, replay.problem.a, "enclosed");
    const bool lcp = subject.kind == Subject::Kind::lcp;
    if (!wanted && !subject.initial) return;
    const int sign = lcp ? -1 : subject.sign;
    tell_values(m, entries_of(claim[sign > 0 ? "lower" : "upper"], sign),
                entries_of(claim[sign > 0 ? "upper" : "lower"], sign));
    if (subject.kind != Subject::Kind::model) set("encloses", lcp ? "z" : "v");
  }

  void tell_optimum(const mpq_class& lower, const mpq_class& upper) {
    if (!wanted) return;
    set("hidden_k", lower > 0);
    set("d_lower", lower.get_str());
    set("d_upper", upper.get_str());
    if (lower == upper) set("d", lower.get_str());
    if (lower > 0) set("discount", mpq_class(1 - lower).get_str());
  }

  void tell(const Json& claim) {
    const std::string_view kind = claim["kind"].string();
    const auto number = [&](const char* key) { return read_number(claim[key]); };

    if (kind == "reduction") set("reduced", true);
    if (kind == "values" || (kind == "value-bounds" && !solved))
      tell_model(claim, kind == "values");
    // Beside a model, a problem is its reduction, whose blocks are not the model's states.
    if (kind == "solution" && !replay.model) tell_solution(claim);
    if (kind == "solution-bounds" && !replay.model && !solved) tell_solution_bounds(claim);
    if (kind == "no-solution") tell_points("solutions", {});
    if (kind == "all-solutions") tell_points("solutions", claim["solutions"].list());
    if (kind == "segment") tell_points("segment", {claim["from"], claim["to"]});
    if (kind.ends_with("class")) {
      set("class", std::string(claim["class"].string()));
      set("in_class", kind == "in-class");
    }
    if (kind == "hidden-k") set("hidden_k", true);
    if (kind == "not-p") set("p_property", false);
    if (kind == "not-p" || kind == "not-hidden-k") tell_optimum(0, 0);
    if (kind == "lp-square") tell_optimum(1, 1);
    if (kind == "lp-explicit" || kind == "lp-compact") tell_optimum(number("d"), number("d"));
    if (kind == "lp-bounds") tell_optimum(number("d_lower"), number("d_upper"));
    if (kind == "equivalent-mdp") set("discount", number("discount").get_str());
  }
};

}  // namespace

void tell_answer(const std::vector<Json>& claims, const Replay& replay, const Subject& subject,
                 bool wanted, Report& report) {
  Teller teller{replay, subject, wanted, report};
  for (const Json& claim : claims) teller.tell(claim);
  if (replay.p_property) teller.set("p_property", true);
}

}  // namespace zform::verifier
