"""What every solver returns."""

import math
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Self

import numpy as np

from .. import tolerances
from .._checks import Array
from .._display import Table, rounded, significant, small
from ..problem import Problem, size_of_b

__all__ = ["History", "Result"]

ZERO_START = "The start projects to zero. Try a start in the cone, such as cone.e."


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
        Whether the requested stop test holds. Its tolerance may be looser than the default of
        `Problem.is_eigenpair`, as it is for the paper's methods.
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
        An estimate of the absolute error in λ. It is not a bound. The paper's methods make no
        estimate and report infinity; `Problem.assess` gives an estimate for any pair.
    doubt : str
        Why a converged λ may not be right to six digits, and a remedy. Otherwise it is empty.
    method : str
        The method of the run that is reported, such as "newton", "homotopy" or "spa".
    total_iterations : int
        The steps of all the runs together. ``iterations`` counts only those of the reported run.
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
    _size: float = 1.0  # B's largest entry, which sets the unit in which w is displayed

    @property
    def doubtful(self) -> bool:
        """Whether λ may not be right to six digits. Every failure counts as doubtful."""
        return bool(self.doubt) or not self.converged

    @property
    def status(self) -> str:
        """One of "converged", "doubtful" and "not_converged", or the known cause of a failure.

        The causes are "zero_start", "time_limit", "round_off", "not_positive", "out_of_range"
        and "ill_conditioned".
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
        if self.doubt:
            rows.append(("doubtful", self.doubt))
        return [*rows, ("message", self.message)]

    def __repr__(self) -> str:
        return repr(Table(self._rows()))

    def _repr_html_(self) -> str:
        return Table(self._rows())._repr_html_()


def not_started(
    problem: Problem, message: str, method: str = "", status: str = "not_converged"
) -> Result:
    """The result of a run that has no first iterate."""
    return Result.at(
        problem,
        problem.cone.center,
        0.0,
        method=method,
        converged=False,
        iterations=0,
        message=message,
        history=History.from_rows([], problem.dim),
        _cause=status,
    )


def zero_start(problem: Problem, method: str) -> Result:
    """What every solver returns if the projection of its start onto the cone is zero."""
    return not_started(problem, ZERO_START, method, "zero_start")


def stop_test_met(tol: float, error: str = "The natural residual") -> str:
    """The message of a converged run, with a caution if ``tol`` is looser than the usual test."""
    message = f"{error} is at most {tol:g}."
    if tol <= tolerances.RESIDUAL:
        return message
    return (
        f"{message} The pair may still fail is_eigenpair, whose default tol is "
        f"{tolerances.RESIDUAL:g}: refine it with solve(problem, start=result.x)."
    )
