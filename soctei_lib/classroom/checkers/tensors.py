"""Checkers for chapter 04."""

from itertools import combinations
from typing import Any

import numpy as np

from ..._display import rounded, significant
from ...cone import Cone
from ...tensor import contract, subsymmetrize, symmetrize
from ..answers import numbers
from ..exercise import Mistake
from ..expect import close, expect_function, expect_set, expect_value, expect_verdicts

__all__ = [
    "averages",
    "build",
    "by_hand",
    "from_symmetric",
    "matrix",
    "threshold",
    "witness",
    "z_eigenvalues",
]

_A = np.array([[[1.0, 4], [0, 5]], [[-1, 3], [1, 0]]])  # the chapter's running example


def by_hand(answer: Any) -> str:
    """Ax² for the running example at x = (1, −1)."""
    x = np.array([1.0, -1])
    expect_value(
        answer,
        contract(_A, x, free=1),
        mistakes=[
            (np.einsum("ijk,i,j->k", _A, x, x), "You left the last index free. It is the first."),
            (np.einsum("ijj,j,j->i", _A, x, x), "The mixed terms, with x₁x₂, are missing."),
            (_A.sum(axis=(1, 2)), "Check the sign: x₁x₂ = −1."),
        ],
        otherwise="Entry i is a quadratic form in x, with slice i as its matrix.",
    )
    return "And so Ax³ = ⟨x, Ax²⟩ = 7."


def matrix(answer: Any) -> str:
    """Ax² for a tensor of order 4."""
    rng = np.random.default_rng(0)
    A = rng.integers(-3, 4, (2, 2, 2, 2)).astype(float)
    expect_function(
        answer,
        lambda A, x: contract(A, x, free=2),
        [
            {"A": A, "x": np.array([1.0, 2])},
            {"A": rng.integers(-3, 4, (3,) * 4) / 2, "x": np.array([2.0, -1, 0.5])},
        ],
        mistakes=[
            (lambda A, x: contract(A, x, free=2).T, "That is the transpose. Write ->ij, not ->ji."),
            (lambda A, x: np.einsum("ijkl,i,j", A, x, x), "The first two indices stay free."),
        ],
        otherwise="Give the two copies of x the last two letters.",
    )
    return "Multiply it by x once more and you have the vector Ax³."


def averages(answer: Any) -> str:
    """Entry 2, 1, 2 of the running example after each kind of averaging."""
    partial, full = subsymmetrize(_A)[1, 0, 1], symmetrize(_A)[1, 0, 1]
    expect_value(
        answer,
        [partial, full],
        tol=5e-3,
        mistakes=[
            ([full, partial], "Those are the two values, in the other order."),
            ([2 * partial, 3 * full], "Those are sums. Divide by the number of entries."),
        ],
        otherwise="The first averages a₂₁₂ and a₂₂₁. The second includes a₁₂₂ as well.",
    )
    return "The second average uses an entry of another slice, which is why it changes Ax²."


def witness(answer: Any) -> str:
    """A nonzero x in K³ with 3x₁² − 2(x₂ + x₃)² ≤ 0."""
    x = numbers(answer, (3,))
    if not x.any() or not Cone([3]).contains(x, tol=1e-9):
        raise Mistake(f"{rounded(x)} is not a nonzero point of K³, so it proves nothing.")
    value = 3 * x[0] ** 2 - 2 * (x[1] + x[2]) ** 2
    if 3 - 2 * ((x[1] + x[2]) / x[0]) ** 2 > 1e-9:
        raise Mistake(
            f"There the form is {significant(value)}, which is positive. "
            "Where on the rim is x₂ + x₃ largest?"
        )
    return f"The form is {rounded(value)} there. One such point refutes positivity."


def build(answer: Any) -> str:
    """Any T with Tx² = (x₁x₂, −x₁²)."""
    T = numbers(answer, (2, 2, 2))
    for x in np.array([[1.0, 0], [0, 1], [1, 1]]):  # three values fix a quadratic form
        if not close(
            found := contract(T, x, free=1), wanted := x[0] * np.array([x[1], -x[0]]), 1e-3
        ):
            raise Mistake(
                f"At x = {rounded(x)} your tensor gives {rounded(found)}, not {rounded(wanted)}. "
                "Slice i gives polynomial i, and two of its entries multiply x₁x₂."
            )
    return "Only the sum of the two entries that multiply x₁x₂ matters, so many tensors work."


def from_symmetric(answer: Any) -> str:
    """Which of four quadratic fields come from a symmetric tensor."""
    fields = {
        "(x₂², x₁x₂)": False,
        "(x₂², 2x₁x₂)": True,
        "(x₁², x₂²)": True,
        "(x₁x₂, x₁x₂)": False,
    }
    advice = "Write down its sub-symmetric tensor. Is t₁₂₂ equal to t₂₁₂, and t₁₁₂ to t₂₁₁?"
    cases = [(right, f"Look again at {field}. {advice}") for field, right in fields.items()]
    expect_verdicts(answer, cases, named=True)
    return "The second and third vectors are gradients of a form, and the other two are not."


def z_eigenvalues(answer: Any) -> str:
    """The Z-eigenvalues of the form x₁⁴ + 2x₂⁴ + 3x₃⁴."""
    supports = [b for size in (1, 2, 3) for b in combinations((1, 2, 3), size)]
    expect_set(
        answer,
        [1 / sum(1 / entry for entry in b) for b in supports],
        impostors={0: "Bx³ vanishes only at x = 0."},
        otherwise="Scale x to length 1. What must each nonzero entry satisfy?",
        missing="An eigenvector may have one nonzero entry, or several.",
    )
    return "There are seven Z-eigenvalues, but only three H-eigenvalues."


def threshold(answer: Any) -> str:
    """The least upper bound of −x₂x₃² / (x₁‖x‖²) on K³."""
    right = 27**-0.5
    expect_value(
        answer,
        right,
        mistakes=[
            (
                -right,
                "That is the least value of the quotient. How large must c be to outweigh it?",
            ),
            (2 * right, "That would be right if Ax³ were 1 all over the base. Is it?"),
        ],
        otherwise="On the base, where is Bx³ most negative in proportion to Ax³?",
        tol=2e-4,
    )
    return "At that c the form just touches zero, at two points of the rim."
