"""The course as one printable file: a long web page, printed by Chromium."""

import re
import tempfile
from dataclasses import dataclass
from html import unescape
from io import BytesIO
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page
from pypdf import PdfReader

from soctei_lib.course import notebooks

from . import chapters, chromium, vendor
from .chapters import PublishError
from .markup import Markup, page

ANSWERS = "Hints and solutions"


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


def _chapter(notebook: Any, markup: Markup) -> str:
    """Paper does not fold, so hints and solutions move to the end of their chapter."""
    body, answers, exercise = [], [], ""
    for cell in notebook.cells:
        if found := re.match(r"\*\*(Exercise \d+)", cell.source):
            exercise = f'<p class="exercise-number">{found[1]}</p>'
        if {"hint", "solution"} & set(chapters.tags(cell)):
            answers += [exercise, markup.cell(cell).replace("<details>", "<details open>")]
            exercise = ""
        else:
            body.append(markup.cell(cell).replace("<details>", "<details open>"))
    return "".join([*body, markup.text(f"## {ANSWERS}"), *answers] if answers else body)


def _parts(paths: list[Path]) -> list[Part]:
    ids = {path.name: path.stem for path in paths}

    def part(path: Path) -> Part:
        def link(name: str, heading: str) -> str | None:
            target = ids.get(name or path.name)
            return target and f"#{target}" + (f"-{heading}" if heading else "")

        markup = Markup(link, prefix=f"{path.stem}-")
        if path.suffix == ".md":
            return Part(path.stem, markup.text(path.read_text(encoding="utf-8")))
        return Part(path.stem, _chapter(chapters.read(path), markup))

    return [part(path) for path in paths]


def _print(tab: Page, *, outline: bool) -> bytes:
    return tab.pdf(
        prefer_css_page_size=True, print_background=True, outline=outline, tagged=outline
    )


def _page_numbers(pdf: bytes) -> dict[str, int]:
    reader = PdfReader(BytesIO(pdf))
    return {
        name.removeprefix("/"): (reader.get_destination_page_number(place) or 0) + 1
        for name, place in reader.named_destinations.items()
    }


def contents() -> list[Path]:
    """What the PDF holds: the chapters, then the notation."""
    return [*notebooks(), *chapters.ROOT.glob("docs/notation.md")]


def build(browser: Browser, paths: list[Path], file: Path) -> None:
    """Print these notebooks and Markdown pages to ``file``."""
    assets = vendor.mathjax() | vendor.typefaces()
    assets |= vendor.static("cells.css", "print.css", "maths.js", "print.js")
    with tempfile.TemporaryDirectory() as scratch, browser.new_page() as tab:
        vendor.copy(assets, Path(scratch))
        vendor.write(Path(scratch, "print.html"), page("print.html", parts=_parts(paths)))
        chromium.show(tab, Path(scratch, "print.html"))
        faults = [f"maths error: {error}" for error in chromium.maths_errors(tab)]
        if faults := faults + tab.evaluate("findFaults()"):
            raise PublishError("\n".join([*faults, "The PDF was not built."]))
        # Only printing tells where the pages break, so the contents are filled in from a draft.
        tab.evaluate("numberContents", _page_numbers(_print(tab, outline=False)))
        vendor.write(file, _print(tab, outline=True))
