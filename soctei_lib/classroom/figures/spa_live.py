"""Pictures for chapter 10: one step of SPA, whole runs, and the two stop tests."""

from collections.abc import Mapping
from functools import cache, lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ... import examples
from ..._checks import Array
from ..._display import rounded
from ...cone import Cone
from ...problem import Problem
from ...solvers.paper.spa import spa
from ...solvers.result import History, Result
from .. import plane, style
from ..backdrop import backdrop
from ..base_view import BaseView
from ..explorer import Choice, Explorer, Player, Slider
from ..picture import picture

__all__ = ["one_step", "paths", "player", "two_tests"]

_STEPS = 100
_FLOOR = 1e-6
_PROBLEMS = {
    "spiral, on K³": examples.interior_problem,
    "HLH Example 4.1, on K² × K²": examples.example_1,
    "boundary, on K³": examples.boundary_problem,
    "triangle, on K² × K¹": examples.triangle_problem,
}


@picture("One SPA step in the plane: along the tangent y, back onto the cone, then to the circle.")
def one_step(x: Array, z: Array, u: Array) -> Figure:
    """A step from x to z, projected to u, for A = I on K²."""
    figure, (ax,) = style.canvas(height=3.1, top=0.15)
    plane.wedge(ax, (-1.2, 1.9), (-0.1, 1.5))
    turn = np.radians(np.linspace(-45, 45))
    ax.plot(np.sin(turn), np.cos(turn), color=style.GREY, linewidth=1, linestyle="--")
    x, z, u, new = plane.flat([x, z, u, u / np.linalg.norm(u)])
    style.label(ax, (-0.38, 0.78), "Ax² = 1", style.GREY, (0, 0))
    style.label(ax, (0, 0.4), "K²", style.CONE, (0, 0), fontsize=13)
    for tail, tip, color in [(x, z, style.W), (z, u, style.ACCENT), (u, new, style.X)]:
        style.arrow(ax, tail, tip, color)
    style.dot(ax, [x, new], style.X)
    style.label(ax, x, "x", style.X, (-8, 10))
    style.label(ax, (0.7 * x + 0.3 * z), "step along y", style.W, (0, 10))
    style.label(ax, z, "z", style.W, (8, -8))
    style.label(ax, (z + u) / 2, "project", style.ACCENT, (30, 4))
    style.label(ax, u, "u", style.ACCENT, (-8, 8))
    style.label(ax, (u + new) / 2, "scale", style.X, (18, -12))
    style.label(ax, new, "next x", style.X, (24, -10))
    return figure


def _trail(view: BaseView, x: Array) -> None:
    view.path(x, marker="o", markersize=2.5, linewidth=0.9)
    view.dot(x[0], style.INK, marker="s", markerfacecolor="white")
    view.dot(x[-1])


@picture("Three SPA paths on a disc: a slow spiral, a quick one, and one that does not converge.")
def paths(cone: Cone, runs: Mapping[float, Result]) -> Figure:
    """The first iterates of runs with different α, side by side."""
    figure, axes = style.canvas(len(runs), height=3.0, gap=0.65)
    for ax, (alpha, run) in zip(axes, runs.items(), strict=True):
        _trail(BaseView(ax, cone), run.history.x[:41])
        ax.set_title(f"α = {alpha:g}")
    return figure


def _error_axes(ax: Axes, steps: int, floor: float) -> None:
    style.decades(ax, floor, 10)
    ax.set(xlim=(0, steps), xlabel="iteration", ylabel="error")


@picture("The path ends on the rim. The paper's error stays level while the residual falls.")
def two_tests(problem: Problem, history: History) -> Figure:
    """One run, measured by both stop tests."""
    figure, (left, right) = style.canvas(2, widths=[1, 1.3], height=3.1)
    _trail(BaseView(left, problem.cone), history.x)
    right.plot(problem.paper_residual(history.x), color=style.W, label="the paper's error ‖y‖")
    right.plot(problem.residual(history.x), "--", color=style.X, label="natural residual")
    _error_axes(right, len(history) - 1, 1e-10)
    right.legend(loc="center right")
    left.set_title("The iterates on the base")
    right.set_title("The two measures of error")
    return figure


