"""The claims of chapter 17's problems, on numbers."""

from fractions import Fraction

import numpy as np
import pytest
from numpy.polynomial import Polynomial

from soctei_lib import Problem, examples, spectrum
from soctei_lib.classroom import check
from soctei_lib.tensor import contract, outer_power


def centres(level):
    return np.arange(1 - 2**level, 2**level, 2) / 2**level


@pytest.mark.parametrize("k", [1, 2, 3, 5])
def test_the_taylor_bound_keeps_a_bounded_number_of_intervals(k):
    for ratio, survives in [(0.999, True), (1.001, False)]:
        q = (Polynomial([ratio / (2 ** (1 / k) - 1), 1]) ** k).coef
        assert (q[0] <= q[1:].sum()) == survives


@pytest.mark.parametrize("level", [8, 12, 16])
def test_horners_rule_keeps_ever_more(level):
    c, radius = 1 + centres(level), 2.0**-level
    products = [(c + a * radius - 2) * (c + b * radius) + 1 for a in (-1, 1) for b in (-1, 1)]
    kept = np.min(products, axis=0) <= 0
    assert (kept == ((c - 1) ** 2 <= 2 * radius + radius**2)).all()
    assert kept.sum() == pytest.approx((2 / radius) ** 0.5, abs=2)


@pytest.mark.parametrize("epsilon", [-17, -16, -8, 0, 2, 4, 12, 20, 21])
def test_the_proof_fails_at_four_values_only(epsilon):
    B = np.zeros((2,) * 4)
    B[0, 0, 0, 1], B[1, 0, 0, 0], B[1, 0, 0, 1], B[1, 1, 1, 1] = 1, epsilon - 2, 9, -27
    pairs = spectrum(Problem(outer_power([1, 0], 4), B, [2]), prove=True, max_starts=1)
    assert pairs.proved == (epsilon not in (-16, 0, 4, 20))
    assert not pairs.proved or len(pairs) == (3 if 0 < epsilon < 4 else 1)


def test_the_bound_on_a_sum_is_nearly_attained():
    u, k = Fraction(1, 2**53), 1000
    terms = [1.0] + [float(u)] * (k - 1)
    exact = sum(map(Fraction, terms))
    error = exact - Fraction(np.cumsum(terms)[-1])
    assert 0.998 < error / (k * u / (1 - k * u) * exact) <= 1


def test_the_corner_of_example_2_solves_the_equations_at_infinity():
    problem, x = examples.example_2(), np.eye(6)[4]
    w = contract(problem.A, x, free=1)
    assert w.tolist() == [2, 0, 0, 0, 0, 0] and not problem.cone.jordan(x, w).any()


def test_a_zero_of_the_form_need_not_stop_the_proof():
    assert spectrum(Problem(np.diag([1, -1]), [[1, 2], [3, 5]], [1, 1])).proved


def test_the_radii_may_be_given_to_two_decimals():
    assert check("proof_by_computer.radii", [0.09, 1.41])
    assert not check("proof_by_computer.radii", [0.1, 1.4])


def product(S, T):
    return np.array([np.outer(S, T).min(), np.outer(S, T).max()])


def test_three_enclosures_of_one_polynomial():
    S = np.array([0, 1])
    assert (S - product(S, S)[::-1]).tolist() == [-1, 1]
    assert product(S, 1 - S[::-1]).tolist() == [0, 1]
    assert Polynomial([0, 1, -1])(Polynomial([0.5, 0.5])).coef.tolist() == [0.25, 0, -0.25]


def test_taking_out_a_factor_never_widens_an_enclosure():
    for S, T, U in np.sort(np.random.default_rng(0).integers(-9, 10, (200, 3, 2))):
        inner, outer = product(S, T + U), product(S, T) + product(S, U)
        assert outer[0] <= inner[0] and inner[1] <= outer[1]


@pytest.mark.parametrize("radius", [0.1, 0.49, 0.5])
def test_krawczyks_sums_for_a_circle_and_a_hyperbola(radius):
    slope = radius * np.array([[4, 2], [1, 2]])
    quadratic = radius**2 * np.array([[1, 0, 1], [0, 1, 0]])  # of v₁², v₁v₂ and v₂²
    v = np.array([0.3, -0.7])
    x = np.array([2, 1]) + radius * v
    assert slope @ v + quadratic @ [v[0] ** 2, v.prod(), v[1] ** 2] == pytest.approx(
        [x @ x - 5, x.prod() - 2]
    )
    sums = 2 * abs(np.linalg.solve(slope, quadratic)).sum(axis=1)
    assert sums == pytest.approx([2 * radius] * 2)


def test_shrinking_closes_in_on_the_square_root_of_two():
    c, radius = Fraction(3, 2), Fraction(1, 2)
    for expected in [(Fraction(17, 12), Fraction(1, 12)), (Fraction(577, 408), Fraction(1, 408))]:
        c, radius = c - (c**2 - 2) / (2 * c), radius**2 / (2 * c)
        assert (c, radius) == expected and (c - radius) ** 2 < 2 < (c + radius) ** 2
