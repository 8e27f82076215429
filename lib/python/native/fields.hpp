// Builds the package's records from the members of the library's. What is absent becomes None.
#pragma once

#include <optional>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "python/native/numbers.hpp"
#include "zform/certificate.hpp"
#include "zform/names.hpp"
#include "zform/options.hpp"

namespace zform::python {

/// A class of the package.
inline py::object class_named(const char* name) {
  return py::module_::import("zform").attr(name);
}

template <class Value>
py::object given(Value value) {
  if constexpr (Named<Value>) {
    return py::str(std::string(name_of(value)));
  } else {
    return py::cast(std::move(value));
  }
}

inline py::object given(py::object value) {
  return value;
}

inline py::object given(const mpz_class& value) {
  return to_int(value);
}

inline py::object given(Verdict verdict) {
  return verdict == Verdict::undecided ? py::none() : py::cast(verdict == Verdict::yes);
}

inline py::object given(RationalVector vector) {
  return vector.empty() ? py::none() : class_named("Vector")(Entries{std::move(vector)});
}

inline py::object given(ValueList values) {
  return values.empty() ? py::none() : class_named("Vector")(Entries{std::move(values)});
}

inline py::object given(RationalMatrix matrix) {
  if (matrix.empty()) return py::none();
  py::list rows;
  for (RationalVector& row : matrix) rows.append(Entries{std::move(row)});
  return class_named("Matrix")(rows);
}

inline py::object given(Certificate certificate) {
  return certificate.empty() ? py::none() : class_named("Certificate")(std::move(certificate));
}

template <class Value>
py::object given(std::optional<Value> value) {
  return value ? given(*std::move(value)) : py::none();
}

class Fields {
 public:
  /// Moves from the value, where it can.
  template <class Value>
  Fields& take(const char* name, Value&& value) {
    fields_[name] = given(static_cast<std::remove_reference_t<Value>&&>(value));
    return *this;
  }
  /// The same, but None unless the member is set.
  template <class Value>
  Fields& take_if(bool set, const char* name, Value&& value) {
    return set ? take(name, value) : take(name, py::object(py::none()));
  }

  [[nodiscard]] py::object make(const char* type) const { return class_named(type)(**fields_); }

 private:
  py::dict fields_;
};

}  // namespace zform::python
