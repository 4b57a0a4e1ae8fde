"""Pictures for chapter 06: the variational inequality, mostly on the base of K² × K¹."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..._checks import Array
from ..._display import rounded
from ...cone import Cone
from ...problem import Problem
from ...solvers.all_pairs.spectrum import spectrum
from .. import plane, style
from ..backdrop import backdrop
from ..base_view import BaseView, disc_point, triangle_point
from ..explorer import Explorer, Slider
from ..picture import picture

__all__ = [
    "missing_normals",
    "normal_cones",
    "round_block",
    "try_points",
    "two_cases",
    "two_points",
]

_CORNERS = np.array([[1.0, -1, 0], [1, 1, 0], [0, 0, 1]])
_PINK = "#F8C8DF"  # opaque, or the green beneath would turn it mauve
_RUST = "#A84600"  # the colour of F, darkened so that small arrows show on pink


def _force(problem: Problem, x: Array, length: float) -> Array:
    """The direction on the page of −F(x), without its part across the plane of the base."""
    e, force = problem.cone.e, -problem.F(x)
    force = force - (force @ e)[..., None] * e / (e @ e)
    size = np.linalg.norm(force, axis=-1, keepdims=True)
    return np.asarray(length * force[..., 1:] / np.maximum(size, 1e-9))


def _violators(values: Array) -> Array:
    """The corners of the part of the triangle where a linear function is negative."""
    polygon = []
    for i, j in [(0, 1), (1, 2), (2, 0)]:
        if values[i] < 0:
            polygon.append(_CORNERS[i])
        if (values[i] < 0) != (values[j] < 0):
            share = values[i] / (values[i] - values[j])
            polygon.append((1 - share) * _CORNERS[i] + share * _CORNERS[j])
    return np.array(polygon)


def _judge(view: BaseView, problem: Problem, x: Array) -> tuple[Array, float]:
    """Draw x, the force on it and the z that violate the VI. Return the worst z and its value."""
    ax = view.ax
    values = ((_CORNERS - x) @ problem.F(x)).round(9)
    worst = _CORNERS[values.argmin()]
    if values.min() < 0:
        ax.fill(*view.flat(_violators(values)).T, color=_PINK, linewidth=0)
        view.dot(worst, style.ACCENT)
        view.label(worst, "z", style.ACCENT, (10, 7))
    else:
        view.star(x, markersize=19)
    tip = view.flat(x) + _force(problem, x, 0.38)
    style.arrow(ax, view.flat(x), tip, style.W)
    view.dot(x, markersize=6)
    view.label(x, "x̄", style.X, (-12, -6), bbox={"color": "white", "alpha": 0.8, "pad": 1})
    return worst, float(values.min())


@picture(
    "Left: the force at x̄ leads into a pink part of the triangle. Right: it points straight out."
)
def two_points(problem: Problem, points: Sequence[Array]) -> Figure:
    """The force −F at each point, and the points z that violate the inequality."""
    figure, axes = style.canvas(len(points), height=3.0)
    for ax, x in zip(axes, points, strict=True):
        _, value = _judge(BaseView(ax, problem.cone, margin=0.4), problem, np.array(x, dtype=float))
        ax.set_title("not a solution" if value < 0 else "a solution")
    return figure


@picture("The normal cone is a point inside the triangle, a ray on a side and a sector on top.")
def normal_cones(problem: Problem, points: Sequence[Array]) -> Figure:
    """The normal cone and the force at three points: inside, on the right side and at the top."""
    figure, (ax,) = style.canvas(height=2.9, top=0.05, bottom=0.05)
    view = BaseView(ax, problem.cone)
    inside, side, top = view.flat(points)
    turn = np.arctan(2**0.5) * np.linspace(1, -1)  # from the right side's normal to the left's
    normals = np.column_stack([np.sin(turn), np.cos(turn) / 2**0.5])
    ax.fill(*np.vstack([top, top + 0.62 * normals]).T, color="#D5D5D5", linewidth=0)
    ax.plot(*np.transpose([side, side + 0.7 * normals[0]]), color="#D5D5D5", linewidth=7)
    for x in points:
        style.arrow(ax, view.flat(x), view.flat(x) + _force(problem, np.asarray(x), 0.4), style.W)
    view.dot(points, markersize=6)
    style.label(ax, inside, "inside: only 0", offset=(0, -22))
    style.label(ax, side + 0.7 * normals[0], "on a side: a ray", offset=(10, 0), ha="left")
    style.label(ax, top + 0.62 * normals[0], "at a corner: a sector", offset=(8, 0), ha="left")
    ax.plot([], [], color="#D5D5D5", linewidth=7, label="normal cone")
    ax.plot([], [], color=style.W, label="the force −F")
    ax.legend(loc="upper left")
    ax.set(xlim=(-1.9, 2.1), ylim=(-0.05, 1.48))
    ax.set_axis_off()
    return figure


@picture("Two discs with four dots on each rim. On the right a pink region lies between two dots.")
def round_block(blocks: Sequence[Array], tested: Array) -> Figure:
    """For each F₁, the points v of the base of K³ with ⟨F₁, v⟩ < 0, and the points tested."""
    figure, axes = style.canvas(len(blocks), height=2.9)
    for ax, block in zip(axes, blocks, strict=True):
        view, head, tail = BaseView(ax, Cone([3]), margin=0.25), block[0], block[1:]
        length, lowest = np.linalg.norm(tail), np.degrees(np.arctan2(-tail[1], -tail[0]))
        if head < length:
            reach = np.degrees(np.arccos(max(head / length, -1)))
            cap = [disc_point(1, lowest + turn) for turn in np.linspace(-reach, reach)]
            ax.fill(*view.flat(cap).T, color=_PINK, linewidth=0)
        view.dot(tested, style.INK, markersize=6)
        view.dot(disc_point(1, lowest), style.ACCENT)
        least = f"least: {rounded(head - length)}".replace("-", "−")
        view.label(disc_point(1, lowest), least, offset=(14, 20), ha="left")
        ax.set(title=f"F₁ = {rounded(block)}", xlabel="v₂", ylabel="v₃")
    return figure


@picture("The triangle: its top corner and its bottom edge are Case II, and the rest is Case I.")
def two_cases(solutions: Sequence[Array]) -> Figure:
    """Where each case of HLH Theorem 2.1 applies on the base of K² × K¹."""
    figure, (ax,) = style.canvas(height=3.0, top=0.1)
    view = BaseView(ax, Cone([2, 1]), margin=0.3)
    view.path(_CORNERS[:2], style.INK, linewidth=4)
    view.dot(_CORNERS[2], style.INK, markersize=20, markerfacecolor="none", markeredgewidth=2)
    view.star(solutions)
    view.label([0.7, 0, 0.3], "Case I", style.CONE, (0, 0), fontsize=12)
    view.label([1, 0, 0], "Case II: the second block is zero", offset=(0, -12))
    view.label(_CORNERS[2], "Case II: the first block is zero", offset=(16, 0), ha="left")
    return figure


@picture("In the first block, the gradients reach only the vertical axis, but w leans to one side.")
def missing_normals(w: Array) -> Figure:
    """A zero block's w, against what the constraint gradients can produce there."""
    figure, (ax,) = style.canvas(height=2.9, top=0.1)
    plane.wedge(ax, (-3.4, 3), (-0.3, 2.7))
    ax.axvline(0, color=style.INK, linewidth=3)
    style.label(ax, (-1.0, 0.3), "the gradients reach\nonly this line", offset=(-3, 0), ha="right")
    style.arrow(ax, (-1.0, 0.45), (-0.05, 1.3), style.INK, linewidth=1, mutation_scale=9)
    plane.vector(ax, w, style.W, "F₁")
    ax.set(xlabel="tail", ylabel="head")
    return figure


