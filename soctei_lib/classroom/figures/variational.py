"""Pictures for chapter 06: the variational inequality on the triangular base of K² × K¹."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..._checks import Array
from ..._display import rounded
from ...cone import Cone
from ...problem import Problem
from .. import plane, style
from ..backdrop import backdrop
from ..base_view import BaseView, triangle_point
from ..explorer import Explorer, Slider
from ..picture import picture

__all__ = ["missing_normals", "try_points", "two_cases", "two_points"]

_CORNERS = np.array([[1.0, -1, 0], [1, 1, 0], [0, 0, 1]])


def _push(problem: Problem, x: Array, length: float) -> Array:
    """The direction on the page of −F(x), without its part across the plane of the base."""
    e, push = problem.cone.e, -problem.F(x)
    push = push - (push @ e)[..., None] * e / (e @ e)
    size = np.linalg.norm(push, axis=-1, keepdims=True)
    return np.asarray(length * push[..., 1:] / np.maximum(size, 1e-9))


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
    """Draw x, its push and the z that violate the VI. Return the worst z and its value."""
    ax = view.ax
    values = ((_CORNERS - x) @ problem.F(x)).round(9)
    worst = _CORNERS[values.argmin()]
    if values.min() < 0:
        ax.fill(*view.flat(_violators(values)).T, color=style.ACCENT, alpha=0.35, linewidth=0)
        view.dot(worst, style.ACCENT)
        view.label(worst, "z", style.ACCENT, (10, 7))
    else:
        view.star(x, markersize=19)
    tip = view.flat(x) + _push(problem, x, 0.38)
    style.arrow(ax, view.flat(x), tip, style.W)
    view.dot(x, markersize=6)
    view.label(x, "x̄", style.X, (-12, -6), bbox={"color": "white", "alpha": 0.8, "pad": 1})
    return worst, float(values.min())


@picture(
    "Left: the push at x̄ leads into a shaded part of the triangle. Right: it points straight out."
)
def two_points(problem: Problem, points: Sequence[Array]) -> Figure:
    """The push −F at each point, and the points z that violate the inequality."""
    figure, axes = style.canvas(len(points), height=3.0)
    for ax, x in zip(axes, points, strict=True):
        _, value = _judge(BaseView(ax, problem.cone, margin=0.4), problem, np.array(x, dtype=float))
        ax.set_title("not a solution" if value < 0 else "a solution")
    return figure


@picture("The triangle: its top corner and its bottom edge are Case II, and the rest is Case I.")
def two_cases(solutions: Sequence[Array]) -> Figure:
    """Where each case of Theorem 2.1 applies on the base of K² × K¹."""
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
    figure, (left, right) = style.canvas(2, widths=[1.6, 1], height=3.6, top=0.1, gap=0.2)
    view = BaseView(left, problem.cone, margin=0.4)
    view.outline.set_animated(True)
    points = view.lattice(0.2)
    view.arrows(points, _push(problem, points, 0.12), alpha=0.45, animated=True)
    side = np.array([triangle_point(1, height) for height in np.arange(0.1, 0.95, 0.09)])
    upwards = _CORNERS[2] - _CORNERS[1]
    slide = np.outer(np.sign(-problem.F(side) @ upwards), 0.06 * upwards[1:])
    view.arrows(side + np.array([0, 0.09, 0]), slide, style.INK, pivot="middle")
    right.set_axis_off()
    return figure, view, right


def try_points(problem: Problem) -> Explorer:
    """Move x̄ over the triangle, and see which z violate the inequality."""

    def frame(across: float, height: float) -> Figure:
        x = triangle_point(across, height)
        figure, view, right = _stage(problem)
        z, value = _judge(view, problem, x)
        zero = [i + 1 for i, name in enumerate(problem.cone.face(x)) if name == "zero"]
        lines = [f"x̄ = {rounded(x, 2)}", f"F(x̄) = {rounded(problem.F(x), 2)}"]
        lines += [f"Case II: block {zero[0]} is zero" if zero else "Case I: no block is zero", ""]
        if value < 0:
            lines += [f"z = {rounded(z)} has", f"⟨F(x̄), z − x̄⟩ = {rounded(value, 3)}"]
            style.readout(right, lines, "Not a solution.")
        else:
            lines += ["No z violates the inequality."]
            verdict = f"A solution, with λ = {rounded(problem.rayleigh(x), 3)}."
            style.readout(right, lines, verdict, style.CONE)
        return figure

    return Explorer(
        frame,
        "Arrows of the push −F over the triangle, a point x̄, and the shaded z that violate the VI.",
        across=Slider("x̄: left to right", -1.0, 1, 0.1, -0.3),
        height=Slider("x̄: height x₃", 0.0, 1, 0.05, 0.3),
    )
