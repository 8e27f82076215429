#!/usr/bin/env python3
"""Measures zform against its peers, and prints the tables of docs/performance.md."""

import argparse
import os
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from statistics import geometric_mean, median

import bindings
import cliffs
import lcps
import peers
import proven
import undiscounted
from measure import Answer, Bench, Command, cores, number, require, run
from tables import Row, duration, figure, table
from workloads import workload

EXPLICIT, COMPACT, BOUNDS = (f"lp --proof {level}" for level in ("explicit", "compact", "bounds"))
CERTIFICATE_COLUMNS = "peak memory | certificate | `cert-verify` | as a multiple of the job"


def faster(job: str, ours: float, against: str, theirs: float) -> Row:
    return [job, duration(ours), against, duration(theirs), f"{figure(theirs / ours)} times faster"]


def slower(job: str, ours: float, against: str, theirs: float) -> Row:
    return [job, duration(ours), against, duration(theirs),
            f"{figure(ours / theirs)} times as long"]


def same_job(row: Row) -> Row:
    """A second comparison for the job of the row above, whose time is printed once."""
    return ["the same", "", *row[2:]]


def comparison_rows(bench: Bench) -> Iterator[Row]:
    def beats(answer: Answer, against: str, theirs: float) -> Row:
        return faster(answer.name, answer.seconds, against, theirs)

    def within(answer: Answer, against: str, theirs: float) -> Row:
        return slower(answer.name, answer.seconds, against, theirs)

    def in_turn(answer: Answer, against: str, peer: Callable[[], float], rounds: int) -> Row:
        """A shared machine's speed drifts, and a brief job would catch just one moment of that."""
        ours, theirs = [run(answer.command).seconds], []
        for _ in range(rounds):
            theirs.append(peer())
            ours.append(run(answer.command).seconds)
        return faster(answer.name, median(ours), against, median(theirs))

    def flint(job: str, instance: str) -> float:
        return float(bench.figures("flint_baseline", job, bench.instance(instance))[0])

    explicit = bench.ask(EXPLICIT, "hidden 30")
    require(number(explicit.claim("d")) == peers.exact_d(bench, "hidden 30"), "two levels of proof")
    yield in_turn(explicit, "`esolver -L`", lambda: peers.esolver(bench, "hidden 30"), 2)
    yield same_job(in_turn(explicit, "`glpsol`", lambda: peers.glpsol(bench, "hidden 30"), 6))
    yield beats(bench.ask(COMPACT, "hidden 50"), "`glpsol`", peers.glpsol(bench, "hidden 50"))

    form = bench.ask("form", "mdp 200")
    yield beats(form, "a FLINT Dixon solve a row", flint("form", "mdp 200"))
    yield same_job(beats(form, "one thread", bench.ask("form --threads 1", "mdp 200").seconds))
    compact = bench.ask(COMPACT, "mdp 100")
    yield beats(compact, "the plain FLINT baseline", flint("lp", "mdp 100"))
    doubled = within(bench.ask(COMPACT, "mdp 200"), "`mdp 100`, above", compact.seconds)
    yield [*doubled[:3], "", doubled[4]]
    dgemm = float(bench.figures("dgemm")[0])
    yield within(bench.ask(BOUNDS, "hidden 1000"), "a 1000 × 1000 × 2000 `dgemm`", dgemm)

    solve = bench.ask("solve", "mdp 200 4")
    yield beats(solve, "`esolver -L`", peers.esolver_on_mdp(bench, "mdp 200 4"))
    bench.ask("solve --proof compact", "sparse 2000")
    small, large = (bench.ask("solve --proof bounds", f"sparse {m}") for m in (10**5, 10**6))
    yield within(large, "`sparse 100000`", small.seconds)
    plain, ours = map(float, bench.figures("value_iteration", str(10**6))[:2])
    yield faster("the same, as a library call", ours, "plain value iteration", plain)

    enumeration = bench.ask("ptest --method enumerate", "scaled 30", verify=False)
    seconds, answer = bench.figures("tsatsomeros_li", "scaled", "30")[:2]
    require(answer == "P" and enumeration.claim("method") == "enumeration", "scaled 30")
    yield beats(enumeration, "scalar Tsatsomeros–Li", float(seconds))


