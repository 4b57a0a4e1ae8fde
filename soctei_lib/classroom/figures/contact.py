"""Pictures for chapter 20: two masses with friction, and a beam between one-sided stops."""

from collections.abc import Callable
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from ..._checks import Array
from ..._display import rounded
from .. import style
from ..backdrop import backdrop
from ..explorer import Explorer, Slider
from ..picture import picture

__all__ = ["apparatus", "beam_at_rest", "friction", "stops"]

_FRICTION = Slider("friction μ", 0.1, 1.5, 0.05, 0.8)
_STEP, _DURATION = 0.02, 10
_ELEMENTS = 24
_NODES = np.linspace(0, 1, _ELEMENTS + 1)


def _spring(ax: Axes, start: tuple[float, float], end: tuple[float, float]) -> None:
    along = np.subtract(end, start)
    across = 0.09 * np.array([-along[1], along[0]]) / np.hypot(*along)
    shares = [0, 0.2, *np.linspace(0.23, 0.77, 10), 0.8, 1]
    points = np.add(start, np.outer(shares, along) + np.outer([0, 0, *[1, -1] * 5, 0, 0], across))
    ax.plot(*points.T, color=style.GREY, linewidth=1.2)


@picture("Two masses, on a floor and on a step, each on a spring and joined by a sloping link.")
def apparatus() -> Figure:
    """The two masses with friction, at rest."""
    figure, (ax,) = style.canvas(height=2.7, left=0.1, right=0.1, top=0.05, bottom=0.05)
    ax.set(xlim=(-3.2, 4.2), ylim=(-0.6, 2.95), aspect="equal")
    ax.set_axis_off()
    ground = [(-2.3, 0.6), (-2.3, -0.25), (1.6, -0.25), (1.6, 1.5), (0.95, 1.5), (0.95, 1.75)]
    ground += [(3.3, 1.75), (3.3, 2.6), (3.5, 2.6), (3.5, -0.5), (-2.5, -0.5), (-2.5, 0.6)]
    ax.fill(*np.transpose(ground), facecolor=style.CONE_FILL, edgecolor=style.CONE)
    for x, y, inward, name, color in [(0, 0, 1, "ξ₁", style.ACCENT), (1, 2, -1, "ξ₂", style.X)]:
        ax.add_patch(Rectangle((x - 0.3, y - 0.25), 0.6, 0.5, color=color, zorder=4))
        _spring(ax, (x - 0.3 * inward, y), (x - 2.3 * inward, y))
        style.label(ax, (x - 1.5 * inward, y), "stiffness 1", offset=(-8 * inward, 14))
        style.arrow(ax, (x + 0.35 * inward, y), (x + inward, y), color)
        style.label(ax, (x + inward, y), name, color, offset=(8 * inward, 0))
        style.arrow(ax, (x - 0.85 * inward, y + 0.2), (x - 0.3 * inward, y + 0.2), style.W)
        style.label(ax, (x - 0.6 * inward, y + 0.2), "μ", style.W, offset=(0, 10))
    _spring(ax, (0, 0), (1, 2))
    style.label(ax, (0.5, 1), "stiffness 5", offset=(-36, 5))
    return figure


def friction(matrix: Callable[[float], Array], simulate: Callable[..., Array]) -> Explorer:
    """The eigenvalues of the two masses and their simulated slips, as the friction varies."""

    @backdrop
    def stage() -> tuple[Figure, Axes, Axes]:
        figure, (left, right) = style.canvas(2, height=3.2)
        left.axhline(0, color=style.INK, linewidth=0.6)
        for value in (-1, -3):
            left.axhline(value, color=style.GREY, linewidth=1.2, linestyle=":")
        for branch in ([(0, -2), (1.55, 1.1)], [(0, -2), (0.5, -3)], [(0, -3), (0.5, -3)]):
            left.plot(*np.transpose(branch), color=style.X)
        left.set(xlim=(0, 1.55), ylim=(-3.4, 1.4), xlabel="friction μ", ylabel="λ")
        right.set(xlim=(0, _DURATION), ylim=(-2, 15), xlabel="time", ylabel="slip / 10⁻⁶")
        style.label(right, (_DURATION, 0), "lower mass", style.ACCENT, offset=(-32, -9))
        return figure, left, right

    def draw(mu: float) -> Figure:
        figure, left, right = stage()
        top = round(-float(matrix(mu)[1, 1]), 9)  # the upper mass slides alone
        left.axvline(mu, color=style.CONE, linewidth=1)
        style.star(left, (mu, top))
        left.set_title(f"μ = {rounded(mu, 2)}:  largest λ = {rounded(top, 2)}")
        slips = simulate(mu, _STEP, _DURATION)[:, :2] / 1e-6
        times = _STEP * np.arange(len(slips))
        right.plot(times, slips[:, 1], color=style.X)
        right.plot(times, slips[:, 0], color=style.ACCENT)
        first, *_, last = np.diff(slips[:, 1])
        if abs(last / first - 1) < 1e-4:
            right.set_title("the upper mass drifts")
        elif last > first:
            right.set_title("the upper mass diverges")
        else:
            right.set_title(f"the upper mass stops after a slip of {rounded(slips[-1, 1], 2)}")
        return figure

    alt = "The eigenvalues against the friction coefficient, and the masses' slips against time."
    return (
        Explorer(draw, alt, mu=_FRICTION)
        .drag(0, "mu")
        .scene("Raise the friction", mu=...)
        .on_paper({"Below the critical friction": {}, "Above it": {"mu": 1.1}})
    )


