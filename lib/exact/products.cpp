#include "exact/products.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdlib>

#include "runtime/pool.hpp"

namespace zform::detail {
namespace {

constexpr std::size_t kLanes = 4;
using Lanes = std::array<std::int64_t, kLanes>;

// The bits that a factor may have if a sum of m products with `entry_bits` is to fit 127 bits.
std::size_t factor_bits(std::size_t entry_bits, std::size_t m) {
  return std::min<std::size_t>(63, 126 - entry_bits - std::bit_width(m));
}

void add_wide(mpz_class& sum, __int128_t value) {
  const auto size = static_cast<__uint128_t>(value < 0 ? -value : value);
  const std::array limbs{static_cast<mp_limb_t>(size), static_cast<mp_limb_t>(size >> 64)};
  mpz_t view;
  mpz_add(sum.get_mpz_t(), sum.get_mpz_t(), mpz_roinit_n(view, limbs.data(), value < 0 ? -2 : 2));
}

std::array<__int128_t, kLanes> dot_lanes(const std::vector<Lanes>& lanes, const ColumnStore& store,
                                         std::size_t column) {
  std::array<__int128_t, kLanes> sums{};
  for (const std::size_t e : store.entries(column)) {
    const __int128_t entry = store.numerators.word(e);
    const Lanes& factors = lanes[store.entry_rows[e]];
    sums[0] += entry * factors[0];
    sums[1] += entry * factors[1];
    sums[2] += entry * factors[2];
    sums[3] += entry * factors[3];
  }
  return sums;
}

// Multiplies up to kLanes rows in words, `width` bits of them at a time from the top.
void multiply_in_words(const Integers* const* rows, const ColumnStore& store, std::size_t width,
                       std::size_t planes, std::vector<Integers>& products) {
  std::vector<Lanes> lanes(store.rows());
  mpz_class part;
  for (std::size_t plane = planes; plane-- > 0;) {
    for (std::size_t r = 0; r < products.size(); ++r) {
      for (std::size_t i = 0; i < store.rows(); ++i) {
        mpz_tdiv_q_2exp(part.get_mpz_t(), (*rows[r])[i].get_mpz_t(), plane * width);
        mpz_tdiv_r_2exp(part.get_mpz_t(), part.get_mpz_t(), width);
        lanes[i][r] = part.get_si();
      }
    }
    for (std::size_t c = 0; c < store.columns(); ++c) {
      const auto sums = dot_lanes(lanes, store, c);
      for (std::size_t r = 0; r < products.size(); ++r) {
        products[r][c] <<= width;
        add_wide(products[r][c], sums[r]);
      }
    }
  }
}

}  // namespace

void for_each_product(const Context& context, const std::vector<const Integers*>& rows,
                      const BlockMatrix& a,
                      const std::function<bool(std::size_t, Integers&)>& take) {
  const ColumnStore& store = store_of(a);
  const std::size_t entry_bits = store.numerators.most_bits();
  const bool dense =
      store.numerators.all_short() && a.nonzeros() > tuning::kLeastNonzerosInWords * a.columns();
  std::atomic<bool> wanted = true;
  context.parallel_for((rows.size() + kLanes - 1) / kLanes, [&](std::size_t group) {
    if (!wanted) return;
    const std::size_t first = group * kLanes;
    std::vector<Integers> products(std::min(kLanes, rows.size() - first), Integers(a.columns()));
    std::size_t bits = 0;
    for (std::size_t r = 0; r < products.size(); ++r) {
      bits = std::max(bits, bit_length(*rows[first + r]));
    }
    if (dense && bits <= tuning::kMostBitsInWords) {
      const std::size_t width = factor_bits(entry_bits, a.rows());
      multiply_in_words(&rows[first], store, width, (bits + width - 1) / width, products);
    } else {
      for (std::size_t r = 0; r < products.size(); ++r) {
        for (std::size_t c = 0; c < a.columns(); ++c) {
          if (c % 256 == 255) context.check();
          products[r][c] = store.dot(*rows[first + r], c);
        }
      }
    }
    for (std::size_t r = 0; r < products.size(); ++r) {
      if (!take(first + r, products[r])) wanted = false;
    }
  });
}

RationalVector SparseMultiplier::operator()(const RationalVector& y) {
  std::vector<std::size_t> touched;
  for (const auto [i, factor] : y.nonzeros()) {
    for (const std::size_t place : index_.row(i)) {
      mpz_class& sum = sums_[index_.columns[place]];
      if (sgn(sum) == 0) touched.push_back(index_.columns[place]);
      index_.store.numerators.add_product(sum, index_.entries[place], factor);
    }
  }
  std::sort(touched.begin(), touched.end());
  touched.erase(std::unique(touched.begin(), touched.end()), touched.end());
  std::erase_if(touched, [this](std::size_t c) { return sgn(sums_[c]) == 0; });
  Integers dots(touched.size());
  for (std::size_t k = 0; k < dots.size(); ++k) dots[k].swap(sums_[touched[k]]);
  return RationalVector::sparse(sums_.size(), std::move(touched), std::move(dots), y.denominator());
}

void for_each_product(const Context& context, const RationalMatrix& rows, const BlockMatrix& a,
                      const std::function<bool(std::size_t, const RationalVector&)>& take) {
  if (4 * count_nonzeros(rows) > rows.size() * a.rows()) {
    return for_each_product(context, numerators_of(rows), a, [&](std::size_t i, Integers& dots) {
      return take(i, {std::move(dots), rows[i].denominator()});
    });
  }
  const RowIndex index(store_of(a), context.interrupt());
  const Pool<SparseMultiplier> multipliers(index);
  std::atomic<bool> wanted = true;
  const std::size_t each = tuning::kSparseRowsATask;
  context.parallel_for((rows.size() + each - 1) / each, [&](std::size_t task) {
    const bool go_on = multipliers.with([&](SparseMultiplier& times_a) {
      for (std::size_t i = task * each; i < std::min(rows.size(), (task + 1) * each); ++i) {
        context.check();
        if (!wanted || !take(i, times_a(rows[i]))) return false;
      }
      return true;
    });
    if (!go_on) wanted = false;
  });
}

std::vector<SparseColumn> product_columns(const Context& context, const RationalMatrix& x,
                                          const BlockMatrix& a) {
  // Here the `row` of an entry is its column.
  std::vector<SparseColumn> rows(x.size());
  for_each_product(context, x, a, [&](std::size_t i, const RationalVector& dots) {
    rows[i].reserve(dots.nonzeros().count());
    for (const auto [c, dot] : dots.nonzeros()) {
      if (rows[i].size() % 16 == 0) context.check();
      rows[i].push_back({c, fraction(dot, dots.denominator() * store_of(a).denominators[c])});
    }
    return true;
  });
  // An mpq_class is copied when its vector grows, so each column gets its room first.
  std::vector<std::size_t> lengths(a.columns());
  for (const SparseColumn& row : rows) {
    for (const Entry& entry : row) ++lengths[entry.row];
  }
  std::vector<SparseColumn> columns(a.columns());
  for (std::size_t c = 0; c < columns.size(); ++c) columns[c].reserve(lengths[c]);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    context.check();
    for (Entry& entry : rows[i]) columns[entry.row].push_back({i, std::move(entry.value)});
    rows[i] = {};
  }
  return columns;
}

