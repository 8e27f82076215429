// Claims about the sign pattern of XA: z-form, hidden-k, not-hidden-k, and n-step vectors.
#include <algorithm>

#include "lcp/variables.hpp"

namespace zform::verifier {
namespace {

// Checks condition (2) on the nonzeros of row i of XA, block by block, and sums the row up.
Transform::Row summarise(const Column& row, size_t i, const Matrix& a) {
  using Entry = Column::Entry;
  const auto value = [&](const Entry& x) {
    return fraction(x.num, row.den * a.columns[x.row].den);
  };
  const auto less = [&](const Entry& x, const Entry& y) {
    const mpz_class &x_den = a.columns[x.row].den, &y_den = a.columns[y.row].den;
    return x_den == y_den ? x.num < y.num : x.num * y_den < y.num * x_den;
  };
  Transform::Row summary;
  const Entry* widest = nullptr;
  for (auto first = row.entries.begin(), end = first; first != row.entries.end(); first = end) {
    const size_t j = a.block_of(first->row);
    for (; end != row.entries.end() && end->row < a.start[j + 1]; ++end) {
      REQUIRE(j == i || end->num < 0, "entry (", i + 1, "; ", a.name(end->row), ") of XA is ",
              value(*end), ", and must not be positive");
    }
    const bool has_zero = static_cast<size_t>(end - first) < a.size(j);
    if (j != i && has_zero) continue;
    const Entry& top = *std::max_element(first, end, less);
    if (j == i) {
      summary = {value(*std::min_element(first, end, less)), value(top), 0};
      if (has_zero && summary.least > 0) summary.least = 0;
      if (has_zero && summary.largest < 0) summary.largest = 0;
    } else if (widest == nullptr || less(top, *widest)) {
      widest = &top;
    }
  }
  if (widest == nullptr) return summary;
  return {summary.least, summary.largest, -value(*widest), a.block_of(widest->row)};
}

}  // namespace

void require_positive(const Vector& vector, std::string_view name) {
  for (size_t i = 0; i < vector.num.size(); ++i) {
    REQUIRE(vector.num[i] > 0, "entry ", i + 1, " of ", name, " is ", vector.at(i),
            ", and must be positive");
  }
}

void require_nonnegative(const Vector& vector, std::string_view name) {
  for (size_t i = 0; i < vector.num.size(); ++i) {
    REQUIRE(vector.num[i] >= 0, "entry ", i + 1, " of ", name, " is ", vector.at(i),
            ", and must not be negative");
  }
}

void require_equal(const Vector& left, const Vector& right, std::string_view names) {
  const mpq_class ratio = fraction(left.den, right.den);
  for (size_t i = 0; i < left.num.size(); ++i) {
    REQUIRE(left.num[i] * ratio.get_den() == right.num[i] * ratio.get_num(), names,
            " differ in row ", i + 1);
  }
}

Transform make_transform(Rows x, const Matrix& a, unsigned threads, bool with_columns) {
  Transform transform{std::move(x), std::vector<Transform::Row>(a.m())};
  for_each_product(transform.x, a.columns, a.m(), threads, [&](size_t i, const Column& row) {
    transform.rows[i] = summarise(row, i, a);
    if (!with_columns) return;
    for (const Column::Entry& entry : row.entries) {
      transform.rows[i].columns.push_back(static_cast<unsigned>(entry.row));
    }
  });
  return transform;
}

std::shared_ptr<const Transform> read_transform(const Json& x, const Matrix& a, unsigned threads) {
  return std::make_shared<const Transform>(
      make_transform(read_rows(x, a.m(), threads), a, threads));
}

std::shared_ptr<const Transform> transform_of(const Json& x, const Replay& replay) {
  if (!x.is_string()) return read_transform(x, replay.problem.a, replay.threads);
  WELL_FORMED(x.string() == "z-form", "x is neither a matrix nor \"z-form\"");
  return earlier_z_form(replay);
}

const std::shared_ptr<const Transform>& earlier_z_form(const Replay& replay) {
  REQUIRE(replay.z_form, "it needs an earlier z-form claim");
  return replay.z_form;
}

const HiddenK& earlier_hidden_k(const Replay& replay) {
  REQUIRE(replay.hidden_k, "it needs an earlier hidden-k claim");
  return *replay.hidden_k;
}

// Theorem 2: with condition (2), a positive p with pᵀXA > 0 makes every basis of XA a K-matrix.
// Condition (1) follows: only the entry in its own block can make a column's sum positive.
void require_hidden_k(const Matrix& a, const HiddenK& proof, unsigned threads) {
  for (size_t j = 0; j < a.m() && !proof.transform; ++j) {
    for (size_t c = a.start[j]; c < a.start[j + 1]; ++c) {
      for (const auto& [i, num] : a.columns[c].entries) {
        REQUIRE(i == j || num <= 0, "entry (", i + 1, "; ", a.name(c), ") of A is ",
                fraction(num, a.columns[c].den), ", and must not be positive");
      }
    }
  }
  require_positive(proof.p, "p");
  const Product sums =
      times(proof.transform ? times(proof.p, proof.transform->x, threads) : proof.p, a, threads);
  for (size_t c = 0; c < a.n(); ++c) {
    REQUIRE(sums.sign(c) > 0, "entry (", a.name(c), ") of pᵀXA is ", sums.at(c),
            ", and must be positive");
  }
}

// Theorem 1: conditions (1)–(3).
Statement check_z_form(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "x_bar"});
  replay.z_form = read_transform(claim["x_bar"], replay.problem.a, replay.threads);
  for (size_t i = 0; i < replay.problem.a.m(); ++i) {
    const Transform::Row& row = replay.z_form->rows[i];
    REQUIRE(row.least > 0, "row ", i + 1, " of XA has ", row.least,
            " in its own block, where it must be positive");
    REQUIRE(row.gap == 0, "row ", i + 1, " of XA has no zero in block ", row.gap_block + 1);
  }
  return {"X̄A is a complementary Z-form of A", "it is unique up to the scaling of its rows"};
}

