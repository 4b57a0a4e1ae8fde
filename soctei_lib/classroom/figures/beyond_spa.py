"""Pictures for chapter 12: SPA's crawl, Newton's speed and failures, and the homotopy's path."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from itertools import takewhile

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from numpy.typing import NDArray

from ..._checks import Array
from ..._display import rounded
from ...cone import Cone
from ...problem import Problem
from ...solvers.newton import linearise
from ...solvers.one_pair.homotopy import Homotopy
from ...solvers.one_pair.solve import solve
from ...solvers.scaled import ScaledProblem, times
from .. import style
from ..backdrop import backdrop
from ..base_view import BaseView
from ..explorer import Explorer, Player, Slider
from ..picture import picture

__all__ = ["crawl", "newton_explorer", "newton_map", "path_explorer", "race", "smoothing"]

_NEWTON_STEPS, _FRAMES = 12, 60
_SOLVED = 1e-10


@picture("On logarithmic axes SPA's error falls along a straight line, parallel to 1/k.")
def crawl(errors: Array) -> Figure:
    """SPA's error against the iteration number."""
    figure, (ax,) = style.canvas(height=3.0, top=0.15)
    k = np.arange(1, len(errors))
    ax.plot(k, errors[1:], color=style.W, label="SPA's error ‖y‖")
    ax.plot(k, 4 * errors[-1] * k[-1] / k, "--", color=style.GREY, label="a multiple of 1/k")
    ax.set(xscale="log", xlabel="iteration k", ylabel="error")
    style.decades(ax, errors[-1] / 2, 10)
    ax.legend()
    return figure


@picture("From the same point, SPA's residual stays level while Newton's falls ever more steeply.")
def race(
    spa_errors: Sequence[float], newton_errors: Sequence[float], fixed_errors: Sequence[float] = ()
) -> Figure:
    """The residuals of SPA, Newton's method and, if given, a fixed step."""
    figure, (ax,) = style.canvas(height=3.0, top=0.15)
    ax.plot(spa_errors, "s--", color=style.W, label="SPA")
    if len(fixed_errors):
        ax.plot(fixed_errors, "^-.", color=style.ACCENT, label="fixed step")
    ax.plot(np.maximum(newton_errors, 1e-15), "o-", color=style.X, label="Newton", clip_on=False)
    ax.set(xlabel="further steps", ylabel="natural residual", xticks=range(len(spa_errors)))
    style.decades(ax, 1e-15, 1)
    ax.legend(loc="lower right")
    return figure


def _newton(scaled: ScaledProblem, x: Array) -> Iterator[tuple[NDArray[np.intp], Array, Array]]:
    """Full Newton steps from a stack of starts: which are still going, their x and their error."""
    eigenvalue, w = scaled.field(x)
    z, going = x - w, np.arange(len(x))
    for _ in range(_NEWTON_STEPS + 1):
        x, value, G, error = linearise(scaled, z, eigenvalue, np.ones_like(z))
        yield going, x, error
        keep = (error > _SOLVED) & (np.abs(np.linalg.det(G)) > 1e-12)
        if not keep.any():
            return
        step = times(np.linalg.inv(G[keep]), value[keep])
        going, z, eigenvalue = going[keep], z[keep] - step[:, :-1], eigenvalue[keep] - step[:, -1]


def _basins(ax: Axes, problem: Problem) -> tuple[BaseView, list[Patch]]:
    """Colour each start on the disc by its fate; return the view and the entries of a legend."""
    view = BaseView(ax, problem.cone, fill=False, margin=0.08)
    page = np.stack(np.meshgrid(*[np.linspace(-1, 1, 200)] * 2), axis=-1)
    inside = np.linalg.norm(page, axis=-1) <= 1
    steps = np.full(inside.sum(), np.inf)
    starts = np.insert(page[inside], 0, 1.0, axis=1)
    for k, (going, _, error) in enumerate(_newton(ScaledProblem(problem), starts)):
        steps[going[error <= _SOLVED]] = k
    fate = np.full(inside.shape, np.nan)
    fate[inside] = np.digitize(steps, [4.5, _NEWTON_STEPS + 0.5])
    fates = {"at most 4 steps": "#F5CF7A", "5 to 12": "#FCEFCF", "not solved": "#E4E4E4"}
    colours = ListedColormap(list(fates.values()))
    ax.imshow(fate, colours, vmin=0, vmax=2, extent=(-1, 1, -1, 1), origin="lower")
    view.star(solve(problem).x)
    return view, [Patch(color=colour, label=text) for text, colour in fates.items()]


