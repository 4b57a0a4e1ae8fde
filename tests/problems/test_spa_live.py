"""The claims of chapter 10's problems, on runs of SPA."""

import numpy as np
import pytest
from numpy.linalg import norm

from soctei_lib import Problem, examples, spa
from soctei_lib.classroom import check
from soctei_lib.classroom.figures.spa_live import player
from soctei_lib.tensor import identity_tensor, symmetrize


def iterates(problem, start, alpha, steps):
    return spa(problem, start, alpha, tol=0, stop="paper", max_iterations=steps).history.x


def test_the_measured_rate_on_the_rim_is_the_checkers():
    def measured(alpha):
        goal = np.arctan2(0.8, 0.6)
        start = [1, np.cos(goal + 1e-4), np.sin(goal + 1e-4)]
        x = iterates(examples.boundary_problem(), start, alpha, 1)[-1]
        assert x[0] == pytest.approx(np.hypot(x[1], x[2]))
        return (np.arctan2(x[2], x[1]) - goal) / 1e-4

    assert check("spa_live.rim_rate", measured)


def angles(g, alpha, angle, steps):
    problem = Problem(np.eye(2), np.diag([g, 0]), [2])
    x = iterates(problem, [np.cos(angle), np.sin(angle)], alpha, steps)
    return np.arctan2(x[:, 1], x[:, 0])


@pytest.mark.parametrize("g", [1, 2.5])
def test_every_step_gains_below_the_fatal_alpha_and_a_cycle_appears_at_it(g):
    fatal = 8 / g**2
    for angle in np.linspace(0.01, np.pi / 4, 25):
        assert abs(angles(g, 0.99 * fatal, angle, 1)[-1]) < angle
    for factor in (1, 1.5, 10):
        angle = np.arcsin(1 / factor) / 4
        assert angles(g, factor * fatal, angle, 2) == pytest.approx([angle, -angle, angle])
        assert (np.diff(np.abs(angles(g, factor * fatal, 0.9 * angle, 5))) < 0).all()


@pytest.mark.parametrize("problem", [examples.interior_problem(), examples.example_1()])
def test_a_shift_changes_nothing_and_a_change_of_units_changes_alpha(problem):
    A, B, m, start = problem.A, problem.B, problem.order, problem.cone.e + 0.2
    before = iterates(problem, start, 2, 5)
    assert iterates(Problem(A, B + 3 * A, problem.cone), start, 2, 5) == pytest.approx(before)
    a, b = 7, 0.3
    alpha = 2 * a ** ((2 * m - 3) / m) / b**2
    after = iterates(Problem(a * A, b * B, problem.cone), start, alpha, 5)
    assert after * a ** (1 / m) == pytest.approx(before)


@pytest.mark.parametrize(("alpha", "t"), [(1, 1), (0.1, 1), (3, 0.05)])
def test_without_positivity_spa_leaves_the_only_eigenvector_and_breaks_down(alpha, t):
    problem = Problem(np.diag([1.0, 0]), np.eye(2), [1, 1])
    assert problem.is_eigenpair([1, 0], 1)
    result = spa(problem, [1, t], alpha, tol=0, stop="paper")
    assert "Ax^m = 0" in result.message
    assert (result.iterations == 0) == (alpha == 1)
    assert (np.diff(result.history.x[:, 1]) >= alpha * t**2).all()


def test_the_natural_residual_and_the_move_are_bounded_by_the_papers_error():
    problem, equalities = examples.boundary_problem(), set()
    cone = problem.cone
    for tail in np.random.default_rng(0).uniform(-0.7, 0.7, (100, 2)):
        x = np.array([1, *tail]) / norm([1, *tail])
        y = -problem.F(x)
        residual = norm(x - cone.project(x + y))
        assert residual <= norm(y) + 1e-14
        assert (residual > norm(y) - 1e-14) == cone.contains(x + y)
        assert norm(cone.project(x + 5 * norm(y) * y) - x) <= 5 * norm(y) ** 2 + 1e-14
        equalities.add(bool(cone.contains(x + y)))
    assert equalities == {True, False}


@pytest.mark.parametrize(("t", "limit", "eigenvalue"), [(0.4, 0, 1), (0.6, 1, 1.25)])
def test_spa_rises_to_the_local_maximum_on_its_side_of_the_minimum(t, limit, eigenvalue):
    B = np.zeros((2,) * 4)
    B[0, 0, 0, 0], B[1, 1, 1, 1] = 1, 4
    result = spa(Problem(identity_tensor(4, 2), B, [2]), [1, t], alpha=0.5, tol=1e-3)
    assert result.converged
    assert (np.diff(result.history.eigenvalue) > 0).all()
    assert (result.x[1], result.eigenvalue) == pytest.approx((limit, eigenvalue), abs=5e-3)


@pytest.mark.parametrize("seed", range(5))
def test_safe_steps_for_a_symmetric_matrix_never_lower_the_eigenvalue(seed):
    rng = np.random.default_rng(seed)
    B = symmetrize(rng.standard_normal((5, 5)))
    alpha = 3.99 / np.ptp(np.linalg.eigvalsh(B)) ** 2
    run = spa(Problem(np.eye(5), B, [3, 2]), rng.random(5), alpha, max_iterations=50)
    assert (np.diff(run.history.eigenvalue) > 0).all()


def test_the_player_still_knows_the_example_by_its_released_name():
    explorer = player()
    old, new = "Example 4.1, on K² × K²", "HLH Example 4.1, on K² × K²"
    assert explorer.words(name=old) == explorer.words(name=new)
