#include "python/native/arrays.hpp"

#include <algorithm>
#include <bit>
#include <string>
#include <utility>

namespace zform::python {

Numbers::Numbers(const py::buffer& array, Floats floats) : floats_(floats) {
  const std::string format = array.request().format;
  if (format.ends_with('d')) {
    items_ = copy_of<double>(array);
  } else if (format.ends_with('f')) {
    items_ = copy_of<float>(array);
  } else {
    items_ = copy_of<std::int64_t>(array);
  }
  // Each slot starts with 0 for 0.
  constexpr std::size_t kMostSlots = 4096;
  recent_.resize(std::min(std::bit_ceil(size()), kMostSlots));
}

Numbers::Numbers(const py::list& list, Floats floats) : floats_(floats) {
  std::vector<mpq_class> fractions;
  fractions.reserve(list.size());
  for (const py::handle item : list) {
    fractions.push_back(py::isinstance<py::float_>(item)
                            ? from_floating(item.cast<double>(), floats)
                            : from_fraction(item));
  }
  items_ = std::move(fractions);
}

std::size_t Numbers::size() const {
  return std::visit([](const auto& items) { return items.size(); }, items_);
}

template <class Float>
const mpq_class& Numbers::remembered(Float value) const {
  constexpr std::uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  const auto bits = std::bit_cast<std::uint64_t>(static_cast<double>(value));
  const std::uint64_t hash = (bits ^ bits >> 32U) * kGoldenRatio >> 40U;
  auto& [key, fraction] = recent_[hash & (recent_.size() - 1)];
  if (key != value) {
    fraction = from_floating(value, floats_);
    key = value;
  }
  return fraction;
}

const mpq_class& Numbers::at(std::size_t k) const {
  if (const auto* doubles = std::get_if<std::vector<double>>(&items_))
    return remembered(doubles->at(k));
  if (const auto* floats = std::get_if<std::vector<float>>(&items_))
    return remembered(floats->at(k));
  if (const auto* words = std::get_if<Indices>(&items_)) return recent_[0].second = words->at(k);
  return std::get<std::vector<mpq_class>>(items_).at(k);
}

std::vector<mpq_class> Numbers::all() const {
  std::vector<mpq_class> fractions;
  fractions.reserve(size());
  while (fractions.size() < size()) fractions.push_back(at(fractions.size()));
  return fractions;
}

std::span<const Entry> CompressedRows::row(std::size_t i, SparseColumn& buffer) const {
  std::size_t count = 0;
  for (std::int64_t e = starts.at(i); e < starts.at(i + 1); ++e, ++count) {
    if (count == buffer.size()) buffer.emplace_back();
    buffer[count].row = indices.at(e);
    buffer[count].value = numbers->at(e);
  }
  return {buffer.data(), count};
}

std::vector<SparseColumn> CompressedRows::columns() const {
  std::vector<std::size_t> counts(width);
  for (const std::int64_t j : indices) ++counts.at(j);
  std::vector<SparseColumn> result(width);
  for (std::size_t j = 0; j < width; ++j) result[j].reserve(counts[j]);
  SparseColumn buffer;
  for (std::size_t i = 0; i < height(); ++i) {
    for (const auto& [j, value] : row(i, buffer)) result[j].push_back({i, value});
  }
  return result;
}

void bind_arrays(py::module_& module) {
  const auto numbers_from = [](const py::object& items, const std::string& floats) {
    const auto reading = from_name<Floats>(floats, "`floats`");
    return py::isinstance<py::list>(items) ? Numbers(py::list(items), reading)
                                           : Numbers(py::buffer(items), reading);
  };
  py::class_<Numbers, std::shared_ptr<Numbers>>(module, "Numbers")
      .def(py::init(numbers_from))
      .def("all", &Numbers::all);

  const auto rows_from = [](std::size_t width, const py::buffer& starts, const py::buffer& indices,
                            std::shared_ptr<Numbers> numbers) {
    return CompressedRows{width, copy_of<std::int64_t>(starts), copy_of<std::int64_t>(indices),
                          std::move(numbers)};
  };
  py::class_<CompressedRows, std::shared_ptr<CompressedRows>>(module, "CompressedRows")
      .def(py::init(rows_from));
}

}  // namespace zform::python
