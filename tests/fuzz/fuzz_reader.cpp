#include "fuzz_reader.hpp"

#include <cstdlib>
#include <map>
#include <optional>
#include <sstream>

#include "io/matrix/notations.hpp"
#include "io/read.hpp"
#include "zform/error.hpp"

namespace zform::testing {
namespace {

// Far below the real one, so that inputs which grow reach the limit quickly.
constexpr std::size_t kAllowance = 1U << 18U;

// The length of the input picks the options, so that any file can serve as a seed.
ReadOptions options_for(Format format, std::size_t length) {
  ReadOptions options{format};
  const auto bit = [length](unsigned position) { return (length >> position & 1U) != 0; };
  if (format == Format::cassandra || format == Format::drn || format == Format::tra) {
    if (format != Format::cassandra) options.discount = length % 7 == 0 ? 1 : mpq_class(9, 10);
    if (format != Format::cassandra && length % 3 == 0) options.reward_model.assign(1, '2');
    options.normalize = bit(0);
    options.fix_deadlocks = bit(1);
    return options;
  }
  options.transpose = length % 5 == 0;
  if (format != Format::siconos) {
    options.leontief = length % 7 == 0;
    if (length % 11 == 0) options.blocks = {2};
  }
  if (format == Format::table && length % 13 == 0) {
    options.decimal = bit(0) ? DecimalMark::comma : DecimalMark::point;
  }
  return options;
}

const std::map<std::string_view, detail::Grid (*)(detail::Source&, detail::Shape)> kNotations{
    {"literal", detail::read_literal}, {"eigen", detail::read_comma_initialiser},
    {"r", detail::read_r_call},        {"display", detail::read_display},
    {"latex", detail::read_latex},     {"octave", detail::read_octave_text}};

// Mends the checksum of each header of a tar archive, which no mutation would get past.
std::string with_checksums(std::string bytes) {
  for (std::size_t start = 0; start + 512 <= bytes.size(); start += 512) {
    if (bytes.compare(start + 257, 5, "ustar") != 0) continue;
    bytes.replace(start + 148, 8, 8, ' ');
    unsigned sum = 0;
    for (std::size_t i = 0; i < 512; ++i) sum += static_cast<unsigned char>(bytes[start + i]);
    bytes.replace(start + 148, 7, fmt::format("{:07o}", sum));
  }
  return bytes;
}

std::optional<Input> try_read(std::string_view format, std::string_view bytes) {
  try {
    detail::Source source(format == "tar" ? with_checksums(std::string(bytes)) : std::string(bytes),
                          "input", kAllowance);
    if (const auto notation = kNotations.find(format); notation != kNotations.end()) {
      const auto shape = static_cast<detail::Shape>(bytes.size() % 3);
      return detail::assemble(notation->second(source, shape), source,
                              options_for(Format::pasted, bytes.size()));
    }
    const Format known =
        format == "any" || format == "tar" ? detail::detect_format(source) : parse_format(format);
    return detail::read_source(source, options_for(known, bytes.size()));
  } catch (const Error&) {
    return std::nullopt;
  }
}

void require(bool condition) {
  if (!condition) std::abort();
}

}  // namespace

void fuzz_reader(std::string_view format, std::string_view bytes) {
  const std::optional<Input> input = try_read(format, bytes);
  if (!input) return;
  const Problem problem = problem_to_solve(*input);
  std::ostringstream blk;
  write_problem(blk, problem);
  require(read_text(blk.str()).problem == problem);
  if (!input->mdp) return;
  std::ostringstream drn;
  write_mdp(drn, *input->mdp, Format::drn);
  require(read_text(drn.str()).problem == problem);
}

}  // namespace zform::testing
