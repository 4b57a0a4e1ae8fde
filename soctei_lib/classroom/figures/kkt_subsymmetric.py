"""Pictures for chapter 09: why the programme is lifted, and where its runs end."""

from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from ... import examples
from ..._checks import Array
from ..._display import rounded
from ...problem import Problem
from ...solvers.all_pairs.spectrum import spectrum
from ...solvers.paper.lifted import solve_lifted
from ...solvers.result import Result
from .. import style
from ..backdrop import backdrop
from ..base_view import BaseView, triangle_point
from ..explorer import Explorer, Slider
from ..picture import picture

__all__ = ["roots", "starts", "wrong_summit"]

_ACROSS = Slider("start: across", -1.0, 1, 0.1, -0.6)
_HEIGHT = Slider("start: height", 0.0, 1, 0.05, 0.3)
_BASIN = "#F8D5BF"


@picture("On a disc shaded by λ, the arrows of −F circle a star beside the maximum of λ.")
def wrong_summit(problem: Problem, summit: Array, eigenvector: Array) -> Figure:
    """λ and −F on the base, with the maximiser of λ and an eigenvector."""
    figure, (ax,) = style.canvas(height=2.7, top=0.1)
    view = BaseView(ax, problem.cone)
    view.shade(problem.rayleigh)
    x = view.lattice(0.25)
    view.arrows(x, 0.3 * view.along(x, -problem.F(x)))
    ax.plot([], [], color=style.W, label="−F")
    view.dot(summit, style.INK, marker="+", markersize=12, markeredgewidth=2, label="maximum of λ")
    view.star(eigenvector, label="eigenvector")
    ax.legend(loc="center left", bbox_to_anchor=(1.02, 0.5))
    return figure


@picture("A square root misses every negative λ. A cube root reaches all, but is vertical at 0.")
def roots() -> Figure:
    """The real solutions t of t^(m−1) = λ, for m = 3 and m = 4."""
    figure, (left, right) = style.canvas(2, height=2.6)
    t = np.linspace(-1.5, 1.5, 201)
    for ax, m, title in [(left, 3, "m = 3:  t² = λ"), (right, 4, "m = 4:  t³ = λ")]:
        ax.axhline(0, color=style.GREY, linewidth=0.6)
        ax.axvline(0, color=style.GREY, linewidth=0.6)
        ax.plot(t ** (m - 1), t, color=style.X)
        ax.set(xlim=(-2, 2), ylim=(-1.5, 1.5), xlabel="λ", ylabel="t", title=title)
    style.label(left, (-1, 0.5), "no real t", style.W, (0, 0))
    style.label(right, (0, 0), "infinite slope", style.W, (42, -12))
    return figure


@cache
def _run(across: float, height: float) -> Result:
    return solve_lifted(examples.triangle_problem(), triangle_point(across, height))


def _shade_basin(view: BaseView) -> None:
    """Shade a cell round each start that the sliders offer, if it leads to a false solution."""
    runs = [[_run(across, height) for across in _ACROSS.notches] for height in _HEIGHT.notches]
    false = np.array([[bool(run.multipliers) and not run.converged for run in row] for row in runs])
    acrosses, heights = (
        np.clip(np.append(s.notches, s.high + s.step) - s.step / 2, s.low, s.high)
        for s in (_ACROSS, _HEIGHT)
    )
    corners = view.flat([[triangle_point(a, h) for a in acrosses] for h in heights])
    cells = np.ma.masked_where(~false, false)
    view.ax.pcolormesh(*corners.T, cells.T, cmap=ListedColormap([_BASIN]), zorder=0.5)


@backdrop
def _stage() -> tuple[Figure, BaseView, Axes]:
    problem = examples.triangle_problem()
    layout = {"height": 3.3, "top": 0.1, "bottom": 0.85, "gap": 0.3}
    figure, (left, right) = style.canvas(2, widths=[1.25, 1], **layout)
    view = BaseView(left, problem.cone)
    _shade_basin(view)
    view.star([pair.x for pair in spectrum(problem, prove=False)], animated=True)
    nowhere = np.empty((0, 2))
    style.dot(left, nowhere, style.INK, marker="s", markerfacecolor="white", label="start")
    style.star(left, nowhere, markersize=11, label="eigenvector")
    style.dot(left, nowhere, style.W, marker="X", label="false solution")
    style.dot(left, nowhere, _BASIN, marker="s", markersize=10, label="its basin")
    spacing = {"ncols": 4, "handletextpad": 0.1, "columnspacing": 0.6}
    left.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), **spacing)
    right.set_axis_off()
    return figure, view, right


def _frame(across: float, height: float) -> Figure:
    start, run = triangle_point(across, height), _run(across, height)
    figure, view, right = _stage()
    view.path(run.history.x, marker="o", markersize=2.5, linewidth=0.9)
    view.dot(start, style.INK, marker="s", markerfacecolor="white")
    color = style.X if run.converged else style.W
    view.dot(run.x, color, marker="o" if run.converged else "X", markersize=8)

    x, w, t, f = (run.variables[name] for name in "xwtf")
    lines = [f"λ = t = {rounded(t)}", f"f = {rounded(f)}"]
    verdict = "f = 0: an eigenpair." if run.converged else "The optimiser stalled."
    if run.multipliers:
        delta, eta = run.multipliers["delta"], run.multipliers["eta"]
        lines += [
            f"δ = {rounded(delta)},   η = {rounded(eta)}",
            "",
            f"2⟨x, w⟩² + 2f = {rounded(2 * (x @ w) ** 2 + 2 * f)}",
            f"δ + tη = {rounded(delta + t * eta)}",
        ]
        if not run.converged:
            verdict = "Stationary, but f > 0:\na false solution."
    style.readout(right, [line.replace("-", "−") for line in lines], verdict, color)
    return figure


def starts() -> Explorer:
    """Drag the start of the lifted programme, and see which kind of point it reaches."""
    explorer = Explorer(
        _frame,
        "The path of x on a triangle, from a chosen start to a stationary point.",
        across=_ACROSS,
        height=_HEIGHT,
    )
    return (
        explorer.drag(0, "across", "height", at=triangle_point)
        .scene("Drag the start", across=_ACROSS.notches[::2], height=_HEIGHT.notches[::2])
        .on_paper(
            {
                "From the left, a false solution": {"across": -0.6, "height": 0.4},
                "From the middle, an eigenpair": {"across": 0, "height": 0.3},
                "From the right, another eigenpair": {"across": 0.6, "height": 0.2},
            }
        )
    )
