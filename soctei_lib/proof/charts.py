"""The eigenpairs as the roots of n polynomials in a few bounded boxes, called charts.

Scale x so that its largest head, the *pivot*, is 1, and write the scaled eigenvalue as
μ = ±(1 − t)/t with 0 < t ≤ 1. The pivot's place in x is then free, and t takes it.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple, Protocol

import numpy as np

from .._checks import Array
from ..cone import Cone
from . import polynomials as exact
from .boxes import Boxes, Mask
from .cones import Blocks, straightened
from .expansion import Expansion, System
from .narrowing import bends, narrowed, newton_weights
from .polynomials import Polynomial
from .rounding import float_above, float_below
from .sieve import Examined

__all__ = ["charts"]


class ProblemLike(Protocol):
    """What a proof uses of a `Problem`. That class calls on the proofs, so it is not imported."""

    @property
    def A(self) -> Array: ...
    @property
    def B(self) -> Array: ...
    @property
    def cone(self) -> Cone: ...
    def is_eigenpair(self, x: Array, eigenvalue: float) -> Any: ...


class ExactPencil:
    """The problem, rewritten without any rounding as μ·a(y) − b(y) on a straightened cone.

    Its solutions are those of the original, with x = R·y and λ = shift + stretch·μ.
    """

    def __init__(self, problem: ProblemLike, check: Callable[[], object] = bool) -> None:
        self.cone, self.R = straightened(problem.cone)
        self.heads_of_x = np.flatnonzero(problem.cone.e)
        a, b = (self._turned(T, check) for T in (problem.A, problem.B))
        # Any shift and any positive scales would be valid. These bring most μ near 1.
        self.shift = _rough(_inner(a, b) / (_inner(a, a) or 1))
        b = [exact.combination((1, q), (-self.shift, p)) for p, q in zip(a, b, strict=True)]
        size_of_a, size_of_b = _size(a), 2 * _size(b)
        self.a = [exact.combination((1 / size_of_a, p)) for p in a]
        self.b = [exact.combination((1 / size_of_b, q)) for q in b]
        self.stretch = size_of_b / size_of_a

    def _turned(self, T: Array, check: Callable[[], object]) -> list[Polynomial]:
        """The field y ↦ R·T(R·y)^(m−1). ``check`` is called before each row, and may raise."""
        field = []
        for part in T:
            check()
            field.append(exact.substitute(exact.form(part), self.R))
        return [
            exact.combination(*((k, p) for k, p in zip(row, field, strict=True) if k))
            for row in self.R.tolist()
        ]


Pencil = ExactPencil  # its released name


def _inner(left: list[Polynomial], right: list[Polynomial]) -> Fraction:
    pairs = zip(left, right, strict=True)
    return sum((c * q[key] for p, q in pairs for key, c in p.items() if key in q), Fraction())


def _size(field: list[Polynomial]) -> Fraction:
    """About the length of the vector of all the coefficients."""
    unit = exact.largest(field)
    return unit * Fraction(max(float(_inner(field, field) / unit**2), 1.0) ** 0.5)


def _rough(number: Fraction) -> Fraction:
    """A number's leading 64 bits, since long fractions are slow."""
    unit = Fraction(2) ** (number.numerator.bit_length() - number.denominator.bit_length() - 64)
    return round(number / unit) * unit


class Parts(NamedTuple):
    """Where a chart keeps its polynomials: x∘w, w, x and the determinants of x's blocks."""

    product: slice
    w: slice
    x: slice
    determinants: slice


class Chart:
    """The candidates with one pivot and one sign of μ. Its w is the true one times some c > 0."""

    def __init__(self, pencil: ExactPencil, pivot: int, sign: int) -> None:
        self.pencil, self.pivot, self.sign = pencil, pivot, sign
        cone = pencil.cone
        n, self.blocks = cone.dim, Blocks(cone)
        x = [exact.set_to_one(exact.variable(j), pivot) for j in range(n)]
        t = exact.variable(pivot)
        factors = [exact.combination((sign, x[pivot]), (-sign, t)), exact.combination((-1, t))]
        w = [  # ±(1 − t)·a − t·b
            exact.dot(factors, [exact.set_to_one(p, pivot), exact.set_to_one(q, pivot)])
            for p, q in zip(pencil.a, pencil.b, strict=True)
        ]
        self.equations = exact.jordan(cone, x, w)
        self.system = System([*self.equations, *w, *x, *exact.determinants(cone, x)], n)
        self.cover = self.blocks.cover()
        self.rows = Parts(slice(n), slice(n, 2 * n), slice(2 * n, 3 * n), slice(3 * n, None))

    def cut_below(self, floor: float) -> bool:
        """Shrink the cover to λ ≥ ``floor``, rounding outwards, and say whether any is left."""
        if floor == -np.inf:
            return True
        size = self.sign * (Fraction(floor) - self.pencil.shift) / self.pencil.stretch  # of μ
        if size > 0 and self.sign > 0:
            self.cover.high[:, self.pivot] = float_above(1 / (1 + size))
        elif size > 0:
            self.cover.low[:, self.pivot] = float_below(1 / (1 + size))
        return size > 0 or self.sign > 0

    def examine(self, boxes: Boxes) -> Examined:
        """Shrink each box without losing any eigenpair, and say where it is best cut."""
        p = self.system.expand(boxes)
        zero = self._vanishing(p)
        newton, misfit = newton_weights(p, zero)
        # Both u·w and the determinants are ≥ 0, and stay so if equations are subtracted from them.
        blocks, r = self.blocks, len(self.blocks.heads)
        signs = np.zeros((len(boxes), r + len(blocks.round), self.system.count))
        signs[:, :r, self.rows.w] = blocks.supports(p.value[:, self.rows.w])
        signs[:, r:, self.rows.determinants] = np.eye(r)[blocks.round]
        flattened = np.where(zero[:, None], signs - (signs @ p.slope) @ newton, signs)
        tests = p.combined(np.concatenate([newton, misfit, signs, flattened], axis=1))
        left = narrowed(boxes, tests, zero=np.arange(tests.error.shape[1]) <= blocks.dim)
        return Examined(blocks.trimmed(left, self.pivot), bends(tests[: blocks.dim]))

    def _vanishing(self, p: Expansion) -> Mask:
        """Which polynomials to use as equations, among those that are 0 at every eigenpair."""
        (low, high), rows, blocks = p.range, self.rows, self.blocks
        # If one of two complementary blocks is strictly inside its cone, the other is zero.
        w_is_zero = low[:, rows.determinants] > 0
        w_is_zero |= blocks.strictly_inside(low[:, rows.x], high[:, rows.x])
        x_is_zero = blocks.strictly_inside(low[:, rows.w], high[:, rows.w])
        x_on_boundary = blocks.nonzero(low[:, rows.w], high[:, rows.w])
        by_block = [~(w_is_zero | x_is_zero), w_is_zero, x_is_zero]
        return np.hstack([*(mask[:, blocks.owner] for mask in by_block), x_on_boundary])


def charts(problem: ProblemLike, stop: Callable[[], bool] = bool) -> list[Chart]:
    """Charts that between them contain every eigenpair: two for each head of the straightened cone.

    >>> from soctei_lib import Problem
    >>> len(charts(Problem(np.eye(3), np.eye(3), cone=[2, 1])))
    6
    """

    def check() -> None:
        if stop():
            raise TimeoutError("The charts were not set up in time.")

    pencil, atlas = ExactPencil(problem, check), []
    for block, sign in product(pencil.cone.blocks, (1, -1)):
        check()
        atlas.append(Chart(pencil, block.start, sign))
    return atlas
