"""The Python call on SciPy's matrices, beside the C++ call on the same model."""

from pathlib import Path
from statistics import median

from measure import Bench, number, require, run_once
from tables import Row, duration, figure, table
from workloads import workload

ORDER = "316"
ROUNDS = 9


def race(bench: Bench, sums: str) -> Row:
    model = workload(bench.folder, f"lake {ORDER}")
    python = bench.programs.parent / "venv/bin/python"
    ours, plain, packed = [], [], []
    for _ in range(ROUNDS):
        *seconds, value = bench.figures("mdp_call", model)
        output = run_once([python, Path(__file__).with_name("python_call.py"), ORDER, sums]).output
        require(abs(float(output.split()[1]) - number(value)) < 1e-5, "Python and C++ on the lake")
        ours.append(float(output.split()[0]))
        plain.append(float(seconds[0]))
        packed.append(float(seconds[1]))
    row = [sums, duration(median(ours))]
    for theirs in (plain, packed):
        row += [duration(median(theirs)), figure(median(a / b for a, b in zip(ours, theirs)))]
    return row


def measure(bench: Bench) -> None:
    table("sums | Python | `solve(Mdp)` | ratio | `solve(PackedMdp)` | ratio",
          (race(bench, sums) for sums in ("as-written", "normalize")))
