"""Which chapters a folder is meant to hold: all of them, or those that a file in it lists."""

import re
from pathlib import Path

from . import master
from .writing import Change, replace, write_new

RECORD = "soctei-chapters.txt"
_PREAMBLE = "# soctei-course adds only these chapters here. Delete this file to get them all.\n"


def numbered(text: str) -> list[Path]:
    """The chapters that a list of numbers and ranges names.

    >>> [path.name[:2] for path in numbered("0-2,10")]
    ['00', '01', '02', '10']
    """
    chapters = {int(path.name[:2]): path for path in master.notebooks()}
    numbers: set[int] = set()
    for part in text.replace(",", " ").split() or [""]:
        found = re.fullmatch(r"(\d+)(?:-(\d+))?", part)
        if not found or (first := int(found[1])) > (last := int(found[2] or first)):
            raise ValueError(f"{part!r} is no chapter or range of chapters. Write, say, 00-05,10.")
        if unknown := {first, last} - chapters.keys():
            raise ValueError(
                f"there is no chapter {min(unknown):02}. They run from 00 to {max(chapters):02}."
            )
        numbers.update(range(first, last + 1))
    return [path for number, path in chapters.items() if number in numbers]


def chosen(folder: Path) -> list[Path]:
    """The chapters that ``folder`` is meant to hold."""
    if not (folder / RECORD).exists():
        return master.notebooks()
    text = (folder / RECORD).read_text(encoding="utf-8-sig", errors="replace")
    numbers = {int(number) for number in re.findall(r"^ *(\d+)", text, re.M)}
    return [path for path in master.notebooks() if int(path.name[:2]) in numbers]


def choose(folder: Path, chapters: list[Path]) -> None:
    """Limit ``folder`` to these chapters, and to any that were chosen for it before."""
    record = folder / RECORD
    known = chosen(folder) if record.exists() else []
    lines = "".join(f"{path.stem}\n" for path in chapters if path not in known).encode()
    if not write_new(record, _PREAMBLE.encode() + lines) and lines:
        before = record.read_bytes()
        replace(Change(record, before, before.rstrip() + b"\n" + lines))
