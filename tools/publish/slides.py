"""One reveal.js deck for each chapter that has slides."""

import re
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Any

from playwright.sync_api import Page

from soctei_lib.course import notebooks
from soctei_lib.course.cells import tags

from . import chapters, chromium, recording, vendor
from .chapters import REFERENCES
from .films import Films, bring_alive
from .markup import Markup, page

SIZE = WIDTH, HEIGHT = 1280, 720


@dataclass
class Slide:
    """The cells on a slide, the section that it belongs to, and its speaker notes."""

    section: str
    cells: list[Any] = field(default_factory=list)
    notes: list[Any] = field(default_factory=list)

    @property
    def opening(self) -> str:
        """The first words, to find the slide by in its notebook."""
        return " ".join(self.cells[0].source.split()[:8])


def split(notebook: Any) -> list[Slide]:
    """Group cells by their slide type. Hints are left out, whatever theirs is.

    A solution goes into the notes of each slide that shows a part of its exercise.
    """
    slides: list[Slide] = []
    asking: list[Slide] = []
    section = ""
    for cell in notebook.cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type", "-")
        if cell.cell_type == "markdown" and (found := re.search(r"^## +(.+)", cell.source, re.M)):
            section = found[1]
        if "solution" in tags(cell):
            for slide in asking:
                slide.notes.append(cell)
        if re.match(r"\*\*(Exercise|Problem) \d", cell.source):
            asking = []
        if kind == "skip" or {"hint", "solution"} & tags(cell):
            continue
        if kind in ("slide", "subslide"):
            slides.append(Slide(section))
        if slides:
            (slides[-1].notes if kind == "notes" else slides[-1].cells).append(cell)
            if {"exercise", "problem"} & tags(cell) and slides[-1] not in asking:
                asking.append(slides[-1])
    return slides


def _assets() -> dict[str, Path]:
    reveal = vendor.package("reveal.js")
    return {
        "reveal/reveal.js": reveal / "dist/reveal.js",
        "reveal/reveal.css": reveal / "dist/reveal.css",
        "reveal/notes.js": reveal / "plugin/notes/notes.js",
        "reveal/LICENSE": reveal / "LICENSE",
        **vendor.mathjax(),
        **vendor.typefaces(),
        **vendor.static("cells.css", "slides.css", "no-scripts.css", "maths.js", "slides.js"),
        **vendor.static("explorer.css", "explorer.js", "statements.css"),
    }


def _anchors(notebook: Any) -> set[str]:
    """The ids that the slides of this notebook's deck show."""
    text = Markup(lambda *_: None).text
    cells = [c for slide in split(notebook) for c in slide.cells if c.cell_type == "markdown"]
    return {name for cell in cells for name in re.findall(r' id="(.*?)"', text(cell.source))}


def build(
    paths: list[Path], folder: Path, films: Films | None = None, *, root: str = ""
) -> list[Path]:
    """Write the decks of these notebooks, and an index of all the decks in ``folder``.

    The explorers' frames go under ``folder / root``. Without ``films`` they are recorded.
    If ``root`` is given, the book is there, and the decks link to it for whatever is on no slide.
    """
    films = recording.record(paths) if films is None else films
    course = {path: chapters.read(path) for path in {*notebooks(), *paths}}
    decks = {path.name: f"{path.stem}.html" for path in course if split(course[path])}

    anchors = cache(lambda name: _anchors(next(course[p] for p in course if p.name == name)))

    def link(here: Path, name: str, heading: str) -> str | None:
        name = name or here.name
        if name == REFERENCES.name:
            return f"references.html#{heading}"
        if name in decks and (not heading or heading in anchors(name)):
            return ("" if heading and name == here.name else decks[name]) + (
                heading and f"#/{heading}"
            )
        return (
            f"{root}notebooks/{Path(name).stem}.html{heading and f'#{heading}'}" if root else None
        )

    vendor.copy(_assets(), folder / "assets")
    render, works = Markup(partial(link, REFERENCES)).cell, chapters.read(REFERENCES).cells
    vendor.write(folder / "references.html", page("references.html", render=render, cells=works))
    written = []
    for path in paths:
        bring_alive(course[path], films.get(path.name, {}), folder / root, root)
        if slides := split(course[path]):
            values = {"title": chapters.title(course[path]), "slides": slides, "size": SIZE}
            values["chapter"] = root and f"{root}notebooks/{path.stem}.html"
            written.append(folder / decks[path.name])
            render = Markup(partial(link, path)).cell
            vendor.write(written[-1], page("deck.html", render=render, **values))
    listed = {
        decks[path.name]: chapters.title(course[path])
        for path in sorted(course)
        if path.name in decks and (folder / decks[path.name]).exists()
    }
    vendor.write(folder / "index.html", page("decks.html", decks=listed, root=root))
    return written


def faults(tab: Page, deck: Path) -> list[str]:
    """Open a deck, and list its maths errors and the slides that overflow."""
    tab.set_viewport_size({"width": WIDTH, "height": HEIGHT})
    chromium.show(tab, deck)
    found = [f"{deck.stem}: maths error: {error}" for error in chromium.maths_errors(tab)]
    for number, slide in enumerate(tab.evaluate("measureSlides()"), 1):
        excess = [f"{slide[way]} px too {way}" for way in ("tall", "wide") if slide[way] > 0]
        if excess:
            found.append(f"{deck.stem}, slide {number}, {slide['opening']!r}: {', '.join(excess)}")
    return found
