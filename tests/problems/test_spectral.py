"""The claims of chapter 03's problems, on numbers."""

import numpy as np
import pytest
from scipy.optimize import root

from soctei_lib import Cone
from soctei_lib.classroom.figures.spectral import three_regions

K4 = Cone([4])


def fischer(x, w, mu):
    z = K4.jordan(x, x) + K4.jordan(w, w) + 2 * mu * K4.e
    return x + w - K4.apply(lambda values: np.sqrt(np.maximum(values, 0)), z)


def test_fischer_burmeister_vanishes_at_complementary_pairs_only():
    for z in np.random.default_rng(0).normal(size=(30, 4)):
        x, w = K4.project(z), K4.project(-z)
        assert np.allclose(fischer(x, w, 0), 0, atol=1e-7)
        assert np.linalg.norm(fischer(-x, -w, 0)) > 0.1  # the product is still zero
        assert np.linalg.norm(fischer(x + K4.e, w + K4.e, 0)) > 0.1


@pytest.mark.parametrize("mu", [0.1, 2])
def test_its_smoothed_zeros_lie_on_the_central_path(mu):
    for z in np.random.default_rng(1).normal(size=(5, 4)):
        x = root(lambda x, z=z: fischer(x, x - z, mu), np.zeros(4), tol=1e-12).x
        assert K4.face(x) == K4.face(x - z) == ("interior",)
        assert np.allclose(K4.jordan(x, x - z), mu * K4.e)


def slope(z, direction, step=1e-7):
    return (K4.project(z + step * direction) - K4.project(z)) / step


@pytest.mark.parametrize("size", [1, 0.01])
@pytest.mark.parametrize("head", [-2.9, 0, 1, 2.9])
def test_the_eigenvectors_of_the_projections_derivative(head, size):
    z = size * np.array([head, 1, 2, 2])
    values, (u1, u2) = K4.spectral(z)
    low, high = values.ravel()
    assert np.allclose([slope(z, u1), slope(z, u2)], [0 * u1, u2], atol=1e-4)
    for around in np.array([[0, 0, 1, -1], [0, 2, -1, 0]]):
        assert np.allclose(slope(z, around), high / (high - low) * around, atol=1e-4)


@pytest.mark.parametrize("z", [[3, 1, 2, 2], [-3, 1, 2, 2], [0, 0, 0, 0]])
def test_the_projection_has_a_kink_where_the_determinant_vanishes(z):
    assert np.linalg.norm(slope(z, K4.e) + slope(z, -K4.e)) > 0.5


def test_a_decomposition_by_hand_and_the_distance_to_the_cone():
    z = np.array([1, 2, -1, 2])
    assert np.allclose(6 * K4.spectral(z).vectors, [[3, -2, 1, -2], [3, 2, -1, 2]])
    assert np.allclose(3 * K4.project([z, -z]), [[6, 4, -2, 4], [3, -2, 1, -2]])
    for y in [z, *np.random.default_rng(2).normal(size=(30, 4)) * [3, 1, 1, 1]]:
        negative = np.minimum(K4.spectral(y).values, 0)
        assert np.sum((y - K4.project(y)) ** 2) == pytest.approx(np.sum(negative**2) / 2)


def test_the_rules_that_follow_from_moreaus_decomposition():
    cone = Cone([3, 2, 1])
    for z in np.random.default_rng(3).normal(size=(20, 6)):
        x, w = cone.project([z, -z])
        assert np.allclose(cone.project(2.5 * z), 2.5 * x)
        assert np.allclose([z @ x, z @ z], [x @ x, x @ x + w @ w])
    assert np.allclose(cone.project([cone.e, -cone.e]).sum(axis=0), cone.e)


def test_the_natural_residual_measures_the_distance_to_a_complementary_pair():
    cone, rng = Cone([3, 1]), np.random.default_rng(4)
    for x, w in rng.normal(size=(20, 2, 4)):
        v = x - cone.project(x - w)
        assert cone.spectral([x - v, w - v]).values.min() > -1e-12  # w − v has round-off
        assert abs((x - v) @ (w - v)) < 1e-12
        assert np.allclose(v, w - cone.project(w - x))
        z = x - w + rng.normal(size=(500, 4))
        pairs = np.hstack([cone.project(z), cone.project(-z)])
        assert np.linalg.norm(pairs - [*x, *w], axis=1).min() >= np.linalg.norm(v) / 5**0.5


def test_the_exponential_of_a_vector():
    z, parallel = np.array([0.5, 1, 2, 2]), np.array([1, -0.5, -1, -1])
    image = K4.apply(np.exp, z)
    assert np.allclose(image, np.exp(0.5) * np.r_[np.cosh(3), np.sinh(3) * z[1:] / 3])
    assert K4.spectral(image).values.prod() == pytest.approx(np.exp(1))
    assert np.allclose(K4.apply(np.log, image), z)
    assert np.allclose(K4.apply(np.exp, z + parallel), K4.jordan(image, K4.apply(np.exp, parallel)))
    a, b, both = (K4.apply(np.exp, y) for y in ([0, 1, 0, 0], [0, 0, 1, 0], [0, 1, 1, 0]))
    assert np.allclose([both[0], a @ b], [2.178, 2.381], atol=1e-3)


@pytest.mark.parametrize(
    ("head", "tail", "value", "verdict"),
    [
        (0.3, 0.1 * 3, "ζ₁ = 0", "Neither value is negative:"),
        (-0.7, 0.1 * 7, "ζ₂ = 0", "Neither value is positive:"),
        (-2 + 23 * 0.1, -2.4 + 27 * 0.1, "ζ₁ = 0", "Neither value is negative:"),
        (-2 + 13 * 0.1, -2.4 + 31 * 0.1, "ζ₂ = 0", "Neither value is positive:"),
        (0.3, 0.4, "ζ₁ = -0.1", "One value of each sign:"),
    ],
)
def test_round_off_in_a_slider_does_not_change_the_verdict(head, tail, value, verdict):
    assert {value, verdict} <= set(three_regions().words(head=head, tail=tail))
