"""Checkers for chapter 12."""

from typing import Any

import numpy as np

from ..._checks import Array
from ...cone import Cone
from ...problem import Problem
from ...smoothing import projector
from ...tensor import identity_tensor
from ..expect import expect_function, expect_value

__all__ = [
    "best_step",
    "fischer_burmeister",
    "fixed_rate",
    "newton_step",
    "pace",
    "smooth",
    "smoothing_gap",
    "unpack",
]


def pace(answer: Any) -> str:
    """How many steps of the present length cover d = 1e-3, at ‖y‖ = 1e-4 and α = 5."""
    size, distance = 1e-4, 1e-3
    expect_value(
        answer,
        distance / (5 * size**2),
        mistakes=[
            (distance / (5 * size), "The step is α‖y‖y, so its length has ‖y‖ in it twice."),
            (distance / size**2, "You have left out α = 5."),
        ],
        otherwise="Divide the distance by the length of a step, α‖y‖².",
    )
    return "And that is at the present pace, which will itself keep falling."


def best_step(answer: Any) -> str:
    """The best fixed step and its rate, for the eigenvalue 5 among 4, 1 and −2."""
    near, far = 5 - 4, 5 + 2
    s = 2 / (near + far)
    expect_value(
        answer,
        [s, 1 - s * near],
        mistakes=[
            ([1, 0], "That suits the eigenvalue 4. What does it do to the error along −2?"),
            ([1 / far, 1 - near / far], "A factor may be negative, so a longer step is safe."),
            ([2 / 5, 3 / 5], "You have left out the eigenvalue −2, whose factor is below −1."),
        ],
        otherwise="At the best s, the two extreme factors are equal in size. Give s, then ρ.",
    )
    return "That is eight steps for each digit, however many digits you want."


def unpack(answer: Any) -> str:
    """The w that z = (1, 0, −3) stands for on K³."""
    z = np.array([1.0, 0, -3])
    x = Cone([3]).project(z)
    expect_value(
        answer,
        x - z,
        mistakes=[
            (x, "That is x. Now subtract z from it."),
            (z - x, "That is z − x, which lies in −K. We want w = x − z."),
            (
                np.maximum(-z, 0),
                "That is the orthant's rule. On K³, use the spectral values.",
            ),
        ],
        otherwise="The spectral values of z are 1 − 3 and 1 + 3, so x has head 2.",
    )
    return "It is on the boundary, opposite x = (2, 0, −2), and perpendicular to it."


def newton_step(answer: Any) -> str:
    """One Newton step on the quadrant, from z = (1, −1) and λ = 0."""

    def stepped(J: Array) -> Array:
        z, x, B = np.array([1.0, -1]), np.array([1.0, 0]), np.array([[2.0, 0], [-3, 1]])
        G = np.block([[-B @ J - J + np.eye(2), x[:, None]], [J.sum(axis=0), 0]])
        step = np.linalg.solve(G, np.append(B @ x + x - z, 0))
        return np.asarray(np.append(z, 0) + step)

    right, start = stepped(np.diag([1.0, 0])), np.array([1.0, -1, 0])
    expect_value(
        answer,
        right,
        mistakes=[
            (right - start, "That is the step. Add it to the old (z₁, z₂, λ)."),
            (2 * start - right, "You went the wrong way: the step solves G·step = −H."),
            (stepped(np.eye(2)), "J is not I: where z₂ < 0, x₂ stays 0 however z₂ moves."),
        ],
        otherwise="Here x = (1, 0), w = (0, 1) and J = diag(1, 0), so H = (−2, 2, 0).",
    )
    return "One step was enough: x = (1, 0), w = (0, 3) and λ = 2 solve the problem."


def smooth(answer: Any) -> str:
    """The positive x with x·(x − ζ) = μ²."""

    def root(zeta: float, square: float, sign: int = 1) -> float:
        return float((zeta + sign * np.sqrt(zeta**2 + square)) / 2)

    expect_function(
        answer,
        lambda zeta, mu: root(zeta, 4 * mu**2),
        [{"zeta": z, "mu": mu} for z, mu in [(3.0, 2.0), (-1.0, 0.5), (-2.0, 0.0), (0.0, 0.3)]],
        mistakes=[
            (lambda zeta, mu: root(zeta, 4 * mu**2, -1), "That root is negative. Take the other."),
            (lambda zeta, mu: root(zeta, 4 * mu), "The product is μ², not μ."),
            (lambda zeta, mu: root(zeta, mu**2), "The discriminant is ζ² + 4μ²: mind the 4."),
            (lambda zeta, mu: root(-zeta, 4 * mu**2), "That is w. Return x = w + ζ."),
        ],
        otherwise="Solve x² − ζx − μ² = 0 for its positive root.",
    )
    return "At μ = 0 it is max(ζ, 0), and for μ > 0 it has no kink."


