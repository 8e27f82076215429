// Copies of the user's arrays, which a task reads without the GIL. The package has checked them,
// and laid them out plainly.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "python/native/numbers.hpp"
#include "zform/doubles.hpp"

namespace zform::python {

using Indices = std::vector<std::int64_t>;

template <class Item>
std::vector<Item> copy_of(const py::buffer& array) {
  const py::buffer_info info = array.request();
  if (info.ndim != 1 || info.itemsize != sizeof(Item) ||
      (info.size > 1 && info.strides[0] != info.itemsize)) {
    throw py::type_error("a plain array of one dimension is needed");
  }
  const auto* first = static_cast<const Item*>(info.ptr);
  return {first, first + info.size};
}

/// A list of numbers as they came. Machine numbers become fractions only as they are read.
class Numbers {
 public:
  /// From an array of float64, float32 or int64.
  Numbers(const py::buffer& array, Floats floats);
  /// From ints, Fractions and floats.
  Numbers(const py::list& list, Floats floats);

  [[nodiscard]] std::size_t size() const;
  /// It stays good until the next call, and only one thread may read.
  [[nodiscard]] const mpq_class& at(std::size_t k) const;
  [[nodiscard]] std::vector<mpq_class> all() const;

 private:
  template <class Float>
  const mpq_class& remembered(Float value) const;

  std::variant<std::vector<double>, std::vector<float>, Indices, std::vector<mpq_class>> items_;
  Floats floats_;
  /// Models repeat their numbers, so recent ones are kept, each in the slot of its hash.
  mutable std::vector<std::pair<double, mpq_class>> recent_;
};

/// A matrix in compressed rows. Entries come in any order, and repeats add up.
struct CompressedRows {
  [[nodiscard]] std::size_t height() const { return starts.size() - 1; }
  /// Row i, in the first entries of `buffer`, whose numbers are used again.
  std::span<const Entry> row(std::size_t i, SparseColumn& buffer) const;
  [[nodiscard]] std::vector<SparseColumn> columns() const;

  std::size_t width;
  Indices starts;
  Indices indices;
  std::shared_ptr<const Numbers> numbers;
};

void bind_arrays(py::module_& module);

}  // namespace zform::python
