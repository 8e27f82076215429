// JSON as one flat array of nodes, which takes a fraction of the memory of a linked tree.
#pragma once

#include <deque>

#include "support.hpp"

namespace zform::verifier {

/// The values in the order of the text. The keys of an object alternate with its values.
struct Document {
  enum class Type : std::uint8_t { integer, string, list, object };
  struct Node {
    Type type;
    /// An integer; the offset of a string in `strings`; or the index of the node after the last
    /// that a list or an object holds.
    std::uint32_t value;
    /// The bytes of a string, or the items of a list or an object.
    std::uint32_t length;
  };
  std::deque<Node> nodes;
  std::string strings;
  /// The certificate's version, once that has been read.
  std::int64_t version = 1;
};

Document parse_json(std::string_view text);

/// One value of a document. Every accessor refuses a value of another type.
class Json {
 public:
  explicit Json(const Document& document, size_t node = 0,
                std::string_view name = "the certificate")
      : document_(&document), node_(node), name_(name) {}

  /// The key that it stands under, for messages.
  [[nodiscard]] std::string_view name() const { return name_; }
  [[nodiscard]] bool is_string() const { return node().type == Document::Type::string; }
  [[nodiscard]] std::string_view string() const;
  [[nodiscard]] std::int64_t integer() const;
  /// An integer from 1 to `count`, less 1.
  [[nodiscard]] size_t index(size_t count) const;
  [[nodiscard]] std::vector<Json> list() const;
  [[nodiscard]] std::vector<Json> list(size_t size) const;

  /// Refuses an object with a repeated key, or with one that its version does not know.
  void require_keys(std::vector<std::string_view> known,
                    const std::vector<std::string_view>& from_version_2 = {}) const;
  [[nodiscard]] std::int64_t version() const { return document_->version; }
  [[nodiscard]] std::optional<Json> find(std::string_view key) const;
  [[nodiscard]] Json operator[](std::string_view key) const;

 private:
  [[nodiscard]] const Document::Node& node() const { return document_->nodes[node_]; }
  [[nodiscard]] std::vector<Json> children(Document::Type type, const char* what) const;

  const Document* document_;
  size_t node_;
  std::string_view name_;
};

}  // namespace zform::verifier
