"""Shrink a box to the part where some polynomials can be zero, or can be nonnegative."""

import numpy as np

from .._checks import Array
from ..tolerances import STRAIGHTEST
from .boxes import Boxes, Mask
from .expansion import Expansion
from .rounding import above, at_most, below

_FLAT = 2.0**-200  # a slope below this narrows nothing, so that no quotient overflows


def narrowed(boxes: Boxes, p: Expansion, zero: Mask) -> Boxes:
    """Shrink each box around the points at which every p ≥ 0, and p = 0 where ``zero`` is true.

    Write p = slope·s + middle ± radius, and move all but one term slopeⱼ·sⱼ into the radius.
    What is left is an inequality in sⱼ alone. A box comes back empty if no s satisfies them all.
    """
    middle, radius = p.remainder
    steep = np.abs(p.slope)
    total = at_most(radius + steep @ np.ones(p.basis.dim), p.basis.dim + 1)
    # −slopeⱼ·sⱼ ≤ middle + total − |slopeⱼ|. So sⱼ is within room/|slopeⱼ| of the end of [−1, 1]
    # at which p is largest, where room = middle + total. If p = 0, the same goes for −p.
    room, other_room = above(total + middle), np.where(zero, above(total - middle), np.inf)
    impossible = (np.minimum(room, other_room) < 0).any(axis=1, keepdims=True)
    room, other_room = np.maximum(room, 2 * _FLAT), np.maximum(other_room, 2 * _FLAT)
    rising, steep = p.slope > 0, np.maximum(steep, _FLAT)
    from_top = np.where(rising, room[..., None], other_room[..., None]) / steep
    from_bottom = np.where(rising, other_room[..., None], room[..., None]) / steep
    least = below(1 - above(_least(from_top)))
    most = above(above(_least(from_bottom)) - 1)
    part = boxes.part(least, most)
    return Boxes(np.where(impossible, part.high + 1, part.low), part.high)


def _least(distances: Array) -> Array:
    """The best bound that any polynomial gives, within the 0 to 2 that is known already."""
    return np.asarray(np.clip(distances.min(axis=1), 0.0, 2.0))


def newton_weights(p: Expansion, zero: Mask) -> tuple[Array, Array]:
    """Weights that combine the equations p = 0 into ones that `narrowed` can use well.

    Any weights would be valid, so their rounding does not matter. These solve the linear parts by
    least squares, trusting an equation less the more it bends, so that combination j is nearly
    sⱼ = constant. The second result is the combination that this solution satisfies worst.
    """
    middle, radius = p.remainder
    trust = zero / (radius + STRAIGHTEST * p.size + _FLAT)
    slope = p.slope * trust[..., None]
    solver = np.linalg.inv(slope.mT @ slope + np.eye(p.basis.dim))
    weights = solver @ (slope * trust[..., None]).mT
    solution = -np.vecdot(weights, middle[:, None])
    misfit = (middle + np.vecdot(p.slope, solution[:, None])) * trust**2
    return weights, (misfit / (np.abs(misfit).max(axis=1, keepdims=True) + _FLAT))[:, None]


def bends(p: Expansion) -> Array:
    """How much each variable adds to the polynomials' remainders: a guide to where to cut."""
    return np.asarray(
        p.magnitudes.sum(axis=1) @ (p.basis.exponents * (p.basis.degrees > 1)[:, None])
    )
