"""Bring one notebook to today's text, keeping every cell that the learner wrote or changed."""

from collections import Counter, defaultdict
from copy import deepcopy
from dataclasses import dataclass
from itertools import count, pairwise

from .cells import TASKS, Cell, Notebook, checker, heading, new_cell, source, tags
from .master import Edition, as_line, digest, edition_of, entry
from .reopening import drop_dead_views

BOTH_CHANGED = "*You had edited the cell above, and so has the course. Today's version follows.*"
SET_ASIDE = (
    "*You had edited the code above, and the course has since {}. Your version is kept as a raw "
    "cell, which does not run, because it may rely on names that have changed. To run it, change "
    "its type to Code.*"
)
REPLACED = SET_ASIDE.format("replaced it by the cell below")
DROPPED = SET_ASIDE.format("dropped it")
RETIRED = "*The course no longer asks the next question. It stays here with your answer.*"


@dataclass
class Merged:
    """An updated notebook, and how many cells met each fate."""

    notebook: Notebook
    fates: Counter[str]


class _Copy:
    """A learner's notebook, with each cell traced to the one of ours that it began as, if any."""

    def __init__(self, notebook: Notebook, master: Notebook, history: list[Edition]) -> None:
        self.cells: list[Cell] = deepcopy(notebook["cells"])
        self.today = edition_of(master)
        self.released = {(name, e.digest) for edition in history for name, e in edition.items()}
        self.released |= {(name, e.digest) for name, e in self.today.items()}
        self.taken = {name for name, _ in self.released}
        self.ours = self._trace(master)
        self._set_aside_earlier_versions()
        stamp = notebook["metadata"].get("soctei", {}).get("edition")
        self.base = self._began_as([*history, self.today], stamp)

    def _trace(self, master: Notebook) -> dict[str, Cell]:
        """By id or, as some editors drop ids, by text or by checker. Leaves all ids distinct."""
        ours: dict[str, Cell] = {}
        # Of two cells with one id, the untouched one is ours.
        for cell in sorted(self.cells, key=lambda cell: not self.untouched(cell)):
            if str(cell.get("id")) in self.taken:
                ours.setdefault(cell["id"], cell)
        known = sorted(self.released, key=lambda pair: (pair[0] not in self.today, pair))
        known += [(cell["id"], name) for cell in master["cells"] if (name := checker(cell))]
        for cell in self.cells:
            if ours.get(str(cell.get("id"))) is cell:
                continue
            signs = (entry(cell).digest, checker(cell))
            if name := next((n for n, sign in known if sign in signs and n not in ours), None):
                cell["id"], ours[name] = name, cell
            elif isinstance(cell.get("id"), str) and cell["id"] not in self.taken:
                self.taken.add(cell["id"])
            else:
                cell["id"] = self.new_id("yours")
        return ours

    def _set_aside_earlier_versions(self) -> None:
        """Treat the code that an earlier release's update kept as this release would have."""
        for place, (cell, note) in enumerate(pairwise(self.cells)):
            kept = cell["id"].startswith("yours-") and source(note) == BOTH_CHANGED
            if kept and _is_chapter_code(cell):
                self.cells[place : place + 2] = self.set_aside(cell, REPLACED)

    def _began_as(self, editions: list[Edition], stamp: object) -> Edition:
        """The edition with this stamp or, without one, the oldest of those most like the cells."""
        if stamp is None:
            now = {name: entry(cell) for name, cell in self.ours.items()}
            return max(editions, key=lambda edition: len(edition.items() & now.items()))
        for edition in editions:
            if digest(as_line(edition)) == stamp:
                return edition
        raise ValueError("it comes from a later edition than the course that is installed")

    def new_id(self, stem: str) -> str:
        name = next(name for k in count(1) if (name := f"{stem}-{k}") not in self.taken)
        self.taken.add(name)
        return name

    def note(self, text: str) -> Cell:
        return new_cell("markdown", self.new_id("note"), text, slideshow={"slide_type": "skip"})

    def set_aside(self, cell: Cell, note: str) -> list[Cell]:
        """Their version of our code, as a cell that does not run, and a note that says why."""
        metadata = cell.get("metadata", {}) | {"slideshow": {"slide_type": "skip"}}
        raw = new_cell("raw", self.new_id("yours"), source(cell)) | {"metadata": metadata}
        return [raw, self.note(note)]

    def untouched(self, cell: Cell) -> bool:
        return (str(cell.get("id")), entry(cell).digest) in self.released

    def is_behind(self) -> bool:
        return list(self.base.items()) != list(self.today.items()) or any(
            self.untouched(cell) and entry(cell).digest != self.today[name].digest
            for name, cell in self.ours.items()
            if name in self.today
        )

    def answered_and_retired(self) -> set[str]:
        """The cells of questions that are gone from the course, but hold some of their work."""
        questions: list[list[Cell]] = [[]]
        for cell in self.cells:
            prose = self.ours.get(cell["id"]) is cell and not tags(cell) & {
                *TASKS,
                "hint",
                "solution",
            }
            if heading(cell) or prose:
                questions.append([])
            questions[-1].append(cell)
        return {
            cell["id"]
            for cells in questions
            if cells and heading(cells[0]) and cells[0]["id"] not in self.today
            if any(not self.untouched(cell) and "".join(cell["source"]).strip() for cell in cells)
            for cell in cells
        }