def smoothing_gap(answer: Any) -> str:
    """The greatest distance from P₁(z) to Π_K(z) on three blocks, which is taken at z = 0."""
    cone = Cone([5, 3, 2])
    expect_value(
        answer,
        np.linalg.norm(projector(cone)(np.zeros(cone.dim), 1.0).x),
        mistakes=[
            (1, "That is the gap in one block. There are three."),
            (3, "The blocks' gaps are perpendicular, so it is their squares that add."),
            (6**0.5, "A spectral vector has squared length ½."),
            (10**0.5, "The function acts on spectral values, and not on entries."),
        ],
        otherwise="Find the ζ at which the two functions differ most, and a z with only that ζ.",
    )
    return "It depends on the number of blocks, and not on their sizes."


def fischer_burmeister(answer: Any) -> str:
    """The Fischer–Burmeister equations in v = (x, λ)."""

    def equations(problem: Problem, v: Array, sign: int = 1, cone: Cone | None = None) -> Array:
        x, cone = v[:-1], cone or problem.cone
        w = problem.w(x, v[-1])
        root = cone.apply(np.sqrt, cone.jordan(x, x) + cone.jordan(w, w))
        return np.append(sign * (x + w - root), problem.cone.e @ x - 1)

    rng = np.random.default_rng(0)
    problems = [
        Problem(np.diag([1, 2, 3]), rng.standard_normal((3, 3)), [3]),
        Problem(identity_tensor(4, 5), rng.standard_normal((5, 5, 5, 5)), [3, 2]),
    ]
    expect_function(
        answer,
        equations,
        [{"problem": p, "v": rng.standard_normal(p.dim + 1).round(1)} for p in problems],
        mistakes=[
            (lambda p, v: equations(p, v, sign=-1), "That has the same zeros, but it is −φ."),
            (
                lambda p, v: equations(p, v, cone=Cone([1] * p.dim)),
                "That is the orthant's function. Use the Jordan product and the spectral values.",
            ),
        ],
        otherwise="Take λ from v, not from the Rayleigh quotient, and put ⟨e, x⟩ − 1 last.",
    )
    return "Those are the equations. Now compare the two systems."


def fixed_rate(answer: Any) -> str:
    """The rate of a fixed step at a unit eigenvector x, for A = I on one cone."""

    def rate(B: Array, x: Array, s: float, at: Array | None = None) -> float:
        one, eigenvalue = np.eye(len(x)), x @ B @ x
        z = x + s * (B @ x - eigenvalue * x)
        step = one - s * (eigenvalue * one - B + np.outer(x, (B + B.T) @ x - 2 * eigenvalue * x))
        J = projector(Cone([len(x)]))(z if at is None else at).jacobian
        return float(np.abs(np.linalg.eigvals((one - np.outer(x, x)) @ J @ step)).max())

    def case(x: list[float], w: list[float], s: float) -> dict[str, Any]:
        """A matrix with no symmetry, for which x is an eigenvector with this w and λ = 2."""
        unit = np.array(x) / np.linalg.norm(x)
        B = np.random.default_rng(len(x)).standard_normal((len(x), len(x)))
        return {"B": B + np.outer(2 * unit - w - B @ unit, unit), "x": unit, "s": s}

    expect_function(
        answer,
        rate,
        [
            case([1, 0.2, -0.3], [0, 0, 0], 0.3),
            case([5, 3, 4], [1, -0.6, -0.8], 0.4),
            case([3, 1, 2, -2], [1.5, -0.5, -1, 1], 2.0),
        ],
        mistakes=[
            (lambda B, x, s: rate(B, x, s, np.eye(len(x))[0]), "On the rim J is not I."),
            (lambda B, x, s: rate(B, x, s, x + B @ x - (x @ B @ x) * x), "Take J at x − s·w."),
        ],
        otherwise="Test your derivative against differences of one step of fixed_steps.",
        tol=1e-5,
    )
    return "On the rim the projection contracts, and the more so the longer the step is."
