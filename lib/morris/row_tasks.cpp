#include "morris/row_tasks.hpp"

#include <algorithm>
#include <numeric>
#include <sstream>
#include <utility>

#include "matrix/column_store.hpp"
#include "runtime/tasks.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

using End = FoundRow::End;

std::string to_text(const std::vector<FoundRow>& rows, IndexRange batch) {
  std::ostringstream text;
  text.imbue(std::locale::classic());
  text << std::hex;
  for (const std::size_t i : batch) {
    const FoundRow& row = rows[i];
    text << static_cast<int>(row.end) << ' ' << static_cast<int>(row.effort.rung) << ' '
         << row.effort.pivots << ' ' << row.vector.denominator() << ' '
         << row.vector.nonzeros().count() << ' ';
    for (const auto [j, numerator] : row.vector.nonzeros()) text << j << ' ' << numerator << ' ';
  }
  return std::move(text).str();
}

FoundRow take_row(std::istream& text, std::size_t m) {
  int end = 0;
  int rung = 0;
  std::size_t pivots = 0;
  std::size_t count = 0;
  mpz_class denominator;
  text >> end >> rung >> pivots >> denominator >> count;
  std::vector<std::size_t> indices(std::min(count, m));
  Integers numerators(indices.size());
  for (std::size_t k = 0; k < indices.size(); ++k) text >> indices[k] >> numerators[k];
  if (!text || count > m) throw Error("checkpoint", "a saved row of X̄ cannot be read");
  return {static_cast<End>(end),
          RationalVector::sparse(m, std::move(indices), std::move(numerators), denominator),
          {static_cast<Effort::Rung>(rung), pivots}};
}

}  // namespace

double stored_bits(const RationalVector& row) {
  constexpr std::size_t kIndexBits = 32;
  std::size_t bits = bit_length(row.denominator());
  for (const auto [j, numerator] : row.nonzeros()) bits += kIndexBits + bit_length(numerator);
  return static_cast<double>(bits);
}

void run_rows(const Context& context, const BlockMatrix& a, const RowTasks& tasks,
              std::vector<FoundRow>& rows) {
  const std::size_t m = a.rows();
  const std::size_t each =
      store_of(a).is_sparse()
          ? std::max(std::min(tuning::kSparseRowsATask, m / tuning::kEnoughTasks),
                     m / tuning::kMostSparseTasks + 1)
          : 1;
  const auto batch = [&](std::size_t task) {
    return IndexRange{task * each, std::min(m, (task + 1) * each)};
  };
  const auto fill = [&](std::size_t task, const auto& get) {
    for (const std::size_t i : batch(task)) {
      context.check();
      get(i);
      if (rows[i].end != End::row || !tasks.goes_on(rows[i].vector)) return false;
    }
    return true;
  };
  const auto compute = [&](std::size_t task) {
    return fill(task, [&](std::size_t i) {
      if (rows[i].end == End::not_reached) rows[i] = tasks.find(i);
    });
  };
  const auto load = [&](std::size_t task, std::string_view saved) {
    std::istringstream text{std::string(saved)};
    text.imbue(std::locale::classic());
    text >> std::hex;
    return fill(task, [&](std::size_t i) {
      rows[i] = take_row(text, m);
      // It may have been saved under a bound on the length that does not hold here.
      if (rows[i].end == End::not_reached || rows[i].end == End::given_up) rows[i] = tasks.find(i);
    });
  };
  run_tasks(context, a,
            {.name = tasks.name,
             .count = (m + each - 1) / each,
             .compute = compute,
             .save = [&](std::size_t task) { return to_text(rows, batch(task)); },
             .load = load,
             .variant = "|nonzeros|" + tasks.variant});
}

bool sample_rows(const std::function<FoundRow(std::size_t)>& find,
                 const std::function<double(const RationalVector&)>& size,
                 const std::function<bool(double)>& goes_on, std::vector<FoundRow>& rows) {
  constexpr std::size_t kLeftOut = 2;
  constexpr std::uint32_t kGoldenStep = 0x9e3779b9;
  const std::size_t m = rows.size();
  std::vector<double> sizes;
  for (std::uint32_t k = 1; k <= tuning::kSampledRows; ++k) {
    const std::size_t i = m * static_cast<std::uint32_t>(k * kGoldenStep) >> 32U;
    if (rows[i].end == End::not_reached) rows[i] = find(i);
    if (rows[i].end != End::row) return false;
    sizes.push_back(size(rows[i].vector));
    if (sizes.size() <= kLeftOut) continue;
    std::sort(sizes.begin(), sizes.end());
    const double sum = std::accumulate(sizes.begin(), sizes.end() - kLeftOut, 0.0);
    if (!goes_on(sum * static_cast<double>(m) / (tuning::kSampledRows - kLeftOut))) return false;
  }
  return true;
}

}  // namespace zform::detail
