"""Single numbers: from what the user holds to fractions, and from fractions to text."""

import math
import numbers
import operator
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NamedTuple

import numpy as np

from . import _native
from ._errors import Error

Floats = Literal["shortest", "binary"]
#: A float stands here only for an infinite value.
Value = Fraction | float


@numbers.Rational.register
class _Coprime(NamedTuple):
    numerator: int
    denominator: int


def in_lowest_terms(numerator: int, denominator: int) -> Fraction:
    """Fraction trusts another Rational, and so spares the gcd, which takes quadratic time."""
    if denominator.bit_length() < 64:
        return Fraction(numerator, denominator)
    coprime: Any = _Coprime(numerator, denominator)
    return Fraction(coprime)


def check_floats(floats: str) -> None:
    if floats not in ("shortest", "binary"):
        raise Error(f"`floats`: {floats!r} is none of shortest|binary")


def infinity_of(value: object) -> int:
    """1 for +∞, −1 for −∞, and 0 for anything else."""
    if isinstance(value, (float, np.floating)) and np.isinf(value):
        return 1 if value > 0 else -1
    return 0


def is_masked(value: object) -> bool:
    return isinstance(value, np.ma.MaskedArray) and bool(value.mask.any())


def _from_float(value: Any, floats: Floats, place: str) -> Fraction:
    if not np.isfinite(value):
        cause = "it is NaN, which is no number" if np.isnan(value) else "it is infinite"
        raise Error(f"{place}: {cause}")
    if floats == "binary":
        return Fraction(*value.as_integer_ratio())
    return _native.parse_number(np.format_float_scientific(value, unique=True), place)


def fraction(value: object, floats: Floats = "shortest", place: str = "number") -> Fraction:
    """The exact value that zform takes a number for.

    It may be an int, a Fraction, a Decimal, a float of any width, a rational of SymPy, Sage or
    gmpy2, or a text such as "1/3" or "2.5e-1", of up to a million digits. A float stands for the
    shortest decimal that gives it back, or under ``floats="binary"`` for its binary value.
    Errors name ``place``.
    """
    check_floats(floats)
    if isinstance(value, Fraction) and all(isinstance(n, int) for n in value.as_integer_ratio()):
        return value
    if isinstance(value, (int, np.integer, np.bool_)) and not isinstance(value, np.timedelta64):
        return Fraction(int(value))
    if isinstance(value, (float, np.floating)):
        return _from_float(value, floats, place)
    if isinstance(value, (str, Decimal)):
        return _native.parse_number(str(value).encode(errors="replace"), place)
    if isinstance(value, (complex, np.complexfloating)):
        if value.imag != 0:
            raise Error(f"{place}: it is not real")
        return _from_float(value.real, floats, place)
    if isinstance(value, np.ndarray) and value.ndim == 0 and not is_masked(value):
        return fraction(value[()], floats, place)
    if isinstance(value, numbers.Rational) and not isinstance(value, np.timedelta64):
        # In Sage these two are methods.
        parts: Any = value.numerator, value.denominator
        above, below = (operator.index(part() if callable(part) else part) for part in parts)
        return Fraction(above, below)
    raise TypeError(f"{place}: a {type(value).__name__} is no number that zform reads; give an "
                    "int, a Fraction, a Python float, or a text such as '1/3'")


def extended(value: object, floats: Floats = "shortest", place: str = "number") -> Value:
    """`fraction`, but an infinity is allowed."""
    sign = infinity_of(value)
    return sign * math.inf if sign else fraction(value, floats, place)


def _is_short(value: Fraction) -> bool:
    return value.numerator.bit_length() + value.denominator.bit_length() <= 100


def plain(value: Value) -> str:
    """A short fraction as it is, and a long one rounded and marked so."""
    if isinstance(value, float) or _is_short(value):
        return str(value)
    return "≈" + _native.rounded(value, 12)


def latex(value: Value) -> str:
    if isinstance(value, float):
        return {math.inf: r"\infty", -math.inf: r"-\infty"}.get(value, str(value))
    if not _is_short(value):
        digits, _, power = _native.rounded(value, 12).partition("e")
        return r"{\approx}" + digits + (rf" \cdot 10^{{{int(power)}}}" if power else "")
    if value.denominator == 1:
        return str(value)
    return rf"{'-' if value < 0 else ''}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"
