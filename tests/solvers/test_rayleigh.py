"""Programmes (3.2) and (3.3), against the theorems about them."""

import numpy as np
import pytest

from soctei_lib import Cone, Problem, examples, maximize_rayleigh
from soctei_lib.tensor import contract, identity_tensor, outer_power, symmetrize

APEX = Problem(np.eye(3), [[1, 1, -2], [1, 2, -1], [-2, -1, 4]], [2, 1])


def symmetric_problem(sizes, m, seed):
    cone = Cone(sizes)
    A = outer_power(cone.e, m) if m % 2 else identity_tensor(m, cone.dim)
    return Problem(A, symmetrize(np.random.default_rng(seed).normal(size=A.shape)), cone)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("sizes", "m"), [([3], 2), ([3], 3), ([2, 2], 4), ([1] * 5, 2), ([4, 4, 4], 2), ([1], 2)]
)
def test_symmetric_tensors_give_an_eigenpair_with_the_multipliers_of_the_theorem(sizes, m, seed):
    problem = symmetric_problem(sizes, m, seed)
    result = maximize_rayleigh(problem)
    assert result.converged and problem.is_eigenpair(result.x, result.eigenvalue, 1e-6)
    assert result.eigenvalue >= problem.rayleigh(problem.cone.center) - 1e-12
    assert len(result.history) == result.iterations + 1
    np.testing.assert_allclose(result.history.x[-1], result.x)

    found, v = result.multipliers, m / contract(problem.A, result.x) * result.w
    assert found["delta"] == pytest.approx(0, abs=1e-5)
    for i, block in enumerate(problem.cone.blocks):
        head = result.x[block][0]
        assert (head > 0) == (i in found["J"])
        beta = v[block][0] / (2 * head) if head else 0
        assert found["beta"][i] == pytest.approx(beta, rel=1e-3, abs=1e-4)


def test_a_maximiser_without_multipliers_is_reached_through_the_smaller_programme():
    result = maximize_rayleigh(APEX, start=[0.1, 0, 0.9])
    assert result.converged and list(result.multipliers["J"]) == [1]
    np.testing.assert_allclose([result.x, result.w], [[0, 0, 1], [2, 1, 0]], atol=1e-9)


def test_round_off_at_a_zero_block_does_not_throw_the_search_downhill():
    heads = 0.1 + 1e-9 * np.random.default_rng(0).standard_normal(150)
    found = [maximize_rayleigh(APEX, start=[head, 0, 0.9]).eigenvalue for head in heads]
    assert found == pytest.approx([4] * len(heads))


def test_a_zero_block_returns_if_it_can_raise_the_quotient():
    problem = Problem(np.eye(3), [[0, 0, 0], [0, 0, 1], [0, 1, 1]], [2, 1])
    assert maximize_rayleigh(problem, start=[0, 0, 1]).eigenvalue > 1.1
    held = maximize_rayleigh(problem, blocks=[1])
    assert not held.converged and held.eigenvalue == pytest.approx(1)
    assert "other blocks" in held.message and held.multipliers


def test_a_stationary_point_of_an_asymmetric_problem_is_not_accepted():
    problem = examples.interior_problem()
    result = maximize_rayleigh(problem)
    assert not result.converged and "not both symmetric" in result.message
    assert result.eigenvalue == pytest.approx(np.linalg.eigvalsh(symmetrize(problem.B))[-1])


@pytest.mark.parametrize(("a", "b"), [(-1, 1), (1e-9, 1), (1, 1e12), (1e200, 1e200)])
def test_units_and_the_sign_of_a_do_not_matter(a, b):
    problem = examples.boundary_problem()
    result = maximize_rayleigh(Problem(a * problem.A, b * problem.B, problem.cone))
    assert result.converged and result.eigenvalue == pytest.approx(b / a)
    assert result.multipliers["beta"] == pytest.approx([abs(b / a) / 4], rel=1e-4)


@pytest.mark.parametrize(
    ("problem", "options", "words"),
    [
        (APEX, {"start": [-1, 0, -1]}, "projects to zero"),
        (APEX, {"max_iterations": 0}, "Raise max_iterations"),
        (examples.example_1(), {"max_iterations": 2}, "Raise max_iterations"),
        (Problem(np.zeros((2, 2)), np.eye(2), [2]), {}, "strictly K-positive"),
        (Problem(1e-200 * np.eye(2), 1e200 * np.eye(2), [2]), {}, "too large"),
    ],
)
def test_a_failure_says_why(problem, options, words):
    result = maximize_rayleigh(problem, **options)
    assert not result.converged and words in result.message and not result.multipliers
    assert result.iterations <= options.get("max_iterations", 0)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"blocks": []}, ValueError, "one or more"),
        ({"blocks": [2]}, ValueError, "0 to 1"),
        ({"blocks": 1}, TypeError, "list of block numbers"),
        ({"start": [1, 0]}, ValueError, "length 3"),
        ({"tol": -1}, ValueError, "tol"),
    ],
)
def test_bad_input_is_named(options, error, words):
    with pytest.raises(error, match=words):
        maximize_rayleigh(APEX, **options)
