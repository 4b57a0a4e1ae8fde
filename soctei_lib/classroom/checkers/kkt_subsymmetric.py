"""Checkers for chapter 09."""

from typing import Any

import numpy as np
import sympy as sp

from ...cone import Cone
from ..expect import expect_set, expect_value, expect_verdicts
from ..formula import expect_formula

__all__ = ["lift", "line_four", "needed", "objective", "odd_order", "reports", "trap", "unsquared"]


def lift(answer: Any) -> str:
    """The y of the lifted programme for x = (3, 1, 2, 0) on K² × K², λ = −8 and m = 4."""
    given = np.array([3.0, 1, 2, 0])
    x, t = Cone([2, 2]).to_base(given), np.cbrt(-8)
    expect_value(
        answer,
        t * x,
        mistakes=[
            (t * given, "Scale x to the base first, so that its heads add up to 1."),
            (-8 * x, "That is λx. The factor is t, with t³ = λ."),
            (-t * x, "λ is negative, and so is its real cube root."),
            (t * given / 6, "e·x adds up the heads only: 3 + 2."),
            (t * given / 3, "There are two blocks, so e·x = 3 + 2."),
        ],
        otherwise="Put x on the base, and multiply it by the real t with t³ = λ.",
    )
    return "Its heads add up to t = −2, as the last constraint asks. y need not lie in the cone."


def line_four(answer: Any) -> str:
    """The factor missing from the left side of line 4 of HLH (3.11)."""
    expect_value(
        answer,
        2,
        mistakes=[
            (1, "Then the printed line would have passed the test. Differentiate ‖y − tx‖² again."),
            (0.5, "That would mend the right side. The question is about the left."),
            (-2, "The printed left side already has its minus sign."),
            (3, "The factor m − 1 comes from dt/dλ, and is on both sides already."),
        ],
        otherwise="Differentiate ‖y − tx‖² with respect to t.",
    )
    return "It is the 2 that comes from differentiating a square."


def objective(answer: Any) -> str:
    """f from (9.4), for m = 4, λ = −8, ⟨x, w⟩ = 0.1, δ = 0.5 and η = 0.1."""

    def f(t: float = -2, factor: float = 2 * (4 - 1)) -> float:
        return (0.5 + t * 0.1 - factor * 0.1**2) / 2

    expect_value(
        answer,
        f(),
        mistakes=[
            (2 * f(), "That is 2f."),
            (f(t=-8), "η is multiplied by t, the cube root of λ, and f is never negative."),
            (f(t=2), "The cube root of −8 is −2."),
            (f(factor=8), "The factor of ⟨x, w⟩² is 2(m − 1), not 2m."),
            (f(factor=0), "You have left out the term 2(m − 1)⟨x, w⟩²."),
        ],
        otherwise="Find t from λ, then solve (9.4) for f.",
    )
    return "f is positive, so this stationary point is no eigenpair."


def unsquared(answer: Any) -> str:
    """δ + tη when the objective is ‖y − tx‖² + ⟨x, w⟩."""
    m, s, rho = sp.symbols("m s rho")
    expect_formula(
        answer,
        2 * rho**2 + s + (m - 1) * s,
        [
            {"m": m0, "s": s0, "rho": rho0}
            for m0, s0, rho0 in [(4, 3, 5), (2, 0.7, 1.1), (6, 2, 0.3), (8, 11, 0)]
        ],
        mistakes=[
            (2 * rho**2 + 2 * m * s**2, "That is (9.4) itself. The term s has lost its square."),
            (2 * rho**2 + 2 * m * s, "Differentiating s, unlike s², gives no factor 2."),
            (2 * rho**2 + (m - 1) * s, "The line for x contributes an s as well."),
            (2 * rho**2 + 2 * s, "The line for w is multiplied by m − 1 before it is added."),
            (2 * rho + m * s, "ρ is the length of y − tx, so it appears squared."),
        ],
        otherwise="Go through the proof of (9.4), and see which terms came from the square.",
    )
    return "On the cone s ≥ 0, so δ = η = 0 would still force the objective to be 0."


def needed(answer: Any) -> str:
    """Whether f = 0 still gives an eigenpair, without each of three constraints."""
    cases = [
        (False, "Without ⟨e, x⟩ = 1, what is the simplest point that satisfies the rest?"),
        (True, "Where does part 1 of the proof of Theorem 9.2 use ⟨e, y⟩ = t?"),
        (False, "Which points of the plane satisfy head² ≥ tail²? Remember that x has two blocks."),
    ]
    expect_verdicts(answer, cases, named=True)
    return "The second constraint is useful later, when its multiplier η helps to judge a run."


def reports(answer: Any) -> str:
    """Which reported (λ, δ, η) of order 4 agree with (9.4) and Theorem 9.6."""
    claims = {"first": (-8, 0.1, 0.5), "second": (-8, 0.5, 0.1)}
    claims |= {"third": (8, 0, 0), "fourth": (1, 0.3, -0.3)}
    advice = (
        "Look again at the {}. Find t and then δ + tη. What does that say of f, "
        "and does Theorem 9.6 agree?"
    )
    cases = [
        (delta + np.cbrt(lam) * eta > 1e-12 or delta == eta == 0, advice.format(name))
        for name, (lam, delta, eta) in claims.items()
    ]
    expect_verdicts(answer, cases, named=True)
    return "So δ + tη is never negative, and it is 0 only when δ and η are both 0."


def trap(answer: Any) -> str:
    """δ, η and the b below which a false solution on K² is a strict local minimum."""
    expect_value(
        answer,
        [6, 0, -3],
        mistakes=[
            ([-6, 0, -3], "Test your δ against (9.4), whose left side is positive."),
            ([6, 0, 1], "δ and η are right. The second-order terms include a mixed one."),
            ([6, 0, 0], "δ and η are right. Both squares in f have a mixed term of second order."),
        ],
        otherwise="Test δ and η against (9.4) and line 4. For b*, expand f with w on its edge.",
    )
    return "Below that b, the false solution traps any method that reduces f in short steps."


def odd_order(answer: Any) -> str:
    """The eigenvalues on K² for Ax² = (x₁², x₁x₂) and Bx² = (x₁² + 4x₁x₂ − 4x₂², 4x₂²)."""
    u = np.array([-1, -0.5, 0, 0.5, 1])  # the ends, and the roots of 4u³ − u
    expect_set(
        answer,
        (1 + 4 * u - 4 * u**2 + 4 * u**3) / (1 + u**2),
        otherwise="Did that run end with f = 0? Is it t², less the shift?",
        missing="Is your shift large enough? Try more starts, and both ends of the base.",
    )
    return "Without a shift the programme misses the two negative eigenvalues."
