"""Turn a search into a `Result`. A failure names only a cause that has been checked."""

from typing import Any

import numpy as np

from ... import tolerances
from ..._checks import Array
from ...problem import Problem, norm, size_of_b, tensors
from ...tensor import contract_unchecked
from ..result import History, Result
from ..scaled import ScaledProblem
from .search import Search, Trail

_OUT_OF_RANGE = "λ is too large or too small for floating point. Bring A and B closer in size."
_ROUND_OFF = "Round-off in λAx^(m−1) is near its residual, so more time may not help: raise tol."


def failure(search: Search) -> tuple[Trail, str, str]:
    """The nearest miss, the status, and a message with what is known of why it was no better."""
    scaled, problem = search.scaled, search.scaled.problem
    centre = problem.cone.center
    misses = search.misses or [(centre, scaled.field(centre[None])[0][0])]
    x, scaled_value = map(np.array, zip(*misses, strict=True))
    eigenvalue = scaled.original(scaled_value)
    finite = np.isfinite(eigenvalue)
    residual = np.where(finite, problem.residual(x, np.where(finite, eigenvalue, 0.0)), np.inf)
    best = int(residual.argmin())
    out_of_range = not (finite.any() and scaled.in_range)
    ill_conditioned = finite[best] and max(search.tol / 10, residual[best] / 1000) < _round_off(
        problem, x[best], eigenvalue[best]
    )
    if search.at_round_off:
        status = "round_off"
        cause = (
            f"The result holds one with a residual of at most {tolerances.RESIDUAL:g}, which "
            "further Newton steps did not bring down to tol. Raise tol, or try another seed."
        )
    elif search.budget.out_of_time:
        status = "time_limit"
        cause = (
            f"The time limit of {search.budget.time_limit:g} s was reached. The result holds the "
            "best point so far. "
        )
        remedy = _ROUND_OFF if ill_conditioned else "Raise time_limit."
        cause += _OUT_OF_RANGE if out_of_range else remedy
    elif not scaled.positive:
        status = "not_positive"
        cause = (
            "Neither A nor −A is strictly K-positive: Ax^m vanishes somewhere on the cone, "
            "to working precision. So no eigenpair need exist. Check A and the block sizes, "
            "and that A and B are not swapped; another seed may still find one."
        )
    elif out_of_range:
        status, cause = "out_of_range", _OUT_OF_RANGE
    elif ill_conditioned:
        status = "ill_conditioned"
        cause = (
            "A is so ill-conditioned that round-off in λAx^(m−1) alone is about that large. "
            "The result holds the best pair found: see whether its residual will do."
        )
    else:
        status = "not_converged"
        cause = (
            f"Newton's method and {search.paths} paths of the homotopy were tried, and no cause "
            "was found. The result holds the best point met. Try another seed."
        )
    opening = f"No eigenpair with a residual of at most {search.tol:g} was found."
    return [misses[best]], status, f"{opening} {cause}"


def unscaled(scaled: ScaledProblem, trail: Trail) -> tuple[Array, Array]:
    """The x on the base and the caller's λ, for each iterate whose λ is finite."""
    x = scaled.cone.to_base([x for x, _ in trail])
    eigenvalue = scaled.original(np.array([value for _, value in trail]))
    usable = np.isfinite(eigenvalue)
    return x[usable], eigenvalue[usable]


def report(problem: Problem, x: Array, eigenvalue: Array, **outcome: Any) -> Result:
    """The result of a run with these iterates."""
    history = History(x, eigenvalue, problem.residual(x, eigenvalue))
    if not len(x):
        x, eigenvalue = problem.cone.center[None], np.zeros(1)
    last, value = x[-1].copy(), float(eigenvalue[-1])
    residual = float(history.error[-1]) if outcome["converged"] else np.inf
    if residual > tolerances.RESIDUAL / 100:  # round-off may matter: repeat the sum that was tested
        residual = problem.residual(last, value)
    outcome = {"iterations": len(x) - 1, "total_iterations": len(x) - 1} | outcome
    w = problem.w(last, value)
    return Result(value, last, w, residual, history=history, _size=size_of_b(problem), **outcome)


def _round_off(problem: Problem, x: Array, eigenvalue: float) -> float:
    """The residual that rounding x to floating point can cause by itself."""
    x, A = x / norm(x), tensors(problem)[0]
    noise = abs(eigenvalue) * norm(contract_unchecked(abs(A), np.abs(x), 1))
    size = abs(eigenvalue) * norm(contract_unchecked(A, x, 1)) + size_of_b(problem)
    return float(np.finfo(float).eps * noise / (size or 1.0))
