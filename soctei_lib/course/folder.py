"""Fill and update a learner's folder, without ever losing what is in it."""

import contextlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from . import master
from .cells import TASKS, Notebook, is_homework, parse, serialise, tags, without_solutions
from .choice import chosen
from .merge import merge
from .writing import Change as Change
from .writing import apply as apply
from .writing import make_folder as make_folder
from .writing import new_backup_folder as new_backup_folder
from .writing import write_new as write_new


def _readable(paths: Iterable[Path]) -> Iterator[Notebook]:
    for path in paths:
        with contextlib.suppress(OSError, ValueError):
            yield parse(path.read_bytes())


def _chapters_in(folder: Path) -> Iterator[Notebook]:
    found = _readable(folder / chapter.name for chapter in master.notebooks())
    return (notebook for notebook in found if not is_homework(notebook))


def holds_only_homework(folder: Path, pattern: str = "*.ipynb") -> bool:
    """Whether ``folder`` holds homework and no chapters. ``pattern`` says where to look."""
    if any(_chapters_in(folder)):
        return False
    return any(map(is_homework, _readable(folder.glob(pattern))))


def _lacks_solutions(notebook: Notebook) -> bool | None:
    """Whether the solutions were left out, or None for a notebook that asks no questions."""
    found = {tag for cell in notebook["cells"] for tag in tags(cell)}
    return "solution" not in found if found & {*TASKS, "solution"} else None


def _is_student_copy(folder: Path) -> bool:
    """Whether most of the chapters that are there have no solutions."""
    votes = [_lacks_solutions(notebook) for notebook in _chapters_in(folder)]
    return votes.count(True) > votes.count(False)


def _fresh(source: Path, *, student: bool) -> bytes:
    content = source.read_bytes()
    if student and source.suffix == ".ipynb" and _lacks_solutions(parse(content)) is False:
        return serialise(without_solutions(parse(content)))
    return content


def copy_course(folder: Path, *, student: bool = False) -> tuple[list[str], list[str]]:
    """Add the files that ``folder`` lacks. Return the chapters added and the chapters kept."""
    make_folder(folder)
    chapters = master.notebooks()
    left_out = set(chapters) - set(chosen(folder))
    kept = [chapter.name for chapter in chapters if (folder / chapter.name).exists()]
    wanted = [source for source in master.course_files() if source not in left_out]
    missing = [source for source in wanted if not (folder / source.name).exists()]
    student = bool(missing) and (student or _is_student_copy(folder))
    added: list[str] = []
    for source in missing:
        created = write_new(folder / source.name, _fresh(source, student=student))
        if source in chapters:
            (added if created else kept).append(source.name)
    return added, kept


def _change(path: Path, source: Path) -> Change | None:
    before, today = path.read_bytes(), source.read_bytes()
    if not before:  # An earlier release left an empty file if it was killed while adding one.
        return Change(path, before, _fresh(source, student=_is_student_copy(path.parent)))
    if source.suffix != ".ipynb":  # replaced whole, and only if it is one that we released
        theirs, ours = (master.digest(text.decode(errors="replace")) for text in (before, today))
        stale = theirs != ours and theirs in master.recorded_lines(source.name)
        return Change(path, before, today) if stale else None
    notebook, latest = parse(before), parse(today)
    if is_homework(notebook):
        raise ValueError("it is homework")
    student = _lacks_solutions(notebook)
    if student is None:
        student = _lacks_solutions(latest) is False and _is_student_copy(path.parent)
    merged = merge(notebook, latest, master.editions(source.name), student=student)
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
