"""The master copy of the course, and the record of its editions.

``editions/NAME.txt`` has a line for each edition of the file NAME, oldest first, and only ever
grows. For a notebook the line gives each cell as ``id:digest:slide type``. That is how an update
tells our text from the learner's, with no record in their folder.
"""

import hashlib
from pathlib import Path
from typing import NamedTuple

from .cells import Cell, Notebook, slide_type, source

FIRST_CHAPTER = "00_start_here.ipynb"
REFERENCES = "references.ipynb"
APPENDICES = ("primer.ipynb", "glossary.ipynb", "results.ipynb", REFERENCES)
EDITIONS = Path(__file__).with_name("editions")


class Entry(NamedTuple):
    """What an edition records of one cell."""

    digest: str
    slide_type: str


Edition = dict[str, Entry]


def notebooks() -> list[Path]:
    """The course's chapters: inside the package in a wheel, beside it in a clone."""
    package = Path(__file__).resolve().parents[1]
    for folder in (package / "notebooks", package.parent / "notebooks"):
        if (folder / FIRST_CHAPTER).is_file():
            return sorted(folder.glob("[0-9][0-9]_*.ipynb"))
    raise FileNotFoundError("This installation holds no notebooks. Install soctei again.")


def appendices() -> list[Path]:
    """The notebooks for looking things up, which hold no code."""
    return [notebooks()[0].with_name(name) for name in APPENDICES]


def course_files() -> list[Path]:
    """What a learner's folder gets: the chapters, the appendices and the bibliography's source."""
    return [*notebooks(), *appendices(), notebooks()[0].with_name("references.bib")]


def digest(text: str) -> str:
    """A fingerprint that ignores the kind of line ending, and blank space at either end."""
    plain = text.replace("\r\n", "\n").strip().encode(errors="backslashreplace")
    return hashlib.sha256(plain).hexdigest()[:12]


def entry(cell: Cell) -> Entry:
    """How an edition would record this cell."""
    return Entry(digest(f"{cell['cell_type']}\n{source(cell)}"), slide_type(cell))


def edition_of(notebook: Notebook) -> Edition:
    """The record of a master notebook as it stands."""
    return {cell["id"]: entry(cell) for cell in notebook["cells"]}


def as_line(edition: Edition) -> str:
    """An edition as it is stored. The line's digest is the stamp in the notebook's metadata."""
    return " ".join(":".join((name, *recorded)) for name, recorded in edition.items())


def recorded_lines(name: str) -> list[str]:
    """A line for each edition of the file ``name``."""
    record = EDITIONS / f"{name}.txt"
    return record.read_text(encoding="utf-8").splitlines() if record.exists() else []


def editions(name: str) -> list[Edition]:
    """Every edition of the notebook ``name``, oldest first."""
    fields = ([word.split(":") for word in line.split()] for line in recorded_lines(name))
    return [{cell: Entry(*recorded) for cell, *recorded in words} for words in fields]
