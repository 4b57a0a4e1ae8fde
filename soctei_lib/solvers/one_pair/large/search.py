"""The order of attempts for large matrices.

No cheap method is sure to work, and on these matrices the homotopy's path can be very long. But
they fail on different problems, so they take turns, with more work allowed in each round.
"""

from collections.abc import Iterator
from itertools import combinations, count, islice
from math import isqrt

import numpy as np

from .... import tolerances
from ...._checks import Array
from ....storage import is_sparse
from ....tensor import survives_swaps
from ...budget import SECOND
from ...scaled import unit
from ..homotopy import Point
from ..search import FIXED, GROWING, NEWTON, Run, Search, Trail, distance
from .growth import growing
from .path import LargeHomotopy
from .pencil import Pencil
from .steps import accelerated_steps, fixed_steps, newton_steps

_DAMPINGS = (1.0, 4.0, 0.3, 16.0)  # one for each round, in turn
_WORK, _LEAST_ROUNDS = 100 * SECOND, 2


class LargeSearch(Search):
    """Carries on a `Search` of order 2."""

    def __init__(self, search: Search) -> None:
        super().__init__(search.scaled, search.rng, search.budget, search.tol, search.watch)
        self.misses, self.paths, self.steps = search.misses, search.paths, search.steps
        self.pencil = Pencil(self.scaled, self.budget)

    def attempts(self) -> Iterator[Run]:
        """Yield the end of each run."""
        for number in count():
            for method in (self._from_fixed_steps, self._on_few_blocks, self._on_a_path):
                for run in method(number):
                    yield run
                    if self.must_stop():
                        return
                if self.must_stop():
                    return
            if number + 1 >= _LEAST_ROUNDS and self.budget.used > _WORK:
                return

    def _from_fixed_steps(self, number: int) -> Iterator[Run]:
        x = unit(self.scaled.cone.sample(1, self.rng)[0])
        damping, longer = _DAMPINGS[number % len(_DAMPINGS)], 1 + number
        if all(is_sparse(T) and survives_swaps(T, 0) for T in (self.scaled.A, self.scaled.B)):
            yield from self._ascents(x, 20 * isqrt(len(x)) * longer)
        for fixed, c, steps in [(30, 0.0, 12), (100, damping, 60 * longer), (1000, 0.0, 12)]:
            self.watch(FIXED)
            x = fixed_steps(self.pencil, x, fixed * longer)
            self.steps += fixed * longer
            yield Run(self._newton_at(x, steps, c), FIXED)

    def _ascents(self, x: Array, steps: int) -> Iterator[Run]:
        top = self._climbed(x, steps, by_blocks=False)
        trail = self._newton_at(top, 12, 0.0)
        lengths = self.pencil.project.lengths(trail[-1][0])
        if ((lengths > tolerances.NEWTON_ERROR) & (lengths < tolerances.RESIDUAL)).any():
            # x fades away. Newton's method fills such a tail with noise, but fixed steps settle it.
            top = self._climbed(top, steps, by_blocks=True)
            yield Run([(top, self.pencil.field(top)[0])], FIXED)
        yield Run(trail, FIXED)

    def _climbed(self, x: Array, steps: int, by_blocks: bool) -> Array:
        for point in islice(accelerated_steps(self.pencil, x, by_blocks), steps):
            self.watch(FIXED)
            x, self.steps = point, self.steps + 1
        return x

    def _on_few_blocks(self, number: int) -> Iterator[Run]:
        most, work = min(60 + 45 * number, 150), (1 + number) * SECOND / 4
        for x in growing(self.pencil, number, most, work, self.rng):
            self.watch(GROWING)
            yield Run(self._newton_at(x, 8, 1.0), GROWING)

    def _on_a_path(self, number: int) -> Iterator[Run]:
        return self.along_a_path(number, 100 * (1 + number))

    def around(self, start: Array) -> Iterator[Run]:
        """Run Newton's method from ``start``, with several guesses at w and so at the face.

        Unless two agree, the pair may be singular, or x may fade away so that its face is hard
        to tell. More damping, dropping the faint part of x, or a few fixed steps may each find it.
        """
        x = unit(start)
        eigenvalue, F, _ = self.pencil.field(x)
        ends = []
        for weight, damping in [(1.0, 0.0), (0.0, 0.0), (1 / self.pencil.norms[1], 1.0)]:
            trail = self._newton(x - weight * F, eigenvalue, 30, damping)
            ends += [trail[-1][0]] * self.scaled.accepts(*trail[-1], self.tol)
            yield Run(trail, NEWTON)
        if any(distance(*two) < tolerances.SAME_PAIR for two in combinations(ends, 2)):
            return
        faint = tolerances.NEAR_A_FACE * x.max()
        bold = unit(self.scaled.cone.apply(lambda zeta: zeta * (zeta > faint), x))
        for y, damping in [(x, 100.0), (bold, 1.0), (fixed_steps(self.pencil, x, 100), 1.0)]:
            yield Run(self._newton_at(y, 30, damping), NEWTON)

    def polish(self, x: Array, eigenvalue: float) -> Trail:
        """The first run from an eigenpair that reaches tol, if one does."""
        trails = (run.trail for run in self.around(x))
        return next((trail for trail in trails if self.scaled.accepts(*trail[-1], self.tol)), [])

    def follow(self, a: Array, caution: float, steps: int) -> Iterator[Point]:
        """The points of the path for ``a``."""
        self._homotopy = LargeHomotopy(self.pencil, a, caution)
        return self._homotopy.follow(steps)

    def finish(self, point: Point) -> Iterator[Trail]:
        """Newton's iterates from a point of the path, or that point if it is as good."""
        yield self._newton(point.x - point.w, point.eigenvalue, 30, 0.0, patience=2)
        if point.t < self.tol:
            yield [self._homotopy.settle(point)]

    def _newton_at(self, x: Array, steps: int, damping: float) -> Trail:
        eigenvalue, F, _ = self.pencil.field(x)
        return self._newton(x - F / self.pencil.norms[1], eigenvalue, steps, damping)

    def _newton(
        self, z: Array, eigenvalue: float, steps: int, damping: float, patience: int = 1000
    ) -> Trail:
        """One run, up to its best iterate.

        It ends after ``patience`` steps that do not halve the error, or one such step once the
        error is within tol. Steps that cut the error tenfold do not count against ``steps``.
        """
        trail: Trail = []
        errors, idle = [np.inf], 0
        for x, value, error in newton_steps(self.pencil, z, eigenvalue, damping):
            self.watch(NEWTON)
            self.steps += 1
            idle = 0 if error < min(errors) / 2 else idle + 1
            if not error < min(errors) / 10:
                steps -= 1
            trail.append((x, value))
            errors.append(error)
            arrived = error <= min(self.tol, tolerances.NEWTON_ERROR)
            stalled = idle >= (1 if min(errors) <= self.tol / 2 else patience)
            if arrived or stalled or steps <= 0 or self.budget.exhausted:
                break
        return trail[: max(1, int(np.argmin(errors)))]
