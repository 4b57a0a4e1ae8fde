"""The largest eigenvalue: raise the best eigenpair and lower the bound, until the two meet."""

import math
import warnings
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from tqdm.auto import tqdm

from ... import tolerances
from ..._checks import Array, Seed, generator
from ...accuracy.assessment import AccuracyWarning
from ...cone import on_base
from ...positivity import descend, hidden_corners, starts_on_base
from ...problem import Problem, quotient, require_problem, tensors, with_tensors
from ...storage import dense, is_sparse
from ...tensor import average, contract_both, survives_swaps
from ..all_pairs.enumeration import enumerate_faces
from ..all_pairs.proving import attempt, boxes_asked, boxes_unasked
from ..all_pairs.spectrum import search_for_pairs
from ..budget import SECOND, Budget
from ..one_pair.retries import solve_within
from ..perron import perron
from ..result import Result
from ..scaled import ScaledProblem
from ..units import Units
from .answer import LargestEigenvalue
from .bounds import Bound, by_ordinary_eigenvalue, by_positivity, by_s_lemma, raised

__all__ = ["LargestEigenvalue", "largest_eigenvalue"]

_FEW, _ENUMERABLE = 8, 14  # the largest n at which examining every face is quick, and affordable
_SEARCHABLE = 30  # the largest n for Newton's method from thousands of starts
_PROVABLE = 60_000  # the largest (1.5·m)ⁿ that is given a proof of up to about ten seconds
_DENSE = 2000  # the largest n at which sparse matrices are filled in, for the sake of their bounds
_WORK_OF_A_START, _WORK_OF_RESTARTS = 2 * SECOND, 3 * SECOND


def largest_eigenvalue(
    problem: Problem, seed: Seed = 0, *, time_limit: float | None = None, progress: bool = False
) -> LargestEigenvalue:
    """Find the largest eigenvalue, and an upper bound that no eigenvalue exceeds.

    If A is strictly K-positive, the two agree at any size for symmetric matrices on one cone, and
    in the case of Perron and Frobenius. A small problem of any kind is settled by a proof. For
    other problems the eigenvalue is the best that a search finds: look at ``gap_closed``.
    Sparse matrices with n > 2,000 get no other bound than that of Perron and Frobenius.

    Parameters
    ----------
    problem : Problem
    seed : int, Generator or None
        Chooses the starts. Without a time limit, the same seed gives the same result.
    time_limit : float, optional
        Stop after this many seconds, with the best pair and the best bound so far.
    progress : bool
        Show the stage that is at work.

    Returns
    -------
    LargestEigenvalue

    Examples
    --------
    >>> top = largest_eigenvalue(Problem(np.eye(3), [[0, 3, 4], [3, 10, 0], [4, 0, 10]], [3]))
    >>> round(top.eigenvalue, 6), top.gap_closed, top.bound_source, top.proved
    (10.0, True, 'the S-lemma', True)
    """
    require_problem(problem)
    if problem.dim <= _DENSE:
        problem = with_tensors(problem, problem.A, problem.B)
    climb = _Climb(problem, seed, Budget(time_limit=time_limit))
    with tqdm(desc="largest_eigenvalue", unit=" stages", disable=not progress) as bar:
        for stage in climb.stages():
            bar.set_postfix_str(stage)
            bar.update()
            if climb.budget.out_of_time or (climb.closes(climb.bound) and climb.bound.proved):
                break
    top = climb.answer()
    if top.doubt:
        warnings.warn(top.doubt, AccuracyWarning, stacklevel=2)
    return top


def _assured(result: Result | None) -> float:
    """The eigenvalue less its error. It is −∞ for a failure, and for a pair that may be false."""
    return result.eigenvalue - result.eigenvalue_error if result else -math.inf


