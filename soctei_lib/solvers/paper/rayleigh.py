"""Programmes HLH (3.2) and (3.3): maximise the Rayleigh quotient over the base of the cone."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ... import tolerances
from ..._checks import Array, positive_number, whole_number
from ...cone import Cone, on_base
from ...problem import Problem, norm, quotient, require_problem
from ...tensor import contract_both, contract_unchecked, is_symmetric, subsymmetrize, symmetrize
from ..result import Result, not_started, stop_test_met, zero_start
from .programme import Programme, cone_constraints, descend, history_of, read_start

__all__ = ["maximize_rayleigh"]


def maximize_rayleigh(
    problem: Problem,
    start: ArrayLike | None = None,
    *,
    blocks: Iterable[int] | None = None,
    tol: float = tolerances.PROGRAMME_RESIDUAL,
    max_iterations: int = 500,
) -> Result:
    """Look for an eigenpair by maximising λ(x) over the base, with SciPy's SLSQP.

    If A and B are symmetric, a stationary point of HLH (3.2) is an eigenvector (HLH Theorem 3.1).
    Other tensors are accepted, and the true gradient is used, but a stationary point is then
    seldom an eigenvector. The search is local. If −A is the positive tensor, −λ is maximised.

    At a zero block HLH (3.2) may have no multipliers. So a block that vanishes is dropped, and the
    run goes on with HLH (3.3) for the blocks J that remain. A dropped block is restored if that
    raises λ.

    Parameters
    ----------
    problem : Problem
    start : array_like, optional
        Any vector of length n, the centre of the base by default. It is projected onto the cone.
    blocks : sequence of int, optional
        Solve HLH (3.3) for this J, counted from 0, with the other blocks held at zero.
    tol : float
        The residual to accept. It is always that of the whole problem.
    max_iterations : int
        Give up after this many updates.

    Returns
    -------
    Result
        ``converged`` is false at a stationary point that is not an eigenpair. At any stationary
        point, ``multipliers`` has "beta", "gamma" and "delta", with −∇λ = 2Cβ + Dγ + δe on the
        blocks "J". β and γ have an entry for every block, 0 outside J. In a block of size 1, β = 0.

    Examples
    --------
    >>> from soctei_lib import examples
    >>> result = maximize_rayleigh(examples.boundary_problem())
    >>> result.converged, result.x.round(4), result.multipliers["beta"].round(4)
    (True, array([1. , 0.6, 0.8]), array([0.25]))
    """
    require_problem(problem)
    cone, tol = problem.cone, positive_number(tol, "tol")
    max_iterations = whole_number(max_iterations, "max_iterations", 0)
    J = allowed = _read_blocks(cone, blocks)
    x = on_base(cone, np.where(_coordinates(cone, J), read_start(problem, start), 0.0))
    if x is None:
        return zero_start(problem, "rayleigh")
    objective = _Quotient(problem, x)
    if not objective.defined(x):
        return not_started(problem, _not_positive("Ax^m = 0 at the start"), "rayleigh")
    if not np.isfinite(objective.value(x)):
        return not_started(
            problem, "λ is too large for floating point. Scale A up or B down.", "rayleigh"
        )

    path, multipliers = [x], dict[str, Array]()
    while len(path) <= max_iterations:
        steps, multipliers = objective.climb(J, x, max_iterations + 1 - len(path))
        kept = objective.ascent(steps)
        path += steps[:kept]
        reached = on_base(cone, path[-1])
        if reached is None or not objective.defined(reached):
            multipliers = {}
            break
        x = path[-1] = reached
        if (left := _support(cone, x)) != J or kept < len(steps):
            J, multipliers = left, {}
            x = path[-1] = cone.to_base(np.where(_coordinates(cone, J), x, 0.0))
            continue
        higher = objective.reopen(sorted({*allowed} - {*J}), x)
        if higher is None or len(path) > max_iterations:
            break
        x, J, multipliers = higher, _support(cone, higher), {}
        path.append(x)

    eigenvalue = objective.value(x)
    converged = problem.is_eigenpair(x, eigenvalue, tol)
    if converged:
        message = stop_test_met(tol)
    elif multipliers:
        message = _no_eigenpair(problem, J, tol)
    elif len(path) > max_iterations:
        message = f"No stationary point within {max_iterations} iterations. Raise max_iterations."
    elif not all(map(objective.defined, cone.sample(200))):
        message = _not_positive("Ax^m takes both signs on the cone")
    else:
        message = "SLSQP stalled short of a stationary point. Try another start, or use solve()."
    return Result.at(
        problem,
        x,
        eigenvalue,
        method="rayleigh",
        converged=converged,
        iterations=len(path) - 1,
        message=message,
        history=history_of(problem, [(point, objective.value(point)) for point in path]),
        multipliers=multipliers,
    )


class _Quotient:
    """λ = ``unit``·Bx^m / Ax^m, where A and B are symmetric, near 1, and Ax^m > 0 at the start."""

    def __init__(self, problem: Problem, x: Array) -> None:
        self.cone, self.order = problem.cone, problem.order
        a, b = (float(np.abs(T).max()) or 1.0 for T in (problem.A, problem.B))
        self.A, self.B = symmetrize(problem.A / a), symmetrize(problem.B / b)
        sign = -1.0 if contract_unchecked(self.A, x, 0) < 0 else 1.0
        self.A *= sign
        self.unit = sign * b / a

    def defined(self, x: Array) -> bool:
        return bool(contract_unchecked(self.A, x, 0) > tolerances.ROUND_OFF * norm(x) ** self.order)

    def value(self, x: Array) -> float:
        with np.errstate(all="ignore"):
            return -self.unit * float(self._negative(x)[0])

    def _negative(self, x: Array) -> tuple[Array, Array]:
        """−Bx^m / Ax^m and its gradient, by HLH (3.1)."""
        Ax, Bx = contract_both(self.A, self.B, x)
        ratio, height = quotient(x, Ax, Bx)
        return -ratio, self.order / height * (ratio * Ax - Bx)

    def climb(self, J: list[int], x: Array, steps: int) -> tuple[list[Array], dict[str, Array]]:
        """Solve HLH (3.3) from x. Return the iterates, and the multipliers if they are valid."""
        embed = np.eye(self.cone.dim)[_coordinates(self.cone, J)]
        part = Cone([self.cone.sizes[i] for i in J])

        def objective(u: Array) -> tuple[Array, Array]:
            value, gradient = self._negative(u @ embed)
            return value, embed @ gradient

        programme = Programme(
            objective,
            lambda u: (np.array([part.e @ u - 1]), part.e[None]),
            lambda u: cone_constraints(part, u),
        )
        run = descend(programme, embed @ x, tolerances.RAYLEIGH_ACCURACY, steps)
        path = [u @ embed for u in run.path]
        if run.multipliers is None:
            return path, {}
        found = abs(self.unit) * run.multipliers
        beta, gamma = found[1:].reshape(2, -1) @ np.eye(len(self.cone.sizes))[J]
        return path, {"beta": beta, "gamma": gamma, "delta": np.array(found[0]), "J": np.array(J)}

    def ascent(self, steps: list[Array]) -> int:
        """How many of these iterates to keep: all, or up to the highest if they end well below it.

        Near a zero block the constraints degenerate, and round-off can make SLSQP lower λ sharply.
        """
        points = [on_base(self.cone, x) for x in steps]
        if not steps or any(x is not None and not self.defined(x) for x in points):
            return len(steps)  # values on opposite sides of a zero of Ax^m are not comparable
        values = [np.inf if x is None else float(self._negative(x)[0]) for x in points]
        best = int(np.argmin(values))
        fell = values[-1] > values[best] + tolerances.VANISHED * (1 + abs(values[best]))
        return best + 1 if fell else len(steps)

    def reopen(self, dropped: list[int], x: Array) -> Array | None:
        """A point with a larger quotient at which some of these zero blocks are not zero."""
        value, gradient = self._negative(x)
        direction = self.cone.project(-gradient * _coordinates(self.cone, dropped))
        if not direction.any():
            return None
        trials = self.cone.to_base(x + np.outer(0.5 ** np.arange(16), direction / norm(direction)))
        best = min(filter(self.defined, trials), key=lambda z: self._negative(z)[0], default=x)
        return best if self._negative(best)[0] < value else None


def _support(cone: Cone, x: Array) -> list[int]:
    return [i for i, block in enumerate(cone.blocks) if x[block][0] > tolerances.VANISHED]


def _coordinates(cone: Cone, J: list[int]) -> NDArray[np.bool_]:
    return np.repeat([i in J for i in range(len(cone.sizes))], cone.sizes)


def _read_blocks(cone: Cone, blocks: Iterable[int] | None) -> list[int]:
    count = len(cone.sizes)
    if blocks is None:
        return list(range(count))
    if isinstance(blocks, str) or not np.iterable(blocks):
        raise TypeError(f"blocks is {blocks!r}. Expected a list of block numbers, such as [0].")
    J = sorted({whole_number(i, "An entry of blocks", 0) for i in blocks})
    if not J or J[-1] >= count:
        raise ValueError(f"blocks is {J}. Expected one or more of the numbers 0 to {count - 1}.")
    return J


def _not_positive(evidence: str) -> str:
    return f"{evidence}, so neither A nor −A is strictly K-positive. Try another start."


def _no_eigenpair(problem: Problem, J: list[int], tol: float) -> str:
    whole = len(J) == len(problem.cone.sizes)
    programme = "HLH (3.2)" if whole else f"HLH (3.3) for J = {J}"
    opening = f"This stationary point of {programme} is not an eigenpair"
    if not all(is_symmetric(subsymmetrize(T)) for T in (problem.A, problem.B)):
        return f"{opening}: A and B are not both symmetric. Use solve()."
    if whole:
        return f"{opening} to within {tol:g}. Raise tol, or use solve()."
    return f"{opening}: the programme ignores w in the other blocks. Try another J or start."
