"""The solutions for lecturers are complete, and reach no student.

``test_selection.py`` gives the code in each of them to its checker.
"""

import json
import re
import subprocess
import sys
import zipfile

import pytest

from soctei_lib import course
from soctei_lib.course.homework.catalogue import Catalogue
from soctei_lib.course.homework.model_answers import model_answers
from tools.publish import book

from .learner import ROOT, snapshot

CATALOGUE = Catalogue()


@pytest.mark.parametrize("chapter", course.notebooks(), ids=lambda path: path.stem)
def test_each_even_problem_has_a_solution_and_a_scheme_of_five_marks(chapter):
    even = {
        question.title: question
        for name, question in CATALOGUE.questions.items()
        if re.fullmatch(rf"{chapter.name[:2]}:P\d*[02468]", name)
    }
    models = model_answers(chapter.stem)
    assert list(models) == list(even)
    for title, text in models.items():
        solution, scheme = text.split("\n### Marking scheme\n")
        marks = re.findall(r"^\| *([\d.]+) *\|", scheme, re.M)
        assert sum(map(float, marks)) == 5, title
        assert solution.strip()
        assert even[title].solution == text, f"{title} has a printed solution too"
        assert bool(even[title].code) == bool(even[title].stub), title


def telltales():
    """The longest line of each solution, among those with no link for an export to rewrite."""
    texts = [text for path in course.notebooks() for text in model_answers(path.stem).values()]
    assert texts
    return [max((s for s in text.splitlines() if "](" not in s), key=len) for text in texts]


def leaks(contents):
    """The telltales that occur in these files, as plain text or as a notebook stores them."""
    everything = b"\n".join(contents)
    stored = {line: json.dumps(line, ensure_ascii=False)[1:-1] for line in telltales()}
    return [s for s in stored if s.encode() in everything or stored[s].encode() in everything]


def test_they_are_in_the_lecturers_assignments_and_in_no_learners_copy(tmp_path):
    course.main([str(tmp_path / "homework"), "--nbgrader"])
    assert leaks(snapshot(tmp_path / "homework").values()) == telltales()
    course.main([str(tmp_path / "copies/full"), "--no-lab"])
    course.main([str(tmp_path / "copies/student"), "--no-lab", "--student"])
    assert leaks(snapshot(tmp_path / "copies").values()) == []


@pytest.mark.parametrize("options", [["--wheel"], []], ids=["direct", "from-the-sdist"])
def test_they_are_not_in_the_wheel(options, tmp_path):
    command = [sys.executable, "-m", "build", "--no-isolation", *options, "-o", tmp_path, ROOT]
    subprocess.run(command, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert leaks(map(wheel.read, wheel.namelist())) == []
        assert "soctei_lib/course/homework/weekly.toml" in wheel.namelist()


def test_they_are_not_in_what_the_book_is_built_from(tmp_path):
    sources = book._sources(course.notebooks(), sorted(ROOT.glob("docs/*.md")), {}, tmp_path)
    assert leaks([*sources.values(), *snapshot(tmp_path).values()]) == []
