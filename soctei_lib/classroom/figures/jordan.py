"""Pictures for chapter 02: the arrow matrix, squares and complementary pairs."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from ..._checks import Array
from ..._display import rounded
from ...cone import Cone
from .. import plane, style
from ..backdrop import backdrop
from ..base_view import BaseView, disc_point
from ..explorer import Explorer, Slider
from ..picture import picture
from ..space import Space

__all__ = ["arrow_matrix", "perpendicular_pair", "squares", "three_ways", "vanishing_together"]


@picture("A matrix that is nonzero on its first row, first column and diagonal, like an arrow.")
def arrow_matrix(matrix: Array) -> Figure:
    """The entries of an arrow matrix, with the head and the tail in different colours."""
    figure, (ax,) = style.canvas(height=2.8, top=0.1)
    kinds = np.where(np.eye(len(matrix)), 2, matrix != 0)
    ax.imshow(kinds, cmap=ListedColormap(["#F4F4F4", "#CBE7F8", style.X]), vmin=0, vmax=2)
    for (i, j), value in np.ndenumerate(matrix):
        color = [style.GREY, style.INK, "white"][kinds[i, j]]
        style.label(ax, (j, i), rounded(value), color, (0, 0))
    places = range(len(matrix))
    names = [str(place + 1) for place in places]
    ax.set(xticks=places, yticks=places, xticklabels=names, yticklabels=names)
    ax.set(xlabel="column", ylabel="row")
    return figure


@picture("Points scattered round the origin, and their squares, which all lie in the wedge.")
def squares(points: Array, squared: Array) -> Figure:
    """Vectors of the plane beside their Jordan squares."""
    figure, (left, right) = style.canvas(2, height=2.9)
    for ax, cloud, title in [(left, points, "x"), (right, squared, "x ∘ x")]:
        plane.wedge(ax, (-1.9, 1.9), (-1.2, 2.0))
        style.dot(ax, plane.flat(cloud), style.X, markersize=2.5)
        ax.set_title(title)
    return figure


def _panels() -> tuple[Figure, BaseView, Space, Axes]:
    figure, (left, middle, right) = style.canvas(3, height=2.7, left=0.1, bottom=0.35, gap=0.3)
    view = BaseView(left, Cone([3]), margin=0.25)
    left.set_axis_off()
    left.set_title("from above")
    left.plot([0, 1], [0, 0], ":", color=style.X, linewidth=1)  # the track of x
    right.axhline(0, color=style.INK, linewidth=0.8)
    right.set_xticks(range(3), ["⟨x, w⟩", "tail, 1st", "tail, 2nd"])
    right.set(xlim=(-0.4, 2.4), ylim=(-1.5, 2.5))
    return figure, view, Space(middle, heights=(-0.6, 1.85)), right


_stage = backdrop(_panels)


def _draw_pair(x: Array, w: Array, view: BaseView, space: Space, right: Axes) -> None:
    """Two points of the disc from above and in space, and the entries of their product."""
    product = Cone([3]).jordan(x, w)
    space.cone()
    space.axes()
    for v, color, name, offset in [(x, style.X, "x", (9, -9)), (w, style.W, "w", (-10, 9))]:
        view.dot(v, color)
        view.label(v, name, color, offset)
        space.arrow(v, color, name)
    cosine = product[0] / (np.linalg.norm(x) * np.linalg.norm(w))
    space.ax.set_title(f"angle {np.degrees(np.arccos(min(cosine, 1))):.1f}°")
    if product[0] < 1e-9:
        space.right_angle(x, w)
    right.bar(range(3), product, color=[style.INK, style.GREY, style.GREY], width=0.55)
    for place, value in enumerate(product):
        style.label(
            right, (place, value), rounded(value, 3), offset=(0, -8 if value < -1e-9 else 7)
        )
    right.set_title(
        "x ∘ w = 0" if np.abs(product).max() < 1e-9 else f"x ∘ w = {rounded(product, 3)}",
        fontsize=9,
    )


def _frame(depth: float, radius: float, angle: int, turn: int, tilt: int) -> Figure:
    figure, view, space, right = _stage()
    x, w = disc_point(depth, 0), disc_point(radius, angle)
    _draw_pair(x, w, view, space.seen_from(turn, tilt), right)
    return figure


@picture("x and w on opposite edges of the cone, at a right angle. Their Jordan product is zero.")
def perpendicular_pair() -> Figure:
    """The one position of `vanishing_together` in which x ∘ w is zero."""
    figure, view, space, right = _panels()
    _draw_pair(disc_point(1, 0), disc_point(1, 180), view, space.seen_from(12, 16), right)
    return figure


def vanishing_together() -> Explorer:
    """Move w round K³ and watch the three entries of x ∘ w."""
    opposite = {"radius": 1, "angle": 180}
    return (
        Explorer(
            _frame,
            "x and w in the cone, beside bars for the three entries of their Jordan product.",
            angle=Slider("w: direction (°)", 0, 360, 5, 110),
            radius=Slider("w: how far out", 0.0, 1, 0.05, 0.8),
            depth=Slider("x: how far out", 0.0, 1, 0.05, 1),
        )
        .drag(0, "radius", "angle", at=disc_point)
        .drag(0, "depth", at=lambda depth: disc_point(depth, 0))
        .turn(1, turn=12)
        .scene("Drag w until the head vanishes", radius=[0.4, 0.8, 1], angle=range(0, 360, 10))
        .scene("Move x off the rim", opposite | {"depth": 0.8}, depth=...)
        .scene("Turn the perpendicular pair", opposite, turn=range(-168, 180, 30), tilt=[16, 40])
        .on_paper(
            {
                "In general no entry vanishes": {},
                "On opposite edges all three do": opposite,
                "For this interior x, no w makes the head smaller": opposite | {"depth": 0.5},
            }
        )
    )


@picture("Three complementary pairs: w is zero; x is zero; both lie on opposite edges of the cone.")
def three_ways() -> Figure:
    """The three kinds of complementary pair in one block."""
    figure, axes = style.canvas(3, height=2.3, left=0.1, right=0.1, bottom=0.05, gap=0.1)
    cases: dict[str, tuple[list[float], list[float]]] = {
        "(a)  w = 0": ([1, 0.4, -0.2], [0, 0, 0]),
        "(b)  x = 0": ([0, 0, 0], [1, -0.4, -0.1]),
        "(c)  opposite edges": ([1, 1, 0], [0.7, -0.7, 0]),
    }
    for ax, (title, pair) in zip(axes, cases.items(), strict=True):
        space = Space(ax, turn=5, reach=1.3, heights=(-0.3, 1.35))
        space.cone()
        for v, color, name in zip(pair, (style.X, style.W), "xw", strict=True):
            space.arrow(v, color)
            style.label(ax, space.flat(v), name, color, (10 if name == "x" else -10, -6))
            if not np.any(v):
                style.dot(ax, (0, 0), color)
        ax.set_title(title)
    space.right_angle(*pair)
    return figure
