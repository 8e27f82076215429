"""Seeded property tests against brute force."""

import math
import random
from fractions import Fraction as F

import numpy as np
import pytest
import scipy.sparse

import brute_force
import zform


def test_lcps_agree_with_brute_force():
    rng, counts = random.Random(1), set()
    for _ in range(brute_force.cases(400)):
        n = rng.randint(1, 4)
        M = [[F(rng.randint(-20, 30), 10) for _ in range(n)] for _ in range(n)]
        q = [F(rng.randint(-4, 4), 2) for _ in range(n)]
        minors, expected = brute_force.principal_minors(M), brute_force.lcp_solutions(M, q)
        assert zform.ptest(M).p_property is (min(minors) > 0)
        assert zform.in_class(M, "p0").in_class is (min(minors) >= 0)
        one = zform.solve_lcp(np.array(M, dtype=float), q)
        assert zform.verify(one.certificate)
        if one:
            assert brute_force.solves(M, q, one.z) and one.w == brute_force.w_of(M, q, one.z)
            assert zform.check(zform.Lcp(M, q), one.z)
        else:
            assert (one.ending, one.z, expected) == ("no-solution", None, []) and one.reason
        if 0 not in minors:
            assert zform.solve_lcp(M, q, all=True).solutions == expected
            counts.add(min(len(expected), 2))
    assert counts == {0, 1, 2}


def random_mdp(rng):
    states, actions = rng.randint(1, 4), rng.randint(1, 3)

    def distribution():
        steps = [rng.randrange(states) for _ in range(5)]
        return [F(steps.count(t), 5) for t in range(states)]

    P = [[distribution() for _ in range(states)] for _ in range(actions)]
    return P, [[[F(rng.randint(-9, 9), 10) for _ in row] for row in matrix] for matrix in P]


def test_every_layout_of_an_mdp_agrees_with_brute_force():
    rng, discount = random.Random(2), F(9, 10)
    for _ in range(brute_force.cases(100)):
        P, moves = random_mdp(rng)
        states, actions = range(len(P[0])), range(len(P))
        R = [[sum(p * r for p, r in zip(P[a][s], moves[a][s])) for a in actions] for s in states]
        dense = np.array(P, dtype=float)
        sparse = [scipy.sparse.csr_matrix(matrix) for matrix in dense]
        table = {s: {a: [(float(P[a][s][t]), t, float(moves[a][s][t]), False) for t in states]
                     for a in actions} for s in states}
        expected = brute_force.mdp_values(P, R, discount)
        holdings = [(list(dense), R), (dense, np.array(moves, dtype=float)), (sparse, R),
                    (table, None), (np.fromiter(sparse, object), np.array(R)),
                    (sparse, [scipy.sparse.coo_matrix(np.array(m, float)) for m in moves])]
        if len(states) != len(actions):
            holdings += [(P, R), (dense.transpose(1, 0, 2), R)]
        for arguments in holdings:
            result = zform.solve_mdp(*arguments, discount=0.9)
            assert result.values == expected
            assert brute_force.policy_values(P, R, discount, result.policy) == expected
        assert zform.verify(result)

        least = brute_force.mdp_values(P, R, discount, min)
        assert zform.solve_mdp(P, moves, discount, minimize=True).values == least
        assert zform.solve_mdp(P, moves, discount, opponent=states).values == least
        by_state = brute_force.mdp_values(P, [[row[0]] * len(P) for row in R], discount)
        assert zform.solve_mdp(P, [row[0] for row in R], discount).values == by_state
        bounds = zform.solve_mdp(P, R, discount, proof="bounds", layout="pymdptoolbox")
        assert all(a <= x <= b for a, x, b in zip(bounds.lower, expected, bounds.upper))


