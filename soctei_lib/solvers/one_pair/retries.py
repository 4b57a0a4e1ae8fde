"""Search in balanced units, polish the answer, and search again while it is in doubt."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ... import tolerances
from ..._checks import Array
from ...accuracy.balance import Balance, balance
from ...accuracy.polish import EVERY_VALUE_FITS, SENSITIVE, Polished, rank
from ...problem import Problem, tensors
from ...storage import diagonal
from ..budget import SECOND, Budget
from ..perron import perron
from ..result import Result
from ..scaled import ScaledProblem
from ..units import Units
from .report import failure, report, unscaled
from .search import METHODS, PERRON, Run, Search, distance

# The methods for large matrices are used above these n, and for n > 30 after about 2 s of others.
_LARGE, _LARGE_IF_SPARSE, _MIDDLING, _WORK_OF_A_TURN = 200, 100, 30, 2 * SECOND
_FAR = 0.2  # between unit vectors: a jump that someone who follows a branch should hear of
_RETRIES, _WORK_OF_RETRIES, _WORK_OF_POLISHING = 8, 10 * SECOND, 5 * SECOND


class _Answer(NamedTuple):
    """The iterates of a run that converged, in the caller's units, and the verdict on the last."""

    x: Array
    eigenvalue: Array
    method: str
    verdict: Polished

    def is_far(self, start: Array | None) -> bool:
        return start is not None and distance(self.x[-1], start) > _FAR


def solve_within(
    problem: Problem,
    rng: np.random.Generator,
    budget: Budget,
    start: Array | None = None,
    tol: float = tolerances.RESIDUAL,
    watch: Callable[[str], object] = lambda method: None,
) -> Result:
    """`solve` without its warning, for checked arguments and a start that is on the base."""
    tries = _Tries(problem, rng, budget, tol, watch)
    answers = tries.answers
    for _ in tries.each(start):
        if budget.exhausted or any(a.verdict.doubt in ("", EVERY_VALUE_FITS) for a in answers):
            break
    if not answers:
        search, units = tries.first
        trail, status, message = failure(search)
        x, eigenvalue = unscaled(search.scaled, trail)
        outcome = {"_cause": status, "message": message, "total_iterations": tries.steps}
        return report(problem, units.outward(x), eigenvalue, converged=False, **outcome)
    x, eigenvalue, method, verdict = best = min(answers, key=lambda answer: rank(answer.verdict))
    remark = " No eigenvector was found near the start." * best.is_far(start)
    remark += " But λ may be wrong: see `doubt`." * bool(verdict.doubt)
    return report(
        problem,
        x,
        eigenvalue,
        converged=True,
        message=f"{method} reached a residual of at most {tol:g}.{remark}",
        eigenvalue_error=verdict.error,
        doubt=verdict.doubt,
        method=METHODS[method],
        total_iterations=max(tries.steps, len(x) - 1),
    )


class _Tries:
    """The searches for one problem, and their answers."""

    def __init__(
        self,
        problem: Problem,
        rng: np.random.Generator,
        budget: Budget,
        tol: float,
        watch: Callable[[str], object],
    ) -> None:
        self.problem, self.rng, self.budget, self.tol, self.watch = problem, rng, budget, tol, watch
        self.answers: list[_Answer] = []
        self.steps = 0

    def each(self, start: Array | None) -> Iterator[None]:
        """Make one more try each time that this is advanced."""
        problem, data = self.problem, (*tensors(self.problem), self.problem.cone)
        even, exact = self._units(balance(*data))
        self.first = self._search(even, exact, start, self.budget), even
        if even.change and start is not None and self.answers and self.answers[0].is_far(start):
            # Balancing can magnify the noise in a start, so look near it in the caller's units.
            self._search(Units(problem), exact, start, self.budget.renewed(_WORK_OF_A_TURN))
            self.answers.sort(key=lambda answer: distance(answer.x[-1], start))
        yield
        budget, others = self.budget.renewed(_WORK_OF_RETRIES), []
        if even.change:
            others.append((Units(problem), exact))
        elif change := balance(*data, thorough=True):
            others.append(self._units(change))
            exact = others[0][1]
        if change := balance(*data, stiff=True):
            others.insert(0, (Units(problem, change), exact))
        if self.first[0].scaled.in_range and (found := perron(exact.problem, budget, strict=True)):
            x = problem.cone.to_base(found.x)[None]
            self._keep(exact, exact, x, exact.problem.rayleigh(x), PERRON, budget)
            yield
        for units in others:
            self._search(*units, start, budget)
            yield
        if not self.answers:
            return
        # A false pair is often held down by a distant block with a larger λ: start from those.
        heads = np.flatnonzero(problem.cone.e)
        a, b = (diagonal(T)[heads] for T in tensors(problem))
        highest = heads[np.argsort(-b / np.where(a, a, np.inf), kind="stable")]
        for turn in range(_RETRIES):
            if budget.exhausted:
                return
            axis = np.eye(1, problem.dim, highest[turn // 2 % len(heads)])[0]
            units = [(even, exact), *others][turn // 2 % (1 + len(others))]
            self._search(*units, None if turn % 2 else axis, budget)
            yield

    def _units(self, change: Balance | None) -> tuple[Units, Units]:
        """Units for a search, which forget the caller's entirely, and exact ones for polishing."""
        return Units(self.problem, change), Units(self.problem, change and change.exact)

    def _search(self, units: Units, exact: Units, start: Array | None, budget: Budget) -> Search:
        scaled = ScaledProblem(units.problem, budget)
        search = Search(scaled, self.rng, budget, self.tol, self.watch)
        search, run = run_search(search, None if start is None else units.inward(start))
        self.steps += search.steps
        if run:
            self._keep(units, exact, *unscaled(scaled, run.trail), run.method, budget)
        return search

    def _keep(
        self, units: Units, exact: Units, x: Array, values: Array, method: str, budget: Budget
    ) -> None:
        """Polish the end of a run. Keep it if it passes the residual test in the caller's units."""
        problem, allowance = self.problem, budget.renewed(_WORK_OF_POLISHING)
        verdict = exact.polish(exact.taken_from(units, x[-1]), float(values[-1]), allowance)
        budget.spend(allowance.used)
        self.steps += verdict.steps
        x = units.outward(x)
        if verdict.steps:
            end = exact.outward(problem.cone.to_base(verdict.x))
            if problem.is_eigenpair(end, verdict.eigenvalue, self.tol):
                x, values = np.vstack([x, end]), np.append(values, verdict.eigenvalue)
                self.answers.append(_Answer(x, values, method, verdict))
                return
            error = verdict.error + abs(verdict.eigenvalue - values[-1])
            sure = error < tolerances.SIX_DIGITS * abs(values[-1])
            verdict = verdict._replace(error=error, doubt=verdict.doubt or SENSITIVE * (not sure))
        tested = method != PERRON and not units.change
        if tested or problem.is_eigenpair(x[-1], values[-1], self.tol):
            self.answers.append(_Answer(x, values, method, verdict))


def run_search(search: Search, start: Array | None) -> tuple[Search, Run | None]:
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