@picture("The disc of starts: Newton succeeds from a region round the star, and nowhere else.")
def newton_map(problem: Problem) -> Figure:
    """Colour each start on the base of K³ by the fate of Newton's method."""
    figure, (ax,) = style.canvas(height=3.7, top=0.1)
    ax.legend(handles=_basins(ax, problem)[1], loc="center left", bbox_to_anchor=(1.02, 0.5))
    return figure


@backdrop
def _newton_stage(problem: Problem) -> tuple[Figure, BaseView, Axes]:
    figure, (left, right) = style.canvas(2, widths=[1, 1.15], height=3.8, bottom=0.85)
    view, patches = _basins(left, problem)
    style.decades(right, _SOLVED, 100)
    right.set(xlim=(0, _NEWTON_STEPS), xticks=range(0, _NEWTON_STEPS + 1, 2))
    right.set(xlabel="step", ylabel="relative size of H")
    spacing = {"ncols": 3, "handlelength": 1, "handletextpad": 0.4, "columnspacing": 1}
    left.legend(handles=patches, loc="upper center", bbox_to_anchor=(0.5, -0.18), **spacing)
    return figure, view, right


def _on_disc(x2: float, x3: float) -> Array:
    excess = max(1, np.hypot(x2, x3))
    return np.array([1, x2 / excess, x3 / excess])


def _newton_frame(problem: Problem, x2: float, x3: float) -> Figure:
    start = _on_disc(x2, x3)
    run = [(x[0], error[0]) for _, x, error in _newton(ScaledProblem(problem), start[None])]
    x = np.array([start, *(x for x, _ in run if x.any())])
    errors = np.clip([error for _, error in run], _SOLVED, 100)
    figure, view, right = _newton_stage(problem)
    view.path(x, marker="o", markersize=3.5, linewidth=1)
    view.dot(start, style.INK, marker="s", markerfacecolor="white")
    view.ax.set_title(f"start = {rounded(start, 2)}")
    right.plot(errors, "o-", color=style.W, markersize=4, clip_on=False)
    verdict = "solved" if errors[-1] <= _SOLVED else "not solved"
    right.set_title(f"{verdict} at step {len(run) - 1}")
    return figure


def newton_explorer(problem: Problem) -> Explorer:
    """Choose a start on the base of K³, and see Newton's run from it over the map of fates."""
    ticks = np.linspace(-0.8, 0.8, 9).round(1).tolist()
    return (
        Explorer(
            partial(_newton_frame, problem),
            "Newton's run from one start, and its basin on the disc. Failed runs stay on the rim.",
            x2=Slider("start: x₂", -1.0, 1, 0.05, 0.8),
            x3=Slider("start: x₃", -1.0, 1, 0.05, 0.4),
        )
        .drag(0, "x2", "x3", at=lambda a, b: np.array([1, a, b]) if np.hypot(a, b) <= 1 else None)
        .scene("Drag the start", x2=ticks, x3=ticks)
        .on_paper(
            {
                "From outside the basin, x is trapped on the rim": {},
                "From inside it, a few steps are enough": {"x2": -0.2, "x3": 0.0},
            }
        )
    )


@picture("The kinked graph of max(ζ, 0), and smooth curves that approach it as μ falls.")
def smoothing() -> Figure:
    """The function that replaces max(ζ, 0), for three values of μ."""
    figure, (ax,) = style.canvas(height=2.5, top=0.1, left=1.8, right=1.3)
    zeta = np.linspace(-2, 2, 401)
    for mu, colour, dashes in [(0.6, style.SKY, ":"), (0.2, style.X, "--"), (0, style.INK, "-")]:
        ax.plot(zeta, (zeta + np.hypot(zeta, 2 * mu)) / 2, dashes, color=colour, label=f"μ = {mu}")
    ax.set(xlabel="spectral value ζ of z", ylabel="spectral value of x")
    ax.legend()
    return figure


