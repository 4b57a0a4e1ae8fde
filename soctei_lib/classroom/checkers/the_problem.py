"""Checkers for chapter 05."""

from itertools import combinations
from typing import Any

import numpy as np

from ..._checks import Array
from ...problem import Problem
from ...tensor import contract, identity_tensor
from ..answers import numbers
from ..expect import expect_function, expect_set, expect_value

__all__ = ["by_hand", "extremes", "field", "hunted", "pareto", "rescaled"]


_NO_EIGENVALUE = "At every x in the cone with this value of λ(x), F(x) is outside the cone."
_LOOK_FURTHER = "Look both inside and on the boundary."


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
    return "The eigenvector x is unchanged, and so is w."


def field(answer: Any) -> str:
    """F(x) for tensors of any order."""

    def combine(A: Array, B: Array, x: Array, eigenvalue: float) -> Array:
        return np.asarray(eigenvalue * contract(A, x, free=1) - contract(B, x, free=1))

    def right(A: Array, B: Array, x: Array) -> Array:
        return Problem(A, B, [len(x)]).F(x)

    rng, x = np.random.default_rng(0), np.array([2.0, 1, -1])
    quartic = rng.integers(-2, 3, (3,) * 4).astype(float)
    lopsided = [
        {"A": 1 + rng.random((3,) * m), "B": rng.normal(size=(3,) * m), "x": x}
        for m in (2, 3, 4, 5)
    ]
    expect_function(
        answer,
        right,
        [
            {"A": np.diag([2.0, 1]), "B": np.array([[1.0, 3], [0, 2]]), "x": np.array([2.0, 1])},
            {"A": identity_tensor(4, 3), "B": quartic, "x": x},
            *lopsided,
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
    expect_set(
        answer,
        [6],
        impostors={
            1: "Its plain eigenvector, (1, −2), is outside the cone.",
            5.5: "At x = (1, 1) it gives w = (−1.5, 1.5), whose head is negative.",
            1.5: "At x = (1, −1) it gives w = (−1.5, −1.5), whose head is negative.",
        },
        otherwise=_NO_EIGENVALUE,
        missing=_LOOK_FURTHER,
    )
    return "Neither end of the base is an eigenvector, and only one plain eigenvector is in K²."


def hunted(answer: Any) -> str:
    """The eigenvalues of the explorer's problem."""
    outside = "It is a plain eigenvalue of B, but its eigenvector is outside the cone."
    expect_set(
        answer,
        [-1, -0.5, 3.5],
        impostors={4: outside, 2: outside},
        otherwise=_NO_EIGENVALUE,
        missing=_LOOK_FURTHER,
        tol=1e-2,
    )
    return "One eigenvector is inside, with w = 0. Two are on the rim, with w on the opposite edge."


def pareto(answer: Any) -> str:
    """The eigenvalues of −vvᵀ on the orthant, for v = (1, 2, 3)."""
    expect_set(
        answer,
        [-sum(squares) for size in (1, 2, 3) for squares in combinations((1, 4, 9), size)],
        impostors={
            0: "Its plain eigenvectors are perpendicular to v, so none is in the orthant.",
            14: "That is the eigenvalue of +vvᵀ.",
        },
        otherwise=_NO_EIGENVALUE,
        missing="Try every choice of which entries of x are nonzero.",
    )
    return "There is one eigenvalue for each nonempty set of indices."


def extremes(answer: Any) -> str:
    """The least and greatest eigenvalue of [[0, 3, 4], [0, 3, 0], [0, 0, 3]] on K³."""
    expect_value(
        np.sort(numbers(answer, (2,), any_order=True)),
        [-1, 3],
        mistakes=[
            ([0, 3], "Those are the plain eigenvalues. Now look on the rim, with w ≠ 0."),
            ([-1, 4], "Where λ(x) is greatest on the rim, is w in the cone or in its negative?"),
        ],
        otherwise="Find λ at each point of the rim, and keep those where the head of w is ≥ 0.",
    )
    return "Now say which numbers between them are eigenvalues, and go on to (c)."
