"""Scenes: the settings of an explorer that are drawn ahead of time, for pages with no kernel."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from math import prod
from typing import Any

import numpy as np

from .._display import rounded
from .controls import Choice, Setting, Slider
from .grips import Turn

__all__: list[str] = []

FRAMES = 160  # what one explorer may add to the book

Controls = Mapping[str, Slider | Choice]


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

    def thinned(self, frames: int) -> "Scene":
        """The scene with fewer values, evenly spread, and at most so many settings if possible.

        The opening values are kept, and no control is left with fewer than two values.

        >>> Scene("Slide", {"a": 4}, {"a": list(range(11))}).thinned(3).values
        {'a': [0, 4, 10]}
        """
        counts = {name: len(values) for name, values in self.values.items()}
        while prod(counts.values()) > frames and max(counts.values()) > 2:
            # Options are dropped last, because no other option stands in for a lost one.
            spare = [name for name in counts if counts[name] > 2]
            numbers = [name for name in spare if not isinstance(self.opening[name], str)]
            counts[max(numbers or spare, key=counts.__getitem__)] -= 1
        kept = {n: _spread(self.values[n], counts[n], self.opening[n]) for n in counts}
        return replace(self, values=kept)


def _spread(values: Sequence[Any], count: int, opening: Any) -> list[Any]:
    places = np.linspace(0, len(values) - 1, count).round().astype(int)
    places[np.abs(places - values.index(opening)).argmin()] = values.index(opening)
    return [values[place] for place in places]


def in_order(control: Slider | Choice, values: Iterable[Any]) -> list[Any]:
    """The distinct values, in the order in which the control offers them."""
    return sorted(set(values), key=control.options.index if isinstance(control, Choice) else None)


def covering(controls: Controls, first: Setting, settings: Sequence[Setting]) -> Scene:
    """The smallest scene that contains these whole settings, thinned if that is far larger."""
    values = {name: in_order(c, (s[name] for s in settings)) for name, c in controls.items()}
    opening = first if all(first[name] in values[name] for name in first) else settings[0]
    moving = {name: each for name, each in values.items() if len(each) > 1}
    return _named(controls, first, opening, moving).thinned(max(FRAMES, len(settings)))


def _named(
    controls: Controls, first: Setting, opening: Setting, moving: dict[str, list[Any]]
) -> Scene:
    free = ", ".join(controls[name].label for name in moving)
    fixed = ", ".join(
        f"{controls[name].label} = {rounded(value)}"
        for name, value in opening.items()
        if name not in moving and value != first[name]
    )
    name = " at ".join(filter(None, [free and f"Change {free}", fixed]))
    return Scene(name or "The first setting", opening, moving)


def of_controls(controls: Controls, first: Setting, names: Iterable[str], frames: int) -> Scene:
    """A scene of about so many settings, in which the controls with these names move."""
    values = {n: in_order(controls[n], [first[n], *controls[n].notches]) for n in names}
    return _named(controls, first, first, values).thinned(frames)


def of_view(grip: Turn, first: Setting) -> Scene:
    """A scene of twelve turns from the first one, at the first tilt and two more."""
    turn, tilt = grip.names
    turns = sorted((first[turn] + by + 180) % 360 - 180 for by in range(0, 360, 30))
    top = grip.tilts[1]
    tilts = sorted({first[tilt], (first[tilt] + top) // 2, top})
    return Scene("Turn the view", first, {turn: turns, tilt: tilts})


def told_apart(scenes: Sequence[Scene]) -> list[Scene]:
    """The scenes, with a number after any name that an earlier scene has."""
    names = [scene.name for scene in scenes]
    counts = [names[: k + 1].count(name) for k, name in enumerate(names)]
    return [
        replace(scene, name=f"{scene.name} ({count})") if count > 1 else scene
        for scene, count in zip(scenes, counts, strict=True)
    ]
