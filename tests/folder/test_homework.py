"""Exporting chapters as homework, refreshing them, and leaving homework alone in an update."""

import re
import shutil

import nbformat
import pytest
from nbgrader.nbgraderformat import MetadataValidator
from nbgrader.preprocessors import ClearSolutions

from soctei_lib import course
from soctei_lib.course import cells, master
from soctei_lib.course.homework import exporting, model_answers

from .learner import ROOT, read, released_command, snapshot, texts, write
from .lecturer import cell

NAME = "02_jordan_product"


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("homework")
    assert course.main([str(folder), "--nbgrader"]) == 0
    return folder


def graded(notebook, suffix):
    return [cell for cell in notebook["cells"] if cell["id"].endswith(suffix)]


@pytest.mark.parametrize("chapter", course.notebooks(), ids=lambda path: path.stem)
def test_every_question_earns_points_and_no_solution_reaches_students(home, chapter):
    notebook, original = (
        nbformat.read(home / "source" / chapter.stem / chapter.name, 4),
        read(chapter),
    )
    nbformat.validate(notebook)
    MetadataValidator().validate_nb(notebook)
    marked = {cell.id for cell in notebook.cells if cell.metadata.get("nbgrader", {}).get("points")}
    asked = {title for cell in original["cells"] if (title := cells.heading(cell))}
    assert {name.rpartition("-")[0] for name in marked} == {
        t.lower().replace(" ", "-") for t in asked
    }
    released, _ = ClearSolutions().preprocess(notebook, {})
    text = "\n".join(cell.source for cell in released.cells)
    assert "<summary>Solution" not in text
    assert not re.search(r"\.ipynb[)#]", text)
    assert "Marking scheme" not in text
    assert all("..." in answer.source for answer in graded(released, "-answer"))


def test_a_lecturers_edits_are_not_overwritten(tmp_path, capsys):
    words = [str(tmp_path), "--nbgrader", "--chapters", "02"]
    course.main(words)
    for path in (tmp_path / "nbgrader_config.py", tmp_path / "source" / NAME / f"{NAME}.ipynb"):
        path.write_text("mine")
    before = snapshot(tmp_path)
    assert course.main([*words, "--refresh"]) == 0
    assert snapshot(tmp_path) == before
    assert exporting.MARKING_LINES in capsys.readouterr().out


def test_an_update_of_a_lecturers_folder_points_to_refresh(home, capsys):
    before = snapshot(home)
    assert course.main([str(home), "--update"]) == 0
    assert snapshot(home) == before
    assert capsys.readouterr().out.endswith("--refresh\n")


@pytest.fixture
def correct(tmp_path, monkeypatch):
    """Swap in a copy of the course. Return a function that corrects an exercise in it."""
    copy = shutil.copytree(ROOT / "notebooks", tmp_path / "notebooks")
    files, chapters = (
        [copy / p.name for p in f()] for f in (master.course_files, master.notebooks)
    )
    monkeypatch.setattr(master, "course_files", lambda: files)
    monkeypatch.setattr(master, "notebooks", lambda: chapters)

    def correct():
        notebook = read(copy / f"{NAME}.ipynb")
        (question,) = (c for c in notebook["cells"] if cells.heading(c) == "Exercise 2")
        question["source"] = cells.source(question) + " A correction."
        write(copy / f"{NAME}.ipynb", notebook)

    return correct


def test_a_correction_is_reported_and_reaches_what_was_not_edited(correct, tmp_path, capsys):
    home = tmp_path / "homework"
    course.main([str(home), "--nbgrader", "--chapters", "1-2"])
    for name in ("reworded", "reweighted", "saved"):
        course.main([str(home), "--assignment", name, "02:E2"])
        notebook = read(path := home / "source" / name / f"{name}.ipynb")
        test = cell(notebook, "02-exercise-2-test")
        test["execution_count"] = 3
        test["metadata"]["nbgrader"]["points"] = 4 if name == "reweighted" else 1.0
        notebook["cells"][0]["source"] += ["Due on Friday."] * (name == "reworded")
        write(path, notebook)
    assert "Behind" not in capsys.readouterr().out
    correct()
    before = snapshot(home)
    course.main([str(home), "--nbgrader", "--chapters", "1"])
    said = capsys.readouterr().out
    assert f"Behind the course: {NAME}, saved." in said
    assert "left alone: reweighted, reworded." in said
    assert snapshot(home) == before

    assert course.main([str(home), "--refresh"]) == 0
    changed = [path for path, content in before.items() if path.read_bytes() != content]
    assert sorted(path.stem for path in changed) == [NAME, "saved"]
    for path in changed:
        assert "A correction." in "".join(texts(read(path)))
        assert next(home.glob(f"backups/*/{path.name}")).read_bytes() == before[path]
    course.main([str(home), "--refresh"])
    assert "Every other assignment" in capsys.readouterr().out


def test_a_refresh_from_a_wheel_does_not_drop_the_model_answers(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(model_answers, "FOLDER", tmp_path)
    (tmp_path / f"{NAME}.md").write_text("## Problem 2\n\nA model answer.")
    course.main([str(tmp_path), "--assignment", "sheet", "02:P2"])
    before = snapshot(tmp_path)
    monkeypatch.setattr(model_answers, "FOLDER", tmp_path / "absent")
    course.main([str(tmp_path), "--refresh"])
    assert snapshot(tmp_path) == before
    assert "only a clone" in capsys.readouterr().out


def test_a_folder_from_the_first_export_is_refreshed_where_it_was_not_edited(tmp_path, capsys):
    home = tmp_path / "homework"
    released_command("7cc4c70", tmp_path, home, "--nbgrader")
    notebook = read(edited := home / "source" / NAME / f"{NAME}.ipynb")
    del notebook["cells"][-3]
    write(edited, notebook)
    assert course.main([str(home), "--refresh"]) == 0
    assert f"left alone: {NAME}." in capsys.readouterr().out
    assert read(edited) == notebook
    assert len(list(home.glob("backups/*/*"))) == 17
    assert exporting.MARKING_LINES in (home / "nbgrader_config.py").read_text()


@pytest.mark.parametrize("option", ["--update", "--no-lab"])
@pytest.mark.parametrize("keeps_metadata", [True, False])
def test_a_students_homework_is_left_alone(home, option, keeps_metadata, tmp_path, capsys):
    notebook = read(home / "source" / NAME / f"{NAME}.ipynb")
    if not keeps_metadata:
        notebook["cells"] = [cell | {"metadata": {}} for cell in notebook["cells"]]
    write(path := tmp_path / f"{NAME}.ipynb", notebook)
    assert course.main([str(tmp_path), option]) == 0
    assert list(tmp_path.iterdir()) == [path]
    assert "holds homework" in capsys.readouterr().out

    shutil.copy(course.notebooks()[0], tmp_path)  # Now it lies among the chapters.
    assert course.main([str(tmp_path), option]) == 0
    assert "behind" not in capsys.readouterr().out
    assert read(path) == notebook
