"""Iterations for large matrices: steps against F, and Newton's method with damping.

All keep ‖x‖ = 1, since on the base the entries of x would shrink as n grows.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.linalg import norm

from .... import tolerances
from ...._checks import Array
from .pencil import Pencil


class Step(NamedTuple):
    """An iterate, and a bound on its residual in the caller's problem."""

    x: Array
    eigenvalue: float
    error: float


def fixed_steps(pencil: Pencil, x: Array, count: int) -> Array:
    """Repeat x ← Π_K(x − F(x)/L), where L is a little over ‖λA − B‖."""
    size_of_A, size_of_B = pencil.norms
    for _ in range(count):
        eigenvalue, F, _ = pencil.field(x)
        # F is orthogonal to x, so the step cannot project to zero.
        x = pencil.project.nearest(x - F / (abs(eigenvalue) * size_of_A + 1.5 * size_of_B))
        x /= norm(x)
        if pencil.budget.exhausted:
            break
    return x


def accelerated_steps(pencil: Pencil, x: Array, by_blocks: bool) -> Iterator[Array]:
    """Yield `fixed_steps` with Nesterov's momentum, until x is at rest.

    For symmetric matrices this is an ascent of λ(x). On a fine mesh it smooths x in about the
    square root of the number of plain steps. The momentum is dropped whenever it points downhill.
    With ``by_blocks``, the change in each block is measured beside that block's own size.
    """
    ahead, age = x, 0
    while not pencil.budget.exhausted:
        new = fixed_steps(pencil, ahead, 1)
        yield new
        size = pencil.project.lengths(new) + tolerances.NEGLIGIBLE if by_blocks else 1.0
        step = (new - ahead) / size
        if not norm(step) > tolerances.RESTING_FIELD:
            return
        age = age + 1 if step @ ((new - x) / size) >= 0 else 0
        x, ahead = new, new + age / (age + 3) * (new - x)


def newton_steps(
    pencil: Pencil, z: Array, eigenvalue: float, damping: float = 0.0
) -> Iterator[Step]:
    """Yield Newton's iterates on the normal map, for as long as there are any.

    With ``damping``, λ is λ(x), and is raised in the matrix G by that multiple of ‖H‖. Far from a
    solution this is an implicit step along the flow that `fixed_steps` follows, and is stable at
    any length. Near one it is Newton's step again.
    """
    while True:
        at = pencil.project.factored(z)
        length = norm(at.x)
        if not length:
            return
        x, z = at.x / length, z / length
        quotient, F, Ax = pencil.field(x)
        eigenvalue = quotient if damping else eigenvalue
        H = F + (eigenvalue - quotient) * Ax - (x - z)
        size = float(norm(H))
        yield Step(x, eigenvalue, size / pencil.scaled.residual_scale(eigenvalue, float(norm(Ax))))
        if not Ax.any():
            return
        raised = eigenvalue + damping * size / float(norm(Ax))
        try:
            G = pencil.system(raised, 1.0, at, Ax[:, None], x[None], np.zeros((1, 1)))  # Jx = x
            step = G.solve(np.append(-H, 0.0))
        except np.linalg.LinAlgError:
            return
        step /= max(1.0, float(norm(pencil.slope(at, step[:-1]) if damping else step[:-1])))
        z, eigenvalue = z + step[:-1], eigenvalue + step[-1]
