"""Times `solve_mdp` on a lake in SciPy's matrices, and prints as bench_mdp_call does.

usage: python_call.py ORDER normalize|as-written
"""

import sys
import time
import warnings

import numpy as np
import scipy.sparse
import zform

from workloads import lake


def main(order: str, sums: str) -> None:
    states = [actions if len(actions) == 4 else actions * 4 for actions in lake(int(order))]
    rewards = np.array([[float(reward) for reward, _, _ in actions] for actions in states])
    matrices = []
    for a in range(4):
        moves = [(s, t, weight / actions[a][2])
                 for s, actions in enumerate(states) for t, weight in actions[a][1].items()]
        rows, columns, chances = zip(*moves)
        matrices.append(scipy.sparse.csr_matrix((chances, (rows, columns))))
    del states, moves, rows, columns, chances

    warnings.simplefilter("ignore", zform.InputWarning)
    start = time.perf_counter()
    result = zform.solve_mdp(matrices, rewards, 0.99, normalize=sums == "normalize")
    seconds = time.perf_counter() - start
    print(seconds, result.to_numpy()[-2])


if __name__ == "__main__":
    main(*sys.argv[1:])
