// What the claims of a verified certificate say, in the user's own terms. Nothing is checked here.
#pragma once

#include "claims.hpp"
#include "files/files.hpp"

namespace zform::verifier {

/// Adds to the statements of the report and, if it is `wanted`, fills in its answer.
void tell_answer(const std::vector<Json>& claims, const Replay& replay, const Subject& subject,
                 bool wanted, Report& report);

}  // namespace zform::verifier
