"""Block matrices and LCPs, held exactly. `_mdp` has the third kind of model."""

from collections.abc import Iterable, Sequence
from typing import Any, Generic, Self, TypeVar

from . import _arrays, _native
from ._arrays import MatrixLike, VectorLike
from ._errors import Error
from ._numbers import Floats
from ._running import finish
from ._vectors import Matrix, Vector

Handle = TypeVar("Handle", _native.Problem, _native.Lcp, _native.Game)
#: The size of each block, or one size for all.
Blocks = int | Sequence[int] | None


class Model(Generic[Handle]):
    """A copy of the user's data, which never changes."""

    _handle: Handle

    @classmethod
    def _of(cls, handle: Handle) -> Self:
        model = cls.__new__(cls)
        model._handle = handle
        return model

    @property
    def blocks(self) -> list[int]:
        """The size of each block; for an MDP, the number of actions of each state."""
        return self._handle.blocks()

    def __eq__(self, other: Any) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return bool(self._handle.__getstate__() == other._handle.__getstate__())


def _sizes(blocks: Blocks, number: int, total: int, matrix: _arrays.Rows) -> list[int]:
    sizes = (_arrays.counts(blocks, "blocks", 1) if isinstance(blocks, Iterable)
             else [_arrays.count(blocks, "blocks", 1)])
    if len(sizes) == 1 and sizes[0] * number == total:
        return sizes * number
    if len(sizes) != number or sum(sizes) != total:
        raise Error(f"blocks: {matrix.name} has the shape {matrix.shape}, so it needs {number} "
                    f"blocks whose sizes add up to {total}")
    return sizes


def _nonempty_rows(matrix: MatrixLike, name: str) -> _arrays.Rows:
    rows = _arrays.rows(matrix, name)
    if 0 in rows.shape:
        raise Error(f"{name}: it is empty")
    return rows


class Problem(Model[_native.Problem]):
    """A matrix whose columns fall into one block for each row, and perhaps a cost for each column.

    Without `blocks`, `A` is a square M, which stands for (I, M): block j is e_j beside column j.
    With costs c, `solve` finds the v for which c − vᵀA has a zero in each block, and is ≥ 0, but
    ≤ 0 in the blocks that `reversed` lists.
    """

    def __init__(self, A: MatrixLike, blocks: Blocks = None, costs: VectorLike = None,
                 reversed: Iterable[int] = (), *, floats: Floats = "shortest") -> None:
        rows = _nonempty_rows(A, "A")
        height, width = rows.shape
        if blocks is None and height != width:
            raise Error(f"A: it has the shape {rows.shape}, so it is not square; give its `blocks`")
        if height > width:
            raise Error("A: it has more rows than columns; for the matrix of a vertical LCP, give "
                        "Lcp(N, q, blocks)")
        matrix = rows.native(floats)
        sizes = [] if blocks is None else _sizes(blocks, height, width, rows)
        length = 0 if costs is None else sum(sizes) or 2 * width
        marked = set(_arrays.subset(reversed, "reversed", height))
        self._handle = finish(_native.make_problem(
            matrix, sizes, _arrays.numbers(() if costs is None else costs, "costs", floats, length),
            [j in marked for j in range(height if marked else 0)]))

    @property
    def A(self) -> Matrix:
        """The block matrix. For a square M it is (I, M), with the two interleaved."""
        return self._handle.matrix()

    @property
    def costs(self) -> Vector | None:
        """One for each column, if there are any."""
        return Vector(self._handle.costs) or None

    @property
    def reversed(self) -> list[int]:
        """The blocks in which the opponent chooses."""
        return [j for j, mark in enumerate(self._handle.reversed) if mark]

    def __repr__(self) -> str:
        return f"<zform.Problem: A is {len(self.blocks)} × {sum(self.blocks)}>"


class Lcp(Model[_native.Lcp]):
    """The linear complementarity problem w = q + Mz, z ≥ 0, w ≥ 0, zᵀw = 0.

    With `blocks` it is a vertical LCP: the rows of a tall M fall into one block for each column,
    and either z_j or an entry of block j of w is 0.
    """

    def __init__(self, M: MatrixLike, q: VectorLike, blocks: Blocks = None, *,
                 floats: Floats = "shortest") -> None:
        rows = _nonempty_rows(M, "M")
        height, width = rows.shape
        if blocks is None and height != width:
            raise Error(f"M: it has the shape {rows.shape}, but must be square; a vertical LCP "
                        "needs its `blocks`")
        self._handle = finish(_native.make_lcp(
            rows.native(floats), _sizes(1 if blocks is None else blocks, width, height, rows),
            _arrays.numbers(q, "q", floats, height)))

    @property
    def M(self) -> Matrix:
        """The matrix, as it was understood."""
        return self._handle.matrix()

    @property
    def q(self) -> Vector:
        """Likewise."""
        return Vector(self._handle.q)

    def __repr__(self) -> str:
        return f"<zform.Lcp: M is {sum(self.blocks)} × {len(self.blocks)}>"
