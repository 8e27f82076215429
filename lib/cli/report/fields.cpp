#include "cli/report/fields.hpp"

#include <nlohmann/json.hpp>
#include <ostream>
#include <utility>

namespace zform::cli {
namespace {

using Json = nlohmann::ordered_json;

Json list(const RationalVector& values, const Style& style, Rounding rounding) {
  Json result = Json::array();
  if (style.digits == 0) {
    for (const mpq_class& entry : values.entries()) result.push_back(entry.get_str());
    return result;
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    result.push_back(
        decimal(values.numerator(i), values.denominator(), style.digits, rounding).text());
  }
  return result;
}

std::string text_of(const mpq_class& value, const Style& style, Rounding rounding) {
  return style.digits == 0
             ? value.get_str()
             : decimal(value.get_num(), value.get_den(), style.digits, rounding).text();
}

std::string text_of(const ExtendedRational& value, const Style& style, Rounding rounding) {
  return value.infinity != 0 ? value.text() : text_of(value.finite, style, rounding);
}

Json from_one(const std::vector<std::size_t>& values) {
  Json result = Json::array();
  for (const std::size_t value : values) result.push_back(value + 1);
  return result;
}

// A file's name need not be UTF-8.
std::string dump(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void write_row(std::ostream& out, const RationalVector& row, const Style& style) {
  std::vector<mpz_class> numerators;
  for (const auto [i, numerator] : row.nonzeros()) numerators.push_back(numerator);
  const Json texts = list({std::move(numerators), row.denominator()}, style, Rounding::nearest);
  std::string text = "[";
  std::size_t written = 0;
  const auto zeros_up_to = [&](std::size_t stop) {
    for (; written < stop; ++written) text += "\"0\",";
  };
  auto next = texts.begin();
  for (const auto [i, numerator] : row.nonzeros()) {
    zeros_up_to(i);
    text += dump(*next++) + ',';
    ++written;
  }
  zeros_up_to(row.size());
  text.back() = ']';
  out << text;
}

std::string plain_text(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (!value.is_array()) return dump(value);
  std::string text;
  for (const Json& entry : value) text += (text.empty() ? "" : ", ") + plain_text(entry);
  return "(" + text + ")";
}

}  // namespace

Fields::Fields(Style style)
    : style_(style),
      object_(std::make_shared<Json>(Json::object())),
      large_(std::make_shared<Matrices>()) {}

Fields::Fields(const Fields& parent, Json& object)
    : style_(parent.style_), object_(parent.object_, &object) {}

void Fields::nulls(const std::vector<std::string>& keys) {
  for (const std::string& key : keys) (*object_)[key] = nullptr;
}

void Fields::set(const std::string& key, Plain value) {
  std::visit([&](auto& held) { (*object_)[key] = std::move(held); }, value);
}

void Fields::verdict(const std::string& key, Verdict value) {
  (*object_)[key] = value == Verdict::undecided ? Json() : Json(value == Verdict::yes);
}

void Fields::index(const std::string& key, std::size_t value) {
  set(key, value + 1);
}

void Fields::indices(const std::string& key, const std::vector<std::size_t>& values) {
  (*object_)[key] = from_one(values);
}

void Fields::index_lists(const std::string& key,
                         const std::vector<std::vector<std::size_t>>& lists) {
  Json& result = (*object_)[key] = Json::array();
  for (const auto& values : lists) result.push_back(from_one(values));
}

void Fields::number(const std::string& key, const mpq_class& value, Rounding rounding) {
  set(key, text_of(value, style_, rounding));
}

void Fields::number(const std::string& key, const ExtendedRational& value, Rounding rounding) {
  set(key, text_of(value, style_, rounding));
}

void Fields::vector(const std::string& key, const ValueList& values, Rounding rounding) {
  std::vector<std::string> texts;
  texts.reserve(values.numbers.size());
  for (const ExtendedRational& value : values.numbers)
    texts.push_back(text_of(value, style_, rounding));
  Json& result = (*object_)[key] = Json::array();
  for (const std::uint32_t place : values.places) result.push_back(texts[place]);
}

void Fields::vector(const std::string& key, const RationalVector& values, Rounding rounding) {
  (*object_)[key] = list(values, style_, rounding);
}

void Fields::matrix(const std::string& key, RationalMatrix rows) {
  constexpr std::size_t kMostRowsHeld = 100;
  if (rows.size() > kMostRowsHeld && large_) {
    (*object_)[key] = nullptr;
    (*large_)[key] = std::move(rows);
    return;
  }
  Json& result = (*object_)[key] = Json::array();
  for (const RationalVector& row : rows) result.push_back(list(row, style_, Rounding::nearest));
}

Fields Fields::object(const std::string& key) {
  return {*this, (*object_)[key] = Json::object()};
}

void Fields::empty_list(const std::string& key) {
  (*object_)[key] = Json::array();
}

Fields Fields::append(const std::string& key) {
  return {*this, (*object_)[key].emplace_back(Json::object())};
}

void Fields::write(std::ostream& out) const {
  const char* separator = "\n  ";
  out << '{';
  for (const auto& item : object_->items()) {
    out << separator << dump(item.key()) << ": ";
    if (large_ && large_->contains(item.key())) {
      char before = '[';
      for (const RationalVector& row : large_->at(item.key())) {
        write_row(out << std::exchange(before, ','), row, style_);
      }
      out << ']';
    } else {
      out << dump(item.value());
    }
    separator = ",\n  ";
  }
  out << "\n}\n";
}

std::string Fields::plain(const std::string& pointer) const {
  const Json& value = object_->at(Json::json_pointer(pointer.substr(0, pointer.find('#'))));
  return pointer.ends_with('#') ? std::to_string(value.size()) : plain_text(value);
}

}  // namespace zform::cli
