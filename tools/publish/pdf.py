"""The course as one printable file: a long web page, printed by Chromium."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from html import unescape
from io import BytesIO
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page
from pypdf import PdfReader, PdfWriter
from pypdf.generic import Fit

from soctei_lib.course import notebooks
from soctei_lib.course.cells import tags
from soctei_lib.course.master import appendices

from . import chapters, chromium, recording, vendor
from .chapters import PublishError
from .films import Films, put_on_paper
from .markup import Markup, page

ANSWERS = "Hints and solutions"
_LIVE = r'<span class="live">(?:(?!</span>).)*</span>'


@dataclass
class Part:
    """A chapter or an appendix as HTML, under the id that links reach it by."""

    id: str
    html: str

    @property
    def headings(self) -> list[tuple[int, str, str]]:
        """The level, id and words of each heading that the contents list."""
        found = re.findall(r'<h([12]) id="(.*?)">(.*?)</h\1>', self.html)
        return [(int(n), name, unescape(re.sub("<.*?>", "", text))) for n, name, text in found]


def for_paper(markdown: str) -> str:
    r"""Markdown without what is said only to a reader at a screen, or list items that it empties.

    >>> for_paper('Look <span class="live">and drag</span>.\n- <span class="live">Play.</span>')
    'Look.\n'
    >>> for_paper('Look. <span class="live">Drag it. </span>Why?')
    'Look. Why?'
    """
    markdown = re.sub(rf"(?ms)^ *(?:[-*]|\d+\.) +{_LIVE} *$\n?", "", markdown)
    return re.sub(rf"(?s) *{_LIVE}(?=[.,;:?)])|{_LIVE}", "", markdown)


def _chapter(notebook: Any, markup: Markup) -> str:
    """Paper does not fold, so hints and solutions move to the end of their chapter."""
    body, answers, exercise = [], [], ""
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = for_paper(cell.source)
        if found := re.match(r"\*\*((?:Exercise|Problem) \d+)", cell.source):
            exercise = f'<p class="exercise-number">{found[1]}</p>'
        if {"hint", "solution"} & tags(cell):
            answers += [exercise, markup.cell(cell)]
            exercise = ""
        else:
            body.append(markup.cell(cell))
    return "".join([*body, markup.text(f"## {ANSWERS}"), *answers] if answers else body)


def _index(paths: list[Path]) -> list[Part]:
    places: dict[str, list[str]] = {}
    for path in paths:
        for cell in chapters.read(path).cells if path.suffix == ".ipynb" else ():
            for term in chapters.terms(cell):
                places.setdefault(term, []).append(f"{path.stem}-cell-{cell.id}")
    terms = sorted(places.items(), key=lambda item: item[0].casefold())
    return [Part("terms", page("terms.html", terms=terms).decode())] if terms else []


def _parts(paths: list[Path], films: Films) -> list[Part]:
    ids = {path.name: path.stem for path in paths}

    def part(path: Path) -> Part:
        def link(name: str, heading: str) -> str | None:
            target = ids.get(name or path.name)
            return target and f"#{target}" + (f"-{heading}" if heading else "")

        markup = Markup(link, prefix=f"{path.stem}-")
        if path.suffix == ".md":
            return Part(path.stem, markup.text(for_paper(path.read_text(encoding="utf-8"))))
        notebook = chapters.read(path)
        put_on_paper(notebook, films.get(path.name, {}))
        return Part(path.stem, _chapter(notebook, markup))

    return [*map(part, paths), *_index(paths)]


def _print(tab: Page, *, tagged: bool) -> bytes:
    return tab.pdf(prefer_css_page_size=True, print_background=True, tagged=tagged)


def _with_bookmarks(pdf: bytes, headings: list[tuple[int, str, str]]) -> bytes:
    """Add a bookmark for each heading. Chromium's own repeat a heading that moved to a new page."""
    reader = PdfReader(BytesIO(pdf))
    writer, places, chapter = PdfWriter(reader, incremental=True), reader.named_destinations, None
    for level, name, words in headings:
        place = places[f"/{name}"]
        number, fit = reader.get_destination_page_number(place), Fit.xyz(top=place.top)
        parent = chapter if level > 1 else None
        mark = writer.add_outline_item(
            title=words, page_number=number, parent=parent, fit=fit, is_open=False
        )
        chapter = parent or mark
    stream = BytesIO()
    writer.write(stream)
    return stream.getvalue()


def _page_numbers(pdf: bytes) -> dict[str, int]:
    reader = PdfReader(BytesIO(pdf))
    return {
        name.removeprefix("/"): (reader.get_destination_page_number(place) or 0) + 1
        for name, place in reader.named_destinations.items()
    }


def contents() -> list[Path]:
    """What the PDF holds: the chapters, the notation and the appendices."""
    return [*notebooks(), *chapters.ROOT.glob("docs/notation.md"), *appendices()]


@contextmanager
def laid_out(browser: Browser, paths: list[Path], films: Films) -> Iterator[Page]:
    """A tab that shows these notebooks and Markdown pages and their index, checked for printing."""
    parts = _parts(paths, films)
    assets = vendor.mathjax() | vendor.typefaces()
    assets |= vendor.static("cells.css", "print.css", "statements.css", "maths.js", "print.js")
    with tempfile.TemporaryDirectory() as scratch, browser.new_page() as tab:
        vendor.copy(assets, Path(scratch))
        vendor.write(Path(scratch, "print.html"), page("print.html", parts=parts))
        chromium.show(tab, Path(scratch, "print.html"))
        faults = [f"maths error: {error}" for error in chromium.maths_errors(tab)]
        if faults := faults + tab.evaluate("findFaults()"):
            raise PublishError("\n".join([*faults, "The PDF was not built."]))
        yield tab


def build(browser: Browser, paths: list[Path], file: Path, films: Films | None = None) -> None:
    """Print these notebooks and pages to ``file``. Without ``films`` the frames are recorded."""
    films = recording.record(paths, "paper") if films is None else films
    with laid_out(browser, paths, films) as tab:
        # Only printing tells where the pages break, so page numbers are filled in from a draft.
        tab.evaluate("markTerms()")
        tab.evaluate("fillInPages", _page_numbers(_print(tab, tagged=False)))
        printed, headings = _print(tab, tagged=True), tab.evaluate("listHeadings()")
    vendor.write(file, _with_bookmarks(printed, headings))
