"""An answer is right to six digits, in any units, or it says that it may not be."""

import json
import subprocess
import sys
from fractions import Fraction
from itertools import count
from pathlib import Path

import numpy as np
import pytest

from soctei_lib import AccuracyWarning, Problem, examples, largest_eigenvalue, solve, spa, spectrum
from soctei_lib.accuracy.arithmetic import accurate_w
from soctei_lib.proof import polynomials as exact
from soctei_lib.solvers.all_pairs.pairs import Eigenpair
from tools.bench.accuracy import among
from tools.bench.awkward import FAMILIES, ordinary, rescaled, small
from tools.bench.common import gaussian

pytestmark = pytest.mark.filterwarnings("error::soctei_lib.AccuracyWarning")


def cases(name):
    found = json.loads((Path(__file__).parents[1] / f"data/{name}.json").read_text())["cases"]
    return {c["name"]: (Problem(c["A"], c["B"], c["cone"]), c["eigenvalues"]) for c in found}


def orthant(B, A=None):
    return Problem(np.eye(len(B)) if A is None else A, B, [1] * len(B))


def band(diagonal):
    return orthant(np.diag(diagonal) + np.eye(len(diagonal), k=1) + np.eye(len(diagonal), k=-1))


def with_top(problem):
    return problem, np.linalg.eigvalsh(problem.B)[-1:]


def stiff_chain():
    stretch, springs = np.eye(10) - np.eye(10, k=-1), np.where(np.arange(10) == 4, 1e9, 1)
    return orthant(0.02 * np.eye(10) - stretch.T @ np.diag(springs) @ stretch)


D = np.diag([1, 1e-9])
LINK = orthant([[-1e12 - 1, 1e12], [1e12, -1e12]])
HARD = cases("badly_scaled") | {
    "stiff link": (LINK, [-0.5]),
    "small unit": (orthant(-D @ [[2, -1], [-1, 3]] @ D, D @ D), [(5**0.5 - 5) / 2]),
    "two peaks": with_top(band([10, *[0] * 10, 20])),
    "many peaks": with_top(band(10 * np.random.default_rng(6).normal(size=120))),
    "penalty": (orthant([[-1e16, 0, 0], [0, -2, 1], [0, 1, -2]]), [-1e16, -1]),
}
STRUCTURED = cases("structured")


@pytest.mark.parametrize("name", HARD)
def test_badly_scaled_problems_are_solved(name):
    problem, known = HARD[name]
    for seed in range(3):
        result = solve(problem, seed)
        assert result.status == "converged" and among([result.eigenvalue], known)
        assert result.eigenvalue_error <= 1e-6 * abs(result.eigenvalue)
        assert problem.is_eigenpair(result.x, result.eigenvalue, strict=True)
    pairs = spectrum(problem)
    assert len(pairs) == len(known) and pairs.eigenvalues == pytest.approx(known, rel=1e-6)
    assert largest_eigenvalue(problem).eigenvalue == pytest.approx(max(known), rel=1e-6)


@pytest.mark.parametrize("name", FAMILIES)
def test_families_with_known_eigenvalues(name):
    for seed in range(100, 103):
        problem, known = FAMILIES[name](np.random.default_rng(seed))
        assert among([solve(problem, seed).eigenvalue], known)


@pytest.mark.parametrize("seed", [28, 182, 264, 294])
def test_a_penalty_that_shares_a_block_with_the_largest_eigenvalue(seed):
    problem, known = FAMILIES["penalty inside round cones"](np.random.default_rng(seed))
    assert among([solve(problem, seed).eigenvalue], known)


def test_an_eigenvector_whose_tail_underflows():
    problem, known = with_top(band(10 * np.random.default_rng(1).normal(size=600)))
    assert among([solve(problem).eigenvalue], known)


def test_a_stable_chain_is_called_stable():
    for find in (solve, largest_eigenvalue, lambda problem: spectrum(problem)[-1]):
        assert find(stiff_chain()).eigenvalue == pytest.approx(-0.005213, abs=1e-6)


