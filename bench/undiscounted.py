"""Exact answers without a discount, beside plain value iteration and the published values."""

import csv
import gzip
import json
import os
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean, median

from measure import Bench, Command, peak_megabytes, require, run, run_once
from tables import Row, duration, figure, table
from workloads import workload

RACED = ("consensus-4-2", "csma-3-2", "wlan-3", "dice-25")
ROUNDS = 7


@dataclass(frozen=True)
class Question:
    """A row of ANSWERS.tsv."""

    model: Path
    flags: list[str]
    value: Fraction
    exact: bool

    @property
    def name(self) -> str:
        return self.model.parent.name

    def flag(self, name: str) -> str:
        return self.flags[self.flags.index(name) + 1] if name in self.flags else ""

    def ours(self, bench: Bench) -> Command:
        return solve(bench, self.model, self.flags)

    def plain(self, bench: Bench) -> Command:
        rewards: list[Path] = []
        for path in self.model.parent.glob("*.srew.gz") if self.flag("--until") else ():
            with gzip.open(path, "rt") as text:
                if f'"{self.flag("--reward-model")}"' in text.readline():
                    rewards = [path, path.with_name(path.name.replace(".srew", ".trew"))]
        return [bench.programs / "bench_plain_values", self.model,
                self.model.with_name(f"{self.name}.lab.gz"),
                "min" if "--minimize" in self.flags else "max",
                self.flag("--reach") or self.flag("--until"), self.flag("--avoid"), *rewards]


def solve(bench: Bench, model: Path, flags: list[str]) -> Command:
    return [bench.zform, "solve", model, *flags, "--quiet", "--cert", bench.folder / "values.json"]


def verify(bench: Bench, model: Path) -> Command:
    return [bench.programs / "cert-verify", "--problem", model, bench.folder / "values.json"]


def race(bench: Bench, questions: list[Question]) -> None:
    ratios: dict[str, list[float]] = {name: [] for name in RACED}

    def row(question: Question) -> Row:
        # In turn, because the machine's speed drifts.
        commands = question.ours(bench), question.plain(bench)
        rounds = [[run_once(command).seconds for command in commands] for _ in range(ROUNDS)]
        ratio = median(ours / plain for ours, plain in rounds)
        ratios[question.name].append(ratio)
        return [question.name, f"`{' '.join(question.flags)}`",
                *(duration(median(times)) for times in zip(*rounds)), figure(ratio)]

    table("model | question | exact, with its certificate | plain doubles | ratio",
          (row(question) for question in questions if question.name in RACED))
    means = {name: geometric_mean(values) for name, values in ratios.items()}
    print("\nThe geometric means of the ratios are",
          ", ".join(f"{figure(mean)} on {name}" for name, mean in means.items()),
          f"and {figure(geometric_mean(means.values()))} over the four.")


def errors(bench: Bench, questions: list[Question]) -> Iterator[Row]:
    """Checks every published value, and yields those that plain value iteration misses."""
    for question in questions:
        run_once(question.ours(bench))
        report = json.loads(run_once([*verify(bench, question.model), "--json"]).output)
        value = Fraction(report["initial_value"])
        require(abs(value - question.value) <= (0 if question.exact else 1e-6), question.name)
        if question.name == "wlan-5":
            continue  # Each run of the plain program takes minutes.
        plain, sweeps = run_once(question.plain(bench)).output.split()
        error = abs(float(plain) / value - 1)
        if error > 1e-6:
            yield [question.name, f"`{' '.join(question.flags)}`", f"{float(value):.9g}",
                   f"{float(plain):.9g}", f"{error:.1e}", f"{int(sweeps):,}"]


def large(bench: Bench, name: str, model: Path, flags: list[str]) -> Row:
    command = solve(bench, model, flags)
    seconds, megabytes = run(command).seconds, peak_megabytes(command)
    checked = run(verify(bench, model))
    return [name, f"`{' '.join(flags)}`", "bounds" if "value-bounds" in checked.output else "exact",
            duration(seconds), f"{figure(megabytes)} MB", duration(checked.seconds)]


def measure(bench: Bench) -> None:
    jobs = [(name, workload(bench.folder, name), flags.split())
            for name in ("lake 316", "queue 100000")
            for flags in ("--reach goal", "--until goal", "--discount 1")]
    if corpus := os.environ.get("ZFORM_CORPUS"):
        folder = Path(corpus, "benchmarks")
        with (folder / "ANSWERS.tsv").open() as text:
            questions = [Question(folder / row["model"] / f"{row['model']}.tra.gz",
                                  row["options"].split(), Fraction(row["value"]),
                                  row["precision"] == "exact")
                         for row in csv.DictReader(text, delimiter="\t")]
        race(bench, questions)
        table("model | question | value | plain doubles | relative error | sweeps",
              errors(bench, questions))
        jobs += [(q.name, q.model, q.flags) for q in questions if q.name == "wlan-5"][:1]
    table("model | question | answer | time | peak memory | `cert-verify --problem`",
          (large(bench, *job) for job in jobs))
