"""Build the book, serve it on the loopback address, and read it."""

import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import nbformat
import pytest
from playwright.sync_api import expect

import soctei_lib
from soctei_lib.course import notebooks
from tools.publish import book, reference
from tools.publish.chapters import ROOT, PublishError, tags

from . import planted
from .looking import alt_texts, maths_faults, shown_alt_texts, watching

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("book")]

MANUAL = sorted(ROOT.glob("docs/*.md"))
OTHER_PAGES = [
    "index",
    *(f"docs/{path.stem}" for path in MANUAL),
    "reference/soctei_lib",
    "reference/soctei_lib.tensor",
]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    book.build(notebooks(), MANUAL, folder / "book")
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/book/"
        server.shutdown()


def visit(page, site, name):
    """Open a page, insist that it is sound, and return its article."""
    with watching(page, site) as trouble:
        page.goto(f"{site}{name}.html")
        page.evaluate("async () => { await window.MathJax?.startup.promise }")
        page.evaluate("async () => { document.body.offsetHeight; await document.fonts.ready }")
    article = page.locator("article.bd-article")
    assert trouble == []
    assert maths_faults(article) == []
    return article


@pytest.mark.parametrize("path", notebooks(), ids=lambda path: path.stem)
def test_chapter_has_its_maths_pictures_and_folded_solutions(page, site, path):
    cells = nbformat.read(path, 4).cells
    article = visit(page, site, f"notebooks/{path.stem}")
    assert article.locator("mjx-container").count() == article.locator(".math").count() > 0
    assert shown_alt_texts(article.locator("img")) == alt_texts(cells)
    folded = [cell for cell in cells if {"hint", "solution"} & set(tags(cell))]
    assert article.locator("details:not([open])").count() >= len(folded) > 0
    assert article.locator("details[open], .soctei-blank").count() == 0


@pytest.mark.parametrize("name", OTHER_PAGES)
def test_other_page_is_sound(page, site, name):
    expect(visit(page, site, name).locator("h1")).to_be_visible()


def test_the_reference_has_every_name_of_the_package(page, site):
    article = visit(page, site, "reference/soctei_lib")
    for name in soctei_lib.__all__:
        has_page = f"soctei_lib.{name}" in reference.pages()
        assert has_page or article.locator(f'[id="soctei_lib.{name}"]').count() == 1, name


def test_a_reader_navigates_unfolds_and_follows_a_link_to_a_heading(page, site):
    visit(page, site, "index")
    page.locator(".bd-docs-nav").get_by_text("SPA live").click()
    solution = page.locator("details", has_text="next_u = [2, -2]")
    expect(solution.locator("pre")).to_be_hidden()
    solution.locator("summary").click()
    expect(solution.locator("pre")).to_be_visible()
    page.locator("article a[href*='05_the_problem.html#']").first.click()
    expect(page.locator(":target > :is(h2, h3)")).to_be_in_viewport()


def test_search_finds_a_chapter(page, site):
    page.goto(f"{site}search.html?q=overshoots")
    expect(page.locator("#search-results a", has_text="SPA live").first).to_be_visible()


def test_a_warning_fails_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(reference, "pages", dict)  # the slow part of a build
    path = planted.chapter(tmp_path, "[Lost](99_planted.ipynb#No-such-heading)")
    with pytest.raises(PublishError, match="no-such-heading"):
        book.build([path], [], tmp_path / "book")
    assert not (tmp_path / "book").exists()
