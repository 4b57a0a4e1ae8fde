"""The numbers of the whole course: look them up, link to them, and list them in results.ipynb."""

import re
from collections.abc import Callable
from functools import cache
from pathlib import Path

import nbformat
from nbformat.v4 import new_markdown_cell, new_notebook

from soctei_lib.course import notebooks
from soctei_lib.course.cells import parse, source
from soctei_lib.course.numbering import STATEMENTS, Target, references_in, targets_in

PRIMER = notebooks()[0].with_name("primer.ipynb")
RESULTS = PRIMER.with_name("results.ipynb")
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}

_OPENING = """# List of results

These are all the definitions, theorems, algorithms and worked examples of the course, in order.
The number before the point is the chapter, and P stands for the primer. A number that follows HLH
belongs to the paper by Hou, Ling and He. To look up a word, use the [glossary](glossary.ipynb)."""


@cache
def targets() -> dict[str, Target]:
    """Everything that the chapters and the primer number, by its label."""
    return {
        target.label: target
        for path in [*notebooks(), PRIMER]
        for target in targets_in(parse(path.read_bytes()), path.name)
    }


def linked(text: str, address: Callable[[Target], str | None]) -> str:
    """Markdown in which each reference is a link to the address given for its target, if any."""
    for reference in reversed(list(references_in(text))):
        target = targets().get(reference.label)
        if target and (where := address(target)):
            text = f"{text[: reference.start]}[{reference.words}]({where}){text[reference.end :]}"
    return text


def link_chapters(text: str, file: str) -> str:
    """The text of a cell of ``file``, with each reference to another notebook made a link."""
    return linked(text, lambda target: None if target.file == file else target.address)


def _results_of(path: Path) -> str:
    notebook = parse(path.read_bytes())
    title = re.sub(r"^# +", "", source(notebook["cells"][0]).splitlines()[0])
    rows = [
        f"- [{target.label}]({target.address}): {target.name}"
        for target in targets_in(notebook, path.name)
        if target.kind in STATEMENTS
    ]
    return "\n".join([f"## {title}", "", *rows]) if rows else ""


def results_text() -> str:
    """The file results.ipynb, with a cell for each chapter that states something."""
    cells = [new_markdown_cell(_OPENING, id="opening")]
    for path in [*notebooks(), PRIMER]:
        if listed := _results_of(path):
            cells.append(new_markdown_cell(listed, id=path.stem))
    return str(nbformat.writes(new_notebook(cells=cells, metadata=METADATA))) + "\n"