def _straight_beam(ax: Axes) -> None:
    ax.set(xlim=(-0.14, 1.14), ylim=(-1.3, 1.3), yticks=[], xlabel="s (m)")
    ax.set_xticks(np.linspace(0, 1, 5))
    ax.spines["left"].set_visible(False)
    ax.plot([0, 1], [0, 0], color=style.GREY, linewidth=1, linestyle="--")
    style.dot(ax, [(0, 0), (1, 0)], style.INK, markersize=5)
    for tail, tip in [(-0.13, -0.015), (1.13, 1.015)]:
        style.arrow(ax, (tail, 0), (tip, 0), style.INK)
        style.label(ax, ((tail + tip) / 2, 0), "P", offset=(0, 12))


@picture("A compressed beam between two stops. Each half sine wave is on the wrong side of one.")
def beam_at_rest() -> Figure:
    """The straight beam, its two stops, and the two shapes that it would take without them."""
    figure, (ax,) = style.canvas(height=2.2, left=0.6, right=0.6, top=0.1)
    _straight_beam(ax)
    ax.plot([0, 1], [0, 0], color=style.X, linewidth=2.5)
    for side, place, marker, text in [(-1, 1 / 3, "^", "u ≥ 0"), (1, 2 / 3, "v", "u ≤ 0")]:
        ax.plot(_NODES, side * np.sin(np.pi * _NODES), color=style.GREY, linestyle=":")
        style.dot(ax, (place, 0.2 * side), style.CONE, marker=marker, markersize=14)
        style.label(ax, (place, 0.3 * side), text, style.CONE, offset=(-28 * side, 0))
    return figure


def _place(node: int) -> tuple[float, float]:
    return node / _ELEMENTS, 0


def stops(
    beam: Callable[[int, int, int], tuple[Array, Array, Array]],
    largest: Callable[[Array, Array, Array], tuple[float, Array]],
) -> Explorer:
    """The lowest buckling load of a beam and its shape, as the two stops move."""

    @cache
    def buckled(below: int, above: int) -> tuple[float, Array]:
        eigenvalue, x = largest(*beam(_ELEMENTS, below, above))
        shape = np.pad(x[1:-1:2], 1)
        if below + above == _ELEMENTS and shape[below] != 0:
            shape = -shape[::-1]  # two mirror images tie, and round-off must not choose
        return 1 / eigenvalue, shape / abs(shape).max()

    def supported_at(node: int) -> float:
        nearer = min(node, _ELEMENTS - node)
        return buckled(nearer, _ELEMENTS - nearer)[0]

    @backdrop
    def stage() -> tuple[Figure, Axes, Axes]:
        figure, (left, right) = style.canvas(2, widths=[1.5, 1], height=3.2, left=0.3)
        _straight_beam(left)
        euler = 43.75 * np.pi**2
        half = [supported_at(node) for node in range(1, _ELEMENTS // 2)]
        right.plot(_NODES[1:-1], [*half, 4 * euler, *half[::-1]], color=style.GREY)
        right.axhline(euler, color=style.GREY, linewidth=1, linestyle=":")
        style.label(right, (0.5, euler), "no stops", style.GREY, offset=(0, 8))
        right.set(xlim=(0, 1), ylim=(0, 1900), xlabel="support at s (m)", ylabel="load (N)")
        return figure, left, right

    def draw(below: int, above: int) -> Figure:
        figure, left, right = stage()
        load, shape = buckled(below, above)
        left.plot(_NODES, shape, color=style.X, linewidth=2.5)
        for node, marker, height in [(below, "^", -0.1), (above, "v", 0.1)]:
            look = {"marker": marker, "markerfacecolor": "white" if shape[node] else style.CONE}
            style.dot(left, (_NODES[node], height), style.CONE, markersize=14, **look)
            style.dot(right, (_NODES[node], supported_at(node)), style.CONE, markersize=9, **look)
        touched = "the stop below" if shape[below] == 0 else "the stop above"
        left.set_title(f"it touches {'either stop' if below + above == _ELEMENTS else touched}")
        right.set_title(f"lowest load {load:.1f} N")
        return figure

    alt = "A buckled beam between two stops, and its load against the position of a support."
    return (
        Explorer(
            draw,
            alt,
            below=Slider("stop below: node", 1, 11, 1, 8),
            above=Slider("stop above: node", 13, 23, 1, 16),
        )
        .drag(0, "below", at=_place)
        .drag(0, "above", at=_place)
        .scene("Move one stop", below=...)
        .scene("Move both stops", below=[1, 4, 6, 8, 10, 11], above=[13, 14, 16, 18, 20, 23])
        .on_paper({"Stops at the thirds": {}, "One stop nearer its end": {"below": 4}})
    )
