"""Fill and update a learner's folder, without ever losing what is in it."""

import errno
import os
import shutil
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from . import master
from .cells import Notebook, parse, serialise, tags, without_solutions
from .merge import merge


@dataclass
class Change:
    """A file that is behind: what it holds, what it should hold, and what differs."""

    path: Path
    before: bytes
    after: bytes
    fates: Counter[str]


def write_new(path: Path, content: bytes) -> bool:
    """Create a file unless anything has that name, and say whether it was created."""
    try:
        stream = path.open("xb")
    except FileExistsError:
        return False
    try:
        with stream:
            stream.write(content)
    except BaseException:
        path.unlink()  # half a notebook would be mistaken for the learner's own on the next run
        raise
    return True


def make_folder(folder: Path) -> None:
    """Make sure that ``folder`` is one."""
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError("a file has that name; choose a folder")
    folder.mkdir(parents=True, exist_ok=True)


def _lacks_solutions(notebook: Notebook) -> bool:
    return not any("solution" in tags(cell) for cell in notebook["cells"])


def _is_student_copy(folder: Path) -> bool:
    """Whether most of the chapters that are there have no solutions."""
    votes = []
    for chapter in master.notebooks():
        try:
            votes.append(_lacks_solutions(parse((folder / chapter.name).read_bytes())))
        except (OSError, ValueError):
            continue
    return 2 * sum(votes) > len(votes)


def copy_course(folder: Path, *, student: bool = False) -> tuple[list[str], list[str]]:
    """Add the files that ``folder`` lacks. Return the chapters added and the chapters kept."""
    make_folder(folder)
    chapters = master.notebooks()
    missing = [chapter for chapter in chapters if not (folder / chapter.name).exists()]
    student = bool(missing) and (student or _is_student_copy(folder))
    added: list[str] = []
    kept: list[str] = []
    for source in master.course_files():
        content = source.read_bytes()
        if student and source in missing:
            content = serialise(without_solutions(parse(content)))
        created = write_new(folder / source.name, content)
        if source in chapters:
            (added if created else kept).append(source.name)
    return added, kept


def _change(path: Path, source: Path) -> Change | None:
    before, today = path.read_bytes(), source.read_bytes()
    if source.suffix != ".ipynb":  # replaced whole, and only if it is one that we released
        theirs, ours = (master.digest(text.decode(errors="replace")) for text in (before, today))
        stale = theirs != ours and theirs in master.recorded_lines(source.name)
        return Change(path, before, today, Counter()) if stale else None
    notebook, history = parse(before), master.editions(source.name)
    merged = merge(notebook, parse(today), history, student=_lacks_solutions(notebook))
    return Change(path, before, serialise(merged.notebook), merged.fates) if merged else None


def survey(folder: Path) -> tuple[list[Change], dict[str, str]]:
    """The changes that an update would make, and why it must leave other files alone."""
    changes, skipped = [], {}
    for source in master.course_files():
        path = folder / source.name
        try:
            if path.exists() and (change := _change(path, source)):
                changes.append(change)
        except (OSError, ValueError) as error:
            skipped[source.name] = getattr(error, "strerror", None) or str(error)
    return changes, skipped


def new_backup_folder(folder: Path) -> Path:
    """An empty folder for today's backups."""
    names = (folder / "backups" / f"{time.strftime('%Y-%m-%d')}-{k}" for k in count(1))
    backups = next(name for name in names if not name.exists())
    backups.mkdir(parents=True)
    return backups


def apply(change: Change, backups: Path) -> None:
    """Back a file up, then replace it in one step, so that it is never half written."""
    path = change.path.resolve()
    if not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    write_new(backups / change.path.name, change.before)
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=".update-")
    try:
        with os.fdopen(handle, "wb") as stream:
            stream.write(change.after)
            stream.flush()
            os.fsync(handle)
        shutil.copymode(path, draft)
        if path.read_bytes() != change.before:
            raise OSError(errno.EBUSY, "it was saved just now; close it and update again")
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
