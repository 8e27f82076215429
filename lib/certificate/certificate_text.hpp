// Turns a certificate into JSON. It streams, because a tree of the whole text would take several
// times the memory of the numbers; keys and words are the library's own and need no escapes.
#pragma once

#include <iosfwd>

#include "certificate/claim.hpp"

namespace zform::detail {

void write_certificate(std::ostream& out, const CertificateBody& body);

}  // namespace zform::detail
