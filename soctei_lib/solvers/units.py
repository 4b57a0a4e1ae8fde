"""A problem in balanced units, and the way back to the caller's."""

import numpy as np

from .._checks import Array
from ..accuracy.balance import Balance, balance
from ..accuracy.polish import Polished, polish
from ..problem import Problem, tensors, with_tensors
from ..proof.regions import Region
from ..proof.rounding import above, at_least, at_most, below
from ..storage import is_sparse
from ..tolerances import TINY
from .budget import Budget

_SLACK, _SMALL = 2, 30  # a proof or a list of all pairs needs better units than one pair does
_STIFF = 16  # a problem is stiff if B's diagonal, beside A's, spans 2 to this power


class Units:
    """``problem`` has the eigenvalues of ``given``, and is ``given`` if nothing changes."""

    def __init__(self, given: Problem, change: Balance | None = None) -> None:
        self.given = self.problem = given
        self.change = change
        if change:
            self.problem = with_tensors(given, *map(change.scale, tensors(given)))

    @classmethod
    def exact(cls, given: Problem) -> "Units":
        """Balanced by powers of two, so that what is proved in these units is true in any."""
        change = balance(*tensors(given), given.cone, _SLACK, thorough=given.dim <= _SMALL)
        return cls(given, change and change.exact)

    def for_stiffness(self) -> "Units | None":
        """Units for ``problem`` that bring out its small eigenvalues, if others would hide them."""
        problem = self.problem
        change = balance(*tensors(problem), problem.cone, _STIFF / problem.order, stiff=True)
        return change and Units(problem, change)

    def inward(self, x: Array) -> Array:
        """A point of the base, or a stack of them, in the new units."""
        return self.given.cone.to_base(self.change.inward(x)) if self.change else x

    def outward(self, x: Array) -> Array:
        """The same in the caller's units."""
        return self.given.cone.to_base(self.change.outward(x)) if self.change else x

    def taken_from(self, other: "Units", x: Array) -> Array:
        """The direction of x, from other units of ``given``, without underflow on the way."""
        if not (self.change and other.change):
            return self.inward(other.outward(x))
        return other.change._replace(columns=other.change.columns - self.change.columns).outward(x)

    def polish(self, x: Array, eigenvalue: float, budget: Budget) -> Polished:
        """`polish` for a pair in the new units. Each step is charged to ``budget``."""
        A, B = tensors(self.problem)
        work = 500 + (A.size + B.size if is_sparse(A) else A.size / 4)
        return polish(A, B, self.given.cone, x, eigenvalue, lambda: not budget.spend(work))

    def region(self, region: Region) -> Region:
        """A region that contains this one, in the caller's units."""
        if not self.change:
            return region
        c, e = np.exp2(self.change.columns - self.change.columns.max()), self.given.cone.e
        low, high = below(c * region.x[0]), above(c * region.x[1])
        least = np.maximum(at_least(np.maximum(low, 0) @ e, len(e)), max(c.min() / 2, TINY))
        most = at_most(high @ e, len(e))
        low, high = np.minimum(low / least, low / most), np.maximum(high / least, high / most)
        return Region(
            region.eigenvalue, (np.maximum(below(low), e - 1), np.minimum(above(high), 1))
        )
