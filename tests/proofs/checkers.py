"""Runs cert-verify and cert-verify-proven side by side."""

import json
import os
import re
import subprocess
from collections import Counter
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
BIN = TOP / "build/bin"
PROVEN = BIN / "cert-verify-proven"
VERIFIED, REJECTED, UNREADABLE, DECLINED = range(4)
WORDS = ["VERIFIED", "REJECTED", "UNREADABLE", "DECLINED"]
COVERED = {"z-form", "hidden-k", "not-hidden-k", "n-step", "lp-explicit", "scaling-lp",
           "lp-compact", "lp-bounds", "lp-square", "not-p", "sign-preserving", "solution",
           "no-solution", "values", "value-bounds", "reduction"}
UNCOVERED = {"not-n-step", "p-property", "solution-bounds", "equivalent-mdp", "segment",
             "all-solutions", "in-class", "not-in-class"}


def cases(count):
    return max(1, int(count * float(os.environ.get("ZFORM_TEST_MULTIPLIER", 1))))


def claims_of(text):
    try:
        return list(json.loads(text)["claims"])
    except (ValueError, KeyError, TypeError, RecursionError):
        return []


def covered_claims(text):
    claims = claims_of(text)
    names = [str(claim.get("kind")) if isinstance(claim, dict) else "" for claim in claims]
    return [claim for claim, kind, before in zip(claims, names, ["", *names])
            if not (kind in UNCOVERED or (kind == "lp-bounds" and "row" not in claim)
                    or (before, kind) == ("value-bounds", "reduction"))]


def is_covered(text):
    return len(covered_claims(text)) == len(claims_of(text))


def covered_part(text):
    """The certificate without the claims that are not covered, or None if that leaves none."""
    claims = covered_claims(text)
    return json.dumps({**json.loads(text), "claims": claims}).encode() if claims else None


def statuses(program, folder, count):
    """The status of each of the files 0, 1, ... in the folder. A crash fails the test."""
    found = {}
    for first in range(0, count, 5000):
        names = [str(k) for k in range(first, min(count, first + 5000))]
        run = subprocess.run([program, *names], cwd=folder, capture_output=True, timeout=600)
        lines = re.findall(rb"^([A-Z]+) (\d+): ", run.stdout + run.stderr, re.MULTILINE)
        batch = {int(name): WORDS.index(word.decode()) for word, name in lines}
        assert run.returncode == min(set(batch.values()) - {VERIFIED}, default=VERIFIED)
        found.update(batch)
    return [found[k] for k in range(count)]


def lacks_its_subject(text):
    needs = {"values": "model", "value-bounds": "model", "reduction": "model", "no-solution": "lcp"}
    named = (str(claim.get("kind")) for claim in claims_of(text) if isinstance(claim, dict))
    return any(needs[kind] not in json.loads(text) for kind in named if kind in needs)


def agree(texts, folder, several_faults=False):
    """Holds both checkers to one verdict on each text, and counts the covered kinds by verdict.

    A claim that is both false and malformed has the status of the fault that is met first. The
    proven checker asks if a claim has its subject, then reads all of it, and then checks it.
    """
    texts = list(dict.fromkeys(texts))
    for k, text in enumerate(texts):
        (folder / str(k)).write_bytes(text)
    verdicts = (statuses(program, folder, len(texts)) for program in (BIN / "cert-verify", PROVEN))
    seen, wrong = Counter(), []
    for k, (text, plain, proven) in enumerate(zip(texts, *verdicts)):
        claims = claims_of(text)
        if not is_covered(text):
            fine = proven == DECLINED if plain == VERIFIED else proven != VERIFIED
        else:
            either = (plain, proven) == (REJECTED, UNREADABLE) or (
                (plain, proven) == (UNREADABLE, REJECTED) and lacks_its_subject(text))
            fine = plain == proven or (several_faults and either)
            if proven in (VERIFIED, REJECTED):
                seen.update((str(c.get("kind")), proven) for c in claims if isinstance(c, dict))
        if not fine:
            wrong.append(f"{folder / str(k)}: {WORDS[plain]}, but proven {WORDS[proven]}")
    assert not wrong, "\n".join(wrong[:20])
    return seen


def kinds(seen, status):
    return {kind for kind, verdict in seen if verdict == status} & COVERED
