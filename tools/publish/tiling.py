"""Cut a picture into tiles that a narrow screen can stack. Cuts pass between its panels."""

from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray
from PIL.Image import Image

from soctei_lib.classroom.grips import Box
from soctei_lib.classroom.style import READOUT

Ink = NDArray[np.bool_]
Span = tuple[int, int]  # of pixels, without the last

# As shares of the picture's width:
_NARROWEST_PANEL = 0.06  # a narrower axes is a colour bar, which stays with the panel on its left
_GUTTER = 0.009  # more than the space between an axis's label and its numbers
_LEGEND_GAP = 0.025  # more than the space between a legend's symbol and its words
_MARGIN = 0.004


def _runs(inked: Ink, gap: float) -> list[Span]:
    """The stretches of ink that are at least ``gap`` pixels apart."""
    places = np.flatnonzero(inked)
    parts = np.split(places, np.flatnonzero(np.diff(places) > gap) + 1)
    return [(int(part[0]), int(part[-1]) + 1) for part in parts if len(part)]


def _panels(ink: Ink, figure: Figure) -> list[Span]:
    """Cut in the widest gutter between each two neighbouring axes, or else through least ink."""
    width, amounts = ink.shape[1], ink.sum(axis=0)
    gutters = [(a[1], b[0]) for a, b in pairwise(_runs(amounts > 0, _GUTTER * width))]
    boxes = sorted((ax.get_position() for ax in figure.axes), key=lambda box: box.x0)
    cuts = {0, width}
    for before, after in pairwise(boxes):
        start, end = round((before.x1 - _GUTTER) * width), round((after.x0 + _GUTTER) * width)
        if 0 < start < end and after.width > _NARROWEST_PANEL:
            near = [(b - a, (a + b) // 2) for a, b in gutters if a < end and b > start]
            cuts.add(max(near)[1] if near else start + int(amounts[start:end].argmin()))
    return list(pairwise(sorted(cuts)))


def _foot(figure: Figure) -> float:
    """How far down the picture a legend below all the axes begins, or 1 if there is none."""
    lowest = min((ax.bbox.y0 for ax in figure.axes), default=0)
    legends = [*figure.legends, *(ax.get_legend() for ax in figure.axes)]
    tops = [legend.get_window_extent().y1 for legend in legends if legend]
    return 1 - max((top for top in tops if top < lowest), default=0) / figure.bbox.height


def _only_readout(ax: Axes) -> bool:
    drawn = ax.axison or ax.has_data() or ax.artists or ax.tables or ax.get_legend()
    return not drawn and {text.get_gid() for text in ax.texts} == {READOUT}


def _trimmed(ink: Ink, across: Span, down: Span) -> Box:
    rows, places = np.nonzero(ink[slice(*down), slice(*across)])
    corners = np.array([[places.min(), rows.min()], [places.max() + 1, rows.max() + 1]])
    margin = _MARGIN * ink.shape[1] * np.array([[-1], [1]])
    shares = (corners + np.array([across[0], down[0]]) + margin) / ink.shape[::-1]
    left, top, right, bottom = shares.clip(0, 1).round(4).ravel().tolist()
    return left, top, right, bottom


def tiles(image: Image, figure: Figure) -> list[Box]:
    """One box for each panel, and for each entry of a legend that runs below several panels.

    ``image`` has the ink of every frame. A panel that is only a readout gets no box, because the
    page repeats its words as text.
    """
    ink = np.asarray(image.convert("L")) < 250
    height, width = ink.shape
    foot, boxes = round(_foot(figure) * height), []
    for left, right in _panels(ink[:foot], figure):
        inside = [
            ax for ax in figure.axes if left <= (ax.get_position().x0 + _GUTTER) * width < right
        ]
        if ink[:foot, left:right].any() and not (inside and all(map(_only_readout, inside))):
            boxes.append(_trimmed(ink, (left, right), (0, foot)))
    entries = _runs(ink[foot:].sum(axis=0) > 0, _LEGEND_GAP * width)
    return boxes + [_trimmed(ink, entry, (foot, height)) for entry in entries]
