"""Checkers for chapter 06."""

from typing import Any

import numpy as np

from ... import examples
from ..._checks import Array
from ..expect import expect_function, expect_value, expect_verdicts

__all__ = ["beta", "conic_multiplier", "multipliers_exist", "rewritten_wall", "worst_point"]


def worst_point(answer: Any) -> str:
    """The z on the base of K³ that minimises ⟨f, z⟩."""

    def on_rim(tail: Array) -> Array:
        return np.concatenate([[1], tail / np.linalg.norm(tail)])

    expect_function(
        answer,
        lambda f: on_rim(-f[1:]),
        [
            {"f": np.array(f)}
            for f in ([2.0, 3, -4], [-1.0, 0, 0.5], [9.0, -1, 2], [0.0, -0.1, -0.3])
        ],
        mistakes=[
            (lambda f: on_rim(f[1:]), "That maximises ⟨f, z⟩. Point the tail the other way."),
            (lambda f: np.r_[1, -f[1:]], "On the base a tail has length at most 1."),
            (lambda f: on_rim(-f[1:]) / 2, "That is u₁, whose head is ½. The base has head 1."),
        ],
        otherwise="z = (1, d) with ‖d‖ ≤ 1. Which d makes ⟨tail of f, d⟩ least?",
    )
    return "The least value is the margin of f, so it is at least 0 if and only if f is in K³."


def beta(answer: Any) -> str:
    """β₁ at the triangle problem's solution (1/3, 1/3, 2/3)."""
    x = np.array([1, 1, 2]) / 3
    head = examples.triangle_problem().F(x)[0]
    expect_value(
        answer,
        head / (2 * x[0]),
        tol=5e-3,
        mistakes=[
            (head / x[0], "The gradient of g₁ is 2·(head, −tail). You have lost the 2."),
            (head / 2, "Divide by the head of x̄'s block too: the column of C is (1/3, −1/3, 0)."),
            (
                -head / (2 * x[0]),
                "A multiplier of an inequality is never negative. Check F's sign.",
            ),
        ],
        otherwise="First find F(x̄), with λ = 2. Then compare heads in F(x̄) = 2Cβ.",
    )
    return "The multiplier is positive, so the constraint g₁ ≥ 0 does exert a force at x̄."


def multipliers_exist(answer: Any) -> str:
    """For which of three first blocks of w HLH (2.6) is solvable at the top corner."""
    advice = (
        "Look again at {}. In a zero block, 2Cβ + Dγ equals (γ, 0) with γ ≥ 0, "
        "and γ = 0 is allowed. Does this F₁ have that form?"
    )
    cases = [(block[1] == 0, advice.format(block)) for block in [(3, 0), (3, -1), (0, 0)]]
    expect_verdicts(answer, cases, named=True)
    return "The multipliers exist if and only if w has a zero tail in every zero block of x̄."


def rewritten_wall(answer: Any) -> str:
    """The factors on a multiplier and on its force, when B is doubled and g₁ becomes 10g₁."""
    expect_value(
        answer,
        [2 / 10, 2],
        mistakes=[
            ([20, 2], "The gradient is ten times as long, and the product must still be F(x̄)."),
            ([0.1, 1], "That accounts for the constraint. What does doubling B do to F?"),
            ([2, 20], "The force must equal F(x̄), which does not depend on how g₁ is written."),
            ([2, 2], "That accounts for B. The constraint's gradient has changed as well."),
        ],
        otherwise="Write F(x̄) = multiplier × gradient, before and after. Which parts do you know?",
    )
    return "The force is fixed by the problem. The multiplier also depends on how g₁ is written."


def conic_multiplier(answer: Any) -> str:
    """The s of the conic KKT conditions for the least z₃ in K³ with z₁ = 1 and z₂ = 1 − ε."""

    def mirror(epsilon: float) -> Array:
        return np.array([1, epsilon - 1, np.sqrt(epsilon * (2 - epsilon))])

    def right(epsilon: float) -> Array:
        return np.asarray(mirror(epsilon) / mirror(epsilon)[2])

    expect_function(
        answer,
        right,
        [{"epsilon": epsilon} for epsilon in (0.4, 0.02, 1.0, 1.7)],
        mistakes=[
            (mirror, "The direction is right. Which length does the third equation ask for?"),
            (lambda eps: right(eps) * [1, -1, 1], "That is not perpendicular to the minimiser."),
            (lambda eps: right(eps) * [1, 1, -1], "The minimiser is the lower end of the chord."),
        ],
        otherwise="Is your s in K³, is it perpendicular to the minimiser, and is its s₃ right?",
        tol=1e-6,
    )
    return "As the chord shrinks to a point, the multiplier grows without bound."
