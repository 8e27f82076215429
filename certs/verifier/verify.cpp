// A certificate from top to bottom. Only the last lines of `replay_all` can accept one.
#include <cfenv>
#include <map>
#include <thread>

#include "claims.hpp"

namespace zform::verifier {
namespace {

Statement check(const Json& claim, Replay& replay) {
  const std::map<std::string_view, Check*> kinds = {{"z-form", check_z_form},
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
                                                    {"sign-preserving", check_sign_preserving}};
  const auto found = kinds.find(claim["kind"].string());
  WELL_FORMED(found != kinds.end(), "unknown kind");
  return found->second(claim, replay);
}

void require_same_problem(const Problem& stated, const Problem& given) {
  const char* another = "it is about another problem: ";
  REQUIRE(stated.a.start == given.a.start, another, "the block sizes differ");
  for (size_t c = 0; c < stated.a.n(); ++c) {
    REQUIRE(stated.a.columns[c] == given.a.columns[c], another, "column (", stated.a.name(c),
            ") differs");
  }
  REQUIRE(stated.costs == given.costs, another, "the costs differ");
  REQUIRE(stated.reversed == given.reversed, another, "the reversed blocks differ");
}

Report replay_all(std::string_view text, const Options& options) {
  WELL_FORMED(std::max(text.size(), options.problem.value_or("").size()) <= kMostBytes,
              "a file is longer than ", kMostBytes, " bytes");
  Document document = parse_json(text);
  const Json root(document);
  WELL_FORMED(root["format"].string() == "zform-certificate", "format is not zform-certificate");
  document.version = root["version"].integer();
  WELL_FORMED(document.version == 1 || document.version == 2, "only versions 1 and 2 are known");
  root.require_keys({"format", "version", "problem", "claims"});
  const std::vector<Json> claims = root["claims"].list();
  WELL_FORMED(!claims.empty(), "there is no claim");

  const unsigned threads =
      options.threads > 0 ? options.threads : std::max(1U, std::thread::hardware_concurrency());
  Replay replay{within([&] { return read_problem(root["problem"], threads); }, "problem"), threads,
                options.budget};
  if (options.problem) {
    require_same_problem(replay.problem,
                         within([&] { return read_blk(*options.problem); }, "the problem file"));
  }

  std::vector<Statement> statements;
  for (size_t k = 0; k < claims.size(); ++k) {
    const auto kind = within([&] { return claims[k]["kind"].string(); }, "claim ", k + 1);
    const std::string place = words("claim ", k + 1, " (", excerpt(kind), ")");
    statements.push_back(within([&] { return check(claims[k], replay); }, place));
    statements.back().text.insert(0, place + ": ");
  }

  Report report;
  const Matrix& a = replay.problem.a;
  report.subject = words("A is ", a.m(), " × ", a.n(), ", as stated in ",
                         options.problem ? "the problem file" : "the certificate");
  for (auto& [line, uniqueness] : statements) {
    if (!uniqueness.empty()) {
      line += "; " + (replay.p_property ? uniqueness : "uniqueness is not established");
    }
    report.statements.push_back(line);
  }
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
  try {
    return replay_all(certificate, options);
  } catch (const Failure& failure) {
    return {failure.status, {}, {}, failure.reason};
  } catch (const std::bad_alloc&) {
    return {Status::over_budget, {}, {}, "out of memory"};
  }
}

}  // namespace zform::verifier
