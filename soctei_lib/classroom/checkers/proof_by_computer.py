"""Checkers for chapter 17."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..expect import expect_choice, expect_function, expect_set, expect_value

__all__ = ["by_hand", "enclosure", "failures", "largest", "radii", "reach"]


def by_hand(answer: Any) -> str:
    """S·S − S in interval arithmetic, for S = [−1, 2]."""
    ends = np.array([-1, 2])
    products = np.outer(ends, ends)
    expect_value(
        answer,
        [products.min() - ends.max(), products.max() - ends.min()],
        mistakes=[
            ([-0.25, 2], "That is the true range. The rules do not know that each S is the same."),
            ([-2, 5], "The two factors vary independently, so their product can be negative."),
            ([-1, 5], "Form all four products of the ends, not only the two squares."),
            ([-1, 2], "A difference is least when you take away the most."),
        ],
        otherwise="First find the least and greatest product of two ends, then subtract S.",
    )
    return "This interval contains the true range, [−¼, 2], but is four times as wide."


def enclosure(answer: Any) -> str:
    """Bounds on Σ qₖvᵏ over [−1, 1] that use the sign of the even powers."""

    def right(q: Sequence[float]) -> tuple[float, float]:
        odd, even = np.abs(q[1::2]).sum(), np.array(q[2::2])
        return q[0] - odd + even[even < 0].sum(), q[0] + odd + even[even > 0].sum()

    def cruder(q: Sequence[float]) -> tuple[float, float]:
        return q[0] - np.abs(q[1:]).sum(), q[0] + np.abs(q[1:]).sum()

    def upwards(q: Sequence[float]) -> tuple[float, float]:
        return q[0] - np.abs(q[1::2]).sum(), cruder(q)[1]

    lists = [[1, 2, 3], [5, -1, -2, 4], [-3, 1, 2, -4, -8, 0.5, 16], [2, -1], [7]]
    expect_function(
        answer,
        right,
        [{"q": q} for q in lists],
        mistakes=[
            (cruder, "Those bounds are true, but they let the even powers of v be negative."),
            (upwards, "An even power with a negative coefficient pulls the sum down."),
        ],
        otherwise="What are the least and greatest values of each term, taken alone?",
    )
    return "The library bounds its monomials in the same way."


def radii(answer: Any) -> str:
    """The ends of the range of radii for which s² − 2 passes the test about 1.5."""
    expect_value(
        answer,
        np.sort(np.roots([2, -3, 0.25])),
        mistakes=[
            (np.sort(np.roots([1, -3, 0.25])), "The coefficient of v² counts twice."),
            (np.sort(np.roots([2, -1.5, 0.25])), "The derivative of s² at 1.5 is not 1.5."),
        ],
        otherwise="Is the smaller radius first? Expand (1.5 + ρv)² − 2, and solve for equality.",
        tol=5e-3,  # the exercise asks for two decimals
    )
    return "A smaller interval may miss the root, and on a larger one the slope varies too much."


def largest(answer: Any) -> str:
    """Whether a proved pair above every undecided region has the largest eigenvalue."""
    expect_choice(
        answer,
        "yes",
        {
            "no": "Where would a pair with a larger eigenvalue have to lie?",
            "unknown": "The list may be incomplete. But where must any missing pair lie?",
        },
    )
    return "An incomplete proof can still settle the question that you care about."


def reach(answer: Any) -> str:
    """How many radii from 0 an interval's centre can be, and survive the Taylor bound on sᵏ."""
    expect_function(
        answer,
        lambda k: 1 / (2 ** (1 / k) - 1),
        [{"k": k} for k in (2, 3, 1, 7)],
        mistakes=[
            (lambda k: 2 ** (1 / k) - 1, "That is ρ/|c|."),
            (lambda k: k, "Every power of v counts in the bound, not only the first."),
        ],
        otherwise="The absolute values of all the coefficients, with q₀, add up to a k-th power.",
    )
    return "That does not depend on ρ, so the number of survivors stays bounded."


def failures(answer: Any) -> str:
    """The values of ε at which the chapter's cubic problem has a degenerate pair."""
    g = np.polynomial.Polynomial([2, -9, 0, 27])
    expect_set(
        answer,
        g(np.array([-1, 1, *g.deriv().roots()])),
        otherwise="For that ε, is there a double root of p, or a root at an end of the base?",
        missing="A pair is degenerate at a double root, but also when x + w is on the boundary.",
    )
    return "Two of these are folds. At the other two, an eigenvector reaches the boundary."
