"""Exact answers, with certificates, about P-matrices, LCPs, MDPs and stochastic games.

>>> import zform
>>> result = zform.solve_lcp([[2, 1], [1, 2]], [-1, -1])
>>> result.z
Vector([1/3, 1/3])
>>> bool(zform.verify(result.certificate))
True

Indices count from 0. A float stands for the shortest decimal that gives it back.
"""

from . import _native
from ._certificates import Certificate, Report, verify
from ._errors import Error, InputWarning
from ._files import generate, read, write
from ._matrix_questions import (analyze, check_x, equivalent_mdp, in_class, is_n_step, lp,
                                n_step_vectors, positive_row_vector, ptest, sign_preservation,
                                z_form)
from ._matrix_results import (AnalysisResult, ClassResult, EquivalentMdpResult, LpResult,
                              MembershipResult, NStepResult, PivotBounds, PositiveVectorResult,
                              PResult, Remaining, SignResult, XCheckResult, ZeroPattern,
                              ZFormResult)
from ._mdp import Action, Mdp, MdpOptions, State
from ._models import Lcp, Problem
from ._numbers import fraction
from ._results import PrincipalMinor, Result, Violation, Witness
from ._running import Options, Pivot, Progress
from ._solution_results import CheckResult, LcpResult, MdpResult, SolveResult, Work
from ._solving import check, solve, solve_lcp, solve_mdp
from ._vectors import Matrix, Vector

__version__ = _native.version

__all__ = [
    "Action", "AnalysisResult", "Certificate", "CheckResult", "ClassResult", "EquivalentMdpResult",
    "Error", "InputWarning", "Lcp", "LcpResult", "LpResult", "Matrix", "Mdp", "MdpOptions",
    "MdpResult", "MembershipResult", "NStepResult", "Options", "PResult", "Pivot", "PivotBounds",
    "PositiveVectorResult", "PrincipalMinor", "Problem", "Progress", "Remaining", "Report",
    "Result", "SignResult", "SolveResult", "State", "Vector", "Violation", "Witness", "Work",
    "XCheckResult", "ZFormResult", "ZeroPattern", "analyze", "check", "check_x", "equivalent_mdp",
    "fraction", "generate", "in_class", "is_n_step", "lp", "n_step_vectors", "positive_row_vector",
    "ptest", "read", "sign_preservation", "solve", "solve_lcp", "solve_mdp", "verify", "write",
    "z_form",
]

# Pickles and tracebacks then name `zform.Vector`, wherever it is defined.
for _name in __all__:
    globals()[_name].__module__ = __name__
