"""Checkers for chapter 10."""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from ... import examples
from ..._checks import Array
from ..._display import rounded
from ...cone import Cone
from ...problem import Problem
from ...solvers.paper.spa import spa
from ...tensor import contract, identity_tensor
from ..answers import numbers
from ..exercise import Mistake
from ..expect import call, close, describe_input, expect_function, expect_value, expect_verdicts

__all__ = ["doubled", "fatal_alpha", "repair", "rim_rate", "scale", "stands_still", "step"]


def step(answer: Any) -> str:
    """One step by hand, from u = (3, 0) with α = 3."""
    x, y, project = np.array([1.0, 0]), np.array([0.0, -1]), Cone([2]).project
    expect_value(
        answer,
        project(x + 3 * y),
        mistakes=[
            (x + 3 * y, "That is z, which is outside the cone. Project it."),
            (project(x - 3 * y), "You stepped along w. SPA steps along y = Bx − λx, which is −w."),
            (project(3 * x + 27 * y), "Scale u to x before you compute y."),
            (np.array([1, -1]) / 2**0.5, "That is the next x. Stop one line earlier, at u."),
        ],
        otherwise="Check on the way that x = (1, 0), λ = 2 and ‖y‖ = 1.",
    )
    return "The step left the cone, and the projection put it on the left edge."


def stands_still(answer: Any) -> str:
    """Which of four steps from x = (5, 3, 4) the projection undoes."""
    x, steps = np.array([5.0, 3, 4]), [(5, -3, -4), (0, 4, -3), (-10, 6, 8), (-5, 7, 1)]
    advice = "Look again at y = {}. Is w = −y in the cone?"
    cases = [(close(Cone([3]).project(x + y), x, 1e-9), advice.format(rounded(y))) for y in steps]
    expect_verdicts(answer, cases, named=True)
    return "Three of the steps leave the cone, but only one leaves it at a right angle."


def scale(answer: Any) -> str:
    """The scaling to Ax^m = 1, for any order."""

    def scaled(power: Callable[[int], float]) -> Callable[[Array, Array], Array]:
        return lambda A, u: np.asarray(u / contract(A, u) ** power(A.ndim))

    expect_function(
        answer,
        scaled(lambda m: 1 / m),
        [
            {"A": np.diag([3.0, 4.0]), "u": np.array([2.0, 1.0])},
            {"A": 2 * identity_tensor(4, 3), "u": np.array([3.0, 1.0, 2.0])},
            {"A": np.arange(1.0, 9).reshape(2, 2, 2), "u": np.array([2.0, 0.5])},
        ],
        mistakes=[
            (scaled(lambda m: 1), "Dividing u by c divides Au^m by c^m, so take the m-th root."),
            (scaled(lambda m: 1 / 2), "A square root suits matrices only. The order is A.ndim."),
            (scaled(lambda m: 1 / 4), "A fourth root suits order 4 only. The order is A.ndim."),
            (lambda A, u: u / np.linalg.norm(u), "That makes ‖x‖ = 1. SPA wants Ax^m = 1."),
        ],
        otherwise="Divide u by the number that makes contract(A, x) equal to 1.",
    )
    return "That is the “scaling” in the algorithm's name."


def doubled(answer: Any) -> str:
    """The α for B that matches α = 5 for 2B."""
    expect_value(
        answer,
        5 * 2**2,
        mistakes=[
            (10, "y doubles, but the step α‖y‖y has y in it twice."),
            (5, "The eigenvectors are the same, but y is not, and the step depends on y."),
            (1.25, "That α would undo the doubling. Which α has the same effect as the doubling?"),
            (2.5, "Doubling B makes the steps longer, and the step α‖y‖y has y in it twice."),
        ],
        otherwise="Follow the factor 2 through λ, then y, then the step α‖y‖y.",
    )
    return "A mere change of units has taken α from 5 to 20, and SPA may then fail."


