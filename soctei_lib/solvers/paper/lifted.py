"""Programme HLH (3.10): give λ, y = λ^(1/(m−1))·x and w variables of their own."""

import numpy as np
from numpy.typing import ArrayLike

from ... import tolerances
from ..._checks import Array, positive_number, whole_number
from ...cone import on_base
from ...problem import Problem, norm, quotient, require_problem
from ...tensor import contract_both, contract_unchecked, subsymmetrize
from ..result import Result, not_started, stop_test_met, zero_start
from .programme import Programme, cone_constraints, descend, history_of, read_start

__all__ = ["solve_lifted"]


def solve_lifted(
    problem: Problem,
    start: ArrayLike | None = None,
    *,
    tol: float = tolerances.PROGRAMME_RESIDUAL,
    max_iterations: int = 500,
) -> Result:
    """Look for an eigenpair by solving the lifted programme HLH (3.10), with SciPy's SLSQP.

    With t in place of λ^(1/(m−1)), the programme is::

        minimise    f = ‖y − tx‖² + (x·w)²
        subject to  w = Ay^(m−1) − Bx^(m−1),  x ∈ K,  w ∈ K,  e·x = 1,  e·y = t

    The order m must be even. No symmetry is needed. The search is local, and may end with f > 0.
    A and B are never rescaled, since that would change f: entries near 1 work best.

    Parameters
    ----------
    problem : Problem
    start : array_like, optional
        The first x, the centre of the base by default. It is projected onto the cone. The first
        t and y come from λ(x), and the first w is a point inside the cone near Π_K(F(x)).
    tol : float
        The residual to accept. On a curved boundary, round-off in f limits it to about 1e-7.
    max_iterations : int
        Give up after this many updates.

    Returns
    -------
    Result
        ``converged`` is false at a stationary point that is no eigenpair. At any stationary point,
        ``multipliers`` holds "alpha", "beta", "gamma", "mu", "theta", "delta" and "eta",
        with the signs of HLH (3.11). ``variables`` holds the programme's "x", "y", "w" and "t" and
        its value "f". That "w" equals ``result.w`` only where y = tx.

    Examples
    --------
    >>> from soctei_lib import examples
    >>> result = solve_lifted(examples.interior_problem())
    >>> result.converged, round(result.eigenvalue, 4), result.x.round(4)
    (True, 1.0, array([ 1. ,  0.2, -0.2]))
    """
    require_problem(problem)
    if problem.order % 2:
        raise ValueError(
            f"The order is {problem.order}, but HLH (3.10) needs an even one: a negative λ has no "
            f"real root of degree {problem.order - 1}. Use solve()."
        )
    tol = positive_number(tol, "tol")
    max_iterations = whole_number(max_iterations, "max_iterations", 0)
    x = on_base(problem.cone, read_start(problem, start))
    if x is None:
        return zero_start(problem, "lifted")
    if max(np.abs(problem.A).max(), np.abs(problem.B).max()) > tolerances.LIFTABLE_ENTRY:
        return not_started(problem, "f would overflow. Scale A and B to entries near 1.", "lifted")

    lifted = _Lifted(problem)
    programme = Programme(lifted.objective, lifted.equalities, lifted.inequalities)
    path, multipliers, weight = [lifted.lift(x)], dict[str, Array](), 1.0
    # Beside a solution on a curved boundary f is quartic in the error, and SLSQP stops too soon.
    # So a run that ends with f tiny is continued with f magnified.
    for _ in range(4):
        if len(path) > max_iterations:
            break
        run = descend(
            programme, path[-1], tolerances.LIFTED_ACCURACY, max_iterations + 1 - len(path), weight
        )
        path += filter(lifted.usable, run.path)
        multipliers = {} if run.multipliers is None else lifted.name(run.multipliers)
        f = float(lifted.objective(path[-1])[0])
        if not 0 < f < tolerances.LIFTED_ZERO or problem.is_eigenpair(*lifted.pair(path[-1]), tol):
            break
        weight = f**-0.5

    x, eigenvalue = lifted.pair(path[-1])
    x = problem.cone.project(x)
    variables = dict(zip("xywt", lifted.split(path[-1]), strict=True))
    variables["f"] = np.asarray(lifted.objective(path[-1])[0])
    converged = problem.is_eigenpair(x, eigenvalue, tol)
    if converged:
        message = stop_test_met(tol)
    elif multipliers and variables["f"] >= tolerances.LIFTED_ZERO:
        message = "This stationary point of HLH (3.10) has f > 0: no eigenpair. Try another start."
    elif len(path) > max_iterations:
        message = f"No eigenpair within {max_iterations} iterations. Raise max_iterations."
    elif variables["f"] >= tolerances.LIFTED_ZERO and lifted.has_zero_block(path[-1]):
        message = (
            "The run ended with f > 0 at a zero block of x or w, where the squared constraint has "
            "no gradient. This is neither an eigenpair nor a KKT point. Try another start."
        )
    else:
        message = (
            "SLSQP stalled short of an eigenpair. Try another start, "
            "scale A and B to entries near 1, or use solve()."
        )
    return Result.at(
        problem,
        x,
        eigenvalue,
        method="lifted",
        converged=converged,
        iterations=len(path) - 1,
        message=message,
        history=history_of(problem, [lifted.pair(v) for v in path]),
        multipliers=multipliers,
        variables=variables,
    )


