"""A released import path. `Problem.assess` now makes this test, and names the cause."""

from .. import tolerances
from .._checks import Array
from ..accuracy.polish import NOT_A_PAIR
from ..problem import Problem

MASKED = NOT_A_PAIR


def masked(problem: Problem, x: Array, eigenvalue: float, tol: float = tolerances.RESIDUAL) -> bool:
    """Whether a pair has a residual of at most ``tol``, and may be wrong all the same.

    >>> problem = Problem([[1, 0], [0, 1]], [[-1e20, 0], [0, -2]], [1, 1])
    >>> masked(problem, [0, 1], 5), masked(problem, [0, 1], -2)
    (True, False)
    """
    return bool(problem.is_eigenpair(x, eigenvalue, tol) and problem.assess(x, eigenvalue).doubtful)