def _run_and_stops(problem: Problem, u: Array, alpha: float, tol: float) -> tuple[Array, list[int]]:
    """SPA's iterates, and where the test first holds for the raw and for the scaled residual."""
    x = spa(problem, u, alpha=alpha, tol=tol / 4, max_iterations=3000).history.x
    raw = np.linalg.norm(x - problem.cone.project(x - problem.F(x)), axis=1)
    passed = [np.flatnonzero(errors <= tol) for errors in (raw, problem.residual(x))]
    return x, [int(steps[0]) for steps in passed if len(steps)]


def _solve_with(function: Any, problem: Problem, start: Array, alpha: float, tol: float) -> None:
    arguments: dict[str, Any] = {"problem": problem, "u": start, "alpha": alpha, "tol": tol}
    if not callable(function) or len(inspect.signature(function).parameters) < 4:
        arguments, alpha, tol = {"problem": problem, "u": start}, 5, 1e-4
    given = describe_input(arguments)
    found = call(function, arguments)
    if found is None:
        raise Mistake(
            f"For {given} your function returned None. Either it has no `return`, or its test "
            "never fired. Remember that w is −y, and that ‖y‖ need not tend to 0."
        )
    if isinstance(found, tuple) and len(found) > 1 and any(np.ndim(part) for part in found):
        raise Mistake("Return x alone, without the count or the eigenvalue.")
    x = numbers(found, (problem.dim,), f"For {given} your result")
    if not x.any() or problem.residual(x) > 20 * tol:
        raise Mistake(
            f"For {given} your function returned a vector that is no eigenvector, even roughly. "
            "Check the sign of w in your test, and return x."
        )
    if not close(contract(problem.A, x), 1, 1e-6):
        raise Mistake(f"For {given} your result is not SPA's x, which is scaled to Ax^m = 1.")
    run, stops = _run_and_stops(problem, start, alpha, tol)
    if not any(close(x, run[k], 1e-7) for stop in stops for k in range(stop, len(run))[:2]):
        raise Mistake(
            f"For {given} your result is near an eigenvector, but it is not the iterate at which "
            "the natural residual first falls to tol. Does your stop test fire, and do you use "
            "both alpha and tol?"
        )


def repair(answer: Any) -> str:
    """SPA that stops at the first iterate, or the next, whose natural residual is within tol."""
    on_the_rim, start = examples.boundary_problem(), np.array([1.0, -0.5, 0.6])
    _solve_with(answer, on_the_rim, start, alpha=5, tol=1e-4)
    _solve_with(answer, on_the_rim, start, alpha=1, tol=1e-3)
    _solve_with(answer, examples.example_1(), np.ones(4), alpha=5, tol=1e-3)
    return "Your SPA now stops both where w = 0 and where it is not."


def rim_rate(answer: Any) -> str:
    """SPA's rate of convergence on the boundary problem, as a function of α."""
    expect_function(
        answer,
        lambda alpha: 4 / (4 + alpha),
        [{"alpha": alpha} for alpha in (5.0, 1.0, 0.3, 40.0)],
        mistakes=[
            (lambda alpha: 2 / (2 + alpha), "The factor in front of y is α‖y‖, and ‖y‖ is not 1."),
            (lambda alpha: 1 - alpha / 4, "That holds for small α only. The tail also grows."),
            (lambda alpha: 1 / (1 + alpha / 8**0.5), "SPA takes ‖y‖ at ‖x‖ = 1, not on the base."),
        ],
        otherwise="Compare with the ratio of successive angles in a run of spa.",
        tol=1e-3,
    )
    return "The error shrinks by a fixed factor, because the step size does not tend to 0."


def fatal_alpha(answer: Any) -> str:
    """The least α at which SPA can cycle, for A = I and B = diag(g, 0) on K²."""
    expect_function(
        answer,
        lambda g: 8 / g**2,
        [{"g": g} for g in (1.0, 2.0, 0.5, 3.0)],
        mistakes=[
            (lambda g: 8 / g, "The step α‖y‖y has y, and so g, in it twice."),
            (lambda g: 2 / g, "That is the limit for the step αy. SPA's is α‖y‖y."),
        ],
        otherwise="For each θ find the α that carries it to −θ, and take the least of them.",
        tol=1e-3,
    )
    return "The first cycle appears halfway between the eigenvector and the edge."
