"""Pictures for chapter 07: the slope of λ, and what asymmetry does to the formula for it."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ... import examples
from ..._checks import Array
from ..._display import rounded
from ...problem import Problem, norm
from ...solvers.result import Result
from ...tensor import contract, symmetrize
from .. import plane, style
from ..backdrop import backdrop
from ..base_view import BaseView
from ..explorer import Choice, Explorer, Slider
from ..picture import picture

__all__ = ["asymmetry", "climbs", "error_curves", "rays"]

_SKEW = {
    "mostly in b₂₃ and b₃₂": np.array([[0, 0, 0.1], [0, 0, -0.5], [-0.1, 0.5, 0]]),
    "in b₁₂ and b₂₁ only": np.array([[0, 0.15, 0], [-0.15, 0, 0], [0, 0, 0]]),
}
_THIN = {"width": 0.0055, "headwidth": 4, "headlength": 4.5, "headaxislength": 4}


def _formula(problem: Problem, x: Array) -> Array:
    """The right side of HLH (3.1) at a stack of points."""
    return np.asarray(-problem.order * problem.F(x) / np.expand_dims(contract(problem.A, x), -1))


def _direction(v: Array) -> Array:
    return np.asarray(v / np.maximum(norm(v), 1e-9)[..., None])


def _shaded(ax: Axes, problem: Problem, *, bar: bool) -> BaseView:
    """λ over the base, perhaps with a colour bar to its right."""
    view = BaseView(ax, problem.cone)
    levels = view.shade(problem.rayleigh)
    if bar:
        slot = ax.inset_axes((1.03, 0.1, 0.045, 0.8))
        ax.figure.colorbar(levels, cax=slot, ticks=MaxNLocator(4))
        slot.set_title("λ")
    return view


def _mark_maximum(view: BaseView, problem: Problem, **look: Any) -> Array:
    """Put a cross at the maximiser of λ, for A = I and a maximiser inside the base."""
    top = np.linalg.eigh(symmetrize(problem.B)).eigenvectors[:, -1]
    view.dot(top / top[0], style.INK, marker="+", markersize=11, zorder=7, **look)
    return np.asarray(top / top[0])


@picture("In the wedge K², λ is constant along each ray, and its gradient crosses the rays.")
def rays(problem: Problem) -> Figure:
    """The level sets and the gradient of λ, for symmetric tensors on K²."""
    figure, (ax,) = style.canvas(height=3.5, top=0.15)
    plane.wedge(ax, (-3.1, 3.3), (-0.1, 3.15))
    for slope in (-0.8, 0, 0.8):
        ray = np.array([1, slope]) / np.hypot(1, slope)
        ax.plot(*plane.flat([0 * ray, 2.8 * ray]).T, color=style.GREY, linewidth=0.8)
        text = f"λ = {rounded(problem.rayleigh(ray), 2)}".replace("-", "−")
        style.label(ax, plane.flat(2.8 * ray), text, style.INK, (0, 9), fontsize=9)
        for x in (1.2 * ray, 2.4 * ray):
            uphill = _formula(problem, x)
            side, back = 0.13 * _direction(uphill), -0.13 * ray
            corner = plane.flat([x + side, x + side + back, x + back])
            ax.plot(*corner.T, color=style.INK, linewidth=0.7)
            style.dot(ax, plane.flat(x), style.X, markersize=4)
            tail, tip = plane.flat([x, x + uphill / 2])
            style.arrow(ax, tail, tip, style.ACCENT, mutation_scale=10)
    ax.plot([], [], color=style.ACCENT, label="∇λ, at half its length")
    ax.legend(loc="lower right")
    return figure


@picture("The error against the true slope forms a V. Against the wrong slope it is constant.")
def error_curves(steps: Sequence[float], errors: Mapping[str, Sequence[float]]) -> Figure:
    """The error of a difference quotient against each of two claimed slopes."""
    figure, (ax,) = style.canvas(height=3.3, top=0.15, left=1.3, right=1.0)
    for (name, values), color, marker in zip(
        errors.items(), (style.ACCENT, style.W), "os", strict=True
    ):
        ax.plot(np.log10(steps), values, color=color, marker=marker, markersize=4, label=name)
    style.decades(ax, 1e-14, 30)
    ax.set(xlabel="log₁₀ of the step h", ylabel="error")
    ax.legend(loc="lower left")
    return figure


@picture("Two paths of SPA, one straight and one curved. Along the curved one λ rises and falls.")
def climbs(problem: Problem, runs: Mapping[str, Result]) -> Figure:
    """Runs of SPA on problems that share their λ(x): each drawn over it, and λ at each step."""
    figure, (*discs, graph) = style.canvas(len(runs) + 1, height=3.0, left=0.1, gap=0.05)
    graph.set_position((0.77, 0.18, 0.21, 0.68))
    for ax, (title, run), color in zip(discs, runs.items(), cycle([style.INK, style.X])):
        view = _shaded(ax, problem, bar=ax is discs[-1])
        view.path(run.history.x[:300], color, marker="o", markersize=2.5, linewidth=0.9)
        view.dot(run.history.x[0], style.INK, marker="s", markerfacecolor="white")
        top = _mark_maximum(view, problem)
        view.star(run.x)
        ax.set_title(title, color=color)
        ax.set_axis_off()
        ax.set_position(ax.get_position(original=True).translated(-0.045 * discs.index(ax), -0.04))
        graph.plot(run.history.eigenvalue[:30], color=color, marker="o", markersize=2.5)
    maximum = problem.rayleigh(top)
    graph.set(xlabel="step", title="λ, near its maximum", ylim=(maximum - 0.06, maximum + 0.005))
    return figure


@backdrop
def _stage() -> tuple[Figure, BaseView, Axes, Problem, Array]:
    symmetric = Problem(np.eye(3), symmetrize(examples.interior_problem().B), [3])
    figure, (left, right) = style.canvas(2, widths=[1.25, 1], height=3.6, top=0.1, gap=0.7)
    view = _shaded(left, symmetric, bar=True)
    x = view.lattice(1 / 3)
    x = x[
        norm(x - _mark_maximum(view, symmetric, animated=True)) > 0.4
    ]  # nearer arrows would hide it
    view.arrows(x, 0.26 * _direction(_formula(symmetric, x)[:, 1:]), style.INK, **_THIN)
    right.plot([], [], color=style.INK, label="direction of ∇λ")
    right.plot([], [], color=style.W, label="direction of −F")
    right.plot([], [], "+", color=style.INK, markersize=11, label="maximum of λ")
    style.star(right, np.empty((0, 2)), label="eigenvector, where F = 0")
    right.legend(loc="lower left", bbox_to_anchor=(0, 0.15), borderaxespad=0, fontsize=10)
    right.set_axis_off()
    return figure, view, right, symmetric, x


def _frame(amount: float, kind: str) -> Figure:
    figure, view, right, symmetric, x = _stage()
    problem = Problem(symmetric.A, symmetric.B + amount * _SKEW[kind], symmetric.cone)
    true, claimed = _formula(symmetric, x)[:, 1:], _formula(problem, x)[:, 1:]
    view.arrows(x, 0.19 * _direction(claimed), style.W, **_THIN)
    values, vectors = np.linalg.eig(problem.B)
    eigenvector = vectors[:, values.real.argmax()].real
    view.star(eigenvector / eigenvector[0])

    cosines = np.vecdot(true, claimed) / np.maximum(norm(true) * norm(claimed), 1e-300)
    angle = round(float(np.degrees(np.arccos(np.clip(cosines, -1, 1))).max()))
    rows = ["    " + rounded(row, 2).replace("-", "−") for row in problem.B]
    verdict = f"The arrows differ by up to {angle}°." if amount else "The arrows coincide."
    style.readout(right, ["A = I, and the rows of B are", *rows], verdict)
    return figure


def asymmetry() -> Explorer:
    """Add a skew-symmetric part to B, which changes F(x) but not λ(x)."""
    explorer = Explorer(
        _frame,
        "Contours of λ on a disc, arrows for ∇λ and −F, and the eigenvector beside the maximum.",
        amount=Slider("asymmetry s", 0.0, 1.5, 0.05, 0.5),
        kind=Choice("skew part W", list(_SKEW)),
    )
    swirling, sliding = _SKEW
    explorer.scene("Change the asymmetry", amount=...)
    explorer.scene("Choose the other skew part", {"kind": sliding, "amount": 1}, amount=...)
    return explorer.on_paper(
        {
            "s = 0": {"amount": 0},
            f"s = 1, skew part {swirling}": {"amount": 1},
            f"s = 1, skew part {sliding}": {"amount": 1, "kind": sliding},
        }
    )
