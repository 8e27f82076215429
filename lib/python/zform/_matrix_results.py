"""The answers to the questions about a matrix. A verdict is True, False, or None if undecided."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from . import _native
from ._certificates import Certificate
from ._errors import Error
from ._mdp import Mdp
from ._numbers import plain
from ._results import PrincipalMinor, Record, Result, Violation, Witness
from ._running import finish
from ._vectors import Matrix, Vector


@dataclass(frozen=True, kw_only=True, repr=False)
class Remaining(Record):
    """The bases that an undecided test has left, a rough time for them, and what is known."""

    bases: int
    seconds: float
    known: list[str]


@dataclass(frozen=True, kw_only=True, repr=False)
class PResult(Result):
    """From `ptest`."""

    p_property: bool | None
    #: What settled it, such as "z-pattern" or "enumeration".
    argument: str | None
    witness: Witness | None
    remaining: Remaining | None = None

    def __bool__(self) -> bool:
        return self._decided(self.p_property)


@dataclass(frozen=True, kw_only=True, repr=False)
class ClassResult(Result):
    """From `in_class`."""

    in_class: bool | None
    #: Why, in words. It calls `vector` x after a yes, and y after a no.
    argument: str | None
    vector: Vector | None
    negative_minor: PrincipalMinor | None

    def __bool__(self) -> bool:
        return self._decided(self.in_class)


@dataclass(frozen=True, kw_only=True, repr=False)
class ZeroPattern(Record):
    """For each row of Ā the columns in which it is zero; and a diagonal basis, if there is one."""

    zeros: list[list[int]]
    diagonal_basis: list[int] | None


@dataclass(frozen=True, kw_only=True, repr=False)
class ZFormResult(Result):
    """From `z_form`."""

    #: False means that the P-property was refuted instead.
    found: bool | None
    #: X̄, scaled so that row i of X̄A has 1 in the last column of block i.
    x_bar: Matrix | None
    witness: Witness | None
    #: The columns exchanged for each row.
    row_pivots: list[int] = field(repr=False)
    _subject: _native.Problem = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.found is True

    @cached_property
    def a_bar(self) -> Matrix | None:
        """The Z-form Ā = X̄A."""
        if self.x_bar is None:
            return None
        return finish(_native.multiply(self.x_bar._native_rows(), self._subject))

    def _rows(self) -> list[_native.Entries]:
        if self.x_bar is None:
            raise Error(f"there is no Z-form: {self.reason}")
        return self.x_bar._native_rows()

    def zero_pattern(self) -> ZeroPattern:
        """Where Ā is zero, as `zform form --zeros` tells."""
        zeros, diagonal_basis = finish(_native.zero_pattern(self._rows(), self._subject))
        return ZeroPattern(zeros=zeros, diagonal_basis=diagonal_basis)

    def svg(self) -> str:
        """A picture of the signs of A beside those of Ā."""
        return finish(_native.svg(self._rows(), self._subject))


class PivotBounds(NamedTuple):
    """What d promises for any costs: the pivots of Dantzig's rule, and the rounds of Howard's."""

    dantzig_pivots: int
    strategy_rounds: int

    def __repr__(self) -> str:
        return "PivotBounds(dantzig_pivots={}, strategy_rounds={})".format(
            *(plain(Fraction(bound)) for bound in self))


@dataclass(frozen=True, kw_only=True, repr=False)
class LpResult(Result):
    """From `lp`."""

    hidden_k: bool | None
    #: The optimum of LP(A), unless it is only enclosed. It is 0 if A is not hidden K.
    d: Fraction | None
    d_lower: Fraction | None
    d_upper: Fraction | None
    #: The level that was used: "explicit", "compact" or "bounds".
    proof: str | None
    #: diag(scaling)·x is feasible with the value `d_lower`; see `optimal_x`.
    x: Matrix | None = field(repr=False)
    scaling: Vector | None
    #: A row of XA that no X can improve, where the bounds meet.
    decisive_row: int | None = field(repr=False)
    pivot_bounds: PivotBounds | None = field(default=None, repr=False)
    #: If A is not hidden K: a basis and a w ≥ 0 on it with Āw ≤ 0, or else a witness.
    refutation: tuple[list[int], Vector] | None = None
    witness: Witness | None
    #: Under an objective, A is the model without its end components: each state's block in it.
    state_blocks: list[int | None] | None

    def __bool__(self) -> bool:
        return self._decided(self.hidden_k)

    def optimal_x(self) -> Matrix:
        """X multiplied out, as `check_x` takes it. Under bounds it attains `d_lower`."""
        if not self.hidden_k or self.scaling is None:
            raise Error(f"optimal X: there is none, as {self.reason or 'A is not hidden K'}")
        if self.x is None and self.decisive_row is None:
            raise Error("optimal X: d followed without it; ask with lean=False")
        rows = [] if self.x is None else self.x._native_rows()
        return finish(_native.optimal_x(rows, self.scaling._entries, self.decisive_row))


@dataclass(frozen=True, kw_only=True, repr=False)
class AnalysisResult(Result):
    """From `analyze`: three results with one certificate. It is true if A has the P-property."""

    p: PResult
    form: ZFormResult
    lp: LpResult
    #: For a square M, in the words of the LCP literature. `lp` is about the second.
    m_hidden_k: bool | None = None
    transpose_hidden_k: bool | None = None
    #: The proof of `m_hidden_k`, unless that follows from the other certificate.
    transpose_certificate: Certificate | None = None

    def __bool__(self) -> bool:
        return bool(self.p)

    @property
    def p_property(self) -> bool | None:
        """That of `p`."""
        return self.p.p_property

    @property
    def x_bar(self) -> Matrix | None:
        """That of `form`."""
        return self.form.x_bar

    @property
    def a_bar(self) -> Matrix | None:
        """That of `form`."""
        return self.form.a_bar

    @property
    def hidden_k(self) -> bool | None:
        """That of `lp`."""
        return self.lp.hidden_k

    @property
    def d(self) -> Fraction | None:
        """That of `lp`."""
        return self.lp.d


@dataclass(frozen=True, kw_only=True, repr=False)
class EquivalentMdpResult(Result):
    """From `equivalent_mdp`."""

    #: False means that A is not hidden K.
    found: bool | None
    discount: Fraction | None
    #: Whether the discount is exactly the least, or comes from bounds on d.
    least: bool | None
    #: It has one more state, which absorbs, and the same optimal policies.
    mdp: Mdp | None
    #: The first rows and columns of its matrix are XA.
    x: Matrix | None = field(repr=False)
    witness: Witness | None
    #: As in `LpResult`.
    state_blocks: list[int | None] | None

    def __bool__(self) -> bool:
        return self.found is True


@dataclass(frozen=True, kw_only=True, repr=False)
class NStepResult(Result):
    """From `n_step_vectors`."""

    #: False means that A is not hidden K.
    found: bool | None
    #: One n-step vector, of small integers.
    member: Vector | None
    #: The n-step vectors are the combinations of these rows with positive weights.
    generators: Matrix | None

    def __bool__(self) -> bool:
        return self.found is True


@dataclass(frozen=True, kw_only=True, repr=False)
class MembershipResult(Result):
    """From `is_n_step`."""

    is_n_step: bool | None
    hidden_k: bool | None
    #: X̄b, which is positive for a member.
    weights: Vector | None
    #: Otherwise: entry `block` of C⁻¹b is not positive, where C is `basis`.
    basis: list[int] | None
    block: int | None

    def __bool__(self) -> bool:
        return self._decided(self.is_n_step)


@dataclass(frozen=True, kw_only=True, repr=False)
class SignResult(Result):
    """From `sign_preservation`."""

    preserved: bool | None
    #: yᵀA, the first block on which it keeps one strict sign, and that sign.
    product: Vector | None
    block: int | None
    sign: int | None
    witness: Witness | None

    def __bool__(self) -> bool:
        return self._decided(self.preserved)


@dataclass(frozen=True, kw_only=True, repr=False)
class PositiveVectorResult(Result):
    """From `positive_row_vector`."""

    #: False means that the P-property was refuted instead.
    found: bool | None
    #: y, and yᵀA, which is at least 1.
    y: Vector | None
    product: Vector | None
    witness: Witness | None

    def __bool__(self) -> bool:
        return self.found is True


@dataclass(frozen=True, kw_only=True, repr=False)
class XCheckResult(Result):
    """From `check_x`."""

    optimal: bool | None
    feasible: bool | None
    #: The least column sum of XA, the optimum, and their difference.
    value: Fraction | None
    d: Fraction | None
    gap: Fraction | None
    #: The constraints of LP(A) that X breaks, worst first.
    violations: list[Violation]
    #: Whether XA is a complementary Z-form, and what else keeps it from being one.
    is_z_form: bool | None
    form_violations: list[Violation]

    def __bool__(self) -> bool:
        return self._decided(self.optimal)
