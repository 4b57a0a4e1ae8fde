"""Checkers for chapter 01."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._checks import Array
from ..._display import rounded
from ...cone import Cone
from ..answers import numbers
from ..exercise import Mistake
from ..expect import expect_function, expect_value, expect_verdicts

__all__ = ["membership", "on_the_base", "pentagon", "products", "rotated_dual", "slices", "witness"]


def membership(answer: Any) -> str:
    """A test for one second-order cone."""
    points = [
        [3, 1, 1],
        [1, 2, 0],
        [-3, 1, 1],
        [6, 3, 4],
        [5, 3, 4],
        [0, 0, 0],
        [1, 0.8, 0.8],
        [2, 1, 1, 2],
        [1, -2],
        [2],
        [-0.5],
        [1.5, -1, -1],
        [-1.5, 1, 1],
        [-0.01, 0, 0],
        [0.5, 0.3, 0.3],
        [1, 1.001],
        [3, 1, 1, 1, 1, 3],
    ]
    expect_function(
        answer,
        lambda x: Cone([len(x)]).contains(x),
        [{"x": np.array(x, dtype=float)} for x in points],
        mistakes=[
            (lambda x: x[0] ** 2 >= x[1:] @ x[1:], "Squaring forgets the sign of the head."),
            (lambda x: x[0] > np.linalg.norm(x[1:]), "K contains its boundary and apex: use ≥."),
            (lambda x: x[0] >= np.linalg.norm(x[1:]) and x[0] > 0, "K contains its apex: use ≥."),
        ],
        otherwise="Compare the head with the Euclidean length of all the other entries, whose "
        "square is the sum of their squares. Check the head's sign, and the boundary too.",
    )
    return "It works in every dimension, and it rejects the mirror image of the cone."


def products(answer: Any) -> str:
    """Which of four cones contain (2, 1, 1, −1)."""
    cones = [Cone(sizes) for sizes in ([4], [2, 2], [3, 1], [1, 3])]
    x = np.array([2.0, 1, 1, -1])
    advice = (
        "Look again at {}, which cuts x into {}. Is head ≥ ‖tail‖ in every block? Equality counts."
    )
    cases = []
    for cone in cones:
        blocks = " and ".join(rounded(x[block]) for block in cone.blocks)
        cases.append((bool(cone.contains(x)), advice.format(list(cone.sizes), blocks)))
    expect_verdicts(answer, cases, named=True)
    return "For the same four numbers, the answer depends on where they are cut into blocks."


def witness(answer: Any) -> str:
    """A point of K³ at an obtuse angle to (4, 3, −4)."""
    x, y = numbers(answer, (3,)), np.array([4.0, 3, -4])
    if not Cone([3]).contains(x, tol=1e-9):
        raise Mistake(f"{rounded(x)} is not in the cone: its head is less than its tail's length.")
    if x @ y >= 0:
        raise Mistake(
            f"Your x is in the cone, but ⟨x, y⟩ = {rounded(x @ y)} is not negative. Point its tail "
            "against the tail of y, and keep its head as small as the cone allows."
        )
    return f"⟨x, y⟩ = {rounded(x @ y)}, so y is not in the dual cone."


def on_the_base(answer: Any) -> str:
    """Where the ray of (3, 2, 5, −4) meets the base of K² × K²."""
    x = np.array([3.0, 2, 5, -4])
    expect_value(
        answer,
        Cone([2, 2]).to_base(x),
        mistakes=[
            (x / 3, "There are two heads, 3 and 5, and it is their sum that must become 1."),
            (x / x.sum(), "Only the heads count in ⟨e, x⟩, not the tails."),
            (x / [3, 3, 5, 5], "Scaling the blocks separately leaves the ray. Use one factor."),
            (x / np.linalg.norm(x), "That has length 1. The base asks for ⟨e, x⟩ = 1."),
        ],
        otherwise="Divide x by ⟨e, x⟩, where e = (1, 0, 1, 0).",
    )
    return "Its heads, 3/8 and 5/8, add up to 1."


def slices(answer: Any) -> str:
    """Which of four planes ⟨c, x⟩ = 1 cut K³ in a bounded set."""
    normals = [(3, 2, -2), (5, 3, 4), (1, 1, 1), (2, 0, -1)]
    advice = "Look again at c = {}. Is some ray of the cone perpendicular to it? An edge counts."
    cases = [(c[0] > np.hypot(*c[1:]), advice.format(rounded(c))) for c in normals]
    expect_verdicts(answer, cases, named=True)
    return "Here the slice is bounded if and only if c is in the interior of the cone."


def rotated_dual(answer: Any) -> str:
    """A test for the dual of the cone uv ≥ z², u ≥ 0, v ≥ 0."""

    def test(factor: float) -> Callable[[Array], bool]:
        return lambda y: bool(factor * y[0] * y[1] >= y[2] ** 2 and y[0] + y[1] >= 0)

    points = [
        *([1, 1, z] for z in (0.25, 1.25, 1.99, -2.01)),
        *([9, 0.25, z] for z in (-2.9, 3.1)),
        [0.5, 8, 3.5],
        [-1, -1, 1],
        [2, -1, 0],
        [0, -1, 0],
        [-1, 0, 0],
        [1, 0, 0],
        [0, 0, 0],
    ]
    expect_function(
        answer,
        test(4),
        [{"y": np.array(y, dtype=float)} for y in points],
        mistakes=[
            (test(1), "That tests for R itself. Is your M a rotation?"),
            (lambda y: 4 * y[0] * y[1] >= y[2] ** 2, "That also accepts the dual's mirror image."),
        ],
        otherwise="Use ⟨Mx, y⟩ = ⟨x, Mᵀy⟩, and ask when Mᵀy is in K³, boundary included.",
    )
    return "The dual is wider than R: a stretch that narrows a cone widens its dual."


def pentagon(answer: Any) -> str:
    """The radius at which the cone over a regular pentagon is self-dual."""
    near = np.cos(np.pi / 5)
    expect_value(
        answer,
        near**-0.5,
        mistakes=[
            (1, "That pentagon lies inside the base of K³, so its dual is larger than K³."),
            (1 / near, "That pentagon contains the base of K³, so its dual is smaller than K³."),
            (near**0.5, "That is the distance to a side. The question asks for a corner."),
        ],
        otherwise="How far from the axis are the sides of the polygon, and those of its dual?",
    )
    return "So there is a self-dual cone with five flat sides."
