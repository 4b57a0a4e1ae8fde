"""The claims of chapter 11's problems, on perturbed copies of the paper's examples."""

from itertools import product

import numpy as np
import pytest
from numpy.linalg import norm
from scipy.optimize import linprog

from soctei_lib import Cone, Problem, examples
from soctei_lib.classroom import check
from soctei_lib.solvers.one_pair.solve import newton_alone
from soctei_lib.tensor import contract, subsymmetrize, symmetrize

SECOND, ROW = examples.example_2(), examples.printed_results(5, 2)[-1]
X = np.array(ROW.eigenvector)
W = SECOND.w(X, ROW.eigenvalue)


def test_a_linear_programme_finds_the_same_backward_error():
    cube = np.einsum("j,k,l->jkl", X, X, X).ravel()
    most = -linprog(-cube, bounds=(-1, 1)).fun
    assert check("tables.backward_error", abs(W).max() / most)
    change = np.einsum("i,j,k,l->ijkl", W, *[np.sign(X)] * 3) / norm(X, 1) ** 3
    assert abs(change).max() == pytest.approx(0.00640, abs=5e-6)
    assert norm(Problem(SECOND.A, SECOND.B + change, SECOND.cone).w(X, ROW.eigenvalue)) < 1e-14


def test_rounding_b_to_one_decimal_typically_leaves_a_w_of_the_size_observed():
    assert all(round(value, 1) == value for value in examples.printed_entries(2, "B").values())
    i, j, k, h = np.indices((6,) * 4)
    mirrored = np.minimum(i, j), np.maximum(i, j), np.minimum(k, h), np.maximum(k, h)
    errors = np.random.default_rng(0).uniform(-0.05, 0.05, (300, 6, 6, 6, 6))
    sizes = [norm(contract(error[mirrored], X, free=1)) for error in errors]
    assert np.median(sizes) == pytest.approx(0.015, abs=0.001)
    assert np.quantile(sizes, 0.2) < norm(W) < np.quantile(sizes, 0.8)


def test_the_condition_number_is_the_sum_of_the_effects_of_all_the_entries():
    first = examples.example_1()
    pair = newton_alone(first, examples.printed_results(5, 1)[-1].eigenvector)
    moved = [
        newton_alone(Problem(first.A, first.B + 1e-6 * unit, first.cone), pair.x).eigenvalue
        for unit in np.eye(256).reshape(256, 4, 4, 4, 4)
    ]
    assert check("tables.condition", norm(np.subtract(moved, pair.eigenvalue), 1) / 1e-6)


def test_the_formula_for_symmetric_tensors_holds_only_for_them():
    def formula_and_effect(problem):
        pair = newton_alone(problem, examples.printed_results(5, 1)[-1].eigenvector)
        worst = np.einsum("i,j,k,l->ijkl", *[np.sign(pair.x)] * 4)
        moved = newton_alone(Problem(problem.A, problem.B + 1e-6 * worst, problem.cone), pair.x)
        formula = norm(pair.x, 1) ** 4 / contract(problem.A, pair.x)
        return formula, (moved.eigenvalue - pair.eigenvalue) / 1e-6

    first = examples.example_1()
    assert not check("tables.condition", formula_and_effect(first)[0])
    A, x = symmetrize(first.A), np.array(examples.printed_results(5, 1)[-1].eigenvector)
    y = contract(A, x, free=1)  # so that x is an eigenvector of A and y⊗y⊗y⊗y
    formula, effect = formula_and_effect(Problem(A, np.einsum("i,j,k,l", *[y] * 4), first.cone))
    assert effect == pytest.approx(formula, rel=1e-3)


def test_symmetry_in_pairs_leaves_more_entries_free_and_is_not_sub_symmetry():
    indices = list(product(range(6), repeat=4))
    assert len({(*sorted(index[:2]), *sorted(index[2:])) for index in indices}) == 441
    assert len({tuple(sorted(index)) for index in indices}) == 126
    assert len(examples.printed_entries(2, "B")) > 126
    A = examples.example_1().A
    assert not np.allclose(A, subsymmetrize(A))


def test_how_many_random_starts_an_experiment_needs():
    rng = np.random.default_rng(0)
    counts = rng.exponential(size=(20_000, 200))
    outside = (counts.argmin(axis=1) == 0) | (counts.argmax(axis=1) == 0)
    assert outside.mean() == pytest.approx(0.01, abs=0.002)
    assert (rng.random((20_000, 4)) > 0.04).all(axis=1).mean() == pytest.approx(0.85, abs=0.01)
    assert (rng.random((20_000, 60)) > 0.0487).all(axis=1).mean() == pytest.approx(0.05, abs=0.005)


def test_neither_rounding_nor_scaling_explains_the_second_printed_vector():
    size, bound = contract(SECOND.A, X), 3 * ((norm(X, 1) + 3e-4) ** 4 - norm(X, 1) ** 4)
    assert (abs(SECOND.A).max(), norm(X, 1), bound) == pytest.approx((3, 1.1517, 0.0055), abs=1e-5)
    corners = X + 5e-5 * np.array(list(product([-1, 1], repeat=6)))
    assert abs(contract(SECOND.A, corners) - size).max() <= bound < 1 - size
    assert norm(SECOND.w(X / size**0.25, ROW.eigenvalue)) == pytest.approx(0.0175, abs=5e-5)


@pytest.mark.parametrize("n", [4, 6])
def test_half_the_random_starts_on_the_single_cone_are_in_the_product_cone(n):
    single, blocks, root = Cone([n]), Cone([n - 2, 2]), (n - 1) ** 0.5
    ones = single.project(np.ones(n))
    assert ones == pytest.approx((1 + root) / 2 * np.array([1, *[1 / root] * (n - 1)]))
    assert blocks.contains(ones)
    z = np.random.default_rng(0).random((500, n))
    assert (blocks.contains(single.project(z)) == (z[:, -2] >= z[:, -1])).all()
