// The library's own way into the private parts of its public classes.
#pragma once

#include <memory>
#include <utility>

#include "zform/certificate.hpp"
#include "zform/problem.hpp"

namespace zform::detail {

struct Access {
  static BlockMatrix matrix(std::shared_ptr<const ColumnStore> store) {
    return BlockMatrix(std::move(store));
  }
  static const ColumnStore& store(const BlockMatrix& a) { return *a.store_; }

  static Certificate certificate(std::shared_ptr<const CertificateBody> body) {
    return Certificate(std::move(body));
  }
  /// Null if the certificate is empty.
  static const CertificateBody* body(const Certificate& certificate) {
    return certificate.body_.get();
  }
};

}  // namespace zform::detail
