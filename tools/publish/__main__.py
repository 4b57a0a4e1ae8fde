"""``python -m tools.publish book|slides|pdf``"""

import argparse
import sys

from tools.outputs import select

from . import chromium, slides
from .chapters import BUILD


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
    decks = forms.add_parser("slides", help="static decks, in build/slides")
    decks.add_argument("chapters", nargs="*", help="such as 06; by default all")
    decks.add_argument("--check", action="store_true", help="report slides that overflow")
    options = parser.parse_args()
    return _slides(options.chapters, options.check)


if __name__ == "__main__":
    sys.exit(main())
