"""The whole argument: sieve every chart, and account for each box that is left."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .._checks import Array
from ..tolerances import NEAR_A_FAILURE, ZERO_ENTRY
from .boxes import Boxes, joined
from .charts import Chart, ProblemLike, charts
from .regions import Region, eigenvalue_at, hulls, regions, to_chart, to_pairs
from .roots import Root, certified, polished
from .sieve import Sieve

_BOXES_FOR_A_ROOT, _FEWEST_ROOTS = 100, 150  # proving a root costs as much as this many boxes
_MOST_FAILURES = 16  # in one chart; the boxes not tried are reported as undecided


class ProvedPair(NamedTuple):
    """One eigenpair lies in ``region``, and so do these rounded values of it.

    ``sign`` is its index if A is positive, and minus its index if −A is.
    """

    eigenvalue: float
    x: Array
    region: Region
    sign: int


@dataclass(frozen=True)
class Proof:
    """Each of ``pairs`` is a different eigenpair, and every other one lies in ``undecided``.

    ``boxes`` were examined. ``finished`` is false if the work was cut short.
    """

    pairs: tuple[ProvedPair, ...]
    undecided: tuple[Region, ...]
    boxes: int
    finished: bool

    @property
    def up_to(self) -> float:
        """A bound on abs(λ) below which nothing is undecided."""
        ends = (region.eigenvalue for region in self.undecided)
        return min((max(low, -high, 0.0) for low, high in ends), default=math.inf)


def prove_spectrum(
    problem: ProblemLike,
    budget: int,
    stop: Callable[[int], bool] = lambda count: False,
    floor: float = -math.inf,
) -> Proof:
    """Find every eigenpair with proof, examining at most ``budget`` boxes. See `Sieve.run`.

    About as much work again may go into proving roots. Before each, ``stop`` is called with 0.
    Eigenpairs with λ below ``floor`` may be left out. If ``stop`` is true before the charts are
    set up, `TimeoutError` is raised.

    >>> from soctei_lib import Problem
    >>> proof = prove_spectrum(Problem(np.eye(2), [[1, 0], [0, 3]], cone=[2]), 1000)
    >>> sorted(round(pair.eigenvalue, 9) for pair in proof.pairs), proof.undecided
    ([1.0, 2.0, 2.0], ())
    """
    atlas = [chart for chart in charts(problem, lambda: stop(0)) if chart.cut_below(floor)]
    sieve = Sieve(atlas)
    sieve.run(budget, stop)
    roots: list[Root] = []
    allowance, finished = max(budget // _BOXES_FOR_A_ROOT, _FEWEST_ROOTS), sieve.finished
    nothing = Boxes(*np.zeros((2, 0, problem.cone.dim + 1)))
    bounds, doubts = nothing, [nothing]
    for chart, tiny, waiting in zip(atlas, sieve.tiny, sieve.waiting, strict=True):
        left = joined([tiny, waiting])
        for root in _roots_among(chart, tiny):
            allowance -= 1
            if allowance < 0 or stop(0):
                finished = False
                break
            left = left[~left.inside(root.alone)]
            box = to_pairs(chart, root.tight)
            rivals = [roots[i] for i in np.flatnonzero(bounds.meets(box))]
            if not rivals and np.isfinite([box.low, box.high]).all():
                roots.append(root)
                bounds = joined([bounds, box])
            elif not any(_same(root, rival) or _same(rival, root) for rival in rivals):
                doubts.append(box)
        doubts += [to_pairs(chart, hull) for hull in hulls(left)]
    pairs = tuple(_listed(problem, root, bounds[i : i + 1]) for i, root in enumerate(roots))
    return Proof(pairs, regions(joined(doubts)), sieve.examined, finished)


def _roots_among(chart: Chart, tiny: Boxes) -> Iterator[Root]:
    """Try Newton's method from each box that no root found so far accounts for."""
    failures = 0
    while len(tiny) and failures < _MOST_FAILURES:
        start, tiny = tiny.centre[0], tiny[1:]
        if root := certified(chart, start):
            yield root
            tiny = tiny[~tiny.inside(root.alone)]
        else:
            failures += 1
            tiny = tiny[np.abs(tiny.centre - start).max(axis=1) > NEAR_A_FAILURE]


def _same(root: Root, other: Root) -> bool:
    """Whether ``root`` lies in ``other.alone``. Two charts can share a root on their border."""
    box = to_chart(root.chart, root.tight, other.chart)
    return box is not None and bool(box.inside(other.alone)[0])


def _listed(problem: ProblemLike, root: Root, box: Boxes) -> ProvedPair:
    """A root as it is reported. Polishing is slow, so it is kept for those that need it."""
    pair = _rounded(problem, root, box)
    with np.errstate(all="ignore"):
        accurate = problem.is_eigenpair(pair.x, pair.eigenvalue)
    return pair if accurate else _rounded(problem, polished(root), box)


def _rounded(problem: ProblemLike, root: Root, box: Boxes) -> ProvedPair:
    """The floats that stand for a root. They are kept within its bounds."""
    chart, y = root.chart, root.point.copy()
    value, y[chart.pivot] = eigenvalue_at(chart, y[chart.pivot]), 1.0
    x = problem.cone.to_base(problem.cone.project(chart.pencil.R @ y))
    (region,) = regions(box)
    low, high = region.eigenvalue
    eigenvalue = 0.0 if low <= 0 <= high else float(value or 0)
    x = np.clip(np.where(abs(x) < ZERO_ENTRY, 0.0, x), *region.x)
    return ProvedPair(eigenvalue, x, region, root.sign)
