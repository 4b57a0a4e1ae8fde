"""Pictures for chapter 07: the slope of λ, and what asymmetry does to the formula for it."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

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


def _formula(problem: Problem, x: Array) -> Array:
    """The right side of (3.1) at a stack of points."""
    return np.asarray(-problem.order * problem.F(x) / np.expand_dims(contract(problem.A, x), -1))


@picture("In the wedge K², λ is constant along each ray, and its gradient crosses the rays.")
def rays(problem: Problem) -> Figure:
    """The level sets and the gradient of λ, for symmetric tensors on K²."""
    figure, (ax,) = style.canvas(height=3.5, top=0.15)
    plane.wedge(ax, (-3.6, 3.9), (-0.1, 3.5))
    for slope in (-0.8, -0.15, 0.3, 0.8):
        ray = np.array([1, slope])
        ax.plot(*plane.flat([0 * ray, 3.1 * ray]).T, color=style.GREY, linewidth=0.8)
        text = f"λ = {rounded(problem.rayleigh(ray), 2)}".replace("-", "−")
        style.label(ax, plane.flat(3.1 * ray), text, style.INK, (0, 9), fontsize=9)
        for length in (1.4, 2.8):
            x = length * ray / norm(ray)
            style.dot(ax, plane.flat(x), style.X, markersize=5)
            tail, tip = plane.flat([x, x + _formula(problem, x) / 3])
            style.arrow(ax, tail, tip, style.ACCENT)
    ax.plot([], [], color=style.ACCENT, label="∇λ, at a third of its length")
    ax.legend(loc="lower right")
    return figure


@picture("Against the true slope the error falls and then rises in a V. Against (3.1) it is flat.")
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


@picture("Two discs with the same hill. SPA climbs to the top of one, and circles on the other.")
def climbs(problem: Problem, runs: Mapping[str, Result]) -> Figure:
    """Runs of SPA on problems that share their λ(x), each drawn over it."""
    figure, axes = style.canvas(len(runs), height=3.6)
    top = np.linalg.eigh(symmetrize(problem.B)).eigenvectors[:, -1]
    for ax, (title, run) in zip(axes, runs.items(), strict=True):
        view = BaseView(ax, problem.cone)
        view.shade(problem.rayleigh)
        view.path(run.history.x[:300], marker="o", markersize=2.5, linewidth=0.9)
        view.dot(run.history.x[0], style.INK, marker="s", markerfacecolor="white")
        view.dot(top / top[0], style.INK, marker="+", markersize=11, zorder=7)
        view.star(run.x)
        ax.set_title(title)
    return figure


@backdrop
def _stage() -> tuple[Figure, BaseView, Axes, Problem]:
    hill = Problem(np.eye(3), symmetrize(examples.interior_problem().B), [3])
    figure, (left, right) = style.canvas(2, widths=[1.4, 1], height=4.0, top=0.15, gap=0.2)
    view = BaseView(left, hill.cone)
    view.shade(hill.rayleigh)
    right.set_axis_off()
    return figure, view, right, hill


def _frame(amount: float, kind: str) -> Figure:
    figure, view, right, hill = _stage()
    problem = Problem(hill.A, hill.B + amount * _SKEW[kind], hill.cone)
    x = view.lattice(1 / 3)
    true, claimed = _formula(hill, x)[:, 1:], _formula(problem, x)[:, 1:]
    view.arrows(x, 0.45 * true, style.INK, width=0.009)
    view.arrows(x, 0.45 * claimed, style.W)
    values, vectors = np.linalg.eig(problem.B)
    eigenvector = vectors[:, values.real.argmax()].real
    view.star(eigenvector / eigenvector[0])

    cosines = np.vecdot(true, claimed) / np.maximum(norm(true) * norm(claimed), 1e-300)
    angle = round(float(np.degrees(np.arccos(np.clip(cosines, -1, 1))).max()))
    rows = ["    " + rounded(row, 2).replace("-", "−") for row in problem.B]
    key = ["black: the true gradient", "vermilion: formula (3.1)", "star: where (3.1) gives 0"]
    verdict = f"The arrows differ by up to {angle}°." if amount else "The arrows coincide."
    style.readout(right, ["A = I, and the rows of B are", *rows, "", *key], verdict)
    return figure


def asymmetry() -> Explorer:
    """Add a skew-symmetric part to B, which changes (3.1) but not λ(x)."""
    return Explorer(
        _frame,
        "Contours of λ on a disc, with arrows for its true gradient and for formula (3.1).",
        amount=Slider("asymmetry s", 0.0, 1.5, 0.05, 0.5),
        kind=Choice("skew part W", list(_SKEW)),
    )
