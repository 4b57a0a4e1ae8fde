"""Programme (3.10), against its KKT system (3.11) and the identity (3.12)."""

import numpy as np
import pytest

from soctei_lib import Problem, examples, solve_lifted
from soctei_lib.symbolic import constraint_matrices
from soctei_lib.tensor import contract, outer_power, subsymmetrize

EXAMPLE = examples.example_1()
NEGATED = Problem(EXAMPLE.A, -EXAMPLE.B, EXAMPLE.cone)
SOLVED = [
    (examples.interior_problem(), None, 1),
    (examples.boundary_problem(), [1, 0.5, 0.5], 1),
    (examples.triangle_problem(), [0.8, 0.6, 0.2], 4),
    (NEGATED, None, -0.2269),
]
TRAPPED = [
    (examples.triangle_problem(), [0.5, -0.4, 0.5]),
    (NEGATED, [0.5, -0.45, 0.5, 0.2]),
]


@pytest.mark.parametrize(("problem", "start", "eigenvalue"), SOLVED)
def test_an_eigenpair_has_no_objective_and_no_delta_or_eta(problem, start, eigenvalue):
    result = solve_lifted(problem, start)
    assert result.converged and problem.is_eigenpair(result.x, result.eigenvalue, 1e-6)
    assert result.eigenvalue == pytest.approx(eigenvalue, abs=1e-4)
    assert result.variables["f"] < 1e-12
    np.testing.assert_allclose(result.variables["w"], result.w, atol=1e-5)
    assert max(abs(result.multipliers[name]) for name in ("delta", "eta")) < 1e-5
    assert len(result.history) == result.iterations + 1


@pytest.mark.parametrize(("problem", "start"), TRAPPED)
@pytest.mark.parametrize("seed", range(3))
def test_a_false_minimum_is_refused_and_satisfies_the_kkt_system(problem, start, seed):
    nudge = 1e-3 * np.random.default_rng(seed).normal(size=problem.dim)
    result = solve_lifted(problem, start + nudge)
    assert not result.converged and "f > 0" in result.message

    x, y, w, t, f = (result.variables[name] for name in "xywtf")
    found, m, e = result.multipliers, problem.order, problem.cone.e
    alpha, delta, eta = found["alpha"], found["delta"], found["eta"]
    Cx, D = (np.array(M, dtype=float) for M in constraint_matrices(problem.cone, x))
    Cw = np.array(constraint_matrices(problem.cone, w)[0], dtype=float)
    Ay, Bx = contract(subsymmetrize(problem.A), y, 2), contract(subsymmetrize(problem.B), x, 2)
    d, s = y - t * x, x @ w
    normals = 2 * Cx @ found["beta"] + D @ found["gamma"]
    for left, right in [
        (-2 * t * d + 2 * s * w, (m - 1) * alpha @ Bx + normals + delta * e),
        (2 * d, -(m - 1) * alpha @ Ay + eta * e),
        (2 * s * x, alpha + 2 * Cw @ found["mu"] + D @ found["theta"]),
        (2 * x @ d, eta),
        (2 * (m - 1) * s**2 + 2 * f, delta + t * eta),
    ]:
        np.testing.assert_allclose(left, right, atol=1e-5)
    assert f > 1e-3


@pytest.mark.parametrize("seed", range(4))
def test_a_minimum_at_a_zero_block_is_not_called_stationary(seed):
    nudge = 1e-3 * np.random.default_rng(seed).normal(size=4)
    result = solve_lifted(NEGATED, np.array([0.8, -0.4, 0.2, 0]) + nudge)
    assert not result.converged and not result.multipliers and "zero block" in result.message
    assert result.variables["f"] == pytest.approx(0.0018, abs=1e-5)
    np.testing.assert_allclose(result.variables["w"][:2], 0, atol=1e-6)


def test_averaging_over_the_last_indices_changes_nothing():
    averaged = Problem(subsymmetrize(NEGATED.A), subsymmetrize(NEGATED.B), NEGATED.cone)
    np.testing.assert_allclose(solve_lifted(averaged).x, solve_lifted(NEGATED).x, atol=1e-5)


def test_the_default_tolerance_is_nearly_always_met_on_a_curved_boundary():
    problem = examples.boundary_problem()
    results = [solve_lifted(problem, start) for start in problem.cone.sample(20)]
    assert sum(result.converged for result in results) >= 18
    assert all(result.converged == (result.residual <= 1e-6) for result in results)


@pytest.mark.parametrize(
    ("problem", "options", "words"),
    [
        (EXAMPLE, {"start": [-1, 0, -1, 0]}, "projects to zero"),
        (EXAMPLE, {"max_iterations": 0}, "Raise max_iterations"),
        (EXAMPLE, {"max_iterations": 3}, "Raise max_iterations"),
        (Problem(np.eye(2), 1e200 * np.eye(2), [2]), {}, "overflow"),
        (Problem(np.zeros((2, 2)), np.eye(2), [2]), {"max_iterations": 20}, "eigenpair"),
    ],
)
def test_a_failure_says_why(problem, options, words):
    result = solve_lifted(problem, **options)
    assert not result.converged and words in result.message
    assert result.iterations <= options.get("max_iterations", 0)


def test_bad_input_is_named():
    cubic = outer_power([1, 0], 3)
    with pytest.raises(ValueError, match="needs an even"):
        solve_lifted(Problem(cubic, cubic, [2]))
    with pytest.raises(ValueError, match="length 4"):
        solve_lifted(EXAMPLE, [1, 0])
    with pytest.raises(TypeError, match="Expected a Problem"):
        solve_lifted(cubic)
