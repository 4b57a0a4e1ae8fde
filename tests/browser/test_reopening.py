"""Run, save, quit the server, start another and come back."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell
from playwright.sync_api import expect

from soctei_lib._widget_outputs import WIDGET_VIEW

from .conftest import new_tab
from .lab import Lab, serve

pytestmark = [pytest.mark.browser, pytest.mark.xdist_group("reopening")]

CELLS = [
    "from soctei_lib.classroom.figures import spectral\nspectral.three_regions()",
    "from soctei_lib.classroom.worksheet import Upload\nUpload()",
    "import ipywidgets\nipywidgets.IntSlider(description='not ours')",
]


def test_a_saved_explorer_shows_its_picture_and_comes_back_to_life(browser, tmp_path):
    with serve(tmp_path / "monday") as server, new_tab(browser) as tab:
        lab = Lab(tab, server)
        lab.scratch("mine.ipynb", *map(new_code_cell, CELLS))
        expect(lab.cell(0).locator(".soctei-explorer")).to_be_visible()
        lab.command("docmanager:save")
        expect(lab.cell(0).locator(".soctei-explorer")).to_be_visible()
    (tmp_path / "tuesday").mkdir()
    folder = lab.folder.rename(tmp_path / "tuesday" / lab.folder.name)
    saved = nbformat.read(folder / "mine.ipynb", 4)
    assert [WIDGET_VIEW in cell.outputs[0].data for cell in saved.cells] == [False, False, True]

    with serve(tmp_path / "tuesday") as server, new_tab(browser) as tab:
        lab = Lab(tab, server)
        lab.open("mine.ipynb")
        expect(lab.cell(0).locator(".jp-RenderedImage img")).to_be_visible()
        expect(lab.cell(0)).to_contain_text("run this cell to use it")
        expect(lab.cell(1)).to_contain_text("run this cell for its button")
        for ours in (0, 1):
            expect(lab.cell(ours)).not_to_contain_text("Error displaying widget")
        lab.select(0)
        lab.command("notebook:run-cell")
        expect(lab.cell(0).locator(".soctei-explorer img")).to_be_visible()
        expect(lab.cell(0)).not_to_contain_text("stored picture")
