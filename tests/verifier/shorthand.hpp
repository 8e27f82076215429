// Certificates written by hand. Nothing here uses the library, so that mutate.sh need not build it.
#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "support/folder.hpp"
#include "zform/verifier.hpp"

namespace zform::testing {

using verifier::Report;
using verifier::Status;

inline constexpr const char* kEnumeration = "{'kind':'p-property','method':'enumeration'}";

inline std::vector<std::string> pieces(const std::string& text, char separator) {
  std::vector<std::string> result;
  std::istringstream in(text);
  for (std::string piece; std::getline(in, piece, separator);) {
    if (!piece.empty()) result.push_back(piece);
  }
  return result;
}

inline std::string json_list(const std::vector<std::string>& items, const std::string& quote = "") {
  std::ostringstream text;
  for (std::size_t k = 0; k < items.size(); ++k)
    text << (k ? "," : "") << quote << items[k] << quote;
  return "[" + text.str() + "]";
}

/// JSON from a text with ' for ", and with <1 2> and <1 2 /3> for vectors.
inline std::string expand(std::string text) {
  for (char& c : text) c = c == '\'' ? '"' : c;
  for (std::size_t at = 0; (at = text.find('<', at)) != std::string::npos;) {
    const std::size_t length = text.find('>', at) - at;
    std::vector<std::string> entries = pieces(text.substr(at + 1, length - 1), ' ');
    std::string den = "1";
    if (!entries.empty() && entries.back()[0] == '/') {
      den = entries.back().substr(1);
      entries.pop_back();
    }
    text.replace(at, length + 1,
                 R"({"den":")" + den + R"(","num":)" + json_list(entries, "\"") + "}");
  }
  return text;
}

/// A problem from its rows, such as "2 1|-1 0; 0 -1|1 3", which "; c 1 2 3 4" and "; max 2" may
/// follow.
inline std::string problem_json(const std::string& lines) {
  std::vector<std::string> sizes, columns;
  std::string rest;
  int row = 0;
  for (const std::string& line : pieces(lines, ';')) {
    const std::vector<std::string> words = pieces(line, ' ');
    if (words[0] == "c" || words[0] == "max") {
      rest += ",'" + words[0] +
              "':" + json_list({words.begin() + 1, words.end()}, words[0] == "c" ? "'" : "");
      continue;
    }
    std::size_t c = 0;
    ++row;
    for (const std::string& block : pieces(line, '|')) {
      if (row == 1) sizes.push_back(std::to_string(pieces(block, ' ').size()));
      for (const std::string& entry : pieces(block, ' ')) {
        if (row == 1) columns.emplace_back();
        columns.at(c++) += (row == 1 ? "" : ",") + std::to_string(row) + ",'" + entry + "'";
      }
    }
  }
  for (std::string& column : columns) column.insert(0, "[").append("]");
  return "{'blocks':" + json_list(sizes) + ",'columns':" + json_list(columns) + rest + "}";
}

/// The problem is JSON, or rows as above.
inline std::string certificate(const std::string& problem, const std::string& claims,
                               int version = 1) {
  return expand("{'format':'zform-certificate','version':" + std::to_string(version) +
                ",'problem':" + (problem[0] == '{' ? problem : problem_json(problem)) +
                ",'claims':[" + claims + "]}");
}

/// Verifies a certificate. If ZFORM_KEEP_CERTIFICATES names a folder, the text is kept there under
/// the name of the test's suite, for tests/proofs to give to both checkers.
inline Report replay(std::string_view text, const verifier::Options& options = {}) {
  const char* folder = std::getenv("ZFORM_KEEP_CERTIFICATES");
  if (folder != nullptr && text.size() <= verifier::kMostBytes) {
    const std::string suite =
        ::testing::UnitTest::GetInstance()->current_test_info()->test_suite_name();
    const std::string name = suite + "-" + std::to_string(std::hash<std::string_view>{}(text));
    std::ofstream(std::filesystem::path(folder) / name, std::ios::binary) << text;
  }
  return verifier::verify(text, options);
}

/// The report has this status, and its reason, or else what it proves, holds these words.
inline ::testing::AssertionResult ends(const Report& report, Status status,
                                       const std::string& words = "") {
  std::string text = report.status == Status::verified ? "ACCEPTED" : report.reason;
  for (const std::string& statement : report.statements) text += "\n" + statement;
  if (report.status == status && text.find(words) != std::string::npos) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure() << "expected \"" << words << "\", but the status is "
                                       << static_cast<int>(report.status) << ": " << text;
}

/// The text of each frozen certificate, by its name.
inline std::map<std::string, std::string> frozen_certificates() {
  std::map<std::string, std::string> texts;
  for (const auto& file :
       std::filesystem::directory_iterator(ZFORM_SOURCE_DIR "/tests/verifier/frozen")) {
    texts[file.path().stem()] = contents(file.path());
  }
  return texts;
}

}  // namespace zform::testing
