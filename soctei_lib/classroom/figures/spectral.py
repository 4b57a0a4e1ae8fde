"""Pictures for chapter 03: Jordan frames and the projection."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..._checks import Array
from ..._display import rounded
from ...cone import Cone
from .. import plane, style
from ..backdrop import backdrop
from ..explorer import Explorer, Slider
from ..picture import picture
from ..space import Space

__all__ = ["frame", "obtuse_angle", "standing_still", "three_regions"]


@picture("A vector z in the cone as the diagonal of a rectangle whose sides run along two edges.")
def frame(z: Array) -> Figure:
    """The decomposition of a point of K³, in space and in the plane through the axis and z."""
    cone = Cone([3])
    values, vectors = cone.spectral(z)
    parts = values * vectors
    figure, (left, right) = style.canvas(2, height=3.1, left=0.1, gap=0.7)
    size = 1.1 * z[0]
    space = Space(left, reach=1.4 * size, heights=(-0.35 * size, 1.6 * size), turn=35)
    space.cone(height=size)
    space.axes()
    space.line([parts[0], z, parts[1]], style.GREY, linestyle="--")
    space.arrow(z, style.ACCENT, "z")
    for part in parts:
        space.arrow(part, style.INK)
    left.set_title("in space")

    tail = float(np.linalg.norm(z[1:]))
    plane.wedge(right, (-size, size), (-0.1 * size, 1.25 * size))
    sides = values * [[0.5, -0.5], [0.5, 0.5]]
    right.plot(*plane.flat([sides[0], [z[0], tail], sides[1]]).T, "--", c=style.GREY, linewidth=1)
    plane.vector(right, [z[0], tail], style.ACCENT, "z")
    for side, name, offset in zip(sides, ["ζ₁u₁", "ζ₂u₂"], [(-18, -8), (16, -12)], strict=True):
        plane.vector(right, side, style.INK)
        style.label(right, plane.flat(side), name, offset=offset)
    right.set(title="in the plane through the axis and z", xlabel="along the tail of z")
    return figure


@picture("A point z outside a convex set, its nearest point p, and an obtuse angle z, p, v.")
def obtuse_angle() -> Figure:
    """The test for a nearest point, on an ellipse."""
    figure, (ax,) = style.canvas(height=2.3, left=0.2, top=0.05, bottom=0.05)
    turn = np.linspace(0, 2 * np.pi, 200)
    ax.fill(2 * np.cos(turn), np.sin(turn), facecolor=style.CONE_FILL, edgecolor=style.CONE)
    p, normal = np.array([2 * np.cos(0.6), np.sin(0.6)]), np.array([np.cos(0.6), 2 * np.sin(0.6)])
    z, v = p + 0.7 * normal, np.array([-0.3, 0.1])
    support = p + np.outer([-0.9, 0.9], [normal[1], -normal[0]])
    ax.plot(*support.T, "--", color=style.GREY, linewidth=1)
    for point, color, name, offset in [
        (z, style.ACCENT, "z", (9, 3)),
        (v, style.INK, "v", (-9, 0)),
    ]:
        style.arrow(ax, p, point, color)
        style.label(ax, point, name, color, offset)
    style.dot(ax, p, style.X)
    style.label(ax, p, "p", style.X, (-3, -13))
    arc = np.linspace(*(np.arctan2(*(point - p)[::-1]) % (2 * np.pi) for point in (z, v)))
    ax.plot(p[0] + 0.3 * np.cos(arc), p[1] + 0.3 * np.sin(arc), color=style.INK, linewidth=1)
    style.label(ax, p, "≥ 90°", offset=(-6, 28))
    style.label(ax, (-1.2, -0.2), "C", style.CONE, fontsize=13)
    ax.set(xlim=(-2.5, 3.5), ylim=(-1.1, 1.6), aspect="equal")
    ax.set_axis_off()
    return figure


@backdrop
def _regions_stage() -> tuple[Figure, Axes, Axes]:
    figure, (left, right) = style.canvas(2, widths=[1.25, 1], height=3.3, top=0.15, gap=0.3)
    plane.wedge(left, (-3, 3), (-2.5, 2.7))
    left.fill([0, 6, -6], [0, -6, -6], facecolor="#ECECEC", edgecolor=style.GREY, zorder=0)
    style.label(left, (0, 2.4), "K", style.CONE, (0, 0))
    style.label(left, (0, -2.25), "−K", style.GREY, (0, 0))
    right.set_axis_off()
    return figure, left, right


def _regions_frame(head: float, tail: float) -> Figure:
    cone, z = Cone([2]), np.array([head, tail])
    values, vectors = cone.spectral(z)
    low, high = values.ravel().round(9)  # round-off in a slider must not decide the verdict
    p = cone.project(z)
    figure, left, right = _regions_stage()
    for u, name in zip(vectors, ("u₁", "u₂"), strict=True):
        style.arrow(left, (0, 0), plane.flat(u), style.INK, linewidth=1.2, zorder=7)
        style.label(left, plane.flat(u), name, offset=(14 * np.sign(u[1]), -8))
    left.plot(*plane.flat([z, p]).T, "--", color=style.W, linewidth=1.4)
    style.dot(left, plane.flat(p), style.X, markersize=11)
    style.label(left, plane.flat(p), "Π(z)", style.X, (0, 14 if high > 0 else 24))
    style.dot(left, plane.flat(z), style.ACCENT)
    style.label(left, plane.flat(z), "z", style.ACCENT, (0, -12))
    if low >= 0:
        verdict = "Neither value is negative:\nz is its own projection."
    elif high <= 0:
        verdict = "Neither value is positive:\nz projects to the apex."
    else:
        verdict = "One value of each sign:\nz projects to ζ₂u₂, on an edge."
    lines = [f"z = {rounded(z)}", f"ζ₁ = {rounded(low)}", f"ζ₂ = {rounded(high)}"]
    style.readout(right, [*lines, f"Π(z) = {rounded(p)}"], verdict)
    return figure


def three_regions() -> Explorer:
    """Move z about the plane, with its frame and its projection."""
    return (
        Explorer(
            _regions_frame,
            "A point z outside the cone, with its two spectral vectors and its projection on an "
            "edge.",
            head=Slider("head of z", -2.0, 2, 0.1, 0.6),
            tail=Slider("tail of z", -2.4, 2.4, 0.1, 2),
        )
        .drag(0, "tail", "head")
        .scene(
            "Drag z through the regions",
            head=np.arange(-18, 19, 4) / 10,
            tail=np.arange(-24, 25, 4) / 10,
        )
        .scene("Lower z into −K", {"head": 1.6, "tail": 1}, head=np.arange(-20, 21, 2) / 10)
        .on_paper(
            {
                "In the cone": {"head": 1.8, "tail": 0.9},
                "Outside K and −K": {},
                "In −K": {"head": -1.4, "tail": 0.6},
            }
        )
    )


@picture("Stepping from x against w and projecting returns to x on the left, but not on the right.")
def standing_still(x: Array, partners: Array) -> Figure:
    """The natural residual in K², for one x and each w."""
    figure, axes = style.canvas(len(partners), height=3.0)
    for ax, w in zip(axes, partners, strict=True):
        plane.wedge(ax, (-1, 3.8), (-0.2, 3))
        back = Cone([2]).project(x - w)
        start, z, end = plane.flat([x, x - w, back])
        style.arrow(ax, start, z, style.W)
        ax.plot(*np.array([z, end]).T, "--", color=style.INK, linewidth=1.2, zorder=6)
        style.dot(ax, start, style.X)
        style.dot(ax, end, style.INK, markersize=12, markerfacecolor="none")
        style.label(ax, start, "x", style.X, (-11, 9))
        style.dot(ax, z, style.ACCENT, markersize=5)
        style.label(ax, z, "x − w", style.ACCENT, (8, -11))
        style.label(ax, (start + z) / 2, "−w", style.W, (14, 6))
        ax.set_title(f"w = {rounded(w)}:  residual {rounded(np.linalg.norm(x - back), 2)}")
    return figure
