"""Notice a pair that passes the residual test only because B has a few huge entries."""

import numpy as np

from .. import tolerances
from .._checks import Array
from ..problem import Problem, norm, size_of_b
from ..tensor import contract_unchecked

MASKED = (
    "But λ and x may be wrong: the residual is relative to B's largest entry, and is not small "
    "beside the entries that x meets. Remove any unknown that a huge penalty holds at zero, or "
    "choose units that bring the rows of B closer in size."
)


def masked(problem: Problem, x: Array, eigenvalue: float, tol: float = tolerances.RESIDUAL) -> bool:
    """Whether the residual is large once it is measured against the terms that make up w.

    >>> problem = Problem(np.eye(2), [[-1e20, 0], [0, -2]], [1, 1])
    >>> problem.is_eigenpair([0, 1], 5), masked(problem, np.array([0.0, 1]), 5)
    (True, True)
    """
    sizes = np.abs(problem.B)
    rows = sizes.reshape(problem.dim, -1).max(axis=1)
    least = rows.min(where=rows > 0, initial=np.inf)  # a floor, for an x that meets only zeros
    if size_of_b(problem) / tolerances.MASKED_ERROR <= least:
        return False
    x = x / norm(x)
    terms = abs(eigenvalue) * norm(contract_unchecked(problem.A, x, 1))
    scale = terms + norm(contract_unchecked(sizes, np.abs(x), 1)) + least
    error = norm(x - problem.cone.project(x - problem.w(x, eigenvalue) / scale))
    return bool(error > tolerances.MASKED_ERROR * max(tol, tolerances.RESIDUAL))
