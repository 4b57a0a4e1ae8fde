"""What kind of problem this is: its symmetry, and whether A is strictly K-positive."""

import math
from dataclasses import dataclass
from time import monotonic
from typing import NamedTuple

import numpy as np

from ._checks import Array, Seed, generator, positive_number
from ._display import Table, listed, rounded, significant
from .cone import Cone
from .positivity import Stop, find_witness, hidden_corners, landmarks, witness_near
from .proof.positive import checked_witness, prove_positive
from .storage import Tensor, mapped
from .tensor import average, contract_unchecked, survives_swaps

__all__ = ["Description"]

_SEARCHABLE = 20  # above this dimension, local search misses most local minima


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
    cut_short : bool
        Whether the time limit passed before ``sign`` was proved.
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
    cut_short: bool = False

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
        if self.cut_short:
            text = f"whether {name} is strictly K-positive is unknown: {search} within time_limit"
        elif self.dim > _SEARCHABLE:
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
            ("cone", f"block sizes [{listed(self.cone.sizes)}]"),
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


def describe(A: Tensor, B: Tensor, cone: Cone, seed: Seed, time_limit: float | None) -> Description:
    """Examine tensors that `Problem` has already checked."""
    generator(seed)  # a bad seed is refused even if no search turns out to be needed
    seconds = math.inf if time_limit is None else positive_number(time_limit, "time_limit")
    deadline = monotonic() + seconds

    def stop() -> bool:
        return monotonic() > deadline

    own = _judge(A, cone, seed, stop)
    sign, proved = int(own.witness is None), own.certain
    if own.value < 0:  # A zero of Ax^m speaks against −A as well, but a negative value does not.
        negated = _judge(-A, cone, seed, stop)
        sign = -int(negated.witness is None)
        proved = negated.certain and (own.certain or sign == -1)
    elif own.certain and own.exact_sign == -1:
        proved = _judge(-A, cone, seed, stop).exact_sign is not None
    value = None if own.witness is None else own.value
    positivity = sign, own.witness, value, proved, stop() and not proved
    return Description(A.ndim, cone.dim, cone, _symmetry(A), _symmetry(B), *positivity)


class _Verdict(NamedTuple):
    """A witness and Ax^m there, or None and 0. ``exact_sign`` is that of a confirmed witness."""

    witness: Array | None
    value: float
    certain: bool
    exact_sign: int | None = None


def _judge(A: Tensor, cone: Cone, seed: Seed, stop: Stop) -> _Verdict:
    """Search; failing a witness, try for a proof; failing a sure answer, search harder."""
    size = float(abs(A).max()) or 1.0
    S = average(mapped(lambda a: a / size, A))

    def checked(witness: Array | None, value: float) -> _Verdict:
        sign = None if witness is None else checked_witness(A, cone, witness)
        return _Verdict(witness, value * size, sign is not None, sign)

    verdict = checked(*find_witness(S, cone, seed, stop))
    if verdict.certain or stop():
        return verdict
    if verdict.witness is None:
        proved, suspects = prove_positive(A, cone, lambda _: stop())
        if proved:
            return _Verdict(None, 0.0, True)
    else:  # a zero up to round-off: no proof can succeed, but there may be an exact zero too
        points = landmarks(S, cone)
        suspects = points[[contract_unchecked(S, points, 0).argmin()]]
    if A.ndim == 2 and len(cone.sizes) > 1:
        suspects = np.vstack([suspects, hidden_corners(S, cone, seed, stop)])
    second = checked(*witness_near(S, cone, suspects, stop)) if len(suspects) else verdict
    return second if second.certain or verdict.witness is None else verdict


def _symmetry(T: Tensor) -> str:
    if survives_swaps(T, 0):
        return "symmetric"
    if T.ndim > 2 and survives_swaps(T, 1):
        return "sub-symmetric"
    if T.ndim > 2 and T.ndim % 2 == 0 and survives_swaps(T, 0, step=2):
        return "symmetric within index pairs"
    return "not symmetric"
