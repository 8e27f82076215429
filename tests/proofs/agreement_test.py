"""Both checkers give one verdict. The proof covers soundness; these tests cover the reader, the
extraction, and that the proven checker accepts all that it should."""

import json
import os
import subprocess
from fractions import Fraction
from random import Random

import pytest
from checkers import (BIN, COVERED, DECLINED, PROVEN, REJECTED, TOP, VERIFIED, agree, cases,
                      claims_of, covered_part, is_covered, kinds, statuses)
from mutants import changed_reduction, mutant


def with_covered_parts(texts):
    parts = (covered_part(text) for text in texts if not is_covered(text))
    return texts + list(filter(None, parts))


def written(folder, *words):
    """The certificate of a command of zform, or None if it proves nothing."""
    path = folder / "certificate.json"
    path.unlink(missing_ok=True)
    subprocess.run([BIN / "zform", *words, "--cert", path], capture_output=True, timeout=60)
    return path.read_bytes() if path.exists() else None


def write_blk(path, sizes, rows):
    lines = [f"blocks {' '.join(map(str, sizes))}", *(" ".join(map(str, row)) for row in rows)]
    path.write_text("\n".join(lines) + "\n")
    return path


def write_tra(path, actions):
    """Action k of state s goes to each state of actions[s][k] with the same chance."""
    lines = [f"{s} {k} {t} 1/{len(to)}" for s, state in enumerate(actions)
             for k, to in enumerate(state) for t in sorted(to)]
    path.write_text(f"{len(actions)} {sum(map(len, actions))} {len(lines)}\n" + "\n".join(lines))
    return path


@pytest.fixture(scope="module")
def stored():
    folders = ("certs/published", "tests/verifier/frozen")
    return [path.read_bytes() for name in folders for path in sorted((TOP / name).glob("*.json"))]


@pytest.fixture(scope="module")
def kept(tmp_path_factory):
    """All certificates of the verifier's own tests, by suite."""
    folder = tmp_path_factory.mktemp("kept")
    subprocess.run([BIN / "verifier_test"], check=True, capture_output=True,
                   env={**os.environ, "ZFORM_KEEP_CERTIFICATES": str(folder)})
    suites = {}
    for path in sorted(folder.iterdir()):
        suites.setdefault(path.name.split("-")[0], []).append(path.read_bytes())
    return suites


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    """What form and lp write exactly for random matrices: P or not, hidden K or not."""
    folder, random, texts = tmp_path_factory.mktemp("small"), Random(1), []
    for _ in range(cases(120)):
        m = random.randint(1, 5)
        sizes = [random.randint(1, 3) for _ in range(m)]
        weight = random.choice([0, 3, 6])
        rows = [[f"{random.randint(-3, 2) + weight * (i == j)}/{random.randint(1, 2)}"
                 for j in range(m) for _ in range(sizes[j])] for i in range(m)]
        path = write_blk(folder / "a.blk", sizes, rows)
        jobs = (["form"], ["lp", "--proof", "explicit"], ["lp", "--proof", "compact"])
        texts += [written(folder, *job, path) for job in jobs]
    return texts


@pytest.fixture(scope="module")
def sparse(tmp_path_factory):
    """The same for MDPs so large that version 2 is written."""
    folder, random, m = tmp_path_factory.mktemp("sparse"), Random(2), 600
    ahead = [[{min(m - 1, s + random.randint(0, 9)) for _ in range(2)} for _ in range(3)]
             for s in range(m)]
    path = write_tra(folder / "ahead.tra", ahead)
    jobs = (["form"], ["lp", "--proof", "explicit"], ["lp", "--proof", "compact"])
    return [written(folder, *job, path, "--discount", "1/2") for job in jobs]


def write_undiscounted(path, random):
    """An MDP with many free actions and so end components. Its last two states absorb."""
    m, sign = random.randint(3, 8), random.choice([1, -1])
    sizes = [random.randint(1, 3) for _ in range(m - 2)]
    states = [[random.sample(range(m), random.choice([1, 1, 2])) for _ in range(size)]
              for size in sizes] + [[[m - 2]], [[m - 1]]]
    lines = ["@type: MDP", "@parameters", "", "@reward_models", "r", "@nr_states", str(m), "@model"]
    for s, actions in enumerate(states):
        lines.append(f"state {s} [0]{' goal' * (s == m - 1)}{' trap' * (s == m - 2)}")
        for k, successors in enumerate(actions):
            reward = sign * random.choice([0, 0, 0, 1, 2]) * (s < m - 2)
            lines.append(f"action {k} [{reward}]")
            lines += [f"{t} : 1/{len(successors)}" for t in sorted(successors)]
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.fixture(scope="module")
def reduced(tmp_path_factory):
    """What lp writes under an objective."""
    folder, random, texts = tmp_path_factory.mktemp("reduced"), Random(5), []
    for _ in range(cases(150)):
        path = write_undiscounted(folder / "m.drn", random)
        for objective in (["--reach", "goal"], ["--until", "goal|trap"], ["--discount", "1"]):
            sense = random.choice([[], ["--minimize"]])
            texts.append(written(folder, "lp", path, *objective, *sense))
    return [text for text in texts if b'"reduction"' in text]


