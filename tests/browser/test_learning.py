"""Do in JupyterLab what a learner and a lecturer do."""

from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

from soctei_lib.classroom.figures.spa_live import player
from soctei_lib.course import FIRST_CHAPTER

from .lab import until
from .looking import drag, maths_faults, shown_png

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("learning")]

GATED = """
import pathlib, time
from soctei_lib.classroom import Explorer, Slider, canvas

def draw(k):
    with open("drawn.txt", "a") as log:
        print(k, file=log)
    while k and not pathlib.Path("go").exists():
        time.sleep(0.02)
    return canvas()[0]

Explorer(draw, "Nothing.", k=Slider("k", 0, 100, 1, 0))
"""


def spa_cell(lab, words):
    """Run the chapter on SPA, and return the place of the cell that holds these words."""
    lab.open("10_spa_live.ipynb")
    lab.run_all()
    return next(i for i, cell in enumerate(lab.cells()) if words in cell["source"])


def test_the_course_opens_at_its_first_chapter_behind_a_token(lab):
    assert lab.first == FIRST_CHAPTER
    assert lab.server["url"].startswith("http://127.0.0.1:")
    with pytest.raises(HTTPError, match="403"):
        build_opener(ProxyHandler({})).open(f"{lab.server['url']}api/contents")


def test_spa_plays_and_pauses_on_a_slide(lab):
    index = spa_cell(lab, "draw.player()")
    with lab.presenting():
        lab.select(index)
        explorer = lab.cell(index).locator(".soctei-explorer")
        iteration = explorer.locator(".widget-hbox .widget-readout")
        explorer.locator("button:has(.fa-stop)").click()
        expect(iteration).to_have_text("0")
        explorer.locator("button:has(.fa-play)").click()
        until(lambda: int(iteration.inner_text()) >= 3, "SPA does not play")
        explorer.locator("button:has(.fa-pause)").click()
        expect(explorer.locator(".fa-play")).to_be_visible()
        lab.settle()
        paused = int(iteration.inner_text())
        lab.page.wait_for_timeout(600)  # three beats of the player, in which nothing may happen
        lab.settle()
        assert int(iteration.inner_text()) == paused < 100
        assert shown_png(explorer) == player().frame(k=paused)


def test_an_exercise_is_answered_wrongly_then_rightly(lab):
    index = spa_cell(lab, "spa_live.doubled")
    feedback = lab.cell(index).locator(".soctei-feedback")
    expect(feedback).to_contain_class("soctei-blank")
    for answer, verdict, words in [(10, "wrong", "Not yet"), (20, "right", "Right")]:
        lab.type_and_run(index, f'check("spa_live.doubled", {answer})')
        expect(feedback).to_contain_class(f"soctei-{verdict}")
        expect(feedback).to_contain_text(words)


def test_a_slow_picture_skips_to_where_the_slider_is(lab):
    """The first redraw lasts until the drag is over, so every later position has to wait."""
    lab.scratch("slow.ipynb", new_code_cell(GATED))
    explorer = lab.notebook.locator(".soctei-explorer")
    picture = explorer.locator("img").element_handle()
    drag(explorer.locator(".noUi-base"), 1.1, steps=40)
    expect(explorer.locator(".widget-readout")).to_have_text("100")
    (lab.folder / "go").touch()
    lab.settle()
    drawn = (lab.folder / "drawn.txt").read_text().split()
    assert drawn[-1] == "100"
    assert len(drawn) <= 4, drawn
    assert picture.evaluate("image => image.isConnected"), "a replaced picture flickers"


def test_planted_bad_maths_is_found(lab):
    lab.scratch("bad.ipynb", new_markdown_cell(r"$x^2$, $\nosuch$, $x^1^2$ and $y"))
    expect(lab.notebook.locator("mjx-container")).to_have_count(3)
    assert len(maths_faults(lab.notebook.locator(".jp-RenderedMarkdown"))) == 3
