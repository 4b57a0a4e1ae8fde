"""Checkers for chapter 11."""

from typing import Any

import numpy as np

from ... import examples
from ..._checks import Array
from ..._display import rounded
from ...problem import Problem
from ...solvers.one_pair.solve import newton_alone
from ...solvers.paper.spa import spa
from ...tensor import contract, subsymmetrize
from ..answers import numbers
from ..exercise import Mistake
from ..expect import (
    MORE_DECIMALS,
    close,
    expect_choice,
    expect_function,
    expect_value,
    expect_verdicts,
)

__all__ = [
    "backward_error",
    "condition",
    "first_below",
    "misprint",
    "missing_entry",
    "outside_the_range",
    "reading",
    "same_counts",
    "start",
    "steps_for_a_digit",
]


def reading(answer: Any) -> str:
    """The reading of HLH Tables 1 and 2 that gives HLH Table 5."""
    expect_choice(
        answer,
        "pairs",
        {
            "as listed": "That leaves out the mirror images, and the printed x has Ax⁴ far from 1.",
            "averaged": "That is what “symmetric” suggests, but the printed pair does not fit it.",
        },
    )
    return "Only that reading makes the printed pair an eigenpair. Now for the start."


def start(answer: Any) -> str:
    """The start that gives HLH Table 5."""
    expect_choice(
        answer,
        "single cone",
        {
            "product cone": "That is what the text describes. It reaches the right limit, but "
            "compare the counts: 113 against 145.",
            "heads only": "With the right reading, look at the counts again: they differ.",
        },
    )
    return "All four counts agree, to the last step."


def misprint(answer: Any) -> str:
    """HLH Example 4.1's eigenvector for λ = 0.2269, with Ax⁴ = 1."""
    problem, x = examples.example_1(), numbers(answer, (4,))
    size = np.linalg.norm(problem.w(x, 0.2269))
    if size > 1e-4:
        raise Mistake(
            f"There ‖w‖ = {rounded(size)}, which is more than rounding to four decimals can "
            "explain. Keep all four decimals of each entry."
        )
    if not close(contract(problem.A, x), 1, 1e-3) or not problem.cone.contains(x):
        raise Mistake("Keep three entries as they are, and swap two digits of the other.")
    return "The residual found a slip in the third decimal, with no solver."


def same_counts(answer: Any) -> str:
    """Which of four changes to HLH Example 4.1 leave SPA's errors as they were."""
    problem = examples.example_1()
    A, B, u = problem.A, problem.B, np.ones(4)

    def errors(A: Array, B: Array, u: Array) -> Array:
        return spa(Problem(A, B, problem.cone), u, stop="paper", max_iterations=5).history.error

    changes = {
        "1: what does SPA do first with its start?": (A, B, 2 * u),
        "2: x is scaled to Ax⁴ = 1. What becomes of x, and of y?": (2 * A, 2 * B, u),
        "3: what becomes of λ(x), and then of y?": (A, B + 3 * A, u),
        "4: what becomes of the vector Ax³?": (subsymmetrize(A), subsymmetrize(B), u),
    }
    cases = [
        (close(errors(*data), errors(A, B, u), 1e-9), f"Look again at change {question}")
        for question, data in changes.items()
    ]
    expect_verdicts(answer, cases, named=True)
    return "So the counts fix the vectors Ax³ and y, but not the tensors behind them."


def outside_the_range(answer: Any) -> str:
    """The chance that a 61st draw is the least or the greatest."""
    chance, draws = float(numbers(answer, ())), 60
    if abs(chance - 2 / (draws + 1)) > 3e-4:
        slips = {
            1 / (draws + 1): "A count can miss the range at either end.",
            2 / draws: "Nearly. Their run is one of the draws too.",
        }
        named = (text for wrong, text in slips.items() if abs(chance - wrong) <= 4e-4)
        otherwise = "In how many of the possible places, in order of size, is their count outside?"
        raise Mistake(next(named, f"{otherwise} Give a fraction, or three decimals."))
    return "That holds whatever the distribution of the counts is."


def missing_entry(answer: Any) -> str:
    """The a₅₅₅₅ that would give the printed vector Ax⁴ = 1."""
    x = np.array(examples.printed_results(5, 2)[-1].eigenvector)
    gap = 1 - contract(examples.example_2().A, x)
    expect_value(
        answer,
        gap / x[4] ** 4,
        tol=0.02,
        mistakes=[
            (gap / x[5] ** 4, "Python counts from 0, so x₅ is x[4]."),
            (gap / x[4] ** 3, "In the number Ax⁴ the entry multiplies four copies of x₅."),
            (gap, "That is the shortfall. The entry contributes a₅₅₅₅·x₅⁴ towards it."),
        ],
        otherwise="Solve Ax⁴ + a₅₅₅₅·x₅⁴ = 1 for a₅₅₅₅.",
    )
    return "Every entry in HLH Table 3 is 2 or 3, and this is neither. The solution has more."


