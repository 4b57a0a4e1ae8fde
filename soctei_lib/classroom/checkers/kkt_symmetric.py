"""Checkers for chapter 08."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp

from ... import examples
from ..._checks import Array
from ...problem import Problem
from ...tensor import contract, identity_tensor, outer_power
from ..expect import expect_function, expect_value, expect_verdicts
from ..formula import expect_formula

__all__ = ["betas", "corner", "curved_wall", "edge", "stationary"]


def edge(answer: Any) -> str:
    """β at the end x = (1, 1) of the base of K², for A = I and any symmetric B."""
    p, q, s = sp.symbols("p q s")
    beta = ((p + 2 * q + s) / 2 - (p + q)) / 2
    expect_formula(
        answer,
        beta,
        [
            {"p": p0, "q": q0, "s": s0}
            for p0, q0, s0 in [(1, 2, 7), (-3, 0.5, 2), (0.7, -5, 11), (6, 1.5, -1), (-2, -1, -9)]
        ],
        mistakes=[
            (2 * beta, "That is the head of v. The gradient of the square carries a factor 2."),
            (-beta, "The sign is reversed: v is −∇λ, a positive multiple of λx − Bx."),
            (beta / 2, "The factor m / Ax² is 2 / 2 = 1 here."),
        ],
        otherwise="Check on the way that λ = (p + 2q + s) / 2, and that v = λx − Bx.",
    )
    return "So this end of the base is stationary if and only if s ≥ p, whatever q is."


def betas(answer: Any) -> str:
    """The multipliers HLH (3.5), for an eigenvector with no zero block."""

    def heads(problem: Problem, v: Array) -> Array:
        return np.asarray(v[problem.cone.e == 1])

    def right(problem: Problem, x: Array) -> Array:
        v = problem.order / contract(problem.A, x) * problem.F(x)
        return heads(problem, v) / (2 * heads(problem, x))

    quartic = Problem(identity_tensor(4, 2), outer_power([1, 2], 4), [2])
    uneven = Problem(quartic.A + outer_power([1, 0], 4), quartic.B, [2])
    # With ⟨x, w⟩ = 0, this B has λ(x) = 1 and F(x) = w.
    x, w = np.array([5.0, 3, -4, 2, -2]), np.array([5.0, -3, 4, 3, 3])
    A = np.diag([1.0, 2, 3, 4, 5])
    two_blocks = Problem(A, A - (np.outer(w, x) + np.outer(x, w)) / (x @ x), [3, 2])
    triangle = Problem(np.eye(3), [[1, 1, -2], [1, 2, -1], [-2, -1, 4]], [2, 1])
    expect_function(
        answer,
        right,
        [
            {"problem": triangle, "x": np.full(3, 0.5)},
            {"problem": examples.boundary_problem(), "x": np.array([1, 0.6, 0.8])},
            {"problem": quartic, "x": np.ones(2)},
            {"problem": uneven, "x": np.full(2, 2.0)},
            {"problem": two_blocks, "x": x},
        ],
        mistakes=[
            (lambda p, x: 2 * right(p, x), "Divide by twice the head of x."),
            (lambda p, x: right(p, x) * 2 / p.order, "The factor is m = problem.order, not 2."),
            (lambda p, x: right(p, x) * heads(p, x), "Divide by the head of x as well."),
            (
                lambda p, x: right(p, x) * contract(p.A, x) / p.order,
                "You used w. The multipliers belong to v = m·w / Ax^m.",
            ),
        ],
        otherwise="Form v = m·F(x) / Ax^m, then divide each head of v by twice that head of x.",
    )
    return "The multipliers can be read off an eigenpair, with no optimiser."


def corner(answer: Any) -> str:
    """(β₁, γ₂) at the corner (1, 1, 0) of the triangle."""
    x, B = np.array([1, 1, 0]), [[1, 1, -2], [1, 2, -1], [-2, -1, 4]]
    v = 2 / (x @ x) * Problem(np.eye(3), B, [2, 1]).F(x)
    expect_value(
        answer,
        [v[0] / 2, v[2]],
        mistakes=[
            ([v[0], v[2]], "The first block of v is 2β₁(1, −1). Mind the 2."),
            ([v[0] / 2, v[2] / 2], "γ has no factor 2: the gradient of a head is (1, 0, ..., 0)."),
            ([v[0] / 2, 0], "γ₂ need not be 0 here, since its constraint x₃ ≥ 0 is active."),
        ],
        otherwise="Check on the way that λ = 2.5, and that here v = w.",
    )
    return "Multipliers can exist at a zero block: here γ₂ alone matches that block of v."


def stationary(answer: Any) -> str:
    """Which of four points of the base of K² × K², each with its w, are KKT points of HLH (3.2)."""
    cases = [
        (False, "Look again at the first. What can 2Cβ + Dγ be in a zero block?"),
        (True, "Look again at the second. In a zero block β has no effect, but what about γ?"),
        (False, "Look again at the third. At a stationary point, where must w lie?"),
        (True, "Look again at the fourth. Is it an eigenvector, and has it a zero block?"),
    ]
    expect_verdicts(answer, cases, named=True)
    return "Three of the four are eigenvectors, but only two of these are stationary points."


def curved_wall(answer: Any) -> str:
    """The largest eigenvalue on K³ for A = I and B with rows (0, 1, 0), (1, 1, 0) and (0, 0, q)."""

    def on_rim(q: float, cosine: float) -> float:
        return (2 * cosine + cosine**2 + q * (1 - cosine**2)) / 2

    def switching_at(threshold: float) -> Callable[[float], float]:
        return lambda q: on_rim(q, 1 / (q - 1) if q > threshold else 1)

    expect_function(
        answer,
        switching_at(2),
        [{"q": q} for q in (3.0, 1.8, 0.5, 2.1, -4.0, 11.0)],
        mistakes=[
            (switching_at(np.inf), "That is λ at x̄, which is not always the maximum."),
            (switching_at(-np.inf), "Is the vertex of your quadratic always a possible cos θ?"),
            (switching_at(1.5), "You switch where the tangent line begins to rise. Use the rim."),
        ],
        otherwise="Write λ on the rim as a quadratic in cos θ, and maximise it over [−1, 1].",
        tol=1e-6,
    )
    return "As q passes the threshold, the maximiser splits in two and x̄ becomes a saddle point."
