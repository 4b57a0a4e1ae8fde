"""The projection onto the cone, a smooth version of it, and their derivatives."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from . import tolerances
from ._checks import Array
from .cone import Cone, project_block

_SUM_BY_MATRIX_UP_TO = 100  # for a short vector, one matrix product is the quickest sum by blocks


class Projected(NamedTuple):
    """x = P_μ(z), the matrix ∂x/∂z and the vector ∂x/∂μ."""

    x: Array
    jacobian: Array
    by_mu: Array | None


class Factored(NamedTuple):
    """The same with no n × n array: on each block, ∂x/∂z = chord·I + Σₖ extraₖ·frameₖᵀ."""

    x: Array
    chord: Array
    extra: Array
    frame: Array
    by_mu: Array | None


class Projector:
    """P_μ, which applies f(ζ) = (ζ + √(ζ² + 4μ²))/2 to both spectral values of each block.

    P₀ is the projection Π_K. For μ > 0, x = P_μ(z) and w = x − z lie strictly inside the cone,
    and x∘w = μ²e. Nothing is checked here, since this is the solvers' innermost loop.

    >>> Projector(Cone([2]))(np.array([0.0, 2.0])).x
    array([1., 1.])
    """

    def __init__(self, cone: Cone) -> None:
        self.block = np.repeat(np.arange(len(cone.sizes)), cone.sizes)  # of each entry
        self._e = cone.e
        self._tails = 1 - self._e
        self._starts = np.flatnonzero(self._e)
        self._head = self._starts[self.block]

    @cached_property
    def _same_block(self) -> Array:
        return np.asarray(self.block[:, None] == self.block, dtype=float)

    @cached_property
    def _identity(self) -> Array:
        return np.eye(len(self.block))

    def lengths(self, v: Array) -> Array:
        """The length of each block of v, repeated over the entries of that block."""
        if len(self.block) <= _SUM_BY_MATRIX_UP_TO:
            return np.asarray(np.sqrt((v * v) @ self._same_block))
        return np.sqrt(np.add.reduceat(v * v, self._starts, axis=-1)).take(self.block, axis=-1)

    def nearest(self, z: Array) -> Array:
        """Π_K(z) alone, for when no derivative is needed."""
        tail = z * self._tails
        head, shrink = project_block(z.take(self._head, -1), self.lengths(tail))
        return self._e * head + shrink * tail

    def __call__(self, z: Array, mu: float = 0.0) -> Projected:
        """Project one vector or a stack."""
        x, chord, extra, frame, by_mu = self.factored(z, mu)
        axes = *range(1, z.ndim), 0, z.ndim
        extra, frame = extra.transpose(axes), frame.transpose(axes)
        jacobian = extra.mT @ frame
        jacobian *= self._same_block
        jacobian += chord[..., None] * self._identity
        return Projected(x, jacobian, by_mu)

    def factored(self, z: Array, mu: float = 0.0) -> Factored:
        """Project, and leave the derivative in pieces. Each block's numbers fill its entries."""
        head, tail = z.take(self._head, -1), z * self._tails
        length = self.lengths(tail)
        direction = tail / (length + tolerances.TINY)
        zeta = np.array([head - length, head + length])
        frame = np.array([self._e - direction, self._e + direction])  # 2u₁ and 2u₂
        # Along u₁ and u₂ the slope is f'(ζ). Across them it is (f(ζ₂) − f(ζ₁)) / (ζ₂ − ζ₁).
        if mu:
            root = np.sqrt(zeta * zeta + 4 * mu * mu)
            f = np.maximum(zeta, 0.0) + 2 * mu * mu / (root + np.abs(zeta))  # free of cancellation
            total = f[0] + f[1]
            head, chord, slope = total / 2, total / (root[0] + root[1]), f / root
            by_mu = (mu / root * frame).sum(axis=0)
        else:
            (head, chord), slope, by_mu = project_block(head, length), zeta > 0, None
        extra = (slope - chord) / 2 * frame
        return Factored(self._e * head + chord * tail, chord, extra, frame, by_mu)


projector = lru_cache(maxsize=4)(Projector)
