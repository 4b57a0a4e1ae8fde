"""How long a reader of the served book waits for a verdict, and how much is fetched for it."""

import tempfile
import threading
from pathlib import Path
from statistics import median
from time import perf_counter

from playwright.sync_api import Browser

from soctei_lib.course import notebooks
from tools.publish import book, chromium
from tools.publish.chapters import ROOT
from tools.publish.study import runtime
from tools.publish.study.server import server

from .common import print_table, require

MOST_MEGABYTES = 30
FIRST_SECONDS = 15
LATER_SECONDS = 2
READING_SECONDS = 6  # between the first verdict and the second press


def _waits(browser: Browser, address: str) -> list[float]:
    """Seconds from each press of Check to its verdict, in a browser with an empty cache."""
    waits: list[float] = []
    with browser.new_context() as context:
        tab = context.new_page()
        tab.goto(address)
        for question in tab.locator(".soctei-exercise").all():
            # An answer that is not blank makes the page import the checker and all that it needs.
            box = question.get_by_role("textbox")
            box.fill(box.input_value().replace("...", "1"))
            question.get_by_role("button", name="Check").click()
            begun = perf_counter()
            question.locator(".soctei-feedback, .soctei-error").wait_for(timeout=chromium.PATIENCE)
            waits.append(perf_counter() - begun)
            tab.wait_for_timeout(1000 * READING_SECONDS * (len(waits) == 1))
    return waits


def run() -> None:
    """Press every Check button of every chapter."""
    with tempfile.TemporaryDirectory() as scratch, chromium.launch() as browser:
        site = Path(scratch, "book")
        book.build(notebooks(), sorted(ROOT.glob("docs/*.md")), site, {})
        megabytes = sum(file.stat().st_size for file in (site / runtime.FOLDER).iterdir()) / 1e6
        with server(site, 0) as serving:
            threading.Thread(target=serving.serve_forever, daemon=True).start()
            start = f"http://127.0.0.1:{serving.server_port}/notebooks"
            waits = [_waits(browser, f"{start}/{path.stem}.html") for path in notebooks()]
            serving.shutdown()
    first, later = [w[0] for w in waits if w], [wait for w in waits for wait in w[1:]]
    rows = [("first verdict", first, FIRST_SECONDS), ("later verdict", later, LATER_SECONDS)]
    print(f"Python is {megabytes:.1f} MB.\n")
    print_table(
        ["seconds", "presses", "median", "most", "target"],
        [[what, len(w), f"{median(w):.2f}", f"{max(w):.2f}", most] for what, w, most in rows],
    )
    misses = [f"a {what} took {max(w):.1f} s" for what, w, most in rows if max(w) > most]
    require(misses + [f"Python is {megabytes:.0f} MB"] * (megabytes > MOST_MEGABYTES))
