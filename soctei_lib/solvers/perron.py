"""The case of Perron and Frobenius: the orthant, a diagonal A, and B ≥ 0 off its diagonal.

For every y > 0, no eigenvalue exceeds the largest of the ratios (By^(m−1))ᵢ / (Ay^(m−1))ᵢ.
Noda's iteration lowers this bound to the largest eigenvalue, and y tends to its eigenvector.
"""

from typing import NamedTuple

import numpy as np

from .. import tolerances
from .._checks import Array
from ..accuracy.arithmetic import solved
from ..problem import Problem, tensors
from ..proof.rounding import above, rounding_error
from ..storage import Tensor, clipped, diagonal, diagonal_like, entries, is_sparse, nonzeros
from ..tensor import average, contract_unchecked
from .budget import Budget


class Perron(NamedTuple):
    """A proved upper bound on the eigenvalues, and a guess at the eigenvector of the largest.

    ``unique`` says that B is an irreducible matrix of this case, which has only one eigenpair.
    """

    bound: float
    x: Array
    unique: bool


def perron(problem: Problem, budget: Budget, strict: bool = False) -> Perron | None:
    """Run Noda's iteration. Return None for another cone or another A.

    Negative entries off the diagonal of B count as 0, which keeps the bound valid but not sharp.
    With ``strict``, such a B gives None.

    >>> bound, x, unique = perron(Problem(np.eye(2), [[0, 1], [4, 0]], [1, 1]), Budget())
    >>> round(bound, 9), (x / x[0]).round(6), unique
    (2.0, array([1., 2.]), True)
    """
    n, m = problem.dim, problem.order
    A, given = tensors(problem)
    a = diagonal(A)
    if len(problem.cone.sizes) < n or a.min() <= 0 or np.count_nonzero(entries(A)) > n:
        return None
    B = clipped(given)
    sharp = not (given != B).sum()
    if strict and not sharp:
        return None
    if is_sparse(B):  # the classes below sharpen the bound, but it is valid without them
        return Perron(*_noda(a, B, np.arange(n), budget), False)
    # Every eigenvalue belongs to one class of indices that depend on each other.
    reach = (contract_unchecked(average(abs(B), 1), np.ones(n), 2) > 0) | np.eye(n, dtype=bool)
    while ((wider := reach.astype(np.float32) @ reach.astype(np.float32) > 0) != reach).any():
        reach = wider
    label = (reach & reach.T).argmax(axis=1)
    found = {i: _noda(a, B, np.flatnonzero(label == i), budget) for i in np.unique(label)}
    bound = max(value for value, _ in found.values())
    if len(found) == 1:
        return Perron(*found[0], sharp and m == 2)
    # The eigenvector is positive on the best class, and on every index that depends on it.
    best = [i for i in found if found[i][0] >= bound - tolerances.RESIDUAL * abs(bound)]
    support = min((np.flatnonzero(reach[:, i]) for i in best), key=len)
    return Perron(bound, _noda(a, B, support, budget)[1], False)


def _noda(a: Array, B: Tensor, support: np.ndarray, budget: Budget) -> tuple[float, Array]:
    """The bound and the last y, for the part of the problem on these indices."""
    m, n, x = B.ndim, len(support), np.zeros(len(a))
    a, B, y = a[support], B[np.ix_(*[support] * m)], np.ones(n)
    x[support] = y
    S, bound, terms = average(B, 1), np.inf, np.bincount(nonzeros(B)[0][0]).max(initial=0)
    work = 100 + (2 * B.size if is_sparse(B) else n**3 / 15_000)
    with np.errstate(all="ignore"):
        idle = 0
        for _ in range(100):
            height = a * y ** (m - 1)
            ratio, size = (contract_unchecked(T, y, 1) / height for T in (B, abs(B)))
            noise = rounding_error(size, terms + 3 * m)
            if not min(height.min(), y.min() ** (m - 1)) > tolerances.FAINT:
                break
            lower = float(above(ratio + noise).max())
            idle = 0 if lower < bound else idle + 1
            if not idle:
                x[support], bound = y, lower
            if idle > 1 or n == 1 or not budget.spend(work):
                break
            M = contract_unchecked(S, y, 2) * y / height[:, None]
            M = diagonal_like(M, np.full(n, lower)) - M
            z = abs(solved(M, np.ones(n)))
            z += abs(solved(M, 4 * noise * z))  # room for the rounding beside a penalty
            y = y * (z / z.max()) ** (1 / (m - 1))
            y /= y.max()
    return bound, x
