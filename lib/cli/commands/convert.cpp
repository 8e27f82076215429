// zform convert and zform mdp, the commands that write a model.
#include <algorithm>
#include <cctype>
#include <filesystem>

#include "cli/commands/questions.hpp"
#include "cli/terminal.hpp"
#include "zform/equivalent_mdp.hpp"
#include "zform/error.hpp"
#include "zform/mdp.hpp"
#include "zform/publish.hpp"

namespace zform::cli {
namespace {

std::string lower_case(std::string text) {
  std::transform(text.begin(), text.end(), text.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  return text;
}

// The extension of the output in lower case, disregarding a last ".gz".
std::string extension(const Arguments& arguments) {
  std::filesystem::path path = lower_case(arguments.output);
  if (path.extension() == ".gz") path.replace_extension();
  return path.has_extension() ? path.extension().string().substr(1) : "blk";
}

std::string target_name(const Arguments& arguments) {
  return arguments.to.empty() ? extension(arguments) : lower_case(arguments.to);
}

Format model_format(const Arguments& arguments) {
  const std::string name = target_name(arguments);
  const std::optional<Format> format = format_by_extension("x." + name);
  for (const Format known : {Format::blk, Format::matrix_market, Format::cassandra, Format::drn}) {
    if (format == known || format_name(known) == name) return known;
  }
  throw Error(arguments.to.empty() ? arguments.output : "--to",
              fmt::format("zform does not write '{}'; choose --to blk, mtx, cassandra{}", name,
                          arguments.command == Command::convert ? ", drn, lp or mps" : " or drn"));
}

bool holds_mdp(Format format) {
  return format == Format::cassandra || format == Format::drn;
}

void write_model(std::ostream& out, const Job& job, const Mdp& mdp, Format format) {
  const bool observed = format == Format::cassandra && (target_name(job.arguments()) == "pomdp" ||
                                                        extension(job.arguments()) == "pomdp");
  // Storm needs an initial state, which PRISM takes to be the first unless a label says otherwise.
  Labels labels = job.input().labels;
  if (labels["init"].empty()) labels["init"] = {0};
  job.warn(observed ? write_pomdp(out, mdp) : write_mdp(out, mdp, format, labels));
}

void show_mdp(Page& page, const Job& job, const EquivalentMdpResult& result) {
  if (result.found == Verdict::undecided) {
    return page.line("Equivalent MDP: undecided: {}", result.reason);
  }
  if (result.found == Verdict::no) {
    page.line("No MDP is equivalent, because A {}.",
              result.witness ? "lacks the P-property" : "is not hidden K");
    if (result.witness) show(page, job, *result.witness);
    return;
  }
  page.line("Equivalent MDP: {}, of which the last absorbs, with the same optimal policies.",
            counted(result.mdp->matrix.rows(), "state"));
  page.line("Discount {}, which is {}.", page.equals(result.discount),
            result.least ? "the least possible" : "the least up to the tolerance");
}

void record_mdp(Fields& fields, const Job& job, const EquivalentMdpResult& result) {
  fields.verdict("hidden_k", result.found);
  fields.nulls({"discount"});
  if (job.input().model) fields.number("given_discount", job.input().model->discount());
  if (result.witness) record(fields, job, *result.witness);
  if (result.found != Verdict::yes) return;
  fields.number("discount", result.discount);
  fields.set("least", result.least);
}

Writer lp_writer(const Job& job, LpFormat format, Answer& answer) {
  const BlockMatrix& a = job.matrix();
  if (!job.arguments().scaling) {
    return [&, format](std::ostream& out) { job.warn(export_lp(out, a, format)); };
  }
  const auto form = share(z_form(job.problem(), job.options()));
  if (form->found == Verdict::no) {
    throw Error("--scaling", "A lacks the P-property, and no Z-form was found to scale");
  }
  answer.note(form->found, form->reason);
  return [&, form, format](std::ostream& out) {
    job.warn(export_scaling_lp(out, a, form->x_bar, format));
  };
}

Writer model_writer(const Job& job) {
  const Input& input = job.input();
  const Format format = model_format(job.arguments());
  if (job.arguments().scaling) throw Error("--scaling", "it needs --to lp or --to mps");
  if (holds_mdp(format) && input.model) {
    return
        [&, format](std::ostream& out) { write_model(out, job, input.model->unpacked(), format); };
  }
  if (input.lcp && !job.arguments().read.transpose) {
    job.warn({"this writes (I, M) without q; --transpose writes the problem of zform solve"});
  }
  return [&, format](std::ostream& out) { job.warn(write_problem(out, input.problem, format)); };
}

}  // namespace

Answer ask_mdp(const Job& job) {
  const std::string& file = job.arguments().output;
  const Format format = model_format(job.arguments());
  if (job.input().lcp && !job.arguments().read.transpose) {
    job.warn({"this is about (I, M) without q; --transpose gives the MDP that solves the LCP"});
  }
  const auto result = share(equivalent_mdp(job.problem(), job.options()));
  Answer answer = present(job, result, show_mdp, record_mdp, result->found, result->reason);
  if (file.empty()) return answer;
  if (result->found != Verdict::yes) {
    note(fmt::format("{}: nothing is written, since no MDP was found", file));
    return answer;
  }
  answer.files.emplace_back(file, [&job, result, format](std::ostream& out) {
    if (holds_mdp(format)) return write_model(out, job, to_mdp(*result, job.input().model), format);
    job.warn(write_problem(out, *result->mdp, format));
  });
  return answer;
}

Answer ask_convert(const Job& job) {
  const Arguments& arguments = job.arguments();
  const std::string target = target_name(arguments);
  Answer answer;
  Writer write = target == "lp"    ? lp_writer(job, LpFormat::lp, answer)
                 : target == "mps" ? lp_writer(job, LpFormat::mps, answer)
                                   : model_writer(job);
  if (answer.status == Status::answered) {
    answer.files.emplace_back(arguments.output.empty() ? "-" : arguments.output, std::move(write));
  }
  answer.show = [reason = answer.reason](Page& page) {
    if (!reason.empty()) page.line("Undecided: {}", reason);
  };
  answer.record = [](Fields& /*fields*/) {};
  return answer;
}

}  // namespace zform::cli
