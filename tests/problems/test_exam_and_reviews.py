"""The numbers in the solutions of the examination and the review sets."""

import re

import numpy as np
import pytest

from soctei_lib import Cone, Problem, largest_eigenvalue, spectrum
from soctei_lib.tensor import contract, symmetrize
from tools.publish.chapters import ROOT

EXAM = np.array([[-4, 3, 0], [4, 0, 0], [0, 0, 0]])


def test_each_part_and_each_question_has_its_marks():
    totals = []
    for name in ("exam", "exam-solutions"):
        text = (ROOT / f"instructors/{name}.md").read_text(encoding="utf-8")
        parts = re.split(r"(?m)^(?=\([a-d]\) )", text)[1:]
        totals.append([sum(map(int, re.findall(r"\*\*\[(\d+)\]", part))) for part in parts])
    assert totals[0] == totals[1] and sum(totals[0]) == 100


@pytest.mark.parametrize(
    ("A", "B", "cone", "eigenvalues"),
    [
        (np.eye(3), EXAM, [3], [-6, -5.5, 1.5]),
        (2 * np.eye(3), EXAM + 6 * np.eye(3), [3], [0, 0.25, 3.75]),
        (np.eye(3), -EXAM, [3], [6]),
        (np.eye(2), [[1, 2], [2, -2]], [2], [2]),
        (np.eye(2), [[1, -2], [-2, 4]], [1, 1], [0, 1, 4]),
    ],
)
def test_spectra(A, B, cone, eigenvalues):
    assert [p.eigenvalue for p in spectrum(Problem(A, B, cone))] == pytest.approx(eigenvalues)


@pytest.mark.parametrize(
    ("cone", "z", "projection"),
    [
        ([3], [1, 3, -4], [3, 1.8, -2.4]),
        ([3], [-1, -3, 4], [2, -1.2, 1.6]),
        ([3, 1], [1, 0, 3, -2], [2, 0, 2, 0]),
        ([3], [1, 4, 3], [3, 2.4, 1.8]),
    ],
)
def test_projections(cone, z, projection):
    assert Cone(cone).project(z) == pytest.approx(projection)


@pytest.mark.parametrize(
    ("B", "cone", "u", "eigenvalue"),
    [
        ([[0, 1], [1, 0]], [1, 1], [1, 1], 1),
        ([[0, -1], [-1, 0]], [1, 1], [1, 0], 0),
        ([[0, 2], [2, 0]], [2], [1.5, 1.5], 2),
    ],
)
def test_one_step_reaches_an_eigenvector(B, cone, u, eigenvalue):
    problem = Problem(np.eye(2), B, cone)
    assert problem.cone.project([1, 0] - problem.F([1, 0])) == pytest.approx(u)
    assert problem.is_eigenpair(u, eigenvalue)


def test_a_square_root_and_a_cubic():
    assert Cone([3]).jordan([3, 0, 1], [3, 0, 1]) == pytest.approx([10, 0, 6])
    A = symmetrize([[[1, 0], [0, -3]], [[0, 0], [0, 0]]])
    assert contract(A, [2, 3], free=1) == pytest.approx([4 - 9, -12])


@pytest.mark.parametrize(("diagonal", "largest"), [([-3, 2, -1], -0.5), ([0, 6, 2], 3)])
def test_certified_bounds(diagonal, largest):
    top = largest_eigenvalue(Problem(np.eye(3), np.diag(diagonal), [3]))
    assert top.eigenvalue == pytest.approx(largest)
