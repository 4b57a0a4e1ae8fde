"""Numbers that no eigenvalue exceeds.

An eigenpair has (λA − B)x^m = 0. So if Ax^m > 0 and (γA − B)x^m > 0 on the cone, then λ < γ.
"""

from typing import NamedTuple

import numpy as np

from ... import tolerances
from ..._checks import Array
from ...cone import Cone
from ...proof.certificates import is_definite
from ...proof.positive import prove_positive
from ...proof.rounding import UNIT, rounding_error
from ...tensor import outer_power, symmetrize
from ..budget import Budget


class Bound(NamedTuple):
    """An upper bound, where it comes from, and whether its rounding errors are bounded."""

    value: float
    source: str
    proved: bool


def by_ordinary_eigenvalue(A: Array, B: Array, zero: float) -> tuple[list[Bound], Array]:
    """The maximum of λ(x) over all x, if A is positive definite, and the ordinary eigenvectors.

    Here and below, an eigenvalue far below ``zero`` is given a margin as if it had that size.
    """
    try:
        W = np.linalg.inv(np.linalg.cholesky(symmetrize(A)))
    except np.linalg.LinAlgError:
        return [], np.empty((0, len(A)))
    values, vectors = np.linalg.eigh(W @ symmetrize(B) @ W.T)
    gamma, source = raised(values[-1], zero), "the largest ordinary eigenvalue"
    proved = _definite(A, 0 * B, 1.0, 0.0) and _definite(A, B, gamma, 0.0)
    noise = 0.0 if proved else 8 * UNIT * np.abs(values).max()
    return [Bound(float(gamma + noise), source, proved)], vectors.T[::-1] @ W


def by_s_lemma(A: Array, B: Array, zero: float, budget: Budget) -> tuple[list[Bound], Array]:
    """The maximum of λ(x) on one cone, where A is positive, and a point that attains it.

    Dinkelbach's method sets γ = λ(x), and moves x to the minimum of (γA − B)x² on the base.
    """
    S, T, x = symmetrize(A), symmetrize(B), np.eye(len(A))[0]
    value = T[0, 0] / S[0, 0]
    for _ in range(100):
        y = _lowest_on_base(value * S - T)[0]
        rise = (y @ T @ y) / (y @ S @ y) - value
        x, value = (y, value + rise) if rise > 0 else (x, value)
        if budget.out_of_time:
            return [], x
        if not rise > tolerances.NEWTON_ERROR * abs(value):
            break
    gamma, R = raised(value, zero), np.diag(np.r_[1.0, -np.ones(len(A) - 1)])
    # xᵀRx ≥ 0 on the cone, so each form is positive there if it exceeds a multiple of R.
    proved = all(
        _definite(A, C, g, _lowest_on_base(g * S - symmetrize(C))[1] * R)
        for g, C in [(1.0, 0 * B), (gamma, B)]
    )
    noise = 0.0 if proved else 8 * UNIT * np.linalg.norm(gamma * S - T, 1) * (x @ x) / (x @ S @ x)
    return [Bound(float(gamma + noise), "the S-lemma", proved)], x


def by_positivity(A: Array, B: Array, cone: Cone, gamma: float, budget: Budget) -> list[Bound]:
    """The bound γ, if A and γA − B can both be proved strictly K-positive."""
    # The 1-norm of x is at most √n·(e·x)·√2, so this multiple of (e·x)^m covers the rounding.
    size = np.abs(gamma * A).max() + np.abs(B).max()
    margin = rounding_error(size, 4) * (2 * cone.dim) ** (A.ndim / 2)
    tensors = gamma * A - B - margin * outer_power(cone.e, A.ndim), A
    proved = all(prove_positive(T, cone, lambda _: budget.out_of_time).proved for T in tensors)
    return [Bound(gamma, "a proof that γA − B is strictly K-positive", True)] * proved


def raised(value: float, zero: float) -> float:
    """A number far enough above ``value`` to be proved a bound, and near enough to be sharp."""
    size = abs(value) if abs(value) > zero / 10_000 else zero
    return float(value + tolerances.SIX_DIGITS / 2 * size)


def _definite(A: Array, B: Array, gamma: float, N: Array | float) -> bool:
    """Whether the symmetric part of γA − B − N is proved positive definite."""
    sizes = symmetrize(abs(gamma * A) + abs(B)) + np.abs(N)
    G, error = symmetrize(gamma * A - B) - N, rounding_error(sizes, 5)
    d = np.exp2(-(np.frexp(sizes.diagonal())[1] // 2))  # lest a penalty drown the other rows
    return is_definite(d[:, None] * G * d, d[:, None] * error * d)


def _lowest_on_base(M: Array) -> tuple[Array, float]:
    """Minimise xᵀMx over x = (1, u) with ‖u‖ ≤ 1, which is a trust-region subproblem.

    Return x, and a μ ≥ 0 for which M − μR is positive definite if the minimum is positive.
    """
    h, Q = np.linalg.eigh(M[1:, 1:])
    g, least = M[0, 1:] @ Q, max(-h[0], 0.0)
    high = float(np.linalg.norm(g)) + tolerances.NEGLIGIBLE
    low = high * tolerances.NEGLIGIBLE
    for _ in range(64):  # find how far the multiplier of ‖u‖ ≤ 1 must exceed its least value
        middle = low**0.5 * high**0.5
        low, high = (middle, high) if np.sum((g / (h + least + middle)) ** 2) > 1 else (low, middle)
    u = -g / (h + least + high)
    if least:  # the minimum is on the rim
        u[0] = np.copysign(np.sqrt(max(1 - u[1:] @ u[1:], 0.0)), u[0])
    x = np.r_[1.0, Q @ u]
    return x, least + high + max(x @ M @ x, 0.0) / 2
