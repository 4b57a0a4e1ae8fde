"""Checkers for chapter 15."""

from typing import Any

import numpy as np

from ..._display import rounded
from ...cone import Cone
from ...files import parse_tensor
from ..answers import numbers
from ..exercise import Mistake
from ..expect import expect_function, expect_value

__all__ = ["convert", "copies", "witness"]


def copies(answer: Any) -> str:
    """How many entries a₁₁₂₃ stands for under each symmetry."""
    full = np.count_nonzero(parse_tensor("a_{1123} = 5", "full"))
    pairs = np.count_nonzero(parse_tensor("a_{1123} = 5", "pairs"))
    repeated = "Swapping the two 1s gives the same entry again, so do not count it twice."
    expect_value(
        answer,
        [full, pairs],
        mistakes=[
            ([2 * full, pairs], repeated),
            ([2 * full, 2 * pairs], repeated),
            ([full, 2 * pairs], 'With "pairs", (1, 1) is its own mirror image.'),
            ([pairs, full], 'Give the count for "full" first.'),
        ],
        otherwise="Count the different orders of 1, 1, 2, 3, and then those that begin with 1, 1.",
    )
    return "The two readings give very different tensors, so check which one your source means."


def convert(answer: Any) -> str:
    """The A and B for which λA − B is P + λQ."""
    expect_function(
        answer,
        lambda P, Q: (Q, -P),
        [
            {"P": np.array([[1.0, 2], [3, 4]]), "Q": np.array([[2.0, 0], [1, 5]])},
            {
                "P": np.arange(-3.0, 5).reshape(2, 2, 2),
                "Q": np.arange(6.0, -2, -1).reshape(2, 2, 2),
            },
        ],
        mistakes=[
            (lambda P, Q: (Q, P), "That makes w = λQx − Px. Our form already subtracts B."),
            (lambda P, Q: (-Q, -P), "That is the rule for w = Px − λQx. Here λ has a plus sign."),
            (lambda P, Q: (-Q, P), "That turns w into −w, but w must stay in K."),
            (lambda P, Q: (P, Q), "A is the tensor that λ multiplies."),
            (lambda P, Q: (-P, Q), "Return A first: it is the tensor that λ multiplies."),
        ],
        otherwise="Match P + λQ with λA − B, term by term.",
    )
    return "Both λ and w keep their meaning, so the answers need no converting back."


def witness(answer: Any) -> str:
    """Any nonzero point of K³ at which x₁² + x₂² − 2x₃² ≤ 0."""
    x = numbers(answer, (3,))
    if not x.any():
        raise Mistake("At x = 0, Ax² is 0 for every A. A witness must be nonzero.")
    if not Cone([3]).contains(x, tol=1e-9):
        raise Mistake(f"{rounded(x)} is outside the cone: x₁ must be at least ‖(x₂, x₃)‖.")
    x = x / x[0]
    value = x @ np.diag([1, 1, -2]) @ x
    if value > 1e-9:
        raise Mistake(
            f"Scaled to {rounded(x)}, your point has Ax² = {rounded(value)}, which is positive. "
            "Make the negative term, −2x₃², larger in size."
        )
    return "One such point is a complete proof that A is not strictly K-positive."