def test_actions_that_are_not_allowed_keep_the_others_numbers():
    rng, discount = random.Random(3), F(1, 2)
    for _ in range(brute_force.cases(100)):
        P, moves = random_mdp(rng)
        states, actions = range(len(P[0])), range(len(P))
        R = [[moves[a][s][0] if rng.random() < 0.5 or a == s % len(P) else None for a in actions]
             for s in states]
        pairs = [(s, a) for s in states for a in actions if R[s][a] is not None]
        rng.shuffle(pairs)
        marked = [[-math.inf if reward is None else reward for reward in row] for row in R]
        # What QuantEcon holds for such an action is arbitrary.
        Q = [[P[a][s] if R[s][a] is not None else [7] * len(R) for a in actions] for s in states]
        expected = brute_force.mdp_values(P, R, discount)
        for mdp in (zform.Mdp(Q, np.array(marked, dtype=float), discount, layout="quantecon"),
                    zform.Mdp(P, marked, discount, layout="pymdptoolbox"),
                    zform.Mdp([P[a][s] for s, a in pairs], [R[s][a] for s, a in pairs], discount,
                              s_indices=[s for s, _ in pairs], a_indices=[a for _, a in pairs])):
            result = zform.solve(mdp)
            assert result.values == expected
            assert brute_force.policy_values(P, R, discount, result.policy) == expected
            assert zform.check(mdp, policy=result.policy) and zform.check(mdp, expected)
            assert zform.solve(mdp, rule="howard", start=result.policy).work.pivots == 0


def test_nothing_is_earned_after_an_episode_has_terminated():
    # State 1 ends the episode, though the table lets one go on from there.
    table = {0: {0: [(0.5, 1, 4, True), (0.5, 0, 0, False)], 1: [(1.0, 0, -1, False)]},
             1: {0: [(1.0, 0, 10, False)]}}
    mdp = zform.Mdp(table, discount=0.5)
    result = zform.solve(mdp)
    assert (result.values, result.policy) == ([F(8, 3), F(34, 3)], [0, 0])
    assert zform.check(mdp, result.values) and zform.check(mdp, policy=[0, 0])
    assert zform.solve_mdp(table, discount=1).values == [4, 14]
    assert zform.solve_mdp(table, reach=1).values == [1, 1]
    assert zform.check(zform.Mdp(table, reach=1), [1, 1])
    assert zform.lp(zform.Mdp(table, until=1)).state_blocks == [0, None]
    with pytest.raises(TypeError, match="second argument is the rewards"):
        zform.solve_mdp(table, 0.5)


def test_objectives_without_a_discount():
    P = [[[1, 0, 0], [0, 1, 0], [0, 0, 1]], [["1/4", "1/4", "1/2"], [0, 1, 0], [0, 0, 1]]]
    R = [[1, 3], [0, 0], [0, 0]]
    assert zform.solve_mdp(P, reach=[1]).values == [F(1, 3), 1, 0]
    assert zform.solve_mdp(P, reach=[False, True, False], avoid=0).values == [0, 1, 0]
    assert zform.solve_mdp(P, R, until={1, 2}, minimize=True).values == [4, 0, 0]
    total = zform.Mdp(P, R, 1)
    assert zform.solve(total).values == [math.inf, 0, 0] and zform.verify(zform.solve(total))
    assert zform.check(total, [math.inf, 0, 0])
    wrong = zform.check(total, [4, 0, 0])
    assert not wrong and [violation.block for violation in wrong.violations] == [0]
    reduced = zform.lp(zform.Mdp(P, reach=1))
    assert reduced.state_blocks == [0, None, None] and zform.verify(reduced, require="reduction")


def test_a_set_of_states_is_never_guessed():
    for doubtful, words in (([0, 0, 1], "indices or a mask"), ([False, True], "mask has 2")):
        with pytest.raises(ValueError, match=words):
            zform.solve_mdp([np.eye(3)], reach=doubtful)
    with pytest.raises(TypeError, match=r"reach\[0\]: an integer is needed"):
        zform.solve_mdp([np.eye(3)], reach=np.where([True, True, False]))


def test_rounded_rows_are_treated_as_the_command_treats_them():
    P, R, third = np.array([[[1 / 3, 2 / 3], [0, 1]]]), [1, 0], F("0.3333333333333333")
    with pytest.warns(zform.InputWarning, match="state 0, action 0: .* used as written") as seen:
        assert zform.solve_mdp(P, R, 0.5).values[0] == 1 / (1 - third / 2)
    assert seen[0].filename == __file__
    assert zform.solve_mdp(P, R, 0.5, normalize=True).values[0] == F(6, 5)
    with pytest.warns(zform.InputWarning, match="rescaled"):
        assert zform.solve_mdp(P, [[[1, 1], [0, 0]]], 1).values[0] == F(3, 2)
    with pytest.raises(ValueError, match="state 0, action 0: the probabilities sum to 0.99,"):
        zform.solve_mdp([[[0.33, 0.66], [0, 1]]], R, 0.5)


