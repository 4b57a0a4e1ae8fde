"""``python -m tools.publish book|serve|slides|pdf|animation``"""

import argparse
import contextlib
import sys
from pathlib import Path

from soctei_lib.course import notebooks
from tools.outputs import select

from . import animation, book, chromium, pdf, recording, slides
from .chapters import BUILD, ROOT, PublishError
from .films import Films
from .shooting import Grain
from .study.server import server


def _pdf(films: Films | None = None) -> Path:
    file = BUILD / book.PDF
    with chromium.launch() as browser:
        pdf.build(browser, pdf.contents(), file, films)
    return file


def _book(grain: Grain) -> None:
    films = recording.record(notebooks(), grain)
    try:
        chromium.executable()
    except PublishError as error:
        print(f"The book will offer no PDF. {error}", file=sys.stderr)
        printed = None
    else:
        printed = _pdf(films)
    book.build(notebooks(), sorted(ROOT.glob("docs/*.md")), BUILD / "book", films, printed)


def _serve(port: int) -> None:
    with server(BUILD / "book", port) as serving, contextlib.suppress(KeyboardInterrupt):
        if not (BUILD / "book" / "python").exists():
            _book("fine")
        print(
            f"Open http://127.0.0.1:{serving.server_port}/ and press Ctrl-C here to stop.",
            flush=True,
        )
        serving.serve_forever()


def _slides(names: list[str], check: bool, grain: Grain) -> int:
    paths = select(names)
    decks = slides.build(paths, BUILD / "slides", recording.record(paths, grain))
    print(f"Decks written: {len(decks)}. Open {BUILD / 'slides' / 'index.html'}")
    if not check:
        return 0
    print("Their explorers have only a few frames. For a lecture, build them without --check.")
    with chromium.launch() as browser:
        tab = browser.new_page()
        faults = [fault for deck in decks for fault in slides.faults(tab, deck)]
    print("\n".join(faults) or f"Every slide fits {slides.WIDTH}×{slides.HEIGHT}.")
    return 1 if faults else 0


def main() -> int:
    """Run the command and return its exit status."""
    parser = argparse.ArgumentParser(prog="python -m tools.publish")
    forms = parser.add_subparsers(dest="form", required=True)
    site = forms.add_parser("book", help="the web book with its slides and PDF, in build/book")
    served = forms.add_parser("serve", help="serve build/book, building it first if there is none")
    served.add_argument("--port", type=int, default=8000)
    forms.add_parser("pdf", help="the course as build/soctei.pdf")
    forms.add_parser("animation", help="the README's animation, in docs/images")
    decks = forms.add_parser("slides", help="static decks, in build/slides")
    decks.add_argument("chapters", nargs="*", help="such as 06; by default all")
    decks.add_argument("--check", action="store_true", help="report overflows; implies --coarse")
    for form in (site, decks):
        form.add_argument("--coarse", action="store_true", help="record only a few frames")
    options = parser.parse_args()
    if options.form == "animation":
        animation.build()
        print(f"Open {animation.FILE}")
        return 0
    if options.form == "serve":
        _serve(options.port)
        return 0
    if options.form == "pdf":
        print(f"Open {_pdf()}")
        return 0
    grain: Grain = "coarse" if options.coarse else "fine"
    if options.form == "slides":
        return _slides(options.chapters, options.check, "coarse" if options.check else grain)
    _book(grain)
    print(f"The book is in {BUILD / 'book'}. Run `make serve` to read it.")
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except PublishError as error:
        sys.exit(str(error))
