"""What every solver returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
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
    _size: float = field(default=1.0, kw_only=True)  # of B, to show w in a fitting unit

    @classmethod
    def at(cls, problem: Problem, x: Array, eigenvalue: float, **outcome: Any) -> Self:
        """Report a nonzero point of the cone: scale it, and work out w and the residual."""
        x = problem.cone.to_base(x)
        w, residual = problem.w(x, eigenvalue), problem.residual(x, eigenvalue)
        return cls(float(eigenvalue), x, w, residual, **outcome, _size=size_of_b(problem))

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
        return [*rows, ("message", self.message)]

    def __repr__(self) -> str:
        return repr(Table(self._rows()))

    def _repr_html_(self) -> str:
        return Table(self._rows())._repr_html_()
