"""The claims of chapter 06's problems and notes, on numbers."""

import numpy as np
import pytest
from scipy.optimize import linprog, minimize, nnls

from soctei_lib import Cone, Problem, examples, solve, spectrum
from soctei_lib.classroom.figures.variational import try_points
from tests.classroom.wrong_answers.variational import RIGHT


@pytest.mark.parametrize("seed", range(3))
def test_a_pointed_cone_has_a_base_and_an_eigenpair_with_w_in_its_dual(seed):
    rng = np.random.default_rng(seed)
    edges = np.vstack([np.ones(5), rng.normal(size=(2, 5))])  # five edges in three dimensions
    edges /= np.linalg.norm(edges, axis=0)
    weights = nnls(np.vstack([edges, 1e4 * np.ones(5)]), [0, 0, 0, 1e4])[0]
    e = edges @ weights
    assert (e @ edges).min() >= e @ e - 1e-6 > 0

    B = rng.normal(size=(3, 3))
    pair = solve(Problem(edges.T @ edges, edges.T @ B @ edges, [1] * 5))
    x = edges @ pair.x
    w = pair.eigenvalue * x - B @ x
    assert e @ x > 0
    assert (w @ edges).min() > -1e-8
    assert x @ w == pytest.approx(0, abs=1e-8)


def test_on_a_narrow_wedge_w_is_in_the_dual_and_never_in_the_cone():
    x = np.column_stack([np.full(21, 2.0), np.linspace(-1, 1, 21)])
    w = -x @ np.array([[0, -1], [1, 0]]).T
    assert (abs(w[:, 1]) > w[:, 0] / 2).all()
    assert w[abs(w[:, 1]) <= 2 * w[:, 0]].tolist() == [[1, -2]]


def lowest(z2):
    inside = {"type": "ineq", "fun": lambda z3: 1 - z2**2 - z3**2}
    return minimize(lambda z3: z3[0], [0.0], constraints=inside, method="SLSQP", tol=1e-12).fun


@pytest.mark.parametrize("epsilon", [0.02, 0.4, 1.7])
def test_the_conic_multiplier_is_the_slope_of_the_minimum(epsilon):
    s, z2 = RIGHT["conic_multiplier"](epsilon), 1 - epsilon
    assert Cone([3]).contains(s, atol=1e-12)
    assert s[2] == 1
    assert s @ [1, z2, lowest(z2)] == pytest.approx(0, abs=1e-7)
    assert -s[1] == pytest.approx((lowest(z2 + 1e-4) - lowest(z2 - 1e-4)) / 2e-4, rel=1e-3)


def test_without_slater_every_candidate_multiplier_is_outside_the_round_cone():
    assert not Cone([3]).contains([[a, -a, 1] for a in (0, 1, 30, 1000)], atol=0).any()


@pytest.mark.parametrize("objective", [(0, 1), (3, -7), (-2, 5)])
def test_on_the_wedge_multipliers_exist_without_slater(objective):
    # On the edge z₁ = z₂ the objective is least at 0, where s may be any point of the wedge.
    sign = np.sign(sum(objective))
    c, edge = sign * np.array(objective), np.array([1, -1])
    sides = np.array([[1, 1], [1, -1]])
    assert linprog([0], A_ub=(sides @ edge)[:, None], b_ub=sides @ c, bounds=(None, None)).success


def test_the_triangle_has_a_third_solution_and_its_field_is_not_monotone():
    problem, x, y = examples.triangle_problem(), np.array([1, 1, 2]) / 3, np.array([0.3, 0.3, 0.7])
    assert problem.is_eigenpair(x)
    assert (problem.F(x) - problem.F(y)) @ (x - y) < 0


def test_the_triangle_by_hand():
    problem = examples.triangle_problem()
    assert [pair.eigenvalue for pair in spectrum(problem)] == pytest.approx([1, 2, 4])
    assert problem.F(np.array([1, 1, 2]) / 3) == pytest.approx(np.array([2, -2, 0]) / 3)
    assert problem.F([1, -1, 0]) == pytest.approx([-2, -2, 2])
    assert problem.F([1, 1, 0]) == pytest.approx([1, -1, -2])
    assert (problem.F([[1, t, 0] for t in np.linspace(-1, 1, 21)])[:, 1] < 0).all()


def test_a_constant_field_is_in_the_cone_only_after_a_multiple_of_e_is_added():
    cone, G, x = Cone([3]), np.array([0, 3, 4]), np.array([1, -0.6, -0.8])
    assert cone.project_to_base(x - G) == pytest.approx(x)
    assert G - (x @ G) * cone.e == pytest.approx([5, 3, 4])
    others = cone.sample(200)
    assert not cone.contains(G - np.outer(others @ G, cone.e)).any()


@pytest.mark.parametrize(
    ("b", "start", "end"), [(0.5, 1, 0), (1.9, -0.8, 0), (3, 0.5**0.5, -(0.5**0.5))]
)
def test_repeating_the_map_converges_only_for_a_short_step(b, start, end):
    problem, x = Problem(np.eye(2), np.diag([b, 0]), [2]), np.array([1, start])
    for _ in range(201):
        x = problem.cone.project_to_base(x - problem.F(x))
    assert x == pytest.approx([1, end], abs=1e-8)


@pytest.mark.parametrize(("epsilon", "eigenvalues"), [(0, [0, 1]), (1e-3, [1])])
def test_a_small_change_can_remove_an_eigenvalue(epsilon, eigenvalues):
    pairs = spectrum(Problem(np.eye(2), [[0, 0], [epsilon, 1]], [1, 1]))
    assert [pair.eigenvalue for pair in pairs] == pytest.approx(eigenvalues)


@pytest.mark.parametrize(
    ("across", "height", "solves"),
    [(1, 0.05 * 8, True), (0.1 * 3, 0.05 * 20, True), (1, 0.65, False), (1, 0, False)],
)
def test_the_explorer_gives_the_verdict_that_its_numbers_give(across, height, solves):
    words = try_points(examples.triangle_problem()).words(across=across, height=height)
    assert any("z − x̄⟩ = −" in line for line in words) == ("Not a solution." in words) != solves