def _start(cone: Cone, distance: float, degrees: float) -> Array:
    """The point of the base this fraction of the way from its centre to its edge."""
    across, up = {
        (3,): ([0, 1, 0], [0, 0, 1]),
        (2, 1): ([0, 1, 0], [-0.6, 0, 0.6]),
        (2, 2): ([0, 1, 0, 0.5], [-0.6, 0, 0.6, 0.3]),
    }[cone.sizes]
    angle = np.radians(degrees)
    direction = np.cos(angle) * np.array(across) + np.sin(angle) * np.array(up)
    to_edge = -1 / (len(cone.sizes) * cone.spectral(direction).values.min())
    return np.asarray(cone.center + distance * to_edge * direction)


@cache
def _problem(name: str) -> Problem:
    """The problem of this name. The name of the paper's example may omit "HLH"."""
    return _PROBLEMS[name if name in _PROBLEMS else f"HLH {name}"]()


@lru_cache(maxsize=32)
def _run(name: str, alpha: float, distance: float, angle: float) -> tuple[Problem, History]:
    problem = _problem(name)
    start = _start(problem.cone, distance, angle)
    return problem, spa(problem, start, alpha, tol=0, stop="paper", max_iterations=_STEPS).history


@backdrop
def _stage(cone: Cone) -> tuple[Figure, BaseView, Axes]:
    figure, (left, right) = style.canvas(2, widths=[1, 1.15], height=3.0)
    _error_axes(right, _STEPS, 1e-3)
    right.set_ylabel("the paper's error ‖y‖")
    return figure, BaseView(left, cone), right


def _frame(name: str, alpha: float, distance: float, angle: float, k: int) -> Figure:
    problem, history = _run(name, alpha, distance, angle)
    x, errors = history.x[: k + 1], np.maximum(history.error, _FLOOR)
    k = len(x) - 1
    figure, view, right = _stage(problem.cone)
    view.path(history.x[k:], linewidth=0.9, alpha=0.25)
    _trail(view, x)
    view.ax.set_title(f"iteration {k}:  λ = {rounded(history.eigenvalue[k])}")
    right.plot(errors, color=style.W, alpha=0.2)
    right.plot(errors[: k + 1], color=style.W)
    style.dot(right, (k, errors[k]), style.W, clip_on=False)
    right.set_title(f"α = {alpha:g}:  ‖y‖ = {history.error[k]:.4f}")
    return figure


def player() -> Explorer:
    """Choose a start on the base, and play or scrub through SPA's iterations from it."""
    _, example, boundary, _ = _PROBLEMS
    explorer = Explorer(
        _frame,
        "SPA's path on the base of the cone, beside its error at each iteration.",
        name=Choice("problem", list(_PROBLEMS)),
        alpha=Slider("α", 0.5, 12, 0.5, 3),
        distance=Slider("start: how far out", 0.0, 1, 0.05, 0.8),
        angle=Slider("start: direction (°)", 0, 360, 5, 130),
        k=Player("iteration", 0, _STEPS, 1, 12),
    )
    settled, wild = {"k": _STEPS}, {"alpha": 8, "k": _STEPS}
    glimpses = [0, 1, 2, 4, 12, _STEPS]
    starts: dict[str, list[float]] = {"distance": [0.3, 0.8], "angle": [40, 130, 220, 310]}
    return (
        explorer.drag(
            0,
            "distance",
            "angle",
            at=lambda distance, angle, name: _start(_problem(name).cone, distance, angle),
            given=["name"],
        )
        .scene("Play the run", k=[*range(13), 16, 20, 30, 50, _STEPS])
        .scene("Raise α to 8 and play", settled, alpha=[3, 5, 7, 7.5, 8, 10], k=glimpses)
        .scene("At α = 8, drag the start and play", wild, **starts, k=glimpses)
        .scene(
            "Step α on the boundary problem",
            {"name": boundary},
            alpha=[0.5, 1, 2, 3, 5, 8, 12],
            k=[4, 12, _STEPS],
        )
        .scene(
            "Drag the start in HLH Example 4.1",
            {"name": example, **settled},
            **starts,
            k=[0, 2, 12, _STEPS],
        )
        .on_paper(
            {
                "α = 3: twelve steps cover most of the way": {},
                "α = 3: the next 88 steps are very short": settled,
                "α = 8: the iterates do not converge": wild,
            }
        )
    )
