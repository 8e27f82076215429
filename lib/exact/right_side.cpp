#include "exact/right_side.hpp"

#include <utility>

#include "exact/expansion.hpp"

namespace zform::detail {

const std::vector<ResidueMatrix>& RightSide::digits(const ResidueSystem& p, const ResidueSystem& q,
                                                    unsigned word_bits) const {
  const std::lock_guard lock(mutex_);
  std::vector<ResidueMatrix>& kept = digits_[{p.product, q.product}];
  if (!kept.empty()) return kept;

  const std::size_t count = bit_length(entries_) / (bit_length(p.product) - 1) + 1;
  Radix radix(p.product);
  radix.prepare(count);
  std::vector<Modulus> all = p.moduli;
  all.insert(all.end(), q.moduli.begin(), q.moduli.end());
  std::vector<ResidueMatrix> residues(all.size(), ResidueMatrix(count, entries_.size()));

  std::vector<Integers> digits;
  digits.reserve(entries_.size());
  for (const mpz_class& entry : entries_) digits.push_back(radix.split(entry, count));
  const RowReducer reducer(all, bit_length(p.product), word_bits);
  std::vector<IntegerSquare::Cell> cells(entries_.size());
  for (std::size_t k = 0; k < count; ++k) {
    for (std::size_t j = 0; j < cells.size(); ++j) cells[j] = cell_of(digits[j][k]);
    reducer.reduce(cells.data(), residues, k);
  }
  return kept = std::move(residues);
}

}  // namespace zform::detail