class _Climb:
    """The best eigenpair so far, and the bounds so far. ``problem`` is in balanced units."""

    def __init__(self, problem: Problem, seed: Seed, budget: Budget) -> None:
        self.units = Units.exact(problem)
        self.problem = problem = self.units.problem
        self.seed, self.budget, self.steps = seed, budget, 0
        self.scaled, self.rng = ScaledProblem(problem, budget), generator(seed)
        self.A, self.B = (self.scaled.sign * T for T in tensors(problem))
        a, b = (dense(abs(T).reshape(problem.dim, -1).max(axis=1)) for T in (self.A, self.B))
        # The scale on which the gap above a zero eigenvalue is judged: that of the softest row.
        self.unit = float(min(b[a * b > 0] / a[a * b > 0], default=1.0))
        self.best: Result | None = None
        self.bounds = [Bound(math.inf, "none", False)]

    @property
    def value(self) -> float:
        return self.best.eigenvalue if _assured(self.best) > -math.inf and self.best else -math.inf

    @property
    def bound(self) -> Bound:
        """A proved bound that closes the gap, or else the least bound."""
        return min(self.bounds, key=lambda b: (not (b.proved and self.closes(b)), b.value))

    def closes(self, bound: Bound) -> bool:
        allowed = tolerances.SIX_DIGITS * (abs(self.value) or self.unit)
        return math.isfinite(self.value) and bound.value - _assured(self.best) <= allowed

    def polish(self, x: Array | None) -> None:
        """Solve from x, or from random starts, and keep the result if it is the best so far."""
        budget = self.budget.renewed(_WORK_OF_A_START if self.best else math.inf)
        start = None if x is None else on_base(self.problem.cone, x)
        start = None if start is None else self.units.outward(start)
        found = solve_within(self.units.given, self.rng, budget, start)
        self.budget.spend(budget.used)
        self.steps += found.total_iterations
        # Of two pairs with one eigenvalue, the first is kept on every processor.
        level = _assured(found) - tolerances.RESIDUAL * abs(found.eigenvalue)
        if not self.best or level > _assured(self.best) or found.converged > self.best.converged:
            self.best = found

    def stages(self) -> Iterator[str]:
        """Do the work, cheapest first, and yield the name of each stage before it begins."""
        problem, cone, budget, n = self.problem, self.problem.cone, self.budget, self.problem.dim
        guesses, zero = np.empty((0, n)), self.unit / 1000
        if found := perron(problem, budget):
            source = "the theorem of Perron and Frobenius"
            self.bounds.append(Bound(found.bound, source, True))
            self.polish(found.x)
            if found.unique and self.best and not self.best.doubtful:
                if not self.closes(self.bound):  # beside a stiff link, rounding spoils the bound
                    sharp = raised(self.value, zero * (self.value == 0))
                    self.bounds.append(Bound(sharp, source, False))
                return
        if budget.time_limit and self.best is None:  # lest the time run out with no pair at all
            self.polish(None)
        yield "bounds"
        dense_matrices = problem.order == 2 and not is_sparse(self.A)
        if dense_matrices and len(cone.sizes) == 1 < n and self.scaled.positive:
            bounds, x = by_s_lemma(self.A, self.B, zero, budget)
            self.bounds += bounds
            self.polish(x)
        elif dense_matrices:
            bounds, vectors = by_ordinary_eigenvalue(self.A, self.B, zero)
            self.bounds += bounds
            guesses = cone.project(np.vstack([vectors[:4], -vectors[:4]]))
            guesses = cone.to_base(guesses[guesses.any(axis=1)])
        faces = problem.order == 2 and len(cone.sizes) == n <= _ENUMERABLE
        if faces and n <= _FEW:  # of equally good pairs, this finds the simplest
            self._enumerate()
        yield "ascent"
        # A stiff problem is also searched in units that bring out its small eigenvalues.
        stiff = self.units.for_stiffness()
        views = [(Units(problem), self.scaled)]
        views += [(stiff, ScaledProblem(stiff.problem, budget))] if stiff else []
        for units, scaled in views * self.scaled.positive:
            yield from self._ascents(units, scaled, units.inward(guesses))
        if self.best is None:
            self.polish(None)
        if faces and n > _FEW:
            yield "faces"
            self._enumerate()
        if is_sparse(self.A):  # no proof is within reach
            yield from self._restarts(*views[0])
            return
        symmetric = all(survives_swaps(average(T, 1), 0) for T in (self.A, self.B))
        maximum = symmetric and self.scaled.sign > 0 and self.scaled.positive
        exact = Units(problem, stiff.change.exact if stiff and stiff.change else None)
        for units in [exact, Units(problem)][: len(views)]:
            yield "proof"
            self._prove(units, boxes_unasked(self.scaled), zero)
        if maximum and math.isfinite(self.value):
            yield "proof"
            gamma = raised(self.value, self.unit * (self.value == 0))
            self.bounds += by_positivity(self.A, self.B, cone, gamma, budget)
        for units, scaled in views:
            if (stiff or not maximum) and not self.closes(self.bound):
                yield from self._restarts(units, scaled)
        if n * math.log(1.5 * problem.order) <= math.log(_PROVABLE):
            yield "proof"
            share = 50 if stiff else 5  # a stiff link defeats any number of boxes
            self._prove(exact, boxes_asked(problem) // share * (not self.closes(self.bound)), zero)

    def _restarts(self, units: Units, scaled: ScaledProblem) -> Iterator[str]:
        """Look for eigenpairs that are not maxima of λ(x)."""
        yield "Newton's method"
        if self.problem.dim <= _SEARCHABLE:
            entries = search_for_pairs(scaled, self.rng, self.budget.renewed(_WORK_OF_RESTARTS))
            for entry in sorted(entries, key=lambda entry: -scaled.sign * entry.eigenvalue)[:8]:
                if scaled.original(entry.eigenvalue) > self.value:
                    self.polish(units.outward(entry.x))
            return
        enough = self.budget.used + _WORK_OF_RESTARTS
        for _ in range(40):
            if self.budget.used < enough:
                yield "Newton's method"
                self.polish(None)

    def _ascents(self, units: Units, scaled: ScaledProblem, guesses: Array) -> Iterator[str]:
        """Maximise λ(x) from many starts, and then from the points of a tabu search."""
        cone = self.problem.cone
        S, T = average(scaled.A), average(scaled.sign * scaled.B)
        count = int(np.clip(5e6 / cone.dim**S.ndim, 4, 64))
        x = starts_on_base(-T, cone, 2 * count, self.seed)
        highest = np.argsort(-quotient(x, *contract_both(S, T, x))[0].round(9), kind="stable")
        x, level = np.vstack([guesses, x[highest[:count]], x[-count:]]), -np.inf
        for turn in range(4):
            x = descend(-T, cone, x, S, lambda: self.budget.out_of_time)
            values = quotient(x, *contract_both(S, T, x))[0]
            if values.max() <= level + tolerances.SAME_PAIR:
                return
            level = values.max()
            self.polish(units.outward(x[(values >= level - tolerances.ON_A_KINK).argmax()]))
            if S.ndim > 2 or len(cone.sizes) <= _FEW:
                return
            yield "tabu search"
            seed = self.seed + turn if isinstance(self.seed, int | np.integer) else self.seed
            x = hidden_corners(level * S - T, cone, seed, lambda: self.budget.out_of_time)

    def _enumerate(self) -> None:
        scaled, pairs, ceiling = self.scaled, [], -math.inf
        for face in enumerate_faces(scaled.A, scaled.B):
            pairs += [(float(scaled.original(value)), x) for x, value in face.pairs]
            ceiling = max([ceiling, *(scaled.original(value).item() for value in face.doubts)])
            if self.budget.out_of_time:
                return
        for value, x in sorted(pairs, key=lambda pair: -round(pair[0] / self.unit, 9))[:8]:
            if value > self.value:
                self.polish(x)
        # Each eigenvalue has an error of round-off times the largest entries, however small it is.
        noise = abs(np.diff(scaled.original(np.array([0.0, tolerances.NULL_SPACE]))).item())
        ceiling = max([ceiling, self.value, *(value for value, _ in pairs)]) + noise
        self.bounds.append(Bound(ceiling, "an examination of every face", False))

    def _prove(self, units: Units, boxes: int, zero: float) -> None:
        """Account for every eigenpair above the best one."""
        floor = raised(self.value, zero) if math.isfinite(self.value) else -math.inf
        proof = (
            attempt(units.problem, boxes, self.budget, False, None, floor).proof if boxes else None
        )
        if proof is not None:
            for pair in sorted(proof.pairs, key=lambda pair: pair.eigenvalue)[-1:]:
                self.polish(units.outward(pair.x))
            regions = [*proof.undecided, *(pair.region for pair in proof.pairs)]
            ceiling = max([floor, *(region.eigenvalue[1] for region in regions)])
            self.bounds.append(Bound(ceiling, "a proof that covers the cone with boxes", True))

    def answer(self) -> LargestEigenvalue:
        if self.best is None:
            self.polish(None)
        assert self.best is not None
        bound, closed = self.bound, self.closes(self.bound)
        if closed:
            message = "This is the largest eigenvalue, to six digits."
        elif not self.best.converged:
            message = self.best.message
        else:
            message = "This is the largest eigenvalue that was found. There may be a larger one."
            if self.budget.out_of_time:
                message += f" The time limit of {self.budget.time_limit:g} s was reached."
        return LargestEigenvalue(
            **vars(replace(self.best, message=message, total_iterations=self.steps)),
            upper_bound=max(bound.value, self.value),
            bound_source=bound.source,
            gap_closed=closed,
            proved=bound.proved and bound.value < math.inf,
        )
