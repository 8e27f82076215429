#include "python/native/numbers.hpp"

#include <cmath>
#include <map>
#include <string>
#include <utility>

#include "zform/decimal.hpp"
#include "zform/doubles.hpp"
#include "zform/io.hpp"

namespace zform::python {
namespace {

py::object owned(PyObject* result) {
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

mpz_class from_int(py::handle value) {
  int overflow = 0;
  const long word = PyLong_AsLongAndOverflow(value.ptr(), &overflow);
  if (word == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set();
  if (overflow == 0) return word;
  return mpz_class(owned(PyNumber_ToBase(value.ptr(), 16)).cast<std::string>(), 0);
}

// The way back from `nonzeros_of`. A vector that is mostly zero stays sparse.
Entries entries_from(std::size_t size,
                     const std::vector<std::pair<std::size_t, py::object>>& given) {
  ValueList list{{ExtendedRational{}}, {}};
  SparseColumn finite;
  for (const auto& [i, value] : given) {
    list.numbers.push_back(from_extended(value));
    if (list.numbers.back().infinity == 0) finite.push_back({i, list.numbers.back().finite});
  }
  if (finite.size() == given.size() && 2 * given.size() < size)
    return {sparse_vector(size, finite)};
  list.places.resize(size);
  for (std::uint32_t k = 0; k < given.size(); ++k) list.places.at(given[k].first) = k + 1;
  return {std::move(list)};
}

py::list nonzeros_of(const RationalVector& vector) {
  std::vector<mpz_class> numerators;
  for (const auto [i, numerator] : vector.nonzeros()) numerators.push_back(numerator);
  const auto entries = RationalVector(std::move(numerators), vector.denominator()).entries();
  py::list pairs;
  for (const auto [i, numerator] : vector.nonzeros())
    pairs.append(py::make_tuple(i, entries[pairs.size()]));
  return pairs;
}

py::list nonzeros_of(const ValueList& values) {
  std::vector<py::object> made(values.numbers.size());
  py::list pairs;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i] == ExtendedRational{}) continue;
    py::object& number = made[values.places[i]];
    if (!number) number = to_extended(values[i]);
    pairs.append(py::make_tuple(i, number));
  }
  return pairs;
}

py::bytearray doubles_of(const Entries& entries) {
  const auto doubles = std::visit([](const auto& list) { return to_doubles(list); }, entries.list);
  return {reinterpret_cast<const char*>(doubles.data()), doubles.size() * sizeof(double)};
}

}  // namespace

py::object to_int(const mpz_class& value) {
  if (value.fits_slong_p()) return py::int_(value.get_si());
  return owned(PyLong_FromString(value.get_str(16).c_str(), nullptr, 16));
}

py::object to_fraction(const mpq_class& value) {
  // It is never released, since the interpreter ends before static objects do.
  static const py::handle make =
      py::object(py::module_::import("zform._numbers").attr("in_lowest_terms")).release();
  return make(to_int(value.get_num()), to_int(value.get_den()));
}

mpq_class from_fraction(py::handle value) {
  if (py::isinstance<py::int_>(value)) return from_int(value);
  return {from_int(value.attr("numerator")), from_int(value.attr("denominator"))};
}

py::object to_extended(const ExtendedRational& value) {
  if (value.infinity == 0) return to_fraction(value.finite);
  return py::float_(std::copysign(HUGE_VAL, value.infinity));
}

ExtendedRational from_extended(py::handle value) {
  if (!py::isinstance<py::float_>(value)) return {from_fraction(value)};
  return {0, value.cast<double>() > 0 ? 1 : -1};
}

RationalVector Entries::fractions() const {
  if (const auto* vector = std::get_if<RationalVector>(&list)) return *vector;
  std::vector<mpq_class> entries;
  for (const ExtendedRational& entry : std::get<ValueList>(list)) entries.push_back(entry.finite);
  return RationalVector(entries);
}

RationalVector sparse_vector(std::size_t size, std::span<const Entry> entries) {
  std::map<std::size_t, mpq_class> sums;
  for (const auto& [row, value] : entries) sums[row] += value;
  std::vector<std::size_t> indices;
  std::vector<mpq_class> values;
  for (const auto& [row, value] : sums) {
    indices.push_back(row);
    values.push_back(value);
  }
  const RationalVector stored(values);
  return RationalVector::sparse(size, std::move(indices), stored.numerators(),
                                stored.denominator());
}

void bind_numbers(py::module_& module) {
  py::class_<Entries>(module, "Entries")
      .def(py::init(&entries_from))
      .def("__len__",
           [](const Entries& entries) {
             return std::visit([](const auto& list) { return list.size(); }, entries.list);
           })
      .def("at",
           [](const Entries& entries, std::size_t i) {
             return std::visit([i](const auto& list) { return to_extended({list[i]}); },
                               entries.list);
           })
      .def("nonzeros",
           [](const Entries& entries) {
             return std::visit([](const auto& list) { return nonzeros_of(list); }, entries.list);
           })
      .def("doubles", doubles_of);

  module.def("parse_number", parse_number);
  module.def("nearest_double", [](const mpq_class& value) { return nearest_double(value); });
  module.def("rounded", [](const mpq_class& value, std::size_t digits) {
    return Decimal::rounded(value.get_num(), value.get_den(), digits).trimmed().text();
  });
}

}  // namespace zform::python
