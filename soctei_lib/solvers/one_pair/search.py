"""The order of attempts: Newton's method where it is cheap, and else the homotopy."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ... import tolerances
from ..._checks import Array
from ..budget import SECOND, Budget
from ..newton import Iterate, newton
from ..scaled import ScaledProblem, unit
from .homotopy import Homotopy, Point

NEWTON, HOMOTOPY, START = "Newton's method", "The homotopy", "The start"
FIXED, GROWING = "Fixed steps and Newton's method", "A growing set of blocks"
PERRON = "Noda's iteration"
METHODS = {  # `Result.method` for each
    NEWTON: "newton",
    HOMOTOPY: "homotopy",
    START: "start",
    FIXED: "fixed_steps",
    GROWING: "growing_set",
    PERRON: "perron",
}

_PATHS = 12
_WORK_WITHOUT_GUARANTEE = 1.5 * SECOND  # once A is known not to be positive
_WORK_AFTER_FIRST_PATHS = 10 * SECOND
_CHEAP_STEP = 50  # so little work that a batch of starts costs about as much as one

Trail = list[tuple[Array, float]]  # x and the scaled λ, for each iterate of one run


class Run(NamedTuple):
    """The iterates of one attempt, and the name of its method."""

    trail: Trail
    method: str


class Search:
    """The attempts at one problem. ``watch`` is told the method at each step."""

    def __init__(
        self,
        scaled: ScaledProblem,
        rng: np.random.Generator,
        budget: Budget,
        tol: float = tolerances.RESIDUAL,
        watch: Callable[[str], object] = lambda method: None,
    ) -> None:
        self.scaled, self.rng, self.budget = scaled, rng, budget
        self.tol, self.watch = tol, watch
        self.misses: Trail = []  # where each failed attempt ended
        self.paths = self.steps = 0
        self.at_round_off = False  # whether an eigenpair was found, but not to so small a tol

    def find(self) -> Run | None:
        """The first attempt that succeeds."""
        return self.first_success(self.attempts())

    def find_near(self, start: Array) -> Run | None:
        """Of the eigenpairs that Newton's method reaches from ``start``, the nearest to it."""
        trail = [(start, float(self.scaled.field(start[None])[0][0]))]
        if found := self.first_success(iter([Run(trail, START)])):
            return found
        runs = list(self.around(start))
        runs.sort(key=lambda run: distance(run.trail[-1][0], start))
        return self.first_success(iter(runs))

    def first_success(self, runs: Iterator[Run]) -> Run | None:
        """Test the end of each run against the caller's own problem."""
        for trail, method in runs:
            if self.tol < tolerances.RESIDUAL and self.scaled.accepts(*trail[-1]):
                trail = trail + self.polish(*trail[-1])
                self.at_round_off = not self.budget.out_of_time
            if self.scaled.accepts(*trail[-1], self.tol):
                return Run(trail, method)
            self.misses.append(trail[-1])
            if self.at_round_off:
                break
        return None

    def must_stop(self) -> bool:
        """Whether the budget is spent, or enough of it on a problem that may have no answer."""
        if self.budget.exhausted:
            return True
        return self.budget.used > _WORK_WITHOUT_GUARANTEE and not self.scaled.positive

    def attempts(self) -> Iterator[Run]:
        """Yield each run that seems to have arrived, cheapest method first."""
        scaled = self.scaled
        if scaled.dim <= 12 and scaled.cost < _CHEAP_STEP:
            yield from self.newton_from(*warmed_up(scaled, 8, min(scaled.dim, 6), self.rng), 12)
        for number in range(_PATHS):
            # The first path is the quickest when all is well, and is dropped early if it winds.
            yield from self.along_a_path(number, 1000 + 50 * scaled.dim if number else 120)
            if self.must_stop() or (number >= 3 and self.budget.used > _WORK_AFTER_FIRST_PATHS):
                return
            if starts := min(int(2000 / scaled.cost), 100):
                yield from self.newton_from(*warmed_up(scaled, starts, 0, self.rng), 40)

    def newton_from(
        self, x: Array, w: Array, eigenvalue: Array, steps: int, careful: bool = False
    ) -> Iterator[Run]:
        """Run Newton's method from a stack of starts."""
        iterates: list[Iterate] = []
        for iterate in newton(self.scaled, x, w, eigenvalue, steps, careful, self.budget):
            self.watch(NEWTON)
            self.steps += len(iterate.start) * bool(iterates)
            iterates.append(iterate)
            for start in iterate.start[iterate.done]:
                rows = [(past, past.start.searchsorted(start)) for past in iterates]
                yield Run([(past.x[i], past.eigenvalue[i]) for past, i in rows], NEWTON)
        best = iterate.error.argmin()
        if self.budget.out_of_time and iterate.x[best].any():
            self.misses.append((iterate.x[best], iterate.eigenvalue[best]))

    def around(self, start: Array) -> Iterator[Run]:
        """Run Newton's method from ``start``, with several guesses at w and so at the face."""
        scaled = self.scaled
        x = np.tile(start, (15 if scaled.cost < _CHEAP_STEP else 3, 1))
        radii = np.geomspace(0.003, 0.1, len(x) - 3)[:, None] * np.linalg.norm(start)
        x[3:] += radii * unit(self.rng.standard_normal(x[3:].shape))
        eigenvalue, w = scaled.field(x)
        w *= np.resize([1, 0.1, 0], len(x))[:, None]
        yield from self.newton_from(x, w, eigenvalue, 30)
        if scaled.cost < _CHEAP_STEP:  # the pair may be singular
            yield from self.newton_from(x[:1], w[:1], eigenvalue[:1], 60, careful=True)

    def polish(self, x: Array, eigenvalue: float) -> Trail:
        """Go on from an eigenpair for as long as its error falls."""
        stack, value = x[None], np.array([eigenvalue])
        runs = self.newton_from(stack, self.scaled.w(stack, value), value, 60, careful=True)
        return [pair for run in runs for pair in run.trail[1:]]

    def along_a_path(self, number: int, steps: int) -> Iterator[Run]:
        """Follow one path, and try to finish by Newton each time t has shrunk fourfold."""
        scaled = self.scaled
        spread, caution = 0.1 * 2.0 ** min(number, 6), (1, 10, 30, 3)[number % 4]
        a = spread * self.rng.standard_normal(scaled.dim) / np.sqrt(scaled.dim * scaled.blocks)
        self.paths += 1
        path: Trail = []
        next_try = 0.05 / caution**2
        for point in self.follow(a, caution, steps):
            self.watch(HOMOTOPY)
            self.steps += bool(path)
            path.append((point.x, point.eigenvalue))
            if self.must_stop():
                break
            if point.t <= next_try:
                next_try = point.t / 4
                yield from (Run(path + finish, HOMOTOPY) for finish in self.finish(point))
        self.misses += path[-1:]

    def follow(self, a: Array, caution: float, steps: int) -> Iterator[Point]:
        """The points of the path for ``a``."""
        for point in Homotopy(self.scaled, a, caution).follow(steps):
            self.budget.spend(5 * (100 + self.scaled.cost))
            yield point

    def finish(self, point: Point) -> Iterator[Trail]:
        """Newton's iterates from a point of the path, if they arrive without delay."""
        trail: Trail = []
        errors = [np.inf] * 2
        start = point.x[None], point.w[None], np.array([point.eigenvalue])
        for iterate in newton(self.scaled, *start, 60, budget=self.budget):
            self.steps += bool(trail)
            trail.append((iterate.x[0], iterate.eigenvalue[0]))
            if iterate.done[0]:
                yield trail[1:]
            if iterate.error[0] > errors[-2] / 2:
                break
            errors.append(iterate.error[0])


def distance(x: Array, y: Array) -> float:
    """The distance between two directions."""
    return float(np.linalg.norm(unit(x) - unit(y)))


def warmed_up(
    scaled: ScaledProblem, count: int, steps: int, rng: np.random.Generator
) -> tuple[Array, Array, Array]:
    """Random (x, w, λ) after a few steps like SPA's, which often land in Newton's reach."""
    z = rng.standard_normal((count, scaled.dim))
    z = np.where(scaled.e, 2 * z * z + 0.01, z)  # positive heads, so that no start is zero
    for remaining in range(steps, -1, -1):
        x = scaled.project.nearest(z)
        x /= (x @ scaled.e)[:, None]
        eigenvalue, w = scaled.field(x)
        if remaining:
            squared_ratio = np.vecdot(x, x) / (np.vecdot(w, w) + tolerances.RESTING_FIELD**2)
            z = x - 0.3 * np.sqrt(squared_ratio)[:, None] * w
    return x, w, eigenvalue
