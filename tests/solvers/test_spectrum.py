"""The enumeration and the search. The proof, which usually forestalls them, has its own tests."""

import json
from functools import partial
from itertools import combinations, count
from pathlib import Path

import numpy as np
import pytest

from soctei_lib import Problem, examples, load_tensor, spectrum
from soctei_lib.files import sample_path
from soctei_lib.solvers.all_pairs.catalogue import Catalogue
from soctei_lib.tensor import identity_tensor
from tools.bench import reference

from .problems import diagonal, random_problem

CASES = json.loads((Path(__file__).parents[1] / "data" / "spectra.json").read_text())["cases"]
TURN = np.array([[1, 1], [1, -1]]) / 2**0.5  # carries the quadrant onto K²
search = partial(spectrum, prove=False)


def assert_lists(pairs, rows):
    """The pairs are exactly these rows (x, λ), by rising eigenvalue."""
    found = np.array([[*pair.x, pair.eigenvalue] for pair in pairs])
    assert len(found) == len(rows)
    assert all(np.isclose(found, row, atol=1e-7, rtol=1e-8).all(axis=1).sum() == 1 for row in rows)
    assert all(np.diff(pairs.eigenvalues) >= 0)
    assert all(pair.residual <= 1e-10 for pair in pairs)


def on_orthant(B):
    return search(Problem(np.eye(len(B)), B, [1] * len(B)))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_known_spectra(case):
    pairs = search(Problem(case["A"], case["B"], case["cone"]))
    assert_lists(pairs, [[*pair["x"], pair["eigenvalue"]] for pair in case["eigenpairs"]])
    assert pairs.exhaustive == (np.ndim(case["A"]) == 2)
    assert pairs.index_check == ("inconclusive" if "example 2" in case["name"] else "passed")
    assert not pairs.continuum and not pairs.budget_exhausted


@pytest.mark.parametrize("kind", ["gaussian", "symmetric", "negative A"])
@pytest.mark.parametrize("seed", range(3))
def test_agrees_with_an_independent_method(kind, seed):
    problem = random_problem(kind, seed, [[3], [2, 1], [1, 1, 1]], (2, 3, 4))
    pairs = search(problem)
    assert_lists(pairs, reference.spectrum_by_faces(problem.A, problem.B, problem.cone.sizes, 150))
    assert pairs.index_check == "passed"


def test_the_search_finds_all_63_pairs_of_an_orthant_in_disguise():
    v, R = 2 ** (np.arange(6) / 2), np.kron(np.eye(3), TURN)
    listed = on_orthant(-np.outer(v, v))
    searched = search(Problem(np.eye(6), R @ -np.outer(v, v) @ R, [2, 2, 2]))
    assert len(listed) == 63 and listed.exhaustive and not searched.exhaustive
    assert searched.eigenvalues == pytest.approx(listed.eigenvalues)


def test_scale_and_sign_change_only_the_eigenvalues():
    problem = examples.triangle_problem()
    pairs = search(Problem(-1e8 * problem.A, 1e-8 * problem.B, problem.cone))
    assert pairs.eigenvalues * 1e16 == pytest.approx([-4, -2, -1])
    assert [pair.index for pair in pairs] == [1, -1, 1]
    assert pairs[-1].face == ("zero", "interior")


def test_repeated_eigenvalues_with_no_positive_eigenvector_keep_the_list_exhaustive():
    pairs = on_orthant(np.eye(4) - 1)
    supports = [S for size in range(1, 5) for S in combinations(range(4), size)]
    assert_lists(pairs, [[*np.isin(range(4), S) / len(S), 1 - len(S)] for S in supports])
    assert pairs.exhaustive and pairs.index_check == "passed"


def test_a_pair_on_a_kink_makes_the_check_inconclusive():
    pairs = on_orthant([[0, 1], [0, 1]])
    assert_lists(pairs, [[1, 0, 0], [0.5, 0.5, 1]])
    assert [pair.index for pair in pairs] == [0, 1]
    assert pairs.exhaustive and pairs.index_check == "inconclusive"


def test_a_defective_eigenvalue_is_listed_once_and_is_not_exhaustive():
    pairs = on_orthant([[0, 1], [-1, 2]])
    assert_lists(pairs, [[1, 0, 0], [0.5, 0.5, 1]])
    assert not pairs.exhaustive and not pairs.continuum and pairs.index_check == "inconclusive"


@pytest.mark.parametrize("order", [4, 6])
def test_a_multiple_root_is_one_pair_not_a_continuum(order):
    pairs = search(Problem(diagonal([1, 1, 1], order), diagonal([1, 2, 3], order), [1, 1, 1]))
    assert_lists(pairs, [[1, 0, 0, 1], [0, 1, 0, 2], [0, 0, 1, 3]])
    assert not pairs.continuum


@pytest.mark.parametrize(
    ("problem", "eigenvalues", "isolated"),
    [
        (Problem(np.eye(3), np.zeros((3, 3)), [3]), {0}, 0),
        (Problem(np.eye(8), 2 * np.eye(8), [1] * 8), {2}, 0),
        (Problem(np.eye(3), np.diag([1, 2, 2]), [3]), {1, 1.5}, 1),
        (Problem(identity_tensor(4, 3), -identity_tensor(4, 3), [2, 1]), {-1}, 0),
    ],
)
def test_a_continuum_gets_a_few_representatives(problem, eigenvalues, isolated):
    pairs = search(problem)
    assert pairs.continuum and "continuum" in pairs.message
    assert not pairs.exhaustive and not pairs.budget_exhausted
    assert set(pairs.eigenvalues.round(8)) == eigenvalues
    assert sum(pair.isolated for pair in pairs) == isolated and len(pairs) <= 4


