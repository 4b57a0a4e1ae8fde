"""What every solver returns."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Self

import numpy as np

from .._checks import Array
from .._display import Table, rounded, significant, small
from ..problem import Problem, size_of_b

__all__ = ["History", "Result"]


@dataclass(frozen=True, eq=False, repr=False)
class History:
    """The iterates of a run, from iterate 0 on.

    Attributes
    ----------
    x : ndarray, shape (iterates, n)
        The iterates, in the solver's own scaling (Ax^m = ±1 for SPA).
    eigenvalue : ndarray, shape (iterates,)
        The estimate of λ at each.
    error : ndarray, shape (iterates,)
        The value of the stop test at each.
    """

    x: Array
    eigenvalue: Array
    error: Array

    @classmethod
    def from_rows(cls, rows: list[tuple[Array, float, float]], dim: int) -> Self:
        """Collect one (x, eigenvalue, error) row for each iterate."""
        x, eigenvalue, error = (np.array([row[i] for row in rows], dtype=float) for i in range(3))
        return cls(x.reshape(len(rows), dim), eigenvalue, error)

    def __len__(self) -> int:
        return len(self.error)

    def __repr__(self) -> str:
        return f"History(x, eigenvalue and error of {len(self)} iterates)"


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The outcome of a solver. Look at ``converged`` first.

    If it is false, the fields describe the last usable point (for `solve`, the best), which is no
    answer and is left out of the display. If there was no such point, ``history`` is empty and
    ``eigenvalue`` is 0.

    Attributes
    ----------
    eigenvalue : float
        λ.
    x : ndarray
        The eigenvector, scaled to e·x = 1.
    w : ndarray
        (λA − B)x^(m−1) at that x.
    residual : float
        `Problem.residual` of the pair.
    converged : bool
        Whether the requested stop test holds.
    iterations : int
        How many updates were made.
    message : str
        Why the solver stopped and, if it failed, what to try.
    history : History
        The iterates.
    multipliers : mapping of str to ndarray
        Lagrange multipliers, from the solvers that have them.
    variables : mapping of str to ndarray
        Where a programme ended, from the solvers that have unknowns besides x and λ.
    eigenvalue_error : float
        An estimate of the absolute error in λ, which is not a bound. It is infinite if there is
        none, as with the paper's methods; `Problem.assess` gives one for any pair.
    doubt : str
        Why a converged λ may not be right to six digits, and a remedy. Otherwise it is empty.
    method : str
        The method of the run that is reported, such as "newton", "homotopy" or "spa".
    total_iterations : int
        The steps of all the runs, where ``iterations`` counts only those of the reported one.
    """

    eigenvalue: float
    x: Array
    w: Array
    residual: float
    converged: bool
    iterations: int
    message: str
    history: History
    multipliers: Mapping[str, Array] = field(default_factory=dict)
    variables: Mapping[str, Array] = field(default_factory=dict)
    _: KW_ONLY
    eigenvalue_error: float = math.inf
    doubt: str = ""
    method: str = ""
    total_iterations: int = 0
    _cause: str = "not_converged"  # the status of a failure
    _size: float = 1.0  # of B, to show w in a fitting unit

    @property
    def doubtful(self) -> bool:
        """Whether λ may not be right to six digits, which is so of every failure too."""
        return bool(self.doubt) or not self.converged

    @property
    def status(self) -> str:
        """One of "converged", "doubtful" and "not_converged", or the known cause of a failure.

        The causes are "time_limit", "round_off", "not_positive", "out_of_range" and
        "ill_conditioned".
        """
        return ("doubtful" if self.doubt else "converged") if self.converged else self._cause

    @classmethod
    def at(cls, problem: Problem, x: Array, eigenvalue: float, **outcome: Any) -> Self:
        """Report a nonzero point of the cone: scale it, and work out w and the residual."""
        x = problem.cone.to_base(x)
        w, residual = problem.w(x, eigenvalue), problem.residual(x, eigenvalue)
        outcome |= {"total_iterations": outcome["iterations"], "_size": size_of_b(problem)}
        return cls(float(eigenvalue), x, w, residual, **outcome)

    def _rows(self) -> list[tuple[str, str]]:
        rows = [("converged", str(self.converged))]
        if self.converged:
            rows += [
                ("eigenvalue", significant(self.eigenvalue)),
                ("x", rounded(self.x)),
                ("w", significant(self.w, size=self._size)),
                ("residual", small(self.residual)),
                ("iterations", str(self.iterations)),
            ]
        return [*rows, *[("doubtful", self.doubt)] * bool(self.doubt), ("message", self.message)]

    def __repr__(self) -> str:
        return repr(Table(self._rows()))

    def _repr_html_(self) -> str:
        return Table(self._rows())._repr_html_()
