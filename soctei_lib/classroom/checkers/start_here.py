"""Checkers for chapter 00."""

from typing import Any

import numpy as np

from ..answers import numbers
from ..exercise import Mistake
from ..expect import expect_function, expect_value

__all__ = ["eigenvalue", "least_head", "opposite", "partner"]


def least_head(answer: Any) -> str:
    """The least t with (t, 5, −12) in K³."""
    expect_value(
        answer,
        np.hypot(5, 12),
        mistakes=[
            (17, "That adds the sizes of the entries. The length of the tail is √(5² + 12²)."),
            (12, "The head must match the length of the whole tail, not its largest entry."),
            (169, "That is the squared length of the tail. Take the root."),
        ],
        otherwise="The head must be at least the length of the tail (5, −12).",
    )
    margin = float(numbers(answer, ())) - np.hypot(5, 12)
    if margin < -1e-9:
        raise Mistake("That is close, but too small: the vector is just outside the cone.")
    if margin > 1e-9:
        raise Mistake("That is close. The vector is in the cone, but a smaller head also works.")
    return "With that head the vector lies on the boundary of the cone."


def partner(answer: Any) -> str:
    """w = λx − Bx."""
    expect_function(
        answer,
        lambda B, lam, x: lam * x - B @ x,
        [
            {"B": np.array([[1.0, 2], [0, 3]]), "lam": 2.0, "x": np.array([3.0, 1])},
            {"B": np.tri(3), "lam": -1.0, "x": np.array([2.0, 1, -1])},
            {"B": np.array([[0.5, -2], [-1, 0]]), "lam": 0.25, "x": np.array([-1.5, 4])},
        ],
        mistakes=[
            (lambda B, lam, x: B @ x - lam * x, "The sign is reversed: w is λx − Bx."),
            (lambda B, lam, x: lam * x - x @ B, "x @ B multiplies by the transpose. Use B @ x."),
            (lambda B, lam, x: (lam - B) @ x, "lam - B subtracts every entry of B from λ."),
        ],
        otherwise="With A = I, w is λx − Bx. The matrix product is B @ x.",
    )
    return "Now you can check any solver's answer for yourself."


def eigenvalue(answer: Any) -> str:
    """The eigenvalue when B's first column is (0, 5, −12)."""
    expect_value(
        answer,
        np.hypot(5, 12) / 2,
        mistakes=[
            (5, "That is the eigenvalue for the old B. Build a new Problem with the new one."),
            (13, "That is the length of (5, −12). For (6, 8), of length 10, λ was 5."),
            (0, "That is B's ordinary eigenvalue, whose eigenvectors are outside the cone."),
        ],
        otherwise="Solve the new problem and read off `.eigenvalue`.",
    )
    return "It is half the length of the column, as it was before."


def opposite(answer: Any) -> str:
    """The vector of the cone that is perpendicular to a boundary x and has its head."""
    points = [[1, 0.6, 0.8], [13, 5, -12], [2, -2], [3, -1, 2, 2]]
    expect_function(
        answer,
        lambda x: np.r_[x[0], -x[1:]],
        [{"x": np.array(x, dtype=float)} for x in points],
        mistakes=[
            (lambda x: -x, "−x points out of the cone, and is not perpendicular to x."),
            (lambda x: np.r_[-x[0], x[1:]], "That is perpendicular, but its head is negative."),
            (lambda x: np.r_[1, -x[1:] / x[0]], "The direction is right. Give it the head of x."),
        ],
        otherwise="Is it in the cone, with the head of x, and is its dot product with x zero?",
    )
    return "For x on the boundary, w can lie on this one ray only."
