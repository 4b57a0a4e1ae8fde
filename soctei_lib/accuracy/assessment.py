"""What `Problem.assess` returns, and the warning that goes with a doubtful answer."""

from dataclasses import dataclass

import numpy as np

from .. import tolerances
from .._checks import Array
from .._display import Table, small
from ..cone import Cone
from ..storage import Tensor
from .balance import balance
from .errors import Examination
from .polish import NOT_A_PAIR, polish

__all__ = ["AccuracyWarning", "Assessment"]

_INEXACT = (
    "λ or x is wrong within its first six digits, for Newton's method moves away from this pair. "
    "Use solve(problem, start=x) to correct it."
)


class AccuracyWarning(UserWarning):
    """An eigenvalue may not be right to six digits."""


@dataclass(frozen=True, eq=False, repr=False)
class Assessment:
    """How far a given pair can be trusted.

    Attributes
    ----------
    blockwise_residual : float
        `Problem.blockwise_residual` of the pair as it was given.
    eigenvalue_error : float
        An estimate of the absolute error in λ. It is infinite if no eigenpair was found nearby.
    doubt : str
        Why λ may not be right to six digits, and a remedy. It is empty if there is no doubt.
    """

    blockwise_residual: float
    eigenvalue_error: float
    doubt: str

    @property
    def doubtful(self) -> bool:
        """Whether λ may not be right to six digits."""
        return bool(self.doubt)

    def _table(self) -> Table:
        verdict = self.doubt or "λ is right to six digits, by an estimate of its error."
        residual = "blockwise residual", small(self.blockwise_residual)
        return Table([residual, ("doubtful", self.doubtful), ("verdict", verdict)])

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


def blockwise_residual(A: Tensor, B: Tensor, cone: Cone, x: Array, eigenvalue: float) -> float:
    """`Problem.blockwise_residual`, for arguments that have been checked."""
    with np.errstate(all="ignore"):
        return Examination(A, B, cone, x, eigenvalue).residual


def assess(A: Tensor, B: Tensor, cone: Cone, x: Array, eigenvalue: float) -> Assessment:
    """Polish the pair in balanced units, and see how far it moves."""
    given, residual = x / abs(x).max(), blockwise_residual(A, B, cone, x, eigenvalue)
    x = cone.project(given)
    if not x.any():
        return Assessment(residual, np.inf, NOT_A_PAIR)
    if units := balance(A, B, cone):
        units = units.exact
        A, B, x = units.scale(A), units.scale(B), units.inward(x)
    found = polish(A, B, cone, x, eigenvalue)
    x = units.outward(found.x) if units else found.x
    moved = abs(x / x[given.argmax()] - given).max() if x[given.argmax()] else np.inf
    shift = abs(found.eigenvalue - eigenvalue)
    if moved > tolerances.SAME_SINGULAR_PAIR:
        return Assessment(residual, np.inf, NOT_A_PAIR)
    zero = found.eigenvalue == 0 and residual <= tolerances.RESIDUAL and shift <= 100 * found.error
    agrees = zero or shift <= tolerances.SIX_DIGITS * abs(found.eigenvalue)
    agrees &= moved <= tolerances.SAME_SINGULAR_EIGENVALUE
    return Assessment(residual, found.error + shift, found.doubt or ("" if agrees else _INEXACT))
