#include "zform/names.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "zform/error.hpp"

namespace zform::spelling {

std::string_view name_at(std::string_view names, std::size_t position) {
  for (; position > 0; --position) {
    const std::size_t bar = names.find('|');
    if (bar == std::string_view::npos) return "invalid";
    names.remove_prefix(bar + 1);
  }
  return names.substr(0, names.find('|'));
}

std::size_t position_of(std::string_view names, std::string_view name, const std::string& place) {
  const auto last = static_cast<std::size_t>(std::ranges::count(names, '|'));
  for (std::size_t position = 0; position <= last; ++position) {
    if (name_at(names, position) == name) return position;
  }
  throw Error(place, fmt::format("'{}' is none of {}", name, names));
}

}  // namespace zform::spelling
