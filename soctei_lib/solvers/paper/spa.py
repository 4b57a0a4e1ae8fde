"""The scaling-and-projection algorithm (SPA), as the paper runs it."""

from collections.abc import Iterator
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ... import tolerances
from ..._checks import Array, positive_number, vector, whole_number
from ...cone import on_base
from ...problem import Problem, norm, quotient, require_problem
from ...tensor import contract_both
from ..result import History, Result, stop_test_met, zero_start

__all__ = ["spa"]

_TESTS = {"residual": "The natural residual", "paper": "The paper's error ‖y‖"}


class _Breakdown(Exception):
    """The next iterate does not exist; the text says why."""


def spa(
    problem: Problem,
    start: ArrayLike | None = None,
    alpha: float = 5,
    tol: float = 1e-4,
    stop: Literal["residual", "paper"] = "residual",
    max_iterations: int = 20_000,
) -> Result:
    """Look for an eigenpair by scaling and projection.

    From u = Π_K(start), repeat::

        x = u / abs(Au^m)^(1/m)
        λ = Bx^m / Ax^m
        y = Bx^(m−1) − λ·Ax^(m−1)
        u = Π_K(x + α‖y‖y)

    The absolute value lets −A be the positive tensor. A and B are never rescaled, so the best α
    depends on their size, and convergence is not guaranteed.

    Parameters
    ----------
    problem : Problem
    start : array_like, optional
        Any vector of length n, all ones by default. It is projected onto the cone.
    alpha : float
        The factor α in the step.
    tol : float
        Stop when the error is at most this. The default is far looser than the 1e-10 of
        `Problem.is_eigenpair`; ``solve(problem, start=result.x)`` refines the pair.
    stop : {"residual", "paper"}
        The error: `Problem.residual`, or ‖y‖ as in HLH (4.5), which vanishes only if w = 0.
    max_iterations : int
        Give up after this many updates.

    Returns
    -------
    Result
        ``history.x`` is in SPA's own scaling, Ax^m = ±1, as the paper's tables are.

    Examples
    --------
    >>> from soctei_lib import examples
    >>> result = spa(examples.example_1(), tol=1e-3, stop="paper")
    >>> result.converged, result.iterations, round(result.eigenvalue, 2)
    (True, 113, 0.16)
    """
    require_problem(problem)
    start = np.ones(problem.dim) if start is None else vector(start, problem.dim, "start")
    alpha, tol = positive_number(alpha, "alpha"), positive_number(tol, "tol", or_zero=True)
    max_iterations = whole_number(max_iterations, "max_iterations", 0)
    if not isinstance(stop, str) or stop not in _TESTS:
        raise ValueError(f'stop is {stop!r}. Expected "residual" or "paper".')
    if on_base(problem.cone, start) is None:
        return zero_start(problem, "spa")

    rows: list[tuple[Array, float, float]] = []
    converged, message = False, stop_test_met(tol, _TESTS[stop])
    try:
        with np.errstate(over="raise", invalid="raise", divide="raise"):
            for x, eigenvalue, size_of_y in _iterates(problem, start, alpha):
                error = size_of_y if stop == "paper" else problem.residual(x, eigenvalue)
                rows.append((x, eigenvalue, error))
                if error <= tol and (stop == "paper" or problem.is_eigenpair(x, eigenvalue, tol)):
                    converged = True
                    break
                if len(rows) > max_iterations:
                    message = _out_of_iterations(problem, rows, stop, tol)
                    break
    except _Breakdown as breakdown:
        message = str(breakdown)
    except FloatingPointError:
        message = "The step overflowed. Scale A and B to entries near 1, or lower alpha."

    x, eigenvalue = rows[-1][:2] if rows else (problem.cone.center, 0.0)
    return Result.at(
        problem,
        x,
        eigenvalue,
        method="spa",
        converged=converged,
        iterations=max(len(rows) - 1, 0),
        message=message,
        history=History.from_rows(rows, problem.dim),
    )


def _iterates(problem: Problem, z: Array, alpha: float) -> Iterator[tuple[Array, float, float]]:
    """Yield x, λ and ‖y‖ for iterate 0, 1, 2, ... without end."""
    A, B, m = problem.A, problem.B, problem.order
    sign = 0.0
    while True:
        u = problem.cone.project(z)
        largest = np.abs(u).max()
        if largest == 0:
            raise _Breakdown("Round-off made an iterate zero. Lower alpha, or try another start.")
        u /= largest  # so that no size of start can overflow Au^m
        Au, Bu = contract_both(A, B, u)
        form = float(u @ Au)
        sign = sign or float(np.sign(form))
        if abs(form) <= tolerances.ROUND_OFF * (np.abs(u) @ np.abs(Au)):
            raise _Breakdown(_not_positive("met a point of the cone where Ax^m = 0"))
        if sign * form < 0:
            raise _Breakdown(_not_positive("found both signs of Ax^m on the cone"))
        scale = abs(form) ** (1 / m)
        x, Ax, Bx = u / scale, Au / scale ** (m - 1), Bu / scale ** (m - 1)
        eigenvalue, _ = quotient(x, Ax, Bx)
        y = Bx - eigenvalue * Ax
        size_of_y = norm(y)
        yield x, float(eigenvalue), float(size_of_y)
        z = x + alpha * size_of_y * y


def _not_positive(evidence: str) -> str:
    return f"SPA {evidence}, so neither A nor −A is strictly K-positive. Try another start."


def _out_of_iterations(
    problem: Problem, rows: list[tuple[Array, float, float]], stop: str, tol: float
) -> str:
    """Say that the budget ran out, with the remedy that fits the end of the run."""
    x, eigenvalue, error = rows[-1]
    opening = f"The stop test did not hold within {len(rows) - 1} iterations."
    at_rest = min(tol, error / 10_000, tolerances.SPA_AT_REST)
    if stop == "paper" and problem.is_eigenpair(x, eigenvalue, at_rest):
        return f'{opening} It asks for w = 0, but this eigenpair has w ≠ 0: use stop="residual".'
    if stop == "residual" and error <= tol:
        return f"{opening} The residual is small only because Ax^m is nearly 0. Try another start."
    return (
        f"{opening} If history.error still falls, raise max_iterations; "
        "if not, lower alpha or use solve()."
    )
