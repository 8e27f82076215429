"""Markov decision problems and turn-based stochastic games."""

import numbers
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypedDict, Unpack

import numpy as np

from . import _arrays, _layouts, _native
from ._arrays import Indices, MatrixLike
from ._errors import Error, warn
from ._models import Model
from ._numbers import Floats, Value, check_floats, fraction, plain
from ._results import in_brief
from ._running import finish, refuse_unknown, switch
from ._vectors import Item

#: One state, several, or a mask of bools.
States = int | Iterable[int]


class MdpOptions(TypedDict, total=False):
    """The keywords that describe an MDP, beside P, R and the discount."""

    #: "pymdptoolbox" for P[a][s][t], or "quantecon" for P[s][a][t]. By default the shapes tell.
    layout: _layouts.Layout
    #: QuantEcon's pairs: row k of P and R[k] belong to this state and this action.
    s_indices: Sequence[int]
    a_indices: Sequence[int]
    #: R holds costs. Then +inf marks an action that is not allowed.
    minimize: bool
    #: The states in which an opponent chooses, which makes a game.
    opponent: States
    #: Rescales probabilities whose sum is within 1e-5 of 1.
    normalize: bool
    #: In place of a discount: the probability of reaching these states, without entering those.
    reach: States
    avoid: States
    #: Or the expected reward until these are reached.
    until: States


class Action(NamedTuple):
    """`transitions` lists each successor with its probability."""

    name: str
    reward: Fraction
    transitions: list[tuple[int, Fraction]]

    def __repr__(self) -> str:
        return "Action(name={}, reward={}, transitions={})".format(*map(in_brief, self))


class State(NamedTuple):
    """A state, with the actions that are allowed in it."""

    name: str
    opponent: bool
    actions: list[Action]


def _discount(discount: object, R: object, options: MdpOptions, floats: Floats) -> Fraction:
    if "reach" in options and "until" in options:
        raise Error("`until`: it is another question than `reach`; ask one")
    if "avoid" in options and "reach" not in options:
        raise Error("`avoid`: it needs `reach`")
    if R is None and "reach" not in options:
        raise TypeError("R: the rewards are needed, but for `reach`")
    has_target = "reach" in options or "until" in options
    if discount is None and not has_target:
        if isinstance(R, numbers.Real):
            raise TypeError("R: the second argument is the rewards; give a discount as discount=")
        raise TypeError("give discount=, which is 1 for the total reward, or reach= or until=")
    value = fraction(1 if discount is None else discount, floats, "`discount`")
    if has_target and value != 1:
        raise Error("`discount`: `reach` and `until` have none; leave it out")
    return value


def _table(P: Any, R: Any, options: MdpOptions, floats: Floats, rescaled: bool) -> _layouts.Table:
    in_pairs = "s_indices" in options or "a_indices" in options
    if options.get("layout") not in (None, "pymdptoolbox", "quantecon"):
        raise Error(f"`layout`: {options['layout']!r} is none of pymdptoolbox|quantecon")
    if isinstance(P, Mapping):
        if R is not None or in_pairs or "layout" in options:
            raise TypeError("P: Gymnasium's table holds the rewards and its own layout, so give "
                            "only it, as in solve_mdp(P, discount=0.9)")
        return _layouts.from_gymnasium(P, floats, rescaled)
    if in_pairs:
        return _layouts.from_pairs(P, R, options.get("s_indices"), options.get("a_indices"))
    return _layouts.from_matrices(P, R, options.get("layout"), 1 if options.get("minimize") else -1)


def _objective(table: _layouts.Table, options: Mapping[str, Any]) -> "_native.Objective | None":
    size = table.size - len(table.ended_in)

    def with_twins(name: str, label: str) -> tuple[list[int], str]:
        chosen = set(_arrays.subset(options.get(name, ()), name, size))
        twins = [size + k for k, state in enumerate(table.ended_in) if state in chosen]
        return sorted(chosen) + twins, label if name in options else ""

    for kind in ("reach", "until"):
        if kind in options:
            return kind, with_twins(kind, "target"), with_twins("avoid", "avoid")
    return None


