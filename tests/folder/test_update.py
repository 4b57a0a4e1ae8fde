"""``soctei-course --update`` on real folders, and the record that it relies on."""

import os
import re
import shutil
import signal
import subprocess
import sys
from collections import Counter
from pathlib import Path

import nbformat
import pytest

from soctei_lib import course
from soctei_lib.course import cells, folder, master, writing
from soctei_lib.course.merge import RETIRED
from tools import editions

from .learner import (
    RELEASES,
    ROOT,
    edit_all_code,
    read,
    released_folder,
    snapshot,
    texts,
    type_solutions,
    write,
)

CHAPTER = "06_variational_inequality.ipynb"


@pytest.fixture
def old(tmp_path):
    return released_folder(RELEASES[0], tmp_path / "my course")


def update(path):
    return course.main([str(path), "--update"])


@pytest.mark.parametrize("path", master.course_files(), ids=lambda path: path.name)
def test_todays_edition_is_recorded(path):
    line = editions.line_for(path)
    assert line in master.recorded_lines(path.name), "run `make outputs`"
    if path in course.notebooks():
        assert read(path)["metadata"]["soctei"]["edition"] == master.digest(line)


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_edition_is_recorded(release, tmp_path):
    for path in released_folder(release, tmp_path).iterdir():
        assert editions.line_for(path) in master.recorded_lines(path.name)


def test_an_untouched_folder_becomes_todays_course(old):
    assert update(old) == 0
    for path in master.course_files():
        assert editions.line_for(old / path.name) == editions.line_for(path)


@pytest.mark.parametrize("release", RELEASES)
def test_an_answered_folder_is_todays_course_with_the_answers_in_it(release, tmp_path):
    typed = {}
    for path in released_folder(release, tmp_path).glob("[0-9]*.ipynb"):
        typed[path.name] = type_solutions(notebook := read(path))
        write(path, notebook)
    assert update(tmp_path) == 0
    for chapter in course.notebooks():
        mine, today = read(tmp_path / chapter.name), read(chapter)
        answers = typed.get(chapter.name, [])
        assert [texts(mine).count(text) for text in answers] == [1] * len(answers)
        ids = {cell["id"] for cell in today["cells"]}
        assert [c["id"] for c in mine["cells"] if c["id"] in ids] == [
            c["id"] for c in today["cells"]
        ]
        now = dict(zip((cell["id"] for cell in mine["cells"]), texts(mine), strict=True))
        assert all(now[c["id"]] in [cells.source(c), *answers] for c in today["cells"])
        # All that remains of the old text is the answered questions that are no longer asked.
        others = [cell for cell in mine["cells"] if cell["id"] not in ids]
        assert all(cells.tags(cell) or cells.source(cell) == RETIRED for cell in others)
        asked = Counter(cells.checker(cell) for cell in mine["cells"] if cells.tags(cell))
        assert [name for name, times in asked.items() if name and times > 1] == []


@pytest.mark.parametrize("release", RELEASES)
def test_with_all_code_edited_every_edit_is_kept_and_only_todays_code_runs(release, tmp_path):
    def program(notebook):
        code = [c for c in notebook["cells"] if c["cell_type"] == "code" and not cells.tags(c)]
        return [re.sub(r"# My note \d+\n", "", cells.source(cell)) for cell in code]

    edited = {}
    for path in released_folder(release, tmp_path).glob("[0-9]*.ipynb"):
        edited[path] = edit_all_code(notebook := read(path))
        write(path, notebook)
    assert update(tmp_path) == 0
    for path, sources in edited.items():
        assert [texts(read(path)).count(text) for text in sources] == [1] * len(sources)
        assert program(read(path)) == program(read(ROOT / "notebooks" / path.name)), path.name


@pytest.mark.parametrize("release", RELEASES)
def test_an_annotated_folder_keeps_every_word_and_is_backed_up(release, tmp_path, capsys):
    old, mine = released_folder(release, tmp_path), {}
    for path in old.glob("[0-9]*.ipynb"):
        notebook = read(path)
        mine[path] = type_solutions(notebook)
        for cell in notebook["cells"][::7]:
            if cell["cell_type"] == "markdown":
                cell["source"] = cells.source(cell) + "\n\nMy note: ∘ <b>"
                mine[path].append(cell["source"])
        notebook["cells"].insert(5, cells.new_cell("code", "own", "mine = 1"))
        mine[path].append("mine = 1")
        write(path, notebook)
    before = snapshot(old)
    assert update(old) == 0
    (backups,) = (old / "backups").iterdir()
    assert str(backups) in capsys.readouterr().out
    for path, words in mine.items():
        nbformat.validate(nbformat.read(path, 4))
        assert all(texts(read(path)).count(text) == 1 for text in words)
        saved = backups / path.name if (backups / path.name).exists() else path
        assert saved.read_bytes() == before[path]
    after = snapshot(old)
    assert update(old) == 0
    assert snapshot(old) == after
    assert "up to date" in capsys.readouterr().out


def test_without_update_one_line_says_what_to_type(old, capsys):
    before = snapshot(old)
    course.main([str(old), "--no-lab"])
    assert snapshot(old).items() >= before.items()
    (line,) = (line for line in capsys.readouterr().out.splitlines() if "behind" in line)
    assert line.endswith("--update")
    update(old)
    course.main([str(old), "--no-lab"])
    assert "behind" not in capsys.readouterr().out


