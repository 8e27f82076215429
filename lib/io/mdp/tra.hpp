// What the reader of PRISM's and Storm's transitions shares with those of rewards and labels.
#pragma once

#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "io/mdp/mdp_draft.hpp"

namespace zform::detail {

/// A part of a PRISM file under one of its headings.
struct Section {
  enum class Kind { untitled, transitions, state_rewards, transition_rewards, labels, other };
  Kind kind = Kind::untitled;
  /// The model's type, or the name of the reward structure.
  std::string_view title;
  std::string_view body;

  [[nodiscard]] bool holds_rewards() const {
    return kind == Kind::state_rewards || kind == Kind::transition_rewards;
  }
};

/// The sections that have a heading or any content, in order.
std::vector<Section> split_sections(Source& source);

/// What the rewards must know about the file of transitions.
struct Dialect {
  /// Storm's files have no counts.
  bool storm = false;
  /// The lines of a Markov chain have no choice.
  bool chain = false;
  /// The file's number of each choice, for the states where Storm's do not count up from 0.
  std::map<std::size_t, std::vector<std::size_t>> choice_numbers = {};
  /// The probabilities of a state and a successor that a chain lists more than once, in order.
  std::map<std::pair<std::size_t, std::size_t>, std::vector<mpq_class>> repeats = {};
};

/// Finds the rewards in the options, the file's own sections, or the files beside it, and adds
/// them to the actions. Deadlocks must be closed, since a self-loop earns its state's reward.
void add_rewards(MdpDraft& draft, Source& source, const std::vector<Section>& sections,
                 const Dialect& dialect, const ReadOptions& options);

/// Likewise for the labels.
void add_labels(MdpDraft& draft, Source& source, const std::vector<Section>& sections,
                const ReadOptions& options);

/// The name of a file without its folder, and without a last ".gz".
std::string without_gz(const std::filesystem::path& path);

/// Adds a list of state or transition rewards. PRISM repeats the reward of a choice on the line of
/// each successor. In Storm's files, and for a Markov chain, each transition has its own.
void read_rewards(MdpDraft& draft, Source& source, const Section& section, const Dialect& dialect);

}  // namespace zform::detail
