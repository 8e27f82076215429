// The names of the formats, and how to tell them apart. Most betray themselves by a first word or
// bracket. The others are bare numbers, and differ in how their first lines fit together.
#include <array>

#include "io/matrix/formats.hpp"
#include "io/read.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

struct Name {
  std::string_view text;
  Format format;
};

constexpr auto kNames = std::to_array<Name>({
    {"blk", Format::blk},          {"mtx", Format::matrix_market},
    {"csv", Format::table},        {"pasted", Format::pasted},
    {"siconos", Format::siconos},  {"cassandra", Format::cassandra},
    {"drn", Format::drn},          {"tra", Format::tra},
    {"mm", Format::matrix_market}, {"matrix-market", Format::matrix_market},
    {"tsv", Format::table},        {"table", Format::table},
    {"python", Format::pasted},    {"matlab", Format::pasted},
    {"maple", Format::pasted},     {"dat", Format::siconos},
    {"pomdp", Format::cassandra},  {"mdp", Format::cassandra},
    {"pexp", Format::tra},         {"prism", Format::tra},
    {"storm", Format::tra},        {"triplets", Format::triplets},
    {"julia", Format::pasted},     {"r", Format::pasted},
    {"eigen", Format::pasted},     {"octave", Format::pasted},
    {"latex", Format::pasted},     {"tex", Format::pasted},
    {"sage", Format::pasted},      {"macaulay2", Format::pasted},
});

std::optional<Format> find_format(std::string_view name) {
  for (const Name& known : kNames) {
    if (is_keyword(name, known.text)) return known.format;
  }
  return std::nullopt;
}

// The next line that is not a comment in any of the formats.
std::string_view take_content(std::string_view& text) {
  while (true) {
    const std::string_view line = take_line(text, "#");
    if (!line.starts_with('%') && !line.starts_with("//")) return line;
  }
}

bool has_only(std::string_view line, std::string_view others) {
  return std::all_of(line.begin(), line.end(), [others](char c) {
    return is_digit(c) || is_space(c) || contains("+-./eEdD", c) || contains(others, c);
  });
}

std::optional<Format> by_marks(std::string_view whole) {
  std::string_view text = whole;
  std::string_view rest = whole;
  const std::string_view top = take_line(rest);
  if (starts_with_keyword(top, "%%matrixmarket") || starts_with_keyword(top, "%matrixmarket")) {
    return Format::matrix_market;
  }
  if (starts_with_keyword(top, "# transitions (")) return Format::tra;
  const std::string_view line = take_content(text);
  if (line.starts_with('@')) return Format::drn;
  if (is_any_keyword(line, {"dtmc", "ctmc", "mdp", "ma"})) return Format::tra;
  rest = line;
  const std::string_view word = take_while(rest, is_letter);
  skip_space(rest);
  if (rest.starts_with(':') && !rest.starts_with(":=") &&
      is_any_keyword(word, {"discount", "values", "states", "actions", "observations"})) {
    return Format::cassandra;
  }
  if (is_keyword(word, "blocks") && !rest.empty() && has_only(rest, "")) return Format::blk;
  if (is_keyword(word, "column") && contains(rest, ':') && has_only(rest, ":")) return Format::blk;
  if (is_pasted(whole)) return Format::pasted;
  return std::nullopt;
}

// n, the kind of storage, and then n twice more. No matrix starts so: its rows are equally long.
bool is_siconos(std::string_view text) {
  std::string_view rest = text;
  if (words(take_line(rest, "#"), 2).size() != 1) return false;
  std::vector<std::string_view> head;
  while (head.size() < 4 && !text.empty()) {
    for (const std::string_view word : words(take_line(text, "#"), 4)) head.push_back(word);
  }
  return head.size() >= 4 && is_digits(head[0]) && is_any_keyword(head[1], {"0", "1", "2"}) &&
         head[2] == head[0] && head[3] == head[0];
}

// A line of counts, and then longer lines that start with state 0.
bool is_headless_tra(std::string_view text) {
  const std::vector<std::string_view> counts = words(take_line(text, "#"), 5);
  const std::string_view line = take_line(text, "#");
  const std::vector<std::string_view> fields = words(line, 7);
  if (counts.size() < 2 || counts.size() > 4 || fields.empty()) return false;
  if (counts[0] == "0") return false;  // the header of a pandas table
  if (!is_digits(counts[0].substr(0, counts[0].find(':'))) || !is_digits(counts.back()))
    return false;
  return (fields[0] == "0" || fields[0] == "-" || fields[0].starts_with("0:")) &&
         (fields.size() > counts.size() || contains(line, ':'));
}

