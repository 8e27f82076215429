"""Models from files, into files, and from the named families."""

import os
from collections.abc import Iterable, Sequence
from typing import Any, Literal, TypedDict, Unpack

from . import _arrays, _native
from ._arrays import VectorLike
from ._errors import warn
from ._mdp import Mdp
from ._models import Blocks, Lcp, Problem
from ._numbers import fraction
from ._running import Path, finish, path_of, refuse_unknown, switch, text


class ReadOptions(TypedDict, total=False):
    """The keywords of `read`, after the command's flags. One that does not apply is an error."""

    format: str
    blocks: Blocks
    transpose: bool
    leontief: bool
    decimal: Literal["auto", "point", "comma"]
    #: Each of these three is a file, or the entries themselves.
    q: Path | VectorLike
    costs: Path | VectorLike
    demand: Path | VectorLike

    discount: object
    #: Expressions of labels, such as "goal & !failed".
    reach: str
    avoid: str
    until: str
    labels: Path
    state_rewards: Path
    transition_rewards: Path
    reward_model: str
    #: For a question about the matrix alone: of several reward models, take the first.
    any_rewards: bool
    minimize: bool
    max_players: Sequence[int]
    normalize: bool
    fix_deadlocks: bool


def _setting(name: str, value: Any) -> tuple[str, object]:
    place = f"`{name}`"
    if name in ("q", "costs", "demand") and not isinstance(value, (str, bytes, os.PathLike)):
        return f"{name}_entries", _arrays.fractions(value, name, "shortest")
    if name in ("q", "costs", "demand", "labels", "state_rewards", "transition_rewards"):
        return name, path_of(value, place)
    if name in ("blocks", "max_players"):
        return name, _arrays.counts(value if isinstance(value, Iterable) else [value], name)
    if name == "discount":
        return name, fraction(value, place=place)
    if ReadOptions.__annotations__[name] is bool:
        return name, switch(value, place)
    return name, text(value, place)


def read(path: Path, **options: Unpack[ReadOptions]) -> Any:
    """Reads a file in any format that the command reads, gzipped or not, and exactly.

    It gives an `Mdp` for an MDP or a game, an `Lcp` for a matrix with its q, and otherwise a
    `Problem`. Every question takes these. The keywords are the command's flags for reading, as in
    ``read("robot.tra", reach="goal")`` or ``read("m.mtx", q=[-1, 2])``.
    """
    refuse_unknown(options, ReadOptions.__annotations__)
    settings = dict(_setting(name, value) for name, value in options.items() if value is not None)
    handle, labels, warnings = finish(_native.read(path_of(path), settings))
    for warning in warnings:
        warn(warning)
    if isinstance(handle, _native.Problem):
        return Problem._of(handle)
    if isinstance(handle, _native.Lcp):
        return Lcp._of(handle)
    mdp = Mdp._of(handle)
    mdp.labels = labels
    return mdp


def write(model: Problem | Lcp | Mdp, path: Path, format: str | None = None) -> None:
    """Writes a model, whole or not at all. Without `format`, the extension tells it.

    The formats are "blk" and "mtx"; for an MDP also "cassandra", "pomdp" and "drn"; "lp" and "mps"
    for LP(A); and "vipr" for its optimum. An `Lcp` is written as the problem whose solution is −z.
    That, rounding, and an objective that the file cannot hold each cause an `InputWarning`.
    """
    if not isinstance(model, (Problem, Lcp, Mdp)):
        raise TypeError("model: a Problem, an Lcp or an Mdp is needed")
    extension = os.path.splitext(os.fsdecode(path_of(path)).lower().removesuffix(".gz"))[1]
    name = text(format or extension[1:] or "blk", "`format`")
    labels = dict(model.labels) if isinstance(model, Mdp) else {}
    for warning in finish(_native.write(model._handle, path_of(path), name, labels)):
        warn(warning)


def generate(family: str, order: int, actions: int = 2, seed: int = 1) -> Problem:
    """A member of a named family, with its costs, as `zform generate` writes it."""
    return Problem._of(finish(_native.generate(
        text(family, "family"), _arrays.count(order, "order", 1),
        _arrays.count(actions, "actions", 1), _arrays.count(seed, "seed", 0, 2**64 - 1))))
