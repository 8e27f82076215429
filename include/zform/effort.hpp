// A measure of the work behind an answer.
#pragma once

#include <cstddef>
#include <string_view>

#include "zform/names.hpp"

namespace zform {

/// What it took to find one basis.
struct Effort {
  /// The arithmetic that found it. An exact check follows in every case.
  enum class Rung { doubles, multiprecision, exact };
  Rung rung = Rung::doubles;
  /// Columns exchanged. Under a named rule, this is the count of its textbook path.
  std::size_t pivots = 0;
};
constexpr std::string_view names_of(Effort::Rung /*any*/) {
  return "doubles|multiprecision|exact";
}

}  // namespace zform
