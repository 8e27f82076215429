"""Problems of the kinds that users bring, at any size: models as DRN, matrices as Matrix Market."""

from collections import Counter
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path

Action = tuple[Fraction, Counter[int], int]  # the reward, and successors with weights over a total
Rows = list[Counter[int]]
STEPS = [(0, 1), (1, 0), (0, -1), (-1, 0)]


class Stream:
    """The generator of zform's random families, with the seed 1."""

    def __init__(self) -> None:
        self.state = 1

    def between(self, low: int, high: int) -> int:
        self.state = (self.state * 6364136223846793005 + 1442695040888963407) % 2**64
        return low + (self.state >> 33) % (high - low + 1)


def lake(n: int) -> Iterator[list[Action]]:
    """A slippery n × n grid with a hole in every tenth cell, and a reward for entering the last."""
    goal = n * n - 1
    stream = Stream()
    for state in range(n * n):
        if (stream.between(0, 9) == 0 and state > 0) or state == goal:
            yield [(Fraction(0), Counter([state]), 1)]
            continue
        row, column = divmod(state, n)
        ends = [state + down * n + right if 0 <= row + down < n and 0 <= column + right < n
                else state for down, right in STEPS]
        moves = [Counter(ends[(aim + slip) % 4] for slip in (-1, 0, 1)) for aim in range(4)]
        yield [(Fraction(move[goal], 3), move, 3) for move in moves]


def queue(n: int) -> Iterator[list[Action]]:
    """A queue with three rates of service, which pays for its length and for the rate."""
    for length in range(n):
        up, down = min(length + 1, n - 1), max(length - 1, 0)
        yield [(Fraction(-length - rate**2),
                Counter([up] * 3 + [down] * rate + [length] * (7 - rate)), 10)
               for rate in (2, 4, 6)]


def put(n: int) -> Rows:
    """One implicit time step of an American put on n prices."""
    return [Counter({j: x for j, x in ((s - 2, 5 * s - 9 * s * s), (s - 1, 2410 + 18 * s * s),
                                       (s, -5 * s - 9 * s * s)) if 0 <= j < n})
            for s in range(1, n + 1)]


def obstacle(n: int) -> Rows:
    """A membrane on an n × n grid: the Laplacian."""
    return [Counter({r * n + c: 4} | {(r + a) * n + c + b: -1 for a, b in STEPS
                                      if 0 <= r + a < n and 0 <= c + b < n})
            for r in range(n) for c in range(n)]


def plate(n: int) -> Rows:
    """A plate on that grid: the square of the Laplacian."""
    return product(obstacle(n), obstacle(n))


def product(left: Rows, right: Rows) -> Rows:
    rows: Rows = [Counter() for _ in left]
    for row, factors in zip(rows, left):
        for k, x in factors.items():
            row.update({j: x * y for j, y in right[k].items()})
    return rows


MODELS: dict[str, Callable[[int], Iterator[list[Action]]]] = {"lake": lake, "queue": queue}
MATRICES: dict[str, Callable[[int], Rows]] = {"put": put, "obstacle": obstacle, "plate": plate}


def write_model(path: Path, count: int, goal: int, states: Iterator[list[Action]]) -> None:
    with path.open("w") as out:
        out.write(f"// zform discount 0.99\n@type: MDP\n@reward_models\nreward\n"
                  f"@nr_states\n{count}\n@model\n")
        for state, actions in enumerate(states):
            out.write(f"state {state} [0]{' init' * (state == 0)}{' goal' * (state == goal)}\n")
            for number, (reward, weights, total) in enumerate(actions):
                out.write(f"\taction {number} [{reward}]\n")
                out.writelines(f"\t\t{t} : {weights[t]}/{total}\n" for t in sorted(weights))


def write_matrix(path: Path, rows: Rows) -> None:
    entries = [f"{i + 1} {j + 1} {x}\n" for i, row in enumerate(rows) for j, x in row.items()]
    path.write_text("%%MatrixMarket matrix coordinate integer general\n"
                    f"{len(rows)} {len(rows)} {len(entries)}\n" + "".join(entries))


def workload(folder: Path, name: str) -> Path:
    """The file of a name such as "lake 100", written unless it is there."""
    kind, size = name.split()[0], int(name.split()[1])
    path = folder / f"{kind}-{size}.{'drn' if kind in MODELS else 'mtx'}"
    if not path.exists():
        if kind in MODELS:
            count, goal = (size * size, size * size - 1) if kind == "lake" else (size, 0)
            write_model(path, count, goal, MODELS[kind](size))
        else:
            write_matrix(path, MATRICES[kind](size))
    return path
