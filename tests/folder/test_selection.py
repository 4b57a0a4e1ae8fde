"""Assignments made of chosen questions: each must stand alone."""

import re

import nbformat
import pytest
from nbgrader.nbgraderformat import MetadataValidator
from nbgrader.preprocessors import ClearSolutions

from soctei_lib import course
from soctei_lib.course.cells import new_cell, source
from soctei_lib.course.homework.assignments import selection, weekly_sets
from soctei_lib.course.homework.catalogue import Catalogue
from soctei_lib.course.names import code_for
from soctei_lib.course.numbering import references_in
from tools.running import execute

from .learner import ROOT, read, snapshot, texts

CATALOGUE = Catalogue()


def students_text(notebook):
    notebook = nbformat.reads(nbformat.writes(nbformat.from_dict(notebook)), 4)
    nbformat.validate(notebook)
    MetadataValidator().validate_nb(notebook)
    cells = ClearSolutions().preprocess(notebook, {})[0].cells
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


@pytest.mark.parametrize("number", CATALOGUE.chapters)
def test_each_question_alone_has_what_it_cites_and_its_solution_passes(number):
    for name in (name for name in CATALOGUE.questions if name.startswith(number)):
        notebook = selection("Alone", [name], CATALOGUE)
        text = students_text(notebook)
        assert not re.search(r"\]\((?!https?:)[^)\s]*(\.ipynb|\.md|#)|<summary>Solution", text), (
            name
        )
        for reference in references_in(text):
            label = reference.label
            printed = rf"\tag{{{label[1:-1]}}}" if label.startswith("(") else f"**{label}"
            assert printed in text, f"{name} cites {label}"
        names = {}
        for cell in notebook["cells"]:
            if cell["cell_type"] == "code":
                execute(source(cell), names)
        assert bool(names.get("verdict")) == bool(CATALOGUE.questions[name].stub), name


def test_a_question_brings_what_it_cites_and_nothing_else():
    def prose(name, text, *tags):
        return new_cell("markdown", name, text, tags=list(tags))

    catalogue = Catalogue()
    catalogue.notebooks = {
        name: notebook | {"cells": []} for name, notebook in catalogue.notebooks.items()
    }
    catalogue.notebooks["01_cones.ipynb"]["cells"] = [
        prose("a", "Chatter. The sum is\n\n$$a + b, \\tag{1.1}$$\n\nwhere $a = 1$. More chatter."),
        prose("b", "**Lemma 1.1 (small).** (1.1) is small.\n\n**Proof.** Chatter."),
        prose("c", "**Lemma 1.2 (other).** Chatter."),
        prose("c2", "**Lemma 1.3 (true).** It is.\n\n**Proof.** First,"),
        prose("c3", "then. $\\blacksquare$\n\nChatter."),
        prose("d", "**Exercise 1.** Follow the proof of Lemma 1.3.", "exercise"),
    ]
    catalogue.notebooks["02_jordan_product.ipynb"]["cells"] = [
        new_cell("code", "e", "size = 2\nchatter = 3"),
        new_cell("code", "f", "print(size)"),
        prose("g", "**Figure 2.1.** The size."),
        prose(
            "h", "**Problem 1.** Use [Lemma 1.1](01_cones.ipynb#A) and HLH Lemma 1.2.", "problem"
        ),
        prose(
            "i", "See Figure 2.1, `size` and Exercise 1 of [chapter 01](01_cones.ipynb).", "hint"
        ),
    ]
    assert texts(selection("Sheet", ["02:P1"], catalogue))[2:-2] == [
        "**Equation (1.1).** The sum is\n\n$$a + b, \\tag{1.1}$$\n\nwhere $a = 1$.",
        "**Lemma 1.1 (small).** (1.1) is small.",
        "**Lemma 1.3 (true).** It is.",
        "**Proof of Lemma 1.3.** First,\n\nthen. $\\blacksquare$",
        "*For reference only; do not answer it.* **Exercise 1 of chapter 01.** "
        "Follow the proof of Lemma 1.3.",
        "size = 2\n\nprint(size)",
        "**Figure 2.1.** The size.",
        "size = 2",
        "**Problem 1.** Use Lemma 1.1 and HLH Lemma 1.2.",
    ]


@pytest.mark.parametrize(
    "code",
    [
        "import numpy as np\nr = np.random.default_rng(0)\nother = r.random()\nx = r.random()",
        "import numpy as np\nm = np.ones((2, 2))\nnp.fill_diagonal(m, 3)\nm[0] += 1\nx = m.sum()",
        "a = 1\ndef f():\n    return a + b\nb = 2\na = 5\nx = f()",
        "x = 1\nfor k in range(3):\n    x += k\nif x > 9:\n    x = 0",
    ],
)
def test_the_set_up_gives_a_name_the_value_that_it_has_in_the_chapter(code):
    whole, part = {}, {}
    execute(code, whole)
    execute(code_for({"x"}, [new_cell("code", "a", f"unused = 1\n{code}")]), part)
    assert part["x"] == whole["x"]
    assert "unused" not in part


def test_the_weekly_sets_are_written_with_their_questions_in_order(tmp_path):
    assert course.main([str(tmp_path), "--weekly"]) == 0
    assert sorted(path.name for path in (tmp_path / "source").iterdir()) == sorted(weekly_sets())
    for name, (title, questions) in weekly_sets().items():
        text = students_text(read(tmp_path / "source" / name / f"{name}.ipynb"))
        asked = re.findall(r"This is (E|P)\w+ (\d+) of chapter (\d\d)", text)
        assert [f"{chapter}:{kind}{count}" for kind, count, chapter in asked] == questions
        assert text.startswith(f"# {title}\n")


def test_a_name_is_not_reused_for_other_questions(tmp_path, capsys):
    words = [str(tmp_path), "--assignment", "sheet", "02:E3"]
    assert course.main(words) == 0
    before = snapshot(tmp_path)
    assert [course.main(words), course.main([*words, "03:P2"])] == [0, 1]
    assert "sheet is there with other questions" in capsys.readouterr().err
    assert snapshot(tmp_path) == before


def test_the_weekly_sets_are_those_of_the_lecture_plan():
    guide = (ROOT / "docs/teaching.md").read_text(encoding="utf-8")
    planned = re.findall(r"(?m)^\| (\d+) \|.*`(\d\d:.*)`", guide)
    sets = {name: questions for name, (_, questions) in weekly_sets().items()}
    assert {f"week{int(week):02}": questions.split() for week, questions in planned} == sets
