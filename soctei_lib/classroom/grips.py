"""What can be grabbed in an explorer's picture, and what a pointer does to the controls.

Places in a picture are fractions of its width and height, from the top left corner.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from PIL.Image import Image

from .._checks import Array
from .controls import Setting, Slider

__all__: list[str] = []

Box = tuple[float, float, float, float]  # left, top, right, bottom
_MOST_NOTCHES = 100_000


class Panel:
    """Where a drawn axes lies in its picture. It stays true when the figure is drawn again."""

    def __init__(self, ax: Axes) -> None:
        self._size = ax.figure.bbox.size
        self._to_pixels: Any = ax.transData.frozen()
        self._view = getattr(ax, "view", None)  # left by a BaseView or a Space
        (left, bottom), (right, top) = self._fractions(ax.bbox.get_points()).tolist()
        self.box: Box = (left, top, right, bottom)
        self._middle = ax.transData.inverted().transform(ax.bbox.get_points().mean(axis=0))[1]

    def _fractions(self, pixels: Array) -> Array:
        return np.asarray(pixels / self._size * (1, -1) + (0, 1))

    def place(self, points: Array) -> Array:
        """Where rows land: (across), (across, up), or vectors of the panel's base or space."""
        if points.shape[1] == 1:
            points = np.column_stack([points, np.full(len(points), self._middle)])
        elif points.shape[1] > 2:
            if self._view is None:
                raise ValueError(
                    "`at` must give (across, up) in a panel with no BaseView or Space."
                )
            points = self._view.flat(points)
        return self._fractions(self._to_pixels.transform(points))

    def distances(self, points: Array, pointer: ArrayLike) -> Array:
        """How far each row is from the pointer, in widths of the picture."""
        gaps = (self.place(points) - np.asarray(pointer)) * self._size / self._size[0]
        return np.asarray(np.hypot(*gaps.T))


class Point:
    """A point that some sliders place, and that a pointer can place instead."""

    def __init__(
        self,
        panel: int,
        sliders: Mapping[str, Slider],
        at: Callable[..., ArrayLike | None] | None,
        given: Sequence[str],
    ) -> None:
        if not sliders or (at is None and len(sliders) > 2):
            raise ValueError("Name one or two sliders to drag, or more and say where with `at`.")
        self._notches = [slider.notches for slider in sliders.values()]
        if (count := prod(map(len, self._notches))) > _MOST_NOTCHES:
            raise ValueError(
                f"{' and '.join(sliders)} have {count:,} settings, and a drag can choose among "
                f"{_MOST_NOTCHES:,}. Give them larger steps."
            )
        self.panel, self.names, self._given = panel, tuple(sliders), tuple(given)
        self._at: Callable[..., ArrayLike | None] = at or (lambda *values, **_: values)
        self._reached: tuple[Setting, list[tuple[Any, ...]], Array] | None = None

    def _context(self, setting: Setting) -> Setting:
        return {name: setting[name] for name in self._given}

    def _reach(self, setting: Setting) -> tuple[list[tuple[Any, ...]], Array]:
        """Every choice of notches that is allowed, and the point of each."""
        context = self._context(setting)
        if self._reached is None or self._reached[0] != context:
            points = {values: self._at(*values, **context) for values in product(*self._notches)}
            allowed = [values for values, point in points.items() if point is not None]
            rows = np.array([points[values] for values in allowed], dtype=float)
            self._reached = context, allowed, rows.reshape(len(allowed), -1)
        return self._reached[1:]

    def where(self, panel: Panel, setting: Setting) -> tuple[float, float] | None:
        """The point's place in the picture, if this setting gives it one."""
        point = self._at(*(setting[name] for name in self.names), **self._context(setting))
        if point is None:
            return None
        x, y = panel.place(np.asarray(point, dtype=float).reshape(1, -1))[0].tolist()
        return x, y

    def moved(self, panel: Panel, setting: Setting, _: ArrayLike, pointer: ArrayLike) -> Setting:
        """The notches that bring the point nearest to the pointer."""
        choices, points = self._reach(setting)
        distances = panel.distances(points, pointer)
        # At the centre of a disc every angle is as near, and the slider should stay where it is.
        tied = [choices[i] for i in np.flatnonzero(distances <= np.nanmin(distances) + 1e-9)]
        now = [setting[name] for name in self.names]
        best = tied[np.abs(np.subtract(tied, now)).sum(axis=1).argmin()]
        return dict(zip(self.names, best, strict=True))


@dataclass(frozen=True)
class Turn:
    """A view of space that follows the pointer, as if its near side were held."""

    panel: int
    names: tuple[str, str]
    rates = (-180, 90)  # degrees of turn across the panel, and of tilt down it
    tilts = (0, 60)

    def where(self, panel: Panel, setting: Setting) -> None:
        """A view has no place."""

    def moved(
        self, panel: Panel, setting: Setting, start: ArrayLike, pointer: ArrayLike
    ) -> Setting:
        """The view after a drag from ``start``, where the view was that of ``setting``."""
        left, top, right, bottom = panel.box
        change = np.subtract(pointer, start) / (right - left, bottom - top) * self.rates
        turn, tilt = (
            round(setting[name] + by) for name, by in zip(self.names, change, strict=True)
        )
        view = (turn + 180) % 360 - 180, int(np.clip(tilt, *self.tilts))
        return dict(zip(self.names, view, strict=True))


@dataclass(frozen=True)
class Shot:
    """One drawing of an explorer, with the panel and the point of each of its grips.

    ``texts`` are its titles and readouts. A ``figure`` from a backdrop changes at the next drawing.
    """

    image: Image
    panels: list[Panel]
    points: list[tuple[float, float] | None]
    texts: list[str]
    figure: Figure

    @property
    def boxes(self) -> list[Box]:
        """Where each grip can be grabbed."""
        return [panel.box for panel in self.panels]
