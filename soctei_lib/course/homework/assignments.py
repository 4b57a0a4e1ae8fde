"""nbgrader's source notebooks: a whole chapter, or a choice of questions from any chapters."""

import re
import tomllib
from pathlib import Path

from .. import master
from ..cells import TASKS, Cell, Notebook, new_cell, source, tags
from ..names import code_for, needed_by
from .catalogue import LINK, Catalogue, Quotation
from .questions import Question, asked, graded, parts

_INSTRUCTIONS = """# {title}

Type each answer into the cell that is provided for it, and run the cells in order. Where there is a
checker, the cell below your answer tells you at once whether the answer is right. You may add
cells. Hand in this file under the name that it has now.

The numbered results that a question cites are printed before the first question that cites them."""


def _standing_alone(cells: list[Cell], chapter: Notebook, references: Notebook) -> Notebook:
    """A notebook of these cells, with no links to other files, and its own list of works cited."""
    cited: set[str] = set()

    def unlink(link: re.Match[str]) -> str:
        cited.add(link[2])
        return link[1]

    for cell in cells:
        if cell["cell_type"] == "markdown":
            cell["source"] = LINK.sub(unlink, source(cell)).splitlines(keepends=True)
    if entries := [cell for cell in references["cells"] if cell["id"] in cited]:
        cells = [*cells, new_cell("markdown", "works-cited", "## Works cited"), *entries]
    metadata = {key: chapter["metadata"][key] for key in ("kernelspec", "language_info")}
    return chapter | {"cells": cells, "metadata": metadata}


def assignment(chapter: Notebook, references: Notebook, stem: str = "") -> Notebook:
    """A whole chapter, without its outputs. Its file's ``stem`` finds the model answers."""
    cells = []
    for part in parts(chapter, stem):
        if isinstance(part, Question):
            cells += asked(part)
        else:
            text, labels = source(part), sorted(tags(part))
            cells.append(new_cell(part["cell_type"], part["id"], text, tags=labels))
    return _standing_alone(cells, chapter, references)


def set_up(question: Question) -> str:
    """The chapter's code for each name that the question, its hint or its solution uses."""
    prose = "\n".join([question.statement, *map(source, question.hints)])
    quoted = " ".join(re.findall(r"`([^`]+)`", prose))
    names = set(re.findall(r"(?<![\w.])[^\W\d]\w*", quoted))
    names -= set(re.findall(r"\w+", question.stub))  # the answer, or an argument of the answer
    names |= needed_by(f"{question.code}\n{question.stub}") - {"check"}
    if question.stub or re.search(r"\*\([^)]*computer\)\*", question.statement):
        names |= {"np"}
    return code_for(names, question.before)


def _quoted(quotation: Quotation, name: str) -> list[Cell]:
    cells = [graded("markdown", name, quotation.text, locked=True)]
    if quotation.drawn_by:
        *before, drawing = (cell for cell in quotation.drawn_by if not tags(cell) & TASKS)
        code = f"{code_for(needed_by(source(drawing)), before)}\n\n{source(drawing)}"
        cells.insert(0, graded("code", f"{name}-figure", code.strip(), locked=True))
    return cells


def selection(title: str, names: list[str], catalogue: Catalogue) -> Notebook:
    """These questions, each after the results that it cites and the code that it needs."""
    cells = [new_cell("markdown", "title", _INSTRUCTIONS.format(title=title))]
    printed: set[str] = set()
    for count, name in enumerate(names, start=1):
        question, prefix = catalogue.questions[name], f"{name[:2]}-"
        stem = prefix + question.name
        lines = [line for cell in question.before for line in source(cell).splitlines()]
        sections = [line[3:] for line in lines if line.startswith("## ")]
        opening = f"## Question {count}\n\nThis is {question.title} of chapter {name[:2]}"
        if question.title.startswith("Exercise") and sections:
            opening += f", from the section *{sections[-1]}*"
        cells.append(new_cell("markdown", f"{stem}-heading", opening + "."))
        for k, quotation in enumerate(catalogue.cited_by(name, beside=names), start=1):
            if quotation.text not in printed:
                printed.add(quotation.text)
                cells += _quoted(quotation, f"{stem}-cited-{k}")
        if code := set_up(question):
            cells.append(graded("code", f"{stem}-set-up", code, locked=True))
        cells += asked(question, prefix)
    notebooks = catalogue.notebooks
    return _standing_alone(cells, notebooks[master.FIRST_CHAPTER], notebooks[master.REFERENCES])


def weekly_sets() -> dict[str, tuple[str, list[str]]]:
    """The title and the questions of each ready-made set, by the name of its assignment."""
    sets = tomllib.loads(Path(__file__).with_name("weekly.toml").read_text(encoding="utf-8"))
    return {name: (week["title"], week["questions"].split()) for name, week in sets.items()}
