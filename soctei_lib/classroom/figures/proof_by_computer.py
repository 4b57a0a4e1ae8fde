"""Pictures for chapter 17: two nearby roots, and boxes that are discarded level by level."""

from collections.abc import Callable, Mapping, Sequence
from itertools import cycle
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ..._checks import Array
from ...cone import Cone
from ...problem import Problem
from ...proof import polynomials as exact
from ...proof.boxes import Boxes
from ...proof.cones import Blocks
from ...proof.expansion import System
from ...solvers.all_pairs.spectrum import spectrum
from .. import style
from ..backdrop import backdrop
from ..base_view import BaseView
from ..explorer import Explorer, Player
from ..picture import picture

__all__ = ["boxes_by_level", "discarding", "hidden_twins", "survivors"]

_DEEPEST = 9
# The reasons for discarding a box, in the order in which they are tried, and the boxes that stay.
_LOOKS = {
    "x is outside K": "#E4E4E4",
    "w is outside K": "#F6CDB0",
    "x ∘ w ≠ 0": "#EBD3E4",
    "survives": style.X,
}


@picture("A cubic seems to touch zero without crossing. Magnified, it crosses twice.")
def hidden_twins(p: Callable[[Array], Array], grid: Array) -> Figure:
    """The chapter's cubic over the base, and magnified between two points of a grid."""
    figure, (left, right) = style.canvas(2, height=2.9, gap=1.25)
    roots = np.sort(np.polynomial.Polynomial.fit(grid, p(grid), 3).roots().real)
    for ax, (low, high), title in [(left, (-1, 1), "The whole base"), (right, (0.329, 0.341), "")]:
        s = np.linspace(low, high, 400)
        ax.axhline(0, color=style.CONE, linewidth=1.5)
        ax.plot(s, p(s), color=style.W)
        style.star(ax, [(root, 0) for root in roots[roots > low][: 1 if title else 2]])
        ax.set(xlabel="s", ylabel="p(s)", title=title or "Between two points of the grid")
    left.set_ylim(-6, 6)
    left.annotate("?", (1 / 3, 0), (0, 8), textcoords="offset points", ha="center", fontsize=14)
    for point in grid[np.abs(grid - 0.335) < 0.006]:
        right.axvline(point, color=style.X, linewidth=1, linestyle=":")
    right.set_ylim(-6e-5, 3e-5)
    right.ticklabel_format(style="plain")
    return figure


@picture("Rows of intervals that halve at each level. The Taylor bound leaves far fewer.")
def survivors(runs: Mapping[str, Sequence[Sequence[float]]]) -> Figure:
    """The intervals of [−1, 1] that are left at each level, given by their centres."""
    figure, (*axes, tally) = style.canvas(len(runs) + 1, height=3.1, gap=0.45, left=0.6, right=0.3)
    tally.set(title="Number of survivors", xlabel="intervals")
    for ax, (name, levels), colour in zip(axes, runs.items(), cycle([style.ACCENT, style.X])):
        counts = [len(centres) for centres in levels]
        tally.plot(counts, range(len(levels)), color=colour, marker="o", markersize=3.5)
        style.label(tally, (counts[-1], len(levels) - 1), str(counts[-1]), offset=(12, 0))
        for level, centres in enumerate(levels):
            radius = 2.0**-level
            spans = [(centre - radius, 2 * radius) for centre in centres]
            edge = "white" if level < 5 else colour
            ax.broken_barh(spans, (level - 0.35, 0.7), facecolor=colour, edgecolor=edge, lw=0.8)
        ax.set(title=name, xlabel="s", xlim=(-1, 1), xticks=[-1, 0, 1])
        for each in (ax, tally):
            each.set(yticks=range(0, len(levels), 2), ylim=(len(levels) - 0.4, -0.6))
            each.tick_params(labelleft=each is axes[0])
    tally.margins(x=0.12)
    axes[0].set_ylabel("level")
    return figure


@picture("The number of boxes rises for a few levels, and then falls to a handful.")
def boxes_by_level(counts: Sequence[int]) -> Figure:
    """How many boxes were waiting at each level of a sieve."""
    figure, (ax,) = style.canvas(height=2.3, top=0.15)
    ax.bar(range(len(counts)), counts, color=style.X)
    ax.set(xlabel="level", ylabel="boxes examined")
    ax.set_xticks(range(0, len(counts), 2))
    return figure


