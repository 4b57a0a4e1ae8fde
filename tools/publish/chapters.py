"""The notebooks as every published form shows them."""

import re
from pathlib import Path
from typing import Any

import nbformat

from .statements import set_apart

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
STATIC = Path(__file__).resolve().parent / "static"

REFERENCES = ROOT / "notebooks" / "references.ipynb"
ANCHOR = re.compile(r'<a id="([\w-]+)"></a>')

TITLE = "Eigenvalues on a cone"
SUBTITLE = "A course on second-order cone tensor eigenvalue complementarity problems"


class PublishError(Exception):
    """Something stops a build; the text says what to do."""


def terms(cell: Any) -> list[str]:
    """The terms that the index sends to a cell."""
    return list(cell.metadata.get("index", ()))


def explorers(notebook: Any) -> dict[str, Any]:
    """The stored still of each explorer, by the id of its cell."""
    return {
        cell.id: output
        for cell in notebook.cells
        for output in cell.get("outputs", ())
        if output.get("data", {}).get("text/plain", "").startswith("Explorer")
    }


def read(path: Path) -> Any:
    """A notebook without the "Not answered yet" of its exercises, which no reader can act on.

    In the references, the key that heads each work becomes an unseen anchor. Statements and
    captions are set apart, and references to them are links.
    """
    notebook = nbformat.read(path, 4)
    for cell in notebook.cells:
        if path == REFERENCES:
            cell.source = re.sub(r"\A#### (\S+)\s+", r'<a id="\1"></a>', cell.source)
        if cell.cell_type == "code":
            cell.outputs = [
                output
                for output in cell.outputs
                if "soctei-blank" not in output.get("data", {}).get("text/html", "")
            ]
    set_apart(notebook, path.name)
    return notebook


def title(notebook: Any) -> str:
    """The heading that a notebook opens with."""
    found = re.match(r"# +(.+)", notebook.cells[0].source)
    if not found:
        raise PublishError(f"A chapter must open with '# Title': {notebook.cells[0].source[:60]!r}")
    return found[1].strip()


def slug(heading: str) -> str:
    """One spelling for a heading, for JupyterLab's link to it and for GitHub's.

    >>> slug("Measuring a near miss"), slug("Measuring-a-near-miss")
    ('measuring-a-near-miss', 'measuring-a-near-miss')
    """
    return re.sub(r"[^\w\- ]", "", heading.strip()).lower().replace(" ", "-")
