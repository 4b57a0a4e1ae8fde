"""The claims of chapter 12's problems, and what its explorers say."""

import re
from itertools import product
from types import FunctionType

import nbformat
import numpy as np
import pytest

from soctei_lib import Cone, Problem, examples, spa
from soctei_lib.classroom.figures.beyond_spa import newton_explorer, path_explorer
from soctei_lib.course import notebooks
from soctei_lib.course.cells import solution_code
from tests.classroom.wrong_answers.beyond_spa import rate_by_differences

WINDING = Problem(np.eye(3), np.array([[-3, 0, 4], [0, 0, 3], [1, -2, 3]]) / 4, [3])


@pytest.fixture(scope="module")
def chapter():
    """The chapter's own Newton's methods, and the functions of the solution to Problem 1."""
    (path,) = (path for path in notebooks() if path.stem == "12_beyond_spa")
    names = {"np": np, "norm": np.linalg.norm, "Problem": Problem, "winding": WINDING}
    for cell in nbformat.read(path, 4).cells:
        for source in re.findall(
            r"^def (?:H|derivative|\w*newton\w*)\(.*(?:\n .*)+", cell.source, re.M
        ):
            exec(source, names)
        if "def race" in cell.source:
            exec(solution_code(cell), names)
    return names


@pytest.mark.parametrize(("factor", "printed"), [(0.1, [20, 17]), (1, [5, 5]), (10, [0, 0])])
def test_the_units_decide_the_race(chapter, factor, printed):
    assert abs(chapter["race"](factor) - printed).max() <= 2


def test_inside_the_cone_the_rate_is_the_power_methods():
    x = np.array([1, 0.2, -0.2]) / 1.08**0.5
    rate = rate_by_differences(examples.interior_problem().B, x, 0.7)
    assert rate == pytest.approx(abs(1 + 0.7 * (-0.5 + 0.5j)))


@pytest.mark.parametrize("s", [0.1, 1, 30])
def test_on_the_rim_one_eigenvalue_is_left_and_the_curvature_shrinks_it(s):
    x, along = np.array([1, 0.6, 0.8]) / 2**0.5, np.array([0, -0.8, 0.6])
    boundary = examples.boundary_problem().B
    assert rate_by_differences(boundary, x, s) == pytest.approx(1 / (1 + s / 2))
    B = boundary + np.random.default_rng(0).standard_normal((3, 3)) @ (np.eye(3) - np.outer(x, x))
    flat = 1 + s * (along @ B @ along - 1)
    assert rate_by_differences(B, x, s) == pytest.approx(abs(flat) / (1 + s / 2))


@pytest.mark.parametrize(("g", "alpha"), [(1, 5), (2, 0.5)])
def test_spa_obeys_the_one_over_k_law(g, alpha):
    problem = Problem(np.eye(2), np.diag([g, 0]), [2])
    run = spa(problem, [1, 0.1], alpha, tol=1e-3, stop="paper")
    assert run.iterations * np.arctan(run.x[1]) == pytest.approx(1 / (alpha * g**2), rel=0.04)
    assert run.iterations == pytest.approx(1000 / (alpha * g), rel=0.04)


def test_the_derivative_of_the_projection_is_a_projection_only_on_a_flat_boundary(chapter):
    J = chapter["derivative"](Cone([3]).project, np.array([-1.0, 0, 3]))
    assert np.allclose(6 * J, [[3, 0, 3], [0, 2, 0], [3, 0, 3]])
    assert np.linalg.eigvalsh(J) == pytest.approx([0, 1 / 3, 1], abs=1e-8)
    flat = chapter["derivative"](Cone([2]).project, np.array([-1.0, 3]))
    assert flat @ flat == pytest.approx(flat)


@pytest.mark.parametrize(
    ("B", "z", "rank"),
    [
        ([[1, 5], [0, 2]], [1, 0], 3),
        ([[1, 5], [0, 1]], [1, 0], 2),
        ([[1, 0], [0, 1]], [1, 0], 2),
        ([[1, 5], [0, 2]], [-1, 0], 2),
    ],
)
def test_the_newton_matrix_is_singular_at_a_multiple_root_and_in_minus_k(chapter, B, z, rank):
    problem = Problem(np.eye(2), np.array(B), [2])
    G = chapter["derivative"](lambda v: chapter["H"](problem, v), np.array([*z, 1.0]))
    assert np.linalg.matrix_rank(G, tol=1e-6) == rank


def test_on_the_cubic_newton_cycles_and_the_line_search_heads_for_the_local_minimum(chapter):
    def cubic(v):
        return v**3 - 2 * v + 2

    start = np.zeros(1)
    assert np.ravel(chapter["newton"](cubic, start, 2)) == pytest.approx([0, 1, 0], abs=1e-8)
    assert cubic(-2) < 0 < cubic(-1)
    names = chapter | {"H": lambda _, v: cubic(v), "newton_from": lambda _, x, steps: [x]}
    damped = FunctionType(chapter["damped_newton"].__code__, names)
    assert np.ravel([damped(None, start, k) for k in (1, 2)]) == pytest.approx([1, 0.75])
    assert damped(None, start, 20) == pytest.approx((2 / 3) ** 0.5, abs=0.02)


def test_the_path_ends_at_the_same_point_from_every_start():
    explorer = path_explorer(WINDING)
    for lean, tilt in product([-0.5, -0.4, 0, 0.4], [-0.4, 0, 0.5]):
        shown = explorer.words(frame=60, lean=lean, tilt=tilt)
        assert shown == ["x = (1, 0.105, -0.122)", "t = 0: the end of the path"]


def test_the_path_that_is_drawn_turns_back_between_the_values_that_the_text_finds():
    explorer = path_explorer(WINDING)
    titles = [explorer.words(frame=frame)[1] for frame in range(0, 60, 2)]
    rising = [float(title.split()[2]) for title in titles if "rising" in title]
    assert 0.05 < min(rising) < 0.15 < max(rising) < 0.23


def test_newtons_verdict_says_solved_only_inside_the_basin():
    explorer = newton_explorer(WINDING)
    assert explorer.words(x2=0.2, x3=-0.2)[1].startswith("solved")
    assert explorer.words(x2=0.8, x3=0.4)[1] == "not solved at step 12"
