"""Proven answers to LCPs, beside Lemke's method in doubles from Siconos."""

import json
from statistics import median

from lcp_workloads import lcp_files
from measure import Bench, Command, peak_megabytes, run, run_once
from tables import Row, duration, figure, table

RACED = ("contact 1000", "qp 1000", "jammed 1000", "bimatrix 100", "nnls 500")
LARGE = (("plate 100", "auto"), ("plate 100", "bounds"), ("dominant 100000", "auto"),
         ("obstacle 300", "auto"))
ROUNDS = 7


class Instance:
    def __init__(self, bench: Bench, name: str, proof: str = "auto") -> None:
        self.files = lcp_files(bench.folder, name)
        self.certificate = bench.folder / "lcp.json"
        problem: Command = [self.files[0], "--q", self.files[1]]
        self.solve: Command = [bench.zform, "solve", *problem, "--proof", proof, "--quiet",
                               "--cert", self.certificate]
        self.verify: Command = [bench.programs / "cert-verify", self.certificate, "--problem",
                                *problem]

    def proven(self) -> str:
        return str(json.loads(self.certificate.read_bytes())["claims"][-1]["kind"])


def race(bench: Bench, name: str) -> Row:
    lcp = Instance(bench, name)
    ours, theirs = [], []
    for _ in range(ROUNDS):
        ours.append(run_once(lcp.solve).seconds)
        seconds, status, pivots, residual = bench.figures("siconos_lemke", *lcp.files)[-4:]
        theirs.append(float(seconds))
    outcome = f"{'solves' if status == '0' else 'fails'} with the residual {float(residual):.0e}"
    return [f"`{name}`", f"`{lcp.proven()}`", duration(median(ours)),
            duration(run(lcp.verify).seconds), duration(median(theirs)),
            f"{outcome}, at pivot {pivots}", figure(median(ours) / median(theirs))]


def large(bench: Bench, name: str, proof: str) -> Row:
    lcp = Instance(bench, name, proof)
    seconds = run(lcp.solve).seconds
    return [f"`{name}`", proof, f"`{lcp.proven()}`", duration(seconds),
            f"{figure(peak_megabytes(lcp.solve))} MB",
            f"{figure(lcp.certificate.stat().st_size / 1e6)} MB", duration(run(lcp.verify).seconds)]


def measure(bench: Bench) -> None:
    table("LCP | proven | `solve` | `cert-verify` | Siconos | its outcome | ratio",
          (race(bench, name) for name in RACED))
    table("LCP | `--proof` | proven | `solve` | peak memory | certificate | `cert-verify`",
          (large(bench, *job) for job in LARGE))
