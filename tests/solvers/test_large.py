from itertools import count, islice

import numpy as np
import pytest
from scipy import sparse
from scipy.io import mmwrite

from soctei_lib import Problem, solve
from soctei_lib.solvers.budget import Budget
from soctei_lib.solvers.one_pair.homotopy import Homotopy
from soctei_lib.solvers.one_pair.large.growth import growing
from soctei_lib.solvers.one_pair.large.path import LargeHomotopy
from soctei_lib.solvers.one_pair.large.pencil import Pencil
from soctei_lib.solvers.one_pair.large.search import LargeSearch
from soctei_lib.solvers.one_pair.search import Search
from soctei_lib.solvers.scaled import ScaledProblem
from tools.bench import families, matrices

from .test_solve import assert_solved

N = 144
MATRICES = {
    "convection": families.grid(12, 0.5, 2.0),
    "scattered": families.scattered(N, 6),
    "Brusselator": families.brusselator(N // 2, 1),
}


def mass(n):
    return 4 * np.eye(n) + np.eye(n, k=1) + np.eye(n, k=-1)


def large_search(problem):
    return LargeSearch(Search(ScaledProblem(problem), np.random.default_rng(0), Budget()))


@pytest.mark.parametrize("A", [np.eye(N), -1e6 * mass(N)], ids=["identity", "mass"])
@pytest.mark.parametrize("name", MATRICES)
def test_sparse_matrices_of_both_signs_on_three_cones(name, A):
    for B, sizes in matrices.cases(MATRICES[name]):
        problem = Problem(A, B, sizes)
        assert_solved(problem, solve(problem))


def test_a_full_matrix_on_a_mixed_cone():
    problem = Problem(np.eye(210), families.gaussian(210), [100, 50, *[3] * 10, *[1] * 30])
    assert_solved(problem, solve(problem))


@pytest.mark.parametrize("B", [np.zeros((N, N)), 3 * np.eye(N), np.eye(N, k=1)])
def test_matrices_with_no_regular_eigenpair(B):
    for sizes in ([1] * N, [N]):
        problem = Problem(np.eye(N), B, sizes)
        assert_solved(problem, solve(problem))


@pytest.mark.parametrize("sizes", [[1] * N, [N], [3] * 48, [60, 30, *[2] * 27]])
@pytest.mark.parametrize("B", [*MATRICES.values(), families.gaussian(N)])
def test_a_sparse_correction_is_the_dense_one(B, sizes):
    scaled, rng = ScaledProblem(Problem(mass(N), B, sizes)), np.random.default_rng(0)
    a = rng.standard_normal(N)
    large = LargeHomotopy(Pencil(scaled, Budget()), a)
    for _ in range(3):
        y, tangent = np.append(rng.standard_normal(N + 1), -3), rng.standard_normal(N + 2)
        ours, dense = large.correct(y, tangent), Homotopy(scaled, a).correct(y, tangent)
        assert ours.step == pytest.approx(dense.step, rel=1e-6, abs=1e-8)
        assert ours.ahead == pytest.approx(dense.ahead, rel=1e-6, abs=1e-8)
        assert ours.orientation() == dense.orientation()


def test_the_path_alone_reaches_a_vector_that_decays_over_many_powers_of_ten():
    search = large_search(Problem(np.eye(400), -families.TUNING["Grcar 400"](), [3] * 133 + [1]))
    run = search.first_success(search.along_a_path(0, 200))
    heads = run.trail[-1][0][::3]
    assert heads[:30].max() < 1e-9 * heads.max()


def test_growing_adds_the_blocks_where_w_is_outside_the_cone():
    B = np.diag(np.linspace(0, 1, N))
    B[7, -1] = B[50, 7] = 1  # the last entry pulls in entry 7, and that one entry 50
    problem = Problem(np.eye(N), B, [1] * N)
    pencil = large_search(problem).pencil
    stages = list(islice(growing(pencil, 0, 60, np.inf, np.random.default_rng(0)), 5))
    assert len(stages) == 3 and np.flatnonzero(stages[-1]).tolist() == [7, 50, N - 1]
    assert problem.is_eigenpair(stages[-1]) and not problem.is_eigenpair(stages[1])


@pytest.mark.parametrize("sizes", [[1] * N, [N], [3] * 48])
def test_a_start_near_an_eigenvector_leads_back_to_it(sizes):
    problem = Problem(
        np.eye(N), -families.mesh(N) + sparse.diags_array(np.cos(np.arange(N))), sizes
    )
    for seed in range(3):
        x = solve(problem, seed).x
        nudge = 1e-4 * np.abs(x).max() * np.random.default_rng(seed).standard_normal(N)
        result = solve(problem, 9, start=x + nudge)
        assert result.x == pytest.approx(x, abs=1e-7) and result.message.startswith("Newton")


def test_a_start_leads_back_to_an_eigenvector_that_fades_away():
    problem = Problem(np.eye(500), -families.random_walk(500), [1] * 500)
    x = solve(problem).x
    nudge = 1e-9 * np.random.default_rng(1).standard_normal(500)
    assert solve(problem, 5, start=x + nudge).x == pytest.approx(x, abs=1e-3)


def test_a_tight_tol_gets_further_runs_before_it_is_given_up():
    problem = Problem(np.eye(600), families.damped_chain(300), [3] * 200)
    result = solve(problem, tol=1e-13)
    assert result.converged and result.residual <= 1e-13


@pytest.mark.parametrize("limit", [1, 40, 150])
def test_at_the_time_limit_it_returns_its_best_point(limit, monkeypatch):
    monkeypatch.setattr("soctei_lib.solvers.budget.monotonic", count().__next__)  # a tick a look
    problem = Problem(np.eye(400), -families.TUNING["Grcar 400"](), [1] * 400)
    result = solve(problem, time_limit=limit)
    assert not result.converged and f"time limit of {limit} s" in result.message
    assert problem.cone.contains(result.x) and result.residual < 1
    assert result.residual == problem.residual(result.x, result.eigenvalue)


def test_more_time_is_not_advised_where_it_cannot_help(monkeypatch):
    monkeypatch.setattr("soctei_lib.solvers.budget.monotonic", count().__next__)
    problem = Problem(1e-200 * np.eye(N), 1e200 * MATRICES["convection"], [N])
    message = solve(problem, time_limit=50).message
    assert "time limit" in message and "floating point" in message and "Raise" not in message


def test_a_tol_below_round_off_ends_the_search_at_the_first_eigenpair():
    result = solve(Problem(np.eye(N), MATRICES["convection"], [N]), tol=1e-25)
    assert not result.converged and "Raise tol" in result.message and result.residual < 1e-13


def test_says_when_a_large_A_is_not_positive():
    result = solve(Problem(np.zeros((N, N)), np.eye(N), [1] * N))
    assert not result.converged and "Neither A nor −A" in result.message


def test_middling_matrices_change_methods_when_the_homotopy_is_slow(monkeypatch):
    problem = Problem(np.eye(64), families.grid(8, 0.5, 0.2), [1] * 64)
    assert "homotopy" in solve(problem).message
    monkeypatch.setattr("soctei_lib.solvers.one_pair.retries._WORK_OF_A_TURN", 1000)
    result = solve(problem)
    assert_solved(problem, result)
    assert "Fixed steps" in result.message


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_the_benchmark_takes_a_folder_of_matrix_market_files(tmp_path, capsys):
    mmwrite(tmp_path / "small.mtx", families.grid(6, 0.1))
    mmwrite(tmp_path / "oblong.mtx", sparse.eye_array(2, 3))
    matrices.run(tmp_path, baseline_cap=0.1)
    printed = capsys.readouterr().out
    assert "| small | 6 | 6 of 6 |" in printed and "oblong is left out" in printed
    assert "fixed steps" in printed and "`root`" in printed
