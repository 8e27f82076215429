// Whether what a certificate says is true, by brute force. It reads the text on its own, and throws
// if that is malformed, so that a test also fails when such a text was accepted.
#pragma once

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "support/brute_force.hpp"

namespace zform::testing {

using Json = nlohmann::json;

inline mpq_class number_of(const Json& text) {
  const std::string digits = text;
  mpq_class value(digits, digits.find('x') == std::string::npos ? 10 : 0);
  if (value.get_den() <= 0) throw std::invalid_argument("a denominator is not positive");
  value.canonicalize();
  return value;
}

inline Numbers numbers_of(const Json& list) {
  Numbers numbers;
  for (const Json& text : list) numbers.push_back(number_of(text));
  return numbers;
}

inline std::vector<SparseColumn> columns_of(const Json& lists) {
  std::vector<SparseColumn> columns;
  for (const Json& list : lists) {
    columns.emplace_back();
    for (std::size_t k = 0; k < list.size(); k += 2) {
      columns.back().push_back({list.at(k).get<std::size_t>() - 1, number_of(list.at(k + 1))});
    }
  }
  return columns;
}

inline Problem problem_of(const Json& json) {
  Problem problem{BlockMatrix::from_columns(json.at("blocks"), columns_of(json.at("columns")))};
  problem.costs = numbers_of(json.value("c", Json::array()));
  problem.reversed.resize(problem.matrix.rows());
  for (const std::size_t j : json.value("max", Json::array())) problem.reversed.at(j - 1) = true;
  return problem;
}

class Truth {
 public:
  explicit Truth(const Json& problem) : problem_(problem_of(problem)), a_(problem_.matrix) {}

  /// `statement` is what the verifier says that the claim proves.
  bool holds(const Json& claim, const std::string& statement) const {
    const auto says = [&](const char* words) { return statement.find(words) != std::string::npos; };
    if ((says("it is unique") || says("the only solution")) && !brute_p_property(a_)) return false;
    const std::string kind = claim.at("kind");
    if (kind == "z-form") return is_z_form(claim.at("x_bar"));
    if (kind == "hidden-k") return brute_d(a_) > 0;
    if (kind == "p-property") return brute_p_property(a_);
    if (kind == "not-p") return !brute_p_property(a_) && has_minors(claim.value("bases", Json()));
    if (kind == "n-step") return is_n_step(vector(claim.at("b")));
    if (kind == "not-n-step") return !is_n_step(vector(claim.at("b")));
    if (kind == "solution") return solves(claim);
    if (kind == "solution-bounds") return encloses(claim);
    if (kind == "equivalent-mdp") return is_equivalent(claim);
    if (kind == "sign-preserving") {
      const int sign = claim.at("sign");
      for (std::size_t j = 0; j < a_.rows(); ++j) {
        if (claim.contains("block") && claim.at("block") != j + 1) continue;
        for (const mpq_class& x : entries(vector(claim.at("y")), j)) {
          if (sign * x <= 0) return false;
        }
      }
      return true;
    }
    const mpq_class d = brute_d(a_);
    if (kind == "lp-square") return d == 1;
    if (kind != "lp-bounds") return number_of(claim.at("d")) == d;
    return d > 0 && number_of(claim.at("d_lower")) <= d && d <= number_of(claim.at("d_upper"));
  }

 private:
  [[nodiscard]] Numbers vector(const Json& json) const {
    Numbers values = numbers_of(json.at("num"));
    if (json.contains("at")) {
      const Numbers given = std::exchange(values, Numbers(a_.rows()));
      for (std::size_t k = 0; k < given.size(); ++k) values.at(basis(json["at"]).at(k)) = given[k];
    }
    if (values.size() != a_.rows()) throw std::invalid_argument("a vector has the wrong length");
    for (mpq_class& value : values) value *= number_of("1/" + json.at("den").get<std::string>());
    return values;
  }

  static Basis basis(const Json& json) {
    Basis positions = json;
    for (std::size_t& position : positions) --position;
    return positions;
  }

  // Block j of yᵀA.
  [[nodiscard]] Numbers entries(const Numbers& y, std::size_t j) const {
    Numbers block;
    for (std::size_t k = 0; k < a_.block_size(j); ++k) {
      block.push_back(brute_dot(y, a_, a_.block_start(j) + k));
    }
    return block;
  }

