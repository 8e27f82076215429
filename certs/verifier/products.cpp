#include "products.hpp"

#include <algorithm>

namespace zform::verifier {
namespace {

__extension__ using Wide = __int128;
static_assert(sizeof(long) == 8);

// The columns again, row by row: row k has the places from start[k] up to start[k + 1].
struct RowIndex {
  RowIndex(const std::vector<Column>& columns, size_t length) : start(length + 1) {
    for (const Column& each : columns) {
      for (const Column::Entry& entry : each.entries) ++start[entry.row + 1];
    }
    for (size_t k = 0; k < length; ++k) start[k + 1] += start[k];
    column.resize(start.back());
    word.resize(start.back());
    num.resize(start.back());
    Indices next = start;
    mpz_class norm;
    for (size_t c = 0; c < columns.size(); ++c) {
      norm = 0;
      for (const Column::Entry& entry : columns[c].entries) {
        const size_t place = next[entry.row]++;
        column[place] = static_cast<unsigned>(c);
        word[place] = entry.num.get_si();
        num[place] = &entry.num;
        entry.num > 0 ? norm += entry.num : norm -= entry.num;
      }
      small = small && norm.fits_slong_p();
    }
  }

  Indices start;
  std::vector<unsigned> column;
  std::vector<long> word;
  std::vector<const mpz_class*> num;
  // Whether the absolute values of each column add up to less than 2⁶³.
  bool small = true;
};

mpz_class integer(const mpz_class& sum) {
  return sum;
}
mpz_class integer(Wide sum) {
  if (sum == static_cast<long>(sum)) return static_cast<long>(sum);
  return (mpz_class(static_cast<long>(sum >> 64)) << 64) + static_cast<unsigned long>(sum);
}

// `sums` has a zero for each column, before and after.
template <class Sum>
Column multiply(const Column& x, const RowIndex& index, std::vector<Sum>& sums) {
  std::vector<unsigned> touched;
  for (const auto& [k, num] : x.entries) {
    [[maybe_unused]] const Wide word = num.get_si();
    for (size_t place = index.start[k], end = index.start[k + 1]; place < end; ++place) {
      Sum& sum = sums[index.column[place]];
      if (sum == 0) touched.push_back(index.column[place]);
      if constexpr (std::is_same_v<Sum, Wide>) {
        sum += word * index.word[place];  // below 2⁶³ · 2⁶³ in absolute value
      } else {
        add_product(sum, num, *index.num[place]);
      }
    }
  }
  std::sort(touched.begin(), touched.end());
  Column row{{}, x.den};
  row.entries.reserve(touched.size());
  for (const size_t c : touched) {
    if (sums[c] != 0) row.entries.push_back({c, integer(sums[c])});
    sums[c] = 0;
  }
  return row;
}

}  // namespace

void for_each_product(const Rows& x, const std::vector<Column>& columns, size_t length,
                      unsigned threads, const std::function<void(size_t, Column)>& take) {
  const RowIndex index(columns, length);
  const auto is_word = [](const Column::Entry& entry) { return entry.num.fits_slong_p(); };
  const size_t parts = std::min(x.size(), 1 + size_t{8} * threads);
  parallel_for(threads, parts, [&](size_t part) {
    std::vector<Wide> word_sums;
    Integers sums;
    for (size_t i = x.size() * part / parts; i < x.size() * (part + 1) / parts; ++i) {
      const bool in_words = index.small && std::ranges::all_of(x[i].entries, is_word);
      in_words ? word_sums.resize(columns.size()) : sums.resize(columns.size());
      take(i, in_words ? multiply(x[i], index, word_sums) : multiply(x[i], index, sums));
    }
  });
}

Rows products(const Rows& x, const std::vector<Column>& columns, size_t length, unsigned threads) {
  Rows rows(x.size());
  for_each_product(x, columns, length, threads,
                   [&](size_t i, Column row) { rows[i] = std::move(row); });
  return rows;
}

Rows numerators_by_row(const std::vector<Column>& columns, size_t length) {
  Rows rows(length, {{}, 1});
  for (size_t c = 0; c < columns.size(); ++c) {
    for (const auto& [i, num] : columns[c].entries) rows[i].entries.push_back({c, num});
  }
  return rows;
}

Matrix times(const Rows& x, const Matrix& a, unsigned threads) {
  Matrix product{a.start, numerators_by_row(products(x, a.columns, a.m(), threads), a.n())};
  parallel_for(threads, a.n(), [&](size_t c) {
    Terms terms;
    for (const auto& [i, num] : product.columns[c].entries) {
      terms.emplace_back(i, fraction(num, x[i].den * a.columns[c].den));
    }
    product.columns[c] = make_column(terms);
  });
  return product;
}

}  // namespace zform::verifier
