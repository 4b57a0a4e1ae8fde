"""Answered notebooks of each release run on today's library, updated or not, and are right."""

import contextlib

import pytest

from soctei_lib import course
from soctei_lib.course import cells
from tests.folder.learner import (
    RELEASES,
    edit_all_code,
    read,
    released_folder,
    type_solutions,
    write,
)
from tools.running import run_cells

pytestmark = pytest.mark.released


@pytest.mark.parametrize("updated", [False, True], ids=["as-released", "edited-and-updated"])
@pytest.mark.parametrize("name", [path.name for path in course.notebooks()])
@pytest.mark.parametrize("release", RELEASES)
def test_answers_are_still_right(release, name, updated, tmp_path):
    path = released_folder(release, tmp_path) / name
    if not path.exists():
        pytest.skip(f"{release} did not have this chapter")
    notebook = read(path)
    if updated:
        edit_all_code(notebook)
    typed = type_solutions(notebook)
    write(path, notebook)
    if updated:
        assert course.main([str(tmp_path), "--update"]) == 0
    with contextlib.chdir(tmp_path):
        verdicts = {cells.source(step.cell): step.value for step in run_cells(path)}
    assert typed
    for source in typed:
        assert verdicts[source].status == "right", source
