"""How long each explorer takes to redraw, and in JupyterLab to follow a pointer."""

import contextlib
import json
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from pathlib import Path
from statistics import median
from typing import Any
from unittest.mock import patch

import nbformat
import numpy as np
from nbformat.v4 import new_code_cell
from tqdm import tqdm

from soctei_lib._widget_outputs import EXPLORER_TEXT
from soctei_lib.classroom import Choice, Explorer, Slider
from soctei_lib.course import notebooks
from tools.publish import chromium
from tools.running import execute

from . import pointer
from .common import print_table, require, timed

REDRAW_MS = 200
POINTER_MS = 100
MOVES = 4

_SURVEY = f"""
import sys
sys.path.append({str(Path(__file__).parents[2])!r})
from tools.bench.explorers import survey
found = survey("survey.json")
"""


def moves(control: Slider | Choice) -> list[Any]:
    """Values across a control's range. Each is new, so no cache has seen it.

    >>> moves(Slider("k", 0, 12, 2, 4))
    [0, 8, 12]
    """
    notches = control.notches
    picks = np.unique(np.linspace(0, len(notches) - 1, MOVES).round()).astype(int)
    return [notches[i] for i in picks if notches[i] != control.value]


def _explorers(path: Path) -> Iterator[tuple[str, Explorer]]:
    """Run a chapter as far as its last explorer, leaving out its pictures."""
    cells = [cell for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
    while cells and EXPLORER_TEXT not in str(cells[-1].outputs):
        cells.pop()
    names: dict[str, Any] = {}
    pictures = import_module("soctei_lib.classroom.picture")
    for cell in cells:
        with patch.object(pictures, "render", return_value=b""):
            value = execute(cell.source, names)
        if isinstance(value, Explorer):
            yield cell.source.splitlines()[-1].partition("(")[0], value


def _redraw_ms(explorer: Explorer) -> float:
    """The median processor time of a frame, as each control moves in turn."""
    explorer.frame()
    settings = [{name: v} for name, control in explorer.controls.items() for v in moves(control)]
    return 1e3 * median(timed(partial(explorer.frame, **setting))[1] for setting in settings)


def survey(report: str) -> list[Explorer]:
    """In the kernel: find the course's explorers, and write what `run` needs to know of them."""
    found, facts = [], []
    for path in notebooks():
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            for call, explorer in _explorers(path):
                found.append(explorer)
                facts.append([path.name[:2], call, _redraw_ms(explorer), bool(explorer.grips)])
    Path(report).write_text(json.dumps(facts), encoding="utf-8")
    return found


@contextlib.contextmanager
def _lab() -> Iterator[Any]:
    """JupyterLab on a high-density screen, driven as the browser tests drive it."""
    driver = import_module("tests.browser.lab")
    with (
        tempfile.TemporaryDirectory() as home,
        driver.serve(Path(home)) as server,
        chromium.launch() as browser,
    ):
        page = browser.new_page(viewport={"width": 1280, "height": 1000}, device_scale_factor=2)
        page.set_default_timeout(chromium.PATIENCE)
        yield driver.Lab(page, server)


def _grabs(lab: Any, index: int) -> Iterator[pointer.Lag]:
    """Show one of the explorers found, and drag in each of its panels."""
    lab.select(1)
    source = "text => jupyterapp.shell.currentWidget.content.activeCell.model.sharedModel.setSource"
    lab.page.evaluate(f"{source}(text)", f"found[{index}]")
    lab.command("notebook:run-cell")
    grips = lab.cell(1).locator(".soctei-grip")
    grips.first.wait_for()
    yield from map(pointer.measure, grips.all())


def run() -> None:
    """Print two Markdown tables: every explorer's redraw, and every panel that can be grabbed."""
    rows, misses = [], []
    print("Running the chapters to find their explorers.", file=sys.stderr)
    with _lab() as lab:
        lab.scratch("bench.ipynb", new_code_cell(_SURVEY), new_code_cell(""))
        if not (report := lab.folder / "survey.json").exists():
            raise SystemExit(f"A chapter did not run:\n{lab.cell(0).inner_text()}")
        facts = json.loads(report.read_text(encoding="utf-8"))
        for index, fact in enumerate(tqdm(facts, desc="explorers", leave=False, disable=None)):
            chapter, call, redraw_ms, grabbable = fact
            if redraw_ms > REDRAW_MS:
                misses.append(f"{call} in chapter {chapter} redraws in over {REDRAW_MS} ms")
            for lag in _grabs(lab, index) if grabbable else ():
                times = (f"{ms:.0f}" for ms in (lag.median_ms, lag.catch_up_ms))
                rows.append([chapter, f"`{call}`", lag.kind, *times, lag.stale])
                if lag.median_ms > POINTER_MS or lag.stale > 1:
                    misses.append(f"the {lag.kind} of {call} in chapter {chapter} lags")
    redraws = [[chapter, f"`{call}`", f"{ms:.0f}"] for chapter, call, ms, _ in facts]
    print_table(["chapter", "explorer", f"redraw, median ms (at most {REDRAW_MS})"], redraws)
    header = [
        "chapter",
        "explorer",
        "grabbed",
        f"move to picture, median ms (at most {POINTER_MS})",
    ]
    print_table([*header, "ms to catch up after a sweep", "stale frames (at most 1)"], rows)
    require(misses)
