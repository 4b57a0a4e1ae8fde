"""Build the static decks, and open them from the disk as a lecturer would."""

import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from soctei_lib.course import notebooks
from tools.publish import chromium, slides
from tools.publish.chapters import PublishError

from . import planted
from .access import PAGE_BYTES, weighing
from .looking import alt_texts, maths_faults, shown_alt_texts, watching

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("decks")]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("slides")
    slides.build(notebooks(), folder, {})  # an explorer takes the same room with no film
    return folder


@pytest.mark.parametrize("path", notebooks(), ids=lambda path: path.stem)
def test_deck_works_offline_and_every_slide_fits(page, folder, path):
    with watching(page, folder.as_uri()) as trouble, weighing(page) as sizes:
        assert slides.faults(page, folder / f"{path.stem}.html") == []
    assert 0 < sum(sizes.values()) < PAGE_BYTES
    assert trouble == []
    assert maths_faults(page.locator(".slides")) == []
    assert page.locator("details, .soctei-blank").count() == 0
    cells = nbformat.read(path, 4).cells
    shown = [cell for cell in cells if cell.metadata.slideshow.slide_type != "skip"]
    assert shown_alt_texts(page.locator(".sheet img")) == alt_texts(shown)


def test_the_index_leads_to_a_deck_whose_notes_only_the_speaker_sees(page, folder):
    page.goto((folder / "index.html").as_uri())
    assert page.locator("a").count() == len(notebooks())
    page.get_by_text("SPA live").click()
    page.wait_for_selector("html.typeset", state="attached")
    expect(page.locator("section.present").get_by_text("You need")).to_be_hidden()
    with page.expect_popup() as opening:
        page.keyboard.press("s")
    with opening.value as speaker:
        expect(speaker.locator(".speaker-controls-notes")).to_contain_text("You need")
    page.keyboard.press("ArrowRight")
    expect(page.locator("section.present footer")).to_contain_text("2 /")


def test_a_citation_leads_to_its_work(page, tmp_path):
    path = planted.chapter(tmp_path, "[Seeger (1999)](references.ipynb#Seeger1999)")
    (deck,) = slides.build([path], tmp_path / "slides")
    chromium.show(page, deck)
    page.keyboard.press("PageDown")
    page.get_by_role("link", name="Seeger").click()
    expect(page.locator("p:has(> :target)")).to_contain_text("Seeger, A. (1999)")


def test_the_mouse_turns_the_slides_and_leads_to_the_list_of_decks(page, tmp_path):
    (deck,) = slides.build([planted.chapter(tmp_path, "Second")], tmp_path / "slides")
    chromium.show(page, deck)
    page.get_by_role("button", name="next slide").click()
    expect(page.locator("section.present")).to_contain_text("Second")
    page.locator("section.present").get_by_role("link", name="All decks").click()
    expect(page.get_by_role("link", name="99. Planted")).to_be_visible()


def test_the_notes_have_the_solution_and_a_link_in_them_opens_a_new_window(page, tmp_path):
    notebook = nbformat.read(path := planted.chapter(tmp_path), 4)
    cited = "By [Seeger (1999)](references.ipynb#Seeger1999)."
    for tag, kind, text in [
        ("exercise", "-", "**Exercise 1 (predict).** Why?"),
        ("hint", "skip", "<details>\n<summary>Hint</summary>\n\nThink.\n</details>"),
        ("solution", "skip", f"<details>\n<summary>Solution</summary>\n\n{cited}\n</details>"),
        ("problem", "skip", "**Problem 1.** On no slide."),
        ("solution", "skip", "Nor is its answer."),
    ]:
        metadata = {"tags": [tag], "slideshow": {"slide_type": kind}}
        notebook.cells.append(nbformat.v4.new_markdown_cell(text, metadata=metadata))
    nbformat.write(notebook, path)
    chromium.show(page, slides.build([path], tmp_path / "slides")[0])
    expect(page.get_by_text("Seeger")).to_be_hidden()
    with page.expect_popup() as opening:
        page.keyboard.press("s")
    with opening.value as speaker:
        notes = speaker.locator(".speaker-controls-notes .value")
        expect(notes).to_have_text("Solution. By Seeger (1999).")
        with page.context.expect_page() as following:
            notes.get_by_role("link").click()
        with following.value as work:
            expect(work.locator("p:has(> :target)")).to_contain_text("Seeger, A. (1999)")
        expect(notes).to_be_visible()


def test_a_link_to_a_heading_on_no_slide_goes_to_the_book_or_is_dropped(tmp_path):
    path = planted.chapter(tmp_path, "## Shown\n\n[a](#Shown) [b](99_planted.ipynb#Hidden)")
    for root, expected in [("", []), ("../", ["../notebooks/99_planted.html#hidden"])]:
        (deck,) = slides.build([path], tmp_path / "slides", root=root)
        links = BeautifulSoup(deck.read_bytes(), "html.parser").select(".sheet a[href]")
        assert [link["href"] for link in links] == ["#/shown", *expected]


def test_planted_faults_are_found(page, tmp_path):
    tall, wide = "Tall" + "\n\nline" * 30, "Wide $$" + "x + " * 60 + "x$$"
    path = planted.chapter(tmp_path, r"$\nosuch$", tall, wide, "![Lost](lost.png)")
    (deck,) = slides.build([path], tmp_path / "slides")
    with watching(page, tmp_path.as_uri()) as trouble:
        maths, too_tall, too_wide = slides.faults(page, deck)
    assert "nosuch" in maths
    assert "slide 3, 'Tall line" in too_tall and too_tall.endswith("px too tall")
    assert "slide 4, 'Wide" in too_wide and too_wide.endswith("px too wide")
    assert trouble == [f"failed: {deck.with_name('lost.png').as_uri()}"]


def test_a_missing_browser_is_explained(monkeypatch, tmp_path):
    monkeypatch.setenv("CHROMIUM", str(tmp_path / "nothing"))
    with pytest.raises(PublishError, match="Install Chromium or Chrome"):
        chromium.executable()
