"""Recorded explorers, used from the disk with a real pointer and keyboard."""

import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_output
from playwright.sync_api import expect

from tools.publish import chromium, recording, slides
from tools.publish.chapters import PublishError
from tools.running import execute

from . import planted
from .access import serious_findings, weighing
from .conftest import new_tab
from .looking import pull, spot

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("films")]

# The point (x, y) is in the left panel, which shows the square from 0 to 4.
SOURCE = """from soctei_lib.classroom import Choice, Explorer, Player, Slider, canvas

def draw(x, y, k, name, turn, tilt):
    figure, (left, right) = canvas(2, height=2)
    left.set(xlim=(0, 4), ylim=(0, 4), xticks=[], yticks=[])
    left.plot(x, y, "o")
    right.set(title=f"{x} {y} {k} {name} {turn} {tilt}", xticks=[], yticks=[])
    return figure

x, y, k = Slider("x", 0, 4, 1, 0), Slider("y", 0, 4, 1, 0), Player("k", 0, 3, 1, 0)
(
    Explorer(draw, 'A "dot" <b>.', x=x, y=y, k=k, name=Choice("name", ["a", "<b>"]))
    .drag(0, "x", "y")
    .turn(1, turn=0, tilt=0)
    .scene("Drag it's <dot>", x=[0, 2, 4], y=[0, 4], name=...)
    .scene("Everything", {"x": 4}, x=[0, 4], k=..., turn=[-90, 0], tilt=[0, 60])
)"""


def chapter(folder, source=SOURCE):
    path = planted.chapter(folder, "Before")
    notebook = nbformat.read(path, 4)
    data, metadata = execute(SOURCE, {})._repr_mimebundle_()
    data = {kind: data[kind] for kind in ("image/png", "text/plain")}
    cell = new_code_cell(
        source, id="e", outputs=[new_output("display_data", data, metadata=metadata)]
    )
    notebook.cells.insert(1, cell)
    nbformat.write(notebook, path)
    return path


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("films")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(recording, "CACHE", folder / "cache")
        yield folder


@pytest.fixture(scope="module")
def film(folder):
    return recording.record([chapter(folder)])["99_planted.ipynb"]["e"]


@pytest.fixture(scope="module")
def deck(folder, film):
    path = folder / "99_planted.ipynb"
    notebook = nbformat.read(path, 4)
    notebook.cells[1].source = "explorer"  # so that the slide has room for the picture
    shown = folder / "shown" / path.name
    shown.parent.mkdir()
    nbformat.write(notebook, shown)
    return slides.build([shown], folder / "slides", {path.name: {"e": film}})[0]


@pytest.fixture
def explorer(page, deck):
    chromium.show(page, deck)
    return page.locator(".soctei-explorer")


def reads(explorer, values):
    """Wait until the controls and the picture's title both give these values."""
    expect(explorer.locator(".soctei-value")).to_have_text(values.split())
    expect(explorer.locator(".soctei-words")).to_have_text(values)


def choose(explorer, scene):
    explorer.locator(".soctei-scene").get_by_role("button", name=scene, exact=True).click()


def on_slide(page, number):
    expect(page.locator("section.present footer")).to_contain_text(f"{number} /")


def test_frames_load_only_when_a_control_is_used(page, deck):
    with weighing(page) as sizes:
        chromium.show(page, deck)
        image = page.locator(".soctei-room").get_by_alt_text('A "dot" <b>.')
        before = image.screenshot()
        assert [file for file in sizes if file.suffix == ".webp"] == []
        page.get_by_role("combobox", name="name").select_option(label="<b>")
        reads(page, "0 0 0 <b> 0 0")
        assert image.screenshot() != before
    assert len([file for file in sizes if file.suffix == ".webp"]) == 1
    assert serious_findings(page) == []


def test_a_scene_locks_the_other_controls_and_choosing_it_again_starts_afresh(explorer):
    locked = explorer.locator(".soctei-locked")
    expect(locked).to_have_text(["k0", "view: turn (°)0", "view: tilt (°)0"])
    assert explorer.locator(".soctei-turn").count() == 0
    pull(explorer.locator(".soctei-room .soctei-point"), (0.9, 0.9), (0.55, 0.1))
    reads(explorer, "2 4 0 a 0 0")
    choose(explorer, "Drag it's <dot>")
    reads(explorer, "0 0 0 a 0 0")
    choose(explorer, "Everything")
    reads(explorer, "4 0 0 a 0 0")
    expect(locked).to_have_text(["y0", "namea"])
    expect(explorer.get_by_role("button", pressed=True)).to_have_text("Everything")


def test_dragging_turning_and_playing_each_leave_the_rest_alone(explorer):
    choose(explorer, "Everything")
    pull(explorer.locator(".soctei-room .soctei-turn"), (0.2, 0.1), (0.7, 0.9))
    reads(explorer, "4 0 0 a -90 60")
    pull(explorer.locator(".soctei-room .soctei-point"), (0.9, 0.1), (-0.1, 0.1))
    reads(explorer, "0 0 0 a -90 60")
    explorer.get_by_role("button", name="Play k").press("Space")
    reads(explorer, "0 0 3 a -90 60")
    expect(explorer.get_by_role("button", name="Play k")).to_be_visible()


def test_choosing_a_scene_stops_the_play(browser, deck):
    with new_tab(browser) as page:
        page.clock.install()
        chromium.show(page, deck)
        choose(page, "Everything")
        page.get_by_role("button", name="Play k").click()
        choose(page, "Drag it's <dot>")
        page.clock.run_for(2000)
        reads(page, "0 0 0 a 0 0")


