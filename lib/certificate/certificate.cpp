#include "zform/certificate.hpp"

#include <sstream>

#include "certificate/claim.hpp"
#include "runtime/atomic_file.hpp"
#include "zform/error.hpp"

namespace zform {

Certificate::Certificate(std::shared_ptr<const detail::CertificateBody> body)
    : body_(std::move(body)) {}

std::vector<std::string> Certificate::kinds() const {
  std::vector<std::string> result;
  if (empty()) return result;
  for (const auto& record : body_->claims) {
    result.push_back(std::get<std::string>(record->fields.front().value));
  }
  return result;
}

void Certificate::append(const Certificate& other) {
  if (other.empty()) return;
  if (empty()) {
    body_ = other.body_;
    return;
  }
  if (other.body_->model) {
    throw Error("certificate", "one about a model under an objective must come first");
  }
  if (!body_->problem || *body_->problem != *other.body_->problem) {
    throw Error("certificate", "the claims to be added are about another problem");
  }
  auto joined = std::make_shared<detail::CertificateBody>(*body_);
  joined->claims.insert(joined->claims.end(), other.body_->claims.begin(),
                        other.body_->claims.end());
  joined->lcp = body_->lcp || other.body_->lcp;
  body_ = std::move(joined);
}

std::string Certificate::json() const {
  std::ostringstream out;
  write(out);
  return std::move(out).str();
}

void Certificate::write(std::ostream& out) const {
  if (empty()) throw Error("certificate", "it is empty: this result has nothing to certify");
  detail::write_certificate(out, *body_);
}

void Certificate::save(const std::filesystem::path& path) const {
  detail::write_file(path, [this](std::ostream& out) { write(out); });
}

}  // namespace zform
