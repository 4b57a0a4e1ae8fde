import numpy as np
import pytest
from numpy.testing import assert_allclose

from soctei_lib import Problem, examples

EYE = np.eye(2)


def test_the_input_is_copied_and_the_copy_is_frozen():
    A = np.eye(2)
    problem = Problem(A, A, [2])
    A[0, 0] = 7
    assert problem.A[0, 0] == problem.B[0, 0] == 1
    with pytest.raises(ValueError, match="read-only"):
        problem.A[0, 0] = 7


@pytest.mark.parametrize(
    ("A", "B", "cone", "error", "words"),
    [
        ([1, 2], [1, 2], [2], ValueError, "order 2 or more"),
        (np.ones((2, 3)), EYE, [2], ValueError, r"A has shape \(2, 3\).*square"),
        (EYE, np.ones((2, 2, 2)), [2], ValueError, "same order"),
        (EYE, EYE, [2, 1], ValueError, "add up to 3"),
        (EYE, [[1, np.nan], [0, 1]], [2], ValueError, r"B holds NaN at index \(0, 1\)"),
        ([[1, 0], [np.inf, 1]], EYE, [2], ValueError, "A holds infinity"),
        (EYE * 1j, EYE, [2], ValueError, "complex"),
        ([[1, 2], [3]], EYE, [2], ValueError, "ragged"),
        ([["1", "2"], ["3", "4"]], EYE, [2], TypeError, "text"),
        (None, EYE, [2], TypeError, "None"),
    ],
)
def test_bad_input_is_named(A, B, cone, error, words):
    with pytest.raises(error, match=words):
        Problem(A, B, cone)


def test_the_field_is_orthogonal_to_x_and_the_quotient_ignores_scale():
    problem = examples.example_2()
    x = problem.cone.sample(20)
    assert_allclose((x * problem.F(x)).sum(axis=1), 0, atol=1e-13)
    for scale in (1e-150, 1e150):
        assert_allclose(problem.rayleigh(scale * x), problem.rayleigh(x))


def test_the_residual_follows_its_formula():
    problem = examples.example_1()
    x, eigenvalue = np.array([3.0, 1, 2, -1]) / 15**0.5, -0.7
    Ax, Bx = (np.einsum("ijkl,j,k,l", T, x, x, x) for T in (problem.A, problem.B))
    s = 0.7 * np.linalg.norm(Ax) + np.abs(problem.B).max()
    wanted = np.linalg.norm(x - problem.cone.project(x - (eigenvalue * Ax - Bx) / s))
    assert problem.residual(5 * x, eigenvalue) == pytest.approx(wanted)
    rescaled = Problem(1e8 * problem.A, 1e-8 * problem.B, problem.cone)
    assert rescaled.residual(x, eigenvalue * 1e-16) == pytest.approx(wanted)


def test_only_the_natural_residual_vanishes_where_w_does_not():
    problem, x = examples.boundary_problem(), [1, 0.6, 0.8]
    assert problem.residual(x) < 1e-15
    assert problem.paper_residual(x) == pytest.approx(0.5)


def test_a_huge_eigenvalue_does_not_pass_for_an_eigenpair():
    problem, x = examples.example_2(), np.eye(6)[4]
    assert x @ problem.w(x, 1e12) == pytest.approx(0.2)
    assert problem.residual(x, 1e12) < 1e-10
    assert not problem.is_eigenpair(x, 1e12)


def test_points_without_a_quotient_are_refused():
    with pytest.raises(ValueError, match="Ax\\^m = 0"):
        examples.example_2().rayleigh(np.eye(6)[4])
    with pytest.raises(ValueError, match="zero vector"):
        examples.example_1().residual(np.zeros(4), 1)
