"""`solve` beside the baseline, SPA and the two programmes, on seven families of problems."""

from collections.abc import Callable, Sequence
from functools import partial

from tqdm import tqdm

from soctei_lib import Problem, Result, maximize_rayleigh, solve, solve_lifted, spa

from . import reference
from .common import family_name, gaussian, print_table, require, timed
from .reference import Array

# Order, block sizes, how many problems are raced, how many of those the slower methods also get,
# and the share of the baseline's time that `solve` may take.
FAMILIES = [
    (2, [5, 5], 100, 20, 1.0),
    (4, [2, 2], 100, 20, 1.0),
    (4, [3, 3], 100, 20, 1.0),
    (4, [4, 3, 3], 100, 20, 1.0),
    (4, [1] * 8, 100, 20, 1.0),
    (4, [5] * 4, 20, 10, 0.2),
    (2, [10] * 10, 6, 2, 0.2),
]
REST: dict[str, Callable[[Problem], Result]] = {
    "SPA, α = 5, paper's test": partial(spa, stop="paper", max_iterations=2000),
    "SPA, α = 1, residual": partial(spa, alpha=1, max_iterations=2000),
    "`maximize_rayleigh`": maximize_rayleigh,
    "`solve_lifted`": solve_lifted,
}

Pair = tuple[Array, float] | None
Method = Callable[[Array, Array, Sequence[int]], Pair]


def _through(solver: Callable[[Problem], Result], A: Array, B: Array, sizes: Sequence[int]) -> Pair:
    result = solver(Problem(A, B, sizes))
    return (result.x, result.eigenvalue) if result.converged else None


def _attempt(
    method: Method, A: Array, B: Array, sizes: Sequence[int], tol: float
) -> tuple[bool, float]:
    """Whether the answer passes the independent check, and the time taken."""
    pair, seconds = timed(method, A, B, sizes)
    return pair is not None and reference.residual(A, B, sizes, *pair) <= tol, seconds


def _totals(attempts: list[tuple[bool, float]]) -> tuple[int, float]:
    return sum(solved for solved, _ in attempts), sum(seconds for _, seconds in attempts)


def run() -> None:
    """Print the race against the baseline, then how many problems the other methods solve."""
    ours = partial(_through, solve)
    for method in (ours, reference.baseline):  # load whatever is imported on first use
        method(*gaussian(2, 3, 0), [3])
    race, rest, misses = [], [], []
    for order, sizes, count, tried, target in FAMILIES:
        name = family_name(order, sizes)
        mine, theirs = [], []
        others: dict[str, list[tuple[bool, float]]] = {label: [] for label in REST}
        for seed in tqdm(range(count), desc=name, leave=False):
            A, B = gaussian(order, sum(sizes), seed)
            mine.append(_attempt(ours, A, B, sizes, 1e-10))
            theirs.append(_attempt(reference.baseline, A, B, sizes, 1e-10))
            for label, solver in REST.items() if seed < tried else ():
                others[label].append(_attempt(partial(_through, solver), A, B, sizes, 1e-4))
        (solved, seconds), (rival, rival_seconds) = _totals(mine), _totals(theirs)
        share = seconds / rival_seconds
        each = [f"{1e3 * total / count:.1f}" for total in (seconds, rival_seconds)]
        race.append([name, count, solved, each[0], rival, each[1], f"{share:.2g}", target])
        cells = map(_totals, others.values())
        rest.append([name, tried, *(f"{k} ({1e3 * t / tried:,.0f} ms)" for k, t in cells)])
        if solved < count or share > target:
            misses.append(name)
    header = ["order, cone", "problems", "`solve`: solved", "ms each", "baseline: solved"]
    print_table([*header, "ms each", "ratio", "target"], race)
    print_table(["order, cone", "problems", *REST], rest)
    require(misses)
