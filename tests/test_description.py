import numpy as np
import pytest
from numpy.testing import assert_allclose

from soctei_lib import Cone, Problem, examples
from soctei_lib.tensor import contract, identity_tensor, outer_power, subsymmetrize


def describe(A, sizes):
    return Problem(A, A, sizes).describe()


def test_example_1_appears_positive():
    report = examples.example_1().describe()
    assert (report.order, report.dim, report.cone) == (4, 4, Cone([2, 2]))
    assert report.symmetry_A == report.symmetry_B == "symmetric within index pairs"
    assert report.positive and report.witness is None
    assert "appears strictly K-positive" in repr(report)


@pytest.mark.parametrize("seed", range(3))
def test_example_2_has_a_witness(seed):
    report = examples.example_2().describe(seed)
    assert (report.positive, report.sign, report.witness_value) == (False, 0, 0)
    assert_allclose(report.witness, np.eye(6)[4], atol=1e-12)
    assert "x = (0, 0, 0, 0, 1, 0) has Ax^m = 0" in report._repr_html_()


def test_each_kind_of_symmetry():
    T = np.random.default_rng(0).random((2, 2, 2))
    report = Problem(T, subsymmetrize(T), [2]).describe()
    assert (report.symmetry_A, report.symmetry_B) == ("not symmetric", "sub-symmetric")
    report = Problem(np.eye(2), T[0], [2]).describe()
    assert (report.symmetry_A, report.symmetry_B) == ("symmetric", "not symmetric")


@pytest.mark.parametrize(
    ("A", "sizes", "sign"),
    [
        ([[3.0]], [1], 1),
        (np.zeros((2, 2)), [2], 0),
        (1e-200 * np.eye(3), [3], 1),
        (1e200 * np.eye(3), [3], 1),
        (np.diag([1, 1e-18]), [1, 1], 1),
        (np.diag([1, -0.999999, -0.999999]), [3], 1),
        (np.diag([1, -1, -1]), [3], 0),
        (outer_power([1, 0, 1], 3), [2, 1], 1),
        (-identity_tensor(4, 3), [2, 1], -1),
        (np.diag([-1, 1]), [1, 1], 0),
        (np.diag([-1, 0]), [1, 1], 0),
    ],
)
def test_the_sign(A, sizes, sign):
    report = describe(A, sizes)
    assert report.sign == sign
    if sign != 1:
        assert Cone(sizes).contains(report.witness) and report.witness_value <= 0
        assert contract(A, report.witness) == pytest.approx(report.witness_value, abs=1e-14)


@pytest.mark.parametrize("sizes", [[3], [1] * 5, [4, 2], [3, 3, 1]])
@pytest.mark.parametrize("order", [2, 4])
def test_a_single_planted_zero_is_found_and_a_near_miss_is_not(sizes, order):
    """‖x‖^m − c(v·x)^m is smallest at the unit vector v, where it is 1 − c."""
    cone, rng = Cone(sizes), np.random.default_rng(1)
    for v in (cone.sample(1, rng)[0], cone.project(cone.e + rng.standard_normal(cone.dim))):
        dent = outer_power(v / np.linalg.norm(v), order)
        ball = identity_tensor(order, cone.dim)
        assert_allclose(describe(ball - dent, sizes).witness, cone.to_base(v), atol=1e-5)
        assert describe(ball - (1 - 1e-9) * dent, sizes).positive
