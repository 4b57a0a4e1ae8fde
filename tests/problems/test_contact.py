"""The claims of chapter 20's problems, and its recipes on models other than the beam."""

import ast
from pathlib import Path
from types import SimpleNamespace

import nbformat
import numpy as np
import pytest
from scipy.linalg import block_diag, eigh
from scipy.optimize import brentq

from soctei_lib import Problem, largest_eigenvalue, spectrum
from soctei_lib.classroom import check
from soctei_lib.classroom.figures import contact as draw

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "20_contact_problems.ipynb"


@pytest.fixture(scope="module")
def chapter():
    """The functions that a reader would copy from the chapter."""
    cells = nbformat.read(NOTEBOOK, as_version=4).cells
    tree = ast.parse("\n".join(cell.source for cell in cells if cell.cell_type == "code"))
    tree.body = [
        n for n in tree.body if isinstance(n, ast.Import | ast.ImportFrom | ast.FunctionDef)
    ]
    names = {}
    exec(compile(tree, NOTEBOOK.name, "exec"), names)
    return SimpleNamespace(**names)


def eigenvalues(A, B, cone):
    return sorted({round(pair.eigenvalue, 7) for pair in spectrum(Problem(A, B, cone))})


def repaired_split(A, B, free, sizes, gamma=1):
    """Problem 5, with the free unknowns listed first."""
    one, rest = np.eye(free), np.eye(sum(sizes))
    D = block_diag(np.hstack([one, -one]), rest)
    E = block_diag(np.kron([[0, 1], [1, 0]], one), 0 * rest)
    return D.T @ A @ D + gamma * E, D.T @ B @ D, [1] * (2 * free) + sizes


def symmetric_pair(seed, dim):
    G, H = np.random.default_rng(seed).normal(size=(2, dim, dim))
    return G @ G.T + np.eye(dim), H @ H.T


@pytest.mark.parametrize("h", [0.04, 0.02, 0.01])
def test_where_the_upper_mass_stops_and_what_a_short_run_reports(chapter, h):
    slip = chapter.simulate(0.875, h, 6)[:, 1] / 1e-6  # ω = 1/2
    assert slip[-1] == pytest.approx(2, abs=h**2)
    assert h * slip.argmax() == pytest.approx(np.pi, abs=h)
    for mu, sliding in [(0.9968, False), (0.997, True)]:
        before, last = chapter.simulate(mu, h)[-2:, 1]
        assert (last > before) == sliding


def test_the_steeper_link():
    for mu in (0.6, 0.7):
        C = np.eye(2) + np.outer([1 + 3 * mu, 1 - 3 * mu], [1, 1])
        assert eigenvalues(np.eye(2), -C, [1, 1]) == pytest.approx([3 * mu - 2])


def test_the_friction_coefficient_as_an_eigenvalue(chapter):
    C0, C = chapter.friction_matrix(0), chapter.friction_matrix(3**0.5 / 2)
    assert eigenvalues(C0, C0 - chapter.friction_matrix(1), [1, 1]) == [1]
    assert np.allclose((C + C.T) @ [1, -2 - 3**0.5], 0)


def test_both_hypotheses_of_the_existence_theorem_are_needed(chapter):
    rotation = np.array([[0, -1], [1, 0]])
    assert np.iscomplex(np.linalg.eigvals(rotation)).all()
    lam, x = chapter.newton(np.eye(2), rotation, np.array([0, 1]), np.array([-1, -0.3]))
    assert np.allclose([lam, *x], [0, -1, 0])
    for lam in np.linspace(-5, 5, 11):
        x = np.array([lam, 1])  # up to a factor, the only vector with w₁ = 0
        w = (lam * np.array([[0, 1], [1, 0]]) - np.diag([1, -1])) @ x
        assert w[0] == 0 and x @ w >= 1


@pytest.mark.parametrize("stops", [1, 2, 3, 4])
def test_how_much_stops_can_help(chapter, stops):
    for seed in range(10):
        A, B = symmetric_pair(seed, 6)
        sign = np.r_[np.zeros(6 - stops), (-1.0) ** np.arange(stops)]
        lam, x = chapter.largest(A, B, sign)
        plain, w = eigh(B, A, eigvals_only=True), (lam * A - B) @ x
        assert plain[-stops] - 1e-9 <= lam <= plain[-1] + 1e-9
        assert np.allclose(np.where(sign * (x - w) >= 0, w, x), 0)


def test_the_contact_sets_cope_with_a_multiple_eigenvalue(chapter):
    B = 3 * np.eye(4) - np.outer([0, 1, 1, -1], [0, 1, 1, -1]) - np.diag([1, 0, 0, 0])
    assert chapter.largest(np.eye(4), B, np.array([0, 1, 1, 1]))[0] == pytest.approx(3)


def test_the_repaired_splitting(chapter):
    pairs = spectrum(Problem(*repaired_split(np.eye(2), np.array([[1, 2], [3, 2]]), 1, [1])))
    assert {round(pair.eigenvalue, 6) for pair in pairs if pair.eigenvalue > -1e-6} == {0, 1, 4}
    A, B, sign = chapter.beam(3, 1, 2)
    D = np.diag(np.where(sign < 0, -1, 1))[:, np.argsort(abs(sign), kind="stable")]
    top = largest_eigenvalue(Problem(*repaired_split(D.T @ A @ D, D.T @ B @ D, 4, [1, 1], 500)))
    assert 1 / top.eigenvalue == pytest.approx(1486.13, abs=0.005)


def test_condensation_on_a_round_cone(chapter):
    B = np.array([[0, 1, 0, 0], [1, -3, 0, 0], [0, 0, 3, 0], [0, 0, 0, 1]])
    top = 0.5**0.5  # on the rim, at x = (y, 1, 1, 0), the quotient is 2y / (y² + 2)
    for lam in (-1, top - 1e-4, top + 1e-4):
        assert chapter.is_positive(lam * np.eye(4) - B, np.arange(4) < 1, [3]) == (lam > top)


def closed_form(a):
    def equation(k):
        return sum(1 / np.tan(k * span) - 1 / (k * span) for span in (a, 1 - a))

    poles = np.pi / (1 - a), min(np.pi / a, 2 * np.pi / (1 - a))
    return 43.75 * brentq(equation, poles[0] + 1e-9, poles[1] - 1e-9) ** 2


def test_the_closed_form():
    assert check("contact.closed_form", closed_form)
    assert closed_form(1e-6) == pytest.approx(883.3, abs=0.05)


def test_the_stop_further_from_the_middle_decides(chapter):
    explorer = draw.stops(chapter.beam, chapter.largest)
    for below, above, touched in [(1, 13, "below"), (11, 14, "above"), (11, 13, "either")]:
        shape, load = explorer.words(below=below, above=above)
        assert touched in shape
        exact = closed_form(min(below, 24 - above) / 24)
        assert float(load.split()[-2]) == pytest.approx(exact, abs=0.07)


def test_the_simulated_verdict_agrees_with_the_eigenvalue(chapter):
    explorer = draw.friction(chapter.friction_matrix, chapter.simulate)
    for mu in [*explorer.controls["mu"].notches, 0.1 + 18 * 0.05, 1 - 1e-16, 1 + 3e-16]:
        eigenvalue, verdict = explorer.words(mu=mu)
        side = int(np.sign(float(eigenvalue.split()[-1])))
        assert ["drifts", "diverges", "stops"][side] in verdict
