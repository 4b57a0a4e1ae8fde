"""``soctei-course --progress``."""

import subprocess
import sys

import nbformat
from nbclient import NotebookClient

from soctei_lib import course
from soctei_lib.classroom import check
from soctei_lib.course import cells, progress

from .learner import RELEASES, read, released_folder, snapshot, write


def shown(answer):
    text = repr(check("start_here.least_head", answer))
    return [{"output_type": "execute_result", "data": {"text/plain": [text]}, "metadata": {}}]


def answer(path, *outputs):
    """Edit the first exercises of a chapter, and give them these outputs."""
    notebook = read(path)
    tasks = [cell for cell in notebook["cells"] if cells.checker(cell) and cells.tags(cell)]
    for cell, output in zip(tasks, outputs, strict=False):
        cell.update(source="# mine\n" + cells.source(cell), outputs=output)
    write(path, notebook)


def row(lines, number):
    return next(line for line in lines if line.startswith(number)).split()[1:]


def test_each_state_is_counted_and_nothing_is_changed(tmp_path, capsys):
    folder = released_folder(RELEASES[0], tmp_path)
    answer(folder / "00_start_here.ipynb", *[shown(13)] * 3)
    answer(folder / "01_cones.ipynb", shown(13), shown(12), shown(...))
    answer(folder / "04_tensors.ipynb", [{"output_type": "error"}])
    (folder / "02_jordan_product.ipynb").write_text("{")
    (folder / "03_spectral_decomposition.ipynb").unlink()
    before = snapshot(folder)
    assert course.main([str(folder), "--progress"]) == 0
    assert snapshot(folder) == before
    lines = capsys.readouterr().out.splitlines()
    assert [row(lines, number) for number in ("00", "01", "04")] == [
        ["3", "0", "0", "0"],
        ["1", "1", "1", "1"],
        ["0", "1", "0", "3"],
    ]
    assert "cannot" in row(lines, "02")
    assert "--update" in row(lines, "03")
    assert lines[-2:] == [
        "Go on with Exercise 2 of 01_cones.ipynb.",
        "Your furthest answer is in 04_tensors.ipynb.",
    ]


def test_a_verdict_counts_only_if_it_judged_the_code_that_is_there():
    right = 'check("jordan.square_root", [2, 0, 1])'
    sources = [
        right,  # before the imports have been run
        "from soctei_lib.classroom import check",
        right,
        'check("jordan.square_root", [2, 0, 7])',
        'check("jordan.square_root", misspelt)',
        'check("jordan.carry", lambda z: np.eye(3))',
    ]
    run = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    NotebookClient(run, allow_errors=True).execute()
    early, _, good, bad, misspelt, no_numpy = run.cells

    def state(cell):
        imports = cells.new_cell("code", "imports", f"import numpy as np\n{sources[1]}")
        (task,) = progress.tasks({"cells": [imports, cell]}, "02_jordan_product.ipynb")
        return task.state

    assert [state(cell) for cell in (good, bad, misspelt)] == ["right", "wrong", "wrong"]
    assert [state(cell) for cell in (early, no_numpy)] == ["not run"] * 2
    good.source, bad.source = bad.source, good.source
    assert [state(cell) for cell in (good, bad)] == ["not run"] * 2


def test_a_new_folder_has_every_exercise_and_problem_untouched():
    found = [task for path in course.notebooks() for task in progress.tasks(read(path), path.name)]
    every = [cell for path in course.notebooks() for cell in read(path)["cells"]]
    asked = [cell for cell in every if cell["cell_type"] == "code" and cells.tags(cell)]
    assert [task.state for task in found] == ["untouched"] * len(asked)
    assert {task.title.split()[0] for task in found} == {"Exercise", "Problem"}


def test_the_command_loads_nothing_slow():
    code = "import sys, soctei_lib.course; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not set(loaded) & {"jupyterlab", "matplotlib", "nbformat", "scipy", "sympy"}
