"""A chapter's exercises and problems, and the cells in which nbgrader asks and marks one."""

import ast
from dataclasses import dataclass
from typing import Any

from ..cells import TASKS, Cell, Notebook, heading, new_cell, solution_code, source, tags
from .model_answers import model_answers

CHECKED_POINTS = {"Exercise": 1, "Problem": 2}
WRITTEN_POINTS = {"Exercise": 2, "Problem": 5}
_TEST = """from soctei_lib.classroom import check

verdict = {call}
assert verdict, verdict
display(verdict)"""


@dataclass(frozen=True)
class Question:
    """An exercise or a problem. The stub is the code that a learner completes, if there is any."""

    title: str
    statement: str
    hints: list[Cell]
    stub: str
    solution: str
    before: list[Cell]  # the chapter up to this question, without other questions

    @property
    def name(self) -> str:
        """The beginning of its cells' ids, such as "problem-2"."""
        return self.title.lower().replace(" ", "-")

    @property
    def code(self) -> str:
        """The Python in its solution."""
        return solution_code({"source": self.solution}) if self.stub else ""


def parts(chapter: Notebook, stem: str = "") -> list[Cell | Question]:
    """A chapter's cells, with those of each question gathered. ``stem`` finds the model answers."""
    groups: list[list[Cell]] = []
    for cell in chapter["cells"]:
        if heading(cell) or not tags(cell) & {*TASKS, "hint", "solution"}:
            groups.append([])
        groups[-1].append(cell)
    models = model_answers(stem)
    result: list[Cell | Question] = []
    for group in groups:
        if not (title := heading(group[0])):
            result += [cell for cell in group if "solution" not in tags(cell)]
            continue
        prose = [cell for cell in group if cell["cell_type"] == "markdown" and tags(cell) & TASKS]
        printed = "\n\n".join(source(cell) for cell in group if "solution" in tags(cell))
        question = Question(
            title,
            statement="\n\n".join(map(source, prose)),
            hints=[cell for cell in group if "hint" in tags(cell)],
            stub=next((source(cell) for cell in group if cell["cell_type"] == "code"), ""),
            solution=printed or models.get(title, ""),
            before=[part for part in result if not isinstance(part, Question)],
        )
        result.append(question)
    return result


def graded(cell_type: str, name: str, text: str, **role: Any) -> Cell:
    """A cell that nbgrader knows by ``name``."""
    flags = {"grade": False, "locked": False, "solution": False, "task": False} | role
    return new_cell(cell_type, name, text, nbgrader={"grade_id": name, "schema_version": 3} | flags)


def _hidden(answer: str) -> str:
    return f"### BEGIN SOLUTION\n{answer.strip()}\n### END SOLUTION"


def asked(question: Question, prefix: str = "") -> list[Cell]:
    """Statement and hint, then the places for answers. The solution moves inside those."""
    name, kind = prefix + question.name, question.title.split()[0]
    result = [graded("markdown", name, question.statement, locked=True)]
    for hint in question.hints:
        result.append(new_cell("markdown", prefix + hint["id"], source(hint), tags=["hint"]))
    if question.stub:
        lines, split = question.stub.splitlines(), ast.parse(question.stub).body[-1].lineno - 1
        code = _hidden(question.code or "# None is published.")
        answer = "\n".join(lines[:split]).rstrip() + f"\n{code}"
        test, points = _TEST.format(call="\n".join(lines[split:])), CHECKED_POINTS[kind]
        result += [
            graded("code", f"{name}-answer", answer, solution=True),
            graded("code", f"{name}-test", test, grade=True, locked=True, points=points),
        ]
    if kind == "Problem" or not question.stub:
        text = _hidden(question.solution or "No solution is published.")
        points = WRITTEN_POINTS[kind]
        result.append(
            graded("markdown", f"{name}-written", text, grade=True, solution=True, points=points)
        )
    return result
