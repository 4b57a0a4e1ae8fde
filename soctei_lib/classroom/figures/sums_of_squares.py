"""Pictures for chapter 19: the certificates of a matrix, and windows round eigenvalues."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from ..._checks import Array
from ..._display import rounded
from .. import style
from ..backdrop import backdrop
from ..explorer import Explorer, Slider
from ..picture import picture

__all__ = ["certificates", "windows"]

_R = np.diag([1, -1, -1])
_REACH = 4  # of the left panel, in radii of the rim
_ROUND_OFF = 1e-9


def certificates(B: Array) -> Explorer:
    """Choose γ and μ, and see where the form of γI − B − μR is negative."""
    u, v = np.meshgrid(*[np.linspace(-_REACH, _REACH, 121)] * 2)
    plane = np.stack([np.ones_like(u), u, v], axis=-1)

    @backdrop
    def stage() -> tuple[Figure, Axes, Axes]:
        figure, (left, right) = style.canvas(2, widths=[1, 1.4], height=3.2)
        left.add_patch(Circle((0, 0), 1, fill=False, color=style.CONE, linewidth=1.8))
        left.set(xlim=(-_REACH, _REACH), ylim=(-_REACH, _REACH), aspect="equal")
        left.set(xlabel="x₂", ylabel="x₃")
        mus = np.linspace(0, 10, 101)
        least = [np.linalg.eigvalsh(B + mu * _R)[-1] for mu in mus]
        right.fill_between(mus, least, 14, facecolor=style.CONE_FILL, edgecolor=style.CONE)
        right.set(xlim=(0, 10), ylim=(8.5, 13.5), xlabel="μ", ylabel="γ")
        return figure, left, right

    def draw(mu: float, gamma: float) -> Figure:
        figure, left, right = stage()
        matrix = gamma * np.eye(3) - B - mu * _R
        least = np.linalg.eigvalsh(matrix)[0]
        values = ((plane @ matrix) * plane).sum(axis=-1)
        if values.min() < -_ROUND_OFF:
            left.contourf(u, v, values, [2 * values.min(), 0], colors=[style.ACCENT], alpha=0.6)
        style.dot(right, (mu, gamma), style.X, clip_on=False)
        left.set_title(f"least eigenvalue {rounded(least, 3)}")
        verdict = "a certificate" if least >= -_ROUND_OFF else "no certificate"
        right.set_title(f"γ = {gamma:g}, μ = {mu:g}:  {verdict}")
        return figure

    explorer = Explorer(
        draw,
        "Where a quadratic form is negative, beside the pairs of μ and γ that give a certificate.",
        mu=Slider("μ", 0.0, 10, 0.5, 0),
        gamma=Slider("γ", 9.0, 13, 0.25, 11),
    )
    return (
        explorer.drag(1, "mu", "gamma")
        .scene("Lower γ with μ = 0", gamma=...)
        .scene("Move both", mu=range(11), gamma=np.arange(9, 13.1, 0.5))
        .on_paper({"Negative only outside the cone": {}, "The best": {"mu": 5, "gamma": 10}})
    )


@picture("Three windows on the axis of λ. In each, two arrows close in on one eigenvalue.")
def windows(bounds: Mapping[tuple[float, float], tuple[float, float, Array]]) -> Figure:
    """For each window, what its lower and its upper bound exclude."""
    figure, (ax,) = style.canvas(height=2.2, left=0.3, top=0.1)
    for row, ((low, high), (least, most, _)) in enumerate(bounds.items()):
        ax.barh(row, high - low, 0.7, low, color="#E8E8E8")
        style.arrow(ax, (low, row), (least - 0.2, row), style.X)
        style.arrow(ax, (high, row), (most + 0.2, row), style.W)
        style.star(ax, ((least + most) / 2, row))
    ax.plot([], color=style.X, label="excluded by the lower bound")
    ax.plot([], color=style.W, label="excluded by the upper bound")
    ax.legend(loc="lower right")
    ax.set(xlabel="λ", yticks=[], xticks=sorted({0, *(end for ends in bounds for end in ends)}))
    ax.spines["left"].set_visible(False)
    ax.use_sticky_edges = False
    return figure
