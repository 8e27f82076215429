// Four classes of square matrices M, where A = (I, M). Column j of M is column 2j + 1 of A.
#include <algorithm>

#include "variables.hpp"

namespace zform::verifier {
namespace {

constexpr size_t kMostShiftedLimbs = size_t{1} << 27;

// The name of the class, and what a member is.
std::pair<std::string_view, const char*> read_class(const Json& claim, const Replay& replay) {
  const Matrix& a = replay.problem.a;
  for (size_t j = 0; j < a.m(); ++j) {
    REQUIRE(!replay.lcp && a.size(j) == 2 && a.columns[2 * j] == make_column({{j, 1}}),
            "it needs a problem with A = (I, M)");
  }
  const std::string_view name = claim["class"].string();
  if (name == "m") return {name, "a nonsingular M-matrix"};
  if (name == "s") return {name, "an S-matrix: one with Mx > 0 for some x > 0"};
  if (name == "p0") return {name, "a P₀-matrix: one without a negative principal minor"};
  WELL_FORMED(name == "semidefinite", "unknown class ", excerpt(name));
  return {name, "positive semidefinite"};
}

// Let N be the integers of M, and t = Π(1 + ‖column of N‖₁), which is at least the sum of its
// principal minors in size. If one is negative, that of N + I/t is not positive.
Matrix shifted(const Matrix& a) {
  mpz_class t = 1;
  size_t entries = a.m();
  for (size_t j = 0; j < a.m(); ++j) {
    mpz_class norm = 1;
    for (const auto& [i, num] : a.columns[2 * j + 1].entries) norm += abs(num);
    t *= norm;
    entries += a.columns[2 * j + 1].entries.size();
    AFFORDABLE(entries * mpz_size(t.get_mpz_t()) <= kMostShiftedLimbs, "tN + I is too large");
  }
  std::vector<Column> columns;
  for (size_t j = 0; j < a.m(); ++j) {
    Terms terms{{j, 1}};
    for (const auto& [i, num] : a.columns[2 * j + 1].entries) terms.emplace_back(i, t * num);
    columns.push_back(make_column(collect(std::move(terms))));
  }
  return beside_identity(std::move(columns));
}

void require_p0(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "class", "proof"});
  const std::optional<Json> proof = claim.find("proof");
  REQUIRE(proof || replay.p_property || replay.semidefinite, "it needs a proof");
  if (!proof) return;
  WELL_FORMED((*proof)["kind"].string() == "p-property", "its proof is of another kind");
  Replay inner{{shifted(replay.problem.a), {}, {}}, replay.threads, replay.budget};
  within([&] { check_p_property(*proof, inner); }, "(I, tN + I)");
  replay.budget = inner.budget;
}

bool has_positive_off_diagonal(const Matrix& a) {
  for (size_t j = 0; j < a.m(); ++j) {
    const auto is_one = [j](const Column::Entry& entry) { return entry.row != j && entry.num > 0; };
    if (std::ranges::any_of(a.columns[2 * j + 1].entries, is_one)) return true;
  }
  return false;
}

}  // namespace

Statement check_in_class(const Json& claim, Replay& replay) {
  const Matrix& a = replay.problem.a;
  const auto [name, member] = read_class(claim, replay);
  if (name == "m") {
    claim.require_keys({"kind", "class"});
    REQUIRE(!earlier_hidden_k(replay).transform, "the hidden-k claim must have no x");
  } else if (name == "s") {
    claim.require_keys({"kind", "class", "x"});
    BasicVector x{columns_of_w(a), read_vector(claim["x"], a.m())};
    require_positive(x.values, "x");
    require_positive(times(a, x), "Mx");
  } else if (name == "p0") {
    require_p0(claim, replay);
  } else {
    using Keys = std::vector<std::string_view>;
    claim.require_keys(claim.find("l") ? Keys{"kind", "class", "l", "p"}
                                       : Keys{"kind", "class", "r"});
    require_semidefinite(claim, a, replay.threads);
    replay.semidefinite = true;
  }
  return {words("M is ", member)};
}

Statement check_not_in_class(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "class", "y"});
  const Matrix& a = replay.problem.a;
  const auto [name, member] = read_class(claim, replay);
  Statement statement{words("M is not ", member)};
  if (name == "m" && !claim.find("y")) {
    REQUIRE(has_positive_off_diagonal(a), "no entry of M off its diagonal is positive");
    return statement;
  }
  const Vector y = read_vector(claim["y"], a.m());
  REQUIRE(y.num != Integers(a.m()), "y must not be zero");
  const Product product = times(y, a, replay.threads);
  mpq_class form;
  for (size_t j = 0; j < a.m(); ++j) {
    const int own = sgn(y.num[j]), image = product.sign(2 * j + 1);
    if (name == "semidefinite") {
      form += y.num[j] * product.at(2 * j + 1);
    } else if (name == "p0") {
      REQUIRE(own == 0 || own == -image, "entry ", j + 1,
              " of yᵀM must have the other sign than y");
    } else {
      REQUIRE(own >= 0, "entry ", j + 1, " of y must not be negative");
      REQUIRE(image <= 0, "entry ", j + 1, " of yᵀM must not be positive");
    }
  }
  REQUIRE(name != "semidefinite" || form < 0, "yᵀMy must be negative");
  return statement;
}

}  // namespace zform::verifier
