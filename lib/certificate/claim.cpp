#include "certificate/claim.hpp"

#include "zform/error.hpp"

namespace zform::detail {

struct CertificateAccess {
  static Certificate certificate(std::shared_ptr<const CertificateBody> body) {
    return Certificate(std::move(body));
  }
  /// Null if the certificate is empty.
  static const CertificateBody* body(const Certificate& c) { return c.body_.get(); }
};

Record claim(std::string kind) {
  return Record{}.with("kind", std::move(kind));
}

static Certificate certify_body(const Context& context, CertificateBody body,
                                std::vector<Record> claims) {
  body.threads = context.threads();
  for (Record& record : claims) {
    body.claims.push_back(std::make_shared<const Record>(std::move(record)));
  }
  return CertificateAccess::certificate(std::make_shared<const CertificateBody>(std::move(body)));
}

Certificate certify(const Context& context, const Problem& problem, std::vector<Record> claims) {
  CertificateBody body;
  body.problem = std::make_shared<const Problem>(problem);
  return certify_body(context, std::move(body), std::move(claims));
}

Certificate certify_model(const Context& context, Record model, std::vector<Record> claims,
                          const Problem* reduced) {
  CertificateBody body;
  body.model = std::make_shared<const Record>(std::move(model));
  if (reduced != nullptr) body.problem = std::make_shared<const Problem>(*reduced);
  return certify_body(context, std::move(body), std::move(claims));
}

Certificate certify(const Context& context, const Problem& problem, Record only_claim) {
  std::vector<Record> claims;
  claims.push_back(std::move(only_claim));
  return certify(context, problem, std::move(claims));
}

Certificate certify_lcp(const Context& context, const Problem& problem,
                        std::vector<Record> claims) {
  CertificateBody body;
  body.problem = std::make_shared<const Problem>(problem);
  body.lcp = true;
  return certify_body(context, std::move(body), std::move(claims));
}

const CertificateBody* body_of(const Certificate& certificate) {
  return CertificateAccess::body(certificate);
}

std::vector<Record> claims_of(const Certificate& certificate) {
  std::vector<Record> claims;
  if (certificate.empty()) return claims;
  for (const auto& record : body_of(certificate)->claims) claims.push_back(*record);
  return claims;
}

void check_subject(const Certificate& certificate, const BlockMatrix& a, const std::string& place) {
  const CertificateBody* body = body_of(certificate);
  if (body == nullptr || (body->problem && body->problem->matrix == a)) return;
  throw Error(place, "the result is about another matrix");
}

}  // namespace zform::detail
