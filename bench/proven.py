"""cert-verify-proven beside cert-verify, on the same certificates."""

from statistics import median

from measure import Answer, Bench, Command, peak_megabytes, run_once
from tables import Row, duration, figure, table
from workloads import workload

ROUNDS = 9


def race(bench: Bench, answer: Answer) -> Row:
    plain: Command = [bench.programs / "cert-verify", answer.certificate]
    proven: Command = [bench.programs / "cert-verify-proven", answer.certificate]
    rounds = [(run_once(plain).seconds, run_once(proven).seconds) for _ in range(ROUNDS)]
    return [answer.name, *(duration(median(times)) for times in zip(*rounds)),
            figure(median(second / first for first, second in rounds)),
            f"{figure(peak_megabytes(proven))} MB"]


def measure(bench: Bench) -> None:
    lake = workload(bench.folder, "lake 100")
    answers = [bench.ask("lp --proof compact", "mdp 50"),
               bench.ask("lp --proof explicit", "hidden 20"),
               bench.ask("lp --proof compact", "mdp 100"),
               bench.ask("lp", "lake 100", lake),
               bench.ask("solve --reach goal", "lake 100", lake)]
    table("job | `cert-verify` | `cert-verify-proven` | ratio | its peak memory",
          (race(bench, answer) for answer in answers))
