"""Checkers for chapter 07."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._checks import Array
from ...tensor import contract, identity_tensor, subsymmetrize, symmetrize
from ..expect import expect_function, expect_value, expect_verdicts

__all__ = ["by_hand", "further_out", "hessian", "possible", "true_gradient"]

_Average = Callable[[Array], Array]


def _formula(
    of_A: _Average, of_B: _Average, factor: Callable[[int], int] = lambda m: m
) -> Callable[[Array, Array, Array], Array]:
    """HLH (3.1) after averaging each tensor in a given way."""

    def slope(A: Array, B: Array, x: Array) -> Array:
        height = contract(A, x)
        rise = contract(of_B(B), x, 1) - contract(B, x) / height * contract(of_A(A), x, 1)
        return np.asarray(factor(A.ndim) / height * rise)

    return slope


def by_hand(answer: Any) -> str:
    """HLH (3.1) for matrices, at x = (2, 1)."""
    right = _formula(np.array, np.array)(np.eye(2), np.array([[0, 1], [1, 2.0]]), np.array([2, 1]))
    expect_value(
        answer,
        right,
        mistakes=[
            (right / 2, "The factor m = 2 is missing."),
            (5 * right, "Divide by Ax² = ‖x‖², which is 5."),
            (2.5 * right, "That is Bx − λx. Multiply it by m / Ax²."),
            (-right, "That points downhill, where λ decreases. The B term comes first: Bx − λx."),
        ],
        otherwise="Check on the way that Bx = (1, 4), Ax² = 5 and λ = 1.2.",
    )
    return "Notice that it is perpendicular to x = (2, 1). That is no accident."


def further_out(answer: Any) -> str:
    """The factor between ∇λ(3x) and ∇λ(x)."""
    expect_value(
        answer,
        1 / 3,
        tol=5e-3,
        mistakes=[
            (1, "λ is the same at 3x, but the neighbouring rays are further away there."),
            (3, "The same change of λ is spread over a longer distance, so the slope is gentler."),
            (27, "That is how Bx³ grows. The Ax⁴ in the denominator grows too."),
            (1 / 81, "That accounts for Ax⁴ in the denominator. The bracket grows too."),
        ],
        otherwise="Differentiate both sides of λ(3x) = λ(x), with the chain rule on the left.",
    )
    return "The order plays no part: three times as far out, the slope is a third."


def true_gradient(answer: Any) -> str:
    """The gradient of λ for tensors with no symmetry."""
    rng, x = np.random.default_rng(0), np.array([2.0, 1.0])
    nudge, B = rng.integers(0, 3, (2, 2, 2, 2, 2)).astype(float)
    expect_function(
        answer,
        _formula(symmetrize, symmetrize),
        [
            {"A": np.eye(2), "B": np.array([[0.0, 2], [0, 1]]), "x": x},
            {"A": np.array([[2.0, 1], [0, 1]]), "B": np.diag([1.0, 3]), "x": x},
            {"A": (3 * identity_tensor(4, 2)).round() + nudge, "B": B, "x": x},
            {"A": 1 + rng.random((3, 3, 3)), "B": rng.normal(size=(3, 3, 3)), "x": np.r_[x, -0.5]},
        ],
        mistakes=[
            (_formula(np.array, symmetrize), "A needs symmetrising as well as B."),
            (
                _formula(subsymmetrize, subsymmetrize),
                "That needs symmetry. Symmetrise fully first.",
            ),
            (
                _formula(symmetrize, symmetrize, lambda m: -m),
                "The sign is reversed: B comes first.",
            ),
            (_formula(symmetrize, symmetrize, lambda m: 1), "The factor m is missing."),
            (_formula(symmetrize, symmetrize, lambda m: 2), "The factor is m = A.ndim, not 2."),
        ],
        otherwise="Apply the gradient formula to tensor.symmetrize(A) and tensor.symmetrize(B).",
    )
    return "This is the gradient to hand to an optimiser, whatever the tensors are."


def possible(answer: Any) -> str:
    """Which of four vectors could be ∇λ at x = (2, 1)."""
    advice = "Look again at {}. What must its inner product with x be? Is anything else needed?"
    slopes = [(1, 2), (-3, 6), (0, 0), (-2, -1)]
    cases = [(np.dot(slope, (2, 1)) == 0, advice.format(slope)) for slope in slopes]
    expect_verdicts(answer, cases, named=True)
    return "A gradient that is not perpendicular to x is wrong, whatever the tensors are."


def hessian(answer: Any) -> str:
    """The second derivatives of λ, for symmetric tensors."""

    def second(with_cross: tuple[int, int]) -> Callable[[Array, Array, Array], Array]:
        def matrix(A: Array, B: Array, x: Array) -> Array:
            m, height = A.ndim, contract(A, x)
            bend = (m - 1) * contract(B - contract(B, x) / height * A, x, 2)
            cross = np.outer(_formula(np.array, np.array)(A, B, x), contract(A, x, 1))
            return np.asarray(m / height * (bend - with_cross[0] * cross - with_cross[1] * cross.T))

        return matrix

    rng, inputs = np.random.default_rng(0), []
    for order, x in [(2, [2.0, 1]), (4, [1.0, -0.5]), (3, [2.0, 0.5, -1])]:
        A, B = (symmetrize(rng.integers(low, 4, (len(x),) * order)) for low in (2, -3))
        inputs.append({"A": A, "B": B, "x": np.array(x)})
    lopsided = "A matrix of second derivatives is symmetric, and yours is not."
    expect_function(
        answer,
        second((1, 1)),
        inputs,
        mistakes=[
            (second((0, 0)), "That is right where ∇λ = 0. Elsewhere there are more terms."),
            *((second(weights), lopsided) for weights in [(1, 0), (0, 1), (2, 0), (0, 2)]),
        ],
        otherwise="Does your matrix take x to −∇λ? Compare it with differences of the gradient.",
        tol=1e-5,
    )
    return "Where ∇λ = 0, only a multiple of (B − λA)x^(m−2) is left."
