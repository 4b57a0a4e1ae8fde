"""Checkers for chapter 02."""

from typing import Any

import numpy as np

from ..._display import rounded
from ...cone import Cone
from ..answers import numbers
from ..exercise import Mistake
from ..expect import call, close, expect_value

__all__ = ["carry", "idempotent", "leaves_the_cone", "partner", "product", "square_root"]

_K3 = Cone([3])


def product(answer: Any) -> str:
    """(2, 1, −1) ∘ (3, 0, 4)."""
    x, y = np.array([2.0, 1, -1]), np.array([3.0, 0, 4])
    right = _K3.jordan(x, y)
    expect_value(
        answer,
        right,
        mistakes=[
            (x * y, "That multiplies entry by entry. The head is the whole inner product."),
            ([6, *right[1:]], "The tail is right. The head is all of ⟨x, y⟩, tails included."),
            ([right[0], 0, 8], "The tail has two terms: each head scales the other's tail."),
            ([right[0], 3, -3], "The tail has two terms: each head scales the other's tail."),
        ],
        otherwise="The head is ⟨x, y⟩. In the tail, each head scales the other vector's tail.",
    )
    return "The head is the inner product, and the tail is the sum of the two cross terms."


def square_root(answer: Any) -> str:
    """Any x with x ∘ x = (5, 0, 4)."""
    x, z = numbers(answer, (3,)), np.array([5.0, 0, 4])
    if np.allclose(x * x, z, atol=1e-2):
        raise Mistake("That takes the root of each entry, which undoes x * x but not x ∘ x.")
    if not np.allclose(square := _K3.jordan(x, x), z, rtol=0, atol=2e-3):
        raise Mistake(
            f"Your x has x ∘ x = {rounded(square)}. You need ‖x‖² = 5 and 2·head·tail = (0, 4)."
        )
    return "There are four roots, ±(2, 0, 1) and ±(1, 0, 2). Only one is in the cone."


def leaves_the_cone(answer: Any) -> str:
    """Two points of K³ whose product is outside it."""
    x, y = numbers(answer, (2, 3), any_order=True)
    for v in (x, y):
        if not _K3.contains(v, tol=1e-9):
            raise Mistake(f"{rounded(v)} is not in the cone. Both factors must be.")
    if _K3.contains(z := _K3.jordan(x, y), tol=1e-9):
        raise Mistake(
            f"Their product {rounded(z)} is still in the cone. Your best chance is with both "
            "factors on the boundary, and tails that do not lie along one line."
        )
    return f"The product is {rounded(z)}. Squares stay in the cone; products need not."


def partner(answer: Any) -> str:
    """The w with ⟨e, w⟩ = 10 complementary to (5, 3, −4, 2, 1)."""
    w = numbers(answer, (5,))
    expect_value(
        w,
        [10, -6, 8, 0, 0],
        mistakes=[
            ([10, 6, -8, 0, 0], "The first block must lie on the opposite edge: reverse its tail."),
            ([10, -3, 4, 0, 0], "Scale the tail along with the head, to stay on the boundary."),
            ([5, -3, 4, 0, 0], "That is complementary to x. Now scale it so that ⟨e, w⟩ = 10."),
        ],
        otherwise="(2, 1) is in the interior, so only one second block of w is possible."
        if np.abs(w[3:]).max() > 1e-3
        else "The second block is right. The first is on the boundary: where must w be?",
    )
    return "The first block is in case (c) of Corollary 2.8, and the second is in case (a)."


def idempotent(answer: Any) -> str:
    """An x in R³ with x ∘ x = x, other than 0 and e."""
    x = numbers(answer, (3,))
    if not close(square := _K3.jordan(x, x), x, 1e-3):
        raise Mistake(
            f"Your x has x ∘ x = {rounded(square)}, which is not x. Compare the tails first. "
            "If you rounded, give four decimals."
        )
    if np.linalg.norm(x[1:]) < 0.1:
        raise Mistake("That is 0 or (1, 0, 0), or very close to it. A third one needs a tail.")
    return "There is a whole circle of such vectors, on the boundary of the cone."


def carry(answer: Any) -> str:
    """Any matrix that maps K³ onto itself and e to a given interior point."""
    mirror = np.diag([1.0, -1, -1])
    for z in np.array([[5.0, 0, 4], [3, 1, -2], [0.5, -0.3, 0.1], [2, 0, 0]]):
        where = f"For z = {rounded(z)} your matrix"
        M = numbers(call(answer, {"z": z}), (3, 3), where)
        if not close(M[:, 0], z, 1e-6):
            raise Mistake(f"{where} takes e to {rounded(M[:, 0])}, not to z.")
        # With Me inside, M maps the cone onto itself if and only if it scales head² − ‖tail‖².
        if not close(M.T @ mirror @ M, (z @ mirror @ z) * mirror, 1e-6):
            raise Mistake(
                f"{where} takes e to z, but not the boundary of the cone onto the boundary. "
                "So it does not map the cone onto itself."
            )
    return "So no interior point is more central than another: the cone is homogeneous."