def certificate_row(answer: Answer) -> Row:
    checked = answer.verify_seconds
    replay = [duration(checked), figure(checked / answer.seconds)] if checked else []
    return [answer.name, f"{figure(answer.megabytes())} MB",
            f"{figure(answer.certificate.stat().st_size / 1e6)} MB",
            *(replay or ["over its budget", ""])]


def comparisons(bench: Bench) -> None:
    table("job | time | against | time | ratio", comparison_rows(bench))
    table("job | " + CERTIFICATE_COLUMNS, map(certificate_row, list(bench.answers.values())))


def no_cliffs(bench: Bench) -> None:
    def rows(cases: Iterable[cliffs.Case], jobs: list[str]) -> Iterator[Row]:
        for name, reading in cases:
            answers = [bench.ask(job, name, *reading) for job in jobs]
            yield [name, *(f"{duration(a.seconds)} + {duration(a.verify_seconds or 0)}"
                           for a in answers)]

    for cases, jobs in (
        (cliffs.variants(bench, 60), ["form", COMPACT, "solve"]),
        (cliffs.variants(bench, 400), [BOUNDS, "solve --proof bounds"]),
        (cliffs.real_models(), ["form", "lp", BOUNDS]),
    ):
        table(" | ".join(["instance", *(f"`{job}`" for job in jobs)]), rows(cases, jobs))


def benchmarks(bench: Bench, corpus: Path) -> None:
    """`lp` on the models of D.tsv, beside the same two steps in plain doubles."""
    ratios: list[float] = []

    def row(name: str, discount: str, d: str, _support: str) -> Row:
        model = corpus / name / f"{name}.tra.gz"
        answer = bench.ask("lp", name, model, "--discount", discount)
        plain = run([bench.programs / "bench_plain_rows", model, discount])
        plain_d, support = plain.output.split()
        chain = answer.claim("kind") == "hidden-k"
        ours = number("1") if chain else number(answer.claim("d_lower"))
        for found in float(ours), float(plain_d):
            require(abs(found / float(d) - 1) < 1e-6, f"d of {name}")
        ratios.append(answer.seconds / plain.seconds)
        return [name, support, duration(answer.seconds), duration(plain.seconds),
                figure(ratios[-1]), *certificate_row(answer)[1:]]

    lines = (corpus / "D.tsv").read_text().splitlines()[1:]
    table("model | nonzeros a row | `lp` | plain doubles | ratio | " + CERTIFICATE_COLUMNS,
          (row(*line.split("\t")) for line in lines))
    print(f"\nThe geometric mean of the ratios is {figure(geometric_mean(ratios))}.")


def sparse_forms(bench: Bench) -> None:
    if corpus := os.environ.get("ZFORM_CORPUS"):
        benchmarks(bench, Path(corpus, "benchmarks"))

    def ask(job: str, name: str) -> Answer:
        return bench.ask(job, name, workload(bench.folder, name))

    tiny = Path(__file__).resolve().parent.parent / "tests/cli/cases/bound170.csv.gz"
    small, large, solved = ask("lp", "lake 316"), ask("lp", "lake 1000"), ask("solve", "lake 1000")
    answers = [small, large, solved, ask("lp", "queue 100000"), ask("lp", "obstacle 300"),
               ask("lp", "put 10000"), ask("ptest", "plate 100"), bench.ask("lp", "bound170", tiny)]
    table("job | time | " + CERTIFICATE_COLUMNS,
          ([a.name, duration(a.seconds), *certificate_row(a)[1:]] for a in answers))
    # These runs are long enough for the machine's speed to drift, so they are made in turn.
    rounds = [[run(a.command).seconds for a in (large, solved, small)] for _ in range(3)]
    against = [figure(median(times[0] / times[k] for times in rounds)) for k in (1, 2)]
    print(f"\n`lp` on `lake 1000` takes {against[0]} times as long as `solve`,",
          f"and {against[1]} times as long as on `lake 316`.")


