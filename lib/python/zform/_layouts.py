"""The ways in which other packages hold an MDP, each brought to one table of actions."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from . import _arrays, _native
from ._arrays import Array, Indices, Rows, as_indices
from ._errors import Error
from ._numbers import Floats, fraction, infinity_of

Layout = Literal["pymdptoolbox", "quantecon"]


@dataclass
class Table:
    """One entry of `states`, `actions` and `rewards` for each row of the stacked `transitions`."""

    size: int
    transitions: list[Rows]
    states: Indices
    actions: Indices
    rewards: Array
    #: If there are any, they stand in place of `rewards`.
    transition_rewards: list[Rows] = field(default_factory=list)
    #: For each state that was added after the user's, the state in which the episode has ended.
    ended_in: list[int] = field(default_factory=list)

    def allowed_rows(self, forbidden: int) -> Indices:
        """Those whose reward is not the infinity of this sign, by state and then by action."""
        order = np.argsort(self.states * 2**31 + self.actions, kind="stable")
        return as_indices(order[~_is_infinite(self.rewards, forbidden)[order]])

    def native(self, rows: Indices, starts: Indices, floats: Floats) -> _native.Table:
        def place(k: int) -> str:
            return f"the reward of action {self.actions[rows[k]]} in state {self.states[rows[k]]}"

        def converted(matrices: list[Rows]) -> list[_native.CompressedRows]:
            return [matrix.native(floats, _arrays.BYTES_A_PROBABILITY) for matrix in matrices]

        return _native.Table(converted(self.transitions), starts, rows, self.actions[rows],
                             _arrays.native_numbers(self.rewards[rows], floats, place),
                             converted(self.transition_rewards))


def _is_infinite(rewards: Array, sign: int) -> Array:
    if rewards.dtype == object:
        marks = (infinity_of(reward) == sign for reward in rewards.flat)
        return np.fromiter(marks, dtype=bool).reshape(rewards.shape)
    if rewards.dtype.kind == "f":
        return np.asarray(rewards == sign * math.inf)
    return np.zeros(rewards.shape, dtype=bool)


def _is_stack(value: Any) -> bool:
    """Whether it lists matrices that are arrays already, dense or sparse."""
    if isinstance(value, np.ndarray):
        return value.dtype == object and value.ndim == 1 and any(map(np.ndim, value))
    return isinstance(value, Sequence) and any(getattr(part, "ndim", 0) == 2 for part in value)


def _stack(value: Any, name: str) -> list[Rows]:
    if not _is_stack(value):
        shape = value.shape if _arrays.is_sparse(value) else None
        value = value if shape else _arrays.dense(value, name)
        if shape or value.ndim != 3:
            raise Error(f"{name}: it has the shape {value.shape}, but needs one matrix for each "
                        "action; QuantEcon's pairs need `s_indices` and `a_indices`")
    matrices = [_arrays.rows(matrix, f"{name}[{k}]") for k, matrix in enumerate(value)]
    if not matrices or 0 in matrices[0].shape:
        raise Error(f"{name}: it is empty")
    for matrix in matrices:
        if matrix.shape != matrices[0].shape:
            raise Error(f"{matrix.name}: it has the shape {matrix.shape}, but {name}[0] has "
                        f"{matrices[0].shape}")
    return matrices


def _may_be_quantecons(P: Any, rewards: Array | None, forbidden: int) -> bool:
    """Only pymdptoolbox holds a list of matrices, but only QuantEcon marks a forbidden action."""
    if not _is_stack(P):
        return True
    return rewards is not None and bool(_is_infinite(rewards, forbidden).any())


def _layout_of(shape: tuple[int, int, int]) -> Layout:
    """For arguments that either package might hold."""
    outer, inner, size = shape
    if outer == inner == size > 1:
        raise Error(f"P: the shape {shape} is ambiguous, as there are as many actions as states; "
                    "give layout='pymdptoolbox' for P[a][s][t], or layout='quantecon' for "
                    "P[s][a][t]")
    return "quantecon" if outer == size != inner else "pymdptoolbox"


def from_matrices(P: Any, R: Any, layout: Layout | None, forbidden: int) -> Table:
    """P[a][s][t] as in pymdptoolbox, or P[s][a][t] as in QuantEcon."""
    transitions = _stack(P, "P")
    outer, (inner, size) = len(transitions), transitions[0].shape
    shape = (outer, inner, size)
    rewards = None if _is_stack(R) else _arrays.dense([0] * size if R is None else R, "R")
    # Rewards by state or by transition are pymdptoolbox's alone.
    by_pair = R is None or (rewards is not None and rewards.ndim == 2)
    if layout is None and by_pair and _may_be_quantecons(P, rewards, forbidden):
        layout = _layout_of(shape)
    by_action = layout != "quantecon"
    if size != (inner if by_action else outer):
        hint = "; for QuantEcon's P[s][a][t], give layout='quantecon'" if outer == size else ""
        raise Error(f"P: it has the shape {shape}, but needs "
                    f"{'(A, S, S)' if by_action else '(S, A, S)'}{hint}")

    first, second = np.repeat(np.arange(outer), inner), np.tile(np.arange(inner), outer)
    states, actions = map(as_indices, (second, first) if by_action else (first, second))
    table = Table(size, transitions, states, actions, np.zeros(len(states), dtype=np.int64))
    choices = outer if by_action else inner
    if rewards is None or rewards.ndim == 3:
        table.transition_rewards = _stack(R if rewards is None else rewards, "R")
        found: tuple[int, ...] = (len(table.transition_rewards), *table.transition_rewards[0].shape)
    else:
        found = rewards.shape
    if found not in (shape, (size,), (size, choices)):
        raise Error(f"R: it has the shape {found}, but needs {(size,)} by state, "
                    f"{(size, choices)} by state and action, or {shape} by transition")
    if rewards is not None and rewards.ndim < 3:
        table.rewards = rewards[states] if rewards.ndim == 1 else rewards[states, actions]
    return table


def from_pairs(P: Any, R: Any, s_indices: Any, a_indices: Any) -> Table:
    """QuantEcon's other form, in which each row of P is one pair of a state and an action."""
    transitions = _arrays.rows(P, "P")
    pairs, size = transitions.shape
    if pairs == 0 or size == 0:
        raise Error("P: it is empty")
    states = as_indices(_arrays.counts(s_indices, "s_indices", 0, size - 1))
    actions = as_indices(_arrays.counts(a_indices, "a_indices"))
    if len(states) != pairs or len(actions) != pairs:
        raise Error(f"P: it has {pairs} rows, so `s_indices` and `a_indices` need as many entries")
    if len(np.unique(states * 2**31 + actions)) != pairs:
        raise Error("`s_indices` and `a_indices`: a pair of a state and an action occurs twice")
    rewards = _arrays.flat([0] * pairs if R is None else R, "R", pairs)
    return Table(size, [transitions], states, actions, rewards)


