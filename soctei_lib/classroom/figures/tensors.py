"""Pictures for chapter 04: the entries of a tensor, its field, and positivity on the base."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..._checks import Array
from ..._display import rounded, significant
from ...cone import Cone
from ...tensor import contract
from .. import style
from ..backdrop import backdrop
from ..base_view import BaseView
from ..explorer import Explorer, Slider
from ..picture import picture

__all__ = ["fields", "losing_positivity", "slices"]


@picture("A tensor of order 3 as two small matrices, one for each value of the first index.")
def slices(T: Array) -> Figure:
    """The slices of a tensor of order 3, with each entry named."""
    figure, axes = style.canvas(len(T), height=2.5, left=1.3, right=1.1)
    lowered = str.maketrans("123456789", "₁₂₃₄₅₆₇₈₉")
    for i, ax in enumerate(axes):
        ax.imshow(T[i], cmap=style.LEVELS, vmin=T.min(), vmax=T.max(), aspect="auto")
        for (j, k), value in np.ndenumerate(T[i]):
            name = f"a{i + 1}{j + 1}{k + 1}".translate(lowered)
            style.label(ax, (k, j), f"{name} = {rounded(value)}", offset=(0, 0), fontsize=11)
        ticks = range(len(T))
        names = [str(tick + 1) for tick in ticks]
        ax.set(xticks=ticks, yticks=ticks, xticklabels=names, yticklabels=names)
        ax.set(title=f"i = {i + 1}", xlabel="k", ylabel="j")
    return figure


@picture("Arrows round a circle for three tensors. The first two fields agree; the third differs.")
def fields(tensors: Mapping[str, Array]) -> Figure:
    """Tx^(m−1) at points of the unit circle, with the first tensor's field in grey behind."""
    figure, axes = style.canvas(len(tensors), height=2.9, gap=0.6)
    turn = np.linspace(0, 2 * np.pi, 121)
    circle = np.column_stack([np.cos(turn), np.sin(turn)])
    points = circle[:-1:10]
    first = contract(next(iter(tensors.values())), points, free=1)
    scale = np.linalg.norm(first, axis=1).max() / 1.1
    look = {"angles": "xy", "scale_units": "xy", "scale": scale, "width": 0.011}
    for ax, (name, T) in zip(axes, tensors.items(), strict=True):
        ax.plot(*circle.T, color=style.GREY, linewidth=0.7)
        ax.quiver(*points.T, *first.T, color="#BBBBBB", **look)
        ax.quiver(*points.T, *contract(T, points, free=1).T, color=style.W, **look)
        ax.set(title=name, aspect="equal", xlim=(-1.6, 2), ylim=(-1.6, 2), xlabel="x₁", ylabel="x₂")
    return figure


@backdrop
def _stage() -> tuple[Figure, BaseView, Axes]:
    figure, (left, right) = style.canvas(2, height=3.1, top=0.15, gap=0.4)
    view = BaseView(left, Cone([3]))
    view.outline.set_animated(True)
    right.set_axis_off()
    return figure, view, right


def losing_positivity(floor: Array, lift: Array) -> Explorer:
    """Shade the form of ``floor + c·lift`` over the base of K³, and test it at samples."""
    floor, lift = np.array(floor), np.array(lift)
    samples = Cone([3]).sample(400, seed=6)

    def frame(c: float, count: int) -> Figure:
        T = floor + c * lift
        figure, view, right = _stage()
        view.shade(lambda x: contract(T, x), levels=[-1, 0.05, 0.1, 0.2, 0.5, 1, 2, 4, 7])
        grid = view.mesh(45)
        heights = contract(T, grid)
        if heights.min() < 0:
            page = np.moveaxis(view.flat(grid), -1, 0)
            view.ax.contourf(*page, heights, levels=[-1, 0], colors=[style.W], alpha=0.6, zorder=1)
        values = contract(T, samples[:count])
        view.dot(samples[:count], style.INK, markersize=2.5)
        view.dot(samples[values.argmin()], style.INK, markersize=10, markerfacecolor="none")
        lines = [
            f"c = {rounded(c)}",
            "Darker green: larger Ax⁴",
            "Vermilion: Ax⁴ < 0",
            f"Least of {count} samples (circled): {significant(values.min())}",
        ]
        if values.min() <= 0:
            verdict, color = "Refuted: the circled\nsample is a witness.", style.W
        elif heights.min() < 0:
            verdict, color = "Every sample is positive,\nbut A is not strictly K-positive.", style.W
        else:
            verdict, color = "Every sample is positive.", style.INK
        style.readout(right, lines, verdict, color)
        return figure

    return (
        Explorer(
            frame,
            "A quartic form shaded on a disc, with a small negative region that all samples miss.",
            c=Slider("c", -0.2, 0.2, 0.01, -0.01),
            count=Slider("samples", 10, 400, 10, 30),
        )
        .scene("Raise c, then lower it", c=...)
        .scene("Take more samples", c=[-0.02, -0.01, 0], count=...)
        .on_paper(
            {
                "Positive": {"c": 0.05},
                "Not positive, but every sample is positive": {},
                "The negative region now contains a sample": {"c": -0.06},
            }
        )
    )
