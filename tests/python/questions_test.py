"""The questions about a matrix, their results, and files."""

import ast
import copy
import json
import pickle
import subprocess
from fractions import Fraction as F
from pathlib import Path

import numpy as np
import pytest

import zform

X_BAR = [[F(1, 3), F(1, 9), F(1, 9)],
         [F(3, 19), F(7, 19), F(5, 38)],
         [F(4, 33), F(1, 11), F(10, 33)]]
NOT_P = [[1, 2], [3, 1]]
NOT_HIDDEN_K = [[1, 2, 0], [0, 1, 2], [2, 0, 1]]


def test_the_papers_example(example):
    lp, form = zform.lp(example, blocks=[2, 2, 2]), zform.z_form(example, blocks=2)
    assert lp.hidden_k is True and lp.d == F(33, 70) and type(lp.d) is F
    assert form.x_bar == X_BAR and form.x_bar[1, 2] == F(5, 38)
    assert form.a_bar == (np.array(X_BAR) @ np.array(example)).tolist()
    assert (form.a_bar.to_scipy().toarray() == np.array(form.a_bar.tolist(), dtype=float)).all()
    assert form.zero_pattern().zeros == [[2, 5], [1, 5], [0, 3]]
    assert form.zero_pattern().diagonal_basis is None
    assert zform.z_form([[2, -1], [-1, 2]]).zero_pattern().diagonal_basis == [0, 0]
    assert zform.check_x(example, lp.optimal_x(), 2)
    assert zform.check_x(example, np.eye(3) / 4, 2).gap == F(33, 70) + F(1, 4) - F(1, 2)
    assert zform.equivalent_mdp(example, 2).mdp.discount == F(37, 70)
    assert zform.is_n_step(example, zform.n_step_vectors(example, 2).member, 2)
    assert min(zform.positive_row_vector(example, 2).product) == 1
    assert zform.sign_preservation(example, [-1, 0, 0], 2).sign == -1
    whole = zform.analyze(example, 2)
    assert (whole.p_property, whole.x_bar, whole.a_bar, whole.d) == (True, X_BAR, form.a_bar, lp.d)


def test_undecided_cannot_pass_for_no(example):
    assert not zform.ptest(NOT_P) and zform.ptest(NOT_P).witness.principal_minor.value == -5
    for question in (zform.ptest, zform.lp, zform.analyze):
        with pytest.raises(ValueError, match="undecided: the time limit"):
            bool(question(example, 2, time_limit=0))
    assert zform.lp(example, 2, time_limit=0).d_upper is None
    with pytest.raises(ValueError, match="time limit"):
        zform.lp(example, 2, time_limit=0).optimal_x()
    result = zform.solve_lcp(NOT_P, [-1, -1], time_limit=0)
    assert not result and result.z is None and not zform.verify(result.certificate)
    with pytest.raises(ValueError, match="time limit"):
        result.to_numpy()


def every_kind_of_result():
    for M in ([[2, -1], [-3, 7]], NOT_P, NOT_HIDDEN_K, [[0]]):
        ones = [1] * len(M)
        for options in ({}, {"time_limit": 0}, {"proof": "bounds"}):
            yield from (question(M, **options) for question in (
                zform.ptest, zform.z_form, zform.lp, zform.analyze, zform.equivalent_mdp,
                zform.n_step_vectors, zform.positive_row_vector))
            yield from (question(M, ones, **options) for question in (
                zform.is_n_step, zform.sign_preservation, zform.solve_lcp))
            yield zform.in_class(M, "semidefinite", **options)
            yield zform.check_x(M, M, **options)
            yield zform.check(zform.Lcp(M, ones), ones, **options)
            yield zform.solve(zform.Problem(M, costs=ones * 2), **options)
        yield zform.solve_lcp(M, [-1] * len(M), all=True)
    yield zform.solve_mdp([np.eye(20)], range(20), 1)


def test_every_result_pickles_shows_and_verifies(tmp_path):
    displays = []
    for result in every_kind_of_result():
        restored = pickle.loads(pickle.dumps(result))
        assert restored == result == copy.deepcopy(result)
        assert repr(restored) == repr(result) and repr(result).startswith(type(result).__name__)
        assert result.certificate is None or zform.verify(restored)
        displays.append(result._repr_latex_())
    form = pickle.loads(pickle.dumps(zform.z_form([[2]])))
    assert form.a_bar == [[F(1, 2), 1]] and "<svg" in form.svg()

    displays.append(zform.Result(reason=r"a_b $x$ \input{f} 5% ~^#&<>")._repr_latex_())
    text = "\n\n".join(displays).encode("ascii", "ignore").decode()
    (tmp_path / "all.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{text}\end{{document}}")
    subprocess.run(["pdflatex", "-halt-on-error", "all.tex"], cwd=tmp_path, check=True,
                   stdin=subprocess.DEVNULL)