@pytest.mark.parametrize("order", [2, 4])
@pytest.mark.parametrize("seed", range(4))
def test_units_change_neither_the_list_nor_its_proof(order, seed):
    rng = np.random.default_rng(seed)
    problem = small(rng, order)
    rows, columns = 10 ** rng.uniform(-4, 4, (2, len(problem.cone.sizes)))
    other = rescaled(problem, rows, columns)
    before, after = spectrum(problem), spectrum(other)
    assert before.proved and after.proved
    assert after.eigenvalues == pytest.approx(before.eigenvalues, rel=1e-9)
    assert [pair.index for pair in after] == [pair.index for pair in before]
    assert all(other.blockwise_residual(pair.x, pair.eigenvalue) < 1e-9 for pair in after)


def test_an_undecided_region_is_given_in_the_callers_units():
    A, B = np.eye(2), np.array([[0, 1], [-1, 2]])  # a double root at λ = 1, x = (1, 1)
    (region,) = spectrum(
        rescaled(orthant(B, A), [1, 1e3], [1, 1e3]), max_starts=50, prove=True
    ).undecided
    x = np.array([1, 1e-3]) / 1.001
    assert (region.x[0] <= x).all() and (x <= region.x[1]).all() and region.x[1][1] < 2e-3


def test_ordinary_problems_raise_no_doubt():
    assert not any(solve(problem).doubtful for problem in ordinary(280))


def test_degenerate_problems_raise_no_doubt():
    for problem, known in STRUCTURED.values():
        value = solve(problem).eigenvalue
        assert known is None or np.isclose(value, known, rtol=1e-6, atol=1e-12).any()


@pytest.mark.parametrize(
    ("name", "x", "eigenvalue"),
    [
        ("stiff link", [1, 1], 0),
        ("stiff link", [1, 1], -0.5001),
        ("small unit", [0, 1], -3),
        ("small unit", [1, 1], -2),
        ("penalty", [0, 1, 1], 0),
        ("two peaks", np.r_[0.1 ** np.arange(11), 0], 10.1),
    ],
)
def test_a_false_pair_with_a_small_residual_is_recognised(name, x, eigenvalue):
    problem = HARD[name][0]
    assert problem.residual(x, eigenvalue) < 1e-8 and problem.assess(x, eigenvalue).doubtful
    assert not problem.is_eigenpair(x, eigenvalue, 1e-8, strict=True)


def test_the_strict_test_takes_a_stack_and_forgives_round_off():
    problem = orthant(np.diag([1.0, 2.0]))
    verdicts = problem.is_eigenpair([[1, 1e-17], [1, 1], [-1e-17, 3]], strict=True)
    assert verdicts.tolist() == [True, False, True]
    assert LINK.is_eigenpair([1, 1], -0.5, strict=True)
    assert "right to six digits" in repr(LINK.assess([1, 1], -0.5))


def test_a_doubt_is_shown_and_raises_one_warning():
    v = np.array([1, 0.6, 0.8])  # a stiff link whose soft direction is on the boundary
    problem = Problem(np.eye(3), np.diag([0.3, 0.1, 0.2]) - 1e13 * np.outer(v, v), [3])
    with pytest.warns(AccuracyWarning, match="stiff link") as caught:
        pairs = spectrum(problem, max_starts=50)
    assert len(caught) == 1 and pairs.doubtful and "(doubtful)" in repr(pairs)
    assert pairs[-1].eigenvalue_error > 1e-6 and "may be wrong" in repr(pairs[-1])


@pytest.mark.parametrize("cone", [[1, 1], [2]])
def test_a_pair_that_has_just_vanished_at_a_fold_is_not_trusted(cone):
    T = np.eye(2) if len(cone) == 2 else np.array([[1, 1], [1, -1]])  # takes the quadrant to K²

    def problem(t):  # the eigenvalues are 0 and, if t ≥ 0, also 1 ± √t
        return Problem(T @ T, T @ [[0, 1], [t - 1, 2]] @ T, cone)

    past, start = problem(-(2.0**-49)), T @ [1, 1.1]
    assert solve(past, start=start).eigenvalue == largest_eigenvalue(past).eigenvalue == 0
    assert past.assess(T @ [1, 1], 1).doubtful
    for t in (0, 2.0**-49):
        assert solve(problem(t), start=start).eigenvalue == pytest.approx(1, rel=1e-6)