def _is_chapter_code(cell: Cell) -> bool:
    """Whether one of our cells is code that the rest of the chapter runs on, and not an answer."""
    return cell["cell_type"] == "code" and not (tags(cell) & TASKS or checker(cell))


def _todays(copy: _Copy, cell: Cell, fates: Counter[str]) -> list[Cell]:
    """What stands in the place of one of the master's cells."""
    theirs, base = copy.ours.get(cell["id"]), copy.base.get(cell["id"])
    we_changed = base is None or base.digest != entry(cell).digest
    if theirs is None:  # new, or else they deleted it
        fates["added"] += we_changed
        return [cell] if we_changed else []
    metadata = theirs.get("metadata", {}) | cell["metadata"]
    if labels := sorted(tags(theirs) | tags(cell)):
        metadata["tags"] = labels
    if base and entry(theirs).slide_type != base.slide_type:
        metadata["slideshow"] = theirs.get("metadata", {}).get("slideshow", {})
    if entry(theirs).digest == entry(cell).digest:
        return [theirs | {"metadata": metadata}]
    if copy.untouched(theirs):
        fates["corrected"] += 1
        return [cell | {"metadata": metadata}]
    fates["yours"] += 1
    if not we_changed:
        return [theirs | {"metadata": metadata}]
    fates["beside"] += 1
    if _is_chapter_code(theirs):
        return [*copy.set_aside(theirs, REPLACED), cell]
    return [theirs | {"id": copy.new_id("yours")}, copy.note(BOTH_CHANGED), cell]


def merge(
    notebook: Notebook, master: Notebook, history: list[Edition], *, student: bool
) -> Merged | None:
    """The notebook with today's text, or None if it has that already.

    Our cells come in the master's order, and each of theirs follows the cell that it followed.
    """
    copy = _Copy(notebook, master, history)
    if not copy.is_behind():
        return None
    fates: Counter[str] = Counter()
    after: dict[str | None, list[Cell]] = defaultdict(list)
    retired, anchor = copy.answered_and_retired(), None
    for cell in copy.cells:
        if cell["id"] in copy.today:
            anchor = cell["id"]
        elif copy.untouched(cell) and cell["id"] not in retired:
            fates["removed"] += 1
        elif cell["id"] in copy.ours and cell["id"] not in retired and _is_chapter_code(cell):
            after[anchor] += copy.set_aside(cell, DROPPED)
            fates["yours"] += 1
        else:
            if cell["id"] in retired and cell["id"] in copy.base and heading(cell):
                after[anchor].append(copy.note(RETIRED))
            after[anchor].append(cell)
            fates["yours"] += not copy.untouched(cell)

    cells = after[None]
    for cell in master["cells"]:
        if not (student and "solution" in tags(cell)):
            cells += _todays(copy, cell, fates) + after[cell["id"]]
    stamp = {key: value for key, value in master["metadata"].items() if key == "soctei"}
    same = list(map(entry, cells)) == list(map(entry, notebook["cells"]))
    if same and stamp.get("soctei") == notebook["metadata"].get("soctei"):
        return None
    merged = notebook | {
        "cells": cells,
        "metadata": master["metadata"] | notebook["metadata"] | stamp,
        "nbformat_minor": master["nbformat_minor"],
    }
    drop_dead_views(merged)
    return Merged(merged, fates)
