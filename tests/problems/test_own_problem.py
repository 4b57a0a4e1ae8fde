"""Chapter 15 as a user works it, slips included, and the claims that it makes."""

import contextlib
import csv
import io
import math
import random
import sys
from pathlib import Path

import nbformat
import numpy as np
import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from soctei_lib import Problem, course, spectrum
from soctei_lib.classroom.worksheet import Stopped
from tests.folder.learner import RELEASES, read, released_folder, write
from tools.running import run_cells

(CHAPTER,) = (path for path in course.notebooks() if path.name.startswith("15_"))
CODE = [cell.source for cell in nbformat.read(CHAPTER, 4).cells if cell.cell_type == "code"]
# Words by which each of the worksheet's own cells is found, in the chapter's order.
CELLS = {
    "imports": "import numpy",
    "A": 'bring_in("A"',
    "B": 'bring_in("B"',
    "problem": 'step("problem")',
    "describe": "problem.describe()",
    "solve": 'step("result")',
    "largest": 'step("largest")',
    "spectrum": 'step("pairs")',
    "violation": "def violation",
    "passes": "def passes",
    "check": "failed =",
    "save": "save_as =",
}
LATER = ["describe", "solve", "largest", "spectrum", "check", "save"]


class Sheet:
    """The chapter's cells in IPython, to be edited and run in any order."""

    def __init__(self, shell):
        self.shell, self.names = shell, shell.user_ns
        self.cells = {name: next(c for c in CODE if words in c) for name, words in CELLS.items()}

    def edit(self, cell, old, new):
        assert old in self.cells[cell]
        self.cells[cell] = self.cells[cell].replace(old, new)

    def paste(self, cell, text):
        before, _, after = self.cells[cell].split('"""')
        self.cells[cell] = f'{before}"""\n{text}\n"""{after}'

    def run(self, *cells):
        """Run these cells, or else any other code, and return all that the last one shows."""
        for cell in cells:
            shown = io.StringIO()
            with contextlib.redirect_stdout(shown), contextlib.redirect_stderr(shown):
                self.error = self.shell.run_cell(self.cells.get(cell, cell)).error_in_exec
        return shown.getvalue().strip()

    def later_steps_stop(self, words):
        for cell in LATER:
            assert words in self.run(cell), cell
            assert isinstance(self.error, Stopped)
        assert not list(Path().glob("mine*"))


def saved(path="mine.csv"):
    with Path(path).open() as file:
        return [round(float(row["eigenvalue"]), 9) for row in csv.DictReader(file)]


