// The library's results as the classes of zform/_results.py. Each function moves from its result.
// One that is undecided for lack of memory raises MemoryError.
#pragma once

#include <optional>

#include "python/native/models.hpp"
#include "zform/zform.hpp"

namespace zform::python {

/// A result with the problem that was asked about.
template <class Result>
struct About {
  Problem problem;
  Result result;
};

py::object published(About<PResult> found);
py::object published(About<ClassResult> found);
py::object published(About<SignResult> found);
py::object published(About<PositiveVectorResult> found);
py::object published(About<NStepResult> found);
py::object published(About<MembershipResult> found);
py::object published(About<ZFormResult> found);
py::object published(About<AnalysisResult> found);
py::object published(About<XCheckResult> found);
py::object published(About<SolveResult> found);
py::object published(About<SolutionCheckResult> found);

/// The reduction is empty unless there was one.
py::object published(About<Reduced<LpResult>> found);
py::object published(About<Reduced<EquivalentMdpResult>> found, std::optional<Game> mdp);

py::object published(LcpResult result, const VerticalLcp& lcp, bool all);
py::object published(MdpResult result, const PackedMdp& mdp);
py::object published(ModelCheckResult result);
py::object published(ValuesCheckResult result, const PackedMdp& mdp, bool of_policy);

}  // namespace zform::python
