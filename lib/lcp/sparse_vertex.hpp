// The vertices of float_edge.hpp, on sparse factors in doubles. The equations of one vertex are
// factored, and each pivot since then adds a correction along its own edge. A pivot costs some
// passes over the nonzeros.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "floating/factor.hpp"
#include "lcp/float_edge.hpp"

namespace zform::detail {

class SparseVertex {
 public:
  SparseVertex(const Context& context, FloatEdge<double>& edge) : context_(context), edge_(edge) {}

  bool rebuild(const std::vector<std::size_t>& zeros);
  bool release(std::size_t variable);
  void block(std::size_t variable);

 private:
  /// The equation at `place` became that of `variable`, which has the rate 1 along `direction`.
  struct Exchange {
    std::size_t place = 0;
    std::size_t variable = 0;
    std::vector<SparseTerm<double>> direction;
  };

  [[nodiscard]] std::vector<double> solve(const std::vector<double>& right_side) const;

  const Context& context_;
  FloatEdge<double>& edge_;
  /// The variable of each equation.
  std::vector<std::size_t> zeros_;
  std::unique_ptr<Factor<double>> factor_;
  std::vector<Exchange> exchanges_;
  /// The equation of the edge, and how fast each unknown falls along it.
  std::size_t released_ = 0;
  std::vector<double> falls_;
};

}  // namespace zform::detail