// A line of rows, columns and entries above that many triples: a Matrix Market file that has lost
// its banner. Up to three lines could well be a matrix, unless a comment betrays them.
bool lacks_banner(std::string_view text) {
  const bool commented = trim(text).starts_with('%');
  const std::vector<std::string_view> size = words(take_line(text, "%"), 4);
  if (size.size() != 3 || !std::all_of(size.begin(), size.end(), is_digits)) return false;
  std::size_t count = 0;
  for (std::string_view line; !(line = take_line(text, "%")).empty(); ++count) {
    const std::vector<std::string_view> entry = words(line, 4);
    if (entry.size() != 3 || !is_digits(entry[0]) || !is_digits(entry[1])) return false;
  }
  return size[2] == std::to_string(count) && (commented || count > 2);
}

// Plain numbers, with bars or above a line of costs or reversed blocks.
bool is_blk(std::string_view text) {
  const std::string_view first = take_line(text, "#");
  if (!has_only(first, "|") || std::none_of(first.begin(), first.end(), is_digit)) return false;
  if (contains(first, '|')) return true;
  for (std::string_view line; !(line = take_line(text, "#")).empty();) {
    if (is_any_keyword(take_word(line), {"c", "max", "blocks"})) return true;
  }
  return false;
}

// Whether two numbers stand side by side, as they do in a block and not in a cell of a table.
bool has_wide_block(std::string_view text) {
  for (std::string_view line = take_line(text, "#"); !line.empty();) {
    if (words(take_until(line, '|'), 2).size() == 2) return true;
  }
  return false;
}

}  // namespace

void refuse_programs(const Source& source) {
  std::string_view text = source.text().substr(0, kMebibyte);
  const std::string name = std::filesystem::path(source.name()).stem().string();
  if (trim(text).starts_with('{') && text.find("\"jani-version\"") != std::string_view::npos) {
    source.fail({},
                "this is a JANI model, whose states must be built first: storm --jani {} "
                "--buildfull --exportbuild {}.drn",
                source.name(), name);
  }
  if (text.find("endmodule") == std::string_view::npos) return;
  for (std::string_view line; !(line = take_line(text, "//")).empty();) {
    const std::vector<std::string_view> start = words(line, 2);
    if (start.front() != "module" && start.back() != "module") continue;
    if (line.starts_with('#') || line.starts_with('%')) continue;
    source.fail(line,
                "this is a program in PRISM's language, whose states must be built first: prism "
                "{0} -exportmodel {1}.all, and then give {1}.tra",
                source.name(), name);
  }
}

Format detect_format(const Source& source) {
  const std::string_view text = source.text();
  const std::optional<Format> marked = by_marks(text);
  const std::optional<Format> named = format_by_extension(source.name());
  // The title of a table may well start with "Values:".
  if (marked && !(marked == Format::cassandra && named == Format::table)) return *marked;
  if (named == Format::table) {
    return is_blk(text) && has_wide_block(text) ? Format::blk : Format::table;
  }
  // Anything may be called .dat.
  if (named && named != Format::siconos) return *named;
  if (const std::string_view start = trim(text);
      start.starts_with('{') || start.starts_with("<?")) {
    refuse_unknown_format(source);  // JSON or XML
  }
  if (is_siconos(text)) return Format::siconos;
  if (is_headless_tra(text)) return Format::tra;
  if (lacks_banner(text)) return Format::matrix_market;
  if (is_blk(text)) return Format::blk;
  std::string_view rest = text;
  const bool lone_count = is_digits(take_line(rest, "#")) && !take_line(rest, "#").empty();
  return named && lone_count ? Format::siconos : Format::table;
}

}  // namespace detail

Format parse_format(std::string_view name) {
  if (name.starts_with('.')) name.remove_prefix(1);
  if (const std::optional<Format> format = detail::find_format(name)) return *format;
  throw Error("format",
              "there is none named " + detail::quote(name) +
                  "; choose from blk, mtx, csv, triplets, pasted, siconos, cassandra, drn, tra");
}

std::string_view format_name(Format format) {
  return name_of(format);
}

std::optional<Format> format_by_extension(const std::filesystem::path& path) {
  const bool gzipped = detail::is_keyword(path.extension().string(), ".gz");
  const std::string extension = (gzipped ? path.stem() : path).extension().string();
  // A .prism file is a program in PRISM's language, not one of its explicit files.
  if (extension.empty() || detail::is_keyword(extension, ".prism")) return std::nullopt;
  return detail::find_format(std::string_view(extension).substr(1));
}

}  // namespace zform
