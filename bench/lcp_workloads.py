"""LCPs of the kinds that users bring, at any size."""

from collections import Counter
from collections.abc import Callable
from pathlib import Path

from workloads import Rows, Stream, obstacle, plate, product, write_matrix

Lcp = tuple[Rows, list[int]]


def transposed(rows: Rows, width: int) -> Rows:
    columns: Rows = [Counter() for _ in range(width)]
    for i, row in enumerate(rows):
        for j, x in row.items():
            columns[j][i] = x
    return columns


def image(rows: Rows, x: list[int]) -> list[int]:
    return [sum(entry * x[j] for j, entry in row.items()) for row in rows]


def scattered(height: int, width: int, each: int, stream: Stream) -> Rows:
    """Up to so many entries in each row, of the sizes 1 to 9 and of either sign."""
    rows: Rows = [Counter() for _ in range(height)]
    for row in rows:
        for _ in range(each):
            j = stream.between(0, width - 1)
            row[j] = stream.between(1, 9) * (-1, 1)[stream.between(0, 1)]
    return rows


def feasible(rows: Rows, stream: Stream) -> Lcp:
    """Some z ≥ 0 has w ≥ 0, so with a semidefinite M there is a solution."""
    z = [stream.between(0, 3) for _ in rows]
    return rows, [stream.between(0, 40) - x for x in image(rows, z)]


def contact(n: int, stream: Stream) -> Lcp:
    """n contacts on n/2 degrees of freedom."""
    normals = scattered(n, n // 2, 6, stream)
    return feasible(product(normals, transposed(normals, n // 2)), stream)


def jammed(n: int, stream: Stream) -> Lcp:
    """The last contact is opposed to the first, and they overlap."""
    normals = scattered(n - 1, n // 2, 6, stream)
    normals.append(Counter({j: -x for j, x in normals[0].items()}))
    rows, q = feasible(product(normals, transposed(normals, n // 2)), stream)
    q[-1] = -q[0] - 1
    return rows, q


def qp(n: int, stream: Stream) -> Lcp:
    """The optimality conditions of a convex quadratic program with 2n/3 unknowns."""
    unknowns = 2 * n // 3
    factor = scattered(unknowns // 2, unknowns, 5, stream)
    limits = scattered(n - unknowns, unknowns, 5, stream)
    rows = product(transposed(factor, unknowns), factor)
    for row, column in zip(rows, transposed(limits, unknowns)):
        row.subtract({unknowns + i: x for i, x in column.items()})
    return feasible(rows + limits, stream)


def bimatrix(n: int, stream: Stream) -> Lcp:
    """A game in which each player has n strategies."""
    return [Counter({first + j: stream.between(1, 99) for j in range(n)})
            for first in [n] * n + [0] * n], [-1] * (2 * n)


def dominant(n: int, stream: Stream) -> Lcp:
    rows = scattered(n, n, 4, stream)
    for i, row in enumerate(rows):
        row[i] = sum(abs(x) for x in row.values()) + stream.between(1, 5)
    return rows, [stream.between(-99, 99) for _ in rows]


def nnls(n: int, stream: Stream) -> Lcp:
    """Least squares in n nonnegative unknowns, with 2n equations."""
    *columns, wanted = ([stream.between(-9, 9) for _ in range(2 * n)] for _ in range(n + 1))

    def dot(left: list[int], right: list[int]) -> int:
        return sum(x * y for x, y in zip(left, right))

    return ([Counter({j: dot(left, right) for j, right in enumerate(columns)}) for left in columns],
            [-dot(left, wanted) for left in columns])


def on_dome(surface: Callable[[int], Rows]) -> Callable[[int, Stream], Lcp]:
    def lcp(n: int, _stream: Stream) -> Lcp:
        rows = surface(n)
        return rows, image(rows, [n * n // 4 - (2 * (k // n) - n) ** 2 - (2 * (k % n) - n) ** 2
                                  for k in range(n * n)])

    return lcp


LCPS: dict[str, Callable[[int, Stream], Lcp]] = {
    "contact": contact, "jammed": jammed, "qp": qp, "bimatrix": bimatrix, "dominant": dominant,
    "nnls": nnls, "obstacle": on_dome(obstacle), "plate": on_dome(plate)}


def lcp_files(folder: Path, name: str) -> tuple[Path, Path]:
    """M and q for a name such as "contact 1000"."""
    kind, size = name.split()
    rows, q = LCPS[kind](int(size), Stream())
    matrix, vector = (folder / f"lcp-{kind}-{size}.{extension}" for extension in ("mtx", "q"))
    write_matrix(matrix, rows)
    vector.write_text("".join(f"{x}\n" for x in q))
    return matrix, vector
