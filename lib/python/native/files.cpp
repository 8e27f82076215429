#include <array>
#include <filesystem>
#include <sstream>
#include <string>
#include <utility>

#include "python/native/fields.hpp"
#include "python/native/models.hpp"
#include "python/native/questions.hpp"
#include "python/native/task.hpp"
#include "zform/verifier.hpp"
#include "zform/zform.hpp"

namespace zform::python {
namespace {

using Path = std::filesystem::path;

// The package passes every option that was given, under the name of its member.
ReadOptions read_options_from(const py::dict& settings) {
  ReadOptions options{.allow_endless = true, .lean = true};
  const auto set = [&]<class Member>(const char* name, Member& member) {
    if (!settings.contains(name)) return;
    member =
        settings[name].cast<std::conditional_t<std::same_as<Member, Path>, std::string, Member>>();
  };
  if (settings.contains("format"))
    options.format = parse_format(settings["format"].cast<std::string>());
  if (settings.contains("decimal"))
    options.decimal = from_name<DecimalMark>(settings["decimal"].cast<std::string>(), "`decimal`");
  set("blocks", options.blocks);
  set("transpose", options.transpose);
  set("leontief", options.leontief);
  set("costs", options.costs);
  set("costs_entries", options.cost_entries);
  set("q", options.q);
  set("q_entries", options.q_entries);
  set("demand", options.demand);
  set("demand_entries", options.demand_entries);
  set("discount", options.discount);
  set("reach", options.reach);
  set("avoid", options.avoid);
  set("until", options.until);
  set("labels", options.labels);
  set("state_rewards", options.state_rewards);
  set("transition_rewards", options.transition_rewards);
  set("reward_model", options.reward_model);
  set("any_rewards", options.any_rewards);
  set("minimize", options.minimize);
  set("max_players", options.max_players);
  set("normalize", options.normalize);
  set("fix_deadlocks", options.fix_deadlocks);
  return options;
}

VerticalLcp as_vertical(Lcp lcp) {
  return {std::vector<std::size_t>(lcp.q.size(), 1), std::move(lcp.columns), std::move(lcp.q)};
}

// Under `transpose` an LCP stands for the problem that solves it.
Handle model_in(Input& input, bool transpose) {
  if (input.model) return std::make_shared<Game>(*input.model);
  if (input.vertical) return std::make_shared<VerticalLcp>(*std::move(input.vertical));
  if (input.lcp && !transpose)
    return std::make_shared<VerticalLcp>(as_vertical(*std::move(input.lcp)));
  return std::make_shared<Problem>(std::move(input.problem));
}

// A message may hold the name of a file, which may be in any encoding.
py::list as_bytes(const std::vector<std::string>& messages) {
  py::list list;
  for (const std::string& message : messages) list.append(py::bytes(message));
  return list;
}

Started read_model(const std::string& path, const py::dict& settings) {
  const auto compute = [path, options = read_options_from(settings)](const Options&) {
    Input input = read_file(path, options);
    Handle model = model_in(input, options.transpose);
    return std::tuple(std::move(model), std::move(input.labels), std::move(input.warnings));
  };
  return start({}, compute, [](const auto& read) {
    const auto& [model, labels, warnings] = read;
    return py::object(py::make_tuple(model, labels, as_bytes(warnings)));
  });
}

std::vector<std::string> write_as(std::ostream& out, const Handle& model, const std::string& name,
                                  Labels labels, const Options& options) {
  if (name == "lp" || name == "mps")
    return export_lp(out, subject_of(model).matrix, from_name<LpFormat>(name));
  if (name == "vipr") {
    const Problem problem = subject_of(model);
    write_vipr(out, problem.matrix,
               solve_lp(problem, {.proof = Proof::explicit_duals, .stop = options.stop}));
    return {};
  }
  const Format format = parse_format(name);
  if (const auto* game = std::get_if<GameHandle>(&model);
      game != nullptr && (format == Format::cassandra || format == Format::drn)) {
    if (labels["init"].empty()) labels["init"] = {0};
    const Mdp mdp = (*game)->mdp.unpacked();
    return name == "pomdp" ? write_pomdp(out, mdp) : write_mdp(out, mdp, format, labels);
  }
  const auto* lcp = std::get_if<LcpHandle>(&model);
  if (lcp == nullptr) return write_problem(out, subject_of(model), format);
  std::vector<std::string> warnings = write_problem(out, to_problem(**lcp), format);
  warnings.emplace_back(
      "the file holds not M and q, but the block problem whose solution is v = −z");
  return warnings;
}

Started write_model(const Handle& model, const std::string& path, const std::string& format,
                    const Labels& labels) {
  const auto compute = [=](const Options& options) {
    std::vector<std::string> warnings;
    save_file(path,
              [&](std::ostream& out) { warnings = write_as(out, model, format, labels, options); });
    return warnings;
  };
  return start({}, compute, [](const auto& warnings) { return py::object(as_bytes(warnings)); });
}

Started generate_instance(const std::string& family, std::size_t order, std::size_t actions,
                          std::uint64_t seed) {
  const auto make = [=](const Options&) {
    try {
      return generate({family, order, actions, seed});
    } catch (const Error& error) {
      // To the library, an order beyond all the machine's memory is bad input.
      if (error.place() == family && lacks_memory(error.cause()))
        throw MemoryError(family, error.cause());
      throw;
    }
  };
  return start({}, make, [](Problem problem) { return given(std::move(problem)); });
}

/// A certificate of the library's own, or the text of one.
using AnyCertificate = std::variant<Certificate, std::string>;

std::string text_of(const AnyCertificate& certificate) {
  const auto* own = std::get_if<Certificate>(&certificate);
  return own != nullptr ? own->json() : std::get<std::string>(certificate);
}

Started certificate_text(const Certificate& certificate) {
  return start(
      {}, [certificate](const Options&) { return certificate.json(); },
      [](std::string text) { return given(std::move(text)); });
}

Started save_certificate(const AnyCertificate& certificate, const std::string& path) {
  const auto compute = [=](const Options&) {
    const auto* own = std::get_if<Certificate>(&certificate);
    save_file(path, [&](std::ostream& out) {
      own != nullptr ? own->write(out) : void(out << text_of(certificate));
    });
    return true;
  };
  return start({}, compute, [](bool) { return py::object(py::none()); });
}

// It gives the JSON of the report. The five paths are the members of verifier::Paths.
Started replay(const AnyCertificate& certificate, bool is_path,
               const std::array<std::string, 5>& paths, const std::string& blocks,
               const std::vector<std::string>& required, std::optional<std::uint64_t> budget,
               unsigned threads) {
  const auto compute = [=](const Options& asked) {
    verifier::Options options{.threads = threads,
                              .required = required,
                              .answer = true,
                              .blocks = blocks,
                              .stop = asked.stop};
    options.budget = budget.value_or(options.budget);
    const verifier::Paths files{paths[0], paths[1], paths[2], paths[3], paths[4]};
    return (is_path ? verifier::verify_file(text_of(certificate), files, options)
                    : verifier::verify_against(text_of(certificate), files, options))
        .json();
  };
  return start({}, compute, [](std::string json) { return given(std::move(json)); });
}

}  // namespace

void bind_files(py::module_& module) {
  py::class_<Certificate>(module, "Certificate")
      .def("kinds", &Certificate::kinds)
      .def("json", certificate_text);
  module.def("read", read_model);
  module.def("write", write_model);
  module.def("generate", generate_instance);
  module.def("save", save_certificate);
  module.def("verify", replay);
}

}  // namespace zform::python
