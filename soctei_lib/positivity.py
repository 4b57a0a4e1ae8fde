"""Look for a witness that a tensor is not strictly K-positive."""

import numpy as np

from ._checks import Array
from .cone import Cone
from .tensor import contract_unchecked

__all__: list[str] = []

# Ax^m counts as 0 when it is this small beside the terms that were added up to get it.
_ROUND_OFF = 1e-14


def find_witness(S: Array, cone: Cone, seed: int = 0) -> tuple[Array | None, float]:
    """Look for a point of the base with Sx^m ≤ 0. Return it and that value, or None and 0.

    S must be symmetric. This is a search, so None is no proof, except for a matrix that is
    positive definite.

    >>> [find_witness(np.diag([1.0, entry]), Cone([2]))[1] for entry in (-0.5, -2.0)]
    [0.0, -1.0]
    """
    if S.ndim == 2 and np.linalg.eigvalsh(S)[0] > 10 * _ROUND_OFF * len(S) * np.abs(S).max():
        return None, 0.0
    # Large tensors get fewer starts, since each costs a pass over all the entries.
    count = int(np.clip(2e7 / S.size, 4, 64))
    starts = _starts(cone, 4 * count, seed)
    lowest_first = np.argsort(contract_unchecked(S, starts, 0), kind="stable")
    chosen = np.concatenate([starts[lowest_first[:count]], starts[-count:]])
    ends = _descend(S, cone, chosen)
    # Descent only creeps up on a flat zero; rounding lands on it if it is a simple point.
    points = np.concatenate([cone.project_to_base(ends.round(2)), ends])
    values = contract_unchecked(S, points, 0)
    noise = _ROUND_OFF * contract_unchecked(np.abs(S), np.abs(points), 0)
    values[np.abs(values) <= noise] = 0.0
    best = int(values.argmin())
    return (points[best], float(values[best])) if values[best] <= 0 else (None, 0.0)


def _starts(cone: Cone, count: int, seed: int) -> Array:
    """The centre, each block's axis and its coordinate edges, then random points."""
    eye, rng = np.eye(cone.dim), np.random.default_rng(seed)
    axes = eye[[block.start for block in cone.blocks]]
    edges = np.repeat(axes, cone.sizes, axis=0)[cone.e == 0]
    tails = eye[cone.e == 0]
    on_faces = cone.project_to_base(rng.standard_normal((count, cone.dim)) / 2)
    random = rng.permutation(np.concatenate([on_faces, cone.sample(count, rng)]))
    return np.concatenate([[cone.center], axes, edges + tails, edges - tails, random])


def _descend(S: Array, cone: Cone, x: Array) -> Array:
    """Lower Sx^m over the base from each row of x, by projected gradient steps.

    A step that lowers the value is kept, and the next length comes from the curvature along it
    (Barzilai and Borwein's rule). Any other step is tried again at a quarter of the length.
    """
    slope = contract_unchecked(S, x, 1)
    value = (slope * x).sum(axis=1)
    length = 0.1 / np.maximum(np.abs(slope).max(axis=1), 1e-30)
    for _ in range(int(np.clip(2e9 / (S.size * len(x)), 60, 1000))):
        trial = cone.project_to_base(x - length[:, None] * slope)
        move = trial - x
        if np.abs(move).max() < 1e-13:
            break
        new_slope = contract_unchecked(S, trial, 1)
        new_value = (new_slope * trial).sum(axis=1)
        better = new_value < value
        squared, bend = (move**2).sum(axis=1), (move * (new_slope - slope)).sum(axis=1)
        suggested = np.divide(squared, bend, out=4 * length, where=bend > 1e-30 * squared)
        length = np.minimum(np.where(better, suggested, length / 4), 1e30)
        x[better], slope[better], value[better] = (
            trial[better],
            new_slope[better],
            new_value[better],
        )
    return x
