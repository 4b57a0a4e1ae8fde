"""What kind of problem this is: its symmetry, and whether A is strictly K-positive."""

from dataclasses import dataclass

import numpy as np

from ._checks import Array
from ._display import Table, rounded, significant
from .cone import Cone
from .positivity import find_witness
from .tensor import is_subsymmetric, is_symmetric, symmetrize

__all__ = ["Description"]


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
    witness, value = find_witness(S, cone, seed)
    sign = 1 if witness is None else 0
    if value < 0 and find_witness(-S, cone, seed)[0] is None:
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
