"""One eigenpair, with nothing to tune."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import ArrayLike

from ... import tolerances
from ..._checks import Array, Seed, generator, positive_number, vector, whole_number
from ...accuracy.assessment import AccuracyWarning
from ...cone import on_base
from ...problem import Problem, require_problem
from ..budget import Budget
from ..newton import newton
from ..result import Result, zero_start
from ..scaled import ScaledProblem
from .report import report, unscaled
from .retries import run_search, solve_within
from .search import HOMOTOPY, NEWTON, Search

__all__ = ["homotopy_alone", "newton_alone", "solve"]


def solve(
    problem: Problem,
    seed: Seed = 0,
    *,
    start: ArrayLike | None = None,
    tol: float = tolerances.RESIDUAL,
    time_limit: float | None = None,
    progress: bool = False,
) -> Result:
    """Find an eigenpair.

    A small problem first gets Newton's method from a few random starts. Failing that, a homotopy
    follows a path that leads to an eigenpair whenever A or −A is strictly K-positive. For any
    other A there may be no eigenpair, and the search ends after a few seconds. Large matrices
    get cheaper attempts before and between the paths, and their zeros are put to use.

    The search runs in balanced units. Its answer is right to six digits, by an estimate of the
    error in λ, or else it is marked ``doubtful`` and an `AccuracyWarning` is raised.

    Parameters
    ----------
    problem : Problem
    seed : int, Generator or None
        Chooses the starts and the path. Another seed may lead to another eigenpair.
    start : array_like, optional
        A guess at x, which is projected onto the cone. If it is near an eigenvector, that one is
        returned. If it leads nowhere the usual search follows, and the message says so.
    tol : float
        The residual to accept.
    time_limit : float, optional
        Stop after this many seconds, with the best point so far and ``converged=False``.
    progress : bool
        Show the method at work and a count of its steps.

    Returns
    -------
    Result
        ``history`` holds the run that succeeded: the points of its path, if it had one, and then
        Newton's iterates, all with e·x = 1 and with `Problem.residual` as their error.

    Examples
    --------
    >>> from soctei_lib import examples
    >>> result = solve(examples.interior_problem())
    >>> result.converged, round(result.eigenvalue, 6), result.x.round(6)
    (True, 1.0, array([ 1. ,  0.2, -0.2]))
    """
    require_problem(problem)
    rng = generator(seed)
    tol, budget = positive_number(tol, "tol"), Budget(time_limit=time_limit)
    x = None if start is None else _on_base(problem, start)
    if start is not None and x is None:
        return zero_start(problem, "start")
    with _watching(progress) as watch:
        result = solve_within(problem, rng, budget, x, tol, watch)
    if result.doubt:
        warnings.warn(result.doubt, AccuracyWarning, stacklevel=2)
    return result


def find_one(
    scaled: ScaledProblem, rng: np.random.Generator, budget: Budget | None = None
) -> tuple[Array, float] | None:
    """`solve` for a problem that is scaled already: x on the base and the scaled λ, or None."""
    _, run = run_search(Search(scaled, rng, budget or Budget()), None)
    return (scaled.cone.to_base(run.trail[-1][0]), run.trail[-1][1]) if run else None


def _on_base(problem: Problem, start: ArrayLike) -> Array | None:
    return on_base(problem.cone, vector(start, problem.dim, "start"))


@contextmanager
def _watching(progress: bool) -> Iterator[Callable[[str], object]]:
    if not progress:
        yield lambda method: None
        return
    from tqdm.auto import tqdm

    with tqdm(desc="solve", unit=" steps") as bar:

        def watch(method: str) -> None:
            bar.set_postfix_str(method, refresh=method != bar.postfix)
            bar.update()

        yield watch


def newton_alone(problem: Problem, start: ArrayLike | None = None, steps: int = 40) -> Result:
    """One run of Newton's method, as `solve` makes it, from ``start`` or the base's centre.

    >>> from soctei_lib import examples
    >>> newton_alone(examples.interior_problem()).converged
    True
    """
    require_problem(problem)
    point = problem.cone.center if start is None else _on_base(problem, start)
    if point is None:
        return zero_start(problem, "newton")
    x, scaled = point[None], ScaledProblem(problem)
    eigenvalue, w = scaled.field(x)
    iterates = newton(scaled, x, w, eigenvalue, whole_number(steps, "steps", 0))
    trail = [(it.x[0], it.eigenvalue[0]) for it in iterates if it.x.any()]
    arrived = scaled.accepts(*trail[-1])
    outcome = f"reached a residual of at most {tolerances.RESIDUAL:g}"
    outcome = outcome if arrived else "found no eigenpair from this start"
    message = f"{NEWTON} {outcome}."
    return report(
        problem, *unscaled(scaled, trail), converged=arrived, message=message, method="newton"
    )


def homotopy_alone(problem: Problem, seed: Seed = 0) -> Result:
    """Follow one path, like `solve`'s first, with no other attempt before or after.

    >>> from soctei_lib import examples
    >>> homotopy_alone(examples.example_1()).message
    'The homotopy reached a residual of at most 1e-10.'
    """
    require_problem(problem)
    rng = generator(seed)
    search = Search(ScaledProblem(problem), rng, Budget())
    run = search.first_success(search.along_a_path(0, 120))
    message = f"{HOMOTOPY} reached a residual of at most {search.tol:g}."
    return report(
        problem,
        *unscaled(search.scaled, run.trail if run else search.misses),
        converged=bool(run),
        message=message if run else "The path did not reach an eigenpair.",
        method="homotopy",
        total_iterations=search.steps,
    )
