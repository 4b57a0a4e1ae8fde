"""What kind of problem this is: its symmetry, and whether A is strictly K-positive."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ._checks import Array, Seed, generator
from ._display import Table, rounded, significant
from .cone import Cone
from .positivity import find_witness, hidden_corners, landmarks, witness_near
from .proof.positive import checked_witness, prove_positive
from .tensor import contract_unchecked, is_subsymmetric, is_symmetric, symmetrize

__all__ = ["Description"]

_SEARCHABLE = 20  # above this dimension, a few hundred descents leave most hollows unvisited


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
        1 if A is or appears strictly K-positive, −1 if −A does, and 0 if neither is.
    witness : ndarray or None
        A point of the base K₀ with Ax^m ≤ 0, up to round-off. None if ``sign`` is 1.
    witness_value : float or None
        Ax^m at the witness.
    proved : bool
        Whether ``sign`` is certain, with every rounding error bounded. If not, it rests on a
        search that found no witness, or on a witness that is one only up to round-off.
    """

    order: int
    dim: int
    cone: Cone
    symmetry_A: str
    symmetry_B: str
    sign: int
    witness: Array | None
    witness_value: float | None
    proved: bool = False

    @property
    def positive(self) -> bool:
        """Whether A is strictly K-positive: for certain if ``proved``, and otherwise apparently."""
        return self.sign == 1

    def _verdict(self) -> str:
        if self.proved:
            return {
                1: "A is strictly K-positive (proved)",
                -1: "A is not strictly K-positive, but −A is (proved), which serves as well",
                0: "neither A nor −A is strictly K-positive (proved), so there may be no eigenpair",
            }[self.sign]
        if self.sign == 0:
            return (
                "up to round-off, A is not strictly K-positive, nor is −A, "
                "so an eigenpair need not exist"
            )
        name = "A" if self.positive else "−A"
        search = f"a search found no x in K with {name}x^m ≤ 0"
        if self.dim > _SEARCHABLE:
            text = (
                f"whether {name} is strictly K-positive is unknown: {search}, but in {self.dim} "
                "dimensions that shows little, as the question is NP-hard"
            )
        else:
            text = f"{name} appears strictly K-positive: {search}, but no proof was found either"
        return text if self.positive else f"A is not strictly K-positive; {text}"

    def _table(self) -> Table:
        rows = [
            ("order", str(self.order)),
            ("dimension", str(self.dim)),
            ("cone", f"block sizes {list(self.cone.sizes)}"),
            ("A", self.symmetry_A),
            ("B", self.symmetry_B),
            ("positivity", self._verdict()),
        ]
        if self.witness is not None:
            value = significant(self.witness_value)
            rows.append(("witness", f"x = {rounded(self.witness)} has Ax^m = {value}"))
        return Table(rows)

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


def describe(A: Array, B: Array, cone: Cone, seed: Seed) -> Description:
    """Examine tensors that `Problem` has already checked."""
    generator(seed)  # a bad seed is refused even if no search turns out to be needed
    own = _judge(A, cone, seed)
    sign, proved = int(own.witness is None), own.certain
    if own.value < 0:  # A zero of Ax^m speaks against −A as well, but a negative value does not.
        negated = _judge(-A, cone, seed)
        sign = -int(negated.witness is None)
        proved = negated.certain and (own.certain or sign == -1)
    elif own.certain and own.exact_sign == -1:
        proved = _judge(-A, cone, seed).exact_sign is not None
    value = None if own.witness is None else own.value
    return Description(
        A.ndim, len(A), cone, _symmetry(A), _symmetry(B), sign, own.witness, value, proved
    )


class _Verdict(NamedTuple):
    """A witness and Ax^m there, or None and 0. ``exact_sign`` is that of a confirmed witness."""

    witness: Array | None
    value: float
    certain: bool
    exact_sign: int | None = None


def _judge(A: Array, cone: Cone, seed: Seed) -> _Verdict:
    """Search; failing a witness, try for a proof; failing a sure answer, search harder."""
    size = float(np.abs(A).max()) or 1.0
    S = symmetrize(A / size)

    def checked(witness: Array | None, value: float) -> _Verdict:
        sign = None if witness is None else checked_witness(A, cone, witness)
        return _Verdict(witness, value * size, sign is not None, sign)

    verdict = checked(*find_witness(S, cone, seed))
    if verdict.certain:
        return verdict
    if verdict.witness is None:
        proved, suspects = prove_positive(A, cone)
        if proved:
            return _Verdict(None, 0.0, True)
    else:  # a zero up to round-off: no proof can succeed, but there may be an exact zero too
        points = landmarks(cone)
        suspects = points[[contract_unchecked(S, points, 0).argmin()]]
    if A.ndim == 2 and len(cone.sizes) > 1:
        suspects = np.vstack([suspects, hidden_corners(S, cone, seed)])
    second = checked(*witness_near(S, cone, suspects)) if len(suspects) else verdict
    return second if second.certain or verdict.witness is None else verdict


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
