import json
from itertools import count
from pathlib import Path

import numpy as np
import pytest

from soctei_lib import Problem, diagonal_tensor, examples, largest_eigenvalue, spectrum
from soctei_lib.tensor import symmetrize
from tools.bench.common import gaussian

from .problems import random_problem

STRUCTURED = json.loads((Path(__file__).parents[1] / "data/structured.json").read_text())["cases"]


def assert_closed(top, value):
    assert top.converged and top.gap_closed, top
    assert top.eigenvalue == pytest.approx(value, rel=1e-6, abs=1e-12)
    assert value - 1e-11 <= top.upper_bound <= value + 1e-5 * max(abs(value), 1)


def clique_number(neighbours, candidates):
    best = 0
    while len(candidates) > best:
        best = max(best, 1 + clique_number(neighbours, neighbours[candidates.pop()] & candidates))
    return best


@pytest.mark.parametrize("kind", ["gaussian", "symmetric", "negative A", "large A", "graded A"])
def test_a_small_problem_is_settled_with_proof(kind):
    for seed in range(6):
        problem = random_problem(kind, seed, [[3], [1, 1, 1], [2, 2], [3, 1]], orders=(2, 4))
        top, pairs = largest_eigenvalue(problem), spectrum(problem)
        assert top.proved and top.gap_closed
        assert top.eigenvalue == pytest.approx(pairs.eigenvalues[-1], rel=1e-6, abs=0)
        assert top.upper_bound >= pairs.eigenvalues[-1]


@pytest.mark.parametrize("case", [case for case in STRUCTURED if case["eigenvalues"]][::3])
def test_degenerate_problems(case):
    top = largest_eigenvalue(Problem(case["A"], case["B"], case["cone"]))
    assert_closed(top, max(case["eigenvalues"]))


@pytest.mark.parametrize("A", [np.eye(80), np.diag([1.0] + [-0.5] * 79)])
@pytest.mark.parametrize("coupling", [1, 0])  # 0 is the hard case of the trust-region problem
def test_symmetric_matrices_on_one_cone(A, coupling):
    B = symmetrize(gaussian(2, 80, 0)[1])
    B[0, 1:] = B[1:, 0] = coupling * B[0, 1:]
    problem = Problem(A, B, [80])
    top = largest_eigenvalue(problem)
    assert top.gap_closed and top.proved and top.bound_source == "the S-lemma"
    assert problem.is_eigenpair(top.x, top.eigenvalue)
    assert problem.rayleigh(problem.cone.sample(2000)).max() < top.eigenvalue


@pytest.mark.parametrize(
    "B",
    [
        np.random.default_rng(0).random((60, 60)),
        np.triu(np.random.default_rng(0).random((40, 40))),
        np.eye(50) + np.eye(50, k=1),
        np.diag(10 * np.random.default_rng(6).normal(size=120))
        + np.eye(120, k=1)
        + np.eye(120, k=-1),
    ],
)
def test_perron_and_frobenius(B):
    top = largest_eigenvalue(Problem(np.eye(len(B)), B, [1] * len(B)))
    assert_closed(top, np.linalg.eigvals(B).real.max())
    assert top.proved and "Perron" in repr(top)


def test_a_nonnegative_tensor():
    B = np.random.default_rng(0).random((12,) * 3)
    top = largest_eigenvalue(Problem(diagonal_tensor(3, 12), B, [1] * 12))
    assert top.x.min() > 0 and top.gap_closed and top.proved


@pytest.mark.parametrize("seed", range(2))
def test_finds_the_clique_number(seed):
    edges = np.triu(np.random.default_rng(seed).random((60, 60)) < 0.5, 1)
    edges = edges | edges.T
    size = clique_number([set(np.flatnonzero(row)) for row in edges], set(range(60)))
    top = largest_eigenvalue(Problem(np.ones((60, 60)), edges, [1] * 60))
    assert top.eigenvalue == pytest.approx(1 - 1 / size)  # Motzkin and Straus
    top = largest_eigenvalue(Problem(np.eye(60), 1 - (size - 0.5) * ~edges, [1] * 60))
    assert 0 < top.eigenvalue < top.upper_bound and not top.gap_closed
    assert "There may be a larger one" in repr(top)


def test_horns_matrix_has_a_continuum_at_zero():
    H = np.array([np.roll([1, -1, 1, 1, -1], k) for k in range(5)])
    assert_closed(largest_eigenvalue(Problem(np.eye(5), -H, [1] * 5)), 0)


def test_no_bound_is_claimed_when_none_is_known():
    top = largest_eigenvalue(examples.example_2())
    assert top.converged and top.upper_bound == np.inf and not (top.gap_closed or top.proved)
    assert "none is known" in repr(top)


def test_the_time_limit_leaves_a_valid_bound(monkeypatch):
    problem = Problem(*gaussian(2, 6, 0), [3, 3])
    true = spectrum(problem).eigenvalues[-1]
    monkeypatch.setattr("soctei_lib.solvers.budget.monotonic", count().__next__)  # a tick a look
    for limit in (1, 10, 100):
        top = largest_eigenvalue(problem, time_limit=limit)
        assert top.upper_bound >= true and (top.gap_closed or "time limit" in top.message)


def test_progress_and_bad_arguments(capsys):
    problem = examples.boundary_problem()
    assert repr(largest_eigenvalue(problem, progress=True)) == repr(largest_eigenvalue(problem))
    assert "largest_eigenvalue" in capsys.readouterr().err
    with pytest.raises(TypeError, match="Expected a Problem"):
        largest_eigenvalue(np.eye(2))
    with pytest.raises(ValueError, match="time_limit"):
        largest_eigenvalue(problem, time_limit=0)


@pytest.mark.parametrize(("cone", "symmetric"), [([3, 1], True), ([3, 1], False), ([4], True)])
def test_a_penalty_leaves_the_gap_closed(cone, symmetric):
    B = np.random.default_rng(4).normal(size=(4, 4))
    B = B + B.T * symmetric
    held = Problem(np.eye(3), B[:3, :3], [3])
    B[3, 3] = -1e13
    top = largest_eigenvalue(Problem(np.eye(4), B, cone))
    assert top.proved
    assert_closed(top, spectrum(held).eigenvalues[-1])


def test_a_stiff_link_leaves_the_gap_of_perron_and_frobenius_closed():
    B = [[-1e12 - 1, 1e12], [1e12, -1e12]]
    assert_closed(largest_eigenvalue(Problem(np.eye(2), B, [1, 1])), -0.5)


def test_the_gap_closes_near_the_limit_of_stability():
    B = np.array([[0, 3, 4], [3, 10, 0], [4, 0, 10]]) - (10 + 1e-5) * np.eye(3)
    assert_closed(largest_eigenvalue(Problem(np.eye(3), B, [3])), -1e-5)


def test_a_time_limit_that_stops_the_ascent_still_leaves_a_pair(monkeypatch):
    monkeypatch.setattr("soctei_lib.solvers.budget.monotonic", count().__next__)  # a tick a look
    top = largest_eigenvalue(examples.example_2(), time_limit=20)
    assert top.converged and "time limit" in top.message
