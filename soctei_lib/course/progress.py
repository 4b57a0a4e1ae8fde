"""How far a learner has come, read from the verdicts in their saved notebooks. Nothing is run."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from .._verdicts import JUDGED_SOURCE, fingerprint
from . import master
from .cells import (
    TASKS,
    Cell,
    Notebook,
    checker,
    heading,
    is_homework,
    parse,
    shown_texts,
    source,
    tags,
)
from .choice import chosen
from .names import defined_by

STATES = ("right", "wrong", "not run", "untouched")  # the best first
_VERDICTS = {"✓ Right.": "right", "✗ Not yet.": "wrong"}


@dataclass
class Task:
    """An exercise or problem that has a checker."""

    title: str
    state: str


def _state(cell: Cell, ours: set[str], earlier: list[Cell]) -> str:
    if master.entry(cell).digest in ours:
        return "untouched"
    lines = [line for text in shown_texts(cell) for line in text.splitlines()]
    said = [state for line in lines for words, state in _VERDICTS.items() if line.startswith(words)]
    outputs = cell.get("outputs", ())
    judged = {output.get("metadata", {}).get(JUDGED_SOURCE) for output in outputs}
    if judged - {None, fingerprint(source(cell))}:
        return "not run"  # The verdict is on the code as it was before an edit.
    errors = [str(out.get("evalue")) for out in outputs if out.get("output_type") == "error"]
    state = "wrong" if errors else said[-1] if said else "not run"
    unknown = set(re.findall(r"name '(\w+)' is not defined", "\n".join(errors + lines)))
    if state == "wrong" and unknown and any(unknown & defined_by(other) for other in earlier):
        return "not run"  # The cells above it had not been run.
    return state


def tasks(notebook: Notebook, name: str) -> list[Task]:
    """The checked tasks of the chapter ``name``. One that was tried in two cells gets its best."""
    ours = {entry.digest for edition in master.editions(name) for entry in edition.values()}
    found: dict[str, Task] = {}
    title = "an exercise"
    for place, cell in enumerate(notebook["cells"]):
        title = heading(cell) or title
        if key := checker(cell):
            state = _state(cell, ours, notebook["cells"][:place])
            if state == "untouched" and not tags(cell) & TASKS:
                continue  # the chapter's own demonstration of a checker
            task = found.setdefault(key, Task(title, state))
            task.state = min(task.state, state, key=STATES.index)
    return list(found.values())


def _row(label: str, found: list[Task]) -> str:
    counts = Counter(task.state for task in found)
    cells = [f"{counts[state]:>{len(state)}}" for state in STATES]
    return "  ".join([f"{label:<34}", *cells])


def report(folder: Path) -> list[str]:
    """A line for each chapter, a total, and where to go on."""
    lines = ["  ".join([f"{'chapter':<34}", *STATES])]
    everything: list[tuple[str, Task]] = []
    wanted = chosen(folder)
    for chapter in master.notebooks():
        try:
            notebook = parse((folder / chapter.name).read_bytes())
            if is_homework(notebook):
                lines.append(f"{chapter.stem:<34}  is homework, which is not counted")
                continue
            found = tasks(notebook, chapter.name)
        except FileNotFoundError:
            if chapter in wanted:
                lines.append(f"{chapter.stem:<34}  is not in this folder; --update adds it")
        except (OSError, ValueError) as error:
            lines.append(f"{chapter.stem:<34}  cannot be read: {error}")
        else:
            lines.append(_row(chapter.stem, found))
            everything += [(chapter.name, task) for task in found]
    lines += [_row("all", [task for _, task in everything]), ""]
    lines.append("These are the exercises and problems that have a checker, as last saved.")

    # Problems take an evening, so an untouched one does not hold a reader back.
    left = [(name, task) for name, task in everything if task.state != "right"]
    left.sort(key=lambda item: item[1].title.startswith("Problem") and item[1].state == "untouched")
    begun = [name for name, task in everything if task.state != "untouched"]
    if left:
        lines.append(f"Go on with {left[0][1].title} of {left[0][0]}.")
        if begun and begun[-1] > left[0][0]:
            lines.append(f"Your furthest answer is in {begun[-1]}.")
    elif everything:
        lines.append("Every one is right.")
    return lines
