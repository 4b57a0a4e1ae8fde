"""Prove that a box contains exactly one root of x∘w = 0, and that this root is an eigenpair."""

from typing import NamedTuple

import numpy as np

from .._checks import Array
from ..tolerances import NEGLIGIBLE
from . import polynomials as exact
from .boxes import Boxes, Mask
from .charts import Chart
from .expansion import Expansion
from .rounding import above, at_most, below

__all__ = ["certified"]

_RADII = 2.0 ** -np.arange(2, 53)
_NEWTON_STEPS = 3  # from the centre of a tiny box, where convergence is already quadratic
_POLISHING_STEPS = 6  # these keep one derivative, so each gains only a few digits


class Root(NamedTuple):
    """An eigenpair near ``point``. It lies in ``tight``, and is the only root in ``alone``.

    ``sign`` is that of the determinant of the derivative of x∘w, by the free entries of x and
    by μ. If A is positive, it is the index of chapter 13.
    """

    chart: Chart
    point: Array
    tight: Boxes
    alone: Boxes
    sign: int


def holds_one_root(F: Expansion) -> Mask:
    """Krawczyk's test: the boxes c ± r in which n polynomials certainly have exactly one root.

    Let Y be about the inverse of F's slope, and Φ(s) = s − Y·F. Write Φᵢ(s) = Σ c_α s^α. If
    Σ max(1, |α|)·|c_α| < 1 for every i, then Φ maps [−1, 1]ⁿ into itself and is a contraction. So
    Φ has exactly one fixed point, and Y is invertible.
    """
    basis = F.basis
    G = F.combined(_inverse(F.slope))
    sizes = G.magnitudes.copy()
    sizes[..., 1 : 1 + basis.dim] = np.abs(np.eye(basis.dim) - G.slope)
    total = sizes @ np.maximum(basis.degrees, 1) + basis.degree * G.error
    return np.asarray((at_most(total, len(basis.monomials) + 3) < 1).all(axis=1))


def certified(chart: Chart, start: Array) -> Root | None:
    """The eigenpair that Newton's method reaches from ``start``, if it can be proved to be one."""
    point = start[None]
    for _ in range(_NEWTON_STEPS):
        here = Boxes(point, point)
        F = chart.system.expand(here)[chart.rows.product]
        point = np.clip(point - here.radius * np.vecdot(_inverse(F.slope), F.value[:, None]), -2, 2)

    cubes = Boxes(point - _RADII[:, None], point + _RADII[:, None])
    cubes = cubes[holds_one_root(chart.system.expand(cubes)[chart.rows.product])]
    if not len(cubes):
        return None
    tight, alone = cubes[-1:].span, cubes[:1]  # the test puts the root in c ± r
    if tight.inside(alone)[0] and _is_eigenpair(chart, tight):
        slope = chart.system.expand(alone)[chart.rows.product].slope[0]
        return Root(chart, point[0], tight, alone, -chart.sign * int(np.linalg.slogdet(slope).sign))
    return None


def polished(root: Root) -> Root:
    """The same root with a better ``point``, from Newton's method with x∘w taken in fractions.

    In floating point, cancellation can leave an ill-conditioned root with few correct digits.
    """
    chart, tight, point = root.chart, root.tight, root.point
    step = _inverse(chart.system.expand(tight)[chart.rows.product].slope)[0] * tight.radius.T
    for _ in range(_POLISHING_STEPS):
        F = np.array([float(exact.value(p, point)) for p in chart.equations])
        point = np.clip(point - step @ F, tight.low[0], tight.high[0])
    return root._replace(point=point)


def _is_eigenpair(chart: Chart, box: Boxes) -> bool:
    """Whether λ is finite and x + w is strictly inside K. With x∘w = 0, both are then in K."""
    (low, high), x, w = chart.system.expand(box).range, chart.rows.x, chart.rows.w
    inside = chart.blocks.strictly_inside(
        below(low[:, x] + low[:, w]), above(high[:, x] + high[:, w])
    )
    return bool(box.low[0, chart.pivot] > 0 and inside.all())


def _inverse(matrices: Array) -> Array:
    """Rough inverses, of a size that cannot overflow. The proof does not need them accurate."""
    rows = np.abs(matrices).max(axis=-1, keepdims=True) + NEGLIGIBLE
    balanced = matrices / rows + NEGLIGIBLE * np.eye(rows.shape[-2])
    return np.asarray(np.linalg.pinv(balanced) / rows.mT)
