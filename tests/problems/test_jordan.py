"""The claims of chapter 02's problems, on numbers."""

import numpy as np
import pytest

from soctei_lib import Cone
from soctei_lib.classroom import check
from soctei_lib.classroom.figures.jordan import vanishing_together


def arrow(x):
    return np.column_stack([Cone([len(x)]).jordan(x, unit) for unit in np.eye(len(x))])


def quadratic(x):
    return 2 * arrow(x) @ arrow(x) - arrow(arrow(x) @ x)


def matrix(x):
    return np.array([[x[0] + x[1], x[2]], [x[2], x[0] - x[1]]])


def test_vectors_of_size_three_are_symmetric_matrices():
    for x, y in np.random.default_rng(0).normal(size=(30, 2, 3)):
        X, Y = matrix(x), matrix(y)
        assert np.allclose(matrix(arrow(x) @ y), (X @ Y + Y @ X) / 2)
        assert np.allclose(matrix(quadratic(x) @ y), X @ Y @ X)
        assert Cone([3]).contains(x) == (np.linalg.eigvalsh(X)[0] >= 0)


@pytest.mark.parametrize("n", [3, 6])
def test_the_quadratic_representation_of_a_root_carries_e_to_z(n):
    cone = Cone([n])
    z, *points = cone.sample(50)
    Q = quadratic(cone.apply(np.sqrt, z))
    assert np.allclose(Q @ cone.e, z)
    assert cone.contains(points @ Q.T).all()
    assert cone.contains(points @ np.linalg.inv(Q).T).all()


def test_the_checker_takes_any_map_of_the_cone_onto_itself():
    spin = np.array([[1, 0, 0], [0, 0.6, 0.8], [0, 0.8, -0.6]])
    assert check("jordan.carry", lambda z: quadratic(Cone([3]).apply(np.sqrt, z)) @ spin)


def test_the_eigenvalues_of_the_arrow_matrix():
    assert np.allclose(np.linalg.eigvalsh(arrow(np.array([1.0, 2, -1, 0, 2]))), [-2, 1, 1, 1, 4])


@pytest.mark.parametrize(
    ("x", "w", "rank"),
    [
        ([4, 1, 2, 2], [0, 0, 0, 0], 4),
        ([3, 1, 2, 2], [6, -2, -4, -4], 4),
        ([3, 1, 2, 2], [3, 2, 1, 2], 4),
        ([3, 1, 2, 2], [6, 2, 4, 4], 3),
        ([3, 1, 2, 2], [0, 0, 0, 0], 3),
        ([0, 0, 0, 0], [3, 1, 2, 2], 3),
        ([0, 0, 0, 0], [0, 0, 0, 0], 0),
    ],
)
def test_the_equations_are_independent_when_the_sum_is_interior(x, w, rank):
    assert np.linalg.matrix_rank(np.hstack([arrow(w), arrow(x)])) == rank
    assert (Cone([4]).face(np.add(x, w)) == ("interior",)) == (rank == 4)


def test_division_by_an_interior_point():
    cone = Cone([4])
    for x, b in zip(
        cone.sample(10) + cone.e, np.random.default_rng(1).normal(size=(10, 4)), strict=True
    ):
        head = (x[0] * b[0] - x[1:] @ b[1:]) / (x[0] ** 2 - x[1:] @ x[1:])
        assert np.allclose(np.linalg.solve(arrow(x), b), [head, *(b[1:] - head * x[1:]) / x[0]])
    assert np.allclose(arrow([2, 1, -1]) @ [3, 0, 4], [2, 3, 5])
    assert not (arrow([5, 3, 4]) @ [5, -3, -4]).any()


@pytest.mark.parametrize("c", [-1, 0, 0.5, 3])
@pytest.mark.parametrize(("a", "b"), [(0, 0), (1, -1), (2, 1), (1, 2)])
def test_the_vectors_complementary_to_one_x(c, a, b):
    cone, x = Cone([3, 2, 1]), np.array([13, 5, 12, 0, 0, 4])
    w = np.array([13 * c, -5 * c, -12 * c, a, b, 0])
    assert not cone.jordan(x, w).any()
    assert cone.contains(w) == (c >= 0 and a >= abs(b))
    if cone.contains(w):
        assert (set(cone.face(x + w)) == {"interior"}) == (c > 0 and a > abs(b))


def test_the_inner_product_bounds_the_tail_of_the_product():
    cone = Cone([4])
    for x, w in cone.project(np.random.default_rng(2).normal(size=(100, 2, 4)) + cone.e):
        head, *tail = cone.jordan(x, w)
        slack = 2 * x[0] * w[0] * head - np.dot(tail, tail)
        assert slack > -1e-9
        assert slack < 1e-9 or "interior" in cone.face(x) + cone.face(w)
    cosine = 1e-8 - 1
    product = arrow([1, 1, 0]) @ [1, cosine, np.sqrt(1 - cosine**2)]
    assert np.linalg.norm(product[1:]) == pytest.approx(2e-8**0.5, rel=1e-6)


def test_two_complementary_pairs_move_in_opposite_directions():
    cone = Cone([3, 2, 1])
    for z in np.random.default_rng(3).normal(size=(30, 2, 6)):
        x, w = cone.project(z), cone.project(-z)
        change = (x[0] - x[1]) @ (w[0] - w[1])
        assert change < 1e-12
        assert x.mean(axis=0) @ w.mean(axis=0) == pytest.approx(-change / 4, abs=1e-12)


@pytest.mark.parametrize("step", [{}, {"angle": 175}, {"radius": 0.95}, {"depth": 0.95}])
def test_the_explorer_shows_a_right_angle_only_with_a_zero_product(step):
    words = vanishing_together().words(**{"radius": 1, "angle": 180} | step)
    assert ("x ∘ w = 0" in words) == ("angle 90.0°" in words) == (not step)
