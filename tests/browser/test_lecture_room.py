"""JupyterLab as it is met with a clicker, with a screen reader, and by following a citation."""

import re

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

from .access import serious_findings

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("lecture room")]

EXPLORER = """from soctei_lib.classroom import Explorer, Slider, canvas
Explorer(lambda t: canvas(height=1)[0], "Empty axes.", t=Slider("t", 0, 10, 1, 5))"""


FIRST, SECOND, THIRD = ["title", "more"], ["heading", "code", "explorer"], ["third"]


def cell(id, kind, source, new=new_markdown_cell, **metadata):
    return new(source, id=id, metadata={"slideshow": {"slide_type": kind}, **metadata})


@pytest.fixture(scope="module")
def talk(lab):
    lab.scratch(
        "clicker.ipynb",
        cell("title", "slide", "# First"),
        cell("aside", "notes", "An aside."),
        cell("more", "", "More."),
        cell("heading", "slide", "## Second", **{"jp-MarkdownHeadingCollapsed": True}),
        cell("code", "", "6 * 7", new_code_cell),
        cell("explorer", "", EXPLORER, new_code_cell),
        cell("remark", "notes", "A remark."),
        cell("hint", "skip", "A hint."),
        cell("third", "slide", "Third."),
        cell("links", "skip", "Links."),
    )


@pytest.fixture
def press(talk, lab):
    """Press keys in the deck and return the slide on show. No key may edit the notebook."""

    def pressed(*keys):
        for key in keys:
            lab.page.keyboard.press(key)
        return lab.slide()["ids"]

    before = [cell["source"] for cell in lab.cells()]
    with lab.presenting():
        yield pressed
    assert [cell["source"] for cell in lab.cells()] == before


def test_each_key_turns_one_slide_and_stops_at_the_ends(press):
    assert press() == FIRST
    for on, back in [("Down", "Up"), ("Right", "Left")]:
        assert [press(f"Arrow{on}") for _ in range(3)] == [SECOND, THIRD, THIRD]
        assert [press(f"Arrow{back}") for _ in range(3)] == [SECOND, FIRST, FIRST]
    assert press("PageDown", "Space", "PageUp") == SECOND
    assert press("Shift+Space") == FIRST


def test_the_arrows_on_the_screen_turn_whole_slides(press, lab):
    for direction, slide in [("forward", SECOND), ("forward", THIRD), ("back", SECOND)]:
        lab.page.locator(f".jp-Deck-Remote [class*=direction-{direction}]").click()
        assert press() == slide
    assert press("ArrowLeft") == FIRST


def test_the_blank_button_blanks_and_the_others_do_no_harm(press, lab):
    curtain = lab.page.locator(".soctei-curtain")
    for key in "b.":
        press(key)
        expect(curtain).to_be_in_viewport(ratio=1)
        press(key)
        expect(curtain).to_have_count(0)
    assert press("F5", "Shift+F5", "Escape", "Enter", *"addxy1", "Shift+M", "Tab") == FIRST
    assert press("b", "PageDown") == SECOND
    expect(curtain).to_have_count(0)


def test_shift_enter_runs_a_cell_and_stays_on_its_slide(press, lab):
    counts = [cell.get("execution_count") for cell in lab.cells()]
    press("PageDown")
    assert [press("Shift+Enter") for _ in range(3)] == [SECOND] * 3
    lab.settle()
    assert [cell["execution_count"] for cell in lab.cells()[4:6]] == [counts[5] + 1, counts[5] + 2]
    assert press("ArrowDown", "Shift+Enter") == THIRD


def test_a_slider_and_an_editor_keep_their_own_keys(press, lab):
    slider = lab.cell(5).get_by_role("slider")
    press("PageDown")
    slider.focus()
    assert press("ArrowRight", "ArrowUp", "ArrowLeft", "b", "b") == SECOND
    expect(slider).to_have_attribute("aria-valuenow", "6.0")
    assert [press("PageUp"), press("ArrowRight")] == [FIRST, SECOND]
    expect(slider).to_have_attribute("aria-valuenow", "6.0")
    lab.cell(4).locator(".cm-content").click()
    assert press("End", "ArrowLeft", "b") == SECOND
    expect(lab.cell(4).locator(".cm-content")).to_have_text("6 * b7")
    assert press("Backspace", "Escape", "ArrowRight") == THIRD


@pytest.mark.parametrize(("index", "slide"), [(1, FIRST), (6, SECOND), (7, SECOND), (9, THIRD)])
def test_a_cell_that_is_not_for_the_audience_shows_its_slide(talk, lab, index, slide):
    with lab.presenting(index):
        assert lab.slide()["ids"] == slide
        lab.select(0)
        lab.select(index)
        assert lab.slide()["ids"] == slide


def test_a_citation_opens_the_references_at_its_work(lab):
    lab.scratch("citing.ipynb", new_markdown_cell("[Seeger (1999)](references.ipynb#Seeger1999)"))
    lab.notebook.get_by_role("link").click()
    work = lab.notebook.locator(".jp-Cell.jp-mod-active", has_text="Seeger, A. (1999)")
    expect(work).to_be_in_viewport()
    lab.open("citing.ipynb")  # which closes the references


def test_axe_finds_nothing_serious_in_a_live_chapter(lab):
    lab.open("00_start_here.ipynb")
    lab.run_all()
    for explorer in lab.notebook.locator(".soctei-explorer").all():
        explorer.scroll_into_view_if_needed()  # JupyterLab lays a cell out when it comes into view
        expect(explorer.locator(".noUi-handle").first).to_have_attribute(
            "aria-label", re.compile(".")
        )
    expect(lab.notebook.get_by_alt_text("An ice-cream cone")).to_be_attached()
    # The editors, prompts and toolbars are JupyterLab's own.
    ours = ".jp-NotebookPanel :is(.jp-RenderedMarkdown, .jp-OutputArea-output)"
    assert serious_findings(lab.page, ours) == []
