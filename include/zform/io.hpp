// Reading and writing problems. docs/formats.md gives each format's grammar, and the limits.
// Every number is read as the exact fraction that it spells.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "zform/export.hpp"
#include "zform/models.hpp"
#include "zform/names.hpp"
#include "zform/objective.hpp"
#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

enum class Format {
  blk,
  matrix_market,
  table,      ///< CSV, TSV, or numbers between blanks
  pasted,     ///< a matrix as a programming language or LaTeX has it
  siconos,    ///< an LCP
  cassandra,  ///< an MDP, or the MDP under a POMDP
  drn,        ///< Storm's direct encoding
  tra,        ///< the explicit files of PRISM and Storm
  triplets,   ///< lines of row, column and value
};
constexpr std::string_view names_of(Format /*any*/) {
  return "blk|mtx|csv|pasted|siconos|cassandra|drn|tra|triplets";
}

/// The format with this name or extension, in any letter case: "mtx", "csv", "pomdp" and so on.
/// Throws Error, with the list of names, if there is none.
ZFORM_API Format parse_format(std::string_view name);
/// The name that `parse_format` takes: the first of its row in docs/formats.md.
ZFORM_API std::string_view format_name(Format format);
/// The format that the extension of a file name suggests, disregarding a last ".gz".
ZFORM_API std::optional<Format> format_by_extension(const std::filesystem::path& path);

/// What stands between the whole part of a number in a table and its fraction.
enum class DecimalMark { automatic, point, comma };
constexpr std::string_view names_of(DecimalMark /*any*/) {
  return "auto|point|comma";
}

/// An option that does not apply to the file is an Error: none is ignored.
struct ReadOptions {
  /// If absent, it is told from the content, then from the extension.
  std::optional<Format> format = {};

  // Matrices.
  /// The size of each block, or one size for all. Without any, a square M stands for (I, M).
  /// In a matrix with more rows than columns, it is the rows that fall into blocks.
  std::vector<std::size_t> blocks = {};
  /// A square M stands for (I, Mᵀ).
  bool transpose = false;
  /// The file holds a square T, and M is I − T.
  bool leontief = false;
  /// A file with a cost for each column of A.
  std::filesystem::path costs = {};
  /// A file with the q that makes an LCP of a square M, or a vertical LCP of a tall one.
  std::filesystem::path q = {};
  /// Settles a table in which 1,234 or 1.234 could be read in two ways.
  DecimalMark decimal = DecimalMark::automatic;

  // MDPs and games.
  /// Takes the place of the file's own discount, if it has one.
  std::optional<mpq_class> discount = {};
  /// The companions of a .tra file. If neither is given, they are looked for beside it.
  std::filesystem::path state_rewards = {};
  std::filesystem::path transition_rewards = {};
  /// Which of several reward models to use: its name, or its position from 1.
  std::string reward_model = {};
  /// The file's rewards are costs. In a game, the two sides exchange their aims.
  bool minimize = false;
  /// The players of a game who maximise, numbered as in the file. None means 0.
  std::vector<std::size_t> max_players = {};
  /// Rescales probabilities that sum to within 1e-5 of 1, so that they sum to exactly 1. Without a
  /// discount below 1 that is always done, with a warning.
  bool normalize = false;
  /// A state without actions gets a self-loop.
  bool fix_deadlocks = false;

  /// The entries of `q` or `costs` themselves, in place of a file.
  std::vector<mpq_class> q_entries = {};
  std::vector<mpq_class> cost_entries = {};
  /// For a question about A alone: of several reward models the first is taken, with a warning.
  bool any_rewards = false;

  /// Expressions of labels, as `states_where` takes them, that make an Objective. They stand in
  /// place of a discount. Under `reach` no rewards are read.
  std::string reach = {};
  std::string avoid = {};
  std::string until = {};
  /// The .lab file of a .tra file. If it is not given, it is looked for beside it.
  std::filesystem::path labels = {};
  /// Under the discount 1, a model in which some policy never ends gets the objective of the total
  /// reward. Without this it is an Error.
  bool allow_endless = false;
  /// Leaves out `Input::mdp`, which takes ten times the memory of `Input::model`.
  bool lean = false;

  /// With `leontief`: the final demand, in a file or as entries. It makes the LCP with q = −demand.
  std::filesystem::path demand = {};
  std::vector<mpq_class> demand_entries = {};
};

enum class ModelKind {
  blocks,  ///< a block matrix, as it stands in the file
  square,  ///< a square M
  lcp,     ///< a square M with q
  mdp,
  game,
  vertical,  ///< a tall N whose rows fall into blocks, with or without q
};
constexpr std::string_view names_of(ModelKind /*any*/) {
  return "blocks|square|lcp|mdp|game|vertical";
}

