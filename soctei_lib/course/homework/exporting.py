"""Write assignments into a lecturer's folder, and find those that the course has overtaken.

Each source notebook carries a stamp: what it was made from, and a fingerprint of it as it was
written. A file that still has that fingerprint has not been edited, so it is safe to refresh.
"""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .. import master
from ..cells import Notebook, parse, serialise, source
from ..writing import Change, make_folder, replace, write_new
from . import model_answers
from .assignments import assignment, selection, weekly_sets
from .catalogue import Catalogue

# The chapter that an assignment is, the weekly set that it is, or its title and questions.
Recipe = dict[str, Any]

CONFIG_FILE = "nbgrader_config.py"
MARKING_LINES = """from soctei_lib.course.homework.marking import configure
configure(c)
"""
_FIRST_CONFIG = """c = get_config()  # noqa: F821
c.CourseDirectory.course_id = "soctei"
c.ClearSolutions.code_stub = {"python": "# Replace each ... above with your answer."}
c.ExecutePreprocessor.timeout = 120
"""
_CONFIG = f"""{_FIRST_CONFIG}
# Repair what students commonly do to a notebook, before it is marked.
{MARKING_LINES}"""
_STAMP = "soctei_homework"
_UNSTAMPED = Path(__file__).with_name("unstamped.json")  # fingerprints of the first exports


@dataclass
class Behind:
    """An assignment that the course has changed, and whether the lecturer has changed it too."""

    name: str
    change: Change
    edited: bool


def fingerprint(notebook: Notebook) -> str:
    """A digest of the text and the points. Running and saving a notebook does not change it."""
    points = [
        cell.get("metadata", {}).get("nbgrader", {}).get("points") for cell in notebook["cells"]
    ]
    cells = [master.entry(cell).digest for cell in notebook["cells"] if source(cell).strip()]
    return master.digest(json.dumps([cells, [float(p) for p in points if p is not None]]))


def _made(recipe: Recipe, catalogue: Catalogue) -> Notebook:
    if stem := recipe.get("chapter"):
        chapter, references = (catalogue.notebooks[n] for n in (f"{stem}.ipynb", master.REFERENCES))
        notebook = assignment(chapter, references, stem)
    else:
        title, names = weekly_sets()[recipe["week"]] if "week" in recipe else recipe["choice"]
        notebook = selection(title, list(map(catalogue.short_name, names)), catalogue)
    stamp = {"fingerprint": fingerprint(notebook), "model_answers": model_answers.FOLDER.is_dir()}
    notebook["metadata"][_STAMP] = recipe | stamp
    return notebook


def by_chapter(chapters: list[Path]) -> dict[str, Recipe]:
    """An assignment for each of these chapters."""
    return {chapter.stem: {"chapter": chapter.stem} for chapter in chapters}


def by_week() -> dict[str, Recipe]:
    """The ready-made sets."""
    return {name: {"week": name} for name in weekly_sets()}


def by_choice(name: str, questions: list[str]) -> dict[str, Recipe]:
    """One assignment of these questions, or a `ValueError` that says what is wrong with them."""
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,59}", name):
        raise ValueError(
            f"{name!r} cannot name an assignment. Give the name first, and use up to 60 letters, "
            "digits, hyphens and underscores, as in: --assignment sheet1 02:E3 02:P2"
        )
    names = list(map(Catalogue().short_name, " ".join(questions).replace(",", " ").split()))
    if not names:
        raise ValueError(f"name the questions too, as in: --assignment {name} 02:E3 02:P2")
    if repeated := [question for question in names if names.count(question) > 1]:
        raise ValueError(f"{repeated[0]} is named twice.")
    return {name: {"choice": [name.replace("_", " "), names]}}


def _home(folder: Path, name: str) -> Path:
    return folder / "source" / name / f"{name}.ipynb"


def configured(folder: Path) -> bool:
    """Write nbgrader's configuration unless the lecturer has edited it. Say if it has our lines."""
    path = folder / CONFIG_FILE
    write_new(path, _CONFIG.encode())
    if (before := path.read_bytes()).replace(b"\r\n", b"\n") == _FIRST_CONFIG.encode():
        replace(Change(path, before, _CONFIG.encode()))
    return b"soctei_lib.course.homework.marking" in path.read_bytes()


def export(folder: Path, recipes: dict[str, Recipe] | None = None) -> tuple[list[str], list[str]]:
    """Add the assignments that ``folder`` lacks. Return the names added and the names kept.

    The default is an assignment for each chapter.
    """
    make_folder(folder)
    configured(folder)
    catalogue = Catalogue()
    added: list[str] = []
    kept: list[str] = []
    for name, recipe in (by_chapter(master.notebooks()) if recipes is None else recipes).items():
        make_folder((path := _home(folder, name)).parent)
        created = not path.exists() and write_new(path, serialise(_made(recipe, catalogue)))
        (added if created else kept).append(name)
    return added, kept


def _stamp(notebook: Notebook, name: str) -> Recipe | None:
    first = json.loads(_UNSTAMPED.read_text(encoding="utf-8"))
    assumed = {"chapter": name, "fingerprint": first[name]} if name in first else None
    stamp: Recipe | None = notebook["metadata"].get(_STAMP, assumed)
    return stamp


def was_made_from(folder: Path, name: str, recipe: Recipe) -> bool:
    """Whether the assignment ``name`` in ``folder`` began as this recipe."""
    try:
        stamp = _stamp(parse(_home(folder, name).read_bytes()), name) or {}
    except (OSError, ValueError):
        return False
    return recipe.items() <= stamp.items()


def behind(folder: Path) -> tuple[list[Behind], dict[str, str]]:
    """Our assignments that the course has changed since, and why others cannot be compared."""
    catalogue, found, skipped = Catalogue(), [], {}
    for home in sorted(folder.glob("source/*")):
        if not (path := _home(folder, home.name)).is_file():
            continue
        try:
            notebook = parse(before := path.read_bytes())
            if (stamp := _stamp(notebook, home.name)) is None:
                continue  # the lecturer's own assignment
            today, began_as = _made(stamp, catalogue), stamp["fingerprint"]
            edited = fingerprint(notebook) != began_as
        except KeyError as error:
            skipped[home.name] = f"the course that is installed has no {error}"
        except (OSError, ValueError) as error:
            skipped[home.name] = getattr(error, "strerror", None) or str(error).rstrip(".")
        else:
            if stamp.get("model_answers") and not model_answers.FOLDER.is_dir():
                skipped[home.name] = "it has model answers, which only a clone of the course has"
            elif fingerprint(today) != began_as:
                change = Change(path, before, serialise(today))
                found.append(Behind(home.name, change, edited))
    return found, skipped