class _Lifted:
    """The functions of HLH (3.10) and their derivatives, at v = (x, y, w, t)."""

    def __init__(self, problem: Problem) -> None:
        self.cone, self.m, self.n = problem.cone, problem.order, problem.dim
        # This changes no constraint, and makes (m − 1)·Ay^(m−2) the derivative of Ay^(m−1).
        self.A, self.B = subsymmetrize(problem.A), subsymmetrize(problem.B)

    def split(self, v: Array) -> tuple[Array, Array, Array, Array]:
        x, y, w = v[:-1].reshape(3, self.n)
        return x, y, w, np.asarray(v[-1])

    def pair(self, v: Array) -> tuple[Array, float]:
        return v[: self.n], float(v[-1] ** (self.m - 1))

    def usable(self, v: Array) -> bool:
        """False once a run has blown up, or lost e·x = 1."""
        return bool(np.abs(v).max() < 10 ** (100 / self.m) and self.cone.e @ v[: self.n] > 0.5)

    def has_zero_block(self, v: Array) -> bool:
        """Whether v is feasible, with a zero block of size 2 or more in x or w."""
        x, _, w, _ = self.split(v)
        sizes = [norm(z[block]) for z in (x, w) for block in self.cone.blocks if len(z[block]) > 1]
        violation, smallest = norm(self.equalities(v)[0]), np.min(sizes, initial=1)
        return bool(violation < tolerances.VANISHED and smallest < tolerances.VANISHED)

    def lift(self, x: Array) -> Array:
        """A first v. Its w is inside the cone, since head² − ‖tail‖² has zero gradient at w = 0."""
        Ax, Bx = contract_both(self.A, self.B, x)
        eigenvalue, _ = quotient(x, Ax, Bx, tolerances.UNUSABLE_HEIGHT * abs(float(x @ Bx)))
        t = np.sign(eigenvalue) * np.abs(eigenvalue) ** (1 / (self.m - 1))
        w = self.cone.project(eigenvalue * Ax - Bx) + 0.1 * (norm(Bx) or 1.0) * self.cone.e
        return np.concatenate([x, t * x, w, [t]])

    def objective(self, v: Array) -> tuple[Array, Array]:
        x, y, w, t = self.split(v)
        d, s = y - t * x, x @ w
        return d @ d + s * s, 2 * np.concatenate([s * w - t * d, d, s * x, [-x @ d]])

    def equalities(self, v: Array) -> tuple[Array, Array]:
        (x, y, w, t), n, e = self.split(v), self.n, self.cone.e
        Ay, Bx = contract_unchecked(self.A, y, 2), contract_unchecked(self.B, x, 2)
        rows = np.zeros((n + 2, len(v)))
        rows[:n, :-1] = np.hstack([(self.m - 1) * Bx, -(self.m - 1) * Ay, np.eye(n)])
        rows[n, :n], rows[n + 1, n : 2 * n], rows[n + 1, -1] = e, e, -1
        return np.concatenate([w - Ay @ y + Bx @ x, [e @ x - 1, e @ y - t]]), rows

    def inequalities(self, v: Array) -> tuple[Array, Array]:
        x, _, w, _ = self.split(v)
        (of_x, G), (of_w, H) = cone_constraints(self.cone, x), cone_constraints(self.cone, w)
        rows = np.zeros((2 * len(G), len(v)))
        rows[: len(G), : self.n], rows[len(G) :, 2 * self.n : -1] = G, H
        return np.concatenate([of_x, of_w]), rows

    def name(self, multipliers: Array) -> dict[str, Array]:
        n = self.n
        values = [multipliers[:n], *multipliers[n : n + 2], *multipliers[n + 2 :].reshape(4, -1)]
        names = ["alpha", "delta", "eta", "beta", "gamma", "mu", "theta"]
        return dict(zip(names, map(np.asarray, values), strict=True))
