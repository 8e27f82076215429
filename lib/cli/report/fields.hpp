// A report as a JSON object. A number is a string, and a count or an index is a JSON integer.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <iosfwd>
#include <map>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <variant>
#include <vector>

#include "cli/report/page.hpp"
#include "zform/options.hpp"
#include "zform/rational.hpp"

namespace zform::cli {

/// A handle on one object in the report. Setting a key again replaces its value, so a report
/// starts with `nulls` for the keys that it always has. A handle is good until its parent changes.
class Fields {
 public:
  using Plain = std::variant<bool, long, std::size_t, std::string, std::vector<std::size_t>,
                             std::vector<std::string>>;

  explicit Fields(Style style);

  void nulls(const std::vector<std::string>& keys);
  /// A truth value, a count or a text, as it stands.
  void set(const std::string& key, Plain value);
  template <Named Enum>
  void set(const std::string& key, Enum value) {
    set(key, std::string(name_of(value)));
  }
  /// Undecided is null.
  void verdict(const std::string& key, Verdict value);
  /// These three count from 0 here, and are written from 1.
  void index(const std::string& key, std::size_t value);
  void indices(const std::string& key, const std::vector<std::size_t>& values);
  void index_lists(const std::string& key, const std::vector<std::vector<std::size_t>>& lists);
  void number(const std::string& key, const mpq_class& value,
              Rounding rounding = Rounding::nearest);
  void vector(const std::string& key, const RationalVector& values,
              Rounding rounding = Rounding::nearest);
  void number(const std::string& key, const ExtendedRational& value,
              Rounding rounding = Rounding::nearest);
  void vector(const std::string& key, const ValueList& values,
              Rounding rounding = Rounding::nearest);
  /// A large one becomes text only as it is written, and `plain` does not see it.
  void matrix(const std::string& key, RationalMatrix rows);
  Fields object(const std::string& key);
  void empty_list(const std::string& key);
  /// A new object at the end of the list under `key`.
  Fields append(const std::string& key);

  /// One key a line.
  void write(std::ostream& out) const;
  /// The value at a JSON pointer without quotation marks, such as "(1/2, 3)". A last # asks
  /// for the length of a list.
  [[nodiscard]] std::string plain(const std::string& pointer) const;

 private:
  Fields(const Fields& parent, nlohmann::ordered_json& object);

  Style style_;
  std::shared_ptr<nlohmann::ordered_json> object_;
  /// Only the outermost object has these.
  using Matrices = std::map<std::string, RationalMatrix>;
  std::shared_ptr<Matrices> large_;
};

}  // namespace zform::cli
