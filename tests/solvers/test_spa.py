import dataclasses

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from soctei_lib import Cone, Problem, examples, spa
from soctei_lib.tensor import contract, outer_power


def assert_failed(result, words):
    assert not result.converged and words in result.message
    history = result.history
    for value in (result.eigenvalue, result.x, result.w, result.residual, history.x, history.error):
        assert np.isfinite(value).all()
    assert "eigenvalue" not in repr(result)


@pytest.mark.parametrize("row", examples.printed_results(5, 1), ids=lambda row: str(row.tol))
def test_table_5(row):
    start = Cone([4]).project(np.ones(4))
    result = spa(examples.example_1(), start=start, tol=row.tol, stop="paper")
    assert result.converged and result.iterations == row.iterations
    assert round(result.eigenvalue, 4) == row.eigenvalue
    assert_array_equal(result.history.x[-1].round(4), row.eigenvector)


@pytest.mark.parametrize(
    ("stop", "measure"), [("paper", "paper_residual"), ("residual", "residual")]
)
def test_the_history_holds_every_iterate_and_its_error(stop, measure):
    problem = examples.example_1()
    result = spa(problem, tol=1e-2, stop=stop)
    history = result.history
    assert len(history) == result.iterations + 1
    assert_allclose(contract(problem.A, history.x), 1)
    assert_allclose(history.error, getattr(problem, measure)(history.x))
    assert history.error[-1] <= 1e-2 < history.error[:-1].min()
    assert result.x @ problem.cone.e == pytest.approx(1)
    assert_allclose(result.w, problem.F(result.x), atol=1e-13)
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.converged = False


@pytest.mark.parametrize("order", [3, 4])
def test_negating_a_negates_only_the_eigenvalue(order):
    A, B = outer_power([1, 0], order), outer_power([0.6, 0.3], order)
    plain, negated = spa(Problem(A, B, [2]), [1, 0], 1), spa(Problem(-A, B, [2]), [1, 0], 1)
    assert plain.converged and negated.converged and plain.iterations > 0
    assert_array_equal(negated.history.x, plain.history.x)
    assert negated.eigenvalue == -plain.eigenvalue


@pytest.mark.parametrize("scale", [1e-150, 1e150])
def test_the_size_of_the_start_does_not_matter(scale):
    assert spa(examples.example_1(), scale * np.ones(4), tol=1e-3, stop="paper").iterations == 113


def test_the_papers_test_misses_a_solution_and_says_so():
    problem = examples.boundary_problem()
    assert_failed(spa(problem, stop="paper", max_iterations=200), 'stop="residual"')
    assert spa(problem).converged


def test_failures_say_why():
    example = examples.example_1()
    assert_failed(spa(example, -np.ones(4)), "projects to zero")
    assert_failed(spa(examples.example_2(), np.eye(6)[4]), "Ax^m = 0")
    assert_failed(spa(example, max_iterations=0), "within 0 iterations")
    assert_failed(spa(Problem(np.diag([1, -4]), [[0, 1], [1, 0]], [2]), [1, 0]), "both signs")
    assert_failed(spa(Problem(example.A, 1e200 * example.B, [2, 2])), "overflowed")


def test_no_success_beside_a_zero_of_a():
    example = examples.example_2()
    problem, start = Problem(example.A, -example.B, example.cone), [1e-9, 0, 0, 0, 1, 0]
    assert problem.residual(start) < 1e-4
    assert_failed(spa(problem, start, max_iterations=0), "nearly 0")


@pytest.mark.parametrize(
    "options",
    [{"start": [1, 2]}, {"alpha": 0}, {"tol": np.nan}, {"stop": "x"}, {"max_iterations": -1}],
)
def test_bad_options_are_named(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        spa(examples.example_1(), **options)
