"""Checkers for chapter 05."""

from typing import Any

import numpy as np

from ..._checks import Array
from ..._display import rounded
from ...problem import Problem
from ...tensor import contract, identity_tensor
from ..exercise import Mistake
from ..expect import close, expect_function, expect_value, numbers

__all__ = ["by_hand", "field", "hunted", "rescaled"]


def _expect_eigenvalues(answer: Any, right: list[float], impostors: dict[float, str]) -> None:
    """Compare a list of eigenvalues in any order, and explain a known false one."""
    given = numbers(answer, None).ravel()
    for value in given:
        if not any(close(value, target, 1e-2) for target in right):
            reasons = (text for wrong, text in impostors.items() if close(value, wrong, 1e-2))
            reason = next(reasons, "No x in the cone with that λ(x) has its w in the cone.")
            raise Mistake(f"{rounded(value)} is not an eigenvalue. {reason}")
    found = sum(any(close(value, target, 1e-2) for value in given) for target in right)
    if found < len(right):
        raise Mistake(f"You have {found} of {len(right)}. Look both inside and on the boundary.")


def rescaled(answer: Any) -> str:
    """What the eigenvalue 6 of (A, B) becomes for (2A, B + 4A)."""
    expect_value(
        answer,
        (6 + 4) / 2,
        mistakes=[
            (7, "The shift is 4A, which is only 2 times the new tensor 2A."),
            (20, "Doubling A halves λ, since it is the product λA that matters."),
            (10, "That allows for the shift, but A has been doubled too."),
        ],
        otherwise="Find μ with μ·2A − (B + 4A) = 6A − B.",
    )
    return "The same x, and even the same w."


def field(answer: Any) -> str:
    """F(x) for tensors of any order."""

    def combine(A: Array, B: Array, x: Array, eigenvalue: float) -> Array:
        return np.asarray(eigenvalue * contract(A, x, free=1) - contract(B, x, free=1))

    def right(A: Array, B: Array, x: Array) -> Array:
        return Problem(A, B, [len(x)]).F(x)

    quartic = np.random.default_rng(0).integers(-2, 3, (3,) * 4).astype(float)
    expect_function(
        answer,
        right,
        [
            {"A": np.diag([2.0, 1]), "B": np.array([[1.0, 3], [0, 2]]), "x": np.array([2.0, 1])},
            {"A": identity_tensor(4, 3), "B": quartic, "x": np.array([2.0, 1, -1])},
        ],
        mistakes=[
            (lambda A, B, x: -right(A, B, x), "The sign is reversed: λA comes first."),
            (
                lambda A, B, x: combine(A, B, x, contract(A, x) / contract(B, x)),
                "The quotient is upside down: B goes on top.",
            ),
            (lambda A, B, x: combine(A, B, x, contract(B, x)), "Divide Bx^m by Ax^m to get λ."),
        ],
        otherwise="Use contract(T, x) for λ, and contract(T, x, free=1) for the two vectors.",
    )
    return "The library calls it `problem.F(x)`."


def by_hand(answer: Any) -> str:
    """All eigenvalues of A = I, B = [[5, 2], [2, 2]] on K²."""
    _expect_eigenvalues(
        answer,
        [6],
        {
            1: "Its ordinary eigenvector, (1, −2), is outside the cone.",
            5.5: "At x = (1, 1) it gives w = (−1.5, 1.5), whose head is negative.",
            1.5: "At x = (1, −1) it gives w = (−1.5, −1.5), whose head is negative.",
        },
    )
    return "Both edges fail this time, and only one candidate of the four survives."


def hunted(answer: Any) -> str:
    """The eigenvalues of the explorer's problem."""
    outside = "It is an ordinary eigenvalue of B, but its eigenvector is outside the cone."
    _expect_eigenvalues(answer, [-1, -0.5, 3.5], {4: outside, 2: outside})
    return "One inside with w = 0, and two on the rim with w on the opposite edge."
