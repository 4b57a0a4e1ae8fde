"""Batches of boxes. Their ends are floats, which are exact, so two halves leave no gap."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._checks import Array
from .rounding import above, below

Mask = NDArray[np.bool_]

# Roots often lie at simple numbers such as 0 and ½. A root on a cut would be in both pieces.
_CUT = 0.4871
_LEAST_RADIUS = 2.0**-60  # keeps powers of a radius clear of underflow, where arithmetic is slow


@dataclass(frozen=True)
class Boxes:
    """Box i contains the points v with low[i] ≤ v ≤ high[i]. It is empty if some low > high."""

    low: Array
    high: Array

    def __len__(self) -> int:
        return len(self.low)

    def __getitem__(self, rows: Any) -> "Boxes":
        return Boxes(self.low[rows], self.high[rows])

    @cached_property
    def centre(self) -> Array:
        """A point c near the middle of each box."""
        return (self.low + self.high) / 2

    @cached_property
    def radius(self) -> Array:
        """Radii r so large that each point of the box is c + r·s for some s in [−1, 1]ⁿ."""
        reach = np.maximum(self.high - self.centre, self.centre - self.low)
        return np.maximum(above(reach), _LEAST_RADIUS)

    @property
    def span(self) -> "Boxes":
        """Boxes that contain every c + r·s, which reaches a little beyond these boxes' own ends."""
        return Boxes(below(self.centre - self.radius), above(self.centre + self.radius))

    @property
    def empty(self) -> Mask:
        """Which boxes contain no point."""
        return np.asarray((self.low > self.high).any(axis=1))

    def part(self, least: Array, most: Array) -> "Boxes":
        """The points c + r·s of each box with least ≤ s ≤ most, rounded outwards."""
        low = below(self.centre + below(self.radius * least))
        high = above(self.centre + above(self.radius * most))
        return Boxes(np.maximum(low, self.low), np.minimum(high, self.high))

    def halves(self, side: NDArray[np.intp], share: float = _CUT) -> "Boxes":
        """Cut each box across the given side. The two pieces share the cut."""
        cut = np.clip(self.low + share * (self.high - self.low), self.low, self.high)
        chosen = np.arange(self.low.shape[1]) == side[:, None]
        left = Boxes(self.low, np.where(chosen, cut, self.high))
        return joined([left, Boxes(np.where(chosen, cut, self.low), self.high)])

    def inside(self, other: "Boxes") -> Mask:
        """Which boxes lie within their counterpart in ``other``, or within its only box."""
        return np.asarray(((other.low <= self.low) & (self.high <= other.high)).all(axis=1))

    def meets(self, other: "Boxes") -> Mask:
        """Which boxes share a point with their counterpart in ``other``, or with its only box."""
        return np.asarray(((other.low <= self.high) & (self.low <= other.high)).all(axis=1))


def joined(batches: list[Boxes]) -> Boxes:
    """One batch made of several."""
    return Boxes(np.vstack([b.low for b in batches]), np.vstack([b.high for b in batches]))