@pytest.fixture
def sheet(tmp_path, monkeypatch):
    """The worksheet after Run All on two small matrices, about to save to mine.csv."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # IPython replaces it
    sheet = Sheet(InteractiveShell.instance(config=Config(HistoryManager={"enabled": False})))
    sheet.paste("A", "[1 0; 0 1]")
    sheet.paste("B", "[1 2; 0 4]")
    sheet.edit("problem", "[3, 1]", "[1, 1]")
    sheet.run(*CELLS)
    sheet.edit("save", "None", '"mine.csv"')
    yield sheet
    InteractiveShell.clear_instance()


@pytest.mark.parametrize("symmetry", ["None", '"full"'])
def test_a_whole_matrix_is_taken_as_typed(sheet, symmetry):
    sheet.edit("B", "None", symmetry)
    assert ("symmetry was not applied" in sheet.run("B")) == (symmetry != "None")
    sheet.run("problem", *LATER)
    assert saved() == [1, 4]


@pytest.mark.parametrize(
    "text",
    [
        "b_{11} = 1, B_{12} = 2, b(2,2) = 4",
        "A(1,1) = 7; b(1,1) = 1; b(1,2) = 2; b(2,2) = 4",
        "a = [7 0; 0 7]; b = [1 2; 0 4];",
        "K = [1 2; 0 4]",
    ],
)
def test_names_and_letter_case_do_not_matter(sheet, text):
    sheet.paste("B", text)
    sheet.edit("B", '"paste"', '"Paste"')
    assert "Warning" not in sheet.run("B")
    assert sheet.names["B"].tolist() == [[1, 2], [0, 4]]


def test_the_other_tensors_entries_are_questioned(sheet):
    sheet.paste("B", "a_{11} = a_{22} = 1")
    assert 'calls the tensor "a", but it was taken as B' in sheet.run("B")


@pytest.mark.parametrize(
    ("cell", "old", "new", "message", "step"),
    [
        ("B", "0 4", "0 four", "Step 1 (the cell for B) stopped.", "the cell for B"),
        ("B", "[1 2; 0 4]", "[1 2 3; 4 5 6]", "Expected a square", "the cell for B"),
        ("A", '"paste"', '"pasted"', 'Expected "paste", "file" or "upload"', "the cell for A"),
        ("A", '"paste"', '"file"', "There is no file 'A.csv'", "the cell for A"),
        ("A", '"paste"', '"upload"', "'A.csv' has not been uploaded", "the cell for A"),
        ("problem", "[1, 1]", "[2, 5]", "Step 2 stopped. The cone's block sizes", "Step 2"),
    ],
)
def test_bad_input_is_named_in_a_line_and_stops_the_rest(sheet, cell, old, new, message, step):
    sheet.edit(cell, old, new)
    (line,) = sheet.run(cell).splitlines()
    assert message in line
    sheet.later_steps_stop(step)


@pytest.mark.parametrize(
    ("code", "step"),
    [
        ('sizes = [2, 5\nwith step("problem"): pass', "Step 2 did not finish"),
        ('B = bring_in("B", source=paste)', "cell for B) did not finish"),
        ('A = np.load("missing.npy")', "cell for A) did not finish"),
        ("sizes = [2]", "before `sizes` changed"),
        ("other_convention = True", "before `other_convention` changed"),
        ("B[1, 0] = 2", "before `B` changed"),
        ("A = 'words'", "before `A` changed"),
        ("problem = examples.example_1()", "did not make the present `problem`"),
    ],
)
def test_a_slip_outside_a_step_stops_the_rest(sheet, code, step):
    sheet.run(code)
    sheet.later_steps_stop(step)


def test_an_interrupted_search_saves_nothing(sheet):
    sheet.run("def spectrum(problem): raise KeyboardInterrupt")
    assert "was interrupted" in sheet.run("spectrum")
    for cell in ("check", "save"):
        assert "(spectrum) did not finish" in sheet.run(cell)
    sheet.run("imports", "spectrum", "save")
    assert saved() == [1, 4]


@pytest.mark.parametrize(("source", "folder"), [("upload", "uploads"), ("file", ".")])
def test_a_file_may_go_with_a_paste_and_is_watched(sheet, source, folder):
    Path(folder).mkdir(exist_ok=True)
    Path(folder, "b.CSV").write_text("2,0\n0,3\n")
    assert ("not in use" in sheet.run("B")) == (source == "upload")
    sheet.edit("B", '"paste"', repr(source))
    sheet.run("B", "problem", "spectrum")
    Path(folder, "b.CSV").write_text("20,0\n0,30\n")
    sheet.later_steps_stop("before b.CSV changed")
    sheet.run("B", "problem", "spectrum", "save")
    assert saved() == [20, 30]


def test_a_tensor_built_in_python_replaces_a_failed_paste(sheet):
    sheet.paste("A", "nothing")
    sheet.edit("problem", "= False", "= True")
    sheet.run("A", "A = [[3, 0], [0, 8]]", "B = np.eye(2)", "problem", "spectrum", "save")
    assert saved() == [3, 8]


def test_in_any_order_only_the_last_pasted_problem_is_saved(sheet):
    choose, wanted, files = random.Random(0).choice, [1, 4], 0
    for k in range(2, 200):
        cell = choose(["B", *["problem", "spectrum", "save"] * 3])
        if cell == "B":
            wanted = choose([[-k, k], [-k, k], None])
            sheet.paste("B", f"[{-k} 0; 0 {k if wanted else 'x'}]")
        sheet.run(cell)
        if Path("mine.csv").exists():
            assert saved() == wanted
            Path("mine.csv").unlink()
            files += 1
    assert files > 5


def test_with_no_pairs_steps_5_and_6_say_so(sheet):
    sheet.paste("A", "[1 0; 0 -1]")
    sheet.paste("B", "[0 1; 1 0]")
    assert "no eigenpair to check" in sheet.run("A", "B", "problem", "spectrum", "check")
    assert "no eigenpair to save" in sheet.run("save")
    assert not Path("mine.csv").exists()


@pytest.mark.parametrize("order", [2, 3, 4])
def test_the_violation_does_not_depend_on_units(sheet, order):
    violation, rng, sizes = sheet.names["violation"], np.random.default_rng(order), [2, 1]
    A, B = rng.normal(size=(2,) + (3,) * order)
    x, (r, c) = np.array([1, 0.5, 2]), np.repeat([[1e9, 1e-7], [1e-5, 1e3]], sizes, axis=1)
    units = math.prod(np.ix_(r, *[c] * (order - 1)))
    before = violation(A, B, sizes, 0.7, x)
    assert before > 0.01
    assert violation(units * A, units * B, sizes, 0.7, x / c) == pytest.approx(before)


def test_the_check_tells_true_pairs_from_false_ones_in_stiff_problems(sheet):
    springs = np.array([1, 1, 1, 1, 1e9, 1, 1, 1, 1, 1])
    stretch = np.eye(10) - np.eye(10, k=-1)
    B = 0.02 * np.eye(10) - stretch.T @ np.diag(springs) @ stretch
    problem, passes = Problem(np.eye(10), B, [1] * 10), sheet.names["passes"]
    for held in range(10):  # hold the first masses still, which only a pull could do
        values, vectors = np.linalg.eigh(B[held:, held:])
        x = np.r_[np.zeros(held), abs(vectors[:, -1])]
        assert not (held and passes(problem, values[-1], x))
    scaled = Problem(np.diag([1, 1e-18]), [[-2, 1e-9], [1e-9, -3e-18]], [1, 1])
    assert passes(scaled, (5**0.5 - 5) / 2, np.array([1, 1e9 * (5**0.5 - 1) / 2]))


def test_the_violation_exposes_two_of_the_three_false_pairs(sheet):
    sheet.run(next(cell for cell in CODE if "impostors =" in cell))
    residuals, violations, _ = zip(*sheet.names["verdicts"], strict=True)
    assert set(residuals) == {"below 1e-10"}
    assert [text == "below 1e-10" for text in violations] == [False, False, True]


def test_exchanging_the_tensors_inverts_the_eigenvalues():
    A, B, cone = np.diag([1, 2, 1]), np.diag([3, -1, -5]) - 0.5 * np.eye(3, k=2), [2, 1]
    positive = [1 / mu for mu in spectrum(Problem(-B, -A, cone)).eigenvalues if mu > 0]
    negative = [1 / mu for mu in spectrum(Problem(B, A, cone)).eigenvalues if mu < 0]
    assert positive and negative
    assert sorted(positive + negative) == pytest.approx(spectrum(Problem(A, B, cone)).eigenvalues)


@pytest.mark.parametrize("updated", [False, True], ids=["as-released", "updated"])
@pytest.mark.parametrize("release", RELEASES)
def test_a_released_worksheet_that_was_filled_in_still_runs(release, updated, tmp_path):
    for path in released_folder(release, tmp_path).iterdir():
        if path.name != CHAPTER.name:
            path.unlink()
    notebook = read(path := tmp_path / CHAPTER.name)
    edits = {"b(4,4,4,4) = 2": "b(4,4,4,4) = 7", "sizes = [3, 1]": "sizes = [1, 1, 1, 1]"}
    edits["save_as = None"] = 'save_as = "mine.csv"'
    for cell in notebook["cells"]:
        for old, new in edits.items():
            cell["source"] = "".join(cell["source"]).replace(old, new)
    write(path, notebook)
    if updated:
        assert course.main([str(tmp_path), "--update"]) == 0
    with contextlib.chdir(tmp_path):
        run_cells(path)
    kept = "".join("".join(cell["source"]) for cell in read(path)["cells"])
    assert all(new in kept for new in edits.values())
    if updated:  # the sample has taken the place of their tensors, so it must not take their file
        assert not (tmp_path / "mine.csv").exists()
    else:
        assert 7 in saved(tmp_path / "mine.csv")