def test_a_penalty_does_not_make_a_continuum():
    assert not spectrum(orthant(np.diag([1, 2, 1e16])), prove=False, max_starts=1000).continuum
    assert spectrum(orthant(np.diag([1, 1, 1e16])), prove=False, max_starts=1000).continuum


def test_says_when_every_eigenvalue_fits():
    with pytest.warns(AccuracyWarning, match="every λ fits") as caught:
        result = solve(orthant(np.diag([2.0, 0]), np.diag([1.0, 0])), start=[0, 1])
    assert result.converged and result.status == "doubtful" and result.eigenvalue_error == np.inf
    assert len(caught) == 1 and "every λ fits" in repr(result)


def test_status_method_and_total_work():
    result = solve(examples.example_1())
    assert (result.status, result.method) == ("converged", "newton")
    assert result.total_iterations > result.iterations
    failed = solve(Problem([[1e-200]], [[1e200]], [1]))
    assert failed.status == "out_of_range" and failed.doubtful
    stopped = spa(examples.example_1(), max_iterations=1)
    assert (stopped.status, stopped.method) == ("not_converged", "spa")
    assert [spectrum(LINK, prove=False).status, spectrum(band([1, 2])).method] == [
        "complete",
        "proof",
    ]


@pytest.mark.parametrize(
    ("value", "interval", "shown"),
    [
        (-0.5, (-0.5031, -0.4972), "between -0.51 and -0.49"),
        (0.0, (-2.5, 1.5), "between -10 and 10"),
        (0.0, (-1e-15, 1e-15), "0"),
        (2.5e-9, (2.4999999e-9, 2.5000001e-9), "2.5e-09"),
    ],
)
def test_a_proved_pair_shows_only_the_digits_that_its_interval_supports(value, interval, shown):
    pair = Eigenpair(value, np.ones(1), np.zeros(1), 0.0, 1, ("interior",), True, interval)
    assert repr(pair).splitlines()[0].split(maxsplit=1)[1] == shown


def test_w_is_accurate_where_its_terms_cancel():
    rng = np.random.default_rng(0)
    A, x = rng.standard_normal((4,) * 4), rng.random(4)
    B = 0.3 * A + 1e-15 * rng.standard_normal(A.shape)
    a, b = ([exact.value(exact.form(row), x) for row in T] for T in (A, B))
    true = [float(Fraction(0.3) * p - q) for p, q in zip(a, b, strict=True)]
    assert accurate_w(A, B, x, 0.3) == pytest.approx(true, rel=1e-10, abs=0)


def test_the_time_limit_interrupts_the_setting_up_of_a_proof(monkeypatch):
    monkeypatch.setattr("soctei_lib.solvers.budget.monotonic", count().__next__)  # a tick a look
    pairs = spectrum(Problem(*gaussian(4, 4, 0), [2, 2]), prove=True, time_limit=3)
    assert pairs.budget_exhausted and "before it was set up" in pairs.message


def test_small_problems_need_no_scipy():
    code = """
import sys
sys.modules["scipy"] = None
import numpy as np
from soctei_lib import Problem, examples, largest_eigenvalue, solve, spectrum
repeated = Problem(np.diag([1.0, 1, 1, 0]), np.eye(4), [1] * 4)
wide = Problem(np.eye(12), np.random.default_rng(0).normal(size=(12, 12)), [3] * 4)
for problem in (examples.example_1(), repeated, wide):
    problem.describe()
    assert solve(problem).converged and spectrum(problem, prove=False, max_starts=300)
assert largest_eigenvalue(examples.example_1()).gap_closed
"""
    subprocess.run([sys.executable, "-c", code], check=True)
