// From floating point to fractions, and back.
//
// GMP's own conversion takes the binary value of a double, and raises a signal on a NaN. It applies
// wherever a double stands for an mpq_class, as in `Rows{{0.1}}` or a discount of 0.9. Pass doubles
// through these functions instead.
#pragma once

#include <gmpxx.h>

#include <cmath>
#include <concepts>
#include <string>
#include <string_view>
#include <vector>

#include "zform/export.hpp"
#include "zform/names.hpp"
#include "zform/rational.hpp"

namespace zform {

/// Which fraction a floating-point number stands for.
enum class Floats {
  shortest,  ///< the shortest decimal that rounds to it in its own type: 0.1 is 1/10
  binary,    ///< its exact value: 0.1 is 3602879701896397/2⁵⁵
};
constexpr std::string_view names_of(Floats /*any*/) {
  return "shortest|binary";
}

/// Each throws Error at `place` for a NaN or an infinity.
ZFORM_API mpq_class from_floating(float value, Floats floats = Floats::shortest,
                                  const std::string& place = "number");
ZFORM_API mpq_class from_floating(double value, Floats floats = Floats::shortest,
                                  const std::string& place = "number");
ZFORM_API mpq_class from_floating(long double value, Floats floats = Floats::shortest,
                                  const std::string& place = "number");

/// The same for each entry, which an Error names.
ZFORM_API std::vector<mpq_class> vector_from_doubles(const std::vector<double>& entries,
                                                     Floats floats = Floats::shortest);
ZFORM_API Rows rows_from_doubles(const std::vector<std::vector<double>>& rows,
                                 Floats floats = Floats::shortest);

/// The nearest double, which may be 0 or infinite. GMP's `get_d` truncates instead.
/// Throws Error if the denominator is zero.
ZFORM_API double nearest_double(const mpq_class& value);
template <std::same_as<ExtendedRational> Value>
double nearest_double(const Value& value) {
  return value.infinity != 0 ? std::copysign(HUGE_VAL, value.infinity)
                             : nearest_double(value.finite);
}
/// The same for each entry, without a gcd.
ZFORM_API std::vector<double> to_doubles(const RationalVector& vector);
ZFORM_API std::vector<double> to_doubles(const ValueList& values);

}  // namespace zform
