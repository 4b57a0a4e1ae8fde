"""Strict nbval fails on a wrong stored number, which `make outputs` mends, or a wrong library."""

import re
import subprocess
import sys

import nbformat
import pytest

from soctei_lib.course import notebooks
from tools.outputs import refresh

BREAK_PROJECTION = """
import soctei_lib
soctei_lib.Cone.project = lambda self, z: abs(z)
"""


@pytest.fixture
def opening():
    """Chapter 10, as far as its first printed numbers."""
    notebook = nbformat.read(next(path for path in notebooks() if path.name[:2] == "10"), 4)
    first = next(i for i, cell in enumerate(notebook.cells) if cell.get("outputs"))
    del notebook.cells[first + 1 :]
    return notebook


def nbval(notebook, path):
    nbformat.write(notebook, path)
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", path.name]
    return subprocess.run(command, cwd=path.parent, capture_output=True, text=True).stdout


def test_a_changed_number_fails_until_outputs_are_refreshed(opening, tmp_path):
    path, output = tmp_path / "chapter.ipynb", opening.cells[-1].outputs[0]
    right = output.text
    output.text = re.sub(r"\d(?=\D*$)", lambda digit: str(9 - int(digit[0])), right)
    assert "Cell outputs differ" in nbval(opening, path)
    assert refresh(path)
    assert nbformat.read(path, 4).cells[-1].outputs[0].text == right
    assert not refresh(path)


def test_a_broken_projection_fails(opening, tmp_path):
    opening.cells[-1].source = BREAK_PROJECTION + opening.cells[-1].source
    assert "Cell outputs differ" in nbval(opening, tmp_path / "chapter.ipynb")
