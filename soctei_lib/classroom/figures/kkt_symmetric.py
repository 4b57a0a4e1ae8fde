"""Pictures for chapter 08: the gradient of λ, resolved into the normals of the constraints."""

from functools import cache
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.optimize import nnls

from ... import examples
from ..._checks import Array
from ..._display import rounded
from ...problem import Problem, norm
from ...solvers.all_pairs.spectrum import spectrum
from ...solvers.paper.programme import cone_constraints
from ...tensor import contract
from .. import style
from ..backdrop import backdrop
from ..base_view import BaseView, disc_point
from ..explorer import Choice, Explorer, Slider
from ..picture import picture

__all__ = ["balance", "lost_normal", "resolver"]

_PROBLEMS = {
    "triangle, K² × K¹": Problem(np.eye(3), [[1, 1, -2], [1, 2, -1], [-2, -1, 4]], [2, 1]),
    "disc, K³": examples.boundary_problem(),
}
_ARROW = 0.6  # the length of ∇λ on the page
_NOTCH = 0.05  # the sliders' step


class _Forces(NamedTuple):
    """∇λ within the base, each constraint's share of it, and the multipliers β and then γ."""

    gradient: Array
    shares: Array
    multipliers: Array

    @property
    def left_over(self) -> Array:
        return np.asarray(self.gradient - self.shares.sum(axis=0))


def _stretch(problem: Problem) -> Array:
    """The factors from (x₂, x₃) to the page, on which right angles look like right angles."""
    return np.array([1, 1 if problem.cone.sizes == (3,) else 2**0.5])


def _resolve(problem: Problem, x: Array) -> _Forces:
    """Fit −∇λ by the active constraints' gradients, with multipliers that are at least 0."""
    # The directions in which x₂ and x₃ grow on the base. They are normal to e, so δ drops out.
    tangents = np.array([[0, 1, 0], [-problem.cone.e[2], 0, 1]]) / _stretch(problem)[:, None]
    gradient = tangents @ (-problem.order * problem.F(x) / contract(problem.A, x))
    slack, normals = cone_constraints(problem.cone, x)
    outward = -normals @ tangents.T * (slack < 1e-9)[:, None]
    multipliers = nnls(outward.T, gradient)[0]
    return _Forces(gradient, multipliers[:, None] * outward, multipliers)


def _shaded(ax: Axes, problem: Problem, margin: float = 0.15) -> BaseView:
    view = BaseView(ax, problem.cone, margin=margin)
    view.shade(problem.rayleigh)
    return view


def _draw_forces(view: BaseView, problem: Problem, x: Array) -> _Forces:
    ax, forces = view.ax, _resolve(problem, x)
    view.dot(x)
    if norm(forces.gradient) > 1e-9:
        here, scale = view.flat(x), _ARROW / norm(forces.gradient) / _stretch(problem)
        style.arrow(ax, here, here + scale * forces.gradient, style.ACCENT, linewidth=4.5)
        for share in forces.shares:
            style.arrow(ax, here, here + scale * share, style.INK, linewidth=1.3)
            here = here + scale * share
        style.arrow(ax, here, here + scale * forces.left_over, style.W, linewidth=1.3)
    return forces


def _key(figure: Figure) -> None:
    ax = figure.axes[0]
    ax.plot([], [], color=style.ACCENT, linewidth=4.5, label="∇λ")
    ax.plot([], [], color=style.INK, label="multiples of the constraints' gradients")
    ax.plot([], [], color=style.W, label="remainder")
    figure.legend(loc="lower center", ncols=3)


@picture("Two points on a disc's rim. At one ∇λ is slanted to the rim, at the other normal to it.")
def balance() -> Figure:
    """A point of the boundary that is not stationary, and one that is."""
    figure, axes = style.canvas(2, height=3.9, bottom=0.85)
    points = {"Not stationary": disc_point(1, 100), "Stationary": np.array([1, 0.6, 0.8])}
    problem = _PROBLEMS["disc, K³"]
    for ax, (title, x) in zip(axes, points.items(), strict=True):
        _draw_forces(_shaded(ax, problem), problem, x)
        ax.set(title=title, xlim=(-1.2, 1.5), ylim=(-1.1, 1.6))
    _key(figure)
    return figure


