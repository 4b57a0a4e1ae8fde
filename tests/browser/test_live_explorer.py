"""A live explorer offers its scenes, and says when its picture is out of date."""

import pytest
from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

from .lab import PANEL

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("dragging")]

EXPLORER = """
import pathlib, time
from soctei_lib.classroom import Choice, Explorer, Player, Slider, canvas

def draw(t, k, mood):
    while pathlib.Path("busy").exists():
        time.sleep(0.02)
    pathlib.Path("setting.txt").write_text(f"{t:.3f} {k} {mood}")
    return canvas(height=1)[0]

controls = {"t": Slider("t", 0, 1, 0.1, 0.5), "k": Player("k", 0, 900, 1, 0)}
explorer = Explorer(draw, "Empty axes.", **controls, mood=Choice("mood", ["calm", "wild"]))
explorer.scene("Begin").scene("Go <b>wild</b>", {"t": 0.25, "k": 7, "mood": "wild"})
"""


@pytest.fixture(scope="module")
def explorer(lab):
    lab.scratch("scenes.ipynb", new_code_cell(EXPLORER))
    return lab.notebook.locator(".soctei-explorer")


def test_a_scene_sets_every_control_and_stops_the_player(explorer, lab):
    explorer.get_by_role("button", name="Go <b>wild</b>").click()
    lab.settle()
    expect(explorer.locator(".widget-readout")).to_have_text(["0.25", "7"])
    assert (lab.folder / "setting.txt").read_text() == "0.250 7 wild"
    explorer.get_by_role("button", name="Play or pause").click()
    expect(explorer.locator(".widget-readout").last).not_to_have_text("7")
    explorer.get_by_role("button", name="Begin").click()
    lab.settle()
    expect(explorer.locator(".widget-readout")).to_have_text(["0.50", "0"])
    assert (lab.folder / "setting.txt").read_text() == "0.500 0 calm"


@pytest.mark.parametrize("control", ["slider", "menu", "scene"])
def test_it_says_so_while_the_kernel_is_busy(explorer, lab, control):
    notice = explorer.get_by_text("This picture is out of date")
    lab.settle()
    expect(notice).to_be_hidden()
    (lab.folder / "busy").touch()
    if control == "slider":
        explorer.get_by_role("slider").first.press("ArrowRight")
    elif control == "menu":
        explorer.get_by_role("combobox").select_option("wild")
    else:
        explorer.get_by_role("button", name="Begin").click()
    expect(notice).to_be_visible()
    (lab.folder / "busy").unlink()
    expect(notice).to_be_hidden()


def test_it_says_so_after_a_restart(explorer, lab):
    notice = explorer.get_by_text("its kernel has gone")
    expect(notice).to_be_hidden()
    lab.page.evaluate(f"{PANEL}.sessionContext.restartKernel()")
    expect(notice).to_be_visible()
    lab.wait_for_kernel()
    lab.run_all()
    expect(notice).to_be_hidden()