class _Level(NamedTuple):
    """The squares of one size, as corners, each with its place in `_LOOKS`."""

    corners: Array
    fates: Array


def _levels(problem: Problem) -> list[_Level]:
    """Quarter the square around the disc again and again, with w = Ax^m·F(x) and so without λ."""
    cone, blocks = problem.cone, Blocks(problem.cone)
    x = [exact.set_to_one(exact.variable(j), 0) for j in range(3)]
    a, b = ([exact.set_to_one(exact.form(row), 0) for row in T] for T in (problem.A, problem.B))
    factors = [exact.dot(x, b), exact.combination((-1, exact.dot(x, a)))]
    w = [exact.dot(factors, [p, q]) for p, q in zip(a, b, strict=True)]
    w = [exact.combination((1 / exact.largest(w), p)) for p in w]
    system = System([*w, *exact.jordan(cone, x, w), *exact.determinants(cone, x)], 3)
    boxes, levels = Boxes(np.array([[1.0, -1, -1]]), np.ones((1, 3))), []
    for _ in range(_DEEPEST + 1):
        p = system.expand(boxes)
        low, high = p.range
        worst = p[:3].combined(blocks.supports(p.value[:, :3])).range[1][:, 0]
        nonzero = ((low > 0) | (high < 0))[:, 3:6].any(axis=1)
        fates = np.select([high[:, 6] < 0, worst < 0, nonzero], [0, 1, 2], 3)
        ends = np.stack([boxes.low, boxes.high], axis=1)
        levels.append(
            _Level(np.stack([ends[:, [0, 1, 1, 0], 1], ends[:, [0, 0, 1, 1], 2]], -1), fates)
        )
        boxes = boxes[fates == 3]
        for side in (1, 2):
            boxes = boxes.halves(np.full(len(boxes), side), share=0.5)
    return levels


@backdrop
def _stage(most: int) -> tuple[Figure, BaseView, Axes]:
    figure, (disc, bars) = style.canvas(2, height=3.9, widths=[1.25, 1], gap=0.7, left=0.5)
    bars.set(xlabel="level", ylabel="boxes that survive", xticks=range(_DEEPEST + 1))
    bars.set(xlim=(-0.6, _DEEPEST + 0.6), ylim=(0, 1.35 * most))
    key = [Patch(color=colour, label=name) for name, colour in _LOOKS.items()]
    bars.legend(handles=key, loc="upper left", ncols=2, columnspacing=1)
    view = BaseView(disc, Cone([3]), fill=False, margin=0.06)
    view.outline.set_animated(True)  # so that it is drawn over the boxes
    return figure, view, bars


def discarding(problem: Problem) -> Explorer:
    """Boxes on the disc, coloured by the test that discards them. A must be positive on K³."""
    if problem.cone.sizes != (3,) or not problem.describe().positive:
        raise ValueError("Expected a problem on the cone [3] whose A is strictly K-positive.")
    levels, pairs = _levels(problem), spectrum(problem)
    left = [int((level.fates == 3).sum()) for level in levels]
    colours = np.array(list(_LOOKS.values()))

    def frame(level: int) -> Figure:
        figure, view, bars = _stage(max(left))
        disc = view.ax
        for depth, (corners, fates) in enumerate(levels[: level + 1]):
            shown = (fates < 3) | (depth == level)
            fill, line = colours[fates[shown].astype(int)].tolist(), 1.6 * 0.75**depth
            squares = PolyCollection(list(corners[shown]), facecolors=fill, edgecolors="white")
            squares.set_linewidth(line if depth < 7 else 0)
            disc.add_collection(squares)
        if level >= 6:
            ring = {"markersize": 15, "markerfacecolor": "none", "markeredgewidth": 1.8}
            view.dot([pair.x for pair in pairs], style.GOLD, clip_on=False, **ring)
        disc.set_title(f"Level {level}: {100 * left[level] / 4**level:.3g}% of the square is left")
        bars.bar(range(level + 1), left[: level + 1], color=style.X)
        bars.set_title(f"Survivors at this level: {left[level]}")
        return figure

    return (
        Explorer(
            frame,
            "Squares cover a disc. Level by level they are discarded, all but a few tiny clusters.",
            level=Player("level", 0, _DEEPEST, 1, 6),
        )
        .scene("Go through the levels", level=...)
        .on_paper({f"Level {level}": {"level": level} for level in (2, 4, 9)})
    )
