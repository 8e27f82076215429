"""The options of a question, and the wait for its answer.

The library works on threads of its own, which never take the GIL. The caller's thread waits in
short steps, so that signal handlers and callbacks run there, as ordinary Python.
"""

import atexit
import math
import numbers
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypedDict, TypeVar

from . import _arrays, _native
from ._errors import Error
from ._numbers import Floats, check_floats, fraction

Answer = TypeVar("Answer")
Path = str | bytes | os.PathLike[str]

#: Seconds between two looks at signals and progress, and those that a stopped task has to end.
STEP = 0.05
GRACE = 2.0


class Progress(NamedTuple):
    """How far a long step has come. `total` is 0 if it is not known."""

    step: str
    done: int
    total: int


class Pivot(NamedTuple):
    """One exchange by a named rule, of indices among all columns. Lemke's own variable is None."""

    round: int
    entering: int | None
    leaving: int | None


class Options(TypedDict, total=False):
    """The keywords of every question. It ignores those that do not concern it."""

    #: How much the certificate holds. "compact" insists on an exact answer.
    proof: Literal["auto", "explicit", "compact", "bounds"]
    #: The relative width of bounds, by default 1e-6.
    tolerance: object
    #: Seconds, after which the result is undecided.
    time_limit: float | None
    #: By default 0, which means all cores.
    threads: int
    #: What a float among the arguments stands for.
    floats: Floats
    #: A pivoting rule to follow, its first basis, and Lemke's covering vector.
    rule: Literal["auto", "dantzig", "howard", "strategy", "least-index", "lemke"]
    start: Sequence[int]
    covering: _arrays.VectorLike
    #: How to test the P-property.
    method: Literal["auto", "enumerate"]
    #: A folder in which finished tasks are kept, so that a killed run can resume.
    checkpoint: Path
    #: By default True, which spares X where d follows without it.
    lean: bool
    #: Both are called on the caller's thread. What they raise ends the question.
    on_progress: Callable[[Progress], object] | None
    on_pivot: Callable[[Pivot], object] | None


def refuse_unknown(given: Mapping[str, object], known: Mapping[str, object]) -> None:
    for name in given.keys() - known.keys():
        raise TypeError(f"there is no option `{name}`; there are {', '.join(known)}")


def text(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name}: a str is needed, not a {type(value).__name__}")
    return value.encode(errors="replace").decode()


def switch(value: Any, name: str) -> bool:
    if value not in (True, False):
        raise TypeError(f"{name}: True or False is needed, not a {type(value).__name__}")
    return bool(value)


def path_of(path: Path, name: str = "path") -> bytes:
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise TypeError(f"{name}: the name of a file is needed, not a {type(path).__name__}")
    if b"\0" in os.fsencode(path) or not os.fsencode(path):
        raise Error(f"{name}: the name of a file must not be empty, nor hold a null byte")
    return os.fsencode(path)


def floats_of(options: Options) -> Floats:
    check_floats(options.get("floats", "shortest"))
    return options.get("floats", "shortest")


def native_options(options: Options) -> _native.Options:
    refuse_unknown(options, Options.__annotations__)
    limit: Any = options.get("time_limit")
    if limit is not None and not isinstance(limit, numbers.Real):
        raise TypeError(f"`time_limit`: seconds are needed, not a {type(limit).__name__}")
    folder = options.get("checkpoint")
    for name in ("on_progress", "on_pivot"):
        if options.get(name) is not None and not callable(options.get(name)):
            raise TypeError(f"`{name}`: a function is needed")
    return _native.Options(
        threads=_arrays.count(options.get("threads", 0), "`threads`", 0, 1024),
        proof=text(options.get("proof", "auto"), "`proof`"),
        tolerance=fraction(options.get("tolerance", "1e-6"), place="`tolerance`"),
        time_limit=None if limit is None or limit == math.inf else float(limit),
        rule=text(options.get("rule", "auto"), "`rule`"),
        start=_arrays.counts(options.get("start", ()), "start"),
        covering=_arrays.fractions(options.get("covering", ()), "covering", floats_of(options)),
        method=text(options.get("method", "auto"), "`method`"),
        checkpoint=b"" if folder is None else path_of(folder, "`checkpoint`"),
        lean=switch(options.get("lean", True), "`lean`"),
        trace=options.get("on_pivot") is not None)


_under_way: set["_native.Task[Any]"] = set()


def finish(task: "_native.Task[Answer]", options: Options | None = None) -> Answer:
    """Waits for a task. One that cannot stop in time, as a reader cannot, is left to end alone."""
    on_progress = (options or {}).get("on_progress")
    on_pivot = (options or {}).get("on_pivot")
    _under_way.add(task)
    try:
        ended = False
        while not ended:
            ended = task.wait(STEP)
            progress, pivots = task.news()
            if on_pivot is not None:
                for pivot in pivots:
                    on_pivot(Pivot(*pivot))
            if on_progress is not None and progress is not None:
                on_progress(Progress(*progress))
    except BaseException:
        task.stop()
        task.wait(GRACE)
        raise
    finally:
        _under_way.discard(task)
    return task.result()


@atexit.register
def _stop_all() -> None:
    """A daemon thread may still be waiting, and its task must not outlive the libraries."""
    for task in _under_way.copy():
        task.stop()
        task.wait(GRACE)


os.register_at_fork(after_in_child=_under_way.clear)
