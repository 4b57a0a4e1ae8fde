"""Checkers for chapter 18."""

from typing import Any

import numpy as np
from numpy.linalg import norm

from ..._checks import Array
from ..expect import expect_function, expect_value, expect_verdicts

__all__ = [
    "blockwise",
    "conclusions",
    "defect",
    "derivatives",
    "near_the_fold",
    "orthant_condition",
]


def defect(answer: Any) -> str:
    """Exercise 1: the part of w that is wrong, on the orthant."""
    expect_value(
        answer,
        [3, 0, -2, -1],
        mistakes=[
            ([3, 4, -2, -1], "Where x is zero, a positive entry of w is allowed."),
            ([0, 0, -2, -1], "Where x is positive, a partner must be zero."),
            ([3, 0, 0, -1], "A partner lies in the cone, even where x is zero."),
            ([0, 4, 0, 0], "That is the nearest partner. Subtract it from w."),
            ([-3, 0, 2, 1], "Subtract the partner from w, not w from the partner."),
        ],
        otherwise="Find the nearest v ≥ 0 that is zero wherever x is positive. Then form w − v.",
    )
    return "The defect depends only on which entries of x are zero, and not on their sizes."


def _defect(A: Array, B: Array, x: Array, lam: float) -> Array:
    w = (lam * A - B) @ x
    return np.where(x > 0, w, np.minimum(w, 0))


def _terms(A: Array, B: Array, x: Array, lam: float) -> Array:
    return np.asarray((abs(lam) * abs(A) + abs(B)) @ x)


def _all_of_w(A: Array, B: Array, x: Array, lam: float) -> float:
    return float(np.max(abs((lam * A - B) @ x) / _terms(A, B, x, lam)))


def _support_only(A: Array, B: Array, x: Array, lam: float) -> float:
    return float(np.max(abs(_defect(A, B, x, lam)) / _terms(A, B, x, lam) * (x > 0)))


def _one_divisor(A: Array, B: Array, x: Array, lam: float) -> float:
    return float(abs(_defect(A, B, x, lam)).max() / _terms(A, B, x, lam).max())


def blockwise(answer: Any) -> str:
    """Exercise 2: the blockwise backward error on the orthant."""
    A, B = (
        np.array([[2.0, -1, 0], [0, 1, 1], [1, 0, 3]]),
        np.array([[1.0, 2, 5], [3, -4, 1], [-2, -7, 1]]),
    )
    cases = [([1, 2, 1], 2), ([2, 1, 0], 1), ([0, 1, 0], -3), ([1, 1, 2], -1), ([1, 0, 0], 0.5)]
    expect_function(
        answer,
        lambda *pair: max(abs(_defect(*pair)) / _terms(*pair)),
        [{"A": A, "B": B, "x": np.array(x, dtype=float), "lam": lam} for x, lam in cases],
        mistakes=[
            (_all_of_w, "Where x is zero, a positive entry of w is no error."),
            (_support_only, "Where x is zero, a negative entry of w is an error."),
            (_one_divisor, "Divide each entry of the defect by its own τ, then take the maximum."),
        ],
        otherwise="Compare each |rᵢ| with entry i of (|λ||A| + |B|)x, and take the largest ratio.",
    )
    return "No large entry in another row can hide an error from this function."


def derivatives(answer: Any) -> str:
    """Exercise 3: the derivative of an eigenvalue with respect to each entry of B."""
    x, y = np.array([2, 1]), np.array([1, 2])
    expect_value(
        answer,
        np.outer(y, x) / 4,
        mistakes=[
            (np.outer(x, y) / 4, "That is the transpose. The row index belongs to y."),
            (np.outer(x, x) / 5, "B is not symmetric, so x is not a left vector."),
            (np.outer(y, x), "Divide by ⟨y, x⟩."),
            (np.outer(y, x) / 5, "Divide by ⟨y, x⟩, not by the product of the lengths."),
        ],
        otherwise="Find the left eigenvector y. In (18.3), let ΔB have a single entry 1.",
    )
    return "The Frobenius norm of this matrix is the condition number κ."


def near_the_fold(answer: Any) -> str:
    """Exercise 4: where the slope of 1 + √t is 3."""
    expect_value(
        answer,
        1 / 36,
        mistakes=[
            (1 / 9, "There κ is about 3, but κ allows every entry of B to change."),
            (1 / 6, "That is the square root of t."),
        ],
        otherwise="Differentiate the largest eigenvalue with respect to t.",
        tol=1e-4,
    )
    return "Each further factor of 10 in the slope needs a t that is 100 times smaller."


def conclusions(answer: Any) -> str:
    """Exercise 5: what an answer that is not doubtful supports."""
    expect_verdicts(
        answer,
        [
            (True, "Compare 1e-9 with the estimate, and notice the words 'very probably'."),
            (False, "How many eigenvalues does solve examine?"),
            (False, "Does the solver know how accurate the measurements were?"),
            (True, "See Theorem 18.12, on a change of units."),
        ],
    )
    return "The verdict concerns one eigenvalue of the stored data."


def _condition(A: Array, B: Array, x: Array, lam: float) -> float:
    support = np.ix_(x > 0, x > 0)
    y = np.linalg.svd((lam * A - B)[support]).U[:, -1]
    return float(norm(x) / abs(y @ A[support] @ x[x > 0]))


def orthant_condition(answer: Any) -> str:
    """Problem 6: the condition number of an eigenpair of matrices on the orthant."""
    rng, inputs = np.random.default_rng(18), []
    for entries, lam in [([1, 2], 3), ([1, 0, 2], -1), ([1, 3, 0, 1], 2), ([1, 0, 0], 0)]:
        x = np.array(entries, dtype=float)
        A = np.diag(rng.integers(2, 6, len(x))) + np.eye(len(x), k=1)
        B = rng.integers(-9, 10, A.shape) / 1
        B[:, 0] += (lam * A - B) @ x - (x == 0)  # now w is 1 outside the support, and 0 on it
        inputs.append({"A": A, "B": B, "x": x, "lam": lam})
    expect_function(
        answer,
        _condition,
        inputs,
        mistakes=[
            (lambda A, B, x, lam: x @ x / (x @ A @ x), "Without symmetry, x is not a left vector."),
            (
                lambda A, B, x, lam: norm(x) / abs(np.linalg.svd(lam * A - B).U[:, -1] @ A @ x),
                "Find y from the rows and columns of the support alone.",
            ),
        ],
        otherwise="Find a left null vector y of λA − B on the support, and use (18.4).",
        tol=1e-6,
    )
    return "The entries outside the support decide whether the pair exists, but not where λ is."
