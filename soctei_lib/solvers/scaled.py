"""The problem as Newton's method and the homotopy want it: averaged, shifted and scaled."""

from functools import cached_property

import numpy as np

from .. import tolerances
from .._checks import Array
from ..positivity import find_witness
from ..problem import Problem, norm, quotient, tensors
from ..smoothing import projector
from ..storage import Tensor, is_sparse, mapped
from ..tensor import average, contract_both, contract_unchecked
from .budget import Budget

TOLERANCE = tolerances.RESIDUAL


class ScaledProblem:
    """A problem with the same eigenvectors, and numbers near 1.

    A and B are averaged over their last m − 1 indices, so that the derivative of Ax^(m−1) is
    (m − 1)·Ax^(m−2). A gets the sign that makes it positive at the centre of the base. B loses
    its component along A, which only shifts every eigenvalue. Both are then scaled.
    """

    def __init__(self, problem: Problem, budget: Budget | None = None) -> None:
        self._budget, self._positive = budget or Budget(), list[bool]()
        self.problem, self.cone = problem, problem.cone
        self.order, self.dim = problem.order, problem.dim
        self.e, self.project = self.cone.e, projector(self.cone)
        self.blocks = len(self.cone.sizes)
        (A, size_of_A), (B, size_of_B) = map(_averaged, tensors(problem))
        self.sign = -1.0 if contract_unchecked(A, self.e, 0) < 0 else 1.0

        shift = _dot(A, B) / (_dot(A, A) or 1.0)
        B -= shift * A
        if _dot(B, B) < tolerances.ROUND_OFF**2 * self.dim**self.order:  # B was a multiple of A
            B -= B.copy()
        a, b = self.sign * self._gain(A), self._gain(B)
        A /= a
        B /= b
        self.A, self.B = A, B
        self._shift, self._stretch, self._unit = shift, b / a, size_of_B / size_of_A
        self._largest_b = 1 / b

    @cached_property
    def identity(self) -> Array:
        """The n × n identity matrix."""
        return np.eye(self.dim)

    @cached_property
    def is_sparse(self) -> bool:
        """Whether nine entries in ten are zero in both A and B."""
        return bool(((self.A != 0) + (self.B != 0)).sum() <= self.dim**self.order / 10)

    @property
    def in_range(self) -> bool:
        """Whether floating point can hold an eigenvalue of the natural size, that of B over A."""
        return 1 / tolerances.HUGE < self._unit < tolerances.HUGE

    def _gain(self, T: Tensor) -> float:
        """Roughly ‖Tx^(m−1)‖ / ‖x‖ on the base, where ‖x‖² is about 1/r."""
        mean_square = _dot(T, T) / self.dim**self.order * self.dim / self.blocks ** (self.order - 2)
        return float(np.sqrt(mean_square)) or 1.0

    @cached_property
    def cost(self) -> float:
        """The work of one Newton step from one start, in units of about a microsecond."""
        return float(2 + self.dim**2 / 50 + self.dim**3 / 10_000 + self.A.size / 5000)

    @cached_property
    def svd_cost(self) -> float:
        """The work of one singular value decomposition of Newton's matrix."""
        return 8 + self.dim**2 / 5 + self.dim**3 / 2000

    def matrices(self, x: Array) -> tuple[Array, Array]:
        """Ax^(m−2) and Bx^(m−2), for one vector or a stack."""
        return (self.A, self.B) if self.order == 2 else contract_both(self.A, self.B, x, 2)

    def field(self, x: Array) -> tuple[Array, Array]:
        """λ(x) and F(x) for a stack, with λ = 0 wherever Ax^m is too small to divide by."""
        Ax, Bx = contract_both(self.A, self.B, x)
        eigenvalue, _ = quotient(x, Ax, Bx, tolerances.NEGLIGIBLE**0.5)
        return eigenvalue, eigenvalue[:, None] * Ax - Bx

    def w(self, x: Array, eigenvalue: Array) -> Array:
        """(λA − B)x^(m−1) for a stack of pairs."""
        Ax, Bx = contract_both(self.A, self.B, x)
        return eigenvalue[:, None] * Ax - Bx

    def original(self, eigenvalue: Array | float) -> Array:
        """The λ of the caller's problem. One that is only round-off in the shift becomes 0."""
        with np.errstate(over="ignore", invalid="ignore"):
            value = self._shift + self._stretch * np.asarray(eigenvalue)
            noise = tolerances.LONG_SUM_ROUND_OFF * abs(self._stretch)
            return np.where(np.abs(value) < noise, 0.0, value * self._unit)

    def residual_scale(self, eigenvalue: float, size_of_Ax: float) -> float:
        """What `Problem.residual` divides w by, in this problem's units."""
        return abs(eigenvalue + self._shift / self._stretch) * size_of_Ax + self._largest_b

    @property
    def positive(self) -> bool:
        """False if a search finds that neither A nor −A is strictly K-positive."""
        if not self._positive:  # `cached_property` would make every other thread wait
            found = find_witness(average(self.A), self.cone, stop=lambda: self._budget.out_of_time)
            self._positive.append(found[0] is None)
        return bool(self._positive[0])

    def accepts(self, x: Array, eigenvalue: float, tol: float = TOLERANCE) -> bool:
        """Whether x and the scaled λ make an eigenpair of the caller's own problem.

        Beside a zero of Ax^m, a large enough λ can pass any test of the residual without there
        being an eigenpair. So a huge λ is believed only of a positive A.
        """
        value = self.original(eigenvalue)
        return bool(
            np.isfinite(value)
            and self.problem.is_eigenpair(self.cone.to_base(x), value, tol)
            and (abs(eigenvalue) < tolerances.SUSPECT_EIGENVALUE or self.positive)
        )


def _dot(S: Tensor, T: Tensor) -> float:
    """The sum of all products of entries, in pieces too short for BLAS to wake its threads."""
    if is_sparse(S):
        return float((S * T).sum())
    if S.size <= 10_000:
        return float(np.vdot(S, T))
    return float(np.vecdot(S.reshape(len(S), -1), T.reshape(len(T), -1)).sum())


def _averaged(T: Tensor) -> tuple[Tensor, float]:
    """T averaged over its last m − 1 indices, in units of its largest entry; and that entry."""
    largest = float(max(T.max(), -T.min())) or 1.0
    T = mapped(lambda t: t / largest, T)
    return (average(T, 1) if T.ndim > 2 else T), largest


def times(matrix: Array, x: Array) -> Array:
    """Multiply each matrix of a stack by its own vector."""
    return np.asarray((matrix @ x[..., None])[..., 0])


def unit(x: Array) -> Array:
    """Scale each nonzero vector of a stack to length 1."""
    return x / norm(x)[..., None]