@pytest.mark.parametrize("option", ["--update", "--no-lab"])
def test_a_student_copy_gains_chapters_but_no_solutions(old, option):
    for path in old.iterdir():
        write(path, cells.without_solutions(read(path)))
    (old / CHAPTER).unlink()
    course.main([str(old), option])
    for path in course.notebooks():
        assert "<summary>Solution" not in (old / path.name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "content",
    [b'{"cells": [', b"[]", b"\xff\xfe", b'{"nbformat": 4, "cells": [{"source": 1}]}'],
)
def test_a_broken_notebook_is_kept_and_named(old, capsys, content):
    (old / CHAPTER).write_bytes(content)
    assert update(old) == 0
    assert (old / CHAPTER).read_bytes() == content
    assert f"{CHAPTER}: kept as it is, since it is not" in capsys.readouterr().out


def test_a_failed_write_leaves_every_notebook_whole(old, monkeypatch, capsys):
    def full(_):
        raise OSError(28, "No space left on device")

    before = snapshot(old)
    monkeypatch.setattr(os, "fsync", full)
    assert update(old) == 1
    assert snapshot(old) == before
    assert not (old / "backups").exists()
    said = capsys.readouterr()
    assert "No space left" in said.err
    assert "there are no backups" in said.err
    assert "backups" not in said.out


def test_read_only_files_are_not_said_to_be_backed_up(old, monkeypatch, capsys):
    monkeypatch.setattr(os, "access", lambda *_: False)  # chmod does not stop the superuser
    assert update(old) == 1
    assert not (old / "backups").exists()
    said = capsys.readouterr()
    assert f"{CHAPTER}: not updated: it is read-only" in said.err
    assert "backups" not in said.out


@pytest.mark.skipif(os.name == "nt", reason="there is no SIGKILL")
def test_an_update_that_is_killed_while_adding_a_chapter_leaves_no_trace(tmp_path):
    course.main([str(tmp_path), "--no-lab"])
    (tmp_path / ".update-notes.txt").write_text("mine")
    whole = snapshot(tmp_path)
    (tmp_path / CHAPTER).unlink()
    code = (
        "import os, sys; from soctei_lib.course import main;"
        "os.fsync = lambda _: os.kill(os.getpid(), 9); main([sys.argv[1], '--update'])"
    )
    assert subprocess.call([sys.executable, "-c", code, tmp_path]) == -signal.SIGKILL
    assert not (tmp_path / CHAPTER).exists()
    assert len(list(tmp_path.glob(".update-*"))) == 2
    assert update(tmp_path) == 0
    assert snapshot(tmp_path) == whole


def test_an_empty_chapter_is_filled(old):
    (old / CHAPTER).write_bytes(b"")
    assert update(old) == 0
    assert (old / CHAPTER).read_bytes() == (ROOT / "notebooks" / CHAPTER).read_bytes()


def test_files_are_added_where_there_are_no_hard_links(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError(1, "Operation not permitted")

    monkeypatch.setattr(os, "link", refuse)
    assert [writing.write_new(tmp_path / "a", text) for text in (b"1", b"2")] == [True, False]
    assert snapshot(tmp_path) == {tmp_path / "a": b"1"}


def test_a_second_update_says_that_it_waits_for_the_first(old):
    command = [sys.executable, "-m", "soctei_lib.course", old, "--update"]
    before = snapshot(old)
    with writing.sole_use(old, pytest.fail):
        second = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        assert "Another soctei-course is writing" in second.stdout.readline()
        assert snapshot(old).items() >= before.items()
    assert f"{CHAPTER}: updated" in second.communicate()[0]
    assert second.returncode == 0


def test_a_save_during_the_update_wins(old, tmp_path):
    change = folder.survey(old)[0][0]
    change.path.write_text("saved a moment ago")
    with pytest.raises(OSError, match="saved just now"):
        folder.apply(change, tmp_path)
    assert change.path.read_text() == "saved a moment ago"


@pytest.mark.parametrize("option", ["--update", "--progress"])
def test_a_mistyped_folder_is_not_created(tmp_path, capsys, option):
    assert course.main([str(tmp_path / "typo"), option]) == 1
    assert "holds no chapters" in capsys.readouterr().err
    assert not (tmp_path / "typo").exists()


@pytest.mark.skipif(not shutil.which("make"), reason="the steps are for systems with make")
def test_the_readmes_steps_rescue_answers_typed_in_the_master_copy(tmp_path):
    def run(command, where):
        return subprocess.run(command, shell=True, cwd=where, capture_output=True, text=True)

    commit = "git add -A && git -c user.name=T -c user.email=t@example.org commit -qm text"
    origin, clone = tmp_path / "origin", tmp_path / "clone"
    released_folder(RELEASES[0], origin / "notebooks")
    run(f"git init -q && {commit} && git clone -q . ../clone", origin).check_returncode()
    shutil.copytree(course.notebooks()[0].parent, origin / "notebooks", dirs_exist_ok=True)
    shutil.copy(ROOT / ".gitignore", origin)
    run(commit, origin).check_returncode()
    typed = type_solutions(notebook := read(clone / "notebooks" / CHAPTER))
    write(clone / "notebooks" / CHAPTER, notebook)
    (clone / "notebooks/data.csv").write_text("1,2")
    assert run("git pull", clone).returncode != 0

    manual = Path(ROOT / "README.md").read_text(encoding="utf-8")
    *steps, last = manual[manual.index("mv notebooks") :].partition("```")[0].splitlines()
    for step in steps:
        run(step, clone).check_returncode()
    assert last.startswith("make update")
    assert "soctei-course my-course --update" in run("make -n update", ROOT).stdout
    assert update(clone / "my-course") == 0
    assert set(typed) <= set(texts(read(clone / "my-course" / CHAPTER)))
    assert (clone / "my-course/data.csv").read_text() == "1,2"
    assert run("git status --porcelain", clone).stdout == ""
