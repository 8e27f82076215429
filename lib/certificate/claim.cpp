#include "core/claim.hpp"

#include "core/access.hpp"
#include "zform/error.hpp"

namespace zform::detail {

Record claim(std::string kind) {
  return Record{}.with("kind", std::move(kind));
}

Record not_p_claim(const Witness& witness) {
  Record record = claim("not-p").with("y", witness.y);
  if (witness.minors.empty()) return record;
  std::vector<Record> bases;
  bases.reserve(witness.minors.size());
  for (const Minor& minor : witness.minors) {
    bases.push_back(
        Record{}.with("basis", Indices{minor.basis}).with("determinant", minor.determinant));
  }
  return std::move(record).with("bases", std::move(bases));
}

Certificate certify(const Context& context, const Problem& problem, std::vector<Record> claims) {
  auto body = std::make_shared<CertificateBody>();
  body->problem = std::make_shared<const Problem>(problem);
  body->threads = context.threads();
  for (Record& record : claims) {
    body->claims.push_back(std::make_shared<const Record>(std::move(record)));
  }
  return Access::certificate(std::move(body));
}

Certificate certify(const Context& context, const Problem& problem, Record only_claim) {
  std::vector<Record> claims;
  claims.push_back(std::move(only_claim));
  return certify(context, problem, std::move(claims));
}

void check_subject(const Certificate& certificate, const BlockMatrix& a, const std::string& place) {
  const CertificateBody* body = Access::body(certificate);
  if (body == nullptr || body->problem->matrix == a) return;
  throw Error(place, "the result is about another matrix");
}

}  // namespace zform::detail