def test_a_multiple_root_on_a_kink_is_listed_once():
    A, B = (load_tensor(sample_path("quartic.mat"), name) for name in "AB")
    pairs = search(Problem(A, B, [1] * 4))
    assert np.isclose(pairs.eigenvalues, -1).sum() == 1 and not pairs.budget_exhausted


def test_a_curved_continuum_along_which_the_eigenvalue_changes():
    B = np.zeros((4, 4))
    B[0, 1], B[2, 3], B[3, 2] = -1, 1, 1
    pairs = search(Problem(np.eye(4), B, [3, 1]))
    assert pairs.continuum and not pairs.budget_exhausted
    assert not any(pair.isolated for pair in pairs if -0.49 < pair.eigenvalue < -0.01)


def test_a_continuum_of_eigenvalues():
    pairs = search(Problem(np.ones((2, 2)), [[1, 2], [1, 2]], [1, 1]))
    assert pairs.continuum and not pairs.exhaustive and 3 < len(pairs) <= 12
    assert pairs.eigenvalues == pytest.approx([pair.x @ [1, 2] for pair in pairs])


def test_an_empty_spectrum():
    pairs = search(Problem([[0]], [[1]], [1]), max_starts=100)
    assert len(pairs) == 0 and pairs.index_check == "inconclusive"
    assert repr(pairs).startswith("0 eigenpairs") and "0 eigenpairs" in pairs._repr_html_()


def test_too_many_faces_meet_the_budget():
    B = np.random.default_rng(0).standard_normal((24, 24))
    pairs = search(Problem(np.eye(24), B, [1] * 24), max_starts=200)
    assert pairs.budget_exhausted and not pairs.exhaustive and len(pairs) >= 1
    assert "200 starts on 16,777,215 faces" in pairs.message


def path_graph(n):
    return Problem(np.eye(n), -np.eye(n, k=1) - np.eye(n, k=-1), [1] * n)


@pytest.mark.parametrize("n", [11, 40])
def test_the_default_budget_counts_enumerating_and_examining_too(n, monkeypatch):
    monkeypatch.setattr("soctei_lib.solvers.all_pairs.spectrum._WORK", 4e5)
    pairs = search(path_graph(n))
    assert pairs.budget_exhausted and not pairs.exhaustive and "budget of work" in pairs.message
    assert len(pairs) > 0 and all(pair.residual <= 1e-10 for pair in pairs)
    assert repr(search(path_graph(n))) == repr(pairs)


@pytest.mark.parametrize("sizes", [[1] * 12, [3, 3]])
def test_at_the_time_limit_it_returns_what_it_has(sizes, monkeypatch):
    monkeypatch.setattr("soctei_lib.solvers.budget.monotonic", count().__next__)  # a tick a look
    n = sum(sizes)
    problem = Problem(np.eye(n), np.random.default_rng(1).standard_normal((n, n)) - 1, sizes)
    pairs = search(problem, time_limit=30)
    assert pairs.budget_exhausted and not pairs.exhaustive and "time limit of 30 s" in pairs.message
    assert len(pairs) > 0 and all(problem.is_eigenpair(p.x, p.eigenvalue) for p in pairs)


def test_faces_that_take_the_whole_budget_and_hold_no_pair_do_not_leave_it_empty(monkeypatch):
    problem = Problem(np.eye(13), -path_graph(13).B, [1] * 13)  # its one pair is on the last face
    perron = pytest.approx([2 * np.cos(np.pi / 14)])
    monkeypatch.setattr("soctei_lib.solvers.all_pairs.spectrum._WORK", 1e5)
    assert search(problem).eigenvalues == perron
    monkeypatch.setattr("soctei_lib.solvers.budget.monotonic", count().__next__)
    assert search(problem, max_starts=10**4, time_limit=300).eigenvalues == perron


def test_the_first_pair_of_a_large_matrix_is_judged_rightly_with_no_work_to_spare(monkeypatch):
    monkeypatch.setattr("soctei_lib.solvers.all_pairs.spectrum._WORK", 1)
    B = np.random.default_rng(0).standard_normal((210, 210))
    (pair,) = search(Problem(np.eye(210), B, [210]))
    assert pair.index != 0 and pair.residual <= 1e-10


def test_searches_on_while_the_check_fails(monkeypatch):
    passes = Catalogue._passes
    monkeypatch.setattr(Catalogue, "_passes", lambda self, e: e.sign > 0 and passes(self, e))
    pairs = search(examples.triangle_problem(), max_starts=15_000)
    assert pairs.index_check == "failed" and pairs.budget_exhausted
    assert "sum to 2" in pairs.message


def test_progress_shows_only_on_request_and_an_interrupt_closes_it(capsys, monkeypatch):
    problem = examples.triangle_problem()
    before = search(problem, max_starts=500)
    assert capsys.readouterr() == ("", "")

    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Catalogue, "add", interrupt)
        search(problem, progress=True)
    shown = capsys.readouterr().err
    assert "spectrum" in shown and shown.endswith("\n")
    assert repr(search(problem, max_starts=500)) == repr(before)


def test_refuses_bad_arguments():
    with pytest.raises(TypeError, match="Expected a Problem"):
        search(np.eye(2))
    with pytest.raises(ValueError, match="max_starts"):
        search(examples.example_1(), max_starts=0)
    with pytest.raises(ValueError, match="time_limit"):
        search(examples.example_1(), time_limit=0)
