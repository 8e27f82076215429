#include <iostream>
#include <zform/zform.hpp>

int main() {
  using namespace zform;

  // A square M stands for (I, M).
  const Rows m = rows_from_doubles({{2, 0.1}, {1, 2}});
  std::cout << test_p_property({BlockMatrix::from_square(m)}).p_property << '\n';  // yes

  const Lcp lcp = Lcp::from_rows(m, {-1, -1});
  std::cout << require_answer(solve(lcp)).z << '\n';                 // (19/39, 10/39)
  std::cout << check_solution(lcp, {0, 0}).explanations[0] << '\n';  // w1 is negative, by 1

  // An action has a reward, and then each successor with its probability.
  const mpq_class half(1, 2);
  const Action work{3, {{0, half}, {1, half}}};
  const Action rest{1, {{0, 1}}};
  const Mdp mdp{.states = {State{{work, rest}}, State{{rest}}}, .discount = from_floating(0.9)};
  const MdpResult result = solve(mdp, {.time_limit = std::chrono::seconds(10)});
  if (!result) std::cout << result.reason << '\n';
  std::cout << result.ending << ' ' << result.values << '\n';  // solved (690/29, 650/29)
}
