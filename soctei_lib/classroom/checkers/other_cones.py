"""Checkers for chapter 21."""

from typing import Any

import numpy as np

from ..._checks import Array
from ..expect import expect_function, expect_value, expect_verdicts

__all__ = ["damper", "partners", "quartic_wedge", "substitute", "widest_seat"]


def partners(answer: Any) -> str:
    """Exercise 1: the vectors complementary to a boundary point of a narrow cone."""
    expect_verdicts(
        answer,
        [
            (True, "The test is for the dual cone, which is wider than the cone."),
            (False, "Compute its inner product with x."),
            (False, "A vector of the dual cone with a zero head has a zero tail."),
            (True, "The zero vector is in the dual cone. What is its inner product with x?"),
        ],
    )
    return "The nonzero vectors complementary to x form one ray, on the boundary of the dual cone."


def widest_seat(answer: Any) -> str:
    """Exercise 2: the widest circular cone with no positive eigenvalue."""
    expect_value(
        answer,
        9 / 7,
        mistakes=[
            (5, "The plain eigenvalue 1 enters there, but another eigenvalue is positive sooner."),
            (0.5, "Two eigenpairs appear there, but both eigenvalues are negative."),
            (np.degrees(np.arctan(9 / 7)), "That is the half-angle. Give its tangent c."),
        ],
        otherwise="Find where the numerator of λ₊ in (21.3) changes sign.",
    )
    return "The plain eigenvalue 1 would have predicted a much wider safe seat."


def _every_index(T: Array, D: Array) -> Array:
    for axis in range(T.ndim):
        T = np.moveaxis(np.moveaxis(T, axis, -1) @ D, -1, axis)
    return T


def substitute(answer: Any) -> str:
    """Exercise 3: multiply every index of a tensor by D."""
    rng = np.random.default_rng(21)
    inputs = [
        {"T": rng.integers(-3, 4, (dim,) * order) / 1, "D": rng.integers(1, 6, (dim, dim)) / 1}
        for order, dim in [(2, 2), (2, 3), (3, 2), (4, 3)]
    ]
    expect_function(
        answer,
        _every_index,
        inputs,
        mistakes=[
            (lambda T, D: _every_index(T, D.T), "Sum over the first index of D, not the second."),
            (lambda T, D: T @ D, "Only the last index has been multiplied by D."),
            (lambda T, D: D.T @ T @ D, "That is right for matrices, but misses the other indices."),
        ],
        otherwise="For a matrix T the result should be DᵀTD.",
    )
    return "With this function the recipe works for tensors of any order."


def damper(answer: Any) -> str:
    """Exercise 4: the damping that gives the growth rate 1/4."""
    expect_value(
        answer,
        7.5,
        mistakes=[
            (7.75, "The coefficient of λ² in (21.6) is 2."),
            (3.75, "The damper acts on the height alone, so the coefficient of λ is g, not 2g."),
        ],
        otherwise="Put λ = 1/4 and p = 7 into (21.6).",
    )
    return "No finite damper brings the growth rate down to zero."


def _on_the_edge(c: float) -> float:
    return (1 + 4 * c**4) / (1 + c**2) ** 2


def quartic_wedge(answer: Any) -> str:
    """Problem 6: the largest eigenvalue of a quartic on a wedge."""
    expect_function(
        answer,
        lambda c: max(1, _on_the_edge(c)),
        [{"c": c} for c in (1, 3, 0.3, 0.6, 0.8, 0.83)],
        mistakes=[
            (_on_the_edge, "That is the quotient on the edge. Compare it with that on the axis."),
            (lambda c: max(1, (1 + 4 * c**4) / 4), "The substitution changes A as well as B."),
        ],
        otherwise="Maximise the Rayleigh quotient at x = (1, t) over −c ≤ t ≤ c.",
    )
    return "The largest eigenvalue is continuous in c, although its eigenvector jumps."
