// The labels that go with a .tra file. PRISM numbers them on a first line, as 0="init", and then
// lists the numbers of each state after a colon. Storm declares their names between #DECLARATION
// and #END, and then lists the names of each state.
#include <filesystem>
#include <map>

#include "io/mdp/tra.hpp"
#include "zform/error.hpp"

namespace zform::detail {
namespace {

class LabelReader {
 public:
  LabelReader(Source& source, std::string_view text, std::size_t states)
      : source_(source), text_(text), states_(states) {}

  Labels read() && {
    std::string_view rest = text_;
    const bool storm = is_keyword(take_word(rest), "#declaration");
    if (storm) text_ = rest;
    storm ? declare_names() : declare_numbers(take_line(text_, "#"));
    for (std::string_view line; !(line = take_line(text_, storm ? "" : "#")).empty();) {
      const std::string_view first = storm ? take_word(line) : trim(take_until(line, ':'));
      const std::size_t state = source_.count(first, "the state", states_ - 1);
      for (std::string_view word; !(word = take_word(line)).empty();) {
        const auto found = declared_.find(word);
        if (found == declared_.end()) source_.fail(word, "no label {} is declared", quote(word));
        source_.charge(16, word);
        found->second->push_back(state);
      }
    }
    for (auto& [name, states] : labels_) {
      if (!std::is_sorted(states.begin(), states.end())) std::sort(states.begin(), states.end());
      states.erase(std::unique(states.begin(), states.end()), states.end());
    }
    return std::move(labels_);
  }

 private:
  void declare(std::string_view key, std::string_view name) {
    source_.charge(250, name);
    const auto [label, fresh] = labels_.try_emplace(std::string(name));
    if (!fresh || !declared_.emplace(key, &label->second).second) {
      source_.fail(name, "the label {} is declared twice", quote(fresh ? key : name));
    }
  }

  void declare_names() {
    for (std::string_view name; !is_keyword(name = take_word(text_), "#end");) {
      if (name.empty()) source_.fail(name, "the file ends before #END");
      declare(name, name);
    }
  }

  void declare_numbers(std::string_view line) {
    for (; !line.empty(); skip_space(line)) {
      const std::string_view number = take_while(line, is_digit);
      if (number.empty() || take(line, 2) != "=\"" || !contains(line, '"')) {
        source_.fail(number, "expected PRISM's labels, as 0=\"init\", or Storm's #DECLARATION");
      }
      declare(number, take_until(line, '"'));
    }
  }

  Source& source_;
  std::string_view text_;
  std::size_t states_;
  Labels labels_;
  /// By the word that stands for them in the lines of the states.
  std::map<std::string_view, std::vector<std::size_t>*> declared_;
};

// A plain file goes before its gzipped copy.
std::filesystem::path labels_beside(const std::filesystem::path& model) {
  std::error_code ignored;
  for (const char* ending : {".lab", ".lab.gz"}) {
    std::filesystem::path path = model.parent_path() / without_gz(model);
    path.replace_extension(ending);
    if (std::filesystem::is_regular_file(path, ignored)) return path;
  }
  return {};
}

}  // namespace

void add_labels(MdpDraft& draft, Source& source, const std::vector<Section>& sections,
                const ReadOptions& options) {
  const bool needed = !options.reach.empty() || !options.until.empty() || !options.labels.empty();
  const auto holds_labels = [](const Section& part) { return part.kind == Section::Kind::labels; };
  const auto own = std::find_if(sections.begin(), sections.end(), holds_labels);
  std::filesystem::path path = options.labels;
  if (path.empty() && own == sections.end()) {
    if (source.on_disk()) path = labels_beside(source.name());
    if (path.empty() && needed)
      source.fail({}, "no .lab file lies beside it; give one with `labels`");
    if (path.empty()) return;
    source.companions().push_back(path);
  }
  try {
    std::optional<Source> file;
    Source& holder = path.empty() ? source : file.emplace(path);
    const std::string_view text = path.empty() ? own->body : holder.text();
    draft.labels() = LabelReader(holder, text, draft.mdp().states()).read();
  } catch (const Error& error) {
    // A discounted question can do without them.
    if (needed) throw;
    source.warn({}, fmt::format("its labels are not used: {}", error.what()));
  }
}

}  // namespace zform::detail
