#include "read.hpp"

#include <algorithm>
#include <charconv>

namespace zform::verifier {

constexpr size_t kMostDecimalDigits = 1'000'000;
constexpr size_t kMostHexadecimalDigits = 10'000'000;

mpz_class parse_integer(std::string_view text, std::string_view name) {
  // Most integers fit in a word, and from_chars takes just the decimal ones of the format.
  long word = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), word);
  if (text.size() <= 20 && error == std::errc() && end == text.data() + text.size()) return word;

  const bool negative = text.starts_with('-');
  const bool hexadecimal = text.substr(negative).starts_with("0x");
  const std::string digits(text.substr((negative ? 1 : 0) + (hexadecimal ? 2 : 0)));
  const size_t most = hexadecimal ? kMostHexadecimalDigits : kMostDecimalDigits;
  WELL_FORMED(digits.size() <= most, name, ": an integer has more than ", most, " digits");
  // GMP alone would let blanks and a second sign pass.
  const bool plain = std::all_of(digits.begin(), digits.end(), [](char c) { return c >= '0'; });
  mpz_class value;
  WELL_FORMED(plain && value.set_str(digits, hexadecimal ? 16 : 10) == 0, name, ": \"",
              excerpt(text), "\" is not an integer");
  if (negative) value = -value;
  return value;
}

mpq_class parse_fraction(std::string_view text, std::string_view name) {
  const size_t slash = text.find('/');
  mpq_class value(parse_integer(text.substr(0, slash), name));
  if (slash == text.npos) return value;
  value.get_den() = parse_integer(text.substr(slash + 1), name);
  WELL_FORMED(value.get_den() > 0, name, ": the denominator of ", excerpt(text),
              " is not positive");
  value.canonicalize();
  return value;
}

mpq_class read_number(const Json& json) {
  return parse_fraction(json.string(), json.name());
}

std::vector<mpq_class> read_numbers(const Json& json, size_t size) {
  const std::vector<Json> items = json.list(size);
  std::vector<mpq_class> numbers;
  numbers.reserve(size);
  for (const Json& item : items) numbers.push_back(read_number(item));
  return numbers;
}

// A vector lists either all its entries or those `at` some places.
Column read_nonzeros(const Json& json, size_t size) {
  const auto read = [&] {
    json.require_keys({"den", "num"}, {"at"});
    Column vector{{}, parse_integer(json["den"].string(), "den")};
    WELL_FORMED(vector.den > 0, "den is not positive");
    const std::optional<Json> at = json.find("at");
    const std::vector<Json> places = at ? at->list() : std::vector<Json>();
    const std::vector<Json> items = json["num"].list(at ? places.size() : size);
    vector.entries.reserve(items.size());
    for (size_t k = 0; k < items.size(); ++k) {
      const size_t i = at ? places[k].index(size) : k;
      WELL_FORMED(!at || k == 0 || places[k - 1].index(size) < i, "the places do not rise");
      mpz_class num = parse_integer(items[k].string(), "num");
      if (num != 0) vector.entries.push_back({i, std::move(num)});
    }
    return vector;
  };
  return within(read, "vector ", json.name());
}

Vector read_vector(const Json& json, size_t size) {
  Column nonzeros = read_nonzeros(json, size);
  Vector vector{Integers(size), std::move(nonzeros.den)};
  for (auto& [i, num] : nonzeros.entries) vector.num[i] = std::move(num);
  return vector;
}

Rows read_rows(const Json& json, size_t m, unsigned threads) {
  const std::vector<Json> items = json.list(m);
  Rows rows(m);
  parallel_for(threads, m, [&](size_t i) { rows[i] = read_nonzeros(items[i], m); });
  return rows;
}

std::vector<Column> read_columns(const Json& json, size_t m, size_t n, unsigned threads) {
  const std::vector<Json> items = json.list(n);
  const auto read = [m](const std::vector<Json>& pairs) {
    WELL_FORMED(pairs.size() % 2 == 0, "a row lacks its value");
    Terms terms;
    terms.reserve(pairs.size() / 2);
    for (size_t k = 0; k + 1 < pairs.size(); k += 2) {
      const size_t row = pairs[k].index(m);
      WELL_FORMED(terms.empty() || terms.back().first < row, "the rows do not rise");
      terms.emplace_back(row, read_number(pairs[k + 1]));
    }
    return make_column(terms);
  };
  std::vector<Column> columns(n);
  parallel_for(threads, n, [&](size_t c) {
    columns[c] = within([&] { return read(items[c].list()); }, "column ", c + 1);
  });
  return columns;
}

Indices read_basis(const Json& json, const Matrix& a) {
  const std::vector<Json> items = json.list(a.m());
  Indices columns;
  for (size_t j = 0; j < a.m(); ++j) columns.push_back(a.start[j] + items[j].index(a.size(j)));
  return columns;
}

BasicVector read_basic_vector(const Json& json, const Matrix& a) {
  json.require_keys({"basis", "values"});
  return {read_basis(json["basis"], a), read_vector(json["values"], a.m())};
}

std::vector<bool> read_block_set(const std::optional<Json>& json, size_t m) {
  std::vector<bool> marked(m);
  for (const Json& item : json ? json->list() : std::vector<Json>()) {
    const size_t j = item.index(m);
    WELL_FORMED(!marked[j], item.name(), " repeats block ", j + 1);
    marked[j] = true;
  }
  return marked;
}

Matrix read_matrix(const Json& sizes, const Json& columns, unsigned threads) {
  Matrix a;
  for (const Json& size : sizes.list()) {
    a.start.push_back(a.start.back() + size.index(INT32_MAX) + 1);
  }
  WELL_FORMED(a.m() > 0, "there is no block");
  a.columns = read_columns(columns, a.m(), a.start.back(), threads);
  return a;
}

Problem read_problem(const Json& json, unsigned threads) {
  json.require_keys({"blocks", "columns", "c", "max"});
  Problem problem{read_matrix(json["blocks"], json["columns"], threads), {}, {}};
  const Matrix& a = problem.a;
  if (const auto costs = json.find("c")) problem.costs = read_numbers(*costs, a.n());
  problem.reversed = read_block_set(json.find("max"), a.m());
  return problem;
}

}  // namespace zform::verifier
