"""Pictures for chapter 01: the cones, their duals and their bases."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Wedge

from ..._checks import Array
from ...cone import Cone
from .. import plane, style
from ..backdrop import backdrop
from ..base_view import BaseView
from ..explorer import Explorer, Slider
from ..picture import picture
from ..space import Space

__all__ = ["bases", "dual_cone", "separation", "three_cones"]

_SLANT = 1.25  # the length of an edge in `dual_cone`


@picture("K¹ is a half-line, K² a right-angled wedge, and K³ an ice-cream cone.")
def three_cones() -> Figure:
    """The second-order cones of sizes 1, 2 and 3."""
    figure, (line, flat, solid) = style.canvas(3, widths=[0.12, 1, 1.25], height=2.9, gap=0.85)
    line.plot([0, 0], [0, 1.6], color=style.CONE, linewidth=5, solid_capstyle="butt")
    style.dot(line, (0, 0), style.CONE)
    line.set(title="K¹", xlim=(-1, 1), ylim=(-0.6, 1.6), xticks=[], ylabel="head x₁")
    line.spines["bottom"].set_visible(False)
    plane.wedge(flat, (-1.4, 1.4), (-0.6, 1.6))
    flat.set_title("K²")
    space = Space(solid, reach=1.35, heights=(-0.4, 1.65))
    space.cone()
    space.axes()
    solid.set_title("K³")
    return figure


@backdrop
def _dual_stage() -> tuple[Figure, Space, Axes]:
    figure, (left, right) = style.canvas(2, height=3.0, left=0.1, gap=0.8)
    right.set(xlim=(-1.3, 1.3), ylim=(-0.05, 1.65), aspect="equal", xlabel="x₂", ylabel="head x₁")
    right.set_title("cut through the axis")
    return figure, Space(left, reach=1.45, heights=(-0.7, 1.6)), right


def _edge(degrees: float) -> Array:
    """The tip of an edge that leans this far to the right of the axis, as (across, up)."""
    lean = np.radians(degrees)
    return np.array([_SLANT * np.sin(lean), _SLANT * np.cos(lean)])


def _dual_frame(angle: int, turn: int, tilt: int) -> Figure:
    figure, space, right = _dual_stage()
    space.seen_from(turn, tilt)
    space.axes()
    height = _edge(max(angle, 90 - angle))[1]  # one for both, so the wider contains the narrower
    for lean, color, name in [(angle - 90, style.ACCENT, "dual"), (angle, style.CONE, "cone")]:
        opening = abs(lean)
        space.cone(color, height=height, slope=np.tan(np.radians(opening)))
        right.add_patch(Wedge((0, 0), _SLANT, 90 - opening, 90 + opening, color=color, alpha=0.25))
        style.arrow(right, (0, 0), _edge(lean), color)
        place = (0.6 * np.sign(lean), 1.5)
        style.label(
            right, place, f"{name}: {opening}°", color, (0, 0), weight="bold", gid=style.READOUT
        )
    style.dot(right, _edge(angle), style.CONE)
    a, b = 0.12 * _edge(angle), 0.12 * _edge(angle - 90)
    right.plot(*np.array([a, a + b, b]).T, color=style.INK, linewidth=1, zorder=6)
    relation = "is the cone itself" if angle == 45 else "is wider" if angle < 45 else "is narrower"
    space.ax.set_title(f"The dual {relation}")
    return figure


def dual_cone() -> Explorer:
    """Open and close a circular cone, and watch its dual."""
    return (
        Explorer(
            _dual_frame,
            "A circular cone and its dual. Each edge of one is perpendicular to an edge of the "
            "other.",
            angle=Slider("half-angle (°)", 20, 70, 1, 25),
        )
        .drag(1, "angle", at=_edge)
        .turn(0)
        .scene(
            "Open the cone, then turn it",
            angle=range(20, 71, 5),
            turn=range(-155, 180, 60),
            tilt=[16, 30],
        )
        .on_paper(
            {
                "A narrow cone has a wide dual": {},
                "At 45° they coincide": {"angle": 45},
                "A wide cone has a narrow dual": {"angle": 60},
            }
        )
    )


@picture("A vector y outside the wedge, and an edge x of the wedge at an obtuse angle to it.")
def separation(y: Array, x: Array) -> Figure:
    """A vector of the plane outside K², and the point of K² that shows it is not in the dual."""
    figure, (ax,) = style.canvas(height=3.0, top=0.15)
    plane.wedge(ax, (-2.6, 3.2), (-0.3, 2.7))
    plane.vector(ax, y, style.ACCENT, "y")
    plane.vector(ax, x, style.X)
    style.label(ax, plane.flat(x), "x", style.X, (-6, -10))
    first, last = sorted(np.arctan2(*v) for v in (x, y))
    arc = np.linspace(first, last)
    ax.plot(0.5 * np.cos(arc), 0.5 * np.sin(arc), color=style.INK, linewidth=1)
    style.label(ax, (0, 0.75), f"{np.degrees(last - first):.0f}°", offset=(0, 0))
    return figure


@picture("Three bases: a disc for K³, a triangle for K² × K¹ and a tetrahedron for K² × K².")
def bases() -> Figure:
    """The three bases that the course draws on."""
    figure, axes = style.canvas(3, widths=[0.85, 1.1, 1], height=2.9, left=0.6, gap=0.6)
    titles = {(3,): "K³", (2, 1): "K² × K¹", (2, 2): "K² × K²"}
    views = [BaseView(ax, Cone(sizes), margin=0.3) for ax, sizes in zip(axes, titles, strict=True)]
    for view in views:
        view.ax.set_title(titles[view.cone.sizes])
    views[0].dot([1, 0, 0], style.GREY, markersize=3)
    views[0].label([1, 0, 0], "(1, 0, 0)", style.GREY, (0, 9), fontsize=8)
    for corner, text, offset in [
        ([0, 0, 1], "(0, 0, 1)", (0, 8)),
        ([1, -1, 0], "(1, −1, 0)", (8, -9)),
        ([1, 1, 0], "(1, 1, 0)", (-6, -9)),
    ]:
        views[1].label(corner, text, style.GREY, offset, fontsize=8)
    return figure
