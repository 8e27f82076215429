"""Solving a model, and checking someone else's solution. `Options` lists the keywords."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Unpack, overload

from . import _arrays, _native
from ._arrays import MatrixLike, VectorLike
from ._errors import Error
from ._mdp import Mdp, MdpOptions
from ._models import Blocks, Lcp, Problem
from ._numbers import Value, extended
from ._running import Options, finish, floats_of, native_options, refuse_unknown, switch
from ._solution_results import CheckResult, LcpResult, MdpResult, SolveResult
from ._vectors import Vector


class SolveMdpOptions(Options, MdpOptions, total=False):
    """The keywords of `solve_mdp`."""


def solve_lcp(M: MatrixLike, q: VectorLike = None, blocks: Blocks = None, *, all: bool = False,
              n_step: bool = False, **options: Unpack[Options]) -> LcpResult:
    """Finds z ≥ 0 with w = q + Mz ≥ 0 and zᵀw = 0, or proves that there is none.

    The first three arguments are those of `Lcp`, or `M` is one. `all` asks for every solution, and
    `n_step` pivots along an n-step vector. Unless M is a P-matrix, semidefinite or a two-player
    game, the search may take exponential time; `time_limit` bounds it.
    """
    if isinstance(M, (Problem, Mdp)):
        raise TypeError(f"M: a {type(M).__name__} is no LCP; call solve, or read it with its q")
    if isinstance(M, Lcp) and (q is not None or blocks is not None or "floats" in options):
        raise TypeError("M: an Lcp has its own `q`, `blocks` and `floats`")
    if not isinstance(M, Lcp) and q is None:
        raise TypeError("q: it is needed beside M")
    if switch(all, "`all`") & switch(n_step, "`n_step`"):
        raise Error("`n_step`: it finds one solution; leave out `all`")
    lcp = M if isinstance(M, Lcp) else Lcp(M, q, blocks, floats=floats_of(options))
    task = _native.solve_lcp(lcp._handle, bool(all), bool(n_step), native_options(options))
    return finish(task, options)


def _own_values(values: Vector | None, mdp: Mdp) -> Vector | None:
    return Vector(mdp._without_twins(values)) if values is not None and mdp._twins else values


def _question_about(mdp: Mdp, options: Options) -> _native.Options:
    if "start" not in options:
        return native_options(options)
    translated = options.copy()
    translated["start"] = mdp._positions_of(_arrays.counts(options["start"], "start"), "start")
    return native_options(translated)


def solve_mdp(P: MatrixLike, R: MatrixLike = None, discount: object = None,
              **options: Unpack[SolveMdpOptions]) -> MdpResult:
    """The optimal values and an optimal policy of an MDP or a turn-based game.

    The arguments are those of `Mdp`: by default P[a][s][t] and R[s][a]. Or `P` is an `Mdp`. Where
    the exact values would be huge, the result has proven bounds instead; ``proof="compact"``
    insists on them.
    """
    refuse_unknown(options, SolveMdpOptions.__annotations__)
    question: Any = dict(options)
    model = {name: question.pop(name) for name in MdpOptions.__annotations__ if name in question}
    if isinstance(P, (Problem, Lcp)):
        raise TypeError(f"P: a {type(P).__name__} is no MDP; call solve")
    described = R is not None or discount is not None or model or "floats" in options
    if isinstance(P, Mdp) and described:
        raise TypeError("an Mdp has its own rewards, discount, sense, objective and `floats`; give "
                        "them to Mdp or to read")
    mdp = P if isinstance(P, Mdp) else Mdp(P, R, discount, floats=floats_of(question), **model)
    result = finish(_native.solve_mdp(mdp._handle, _question_about(mdp, question)), question)
    if mdp._numbering is None or result.policy is None:
        return result
    policy = mdp._actions_at(slice(-1), result.policy)
    return replace(result, policy=mdp._without_twins(policy), actions=None,
                   values=_own_values(result.values, mdp),
                   lower=_own_values(result.lower, mdp), upper=_own_values(result.upper, mdp))


@overload
def solve(model: Lcp, *, all: bool = ..., n_step: bool = ...,
          **options: Unpack[Options]) -> LcpResult: ...


@overload
def solve(model: Mdp, **options: Unpack[Options]) -> MdpResult: ...


@overload
def solve(model: Problem, *, n_step: bool = ..., **options: Unpack[Options]) -> SolveResult: ...


def solve(model: Lcp | Mdp | Problem, **options: Any) -> LcpResult | MdpResult | SolveResult:
    """Solves a model, such as `read` gives: an `Lcp`, an `Mdp`, or a `Problem` with costs."""
    if isinstance(model, Lcp):
        return solve_lcp(model, **options)
    if isinstance(model, Mdp):
        return solve_mdp(model, **options)
    if not isinstance(model, Problem):
        raise TypeError("model: an Lcp, an Mdp or a Problem is needed; solve_lcp and solve_mdp "
                        "take arrays")
    n_step = switch(options.pop("n_step", False), "`n_step`")
    question: Any = options
    return finish(_native.solve(model._handle, n_step, native_options(question)), question)


def _claimed_values(solution: VectorLike, options: Options) -> list[Value]:
    return [extended(entry, floats_of(options), f"solution[{k}]")
            for k, entry in enumerate(_arrays.flat(solution, "solution"))]


def check(model: Lcp | Mdp | Problem, solution: VectorLike = None, *,
          policy: Sequence[int] | None = None, **options: Unpack[Options]) -> CheckResult:
    """Certifies a claimed solution or policy, or says what fails, and by how much.

    The solution is z for an `Lcp`, the values for an `Mdp`, and v for a `Problem`. It is taken
    exactly as given, so a rounded one is wrong. The result then has the `corrected` one, or the
    `reason` why not. Its certificate proves the true solution; only `correct` judges the claim.
    """
    if not isinstance(model, (Lcp, Mdp, Problem)):
        raise TypeError("model: an Lcp, an Mdp or a Problem is needed, such as Lcp(M, q)")
    if (solution is None) == (policy is None):
        raise TypeError("give either a `solution` or a `policy`")
    values = None if solution is None else _claimed_values(solution, options)
    positions = [] if policy is None else _arrays.counts(policy, "policy")
    if isinstance(model, Mdp) and values is not None:
        values += model._values_of_twins()
    elif isinstance(model, Mdp):
        positions = model._positions_of(positions, "policy")
    task = _native.check(model._handle, values, positions, native_options(options))
    result = finish(task, options)
    if not isinstance(model, Mdp):
        return result
    actions = model._actions_at([wrong.block for wrong in result.violations],
                                [wrong.position for wrong in result.violations])
    violations = [replace(wrong, position=a) for wrong, a in zip(result.violations, actions)]
    return replace(result, violations=violations, corrected=_own_values(result.corrected, model))
