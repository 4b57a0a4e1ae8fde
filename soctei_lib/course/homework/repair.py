"""Give a submitted notebook back the cells that nbgrader expects, with every answer kept."""

from copy import deepcopy
from itertools import count

from ..cells import Cell, Notebook, source

MISSING = "# This answer cell was missing from the submission."


def _role(cell: Cell) -> dict[str, object]:
    role = cell["metadata"].get("nbgrader")
    return role if isinstance(role, dict) else {}


def _is_answer(cell: Cell) -> bool:
    return bool(_role(cell).get("solution"))


def _copies(cells: list[Cell], released: list[Cell]) -> list[list[Cell]]:
    """For each released cell, the submitted cells that began as it. Some editors drop metadata."""
    by_name = {_role(cell).get("grade_id"): k for k, cell in enumerate(released) if _role(cell)}
    by_id = {cell["id"]: k for k, cell in enumerate(released) if "id" in cell}
    copies: list[list[Cell]] = [[] for _ in released]
    for cell in cells:
        place = by_name.get(str(_role(cell).get("grade_id")), by_id.get(cell.get("id")))
        if place is not None:
            copies[place].append(cell)
    return copies


def repair(submission: Notebook, release: Notebook) -> list[str]:
    """Make each of nbgrader's cells occur once, with each test below its answer. Say what changed.

    A copy of a cell is dropped if the student wrote nothing in it. Otherwise the copy stays as a
    cell of their own, and runs in its turn.
    """
    cells, released = submission["cells"], release["cells"]
    copies, notes = _copies(cells, released), []
    for cell in cells:
        cell["metadata"].pop("nbgrader", None)

    def position(cell: Cell) -> int:
        return next(k for k, other in enumerate(cells) if other is cell)

    known = {id(cell) for found in copies for cell in found}
    previous: list[Cell] = []  # the copies that remain of the released cell before this one
    for ours, found in zip(released, copies, strict=True):
        if not (name := _role(ours).get("grade_id")):
            previous = found or previous
            continue
        written = [cell for cell in found if source(cell).strip() != source(ours).strip()]
        blank = [cell for cell in found if not any(cell is other for other in written)]
        preferred = (written if _is_answer(ours) else blank) or found
        kept = preferred[-1] if preferred else None
        is_test = bool(_role(ours).get("grade")) and not _is_answer(ours)
        if len(found) != 1:
            notes.append(f"{name} " + (f"was there {len(found)} times" if found else "was missing"))
        if kept and is_test and previous and position(kept) < position(previous[0]):
            notes.append(f"{name} was above its answer")
            kept = None
        for cell in blank:
            if cell is not kept:
                del cells[position(cell)]
        if kept is None:
            kept, place = deepcopy(ours), position(previous[-1]) + 1 if previous else 0
            if _is_answer(ours) and ours["cell_type"] == "code":
                kept["source"] = MISSING  # The blank would undo an answer in a cell of their own.
            while is_test and place < len(cells) and id(cells[place]) not in known:
                place += 1
            cells.insert(place, kept)
        kept["metadata"] = deepcopy(ours["metadata"])  # A tag could keep a test from being run.
        previous = written if written and _is_answer(ours) else [kept]
    _give_distinct_ids(submission)
    return notes


def _give_distinct_ids(notebook: Notebook) -> None:
    taken = {cell.get("id") for cell in notebook["cells"]}
    fresh = (name for k in count(1) if (name := f"student-{k}") not in taken)
    seen: set[str | None] = {None}
    for cell in notebook["cells"]:
        if cell.get("id") in seen:
            cell["id"] = next(fresh)
        seen.add(cell["id"])
    notebook["nbformat_minor"] = max(notebook["nbformat_minor"], 5)  # the first with ids