def random_attractor_claim(random):
    """An lp-bounds claim with X = I and a random row, which holds or not by the attractors."""
    m = random.randint(2, 7)
    sizes = [random.randint(1, 3) for _ in range(m)]
    columns = []
    for j in (j for j in range(m) for _ in range(sizes[j])):
        others = random.sample([i for i in range(m) if i != j], random.randint(0, min(2, m - 1)))
        entries = {j: f"{len(others) + 1}/3", **{i: "-1/3" for i in others}}
        columns.append([item for i in sorted(entries) for item in (i + 1, entries[i])])
    claim = {"kind": "lp-bounds", "row": random.randint(1, m), "d_lower": "1/3",
             "d_upper": random.choice(["1/3", "1/2", "1"])}
    return json.dumps({"format": "zform-certificate", "version": 2, "claims": [claim],
                       "problem": {"blocks": sizes, "columns": columns}}).encode()


def test_published_and_frozen(stored, tmp_path):
    assert kinds(agree(with_covered_parts(stored), tmp_path), VERIFIED) == COVERED


def test_forged(kept, tmp_path):
    forged = [text for suite, texts in kept.items() if suite != "Tampering" for text in texts]
    assert kinds(agree(with_covered_parts(forged), tmp_path), REJECTED) == COVERED


def test_tampered_by_the_tests_of_the_verifier(kept, tmp_path):
    seen = agree(kept["Tampering"], tmp_path, several_faults=True)
    assert seen["values", VERIFIED] > 0 and seen["values", REJECTED] > 0


def test_all_that_form_and_lp_write_exactly_is_verified(small, sparse, tmp_path):
    texts = small + sparse
    assert all(map(is_covered, texts))
    seen = agree(texts, tmp_path)
    assert not kinds(seen, REJECTED)
    assert kinds(seen, VERIFIED) == {"z-form", "not-p", "not-hidden-k", "lp-explicit", "scaling-lp",
                                     "lp-compact"}
    assert any(b'"determinant"' in text for text in small)
    assert all(b'"at"' in text for text in sparse) and b'"uses"' in sparse[1]


def test_what_lp_writes_under_an_objective_is_verified(reduced, tmp_path):
    seen = agree(reduced, tmp_path)
    assert all(map(is_covered, reduced)) and not kinds(seen, REJECTED)
    claims = [claims_of(text)[1] for text in reduced]
    assert any(claim["dropped"] for claim in claims)
    assert any(len(set(claim["first"])) < len(claim["first"]) for claim in claims)


def test_a_reduction_after_bounds_is_declined(tmp_path):
    certificate = json.loads((TOP / "tests/verifier/frozen/reduction.json").read_bytes())
    values = certificate["claims"][0].pop("values")
    certificate["claims"][0].update(kind="value-bounds", lower=values, upper=values)
    (tmp_path / "0").write_text(json.dumps(certificate))
    assert statuses(BIN / "cert-verify", tmp_path, 1) == [VERIFIED]
    assert statuses(PROVEN, tmp_path, 1) == [DECLINED]


def test_changed_reductions(reduced, tmp_path):
    random = Random(6)
    changed = [changed_reduction(text, random) for text in reduced for _ in range(20)]
    seen = agree(changed, tmp_path)
    assert min(seen["reduction", VERIFIED], seen["reduction", REJECTED]) > cases(500)


def test_attractors(tmp_path):
    random = Random(3)
    seen = agree([random_attractor_claim(random) for _ in range(cases(2000))], tmp_path)
    assert min(seen["lp-bounds", VERIFIED], seen["lp-bounds", REJECTED]) > cases(200)


def test_determinants_of_large_sparse_bases(tmp_path):
    """In an order beyond that of any dense elimination, M is diagonal but for a negative minor."""
    m = 6000
    rows = [f"{j} {j} {j % 3 + 1}" for j in range(1, m + 1)] + ["17 4000 5", "4000 17 7/2"]
    (tmp_path / "m.txt").write_text("\n".join(rows))
    text = written(tmp_path, "lp", tmp_path / "m.txt", "--format", "triplets")
    minor = 3 * 2 - 5 * Fraction(7, 2)
    assert minor in (Fraction(basis["determinant"]) for basis in claims_of(text)[0]["bases"])
    wrong = text.replace(f'"{minor}"'.encode(), f'"{minor - 1}"'.encode())
    assert agree([text, wrong], tmp_path) == {("not-p", VERIFIED): 1, ("not-p", REJECTED): 1}


def test_mutants(stored, kept, small, reduced, tmp_path):
    by_hand = kept["Forgery"] + kept["Lcps"] + kept["Values"] + kept["Version2"]
    samples = stored + by_hand + small[::5] + reduced[::5]
    originals = [text for text in map(covered_part, samples) if text]
    random = Random(4)
    mutants = [mutant(text, random) for text in originals for _ in range(cases(60))]
    seen = agree(mutants, tmp_path, several_faults=True)
    assert kinds(seen, VERIFIED) == kinds(seen, REJECTED) == COVERED
