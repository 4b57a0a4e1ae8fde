"""The claims of chapter 09's problems, on numbers."""

from itertools import product

import numpy as np
import pytest
from scipy.optimize import minimize

from soctei_lib import Problem, examples, solve_lifted, spectrum
from soctei_lib.classroom.base_view import triangle_point
from soctei_lib.classroom.figures.kkt_subsymmetric import starts
from soctei_lib.tensor import contract
from tests.classroom.wrong_answers.kkt_subsymmetric import RIGHT


def merit(x, y, w, t):
    return (y - t * x) @ (y - t * x) + (x @ w) ** 2


@pytest.mark.parametrize("b", [-7, 0, 2])
def test_the_trap_is_stationary_with_delta_six(b):
    def lagrangian(v):
        (x, y, w), t = v[:6].reshape(3, 2), v[6]
        link = w - y + np.array([[0, b], [2, 2]]) @ x
        return merit(x, y, w, t) - link @ [0, -2] - (w[0] ** 2 - w[1] ** 2) - 6 * (x[0] - 1)

    point = np.array([1, 0, 1, 1, 1, -1, 1])
    slope = [lagrangian(point + 1e-20j * step).imag / 1e-20 for step in np.eye(7)]
    assert slope == pytest.approx(np.zeros(7), abs=1e-12)


@pytest.mark.parametrize(("b", "traps"), [(-7, True), (-3.1, True), (-2.9, False), (2, False)])
def test_the_trap_is_a_local_minimum_below_minus_three(b, traps):
    rises = []
    for angle, inwards in product(np.linspace(0, 2 * np.pi, 180), [0, 1e-4]):
        u, q = 1e-3 * np.cos(angle), 1e-3 * np.sin(angle)
        x, w = np.array([1, u]), np.array([1 + q, -1 - q + inwards])
        y = w + np.array([[0, b], [2, 2]]) @ x
        rises.append(merit(x, y, w, y[0]) > 2)
    assert all(rises) == traps


def test_on_the_triangle_a_band_of_starts_on_the_left_ends_at_the_false_solution():
    problem = examples.triangle_problem()
    for across, height in product([-0.9, -0.6, 0.2, 0.8], [0.3, 0.45, 0.6]):
        run = solve_lifted(problem, triangle_point(across, height))
        assert run.converged == (across > 0)
        assert run.converged or run.variables["t"] == pytest.approx(-0.5328, abs=1e-3)


A = np.array([[[1, 0], [0, 0]], [[0, 1], [0, 0]]])
B = np.array([[[1, 4], [0, -4]], [[0, 0], [0, 4]]])


def zeros_of_the_programme(shift, sign):
    def parts(v):
        x, y = np.array([1, v[0]]), v[1:]
        return x, y, contract(A, y, 1) - contract(B + shift * A, x, 1), y[0]

    def cones(v):
        return np.ravel([[z[0] + z[1], z[0] - z[1]] for z in parts(v)[::2]])

    options = {"method": "SLSQP", "constraints": {"type": "ineq", "fun": cones}, "tol": 1e-14}
    found = set()
    for u in (-0.97, -0.55, 0.05, 0.55, 0.97):
        t = sign * abs(Problem(A, B + shift * A, [2]).rayleigh([1, u])) ** 0.5
        run = minimize(lambda v: merit(*parts(v)), [u, t, t * u], **options)
        if run.fun < 1e-10 and cones(run.x).min() > -1e-8:
            found.add(round(run.x[1] ** 2 - shift, 2))
    return sorted(found)


def test_at_an_odd_order_a_shift_uncovers_the_negative_eigenvalues():
    eigenvalues = RIGHT["odd_order"]
    assert [pair.eigenvalue for pair in spectrum(Problem(A, B, [2]))] == pytest.approx(eigenvalues)
    assert zeros_of_the_programme(0, 1) == [lam for lam in eigenvalues if lam >= 0]
    enough = np.abs(B).sum()  # Ax³ is at least 1 on the base
    assert zeros_of_the_programme(enough, 1) == zeros_of_the_programme(enough, -1) == eigenvalues


@pytest.mark.parametrize(("m", "stationary"), [(2, False), (4, True)])
def test_in_one_dimension_only_a_higher_order_makes_t_zero_stationary(m, stationary):
    a, b = 2, -3

    def lagrangian(x, y, w, t):
        link = w - a * y ** (m - 1) + b * x ** (m - 1)
        return (y - t * x) ** 2 + (x * w) ** 2 + 2 * b * link - 2 * m * b**2 * (x - 1)

    point = np.array([1, 0, -b, 0])
    slope = [lagrangian(*(point + 1e-20j * step)).imag / 1e-20 for step in np.eye(4)]
    assert np.allclose(slope, 0) == stationary


def test_the_multipliers_of_false_solutions_bound_f():
    first = examples.example_1()
    for problem, start in [
        (examples.triangle_problem(), [0.5, -0.4, 0.5]),
        (Problem(first.A, -first.B, first.cone), [10, -9, 10, 4]),
    ]:
        run = solve_lifted(problem, start)
        f, t, eta = run.variables["f"], run.variables["t"], run.multipliers["eta"]
        assert 1e-3 < 2 * f <= run.multipliers["delta"] + t * eta <= 2 * problem.order * f + 1e-5
        assert eta**2 <= 8 * f


def test_f_is_positive_halfway_between_two_solutions():
    problem, ends = examples.triangle_problem(), np.array([[0.6, 0.6, 0.4], [0, 0, 1]])
    t, w = problem.rayleigh(ends), problem.F(ends)
    parts = ends, t[:, None] * ends, w, t
    assert [merit(*end) for end in zip(*parts, strict=True)] == pytest.approx([0, 0])
    assert merit(*(part.mean(axis=0) for part in parts)) == pytest.approx(0.81)


def test_doubling_b_doubles_the_false_eigenvalue_and_quadruples_f():
    problem, start = examples.triangle_problem(), [0.5, -0.4, 0.5]
    old = solve_lifted(problem, start)
    new = solve_lifted(Problem(problem.A, 2 * problem.B, problem.cone), start)
    assert new.x == pytest.approx(old.x, abs=1e-4)
    assert new.eigenvalue == pytest.approx(2 * old.eigenvalue, abs=1e-3)
    assert new.variables["f"] == pytest.approx(4 * old.variables["f"], rel=1e-3)


@pytest.mark.parametrize("height", [0, 0.1, 0.2, 0.7, 0.8, 1])
def test_the_explorers_verdict_agrees_with_its_f_across_the_edge_of_the_basin(height):
    explorer = starts()
    for across in (-1, -0.6, -0.4, -0.2, 1):
        shown = explorer.words(across=across, height=height)
        assert ("f = 0" in shown) == ("f = 0: an eigenpair." in shown)
