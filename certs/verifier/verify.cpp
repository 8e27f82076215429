// A certificate from top to bottom. Only the last lines of `replay_all` can accept one.
#include <algorithm>
#include <array>
#include <cfenv>
#include <map>
#include <thread>

#include "answer.hpp"
#include "lcp/variables.hpp"

namespace zform::verifier {
namespace {

const std::map<std::string_view, Check*>& kinds() {
  static const std::map<std::string_view, Check*> all = {{"z-form", check_z_form},
                                                         {"hidden-k", check_hidden_k},
                                                         {"not-hidden-k", check_not_hidden_k},
                                                         {"n-step", check_n_step},
                                                         {"not-n-step", check_not_n_step},
                                                         {"lp-explicit", check_lp_explicit},
                                                         {"scaling-lp", check_scaling_lp},
                                                         {"lp-compact", check_lp_compact},
                                                         {"lp-bounds", check_lp_bounds},
                                                         {"lp-square", check_lp_square},
                                                         {"solution", check_solution},
                                                         {"solution-bounds", check_solution_bounds},
                                                         {"equivalent-mdp", check_equivalent_mdp},
                                                         {"p-property", check_p_property},
                                                         {"not-p", check_not_p},
                                                         {"sign-preserving", check_sign_preserving},
                                                         {"values", check_values},
                                                         {"value-bounds", check_value_bounds},
                                                         {"reduction", check_reduction},
                                                         {"no-solution", check_no_solution},
                                                         {"all-solutions", check_all_solutions},
                                                         {"segment", check_segment},
                                                         {"in-class", check_in_class},
                                                         {"not-in-class", check_not_in_class}};
  return all;
}

Statement check(const Json& claim, Replay& replay) {
  const auto found = kinds().find(claim["kind"].string());
  WELL_FORMED(found != kinds().end(), "unknown kind");
  const bool about_model = found->first.starts_with("value") || found->first == "reduction";
  REQUIRE(about_model || replay.problem.a.m() > 0, "it needs a problem, or an earlier reduction");
  const bool about_lcp = found->first == "segment" || claim.find("tree");
  REQUIRE(!about_lcp || replay.lcp, "it needs an lcp");
  WELL_FORMED(!found->first.ends_with("class") || claim.version() > 1, "it needs version 2");
  return found->second(claim, replay);
}

// Reads what the certificate is about, and holds that against the problem file.
Subject read_subject(const Json& root, const Options& options, Replay& replay, Report& report) {
  WELL_FORMED(options.problem || (!options.q && !options.labels && options.rewards.empty() &&
                                  options.blocks.empty()),
              "q, labels and rewards need a problem file, as do blocks");
  replay.lcp = root.find("lcp").has_value();
  WELL_FORMED(!replay.lcp || (!root.find("problem") && !root.find("model")),
              "there is an lcp beside another subject");
  if (const std::optional<Json> json = root.find("model")) {
    WELL_FORMED(!root.find("problem"), "there is both a problem and a model");
    const Model& model =
        replay.model.emplace(within([&] { return read_model(*json, replay.threads); }, "model"));
    if (options.problem) return tie_model(model, options, report);
    const bool game = model.opponent != std::vector<bool>(model.moves.m());
    report.subject = words(
        game ? "a game" : "an MDP", " with ", model.moves.m(), " states and ", model.moves.n(),
        " actions, as stated in the certificate: ", question_of(model, false),
        model.sense > 0 ? ", maximised" : ", minimised", game ? " against the opponent" : "");
    return {};
  }
  const char* key = replay.lcp ? "lcp" : "problem";
  const auto read = replay.lcp ? read_lcp : read_problem;
  replay.problem = within([&] { return read(root[key], replay.threads); }, key);
  const Matrix& a = replay.problem.a;
  Subject subject = options.problem ? tie_problem(replay, options, report) : Subject();
  if (subject.kind == Subject::Kind::model) {
    REQUIRE(!replay.lcp, kAnother, "the file holds a model, not an LCP");
    return subject;
  }
  if (replay.lcp) subject.kind = Subject::Kind::lcp;
  report.subject = words(
      subject.kind == Subject::Kind::lcp ? lcp_in_words(a) : words("A is ", a.m(), " × ", a.n()),
      ", as stated in the ", options.problem ? "problem file" : "certificate", report.subject);
  return subject;
}

Report replay_all(std::string_view text, const Options& options) {
  WELL_FORMED(std::max(text.size(), options.problem.value_or("").size()) <= kMostBytes,
              "a file is longer than ", kMostBytes, " bytes");
  for (const std::string& kind : options.required) {
    WELL_FORMED(kinds().contains(kind), "the required kind ", excerpt(kind), " is unknown");
  }
  Document document = parse_json(text);
  const Json root(document);
  WELL_FORMED(root["format"].string() == "zform-certificate", "format is not zform-certificate");
  document.version = root["version"].integer();
  WELL_FORMED(document.version == 1 || document.version == 2, "only versions 1 and 2 are known");
  root.require_keys({"format", "version", "problem", "claims"}, {"model", "lcp"});
  const std::vector<Json> claims = root["claims"].list();
  WELL_FORMED(!claims.empty(), "there is no claim");

  const unsigned threads =
      options.threads > 0 ? options.threads : std::max(1U, std::thread::hardware_concurrency());
  Replay replay{{}, threads, options.budget};
  Report report;
  const Subject subject = read_subject(root, options, replay, report);

  std::vector<Statement> statements;
  for (size_t k = 0; k < claims.size(); ++k) {
    const auto kind = within([&] { return claims[k]["kind"].string(); }, "claim ", k + 1);
    const std::string place = words("claim ", k + 1, " (", excerpt(kind), ")");
    statements.push_back(within([&] { return check(claims[k], replay); }, place));
    statements.back().text.insert(0, place + ": ");
    report.claims.emplace_back(kind);
  }
  if (options.problem) require_claims_fit(subject, replay, report);
  for (const std::string& kind : options.required) {
    REQUIRE(std::ranges::count(report.claims, kind) > 0, "it has no claim of the kind ", kind);
  }
  for (auto& [line, uniqueness] : statements) {
    if (!uniqueness.empty()) {
      line += "; " + (replay.p_property ? uniqueness : "uniqueness is not established");
    }
    report.statements.push_back(line);
  }
  const auto names_a = [&](const std::string& kind) {
    const std::array in_terms_of_m = {"hidden-k",    "p-property",      "not-p",
                                      "solution",    "solution-bounds", "segment",
                                      "no-solution", "all-solutions"};
    return !replay.lcp || std::ranges::count(in_terms_of_m, kind) == 0;
  };
  if (subject.kind == Subject::Kind::lcp && std::ranges::any_of(report.claims, names_a)) {
    report.subject += "; A = (I, Mᵀ)";
  }
  tell_answer(claims, replay, subject, options.answer, report);
  report.status = Status::verified;
  return report;
}

// No check uses floating point. But the JSON parser does, on a number that is then refused, and a
// host may have asked for traps.
struct NoTraps {
  NoTraps() { std::feholdexcept(&hosts); }
  ~NoTraps() { std::fesetenv(&hosts); }
  std::fenv_t hosts{};
};

}  // namespace

Report verify(std::string_view certificate, const Options& options) {
  const NoTraps no_traps;
  stop_of_replay = options.stop;
  return reported([&] { return replay_all(certificate, options); });
}

}  // namespace zform::verifier
