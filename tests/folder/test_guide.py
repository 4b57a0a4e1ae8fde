"""The teaching guide's commands, run as they are written."""

import csv
import re

import pytest
from nbgrader.api import Gradebook

from .learner import ROOT, read, write
from .lecturer import answered, cell, shell

GUIDE = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")


def commands(heading):
    section = GUIDE.split(f"\n## {heading}\n")[1].partition("\n## ")[0]
    return [
        " && ".join(block.splitlines()) for block in re.findall(r"(?s)```sh\n(.*?)```", section)
    ]


@pytest.mark.filterwarnings("ignore::sqlalchemy.exc.SAWarning")  # nbgrader's own
def test_a_round_of_homework(tmp_path):
    release, collect, autograde, feedback = commands("A round of homework")
    assert "Success! Your notebook passes all the tests." in shell(release, tmp_path)
    shell(collect, home := tmp_path / "homework")
    path = home / "submitted/ada/sheet1/sheet1.ipynb"
    work = answered(read(path), read(home / "source/sheet1/sheet1.ipynb"))
    cell(work, "02-exercise-5-written")["source"] = "The matrix is symmetric."
    write(path, work)
    assert "WARNING" not in shell(autograde, home)
    with Gradebook(f"sqlite:///{home / 'gradebook.db'}", "soctei") as book:  # as Formgrader does
        where = "02-exercise-5-written", "sheet1", "sheet1", "ada"
        book.find_grade(*where).manual_score = 1.5
        book.find_comment(*where).manual_comment = "Say which matrix."
        book.db.commit()
    shell(feedback, home)
    page = (home / "feedback/ada/sheet1/sheet1.html").read_text(encoding="utf-8")
    assert "Say which matrix." in page
    assert "<summary>Solution" not in page
    (row,) = csv.DictReader((home / "grades.csv").read_text().splitlines())
    assert (row["student_id"], row["score"], row["max_score"]) == ("ada", "4.5", "10.0")
    (refresh,) = commands("When the course is corrected")
    assert "is up to date" in shell(refresh, tmp_path)


def test_adding_nbgrader_keeps_the_installation_editable():
    (install,) = commands("Choose the homework")
    assert install.endswith('--editable ".[nbgrader]"')
