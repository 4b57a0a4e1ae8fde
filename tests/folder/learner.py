"""Folders as a release made them, and what a learner does to them."""

import ast
import io
import json
import os
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from soctei_lib.course import cells

ROOT = Path(__file__).parents[2]
RELEASES = ["7da15a6", "7cc4c70"]


def released_folder(release, folder, part="notebooks"):
    """Fill ``folder`` with the notebooks of a release, or another part, from git's history."""
    command = ["git", "archive", f"{release}:{part}"]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=False)
    if archive.returncode:
        pytest.skip(f"this checkout lacks commit {release}; run `git fetch --unshallow`")
    folder.mkdir(parents=True, exist_ok=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        for member in filter(tarfile.TarInfo.isfile, files):
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(files.extractfile(member).read())
    return folder


def released_command(release, place, *words):
    """Run ``soctei-course`` as a release had it, with ``place`` as the working folder."""
    for part in ("soctei_lib", "notebooks"):
        released_folder(release, place / part, part)
    command = [sys.executable, "-m", "soctei_lib.course", *map(str, words)]
    subprocess.run(command, cwd=place, env=os.environ | {"PYTHONPATH": str(place)}, check=True)


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def write(path, notebook):
    path.write_text(json.dumps(notebook), encoding="utf-8")


def texts(notebook):
    return [cells.source(cell) for cell in notebook["cells"]]


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def edit_all_code(notebook):
    """Add a different comment to every code cell; return the sources."""
    code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    for k, cell in enumerate(code):
        cell["source"] = f"# My note {k}\n{cells.source(cell)}"
    return [cell["source"] for cell in code]


def type_solutions(notebook):
    """Put each worked solution's code into its exercise, above the check; return the sources."""
    typed = []
    for cell, solution in zip(notebook["cells"], notebook["cells"][2:], strict=False):
        if cells.checker(cell) and cells.tags(cell) and "solution" in cells.tags(solution):
            lines = cells.source(cell).splitlines(keepends=True)
            lines.insert(
                ast.parse(cells.source(cell)).body[-1].lineno - 1, cells.solution_code(solution)
            )
            cell["source"] = "".join(lines)
            typed.append(cell["source"])
    return typed
