"""Notebooks as plain JSON, so that whatever else an editor stored in them is kept."""

import json
import re
from collections.abc import Iterator
from typing import Any

Cell = dict[str, Any]
Notebook = dict[str, Any]

TASKS = {"exercise", "problem"}
_CHECK = re.compile(r"""^[^#\n]*\bcheck\(\s*["'](\w+\.\w+)["']""", re.M)
_HOMEWORK_ID = re.compile(r"(\d\d-)?(exercise|problem)-\d+-(answer|test|written)")


def parse(content: bytes) -> Notebook:
    """Read a notebook, or raise a `ValueError` that says why it is none."""
    try:
        notebook: Notebook = json.loads(content.decode("utf-8-sig"))
    except (ValueError, RecursionError) as error:
        raise ValueError(f"it is not valid JSON: {error}") from None
    try:
        sound = notebook["nbformat"] == 4 and isinstance(notebook["cells"], list)
        notebook.setdefault("metadata", {}).get("soctei", {}).get("edition")
        for cell in notebook["cells"]:
            source(cell), tags(cell), slide_type(cell), list(shown_texts(cell))
            sound = sound and isinstance(cell["cell_type"], str)
    except (AttributeError, KeyError, TypeError):
        sound = False
    if not sound:
        raise ValueError("it is not a notebook of format 4")
    return notebook


def serialise(notebook: Notebook) -> bytes:
    """Write a notebook as Jupyter does."""
    text = json.dumps(notebook, indent=1, ensure_ascii=False, sort_keys=True) + "\n"
    return text.encode(errors="backslashreplace")  # half an emoji becomes its JSON escape


def source(cell: Cell) -> str:
    """A cell's text, which may be stored as one string or as lines."""
    return "".join(cell["source"])


def tags(cell: Cell) -> set[str]:
    """A cell's tags."""
    return set(cell.get("metadata", {}).get("tags", ()))


def slide_type(cell: Cell) -> str:
    """A cell's part in the slides; "-" continues a slide."""
    return str(cell.get("metadata", {}).get("slideshow", {}).get("slide_type") or "-")


def shown_texts(cell: Cell) -> Iterator[str]:
    """The plain text of each of a cell's outputs."""
    for output in cell.get("outputs", ()):
        yield "".join(output.get("data", {}).get("text/plain", output.get("text", "")))


def checker(cell: Cell) -> str | None:
    """The name that a code cell passes to its last `check`."""
    names = _CHECK.findall(source(cell)) if cell["cell_type"] == "code" else []
    return names[-1] if names else None


def heading(cell: Cell) -> str | None:
    """For the statement of an exercise or problem, its name, such as "Problem 2"."""
    found = re.search(r"\*\*((?:Exercise|Problem) \d+)", source(cell))
    return found[1] if found and cell["cell_type"] == "markdown" and tags(cell) & TASKS else None


def solution_code(cell: Cell) -> str:
    """The Python in a worked solution."""
    return "\n".join(re.findall(r"```python\n(.*?)```", source(cell), re.S))


def new_cell(cell_type: str, name: str, text: str, **metadata: Any) -> Cell:
    """A Markdown cell, or a code cell that has not been run."""
    cell = {"cell_type": cell_type, "id": name, "metadata": metadata}
    unrun: Cell = {"execution_count": None, "outputs": []} if cell_type == "code" else {}
    return cell | {"source": text.splitlines(keepends=True)} | unrun


def is_homework(notebook: Notebook) -> bool:
    """Whether nbgrader marks this notebook. Some editors drop its metadata, but not our ids."""
    return any(
        cell.get("metadata", {}).get("nbgrader") or _HOMEWORK_ID.fullmatch(str(cell.get("id")))
        for cell in notebook["cells"]
    )


def without_solutions(notebook: Notebook) -> Notebook:
    """The notebook as a student copy has it."""
    return notebook | {"cells": [c for c in notebook["cells"] if "solution" not in tags(c)]}
