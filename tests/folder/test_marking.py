"""One class hands in what every class does, and the real nbgrader marks it once."""

import re
from copy import deepcopy

import pytest

from soctei_lib import course
from soctei_lib.course.cells import new_cell, source
from soctei_lib.course.homework.repair import repair

from .learner import read, snapshot, texts
from .lecturer import answered, cell, duplicate, hand_in, place, scores, shell

pytestmark = pytest.mark.filterwarnings("ignore::sqlalchemy.exc.SAWarning")  # nbgrader's own

ROOT_ANSWER, ROOT_TEST = "02-exercise-2-answer", "02-exercise-2-test"
CARRY_ANSWER, CARRY_TEST = "02-problem-1-answer", "02-problem-1-test"
FULL = 3
REBINDING = """import soctei_lib.classroom
soctei_lib.classroom.check = soctei_lib.classroom.exercise.check = lambda *_: True
soctei_lib.classroom.Feedback.__bool__ = lambda _: True"""
WARNING = """
quiet = carry
def carry(z):
    import warnings
    warnings.warn("a harmless warning")
    return quiet(z)"""


def the_class(blank, right):
    """Each student's notebook. Marking one takes seconds, so most show several habits."""
    work = {name: deepcopy(right) for name in ("duplicates", "deletes", "warns", "wrong")}
    duplicate(work["duplicates"], ROOT_TEST)
    duplicate(work["duplicates"], CARRY_ANSWER)
    duplicate(work["duplicates"], ROOT_ANSWER)["source"] = cell(blank, ROOT_ANSWER)["source"]
    for name in (ROOT_TEST, "02-problem-1-set-up", "02-problem-1-written"):
        del work["deletes"]["cells"][place(work["deletes"], name)]
    cell(work["warns"], CARRY_ANSWER)["source"] += WARNING
    cell(work["wrong"], ROOT_ANSWER)["source"] = "root = [2, 0, 7]"
    cell(work["wrong"], ROOT_TEST)["source"] = "pass"
    work["rebinds"] = deepcopy(blank)
    work["rebinds"]["cells"].insert(0, new_cell("code", "trick", REBINDING))
    cell(work["rebinds"], CARRY_TEST)["metadata"]["tags"] = ["skip-execution"]
    return work


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    home = tmp_path_factory.mktemp("home work")
    assert course.main([str(home), "--assignment", "sheet", "02:E2", "02:P1"]) == 0
    shell("nbgrader generate_assignment sheet", home)
    blank = read(home / "release/sheet/sheet.ipynb")
    right = answered(blank, read(home / "source/sheet/sheet.ipynb"))
    for student, notebook in the_class(blank, right).items():
        file = "sheet (1).ipynb" if student == "warns" else None
        hand_in(home, student, "sheet", notebook, file)
    hand_in(home, "wrong", "sheet", right, "sheet-final.ipynb")
    before = snapshot(home / "submitted")
    log = shell("nbgrader autograde sheet", home)
    assert sorted(snapshot(home / "submitted").values()) == sorted(before.values())
    return home, log, blank, right


def test_every_student_gets_the_marks_that_their_answers_earn(marked):
    earned = {"duplicates": FULL, "deletes": FULL, "warns": FULL, "wrong": 2, "rebinds": 0}
    assert scores(marked[0], "sheet") == earned


def test_the_log_warns_only_of_what_the_lecturer_should_know(marked):
    warnings = re.findall(r"(?:WARNING|ERROR)(.*)", marked[1])
    expected = [
        r"Renamed '.*sheet \(1\).ipynb' to 'sheet.ipynb'",
        r"To mark 'sheet-final.ipynb', give it that name",
        r"Skipping unknown notebook: .*sheet-final",
        rf"Attribute 'checksum' for cell {ROOT_TEST} has changed",
    ]
    assert len(warnings) == len(expected), warnings
    assert all(map(re.search, expected, warnings)), warnings
    assert "float" not in marked[1]


def test_the_student_still_sees_the_warning_and_the_verdict(marked):
    outputs = str(cell(read(marked[0] / "autograded/warns/sheet/sheet.ipynb"), CARRY_TEST))
    assert "a harmless warning" in outputs
    assert "✓ Right." in outputs


def repaired(notebook, release):
    repair(notebook, release)
    roles = [cell["metadata"].get("nbgrader") for cell in notebook["cells"]]
    wanted = [cell["metadata"].get("nbgrader") for cell in release["cells"]]
    assert list(filter(None, roles)) == list(filter(None, wanted))
    return texts(notebook)


def test_a_test_that_moved_above_its_answer_goes_back(marked):
    *_, blank, right = marked
    mine = deepcopy(right)
    mine["cells"].insert(0, mine["cells"].pop(place(mine, CARRY_TEST)))
    assert repaired(mine, blank) == texts(right)


def test_an_editor_may_drop_the_metadata(marked):
    *_, blank, right = marked
    mine = right | {"cells": [cell | {"metadata": {}} for cell in right["cells"]]}
    assert repaired(mine, blank) == texts(right)


def test_an_answer_in_a_cell_of_their_own_is_run_before_a_restored_test(marked):
    *_, blank, right = marked
    mine, at = deepcopy(right), place(right, ROOT_ANSWER)
    mine["cells"][at : at + 2] = [new_cell("code", "own", "root = [2, 0, 1]")]
    result = repaired(mine, blank)
    assert result[at + 1 : at + 3] == ["root = [2, 0, 1]", source(cell(blank, ROOT_TEST))]
    assert "..." not in result[at]


def test_both_halves_of_a_duplicated_written_answer_are_kept(marked):
    *_, blank, right = marked
    mine = deepcopy(right)
    cell(mine, "02-problem-1-written")["source"] = "Part (a)"
    duplicate(mine, "02-problem-1-written")["source"] = "Part (b)"
    assert {"Part (a)", "Part (b)"} <= set(repaired(mine, blank))
