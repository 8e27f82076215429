// The user's own files, for --problem. No check of a claim depends on this folder: it only decides
// whether a certificate is about a file, and puts that into words.
#pragma once

#include <map>

#include "claims.hpp"
#include "text.hpp"

namespace zform::verifier {

/// What each action earns: the one part outright, and the other summed over its successors, each
/// times its probability as written.
struct Rewards {
  std::vector<mpq_class> outright, weighted;
};

/// An MDP or a game as a file has it.
struct ModelFile {
  /// The certificate's number of states. Nothing is allocated for more.
  size_t states;
  Matrix moves = {};
  /// Empty where an action has none.
  std::vector<std::string_view> action_names = {};
  /// Empty unless it is a game. A deadlock belongs to nobody.
  std::map<size_t, size_t> players = {};
  std::map<std::string_view, Indices> labels = {};
  size_t deadlocks = 0;
  bool has_observations = false;

  /// The reward models, each read only if it is needed.
  struct RewardModel {
    std::string name;
    std::function<Rewards(const ModelFile&)> read;
  };
  std::vector<RewardModel> reward_models = {};

  /// Goes on to a state, if that is a later one. Any that it passes without an action get a
  /// self-loop.
  void reach_state(size_t state);
  /// Adds to the last state. The probabilities must sum to within 1e-5 of 1.
  void add_action(std::string_view name, Terms terms);
  /// Ends the last of so many states.
  void close(size_t count);
  /// The states that meet an expression of labels.
  [[nodiscard]] std::vector<bool> where(std::string_view expression) const;
};

enum class Format { blk, matrix_market, drn, tra };
/// That of the problem file. The other files must go with it.
Format format_of(const Options& options);
/// Whether the problem file is one that may have labels and rewards beside it.
bool is_tra(const Options& options);

/// The texts and the options must outlive the result.
ModelFile read_drn(std::string_view text, size_t states);
ModelFile read_tra(const Options& options, size_t states);

struct MatrixFile {
  Problem problem;
  /// A square matrix has been read as (I, M). A tall one is the M of a vertical LCP, and its rows
  /// fall into the blocks of the stated matrix.
  enum class Shape { blocks, square, tall };
  Shape shape;
  [[nodiscard]] bool tall() const { return shape == Shape::tall; }
};

/// Further lines may follow some columns that are given, with so many rows.
MatrixFile read_blk(std::string_view given, const Matrix& stated, std::vector<Terms> columns = {},
                    size_t height = 0);
/// A file that names no blocks, is not square, and is as wide as the stated matrix gets its blocks.
MatrixFile read_matrix_market(std::string_view text, const Matrix& stated, Report& report);
MatrixFile read_matrix_file(const Matrix& stated, const Options& options, Report& report);
std::vector<mpq_class> read_q(std::string_view text, size_t size);

/// How the answer about a problem reads in the file's own terms.
struct Subject {
  enum class Kind { matrix, lcp, model };
  Kind kind = Kind::matrix;
  /// For a model: 1 if v holds costs, and −1 if it holds negated rewards.
  int sign = 1;
  /// Whether the model itself shows that the rewards of every policy converge.
  bool converges = false;
  std::optional<size_t> initial = {};
  std::vector<std::string_view> action_names = {};
};

/// Each rejects a certificate that is not about `options.problem`, and otherwise fills in the
/// choices of the report, and its subject: for a matrix, only what follows the shape.
Subject tie_problem(const Replay& replay, const Options& options, Report& report);
Subject tie_discounted(const Problem& stated, const Options& options, Report& report);
Subject tie_model(const Model& stated, const Options& options, Report& report);
void require_same_problem(const Problem& stated, const Problem& given);

/// Once the claims are verified: rejects those that would not mean for the file what they seem to.
void require_claims_fit(const Subject& subject, const Replay& replay, const Report& report);

/// The question that a model asks. Its labels are named only if a file has confirmed them.
std::string question_of(const Model& model, bool with_labels);

inline constexpr const char* kAnother = "it is about another problem: ";

}  // namespace zform::verifier
