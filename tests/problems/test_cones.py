"""The claims of chapter 01's problems, on numbers."""

import numpy as np
import pytest

from soctei_lib import Cone
from soctei_lib.classroom import check
from soctei_lib.classroom.figures.cones import dual_cone

K3 = Cone([3])


def corners(count, radius):
    angles = 2 * np.pi * np.arange(count) / count
    return np.column_stack([np.ones(count), radius * np.cos(angles), radius * np.sin(angles)])


def test_the_dual_of_an_image_is_the_image_under_the_inverse_transpose():
    rng = np.random.default_rng(0)
    M, ys = rng.normal(size=(3, 3)), rng.normal(size=(300, 3))
    in_dual = (corners(2000, 1) @ M.T @ ys.T >= 0).all(axis=0)
    assert in_dual.any()
    assert (in_dual == K3.contains(ys @ M)).all()


def test_the_checker_takes_the_rotated_dual_by_its_definition():
    s, t = corners(720, 1)[:, 1:].T
    edges = np.column_stack([s * s, t * t, s * t])  # the rays with uv = z²
    assert check("cones.rotated_dual", lambda y: (edges @ y).min() >= -1e-12)


def test_a_shadow_of_the_rotated_cone_misses_a_limit_point():
    def in_rotated(u, v, z):
        return K3.contains([(u + v) / 2, (u - v) / 2, z], tol=0)

    assert all(in_rotated(u, 2 / u, 1) for u in (1, 0.1, 0.001))
    assert not any(in_rotated(0, v, 1) for v in (1, 10, 1000))


def is_self_dual(count, radius):
    edges = corners(count, radius)
    dual = np.cross(edges, np.roll(edges, -1, axis=0))  # the inward normals of the sides
    gaps = np.linalg.norm((dual / dual[:, :1])[:, None] - edges, axis=-1)
    return gaps.min(axis=1).max() < 1e-9


@pytest.mark.parametrize("count", range(3, 10))
def test_just_the_odd_polygons_give_self_dual_cones(count):
    radius = np.cos(np.pi / count) ** -0.5
    assert is_self_dual(count, radius) == (count % 2 == 1)
    assert not is_self_dual(count, 1.01 * radius)
    assert bool(check("cones.pentagon", radius)) == (count == 5)


def test_the_self_dual_triangle_is_an_orthant():
    edges = corners(3, 2**0.5)
    assert np.allclose(edges @ edges.T, 3 * np.eye(3))


def test_three_constraints_are_second_order_cone_constraints():
    t, a, b = 3 * np.random.default_rng(2).normal(size=(3, 500))
    for holds, vector in [
        (np.hypot(a - 1, b - 2) <= t, [t, a - 1, b - 2]),
        (np.hypot(a, b) <= 0.7 * t, [0.7 * t, a, b]),
        (a**2 + b**2 <= t, [t + 1, t - 1, 2 * a, 2 * b]),
    ]:
        assert holds.any()
        assert (holds == Cone([len(vector)]).contains(np.transpose(vector))).all()


def test_the_minimum_over_the_base_is_the_smallest_margin():
    extreme = np.vstack(
        [np.pad(corners(2000, 1), [(0, 0), (0, 2)]), [[0, 0, 0, 1, 1], [0, 0, 0, 1, -1]]]
    )
    for y in np.random.default_rng(3).normal(size=(20, 5)):
        margins = y[0] - np.hypot(y[1], y[2]), y[3] - abs(y[4])
        assert (extreme @ y).min() == pytest.approx(min(margins), abs=1e-4)
    values = extreme @ [6, 3, 4, 1, -3]
    assert values.min() == -2
    assert list(extreme[values.argmin()]) == [0, 0, 0, 1, 1]


def test_a_boundary_point_splits_only_along_its_own_edge():
    z = np.array([5, 3, 4])
    grid = np.mgrid[0:11, -10:11, -10:11].reshape(3, -1).T / 2
    parts = grid[K3.contains(grid) & K3.contains(z - grid)]
    assert parts.tolist() == [[0, 0, 0], [2.5, 1.5, 2], [5, 3, 4]]


def test_the_shortest_and_longest_points_of_the_triangle():
    points = np.array([[h, t, 10 - h] for h in range(11) for t in range(-h, h + 1)]) / 10
    lengths = np.linalg.norm(points, axis=1)
    assert points[lengths < 0.5**0.5 + 1e-9].tolist() == [[0.5, 0, 0.5]]
    assert points[lengths > 2**0.5 - 1e-9].tolist() == [[1, -1, 0], [1, 1, 0]]
    assert np.allclose([lengths.min(), lengths.max()], [0.5**0.5, 2**0.5])


@pytest.mark.parametrize(
    ("angle", "verdict"), [(44, "wider"), (45, "the cone itself"), (46, "narrower")]
)
def test_the_explorers_verdict_agrees_with_its_angles(angle, verdict):
    words = dual_cone().words(angle=angle, turn=85)
    assert {f"The dual is {verdict}", f"cone: {angle}°", f"dual: {90 - angle}°"} <= set(words)
