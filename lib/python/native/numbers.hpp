// Numbers on their way between Python and GMP. Long integers cross in hexadecimal, which takes
// linear time, and on which Python sets no limit.
#pragma once

#include <gmpxx.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstddef>
#include <span>
#include <variant>
#include <vector>

#include "zform/problem.hpp"
#include "zform/rational.hpp"

namespace zform::python {

namespace py = pybind11;

py::object to_int(const mpz_class& value);
py::object to_fraction(const mpq_class& value);
/// From an int or a Fraction.
mpq_class from_fraction(py::handle value);
/// An infinity is a float.
py::object to_extended(const ExtendedRational& value);
ExtendedRational from_extended(py::handle value);

/// What a `zform.Vector` holds. Its entries become Fractions only when they are asked for.
struct Entries {
  /// It has no infinite entry.
  [[nodiscard]] RationalVector fractions() const;

  std::variant<RationalVector, ValueList> list;
};

/// The vector with these entries. They come in any order, and repeats add up.
RationalVector sparse_vector(std::size_t size, std::span<const Entry> entries);

void bind_numbers(py::module_& module);

}  // namespace zform::python

namespace pybind11::detail {

template <>
struct type_caster<mpq_class> {
  PYBIND11_TYPE_CASTER(mpq_class, const_name("Fraction"));

  bool load(handle source, bool /*convert*/) {
    if (!hasattr(source, "denominator")) return false;
    value = zform::python::from_fraction(source);
    return true;
  }
  static handle cast(const mpq_class& source, return_value_policy /*policy*/, handle /*parent*/) {
    return zform::python::to_fraction(source).release();
  }
};

template <>
struct type_caster<zform::Entry> {
  PYBIND11_TYPE_CASTER(zform::Entry, const_name("tuple[int, Fraction]"));

  bool load(handle source, bool /*convert*/) {
    std::tie(value.row, value.value) = source.cast<std::pair<std::size_t, mpq_class>>();
    return true;
  }
  static handle cast(const zform::Entry& entry, return_value_policy /*policy*/, handle /*parent*/) {
    return pybind11::make_tuple(entry.row, entry.value).release();
  }
};

}  // namespace pybind11::detail
