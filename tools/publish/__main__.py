"""``python -m tools.publish book|slides|pdf``"""

import argparse
import sys

from soctei_lib.course import notebooks
from tools.outputs import select

from . import book, chromium, pdf, slides
from .chapters import BUILD, ROOT, PublishError


def _slides(names: list[str], check: bool) -> int:
    decks = slides.build(select(names), BUILD / "slides")
    print(f"Decks written: {len(decks)}. Open {BUILD / 'slides' / 'index.html'}")
    if not check:
        return 0
    with chromium.launch() as browser:
        tab = browser.new_page()
        faults = [fault for deck in decks for fault in slides.faults(tab, deck)]
    print("\n".join(faults) or f"Every slide fits {slides.WIDTH}×{slides.HEIGHT}.")
    return 1 if faults else 0


def main() -> int:
    """Run the command and return its exit status."""
    parser = argparse.ArgumentParser(prog="python -m tools.publish")
    forms = parser.add_subparsers(dest="form", required=True)
    forms.add_parser("book", help="the web book, in build/book")
    forms.add_parser("pdf", help="the course as build/soctei.pdf")
    decks = forms.add_parser("slides", help="static decks, in build/slides")
    decks.add_argument("chapters", nargs="*", help="such as 06; by default all")
    decks.add_argument("--check", action="store_true", help="report slides that overflow")
    options = parser.parse_args()
    if options.form == "slides":
        return _slides(options.chapters, options.check)
    if options.form == "book":
        book.build(notebooks(), sorted(ROOT.glob("docs/*.md")), BUILD / "book")
        print(f"Open {BUILD / 'book' / 'index.html'}")
    else:
        with chromium.launch() as browser:
            pdf.build(browser, pdf.contents(), BUILD / "soctei.pdf")
        print(f"Open {BUILD / 'soctei.pdf'}")
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except PublishError as error:
        sys.exit(str(error))
