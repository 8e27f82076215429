// The names of enumerators, as the command and its JSON spell them: "yes", "least-index".
// Beside each enumeration, `names_of` lists its names in order, between bars.
#pragma once

#include <cstddef>
#include <ostream>
#include <string>
#include <string_view>
#include <type_traits>

#include "zform/export.hpp"

namespace zform {

/// What the templates below call.
namespace spelling {
ZFORM_API std::string_view name_at(std::string_view names, std::size_t position);
ZFORM_API std::size_t position_of(std::string_view names, std::string_view name,
                                  const std::string& place);
}  // namespace spelling

template <class Enum>
concept Named = std::is_enum_v<Enum> && requires(Enum value) {
  names_of(value);
};

/// It is "invalid" for a value that is no enumerator.
template <Named Enum>
std::string_view name_of(Enum value) {
  return spelling::name_at(names_of(value), static_cast<std::size_t>(value));
}

/// The enumerator of this name. Throws Error at `place`, with the list of names, if there is none.
template <Named Enum>
Enum from_name(std::string_view name, const std::string& place = "name") {
  return static_cast<Enum>(spelling::position_of(names_of(Enum{}), name, place));
}

template <Named Enum>
std::ostream& operator<<(std::ostream& out, Enum value) {
  return out << name_of(value);
}

}  // namespace zform
