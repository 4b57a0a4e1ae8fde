"""A path from a problem with one obvious solution to an eigenpair of the real one.

Chapter 12's blend has x = P_μ(z) and μ = c·√t. From t = 1 down to 0, follow its solutions (z, λ)::

    (1 − t)·(λA − B)x^(m−1) + t·(κλe − a) − (x − z) = 0,        e·x = 1

At t = 1 there is exactly one, and at t = 0 these are the equations of `newton`. For almost every
vector a the solutions form a smooth curve. It cannot return to t = 1, and it cannot escape, since
x stays in the compact base and a strictly K-positive A bounds λ there. So it reaches t = 0.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ... import tolerances
from ..._checks import Array
from ...tensor import contract_unchecked
from ..scaled import ScaledProblem


class Point(NamedTuple):
    """A point of the path, in the scaled problem."""

    x: Array
    w: Array
    eigenvalue: float
    t: float


class Correction(NamedTuple):
    """Newton's step back to the path, the next tangent, and the sign of their determinant."""

    point: Point
    step: Array
    ahead: Array
    orientation: Callable[[], float]  # asked for only at the last correction


class Homotopy:
    """The path for one vector a, in the coordinates y = (z, asinh λ, log t).

    In these coordinates a tenfold change in λ or t is a step of modest length, which is what an
    ill-conditioned A asks for. A ``caution`` above 1 smooths more and lets A take over sooner.
    That lengthens an easy path a little, and straightens one that would wind.
    """

    def __init__(self, scaled: ScaledProblem, a: Array, caution: float = 1.0) -> None:
        self.scaled, self.a = scaled, a
        self.c = caution / scaled.blocks
        # κ is kept below Ax^m. A larger one holds λ down, and the path wanders when n is large.
        at_centre = float(contract_unchecked(scaled.A, scaled.cone.center, 0))
        self.kappa = max(at_centre, tolerances.FLAT_CENTRE / scaled.blocks) / 4 / caution**6

    def coordinates(self, y: Array) -> tuple[Array, float, float, float, float]:
        """z, λ, t, 1 − t with all its digits, and μ."""
        t = np.exp(y[-1])
        return y[:-2], np.sinh(y[-2]), t, -np.expm1(y[-1]), self.c * np.sqrt(t)

    def blend(self, y: Array, x: Array, Ax: Array, real: Array) -> tuple[Point, Array, Array]:
        """The point, the n + 1 equations' values, and the first n's derivative by λ and t.

        ``real`` is (λA − B)x^(m−1). The derivative is by the last two coordinates, at fixed x.
        """
        (z, eigenvalue, t, rest, _), e = self.coordinates(y), self.scaled.e
        easy = self.kappa * eigenvalue * e - self.a
        value = np.concatenate([rest * real + t * easy - x + z, [e @ x - 1]])
        slopes = np.array([(rest * Ax + t * self.kappa * e) * np.cosh(y[-2]), t * (easy - real)])
        return Point(x, x - z, eigenvalue, t), value, slopes.T

    def equations(self, y: Array) -> tuple[Point, Array, Array]:
        """The point at y, the n + 1 equations' values, and their whole derivative by y."""
        scaled, n = self.scaled, self.scaled.dim
        z, eigenvalue, _, rest, mu = self.coordinates(y)
        x, J, by_mu = scaled.project(z, mu)
        assert by_mu is not None
        A, B = scaled.matrices(x)
        M = eigenvalue * A - B
        by_x = np.concatenate([rest * (scaled.order - 1) * M - scaled.identity, scaled.e[None]])
        derivative = np.zeros((n + 1, n + 2))
        point, value, derivative[:n, n:] = self.blend(y, x, A @ x, M @ x)
        derivative[:, :n] = by_x @ J
        derivative[:n, :n] += scaled.identity
        derivative[:, n + 1] += by_x @ by_mu * mu / 2
        return point, value, derivative

    def correct(self, y: Array, tangent: Array) -> Correction:
        """Linearise at y, and solve at right angles to ``tangent``."""
        point, value, derivative = self.equations(y)
        bordered = np.concatenate([derivative, tangent[None]])
        step, ahead = np.linalg.solve(bordered, right_sides(value)).T
        return Correction(point, step, ahead, lambda: np.linalg.slogdet(bordered).sign)

    def weights(self, y: Array) -> Array | float:
        """What each coordinate is multiplied by before a length is measured near y."""
        return 1.0

    def start(self) -> Array:
        """The solution at t = 1: w = κλe − a and x = c²w⁻¹, with the one λ that gives e·x = 1."""
        values = self.scaled.cone.spectral(self.a).values
        level = values.max() + self.c**2 / 2  # κλ
        for _ in range(100):  # Newton's method rises to the root of this convex function
            terms = self.c**2 / 2 / (level - values)
            if terms.sum() < 1 + tolerances.PATH_START:
                break
            level += (terms.sum() - 1) / (terms / (level - values)).sum()
        w = level * self.scaled.e - self.a
        x = self.c**2 * self.scaled.cone.apply(np.reciprocal, w)
        return np.append(x - w, [np.arcsinh(level / self.kappa), 0.0])

    def follow(self, steps: int, longest: float = 2.0) -> Iterator[Point]:
        """Yield points of the path, from t = 1 on, for at most ``steps`` attempted steps.

        The path may turn back in t, so steps are measured along it: predict along the tangent,
        then correct at right angles to it.
        """
        y = self.start()
        downhill = np.append(np.zeros(len(y) - 1), -1.0)
        point, _, tangent, sign = self.correct(y, downhill)
        yield point
        orientation, length = sign(), min(0.1, longest)
        for _ in range(steps):
            tangent /= np.linalg.norm(self.weights(y) * tangent)
            step = self._step(y, tangent, length, orientation)
            if step is None:
                length /= 2
                if length < tolerances.SHORTEST_PATH_STEP:
                    return
                continue
            y, tangent, point, growth = step
            length = min(length * growth, longest * max(1, np.abs(y[:-2]).max()))
            yield point
            if y[-1] < -100 or abs(y[-2]) > 100:
                return

    def _step(
        self, y: Array, tangent: Array, length: float, orientation: float
    ) -> tuple[Array, Array, Point, float] | None:
        """The next y, tangent and point, and a factor for the step length; None if refused."""
        weights = self.weights(y)
        y = y + length * tangent  # predict; the loop below corrects
        allowed = length / 2
        for corrections in range(6):
            if y[-1] >= 0 or np.abs(y[-2:]).max() > 200:
                return None
            try:
                point, correction, ahead, sign = self.correct(y, weights**2 * tangent)
            except np.linalg.LinAlgError:
                return None
            size = np.linalg.norm(weights * correction)
            if not size <= allowed:
                return None
            y, allowed = y + correction, size / 2
            if size <= tolerances.ON_THE_PATH * min(length, 1.0):
                # A sharp bend or a change of the determinant's sign is a jump to another branch.
                if np.linalg.norm(weights * ahead) > 2 or sign() != orientation:
                    return None
                return y, ahead, point, (2.0, 2.0, 1.5, 1.0, 0.7, 0.5)[corrections]
        return None


def right_sides(value: Array) -> Array:
    """One column for the correction, and one for the new tangent."""
    right = np.zeros((len(value) + 1, 2))
    right[:-1, 0], right[-1, 1] = -value, 1.0
    return right
