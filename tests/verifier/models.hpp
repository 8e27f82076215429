// Undiscounted models and claims about them, written by hand.
#pragma once

#include "shorthand.hpp"

namespace zform::testing {

/// From words such as "1/2 inf".
inline std::string values_json(const std::string& words) {
  const std::vector<std::string> numbers = pieces(words, ' ');
  std::vector<std::string> places;
  for (std::size_t k = 1; k <= numbers.size(); ++k) places.push_back(std::to_string(k));
  return "{'numbers':" + json_list(numbers, "'") + ",'at':" + json_list(places) + "}";
}

/// States stand between bars, and actions between commas. An action is its reward and then its
/// successors, as in "0 2:1/3 3:2/3", or "5 2" for a sure one. `keys` holds the objective.
inline std::string model_json(const std::string& states, const std::string& keys) {
  std::vector<std::string> counts, columns;
  std::string rewards;
  for (const std::string& state : pieces(states, '|')) {
    counts.push_back(std::to_string(pieces(state, ',').size()));
    for (const std::string& action : pieces(state, ',')) {
      std::vector<std::string> moves = pieces(action, ' ');
      rewards += moves[0] + " ";
      moves.erase(moves.begin());
      for (std::string& move : moves) {
        const std::vector<std::string> parts = pieces(move + ":1", ':');
        move = parts[0] + ",'" + parts[1] + "'";
      }
      columns.push_back(json_list(moves));
    }
  }
  const bool reach = keys.find("'reach'") != std::string::npos;
  return "{" + keys + ",'actions':" + json_list(counts) + ",'transitions':" + json_list(columns) +
         (reach ? "" : ",'rewards':" + values_json(rewards)) + "}";
}

inline std::string asks(const std::string& objective, const std::string& sense,
                        const std::string& target = "", const std::string& labels = "goal") {
  return "'objective':'" + objective + "','sense':'" + sense + "'" +
         (objective == "total" ? ""
                               : ",'target':{'states':[" + target + "],'labels':'" + labels + "'}");
}

inline std::string values_claim(const std::string& values, const std::string& policy,
                                const std::string& below = "", const std::string& above = "") {
  const std::vector<std::string> sides = pieces(values, '|');
  return (sides.size() == 1 ? "{'kind':'values','values':" + values_json(values)
                            : "{'kind':'value-bounds','lower':" + values_json(sides[0]) +
                                  ",'upper':" + values_json(sides[1])) +
         ",'policy':[" + policy + "],'below':{" + below + "},'above':{" + above + "}}";
}

inline std::string model_certificate(const std::string& model, const std::string& claims) {
  return expand("{'format':'zform-certificate','version':2,'model':" + model + ",'claims':[" +
                claims + "]}");
}

/// The text with its first such piece replaced. There must be one.
inline std::string with(std::string text, const std::string& piece, const std::string& other) {
  return text.replace(text.find(piece), piece.size(), other);
}

}  // namespace zform::testing
