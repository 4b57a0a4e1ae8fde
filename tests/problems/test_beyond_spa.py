"""The claims of chapter 12's problems: the race, and the rate of a fixed step on the rim."""

import re

import nbformat
import numpy as np
import pytest

from soctei_lib import Problem, examples
from soctei_lib.course import notebooks
from soctei_lib.course.cells import solution_code
from tests.classroom.wrong_answers.beyond_spa import rate_by_differences


@pytest.fixture(scope="module")
def race():
    """The printed solution's function, with the chapter's own Newton's method."""
    (path,) = (path for path in notebooks() if path.stem == "12_beyond_spa")
    cells = nbformat.read(path, 4).cells
    B = np.array([[-3, 0, 4], [0, 0, 3], [1, -2, 3]]) / 4
    names = {"np": np, "norm": np.linalg.norm, "Problem": Problem}
    names["winding"] = Problem(np.eye(3), B, [3])
    for cell in cells:
        for source in re.findall(
            r"^def (?:H|derivative|newton\w*)\(.*(?:\n .*)+", cell.source, re.M
        ):
            exec(source, names)
        if "def race" in cell.source:
            exec(solution_code(cell), names)
    return names["race"]


@pytest.mark.parametrize(("factor", "printed"), [(0.1, [20, 17]), (1, [5, 5]), (10, [0, 0])])
def test_the_units_decide_the_race(race, factor, printed):
    assert abs(race(factor) - printed).max() <= 2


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
