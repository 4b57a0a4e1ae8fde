"""w to twice the usual precision, and linear systems that may be large or singular."""

import numpy as np

from .._checks import Array
from ..storage import Tensor, diagonal_like, is_sparse, nonzeros
from ..tolerances import TINY

_SPARSE_ABOVE = 400  # a smaller matrix is factorised in less time than SciPy takes to load
_LAST_RESORT = 2.0**-30  # scales a long row, so that any other pivot is preferred
_NEGLECTED = 1e-12  # least squares takes a smaller singular value for 0


def accurate_w(A: Tensor, B: Tensor, x: Array, eigenvalue: float) -> Array:
    """(λA − B)x^(m−1), right even if its terms cancel to their last digit.

    >>> B, x = np.array([[1e20, 1, -1e20]] * 3), np.ones(3)
    >>> accurate_w(np.eye(3), B, x, 3.0)
    array([2., 2., 2.])
    """
    (a, a_rest), (b, b_rest) = _contracted(A, x), _contracted(B, x)
    product, error = _product(np.array(eigenvalue), a)
    return (product - b) + (error + eigenvalue * a_rest - b_rest)


def _contracted(T: Tensor, x: Array) -> tuple[Array, Array]:
    """Tx^(m−1) as the sum of a leading part, which is added up without rounding, and the rest."""
    if is_sparse(T):
        (i, j), values = nonzeros(T)
        terms, errors = _product(values, x[j])
        large = np.ldexp(4.0, np.frexp(np.bincount(i, abs(terms), len(x)))[1])[i]
        leading = (terms + large) - large
        sums = [np.bincount(i, part, len(x)) for part in (leading, terms - leading + errors)]
        return sums[0].astype(float), sums[1].astype(float)
    rest = np.zeros(1)
    while T.ndim > 1:
        terms, errors = _product(T, x)
        large = np.ldexp(4.0, np.frexp(len(x) * abs(terms).max(axis=-1, keepdims=True))[1])
        leading = (terms + large) - large
        T, rest = leading.sum(axis=-1), (terms - leading + errors + rest * x).sum(axis=-1)
    return T, rest


def _product(a: Array, b: Array) -> tuple[Array, Array]:
    """The rounded product and its exact error, by Dekker's splitting into halves of 26 bits."""
    a1, b1 = ((2**27 + 1) * v - ((2**27 + 1) * v - v) for v in (a, b))
    a2, b2, product = a - a1, b - b1, a * b
    return product, a1 * b1 - product + a1 * b2 + a2 * b1 + a2 * b2


def solved(G: Tensor, right: Array) -> Array:
    """The solution of a linear system. It is not finite if the matrix is singular."""
    try:
        if is_sparse(G) or (len(G) > _SPARSE_ABOVE and np.count_nonzero(G) < 20 * len(G)):
            return _sparsely_solved(G, right)
        return np.asarray(np.linalg.solve(G, right))
    except (np.linalg.LinAlgError, RuntimeError):
        return np.full(len(right), np.nan)


def _sparsely_solved(G: Tensor, right: Array) -> Array:
    """A full column does little harm to the factors, but a pivot in a full row would fill them.

    So a matrix stored by rows is factorised as its transpose, which gives G and Gᵀ the same pivots.
    """
    from scipy.sparse import csc_array
    from scipy.sparse.linalg import splu

    by_rows, n = is_sparse(G) and G.format == "csr", len(right)
    M = csc_array(G.T if by_rows else G)
    scale = np.where(np.bincount(M.indices, minlength=n) > 10 * n**0.5, _LAST_RESORT, 1.0)
    # SuperLU misbehaves if a column offers no pivot at all, so the diagonal is kept stored.
    lu = splu(csc_array(M * scale[:, None] + diagonal_like(M, np.full(n, TINY))))
    return np.asarray(scale * lu.solve(right, "T") if by_rows else lu.solve(scale * right))


def least_squares(G: Tensor, right: Array) -> Array:
    """The shortest of the best solutions, for a singular matrix.

    A sparse matrix is shifted instead. If there is a solution, that gives one of modest length.
    """
    if not np.isfinite([G.sum(), right.sum()]).all():
        return np.full(len(right), np.nan)
    if is_sparse(G):
        return solved(G + diagonal_like(G, np.full(len(right), _NEGLECTED)), right)
    return np.asarray(np.linalg.lstsq(G, right, rcond=_NEGLECTED)[0])
