#include "exact/products.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdlib>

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
                      const std::function<bool(std::size_t, const Integers&)>& take) {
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

Rows product_entries(const Context& context, const RationalMatrix& x, const BlockMatrix& a) {
  Rows entries(x.size());
  for_each_product(context, numerators_of(x), a, [&](std::size_t i, const Integers& row) {
    entries[i].resize(row.size());
    for (std::size_t c = 0; c < row.size(); ++c) {
      if (c % 16 == 0) context.check();
      entries[i][c] = fraction(row[c], x[i].denominator() * store_of(a).denominators[c]);
    }
    return true;
  });
  return entries;
}

BlockMatrix premultiplied(const Context& context, const RationalMatrix& x, const BlockMatrix& a) {
  return BlockMatrix::from_rows(a.block_sizes(), product_entries(context, x, a));
}

bool positive_on_block(const BlockMatrix& a, const Integers& y, std::size_t block) {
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
