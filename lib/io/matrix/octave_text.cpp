// The text that Octave's `save` writes. Comments give the name, the type and the size of a
// variable, and the type decides what the numbers below them are: rows, triples, or a diagonal.
#include <map>
#include <utility>

#include "io/matrix/notations.hpp"

namespace zform::detail {
namespace {

using Keys = std::map<std::string, std::string_view>;

// Takes the comments at the start of the text, and keeps those of the form "# key: value". It stops
// at a key that repeats.
Keys take_keys(std::string_view& text) {
  constexpr std::size_t kMostKeys = 32;
  Keys keys;
  while (keys.size() < kMostKeys) {
    std::string_view rest = text;
    std::string_view line = take_line(rest);
    if (!line.starts_with('#') && !line.starts_with('%')) break;
    line.remove_prefix(1);
    if (contains(line, ':')) {
      const std::string key = lower_case(trim(take_until(line, ':')));
      if (!keys.emplace(key, trim(line)).second) break;
    }
    text = rest;
  }
  return keys;
}

class OctaveReader {
 public:
  explicit OctaveReader(Source& source)
      : source_(source), text_(source.text()), keys_(take_keys(text_)) {}

  Grid read() {
    const std::string_view type = key("type");
    const std::string kind = storage(type);
    const bool by_columns = keys_.contains("ndims");
    if (kind == "scalar") {
      rows_ = columns_ = 1;
    } else if (by_columns) {
      if (key("ndims") != "2") source_.fail(key("ndims"), "a matrix has two dimensions");
      rows_ = source_.count(word(), "the number of rows");
      columns_ = source_.count(word(), "the number of columns");
    } else {
      rows_ = source_.count(key("rows"), "the number of rows");
      columns_ = source_.count(key("columns"), "the number of columns");
    }
    Triplets entries(rows_, columns_, source_, type);
    if (kind == "sparse matrix") {
      read_triples(entries);
    } else if (kind == "diagonal matrix") {
      for (std::size_t i = 0; i < std::min(rows_, columns_); ++i) entries.add(i, i, number());
    } else {
      for (std::size_t e = 0; e < rows_ * columns_; ++e) {
        entries.add(by_columns ? e % rows_ : e / columns_, by_columns ? e / rows_ : e % columns_,
                    number());
      }
    }
    finish();
    Grid grid;
    if (std::move(entries).move_into(grid)) source_.fail({}, "an entry is given twice");
    return grid;
  }

 private:
  [[nodiscard]] std::string_view key(const std::string& name) const {
    const auto found = keys_.find(name);
    if (found == keys_.end()) source_.fail(text_, "a line \"# {}:\" is missing", name);
    return found->second;
  }

  // The type without the words that do not affect the layout.
  [[nodiscard]] std::string storage(std::string_view type) const {
    std::string kind;
    for (const std::string_view part : words(type, 8)) {
      if (starts_with_keyword(part, "int") || starts_with_keyword(part, "uint") ||
          is_any_keyword(part, {"global", "float", "bool"})) {
        continue;
      }
      kind += (kind.empty() ? "" : " ") + lower_case(part);
    }
    if (is_any_keyword(kind, {"scalar", "matrix", "sparse matrix", "diagonal matrix"})) return kind;
    source_.fail(type, "the type {} is not read; save a real matrix, as full(M) gives",
                 quote(type));
  }

  std::string_view word() {
    const std::string_view next = take_word(text_);
    if (next.empty() || next.starts_with('#')) {
      source_.fail(next, "there are fewer numbers than the size promises");
    }
    return next;
  }

  Number number() { return source_.number(word()); }

  void read_triples(Triplets& entries) {
    const std::size_t count = source_.count(key("nnz"), "the number of entries");
    for (std::size_t e = 0; e < count; ++e) {
      const std::size_t i = source_.count(word(), "the row", rows_);
      const std::size_t j = source_.count(word(), "the column", columns_);
      if (i == 0 || j == 0) source_.fail(text_, "rows and columns count from 1, but here is a 0");
      entries.add(i - 1, j - 1, number());
    }
  }

  void finish() {
    if (const Keys next = take_keys(text_); next.contains("name")) {
      source_.fail(next.at("name"), "{} is a second variable; save each to a file of its own",
                   quote(next.at("name")));
    }
    skip_space(text_);
    if (!text_.empty()) source_.fail(text_, "there are more numbers than the size promises");
  }

  Source& source_;
  std::string_view text_;
  Keys keys_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
};

}  // namespace

bool is_octave_text(std::string_view text) {
  const Keys keys = take_keys(text);
  if (!keys.contains("name") || !keys.contains("type")) return false;
  // Anyone may give a table a name and a type.
  return keys.contains("rows") || keys.contains("ndims") || keys.contains("size") ||
         keys.at("type").ends_with("range");
}

Grid read_octave_text(Source& source, Shape /*shape*/) {
  return OctaveReader(source).read();
}

}  // namespace zform::detail
