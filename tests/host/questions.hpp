// Every question, on problems that are just large enough to reach BLAS and the threads.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "zform/zform.hpp"

namespace zform::testing {

/// Empty unless it is undecided.
using Reason = std::string;

struct Asked {
  Certificate certificate;
  Reason reason;
};

using Question = std::function<Asked(const Options&)>;

inline std::vector<Question> all_questions() {
  static const Problem small = generate({"hidden", 5});
  static const Problem large = generate({"hidden", 26});
  static const Problem sparse = generate({"sparse", 160});
  static const Problem lcp = generate({"murty", 6});
  static const Problem scaled = generate({"scaled", 9});
  static const RationalVector ones(std::vector<mpq_class>(5, 1));
  static const RationalVector v = solve(small).v;
  static const Basis policy = solve(small).policy;
  static const Rows x(5, std::vector<mpq_class>(5));
  const auto of = [](auto result) {
    return Asked{std::move(result.certificate), std::move(result.reason)};
  };
  return {[=](const Options& o) { return of(z_form(large, o)); },
          [=](const Options& o) { return of(solve_lp(small, o)); },
          [=](const Options& o) { return of(test_p_property(scaled, o)); },
          [=](const Options& o) { return of(solve(sparse, o)); },
          [=](const Options& o) { return of(solve_n_step(lcp, o)); },
          [=](const Options& o) { return of(equivalent_mdp(small, o)); },
          [=](const Options& o) { return of(n_step_vectors(small, o)); },
          [=](const Options& o) { return of(test_n_step(small, ones, o)); },
          [=](const Options& o) { return of(positive_row_vector(small, o)); },
          [=](const Options& o) { return of(sign_preservation(small, ones, o)); },
          [=](const Options& o) { return of(check_solution(small, v, o)); },
          [=](const Options& o) { return of(check_policy(small, policy, o)); },
          [=](const Options& o) { return of(check_x(small, x, o)); },
          [](const Options& o) {
            AnalysisResult result = analyze(lcp, o);
            return Asked{std::move(result.certificate), std::move(result.lp.reason)};
          }};
}

}  // namespace zform::testing
