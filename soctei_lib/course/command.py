"""The command line, and everything that it prints."""

import argparse
import contextlib
import os
import shlex
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from .. import __version__
from . import choice, progress
from .folder import copy_course, holds_only_homework, survey
from .homework import exporting, model_answers
from .lab import launch
from .master import notebooks
from .writing import Change, apply, new_backup_folder, sole_use

_FATES = {
    "corrected": "corrected",
    "added": "added",
    "removed": "removed",
    "yours": "of yours kept",
    "beside": "of those with our new version below",
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="soctei-course",
        description="Copy the course into DIR and open it in JupyterLab. "
        "Only --update and --refresh change a notebook that is already there.",
        epilog="Options after -- go to JupyterLab: soctei-course DIR -- --port 9000",
    )
    parser.add_argument(
        "folder", metavar="DIR", nargs="?", default="soctei-course", help="default: %(default)s"
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    parser.add_argument("--no-lab", action="store_true", help="only copy")
    parser.add_argument("--student", action="store_true", help="leave out the worked solutions")
    parser.add_argument("--chapters", metavar="LIST", help="only these chapters, as in 00-05,10")
    instead = parser.add_argument_group("instead of opening JupyterLab")
    jobs = instead.add_mutually_exclusive_group()
    for flag, text in {
        "--update": "bring DIR to today's text, keeping all that you wrote",
        "--progress": "count your right, wrong and untouched exercises",
        "--nbgrader": "write the chapters as nbgrader assignments in DIR/source",
        "--weekly": "write the ready-made weekly assignments in DIR/source",
    }.items():
        jobs.add_argument(flag, action="store_true", help=text)
    jobs.add_argument(
        "--assignment",
        nargs="+",
        metavar=("NAME", "QUESTION"),
        help="write one assignment of these questions: --assignment sheet1 02:E3 03:P2",
    )
    instead.add_argument(
        "--refresh",
        action="store_true",
        help="bring the assignments that you have not edited to today's text",
    )
    return parser


def _command(folder: Path, option: str) -> str:
    """What to type, in a form that works although .venv is not activated."""
    program = Path(sys.argv[0])
    words = [str(program) if program.stem == "soctei-course" else "soctei-course", str(folder)]
    quote = subprocess.list2cmdline if os.name == "nt" else shlex.join
    return quote([*words, option])


def _copy(folder: Path, *, student: bool) -> int:
    added, kept = copy_course(folder, student=student)
    print(f"Notebooks in {folder}: {len(added)} added, {len(kept)} already there and left alone.")
    if student and kept:
        print("Those left alone may hold solutions. For a student copy, name a new folder.")
    if survey(folder)[0]:
        command = _command(folder, "--update")
        print(f"This folder is behind the course. To update it and keep your work: {command}")
    return 0


def _apply(changes: list[Change], folder: Path) -> int:
    """Make the changes, and say where the old files are if any was replaced."""
    try:
        backups = new_backup_folder(folder)
    except OSError as error:
        reason = f"no backup can be made in {folder}: {error.strerror or error}"
        print(f"No file was updated, because {reason}.", file=sys.stderr)
        return 1
    updated = 0
    for change in changes:
        try:
            apply(change, backups)
        except OSError as error:
            print(f"{change.path.name}: not updated: {error.strerror or error}.", file=sys.stderr)
        else:
            updated += 1
            counts = [f"{change.fates[f]} {text}" for f, text in _FATES.items() if change.fates[f]]
            print(f"{change.path.name}: updated." + f" Cells: {', '.join(counts)}." * bool(counts))
    if updated:
        print(f"The updated files, as they were before, are in {backups}.")
        print(
            "If one is open in JupyterLab, choose File > Reload Notebook from Disk before you save."
        )
    else:
        print("No file was updated, so there are no backups.", file=sys.stderr)
        with contextlib.suppress(OSError):  # Only empty folders can be removed like this.
            backups.rmdir()
            backups.parent.rmdir()
    return int(updated < len(changes))


def _update(folder: Path, *, student: bool) -> int:
    changes, skipped = survey(folder)
    status = 0
    try:
        added, _ = copy_course(folder, student=student)
    except OSError as error:
        print(f"Missing files could not be added: {error.strerror or error}.", file=sys.stderr)
        added, status = [], 1
    for name in added:
        print(f"{name}: added.")
    for name, reason in skipped.items():
        print(f"{name}: kept as it is, since {reason}.")
    if changes:
        return _apply(changes, folder) or status
    rest = "Everything else" if added or skipped or status else "Everything"
    print(f"{rest} in {folder} is up to date.")
    return status


def _leave_homework(folder: Path) -> int:
    print(f"{folder} holds homework, so it is left alone. For the chapters, name another folder.")
    if (folder / "source").is_dir():
        print(f"To bring its assignments to today's text: {_command(folder, '--refresh')}")
    return 0


def _export(folder: Path, recipes: dict[str, exporting.Recipe]) -> int:
    added, kept = exporting.export(folder, recipes)
    where = folder / "source"
    print(f"Assignments in {where}: {len(added)} added, {len(kept)} already there and left alone.")
    for name in kept:
        if "choice" in recipes[name] and not exporting.was_made_from(folder, name, recipes[name]):
            advice = f"Choose another name, or delete {where / name}."
            print(f"{name} is there with other questions. {advice}", file=sys.stderr)
            return 1
    if added and not model_answers.FOLDER.is_dir():
        print("The even problems have no model answers here. For those, export from a clone.")
    example = next(iter(recipes)) if len(recipes) == 1 else "NAME"
    print(f"In {folder}, make a student version with: nbgrader generate_assignment {example}")
    return 0


def _review(folder: Path, *, refresh: bool) -> int:
    """Say which assignments are behind the course, and refresh those that may be."""
    if not exporting.configured(folder):
        print(f"Your {exporting.CONFIG_FILE} is left alone. For safe marking, add these lines:")
        print(exporting.MARKING_LINES, end="")
    behind, skipped = exporting.behind(folder)
    for name, reason in skipped.items():
        print(f"{name}: not compared with the course, since {reason}.")
    if edited := [item.name for item in behind if item.edited]:
        print(f"Behind the course, but edited by you and so left alone: {', '.join(edited)}.")
        print("To see today's version of one, export it into another folder.")
    stale = [item for item in behind if not item.edited]
    if stale and refresh:
        status = _apply([item.change for item in stale], folder)
        print("Students' versions change only with: nbgrader generate_assignment NAME --force")
        return status
    if stale:
        print(f"Behind the course: {', '.join(item.name for item in stale)}.")
        print(f"To refresh them: {_command(folder, '--refresh')}")
    elif refresh:
        print(f"Every {'other ' * bool(edited or skipped)}assignment in {folder} is up to date.")
    return 0


def _parse(words: list[str]) -> argparse.Namespace:
    """The options, with ``chapters`` as paths, and ``recipes`` for the assignments to write."""
    parser = _parser()
    # Before --nbgrader existed, --n was short for --no-lab.
    words = ["--no-lab" if word == "--n" else word for word in words]
    options, unknown = parser.parse_known_args(words)
    if unknown:
        parser.error(f"unknown argument {unknown[0]}; options for JupyterLab go after --")
    by_question = options.weekly or options.assignment
    if options.student and (options.nbgrader or by_question or options.refresh):
        parser.error("assignments are your copy, with solutions; nbgrader makes the students'")
    if options.refresh and (options.update or options.progress):
        parser.error("--refresh is for assignments; --update and --progress are for chapters")
    takes_chapters = options.nbgrader or not (by_question or options.progress or options.refresh)
    if options.chapters is not None and not takes_chapters:
        parser.error("--chapters goes with a copy, with --update or with --nbgrader")
    try:
        options.chapters = None if options.chapters is None else choice.numbered(options.chapters)
        options.recipes = exporting.by_week() if options.weekly else {}
        if options.nbgrader:
            options.recipes = exporting.by_chapter(options.chapters or notebooks())
        elif options.assignment:
            options.recipes = exporting.by_choice(options.assignment[0], options.assignment[1:])
    except (OSError, ValueError) as error:
        parser.error(str(error))
    return options


def _write(folder: Path, options: argparse.Namespace) -> int:
    """Do the job that the options ask for, while no other command works in the folder."""
    if options.recipes or options.refresh:
        status = _export(folder, options.recipes) if options.recipes else 0
        return status or _review(folder, refresh=options.refresh)
    if options.chapters:
        choice.choose(folder, options.chapters)
    elif holds_only_homework(folder) or (
        options.update and holds_only_homework(folder, "source/*/*.ipynb")
    ):
        return _leave_homework(folder)
    return (_update if options.update else _copy)(folder, student=options.student)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    cut = words.index("--") if "--" in words else len(words)
    options = _parse(words[:cut])
    folder = Path(options.folder).expanduser()
    waiting = f"Another soctei-course is writing to {folder}. Waiting for it to finish."
    try:
        empty = not any((folder / chapter.name).exists() for chapter in notebooks())
        if empty and (options.progress or (options.update and not folder.is_dir())):
            raise FileNotFoundError("it holds no chapters. Open it first, with no option.")
        if options.refresh and not options.recipes and not (folder / "source").is_dir():
            raise FileNotFoundError("it holds no assignments. For chapters, use --update.")
        if options.progress:
            print(*progress.report(folder), sep="\n")
            return 0
        with sole_use(folder, lambda: print(waiting, flush=True)):
            status = _write(folder, options)
    except (OSError, ValueError) as error:
        print(f"soctei-course: cannot use {folder} as a course folder: {error}", file=sys.stderr)
        return 1
    extra = words[cut + 1 :]
    for_homework = options.recipes or options.refresh
    if not (options.no_lab or for_homework) and (extra or not options.update):
        launch(folder, extra)
    return status
