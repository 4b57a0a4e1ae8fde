"""The claims of chapter 08's problems, on numbers."""

from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import minimize

from soctei_lib import Problem, examples, maximize_rayleigh, spectrum
from soctei_lib.classroom.base_view import disc_point
from soctei_lib.classroom.figures.kkt_symmetric import resolver
from tests.classroom.wrong_answers.kkt_symmetric import RIGHT


def graph_problem(B):
    return Problem(np.ones_like(B), B, [1] * len(B))


@pytest.mark.parametrize("seed", range(4))
def test_cliques_are_eigenvectors_and_the_largest_gives_the_top(seed):
    upper = np.triu(np.random.default_rng(seed).random((6, 6)) < 0.6, 1)
    problem = graph_problem(1.0 * (upper | upper.T))
    subsets = [set(S) for k in range(1, 7) for S in combinations(range(6), k)]
    cliques = [S for S in subsets if all(problem.B[pair] for pair in combinations(S, 2))]
    for S in cliques:
        x = np.isin(range(6), list(S)) / len(S)
        assert problem.is_eigenpair(x, 1 - 1 / len(S)) == (not any(S < T for T in cliques))
    top = 1 - 1 / len(cliques[-1])
    assert problem.rayleigh(problem.cone.sample(5000)).max() <= top
    assert max(maximize_rayleigh(problem, x).eigenvalue for x in problem.cone.sample(10)) == (
        pytest.approx(top)
    )


def test_an_edge_beside_a_triangle_is_a_false_summit():
    part = np.array([0, 0, 1, 1, 1])
    problem = graph_problem((part[:, None] == part) - np.eye(5))
    nearby = 0.9 * np.array([0.5, 0.5, 0, 0, 0]) + 0.1 * problem.cone.sample(1000)
    assert problem.rayleigh(nearby).max() < 0.5 < problem.rayleigh(part)


def walled(q):
    return Problem(np.eye(3), [[0, 1, 0], [1, 1, 0], [0, 0, q]], [3])


@pytest.mark.parametrize("q", [-4, 1.45, 1.55, 1.95, 2.05, 5])
def test_the_rim_holds_the_point_for_longer_than_its_tangent(q):
    problem = walled(q)
    assert problem.F([1, 1, 0]) == pytest.approx(2 * 0.25 * np.array([1, -1, 0]))
    assert (problem.rayleigh([1, 1, 0.01]) > 1.5) == (q > 1.5)
    assert (problem.rayleigh(disc_point(1, 1)) > 1.5) == (q > 2)


@pytest.mark.parametrize(("q", "summits"), [(-4, 1), (1.8, 1), (3, 2)])
def test_the_summit_splits(q, summits):
    eigenvalues = np.array([pair.eigenvalue for pair in spectrum(walled(q))])
    assert eigenvalues[-1] == pytest.approx(RIGHT["curved_wall"](q))
    assert np.isclose(eigenvalues, eigenvalues[-1]).sum() == summits


@pytest.mark.parametrize(
    ("name", "x2", "x3", "verdict"),
    [
        ("disc, K³", -0.25, -0.35, "A stationary point.\nAn eigenvector."),
        ("disc, K³", -0.25, -0.3, "Not a stationary point.\nNot an eigenvector."),
        ("triangle, K² × K¹", -0.8, 0.2, "A stationary point.\nAn eigenvector."),
        ("triangle, K² × K¹", 0.05 * 10, 0.05 * 10, "A stationary point.\nAn eigenvector."),
        ("triangle, K² × K¹", 0.05 * 7, 0.05 * 13, "Not a stationary point.\nNot an eigenvector."),
        ("triangle, K² × K¹", 0, 1, "Not a stationary point.\nAn eigenvector."),
    ],
)
def test_the_explorer_judges_a_star_from_its_nearest_notch(name, x2, x3, verdict):
    words = resolver().words(name=name, x2=x2, x3=x3)
    assert words[-2:] == verdict.splitlines()
    assert ("remainder: 0" in words) == ("A stationary point." in words)


CORNER = Problem(np.eye(3), [[1, 1, -2], [1, 2, -1], [-2, -1, 4]], [2, 1])


def test_the_boundary_problem_is_as_printed():
    problem = examples.boundary_problem()
    assert problem.B.tolist() == [[0, 0.3, 0.4], [0.3, 1, 0], [0.4, 0, 1]]
    eigenvalues = [pair.eigenvalue for pair in spectrum(problem)]
    assert eigenvalues == pytest.approx([(1 - 2**0.5) / 2, 0, 1])


@pytest.mark.parametrize(
    ("x", "beta_1", "gamma_2"), [((0.5, 0.5, 0.5), 4 / 3, 0), ((1, 1, 0), 0.25, 3)]
)
def test_multipliers_by_hand(x, beta_1, gamma_2):
    v = 2 * CORNER.F(x) / np.dot(x, x)
    assert v == pytest.approx([2 * beta_1 * x[0], -2 * beta_1 * x[1], gamma_2])


def test_the_minimum_need_not_be_an_eigenvalue():
    problem = Problem(np.eye(2), [[5, 2], [2, 2]], [2])
    assert problem.rayleigh([[1, t] for t in np.linspace(-1, 1)]).min() == pytest.approx(1.5)
    assert problem.F([1, -1]) == pytest.approx([-1.5, -1.5])


def largest(B, cone):
    return spectrum(Problem(np.eye(len(B)), B, cone))[-1].eigenvalue


def test_the_largest_eigenvalue_is_continuous_only_with_symmetry():
    B, E = (M + M.T for M in np.random.default_rng(0).normal(size=(2, 3, 3)))
    assert -largest(-E, [3]) <= largest(B + E, [3]) - largest(B, [3]) <= largest(E, [3])
    assert Problem(np.eye(2), [[0, 1], [-1, 2]], [1, 1]).is_eigenpair([1, 1], 1)
    assert largest([[0, 1], [-1.001, 2]], [1, 1]) == pytest.approx(0)


def test_linear_constraints_have_multipliers_at_the_top_corner():
    constraints = [
        {"type": "eq", "fun": lambda x: x[0] + x[2] - 1},
        {"type": "ineq", "fun": lambda x: [x[0] + x[1], x[0] - x[1], x[2]]},
    ]
    options = {"method": "SLSQP", "constraints": constraints, "jac": "3-point", "tol": 1e-13}
    found = minimize(lambda x: -CORNER.rayleigh(x), [0.2, 0, 0.8], **options)
    assert [*found.x, *found.multipliers] == pytest.approx([0, 0, 1, 0, 3, 1, 0], abs=1e-5)
