"""The claims of chapter 13's problems, against the library's spectra."""

from itertools import combinations

import numpy as np
import pytest

from soctei_lib import Problem, spectrum
from soctei_lib.classroom import check
from soctei_lib.classroom.figures.whole_spectrum import births

TURN = np.linspace(0, 2 * np.pi, 41)
RIM = np.column_stack([np.ones(41), np.cos(TURN), np.sin(TURN)])


def test_a_matrix_can_have_seven_lorentz_eigenpairs():
    pairs = spectrum(Problem(np.eye(3), [[6, 6, -36], [6, 0, -7], [0, 1, 0]], [3]))
    assert pairs.proved
    assert sorted(pair.index for pair in pairs) == [-1] * 3 + [1] * 4
    inside = [pair.eigenvalue for pair in pairs if pair.face == ("interior",)]
    assert inside == pytest.approx([-(29**0.5), 29**0.5, 6])
    s = [pair.eigenvalue + pair.w[0] for pair in pairs if pair.face == ("boundary",)]
    assert np.poly(s) == pytest.approx([1, 0, -22, 0, 13], abs=1e-7)


def test_the_sign_test_is_a_quotient_of_determinants():
    for B in np.random.default_rng(0).standard_normal((5, 4, 4)):
        s = 0.7
        shifted = s * np.eye(4) - B
        u = np.linalg.solve(shifted[1:, 1:], B[1:, 0])
        eigenvalue = (s + B[0, 0] + B[0, 1:] @ u) / 2
        quotient = np.linalg.det(shifted) / np.linalg.det(shifted[1:, 1:])
        assert quotient == pytest.approx(2 * (s - eigenvalue))


def test_a_symmetric_matrix_has_at_most_one_eigenvector_inside():
    B = np.random.default_rng(0).standard_normal((500, 3, 3))
    vectors = np.linalg.eigh(B + B.mT).eigenvectors
    inside = abs(vectors[:, 0]) > np.linalg.norm(vectors[:, 1:], axis=1)
    assert inside.sum(axis=1).max() == 1


def test_a_circle_of_eigenvectors_of_a_symmetric_matrix_has_one_eigenvalue():
    B = np.diag([-3.0, 2, 2, 1])
    B[0, 3] = B[3, 0] = 0.6  # s = 2 fixes the last entry of u, and leaves the others free
    circle = np.column_stack([RIM * [1, 0.8, 0.8], np.full(41, 0.6)])
    assert Problem(np.eye(4), B, [4]).is_eigenpair(circle, (2 - 3 + 0.36) / 2).all()


def distinct(values):
    return sorted(set(np.round(values, 7) + 0))


def pareto(adjacency):
    n = len(adjacency)
    return distinct(-spectrum(Problem(np.eye(n), -adjacency, [1] * n), prove=False).eigenvalues)


def radii(adjacency):
    """The largest eigenvalue of each connected induced subgraph."""
    n, found = len(adjacency), []
    for S in (S for size in range(n) for S in combinations(range(n), size + 1)):
        part = adjacency[np.ix_(S, S)]
        if np.linalg.matrix_power(part + np.eye(len(S)), n).all():
            found.append(np.linalg.eigvalsh(part)[-1])
    return distinct(found)


def graph(n, joined):
    return np.array([[i != j and joined(i, j) for j in range(n)] for i in range(n)], dtype=float)


def test_pareto_eigenvalues_are_the_radii_of_connected_subgraphs():
    lopsided = graph(5, lambda i, j: abs(i - j) == 1 or {i, j} == {0, 2})
    assert pareto(lopsided) == radii(lopsided)
    assert len(pareto(lopsided)) > 5


@pytest.mark.parametrize(
    "joined",
    [lambda i, j: abs(i - j) == 1, lambda i, j: i * j == 0, lambda i, j: True],
    ids=["path", "star", "complete"],
)
def test_three_families_have_only_n(joined):
    assert len(pareto(graph(5, joined))) == 5


def test_the_count_for_the_petersen_graph():
    pairs = [set(pair) for pair in combinations(range(5), 2)]
    assert check(
        "whole_spectrum.petersen", len(radii(graph(10, lambda i, j: not pairs[i] & pairs[j])))
    )


def on_orthant(B):
    return spectrum(Problem(np.eye(len(B)), B, [1] * len(B)), prove=False)


def test_a_diagonal_matrix_has_its_diagonal_for_a_spectrum():
    assert on_orthant(np.diag([3, -1, 2])).eigenvalues == pytest.approx([-1, 2, 3])
    assert on_orthant(np.diag([3, 2, 2])).continuum


def test_positive_entries_off_the_diagonal_leave_one_eigenvalue():
    B = np.random.default_rng(0).uniform(0.1, 1, (4, 4)) - np.diag([9, 0, 3, -2])
    assert on_orthant(B + B.T).eigenvalues == pytest.approx(np.linalg.eigvalsh(B + B.T)[-1:])


def test_a_matrix_of_rank_one_has_an_eigenvalue_for_every_support():
    v = np.sqrt(2.0 ** np.arange(4))
    pairs = on_orthant(-np.outer(v, v))
    assert pairs.eigenvalues == pytest.approx(np.arange(-15, 0))
    assert all(pair.index == (-1) ** (pair.face.count("interior") - 1) for pair in pairs)


@pytest.mark.parametrize(
    ("a", "eigenvalues"), [(1, [1, 1.5, 1.5, 2.5, 2.5]), (3, [3, 3.5, 3.5]), (5, [5])]
)
def test_the_lorentz_spectrum_of_a_diagonal_matrix(a, eigenvalues):
    pairs = spectrum(Problem(np.eye(3), np.diag([a, 2, 4]), [3]))
    assert pairs.proved and pairs.eigenvalues == pytest.approx(eigenvalues)


def test_the_newton_determinant_is_minus_the_slope_of_the_characteristic_polynomial():
    B, one = np.array([[-8, 1, -4], [-3, -4, -0.5], [-2, 0.5, -6]]), np.eye(3)
    pairs = on_orthant(B)
    assert len(pairs) == 9
    for pair in pairs:
        S, lam = pair.x > 1e-9, pair.eigenvalue
        J = np.diag(S * 1.0)
        G = np.block([[(lam * one - B) @ J - J + one, pair.x[:, None]], [J.sum(axis=0), 0]])
        slope = np.polyval(np.polyder(np.poly(B[np.ix_(S, S)])), lam)
        assert np.linalg.det(G) == pytest.approx(-slope) and pair.index == np.sign(slope)


@pytest.mark.parametrize(
    ("theta", "eigenvalues", "indices"),
    [
        (-2, [0], [1]),
        (-1, [0, 1], [1, 0]),
        (-0.75, [0, 0.5, 1.5], [1, -1, 1]),
        (0, [0, 2], [0, 1]),
        (3, [3], [1]),
    ],
)
def test_a_family_with_two_folds(theta, eigenvalues, indices):
    pairs = on_orthant(np.array([[0, 1], [theta, 2]]))
    assert pairs.eigenvalues == pytest.approx(eigenvalues, abs=1e-6)
    assert [pair.index for pair in pairs] == indices


def test_no_notch_of_the_explorer_is_at_a_fold():
    explorer = births()
    B = np.array([[-8, 1, -4], [-3, -4, -0.5], [-2, 0.5, -6]])
    for theta in explorer.controls["s"].notches:
        indices = [pair.index for pair in on_orthant(B + theta)]
        assert all(indices) and sum(indices) == 1
