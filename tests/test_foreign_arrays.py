import numpy as np
import pytest
import pyttb
import scipy.sparse
import sympy
from numpy.testing import assert_array_equal

from soctei_lib import Problem

M = np.array([[1.0, 2], [0, 3]])
T = np.arange(8.0).reshape(2, 2, 2)


@pytest.mark.parametrize(
    ("foreign", "plain"),
    [
        (scipy.sparse.csr_matrix(M), M),
        (scipy.sparse.coo_array(T), T),
        (scipy.sparse.dok_array(M), M),
        (sympy.Matrix([[1, 2], [0, 3]]) / 4, M / 4),
        (sympy.SparseMatrix(M) * sympy.sqrt(4), 2 * M),
        (sympy.Array(T.astype(int)), T),
        (pyttb.tensor(T), T),
        (pyttb.tensor(T).to_sptensor(), T),
        (pyttb.ktensor([M, M], np.ones(2)), M @ M.T),
    ],
    ids=lambda value: type(value).__name__,
)
def test_problem_takes_other_libraries_arrays(foreign, plain):
    problem = Problem(foreign, foreign, [2])
    assert_array_equal(problem.A, plain)
    assert_array_equal(problem.B, plain)


@pytest.mark.parametrize(
    "make",
    [
        lambda: scipy.sparse.coo_array((10**9, 10**9)),
        lambda: sympy.SparseMatrix(10**6, 10**6, {}),
        lambda: sympy.ImmutableSparseNDimArray({}, (1000,) * 4),
        lambda: pyttb.sptensor(shape=(1000,) * 4),
        lambda: pyttb.sptensor(shape=(1,) * 13),
    ],
)
def test_the_limits_apply_before_densifying(make):
    with pytest.raises(ValueError, match=r"^B has .* limit"):
        Problem(M, make(), [2])


def test_entries_must_still_be_real_numbers():
    with pytest.raises(TypeError, match=r"symbols t\b.*subs"):
        Problem(sympy.Matrix([[sympy.Symbol("t")]]), [[1]], [1])
    with pytest.raises(TypeError, match="not a real number"):
        Problem(sympy.Matrix([[sympy.I]]), [[1]], [1])
    with pytest.raises(ValueError, match="complex"):
        Problem(scipy.sparse.csr_array(1j * M), M, [2])
