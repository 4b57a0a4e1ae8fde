"""What the paper's nonlinear programmes share: the cone as smooth constraints, and SLSQP."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import lsq_linear, minimize

from ... import tolerances
from ..._checks import Array, vector
from ...cone import Cone
from ...problem import Problem, norm
from ..result import ZERO_START as ZERO_START  # released here, as is the next
from ..result import History
from ..result import not_started as not_started

Smooth = Callable[[Array], tuple[Array, Array]]  # a function's value, and its derivative


class Programme(NamedTuple):
    """Minimise ``objective`` where ``equalities`` are 0 and ``inequalities`` are at least 0."""

    objective: Smooth
    equalities: Smooth
    inequalities: Smooth


class Descent(NamedTuple):
    """The iterates after the start, the last point, and its multipliers if it is a KKT point.

    The multipliers are those of the equalities and then the inequalities, with the signs that make
    the objective's gradient their combination of the constraints' gradients.
    """

    path: list[Array]
    point: Array
    multipliers: Array | None


Run = Descent  # its released name


def cone_constraints(cone: Cone, x: Array) -> tuple[Array, Array]:
    """Each block's head² − ‖tail‖², then each head; and their gradients, the rows of 2Cᵀ and Dᵀ.

    In a block of size 1 the constraint head² ≥ 0 is redundant, and its linearisation would stop a
    step from reaching 0. It is replaced by the constant 1, so its multiplier is 0.
    """
    member = np.repeat(np.eye(len(cone.sizes)), cone.sizes, axis=1)
    single = np.array(cone.sizes) == 1
    C, D = member * ~single[:, None] * (2 * cone.e - 1) * x, member * cone.e
    return np.concatenate([C @ x + single, D @ x]), np.vstack([2 * C, D])


def read_start(problem: Problem, start: ArrayLike | None) -> Array:
    """The caller's start, or the centre of the base."""
    return problem.cone.center if start is None else vector(start, problem.dim, "start")


def descend(
    programme: Programme, start: Array, accuracy: float, steps: int, weight: float = 1
) -> Descent:
    """Run SLSQP on ``weight`` times the objective, and test the KKT conditions where it ends."""
    path: list[Array] = []

    def gradient(v: Array) -> Array:
        # Only accepted points are differentiated; SciPy's callback sees rejected trials too.
        path.append(v.copy())
        return weight * programme.objective(v)[1]

    constraints = [
        {"type": kind, "fun": lambda v, c=c: c(v)[0], "jac": lambda v, c=c: c(v)[1]}
        for kind, c in [("eq", programme.equalities), ("ineq", programme.inequalities)]
    ]
    with np.errstate(all="ignore"):
        found = minimize(
            lambda v: weight * programme.objective(v)[0],
            start,
            jac=gradient,
            method="SLSQP",
            constraints=constraints,
            options={"ftol": accuracy, "maxiter": steps},
        )
        if not np.array_equal(path[-1], found.x):
            path.append(found.x)
        multipliers = _kkt_multipliers(programme, found.x, found.multipliers / weight)
    return Descent(path[1:], found.x, multipliers)


def _kkt_multipliers(programme: Programme, v: Array, estimate: Array) -> Array | None:
    """Multipliers that satisfy the KKT conditions at v: SLSQP's estimate, or else a fresh fit."""
    if not np.abs(v).max() < tolerances.DIVERGED:
        return None
    gradient = programme.objective(v)[1]
    (equal, E), (slack, G) = programme.equalities(v), programme.inequalities(v)
    normals = np.vstack([E, G])
    feasible = np.concatenate([np.abs(equal), -slack]).max() <= tolerances.FEASIBLE
    if not (feasible and np.isfinite(normals).all() and np.isfinite(gradient).all()):
        return None

    def valid(multipliers: Array) -> bool:
        signed = multipliers[len(E) :]
        faults = [norm(gradient - multipliers @ normals), *-signed, *np.abs(signed * slack)]
        return bool(np.max(faults) <= tolerances.STATIONARY * (1 + norm(gradient)))

    # At a zero block the gradient of head² − ‖tail‖² is zero. SLSQP multiplies the round-off in it
    # by about 1e10, and a point can then look like a KKT point. So such constraints are left out.
    active = (slack < tolerances.VANISHED) & (norm(G) > tolerances.VANISHED)
    used = np.concatenate([np.ones(len(E), dtype=bool), active])
    multipliers = np.where(used, estimate, 0.0)
    if not valid(multipliers):
        lowest = np.repeat([-np.inf, 0.0], [len(E), len(G)])[used]
        multipliers[used] = lsq_linear(normals[used].T, gradient, (lowest, np.inf), "bvls").x
    return multipliers if valid(multipliers) else None


def history_of(problem: Problem, pairs: list[tuple[Array, float]]) -> History:
    """Record each usable (x, λ) with its residual."""
    with np.errstate(all="ignore"):
        rows = [
            (x, eigenvalue, problem.residual(x, eigenvalue))
            for x, eigenvalue in pairs
            if x.any() and np.abs([*x, eigenvalue]).max() < tolerances.SQUARABLE
        ]
    return History.from_rows(rows, problem.dim)
