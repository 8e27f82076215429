// The attractor of block i in K = XA begins as {i}. A block joins it once each of its columns has a
// nonzero in a row of the set. So the blocks outside have a basis that is zero in all its rows.
#include <bit>
#include <utility>

#include "claims.hpp"

namespace zform::verifier {
namespace {

class Attractors {
 public:
  Attractors(const Transform& transform, const Matrix& a)
      : rows_(transform.rows), a_(a), met_(a.n(), a.m()), seen_(a.m(), a.m()), left_(a.m()) {
    for (size_t j = 0; j < a.m(); ++j) block_of_.resize(a.start[j + 1], j);
  }

  // Its blocks. Each i may be asked for once.
  Indices of(size_t i) {
    Indices members = {i};
    for (size_t next = 0; next < members.size(); ++next) {
      for (const size_t c : rows_[members[next]].columns) {
        const size_t j = block_of_[c];
        if (j == members[next] || std::exchange(met_[c], i) == i) continue;
        if (std::exchange(seen_[j], i) != i) left_[j] = a_.size(j);
        if (--left_[j] == 0 && j != i) members.push_back(j);
      }
    }
    return members;
  }

  // Whether column c has a nonzero in a row of the latest attractor, that of i, other than its own.
  [[nodiscard]] bool meets(size_t c, size_t i) const { return met_[c] == i; }

 private:
  const std::vector<Transform::Row>& rows_;
  const Matrix& a_;
  Indices block_of_;
  // The latest i whose attractor has met a column, or a block; and the block's columns still unmet.
  Indices met_, seen_, left_;
};

}  // namespace

void require_unattracted(size_t h, const Transform& transform, const Matrix& a) {
  Attractors attractors(transform, a);
  attractors.of(h);
  bool leaves = false;
  for (size_t c = a.start[h]; c < a.start[h + 1]; ++c) {
    const Column& row = transform.x[h];
    const mpq_class entry = fraction(dot(row, a.columns[c]), row.den * a.columns[c].den);
    leaves = leaves || (entry == transform.rows[h].largest && !attractors.meets(c, h));
  }
  REQUIRE(leaves, "each column with the largest entry of row ", h + 1,
          " has another nonzero in its attractor");

  // An attractor holds those of all its members, so these need no turn of their own. Any order is
  // right. Halving the stride spares most turns, whichever way a long path is numbered.
  std::vector<bool> covered(a.m());
  for (size_t stride = std::bit_floor(a.m()); stride > 0; stride /= 2) {
    for (size_t i = stride - 1; i < a.m(); i += 2 * stride) {
      if (i == h || covered[i]) continue;
      for (const size_t j : attractors.of(i)) covered[j] = true;
      REQUIRE(!covered[h], "block ", h + 1, " is in the attractor of block ", i + 1);
    }
  }
}

}  // namespace zform::verifier
