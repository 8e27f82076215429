"""What the user holds arrives exactly, or is refused by name."""

import pickle
import sys
from decimal import Decimal
from fractions import Fraction as F

import numpy as np
import pytest
import scipy.sparse
import sympy

import zform

M = [[F(1, 10), 0, F(-5, 2)], [3, F(1, 2), 0], [0, 0, 7]]
FLOATS = np.array(M, dtype=float)
TEXTS = [[str(x) for x in row] for row in M]


def understood(matrix, **options):
    return zform.Lcp(matrix, [0] * np.shape(matrix)[0], **options).M


@pytest.mark.parametrize("matrix", [
    M, tuple(map(tuple, M)), TEXTS, np.array(TEXTS), FLOATS.tolist(), FLOATS, np.array(M),
    list(FLOATS.astype(np.float32)), np.asfortranarray(FLOATS), FLOATS.astype(">f8"),
    FLOATS.astype(np.float16), FLOATS.astype(np.float32), FLOATS.astype(complex),
    FLOATS.astype(np.complex64), np.array(FLOATS.astype(str), dtype=np.longdouble),
    np.kron(FLOATS, np.ones((2, 2)))[::2, ::2], np.matrix(FLOATS), np.ma.array(FLOATS),
    sympy.Matrix(TEXTS), sympy.Matrix(TEXTS).tolist(), zform.Matrix(M),
    [[np.float32(0.1), False, Decimal("-2.5")], [np.uint64(3), "5e-1", -0.0], [0, 0j, np.int8(7)]],
    *(scipy.sparse.coo_matrix(FLOATS).asformat(f) for f in "coo csr csc lil dok dia bsr".split()),
    scipy.sparse.csr_array(FLOATS.astype(np.float32)),
])
def test_every_kind_of_matrix_is_read_exactly(matrix):
    assert understood(matrix) == M


@pytest.mark.parametrize("dtype", [np.int8, np.uint8, ">i2", np.uint32, np.int64, np.uint64])
def test_integers_keep_their_whole_range(dtype):
    limits = np.iinfo(np.dtype(dtype))
    rows = [[limits.max, limits.min], [1, 0]]
    assert understood(np.array(rows, dtype=dtype)) == rows


def test_no_entry_is_rounded_to_suit_its_neighbours():
    assert understood([[2**53 + 1, 0.5], [2**70 + 1, 1]]) == [[2**53 + 1, F(1, 2)], [2**70 + 1, 1]]
    assert understood([[F(np.int64(2**62), np.int64(3))]]) == [[F(2**62, 3)]]


def test_repeated_sparse_entries_add_up_exactly_and_stay_as_they_were():
    coo = scipy.sparse.coo_matrix(([0.1, 1, 0.2], ([1, 0, 1], [0, 1, 0])))
    csr = scipy.sparse.csr_matrix((np.int8([100, 1, 100]), [1, 0, 1], [0, 3, 3]), shape=(2, 2))
    assert understood(coo) == [[0, 1], [F(3, 10), 0]]
    assert understood(csr) == [[1, 200], [0, 0]]
    with pytest.raises(ValueError, match="R: some of its entries are stored twice"):
        zform.solve_mdp([np.eye(2)] * 2, coo, 0.5)
    assert coo.nnz == csr.nnz == 3


def test_a_sparse_matrix_stays_sparse():
    n = 200_000
    result = zform.solve_lcp(scipy.sparse.identity(n) * 4, np.full(n, -1))
    assert result.z[-1] == F(1, 4)
    assert (result.to_numpy() == 0.25).all()


def test_random_floats_agree_with_pythons_own_reading():
    bits = np.random.default_rng(1).integers(0, 2**64, 6000, dtype=np.uint64)
    doubles = bits.view(float)[np.isfinite(bits.view(float))]
    lcp = zform.Lcp(scipy.sparse.identity(len(doubles)), doubles)
    assert lcp.q == [F(repr(x)) for x in doubles.tolist()]
    assert (lcp.q.to_numpy() == doubles).all()
    assert understood([[0.1]], floats="binary") == [[F(0.1)]]
    assert understood(np.float16([[0.1]]), floats="binary") == [[F(float(np.float16(0.1)))]]


def test_long_numbers_pass_in_both_directions():
    long = 7**20_000
    for q in (-long, F(-long), sympy.Rational(-long), "-" + "9" * 9000):
        result = zform.solve_lcp([[long + 1]], [q])
        assert result.z == [F(10**9000 - 1 if isinstance(q, str) else long, long + 1)]
        assert pickle.loads(pickle.dumps(result)) == result
        assert len(repr(result) + result._repr_latex_()) < 1000
        assert zform.verify(result)
    assert "reward=≈1e5000" in repr(zform.Mdp([[[1]]], [10**5000], 0.5).states())
    assert sys.get_int_max_str_digits() == 4300


@pytest.mark.parametrize("matrix, error, words", [
    (np.array([[1, 2], [np.nan, 1]]), ValueError, r"M\[1, 0\]: it is NaN"),
    ([[1, float("inf")], [0, 1]], ValueError, r"M\[0, 1\]: it is infinite"),
    (scipy.sparse.csc_matrix([[0, 0], [0, np.inf]]), ValueError, r"M\[1, 1\]: it is infinite"),
    ([[1, "x"], [0, 1]], ValueError, r"M\[0, 1\]: "),
    ([[1, "1/0"], [0, 1]], ValueError, "denominator zero"),
    (np.array([[1, 1j], [0, 1]]), ValueError, r"M\[0, 1\]: it is not real"),
    ([[1, None], [0, 1]], TypeError, r"M\[0, 1\]: a NoneType"),
    ([[1, sympy.sqrt(2)], [0, 1]], TypeError, r"M\[0, 1\]"),
    ([[1, [2]], [0, 1]], TypeError, r"M\[0, 1\]: a list"),
    ([[1, 2], [3]], ValueError, r"M\[1\]: it has 1 entries"),
    ([[1, 2, 3], [4, 5, 6]], ValueError, "must be square"),
    ([1, 2], ValueError, "a matrix is needed"),
    ([[]], ValueError, "empty"),
    ("12", TypeError, "M: a list or an array"),
    (np.ma.masked_equal([[1, 0], [0, 1]], 0), ValueError, "masked"),
    (np.eye(3), ValueError, "q: it has 2 entries, but needs 3"),
])
def test_bad_matrices_are_refused_by_name(matrix, error, words):
    with pytest.raises(error, match=words):
        zform.solve_lcp(matrix, [1, 1])


@pytest.mark.parametrize("options, error, words", [
    ({"prof": "bounds"}, TypeError, "no option `prof`"),
    ({"proof": "exact"}, ValueError, "`proof`: 'exact' is none of"),
    ({"threads": -1}, ValueError, "`threads`"),
    ({"time_limit": "1"}, TypeError, "`time_limit`"),
    ({"tolerance": 2}, ValueError, "tolerance"),
    ({"floats": "exact"}, ValueError, "`floats`"),
    ({"blocks": [2, 2]}, ValueError, "needs 3 blocks"),
    ({"blocks": 2.0}, TypeError, "blocks: an integer"),
    ({"blocks": None}, ValueError, "give its `blocks`"),
])
def test_bad_options_are_refused_by_name(example, options, error, words):
    with pytest.raises(error, match=words):
        zform.lp(example, **{"blocks": 2, **options})
