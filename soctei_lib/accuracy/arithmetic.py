"""w to twice the usual precision, and linear systems that may be large or singular."""

import numpy as np

from .._checks import Array
from ..tolerances import TINY

_SPARSE_ABOVE = 400  # a smaller matrix is factorised in less time than SciPy takes to load


def accurate_w(A: Array, B: Array, x: Array, eigenvalue: float) -> Array:
    """(λA − B)x^(m−1), right even if its terms cancel to their last digit.

    >>> B, x = np.array([[1e20, 1, -1e20]] * 3), np.ones(3)
    >>> accurate_w(np.eye(3), B, x, 3.0)
    array([2., 2., 2.])
    """
    (a, a_rest), (b, b_rest) = _contracted(A, x), _contracted(B, x)
    product, error = _product(np.array(eigenvalue), a)
    return (product - b) + (error + eigenvalue * a_rest - b_rest)


def _contracted(T: Array, x: Array) -> tuple[Array, Array]:
    """Tx^(m−1) as the sum of a leading part, which is added up without rounding, and the rest."""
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


def solved(G: Array, right: Array) -> Array:
    """The solution of a linear system. It is not finite if the matrix is singular."""
    try:
        if len(G) > _SPARSE_ABOVE and np.count_nonzero(G) < 20 * len(G):
            from scipy.sparse import csc_array, eye_array
            from scipy.sparse.linalg import splu

            # SuperLU misbehaves if a column offers no pivot at all, so the diagonal is kept stored.
            return np.asarray(
                splu(csc_array(G) + TINY * eye_array(len(G), format="csc")).solve(right)
            )
        return np.asarray(np.linalg.solve(G, right))
    except (np.linalg.LinAlgError, RuntimeError):
        return np.full(len(G), np.nan)


def least_squares(G: Array, right: Array) -> Array:
    """The shortest of the best solutions, for a singular matrix."""
    if not np.isfinite([G.sum(), right.sum()]).all():
        return np.full(len(G), np.nan)
    return np.asarray(np.linalg.lstsq(G, right, rcond=1e-12)[0])
