#include "io/read.hpp"

#include <utility>

#include "base/integers.hpp"
#include "io/matrix/formats.hpp"
#include "io/mdp/formats.hpp"
#include "io/text/bytes.hpp"
#include "zform/error.hpp"

namespace zform {
namespace detail {
namespace {

bool holds_mdp(Format format) {
  return format == Format::cassandra || format == Format::drn || format == Format::tra;
}

void check_options(const Source& source, Format format, const ReadOptions& options) {
  const auto allow = [&](bool applies, bool given, std::string_view option) {
    if (applies || !given) return;
    source.fail({}, "{} does not apply to a file in the {} format", option, format_name(format));
  };
  const bool mdp = holds_mdp(format);
  const bool matrix = !mdp && format != Format::siconos;
  const bool has_vector = !options.costs.empty() || !options.q.empty() || !options.demand.empty();
  allow(matrix, !options.blocks.empty(), "`blocks`");
  allow(matrix, options.leontief, "`leontief`");
  allow(matrix, has_demand(options), "`demand`");
  if (has_demand(options) && !options.leontief) throw Error("`demand`", "it needs `leontief`");
  if (has_demand(options) && has_q(options))
    throw Error("`demand`", "it stands for q; leave out `q`");
  allow(matrix, has_costs(options), "`costs`");
  allow(!mdp, options.transpose, "`transpose`");
  allow(!mdp, has_q(options), "`q`");
  allow(format == Format::table || format == Format::triplets || has_vector,
        options.decimal != DecimalMark::automatic, "`decimal`");
  allow(mdp, options.discount.has_value(), "`discount`");
  allow(mdp, options.minimize, "`minimize`");
  allow(mdp, options.normalize, "`normalize`");
  allow(mdp, options.fix_deadlocks, "`fix_deadlocks`");
  allow(mdp, !options.max_players.empty(), "`max_players`");
  allow(mdp && format != Format::cassandra, !options.reward_model.empty(), "`reward_model`");
  const bool labelled = mdp && format != Format::cassandra;
  allow(labelled, !options.reach.empty(), "`reach`");
  allow(labelled, !options.avoid.empty(), "`avoid`");
  allow(labelled, !options.until.empty(), "`until`");
  allow(format == Format::tra, !options.labels.empty(), "`labels`");
  allow(format == Format::tra, !options.state_rewards.empty(), "`state_rewards`");
  allow(format == Format::tra, !options.transition_rewards.empty(), "`transition_rewards`");
}

void check_objective(const ReadOptions& options) {
  const bool reach = !options.reach.empty();
  const bool until = !options.until.empty();
  if (reach && until) throw Error("`until`", "it is another question than `reach`; ask one");
  if (!reach && !options.avoid.empty()) throw Error("`avoid`", "it needs `reach`");
  if ((reach || until) && options.discount && canonical(*options.discount, "`discount`") != 1) {
    throw Error("`discount`", "`reach` and `until` have no discount; leave it out");
  }
}

Grid read_grid(Source& source, Format format, Shape shape, DecimalMark decimal) {
  if (format == Format::blk) return read_blk(source);
  if (format == Format::matrix_market) return read_matrix_market(source);
  if (format == Format::table) return read_table(source, shape, decimal);
  if (format == Format::triplets) return read_triplets(source, decimal);
  if (format == Format::pasted) return read_pasted(source, shape);
  return read_siconos(source);
}

Input read_model(Source& source, Format format, const ReadOptions& options) {
  if (format == Format::cassandra) return read_cassandra(source, options);
  if (format == Format::drn) return read_drn(source, options);
  if (format == Format::tra) return read_tra(source, options);
  const Shape shape = options.blocks.empty() ? Shape::square : Shape::any;
  return assemble(read_grid(source, format, shape, options.decimal), source, options);
}

NotedRows read_plain(const std::filesystem::path& path, Shape shape, DecimalMark decimal) {
  Source source(path);
  Format format = detect_format(source);
  // One number a line can look like the head of a Siconos file, which cannot be meant here.
  if (format == Format::siconos) format = Format::table;
  if (holds_mdp(format)) source.fail({}, "it holds a model, but plain numbers are needed here");
  const Grid grid = read_grid(source, format, shape, decimal);
  const std::size_t width = grid.store.columns();
  if (shape == Shape::vector && grid.rows != 1 && width != 1) {
    source.fail({}, "it has {} rows and {} columns, but a vector is one row or one column{}",
                grid.rows, width,
                width == 2 ? "; if its commas are decimal marks, give `decimal = comma`" : "");
  }
  source.charge(kFractionBytes * static_cast<double>(grid.rows * width));
  return {grid.store.dense_rows(grid.rows), std::move(source.warnings())};
}

}  // namespace

Input read_source(Source& source, const ReadOptions& options) {
  if (trim(source.text()).empty()) source.fail({}, "the file is empty");
  refuse_programs(source);
  const Format format = options.format ? *options.format : detect_format(source);
  check_options(source, format, options);
  check_objective(options);
  Input input = read_model(source, format, options);
  input.format = format;
  input.warnings = std::move(source.warnings());
  input.companions = std::move(source.companions());
  return input;
}

}  // namespace detail

Problem problem_to_solve(const Input& input) {
  return input.lcp ? to_problem(*input.lcp) : input.problem;
}

Input read_file(const std::filesystem::path& path, const ReadOptions& options) {
  detail::Source source(path);
  return detail::read_source(source, options);
}

Input read_stream(std::istream& in, const ReadOptions& options, const std::string& name) {
  detail::Source source(detail::read_bytes(in, name), name);
  return detail::read_source(source, options);
}

Input read_text(std::string_view text, const ReadOptions& options, const std::string& name) {
  detail::Source source(std::string(text), name);
  return detail::read_source(source, options);
}

NotedRows read_noted_rows(const std::filesystem::path& path, DecimalMark decimal) {
  return detail::read_plain(path, detail::Shape::any, decimal);
}

NotedVector read_noted_vector(const std::filesystem::path& path, DecimalMark decimal) {
  NotedRows read = detail::read_plain(path, detail::Shape::vector, decimal);
  NotedVector vector{{}, std::move(read.warnings)};
  for (std::vector<mpq_class>& row : read.rows) {
    std::move(row.begin(), row.end(), std::back_inserter(vector.entries));
  }
  return vector;
}

Rows read_rows(const std::filesystem::path& path, DecimalMark decimal) {
  return read_noted_rows(path, decimal).rows;
}

std::vector<mpq_class> read_vector(const std::filesystem::path& path, DecimalMark decimal) {
  return read_noted_vector(path, decimal).entries;
}

mpq_class parse_number(std::string_view text, const std::string& place) {
  mpq_class value;
  const std::string plain = detail::decode(std::string(text), place).text;
  if (const auto refusal = detail::read_number(detail::trim(plain), value)) {
    throw Error(place, *refusal);
  }
  return value;
}

}  // namespace zform
