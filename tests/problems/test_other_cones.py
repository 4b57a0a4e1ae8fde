"""The claims of chapter 21's problems, on numbers."""

import numpy as np
import pytest

from soctei_lib import Problem, diagonal_tensor, spectrum
from soctei_lib.classroom import check
from soctei_lib.classroom.figures import other_cones as draw
from soctei_lib.tensor import identity_tensor


def eigenvalues(A, B, cone):
    return sorted({round(pair.eigenvalue, 7) for pair in spectrum(Problem(A, B, cone))})


def on_image(D, B, cone):
    return eigenvalues(D.T @ D, D.T @ B @ D, cone)


def linearised(G, S, sizes):
    one = np.eye(len(S))
    return eigenvalues(np.eye(2 * len(S)), np.block([[-G, -S], [one, 0 * one]]), sizes * 2)


def test_the_elliptic_cone():
    assert on_image(np.diag([1, 2, 1 / 3]), np.diag([0, 1, 1]), [3]) == [0, 0.1, 0.8]


def test_the_ordered_cone_with_two_generators_and_with_three():
    for D in (np.array([[1, 1], [0, 1]]), np.array([[1, 1, 2], [0, 1, 1]])):
        assert on_image(D, np.diag([1, 3]), [1] * D.shape[1]) == [1, 2]
        assert on_image(D, np.diag([3, 1]), [1] * D.shape[1]) == [3]


@pytest.mark.parametrize(
    ("g", "s", "found"), [(-3, 2, [0, 1, 2]), (0, 1, [0]), (1, -2, [1]), (3, 0, [0])]
)
def test_scalar_quadratics(g, s, found):
    assert linearised(np.array([[g]]), np.array([[s]]), [1]) == found


@pytest.mark.parametrize("gamma", [0, 1, 30])
def test_proportional_damping(gamma):
    S = np.array([[-1, -2], [-1, 0]])
    (mu,) = eigenvalues(np.eye(2), -S, [1, 1])
    rate = (np.sqrt(gamma**2 + 4 * mu) - gamma) / 2
    assert linearised(gamma * np.eye(2), S, [1, 1]) == pytest.approx([rate], abs=1e-6)


def test_a_damper_causes_divergence():
    S = np.array([[-2, 2], [-2, 1]])
    assert linearised(np.zeros((2, 2)), S, [1, 1]) == [0]
    assert linearised(np.diag([0, 2]), S, [1, 1]) == pytest.approx([0, 0.5214, 1], abs=1e-4)


def test_the_quartic_on_a_wedge():
    def largest(c):
        scale = np.einsum("i,j,k,l", *[[1, c]] * 4)
        B = diagonal_tensor(4, 2) * [1, 4]
        pairs = spectrum(Problem(identity_tensor(4, 2) * scale, B * scale, [2]))
        return pairs[-1].eigenvalue

    assert check("other_cones.quartic_wedge", largest)


def test_the_verdict_at_the_critical_wind_survives_round_off():
    assert "a true zero" in draw.damping().words(p=5 - 1e-15)[-1]
