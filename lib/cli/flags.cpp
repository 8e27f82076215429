#include "cli/flags.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <limits>

#include "zform/error.hpp"

namespace zform::cli {
namespace {

using enum Command;

template <class... Commands>
constexpr unsigned of(Commands... listed) {
  return ((1U << static_cast<unsigned>(listed)) | ...);
}

constexpr unsigned kQuestions = of(analyze, ptest, form, lp, solve, mdp, check);
constexpr unsigned kReaders = kQuestions | of(convert);
constexpr unsigned kForms = of(analyze, form, lp);
constexpr unsigned kObjectives = of(lp, solve, mdp, check);

constexpr std::array<CommandInfo, 12> kCommands{{
    {analyze, "analyze", "FILE", 1, 1, "The P-property, the Z-form and LP(A) in one report"},
    {ptest, "ptest", "FILE", 1, 1, "Has the matrix the P-property?"},
    {form, "form", "FILE", 1, 1, "The complementary Z-form"},
    {lp, "lp", "FILE", 1, 1, "Is the matrix hidden K? The optimum d of LP(A)"},
    {solve, "solve", "FILE", 1, 1, "Solve a complementarity problem, an MDP or a game"},
    {mdp, "mdp", "FILE", 1, 1, "The equivalent MDP with the least discount"},
    {check, "check", "FILE", 1, 1, "Certify a claimed X, v, z or policy, or say what fails"},
    {convert, "convert", "FILE", 1, 1, "Write the problem, or LP(A), in another format"},
    {generate, "generate", "FAMILY M [ACTIONS [SEED]]", 2, 4, "Write a member of a named family"},
    {examples, "examples", "", 0, 0, "Write the published examples with fresh certificates"},
    {completion, "completion", "bash|zsh|fish", 1, 1, "Print the completion script for a shell"},
    {manual, "manual", "", 0, 0, "Print the manual page, as roff"},
}};

template <auto member>
void keep(Arguments& arguments, const Value& value) {
  arguments.*member = value.text;
}
template <auto member>
void keep_for_reader(Arguments& arguments, const Value& value) {
  arguments.read.*member = value.text;
}
template <auto file, auto entries>
void keep_vector(Arguments& arguments, const Value& value) {
  arguments.read.*entries = value.listed_numbers();
  if ((arguments.read.*entries).empty()) arguments.read.*file = value.text;
}
template <auto member>
void enable(Arguments& arguments, const Value& /*value*/) {
  arguments.*member = true;
}
template <auto member>
void enable_for_reader(Arguments& arguments, const Value& /*value*/) {
  arguments.read.*member = true;
}

void set_time_limit(Arguments& arguments, const Value& value) {
  const mpq_class seconds = value.number();
  if (seconds < 0 || seconds > 1000000000) {
    throw Error(value.place, "give a number of seconds from 0 to 1e9");
  }
  arguments.options.time_limit = std::chrono::duration<double>(seconds.get_d());
}

void set_tolerance(Arguments& arguments, const Value& value) {
  const mpq_class tolerance = value.number();
  if (sgn(tolerance) <= 0 || cmp(tolerance, 1) >= 0) {
    throw Error(value.place, "it must lie strictly between 0 and 1");
  }
  arguments.options.tolerance = tolerance;
}

constexpr std::string_view kQuestion = "Question";
constexpr std::string_view kOutput = "Output";
constexpr std::string_view kLimits = "Limits";
constexpr std::string_view kMatrices = "Reading matrices";
constexpr std::string_view kModels = "Reading MDPs and games";

constexpr auto kFlags = std::to_array<Flag>({
    {kQuestion, "--proof", names_of(Proof{}), kQuestions, "How much the certificate holds",
     [](Arguments& a, const Value& v) { a.options.proof = from_name<Proof>(v.text, v.place); }},
    {kQuestion, "--tolerance", "T", of(analyze, lp, solve, mdp),
     "The relative width of bounds (1e-6)", set_tolerance},
    {kQuestion, "--method", names_of(Method{}), of(analyze, ptest), "How to test the P-property",
     [](Arguments& a, const Value& v) { a.options.method = from_name<Method>(v.text, v.place); }},
    {kQuestion, "--rule", names_of(Rule{}), kForms | of(solve),
     "Follow this pivoting rule, and count pivots",
     [](Arguments& a, const Value& v) { a.options.rule = from_name<Rule>(v.text, v.place); }},
    {kQuestion, "--start", "VECTOR", kForms | of(solve),
     "The first basis: a position in each block", keep<&Arguments::start>},
    {kQuestion, "--covering", "VECTOR", of(solve), "Lemke's covering vector, or the n-step vector",
     keep<&Arguments::covering>},
    {kQuestion, "--n-step", "", of(analyze, ptest, solve),
     "Find n-step vectors; in solve, pivot along one", enable<&Arguments::n_step>},
    {kQuestion, "--is-n-step", "VECTOR", of(analyze, ptest), "Is this an n-step vector?",
     keep<&Arguments::is_n_step>},
    {kQuestion, "--sign", "VECTOR", of(analyze, ptest),
     "On which block does this y give yA one strict sign?", keep<&Arguments::sign>},
    {kQuestion, "--positive", "", of(ptest), "Find a positive vector in the row space",
     enable<&Arguments::positive>},
    {kQuestion, "--class", names_of(MatrixClass{}), of(ptest),
     "Is the square matrix in this class?",
     [](Arguments& a, const Value& v) {
       a.matrix_class = from_name<MatrixClass>(v.text, v.place);
     }},
    {kQuestion, "--all", "", of(solve), "Find every solution of an LCP", enable<&Arguments::all>},
    {kQuestion, "--zeros", "", of(analyze, form), "Locate the zeros of the Z-form",
     enable<&Arguments::zeros>},
    {kQuestion, "--x", "FILE", of(check), "A claimed solution X of LP(A)", keep<&Arguments::x>},
    {kQuestion, "--v", "VECTOR", of(check), "A claimed solution v", keep<&Arguments::v>},
    {kQuestion, "--z", "VECTOR", of(check), "A claimed solution z of an LCP", keep<&Arguments::z>},
    {kQuestion, "--values", "VECTOR", of(check), "Claimed values of an MDP or a game",
     keep<&Arguments::values>},
    {kQuestion, "--policy", "VECTOR", of(check), "A claimed policy: positions, or names of actions",
     keep<&Arguments::policy>},
    {kQuestion, "--numbers", names_of(Numbers{}), kForms | of(solve, check),
     "What numbers mean in a model's --policy or --start",
     [](Arguments& a, const Value& v) { a.numbers = from_name<Numbers>(v.text, v.place); }},

    {kOutput, "-o,--output", "FILE", of(mdp, convert, generate), "The file to write",
     keep<&Arguments::output>},
    {kOutput, "-o,--output", "DIR", of(examples), "The folder to fill", keep<&Arguments::output>},
    {kOutput, "--to", "blk|mtx|cassandra|drn", of(mdp), "The format, if the extension is no guide",
     keep<&Arguments::to>},
    {kOutput, "--to", "blk|mtx|cassandra|drn|lp|mps", of(convert),
     "The format, if the extension is no guide", keep<&Arguments::to>},
    {kOutput, "--scaling", "", of(convert), "Write the scaling LP in place of LP(A)",
     enable<&Arguments::scaling>},
    {kOutput, "--cert", "FILE", kQuestions, "Write the certificate", keep<&Arguments::cert>},
    {kOutput, "--transpose-cert", "FILE", of(analyze),
     "For a square M, write the certificate about its transpose", keep<&Arguments::transpose_cert>},
    {kOutput, "--json", "", kReaders | of(examples), "Print one JSON object",
     enable<&Arguments::json>},
    {kOutput, "-q,--quiet", "", kReaders | of(generate, examples),
     "Print no report and no progress", enable<&Arguments::quiet>},
    {kOutput, "--digits", "N", kQuestions, "Round fractions to N significant digits",
     [](Arguments& a, const Value& v) { a.style.digits = v.count(1, 100000); }},
    {kOutput, "--full", "", kQuestions, "Shorten nothing to fit the screen",
     [](Arguments& a, const Value&) { a.style.full = true; }},
    {kOutput, "--trace", "", of(solve), "Show each pivot of a named rule",
     enable<&Arguments::trace>},
    {kOutput, "--latex", "", kForms, "Print a LaTeX document in place of the report",
     [](Arguments& a, const Value&) { a.latex = Latex::document; }},
    {kOutput, "--latex-fragment", "", kForms, "Print its displays alone",
     [](Arguments& a, const Value&) { a.latex = Latex::fragment; }},
    {kOutput, "--plot", "FILE", kForms, "Draw the signs or density of A and the Z-form, as SVG",
     keep<&Arguments::plot>},
    {kOutput, "--write-x", "FILE", kForms, "Write the X of the Z-form as a sparse .blk or .mtx",
     keep<&Arguments::write_x>},
    {kOutput, "--write-form", "FILE", kForms, "Write the Z-form itself likewise",
     keep<&Arguments::write_form>},
    {kOutput, "--vipr", "FILE", of(analyze, lp), "Write the optimum in the VIPR format",
     keep<&Arguments::vipr>},

    {kLimits, "--threads", "N", kReaders | of(examples), "Use N threads (all cores)",
     [](Arguments& a, const Value& v) {
       a.options.threads = static_cast<unsigned>(v.count(0, 1024));
     }},
    {kLimits, "--time-limit", "S", kReaders, "End as undecided after S seconds", set_time_limit},
    {kLimits, "--checkpoint", "DIR", kForms | of(ptest, mdp),
     "Keep finished tasks here, and resume from them",
     [](Arguments& a, const Value& v) { a.options.checkpoint = v.text; }},

    {kMatrices, "--format", "blk|mtx|csv|triplets|pasted|siconos|cassandra|drn|tra", kReaders,
     "The format, if the content is no guide",
     [](Arguments& a, const Value& v) { a.read.format = parse_format(v.text); }},
    {kMatrices, "--blocks", "SIZES", kReaders, "The size of each block, or one size for all",
     [](Arguments& a, const Value& v) { a.read.blocks = v.counts(1); }},
    {kMatrices, "--transpose", "", kReaders, "A square M stands for (I, M transposed)",
     enable_for_reader<&ReadOptions::transpose>},
    {kMatrices, "--leontief", "", kReaders, "The file holds T, and M is I - T",
     enable_for_reader<&ReadOptions::leontief>},
    {kMatrices, "--demand", "VECTOR", kReaders,
     "With --leontief: the final demand that the output must meet",
     keep_vector<&ReadOptions::demand, &ReadOptions::demand_entries>},
    {kMatrices, "--costs", "VECTOR", kReaders, "A cost for each column",
     keep_vector<&ReadOptions::costs, &ReadOptions::cost_entries>},
    {kMatrices, "--q", "VECTOR", kReaders, "The q that makes an LCP of a square or tall matrix",
     keep_vector<&ReadOptions::q, &ReadOptions::q_entries>},
    {kMatrices, "--decimal", names_of(DecimalMark{}), kReaders, "The decimal mark of a table",
     [](Arguments& a, const Value& v) {
       a.read.decimal = from_name<DecimalMark>(v.text, v.place);
     }},

    {kModels, "--reach", "LABELS", kObjectives, "Ask for the probability of reaching these states",
     keep_for_reader<&ReadOptions::reach>},
    {kModels, "--avoid", "LABELS", kObjectives, "With --reach: without first entering these",
     keep_for_reader<&ReadOptions::avoid>},
    {kModels, "--until", "LABELS", kObjectives, "Ask for the expected reward until these states",
     keep_for_reader<&ReadOptions::until>},
    {kModels, "--labels", "FILE", kReaders, "The labels of a .tra file",
     keep_for_reader<&ReadOptions::labels>},
    {kModels, "--discount", "G", kReaders, "The discount; 1 asks for the total reward",
     [](Arguments& a, const Value& v) { a.read.discount = v.number(); }},
    {kModels, "--state-rewards", "FILE", kReaders, "The state rewards of a .tra file",
     keep_for_reader<&ReadOptions::state_rewards>},
    {kModels, "--transition-rewards", "FILE", kReaders, "The transition rewards of a .tra file",
     keep_for_reader<&ReadOptions::transition_rewards>},
    {kModels, "--reward-model", "NAME", kReaders, "Which reward model: a name, or a position",
     keep_for_reader<&ReadOptions::reward_model>},
    {kModels, "--minimize", "", kReaders, "Minimise: the rewards are costs",
     enable_for_reader<&ReadOptions::minimize>},
    {kModels, "--max-players", "LIST", kReaders, "The players who maximise (0)",
     [](Arguments& a, const Value& v) { a.read.max_players = v.counts(0); }},
    {kModels, "--normalize", "", kReaders, "Rescale probabilities that sum to nearly 1",
     enable_for_reader<&ReadOptions::normalize>},
    {kModels, "--fix-deadlocks", "", kReaders, "Give a state without actions a self-loop",
     enable_for_reader<&ReadOptions::fix_deadlocks>},
});

}  // namespace

std::span<const CommandInfo> commands() {
  return kCommands;
}

std::span<const Flag> flags() {
  return kFlags;
}

bool takes_objective(Command command) {
  return (kObjectives & of(command)) != 0;
}

std::string in_flags(std::string text) {
  for (std::size_t start = 0; (start = text.find('`', start)) != std::string::npos; ++start) {
    const std::size_t end = text.find('`', start + 1);
    if (end == std::string::npos) break;
    if (start > 0 && text[start - 1] != ' ') continue;
    std::string flag = "--" + text.substr(start + 1, end - start - 1);
    std::ranges::replace(flag, '_', '-');
    const std::size_t equals = flag.find(" = ");
    const auto named = [&](const Flag& known) {
      return known.long_name() == flag.substr(0, equals);
    };
    if (std::ranges::none_of(kFlags, named)) continue;
    if (equals != std::string::npos) flag.erase(equals, 2);
    text.replace(start, end + 1 - start, flag);
  }
  return text;
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = std::min(text.size(), text.find_first_of(separators, begin));
    if (end > begin) pieces.emplace_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  return pieces;
}

mpq_class Value::number() const {
  return parse_number(text, place);
}

std::size_t Value::count(std::size_t least, std::size_t most) const {
  const mpq_class value = number();
  if (value.get_den() != 1) throw Error(place, fmt::format("{} is not a whole number", text));
  if (value < least) throw Error(place, fmt::format("{} is less than {}", text, least));
  if (value > most) throw Error(place, fmt::format("{} is more than {}", text, most));
  return value.get_num().get_ui();
}

std::vector<Value> Value::parts() const {
  std::vector<Value> result;
  for (std::string& piece : split(text, ", \t\r\n")) result.push_back({place, std::move(piece)});
  if (result.empty()) throw Error(place, "the list is empty");
  return result;
}

bool Value::names_file() const {
  std::error_code ignored;
  return std::filesystem::exists(text, ignored) && !std::filesystem::is_directory(text, ignored);
}

std::vector<mpq_class> Value::listed_numbers() const {
  if (names_file() || text.find_first_not_of("0123456789+-./eEdD, []") != std::string::npos)
    return {};
  const bool bracketed = text.starts_with('[') && text.ends_with(']');
  std::vector<mpq_class> entries;
  for (const Value& part :
       Value{place, bracketed ? text.substr(1, text.size() - 2) : text}.parts()) {
    entries.push_back(part.number());
  }
  return entries;
}

std::vector<std::size_t> Value::counts(std::size_t least) const {
  std::vector<std::size_t> result;
  for (const Value& part : parts()) {
    result.push_back(part.count(least, std::numeric_limits<int>::max()));
  }
  return result;
}

}  // namespace zform::cli