def swipe(page, *places):
    screen = page.context.new_cdp_session(page)
    for k, (x, y) in enumerate(places):
        touch = {"type": "touchMove" if k else "touchStart", "touchPoints": [{"x": x, "y": y}]}
        screen.send("Input.dispatchTouchEvent", touch)
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_a_finger_drags_and_does_not_turn_the_slide(browser, deck):
    with browser.new_context(has_touch=True) as context:
        page = context.new_page()
        chromium.show(page, deck)
        pad = page.locator(".soctei-room .soctei-point")
        swipe(page, *(spot(pad, across, 0.1) for across in (0.95, 0.7, 0.5)))
        reads(page, "2 4 0 a 0 0")
        on_slide(page, 1)


def test_a_phone_stacks_the_panels_and_scrolls_unless_a_finger_holds_the_point(
    browser, film, tmp_path
):
    file = planted.explorer_page(tmp_path, execute(SOURCE, {}), film)
    with browser.new_context(has_touch=True, viewport={"width": 390, "height": 700}) as context:
        page = context.new_page()
        page.goto(file.as_uri())
        upper, lower = (tile.bounding_box() for tile in page.locator(".soctei-tiles > div").all())
        assert upper["y"] + upper["height"] <= lower["y"] and upper["width"] > 300
        assert page.locator(".soctei-words p").bounding_box()["width"] > 50
        pad = page.locator(".soctei-tiles > :first-child .soctei-point")
        swipe(page, *(spot(pad, 0.02, down) for down in (0.98, 0.7, 0.4, 0.1)))
        reads(page, "0 4 0 a 0 0")
        assert page.evaluate("scrollY") == 0
        page.touchscreen.tap(*spot(pad, 0.5, 0.1))
        reads(page, "2 4 0 a 0 0")
        swipe(page, *(spot(pad, 0.9, down) for down in (0.9, 0.7, 0.4, 0.1)))
        page.wait_for_function("scrollY > 0")
        reads(page, "2 4 0 a 0 0")


@pytest.mark.parametrize("key", ["ArrowRight", "Space", "PageDown"])
@pytest.mark.parametrize("control", ["input", "select", ".soctei-scene button"])
def test_after_the_mouse_has_used_a_control_the_keys_turn_the_slide(page, explorer, control, key):
    used = explorer.locator(control).first
    if control == "select":
        used.focus()
    else:
        used.click(position={"x": 8, "y": 12})
    page.keyboard.press(key)
    on_slide(page, 2)
    reads(explorer, "0 0 0 a 0 0")


def test_the_keyboard_moves_a_control_that_it_has_reached_and_escape_is_the_decks(page, explorer):
    explorer.get_by_role("slider", name="x", exact=True).press("ArrowRight")
    explorer.get_by_role("combobox").press("ArrowDown")
    reads(explorer, "2 0 0 <b> 0 0")
    on_slide(page, 1)
    page.keyboard.press("Escape")
    expect(page.locator(".reveal.overview")).to_be_attached()


def test_the_speaker_and_the_audience_see_the_same_setting(page, explorer):
    choose(explorer, "Everything")
    with page.expect_popup() as opening:
        page.keyboard.press("s")
    with opening.value as speaker:
        theirs = speaker.frame_locator("#current-slide iframe").locator(".soctei-explorer")
        reads(theirs, "4 0 0 a 0 0")
        choose(theirs, "Drag it's <dot>")
        theirs.get_by_role("combobox").select_option(label="<b>")
        reads(explorer, "0 0 0 <b> 0 0")
        explorer.get_by_role("slider", name="y").press("End")
        reads(theirs, "0 4 0 <b> 0 0")


def test_a_lost_frame_is_reported(page, deck, tmp_path):
    shutil.copytree(deck.parent, tmp_path / "copy", ignore=shutil.ignore_patterns("*.webp"))
    chromium.show(page, tmp_path / "copy" / deck.name)
    page.get_by_role("combobox").select_option(label="<b>")
    expect(page.locator(".soctei-trouble")).to_contain_text("could not be loaded")


def test_with_scripts_off_the_still_shows(browser, deck):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(deck.as_uri())
        expect(page.locator(".soctei-room img")).to_be_in_viewport()
        assert page.locator("input, select").count() == 0


def test_films_are_kept_until_the_code_changes_and_a_failure_names_its_setting(
    folder, deck, tmp_path
):
    (film,) = recording.record([folder / "99_planted.ipynb"])["99_planted.ipynb"].values()
    (film.folder / "witness").touch()
    recording.record([chapter(tmp_path)])
    assert (film.folder / "witness").exists()
    broken = chapter(tmp_path, SOURCE.replace("left.plot(x, y,", "left.plot(x, 1 // (y - 4),"))
    with pytest.raises(PublishError, match=r"cell e: ZeroDivisionError.*'y': 4"):
        recording.record([broken])


def test_a_chapter_depends_on_the_library_and_on_its_own_figures_only():
    files = recording._depended_on("from soctei_lib.classroom.figures import cones as draw")
    names = {file.relative_to(recording.LIBRARY).as_posix() for file in files}
    assert {"classroom/figures/cones.py", "classroom/style.py", "data/example1_A.tns"} <= names
    assert "classroom/figures/tables.py" not in names
