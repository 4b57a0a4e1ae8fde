"""The solvers are called in one way, and answer the same mistake in one way."""

import numpy as np
import pytest

import soctei_lib
from soctei_lib import (
    examples,
    largest_eigenvalue,
    maximize_rayleigh,
    solve,
    solve_lifted,
    spa,
    spectrum,
)
from soctei_lib.solvers.one_pair.solve import homotopy_alone, newton_alone

PROBLEM = examples.boundary_problem()
SEEDED = {
    "solve": lambda seed: solve(PROBLEM, seed).x,
    "homotopy_alone": lambda seed: homotopy_alone(PROBLEM, seed).x,
    "spectrum": lambda seed: spectrum(PROBLEM, seed, max_starts=50).eigenvalues,
    "largest_eigenvalue": lambda seed: largest_eigenvalue(PROBLEM, seed).x,
    "describe": lambda seed: [PROBLEM.describe(seed).sign],
    "sample": lambda seed: PROBLEM.cone.sample(2, seed),
}


@pytest.mark.parametrize("call", SEEDED.values(), ids=SEEDED)
def test_a_seed_is_an_integer_a_generator_or_none(call):
    assert np.array_equal(call(np.random.default_rng(3)), call(3))
    assert np.isfinite(fresh := call(None)).all() and len(fresh)
    for bad in (-1, 0.5, "3"):
        with pytest.raises((TypeError, ValueError)):
            call(bad)


def test_a_start_in_the_place_of_the_seed_is_named():
    with pytest.raises(TypeError, match="start="):
        solve(PROBLEM, [1, 0, 0])


@pytest.mark.parametrize("solver", [solve, newton_alone, spa, maximize_rayleigh, solve_lifted])
@pytest.mark.parametrize("start", [[0, 0, 0], [-2, 1, 0]])
def test_a_start_that_projects_to_zero_fails_before_the_first_step(solver, start):
    result = solver(PROBLEM, start=start)
    assert (result.converged, result.status, len(result.history)) == (False, "zero_start", 0)
    assert result.message.startswith("The start projects to zero.")


def test_spa_says_why_its_pair_fails_the_usual_test_and_the_remedy_works():
    problem = examples.example_1()
    result = spa(problem)
    assert result.converged and not problem.is_eigenpair(result.x, result.eigenvalue)
    assert "at most 0.0001" in repr(result)
    assert "is_eigenpair, whose default tol is 1e-10" in repr(result)
    assert "solve(problem, start=result.x)" in repr(result)
    refined = solve(problem, start=result.x)
    assert problem.is_eigenpair(refined.x, refined.eigenvalue)
    assert refined.x == pytest.approx(result.x, abs=0.05)
    assert spa(PROBLEM, tol=1e-10).message == "The natural residual is at most 1e-10."


def test_the_top_level_has_the_class_of_a_description_and_the_identity_tensor():
    assert type(PROBLEM.describe()) is soctei_lib.Description
    assert np.array_equal(soctei_lib.identity_tensor(2, 3), np.eye(3))
