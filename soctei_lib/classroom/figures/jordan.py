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
from ..base_view import disc_point
from ..explorer import Explorer, Slider
from ..picture import picture
from ..space import Space

__all__ = ["arrow_matrix", "squares", "three_ways", "vanishing_together"]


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
    figure, (left, right) = style.canvas(2, height=3.2)
    for ax, cloud, title in [(left, points, "x"), (right, squared, "x ∘ x")]:
        plane.wedge(ax, (-1.9, 1.9), (-1.2, 2.0))
        style.dot(ax, plane.flat(cloud), style.X, markersize=2.5)
        ax.set_title(title)
    return figure


@backdrop
def _stage() -> tuple[Figure, Space, Axes]:
    figure, (left, right) = style.canvas(2, height=3.2, left=0.1, gap=0.7)
    space = Space(left, turn=12)
    space.cone()
    space.axes()
    right.axhline(0, color=style.INK, linewidth=0.8, animated=True)
    right.set_xticks(range(3), ["head = ⟨x, w⟩", "tail, 1st", "tail, 2nd"])
    right.set(xlim=(-0.4, 2.4), ylim=(-1.4, 2.4), ylabel="entry of x ∘ w")
    return figure, space, right


def _frame(depth: float, radius: float, angle: int) -> Figure:
    x, w = disc_point(depth, 0), disc_point(radius, angle)
    product = Cone([3]).jordan(x, w)
    figure, space, right = _stage()
    crowded = np.linalg.norm(space.flat(x - w)) < 0.15
    space.arrow(x, style.X, "" if crowded else "x")
    space.arrow(w, style.W, "" if crowded else "w")
    if crowded:
        style.label(space.ax, space.flat(x), "x, w", offset=(17, 8))
    if product[0] < 1e-9:
        space.right_angle(x, w)
    bars = right.bar(range(3), product, color=[style.INK, style.GREY, style.GREY], width=0.55)
    right.bar_label(bars, [rounded(value, 3) for value in product], padding=2)
    right.set_title("x ∘ w = 0" if np.abs(product).max() < 1e-9 else "x ∘ w")
    return figure


def vanishing_together() -> Explorer:
    """Move w round K³ and watch the three entries of x ∘ w."""
    return Explorer(
        _frame,
        "x and w in the cone, beside bars for the three entries of their Jordan product.",
        angle=Slider("w: direction (°)", 0, 360, 5, 110),
        radius=Slider("w: how far out", 0.0, 1, 0.05, 0.8),
        depth=Slider("x: how far out", 0.0, 1, 0.05, 1),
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
