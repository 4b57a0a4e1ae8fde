import numpy as np
import pytest

from soctei_lib import Cone
from soctei_lib.smoothing import Projector
from soctei_lib.solvers.newton import linearise
from soctei_lib.solvers.one_pair.homotopy import Homotopy
from soctei_lib.solvers.scaled import ScaledProblem

from .problems import random_problem

CONE = Cone([3, 1, 2])


def differences(function, y):
    """Fourth order, so that the step can be long: values reach 1e5, and round-off grows as 1/h."""

    def central(h):
        return np.array([function(y + d) - function(y - d) for d in h * np.eye(len(y))]).T / (2 * h)

    return (4 * central(5e-4) - central(1e-3)) / 3


def scaled_problem(seed=0):
    return ScaledProblem(random_problem("gaussian", seed, [CONE.sizes]))


def test_without_smoothing_it_is_the_projection():
    z = np.random.default_rng(0).integers(-2, 3, (200, CONE.dim)).astype(float)
    assert Projector(CONE)(z).x == pytest.approx(CONE.project(z))
    assert Projector(CONE).nearest(z) == pytest.approx(CONE.project(z))


def test_smoothing_gives_a_jordan_product_of_mu_squared():
    z = np.random.default_rng(0).standard_normal(CONE.dim)
    x = Projector(CONE)(z, 0.3).x
    assert CONE.jordan(x, x - z) == pytest.approx(0.09 * CONE.e)


@pytest.mark.parametrize("seed", range(5))
def test_derivatives_agree_with_differences(seed):
    scaled, rng = scaled_problem(seed), np.random.default_rng(seed)
    y, scale = rng.standard_normal(CONE.dim + 1), np.array([[2.0, 2, 2, 1, 3, 3]])

    def at(y):
        return linearise(scaled, y[None, :-1], y[-1:], scale)

    assert at(y).G[0] == pytest.approx(differences(lambda y: at(y).value[0], y), rel=1e-6, abs=1e-6)
    equations, y = Homotopy(scaled, rng.standard_normal(CONE.dim)).equations, np.append(y, -1)
    assert equations(y)[2] == pytest.approx(
        differences(lambda y: equations(y)[1], y), rel=1e-6, abs=1e-6
    )


@pytest.mark.parametrize("seed", range(20))
def test_the_path_alone_runs_from_its_start_to_an_eigenvector(seed):
    scaled = scaled_problem(seed)
    homotopy = Homotopy(scaled, 0.1 * np.random.default_rng(seed).standard_normal(CONE.dim))
    assert homotopy.equations(homotopy.start())[1] == pytest.approx(0, abs=1e-10)
    end = next(point for point in homotopy.follow(500) if point.t < 1e-9)
    assert scaled.problem.residual(end.x) < 1e-4
