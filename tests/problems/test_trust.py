"""The claims of chapter 18's statements and problems, on numbers."""

import numpy as np
import pytest
from numpy.linalg import norm

from soctei_lib import Cone, Problem, diagonal_tensor, solve, spectrum
from soctei_lib.classroom import check
from soctei_lib.classroom.figures import trust as draw
from soctei_lib.tensor import contract, identity_tensor, subsymmetrize

EYE = np.eye(2)


def eigenvalues(B, A=EYE, cone=(1, 1)):
    return sorted(pair.eigenvalue for pair in spectrum(Problem(A, B, cone)))


def slope(problem, x, dA, dB, t=1e-5):
    changed = (Problem(problem.A + s * dA, problem.B + s * dB, problem.cone) for s in (t, -t))
    up, down = (solve(each, start=x).eigenvalue for each in changed)
    return (up - down) / (2 * t)


def gradient(problem, x):
    n = problem.dim
    return np.reshape([slope(problem, x, 0, E.reshape(n, n)) for E in np.eye(n * n)], (n, n))


def last_row(problem, x, lam):
    cone, m, eye = problem.cone, problem.order, np.eye(problem.dim)
    z = x - problem.w(x, lam)
    J = (cone.project(z + 1e-6 * eye) - cone.project(z - 1e-6 * eye)).T / 2e-6
    M = contract(subsymmetrize(lam * problem.A - problem.B), x, free=2)
    Ax = contract(problem.A, x, free=1)
    return np.linalg.inv(np.block([[(m - 1) * M @ J + eye - J, Ax[:, None]], [cone.e @ J, 0]]))[-1]


@pytest.mark.parametrize("seed", range(3))
def test_the_derivative_for_tensors_on_a_product_of_cones(seed):
    rng, cone = np.random.default_rng(seed), Cone([3, 2, 1])
    B, dA, dB = rng.normal(size=(3, 6, 6, 6, 6))
    problem = Problem(identity_tensor(4, 6), B, cone)
    found = solve(problem)
    x, lam = cone.to_base(found.x), found.eigenvalue
    *y, q = last_row(problem, x, lam)
    assert abs(q) < 1e-7
    predicted = y @ contract(dB - lam * dA, x, free=1)
    assert slope(problem, x, dA, dB) == pytest.approx(predicted, rel=1e-4)


def test_the_blockwise_change_makes_a_pair_exact_on_round_cones():
    cone, x, lam = Cone([3, 2, 2]), np.array([5, 3, 4, 2, 1, 0, 0]), -0.7
    A, B = np.random.default_rng(0).normal(size=(2, 7, 7))
    w, ray = (lam * A - B) @ x, np.array([5, -3, -4])
    r = w - [*(max(w[:3] @ ray, 0) * ray / 50), 0, 0, *Cone([2]).project(w[5:])]
    new_A, new_B = A.copy(), B.copy()
    for i in cone.blocks:
        tau = sum((abs(lam) * norm(A[i, j]) + norm(B[i, j])) * norm(x[j]) for j in cone.blocks)
        for j in cone.blocks[:2]:
            E = np.outer(r[i], x[j]) / (tau * norm(x[j]))
            new_A[i, j] -= np.sign(lam) * norm(A[i, j]) * E
            new_B[i, j] += norm(B[i, j]) * E
    assert not Problem(A, B, cone).is_eigenpair(x, lam)
    assert Problem(new_A, new_B, cone).is_eigenpair(x, lam)


@pytest.mark.parametrize("t", [-0.1, 0.04, 0.36])
@pytest.mark.parametrize("family", ["kink", "fold"])
def test_the_kink_and_the_fold_and_their_explorer(family, t):
    if family == "kink":
        B, expected = [[2, 1], [t, 1]], [(3 + (1 + 4 * max(t, 0)) ** 0.5) / 2]
    else:
        B, expected = [[0, 1], [t - 1, 2]], [0, 1 - t**0.5, 1 + t**0.5] if t > 0 else [0]
    assert eigenvalues(B) == pytest.approx(expected)
    problem = Problem(EYE, B, [1, 1])
    measured = gradient(problem, max(spectrum(problem), key=lambda pair: pair.eigenvalue).x)
    left, right = draw.kink_and_fold().words(family=family, t=t)
    assert float(left.split()[-1]) == pytest.approx(measured[1, 0], abs=0.006)
    assert float(right.split()[-1]) == pytest.approx(norm(measured), abs=0.006)


def test_round_off_in_the_slider_does_not_hide_the_fold():
    assert "G is singular" in draw.kink_and_fold().words(family="fold", t=0.1 * 3 - 0.3)


def test_the_least_change_on_a_round_cone():
    B, x = np.array([[-9, 2, 1], [3, 0, 0], [4, 0, 0]]), np.array([1, 1, 0])
    change = np.outer([0, 0, -2], x)
    assert Problem(np.eye(3), B, [3]).w(x, -2) == pytest.approx([5, -5, -4])
    assert Problem(np.eye(3), B + change, [3]).is_eigenpair(x, -2)
    assert 4 / ((2 * norm(np.eye(3)) + norm(B)) * norm(x)) == pytest.approx(0.202, abs=5e-4)


@pytest.mark.parametrize("k", [1, 1000])
def test_the_stiff_link(k):
    B = np.array([[-k - 1, k], [k, -k]])
    problem = Problem(EYE, B, [1, 1])
    (pair,) = spectrum(problem)
    assert pair.eigenvalue == pytest.approx((np.sqrt(4 * k**2 + 1) - 2 * k - 1) / 2)
    assert problem.blockwise_residual([1, 1], 0) == pytest.approx(1 / (2 * k + 1))
    assert slope(problem, pair.x, EYE, abs(B), 1e-7) == pytest.approx(2 * k, abs=1.1)


def test_a_tiny_defect_far_from_every_eigenpair():
    B = [[0, 1e-3], [1e-3, 1]]
    problem = Problem(EYE, B, [1, 1])
    assert eigenvalues(B) == pytest.approx([(1 + np.sqrt(1 + 4e-6)) / 2])
    assert problem.w([1, 0], 0) == pytest.approx([0, -1e-3])
    assert problem.blockwise_residual([1, 0], 0) == pytest.approx(1)


@pytest.mark.parametrize("c", [1, 7])
def test_units_change_only_the_normwise_condition_number(c):
    B = np.array([[0, c], [1 / c, 0]])
    problem, x = Problem(EYE, B, [1, 1]), np.array([c, 1])
    assert norm(gradient(problem, x)) == pytest.approx((c + 1 / c) / 2, rel=1e-4)
    assert slope(problem, x, -EYE, B) == pytest.approx(2, rel=1e-4)


def test_the_derivatives_of_the_quartic():
    def values(beta):
        return np.array(eigenvalues(diagonal_tensor(4, 2) * [1, beta], identity_tensor(4, 2), [2]))

    differences = (values(4 + 1e-4) - values(4 - 1e-4)) / 2e-4
    assert differences == pytest.approx([0.04, 0.04, 0, 0.25, 0.25], abs=1e-5)


def test_the_checker_wants_the_norm_of_the_measured_gradient():
    def measured(A, B, x, lam):
        problem = Problem(A, B, [1] * len(x))
        derivatives = gradient(problem, x)
        assert abs(derivatives[x == 0]).sum() + abs(derivatives[:, x == 0]).sum() < 1e-4
        return norm(derivatives)

    assert check("trust.orthant_condition", measured)
