// Certificates as values. docs/certificates.md specifies their text.
#pragma once

#include <filesystem>
#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "zform/export.hpp"

namespace zform {

namespace detail {
struct CertificateAccess;
struct CertificateBody;
}  // namespace detail

/// A problem, and claims about it that `cert-verify` can replay. It is copied in constant time.
class ZFORM_API Certificate {
 public:
  /// The certificate of an undecided result: it claims nothing and cannot be written.
  Certificate() = default;

  [[nodiscard]] bool empty() const { return body_ == nullptr; }
  /// The kind of each claim, in order, such as "z-form".
  [[nodiscard]] std::vector<std::string> kinds() const;
  /// Adds the claims of another certificate. Throws Error if that is about another problem.
  void append(const Certificate& other);

  /// The JSON text, in time nearly linear in its length. All three throw Error if `empty()`.
  [[nodiscard]] std::string json() const;
  void write(std::ostream& out) const;
  /// Writes to a temporary name and renames, so that a failure, which throws Error, leaves an
  /// earlier file of that name as it was.
  void save(const std::filesystem::path& path) const;

 private:
  friend struct detail::CertificateAccess;
  explicit Certificate(std::shared_ptr<const detail::CertificateBody> body);

  std::shared_ptr<const detail::CertificateBody> body_;
};

}  // namespace zform
