"""What all results share, and how they are shown."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _numbers
from ._errors import Error
from ._vectors import Matrix, Vector, shown

if TYPE_CHECKING:
    from ._certificates import Certificate


def in_brief(value: Any) -> str:
    """Its repr, with long numbers rounded and long lists cut."""
    if isinstance(value, Fraction) or type(value) is int:
        return _numbers.plain(Fraction(value))
    if type(value) in (list, tuple):
        inside = ", ".join(shown(value, in_brief, "..."))
        return f"[{inside}]" if isinstance(value, list) else f"({inside})"
    return str(value) if isinstance(value, (Vector, Matrix)) else repr(value)


def _latex_text(text: str) -> str:
    """Escapes stand outside \\text, within which MathJax and TeX differ on them."""
    spelled = {"\\": r"\backslash ", "^": r"\hat{}", "~": r"\sim ", "<": "{<}", ">": "{>}"}
    parts = re.split(r"([\\^~<>{}$&#%_])", " ".join(text.split()))
    return "".join(spelled.get(part, "\\" + part) if k % 2 else rf"\text{{{part}}}"
                   for k, part in enumerate(parts) if part)


def _latex(value: Any) -> str:
    if isinstance(value, (Vector, Matrix, Record)):
        return value._latex()
    if isinstance(value, Fraction):
        return _numbers.latex(value)
    if type(value) in (list, tuple):
        return r"\left(" + r",\ ".join(shown(value, _latex, r"\dots")) + r"\right)"
    return _latex_text(value if isinstance(value, str) else in_brief(value))


@dataclass(frozen=True, kw_only=True, repr=False)
class Record:
    """It shows the members that are set, with long numbers rounded and long lists cut."""

    def _members(self) -> Iterator[tuple[str, Any]]:
        members = [member.name for member in fields(self) if member.repr]
        for name in sorted(members, key=lambda name: name in ("reason", "certificate")):
            value = getattr(self, name)
            if value is not None and not (type(value) in (list, dict) and not value):
                yield name, value

    def __repr__(self) -> str:
        members = [f"{name}=" + in_brief(value).replace("\n", "\n" + " " * (len(name) + 1))
                   for name, value in self._members()]
        line = f"{type(self).__name__}({', '.join(members)})"
        if len(line) <= 80 and "\n" not in line:
            return line
        return f"{type(self).__name__}(\n    " + ",\n".join(members).replace("\n", "\n    ") + ")"

    def _latex(self) -> str:
        rows = r" \\ ".join(f"{_latex_text(name)} & {_latex(value)}"
                            for name, value in self._members())
        return rf"\begin{{array}}{{ll}}{rows}\end{{array}}"

    def _repr_latex_(self) -> str:
        return f"$${self._latex()}$$"


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Record):
    """The answer to a question. Whatever it does not hold is None.

    A result that is asked to find something is true if it has. One that answers yes or no is that
    answer, and raises `Error` if it is undecided, so that this cannot pass for a no.
    """

    #: Why there is no answer.
    reason: str | None = None
    #: The proof, for `verify`.
    certificate: "Certificate | None" = None

    def _decided(self, verdict: bool | None) -> bool:
        if verdict is None:
            raise Error(f"the result is undecided: {self.reason}")
        return verdict


@dataclass(frozen=True, kw_only=True, repr=False)
class PrincipalMinor(Record):
    """The determinant of M[indices, indices]."""

    indices: list[int]
    value: Fraction


@dataclass(frozen=True, kw_only=True, repr=False)
class Witness(Record):
    """Refutes the P-property."""

    #: A nonzero y for which no block of yᵀA keeps one strict sign.
    y: Vector
    #: One singular basis, or two of unlike sign, with their determinants. Empty if m is large.
    minors: list[tuple[list[int], Fraction]]
    #: The same for a square M: a principal minor that is not positive.
    principal_minor: PrincipalMinor | None


@dataclass(frozen=True, kw_only=True, repr=False)
class Violation(Record):
    """One condition that a claimed answer breaks."""

    #: In words. As in the literature, the first variables are z1 and w1.
    text: str
    kind: str
    #: The row of XA, if it is about that; the block or state; and the position or action.
    row: int | None = None
    block: int
    position: int
    #: By how much. It is a float only if it is infinite.
    amount: _numbers.Value

    def __repr__(self) -> str:
        return f"<{self.text}>"