@lru_cache(maxsize=32)
def _path(problem: Problem, lean: float, tilt: float) -> tuple[Array, Array, Array]:
    """x, λ and t along the path for a = (0, lean, tilt). Newton's method adds the end, t = 0."""
    scaled = ScaledProblem(problem)
    walk = Homotopy(scaled, np.array([0.0, lean, tilt])).follow(1000, longest=0.18)
    points = list(takewhile(lambda point: point.t > 2e-3, walk))
    x, _, eigenvalue, t = map(np.array, zip(*points, strict=True))
    *_, (_, end, error) = _newton(scaled, x[-1:])
    if error[0] <= _SOLVED:
        x, t = np.vstack([x, end]), np.append(t, 0)
        eigenvalue = np.append(eigenvalue, scaled.field(end)[0])
    return x, scaled.original(eigenvalue), t


@backdrop
def _stage(cone: Cone) -> tuple[Figure, BaseView, Axes]:
    figure, (left, right) = style.canvas(2, widths=[1, 1.3], height=3.1)
    right.set(xlim=(1.03, -0.03), ylim=(-1.2, 5.8), xlabel="t, from 1 down to 0", ylabel="λ")
    return figure, BaseView(left, cone), right


def _frame(problem: Problem, goal: Array, lean: float, tilt: float, frame: int) -> Figure:
    x, eigenvalue, t = _path(problem, lean, tilt)
    k = round(frame / _FRAMES * (len(t) - 1))
    rising = np.diff(t, prepend=2.0) > 0
    turns = np.flatnonzero(np.diff(rising))
    figure, view, right = _stage(problem.cone)
    view.star(goal)
    for ax, curve in [(view.ax, view.flat(x)), (right, np.column_stack([t, eigenvalue]))]:
        ax.plot(*curve.T, color=style.X, alpha=0.25)
        ax.plot(*curve[: k + 1].T, color=style.X)
        style.dot(ax, curve[turns], style.W, marker="D", markersize=5)
        style.dot(ax, curve[0], style.INK, marker="s", markerfacecolor="white")
        style.dot(ax, curve[k], style.X)
    view.ax.set_title(f"x = {rounded(x[k], 3)}")
    trend = "rising" if rising[k] else "falling"
    right.set_title(f"t = {t[k]:.3f} and {trend}" if t[k] else "t = 0: the end of the path")
    return figure


def _path_start(lean: float, tilt: float) -> Array:
    """The x at t = 1, which is the inverse of κλe − a for the λ that puts it on the disc."""
    shrink = 2 / (1 + np.sqrt(1 + 4 * (lean**2 + tilt**2)))
    return np.array([1, shrink * lean, shrink * tilt])


def path_explorer(problem: Problem) -> Explorer:
    """Walk along the homotopy's path for a problem on K³, from a start of one's choice."""
    explorer = Explorer(
        partial(_frame, problem, solve(problem).x),
        "The path on the disc, and λ against t. It turns back twice on its way to the eigenvector.",
        frame=Player("along the path", 0, _FRAMES, 1, 32),
        tilt=Slider("a₃", -0.5, 0.5, 0.05, 0),
        lean=Slider("a₂", -0.5, 0.5, 0.05, 0),
    )
    ticks, frames = [-0.4, 0, 0.4], [0, 8, *range(16, 49, 4), 54, _FRAMES]
    return (
        explorer.drag(0, "lean", "tilt", at=_path_start)
        .scene("Play the path", frame=range(0, _FRAMES + 1, 2))
        .scene("Drag the start and play", lean=ticks, tilt=ticks, frame=frames)
        .on_paper(
            {
                "With a = 0 the path turns back twice": {},
                "Another a, another path, the same end": {
                    "frame": _FRAMES,
                    "lean": -0.4,
                    "tilt": -0.4,
                },
            }
        )
    )
