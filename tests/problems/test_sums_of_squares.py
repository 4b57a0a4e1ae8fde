"""The claims of chapter 19's problems, with the chapter's own semidefinite programme."""

from fractions import Fraction

import clarabel
import nbformat
import numpy as np
import pytest
import sympy as sp

from soctei_lib import Problem, spectrum
from soctei_lib.course import notebooks
from tools.running import execute

x1, x2, x3 = x = sp.Matrix(sp.symbols("x1:4"))


@pytest.fixture(scope="module")
def chapter():
    """The names of the cells up to the one that defines `best_bound`."""
    (path,) = [path for path in notebooks() if path.name.startswith("19_")]
    names = {}
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code" and "best_bound" not in names and "draw." not in cell.source:
            execute(cell.source, names)
    return names


def test_a_family_of_gram_matrices():
    t, z = sp.Symbol("t"), sp.Matrix([x1**2, x1 * x2, x2**2])
    sigma = x1**4 + 2 * x1**3 * x2 + 3 * x1**2 * x2**2 - 2 * x1 * x2**3 + x2**4
    Q = sp.Matrix([[1, 1, t], [1, 3 - 2 * t, -1], [t, -1, 1]])
    assert sp.expand(z.dot(Q * z) - sigma) == 0 and Q.subs(t, -1).rank() == 2
    assert sp.expand((x1**2 + x1 * x2 - x2**2) ** 2 + 4 * x1**2 * x2**2 - sigma) == 0


def test_motzkins_polynomial_is_nonnegative_and_no_sum_of_squares(chapter):
    f = x1**4 * x2**2 + x1**2 * x2**4 - 3 * x1**2 * x2**2 + 1
    values = sp.lambdify([x1, x2], f)(*np.random.default_rng(0).normal(size=(2, 10_000)))
    assert values.min() >= 0
    with pytest.raises(AssertionError, match=str(clarabel.SolverStatus.PrimalInfeasible)):
        chapter["best_bound"](1, -f, [(1, [1, x1 * x2, x1**2 * x2, x1 * x2**2])], [x1, x2])


@pytest.mark.parametrize("B", [[[1, 2], [2, -1]], [[1, -2], [-2, 3]], [[-1, -3], [-3, -2]]])
def test_the_first_level_is_exact_on_the_quadrant(chapter, B):
    y = x[:2, 0]
    parts = [(1, y), (x1 * x2, [1])]
    bound, _ = chapter["best_bound"](y.dot(y), y.dot(sp.Matrix(B) * y), parts, y)
    assert bound == pytest.approx(spectrum(Problem(np.eye(2), B, [1, 1]))[-1].eigenvalue, abs=1e-6)


def test_the_moments_average_two_eigenvectors(chapter):
    b = x1**2 + 3 * x2**2 + 7 * x3**2
    bound, moments = chapter["best_bound"](x.dot(x), b, [(1, x), (chapter["rim"], [1])], x)
    entries = [moments[power] for power in [(2, 0, 0), (0, 2, 0), (0, 0, 2), (1, 0, 1)]]
    assert [bound, *entries] == pytest.approx([4, 0.5, 0, 0.5, 0], abs=1e-5)


@pytest.mark.parametrize(("gamma", "certifies"), [("10", False), ("10.001", True)])
def test_a_rounded_certificate_exactly(chapter, gamma, certifies):
    R = sp.diag(1, -1, -1)
    matrix = Fraction(gamma) * sp.eye(3) - sp.Matrix(chapter["B"]) - Fraction("4.99") * R
    assert bool(matrix.is_positive_semidefinite) == certifies


def test_the_corner_problem_needs_products_of_linear_inequalities(chapter):
    B = np.array([[1, 1, -2], [1, 2, -1], [-2, -1, 4]])
    b, flip = x.dot(sp.Matrix(B) * x), np.diag([1, 1, -1])
    parts = [(1, x), (x1**2 - x2**2, [1])]
    mirrored = spectrum(Problem(np.eye(3), flip @ B @ flip, [2, 1]))[-1].eigenvalue
    assert chapter["best_bound"](x.dot(x), b, parts, x)[0] == pytest.approx(mirrored, abs=1e-6)
    assert mirrored == pytest.approx(5.5171, abs=1e-4)
    parts += [(x3 * (x1 + x2), [1]), (x3 * (x1 - x2), [1])]
    assert chapter["best_bound"](x.dot(x), b, parts, x)[0] == pytest.approx(4, abs=1e-6)
    exact = (x1 - x2) ** 2 + 2 * x1**2 + x2**2 + 3 * x3 * (x1 + x2) + x3 * (x1 - x2)
    assert sp.expand(4 * x.dot(x) - b - exact) == 0
