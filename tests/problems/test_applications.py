"""The claims of chapter 14's problems, on numbers."""

import numpy as np
import pytest
from scipy.linalg import circulant

from soctei_lib import Cone, Problem, largest_eigenvalue, spectrum
from soctei_lib.classroom import check
from soctei_lib.classroom.figures.applications import _certified, stability
from soctei_lib.tensor import identity_tensor, symmetrize

HORN = circulant([1.0, -1, 1, 1, -1])


def minimum(M, cone):
    return -largest_eigenvalue(Problem(identity_tensor(M.ndim, len(M)), -M, cone)).eigenvalue


def test_the_horn_matrix_is_copositive_and_not_semidefinite():
    x = np.random.default_rng(0).normal(size=5)
    x1, x2, x3, x4, x5 = x
    square = (x1 - x2 + x3 + x4 - x5) ** 2
    assert x @ HORN @ x == pytest.approx(square + 4 * x2 * x4 + 4 * x3 * (x5 - x4))
    assert minimum(HORN, [1] * 5) == pytest.approx(0, abs=1e-9)
    assert np.linalg.eigvalsh(HORN)[0] == pytest.approx(1 - 5**0.5)


def test_the_best_bound_on_the_horn_form():
    g = (1 + 5**0.5) / 2
    bound = np.linalg.eigvalsh(HORN - circulant([0, 0, 1, 1, 0]) / g)[0]
    assert check("applications.horn", bound).status == "right"
    # X is semidefinite, nonnegative and of trace 1, so ⟨H, X⟩ is above the bound for every P.
    X = circulant([1, 1 / g, 0, 0, 1 / g]) / 5
    assert np.linalg.eigvalsh(X)[0] > -1e-12
    assert np.vdot(HORN, X) == pytest.approx(bound)


@pytest.mark.parametrize(("c1", "c2"), [(1, 2), (3, 0.5)])
def test_the_largest_c6(c1, c2):
    a, b = np.array([1, 0, 0, 1]) / 2, np.array([1, 0, 0, -1]) / 2
    rest = (c1 * np.outer(a, a) + c2 * np.outer(b, b)) / 2
    last = (c1**3 * c2 / 27) ** 0.25 * symmetrize(np.outer(a, [0, 1, 0, 0]))
    assert minimum(rest + 1.01 * last, [4]) < 0 < minimum(rest + 0.99 * last, [4])


def test_the_energy_is_bounded_below_exactly_when_the_potential_is_stable():
    cone, d = Cone([4]), np.array([-1, 0, 0, 0])
    borderline = np.diag([1, -1, 0, 0])
    ray = 1e6 * np.array([1, 1, 0, 0])
    assert minimum(borderline, cone) == pytest.approx(0, abs=1e-9)
    assert ray @ borderline @ ray + d @ ray == -1e6

    stable = borderline + 0.1 * np.eye(4)
    points = np.concatenate([size * cone.sample(100) for size in (0.1, 1, 10, 1e6)])
    energies = np.einsum("ki,ij,kj->k", points, stable, points) + points @ d
    assert -(d @ d) / (4 * minimum(stable, cone)) <= energies.min() < 0


def test_an_energy_can_fall_beside_the_ray_where_the_potential_vanishes():
    p, q, z = 1e6, 1, -1e3  # V = q²/2 vanishes only for q = 0, and then z = 0
    assert Cone([4]).contains([p + q, 2 * z, 0, p - q])
    assert q**2 / 2 + z < -999


def test_no_bracket_decides_the_horn_matrix():
    top = largest_eigenvalue(Problem(np.eye(5), -HORN, [1] * 5))
    assert top.eigenvalue == pytest.approx(0, abs=1e-12) and 0 < top.upper_bound < 1e-4


def test_copositivity_on_the_quadrant():
    for a, b, c in np.random.default_rng(0).uniform([-0.3, -2, -0.3], [2, 1, 2], (25, 3)):
        M = np.array([[a, b], [b, c]])
        copositive = minimum(M, [1, 1]) >= 0
        assert copositive == (min(a, c) >= 0 and b >= -np.sqrt(a * c))
        assert copositive == (M.min() >= 0 or np.linalg.eigvalsh(M)[0] >= 0)


@pytest.mark.parametrize("m", [[3, -1, 2], [1, 4, 2], [-1, 5, -3, 0]])
def test_the_s_lemma_for_a_diagonal_matrix(m):
    least, R = min(m[0], (m[0] + min(m[1:])) / 2), np.diag([1] + [-1] * (len(m) - 1))
    mu = max(0, (m[0] - min(m[1:])) / 2)
    assert -spectrum(Problem(np.eye(len(m)), -np.diag(m), [len(m)]))[
        -1
    ].eigenvalue == pytest.approx(least)
    assert np.linalg.eigvalsh(np.diag(m) - mu * R)[0] == pytest.approx(least)


def test_a_clique_is_a_witness():
    joined = circulant([0, 1, 0, 0, 1])
    assert (np.where(joined, -1, 2 - 1) == HORN).all()
    joined[0, 2] = joined[2, 0] = 1
    x = np.array([1, 1, 1, 0, 0])
    assert x @ np.where(joined, -1, 2 - 1) @ x == 3 * (2 - 3)


@pytest.mark.parametrize(("n", "b"), [(2, -1.5), (3, -1.5), (3, 1), (3, 3)])
def test_the_minimum_for_several_equal_fields(n, b):
    T = np.zeros((n,) * 4)
    for i, j in zip(*np.triu_indices(n), strict=True):
        T[i, i, j, j] = 1 if i == j else b
    assert minimum(symmetrize(T), [1] * n) == pytest.approx(min(1, (1 + (n - 1) * b / 2) / n))


def higgs_matrix(c1, c2, c3, c4, c5, c6):
    a, b = np.array([1, 0, 0, 1]) / 2, np.array([1, 0, 0, -1]) / 2
    M = c1 / 2 * np.outer(a, a) + c2 / 2 * np.outer(b, b) + c3 * np.outer(a, b)
    return symmetrize(M + np.diag([0, c4 + c5, c4 - c5, 0]) / 4 + c6 * np.outer(a, [0, 1, 0, 0]))


def test_the_explorer_colours_a_model_as_its_largest_eigenvalue_says():
    couplings = np.random.default_rng(0).uniform(
        [0.2, 0.2, -2, -2, -2, 0], [2, 4, 3, 3, 2, 1], (80, 6)
    )
    matrices = np.array([higgs_matrix(*c) for c in couplings])
    stable = [minimum(M, [4]) > 0 for M in matrices]
    assert _certified(matrices).tolist() == stable and 20 < sum(stable) < 60


@pytest.mark.parametrize(
    ("setting", "verdict"),
    [
        ({"c2": 1, "c3": -1, "c4": 1.8}, "borderline"),
        ({"c2": 1, "c3": -0.1 * 3, "c4": 0.1, "c5": 0.8}, "borderline"),
        ({"c2": 2, "c3": -1.4, "c4": 1.8}, "stable"),
        ({"c2": 2, "c3": -1.5, "c4": 1.8}, "unstable"),
    ],
)
def test_the_verdict_of_the_explorer_on_and_beside_the_line(setting, verdict):
    words = stability(higgs_matrix).words(**setting)
    assert f"The model is {verdict}." in words
    assert ("At the dot, the largest λ is 0," in words) == (verdict == "borderline")
