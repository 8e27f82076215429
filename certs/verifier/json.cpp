#include "json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

namespace zform::verifier {
namespace {

using Type = Document::Type;
constexpr size_t kMostNesting = 32;

// Receives the events of nlohmann's parser. Below kMostBytes every offset fits in 32 bits.
struct Builder {
  Document document;
  std::vector<Document::Node*> open;  // a deque never moves its nodes

  bool add(Type type, size_t value, size_t length = 0) {
    if (!open.empty()) ++open.back()->length;
    document.nodes.push_back(
        {type, static_cast<std::uint32_t>(value), static_cast<std::uint32_t>(length)});
    return true;
  }
  bool start(Type type) {
    WELL_FORMED(open.size() < kMostNesting, "the nesting is deeper than ", kMostNesting);
    add(type, 0);
    open.push_back(&document.nodes.back());
    return true;
  }
  bool end() {
    open.back()->value = static_cast<std::uint32_t>(document.nodes.size());
    open.pop_back();
    return true;
  }
  static bool refuse(std::string_view what) {
    fail(Status::unreadable, excerpt(what), " has no place here: numbers are written as strings");
  }

  bool string(const std::string& text) {
    document.strings += text;
    return add(Type::string, document.strings.size() - text.size(), text.size());
  }
  bool number_integer(std::int64_t value) {
    WELL_FORMED(value >= -1, "the JSON integer ", std::to_string(value), " is below -1");
    return add(Type::integer, static_cast<std::uint32_t>(value));
  }
  bool number_unsigned(std::uint64_t value) {
    WELL_FORMED(value <= INT32_MAX, "the JSON integer ", value, " is not below 2^31");
    return add(Type::integer, value);
  }
  bool key(const std::string& text) { return string(text); }
  bool start_object(size_t) { return start(Type::object); }
  bool start_array(size_t) { return start(Type::list); }
  bool end_object() { return end(); }
  bool end_array() { return end(); }
  static bool null() { return refuse("null"); }
  static bool boolean(bool value) { return refuse(value ? "true" : "false"); }
  static bool binary(const auto&) { return refuse("binary data"); }
  static bool number_float(auto, const std::string& text) { return refuse(text); }
  static bool parse_error(size_t, const std::string&, const std::exception& error) {
    const std::string_view message = error.what();
    fail(Status::unreadable, "not JSON: ", excerpt(message.substr(message.find(' ') + 1), 160));
  }
};

}  // namespace

Document parse_json(std::string_view text) {
  // The parser would take a zero byte for the end of the text.
  WELL_FORMED(text.find('\0') == text.npos, "not JSON: it holds a zero byte");
  Builder builder;
  builder.document.strings.reserve(text.size());
  nlohmann::json::sax_parse(text.data(), text.data() + text.size(), &builder);
  return std::move(builder.document);
}

std::string_view Json::string() const {
  WELL_FORMED(is_string(), name_, ": a string is expected");
  return std::string_view(document_->strings).substr(node().value, node().length);
}

std::int64_t Json::integer() const {
  WELL_FORMED(node().type == Type::integer, name_, ": a JSON integer is expected");
  return static_cast<std::int32_t>(node().value);
}

size_t Json::index(size_t count) const {
  const auto position = static_cast<size_t>(integer() - 1);  // huge if below 1
  WELL_FORMED(position < count, name_, ": ", std::to_string(integer()), " is not in 1..", count);
  return position;
}

std::vector<Json> Json::children(Type type, const char* what) const {
  WELL_FORMED(node().type == type, name_, ": ", what, " is expected");
  std::vector<Json> children;
  children.reserve(node().length);
  for (size_t at = node_ + 1, end = node().value; at < end;) {
    const Document::Node& child = children.emplace_back(*document_, at, name_).node();
    at = child.type == Type::list || child.type == Type::object ? child.value : at + 1;
  }
  return children;
}

std::vector<Json> Json::list() const {
  return children(Type::list, "a list");
}

std::vector<Json> Json::list(size_t size) const {
  std::vector<Json> items = list();
  WELL_FORMED(items.size() == size, name_, " has ", items.size(), " entries, not ", size);
  return items;
}

void Json::require_keys(std::vector<std::string_view> known,
                        const std::vector<std::string_view>& from_version_2) const {
  if (version() >= 2) known.insert(known.end(), from_version_2.begin(), from_version_2.end());
  const std::vector<Json> items = children(Type::object, "an object");
  std::set<std::string_view> seen;
  for (size_t k = 0; k < items.size(); k += 2) {
    const std::string_view key = items[k].string();
    WELL_FORMED(std::count(known.begin(), known.end(), key) > 0, "unknown key ", excerpt(key));
    WELL_FORMED(seen.insert(key).second, "repeated key ", key);
  }
}

std::optional<Json> Json::find(std::string_view key) const {
  const std::vector<Json> items = children(Type::object, "an object");
  for (size_t k = 0; k < items.size(); k += 2) {
    if (items[k].string() == key) return Json(*document_, items[k + 1].node_, items[k].string());
  }
  return std::nullopt;
}

Json Json::operator[](std::string_view key) const {
  const std::optional<Json> value = find(key);
  WELL_FORMED(value, "missing key ", key);
  return *value;
}

}  // namespace zform::verifier