def test_vectors_behave_as_sequences():
    v = zform.Vector(["1/3", 0, -2])
    assert (v[-1], v[:2], list(reversed(v))) == (-2, [F(1, 3), 0], [-2, 0, F(1, 3)])
    assert [F(1, 3), 0, -2] == v != [1 / 3, 0, -2] and F(1, 3) in v and sum(v) == F(-5, 3)
    assert np.asarray(v).tolist() == [1 / 3, 0, -2] and np.array(v, dtype=object)[0] == F(1, 3)
    assert v == np.array(v, dtype=object) and v != v.to_numpy()
    with pytest.raises(IndexError):
        v[3]


def test_a_report_is_true_only_if_all_is_verified(example, tmp_path, checkout):
    certificate = zform.lp(example, 2).certificate
    certificate.save(tmp_path / "c.json.gz")
    text, source = certificate.json(), checkout / "certs/published/morris.blk"
    for form in (certificate, text, text.encode(), json.loads(text), tmp_path / "c.json.gz"):
        assert zform.verify(form).answer["d"] == "33/70"
    assert zform.verify(zform.lp(zform.read(source)), problem=source, require="lp-explicit")
    zform.write(zform.generate("mdp", 3), tmp_path / "other.blk")
    for report, status in [(zform.verify(text.replace("33/70", "34/70")), "rejected"),
                           (zform.verify(certificate, problem=tmp_path / "other.blk"), "rejected"),
                           (zform.verify(certificate, require=["solution"]), "rejected"),
                           (zform.verify(text[:-9]), "unreadable"),
                           (zform.verify(tmp_path / "absent"), "unreadable")]:
        assert not report and report.status == status and report.reason


def test_files_are_read_and_written(checkout, tmp_path):
    forest = zform.read(checkout / "certs/published/forest.mdp")
    result = zform.solve(forest)
    assert (result.values[0], result.actions) == (F("26.244"), ["wait"] * 3)
    assert pickle.loads(pickle.dumps(forest)) == forest
    zform.write(forest, tmp_path / "forest.drn")
    assert zform.solve(zform.read(tmp_path / "forest.drn")).values == result.values
    assert zform.verify(result, problem=tmp_path / "forest.drn")
    back = zform.read(tmp_path / "forest.drn", reach="init")
    assert (back.initial, zform.solve(back).values) == (0, [1, 1, 1])
    for extension, word in (("lp", "Maximize"), ("vipr", "VER"), ("mtx", "MatrixMarket")):
        zform.write(forest, tmp_path / f"a.{extension}")
        assert word in (tmp_path / f"a.{extension}").read_text()

    (tmp_path / "m.csv").write_text("2,1\n0,0.1\n")
    assert zform.read(tmp_path / "m.csv", q=[0.1, 2]) == zform.Lcp([[2, 1], [0, 0.1]], [0.1, 2])
    assert zform.read(tmp_path / "m.csv") == zform.Problem([[2, 1], [0, 0.1]])
    with pytest.raises(ValueError, match="m.csv: `fix_deadlocks` does not apply"):
        zform.read(tmp_path / "m.csv", fix_deadlocks=True)
    with pytest.raises(ValueError, match="cannot"):
        zform.read(tmp_path / "\udcff")


def test_what_a_file_cannot_hold_is_said(tmp_path):
    mdp = zform.Mdp([[[0.5, 0.25, 0.25], [0, 1, 0], [0, 0, 1]]], reach=2)
    with pytest.warns(zform.InputWarning, match="no objective"):
        zform.write(mdp, tmp_path / "m.drn")
    assert zform.solve(zform.read(tmp_path / "m.drn", reach="target")).values == [F(1, 2), 0, 1]
    assert zform.verify(zform.solve(pickle.loads(pickle.dumps(mdp))), problem=tmp_path / "m.drn")
    with pytest.warns(zform.InputWarning, match="v = −z"):
        zform.write(zform.Lcp([[2]], [-1]), tmp_path / "m.blk")


def test_the_package_is_typed_and_documented():
    folder = Path(zform.__file__).parent
    assert (folder / "py.typed").exists()
    stubs = {node.name for node in ast.parse((folder / "_native.pyi").read_text()).body
             if isinstance(node, (ast.ClassDef, ast.FunctionDef))}
    assert stubs == {name for name in dir(zform._native) if name[0] != "_"} - {"version"}
    assert all(getattr(zform, name).__doc__ for name in zform.__all__)
