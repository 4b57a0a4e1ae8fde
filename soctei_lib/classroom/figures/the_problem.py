"""Pictures for chapter 05: eigenpairs in the plane, and a hunt for them on the disc."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from ..._checks import Array
from ..._display import rounded
from ...problem import Problem
from .. import plane, style
from ..backdrop import backdrop
from ..base_view import BaseView, disc_point
from ..explorer import Choice, Explorer, Slider
from ..picture import picture
from ..space import Space

__all__ = ["along_the_base", "eigenpairs", "hunt"]

_NEARNESS = LinearSegmentedColormap.from_list("nearness", ["#F7FCFA", "#62BFA5", "#00523C"])


def _margin(problem: Problem, x: Array) -> Array:
    """The margin of F(x), for a cone with one block."""
    return problem.cone.spectral(problem.F(x)).values[..., 0, 0]


@picture("Three eigenvectors in the wedge: one inside with w = 0, and one on each edge.")
def eigenpairs(problem: Problem, vectors: Sequence[Array]) -> Figure:
    """Eigenvectors of a problem on K², each with its w."""
    figure, axes = style.canvas(len(vectors), height=2.3, gap=0.6, left=0.6)
    for ax, x in zip(axes, vectors, strict=True):
        w = problem.F(x)
        plane.wedge(ax, (-2, 2), (-0.5, 2))
        for v, color, name in [(x, style.X, "x"), (w, style.W, "w")]:
            if np.abs(v).max() > 1e-9:
                plane.vector(ax, v, color)
                style.label(ax, plane.flat(v), name, color, (-6 * np.sign(v[1]), 8))
            else:
                style.dot(ax, (0, 0), color)
                style.label(ax, (0, 0), f"{name} = 0", color, (24, -5))
        ax.set(title=f"λ = {rounded(problem.rayleigh(x))}", yticks=[0, 1, 2])
    return figure


@picture("Two curves over the base of K²: the Rayleigh quotient, and the margin of F.")
def along_the_base(problem: Problem, vectors: Sequence[Array] = ()) -> Figure:
    """λ(x) and the margin of F(x) at x = (1, t), with stars at the given eigenvectors."""
    figure, (left, right) = style.canvas(2, height=3.0)
    tails = np.linspace(-0.999, 0.999, 401)

    def measure(x: Array) -> tuple[Array, Array]:
        return problem.rayleigh(x), _margin(problem, x)

    curves = measure(np.column_stack([np.ones_like(tails), tails]))
    looks = [(left, style.X, "λ(x)"), (right, style.W, "margin of F(x)")]
    for number, (ax, color, name) in enumerate(looks):
        ax.plot(tails, curves[number], color=color)
        ax.set(xlabel="t, for x = (1, t)", ylabel=name, xlim=(-1.1, 1.1))
        if len(vectors):
            x = problem.cone.to_base(vectors)
            style.star(ax, np.column_stack([x[:, 1], measure(x)[number]]), clip_on=False)
        elif np.abs(curves[number]).max() > 8:
            ax.set_ylim(-8, 8 if number == 0 else 1)
    right.axhline(0, color=style.CONE, linewidth=1.2)
    return figure


def hunt(problem: Problem) -> Explorer:
    """Move x over the base of K³ and watch w = F(x)."""
    cone = problem.cone
    shrink = 1.4 / np.linalg.norm(problem.F(cone.sample(500)), axis=1).max()

    @backdrop
    def stage(clue: str) -> tuple[Figure, BaseView, Space, Axes]:
        figure, (left, middle, right) = style.canvas(
            3, widths=[1.15, 1.1, 0.95], height=3.0, left=0.6, right=0.05, gap=0.15
        )
        view = BaseView(left, cone)
        if clue == "none":
            left.set_title("x on the base")
        else:
            margins = _margin(problem, view.mesh())
            levels = np.array([-1.01, -0.8, -0.55, -0.35, -0.2, -0.1, -0.04, -0.01, 0.01])
            levels *= max(-margins.min(), 1e-9)
            shades = _NEARNESS(np.linspace(0, 1, len(levels) - 1))
            view.shade(lambda _: margins, levels=levels, colors=shades, cmap=None)
            left.set_title("darker: larger margin of w")
        right.set_axis_off()
        return figure, view, Space(middle, heights=(-1.1, 1.7)), right

    def frame(radius: float, angle: int, clue: str, turn: int, tilt: int) -> Figure:
        x = disc_point(radius, angle)
        w = problem.F(x)
        margin = float(_margin(problem, x))
        figure, view, space, right = stage(clue)
        view.dot(x, markeredgecolor="white")
        space.seen_from(turn, tilt)
        space.cone()
        space.axes()
        space.arrow(x, style.X, "x")
        space.arrow(shrink * w, style.W, "w")
        # λ(x) is left out, because an exercise asks for the eigenvalues.
        lines = [f"x = {rounded(x, 3)}", f"‖w‖ = {rounded(np.linalg.norm(w), 3)}"]
        inside = margin > -1e-9
        lines += [f"margin of w = {0 if inside else format(margin, '.3g')}"]
        lines = [line.replace("-", "−") for line in lines]
        if inside:
            view.star(x, markersize=19)
            style.readout(right, lines, "w is in the cone:\nan eigenvector!", style.CONE)
        else:
            style.readout(right, lines, "w is outside\nthe cone.")
        return figure

    directions = range(0, 360, 15)
    return (
        Explorer(
            frame,
            "A point x on a disc that is darker near eigenvectors, and the vectors x and w in "
            "space, with w outside the cone.",
            radius=Slider("x: how far out", 0.0, 1, 0.05, 0.75),
            angle=Slider("x: direction (°)", 0, 360, 5, 15),
            clue=Choice("clue", ["darker is closer", "none"]),
        )
        .drag(0, "radius", "angle", at=disc_point)
        .turn(1, turn=70)
        .scene("Hunt with the clue", radius=[0.25, 0.5, 0.75, 1], angle=directions)
        .scene(
            "Hunt without the clue",
            {"clue": "none", "radius": 1},
            radius=[0.5, 1],
            angle=directions,
        )
        .scene("Turn the cone", turn=range(-170, 180, 30))
        .on_paper(
            {
                "On the rim, far from any eigenvector": {"radius": 1, "angle": 45},
                "On the rim near an eigenvector, w is almost on an edge": {
                    "radius": 1,
                    "angle": 110,
                },
                "Inside near an eigenvector, w is short": {"radius": 0.4, "angle": 280},
            }
        )
    )