@backdrop
def _stage(problem: Problem) -> tuple[Figure, BaseView, Axes]:
    figure, (left, right) = style.canvas(
        2, widths=[1.6, 1], height=3.6, top=0.1, bottom=0.75, gap=0.2
    )
    view = BaseView(left, problem.cone, margin=0.4)
    view.outline.set_animated(True)
    points = view.lattice(0.2)
    view.arrows(points, _force(problem, points, 0.12), _RUST, animated=True)
    view.star([pair.x for pair in spectrum(problem, prove=False)], animated=True)
    side = np.array([triangle_point(1, height) for height in (0.12, 0.29, 0.53, 0.77, 0.93)])
    upwards = _CORNERS[2] - _CORNERS[1]
    slide = np.outer(np.sign(-problem.F(side) @ upwards), 0.13 * upwards[1:])
    beside = side + np.array([0, 0.12, 0])
    view.arrows(beside, slide, style.INK, pivot="middle", width=0.007)
    left.plot([], [], color=_PINK, linewidth=8, label="z that violate the VI")
    left.plot([], [], color=style.W, label="direction of the force −F")
    left.plot([], [], color=style.INK, label="which way a bead slides on that side")
    figure.legend(loc="lower center", ncols=3, borderaxespad=0)
    right.set_axis_off()
    return figure, view, right


def try_points(problem: Problem) -> Explorer:
    """Drag x̄ over the triangle, and see which z violate the inequality."""

    def frame(across: float, height: float) -> Figure:
        x = triangle_point(across, height)
        figure, view, right = _stage(problem)
        z, value = _judge(view, problem, x)
        zero = [i + 1 for i, name in enumerate(problem.cone.face(x)) if name == "zero"]
        lines = [f"x̄ = {rounded(x, 2)}", f"F(x̄) = {rounded(problem.F(x), 2)}"]
        lines += [f"Case II: block {zero[0]} is zero" if zero else "Case I: no block is zero", ""]
        if value < 0:
            lines += [f"z = {rounded(z)} has", f"⟨F(x̄), z − x̄⟩ = {rounded(value, 3)}"]
            verdict, color = "Not a solution.", style.INK
        else:
            lines += ["No z violates the inequality."]
            verdict, color = f"A solution, with λ = {rounded(problem.rayleigh(x), 3)}.", style.CONE
        style.readout(right, [line.replace("-", "−") for line in lines], verdict, color)
        return figure

    explorer = Explorer(
        frame,
        "Arrows of the force −F over the triangle, three stars at the solutions, a point x̄, "
        "and the pink region of points z that violate the VI.",
        across=Slider("x̄: left to right", -1.0, 1, 0.1, -0.2),
        height=Slider("x̄: height x₃", 0.0, 1, 0.05, 0.3),
    )
    fifths = [k / 5 for k in range(-5, 6)]
    return (
        explorer.drag(0, "across", "height", at=triangle_point)
        .scene("Drag over the triangle", across=fifths, height=[k / 10 for k in range(11)])
        .scene("Go up the right side", {"across": 1, "height": 0.65}, height=...)
        .scene("Go along the bottom side", {"height": 0}, across=fifths)
        .on_paper(
            {
                f"On the right side, at height {height}": {"across": 1, "height": height}
                for height in (0.4, 0.65, 0.7)
            }
        )
    )