Statement check_hidden_k(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "x", "p"});
  const Matrix& a = replay.problem.a;
  const std::optional<Json> x = claim.find("x");
  replay.hidden_k = HiddenK{x ? transform_of(*x, replay) : nullptr, read_vector(claim["p"], a.m())};
  require_hidden_k(a, *replay.hidden_k, replay.threads);
  replay.p_property = true;
  if (replay.lcp)
    return {m_is(a, true, x ? "hidden K, and so a P-matrix" : "a nonsingular M-matrix")};
  return {"A is hidden K, so it has the P-property"};
}

// Were A hidden K, Ā would be its only Z-form and would have a p > 0 with pᵀĀ > 0, so pᵀĀw > 0.
Statement check_not_hidden_k(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "d", "w"});
  const Rows& x_bar = earlier_z_form(replay)->x;
  const BasicVector w = read_basic_vector(claim["w"], replay.problem.a);
  REQUIRE(read_number(claim["d"]) == 0, "d must be 0");
  require_nonnegative(w.values, "w");
  REQUIRE(w.values.sum() != 0, "w must not be zero");
  const Vector aw = times(replay.problem.a, w);
  for (size_t i = 0; i < x_bar.size(); ++i) {
    REQUIRE(dot(aw.num, x_bar[i]) <= 0, "entry ", i + 1, " of Āw must not be positive");
  }
  return {"A is not hidden K, so the optimum of LP(A) is d = 0"};
}

// C⁻¹b = (XC)⁻¹Xb, and the inverse of a K-matrix is nonnegative with no zero row.
Statement check_n_step(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "b"});
  const auto& transform = earlier_hidden_k(replay).transform;
  const Vector b = read_vector(claim["b"], replay.problem.a.m());
  for (size_t i = 0; i < b.num.size(); ++i) {
    const mpz_class entry = transform ? dot(b.num, transform->x[i]) : b.num[i];
    REQUIRE(entry > 0, "entry ", i + 1, " of Xb must be positive");
  }
  return {"b is an n-step vector: C⁻¹b > 0 for every basis C of A"};
}

Statement check_not_n_step(const Json& claim, Replay& replay) {
  claim.require_keys({"kind", "b", "w"});
  const Matrix& a = replay.problem.a;
  const BasicVector w = read_basic_vector(claim["w"], a);
  require_equal(times(a, w), read_vector(claim["b"], a.m()), "Aw and b");
  REQUIRE(std::ranges::min(w.values.num) <= 0, "w must not be positive on all of its basis");
  return {"b is no n-step vector: some basis C is singular, or C⁻¹b is not positive"};
}

}  // namespace zform::verifier
