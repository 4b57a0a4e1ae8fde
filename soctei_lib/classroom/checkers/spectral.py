"""Checkers for chapter 03."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._checks import Array
from ...cone import Cone
from ..expect import expect_function, expect_value

__all__ = [
    "fischer",
    "inverse",
    "moreau",
    "of_a_sum",
    "preimage",
    "project_blocks",
    "slopes",
    "values",
]


def values(answer: Any) -> str:
    """The spectral values of (1, 2, −1, 2)."""
    expect_value(
        answer,
        Cone([4]).spectral([1, 2, -1, 2]).values.ravel(),
        mistakes=[
            ([4, -2], "Those are the values. The smaller comes first."),
            ([-8, 10], "You used the squared length of the tail. Take its root."),
            ([-1, 2], "The halves belong to the spectral vectors, not to the values."),
        ],
        otherwise="They are the head minus and plus the length of the tail (2, −1, 2).",
    )
    return "One is negative, so the vector is outside the cone."


def inverse(answer: Any) -> str:
    """The Jordan inverse of (3, 1, 2)."""
    z = np.array([3.0, 1, 2])
    right = Cone([3]).apply(np.reciprocal, z)
    expect_value(
        answer,
        right,
        mistakes=[
            (1 / z, "That inverts each entry. Invert the spectral values instead."),
            (np.abs(right), "Check the sign of the tail: the product's tail must cancel."),
            (4 * right, "That gives z ∘ y = 4e. Divide by the determinant."),
        ],
        otherwise="Multiply z ∘ y out with your y, and see how far it is from e.",
    )
    return "It is the reflection of z divided by det z, much as for a 2 × 2 matrix."


def project_blocks(answer: Any) -> str:
    """The projection onto a product cone."""

    def one_cone(z: Array, sizes: list[int]) -> Array:
        return Cone([len(z)]).project(z)

    expect_function(
        answer,
        lambda z, sizes: Cone(sizes).project(z),
        [
            {"z": np.array([0.0, 2, 1, -3]), "sizes": [2, 2]},
            {"z": np.array([-1.0, 1, 3, 4, 2, 1]), "sizes": [1, 3, 2]},
            {"z": np.array([2.0, 0, 0, -1, 0]), "sizes": [3, 2]},
            {"z": np.array([0.5, -1, 2, 2, 3, -3, 1, 1, -0.25]), "sizes": [4, 1, 3, 1]},
        ],
        mistakes=[
            (one_cone, "That treats z as a single block. Project each block by itself."),
            (
                lambda z, sizes: np.maximum(z, 0),
                "Set negative spectral values to zero, not the entries.",
            ),
        ],
        otherwise="Cut z at the running totals of `sizes`, project each piece, and join them.",
    )
    return "That is all that `Cone.project` does."


def moreau(answer: Any) -> str:
    """The complementary x, w with x − w = (1, −3, 4)."""
    cone, z = Cone([3]), np.array([1.0, -3, 4])
    x, w = cone.project(z), cone.project(-z)
    expect_value(
        answer,
        [x, w],
        mistakes=[
            ([w, x], "Those have w − x = z. Swap them."),
            ([x, -w], "Your w is z − x, which lies in −K. We want z = x − w, with w in K."),
            ([2 * x, 2 * w], "Each spectral vector has a factor ½."),
        ],
        otherwise="The spectral values are −4 and 6. One gives x and the other gives w.",
    )
    return "The single vector z determines two vectors on opposite edges."


def preimage(answer: Any) -> str:
    """The vector with head −5 whose projection onto K³ is (5, 3, −4)."""
    x, opposite = np.array([5.0, 3, -4]), np.array([5.0, -3, 4])
    expect_value(
        answer,
        x - 2 * opposite,
        mistakes=[
            (-x, "That is in −K, so it projects to the apex."),
            (-opposite, "That is −w alone, which projects to the apex. Add x, and choose w again."),
        ],
        otherwise="Try `project` on it. In which direction can x move and project back to x?",
    )
    return "Every point of the ray from x through this one projects to x."


def of_a_sum(answer: Any) -> str:
    """The range of ζ₁(y + z) when y and z both have the spectral values −2 and 4."""
    expect_value(
        answer,
        [-4, 2],
        mistakes=[
            ([2, -4], "The least comes first."),
            (
                [-4, 8],
                "8 is the maximum of the larger value. The question is about the smaller value.",
            ),
            ([-4, -4], "The values add only when the two tails point the same way."),
        ],
        otherwise="Find the head of the sum, and how short and how long its tail can be.",
    )
    return "The smaller spectral value of a sum is at least the sum of the two smaller values."


def fischer(answer: Any) -> str:
    """The smoothed Fischer–Burmeister function of one block."""

    def with_shift(factor: float) -> Callable[[Array, Array, float], Array]:
        def function(x: Array, w: Array, mu: float) -> Array:
            cone = Cone([len(x)])
            z = cone.jordan(x, x) + cone.jordan(w, w) + factor * mu * cone.e
            return x + w - cone.apply(np.sqrt, z)

        return function

    cases = [
        ([1, 2, 0], [0, -1, 3], 0.0),
        ([5, 3, 4], [5, -3, -4], 0.0),
        ([-1, 0.5, 2], [2, 1, 1], 0.75),
        ([1, -3], [0.5, 2], 2.0),
        ([2, 1, 0, -1], [-1, 1, 2, 0.5], 0.1),
    ]
    expect_function(
        answer,
        with_shift(2),
        [{"x": np.array(x, float), "w": np.array(w, float), "mu": mu} for x, w, mu in cases],
        mistakes=[
            (with_shift(0), "μ has no effect on your function."),
            (with_shift(1), "The term under the root is 2μe."),
            (
                lambda x, w, mu: x + w - np.sqrt(x**2 + w**2 + 2 * mu),
                "That works entry by entry, as on the orthant. Use Jordan squares and roots.",
            ),
        ],
        otherwise="Take the root of the spectral values, and add 2μ to the head alone.",
        tol=1e-6,
    )
    return "The checker has tried the function. Compare your proofs with the solution."


def slopes(answer: Any) -> str:
    """The eigenvalues of the projection's derivative, in increasing order."""

    def beside(middle: Callable[[float, float], float]) -> Callable[[Array], Array]:
        def function(z: Array) -> Array:
            low, high = Cone([len(z)]).spectral(z).values.ravel()
            if low * high > 0:
                return np.full(len(z), float(low > 0))
            return np.array([0, *[middle(low, high)] * (len(z) - 2), 1])

        return function

    points = [
        [1, 3, 4],
        [-2, 0, 6],
        [6, 3, 4],
        [-6, 3, 4],
        [0.5, -2],
        [1, 2, -1, 0, 2],
        [2, 0, 0, 0],
    ]
    expect_function(
        answer,
        beside(lambda low, high: high / (high - low)),
        [{"z": np.array(z, dtype=float)} for z in points],
        mistakes=[
            (beside(lambda low, high: 1), "Around the axis, Π(z) moves on a smaller circle."),
            (beside(lambda low, high: low / (low - high)), "Those belong to z − Π(z), or to −z."),
        ],
        otherwise="Compare with finite differences at this z. Which region is it in?",
        tol=1e-4,
    )
    return "The eigenvalues between 0 and 1 come from the curvature of the cone."
