"""The examples of the manual print what they show."""

import doctest
import re
import shutil

import pytest

import zform


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_run(page, checkout, tmp_path, monkeypatch):
    shutil.copytree(checkout / "certs/published", tmp_path / "certs/published")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```(python|pycon)\n(.*?)```", (checkout / page).read_text(), re.DOTALL)
    assert {kind for kind, _ in blocks} == {"pycon"}
    examples = "\n".join(text for _, text in blocks)
    test = doctest.DocTestParser().get_doctest(examples, {}, page, page, 0)
    failed, tried = doctest.DocTestRunner().run(test)
    assert failed == 0 and tried >= 4


def test_the_docstring_runs():
    assert doctest.testmod(zform) == (0, 4)


def test_the_manual_names_every_function_and_keyword(checkout):
    words = set(re.findall(r"\w+", (checkout / "docs/python.md").read_text()))
    functions = {name for name in zform.__all__ if name.islower()}
    assert {*functions, *zform.Options.__annotations__, *zform.MdpOptions.__annotations__} <= words
