"""The answers of `solve` and `check`."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ._errors import Error
from ._numbers import Value
from ._results import Record, Result, Violation, Witness
from ._vectors import Matrix, Vector

Ending = Literal["solved", "enclosed", "no-solution", "undecided", "not-p", "cycle", "ray",
                 "does-not-apply"]


@dataclass(frozen=True, kw_only=True, repr=False)
class Work(Record):
    """What a search took. Under a named rule these are the counts of its textbook path."""

    rule: str
    pivots: int
    rounds: int
    #: The bases of one period, if the rule cycled.
    cycle: list[list[int]] | None
    #: The n-step vector that was followed.
    covering: Vector | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Solution(Result):
    """A search for a solution. It is true if it holds one, or bounds on one."""

    #: Without a named rule it is "solved", "enclosed", "no-solution" or "undecided".
    ending: Ending
    #: Bounds on the solution, where the exact one would be huge, or under ``proof="bounds"``.
    lower: Vector | None
    upper: Vector | None
    work: Work | None = field(repr=False)

    def __bool__(self) -> bool:
        return self.ending in ("solved", "enclosed")

    def _floats(self, exact: Vector | None) -> NDArray[np.float64]:
        if exact is not None:
            return exact.to_numpy()
        if self.lower is None or self.upper is None:
            raise Error(f"the result holds no solution: {self.reason}")
        return self.lower.to_numpy() / 2 + self.upper.to_numpy() / 2


@dataclass(frozen=True, kw_only=True, repr=False)
class SolveResult(Solution):
    """From `solve` on a `Problem`."""

    v: Vector | None
    #: In each block, the position of a column whose reduced cost is 0.
    policy: list[int] | None
    #: Whether the certificate proves that there is no other solution.
    unique: bool | None
    #: The largest entry of upper − lower.
    loss: Fraction | None
    witness: Witness | None

    def to_numpy(self) -> NDArray[np.float64]:
        """v as floats, or the midpoints of its bounds. Raises `Error` if there is neither."""
        return self._floats(self.v)


@dataclass(frozen=True, kw_only=True, repr=False)
class LcpResult(Solution):
    """From `solve_lcp`. `lower` and `upper` are bounds on z."""

    z: Vector | None
    w: Vector | None
    #: Whether the certificate proves that there is no other solution.
    unique: bool | None
    w_lower: Vector | None
    w_upper: Vector | None
    #: Under ``all=True``: every z, in ascending order, unless there are infinitely many.
    solutions: Matrix | None = None
    #: Then these are two, and every point between them is one.
    segment: Matrix | None = None
    #: If not even z ≥ 0 and w ≥ 0 can be met: a y ≥ 0 with Mᵀy ≤ 0 and qᵀy < 0.
    farkas: Vector | None
    #: If M was found to be no P-matrix: no y_j·(My)_j is positive.
    witness: Witness | None

    def to_numpy(self) -> NDArray[np.float64]:
        """z as floats, or the midpoints of its bounds. Raises `Error` if there is neither."""
        return self._floats(self.z)


@dataclass(frozen=True, kw_only=True, repr=False)
class MdpResult(Solution):
    """From `solve_mdp`."""

    #: Rewards or costs, as the model's are; or probabilities.
    values: Vector | None
    #: The action of each state. It attains the values, or stays within the bounds.
    policy: list[int] | None
    #: The same by name, for a model from a file.
    actions: list[str] | None
    #: The largest entry of upper − lower, and so a bound on what the policy loses.
    loss: Fraction | None

    def to_numpy(self) -> NDArray[np.float64]:
        """The values as floats, or the midpoints of their bounds. Raises `Error` without either."""
        return self._floats(self.values)


@dataclass(frozen=True, kw_only=True, repr=False)
class CheckResult(Result):
    """From `check`."""

    correct: bool | None
    #: Worst first.
    violations: list[Violation]
    #: For a wrong claim: the exact solution, if the claim leads to it, and their distance.
    corrected: Vector | None
    distance: Value | None = None

    def __bool__(self) -> bool:
        return self._decided(self.correct)
