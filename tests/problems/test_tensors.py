"""The claims of chapter 04's problems, on numbers."""

from itertools import product
from math import comb

import numpy as np
import pytest
import sympy as sp
from scipy.optimize import minimize

from soctei_lib import Cone
from soctei_lib.classroom import check
from soctei_lib.classroom.base_view import disc_point
from soctei_lib.classroom.figures.tensors import losing_positivity
from soctei_lib.tensor import (
    contract,
    diagonal_tensor,
    from_polynomial,
    identity_tensor,
    outer_power,
    subsymmetrize,
    symmetrize,
)

X1, X2, X3 = X = sp.symbols("x1:4")
DISC = np.array([disc_point(r, angle) for r in (0, 0.5, 0.9, 1) for angle in np.arange(1440) / 4])


def test_the_checker_takes_the_z_eigenvalues_that_elimination_finds():
    lam = sp.Symbol("lam")
    equations = [b * x**3 - lam * x for b, x in enumerate(X, 1)] + [sum(x**2 for x in X) - 1]
    eliminant = sp.groebner(equations, *X, lam, order="lex")[-1]
    assert check("tensors.z_eigenvalues", sp.real_roots(eliminant))


def test_turning_keeps_a_z_eigenvalue_and_makes_a_new_h_eigenvalue():
    x = np.ones(2)
    turned = contract(outer_power(x / 2**0.5, 4), x, free=1)
    assert np.allclose(turned, 1 * contract(identity_tensor(4, 2), x, free=1))
    assert np.allclose(turned, 2 * contract(diagonal_tensor(4, 2), x, free=1))


@pytest.mark.parametrize("A", [identity_tensor(4, 3), diagonal_tensor(4, 3)], ids=["Z", "H"])
def test_the_least_value_of_a_form_is_an_eigenvalue_of_either_kind(A):
    B = symmetrize(np.random.default_rng(0).normal(size=A.shape))
    least = minimize(lambda x: contract(B, x) / contract(A, x), np.ones(3))
    x = least.x / np.linalg.norm(least.x)
    assert np.allclose(contract(least.fun * A - B, x, free=1), 0, atol=1e-4)


def test_the_threshold_is_where_positivity_begins_and_samples_fall_short_of_it():
    A, B = from_polynomial(X1 * (X1**2 + X2**2 + X3**2), X), from_polynomial(X2 * X3**2, X)
    threshold, sampled = (
        (-contract(B, x) / contract(A, x)).max() for x in (DISC, Cone([3]).sample(1000))
    )
    assert check("tensors.threshold", threshold)
    assert contract(B + (threshold + 1e-4) * A, DISC).min() > 0
    assert contract(B + sampled * A, DISC).min() < 0


def test_a_nonnegative_form_helps_only_if_the_other_is_positive_at_its_zeros():
    A = np.diag([0, 1, 0])  # zero on the chord x₂ = 0
    assert contract(np.diag([1, -50, -0.9]) + 60 * A, DISC).min() > 0
    assert contract(np.diag([1, -50, -1.1]) + 1e6 * A, DISC).min() < 0


def test_the_contractions_of_a_product_of_two_squares():
    T, x = np.zeros((2, 2, 2, 2)), [2, 3]
    T[0, 0, 1, 1] = 1
    A = symmetrize(T)
    assert np.allclose(A[A != 0], [1 / 6] * 6)
    assert np.allclose(6 * contract(A, x, free=2), [[9, 12], [12, 4]])
    assert np.allclose([contract(A, x, free=1), contract(T, x, free=1)], [[9, 6], [18, 0]])


@pytest.mark.parametrize(("m", "n", "counts"), [(4, 4, (80, 35)), (3, 2, (6, 4))])
def test_an_averaged_tensor_has_as_many_free_entries_as_its_polynomials(m, n, counts):
    rng = np.random.default_rng(1)
    tensors, points = rng.normal(size=(90, *[n] * m)), rng.normal(size=(50, n))
    assert counts == (n * comb(n + m - 2, m - 1), comb(n + m - 1, m))
    for average, free, count in zip((subsymmetrize, symmetrize), (1, 0), counts, strict=True):
        entries = [average(T).ravel() for T in tensors]
        values = [contract(T, points, free=free).ravel() for T in tensors]
        assert np.linalg.matrix_rank(entries) == np.linalg.matrix_rank(values) == count


def test_the_formula_for_positivity_of_a_matrix_on_the_wedge():
    base = np.column_stack([np.ones(121), np.arange(-60, 61) / 60])
    for a, b, c in [*product(range(-3, 4), repeat=3), (1, 0.49, 0), (1, -0.5, 0)]:
        formula = a + c > 2 * abs(b) and c - a < np.sqrt((a + c) ** 2 - 4 * b**2)
        assert formula == (contract([[a, b], [b, c]], base).min() > 1e-9)


@pytest.mark.parametrize(
    ("v", "odd", "even"),
    [
        ([2, 1, 1], True, True),
        ([-2, 1, -1], False, True),
        ([2, 1, -1], False, False),
        ([1, 1, 1], False, False),
    ],
)
def test_an_outer_power_is_positive_when_its_vector_is_interior(v, odd, even):
    base = np.array([[h, t, 12 - h] for h in range(13) for t in range(-h, h + 1)])
    assert [contract(outer_power(v, m), base).min() > 0 for m in (3, 4)] == [odd, even]
    x = np.array([1, 2, 3])
    assert np.allclose(contract(outer_power(v, 4), x, free=2), (x @ v) ** 2 * np.outer(v, v))


@pytest.mark.parametrize(("least", "verdict"), [(1e-5, "Every sample"), (-1e-5, "Refuted")])
def test_the_explorer_never_rounds_its_least_sample_to_zero(least, verdict):
    lift = outer_power([1, 0, 0], 4)
    shown, first = losing_positivity(least * lift, lift).words(c=0)[3:5]
    assert float(shown.split(": ")[1]) == pytest.approx(least)
    assert first.startswith(verdict)
