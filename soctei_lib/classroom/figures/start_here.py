"""Pictures for chapter 00: the problem at a glance."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..._checks import Array
from ..._display import rounded
from ...problem import Problem
from .. import style
from ..backdrop import backdrop
from ..base_view import BaseView, disc_point
from ..explorer import Explorer, Slider
from ..picture import picture
from ..space import Space

__all__ = ["round_the_rim", "the_problem"]

_BEYOND_THE_RIM = 0.65


@picture("An ice-cream cone with x and w on opposite sides of its boundary, at a right angle.")
def the_problem(x: Array, w: Array) -> Figure:
    """A complementary pair of nonzero vectors of K³, each drawn with head 1."""
    figure, (left, right) = style.canvas(
        2, widths=[1.5, 1], height=3.1, left=0.2, top=0.05, bottom=0.05, gap=0.1
    )
    space = Space(left, turn=47, heights=(-0.3, 1.6))
    space.cone()
    space.axes()
    space.arrow(x / x[0], style.X, "x", linewidth=2.6)
    space.arrow(w / w[0], style.W, "w", linewidth=2.6)
    space.right_angle(x, w)
    style.label(left, (0.3, 0.55), "K", style.CONE, (0, 0), fontsize=14)
    right.set_axis_off()
    lines = [
        ("Find λ and x ≠ 0 so that", style.INK),
        ("x is in the cone,", style.X),
        ("w = λAx − Bx is in the cone,", style.W),
        ("and they are perpendicular.", style.INK),
    ]
    for row, (text, color) in enumerate(lines):
        right.text(0, 0.72 - 0.15 * row, text, color=color, fontsize=13, transform=right.transAxes)
    return figure


def round_the_rim(problem: Problem) -> Explorer:
    """Walk x round the boundary of K³ and see whether w = F(x) is in the cone."""
    angles = np.arange(361)
    fields = problem.F([disc_point(1, angle) for angle in angles.tolist()])
    margins = problem.cone.spectral(fields).values[:, 0, 0]
    shrink = 1.3 / np.linalg.norm(fields, axis=1).max()

    @backdrop
    def stage() -> tuple[Figure, BaseView, Space, Axes]:
        figure, (left, middle, right) = style.canvas(3, height=2.9, left=0.1, gap=0.3)
        view = BaseView(left, problem.cone, margin=_BEYOND_THE_RIM)
        left.set_axis_off()
        left.set_title("from above, at head 1")
        right.axhline(0, color=style.CONE, linewidth=1.2)
        right.plot(angles, margins, color=style.W)
        right.set(xlim=(0, 360), xticks=range(0, 361, 90), xlabel="position of x on the rim (°)")
        return figure, view, Space(middle, heights=(-1.1, 1.6)), right

    def frame(angle: int, turn: int, tilt: int) -> Figure:
        figure, view, space, right = stage()
        x, w = disc_point(1, angle), shrink * fields[angle]
        _from_above(view, x, w)
        space.seen_from(turn, tilt)
        space.cone()
        space.axes()
        space.arrow(x, style.X, "x")
        space.arrow(w, style.W, "w")
        space.right_angle(x, w)
        space.ax.set_title(f"λ = {rounded(problem.rayleigh(x), 2)}, w shortened", pad=12)
        style.dot(right, (angle, margins[angle]), style.W, clip_on=False)
        right.set_title(f"margin of w = {rounded(margins[angle], 3)}")
        return figure

    best = int(margins.argmax())
    return (
        Explorer(
            frame,
            "x on the rim of the cone with w perpendicular to it, and a curve of how far w is from "
            "being in the cone, which touches zero once.",
            angle=Slider("position of x (°)", 0, 360, 1, 85),
        )
        .drag(0, "angle", at=lambda angle: disc_point(1, angle))
        .drag(2, "angle")
        .turn(1, turn=47)
        .scene("Walk x round the rim", angle=range(1, 361, 4))
        .scene("Turn the view", angle=range(25, 361, 60), turn=range(-163, 180, 30))
        .on_paper({"w is outside the cone": {}, "w reaches the cone": {"angle": best}})
    )


def _from_above(view: BaseView, x: Array, w: Array) -> None:
    """Mark where the rays of x and w cross head 1, and the points perpendicular to x."""
    view.dot(x)
    view.label(x, "x", style.X, 13 * x[1:])
    across = np.array([0, -x[2], x[1]])
    view.path(x * [1, -1, -1] + np.outer([-3, 3], across), style.GREY, linestyle="--", linewidth=1)
    if np.abs(w[1:]).max() < (1 + _BEYOND_THE_RIM) * w[0]:
        view.dot(w, style.W)
        view.label(w, "w", style.W, -13 * x[1:])
    else:
        note = "w points down" if w[0] < 0 else "w is out of view"
        style.label(view.ax, (0, 0), note, style.W, (0, 0), fontsize=9)
