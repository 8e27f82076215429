#include "cli/gallery.hpp"

#include <filesystem>
#include <sstream>

#include "cli/flags.hpp"
#include "cli/program.hpp"
#include "cli/questions.hpp"
#include "cli/terminal.hpp"
#include "zform/error.hpp"

namespace zform::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kPreface = R"(# Published examples

Each example has its input, a certificate for each run, and the published answer beside ours.
A dash stands where the source gives no value, so that ours is no published claim. Matrices are
written by rows, an LCP is w = q + Mz, e is all ones, and rewards are maximised.

    zform examples -o DIR     # writes this folder afresh, through the ordinary commands
    cert-verify DIR/*.json    # replays every certificate
)";

class Curator {
 public:
  explicit Curator(const Arguments& arguments) : arguments_(arguments), folder_(arguments.output) {
    std::error_code error;
    fs::create_directories(folder_, error);
    if (error) throw Error(folder_.string(), "cannot make the folder: " + error.message());
  }

  void add(const Example& example) {
    for (const auto& [name, text] : example.files) save(name, text);
    const std::string& input = example.files.front().first;
    index_ += fmt::format(
        "\n## {}\n\n{}\n\nSource: {}. Input: [{}]({}).\n\n"
        "| command, and its certificate | quantity | published | ours |\n|---|---|---|---|\n",
        example.title, example.description, example.source, input, input);
    for (const ExampleRun& run : example.runs) add(example, run);
  }

  Gallery finish() {
    save("README.md", index_);
    std::ostringstream report;
    if (arguments_.json) {
      Fields fields({});
      fields.count("certificates", certificates_);
      fields.count("compared", compared_);
      fields.count("differing", differing_);
      fields.write(report);
    } else if (!arguments_.quiet) {
      Page(report, {})
          .line("Wrote {} certificates and their index, {}. {} of {} published answers agree.",
                certificates_, (folder_ / "README.md").string(), compared_ - differing_, compared_);
    }
    return {differing_ == 0 ? Status::answered : Status::failure, report.str()};
  }

 private:
  void save(const std::string& name, const std::string& text) const {
    save_file(folder_ / name, [&text](std::ostream& out) { out << text; });
  }

  [[nodiscard]] Job job_for(const Example& example, std::vector<std::string> words) const {
    for (std::string& word : words) {
      for (const auto& file : example.files) {
        if (word == file.first) word = (fs::absolute(folder_) / word).string();
      }
    }
    Arguments arguments = parse_arguments(std::move(words));
    arguments.options.threads = arguments_.options.threads;
    Input input = read_input(arguments);
    return {std::move(arguments), std::move(input)};
  }

  void add(const Example& example, const ExampleRun& run) {
    const std::string& input = example.files.front().first;
    std::string command = run.command + " ";
    command.insert(command.find(' ') + 1, input + " ");
    command.pop_back();
    Fields fields({});
    Certificate certificate;
    try {
      const Job job = job_for(example, split(command, " "));
      const Answer answer = ask(job);
      fields = Fields(job.arguments().style);
      answer.record(fields);
      certificate = answer.certificate;
    } catch (const Error& error) {
      if (run.findings.front().pointer != "/error") throw;
      fields.text("error", error.cause());
    }

    std::string cell = fmt::format("`{}`", command);
    if (!certificate.empty()) {
      const std::string name =
          fmt::format("{}.{}.json", fs::path(input).stem().string(), run.label);
      certificate.save(folder_ / name);
      cell = fmt::format("[{}]({})", cell, name);
      ++certificates_;
    }
    for (const Finding& finding : run.findings) {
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
  std::size_t certificates_ = 0;
  std::size_t compared_ = 0;
  std::size_t differing_ = 0;
};

}  // namespace

Gallery write_gallery(const Arguments& arguments) {
  Curator curator(arguments);
  for (const Example& example : published_examples()) curator.add(example);
  return curator.finish();
}

}  // namespace zform::cli