/// What a file held.
struct Input {
  /// The subject of every question but `solve`, for which see `problem_to_solve`. For a square M
  /// or an LCP this is (I, M). Under `transpose` it is (I, Mᵀ), for an LCP with its costs.
  /// Beside an `objective` it is merely `model->transitions()`; ask about `model` then.
  Problem problem;
  ModelKind kind = ModelKind::blocks;
  Format format = Format::blk;
  /// For ModelKind::lcp.
  std::optional<Lcp> lcp = {};
  /// For ModelKind::mdp and ModelKind::game. Every state and action has a name.
  std::optional<Mdp> mdp = {};
  /// What the user should be told, one sentence each, starting with the place.
  std::vector<std::string> warnings = {};
  /// The files of rewards and labels that were found beside the model.
  std::vector<std::filesystem::path> companions = {};

  /// The same as `mdp`.
  std::optional<PackedMdp> model = {};
  Labels labels = {};
  /// The state labelled init, if there is just one.
  std::optional<std::size_t> initial = {};
  /// Set by `reach` and `until`, and by `allow_endless` where that is needed.
  std::optional<Objective> objective = {};
  /// For ModelKind::vertical with q. `problem` is then `to_problem` of it, and without q the same
  /// matrix.
  std::optional<VerticalLcp> vertical = {};
};

/// `to_problem(*input.lcp)` for an LCP, whose matrix is (I, Mᵀ); else `input.problem`.
ZFORM_API Problem problem_to_solve(const Input& input);

/// Read a problem in any format, gzipped or not, in time nearly linear in its length. `name` is
/// shown in messages and its extension is a hint; only `read_file` looks for companion files.
/// They throw Error, with file, line and cause, for anything malformed, ambiguous or over a limit.
ZFORM_API Input read_file(const std::filesystem::path& path, const ReadOptions& options = {});
ZFORM_API Input read_stream(std::istream& in, const ReadOptions& options = {},
                            const std::string& name = "input");
ZFORM_API Input read_text(std::string_view text, const ReadOptions& options = {},
                          const std::string& name = "input");

/// A plain matrix of any shape, or one row or column of numbers, from a table, a pasted matrix or
/// a Matrix Market file. Cost and errors are those of `read_file`.
ZFORM_API Rows read_rows(const std::filesystem::path& path,
                         DecimalMark decimal = DecimalMark::automatic);
ZFORM_API std::vector<mpq_class> read_vector(const std::filesystem::path& path,
                                             DecimalMark decimal = DecimalMark::automatic);

/// The same two with their warnings, which say what was skipped as a heading or a label.
struct NotedRows {
  Rows rows;
  std::vector<std::string> warnings;
};
struct NotedVector {
  std::vector<mpq_class> entries;
  std::vector<std::string> warnings;
};
ZFORM_API NotedRows read_noted_rows(const std::filesystem::path& path,
                                    DecimalMark decimal = DecimalMark::automatic);
ZFORM_API NotedVector read_noted_vector(const std::filesystem::path& path,
                                        DecimalMark decimal = DecimalMark::automatic);

/// The exact value of a text such as 12, -33/70, .5, 2.5e-1 or 1.0D+03. Throws Error at `place` if
/// it is no number, or is over a limit.
ZFORM_API mpq_class parse_number(std::string_view text, const std::string& place = "number");

/// Write a problem as .blk or Matrix Market, and an MDP also as Cassandra or DRN, in time nearly
/// linear in the nonzeros. They return warnings: Matrix Market and Cassandra files hold no
/// fractions, so a number without a finite decimal is rounded, and that is said. They throw Error,
/// before writing anything, if the format cannot hold the model.
ZFORM_API std::vector<std::string> write_problem(std::ostream& out, const Problem& problem,
                                                 Format format = Format::blk);
ZFORM_API std::vector<std::string> write_mdp(std::ostream& out, const Mdp& mdp, Format format);
/// With labels, which only DRN holds. Without this list, the first state is labelled init.
ZFORM_API std::vector<std::string> write_mdp(std::ostream& out, const Mdp& mdp, Format format,
                                             const Labels& labels);

/// The nonzeros of a matrix such as X̄ or Ā, as .blk in sparse columns or as Matrix Market. Without
/// `block_sizes` it is a plain square matrix. Warnings are those of `write_problem`. Throws Error
/// for any other format, or if the rows do not fit the blocks.
ZFORM_API std::vector<std::string> write_sparse(std::ostream& out, const RationalMatrix& rows,
                                                const std::vector<std::size_t>& block_sizes,
                                                Format format = Format::blk);

/// Cassandra's format with observations, without which pomdp-solve solves nothing. Each state is
/// observed as itself, so the values stay those of the MDP.
ZFORM_API std::vector<std::string> write_pomdp(std::ostream& out, const Mdp& mdp);

/// Runs a writer so that the file appears whole or not at all. A name that ends in ".gz" is
/// gzipped. On failure it throws Error, and an earlier file of that name stays as it was.
ZFORM_API void save_file(const std::filesystem::path& path,
                         const std::function<void(std::ostream&)>& write);

}  // namespace zform
