"""Checkers for chapter 19."""

from typing import Any

from ..expect import expect_value, expect_verdicts

__all__ = ["diagonal", "gram", "proofs"]


def diagonal(answer: Any) -> str:
    """Exercise 1: the best certificate for a diagonal matrix."""
    expect_value(
        answer,
        [4, 3],
        mistakes=[
            ([7, 0], "That is a certificate, but a positive μ gives a lower γ."),
            ([2, 1], "The last diagonal entry of γI − B − μR is then negative."),
            ([3, 4], "Give γ first, and then μ."),
        ],
        otherwise="Write out the three diagonal entries of γI − B − μR. None may be negative.",
    )
    return "The best μ makes two diagonal entries vanish together."


def gram(answer: Any) -> str:
    """Exercise 2: the least middle coefficient of a sum of squares."""
    expect_value(
        answer,
        -4,
        mistakes=[
            (0, "That needs only a diagonal Q. The corner entries allow a negative c."),
            (-2, "The entry t stands in two corners of Q, and may be as low as t² ≤ 1 · 4 allows."),
        ],
        otherwise="Find the range of t for which the corners of Q are positive semidefinite.",
    )
    return "At the limit, the Gram matrix has rank 1, and the polynomial is a single square."


def proofs(answer: Any) -> str:
    """Exercise 4: which computations prove an upper bound."""
    expect_verdicts(
        answer,
        [
            (False, "Compare the margin below 2 with the accuracy of the solver."),
            (True, "Does Lemma 19.3 ask for a definite or a semidefinite matrix?"),
            (False, "In Proposition 19.9, is γ at least L(b) or at most L(b)?"),
            (True, "A list that is proved complete accounts for rounding too."),
        ],
    )
    return "An upper bound needs an exact certificate, or bounds on every rounding error."
