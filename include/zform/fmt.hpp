// Lets fmt format what a stream prints: enumerations, fractions, vectors and matrices. This header
// is optional, and only a program that includes it needs fmt.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <concepts>
#include <sstream>
#include <string_view>
#include <type_traits>

#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform {

/// Formats the printed text as a string, so that a width applies to the whole.
struct PrintedFormatter : fmt::formatter<std::string_view> {
  /// A precision would cut the text, and so print another number.
  template <class Context>
  constexpr auto parse(Context& context) {
    const auto start = context.begin();
    const auto end = fmt::formatter<std::string_view>::parse(context);
    if (std::find(start, end, '.') != end) refuse_precision();
    return end;
  }
  [[noreturn]] static void refuse_precision() {
    throw fmt::format_error("an exact number has no precision; format its nearest_double");
  }

  template <class Value, class Context>
  auto format(const Value& value, Context& context) const {
    std::ostringstream text;
    text << value;
    return fmt::formatter<std::string_view>::format(text.str(), context);
  }
};

/// The library's enumerations, and the verifier's.
template <class Enum>
concept PrintedByName = std::is_enum_v<Enum> && requires(Enum value, std::ostream& out) {
  name_of(value);
  out << value;
};

}  // namespace zform

template <zform::PrintedByName Enum>
struct fmt::formatter<Enum> : zform::PrintedFormatter {};
/// It is partial, so that a program's own comes first.
template <std::same_as<mpq_class> Fraction>
struct fmt::formatter<Fraction> : zform::PrintedFormatter {};
template <>
struct fmt::formatter<zform::ExtendedRational> : zform::PrintedFormatter {};
template <>
struct fmt::formatter<zform::RationalVector> : zform::PrintedFormatter {};
template <>
struct fmt::formatter<zform::RationalMatrix> : zform::PrintedFormatter {};
template <>
struct fmt::formatter<zform::ValueList> : zform::PrintedFormatter {};
template <>
struct fmt::formatter<zform::BlockMatrix> : zform::PrintedFormatter {};
