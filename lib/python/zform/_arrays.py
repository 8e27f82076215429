"""From lists, NumPy's arrays and SciPy's sparse matrices to the plain arrays of the native module.

Nothing here rounds. In particular NumPy never chooses a common type for the entries of a list, and
SciPy never adds up repeated entries. Each function takes the argument's name, for its errors.
"""

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._errors import Error
from ._numbers import Floats, fraction, is_masked
from ._vectors import Matrix, Vector

#: Nested lists, an array, a sparse matrix, or a matrix of SymPy's or of ours.
MatrixLike = Any
VectorLike = Any
Array = NDArray[Any]
Indices = NDArray[np.int64]

#: What a number takes on its way into the library, with its index and its copies.
BYTES_A_FRACTION = 400
BYTES_A_PROBABILITY = 64


def is_sparse(value: object) -> bool:
    return hasattr(value, "tocoo") and hasattr(value, "nnz")


def _is_nested(value: object) -> bool:
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    return isinstance(value, Sequence) and not isinstance(value, (str, bytes, bytearray))


def _as_array(value: Any, name: str) -> Any:
    """An array for what is one in another guise; else the value itself."""
    if is_masked(value):
        raise Error(f"{name}: some entries are masked; fill them first")
    if is_sparse(value):
        _native.require_memory(8.0 * np.prod(value.shape, dtype=float), name)
        merged = value.tocoo(copy=True)
        stored = merged.nnz
        merged.sum_duplicates()
        if merged.nnz != stored:
            raise Error(f"{name}: some of its entries are stored twice; give it as a dense array")
        return value.toarray()
    if isinstance(value, (Vector, Matrix)):
        return value.tolist()
    if hasattr(value, "iloc") and value.ndim == 2 and len(set(value.dtypes)) > 1:
        # A DataFrame of pandas would bring its columns to one type.
        return list(zip(*(column.to_numpy() for _, column in value.items())))
    if hasattr(value, "__array__") and not isinstance(value, np.generic):
        return np.asarray(value)
    return value


def _flatten(value: Any, shape: tuple[int, ...], place: str, entries: list[Any]) -> None:
    if type(value) is not list:
        value = _as_array(value, place)
    if not _is_nested(value) or len(value) != shape[0]:
        found = f"it has {len(value)} entries" if _is_nested(value) else "it is no list"
        raise Error(f"{place}: {found}, but the first of its kind has {shape[0]} entries")
    if len(shape) == 1:
        entries.extend(value)
    else:
        for i, part in enumerate(value):
            _flatten(part, shape[1:], f"{place}[{i}]", entries)


def dense(value: Any, name: str) -> Array:
    """An array of the same entries, which are not yet checked."""
    value = _as_array(value, name)
    if isinstance(value, np.ndarray):
        _native.require_memory(2.0 * value.size, name)
        return value
    if not _is_nested(value):
        raise TypeError(f"{name}: a list or an array is needed, not a {type(value).__name__}")
    shape: list[int] = []
    first = value
    while _is_nested(first) and len(shape) < 4:
        shape.append(len(first))
        first = _as_array(first[0], name) if len(first) else None
    _native.require_memory(16.0 * np.prod(shape, dtype=float), name)
    entries: list[Any] = []
    _flatten(value, tuple(shape), name, entries)
    kinds = set(map(type, entries))
    if kinds in ({float}, {np.float64}, {np.float32}, {np.int64}):
        return np.array(entries).reshape(shape)
    return np.fromiter(entries, dtype=object, count=len(entries)).reshape(shape)


def _plain_entries(entries: Array, floats: Floats, place: Callable[[int], str]) -> Array:
    """Finite entries as float64, float32 or int64, or as objects that are ints and Fractions."""
    kind, size = entries.dtype.kind, entries.dtype.itemsize
    if kind == "c" and not entries.imag.any():
        return _plain_entries(entries.real, floats, place)
    if kind in "bi" or (kind == "u" and size < 8):
        return np.ascontiguousarray(entries, dtype=np.int64)
    if kind == "f" and size in (4, 8) and np.isfinite(entries).all():
        return np.ascontiguousarray(entries, dtype=f"f{size}")
    exact = np.empty(len(entries), dtype=object)
    for k, entry in enumerate(entries):
        if type(entry) is int or (type(entry) is float and entry - entry == 0):
            exact[k] = entry
            continue
        try:
            exact[k] = fraction(entry, floats)
        except (Error, TypeError):
            fraction(entry, floats, place(k))  # Fails again, and now says where.
    return exact


def native_numbers(entries: Array, floats: Floats, place: Callable[[int], str]) -> _native.Numbers:
    plain = _plain_entries(entries, floats, place)
    return _native.Numbers(plain.tolist() if plain.dtype == object else plain, floats)


def flat(value: VectorLike, name: str, length: int | None = None) -> Array:
    """The entries of a list, a row or a column."""
    entries = dense(value, name)
    if entries.ndim != 1 and not (entries.ndim == 2 and 1 in entries.shape):
        raise Error(f"{name}: it has the shape {entries.shape}, but a vector is needed")
    if length is not None and entries.size != length:
        raise Error(f"{name}: it has {entries.size} entries, but needs {length}")
    return entries.reshape(-1)


