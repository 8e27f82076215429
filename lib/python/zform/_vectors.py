"""The vectors and matrices of results."""

import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, TypeVar, cast, overload

import numpy as np
from numpy.typing import DTypeLike, NDArray

from . import _native, _numbers
from ._errors import Error

Item = TypeVar("Item")


def shown(items: Sequence[Item], show: Callable[[Item], str], gap: str) -> list[str]:
    """The texts of a short list, or those of the two ends of a long one."""
    if len(items) <= 12:
        return [show(item) for item in items]
    return [*map(show, items[:6]), gap, *map(show, items[-3:])]


def _is_sequence(other: object) -> bool:
    is_array = isinstance(other, np.ndarray) and other.ndim > 0
    return is_array or isinstance(other, (list, tuple, Vector, Matrix))


class Vector(Sequence[Fraction]):
    """A sequence of Fractions, which equals the list of them.

    An entry becomes a Fraction only when it is asked for, so `to_numpy` is quick on a long one.
    Among the values of an undiscounted model, an infinite one is the float ``inf`` or ``-inf``.
    """

    def __init__(self, entries: Iterable[object] | _native.Entries = ()) -> None:
        if not isinstance(entries, _native.Entries):
            values = [_numbers.extended(entry) for entry in entries]
            entries = _native.Entries(len(values), [(i, x) for i, x in enumerate(values) if x])
        self._entries = entries

    def __len__(self) -> int:
        return len(self._entries)

    @overload
    def __getitem__(self, index: int) -> Fraction: ...

    @overload
    def __getitem__(self, index: slice) -> list[Fraction]: ...

    def __getitem__(self, index: int | slice) -> Fraction | list[Fraction]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        if not -len(self) <= operator.index(index) < len(self):
            raise IndexError(f"index {index} is out of range for {len(self)} entries")
        return cast(Fraction, self._entries.at(index % len(self)))

    def __iter__(self) -> Iterator[Fraction]:
        return iter(self.tolist())

    def nonzeros(self) -> list[tuple[int, Fraction]]:
        """Each nonzero entry with its index, at the cost of what is stored."""
        return cast(list[tuple[int, Fraction]], self._entries.nonzeros())

    def tolist(self) -> list[Fraction]:
        """All entries."""
        entries = [Fraction(0)] * len(self)
        for i, value in self.nonzeros():
            entries[i] = value
        return entries

    def to_numpy(self) -> NDArray[np.float64]:
        """The nearest floats."""
        return np.frombuffer(self._entries.doubles(), dtype=np.float64)

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        """Floats, but for ``dtype=object``, which keeps the Fractions."""
        if np.dtype(dtype) == object:
            return np.array(self.tolist(), dtype=object)
        return self.to_numpy().astype(dtype, copy=False)

    def __eq__(self, other: Any) -> bool:
        if not _is_sequence(other):
            return NotImplemented
        return self.tolist() == list(other.tolist() if isinstance(other, np.ndarray) else other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __getstate__(self) -> tuple[int, list[tuple[int, _numbers.Value]]]:
        return len(self), self._entries.nonzeros()

    def __setstate__(self, state: tuple[int, list[tuple[int, _numbers.Value]]]) -> None:
        self._entries = _native.Entries(*state)

    def __str__(self) -> str:
        return f"[{', '.join(shown(self, _numbers.plain, '...'))}]"

    def __repr__(self) -> str:
        return f"Vector({self})"

    def _latex(self) -> str:
        return r"\left(" + r",\ ".join(shown(self, _numbers.latex, r"\dots")) + r"\right)"

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"


class Matrix(Sequence[Vector]):
    """A sequence of rows, each a `Vector`, which may be sparse. ``matrix[i, j]`` is one entry."""

    def __init__(self, rows: Iterable[Iterable[object] | _native.Entries] = ()) -> None:
        self._rows = [row if isinstance(row, Vector) else Vector(row) for row in rows]
        if len({len(row) for row in self._rows}) > 1:
            raise Error("matrix: its rows differ in length")

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self), len(self._rows[0]) if self._rows else 0

    def __len__(self) -> int:
        return len(self._rows)

    @overload
    def __getitem__(self, index: int) -> Vector: ...

    @overload
    def __getitem__(self, index: slice) -> list[Vector]: ...

    @overload
    def __getitem__(self, index: tuple[int, int]) -> Fraction: ...

    def __getitem__(self, index: int | slice | tuple[int, int]) -> Vector | list[Vector] | Fraction:
        if isinstance(index, tuple):
            if len(index) != 2 or any(isinstance(part, slice) for part in index):
                raise TypeError("a Matrix takes two integers; slice np.array(matrix, dtype=object)")
            row, column = index
            return self._rows[row][column]
        return self._rows[index]

    def tolist(self) -> list[list[Fraction]]:
        """All entries, row by row."""
        _native.require_memory(8.0 * self.shape[0] * self.shape[1], "a dense list")
        return [row.tolist() for row in self._rows]

    def to_numpy(self) -> NDArray[np.float64]:
        """The nearest floats, as a dense array."""
        _native.require_memory(8.0 * self.shape[0] * self.shape[1], "a dense array")
        array = np.empty(self.shape)
        for i, row in enumerate(self._rows):
            array[i] = row.to_numpy()
        return array

    def to_scipy(self) -> Any:
        """The nearest floats, as SciPy's ``csr_array``."""
        from scipy.sparse import csr_array
        rows = [row.nonzeros() for row in self._rows]
        values = [_native.nearest_double(value) for row in rows for _, value in row]
        starts = np.cumsum([0, *map(len, rows)])
        return csr_array((values, [j for row in rows for j, _ in row], starts), self.shape, float)

    def __array__(self, dtype: DTypeLike = None, copy: bool | None = None) -> NDArray[Any]:
        """Floats, but for ``dtype=object``, which keeps the Fractions."""
        if np.dtype(dtype) == object:
            return np.array(self.tolist(), dtype=object)
        return self.to_numpy().astype(dtype, copy=False)

    def _native_rows(self) -> list[_native.Entries]:
        return [row._entries for row in self._rows]

    def __eq__(self, other: Any) -> bool:
        if not _is_sequence(other):
            return NotImplemented
        return self._rows == list(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def __str__(self) -> str:
        return "[" + ",\n ".join(shown(self._rows, str, "...")) + "]"

    def __repr__(self) -> str:
        return "Matrix(" + str(self).replace("\n", "\n       ") + ")"

    def _latex(self) -> str:
        def cells(row: Vector) -> str:
            return " & ".join(shown(row, _numbers.latex, r"\cdots"))

        rows = r" \\ ".join(shown(self._rows, cells, r"\vdots"))
        return rf"\left(\begin{{array}}{{{'r' * max(1, min(12, self.shape[1]))}}}{rows}" \
               r"\end{array}\right)"

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"
