"""Checkers for chapter 20."""

from typing import Any

import numpy as np

from ..._checks import Array
from ..expect import expect_function, expect_set, expect_value, expect_verdicts

__all__ = ["closed_form", "coulomb", "larger_beam", "mixed_residual", "one_free", "steeper_link"]

_LOAD = 1464.17  # of the beam in Example 20.5, in newtons
_EI = 43.75


def steeper_link(answer: Any) -> str:
    """Exercise 1: the critical friction with the link along (1, 3)."""
    expect_value(
        answer,
        2 / 3,
        mistakes=[
            (1, "That is for the link along (1, 2). A steeper link lifts the mass more."),
            (1 / 3, "Both the spring and the link push the upper mass back."),
            (11 / 30, "Use a unit vector for the direction of the link."),
        ],
        otherwise="Find the force of the link on the upper mass, and then its normal reaction.",
    )
    return "A steeper link removes more friction, so divergence begins sooner."


def coulomb(answer: Any) -> str:
    """Exercise 2: the velocities that Coulomb's law allows with a given reaction."""
    expect_verdicts(
        answer,
        [
            (True, "Compare the direction of sliding with the direction of the friction force."),
            (False, "Can the support push on a point that is lifting off?"),
            (False, "The friction force must be exactly opposite to the sliding velocity."),
            (True, "A reaction on the boundary of the cone allows sliding, but does not force it."),
        ],
    )
    return "The allowed velocities form one ray, although the friction cone is round."


def one_free(answer: Any) -> str:
    """Exercise 3: the spectrum of a 2 × 2 matrix with one free unknown."""
    expect_set(
        answer,
        [-1, 1, 4],
        impostors={2: "At x = (0, 1) the first entry of w is not zero, but x₁ is free."},
        otherwise="Every eigenpair has w₁ = 0, and also x₂ = 0 or w₂ = 0.",
        missing="Try both x₂ > 0 and x₂ = 0, and let x₁ have either sign.",
    )
    return "Two of the three eigenvectors need a negative x₁."


def larger_beam(answer: Any) -> str:
    """Exercise 4: the load of a beam that is twice as long and twice as thick."""
    expect_value(
        answer,
        2 * _LOAD,
        mistakes=[
            (4 * _LOAD, "The load is inversely proportional to the square of the length."),
            (8 * _LOAD, "That allows for the thickness, but not for the length."),
            (_LOAD / 4, "That allows for the length, but not for the thickness."),
            (_LOAD / 2, "The stiffness is proportional to the cube of the thickness."),
            (2, "Give the load in newtons, and not the factor by which it changes."),
        ],
        otherwise="The root kℓ of (20.5) does not change, and P = EI k².",
    )
    return "The stops multiply Euler's load by 3.39, whatever the size of the beam."


def _residual(x: Array, w: Array, sign: Array) -> Array:
    return np.where(sign * (x - w) >= 0, w, x)


def mixed_residual(answer: Any) -> str:
    """Exercise 5: the natural residual with free unknowns and stops on both sides."""
    cases = [
        ([1, -2, 3], [4, 1, -2], [0, 0, 1]),
        ([2, -1, 3, 1], [5, -4, 1, 3], [1, -1, -1, -1]),
        ([-3, 0, 0, 2], [0, 2, -1, 0.5], [0, 1, -1, 0]),
    ]
    expect_function(
        answer,
        _residual,
        [dict(zip(["x", "w", "sign"], np.array(case, float), strict=True)) for case in cases],
        mistakes=[
            (lambda x, w, sign: np.minimum(x, w), "That projects onto the orthant. Use sign."),
            (lambda x, w, sign: _residual(x, w, abs(sign)), "Where sign is −1, keep negatives."),
            (
                lambda x, w, sign: np.where(sign * (x - w) > 0, w, x),
                "The projection must keep a free entry, and yours sets it to zero.",
            ),
        ],
        otherwise="Project x − w entry by entry, and subtract the result from x.",
    )
    return "This vector is zero if and only if x and w satisfy the three conditions of (20.3)."


def _wave_number(a: float) -> float:
    """The least root of (20.5) for the spans a < 1/2 and 1 − a."""
    spans = np.array([a, 1 - a])
    low, high = np.pi / (1 - a), min(np.pi / a, 2 * np.pi / (1 - a))
    for _ in range(50):
        k = (low + high) / 2
        low, high = (k, high) if np.sum(1 / np.tan(k * spans) - 1 / (k * spans)) > 0 else (low, k)
    return k


def closed_form(answer: Any) -> str:
    """Problem 6: the buckling load with the stops at the distance a from each end."""
    expect_function(
        answer,
        lambda a: _EI * _wave_number(a) ** 2,
        [{"a": a} for a in (1 / 3, 0.25, 0.05, 0.48)],
        mistakes=[
            (_wave_number, "That is the root k. The load is EI k²."),
            (
                lambda a: _EI * (np.pi / (1 - a)) ** 2,
                "That is Euler's load for the long span alone. The short span restrains its end.",
            ),
        ],
        otherwise="Bisect between the two poles of part (a), until six digits are right.",
        tol=1e-5,
    )
    return "The load rises from about twice Euler's load to four times, as the stops move inwards."
