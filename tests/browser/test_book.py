"""Build the book, and read it from the disk."""

import re
import zipfile
from urllib.parse import quote

import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import soctei_lib
from soctei_lib.course import notebooks
from soctei_lib.course.cells import tags
from tools import numbering, references
from tools.publish import book, obtaining, reference
from tools.publish.chapters import ANCHOR, ROOT, PublishError, terms
from tools.publish.markup import page as fill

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
def folder(book_folder):
    return book_folder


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
    expect(page.locator(":target > :is(h2, h3), p:has(> :target)")).to_be_in_viewport()


def test_every_link_lands_within_the_folder(folder):
    """The decks are read too, with their speaker notes."""
    pages = {file: file.read_text(encoding="utf-8") for file in folder.glob("**/*.html")}
    read = [folder / "index.html", folder / "genindex.html", *folder.glob("[nds]*/*.html")]
    lost = []
    for file in read:
        body = re.search(r"(?s)<article.*</article>", pages[file])
        body = body[0] if body else pages[file]
        for name, anchor in re.findall(r'<a [^>]*href="([^":#]*)(?:#/?([^"]*))?"', body):
            target = (file.parent / name).resolve() if name else file
            inside = target.is_file() and folder in target.parents
            if not inside or (anchor and f'id="{anchor}"' not in pages[target]):
                lost.append((file.relative_to(folder).as_posix(), name, anchor))
    assert lost == []


def test_a_chapter_and_its_deck_lead_to_each_other(page, site):
    article = visit(page, site, "notebooks/01_cones")
    notebook = article.get_by_role("link", name="Download the notebook")
    expect(notebook).to_have_attribute("href", "01_cones.ipynb")
    article.get_by_role("link", name="Slides", exact=True).click()
    page.locator("section.present").get_by_role("link", name="Read the chapter").click()
    expect(page).to_have_url(f"{site}notebooks/01_cones.html")


def test_the_front_page_says_how_to_get_the_course(folder):
    front = (folder / "index.html").read_text(encoding="utf-8")
    if address := obtaining.address():
        assert address in front
    else:
        (wheel,) = folder.glob("*.whl")
        assert f'href="{wheel.name}"' in front
        assert "soctei_lib/notebooks/01_cones.ipynb" in zipfile.ZipFile(wheel).namelist()
    blank = {"explorer": "", "link": max, "chapters": [], "parts": {}, "pdf": None, "wheel": None}
    known = fill("index.md", address="https://example.org/us.git", **blank).decode()
    assert "git clone https://example.org/us.git soctei" in known and "pip install" not in known


def test_on_a_phone_a_picture_enlarges_and_the_drawer_closes_on_a_choice(page, site):
    article = visit(page, site, "notebooks/00_start_here")
    for number in range(article.locator(".enlarge").count()):
        article.get_by_role("button", name="Enlarge").nth(number).click()
        assert page.locator("dialog.enlarged img").bounding_box()["width"] >= 1000
        page.keyboard.press("Escape")
    assert number + 1 == article.locator("img:not(.soctei-tiles *)").count()
    page.locator(".secondary-toggle:visible").click()
    page.locator("dialog[open]").get_by_role("link", name="Recap").click()
    expect(page.locator("dialog[open]")).to_have_count(0)
    expect(article.get_by_role("heading", name="Recap")).to_be_in_viewport()


def test_on_a_phone_an_explorers_words_stay_in_sight(page, site):
    explorer = visit(page, site, "notebooks/00_start_here").locator(".soctei-explorer").first
    explorer.locator(".soctei-scene").evaluate("e => e.scrollIntoView({behavior: 'instant'})")
    expect(explorer.locator(".soctei-tiles > div").last).not_to_be_in_viewport(ratio=1)
    expect(explorer.locator(".soctei-words")).to_be_in_viewport(ratio=0.9)


def test_the_front_page_is_alive_and_offers_every_form(page, site):
    article = visit(page, site, "index")
    offered = article.locator("a").evaluate_all("all => all.map(a => a.getAttribute('href'))")
    downloads = [f"notebooks/{path.name}" for path in notebooks()]
    assert {"soctei.pdf", "slides/index.html", *downloads} <= set(offered)
    for name in ("index", "notebooks/00_start_here", "slides/00_start_here"):
        page.goto(f"{site}{name}.html")
        explorer = page.locator(".soctei-explorer").first
        explorer.locator("input").first.evaluate("""input => {
            input.value = input.value === input.max ? 0 : input.max;
            input.dispatchEvent(new Event("input"));
        }""")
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


def search(page, site, query):
    page.goto(f"{site}search.html?q={quote(query)}")
    page.evaluate("async () => { await MathJax.startup.promise }")
    expect(page.locator(".search-summary")).to_contain_text("Search finished")
    return page.locator("#search-results li")


@pytest.mark.parametrize("kind", ["Theorem", "Definition", "Equation", "Figure"])
def test_search_finds_a_numbered_result_first(page, site, kind):
    target = next(each for each in numbering.targets().values() if each.kind == kind)
    with watching(page, site) as trouble:
        search(page, site, target.label.lower()).first.get_by_role("link").click()
        expect(page.locator(":target")).to_have_id(target.anchor)
    assert trouble == []


def test_served_results_have_excerpts_with_their_maths_drawn(page, served_book):
    with watching(page, served_book) as trouble:
        results = search(page, served_book, "Lorentz cone")
        expect(results.locator(".context")).to_have_count(results.count())
        expect(results.locator(".math:not(:has(mjx-container))")).to_have_count(0)
    assert trouble == []
    assert results.locator("mjx-container").count() > 0
    assert maths_faults(results) == []
    field, lens = (page.locator(f".bd-search-container form > {tag}") for tag in ("input", "i"))
    indent = field.evaluate("field => parseFloat(getComputedStyle(field).paddingLeft)")
    lens = lens.first.bounding_box()
    assert field.bounding_box()["x"] + indent >= lens["x"] + lens["width"]


def test_a_warning_fails_the_build(tmp_path, monkeypatch):
    monkeypatch.setattr(reference, "pages", dict)  # the slow part of a build
    path = planted.chapter(tmp_path, "[Lost](99_planted.ipynb#No-such-heading)")
    with pytest.raises(PublishError, match="no-such-heading"):
        book.build([path], [], tmp_path / "book")
    assert not (tmp_path / "book").exists()
