"""A sparse matrix is returned on request, or if the dense one would be too large."""

import io
import tracemalloc
import warnings

import numpy as np
import pytest
import scipy.io
import scipy.sparse
from numpy.testing import assert_array_equal

from soctei_lib import parse_tensor

from .writers import mat7, mat73, saved


def entries(M, row="{} {} {}\n"):
    M = M.tocoo()
    return "".join(map(row.format, M.row + 1, M.col + 1, M.data))


def harwell_boeing(M):
    scipy.io.hb_write(text := io.StringIO(), M.tocsc())
    return text.getvalue()


OCTAVE = "# name: S\n# type: sparse matrix\n# nnz: {0}\n# rows: {1}\n# columns: {1}\n"
WRITERS = {
    "t.mtx": lambda M: saved(scipy.io.mmwrite, M),
    "t.rb": harwell_boeing,
    "t.npz": lambda M: saved(scipy.sparse.save_npz, M),
    "4.mat": lambda M: saved(scipy.io.savemat, {"S": M}, format="4"),
    "7.mat": lambda M: mat7(S=M),
    "73.mat": lambda M: mat73(S=M),
    "octave.mat": lambda M: OCTAVE.format(M.nnz, M.shape[0]) + entries(M),
    "t.csv": lambda M: "i,j,value\n" + entries(M, "{},{},{}\n"),
    "t.tns": lambda M: f"sptensor\n2\n{M.shape[0]} {M.shape[1]}\n{M.nnz}\n" + entries(M),
    "t.txt": lambda M: f"A = zeros{M.shape};\n" + entries(M, "A({},{}) = {};\n"),
}


def corners(n):
    return scipy.sparse.csr_array(([1.5, -2, 3], ([0, 0, n - 1], [0, n - 1, n - 1])))


@pytest.mark.parametrize("file", WRITERS)
@pytest.mark.parametrize(("n", "sparse"), [(10_000, True), (10_001, None)])
def test_the_dense_matrix_is_never_formed(load, file, n, sparse):
    M, content = corners(n), WRITERS[file](corners(n))
    assert isinstance(load(WRITERS[file](corners(3)), file), np.ndarray)
    tracemalloc.start()
    try:
        read = load(content, file, sparse=sparse)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert type(read) is scipy.sparse.csr_array and read.dtype == float
    assert (read != M).nnz == 0 and peak < 2 * 10**7


@pytest.mark.parametrize("file", WRITERS)
def test_a_caller_can_insist_on_a_dense_array(load, file):
    with pytest.raises(ValueError, match=r"limit is 10\^8"):
        load(WRITERS[file](corners(10_001)), file, sparse=False)


def outcome(text, **options):
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always")
        try:
            return parse_tensor(text, **options), [str(doubt.message) for doubt in doubts]
        except ValueError as error:
            return None, str(error)


@pytest.mark.parametrize("symmetry", [None, "full", "pairs"])
@pytest.mark.parametrize(
    "text",
    [
        "a_{11} = 1e308, a_{31} = -2, a_{23} = 4, a_{22} = 0",
        "a_{12} = 1, a_{21} = 1, a_{12} = 1",
        "a_{12} = 1, a_{21} = 0",
        "sptensor\n2\n2 2\n2\n1 2 5\n1 2 5\n",
        "sptensor\n2\n2 3\n0\n",
        "[1 2; 0 3]",
    ],
)
def test_symmetry_doubts_and_errors_are_those_of_the_dense_reading(text, symmetry):
    dense, expected = outcome(text, symmetry=symmetry)
    sparse, messages = outcome(text, symmetry=symmetry, sparse=True)
    assert messages == expected
    if dense is not None:
        assert type(sparse) is scipy.sparse.csr_array and sparse.nnz == np.count_nonzero(dense)
        assert_array_equal(sparse.toarray(), dense)


def test_dim_pads_a_sparse_matrix():
    assert parse_tensor("a_{12} = 1", dim=25_000).shape == (25_000, 25_000)


def test_only_a_matrix_can_be_sparse():
    with pytest.raises(ValueError, match="order 3, but sparse=True is only for a matrix"):
        parse_tensor("a_{123} = 1", sparse=True)
    with pytest.raises(TypeError, match="sparse is 'yes'"):
        parse_tensor("a_{12} = 1", sparse="yes")
