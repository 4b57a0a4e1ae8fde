"""Prove that Ax^m > 0 on the cone, or check a point at which it is not."""

from collections.abc import Callable
from fractions import Fraction
from math import lcm, prod
from typing import NamedTuple

import numpy as np

from .._checks import Array
from ..cone import Cone
from ..storage import Tensor, is_sparse, nonzeros
from ..tensor import contract_unchecked
from ..tolerances import NEGLIGIBLE
from . import polynomials as exact
from .boxes import Boxes
from .certificates import by_signs, by_sparse_squares, by_squares, scaled_down
from .cones import Blocks, straightened
from .expansion import System, table_size
from .narrowing import bends, narrowed
from .polynomials import Polynomial
from .rounding import rounding_error
from .sieve import Examined, Sieve

# Together these keep a failed attempt to about a second.
_MOST_VARIABLES, _MOST_ENTRIES, _LARGEST_TABLE, _MOST_BOXES = 12, 50_000, 20_000, 20_000
_MOST_EXACT_TERMS = 200_000
_SIMPLE = 1000  # the largest denominator of a simple fraction
_SUSPECTS = 32  # from each chart


class Positivity(NamedTuple):
    """Whether positivity was proved, and if not, some points where the proof got stuck."""

    proved: bool
    suspects: Array


class FormChart:
    """The x ∈ K with Ax^m ≤ 0 whose largest head, the pivot, is 1. A positive A has none."""

    def __init__(self, form: Polynomial, cone: Cone, pivot: int) -> None:
        self.blocks, self.pivot = Blocks(cone), pivot
        x = [exact.set_to_one(exact.variable(j), pivot) for j in range(cone.dim)]
        form = exact.combination((-1 / exact.largest([form]), exact.set_to_one(form, pivot)))
        self.system = System([form, *exact.determinants(cone, x)], cone.dim)
        self.cover = self.blocks.cover()
        self.cover.low[:, pivot] = 1.0

    def examine(self, boxes: Boxes) -> Examined:
        """Shrink each box to where −Ax^m and the determinants can all be nonnegative."""
        p, count = self.system.expand(boxes), self.system.count
        # There −Ax^m + Σ cᵢ·detᵢ ≥ 0 too, for any c ≥ 0. With Lagrange's multipliers for c, this
        # sum has zero gradient at a minimum on the boundary, so a box there need not be small.
        fall, normals = p.slope[:, :1], p.slope[:, 1:] * ~self.blocks.is_head
        multipliers = -np.vecdot(fall, normals) / (np.vecdot(normals, normals) + NEGLIGIBLE)
        weights = np.tile(np.eye(count)[[0, *range(count)]], (len(boxes), 1, 1))
        weights[:, 0, 1:] = np.maximum(multipliers, 0.0)
        tests = p.combined(weights)
        left = narrowed(boxes, tests, zero=np.array(False))
        return Examined(self.blocks.trimmed(left, self.pivot), bends(tests[1:2]))


def prove_positive(
    A: Tensor, cone: Cone, stop: Callable[[int], bool] = lambda count: False
) -> Positivity:
    """Try to prove that A is strictly K-positive: by a certificate, or by discarding every box.

    >>> prove_positive(np.array([[1, -0.9, 2], [-0.9, 1, 2], [2, 2, 1]]), Cone([1, 1, 1])).proved
    True
    """
    n = cone.dim
    if is_sparse(A):
        return Positivity(by_sparse_squares(A, cone), np.empty((0, n)))
    if by_signs(A, cone) or by_squares(A, cone):
        return Positivity(True, np.empty((0, n)))
    if n > _MOST_VARIABLES or A.size > _MOST_ENTRIES or table_size(n, A.ndim) > _LARGEST_TABLE:
        return Positivity(False, np.empty((0, n)))
    straight, R = straightened(cone)
    form = exact.substitute(exact.form(A), R)
    sieve = Sieve([FormChart(form, straight, block.start) for block in straight.blocks])
    sieve.run(_MOST_BOXES, stop)
    left = [boxes.centre[:: len(boxes) // _SUSPECTS + 1] for boxes in sieve.tiny + sieve.waiting]
    points = np.vstack(left) @ R
    return Positivity(not len(points), cone.to_base(cone.project(points)))


def checked_witness(A: Tensor, cone: Cone, x: Array) -> int | None:
    """The sign, −1 or 0, of Ax^m at a point of K beside x. None if no such point is confirmed.

    Rounding may have moved x off an exact zero, so the nearest simple fractions are tried too.

    >>> checked_witness(np.array([[9.0, -3.0], [-3.0, 1.0]]), Cone([1, 1]), np.array([0.25, 0.75]))
    0
    """
    simple = [Fraction(entry).limit_denominator(_SIMPLE) for entry in (x / x.max()).tolist()]
    common = lcm(*(entry.denominator for entry in simple))
    whole = np.array([float(entry * common / 2 ** common.bit_length()) for entry in simple])
    signs = (_sign_beside(A, cone, point) for point in (x, whole))
    return next((sign for sign in signs if sign in (-1, 0)), None)


def _sign_beside(A: Tensor, cone: Cone, x: Array) -> int | None:
    """The sign of Ax^m once x ≠ 0 is lifted into K, unless it would take too long to be sure."""
    x, blocks = x.copy(), Blocks(cone)
    for block, length in zip(cone.blocks, blocks.tail_lengths(x), strict=True):
        head, *tail = map(Fraction, x[block].tolist())
        if head < 0 or head**2 < sum(entry**2 for entry in tail):
            x[block.start] = length
    support = np.flatnonzero(x)
    part, y = A[np.ix_(*[support] * A.ndim)], x[support]
    small = scaled_down(part)
    value, size = contract_unchecked(small, y, 0), contract_unchecked(abs(small), abs(y), 0)
    if abs(value) > rounding_error(size, part.size + A.ndim):
        return int(np.sign(value))
    places, values = nonzeros(part)
    if len(values) > _MOST_EXACT_TERMS:
        return None
    terms = np.column_stack([values, *(y[i] for i in places)]).tolist()
    total = sum(prod(map(Fraction, factors)) for factors in terms)
    return (total > 0) - (total < 0)
