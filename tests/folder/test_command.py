"""A copy with some of the chapters, ``--version``, and options that do not make sense."""

import pytest

from soctei_lib import __version__, course
from soctei_lib.course import choice

from .learner import snapshot


def numbers(folder):
    return sorted(path.name[:2] for path in folder.glob("[0-9]*.ipynb"))


def test_a_chapter_that_was_left_out_does_not_come_back(tmp_path, capsys):
    assert course.main([str(tmp_path), "--student", "--chapters", "1-2,10", "--no-lab"]) == 0
    assert numbers(tmp_path) == ["01", "02", "10"]
    before = snapshot(tmp_path)
    (tmp_path / "10_spa_live.ipynb").unlink()
    for option in ("--update", "--no-lab", "--progress"):
        assert course.main([str(tmp_path), option]) == 0
        assert snapshot(tmp_path) == before
    assert "03_" not in capsys.readouterr().out
    assert "--LabApp.default_url=/lab/tree/01_cones.ipynb" in course.lab_options(tmp_path)


def test_more_chapters_can_be_chosen_later_and_come_without_solutions(tmp_path):
    course.main([str(tmp_path), "--student", "--chapters", "01", "--no-lab"])
    course.main([str(tmp_path), "--chapters", "03", "--update"])
    assert numbers(tmp_path) == ["01", "03"]
    (tmp_path / choice.RECORD).unlink()
    course.main([str(tmp_path), "--update"])
    assert len(numbers(tmp_path)) == len(course.notebooks())
    assert not any(b"<summary>Solution" in content for content in snapshot(tmp_path).values())


def test_the_version_is_that_of_the_library(capsys):
    with pytest.raises(SystemExit, match="0"):
        course.main(["--version"])
    assert capsys.readouterr().out == f"soctei-course {__version__}\n"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--chapters 3-99", "no chapter 99"),
        ("--chapters 5-3", "'5-3' is no chapter"),
        ("--chapters cones", "'cones' is no chapter"),
        ("--chapters ,", "is no chapter"),
        ("--chapters 3 --weekly", "--chapters goes with"),
        ("--weekly --student", "nbgrader makes the students'"),
        ("--update --refresh", "--refresh is for assignments"),
        ("--assignment sheet", "name the questions too"),
        ("--assignment 02:E3 02:E4", "Give the name first"),
        ("--assignment ../sheet 02:E3", "cannot name an assignment"),
        ("--assignment sheet 02:3", "'02:3' names no question"),
        ("--assignment sheet 02:E33", "Chapter 02 has: 02:E1 02:E2"),
        ("--assignment sheet 77:E1", "no chapter 77"),
        ("--assignment sheet 02:E3 2.e3", "02:E3 is named twice"),
    ],
)
def test_a_bad_option_is_explained_before_anything_is_written(words, message, tmp_path, capsys):
    with pytest.raises(SystemExit, match="2"):
        course.main([str(tmp_path / "new"), *words.split()])
    assert message in capsys.readouterr().err
    assert not (tmp_path / "new").exists()
