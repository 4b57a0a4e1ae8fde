"""Fixtures that start the browser and JupyterLab. Collecting the tests starts neither."""

import contextlib
import threading

import pytest
from playwright.sync_api import expect

from soctei_lib.course import notebooks
from tools.publish import book, chromium, recording
from tools.publish.chapters import ROOT
from tools.publish.study.server import server

from .lab import Lab, serve


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=chromium.PATIENCE)
    with chromium.launch() as running:
        yield running


@pytest.fixture(scope="session")
def book_folder(tmp_path_factory):
    """The whole book. Recording is slow, so only the first chapter's explorers are alive."""
    folder = tmp_path_factory.mktemp("site")
    (folder / "any.pdf").write_bytes(b"%PDF")
    films = recording.record(notebooks()[:1], "coarse")
    pages = sorted(ROOT.glob("docs/*.md"))
    book.build(notebooks(), pages, folder / "book", films, folder / "any.pdf")
    return folder / "book"


@contextlib.contextmanager
def new_tab(browser):
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.set_default_timeout(chromium.PATIENCE)
        yield context.new_page()


@pytest.fixture(scope="module")
def page(browser):
    with new_tab(browser) as tab:
        yield tab


@pytest.fixture(scope="session")
def lab(browser, tmp_path_factory):
    with serve(tmp_path_factory.mktemp("lab")) as jupyter, new_tab(browser) as tab:
        yield Lab(tab, jupyter)


@pytest.fixture(scope="session")
def served_book(book_folder):
    """The address at which the whole book is served."""
    with server(book_folder, 0) as serving:
        threading.Thread(target=serving.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{serving.server_port}/"
        serving.shutdown()
