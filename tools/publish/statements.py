"""Set statements and captions apart in the published forms, and make each reference a link."""

import re
from itertools import pairwise
from typing import Any

from soctei_lib.course.numbering import STATEMENTS, Target, targets_in
from tools.numbering import linked

NUMBERED = re.compile(rf"(?:{'|'.join(STATEMENTS).lower()}|figure|equation)-(?:\d+|p)-\d+")


def link_references(text: str, file: str = "", folder: str = "") -> str:
    """Link each reference in a text of ``file`` to its target, whose notebook is in ``folder``."""

    def address(target: Target) -> str:
        return f"{'' if target.file == file else folder + target.file}#{target.anchor}"

    return linked(text, address)


def _insertions(text: str, target: Target) -> list[tuple[int, str]]:
    """The HTML that marks a target, and where in its cell's text each piece goes."""
    anchor = f'<a id="{target.anchor}"></a>'
    if target.kind == "Equation":
        indent = re.findall(r"(?m)^ *", text[: target.start + 1])[-1]
        return [(target.start, f'<div class="soctei-equation">{anchor}</div>\n\n{indent}')]
    style = "caption" if target.kind == "Figure" else f"statement soctei-{target.kind.lower()}"
    opening = f'<div class="soctei-{style}">\n\n{anchor}'
    return [(target.start, opening), (target.end, "\n\n</div>\n\n")]


def set_apart(notebook: Any, file: str) -> None:
    """Put the notebook's statements and captions in boxes, with anchors for the links to them."""
    targets = list(targets_in(notebook, file))
    for cell in notebook.cells:
        if cell.cell_type != "markdown":
            continue
        text = cell.source
        pieces = [piece for t in targets if t.cell == cell.id for piece in _insertions(text, t)]
        pieces.sort(key=lambda piece: piece[0])
        # A heading is passed over only at the start of a line, so the links are made first.
        edges = [0, *(place for place, _ in pieces), len(text)]
        parts = [link_references(text[a:b], file) for a, b in pairwise(edges)]
        cell.source = parts[0] + "".join(
            html + part for (_, html), part in zip(pieces, parts[1:], strict=True)
        )
