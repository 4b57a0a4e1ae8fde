"""Which settings of an explorer are drawn ahead of time, for pages that have no kernel."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import Any

import numpy as np

from .controls import Choice, Setting, Slider
from .grips import Turn

__all__: list[str] = []

FRAMES = 200


def grid(values: Mapping[str, Iterable[Any]]) -> list[Setting]:
    """Every way to take one value for each name."""
    return [dict(zip(values, row, strict=True)) for row in product(*values.values())]


@dataclass(frozen=True)
class Scene:
    """One thing to try: the setting that it opens on, and the values of each control that moves."""

    name: str
    opening: Setting
    values: dict[str, list[Any]]

    @property
    def settings(self) -> list[Setting]:
        """Every setting that a reader can reach."""
        return [self.opening | row for row in grid(self.values)]


def even_grid(controls: Mapping[str, Slider | Choice], frames: int) -> list[Setting]:
    """About so many settings: every option, and each slider's first value among even notches."""
    counts = {name: len(control.notches) for name, control in controls.items()}
    sliders = [name for name, control in controls.items() if isinstance(control, Slider)]
    while sliders and prod(counts.values()) > frames:
        finest = max(sliders, key=counts.__getitem__)
        if counts[finest] <= 2:
            break
        counts[finest] -= 1
    return grid({name: _spread(control, counts[name]) for name, control in controls.items()})


def _spread(control: Slider | Choice, count: int) -> Sequence[Any]:
    notches = control.notches
    if isinstance(control, Choice):
        return notches
    values = [notches[round(i)] for i in np.linspace(0, len(notches) - 1, count)]
    values[np.abs(np.subtract(values, control.value)).argmin()] = control.value
    return values


def views(grip: Turn, first: Setting) -> list[Setting]:
    """Twelve turns from the first one, at the first tilt and two more."""
    turn, tilt = grip.names
    turns = [(first[turn] + by + 180) % 360 - 180 for by in range(0, 360, 30)]
    top = grip.tilts[1]
    return grid({turn: turns, tilt: [first[tilt], (first[tilt] + top) // 2, top]})
