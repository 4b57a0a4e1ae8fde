from itertools import count

import numpy as np
import pytest

from soctei_lib import Problem, examples, solve, spectrum
from soctei_lib.solvers.one_pair.homotopy import Homotopy
from soctei_lib.solvers.one_pair.search import Search
from soctei_lib.solvers.one_pair.solve import homotopy_alone, newton_alone
from tools.bench import reference
from tools.bench.common import gaussian

from .problems import KINDS, diagonal, random_problem


def assert_solved(problem, result):
    assert result.converged, result.message
    data = problem.A, problem.B, problem.cone.sizes
    assert reference.residual(*data, result.x, result.eigenvalue) <= 1e-10
    assert result.residual <= 1e-10
    assert problem.cone.e @ result.x == pytest.approx(1)


@pytest.mark.parametrize("kind", KINDS)
def test_solves_every_kind_of_positive_problem(kind):
    for seed in range(20):
        problem = random_problem(kind, seed)
        assert_solved(problem, solve(problem))


@pytest.mark.parametrize(("order", "sizes"), [(2, [5] * 30), (2, [1] * 80), (4, [5] * 4)])
@pytest.mark.parametrize("seed", [0, 1])
def test_paths_stay_short_on_larger_problems(order, sizes, seed):
    problem = Problem(*gaussian(order, sum(sizes), seed), sizes)
    result = solve(problem)
    assert_solved(problem, result)
    assert "homotopy" in result.message and result.iterations < 80


@pytest.mark.parametrize("seed", range(3))
def test_a_large_ill_conditioned_problem_on_the_orthant(seed):
    A = np.diag(np.random.default_rng(seed).permutation(np.logspace(0, -8, 60)))
    problem = Problem(A, gaussian(2, 60, seed)[1], [1] * 60)
    assert_solved(problem, solve(problem))


@pytest.mark.parametrize("seed", range(10))
def test_example_2_gives_a_true_pair_not_the_one_at_infinity(seed):
    result = solve(examples.example_2(), seed)
    assert_solved(examples.example_2(), result)
    assert abs(result.eigenvalue) < 1


def test_the_seed_fixes_the_answer():
    problem = examples.example_1()
    assert np.array_equal(solve(problem, 3).x, solve(problem, 3).x)
    assert len({round(solve(problem, seed).eigenvalue, 6) for seed in range(20)}) > 1


def test_the_history_ends_at_the_answer():
    problem = examples.example_1()
    result = solve(problem)
    history = result.history
    assert len(history) == result.iterations + 1
    assert np.array_equal(history.x[-1], result.x)
    assert history.error == pytest.approx(problem.residual(history.x, history.eigenvalue))
    assert result.w == pytest.approx(problem.w(result.x, result.eigenvalue))


def test_a_zero_eigenvalue_is_exactly_zero():
    problem = Problem(np.eye(2), [[0, 0], [1, -3]], [2])
    assert_solved(problem, result := solve(problem))
    assert result.eigenvalue == 0


@pytest.mark.parametrize(
    ("A", "B"),
    [
        (np.zeros((2, 2)), np.eye(2)),
        (np.diag([1.0, -1.0]), np.ones((2, 2)) + np.diag([1.0, 0.0])),
        (np.diag([1.0, 0.0]), [[0, 1], [1, 0]]),  # the residual tends to 0 as λ grows
    ],
)
def test_names_the_cause_when_there_is_no_eigenpair(A, B):
    result = solve(Problem(A, B, [1, 1]))
    assert not result.converged
    assert "Neither A nor −A is strictly K-positive" in result.message


def test_a_semidefinite_A_yields_no_pair_at_infinity():
    rng = np.random.default_rng(0)
    cases = [(2, [1, 1, 1], True), (2, [2, 1], False), (4, [2, 1], True), (4, [1, 1, 1], True)]
    for order, sizes, has_finite_pair in cases:
        problem = Problem(diagonal([1, 1, 0], order), rng.integers(-1, 2, (3,) * order), sizes)
        result = solve(problem)
        if has_finite_pair:
            assert_solved(problem, result)
            assert abs(result.eigenvalue) < 1e3
        else:
            assert result.status == "not_positive"


def test_a_tiny_block_of_A_is_not_taken_for_zero():
    result = solve(Problem(np.diag([1, 1e-20]), [[0, 1], [1, 1]], [1, 1]))
    assert not result.doubtful and result.eigenvalue == pytest.approx(1e20)
    assert result.x == pytest.approx([1e-20, 1], rel=1e-6, abs=0)


def test_says_when_round_off_is_the_limit():
    v = np.array([1, 0.3, 0.2]) / 1.13**0.5
    result = solve(
        Problem(np.eye(3) - (1 - 1e-11) * np.outer(v, v), np.ones((3, 3)) + np.eye(3), [3])
    )
    assert not result.converged and "ill-conditioned" in result.message
    assert result.residual < 1e-4 and result.x == pytest.approx([1, 0.3, 0.2])


