// zform examples: the published examples, put to the ordinary commands.
#include <filesystem>

#include "cli/commands/questions.hpp"
#include "cli/flags.hpp"
#include "cli/program.hpp"
#include "cli/terminal.hpp"
#include "zform/error.hpp"
#include "zform/examples.hpp"
#include "zform/memory.hpp"

namespace zform::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kPreface = R"(# Published examples

Each example has its input, and the published answer beside ours. A command links to its
certificate. Three runs have none, because they give no answer to prove: in two Howard's rule
cycles, and in one the input is refused.

A dash stands where the source gives no value, so that ours is no published claim. Data cited
"after" a source are taken from that source. Data "attributed to" an author are not checked against
the original. Matrices are written by rows, an LCP is w = q + Mz, e is all ones, and rewards are
maximised.

    zform examples -o DIR     # writes this folder afresh, through the ordinary commands
    cert-verify DIR/*.json    # replays every certificate
)";

constexpr std::string_view kOwnPreface = R"(
## Examples of our own

These have no source. They are kinds of input that trip other solvers.
)";

class Curator {
 public:
  explicit Curator(const Arguments& arguments) : arguments_(arguments), folder_(arguments.output) {
    std::error_code error;
    fs::create_directories(folder_, error);
    if (error) throw Error(folder_.string(), "cannot make the folder: " + error.message());
  }

  void add(const PublishedExample& example) {
    for (const PublishedExample::File& file : example.files) save(file);
    const std::string& input = example.files.front().name;
    const bool own = example.source.empty();
    if (own && !std::exchange(among_own_, true)) index_ += kOwnPreface;
    index_ += fmt::format(
        "\n{} {}\n\n{}\n\n{}Input: [{}]({}).\n\n"
        "| command, and its certificate | quantity | published | ours |\n|---|---|---|---|\n",
        own ? "###" : "##", example.title, example.description,
        own ? "" : "Source: " + example.source + ". ", input, input);
    for (const PublishedExample::Run& run : example.runs) add(example, run);
  }

  Status finish(std::ostream& report) {
    save({"README.md", index_});
    if (arguments_.json) {
      Fields fields({});
      fields.set("certificates", certificates_);
      fields.set("compared", compared_);
      fields.set("differing", differing_);
      fields.write(report);
    } else if (!arguments_.quiet) {
      Page(report, {})
          .line("Wrote {} certificates and their index, {}. {} of {} published answers agree.",
                certificates_, (folder_ / "README.md").string(), compared_ - differing_, compared_);
    }
    return differing_ == 0 ? Status::answered : Status::failure;
  }

 private:
  void save(const PublishedExample::File& file) const {
    save_file(folder_ / file.name, [&file](std::ostream& out) {
      if (const auto* text = std::get_if<std::string>(&file.content)) out << *text;
      if (const auto* instance = std::get_if<Instance>(&file.content))
        write_instance(out, *instance);
      if (const auto* mdp = std::get_if<Mdp>(&file.content))
        write_mdp(out, *mdp, format_by_extension(file.name).value());
    });
  }

  [[nodiscard]] Job job_for(const PublishedExample& example, std::vector<std::string> words) const {
    for (std::string& word : words) {
      for (const auto& file : example.files) {
        if (word == file.name) word = (fs::absolute(folder_) / word).string();
      }
    }
    Arguments arguments = parse_arguments(std::move(words));
    arguments.options.threads = arguments_.options.threads;
    Input input = read_input(arguments);
    return {std::move(arguments), std::move(input)};
  }

  void add(const PublishedExample& example, const PublishedExample::Run& run) {
    const std::string& input = example.files.front().name;
    std::string command = run.command + " ";
    command.insert(command.find(' ') + 1, input + " ");
    command.pop_back();
    Fields fields({});
    Certificate certificate;
    try {
      const Job job = job_for(example, split(command, " "));
      const Answer answer = ask(job);
      // Some examples cycle, and so are undecided as they should be.
      if (lacks_memory(answer.reason)) throw MemoryError(command, answer.reason);
      fields = Fields(job.arguments().style);
      answer.record(fields);
      certificate = answer.certificate;
    } catch (const MemoryError&) {
      throw;
    } catch (const Error& error) {
      if (run.findings.front().pointer != "/error") throw;
      fields.set("error", in_flags(error.cause()));
    }

    std::string cell = fmt::format("`{}`", command);
    if (!certificate.empty()) {
      const std::string name =
          fmt::format("{}.{}.json", fs::path(input).stem().string(), run.label);
      certificate.save(folder_ / name);
      cell = fmt::format("[{}]({})", cell, name);
      ++certificates_;
    }
    for (const PublishedExample::Finding& finding : run.findings) {
      const std::string ours = fields.plain(finding.pointer);
      const bool published = !finding.published.empty();
      const bool differs = published && ours != finding.published;
      compared_ += published ? 1 : 0;
      differing_ += differs ? 1 : 0;
      if (differs) {
        note(fmt::format("{}: {} is {}, but {} was published", command, finding.quantity, ours,
                         finding.published));
      }
      index_ += fmt::format("| {} | {} | {} | {}{} |\n", std::exchange(cell, ""), finding.quantity,
                            published ? finding.published : "–", ours, differs ? " **≠**" : "");
    }
  }

  const Arguments& arguments_;
  fs::path folder_;
  std::string index_{kPreface};
  bool among_own_ = false;
  std::size_t certificates_ = 0;
  std::size_t compared_ = 0;
  std::size_t differing_ = 0;
};

}  // namespace

Status write_gallery(const Arguments& arguments, std::ostream& report) {
  Curator curator(arguments);
  for (const PublishedExample& example : published_examples()) curator.add(example);
  return curator.finish(report);
}

}  // namespace zform::cli
