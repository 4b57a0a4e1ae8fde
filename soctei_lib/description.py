"""What kind of problem this is: its symmetry, and whether A is strictly K-positive."""

from dataclasses import dataclass

import numpy as np

from ._checks import Array
from ._display import Table, rounded, significant
from .cone import Cone
from .tensor import contract_unchecked, is_subsymmetric, is_symmetric, symmetrize

__all__ = ["Description"]

# Ax^m counts as 0 when it is this small beside the terms that were added up to get it.
_ROUND_OFF = 1e-14


@dataclass(frozen=True, eq=False, repr=False)
class Description:
    """What `Problem.describe` found.

    Attributes
    ----------
    order, dim : int
        m and n.
    cone : Cone
        K.
    symmetry_A, symmetry_B : str
        The first that holds of "symmetric", "sub-symmetric", "symmetric within index pairs"
        and "not symmetric".
    sign : int
        1 if A appears strictly K-positive, −1 if −A does, and 0 if neither is.
    witness : ndarray or None
        A point of the base K₀ with Ax^m ≤ 0, up to round-off. None if ``sign`` is 1.
    witness_value : float or None
        Ax^m at the witness.
    """

    order: int
    dim: int
    cone: Cone
    symmetry_A: str
    symmetry_B: str
    sign: int
    witness: Array | None
    witness_value: float | None

    @property
    def positive(self) -> bool:
        """Whether A appears strictly K-positive. False has a witness; True is no proof."""
        return self.sign == 1

    def _table(self) -> Table:
        verdict = {
            1: "A appears strictly K-positive: a search found no x in K with Ax^m ≤ 0",
            -1: "A is not strictly K-positive, but −A appears to be, which serves as well",
            0: "A is not strictly K-positive, nor is −A, so an eigenpair need not exist",
        }
        rows = [
            ("order", str(self.order)),
            ("dimension", str(self.dim)),
            ("cone", f"block sizes {list(self.cone.sizes)}"),
            ("A", self.symmetry_A),
            ("B", self.symmetry_B),
            ("positivity", verdict[self.sign]),
        ]
        if self.witness is not None:
            value = significant(self.witness_value)
            rows.append(("witness", f"x = {rounded(self.witness)} has Ax^m = {value}"))
        return Table(rows)

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


def describe(A: Array, B: Array, cone: Cone, seed: int) -> Description:
    """Examine tensors that `Problem` has already checked."""
    size = float(np.abs(A).max()) or 1.0
    S = symmetrize(A / size)
    witness, value = _witness(S, cone, seed)
    sign = 1 if witness is None else 0
    if value < 0 and _witness(-S, cone, seed)[0] is None:
        sign = -1
    witness_value = None if witness is None else value * size
    return Description(
        A.ndim, len(A), cone, _symmetry(A), _symmetry(B), sign, witness, witness_value
    )


def _symmetry(T: Array) -> str:
    if is_symmetric(T):
        return "symmetric"
    if T.ndim > 2 and is_subsymmetric(T):
        return "sub-symmetric"
    allowed = 1e-12 * np.abs(T).max()
    if T.ndim % 2 == 0 and all(
        np.abs(T - T.swapaxes(i, i + 1)).max() <= allowed for i in range(0, T.ndim, 2)
    ):
        return "symmetric within index pairs"
    return "not symmetric"


def _witness(S: Array, cone: Cone, seed: int) -> tuple[Array | None, float]:
    """Look for a point of the base with Sx^m ≤ 0. Return it and that value, or None and 0."""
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