class Mdp(Model[_native.Game]):
    """A Markov decision problem or a turn-based game, with the question that is asked of it.

    `P` and `R` come in one of these forms. A matrix may be dense or sparse.

    - As in pymdptoolbox: P[a][s][t], with R[s], R[s][a] or R[a][s][t].
    - As in QuantEcon: P[s][a][t] and R[s][a], which is −inf for an action that is not allowed. Or
      one row for each pair, with `s_indices` and `a_indices`.
    - Gymnasium's table ``env.unwrapped.P``, without `R`.

    With as many actions as states the first two have one shape, so `layout` must name the form.

    The discount 1 asks for the total reward. `MdpOptions` has the other keywords. Probabilities
    whose sum misses 1 by up to 1e-5 cause an `InputWarning`: they are used as written, but are
    rescaled where there is no discount.
    """

    #: The states that bear each label: those of its file, or "target" and "avoid".
    labels: Mapping[str, list[int]] = {}
    #: The user's number for each allowed action, and where those of each state start.
    _numbering: tuple[Indices, Indices] | None = None
    #: The states that were added after the user's.
    _twins = 0

    def __init__(self, P: MatrixLike, R: MatrixLike = None, discount: object = None, *,
                 floats: Floats = "shortest", **options: Unpack[MdpOptions]) -> None:
        refuse_unknown(options, MdpOptions.__annotations__)
        check_floats(floats)
        given: Any = {name: value for name, value in options.items() if value is not None}
        options = given
        minimize = switch(options.get("minimize", False), "`minimize`")
        normalize = switch(options.get("normalize", False), "`normalize`")
        rewards = P if R is None and isinstance(P, Mapping) else R
        gamma = _discount(discount, rewards, options, floats)
        table = _table(P, R, options, floats, normalize or gamma == 1)
        rows = table.allowed_rows(1 if minimize else -1)
        starts = _arrays.as_indices(np.searchsorted(table.states[rows], np.arange(table.size + 1)))
        self._numbering = table.actions[rows], starts
        self._twins = len(table.ended_in)
        objective = _objective(table, options)
        if objective is not None:
            self.labels = {label: states for states, label in objective[1:] if label}
        self._handle, warning = finish(_native.make_game(
            table.native(rows, starts, floats), gamma, minimize,
            _arrays.subset(options.get("opponent", ()), "opponent", table.size - self._twins),
            normalize, objective))
        if warning is not None:
            warn(warning)

    @property
    def discount(self) -> Fraction:
        """It is 1 under an objective."""
        return self._handle.discount()

    @property
    def minimize(self) -> bool:
        """Whether the rewards are costs."""
        return self._handle.minimize()

    @property
    def objective(self) -> str | None:
        """One of "reach", "until" and "total"; or None if every policy is discounted or ends."""
        objective = self._handle.objective()
        return None if objective is None else objective[0]

    @property
    def initial(self) -> int | None:
        """The state labelled init, if there is just one."""
        states = self.labels.get("init", [])
        return states[0] if len(states) == 1 else None

    def states(self) -> list[State]:
        """The whole model, as it was understood."""
        return [State(name, opponent, [Action(*action) for action in actions])
                for name, opponent, actions in self._handle.states()]

    def _actions_at(self, states: Any, positions: list[int]) -> list[int]:
        """The user's numbers for the actions at these positions among the allowed ones."""
        if self._numbering is None:
            return positions
        actions, starts = self._numbering
        return list(actions[starts[states] + _arrays.as_indices(positions)].tolist())

    def _positions_of(self, policy: list[int], name: str) -> list[int]:
        """The way back. A twin gets its only action."""
        if self._numbering is None:
            return policy
        actions, starts = self._numbering
        if len(policy) != len(starts) - 1 - self._twins:
            raise Error(f"{name}: it has {len(policy)} entries, but needs one for each state")
        positions = []
        for state, action in enumerate(policy):
            allowed = actions[starts[state]:starts[state + 1]].tolist()
            if action not in allowed:
                raise Error(f"{name}[{state}]: action {action} is not allowed in this state")
            positions.append(allowed.index(action))
        return positions + [0] * self._twins

    def _without_twins(self, by_state: Sequence[Item]) -> list[Item]:
        return list(by_state[:len(by_state) - self._twins])

    def _values_of_twins(self) -> list[Value]:
        """Each stays where it is for ever, so its value is known."""
        if self._twins == 0:
            return []
        kind, (target, _), _ = self._handle.objective() or ("total", ([], ""), None)
        size = len(self.blocks)
        arrived = [twin in target for twin in range(size - self._twins, size)]
        if kind == "until" and not all(arrived):
            raise Error("solution: with episodes that end short of `until`, check a policy instead")
        return [Fraction(kind == "reach" and there) for there in arrived]

    def __repr__(self) -> str:
        question = self.objective or f"discount {plain(self.discount)}"
        return f"<zform.Mdp: {len(self.blocks)} states, {sum(self.blocks)} actions, {question}>"
