"""The claims of chapter 07's problems, on numbers."""

import numpy as np
import pytest

from soctei_lib import Problem, examples, from_polynomial, spectrum, tensor
from soctei_lib.classroom.figures.rayleigh_gradient import asymmetry
from soctei_lib.symbolic import generic_vector
from tests.classroom.wrong_answers.rayleigh_gradient import RIGHT, formula


def differences(f, x, h=1e-5):
    return np.array([(f(x + step) - f(x - step)) / (2 * h) for step in h * np.eye(len(x))])


def formula_holds(A, B):
    problem = Problem(A, B, [len(A)])
    return all(
        np.allclose(differences(problem.rayleigh, x), formula(A, B, x, A.ndim), atol=1e-7)
        for x in problem.cone.sample(5)
    )


def test_for_matrices_the_formula_needs_symmetry_or_proportion():
    M = np.random.default_rng(0).normal(size=(3, 3))
    S, U = M + M.T, M - M.T
    A = np.eye(3) + U
    assert formula_holds(np.eye(3), S)
    assert formula_holds(A, -2 * A)
    assert not any(formula_holds(A, S + c * U) for c in (-1, 0, 1, 2))


def test_at_order_three_it_holds_for_a_pair_with_neither():
    x, R = generic_vector("x", 2), np.array([[0, -1], [1, 0]])
    A, B = (
        tensor.subsymmetrize(from_polynomial(x[k] * x.dot(x), x) + np.multiply.outer(R, unit))
        for k, unit in enumerate(np.eye(2))
    )
    assert not tensor.is_symmetric(A)
    assert not tensor.is_symmetric(B)
    assert Problem(A, B, [2]).rayleigh([[2, 1], [4, -1]]) == pytest.approx([0.5, -0.25])
    assert formula_holds(A, B)


@pytest.mark.parametrize("order", [2, 3, 4])
def test_the_hessian_is_the_derivative_of_the_gradient(order):
    A, B = map(tensor.symmetrize, np.random.default_rng(order).random((2,) + (3,) * order))
    x = np.array([2.0, 0.5, -1])
    H = RIGHT["hessian"](A, B, x)
    assert differences(lambda z: formula(A, B, z, order), x) == pytest.approx(H, abs=1e-6)
    assert -formula(A, B, x, order) == pytest.approx(H @ x)


def summits(problem):
    heights = problem.rayleigh([[1, t] for t in np.linspace(-1, 1, 201)])
    inner = heights[1:-1]
    return inner[(inner > heights[:-2]) & (inner > heights[2:])], heights.max()


def test_only_a_tensor_has_a_false_summit_inside_the_cone():
    matrices = np.random.default_rng(0).normal(size=(30, 2, 2))
    found = [summits(Problem(np.diag([1, -0.5]), M + M.T, [2])) for M in matrices]
    assert {height == top for local, top in found for height in local} == {True}

    x = generic_vector("x", 2)
    forms = x[0] ** 4, x[0] ** 3 * x[1] - (x[0] ** 2 - 4 * x[1] ** 2) ** 2
    local, top = summits(Problem(*(from_polynomial(form, x) for form in forms), [2]))
    assert local.min() < top - 0.5


@pytest.mark.parametrize("t", [-1, -0.5, 0.3, 1])
def test_the_gradient_of_the_quartic_solved_by_hand(t):
    x = generic_vector("x", 2)
    forms = x.dot(x) ** 2, x[0] ** 4 + 4 * x[1] ** 4
    problem = Problem(*(from_polynomial(form, x) for form in forms), [2])
    claim = 4 * t * (4 * t**2 - 1) / (1 + t**2) ** 3 * np.array([-t, 1])
    assert differences(problem.rayleigh, np.array([1, t])) == pytest.approx(claim, abs=1e-8)


def test_the_spiral_has_one_eigenvector_and_the_skew_part_gives_the_gradient_there():
    spiral = examples.interior_problem()
    assert spiral.B.tolist() == [[1, 0, 0], [0, 0.5, -0.5], [-0.2, 0.5, 0.5]]
    (pair,) = spectrum(spiral)
    assert [pair.eigenvalue, *pair.x] == pytest.approx([1, 1, 0.2, -0.2])
    slope = differences(spiral.rayleigh, pair.x)
    assert slope == pytest.approx((spiral.B.T - spiral.B) @ pair.x / (pair.x @ pair.x), abs=1e-8)
    assert slope == pytest.approx(np.array([1, -5, 0]) / 27, abs=1e-8)
    values, vectors = np.linalg.eigh(tensor.symmetrize(spiral.B))
    assert values[0] < pair.eigenvalue < values[-1] == pytest.approx(1.019, abs=5e-4)
    assert spiral.cone.to_base(vectors[:, -1] / vectors[0, -1]) == pytest.approx(
        [1, 0, -0.19], abs=5e-3
    )


def test_the_quotient_doubles_the_correct_digits_only_inside():
    problem, small = Problem(np.eye(2), [[2, 2], [2, 5]], [2]), 1e-4
    assert problem.rayleigh([1, -0.5 + small]) - 1 == pytest.approx(3.2 * small**2, rel=1e-3)
    assert problem.rayleigh([1, 1 - small]) - 5.5 == pytest.approx(-1.5 * small, rel=1e-3)


def test_the_complex_step_escapes_the_round_off_of_a_forward_difference():
    def f(t):
        return 2 * t**3 / (16 + t**4)

    h = 3.0 ** -np.arange(1, 31)
    forward = abs((f(1 + h) - f(1)) / h - 94 / 289)
    imaginary = abs(f(1 + 1j * h).imag / h - 94 / 289)
    assert forward[(h > 1e-9) & (h < 1e-7)].max() < 1e-7 < forward[(h < 1e-11) | (h > 1e-5)].min()
    assert (imaginary < h**2 + 1e-15).all()


def test_the_arrows_coincide_only_without_a_skew_part():
    assert "The arrows coincide." in asymmetry().words(amount=0)
    verdict = asymmetry().words(amount=0.05)[-1]
    assert "differ" in verdict
    assert " 0°" not in verdict
