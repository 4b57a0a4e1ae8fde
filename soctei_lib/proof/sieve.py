"""Shrink, discard and halve boxes, level by level, until only tiny ones are left."""

import sys
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from .._checks import Array
from ..tolerances import SMALLEST_BOX
from .boxes import Boxes, joined
from .expansion import System

__all__ = ["Sieve"]

_WORTH_REPEATING = 0.5  # a box that lost this share of its volume is examined again, uncut
_BATCH = 2**19  # coefficients handled at once: enough to hide the cost of calling NumPy


class Examined(NamedTuple):
    """What is left of some boxes, and how much would be gained by cutting each side."""

    boxes: Boxes
    gains: Array


class Domain(Protocol):
    """A box of candidates, with a test that never removes a solution."""

    cover: Boxes
    system: System

    def examine(self, boxes: Boxes) -> Examined:
        """Shrink each box, perhaps to nothing."""


class Sieve:
    """At every moment, each solution in domain i lies in a box of ``waiting[i]`` or ``tiny[i]``."""

    def __init__(self, domains: Sequence[Domain]) -> None:
        self.domains, self.examined = domains, 0
        self.waiting = [domain.cover for domain in domains]
        self.tiny = [boxes[:0] for boxes in self.waiting]

    @property
    def finished(self) -> bool:
        """Whether only tiny boxes are left."""
        return not any(map(len, self.waiting))

    def run(self, budget: int, stop: Callable[[int], bool] = lambda count: False) -> None:
        """Go on until finished, or ``budget`` boxes have been examined in all, or told to stop.

        ``stop`` is called after each batch, with the number of boxes in it.
        """
        # Once it has freed a block this large, glibc keeps memory between batches. Without that,
        # page faults take up to half the time.
        np.empty(7 * _BATCH)
        while not self.finished and self.level(budget, stop):
            pass

    def level(
        self, budget: int = sys.maxsize, stop: Callable[[int], bool] = lambda count: False
    ) -> bool:
        """Examine each waiting box once, and say whether the budget and ``stop`` allow more."""
        going = True
        for i, domain in enumerate(self.domains):
            batch = max(_BATCH // (domain.system.count * len(domain.system.basis.monomials)), 16)
            rest, waiting, tiny = self.waiting[i], [], [self.tiny[i]]
            while len(rest) and going:
                if self.examined >= budget:
                    going = False
                    break
                count = min(batch, len(rest), budget - self.examined)
                more, ended = _advance(domain, rest[:count])
                waiting.append(more)
                tiny.append(ended)
                rest, self.examined = rest[count:], self.examined + count
                going = not stop(count)
            self.waiting[i], self.tiny[i] = joined([rest, *waiting]), joined(tiny)
        return going


def _advance(domain: Domain, boxes: Boxes) -> tuple[Boxes, Boxes]:
    """Examine some boxes. Return those to examine next, and those too small to go on with."""
    left, gains = domain.examine(boxes)
    kept = ~left.empty
    left = left[kept]
    ratio = left.radius / boxes.radius[kept]
    wide = left.radius > SMALLEST_BOX
    # A side that has collapsed may shrink for ever, and that is no progress.
    counted = np.where(wide.any(axis=1, keepdims=True), wide, boxes.radius[kept] > SMALLEST_BOX**2)
    again = np.where(counted, ratio, 1.0).prod(axis=1) < _WORTH_REPEATING
    cut = ~again & wide.any(axis=1)
    side = np.where(wide, gains[kept] * ratio + SMALLEST_BOX * left.radius, -1.0).argmax(axis=1)
    return joined([left[again], left[cut].halves(side[cut])]), left[~again & ~cut]
