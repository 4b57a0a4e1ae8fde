"""What `largest_eigenvalue` returns."""

import math
from dataclasses import dataclass

from ..._display import significant
from ..result import Result

__all__ = ["LargestEigenvalue"]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class LargestEigenvalue(Result):
    """The best eigenpair found, with the fields of any `Result`, and a bound on all the others.

    Attributes
    ----------
    upper_bound : float
        No eigenvalue exceeds this. It is infinite if no bound is known.
    bound_source : str
        Where the bound comes from.
    gap_closed : bool
        Whether the bound agrees with ``eigenvalue`` to six digits, so that this is the largest.
    proved : bool
        Whether every rounding error in ``upper_bound`` is bounded.
    """

    upper_bound: float
    bound_source: str
    gap_closed: bool
    proved: bool

    @property
    def gap(self) -> float:
        """``upper_bound`` less ``eigenvalue``, or infinity if no eigenpair was found."""
        return self.upper_bound - self.eigenvalue if self.converged else math.inf

    def _rows(self) -> list[tuple[str, str]]:
        bound = significant(self.upper_bound)
        if self.gap_closed and self.eigenvalue == 0 < self.upper_bound:
            bound = f"below {10.0 ** math.ceil(math.log10(self.upper_bound)):.0e}"
        rounding = "bounded, so the bound is proved" if self.proved else "not bounded"
        rows = [("upper bound", bound), ("bound from", self.bound_source), ("rounding", rounding)]
        if self.upper_bound == math.inf:
            rows = [("upper bound", "none is known")]
        # Which start won, and so the count of its iterations, varies with the processor.
        own = [row for row in super()._rows() if row[0] != "iterations"]
        return [*own[:-1], *rows, ("gap", "closed" if self.gap_closed else "open"), own[-1]]