def first_below(answer: Any) -> str:
    """The first position at which the errors are at most tol."""

    def first(errors: Array, tol: float) -> int:
        return int(np.argmax(errors <= tol))

    expect_function(
        answer,
        first,
        [
            {"errors": np.array([0.9, 0.4, 0.05, 0.3, 0.2, 0.01]), "tol": 0.1},
            {"errors": np.array([0.5, 0.25, 0.125, 0.0625]), "tol": 0.25},
            {"errors": np.array([3.0, 0.11, 0.001, 0.09, 0.0001]), "tol": 0.1},
            {"errors": np.array([0.002, 0.5, 0.01]), "tol": 0.01},
            {"errors": np.array([0.2, 0.3, 0.4, 0.06, 0.3, 0.2, 0.1, 0.04]), "tol": 0.05},
        ],
        mistakes=[
            (lambda e, tol: first(e, tol) + 1, "Count from iterate 0."),
            (lambda e, tol: np.argmax(e < tol), "The test fires on equality too."),
            (
                lambda e, tol: np.abs(e - tol).argmin(),
                "The error nearest tol need not be below it.",
            ),
            (lambda e, tol: (e > tol).sum(), "Errors can rise again, so counting them fails."),
            (lambda e, tol: e.argmin(), "That finds the smallest error, not the first small one."),
        ],
        otherwise="Return the first position k with errors[k] ≤ tol.",
    )
    return "One long run now answers for every tolerance."


def steps_for_a_digit(answer: Any) -> str:
    """An estimate of HLH Example 4.1's count at tolerance 1e-5."""
    last = examples.printed_results(5, 1)[-1]
    ratio = float(numbers(answer, ())) / (last.iterations * last.tol / 1e-5)
    if ratio < 0.85:
        raise Mistake("Too few. From 1e-4 to 5e-5 the count nearly doubled. Extend that rule.")
    if ratio > 1.35:
        raise Mistake("Too many. How does the printed count grow when the tolerance is halved?")
    return "The solution has a line that runs it, if you want the exact count."


def backward_error(answer: Any) -> str:
    """The least entrywise change of B that makes HLH Example 4.2's last printed pair exact."""
    row = examples.printed_results(5, 2)[-1]
    x = np.array(row.eigenvector)
    w, reach = examples.example_2().w(x, row.eigenvalue), np.abs(x).sum() ** 3
    given = float(numbers(answer, ()))

    def near(value: Any) -> bool:
        return close(given / value, 1, 5e-3)

    if near(np.linalg.norm(w) / np.linalg.norm(x) ** 3):
        raise Mistake("That is the least root of the sum of squares. We ask for the largest entry.")
    if near(np.linalg.norm(w) / reach):
        raise Mistake("Each entry of w uses different entries of B, so the worst one decides.")
    least = np.abs(w).max() / reach
    if not near(least):
        if given in (round(least, 2), round(least, 3)):
            raise Mistake(MORE_DECIMALS)
        raise Mistake("Bound one entry of Ex³ by the largest entry of E, and make the bound tight.")
    return "Now compare it with what rounding to one decimal can do."


def condition(answer: Any) -> str:
    """The most that HLH Example 4.1's eigenvalue 0.1613 moves, per unit change in B."""
    problem = examples.example_1()
    pair = newton_alone(problem, examples.printed_results(5, 1)[-1].eigenvector)
    x, pencil = pair.x, pair.eigenvalue * problem.A - problem.B

    def bound(left: Array) -> float:
        along = left @ contract(problem.A, x, free=1)
        return float(np.abs(left).sum() * np.abs(x).sum() ** 3 / abs(along))

    def left_null(tensor: Array) -> Array:
        return np.asarray(np.linalg.svd(contract(tensor, x, free=2))[0][:, -1])

    expect_value(
        answer,
        bound(left_null(subsymmetrize(pencil))),
        mistakes=[
            (bound(x), "That is the formula for symmetric tensors, and these are not."),
            (bound(left_null(pencil)), "Average over the last three indices to differentiate."),
        ],
        otherwise="Multiply the differentiated equation by a left null vector, then pick signs.",
    )
    return "So this eigenvalue is about as accurate as the entries of B are."
