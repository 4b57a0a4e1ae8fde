"""What a lecturer and a class do with nbgrader."""

import os
import subprocess
import sysconfig
from copy import deepcopy

from nbgrader.api import Gradebook

from soctei_lib.course import cells

from .learner import ROOT, write


def shell(command, where):
    """Run a command as in an activated environment, and return all that it printed."""
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    environment = os.environ | {"PATH": path, "PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        command, shell=True, cwd=where, env=environment, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout + done.stderr


def place(notebook, name):
    return [cell["id"] for cell in notebook["cells"]].index(name)


def cell(notebook, name):
    return notebook["cells"][place(notebook, name)]


def duplicate(notebook, name):
    """As JupyterLab does: the copy comes below, with the same metadata and a new id."""
    copy = deepcopy(cell(notebook, name)) | {"id": f"copy-of-{name}"}
    notebook["cells"].insert(place(notebook, name) + 1, copy)
    return copy


def answered(release, source):
    """The students' version with the source's code typed in."""
    notebook = deepcopy(release)
    for solved in source["cells"]:
        if solved["id"].endswith("-answer"):
            cell(notebook, solved["id"])["source"] = cells.source(solved)
    return notebook


def hand_in(home, student, name, notebook, file=None):
    (folder := home / "submitted" / student / name).mkdir(parents=True, exist_ok=True)
    write(folder / (file or f"{name}.ipynb"), notebook)


def scores(home, name):
    with Gradebook(f"sqlite:///{home / 'gradebook.db'}", "soctei") as book:
        return {work.student_id: work.score for work in book.assignment_submissions(name)}
