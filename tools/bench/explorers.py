"""How long each explorer takes to redraw after a control has moved."""

import contextlib
import tempfile
from collections.abc import Iterator
from functools import partial
from statistics import median
from typing import Any

import numpy as np
from tqdm import tqdm

from soctei_lib.classroom import Choice, Explorer, Slider
from soctei_lib.course import notebooks
from tools.running import run_cells

from .common import print_table, require, timed

TARGET_MS = 200
MOVES = 7


def moves(control: Slider | Choice) -> list[Any]:
    """Values across a control's range. Each is new, so no cache has seen it.

    >>> moves(Slider("k", 0, 12, 2, 4))
    [0, 2, 6, 8, 10, 12]
    """
    if isinstance(control, Choice):
        return list(control.options[1:])
    notches = np.linspace(0, round((control.high - control.low) / control.step), MOVES).round()
    values = [round(control.low + int(notch) * control.step, 10) for notch in np.unique(notches)]
    return [value for value in values if value != control.value]


def _explorers() -> Iterator[tuple[str, str, Explorer]]:
    for path in tqdm(notebooks(), desc="explorers", leave=False, disable=None):
        with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
            for step in run_cells(path):
                if isinstance(step.value, Explorer):
                    call = step.cell.source.splitlines()[-1].partition("(")[0]
                    yield path.name[:2], call, step.value


def _redraws(explorer: Explorer) -> dict[str, list[float]]:
    """Milliseconds for each move of each control, with the others left where they start."""
    explorer.frame()
    return {
        control.label: [
            1e3 * timed(partial(explorer.frame, **{name: v}))[1] for v in moves(control)
        ]
        for name, control in explorer.controls.items()
    }


def run() -> None:
    """Print a Markdown table with one row for each explorer."""
    rows, misses = [], []
    for chapter, call, explorer in _explorers():
        times = _redraws(explorer)
        typical = median(ms for control in times.values() for ms in control)
        slowest, label = max((median(ms), label) for label, ms in times.items() if ms)
        label = label.replace("|", r"\|")
        rows.append([chapter, f"`{call}`", f"{typical:.0f}", label, f"{slowest:.0f}"])
        if typical > TARGET_MS:
            misses.append(f"{call} in chapter {chapter} takes over {TARGET_MS} ms")
    median_ms = f"median ms (at most {TARGET_MS})"
    print_table(["chapter", "explorer", median_ms, "slowest control", "its median ms"], rows)
    require(misses)