def ranks(bench: Bench) -> None:
    if not (shutil.which("mpirun") and (bench.programs / "zform-mpi").exists()):
        print("\nzform-mpi is not built, so no ranks are measured.")
        return

    def seconds(count: int, job: str, instance: str) -> float:
        command: Command = ["mpirun", "--allow-run-as-root", "-n", str(count),
                            bench.programs / "zform-mpi", *job.split(), bench.instance(instance),
                            "--threads", "1", "--quiet", "--cert", bench.folder / f"ranks-{count}"]
        return run(command).seconds

    def row(job: str, instance: str) -> Row:
        one, two = seconds(1, job, instance), seconds(2, job, instance)
        first, second = ((bench.folder / f"ranks-{count}").read_bytes() for count in (1, 2))
        require(first == second, f"one rank and two on {instance}")
        return [f"`{job}`, `{instance}`", duration(one), duration(two), figure(one / two)]

    table("job | one rank | two ranks | speed-up",
          (row(*job) for job in (("form", "mdp 300"), ("ptest --method enumerate", "scaled 32"))))


def plot(bench: Bench) -> None:
    def ours(job: str) -> Callable[[Bench, str], float]:
        return lambda _, instance: bench.ask(job, instance).seconds

    curves: list[tuple[str, Callable[[Bench, str], float], list[int]]] = [
        ("esolver (exact)", peers.esolver, [5, 10, 15, 20, 30]),
        ("glpsol (floating point)", peers.glpsol, [5, 10, 20, 30, 40, 50]),
        ("zform, explicit", ours(EXPLICIT), [5, 10, 20, 30, 50, 70]),
        ("zform, compact", ours(COMPACT), [5, 10, 20, 30, 50, 100, 150]),
        ("zform, bounds", ours(BOUNDS), [5, 20, 50, 100, 200, 500, 1000]),
    ]
    path = Path(__file__).resolve().parent.parent / "docs" / "time-against-m.svg"
    script = [
        'set terminal svg size 720,440 font "sans-serif,14" background "white"',
        "set logscale xy; set grid; set key top right; set xrange [4:1200]",
        "set yrange [0.001:1000]; set xtics (5, 10, 20, 50, 100, 200, 500, 1000)",
        'set xlabel "m, in the family hidden"; set ylabel "seconds for LP(A), whole process"',
        "plot " + ", ".join(
            f'"-" with linespoints lw 2 pt {2 * k + 5} ps 0.7 lc {(7, 4, 1, 2, 6)[k]} '
            f'dt {2 if k < 2 else 1} title "{curve[0]}"' for k, curve in enumerate(curves)),
    ]
    for _, seconds, orders in curves:
        script += [*(f"{m} {seconds(bench, f'hidden {m}')}" for m in orders), "e"]
    picture = subprocess.run(["gnuplot"], input="\n".join(script).encode(), check=True,
                             stdout=subprocess.PIPE).stdout
    path.write_bytes(picture)
    print(f"\nThe plot is in {path}")


PARTS = {"peers": comparisons, "cliffs": no_cliffs, "sparse": sparse_forms,
         "undiscounted": undiscounted.measure, "lcps": lcps.measure, "python": bindings.measure,
         "proven": proven.measure, "ranks": ranks, "plot": plot}
ALIASES = {"targets": "peers"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a build folder with the benchmarks")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; by default all but plot")
    arguments = parser.parse_args()
    parts = [ALIASES.get(part, part) for part in arguments.parts] or list(PARTS)[:-1]
    for part in set(parts) - set(PARTS):
        parser.error(f"there is no part '{part}'")
    print(f"Whole processes on {cores()} cores, with the certificate written.")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.build, Path(folder))
        for part in parts:
            PARTS[part](bench)


if __name__ == "__main__":
    main()
