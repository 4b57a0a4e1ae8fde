"""What can be said for certain about a cone and a box of vectors."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .._checks import Array
from ..cone import Cone
from .boxes import Boxes, Mask
from .rounding import above, at_least, at_most


def straightened(cone: Cone) -> tuple[Cone, NDArray[np.int_]]:
    """A cone with two half-lines for each K², and the symmetric R that carries it onto ``cone``.

    K² is a quadrant turned by 45°: (p + q, p − q) is in it if and only if p, q ≥ 0. Turned back,
    its edges run along the sides of boxes, and far fewer boxes are needed.

    >>> straightened(Cone([2, 3]))[0]
    Cone([1, 1, 3])
    """
    sizes, R = [], np.eye(cone.dim, dtype=int)
    for block, size in zip(cone.blocks, cone.sizes, strict=True):
        sizes += [1, 1] if size == 2 else [size]
        if size == 2:
            R[block, block] = [[1, 1], [1, -1]]
    return Cone(sizes), R


class Blocks:
    """The blocks of a cone, for tests on many boxes at once."""

    def __init__(self, cone: Cone) -> None:
        self.dim, self.is_head = cone.dim, cone.e > 0
        self.heads = np.flatnonzero(self.is_head)
        self.owner = np.repeat(np.arange(len(cone.sizes)), cone.sizes)
        self.round = np.flatnonzero(np.array(cone.sizes) > 1)  # the blocks that have a tail

    @cached_property
    def members(self) -> Array:
        """A row for each block, with 1 at the entries of that block."""
        return np.asarray(self.owner == np.arange(len(self.heads))[:, None], dtype=float)

    @cached_property
    def _other_tails(self) -> Array:
        return np.asarray((self.members.T @ self.members - np.eye(self.dim)) * ~self.is_head)

    def cover(self) -> Boxes:
        """A box around every x ∈ K with no head above 1."""
        return Boxes(np.where(self.is_head, 0.0, -1.0)[None], np.ones((1, self.dim)))

    def trimmed(self, boxes: Boxes, pivot: int) -> Boxes:
        """Cut off what lies outside K, with the head ``pivot`` read as 1 and left unchanged."""
        if not len(self.round):
            return boxes
        free = np.arange(self.dim) != pivot
        nearest = np.maximum(np.maximum(boxes.low, -boxes.high), 0.0)
        others = at_least(nearest**2 @ self._other_tails.T, self.dim + 1)
        head = np.where(free, boxes.high, 1.0)[:, self.heads[self.owner]]
        longest = at_most(np.sqrt(np.maximum(above(above(head**2) - others), 0.0)), 1)
        low = np.where(self.is_head, at_least(np.sqrt(others), 1) * free, -longest)
        high = np.where(self.is_head, 1.0, longest)
        return Boxes(np.maximum(boxes.low, low), np.minimum(boxes.high, high))

    def tail_lengths(self, z: Array) -> Array:
        """An upper bound on ‖tail‖ in each block."""
        squares = np.add.reduceat(np.where(self.is_head, 0.0, z) ** 2, self.heads, axis=-1)
        return at_most(np.sqrt(at_most(squares, self.dim + 1)), 1)

    def strictly_inside(self, low: Array, high: Array) -> Mask:
        """Which blocks are in the interior of their cone, for every vector from low to high."""
        return low[:, self.heads] > self.tail_lengths(np.maximum(-low, high))

    def nonzero(self, low: Array, high: Array) -> Mask:
        """Which blocks are nonzero, for every vector from low to high."""
        return np.asarray(((low > 0) | (high < 0)) @ self.members.T > 0)

    def supports(self, z: Array) -> Array:
        """For each block, a vector u of K with u·z about head − ‖tail‖.

        Since K is its own dual, u·w ≥ 0 for every w ∈ K. This u is the one with the least u·z.
        """
        # Dividing by a little too much keeps the rounded tail no longer than 1.
        lengths = at_most(self.tail_lengths(z), 1)
        u = np.where(self.is_head, 1.0, -z / lengths[:, self.owner])
        return np.asarray(self.members * u[:, None])