def test_says_when_the_eigenvalue_overflows():
    result = solve(Problem([[1e-200]], [[1e200]], [1]))
    assert not result.converged and "too large" in result.message


def test_names_no_cause_when_it_has_checked_none(monkeypatch):
    monkeypatch.setattr(Search, "finish", lambda self, point: [])
    follow = Homotopy.follow
    monkeypatch.setattr(Homotopy, "follow", lambda self, steps: follow(self, 2))
    monkeypatch.setattr(Search, "newton_from", lambda *arguments: [])
    result = solve(examples.example_1())
    assert not result.converged and "no cause was found" in result.message
    assert "12 paths" in result.message and "Ax^m" not in result.message


@pytest.mark.parametrize(
    "problem",
    [
        examples.example_1(),
        examples.example_2(),
        Problem(np.eye(4), np.eye(4) - 1, [1] * 4),
        Problem(*gaussian(4, 5, 1), [3, 2]),
        Problem(*gaussian(2, 6, 3), [2, 2, 2]),
    ],
)
def test_started_near_any_eigenvector_it_returns_that_one(problem):
    rng = np.random.default_rng(0)
    for pair in spectrum(problem, max_starts=1000):
        for size in (0, 1e-6, 3e-3):
            result = solve(problem, start=7 * (pair.x + size * rng.standard_normal(problem.dim)))
            assert_solved(problem, result)
            assert result.x == pytest.approx(pair.x, abs=1e-7) and "near" not in result.message


def test_a_branch_is_followed_to_its_end_and_the_jump_is_reported():
    x = [1, 1]
    for b in np.linspace(-1, -0.1, 10):  # this interior eigenvector repels fixed steps
        x = solve(Problem(np.eye(2), [[0, b], [-1, 0]], [1, 1]), start=x).x
        assert x[0] / x[1] == pytest.approx((-b) ** 0.5)
    result = solve(Problem(np.eye(2), [[0, 1], [-1, 0]], [1, 1]), start=x)
    assert result.converged and "No eigenvector was found near the start" in result.message


def test_tol_can_be_looser_or_tighter():
    v = np.array([1, 0.3, 0.2]) / 1.13**0.5
    hard = Problem(np.eye(3) - (1 - 1e-11) * np.outer(v, v), np.ones((3, 3)) + np.eye(3), [3])
    result = solve(hard, tol=1e-3)
    assert result.converged and 1e-10 < result.residual <= 1e-3 and "0.001" in result.message
    assert solve(examples.example_1(), tol=1e-14).residual <= 1e-14
    result = solve(Problem(*gaussian(2, 10, 0), [5, 5]), tol=1e-25)
    assert not result.converged and "Raise tol" in result.message and result.residual < 1e-14


@pytest.mark.parametrize("sizes", [[3, 3], [5] * 4])
def test_at_the_time_limit_it_returns_its_best_point(sizes, monkeypatch):
    monkeypatch.setattr("soctei_lib.solvers.budget.monotonic", count().__next__)  # a tick a look
    problem = Problem(*gaussian(2, sum(sizes), 0), sizes)
    result = solve(problem, time_limit=2)
    assert not result.converged and "time limit of 2 s" in result.message
    assert problem.cone.contains(result.x)
    assert result.residual == problem.residual(result.x, result.eigenvalue)


def test_progress_shows_only_on_request_and_changes_nothing(capsys):
    quiet = solve(examples.example_1())
    assert capsys.readouterr() == ("", "")
    assert np.array_equal(solve(examples.example_1(), progress=True).x, quiet.x)
    assert "Newton's method" in capsys.readouterr().err


def test_the_homotopy_arrives_where_newton_alone_does_not():
    problem = Problem(np.eye(3), [[-3, 0, 4], [0, 0, 3], [1, -2, 3]], [3])
    assert not newton_alone(problem, [1, 0.8, 0.4]).converged
    result = homotopy_alone(problem)
    assert_solved(problem, result)
    assert_solved(problem, newton_alone(problem, result.x + 0.01))


def test_refuses_bad_arguments():
    with pytest.raises(TypeError, match="Expected a Problem"):
        solve(np.eye(2))
    with pytest.raises(ValueError, match="seed"):
        solve(examples.example_1(), seed=-1)
    for bad in ({"start": [1, 0]}, {"tol": 0}, {"time_limit": -1}):
        with pytest.raises(ValueError, match=next(iter(bad))):
            solve(examples.example_1(), **bad)


def test_a_seed_may_be_a_generator_or_none():
    problem = examples.example_1()
    assert (solve(problem, np.random.default_rng(3)).x == solve(problem, 3).x).all()
    assert_solved(problem, solve(problem, None))
    assert problem.describe(None).positive == problem.describe(np.random.default_rng(0)).positive
    with pytest.raises(TypeError, match="start=x0"):
        solve(problem, problem.cone.center)
