"""Runs whole processes, and reads back what zform's certificates claim."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Optional, Union

Command = Sequence[Union[str, Path]]

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


@dataclass(frozen=True)
class Run:
    seconds: float
    output: str


def run_once(command: Command) -> Run:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        status = subprocess.call(command, stdout=output, stderr=output, stdin=subprocess.DEVNULL)
        seconds = time.perf_counter() - start
        output.seek(0)
        text = output.read().decode(errors="replace")
    if status != 0:
        sys.exit(f"{' '.join(map(str, command))} ended with status {status}:\n{text[-2000:]}")
    return Run(seconds, text)


def run(command: Command) -> Run:
    """The median of as many runs as fit in two seconds, and of three if one takes under four."""
    runs = [run_once(command)]
    least = 3 if runs[0].seconds < 4 else 1
    while len(runs) < least or (sum(r.seconds for r in runs) < 2 and len(runs) < 41):
        runs.append(run_once(command))
    return Run(statistics.median(r.seconds for r in runs), runs[0].output)


def peak_megabytes(command: Command) -> float:
    """By GNU time, because a child of this process would start from this one's peak."""
    return int(run_once(["time", "-f", "%M", *command]).output.split()[-1]) * 1024 / 1e6


def require(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"the two sides disagree: {what}")


def number(text: str) -> Fraction:
    return Fraction(*(int(part, 0) for part in text.split("/")))


@dataclass(frozen=True)
class Answer:
    """One job of zform, and the replay of its certificate."""

    name: str
    command: Command
    seconds: float
    verify_seconds: Optional[float]
    certificate: Path

    def megabytes(self) -> float:
        return peak_megabytes(self.command)

    def claim(self, key: str) -> Any:
        claims = json.loads(self.certificate.read_bytes())["claims"]
        return next(claim[key] for claim in claims if key in claim)


class Bench:
    """The programs of one build, and a folder for instances and certificates."""

    def __init__(self, build: Path, folder: Path) -> None:
        self.programs = build.resolve() / "bin"
        self.zform = self.programs / "zform"
        self.folder = folder
        self.answers: dict[str, Answer] = {}

    def instance(self, name: str) -> Path:
        """The file of a name such as "mdp 200 4", generated unless it is there."""
        path = self.folder / f"{name.replace(' ', '-')}.blk"
        if not path.exists():
            with path.open("wb") as out:
                subprocess.run([str(self.zform), "generate", *name.split()], stdout=out, check=True)
        return path

    def ask(self, job: str, instance: str, *reading: Union[str, Path],
            verify: bool = True) -> Answer:
        """`reading` is a file with its options, for an instance that is not generated."""
        name = f"`{job}`, `{instance}`"
        if name not in self.answers:
            certificate = self.folder / f"{len(self.answers)}.json"
            source = reading or (self.instance(instance),)
            command: Command = [self.zform, *job.split(), *source, "--quiet", "--cert", certificate]
            seconds = run(command).seconds
            checked = run([self.programs / "cert-verify", certificate]).seconds if verify else None
            self.answers[name] = Answer(name, command, seconds, checked, certificate)
        return self.answers[name]

    def figures(self, program: str, *arguments: Union[str, Path]) -> list[str]:
        """What one of the benchmark programs prints."""
        return run_once([self.programs / f"bench_{program}", *arguments]).output.split()


def cores() -> int:
    return len(os.sched_getaffinity(0))