def _numbered(items: Any, place: str) -> list[tuple[int, Any]]:
    if not isinstance(items, (Mapping, Sequence)):
        raise TypeError(f"{place}: a dict or a list is needed, not a {type(items).__name__}")
    pairs = items.items() if isinstance(items, Mapping) else enumerate(items)
    return sorted(((_arrays.count(key, f"a key of {place}"), value) for key, value in pairs),
                  key=lambda pair: pair[0])


def _outcomes(outcomes: Any, place: str, size: int, floats: Floats) -> list[tuple[Any, ...]]:
    checked: list[tuple[Any, ...]] = []
    for k, outcome in _numbered(outcomes, place):
        at = f"{place}[{k}]"
        if not isinstance(outcome, Sequence) or len(outcome) != 4:
            raise Error(f"{at}: it must be (probability, next state, reward, terminated)")
        chance, successor, reward, terminated = outcome
        checked.append((fraction(chance, floats, at), _arrays.count(successor, at, 0, size - 1),
                        fraction(reward, floats, at), bool(terminated)))
    return checked


def from_gymnasium(P: Mapping[Any, Any], floats: Floats, rescaled: bool) -> Table:
    """P[s][a] lists (probability, next state, reward, terminated).

    Nothing is earned after termination. Unless the table itself makes that state absorbing, the
    step therefore leads to an absorbing twin of it.
    """
    size = len(P)
    if size == 0 or [s for s, _ in _numbered(P, "P")] != list(range(size)):
        raise Error("P: its keys must be the states 0, 1, 2 and so on")
    pairs = [(s, a, _outcomes(outcomes, f"P[{s}][{a}]", size, floats))
             for s in range(size) for a, outcomes in _numbered(P[s], f"P[{s}]")]
    lively = {s for s, _, outcomes in pairs for _, t, reward, _ in outcomes if t != s or reward}
    ended_in = sorted({t for _, _, outcomes in pairs for _, t, _, end in outcomes if end} & lively)
    twin = {state: size + k for k, state in enumerate(ended_in)}
    pairs += [(s, 0, [(1, s, 0, False)]) for s in twin.values()]
    if not pairs:
        raise Error("P: it has no action")

    def expected_reward(outcomes: list[tuple[Any, ...]]) -> Any:
        expected = sum(chance * reward for chance, _, reward, _ in outcomes if reward)
        total = sum(outcome[0] for outcome in outcomes) if expected and rescaled else 0
        return expected / total if total else expected

    rows = [[(twin.get(t, t) if end else t, chance) for chance, t, _, end in outcomes]
            for _, _, outcomes in pairs]
    return Table(size + len(twin), [_arrays.rows_of_pairs("P", size + len(twin), rows)],
                 as_indices([s for s, _, _ in pairs]), as_indices([a for _, a, _ in pairs]),
                 np.array([expected_reward(outcomes) for _, _, outcomes in pairs], dtype=object),
                 ended_in=ended_in)
