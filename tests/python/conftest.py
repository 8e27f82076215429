import warnings
from pathlib import Path

import pytest

import zform


@pytest.fixture(autouse=True)
def only_expected_warnings():
    with warnings.catch_warnings():
        warnings.simplefilter("error", zform.InputWarning)
        yield


@pytest.fixture
def checkout():
    return Path(__file__).resolve().parents[2]


@pytest.fixture
def example():
    """The paper's Example 1, in three blocks of two columns."""
    return [[4, 4, -1, -3, -2, -1], [-2, -1, 4, 4, -1, -1], [-1, -2, -1, 0, 4, 4]]
