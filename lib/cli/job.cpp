#include "cli/job.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "cli/flags.hpp"
#include "cli/terminal.hpp"
#include "zform/error.hpp"

namespace zform::cli {
namespace {

constexpr std::size_t kMostRowsRepeated = 6;
constexpr std::size_t kMostColumnsRepeated = 16;

void require_length(const std::string& flag, std::size_t given, std::size_t needed) {
  if (given == needed) return;
  throw Error(flag, fmt::format("it has {} entries, and the problem needs {}", given, needed));
}

// A pipe has been read already, or can be only once.
std::string text_of(const std::string& file) {
  std::ostringstream text;
  if (std::filesystem::is_regular_file(file)) text << std::ifstream(file).rdbuf();
  return text.str();
}

std::size_t position(const Value& word, const Input& input, std::size_t block, Numbers numbers) {
  const Value placed{fmt::format("{}, entry {}", word.place, block + 1), word.text};
  const bool numeric = word.text.find_first_not_of("0123456789.") == std::string::npos;
  if (!input.model || (numeric && numbers != Numbers::names)) {
    return placed.count(1, input.problem.matrix.block_size(block)) - 1;
  }

  std::vector<std::size_t> matches;
  for (std::size_t k = 0; k < input.problem.matrix.block_size(block); ++k) {
    if (input.model->action_name(block, k) == word.text) matches.push_back(k);
  }
  if (matches.size() != 1) {
    throw Error(placed.place,
                fmt::format("state {} has {} actions named {}; give a position",
                            input.model->state_name(block), matches.size(), word.text));
  }
  return matches[0];
}

Basis positions(const std::vector<Value>& words, const Input& input, Numbers numbers) {
  Basis result;
  for (const Value& word : words) result.push_back(position(word, input, result.size(), numbers));
  return result;
}

// Many models name their actions 0, 1, 2, while positions count from 1.
Basis positions_either_way(const std::vector<Value>& words, const Input& input) {
  const auto attempt = [&](Numbers numbers) -> std::optional<Basis> {
    try {
      return positions(words, input, numbers);
    } catch (const Error&) {
      return std::nullopt;
    }
  };
  const std::optional<Basis> by_name = attempt(Numbers::names);
  if (!by_name) return positions(words, input, Numbers::positions);
  if (attempt(Numbers::positions).value_or(*by_name) == *by_name) return *by_name;
  throw Error(words.front().place,
              "these numbers could be the model's names of actions, or positions from 1; give "
              "--numbers names or --numbers positions");
}

}  // namespace

void Answer::note(Verdict verdict, const std::string& why) {
  if (verdict != Verdict::undecided || status == Status::undecided) return;
  status = Status::undecided;
  reason = why;
}

void Answer::append(const Answer& other) {
  if (other.status == Status::undecided) note(Verdict::undecided, other.reason);
  certificate.append(other.certificate);
  show = [first = show, second = other.show](Page& page) {
    first(page);
    page.gap();
    second(page);
  };
  record = [first = record, second = other.record](Fields& fields) {
    first(fields);
    second(fields);
  };
  files.insert(files.end(), other.files.begin(), other.files.end());
}

Job::Job(Arguments arguments, Input input)
    : arguments_(std::move(arguments)), input_(std::move(input)), warnings_(input_.warnings) {
  Options& options = arguments_.options;
  options.lean = true;
  if (!arguments_.start.empty()) options.start = basis("--start", arguments_.start);
  if (!arguments_.covering.empty()) {
    options.covering =
        numbers("--covering", arguments_.covering, matrix().columns() - matrix().rows());
  }
  if (options.proof != Proof::automatic) return;
  if (!arguments_.vipr.empty()) {
    options.proof = Proof::explicit_duals;
  } else if (arguments_.latex || arguments_.needs_x_bar()) {
    // These need the exact X̄, and up to this order the automatic level is exact anyway.
    constexpr std::size_t kExplicitOrder = 20;
    if (matrix().rows() > kExplicitOrder) options.proof = Proof::compact;
  }
}

bool Job::solves() const {
  return arguments_.command == Command::solve ||
         (arguments_.command == Command::check && arguments_.x.empty());
}

const Problem& Job::problem_with_costs() const {
  require_costs();
  if (!input_.lcp) return problem();
  return lcp_problem_ ? *lcp_problem_ : lcp_problem_.emplace(problem_to_solve(input_));
}

void Job::require_costs() const {
  if (input_.lcp && arguments_.read.transpose) {
    throw Error("--transpose",
                "it would not change the LCP, which is always solved as A = (I, Mᵀ); leave it out");
  }
  if (input_.lcp || !problem().costs.empty()) return;
  throw Error(arguments_.operands.front(),
              arguments_.read.leontief ? "there is nothing to solve without a demand or a q; give "
                                         "one with --demand FILE or --q FILE"
              : holds_m()
                  ? "there is nothing to solve without a q; give one with --q FILE"
                  : "there is nothing to solve without costs; add a line c, or give --costs FILE");
}

Options Job::options() const {
  Options result = arguments_.options;
  const auto now = std::chrono::steady_clock::now();
  if (!start_) start_ = now;
  if (result.time_limit) {
    result.time_limit = std::max(*result.time_limit - (now - *start_), {});
  }
  return result;
}

void Job::warn(const std::vector<std::string>& warnings) const {
  for (const std::string& warning : warnings) {
    note("warning: " + warnings_.emplace_back(in_flags(warning)));
  }
}

std::vector<mpq_class> Job::numbers(const std::string& flag, const std::string& value,
                                    std::size_t length) const {
  NotedVector read{Value{flag, value}.listed_numbers(), {}};
  if (read.entries.empty()) read = read_noted_vector(value, arguments_.read.decimal);
  warn(read.warnings);
  require_length(flag, read.entries.size(), length);
  return std::move(read.entries);
}

RationalVector Job::vector(const std::string& flag, const std::string& value) const {
  return RationalVector(numbers(flag, value, matrix().rows()));
}

const Objective& Job::objective() const {
  static const Objective total;
  return input_.objective ? *input_.objective : total;
}

const Job& Job::follow_with(Job next) const {
  next.warnings_ = warnings_;
  return *(next_ = std::make_shared<const Job>(std::move(next)));
}

// The readers of tables know no infinity, so a list that holds one is split here.
std::vector<ExtendedRational> Job::values(const std::string& flag, const std::string& value) const {
  const auto infinity_of = [](std::string word) {
    const int sign = word.starts_with('-') ? -1 : 1;
    if (word.starts_with('-') || word.starts_with('+')) word.erase(0, 1);
    return word == "inf" || word == "Inf" || word == "Infinity" ? sign : 0;
  };
  const std::vector<std::string> words =
      split(Value{flag, value}.names_file() ? text_of(value) : value, ", \t\r\n[]\"");
  std::vector<ExtendedRational> values;
  if (std::none_of(words.begin(), words.end(), infinity_of)) {
    for (mpq_class& entry : numbers(flag, value, matrix().rows()))
      values.push_back({std::move(entry)});
    return values;
  }
  for (const std::string& word : words) {
    const int infinity = infinity_of(word);
    values.push_back({infinity != 0 ? 0 : Value{flag, word}.number(), infinity});
  }
  require_length(flag, values.size(), matrix().rows());
  return values;
}

Basis Job::basis(const std::string& flag, const std::string& value) const {
  std::vector<Value> words;
  if (!Value{flag, value}.names_file()) {
    words = Value{flag, value}.parts();
  } else {
    try {
      const NotedVector read = read_noted_vector(value);
      warn(read.warnings);
      for (const mpq_class& entry : read.entries) words.push_back({flag, entry.get_str()});
    } catch (const Error&) {
      if (!input_.model) throw;
      words = Value{flag, text_of(value)}.parts();
    }
  }
  if (words.size() == 1 && words[0].text == value && matrix().rows() > 1) {
    throw Error(flag, fmt::format("{} is neither a file nor a list of {} positions", value,
                                  matrix().rows()));
  }
  require_length(flag, words.size(), matrix().rows());
  return arguments_.numbers == Numbers::automatic ? positions_either_way(words, input_)
                                                  : positions(words, input_, arguments_.numbers);
}

void Job::introduce(Page& page) const {
  const std::string& file = arguments_.operands.front();
  const std::string name = file == "-" ? "standard input" : file;
  const std::size_t m = matrix().rows();
  const std::size_t n = matrix().columns();
  const char* pair = solves() && is_lcp()        ? ""
                     : arguments_.read.transpose ? "; A = (I, Mᵀ)"
                                                 : "; A = (I, M)";
  if (input_.model) {
    page.line("{}: {} with {} and {}{}", name, input_.kind == ModelKind::game ? "a game" : "an MDP",
              counted(m, "state"), counted(n, "action"),
              input_.objective ? "" : ", discount " + page.rounded(input_.model->discount()));
  } else if (input_.lcp) {
    page.line("{}: an LCP w = q + Mz of order {}{}", name, m, pair);
  } else if (input_.kind == ModelKind::square) {
    page.line("{}: a square matrix M of order {}{}", name, m, pair);
  } else if (input_.kind == ModelKind::vertical) {
    page.line("{}: {} N of {} in {}{}", name,
              is_lcp() ? "a vertical LCP w = q + Nz, with an" : "a tall matrix",
              counted(n - m, "row"), counted(m, "block"),
              solves() ? "" : "; block j of A is e_j and the rows of block j");
  } else {
    page.line("{}: A is {} × {}, in {}", name, m, n, counted(m, "block"));
  }
  if (!input_.model && m <= kMostRowsRepeated && n <= kMostColumnsRepeated) repeat_matrix(page);
}

// As the file has it, so that a misreading shows.
void Job::repeat_matrix(Page& page) const {
  const BlockMatrix& a = matrix();
  if (input_.kind == ModelKind::vertical) return repeat_tall_matrix(page);
  const bool square = input_.kind != ModelKind::blocks;
  Rows rows(a.rows());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t j = 0; j < (square ? a.rows() : a.columns()); ++j) {
      rows[i].push_back(!square                     ? a.at(i, j)
                        : arguments_.read.transpose ? a.at(j, 2 * i + 1)
                                                    : a.at(i, 2 * j + 1));
    }
  }
  page.matrix(!square                    ? "A"
              : arguments_.read.leontief ? "M = I − T"
                                         : "M",
              {rows.begin(), rows.end()}, square ? std::vector<std::size_t>{} : a.block_sizes());
  if (input_.lcp) page.line("q = {}", page.vector(RationalVector(input_.lcp->q)));
  page.gap();
}

void Job::repeat_tall_matrix(Page& page) const {
  const BlockMatrix& a = matrix();
  RationalMatrix rows;
  for (std::size_t j = 0; j < a.rows(); ++j) {
    for (std::size_t k = 1; k < a.block_size(j); ++k) {
      std::vector<mpq_class> row(a.rows());
      for (const Entry& entry : a.column(a.block_start(j) + k)) row[entry.row] = entry.value;
      rows.emplace_back(row);
    }
  }
  page.matrix("N", rows);
  if (input_.vertical) page.line("q = {}", page.vector(RationalVector(input_.vertical->q)));
  page.gap();
}

bool Job::reports() const {
  return arguments_.json || (!arguments_.quiet && !output_is_taken(arguments_));
}

bool output_is_taken(const Arguments& a) {
  return a.latex || std::ranges::count(a.outputs(), "-") > 0 ||
         (a.command == Command::convert && a.output.empty());
}

}  // namespace zform::cli