STAY = np.array([np.eye(3)] * 2)


@pytest.mark.parametrize("P, R, error, words", [
    (STAY.transpose(1, 0, 2), np.ones(3), ValueError, "layout='quantecon'"),
    (list(STAY.transpose(1, 0, 2)), np.ones((3, 2)), ValueError, "layout='quantecon'"),
    (STAY[:, :2, :2], np.ones((2, 2)), ValueError, "ambiguous"),
    (STAY[:, :2, :2].tolist(), [[1, 1], [1, 1]], ValueError, "ambiguous"),
    (list(STAY[:, :2, :2]), [[1, -math.inf], [1, 1]], ValueError, "ambiguous"),
    (STAY[:, :2, :2], [[1, -math.inf], [1, 1]], ValueError, "ambiguous"),
    (STAY, np.ones((2, 3)), ValueError, r"R: it has the shape \(2, 3\)"),
    (STAY, np.ones(2), ValueError, r"R: it has the shape \(2,\)"),
    (np.eye(3), np.ones(3), ValueError, "one matrix for each action"),
    ([np.eye(3), np.eye(2)], np.ones(3), ValueError, r"P\[1\]"),
    (STAY, [[1, 1], [1, math.nan], [1, 1]], ValueError, "action 1 in state 1: it is NaN"),
    (STAY, [[1, 1], [-math.inf] * 2, [1, 1]], ValueError, "state 1: it has no action"),
    (STAY, None, TypeError, "R: "),
    ([[[2, -1], [0, 1]]], [1, 1], ValueError, "negative"),
    ({1: {0: [(1, 0, 0, False)]}}, None, ValueError, "keys must be"),
    ({0: {0: [(1, 5, 0, False)]}}, None, ValueError, r"P\[0\]\[0\]\[0\]"),
])
def test_a_doubtful_mdp_is_refused(P, R, error, words):
    with pytest.raises(error, match=words):
        zform.solve_mdp(P, R, discount=0.9)


def test_with_as_many_actions_as_states_the_layout_decides():
    P = [[[F(1, 2), F(1, 2)], [F(4, 5), F(1, 5)]], [[0, 1], [F(1, 10), F(9, 10)]]]
    R, discount = [[5, 10], [-1, 2]], F(9, 10)
    for layout, by_action in (("pymdptoolbox", P), ("quantecon", list(zip(*P)))):
        expected = brute_force.mdp_values(by_action, R, discount)
        assert zform.solve_mdp(P, R, discount, layout=layout).values == expected
    with pytest.raises(ValueError, match="ambiguous"):
        zform.solve_mdp(P, reach=1)


def test_the_other_ways_to_solve():
    M, q, z = [[4, 1], [1, 4]], [-1, -1], [F(1, 5)] * 2
    pivots = []
    traced = zform.solve_lcp(M, q, rule="lemke", on_pivot=pivots.append)
    assert traced.work.pivots == len(pivots) > 0
    assert zform.solve_lcp(M, q, n_step=True).z == z
    assert zform.solve_lcp(M, q, proof="bounds").to_numpy() == pytest.approx([0.2, 0.2], rel=1e-6)
    assert zform.solve_lcp([[1], [2]], [-1, -4], blocks=2).z == [2]
    assert zform.solve_lcp([[0]], [0], all=True).segment.shape == (2, 1)
    assert zform.check(zform.Lcp(M, q), [0.2001, 0.2]).corrected == z

    on_a_segment = zform.check(zform.Lcp([[3, 3], [3, 3]], q), [0.17, 0.16])
    assert on_a_segment.corrected is None and "do not determine" in on_a_segment.reason

    problem = zform.Problem([[1, 2]], blocks=2, costs=[3, 4])
    assert zform.solve(problem).v == [2] and not zform.check(problem, policy=[0])
    assert zform.solve(zform.Problem([[1, 2]], 2, [3, 4], reversed=[0])).v == [3]