def numbers(value: VectorLike, name: str, floats: Floats,
            length: int | None = None) -> _native.Numbers:
    return native_numbers(flat(value, name, length), floats, lambda k: f"{name}[{k}]")


def fractions(value: VectorLike, name: str, floats: Floats) -> list[Fraction]:
    return numbers(value, name, floats).all()


def count(value: Any, name: str, least: int = 0, most: int = 2**31 - 1) -> int:
    """A whole number in a range."""
    is_whole = hasattr(value, "__index__") and getattr(value, "ndim", 0) == 0
    if isinstance(value, (bool, np.bool_)) or not is_whole:
        raise TypeError(f"{name}: an integer is needed, not a {type(value).__name__}")
    if not least <= operator.index(value) <= most:
        raise Error(f"{name}: it must lie between {least} and {most}")
    return operator.index(value)


def counts(values: Any, name: str, least: int = 0, most: int = 2**31 - 1) -> list[int]:
    if not isinstance(values, Iterable) or isinstance(values, (str, bytes, Mapping)):
        raise TypeError(f"{name}: a list of integers is needed, not a {type(values).__name__}")
    return [count(value, f"{name}[{k}]", least, most) for k, value in enumerate(values)]


def subset(value: Any, name: str, size: int) -> list[int]:
    """The rising indices below `size`, from one of them, several, or a mask of bools."""
    if not isinstance(value, Iterable):
        return [count(value, name, 0, size - 1)]
    items = value if isinstance(value, (str, bytes, Mapping)) else list(value)
    if items and all(isinstance(item, (bool, np.bool_)) for item in items):
        if len(items) != size:
            raise Error(f"{name}: this mask has {len(items)} entries, but needs {size}")
        return [i for i, item in enumerate(items) if item]
    chosen = set(counts(items, name, 0, size - 1))
    if len(items) == size > 1 and chosen <= {0, 1} and not isinstance(value, (Set, range)):
        raise Error(f"{name}: these 0s and 1s could be indices or a mask; give a set, or bools")
    return sorted(chosen)


@dataclass(frozen=True)
class Rows:
    """A matrix in compressed rows. A row's entries come in any order, and repeats add up."""

    name: str
    shape: tuple[int, int]
    starts: Indices
    columns: Indices
    entries: Array

    def native(self, floats: Floats, bytes_each: int = BYTES_A_FRACTION) -> _native.CompressedRows:
        def place(k: int) -> str:
            return f"{self.name}[{np.searchsorted(self.starts, k, 'right') - 1}, {self.columns[k]}]"

        _native.require_memory(float(bytes_each * (len(self.entries) + sum(self.shape))), self.name)
        return _native.CompressedRows(self.shape[1], self.starts, self.columns,
                                      native_numbers(self.entries, floats, place))


def as_indices(values: Any) -> Indices:
    return np.ascontiguousarray(values, dtype=np.int64)


def _starts(lengths: Any) -> Indices:
    return as_indices(np.concatenate([[0], np.cumsum(lengths)]))


def _sparse_rows(matrix: Any, name: str) -> Rows:
    if len(matrix.shape) != 2:
        raise Error(f"{name}: it has the shape {matrix.shape}, but a matrix is needed")
    height, width = map(int, matrix.shape)
    _native.require_memory(40.0 * (height + matrix.nnz), name)
    if matrix.format == "csr":
        starts, used = as_indices(matrix.indptr), matrix.indptr[-1]
        columns, entries = matrix.indices[:used], matrix.data[:used]
    else:
        triplets = matrix.tocoo()
        order = np.argsort(triplets.row, kind="stable")
        starts = _starts(np.bincount(triplets.row, minlength=height))
        columns, entries = triplets.col[order], triplets.data[order]
    # SciPy checks neither of these when it is handed ready arrays.
    if (np.diff(starts) < 0).any() or ((columns < 0) | (columns >= width)).any():
        raise Error(f"{name}: the indices of this sparse matrix do not fit its shape")
    return Rows(name, (height, width), starts, as_indices(columns), entries)


def rows_of_pairs(name: str, width: int, rows: Sequence[Sequence[tuple[int, Any]]]) -> Rows:
    """From the columns and values of each row."""
    entries = np.fromiter((value for row in rows for _, value in row), dtype=object)
    return Rows(name, (len(rows), width), _starts([len(row) for row in rows]),
                as_indices([j for row in rows for j, _ in row]), entries)


def rows(matrix: MatrixLike, name: str) -> Rows:
    if is_sparse(matrix):
        return _sparse_rows(matrix, name)
    if isinstance(matrix, Matrix):
        return rows_of_pairs(name, matrix.shape[1], [row.nonzeros() for row in matrix])
    array = dense(matrix, name)
    if array.ndim != 2:
        raise Error(f"{name}: it has the shape {array.shape}, but a matrix is needed")
    # An object may be no number at all, so only a plain 0 is dropped unseen.
    if array.dtype.kind in "biufc":
        kept = array != 0
    else:
        marks = (type(entry) not in (int, float, Fraction) or entry != 0 for entry in array.flat)
        kept = np.fromiter(marks, dtype=bool).reshape(array.shape)
    _native.require_memory(40.0 * np.count_nonzero(kept), name)
    return Rows(name, (array.shape[0], array.shape[1]), _starts(kept.sum(axis=1)),
                as_indices(np.nonzero(kept)[1]), array[kept])
