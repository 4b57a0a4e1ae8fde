"""The ``soctei-course`` command: copy the notebooks to a folder and open them."""

import argparse
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

__all__ = ["main"]

FIRST_CHAPTER = "00_start_here.ipynb"


def notebooks() -> list[Path]:
    """The course's notebooks: inside the package in a wheel, beside it in a clone."""
    package = Path(__file__).resolve().parent
    for folder in (package / "notebooks", package.parent / "notebooks"):
        if (folder / FIRST_CHAPTER).is_file():
            return sorted(folder.glob("[0-9][0-9]_*.ipynb"))
    raise FileNotFoundError("This installation holds no notebooks. Install soctei again.")


def _without_solutions(content: bytes) -> bytes:
    notebook = json.loads(content)
    notebook["cells"] = [
        cell for cell in notebook["cells"] if "solution" not in cell["metadata"].get("tags", ())
    ]
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def _write_new(path: Path, content: bytes) -> bool:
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


def copy_course(folder: Path, *, student: bool = False) -> tuple[list[str], list[str]]:
    """Add the notebooks that ``folder`` lacks. Return the names added and the names kept."""
    if folder.exists() and not folder.is_dir():
        raise NotADirectoryError("a file has that name; choose a folder")
    folder.mkdir(parents=True, exist_ok=True)
    added: list[str] = []
    kept: list[str] = []
    for source in notebooks():
        content = _without_solutions(source.read_bytes()) if student else source.read_bytes()
        (added if _write_new(folder / source.name, content) else kept).append(source.name)
    return added, kept


def lab_options(folder: Path, extra: Sequence[str] = ()) -> list[str]:
    """JupyterLab's options for opening the first chapter. The user's own take precedence."""
    options = {
        "ServerApp.root_dir": str(folder.resolve()),
        "LabApp.default_url": f"/lab/tree/{FIRST_CHAPTER}",
    }
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options["ServerApp.allow_root"] = "True"
    screens = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    if sys.platform == "linux" and not any(map(os.environ.get, screens)):
        options["LabApp.open_browser"] = "False"
    given = {option.partition("=")[0].removeprefix("--") for option in extra}
    if "notebook-dir" in given:
        given.add("ServerApp.root_dir")
    return [*(f"--{name}={value}" for name, value in options.items() if name not in given), *extra]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="soctei-course",
        description="Copy the course into DIR and open it in JupyterLab. "
        "Files that are already there are never changed.",
        epilog="Options after -- go to JupyterLab: soctei-course DIR -- --port 9000",
    )
    parser.add_argument(
        "folder", metavar="DIR", nargs="?", default="soctei-course", help="default: %(default)s"
    )
    parser.add_argument("--no-lab", action="store_true", help="only copy")
    parser.add_argument("--student", action="store_true", help="leave out the worked solutions")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    words = list(sys.argv[1:] if argv is None else argv)
    cut = words.index("--") if "--" in words else len(words)
    parser = _parser()
    options, unknown = parser.parse_known_args(words[:cut])
    if unknown:
        parser.error(f"unknown argument {unknown[0]}; options for JupyterLab go after --")
    folder = Path(options.folder).expanduser()
    try:
        added, kept = copy_course(folder, student=options.student)
    except OSError as error:
        print(f"soctei-course: cannot copy the course to {folder}: {error}", file=sys.stderr)
        return 1
    print(f"Notebooks in {folder}: {len(added)} added, {len(kept)} already there and left alone.")
    if options.student and kept:
        print("Those left alone may hold solutions. For a student copy, name a new folder.")
    if not options.no_lab:
        from jupyterlab.labapp import main as launch

        sys.stdout.flush()
        launch(lab_options(folder, words[cut + 1 :]))
    return 0


if __name__ == "__main__":
    sys.exit(main())