@picture("At the top corner ∇λ lies between the sides' normals, but is not straight up.")
def lost_normal(problem: Problem) -> Figure:
    """The top of the base of K² × K¹: its normals, and the squared constraints' one."""
    figure, (left, right) = style.canvas(2, height=3.7, bottom=0.85)
    top = np.array([0, 0, 1.0])
    _shaded(left, problem).dot(top)
    rise = np.arctan2(*_stretch(problem))  # of a side's normal
    turn = np.linspace(rise, np.pi - rise)
    fan = (0, 1) + 0.75 * np.column_stack([np.cos(turn), np.sin(turn)]) / _stretch(problem)
    left.fill(*np.vstack([[0, 1], fan]).T, color=style.GREY, alpha=0.25, linewidth=0)
    style.label(left, fan[0], "normal\ncone", style.INK, (20, 2), fontsize=9)
    uphill = _draw_forces(_shaded(right, problem), problem, top).gradient
    tip = (0, 1) + _ARROW * uphill / norm(uphill) / _stretch(problem)
    style.arrow(left, (0, 1), tip, style.ACCENT, linewidth=4.5)
    left.set(title="The normals of the triangle", ylim=(-0.08, 1.62))
    right.set(title="The squared constraints", ylim=(-0.08, 1.62))
    _key(figure)
    return figure


@cache
def _stars(problem: Problem) -> Array:
    return np.array([pair.x for pair in spectrum(problem, prove=False)])


@backdrop
def _stage(problem: Problem) -> tuple[Figure, BaseView, Axes]:
    figure, (left, right) = style.canvas(
        2, widths=[1.5, 1], height=3.6, top=0.1, bottom=0.85, gap=0.2
    )
    view = _shaded(left, problem, margin=0.62)
    view.star(_stars(problem))
    right.set_axis_off()
    _key(figure)
    return figure, view, right


def _nearby_point(problem: Problem, x2: float, x3: float) -> Array:
    """The point of the base with these coordinates, pulled back to its edge if it is outside."""
    if problem.cone.sizes == (3,):
        return np.array([1, *np.array([x2, x3]) / max(np.hypot(x2, x3), 1)])
    x3 = max(x3, 0)
    return np.array([1 - x3, np.clip(x2, x3 - 1, 1 - x3), x3])


def _within_reach(x2: float, x3: float, name: str) -> Array | None:
    """The point that these sliders give, unless they lie well outside the base."""
    x = _nearby_point(_PROBLEMS[name], x2, x3)
    return x if np.hypot(x[1] - x2, x[2] - x3) < 0.6 * _NOTCH else None


def _frame(name: str, x2: float, x3: float) -> Figure:
    problem = _PROBLEMS[name]
    # Some stars lie between the notches, so the nearest notch stands for the star itself.
    under = (star for star in _stars(problem) if abs(star[1:] - (x2, x3)).max() <= _NOTCH / 2)
    x = next(under, _nearby_point(problem, x2, x3))
    figure, view, right = _stage(problem)
    forces = _draw_forces(view, problem, x)
    beta, gamma = (", ".join(map(rounded, row)) for row in forces.multipliers.reshape(2, -1))
    lines = [
        f"x = {rounded(x, 3)}",
        f"λ = {rounded(problem.rayleigh(x), 3)}",
        f"w = {rounded(problem.F(x), 3)}",
        "",
        f"best β = {beta}",
        f"best γ = {gamma}",
        f"remainder: {rounded(norm(forces.left_over))}",
    ]
    stationary = "A" if norm(forces.left_over) < 1e-9 else "Not a"
    solution = "An" if problem.is_eigenpair(x, tol=1e-9) else "Not an"
    verdict = f"{stationary} stationary point.\n{solution} eigenvector."
    style.readout(right, [line.replace("-", "−") for line in lines], verdict)
    return figure


def resolver() -> Explorer:
    """Drag a point of the base, and see how much of ∇λ the active constraints account for."""
    explorer = Explorer(
        _frame,
        "λ over a triangle with seven stars. At a point of its left side, ∇λ is split into a "
        "normal part and a remainder.",
        name=Choice("problem", list(_PROBLEMS)),
        x2=Slider("x₂", -1.0, 1, _NOTCH, -0.4),
        x3=Slider("x₃", -1.0, 1, _NOTCH, 0.6),
    )
    _, disc = _PROBLEMS
    return (
        explorer.drag(0, "x2", "x3", at=_within_reach, given=["name"])
        .scene(
            "The corner problem",
            x2=[-1, -0.8, -0.6, -0.4, -0.2, 0, 0.2, 0.5, 0.8, 1],
            x3=[0, 0.2, 0.3, 0.5, 0.6, 0.8, 1],
        )
        .scene(
            "The boundary problem",
            {"name": disc, "x2": -0.6, "x3": 0.8},
            x2=[-1, -0.8, -0.6, -0.25, 0, 0.3, 0.6, 0.8, 1],
            x3=[-1, -0.8, -0.6, -0.35, 0, 0.3, 0.6, 0.8, 1],
        )
        .on_paper(
            {
                "A corner with two positive multipliers": {"x2": 1, "x3": 0},
                "An eigenvector that is not stationary": {"x2": 0, "x3": 1},
                "A stationary point of the boundary problem": {"name": disc, "x2": 0.6, "x3": 0.8},
            }
        )
    )