  [[nodiscard]] bool is_z_form(const Json& x) const {
    for (std::size_t i = 0; i < a_.rows(); ++i) {
      for (std::size_t j = 0; j < a_.rows(); ++j) {
        const Numbers block = entries(vector(x.at(i)), j);
        if (i == j ? std::ranges::min(block) <= 0 : std::ranges::max(block) != 0) return false;
      }
    }
    return x.size() == a_.rows();
  }

  [[nodiscard]] bool has_minors(const Json& minors) const {
    return std::all_of(minors.begin(), minors.end(), [&](const Json& minor) {
      return brute_determinant(a_, basis(minor.at("basis"))) == number_of(minor.at("determinant"));
    });
  }

  [[nodiscard]] bool is_n_step(const Numbers& b) const {
    for (const Basis& chosen : all_bases(a_)) {
      Rows rows(a_.rows());
      for (const Numbers& column : transposed_basis(a_, chosen)) {
        for (std::size_t i = 0; i < a_.rows(); ++i) rows[i].push_back(column[i]);
      }
      const auto [determinant, w] = eliminate(rows, b);
      if (determinant == 0 || std::ranges::min(w) <= 0) return false;
    }
    return true;
  }

  [[nodiscard]] bool solves(const Json& claim) const {
    for (std::size_t j = 0; j < a_.rows(); ++j) {
      Numbers slack = entries(vector(claim.at("v")), j);
      for (std::size_t k = 0; k < slack.size(); ++k) {
        slack[k] =
            (problem_.costs.at(a_.block_start(j) + k) - slack[k]) * (problem_.reversed[j] ? -1 : 1);
      }
      if (std::ranges::min(slack) != 0) return false;
      if (claim.contains("policy") && slack.at(basis(claim["policy"]).at(j)) != 0) return false;
    }
    return true;
  }

  static Numbers values_at(const Problem& problem, const Basis& policy) {
    Numbers costs;
    for (std::size_t j = 0; j < policy.size(); ++j) {
      costs.push_back(problem.costs.at(problem.matrix.block_start(j) + policy[j]));
    }
    return eliminate(transposed_basis(problem.matrix, policy), costs).second;
  }

  [[nodiscard]] bool encloses(const Json& claim) const {
    const Numbers v = brute_solution(problem_).value();
    const Numbers attained = values_at(problem_, basis(claim.at("policy")));
    const Numbers lower = vector(claim.at("lower")), upper = vector(claim.at("upper"));
    for (std::size_t i = 0; i < v.size(); ++i) {
      if (v[i] < lower[i] || v[i] > upper[i]) return false;
      if (abs(attained.at(i) - v[i]) > number_of(claim.at("loss"))) return false;
    }
    return true;
  }

  [[nodiscard]] bool is_equivalent(const Json& claim) const {
    const mpq_class discount = number_of(claim.at("discount"));
    if (sgn(discount) < 0 || cmp(discount, 1) >= 0) return false;
    std::vector<SparseColumn> columns = columns_of(claim.at("transitions"));
    std::vector<std::size_t> sizes = a_.block_sizes();
    sizes.push_back(1);
    for (std::size_t j = 0, c = 0; j < sizes.size(); ++j) {
      for (std::size_t k = 0; k < sizes[j]; ++k, ++c) {
        mpq_class total;
        for (Entry& entry : columns.at(c)) {
          if (entry.value < 0) return false;
          total += entry.value;
          entry.value *= -discount;
        }
        if (total != 1) return false;
        columns[c].push_back({j, 1});
      }
    }
    if (problem_.costs.empty()) return !claim.contains("c");
    const Problem mdp{BlockMatrix::from_columns(sizes, columns), numbers_of(claim.at("c"))};
    for (Basis policy : all_bases(a_)) {
      const Numbers v = values_at(problem_, policy);
      policy.push_back(0);
      const Numbers u = values_at(mdp, policy);
      for (std::size_t c = 0; c < a_.columns(); ++c) {
        if (problem_.costs[c] - brute_dot(v, a_, c) != mdp.costs[c] - brute_dot(u, mdp.matrix, c))
          return false;
      }
    }
    return true;
  }

  Problem problem_;
  BlockMatrix a_;
};

}  // namespace zform::testing
