"""Independent answers, by trying everything in Fractions."""

import itertools
import os
from fractions import Fraction


def cases(count):
    return max(1, round(count * float(os.environ.get("ZFORM_TEST_MULTIPLIER", 1))))


def eliminate(matrix, right):
    """The determinant, and the solution or None."""
    rows = [[Fraction(x) for x in [*row, b]] for row, b in zip(matrix, right)]
    determinant = Fraction(1)
    for k in range(len(rows)):
        pivot = next((i for i in range(k, len(rows)) if rows[i][k]), None)
        if pivot is None:
            return 0, None
        rows[k], rows[pivot] = rows[pivot], rows[k]
        determinant *= rows[k][k] * (1 if pivot == k else -1)
        rows[k] = [x / rows[k][k] for x in rows[k]]
        for i in set(range(len(rows))) - {k}:
            rows[i] = [x - rows[i][k] * y for x, y in zip(rows[i], rows[k])]
    return determinant, [row[-1] for row in rows]


def subsets(n):
    return (part for size in range(n + 1) for part in itertools.combinations(range(n), size))


def principal_minors(M):
    return [eliminate([[M[i][j] for j in part] for i in part], part)[0] for part in subsets(len(M))]


def w_of(M, q, z):
    return [b + sum(a * x for a, x in zip(row, z)) for row, b in zip(M, q)]


def solves(M, q, z):
    return all(min(pair) == 0 for pair in zip(z, w_of(M, q, z)))


def lcp_solutions(M, q):
    """Those of the regular bases, in ascending order. They are all, if no principal minor is 0."""
    found = set()
    for part in subsets(len(M)):
        _, x = eliminate([[M[i][j] for j in part] for i in part], [-q[i] for i in part])
        if x is not None:
            found.add(tuple(dict(zip(part, x)).get(j, 0) for j in range(len(M))))
    return sorted(z for z in found if solves(M, q, z))


def policy_values(P, R, discount, policy):
    matrix = [[(s == t) - discount * chance for t, chance in enumerate(P[a][s])]
              for s, a in enumerate(policy)]
    return eliminate(matrix, [R[s][a] for s, a in enumerate(policy)])[1]


def mdp_values(P, R, discount, best=max):
    """P[a][s][t] and R[s][a], which is None for an action that is not allowed."""
    allowed = [[a for a, reward in enumerate(row) if reward is not None] for row in R]
    values = [policy_values(P, R, discount, policy) for policy in itertools.product(*allowed)]
    return [best(column) for column in zip(*values)]
