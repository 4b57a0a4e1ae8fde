"""The claims of chapter 05's problems, on numbers."""

from itertools import combinations

import numpy as np
import pytest

from soctei_lib import Problem, solve, spectrum
from soctei_lib.classroom import check
from soctei_lib.classroom.base_view import disc_point
from soctei_lib.classroom.figures.the_problem import hunt
from soctei_lib.tensor import contract, identity_tensor


def eigenpairs(B, cone):
    return list(spectrum(Problem(np.eye(len(B)), B, cone)))


@pytest.mark.parametrize(
    ("B", "cone"),
    [
        (np.random.default_rng(0).uniform(0.1, 1, (4, 4)), [1] * 4),
        (np.array([[5, 1, -1], [1, 1, -1], [0, 1, -1]]), [3]),
    ],
)
def test_a_matrix_that_maps_the_cone_inside_has_one_eigenpair(B, cone):
    (pair,) = eigenpairs(B, cone)
    assert pair.eigenvalue == pytest.approx(np.abs(np.linalg.eigvals(B)).max())
    assert np.allclose(pair.w, 0)


def test_a_negative_matrix_of_rank_one_has_an_eigenvalue_on_every_face():
    v = np.array([1, 2, 3])
    assert check("the_problem.pareto", [p.eigenvalue for p in eigenpairs(-np.outer(v, v), [1] * 3)])
    v = np.sqrt([1, 2, 4, 8])
    found = sorted(-pair.eigenvalue for pair in eigenpairs(-np.outer(v, v), [1] * 4))
    assert np.allclose(found, range(1, 16))


@pytest.mark.parametrize("seed", range(3))
def test_on_the_orthant_each_eigenvalue_belongs_to_a_principal_submatrix(seed):
    generator = np.random.default_rng(seed)
    B = generator.integers(-3, 2, (3, 3))
    faces = [face for size in (1, 2, 3) for face in combinations(range(3), size)]
    finite = np.concatenate([np.linalg.eigvals(B[np.ix_(face, face)]) for face in faces])
    problem = Problem(np.eye(3), B, [1] * 3)
    for start in generator.uniform(size=(4, 3)):
        assert np.abs(finite - solve(problem, start=start).eigenvalue).min() < 1e-4


def test_a_round_cone_can_have_an_interval_of_eigenvalues():
    problem = Problem(np.eye(3), [[0, 3, 4], [0, 3, 0], [0, 0, 3]], [3])
    rim = np.array([disc_point(1, angle) for angle in np.arange(7200) / 20])
    values = np.sort(problem.rayleigh(rim[problem.is_eigenpair(rim)]))
    assert check("the_problem.extremes", values[[0, -1]])
    assert np.diff(values).max() < 0.01
    assert problem.is_eigenpair([[1, 0, 0], [1, 0.36, 0.48]], [0, 3]).all()


def test_a_small_change_leaves_four_of_them():
    pairs = eigenpairs(np.array([[0, 3, 4], [0, 3, 0], [0, 0, 3.1]]), [3])
    assert {round(pair.eigenvalue, 4) for pair in pairs} == {-0.45, 0, 3, 3.1}


@pytest.mark.parametrize(
    ("B", "cone", "eigenvalues"),
    [
        ([[-9, 2, 1], [3, 0, 0], [4, 0, 0]], [3], [-10, -8, -1]),
        (np.diag([1, 3, 7]), [3], [1, 2, 2, 4, 4]),
        (-np.diag([1, 3, 7]), [3], [-1]),
        ([[1, -1], [2, 4]], [1, 1], [4]),
        ([[1, 2], [-1, 4]], [1, 1], [1, 2, 3]),
    ],
)
def test_the_lists_found_by_hand_are_complete(B, cone, eigenvalues):
    assert [pair.eigenvalue for pair in eigenpairs(B, cone)] == pytest.approx(eigenvalues)


def test_the_tensor_solved_by_hand_has_five_eigenvectors():
    B = np.zeros((2,) * 4)
    B[0, 0, 0, 0], B[1, 1, 1, 1] = 1, 4
    pairs = spectrum(Problem(identity_tensor(4, 2), B, [2]))
    assert sorted(pair.x[1] for pair in pairs) == pytest.approx([-1, -0.5, 0, 0.5, 1], abs=1e-9)


@pytest.mark.parametrize("order", [2, 3, 4])
def test_on_the_wedge_one_polynomial_gives_the_field(order):
    A, B = np.random.default_rng(order).normal(size=(2,) + (2,) * order)
    A[(0,) * order] = abs(A).sum()
    problem = Problem(A, B, [2])
    for t in (-1, 0.3, 1):
        (a1, a2), (b1, b2) = (contract(T, [1, t], free=1) for T in (A, B))
        claim = (a2 * b1 - a1 * b2) * np.array([-t, 1]) / contract(A, [1, t])
        assert problem.F([1, t]) == pytest.approx(claim)
    assert 1 <= len(spectrum(problem)) <= 2 * order - 1


def test_the_residual_ignores_scaling_but_not_a_shift():
    A, B, x = np.eye(2), np.array([[2, 2], [2, 5]]), np.array([1, 0.3])
    residual = Problem(A, B, [2]).residual(x, 2)
    assert Problem(-3 * A, 7 * B, [2]).residual(5 * x, -14 / 3) == pytest.approx(residual)
    for c in (0, 100, 1e8):
        assert Problem(A, B + c * A, [2]).residual([1, 0]) == pytest.approx(2 / (7 + 2 * c))


def test_the_hunt_shows_no_eigenvalue_and_its_verdict_agrees_with_its_margin():
    root = 3**0.5
    B = [[0, -1, root], [-1, 2.25, -root / 4], [root, -root / 4, 2.75]]
    explorer = hunt(Problem(np.eye(3), B, [3]))
    for radius, angle, found in [(1, 120, True), (1, 300, True), (0.5, 300, True), (1, 305, False)]:
        words = explorer.words(radius=radius, angle=angle)
        assert ("margin of w = 0" in words) == ("an eigenvector!" in words) == found
        assert not any("λ" in line for line in words)
