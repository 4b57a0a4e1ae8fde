"""Make the built book a place to study: mark its code cells, and add the scripts and Python."""

import ast
import json
import re
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

import nbformat

from soctei_lib.course.cells import checker, heading

from .. import vendor
from ..chapters import PublishError
from . import runtime
from .inside import solving
from .inside.needs import needed, statements

SOLVE = "solve"
# What a browser lacks, by the words of an import that show a need for it.
_LACKING = {
    "matplotlib": r"matplotlib|\.figures\b|import (Explorer|Picture|canvas|picture)\b",
    "SciPy": r"scipy|import (maximize_rayleigh|solve_lifted)\b",
    "Clarabel": r"clarabel",
    "files": r"\.worksheet\b|import (load_tensor|sample_path)\b",
}
_CELL = re.compile(r'<div class="cell (?:[^"]* )?docutils container"')
_OFFLINE = (
    '<p class="soctei-offline">To type and check answers in this book, turn scripts on and read it '
    "from a web server: <code>make serve</code> starts one.</p>"
)


def lacking(earlier: list[str], source: str) -> str | None:
    """What stops a cell from running in a browser, if anything does."""
    nodes = [statement.node for statement in (*needed(earlier, source), *statements(source))]
    imports = "\n".join(ast.unparse(n) for n in nodes if isinstance(n, ast.Import | ast.ImportFrom))
    return next((what for what, words in _LACKING.items() if re.search(words, imports)), None)


def code_cells(notebook: Any) -> Iterator[dict[str, str]]:
    """Each code cell's id and source, its checker and question if any, and why it cannot run."""
    earlier: list[str] = []
    question = ""
    for cell in notebook.cells:
        question = heading(cell) or question
        if cell.cell_type != "code":
            continue
        facts = {"id": cell.id, "source": cell.source}
        if all(isinstance(s.node, ast.Import | ast.ImportFrom) for s in statements(cell.source)):
            facts["why"] = "This page runs each import when a cell needs it."
        elif any("image/png" in output.get("data", {}) for output in cell.outputs):
            facts["why"] = "The picture is recorded. This cell runs only in JupyterLab."
        elif what := lacking(earlier, cell.source):
            facts["why"] = f"This cell needs {what}, so it runs only in JupyterLab."
        if cell.metadata.get("tags") and (name := checker(cell)):
            facts |= {"checker": name, "question": question}
        earlier.append(cell.source)
        yield facts


def _marked(html: str, cells: list[dict[str, str]], name: str) -> str:
    """The page with each code cell's facts as attributes. Its source is on the page already."""
    if len(_CELL.findall(html)) != len(cells):
        raise PublishError(f"The page of {name} does not show each of its code cells once.")
    facts = iter(cells)

    def mark(found: re.Match[str]) -> str:
        shown = {key: text for key, text in next(facts).items() if key != "source"}
        return found[0] + "".join(f' data-{key}="{escape(text)}"' for key, text in shown.items())

    return _CELL.sub(mark, html)


def _with_scripts(html: str, script: str, root: str, **facts: object) -> str:
    """Add the style, the scripts, and the line that stands in for them where they cannot work."""
    data = escape(json.dumps({"root": root, **facts}))
    folder = f"{root}_static/study"
    head = f'<link rel="stylesheet" href="{folder}/study.css">'
    head += f'<meta name="soctei-study" content="{data}">'
    for name in ("study.js", "answers.js", script):
        head += f'<script defer src="{folder}/{name}"></script>'
    return html.replace("</head>", f"{head}</head>", 1).replace("</h1>\n", f"</h1>\n{_OFFLINE}", 1)


def solve_source() -> bytes:
    """The Markdown of the page that solves a reader's problem."""
    text = (runtime.STATIC / "solve.md").read_text(encoding="utf-8")
    return text.format(limits=solving).encode()


def add(site: Path, paths: list[Path]) -> None:
    """Add all this to the book in ``site``, which holds the chapters in ``paths``."""

    def rewrite(page: str, script: str, root: str, **facts: object) -> None:
        vendor.write(site / page, _with_scripts(html[page], script, root, **facts).encode())

    pages = ["index.html", f"{SOLVE}.html", *(f"notebooks/{path.stem}.html" for path in paths)]
    html = {page: (site / page).read_text(encoding="utf-8") for page in pages}
    questions = {}
    for path, page in zip(paths, pages[2:], strict=True):
        cells = list(code_cells(nbformat.read(path, 4)))
        questions[path.stem] = [c["checker"] for c in cells if "checker" in c and "why" not in c]
        html[page] = _marked(html[page], cells, path.name)
        rewrite(page, "chapter.js", "../", chapter=path.stem)
    rewrite("index.html", "contents.js", "", questions=questions)
    limits = {"unknowns": solving.MOST_UNKNOWNS, "characters": solving.MOST_CHARACTERS}
    rewrite(f"{SOLVE}.html", "solve.js", "", **limits)
    assets = [file for file in runtime.STATIC.iterdir() if file.suffix in (".js", ".css")]
    vendor.copy({file.name: file for file in assets}, site / "_static/study")
    runtime.write(site / runtime.FOLDER)
