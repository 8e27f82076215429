#include "lcp/sparse_vertex.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace zform::detail {

bool SparseVertex::rebuild(const std::vector<std::size_t>& zeros) {
  zeros_ = zeros;
  SparseRows<double> equations;
  for (const std::size_t variable : zeros) {
    edge_.for_each_term(variable, [&](std::size_t unknown, double value) {
      equations.terms.push_back({static_cast<std::uint32_t>(unknown), value});
    });
    equations.end_row();
  }
  exchanges_.clear();
  factor_ = factor_sparse(context_, std::move(equations));
  return factor_ != nullptr;
}

// A move along the edge of an exchange mends its equation, and leaves the others as they are.
std::vector<double> SparseVertex::solve(const std::vector<double>& right_side) const {
  std::vector<double> x = right_side;
  factor_->solve_left(x);
  for (const Exchange& exchange : exchanges_) {
    double lack = right_side[exchange.place];
    edge_.for_each_term(exchange.variable,
                        [&](std::size_t unknown, double value) { lack -= value * x[unknown]; });
    if (lack == 0) continue;
    for (const auto& [unknown, rate] : exchange.direction) x[unknown] += lack * rate;
  }
  return x;
}

bool SparseVertex::release(std::size_t variable) {
  context_.check();
  released_ = static_cast<std::size_t>(std::ranges::find(zeros_, variable) - zeros_.begin());
  std::vector<double> errors(zeros_.size());
  errors[released_] = -1;
  falls_ = solve(errors);
  edge_.turn(falls_);
  for (std::size_t k = 0; k < zeros_.size(); ++k) errors[k] += edge_.rates[zeros_[k]];
  const double error = largest_size(errors);
  const bool usable =
      error < edge_.below_largest(50) && exchanges_.size() < tuning::kMostSparseExchanges;
  if (error < edge_.below_largest(75)) return usable;
  subtract_multiple(falls_.data(), -1.0, solve(errors).data(), falls_.size());
  edge_.turn(falls_);
  return usable;
}

void SparseVertex::block(std::size_t variable) {
  Exchange exchange{released_, variable, {}};
  const double negligible = edge_.below_largest(110);
  for (std::uint32_t k = 0; k < falls_.size(); ++k) {
    if (std::abs(falls_[k]) > negligible)
      exchange.direction.push_back({k, -falls_[k] / edge_.rates[variable]});
  }
  exchanges_.push_back(std::move(exchange));
  zeros_[released_] = variable;
}

}  // namespace zform::detail
