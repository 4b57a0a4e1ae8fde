"""Carry a box out of its chart, in exact arithmetic: to the caller's (x, λ) or another chart."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._checks import Array
from .._display import rounded, significant
from ..tolerances import SAME_REGION
from .boxes import Boxes
from .charts import Chart
from .rounding import float_above, float_below

__all__ = ["Region"]

_Exact = NDArray[Any]  # of fractions


@dataclass(frozen=True, eq=False, repr=False)
class Region:
    """The pairs (λ, x) between some bounds, with x on the base e·x = 1.

    Attributes
    ----------
    eigenvalue : tuple of float
        The least and the greatest λ. Either may be infinite.
    x : tuple of ndarray
        The least and the greatest value of each entry of x.
    """

    eigenvalue: tuple[float, float]
    x: tuple[Array, Array]

    def __repr__(self) -> str:
        low, high = self.eigenvalue
        if math.isinf(low) != math.isinf(high) and (low > 0 or high < 0):
            bound = power_below(min(abs(low), abs(high)))
            value = f"λ > {bound:g}" if low > 0 else f"λ < {-bound:g}"
        elif low <= 0 <= high:  # an end may then be nothing but round-off
            value = _span("λ", rounded(low, 3), rounded(high, 3))
        else:
            value = _span("λ", significant(low, 3), significant(high, 3))
        return f"{value} with {_span('x', *(rounded(end, 3) for end in self.x))}"


def _span(name: str, low: str, high: str) -> str:
    return f"{name} ≈ {low}" if low == high else f"{name} from about {low} to {high}"


def power_below(size: float) -> float:
    """A power of ten below a finite size, or 0. A tighter bound would vary with the processor."""
    return 10.0 ** math.floor(math.log10(size) - 0.01) if size > 0 else 0.0


def to_pairs(chart: Chart, box: Boxes) -> Boxes:
    """Bounds on (x, λ) for every eigenpair in one box of a chart."""
    low, high = _vector(chart, box)
    R, heads = chart.pencil.R.astype(object), chart.blocks.heads
    middle, radius = R @ (low + high) / 2, abs(R) @ (high - low) / 2
    least, most = _divided(middle - radius, middle + radius, low[heads].sum(), high[heads].sum())
    # On the base no entry exceeds 1 in size, and each head is 1 less the others.
    own = chart.pencil.heads_of_x
    least[own] = np.maximum(least[own], 1 - (most[own].sum() - most[own]))
    least, most = np.clip(least, -1, 1), np.clip(most, -1, 1)
    ends = [eigenvalue_at(chart, t) for t in (box.low[0, chart.pivot], box.high[0, chart.pivot])]
    far = chart.sign * math.inf
    first = min(far if end is None else float_below(end) for end in ends)
    last = max(far if end is None else float_above(end) for end in ends)
    if ends[1] is None:  # t is 0 throughout, and λ is beyond every float
        first, last = sorted([math.nextafter(far, 0), far])
    return Boxes(
        np.array([[*map(float_below, least), first]]), np.array([[*map(float_above, most), last]])
    )


def eigenvalue_at(chart: Chart, t: float) -> Fraction | None:
    """The λ that t stands for, or None if it is infinite."""
    pencil = chart.pencil
    return pencil.shift + pencil.stretch * chart.sign * (1 / Fraction(t) - 1) if t > 0 else None


def to_chart(chart: Chart, box: Boxes, other: Chart) -> Boxes | None:
    """Bounds in another chart on the eigenpairs in a box with t > 0, or None if unbounded there."""
    low, high = _vector(chart, box)
    times = [Fraction(box.low[0, chart.pivot]), Fraction(box.high[0, chart.pivot])]
    inverses = [1 + other.sign * chart.sign * (1 / t - 1) for t in times]
    if low[other.pivot] <= 0 or min(inverses) <= 0:
        return None
    least, most = _divided(low, high, low[other.pivot], high[other.pivot])
    least[other.pivot], most[other.pivot] = 1 / max(inverses), 1 / min(inverses)
    return Boxes(
        np.array([list(map(float_below, least))]), np.array([list(map(float_above, most))])
    )


def _vector(chart: Chart, box: Boxes) -> tuple[_Exact, _Exact]:
    """The bounds on y: the pivot is 1 again, and no eigenvector has a negative head."""
    ends = np.vstack([box.low, box.high])
    ends = np.where(chart.blocks.is_head, np.maximum(ends, 0.0), ends)
    ends[:, chart.pivot] = 1.0
    low, high = (np.array(list(map(Fraction, end))) for end in ends.tolist())
    return low, high


def _divided(low: _Exact, high: _Exact, least: Fraction, most: Fraction) -> tuple[_Exact, _Exact]:
    """Bounds on a vector divided by a number between ``least`` > 0 and ``most``."""
    return np.minimum(low / least, low / most), np.maximum(high / least, high / most)


def hulls(boxes: Boxes, gaps: Array | float = SAME_REGION) -> list[Boxes]:
    """A few boxes that contain all of these: one for each group that a gap sets apart."""
    if not len(boxes):
        return []
    for side, gap in enumerate(np.broadcast_to(gaps, boxes.low.shape[1])):
        order = np.argsort(boxes.low[:, side], kind="stable")
        reached = np.maximum.accumulate(boxes.high[order, side])
        breaks = np.flatnonzero(boxes.low[order[1:], side] > reached[:-1] + gap) + 1
        if len(breaks):
            return [hull for part in np.split(order, breaks) for hull in hulls(boxes[part], gaps)]
    return [Boxes(boxes.low.min(axis=0)[None], boxes.high.max(axis=0)[None])]


def regions(pairs: Boxes) -> tuple[Region, ...]:
    """Boxes of (x, λ) gathered into regions, by rising λ."""
    groups = hulls(pairs, np.append(np.full(pairs.low.shape[1] - 1, SAME_REGION), 0.0))
    found = [
        Region((float(box.low[0, -1]), float(box.high[0, -1])), (box.low[0, :-1], box.high[0, :-1]))
        for box in groups
    ]
    return tuple(sorted(found, key=lambda region: region.eigenvalue))
