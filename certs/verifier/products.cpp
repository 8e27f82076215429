#include "products.hpp"

#include <algorithm>
#include <utility>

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
    num.resize(start.back());
    Indices next = start;
    for (size_t c = 0; c < columns.size(); ++c) {
      for (const Column::Entry& entry : columns[c].entries) {
        column[next[entry.row]] = static_cast<unsigned>(c);
        num[next[entry.row]++] = &entry.num;
      }
    }
  }

  Indices start;
  std::vector<unsigned> column;
  std::vector<const mpz_class*> num;
};

// The columns in machine words, which serve if the absolute values of each add up to less than 2⁶³.
struct WordColumns {
  explicit WordColumns(const std::vector<Column>& columns) {
    mpz_class norm;
    for (const Column& column : columns) {
      norm = 0;
      for (const auto& [k, num] : column.entries) {
        rows.push_back(static_cast<unsigned>(k));
        words.push_back(num.get_si());
        num > 0 ? norm += num : norm -= num;
      }
      ends.push_back(rows.size());
      serve = serve && norm.fits_slong_p();
    }
  }

  Indices ends;
  std::vector<unsigned> rows;
  std::vector<long> words;
  bool serve = true;
};

Column multiply_in_words(const Column& x, const WordColumns& columns, size_t length) {
  std::vector<long> dense(length);
  for (const auto& [k, num] : x.entries) dense[k] = num.get_si();
  Column row{{}, x.den};
  row.entries.reserve(columns.ends.size());
  for (size_t c = 0, e = 0; c < columns.ends.size(); ++c) {
    Wide sum = 0;  // below 2⁶³ · 2⁶³ in absolute value
    for (const size_t end = columns.ends[c]; e < end; ++e) {
      sum += static_cast<Wide>(columns.words[e]) * dense[columns.rows[e]];
    }
    if (sum == 0) continue;
    const mpz_class high = static_cast<long>(sum >> 64);
    row.entries.push_back({c, (high << 64) + static_cast<unsigned long>(sum)});
  }
  return row;
}

// `sums` has a zero for each column, before and after.
Column multiply(const Column& x, const RowIndex& index, Integers& sums) {
  std::vector<unsigned> touched;
  for (const auto& [k, num] : x.entries) {
    for (size_t place = index.start[k]; place < index.start[k + 1]; ++place) {
      mpz_class& sum = sums[index.column[place]];
      if (sum == 0) touched.push_back(index.column[place]);
      add_product(sum, num, *index.num[place]);
    }
  }
  std::sort(touched.begin(), touched.end());
  Column row{{}, x.den};
  row.entries.reserve(touched.size());
  for (const size_t c : touched) {
    if (sums[c] != 0) row.entries.push_back({c, std::exchange(sums[c], mpz_class())});
  }
  return row;
}

}  // namespace

void for_each_product(const Rows& x, const std::vector<Column>& columns, size_t length,
                      unsigned threads, const std::function<void(size_t, Column)>& take) {
  const auto is_word = [](const Column::Entry& entry) { return entry.num.fits_slong_p(); };
  size_t nonzeros = 0;
  bool words = true;
  for (const Column& row : x) {
    nonzeros += row.entries.size();
    words = words && std::ranges::all_of(row.entries, is_word);
  }
  if (words && 8 * nonzeros > x.size() * length) {
    if (const WordColumns in_words(columns); in_words.serve) {
      return parallel_for(threads, x.size(),
                          [&](size_t i) { take(i, multiply_in_words(x[i], in_words, length)); });
    }
  }
  const RowIndex index(columns, length);
  const size_t parts = std::min(x.size(), 1 + size_t{8} * threads);
  parallel_for(threads, parts, [&](size_t part) {
    Integers sums(columns.size());
    for (size_t i = x.size() * part / parts; i < x.size() * (part + 1) / parts; ++i) {
      take(i, multiply(x[i], index, sums));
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
