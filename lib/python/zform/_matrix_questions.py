"""The questions about a matrix.

In each, `A` with `blocks` is what `Problem` takes, so that a square M without blocks stands for
(I, M). It may also be a `Problem`, an `Lcp` or an `Mdp`. `Options` lists the keywords.
"""

from dataclasses import replace
from typing import Literal, Unpack

from . import _arrays, _native
from ._arrays import MatrixLike, VectorLike
from ._matrix_results import (AnalysisResult, ClassResult, EquivalentMdpResult, LpResult,
                              MembershipResult, NStepResult, PositiveVectorResult, PResult,
                              SignResult, XCheckResult, ZFormResult)
from ._mdp import Mdp
from ._models import Blocks, Lcp, Problem
from ._running import Options, finish, floats_of, native_options, text


def _subject(A: MatrixLike, blocks: Blocks, options: Options) -> "_native.Handle":
    if not isinstance(A, (Problem, Lcp, Mdp)):
        return Problem(A, blocks, floats=floats_of(options))._handle
    if blocks is not None:
        raise TypeError("blocks: a model has its own")
    return A._handle


def ptest(A: MatrixLike, blocks: Blocks = None, **options: Unpack[Options]) -> PResult:
    """Has A the P-property? For a square M: is it a P-matrix?

    The question is co-NP-complete. If no cheap proof or refutation applies, and enumerating the
    bases would take over a minute or `time_limit`, the result is undecided.
    """
    return finish(_native.ptest(_subject(A, blocks, options), native_options(options)), options)


def z_form(A: MatrixLike, blocks: Blocks = None, **options: Unpack[Options]) -> ZFormResult:
    """The complementary Z-form Ā = X̄A, or a witness against the P-property."""
    return finish(_native.z_form(_subject(A, blocks, options), native_options(options)), options)


def lp(A: MatrixLike, blocks: Blocks = None, **options: Unpack[Options]) -> LpResult:
    """Is A hidden K? The optimum d of LP(A), where 1 − d is the least discount of an equal MDP."""
    result = finish(_native.lp(_subject(A, blocks, options), native_options(options)), options)
    if result.state_blocks is None:
        return result
    return replace(result, state_blocks=A._without_twins(result.state_blocks))


def analyze(A: MatrixLike, blocks: Blocks = None, **options: Unpack[Options]) -> AnalysisResult:
    """`ptest`, `z_form` and `lp` together, within one time limit."""
    return finish(_native.analyze(_subject(A, blocks, options), native_options(options)), options)


def equivalent_mdp(A: MatrixLike, blocks: Blocks = None,
                   **options: Unpack[Options]) -> EquivalentMdpResult:
    """The equivalent MDP with the least discount. Its costs are those of a `Problem`, or else 0."""
    subject = _subject(A, blocks, options)
    result = finish(_native.equivalent_mdp(subject, native_options(options)), options)
    if result.state_blocks is None:
        return result
    return replace(result, state_blocks=A._without_twins(result.state_blocks))


def in_class(M: MatrixLike, name: Literal["m", "semidefinite", "p0", "s"],
             **options: Unpack[Options]) -> ClassResult:
    """Is the square M a nonsingular M-matrix, positive semidefinite, a P₀-matrix or an S-matrix?"""
    subject = _subject(M, None, options)
    return finish(_native.in_class(subject, text(name, "name"), native_options(options)), options)


def n_step_vectors(A: MatrixLike, blocks: Blocks = None, **options: Unpack[Options]) -> NStepResult:
    """The cone of the b with C⁻¹b > 0 for every basis C, which is empty unless A is hidden K."""
    subject = _subject(A, blocks, options)
    return finish(_native.n_step_vectors(subject, native_options(options)), options)


def is_n_step(A: MatrixLike, b: VectorLike, blocks: Blocks = None,
              **options: Unpack[Options]) -> MembershipResult:
    """Is b an n-step vector of A?"""
    subject, entries = _subject(A, blocks, options), _arrays.fractions(b, "b", floats_of(options))
    return finish(_native.is_n_step(subject, entries, native_options(options)), options)


def sign_preservation(A: MatrixLike, y: VectorLike, blocks: Blocks = None,
                      **options: Unpack[Options]) -> SignResult:
    """On which block does yᵀA keep one strict sign? Under the P-property there is one."""
    subject, entries = _subject(A, blocks, options), _arrays.fractions(y, "y", floats_of(options))
    return finish(_native.sign_preservation(subject, entries, native_options(options)), options)


def positive_row_vector(A: MatrixLike, blocks: Blocks = None,
                        **options: Unpack[Options]) -> PositiveVectorResult:
    """A positive vector in the row space of A, which the P-property guarantees."""
    subject = _subject(A, blocks, options)
    return finish(_native.positive_row_vector(subject, native_options(options)), options)


def check_x(A: MatrixLike, X: MatrixLike, blocks: Blocks = None,
            **options: Unpack[Options]) -> XCheckResult:
    """Is X, taken exactly as given, feasible and optimal for LP(A)?"""
    subject, claim = _subject(A, blocks, options), _arrays.rows(X, "X")
    rows = claim.native(floats_of(options))
    return finish(_native.check_x(subject, rows, native_options(options)), options)
