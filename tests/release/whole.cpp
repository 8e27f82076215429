// In the release d0fc99f, zform/zform.hpp brings every other header of the library.
// NEVER EDIT THIS FILE: if it fails, mend the library. CI checks its checksum.
#include <type_traits>

#include "zform/zform.hpp"

// Each of these is complete only with its own header.
template <class... Types>
constexpr bool kComplete = (std::is_destructible_v<Types> && ...);

using namespace zform;
static_assert(
    kComplete<AnalysisResult, Certificate, XCheckResult, EquivalentMdpResult, Error, Instance,
              Input, LpResult, Mdp, NStepResult, Options, PResult, Problem, LpFormat,
              RationalVector, RationalLu, SolveResult, TaskBatch, Witness, ZFormResult>);
