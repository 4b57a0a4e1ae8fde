"""Start the computer's own Chromium or Chrome through Playwright."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from .chapters import PublishError

NAMES = (
    "google-chrome",
    "chromium",
    "chromium-browser",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
)
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]
PATIENCE = 180_000  # milliseconds, enough for a busy computer


def executable() -> str:
    """The browser that the variable CHROMIUM names, or else the first one found."""
    chosen = os.environ.get("CHROMIUM")
    for name in [chosen] if chosen else NAMES:
        if found := shutil.which(name):
            return found
    missing = f"CHROMIUM is {chosen!r}, which is no program." if chosen else "No browser was found."
    raise PublishError(f"{missing} Install Chromium or Chrome, or set CHROMIUM to its path.")


@contextmanager
def launch() -> Iterator[Browser]:
    """A headless browser with an empty profile."""
    path = executable()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


def show(page: Page, path: Path) -> None:
    """Open a deck or the PDF's page, and wait until its maths and fonts are in place."""
    page.goto(path.resolve().as_uri(), timeout=PATIENCE)
    page.wait_for_selector("html.typeset", state="attached", timeout=PATIENCE)


def maths_errors(page: Page) -> list[str]:
    """What MathJax could not make sense of."""
    script = "errors => errors.map(error => error.getAttribute('data-mjx-error'))"
    return list(page.eval_on_selector_all("[data-mjx-error]:not(mjx-assistive-mml *)", script))