BlockMatrix premultiplied(const Context& context, const RationalMatrix& x, const BlockMatrix& a) {
  return BlockMatrix::from_columns(a.block_sizes(), product_columns(context, x, a));
}

bool positive_on_block(const BlockMatrix& a, const RationalVector& y, std::size_t block) {
  const ColumnStore& store = store_of(a);
  for (const std::size_t c : store.block(block)) {
    if (sgn(store.dot(y, c)) <= 0) return false;
  }
  return true;
}

PackedDot::PackedDot(const ColumnStore& store, const Integers& y) : store_(store), y_(y) {
  if (bit_length(y) > 62) return;
  for (const mpz_class& entry : y) words_.push_back(entry.get_si());
  if (std::equal(words_.begin() + 1, words_.end(), words_.begin())) mask_ = 0;
}

void PackedDot::operator()(mpz_class& sum, std::size_t column) const {
  // Eight products of short numbers fit in 128 bits.
  constexpr std::size_t kRun = 8;
  const std::vector<std::uint32_t>& rows = store_.entry_rows;
  const IndexRange entries = store_.entries(column);
  sum = 0;
  for (std::size_t first = entries.first; first < entries.stop; first += kRun) {
    __int128_t run = 0;
    for (const std::size_t e : IndexRange{first, std::min(first + kRun, entries.stop)}) {
      if (words_.empty() || !store_.numerators.is_short(e)) {
        store_.numerators.add_product(sum, e, y_[rows[e]]);
        continue;
      }
      const std::size_t ahead = std::min(e + tuning::kEntriesFetchedAhead, rows.size() - 1);
      __builtin_prefetch(&words_[rows[ahead] & mask_]);
      run += static_cast<__int128_t>(store_.numerators.word(e)) * words_[rows[e] & mask_];
    }
    add_wide(sum, run);
  }
}

SignFilter::SignFilter(const Integers& y, const ColumnStore& store) : y_(y), store_(store) {
  if (!store.numerators.all_short()) return;
  const std::size_t bits = bit_length(y);
  const std::size_t dropped = bits - std::min(bits, factor_bits(62, store.rows()));
  mpz_class part;
  for (const mpz_class& entry : y) {
    mpz_tdiv_q_2exp(part.get_mpz_t(), entry.get_mpz_t(), dropped);
    leading_.push_back(part.get_si());
  }
}

int SignFilter::sign(std::size_t column) const {
  if (!leading_.empty()) {
    // Truncation moved each factor by less than 1, and so the sum by less than `error`.
    __int128_t sum = 0;
    __int128_t error = 0;
    for (const std::size_t e : store_.entries(column)) {
      const std::int64_t entry = store_.numerators.word(e);
      sum += static_cast<__int128_t>(entry) * leading_[store_.entry_rows[e]];
      error += std::abs(entry);
    }
    if (sum > error) return 1;
    if (sum < -error) return -1;
  }
  return sgn(store_.dot(y_, column));
}

}  // namespace zform::detail
