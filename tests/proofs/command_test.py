"""The command around the proven function, and the guard of the proofs."""

import gzip
import json
import re
import resource
import subprocess

import pytest
from checkers import COVERED, DECLINED, PROVEN, REJECTED, TOP, UNCOVERED, UNREADABLE, VERIFIED

FROZEN = TOP / "tests/verifier/frozen"
TRUE = (FROZEN / "z-form.json").read_bytes()
SOUND = "Theorem main : True. Proof. exact I. Qed. "
BY_CASE = {"lp-bounds", "reduction", "value-bounds"}
ENUMERATION = {"kind": "p-property", "method": "enumeration"}


def proven(*words, text=b""):
    run = subprocess.run([PROVEN, *words], input=text, capture_output=True, timeout=60)
    return run.returncode, (run.stdout + run.stderr).decode()


def about_one(*claims):
    return json.dumps({"format": "zform-certificate", "version": 1, "claims": claims,
                       "problem": {"blocks": [1], "columns": [[1, "1"]]}}).encode()


def hidden_k(p, **more):
    return {"kind": "hidden-k", "p": {"den": "1", "num": [p]}, **more}


@pytest.mark.parametrize("text, status, words", [
    (about_one(hidden_k("1")), VERIFIED, "VERIFIED -: A is 1 × 1"),
    (about_one(hidden_k("1"), hidden_k("0")), REJECTED, "claim 2 (hidden-k): p must be positive"),
    (about_one(hidden_k("1"), ENUMERATION), DECLINED, "claim 2 (p-property): this kind is not"),
    (about_one(ENUMERATION, hidden_k("1")), DECLINED, "claim 1 (p-property)"),
    (about_one(hidden_k("0"), ENUMERATION), REJECTED, "claim 1 (hidden-k)"),
    (about_one(hidden_k("1", note="")), UNREADABLE, "unknown or repeated key note"),
    (about_one(hidden_k("1\n")), UNREADABLE, 'p: num: "1\\n" is not an integer'),
    (gzip.compress(TRUE), DECLINED, "gzip -dc"),
    (b"", UNREADABLE, "at byte 1"),
])
def test_a_verdict_names_place_and_cause(text, status, words):
    found, report = proven("-", text=text)
    assert found == status and words in report


def test_flags():
    assert proven("--quiet", "--require", "z-form", "-", text=TRUE) == (VERIFIED, "")
    assert proven("--require=lp-compact", "-", text=TRUE)[0] == REJECTED
    assert proven("--help")[0] == VERIFIED
    for words in ([], ["--help", "-"], ["-", "--require"], ["--require", "nonsense", "-"],
                  ["--require=z-form=--quiet", "-"], ["--problem", "a.blk", "-"], [TOP]):
        assert proven(*words, text=TRUE)[0] == UNREADABLE


def test_the_least_failure_stands():
    files = [FROZEN / "z-form.json", FROZEN / "segment.json", FROZEN / "missing.json"]
    assert proven(*files[:2])[0] == DECLINED
    assert proven(*files)[0] == UNREADABLE
    assert proven(*files, "-", text=about_one(hidden_k("0")))[0] == REJECTED


def one_wide_block(n):
    return json.dumps({"format": "zform-certificate", "version": 1, "claims": [hidden_k("1")],
                       "problem": {"blocks": [n], "columns": [[1, "1"]] * n}}).encode()


def test_lists_longer_than_a_usual_stack():
    assert proven("-", text=one_wide_block(400_000))[0] == VERIFIED


@pytest.mark.parametrize("more, words", [
    (SOUND, None),
    ("Axiom a : True. Theorem main : True. Proof. exact a. Qed.", "is not closed"),
    (SOUND + "Lemma aside : False. Admitted.", "admitted"),
    (SOUND + "Require Import Classical_Prop. Definition aside := classic.", "axioms"),
    (SOUND + "Module Type T. End T. Module F (X : T). Axiom a : False. End F.", "these words"),
    (SOUND + "Require Extraction. Extract Constant negb => id.", "these words"),
    ("Theorem other : True. Proof. exact I. Qed.", "is not closed"),
])
def test_the_guard_refuses_assumptions(more, words, tmp_path):
    (tmp_path / "Toy.v").write_text(more)
    subprocess.run(["coqc", "-R", ".", "Zform", "Toy.v"], cwd=tmp_path, check=True)
    run = subprocess.run([TOP / "certs/proofs/closed.sh", tmp_path, "Zform.Toy.main"],
                         capture_output=True, text=True)
    assert (run.returncode == 0) if words is None else (run.returncode == 1 and words in run.stderr)


def within_100_megabytes(text):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))

    return subprocess.run([PROVEN, "-"], input=text, capture_output=True, preexec_fn=limit)


def test_lack_of_memory_is_declined():
    run = within_100_megabytes(one_wide_block(400_000))
    assert run.returncode == DECLINED and b"out of memory" in run.stderr


def test_absent_keys_take_no_memory():
    m = 3000
    claim = {"kind": "lp-bounds", "row": 1, "d_lower": "2", "d_upper": "2"}
    problem = {"blocks": [1] * m, "columns": [[i + 1, "1"] for i in range(m)]}
    text = json.dumps({"format": "zform-certificate", "version": 2, "problem": problem,
                       "claims": [claim] * m})
    assert within_100_megabytes(text.encode()).returncode == REJECTED


def test_the_manual_shows_the_true_report_and_the_true_kinds():
    page = (TOP / "docs/proofs.md").read_text()
    run = subprocess.run([PROVEN, "certs/published/morris.analyze.json"], cwd=TOP, check=True,
                         capture_output=True, text=True)
    assert run.stdout in page
    for word, kinds in (("covered", COVERED), ("declined", UNCOVERED | BY_CASE)):
        row = re.search(rf"^\| {word} \|(.*)", page, re.MULTILINE)[1]
        assert set(re.findall("`(.*?)`", row)) == kinds | {"row"}
