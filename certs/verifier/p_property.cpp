// Claims about the P-property: all bases of A have determinants of one nonzero sign.
#include <algorithm>

#include "lcp/variables.hpp"

namespace zform::verifier {
namespace {

using Method = std::string(const Json& record, const Matrix& a, Replay& replay);
std::string prove(const Json& record, std::string_view own_key, const Matrix& a, Replay& replay);

// The one strict sign that a block of yᵀA keeps, or 0.
int kept_sign(const Product& product, size_t j) {
  const int sign = product.sign(product.a.start[j]);
  for (size_t c = product.a.start[j]; c < product.a.start[j + 1]; ++c) {
    if (product.sign(c) != sign) return 0;
  }
  return sign;
}

void require_pairs(const Matrix& a) {
  for (size_t j = 0; j < a.m(); ++j) REQUIRE(a.size(j) == 2, "block ", j + 1, " needs two columns");
}

HiddenK read_hidden_k(const Json& record, const Matrix& a, unsigned threads) {
  const std::optional<Json> x = record.find("x");
  return {x ? read_transform(*x, a, threads) : nullptr, read_vector(record["p"], a.m())};
}

// Negating a block negates the determinant of every basis.
std::string by_hidden_k(const Json& record, const Matrix& a, Replay& replay) {
  const std::vector<bool> negated = read_block_set(record.find("negated"), a.m());
  Matrix b = a;
  for (size_t c = 0; c < b.n(); ++c) {
    if (!negated[b.block_of(c)]) continue;
    for (Column::Entry& entry : b.columns[c].entries) entry.num = -entry.num;
  }
  require_hidden_k(b, read_hidden_k(record, b, replay.threads), replay.threads);
  return record.find("negated") ? "it is hidden K once some blocks are negated" : "it is hidden K";
}

// M and Mᵀ have the same principal minors.
std::string by_transpose(const Json& record, const Matrix& a, Replay& replay) {
  require_pairs(a);
  const Matrix b = beside_identity(square_form_rows(a, replay.threads));
  require_hidden_k(b, read_hidden_k(record, b, replay.threads), replay.threads);
  return "it reduces to (I, M), and (I, Mᵀ) is hidden K";
}

// For y ≠ 0, yᵀA keeps a strict sign on the block j with the largest |y_j| / s_j.
std::string by_dominance(const Json& record, const Matrix& a, Replay&) {
  const Vector s = read_vector(record["scaling"], a.m());
  require_positive(s, "the scaling");
  for (size_t j = 0; j < a.m(); ++j) {
    int sign = 0;
    for (size_t c = a.start[j]; c < a.start[j + 1]; ++c) {
      mpz_class own, others;
      for (const auto& [i, num] : a.columns[c].entries) {
        (i == j ? own : others) += s.num[i] * (i == j ? num : abs(num));
      }
      REQUIRE(abs(own) > others, "row ", j + 1, " does not dominate column (", a.name(c), ")");
      REQUIRE(sgn(own) != -sign, "row ", j + 1, " changes its sign within its own block");
      sign = sgn(own);
    }
  }
  return "it is diagonally dominant after a scaling";
}

// If H = C·diag(s)·Dᵀ + D·diag(s)·Cᵀ is positive definite, Σ s_j (yᵀC)_j (yᵀD)_j > 0 for y ≠ 0, so
// yᵀA keeps a strict sign on some block.
std::string by_definiteness(const Json& record, const Matrix& a, Replay& replay) {
  require_pairs(a);
  mpq_class sensitivity = prove_definite(record, a, replay.threads);
  // A part of A says nothing about the whole.
  if (&a == &replay.problem.a) replay.sensitivity = std::move(sensitivity);

  return "for A = (C, D), CSDᵀ + DSCᵀ is positive definite with a diagonal S > 0";
}

std::string by_enumeration(const Json&, const Matrix& a, Replay& replay) {
  require_all_bases_alike(a, replay);
  return "the determinants of all its bases were computed";
}

// Every basis of XA is block triangular, so its determinant is the product of one from each part.
std::string by_components(const Json& record, const Matrix& given, Replay& replay) {
  const std::optional<Json> x = record.find("x");
  const Matrix a =
      x ? times(read_rows(*x, given.m(), replay.threads), given, replay.threads) : given;
  const std::vector<Json> parts = record["parts"].list();
  const size_t none = parts.size();
  Indices part_of(a.m(), none), position(a.m());
  std::vector<Indices> members(parts.size());
  for (size_t p = 0; p < parts.size(); ++p) {
    for (const Json& item : parts[p]["blocks"].list()) {
      const size_t j = item.index(a.m());
      WELL_FORMED(part_of[j] == none, "block ", j + 1, " is listed twice");
      part_of[j] = p;
      position[j] = members[p].size();
      members[p].push_back(j);
    }
    WELL_FORMED(!members[p].empty(), "part ", p + 1, " has no block");
  }
  for (size_t j = 0; j < a.m(); ++j) REQUIRE(part_of[j] != none, "block ", j + 1, " is in no part");

  for (size_t p = 0; p < parts.size(); ++p) {
    Matrix part;
    for (const size_t j : members[p]) {
      for (size_t c = a.start[j]; c < a.start[j + 1]; ++c) {
        Terms terms;
        for (const auto& [i, value] : terms_of(a.columns[c])) {
          REQUIRE(part_of[i] <= p, "column (", a.name(c), ") is not zero in row ", i + 1,
                  ", which is in a later part");
          if (part_of[i] == p) terms.emplace_back(position[i], value);
        }
        part.columns.push_back(make_column(collect(std::move(terms))));
      }
      part.start.push_back(part.n());
    }
    within([&] { prove(parts[p], "blocks", part, replay); }, "part ", p + 1);
  }
  return words(x ? "XA" : "it",
               " is block triangular once reordered, and each diagonal part has the property");
}

// Runs the method of a claim or of a part, and says why A has the P-property.
std::string prove(const Json& record, std::string_view own_key, const Matrix& a, Replay& replay) {
  const std::string_view name = record["method"].string();
  const auto run = [&](Method* method, std::vector<std::string_view> keys) {
    keys.insert(keys.end(), {own_key, "method"});
    record.require_keys(keys);
    return method(record, a, replay);
  };
  if (name == "hidden-k") return run(by_hidden_k, {"negated", "x", "p"});
  if (name == "transpose") return run(by_transpose, {"x", "p"});
  if (name == "dominance") return run(by_dominance, {"scaling"});
  if (name == "definite" && record.version() >= 2 && record.find("l")) {
    return run(by_definiteness, {"scaling", "l", "p"});
  }
  if (name == "definite") return run(by_definiteness, {"scaling", "r"});
  if (name == "enumeration") return run(by_enumeration, {});
  if (name == "components" && own_key == "kind") return run(by_components, {"x", "parts"});
  fail(Status::unreadable, "unknown method ", excerpt(name));
}

// The determinants are as stated, and refute the P-property on their own.
void require_offending_bases(const Json& bases, const Replay& replay) {
  std::vector<int> signs;
  const std::vector<Json> items = bases.list();
  WELL_FORMED(items.size() == 1 || items.size() == 2, "there must be one basis or two");
  for (const Json& item : items) {
    item.require_keys({"basis", "determinant"});
    const mpq_class stated = read_number(item["determinant"]);
    const Matrix& a = replay.problem.a;
    const mpq_class value = determinant(a, read_basis(item["basis"], a), replay.threads);
    REQUIRE(value == stated, "a basis has the determinant ", value, ", not ", stated);
    signs.push_back(sgn(value));
  }
  REQUIRE(signs.size() != 1 || signs[0] == 0, "a single basis must be singular");
  REQUIRE(signs.size() != 2 || signs[0] != signs[1], "the two determinants have the same sign");
}

}  // namespace

Statement check_p_property(const Json& claim, Replay& replay) {
  const std::string reason = prove(claim, "kind", replay.problem.a, replay);
  replay.p_property = true;
  if (replay.lcp)
    return {words(m_is(replay.problem.a, true, "a P-matrix"), ", by the method ",
                  claim["method"].string())};
  return {"A has the P-property: " + reason};
}

// y annuls a convex combination of the columns of each block. These form a singular matrix, whose
// determinant is a convex combination of those of the bases.
Statement check_not_p(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "y", "bases"});
  const Matrix& a = replay.problem.a;
  const Vector y = read_vector(claim["y"], a.m());
  REQUIRE(y.num != Integers(a.m()), "y must not be zero");
  const Product product = times(y, a, replay.threads);
  for (size_t j = 0; j < a.m(); ++j) {
    REQUIRE(kept_sign(product, j) == 0, "yᵀA keeps one strict sign on block ", j + 1);
  }
  if (const std::optional<Json> bases = claim.find("bases")) {
    require_offending_bases(*bases, replay);
  }
  if (replay.lcp) return {m_is(a, false, "a P-matrix")};
  return {"A lacks the P-property, so it is not hidden K, and the optimum of LP(A) is d = 0"};
}

Statement check_sign_preserving(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "y", "block", "sign"});
  const Matrix& a = replay.problem.a;
  const std::optional<Json> block = claim.find("block");
  const size_t first = block ? block->index(a.m()) : 0, end = block ? first + 1 : a.m();
  const std::int64_t sign = claim["sign"].integer();
  WELL_FORMED(sign == 1 || sign == -1, "sign must be 1 or -1");
  const char* word = sign > 0 ? "positive" : "negative";
  const Product product = times(read_vector(claim["y"], a.m()), a, replay.threads);
  for (size_t j = first; j < end; ++j) {
    REQUIRE(kept_sign(product, j) == sign, "yᵀA is not ", word, " on all of block ", j + 1);
  }
  return {words("for the given y, yᵀA is ", word, " on all of ",
                block ? words("block ", end) : "its blocks")};
}

}  // namespace zform::verifier
