"""Run every chapter in JupyterLab, move its explorers, and present it."""

from itertools import cycle, islice

import nbformat
import pytest
from playwright.sync_api import expect

from soctei_lib.course import notebooks
from tools.publish import slides

from .looking import drag, maths_faults, pull, shown_png

pytestmark = pytest.mark.browser

FORWARD, BACK = ("PageDown", "ArrowRight", "ArrowDown"), ("PageUp", "ArrowLeft", "ArrowUp")
SETTING = """box => [...box.querySelectorAll(".widget-readout, select")]
    .map(control => control.value ?? control.textContent)"""
# A chapter's tests share one run of it, so they go to one worker.
CHAPTERS = [pytest.param(path, marks=pytest.mark.xdist_group(path.stem)) for path in notebooks()]


@pytest.fixture(scope="module", params=CHAPTERS, ids=lambda path: path.stem)
def chapter(request, lab):
    """The notebook as it is stored, while JupyterLab shows it freshly run."""
    lab.open(request.param.name)
    lab.page.evaluate("jupyterapp.commands.execute('notebook:clear-all-cell-outputs')")
    lab.run_all()
    return nbformat.read(lab.folder / request.param.name, 4)


def test_every_cell_runs_without_error(chapter, lab):
    code = [cell for cell in lab.cells() if cell["cell_type"] == "code"]
    outputs = [output for cell in code for output in cell["outputs"]]
    assert [o for o in outputs if o["output_type"] == "error" or o.get("name") == "stderr"] == []
    assert [cell["execution_count"] for cell in code] == list(range(1, len(code) + 1))


def test_maths_is_rendered(chapter, lab):
    for index, cell in enumerate(chapter.cells):
        if cell.cell_type == "markdown" and "$" in cell.source:
            expect(lab.cell(index).locator("mjx-container").first).to_be_attached()
    assert maths_faults(lab.notebook.locator(".jp-RenderedMarkdown, .jp-RenderedLatex")) == []


def ways_to_move(explorer):
    """For one control and for each grabbable panel, a function that moves it near or far."""
    sliders = explorer.locator(".noUi-base")
    if sliders.count():
        yield lambda far: drag(sliders.first, 0.8 if far else 0.15, steps=1)
    else:
        yield lambda far: explorer.locator("select").first.select_option(index=int(far))
    for grip in explorer.locator(".soctei-grip").all():
        yield lambda far, grip=grip: pull(grip, (0.5, 0.5), (0.7, 0.3) if far else (0.35, 0.7), 1)


def test_explorers_answer_their_controls(chapter, lab):
    places = [
        index
        for index, cell in enumerate(chapter.cells)
        for output in cell.get("outputs", ())
        if output.get("data", {}).get("text/plain", "").startswith("Explorer")
    ]
    expect(lab.notebook.locator(".soctei-explorer")).to_have_count(len(places))
    for cell in map(lab.cell, places):
        cell.scroll_into_view_if_needed()
        explorer = cell.locator(".soctei-explorer")
        expect(explorer.locator("img, .jupyter-widgets-error-widget")).to_be_visible()
        for move in ways_to_move(explorer):
            frames = []
            for far in (False, True):
                move(far)
                lab.settle(sharp=False)
                assert cell.locator("img").count() == 1
                assert cell.locator(".jp-OutputArea-output").count() == 1
                assert "could not be drawn" not in explorer.text_content()
                frames.append((explorer.evaluate(SETTING), shown_png(explorer)))
            assert all(a != b for a, b in zip(*frames, strict=True)), (
                frames[0][0],
                cell.inner_text(),
            )


def test_chapters_present_every_slide_whole_with_any_clicker(chapter, lab):
    """A blank slide has no ids, so it differs from every slide of the static deck."""
    expected, before = slides.split(chapter), lab.cells()

    def walk(keys):
        yield lab.slide()
        for key in islice(cycle(keys), len(expected) - 1):
            lab.page.keyboard.press(key)
            yield lab.slide()

    with lab.presenting():
        there, back = list(walk(FORWARD)), list(walk(BACK))
    for seen in (there, back[::-1]):
        assert [slide["ids"] for slide in seen] == [[c.id for c in s.cells] for s in expected]
    assert lab.cells() == before
    cuts = {slide.opening: shown["cut"] for slide, shown in zip(expected, there, strict=True)}
    assert {opening: pixels for opening, pixels in cuts.items() if pixels} == {}
