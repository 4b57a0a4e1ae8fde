"""Pictures for chapter 16: masses on springs in their seats, at rest and in motion."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import cycle
from typing import Any, TypeVar

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..._checks import Array
from ...cone import Cone
from .. import style
from ..backdrop import backdrop
from ..base_view import disc_point
from ..explorer import Choice, Explorer, Player, Slider
from ..picture import picture
from ..space import Space

__all__ = ["apparatus", "by_time_step", "in_the_wind", "play", "whirl", "windows"]

_Value = TypeVar("_Value")
_Run = tuple[Array, Array]  # times, and the displacement at each
_COLORS = (style.X, style.ACCENT)  # the first mass and the second
_STEP_COLORS = (style.X, style.ACCENT, style.SKY, style.GREY)  # from the shortest time step up
_APART = 2.3  # from one tip to the next
_REACH = 1.45  # from a tip to the far end of each of its springs
_RIM = np.array([disc_point(1, degrees) for degrees in range(0, 361, 3)])
_ZIGZAG = (
    np.array([0, 0, *[1, -1] * 5, 0, 0]),
    np.array([0, 0.2, *np.linspace(0.23, 0.77, 10), 0.8, 1]),
)


def _tips(count: int) -> Array:
    return np.outer(np.arange(count) - (count - 1) / 2, [0, _APART, 0])


def _room(ax: Axes, count: int) -> Space:
    return Space(ax, reach=1.65 + _APART * (count - 1) / 2, heights=(-0.75, 1.85))


def _spring(space: Space, start: Array, end: Array, text: str, *, anchored: bool) -> None:
    a, b = space.flat([start, end])
    side = np.array([a[1] - b[1], b[0] - a[0]]) / max(np.hypot(*(b - a)), 0.2)
    points = a + np.outer(_ZIGZAG[1], b - a) + 0.05 * np.outer(_ZIGZAG[0], side)
    if anchored:
        points = np.vstack([points, b + 0.11 * side, b - 0.11 * side])
    space.ax.plot(*points.T, color=style.GREY, linewidth=1.1, zorder=3)
    if text:
        beside = (-26 if b[0] < a[0] else 29, 0)
        place, offset = (b, beside) if anchored else ((a + b) / 2, (0, 12))
        style.label(space.ax, place, text, offset=offset)


def _masses(space: Space, u: Array, labels: Sequence[str] = ()) -> None:
    """Seats, masses and their link. The other springs are drawn only if they have ``labels``."""
    shifts = u.reshape(-1, 3)
    tips = _tips(len(shifts))
    for tip, shift, color, outward in zip(tips, shifts, _COLORS, (-1, 1), strict=False):
        space.cone(tip=tip)
        for end, text in zip(_REACH * np.diag([1, outward, -1]), labels, strict=False):
            _spring(space, tip + shift, tip + end, text, anchored=True)
        style.dot(space.ax, space.flat(tip + shift), color, markersize=11)
    if len(shifts) == 2:
        first, second = tips + shifts
        _spring(space, first, second, labels[3] if labels else "", anchored=False)


def _wind(space: Space, foot: Array, wind: Array) -> None:
    """Arrows that lengthen with the height above ``foot``."""
    for height in (0.35, 0.65, 0.95):
        tail = foot + np.array([height, 0, 0])
        space.arrow(tail + height * wind, style.SKY, tail=tail, linewidth=1.5, mutation_scale=9)


@picture("A mass at the tip of each cone, held by springs, in a wind that grows with height.")
def apparatus(k: Sequence[float], winds: Sequence[Array], link: float | None = None) -> Figure:
    """One or two masses at rest, each with the three springs ``k`` and its own wind."""
    figure, (ax,) = style.canvas(height=2.7, left=0.1, right=0.1, top=0.05, bottom=0.05)
    space = _room(ax, len(winds))
    ax.set(xlim=(-4, 4), ylim=(-0.62, 1.65))
    names = [f"k{index} = {value:g}" for index, value in zip("₁₂₃", k, strict=True)]
    _masses(space, np.zeros(3 * len(winds)), [*names, f"link = {link}"])
    for tip, wind in zip(_tips(len(winds)), winds, strict=True):
        _wind(space, tip, 0.8 * np.asarray(wind))
    style.label(ax, space.flat(_tips(len(winds))[0] + [0.65, 0, 0]), "wind", "#2B86B8", (-22, 0))
    return figure


def _height_axes(ax: Axes, duration: float) -> None:
    ax.set(xlim=(0, duration), ylim=(-0.03, 1.08), yticks=[0, 0.5, 1], xlabel="time")
    ax.set_title("height")
    ax.axhline(1, color=style.CONE, linewidth=1, linestyle=":")


def _moment(space: Space, ax: Axes, run: _Run, time: float, case: str = "") -> None:
    """The masses at one time with their tracks, and their heights; what is to come is faint."""
    times, u = run
    now = min(int(np.searchsorted(times, time - 1e-9)), len(times) - 1)
    _masses(space, u[now])
    tracks = np.split(u, u.shape[1] // 3, axis=1)
    for tip, track, color in zip(_tips(len(tracks)), tracks, _COLORS, strict=False):
        space.line(tip + track[: now + 1], color, linewidth=1.6, zorder=4)
        space.line(tip + track[now, 0] * _RIM, color, linestyle="--", linewidth=0.8, zorder=2)
        ax.plot(times, track[:, 0], color=color, alpha=0.3)
        ax.plot(times[: now + 1], track[: now + 1, 0], color=color)
        style.dot(ax, (times[now], track[now, 0]), color, clip_on=False)
    gone = np.abs(u[now]).max() >= 1
    state = f"over the rim at t = {times[now]:.1f}"
    space.ax.set_title(case + (state if gone else f"height {u[now, 0]:.2f} at t = {time:g}"))


@backdrop
def _wind_stage(across: float, up: float) -> tuple[Figure, Axes, Space, Axes]:
    figure, (left, middle, right) = style.canvas(
        3, widths=[1, 1.35, 0.8], height=2.9, left=0.6, gap=0.35
    )
    turn = np.linspace(0, 2 * np.pi, 121)
    left.fill(across * np.cos(turn), up * np.sin(turn), facecolor="#F1F1F1", edgecolor=style.GOLD)
    left.set(xlim=(-7.4, 7.4), ylim=(-7.4, 7.4), aspect=1, xticks=[-5, 0, 5], yticks=[-5, 0, 5])
    left.set_xlabel("p n₂")
    left.set_ylabel("p n₃", labelpad=0)
    style.label(left, (0, -up / 2), "all λ < 0", style.GREY, (0, 0), fontsize=9)
    _height_axes(right, 20)
    return figure, left, Space(middle, reach=1.25, heights=(-0.3, 1.7)), right


def in_the_wind(k: Sequence[float], simulate: Callable[..., _Run]) -> Explorer:
    """Choose the wind on one mass, and play its motion after a nudge straight up.

    ``simulate(C, cone, nudge, duration)`` returns the times and the displacements.
    """

    def wind(p: float, angle: float) -> Array:
        return disc_point(p, angle) * [0, 1, 1]

    @lru_cache(maxsize=8)
    def run(p: float, angle: float) -> _Run:
        C = np.diag(k) - np.outer(wind(p, angle), [1, 0, 0])
        return simulate(C, Cone([3]), np.array([0.1, 0, 0]), 20)

    def draw(p: float, angle: float, time: int, turn: float, tilt: float) -> Figure:
        figure, left, space, right = _wind_stage(k[0] + k[1], k[0] + k[2])
        style.arrow(left, (0, 0), wind(p, angle)[1:], style.SKY)
        style.dot(left, wind(p, angle)[1:], style.INK, markersize=5)
        size = np.hypot(*wind(p, angle)[1:] / np.add(k[0], k[1:]))
        side = "on" if np.isclose(size, 1) else "inside" if size < 1 else "outside"
        left.set_title(f"wind {side} the ellipse")
        above = np.array([1.45, 0, 0])
        space.seen_from(turn, tilt).arrow(above + wind(p, angle) / 7, style.SKY, tail=above)
        _moment(space, right, run(p, angle), time / 2)
        return figure

    weak, across = {"p": 4, "angle": 0}, {"p": 4, "angle": 90}
    turns = range(-125, 180, 90)
    return (
        Explorer(
            draw,
            "A wind just outside an ellipse, the mass sliding up its seat, and its rising height.",
            p=Slider("load p", 0.0, 7, 0.1, 4),
            angle=Slider("wind's direction (°)", 0, 360, 5, 45),
            time=Player("time, in halves", 0, 40, 1, 9),
        )
        .drag(0, "p", "angle", at=lambda p, angle: wind(p, angle)[1:])
        .turn(1, turn=55)
        .scene("Drag the wind", p=[1.5, 2.5, 3, 4, 5, 6], angle=range(0, 360, 45))
        .scene("Outside: play and turn", {"time": 0}, time=range(13), turn=turns)
        .scene("Inside: play and turn", {"p": 3, "time": 0}, time=range(0, 41, 3), turn=turns)
        .on_paper(
            {
                "p = 4 along the stiff spring: the first climb ends": weak,
                "p = 4 at 45°, just outside the ellipse: it leaves": {},
                "p = 4 along the soft spring: it leaves sooner": across,
            }
        )
    )


@backdrop
def _pair_stage(duration: float) -> tuple[Figure, Space, Axes]:
    figure, (left, right) = style.canvas(2, widths=[2.6, 1], height=2.9, left=0.1, gap=0.5)
    _height_axes(right, duration)
    return figure, _room(left, 2), right


def play(runs: Mapping[str, tuple[_Run, Array]]) -> Explorer:
    """Play motions of two masses. Each run comes with an eigenvector, whose ray is drawn."""
    duration = round(max(times[-1] for (times, _), _ in runs.values()))

    def draw(name: str, time: int, turn: float, tilt: float) -> Figure:
        figure, space, right = _pair_stage(duration)
        run, x = runs[name]
        space.seen_from(turn, tilt)
        # Seen from high up and end on, the row of seats needs more height: step back.
        depth = abs(np.sin(np.radians(turn))) * np.sin(np.radians(tilt))
        zoom, middle = max(1, 0.75 + 1.45 * depth), np.mean(space.ax.get_ylim())
        space.ax.set(xlim=(-2.8 * zoom, 2.8 * zoom), ylim=middle + zoom * np.array([-1.3, 1.3]))
        for tip, block in zip(_tips(2), x.reshape(2, 3) / x.max(), strict=True):
            space.line([tip, tip + block], style.GOLD, linestyle="--", zorder=3)
            style.star(space.ax, space.flat(tip + block), zorder=3)
        _moment(space, right, run, time, f"{name}: ")
        return figure

    return (
        Explorer(
            draw,
            "Two linked masses climb the walls of their seats, along the predicted ray.",
            name=Choice("case", list(runs)),
            time=Player("time", 0, duration, 1, 8),
        )
        .turn(0)
        .scene("Play each case", name=..., time=range(0, duration + 1, 2))
        .scene("Turn the seats", name=..., turn=range(-155, 180, 30))
        .on_paper({name: {"name": name, "time": 18} for name in list(runs)[:3]})
    )


def _by_step(values: Mapping[float, _Value]) -> Iterator[tuple[_Value, dict[str, Any]]]:
    """Each value with the look of its time step, the longest step first."""
    for h, color in reversed(list(zip(sorted(values), cycle(_STEP_COLORS)))):
        yield values[h], {"color": color, "linewidth": 1.1, "label": f"h = {h:g}"}


def _above_and_heights(runs: Mapping[float, _Run]) -> tuple[Figure, Axes]:
    """The path with the shortest step, seen from above, and the heights with every step."""
    figure, (left, right) = style.canvas(2, widths=[1, 1.6], height=3.0)
    left.fill(*_RIM.T[1:], facecolor=style.CONE_FILL, edgecolor=style.CONE)
    u = runs[min(runs)][1]
    left.plot(*u.T[1:], color=style.X, linewidth=0.9)
    style.dot(left, u[-1, 1:], style.X)
    left.set(aspect=1, xlabel="u₂", ylabel="u₃", title="the seat from above")
    _height_axes(right, 1.03 * max(times[-1] for times, _ in runs.values()))
    for (times, u), look in _by_step(runs):
        right.plot(times, u[:, 0], **look)
    return figure, right


@picture("Seen from above, the mass circles outwards. It reaches the rim with every time step.")
def whirl(runs: Mapping[float, _Run]) -> Figure:
    """The motion of one mass, computed with each of several time steps."""
    figure, heights = _above_and_heights(runs)
    heights.legend(loc="center left")
    return figure


@picture("The mass makes growing loops. Its height decays only with the longest time step.")
def by_time_step(runs: Mapping[float, _Run]) -> Figure:
    """The same as `whirl`, with a logarithmic scale on which growth and decay both show."""
    figure, heights = _above_and_heights(runs)
    style.decades(heights, 1e-5, 2)
    heights.legend(loc="lower right", ncols=2)
    return figure


@picture("The greatest height against the load has a tall peak near 2.5, but for the longest step.")
def windows(loads: Array, heights: Mapping[float, Array]) -> Figure:
    """The greatest height that the mass reaches at each load, for each of several time steps."""
    figure, (ax,) = style.canvas(height=2.7, top=0.15)
    for greatest, look in _by_step(heights):
        ax.plot(loads, greatest, marker=".", markersize=4, **look)
    ax.axhline(1, color=style.CONE, linewidth=1, linestyle=":")
    style.label(ax, (loads[0], 1), "rim", style.CONE, (8, 7))
    style.decades(ax, 5e-3, 3 * max(greatest.max() for greatest in heights.values()))
    ax.set(xlabel="load p", ylabel="greatest height")
    ax.legend(loc="upper right", ncols=2)
    return figure
