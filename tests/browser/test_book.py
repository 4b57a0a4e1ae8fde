"""Build the book, and read it from the disk."""

import re

import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import soctei_lib
from soctei_lib.course import notebooks
from soctei_lib.course.cells import tags
from tools import references
from tools.publish import book, recording, reference
from tools.publish.chapters import ANCHOR, ROOT, PublishError, terms

from . import planted
from .access import PAGE_BYTES, serious_findings, weighing
from .looking import alt_texts, maths_faults, shown_alt_texts, watching

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("book")]

MANUAL = sorted(ROOT.glob("docs/*.md"))
OTHER_PAGES = [
    "index",
    "genindex",
    "notebooks/references",
    *(f"docs/{path.stem}" for path in MANUAL),
    "reference/soctei_lib",
    "reference/soctei_lib.tensor",
]


LAID_OUT = "async () => { for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame) }"
PHONE = {"width": 360, "height": 740}
# What runs past the window without a box of its own to scroll in.
CUT_OFF = """article => [...article.querySelectorAll("mjx-math, table, img, input")].filter(e => {
    if (e.getBoundingClientRect().right <= innerWidth || e.closest(".soctei-tiles")) return false;
    for (let box = e; box !== article; box = box.parentElement) {
        const scrolls = getComputedStyle(box).overflowX === "auto";
        if (scrolls && box.getBoundingClientRect().right <= innerWidth) return false;
    }
    return true;
}).map(e => e.parentElement.textContent)"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The whole book. Recording is slow, so only the first chapter's explorers are alive."""
    folder = tmp_path_factory.mktemp("site")
    (folder / "any.pdf").write_bytes(b"%PDF")
    films = recording.record(notebooks()[:1], "coarse")
    book.build(notebooks(), MANUAL, folder / "book", films, folder / "any.pdf")
    return folder / "book"


@pytest.fixture
def site(folder, page):
    page.set_viewport_size(PHONE)
    page.emulate_media(color_scheme="light")
    return f"{folder.as_uri()}/"


def visit(page, site, name):
    """Open a page, insist that it is sound, light and fit for a phone, and return its article."""
    with watching(page, site) as trouble, weighing(page) as sizes:
        page.goto(f"{site}{name}.html")
        page.evaluate("async () => { await window.MathJax?.startup.promise }")
        page.evaluate("async () => { document.body.offsetHeight; await document.fonts.ready }")
    article = page.locator("article.bd-article")
    assert trouble == []
    assert maths_faults(article) == []
    assert 0 < sum(sizes.values()) < PAGE_BYTES
    page.evaluate(LAID_OUT)
    assert article.evaluate(CUT_OFF) == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert article.locator("table:not(:has(th))").count() == 0
    return article


@pytest.mark.parametrize("path", notebooks(), ids=lambda path: path.stem)
def test_chapter_has_its_maths_pictures_and_folded_solutions(page, site, path):
    cells = nbformat.read(path, 4).cells
    article = visit(page, site, f"notebooks/{path.stem}")
    assert article.locator("mjx-container").count() == article.locator(".math").count() > 0
    assert shown_alt_texts(article.locator("img:not(.soctei-tiles *)")) == alt_texts(cells)
    folded = [cell for cell in cells if {"hint", "solution"} & tags(cell)]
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
    page.locator("article").get_by_role("link", name="10. SPA live", exact=True).click()
    solution = page.locator("details:has(pre)").first
    expect(solution.locator("pre")).to_be_hidden()
    solution.locator("summary").click()
    expect(solution.locator("pre")).to_be_visible()
    page.locator("article a[href*='05_the_problem.html#']").first.click()
    expect(page.locator(":target > :is(h2, h3)")).to_be_in_viewport()


def test_every_link_lands_within_the_folder(folder):
    pages = {file: file.read_text(encoding="utf-8") for file in folder.glob("**/*.html")}
    read = [folder / "index.html", folder / "genindex.html", *folder.glob("[nd]*/*.html")]
    for file in read:
        article = pages[file].partition("<article")[2].partition("</article>")[0]
        for name, anchor in re.findall(r'<a [^>]*href="([^":#]+)(?:#([^"]*))?"', article):
            target = (file.parent / name).resolve()
            assert target.is_file() and folder in target.parents, (file.name, name)
            assert not anchor or f'id="{anchor}"' in pages[target], (file.name, name, anchor)


def test_the_front_page_is_alive_and_offers_every_form(page, site):
    article = visit(page, site, "index")
    offered = article.locator("a").evaluate_all("all => all.map(a => a.getAttribute('href'))")
    downloads = [f"notebooks/{path.name}" for path in notebooks()]
    assert {"soctei.pdf", "slides/index.html", *downloads} <= set(offered)
    for name in ("index", "notebooks/00_start_here", "slides/00_start_here"):
        page.goto(f"{site}{name}.html")
        explorer = page.locator(".soctei-explorer").first
        explorer.locator("input").first.evaluate(
            "input => { input.value = input.max; input.dispatchEvent(new Event('input')) }"
        )
        expect(explorer.locator("img").first).to_have_attribute("src", re.compile(r"\.webp$"))
        explorer.locator("img").first.evaluate("image => image.decode()")


def test_the_index_has_every_term_and_the_bibliography_every_work(folder):
    index = BeautifulSoup((folder / "genindex.html").read_bytes(), "html.parser")
    listed = {term.get_text() for term in index.select("article li > span:has(+ a)")}
    cells = [cell for path in notebooks() for cell in nbformat.read(path, 4).cells]
    assert {term for cell in cells for term in terms(cell)} <= listed != set()
    works = (folder / "notebooks/references.html").read_text(encoding="utf-8")
    assert ANCHOR.findall(works) == list(references.entries())


@pytest.mark.parametrize(
    ("name", "theme"),
    [("index", "light"), ("notebooks/00_start_here", "dark"), ("notebooks/01_cones", "light")],
)
def test_axe_finds_nothing_serious(page, site, name, theme):
    page.emulate_media(color_scheme=theme)
    visit(page, site, name)
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    page.evaluate(LAID_OUT)
    assert serious_findings(page) == []


def test_search_finds_a_chapter(page, site):
    page.goto(f"{site}docs/teaching.html")
    page.keyboard.press("Control+k")
    page.keyboard.type("SPA\n")
    expect(page.locator("#search-results a", has_text="SPA live").first).to_be_visible()


def test_a_warning_fails_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(reference, "pages", dict)  # the slow part of a build
    path = planted.chapter(tmp_path, "[Lost](99_planted.ipynb#No-such-heading)")
    with pytest.raises(PublishError, match="no-such-heading"):
        book.build([path], [], tmp_path / "book")
    assert not (tmp_path / "book").exists()
