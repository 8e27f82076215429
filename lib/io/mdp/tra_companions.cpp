// Finds the rewards that go with a .tra file: in the options, in its own sections, or beside it.
#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <set>

#include "io/mdp/tra.hpp"

namespace zform::detail {
namespace {

namespace fs = std::filesystem;
using Kind = Section::Kind;

// One list of rewards, in the model's file or in another.
struct Part {
  Source* source = nullptr;
  Section section;
};

struct Structure {
  std::string name;
  std::vector<Part> parts = {};
};

// Opens a file of rewards. Its section stays untitled if it has no heading.
Part open_part(std::deque<Source>& files, const fs::path& path, Kind kind) {
  Source& source = files.emplace_back(path);
  const std::vector<Section> sections = split_sections(source);
  if (sections.size() != 1 || (sections[0].kind != kind && sections[0].kind != Kind::untitled)) {
    source.fail({}, "by its headings, this is no list of {} rewards",
                kind == Kind::state_rewards ? "state" : "transition");
  }
  return {&source, {kind, sections[0].title, sections[0].body}};
}

// The sections of a structure have its name, and may stand anywhere. Structures without a name go
// by their order: the k-th state rewards belong with the k-th transition rewards.
std::vector<Structure> own_structures(Source& source, const std::vector<Section>& sections) {
  std::vector<Structure> structures;
  std::map<std::pair<std::string_view, Kind>, std::size_t> counts;
  std::map<std::pair<std::string_view, std::size_t>, std::size_t> places;
  for (const Section& section : sections) {
    if (!section.holds_rewards()) continue;
    const std::size_t k = counts[{section.title, section.kind}]++;
    const auto [place, fresh] = places.emplace(std::pair(section.title, k), structures.size());
    if (fresh) structures.push_back({std::string(section.title)});
    structures[place->second].parts.push_back({&source, section});
  }
  for (const Structure& structure : structures) {
    const Section& section = structure.parts[0].section;
    if (structure.parts.size() == 2 || counts[{section.title, Kind::state_rewards}] == 0 ||
        counts[{section.title, Kind::transition_rewards}] == 0) {
      continue;
    }
    source.fail(section.body,
                "it is unknown which lists of rewards belong together; give each structure a name "
                "of its own");
  }
  return structures;
}

// What stands between the stem and the ending of a companion's name: PRISM's number, or Storm's
// dot and name.
std::optional<std::string> find_tag(std::string_view name, std::string_view stem,
                                    std::string_view ending, bool storm) {
  if (!name.starts_with(stem) || name.size() < stem.size() + ending.size()) return std::nullopt;
  name.remove_prefix(stem.size());
  const std::string_view tag = take(name, name.size() - ending.size());
  if (!is_keyword(name, ending)) return std::nullopt;
  if (!tag.empty() && !(storm ? tag.starts_with('.') : is_digits(tag))) return std::nullopt;
  return std::string(tag);
}

// The files of rewards beside a model, by the tag of their structure.
auto find_companions(const fs::path& model, bool storm) {
  const fs::path folder = model.parent_path();
  const std::string stem = fs::path(without_gz(model)).stem().string();
  std::set<fs::path> names;
  std::error_code error;
  for (fs::directory_iterator at(folder.empty() ? "." : folder, error), end; !error && at != end;
       at.increment(error)) {
    names.insert(at->path().filename());
  }
  // Ordered so that structure 10 follows structure 9. A plain file goes before its gzipped copy.
  std::map<std::pair<std::size_t, std::string>, std::map<Kind, fs::path>> found;
  for (const fs::path& name : names) {
    for (const Kind kind : {Kind::state_rewards, Kind::transition_rewards}) {
      const char* prism = kind == Kind::state_rewards ? ".srew" : ".trew";
      const char* own = kind == Kind::state_rewards ? ".state.rew" : ".trans.rew";
      std::optional<std::string> tag = find_tag(without_gz(name), stem, prism, storm);
      if (!tag && storm) tag = find_tag(without_gz(name), stem, own, storm);
      if (!tag) continue;
      // robot2.srew belongs to robot2.tra, if there is such a model.
      const std::string other = stem + *tag + ".tra";
      if (!tag->empty() && (names.contains(other) || names.contains(other + ".gz"))) continue;
      found[{storm ? 0 : tag->size(), *tag}].emplace(kind, folder / name);
    }
  }
  return found;
}

// A file that is given may have a twin of the other kind, which is then not read.
void note_unused_twin(Source& source, const fs::path& given, bool storm) {
  std::error_code ignored;
  for (const auto& [key, paths] : find_companions(source.name(), storm)) {
    if (paths.size() != 2) continue;
    const fs::path &first = paths.begin()->second, &second = paths.rbegin()->second;
    if (!fs::equivalent(given, first, ignored) && !fs::equivalent(given, second, ignored)) continue;
    const fs::path& twin = fs::equivalent(given, first, ignored) ? second : first;
    source.warn({}, fmt::format("{} is not read, since a file of rewards is given", twin.string()));
  }
}

std::vector<Structure> companions(std::deque<Source>& files, const fs::path& model, bool storm) {
  std::vector<Structure> structures;
  for (const auto& [key, paths] : find_companions(model, storm)) {
    Structure& structure = structures.emplace_back();
    if (storm && !key.second.empty()) structure.name = key.second.substr(1);
    for (const auto& [kind, path] : paths) {
      structure.parts.push_back(open_part(files, path, kind));
      if (structure.name.empty()) structure.name = structure.parts.back().section.title;
    }
    // Files that name different structures are not two parts of one.
    const std::string_view first = structure.parts.front().section.title;
    const Part last = structure.parts.back();
    if (!first.empty() && !last.section.title.empty() && first != last.section.title) {
      structure.parts.pop_back();
      structures.push_back({std::string(last.section.title), {last}});
    }
  }
  return structures;
}

}  // namespace

std::string without_gz(const fs::path& path) {
  return (is_keyword(path.extension().string(), ".gz") ? path.stem() : path.filename()).string();
}

void add_rewards(MdpDraft& draft, Source& source, const std::vector<Section>& sections,
                 const Dialect& dialect, const ReadOptions& options) {
  std::deque<Source> files;
  std::vector<Part> parts;
  for (const auto& [path, kind] :
       {std::pair(options.state_rewards, Kind::state_rewards),
        std::pair(options.transition_rewards, Kind::transition_rewards)}) {
    if (!path.empty()) parts.push_back(open_part(files, path, kind));
  }
  if (!parts.empty() && !options.reward_model.empty()) {
    source.fail({}, "`reward_model` has nothing to choose, since the files of rewards are given");
  }
  if (!parts.empty() &&
      std::any_of(sections.begin(), sections.end(), std::mem_fn(&Section::holds_rewards))) {
    source.warn({}, "its own rewards are skipped, since files of rewards are given");
  }
  if (parts.size() == 1 && source.on_disk())
    note_unused_twin(source, files[0].name(), dialect.storm);
  if (parts.empty()) {
    std::vector<Structure> structures = own_structures(source, sections);
    if (structures.empty() && source.on_disk()) {
      structures = companions(files, source.name(), dialect.storm);
      for (const Source& file : files) source.companions().emplace_back(file.name());
    }
    if (structures.empty() && options.reward_model.empty()) {
      return source.warn({},
                         "no rewards were found, so all are 0; give them with `state_rewards` "
                         "or `transition_rewards`");
    }
    std::vector<std::string> names;
    names.reserve(structures.size());
    for (const Structure& structure : structures) names.push_back(structure.name);
    parts = structures[draft.choose_rewards(names)].parts;
    if (parts[0].source != &source) {
      source.warn({}, "the rewards are those of " + parts[0].source->name() +
                          (parts.size() > 1 ? " and " + parts[1].source->name() : ""));
    }
  }
  for (const Part& part : parts) read_rewards(draft, *part.source, part.section, dialect);
}

}  // namespace zform::detail
