"""The one look that all figures share, and the marks that they are made of."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch
from matplotlib.rcsetup import cycler
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator
from numpy.typing import ArrayLike

from .backdrop import LayeredFigure

__all__ = ["canvas"]

# The Okabe-Ito palette, which stays distinct under the common kinds of colour blindness.
X = "#0072B2"  # x, and paths of iterates
W = "#D55E00"  # w, and the field F
CONE = "#009E73"  # the cone and its base
CONE_FILL = "#DDF2EC"
ACCENT = "#CC79A7"  # a third vector, usually z
GOLD = "#E69F00"  # solutions
SKY = "#56B4E9"
INK = "#222222"
GREY = "#777777"
LEVELS = LinearSegmentedColormap.from_list("levels", ["#F7FCFA", "#62BFA5"])  # λ over a base

READOUT = "readout"  # the gid of a text that a web page repeats as real text

WIDTH = 8.0  # inches; shown 768 pixels wide
DPI = 120
SHARP_DPI = 192  # two pixels for each one shown

_RC: dict[Any, Any] = {
    "font.size": 10,
    "font.family": "DejaVu Sans",
    "axes.titlesize": 10.5,
    "axes.edgecolor": GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": cycler(color=[X, W, CONE, ACCENT, GOLD, SKY]),
    "axes.titley": 1.0,  # a fixed place: the automatic one measures every tick label twice
    "text.color": INK,
    "xtick.labelsize": 9,
    "ytick.labelsize": 9,
    "lines.linewidth": 1.8,
    "legend.fontsize": 9,
    "legend.frameon": False,
    "contour.negative_linestyle": "solid",
}


_STYLE: dict[Any, Any] = {
    key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"
}
_STYLE |= mpl.RcParams(_RC)


@contextmanager
def course_style() -> Iterator[None]:
    """Use the course's style for a while, whatever the learner's own matplotlib settings are."""
    # rc_context would validate every setting at every frame. Despite their names, matplotlib
    # documents _get and _set as stable.
    theirs = {key: mpl.rcParams._get(key) for key in _STYLE}
    try:
        for key, value in _STYLE.items():
            mpl.rcParams._set(key, value)
        yield
    finally:
        for key, value in theirs.items():
            mpl.rcParams._set(key, value)


def canvas(
    columns: int = 1,
    *,
    height: float = 3.6,
    widths: list[float] | None = None,
    left: float = 0.75,
    right: float = 0.2,
    top: float = 0.4,
    bottom: float = 0.55,
    gap: float = 0.85,
) -> tuple[Figure, list[Axes]]:
    """Make a figure with a row of axes. Lengths are inches; ``widths`` are proportions.

    Margins are fixed, so an explorer's axes stay still while its labels change.

    >>> figure, (left, right) = canvas(2)
    """
    figure = LayeredFigure(figsize=(WIDTH, height), dpi=DPI, facecolor="white")
    shares = np.array(widths or [1.0] * columns)
    sizes = shares / shares.sum() * (WIDTH - left - right - gap * (columns - 1))
    axes = []
    for size in sizes:
        box = (left / WIDTH, bottom / height, size / WIDTH, 1 - (top + bottom) / height)
        ax = figure.add_axes(box)
        ax.locator_params(nbins=5)
        axes.append(ax)
        left += size + gap
    return figure, axes


def arrow(ax: Axes, tail: ArrayLike, tip: ArrayLike, color: str, **style: Any) -> None:
    """Draw an arrow between two points of the plane, unless they coincide."""
    (x0, y0), (x1, y1) = np.asarray(tail, dtype=float), np.asarray(tip, dtype=float)
    if np.hypot(x1 - x0, y1 - y0) > 1e-9:
        style = {"linewidth": 2, "mutation_scale": 13, "zorder": 5, **style}
        ends = (x0, y0), (x1, y1)
        ax.add_artist(
            FancyArrowPatch(*ends, arrowstyle="-|>", shrinkA=0, shrinkB=0, color=color, **style)
        )


def label(
    ax: Axes,
    point: ArrayLike,
    text: str,
    color: str = INK,
    offset: ArrayLike = (8, 8),
    **style: Any,
) -> None:
    """Write ``text`` centred ``offset`` typographic points away from a point of the plane."""
    (x, y), (dx, dy) = np.asarray(point, dtype=float), np.asarray(offset, dtype=float)
    style = {"ha": "center", "va": "center", "zorder": 8, **style}
    ax.annotate(text, (x, y), (dx, dy), textcoords="offset points", color=color, **style)


def dot(ax: Axes, points: ArrayLike, color: str, **style: Any) -> None:
    """Mark one point of the plane, or several."""
    style = {"marker": "o", "markersize": 7, "zorder": 6, **style}
    ax.plot(*np.atleast_2d(points).T, linestyle="", color=color, **style)


def star(ax: Axes, points: ArrayLike, **style: Any) -> None:
    """Mark solutions, the same way in every chapter."""
    style = {"markersize": 14, "markeredgewidth": 0.6, "zorder": 5, **style}
    dot(ax, points, GOLD, marker="*", markeredgecolor=INK, **style)


def readout(ax: Axes, lines: list[str], verdict: str = "", color: str = INK) -> None:
    """Fill a spare axes with lines of text, and a bold verdict below them."""
    ax.set_axis_off()
    style: dict[str, Any] = {"transform": ax.transAxes, "gid": READOUT}
    ax.text(0, 0.97, "\n".join(lines), va="top", linespacing=1.6, **style)
    ax.text(0, 0.03, verdict, color=color, weight="bold", linespacing=1.4, **style)


def decades(ax: Axes, low: float, high: float) -> None:
    """Give the vertical axis a log scale with plain labels, which draw far faster than maths."""
    ax.set_yscale("log")
    powers = MaxNLocator(6, integer=True).tick_values(np.log10(low), np.log10(high))
    ax.set_yticks(10.0 ** np.asarray(powers))
    ax.yaxis.set_minor_locator(NullLocator())
    ax.yaxis.set_major_formatter(FuncFormatter(lambda value, _: _power_of_ten(value)))
    ax.set_ylim(low, high)


def _power_of_ten(value: float) -> str:
    exponent = str(round(np.log10(value)))
    return "10" + exponent.translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
