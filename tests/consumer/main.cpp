#include <iostream>
#include <zform/verifier.hpp>
#include <zform/zform.hpp>

int main() {
  const zform::Rows rows{{4, 4, -1, -3, -2, -1}, {-2, -1, 4, 4, -1, -1}, {-1, -2, -1, 0, 4, 4}};
  const auto lp = zform::solve_lp({zform::BlockMatrix::from_rows({2, 2, 2}, rows)});
  if (lp.d) std::cout << "d = " << *lp.d << '\n';  // d = 33/70

  const auto lcp = zform::solve(zform::Lcp::from_rows({{2, 1}, {1, 2}}, {-1, -1}));
  if (lcp) std::cout << "z = " << lcp.z << '\n';  // z = (1/3, 1/3)

  return zform::verifier::verify(lcp.certificate) ? 0 : 1;
}
