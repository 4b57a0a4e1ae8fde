"""The claims of chapter 00's examples, and the boundaries of its checker and its explorer."""

import numpy as np
import pytest
import sympy as sp

from soctei_lib import Cone, Problem
from soctei_lib.classroom import check
from soctei_lib.classroom.figures.start_here import round_the_rim

B = [[0, 0, 0], [6, 0, 0], [8, 0, 0]]
T = sp.Symbol("t", positive=True)


@pytest.mark.parametrize(
    ("height", "power"), [(sp.exp(sp.sqrt(5) * T), 1), (sp.Rational(6, 5) / (2 - T) ** 2, 2)]
)
def test_the_bead_slides_up_the_wall_by_newtons_law(height, power):
    u = height * sp.Matrix([5, 3, 4]) / 5
    reaction = u.diff(T, 2) - u[0] ** power * sp.Matrix([0, 6, 8])
    assert sp.simplify(reaction.dot(u)) == 0
    assert Cone([3]).face([float(entry) for entry in reaction.subs(T, 1)]) == ("boundary",)


@pytest.mark.parametrize("t", [12.99, 12.9999, 13, 13.0001, np.sqrt(169)])
def test_the_least_head_is_accepted_only_on_the_boundary(t):
    on_boundary = Cone([3]).face([t, 5, -12]) == ("boundary",)
    assert bool(check("start_here.least_head", t)) == on_boundary == (t == 13)


def test_the_explorer_shows_a_zero_margin_at_one_notch_only():
    explorer = round_the_rim(Problem(np.eye(3), B, cone=[3]))
    zero = [a for a in range(51, 56) if "margin of w = 0" in explorer.words(angle=a)]
    assert zero == [53]


def test_turning_the_view_never_shows_the_eigenvector():
    explorer = round_the_rim(Problem(np.eye(3), B, cone=[3]))
    turned = {s["angle"] for s in explorer.recorded if s["turn"] != explorer.first["turn"]}
    assert explorer.first["angle"] in turned
    assert 53 not in turned
