"""Pictures for chapter 14: copositivity, two potentials, and graphs."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ..._checks import Array
from ..._display import rounded, significant
from ...cone import Cone
from ...problem import Problem
from ...solvers.all_pairs.spectrum import Spectrum
from ...solvers.largest.search import LargestEigenvalue, largest_eigenvalue
from ...tensor import contract
from .. import style
from ..backdrop import backdrop
from ..base_view import BaseView
from ..explorer import Explorer, Slider
from ..picture import picture

__all__ = ["certificate", "form_on_disc", "quartic_verdicts", "stability", "two_graphs"]

_STABLE, _UNSTABLE = "#BFE0F5", "#F3D5E6"
_BORDERLINE = 1e-9  # a largest eigenvalue below this in size is round-off in the sliders
# Cell centres for c₃ and c₄, shifted so that none falls exactly on the closed form's boundary.
_C3, _C4 = np.linspace(-2.9, 2.9, 30) + 0.013, np.linspace(-2.9, 2.9, 24) + 0.007


def _signed(value: float, digits: int = 3) -> str:
    return rounded(value, digits).replace("-", "−")


@picture(
    "A quadratic form shaded on a disc. It is negative in a thin region at the left of the rim."
)
def form_on_disc(M: Array, pairs: Spectrum) -> Figure:
    """Mx²/‖x‖² on the base of K³, with the eigenvectors of A = I, B = −M."""
    figure, (ax,) = style.canvas(height=3.4, left=1.2, right=1.0, top=0.15)
    view = BaseView(ax, Cone([3]), margin=0.1)
    ax.set_xlim(-1.9, 1.9)

    def form(x: Array) -> Array:
        return np.asarray(contract(M, x) / (x**2).sum(axis=-1))

    levels = np.linspace(0, np.ceil(5 * form(view.mesh()).max()) / 5, 9)
    colors = style.LEVELS.with_extremes(under=style.ACCENT)
    shading = view.shade(form, levels=levels, cmap=colors, extend="min")
    figure.colorbar(shading, ax=ax, label="Mx² / ‖x‖²")
    for pair in pairs:
        view.star(pair.x)
        tail = pair.x[1:]
        offset = tail * (36, 14) if np.linalg.norm(tail) > 0.99 else (0, 14)
        view.label(pair.x, f"λ = {_signed(pair.eigenvalue)}", offset=offset, fontsize=9)
    return figure


@picture("Two lower bounds plotted against μ. Each peaks exactly at the minimum that was computed.")
def certificate(matrices: Mapping[str, Array], minima: Sequence[float]) -> Figure:
    """The smallest ordinary eigenvalue of M − μR, under the minimum of each M on K³."""
    figure, axes = style.canvas(len(matrices), height=3.0)
    mu, R = np.linspace(0, 1.2, 241), np.diag([1.0, -1, -1])
    for ax, (name, M), minimum in zip(axes, matrices.items(), minima, strict=True):
        bound = np.linalg.eigvalsh(M - mu[:, None, None] * R)[:, 0]
        ax.axhline(0, color=style.GREY, linewidth=0.8)
        ax.axhline(minimum, color=style.GOLD, linestyle="--", label="−(largest cone eigenvalue)")
        ax.plot(mu, bound, color=style.X, label="lower bound")
        ax.set(xlabel="μ", ylabel="value of the form", title=name, ylim=(-0.75, 0.25))
    axes[0].legend(loc="lower center")
    return figure


def _certified(M: Array) -> Array:
    """Whether some μ ≥ 0 makes M − μR positive definite, for a stack of matrices on K⁴.

    If any real μ does, then those that do lie between the two largest eigenvalues of RM.
    """
    R = np.diag([1.0, -1, -1, -1])
    ends = np.sort(np.linalg.eigvals(R @ M).real)[..., -2:]
    mu = np.maximum(ends, 0).mean(axis=-1)
    return np.asarray(np.linalg.eigvalsh(M - mu[..., None, None] * R)[..., 0] > 0)


def _verdict(top: LargestEigenvalue) -> tuple[str, str]:
    """The largest eigenvalue as it is shown, and what it says about the model."""
    if abs(top.eigenvalue) < _BORDERLINE:
        return "0", "The model is borderline."
    value = significant(top.eigenvalue, 3).replace("-", "−")
    return value, f"The model is {'unstable' if top.eigenvalue > 0 else 'stable'}."


@backdrop
def _stage() -> tuple[Figure, Axes, Axes]:
    figure, (ax, notes) = style.canvas(2, widths=[1.7, 1], height=3.3, top=0.15, gap=0.25)
    ax.set(xlabel="c₃", ylabel="c₄", xlim=(-2.98, 3), ylim=(-3, 3))
    ax.spines[:].set_animated(True)
    notes.legend(
        [Patch(color=_STABLE), Patch(color=_UNSTABLE), Line2D([], [], color=style.INK)],
        ["computed: stable", "computed: unstable", "closed form, for c₆ = 0"],
        loc="lower left",
        borderaxespad=0,
    )
    notes.set_axis_off()
    return figure, ax, notes


def stability(higgs_matrix: Callable[..., Array]) -> Explorer:
    """The computed stable region in the (c₃, c₄) plane, under the closed form's boundary.

    ``higgs_matrix(c1, …, c6)`` gives the potential's matrix, and must be linear in the couplings.
    """
    terms = np.array([higgs_matrix(*unit) for unit in np.eye(6)])
    cells = np.meshgrid(_C3, _C4)
    edges = [np.append(c, 2 * c[-1] - c[-2]) - (c[1] - c[0]) / 2 for c in (_C3, _C4)]

    @lru_cache(maxsize=4)
    def stable_cells(c2: float, c5: float, c6: float) -> Array:
        couplings = np.stack(np.broadcast_arrays(1.0, c2, *cells, c5, c6), axis=-1)
        return _certified(np.tensordot(couplings, terms, 1))

    def draw(c2: float, c5: float, c6: float, c3: float, c4: float) -> Figure:
        stable, edge, corner = stable_cells(c2, c5, c6), -np.sqrt(c2), abs(c5)
        differing = np.count_nonzero(stable != (cells[0] + np.minimum(0, cells[1] - corner) > edge))
        problem = Problem(np.eye(4), -higgs_matrix(1, c2, c3, c4, c5, c6), [4])
        top = largest_eigenvalue(problem)
        value, verdict = _verdict(top)
        inside = problem.cone.face(top.x) == ("interior",)
        p, q, z = (1 + top.x[3]) / 2, (1 - top.x[3]) / 2, np.hypot(*top.x[1:3]) / 2

        figure, ax, notes = _stage()
        ax.pcolormesh(*edges, stable, cmap=ListedColormap([_UNSTABLE, _STABLE]), vmin=0, vmax=1)
        ax.plot([edge, edge, edge + 8], [4, corner, corner - 8], color=style.INK)
        style.dot(ax, (c3, c4), style.X, markersize=9, markeredgecolor="white")
        lines = [
            f"c₁ = 1, c₂ = {_signed(c2)}, c₅ = {_signed(c5)}, c₆ = {_signed(c6)}",
            f"{differing} cells differ from the formula",
            "",
            f"At the dot, the largest λ is {value},",
            f"for p = {p:.2f}, q = {q:.2f}, |z| = {z:.2f},",
            f"{'inside' if inside else 'on the boundary of'} the cone.",
            verdict,
        ]
        style.readout(notes, lines)
        return figure

    return (
        Explorer(
            draw,
            "Stable and unstable couplings fill two regions that meet on the closed form's bent "
            "line.",
            c2=Slider("c₂", 0.25, 4, 0.25, 2),
            c5=Slider("c₅", -2, 2, 0.1, 0.8),
            c6=Slider("c₆", 0, 1, 0.05, 0),
            c3=Slider("c₃", -2.8, 2.8, 0.1, -1.8),
            c4=Slider("c₄", -2.8, 2.8, 0.1, 1.8),
        )
        .drag(0, "c3", "c4")
        .scene(
            "Drag the dot, and move c₅",
            c3=[-2.4, -1.8, -1.2, -0.4, 0.6],
            c4=[-1.8, -0.6, 0, 0.6, 1.8],
            c5=[-1.6, -0.8, 0, 0.8, 1.6],
        )
        .scene(
            "Raise c₆",
            {"c3": 0, "c4": -0.5},
            c6=[0, 0.2, 0.4, 0.6, 0.8, 1],
            c3=[-1.2, 0, 1.2],
            c4=[-0.5, 1.8],
        )
        .on_paper(
            {
                "c₅ = 0.8, with the dot beside the vertical part": {},
                "c₅ = −1.6, with the dot beside the slanted part": {
                    "c5": -1.6,
                    "c3": -0.4,
                    "c4": 0,
                },
                "c₆ = 0.6: the formula accepts unstable models": {"c6": 0.6, "c3": 0, "c4": -0.5},
            }
        )
    )


@picture("Computed verdicts on a grid of quartics: every stable one lies above the exact curve.")
def quartic_verdicts(
    minima: Mapping[tuple[float, float], float], threshold: Callable[[float], float]
) -> Figure:
    """The sign of the computed minimum for each (a, b), and the curve where it should change."""
    figure, (ax,) = style.canvas(height=3.3, top=0.15, right=2.4)
    points, stable = np.array(list(minima)), np.array(list(minima.values())) > 0
    a = np.linspace(points[:, 0].min() - 0.4, points[:, 0].max() + 0.4)
    ax.plot(a, [threshold(value) for value in a], color=style.INK, label="closed form")
    style.dot(ax, points[stable], style.X, label="computed: stable")
    style.dot(ax, points[~stable], style.ACCENT, marker="X", label="computed: unstable")
    ax.set(xlabel="a", ylabel="b")
    ax.legend(loc="center left", bbox_to_anchor=(1.02, 0.5))
    return figure


def _graph(ax: Axes, G: Array, color: str) -> None:
    """The first vertex in the middle, and the others round it."""
    turn = 2 * np.pi * (np.arange(len(G) - 1) + 0.5) / (len(G) - 1)
    places = np.vstack([[0, 0], np.column_stack([np.cos(turn), np.sin(turn)])])
    for edge in np.argwhere(np.triu(G)):
        ax.plot(*places[edge].T, color=style.GREY)
    style.dot(ax, places, color, markersize=11)
    ax.set(xlim=(-1, 1), ylim=(-1, 1), aspect=1)
    ax.set_axis_off()


@picture("Two graphs with the same ordinary eigenvalues. On the orthant, the star has one more.")
def two_graphs(graphs: Mapping[str, Array], radii: Sequence[Array]) -> Figure:
    """Each graph, and its ordinary eigenvalues above the values of −λ on the orthant."""
    figure, (*panels, ax) = style.canvas(3, widths=[1, 1, 2.8], height=2.6, left=0.1, gap=0.2)
    looks = [(style.X, "o", 0.13), (style.ACCENT, "s", -0.13)]
    for panel, (name, G), values, look in zip(panels, graphs.items(), radii, looks, strict=True):
        color, marker, shift = look
        _graph(panel, G, color)
        panel.set_title(name, color=color)
        for row, numbers in [(1, np.linalg.eigvalsh(G)), (0, values)]:
            style.dot(ax, [(number, row + shift) for number in numbers], color, marker=marker)
    ax.text(-2.2, 1.35, "ordinary eigenvalues")
    ax.text(-2.2, 0, "−λ on the orthant", va="center")
    ax.axhline(0.55, color="#DDDDDD", linewidth=1)
    ax.set(xlabel="value", yticks=[], xlim=(-2.3, 2.3), ylim=(-0.5, 1.6))
    ax.spines["left"].set_visible(False)
    return figure
