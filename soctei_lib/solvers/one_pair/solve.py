"""One eigenpair, with nothing to tune."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import ArrayLike

from ... import tolerances
from ..._checks import Array, positive_number, vector, whole_number
from ...cone import on_base
from ...problem import Problem, require_problem
from ..budget import SECOND, Budget
from ..result import Result
from .newton import newton
from .report import failure, report, success
from .scaled import ScaledProblem
from .search import NEWTON, Run, Search, distance

__all__ = ["homotopy_alone", "newton_alone", "solve"]

# Matrices are large above these n. Middling ones are too, once the usual order has had a turn.
_LARGE, _LARGE_IF_SPARSE, _MIDDLING, _WORK_OF_A_TURN = 200, 100, 30, 2 * SECOND
_FAR = 0.2  # between unit vectors: a jump that someone who follows a branch should hear of


def solve(
    problem: Problem,
    seed: int = 0,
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

    Parameters
    ----------
    problem : Problem
    seed : int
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
    rng = np.random.default_rng(whole_number(seed, "seed", 0))
    tol, budget = positive_number(tol, "tol"), Budget(time_limit=time_limit)
    x = None if start is None else _on_base(problem, start)
    with _watching(progress) as watch:
        return solve_within(problem, rng, budget, x, tol, watch)


def solve_within(
    problem: Problem,
    rng: np.random.Generator,
    budget: Budget,
    x: Array | None = None,
    tol: float = tolerances.RESIDUAL,
    watch: Callable[[str], object] = lambda method: None,
) -> Result:
    """`solve` for arguments that have been checked, from a start x on the base if there is one."""
    search, run = _run(Search(ScaledProblem(problem, budget), rng, budget, tol, watch), x)
    if run is None:
        return failure(search)
    far = x is not None and distance(run.trail[-1][0], x) > _FAR
    return success(search, run, " No eigenvector was found near the start." * far)


def find_one(
    scaled: ScaledProblem, rng: np.random.Generator, budget: Budget | None = None
) -> tuple[Array, float] | None:
    """`solve` for a problem that is scaled already: x on the base and the scaled λ, or None."""
    _, run = _run(Search(scaled, rng, budget or Budget()), None)
    return (scaled.cone.to_base(run.trail[-1][0]), run.trail[-1][1]) if run else None


def _run(search: Search, start: Array | None) -> tuple[Search, Run | None]:
    """Search in the way that suits the problem's size. Return the last search, and its success."""
    scaled, budget = search.scaled, search.budget
    n = scaled.dim if scaled.order == 2 else 0
    large = n > _LARGE or (n > _LARGE_IF_SPARSE and scaled.is_sparse)
    if large:
        search = _enlarged(search)
    if start is not None and ((run := search.find_near(start)) or search.at_round_off):
        return search, run
    if large or n <= _MIDDLING:
        return search, search.find()
    search.budget = budget.renewed(_WORK_OF_A_TURN)
    run = search.find()
    budget.spend(search.budget.used)
    search.budget = budget
    if run or search.at_round_off:
        return search, run
    search = _enlarged(search)
    return search, search.find()


def _enlarged(search: Search) -> Search:
    from .large.search import LargeSearch  # loads SciPy, which a small problem need not wait for

    return LargeSearch(search)


def _on_base(problem: Problem, start: ArrayLike) -> Array:
    x = on_base(problem.cone, vector(start, problem.dim, "start"))
    if x is None:
        raise ValueError("start projects to zero. Expected a vector in or near the cone.")
    return x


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
    x = (problem.cone.center if start is None else _on_base(problem, start))[None]
    scaled = ScaledProblem(problem)
    eigenvalue, w = scaled.field(x)
    iterates = newton(scaled, x, w, eigenvalue, whole_number(steps, "steps", 0))
    trail = [(it.x[0], it.eigenvalue[0]) for it in iterates if it.x.any()]
    arrived = scaled.accepts(*trail[-1])
    outcome = f"reached a residual of at most {tolerances.RESIDUAL:g}"
    outcome = outcome if arrived else "found no eigenpair from this start"
    return report(scaled, trail, arrived, f"{NEWTON} {outcome}.")


def homotopy_alone(problem: Problem, seed: int = 0) -> Result:
    """Follow one path, like `solve`'s first, with no other attempt before or after.

    >>> from soctei_lib import examples
    >>> homotopy_alone(examples.example_1()).message
    'The homotopy reached a residual of at most 1e-10.'
    """
    require_problem(problem)
    rng = np.random.default_rng(whole_number(seed, "seed", 0))
    search = Search(ScaledProblem(problem), rng, Budget())
    if run := search.first_success(search.along_a_path(0, 120)):
        return success(search, run)
    return report(search.scaled, search.misses, False, "The path did not reach an eigenpair.")
