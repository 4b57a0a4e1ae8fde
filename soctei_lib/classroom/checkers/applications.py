"""Checkers for chapter 14."""

from typing import Any

import numpy as np

from ..._display import rounded
from ...cone import Cone
from ..answers import numbers
from ..exercise import Mistake
from ..expect import (
    call,
    close,
    describe_input,
    expect_function,
    expect_set,
    expect_value,
    expect_verdicts,
)

__all__ = ["complete_graph", "coupling", "direction", "edge", "horn", "largest_c6", "still_stable"]


def edge(answer: Any) -> str:
    """The largest t for which 3x₁² + 2t·x₁x₂ − x₂² is copositive on K²."""
    at_the_edges = 3 - 1
    expect_value(
        answer,
        at_the_edges / 2,
        mistakes=[
            (at_the_edges, "t stands in two places in M, so the form has the term 2t·x₁x₂."),
            (-at_the_edges / 2, "That is the smallest such t. Try the other edge."),
            (2 * 3**0.5, "x₂ cannot exceed x₁ in size, so only |s| ≤ 1 counts."),
        ],
        otherwise="Put x = (1, s), and look at the ends s = −1 and s = 1.",
    )
    return "This M is never positive semidefinite, and yet it is copositive for |t| ≤ 1."


def direction(answer: Any) -> str:
    """A function that finds a point of the cone where the form is negative."""
    # Each has eigenvectors at which the form is positive, and a negative one outside the cone.
    cases = [
        (np.array([[1, 0.5, 0], [0.5, -0.25, 0], [0, 0, 2]]), Cone([3])),
        (np.array([[1.0, -2, 5], [-2, 1, 5], [5, 5, 1]]), Cone([1, 1, 1])),
        (np.array([[1.0, 0, 3], [0, 1, 0], [3, 0, -0.1]]), Cone([2, 1])),
        # These defeat projecting the lowest ordinary eigenvector, and taking any one eigenpair.
        (
            np.array([[0.1, 5, 5, 0], [5, 9, -9.5, 9], [5, -9.5, 9, 9], [0, 9, 9, 0.1]]),
            Cone([1] * 4),
        ),
        (np.array([[1.0, 0, 0, 0], [0, 1, 9, 0], [0, 9, 1, 0], [0, 0, 0, -0.1]]), Cone([1] * 4)),
    ]
    for M, cone in cases:
        arguments = {"M": M, "cone": cone}
        given = f"For {describe_input(arguments)} your result"
        x = numbers(call(answer, arguments), (len(M),), given)
        if not cone.contains(x, tol=1e-8, atol=1e-9 * np.abs(x).max()):
            raise Mistake(
                f"{given} {rounded(x)} is outside the cone. The form may be negative "
                "there, but that proves nothing."
            )
        if x @ M @ x >= 0:
            raise Mistake(
                f"{given} {rounded(x)} has Mx² = {rounded(x @ M @ x)}, which is not negative. "
                "Which B gives the form's least value through its largest eigenvalue?"
            )
    return "Anyone can check such a vector with one multiplication."


def coupling(answer: Any) -> str:
    """The value of c₃ at which the potential with the other couplings (1, 4, −1, −0.5) tips."""
    c1, c2, c4, c5 = 1, 4, -1, -0.5
    root = (c1 * c2) ** 0.5
    expect_value(
        answer,
        -root - min(0, c4 - abs(c5)),
        mistakes=[
            (-root, "That meets the first condition on c₃. The one with c₄ and c₅ is stricter."),
            (-root - c4 + c5, "The fields can choose their phase, so it is |c₅| that counts."),
            (-c1 * c2 - c4 + abs(c5), "Take the square root of c₁c₂."),
        ],
        otherwise="As c₃ falls, which of the conditions fails first?",
    )
    return "At that value the potential is flat along a ray, and the largest eigenvalue is 0."


def complete_graph(answer: Any) -> str:
    """The distinct eigenvalues on the orthant of the complete graph on four vertices."""
    radii = np.array([np.linalg.eigvalsh(1 - np.eye(k))[-1] for k in range(1, 5)])
    given = numbers(answer, None)
    for wrong, advice in [
        (radii, "Those are the spectral radii. With B = −N, the eigenvalues are their negatives."),
        (-radii[1:], "A single vertex is a connected subgraph too."),
        (np.array([-3, 1]), "Those are the ordinary eigenvalues of −N. Every subgraph counts."),
    ]:
        if close(np.unique(given.round(6)), np.sort(wrong), 1e-3):
            raise Mistake(advice)
    advice = "Any k of the vertices are all joined to each other. Try the vector of ones on them."
    expect_set(given, -radii, otherwise=advice, missing=advice)
    return "Any k vertices form a complete graph, whose spectral radius is k − 1."


def still_stable(answer: Any) -> str:
    """Which of four changes keep every stable Higgs potential stable."""
    cases = [
        (True, "Can the term that c₄ multiplies be negative?"),
        (True, "What does replacing ψ by −ψ do to each term?"),
        (False, "Replacing ψ by iψ changes the sign of Re z². What does it do to the last term?"),
        (True, "Is the average of two positive potentials positive?"),
    ]
    expect_verdicts(answer, cases)
    return "The couplings of the stable models themselves form a convex cone."


def horn(answer: Any) -> str:
    """The best bound on the Horn form that subtracting a nonnegative matrix can give."""
    expect_value(
        answer,
        2 - 5**0.5,
        mistakes=[
            (0, "That is the true minimum. Part (c) asks how near to it the bounds can come."),
            (1 - 5**0.5, "That is the bound for P = 0. Another P does better."),
        ],
        otherwise="Take P with the symmetry of the pentagon. Which two eigenvalues then compete?",
    )
    return "The best bound is below the true minimum, so H has no certificate of this kind."


def largest_c6(answer: Any) -> str:
    """The size of c₆ at which a potential with only c₁, c₂ and c₆ stops being stable."""

    def threshold(c1: float, c2: float) -> float:
        t = (c1 / (3 * c2)) ** 0.25  # the worst √(q/p)
        return float((c1 + c2 * t**4) / (4 * t))

    expect_function(
        answer,
        threshold,
        [{"c1": c1, "c2": c2} for c1, c2 in [(1, 2), (3, 0.5), (0.4, 0.4)]],
        mistakes=[
            (lambda c1, c2: (c1 + c2) / 4, "That tests only p = q. Another ratio is worse."),
            (lambda c1, c2: threshold(c2, c1), "The last term has p in it, and not q."),
            (lambda c1, c2: 2 * threshold(c1, c2), "The last term has a factor 2."),
        ],
        otherwise="Choose the worst z for given p and q, and then the worst ratio of q to p.",
        tol=1e-4,
    )
    return "The worst fields are parallel, so the eigenvector is on the boundary of the cone."
