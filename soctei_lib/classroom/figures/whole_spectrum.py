"""Pictures for chapter 13: spectra, the index as a slope, and folds."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from ..._checks import Array
from ..._display import rounded
from ...cone import Cone
from ...problem import Problem
from ...solvers.all_pairs.spectrum import Eigenpair, Spectrum, spectrum
from ...tensor import contract
from .. import style
from ..backdrop import backdrop
from ..base_view import BaseView
from ..explorer import Explorer, Slider
from ..picture import picture

__all__ = ["all_curves", "births", "by_face", "on_a_segment", "reach", "secular"]

# Colour, marker and name for each index.
_LOOKS = {
    1: (style.X, "^", "index +1"),
    -1: (style.W, "v", "index −1"),
    0: (style.GREY, "o", "degenerate"),
}
_B = np.array([[-8, 1, -4], [-3, -4, -0.5], [-2, 0.5, -6]])
_LOW, _HIGH, _STEP = 0.01, 2.41, 0.04


def _mark(ax: Axes, points: ArrayLike, indices: Sequence[int], size: float = 8) -> None:
    for index in sorted(set(indices)):
        colour, marker, _ = _LOOKS[index]
        chosen = np.asarray(points)[np.equal(indices, index)]
        style.dot(ax, chosen, colour, marker=marker, markersize=size, markeredgewidth=0)


def _key(ax: Axes, place: Any = "lower right") -> Legend:
    marks = [
        Line2D([], [], color=colour, marker=marker, linestyle="", label=name)
        for colour, marker, name in (_LOOKS[1], _LOOKS[-1])
    ]
    return ax.legend(handles=marks, loc=place, frameon=True, framealpha=1, edgecolor="white")


@picture("A curve over a segment falls through zero. Arrows point from there to both ends.")
def on_a_segment(problem: Problem) -> Figure:
    """The component of F along the base of the quadrant, with each eigenvector marked."""
    figure, (ax,) = style.canvas(height=2.9, top=0.15)
    s = np.linspace(0, 1, 101)
    slope = problem.F(np.column_stack([1 - s, s])) @ [-1, 1]
    ax.plot([0, 1], [0, 0], color=style.CONE, linewidth=2)
    ax.plot(s, slope, color=style.W)
    for at, value in zip(s[10:-5:10], slope[10:-5:10], strict=True):
        style.arrow(ax, (at, 0), (at - 0.04 * np.sign(value), 0), style.INK, linewidth=1)
    for pair in spectrum(problem):
        text = f"λ = {rounded(pair.eigenvalue, 2)}".replace("-", "−")
        style.star(ax, (pair.x[1], 0))
        above = (problem.F(pair.x) @ [-1, 1]) < -1e-9  # the side that the curve is not on
        offset = (-30, -16) if 0 < pair.x[1] < 1 else (0, 16 if above else -16)
        style.label(ax, (pair.x[1], 0), text, offset=offset)
    ax.set(xlabel="x₂, on the base x₁ + x₂ = 1", ylabel="F₂ − F₁", xlim=(-0.08, 1.08))
    return figure


@picture("Eigenvalues in rows, one row for each support. Several rows have more than one.")
def by_face(pairs: Spectrum) -> Figure:
    """The eigenvalues of a problem on the orthant, by the set S on which x is positive."""
    supports = [tuple(i for i, kind in enumerate(pair.face, 1) if kind != "zero") for pair in pairs]
    rows = sorted(set(supports), key=lambda S: (len(S), S))
    figure, (ax,) = style.canvas(height=3.5, top=0.1, left=1.2)
    heights = [rows.index(S) for S in supports]
    style.star(ax, np.column_stack([pairs.eigenvalues, heights]), markersize=11)
    ax.set_yticks(range(len(rows)), ["{" + ", ".join(map(str, S)) + "}" for S in rows])
    ax.grid(axis="y", color="#E4E4E4")
    ax.set(xlabel="eigenvalue λ", ylabel="support S")
    return figure


@picture(
    "Each example's eigenpairs by λ and the size of w. Two of each attract SPA and are ringed."
)
def reach(spectra: Mapping[str, Spectrum], held: Sequence[Eigenpair]) -> Figure:
    """Eigenpairs in order of eigenvalue, by ‖w‖, with a ring round those in ``held``."""
    figure, axes = style.canvas(len(spectra), height=3.1, bottom=0.95)
    for ax, (name, pairs) in zip(axes, spectra.items(), strict=True):
        points = np.array([(place, np.linalg.norm(pair.w)) for place, pair in enumerate(pairs)])
        style.star(ax, points, markersize=11)
        ringed = points[[pair in held for pair in pairs]]
        style.dot(ax, ringed, style.X, markersize=19, markerfacecolor="none", markeredgewidth=1.6)
        ax.set(title=name, xlabel="eigenvalues, in order", ylabel="‖w‖")
        labels = [f"{value:.5f}".replace("-", "−") for value in pairs.eigenvalues]
        ax.set_xticks(range(len(pairs)), labels, rotation=45, ha="right", rotation_mode="anchor")
        ax.margins(x=0.1)
        ax.axhline(0, color=style.CONE, linewidth=1.2)
        ax.set_yscale("symlog", linthresh=0.01)
        ax.set_yticks([0, 0.01, 0.1, 1], ["0", "0.01", "0.1", "1"])
        ax.set_ylim(-0.004, 4 * max(points[:, 1].max(), 1))
    return figure


@picture("A curve crosses the rim of the disc four times. Three crossings are eigenvectors.")
def secular(problem: Problem, roots: Sequence[float]) -> Figure:
    """For A = I on K³: the length of u = (sI − D)⁻¹b against s, and its track over the disc."""
    b, D = problem.B[1:, 0], problem.B[1:, 1:]

    def x_at(s: ArrayLike) -> Array:
        return np.insert(np.linalg.pinv(np.multiply.outer(s, np.eye(2)) - D) @ b, 0, 1, axis=-1)

    figure, (left, right) = style.canvas(2, widths=[1.3, 1], height=3.3, top=0.15)
    view = BaseView(right, problem.cone, margin=0.45)
    s = np.linspace(min(roots) - 3, max(roots) + 3, 1500)
    track = x_at(s)[:, 1:]
    length = np.linalg.norm(track, axis=1)
    track[length > 3] = np.nan
    left.plot(s, length, color=style.X)
    left.axhline(1, color=style.CONE, linewidth=1.5)
    left.set(xlabel="s", ylabel="‖u‖", ylim=(0, 2.5), xlim=(s[0], s[-1]))
    right.plot(*track.T, color=style.X, linewidth=1.2)
    view.star([pair.x for pair in spectrum(problem)])
    for root, x in zip(roots, x_at(roots), strict=True):
        if problem.is_eigenpair(x):
            style.star(left, (root, 1))
        else:
            style.dot(left, (root, 1), style.W, marker="X", markersize=9, label="fails s ≥ λ")
            view.dot(x, style.W, marker="X", markersize=9)
            left.legend(loc="lower center")
    return figure


def _imbalance(problem: Problem, t: Array, s: Array) -> Array:
    """Zero where x = (1 − s, s) solves chapter 12's homotopy, with κ = ¼, c = 1 and a = 0.

    On the quadrant w = t/x. One combination of the two equations gives λ, and this is the other.
    """
    x, t = np.stack([1 - s, s], axis=-1), t[..., None]
    slope = (1 - t) * contract(problem.A, x, free=1) + t / 4
    level = (1 - t) * contract(problem.B, x, free=1) + t / x
    eigenvalue = np.vecdot(level, x) / np.vecdot(slope, x)
    return np.asarray((eigenvalue[..., None] * slope - level) @ [-1, 1])


@picture("One curve runs from t = 1 to an eigenpair. Two more join eigenpairs of opposite index.")
def all_curves(problem: Problem) -> Figure:
    """Every solution of the homotopy for a problem on the quadrant, coloured by its index."""
    figure, (ax,) = style.canvas(height=3.2, top=0.15, right=0.4)
    t, s = np.meshgrid(np.linspace(1e-3, 1, 250) ** 2, 1 / (1 + np.exp(np.linspace(-9, 9, 500))))
    zeros = ax.contour(t, s, _imbalance(problem, t, s), levels=[0])
    curves = zeros.allsegs[0]
    zeros.remove()
    for curve in curves:
        t, s = (curve[1:] + curve[:-1]).T / 2
        rising = _imbalance(problem, t, s + 1e-7) > _imbalance(problem, t, s - 1e-7)
        colours = [_LOOKS[1 if up else -1][0] for up in rising]
        pieces = LineCollection(list(pairwise(curve)), colors=colours, capstyle="round")
        ax.add_collection(pieces)
    pairs = spectrum(problem)
    ax.axvline(0, color=style.CONE, linewidth=2, zorder=1)
    _mark(ax, [(0, pair.x[1]) for pair in pairs], [pair.index for pair in pairs], 10)
    start = max((point for curve in curves for point in curve), key=lambda point: point[0])
    style.dot(ax, start, style.INK, marker="s", markerfacecolor="white")
    ax.set(xlim=(1.02, -0.02), ylim=(-0.06, 1.06), xlabel="t, from 1 down to 0", ylabel="x₂")
    _key(ax, "upper left")
    return figure


@lru_cache(maxsize=256)
def _spectrum_at(s: float) -> Spectrum:
    return spectrum(Problem(np.eye(3), _B + s, [1, 1, 1]), prove=False)


def _branches() -> LineCollection:
    """The eigenvalues against the parameter, coloured by index and joined at each fold."""

    def distance(p: Eigenpair, q: Eigenpair) -> float:
        return float(np.linalg.norm(p.x - q.x) + abs(p.eigenvalue - q.eigenvalue))

    values = np.arange(_LOW, _HIGH + _STEP / 8, _STEP / 4).round(6).tolist()
    pieces, colours = [], []
    for ends in pairwise(values):
        poor, rich = sorted(ends, key=lambda s: len(_spectrum_at(s)))
        unmatched = list(_spectrum_at(rich))
        for p in _spectrum_at(poor):
            q = min(unmatched, key=lambda q: (q.index != p.index, distance(p, q)))
            unmatched = [other for other in unmatched if other is not q]
            pieces.append([(poor, p.eigenvalue), (rich, q.eigenvalue)])
            colours.append(_LOOKS[q.index][0])
        for p in unmatched:
            partner = min(unmatched, key=lambda q: (q.index == p.index, distance(p, q)))
            fold = (poor + rich) / 2, (p.eigenvalue + partner.eigenvalue) / 2
            pieces.append([fold, (rich, p.eigenvalue)])
            colours.append(_LOOKS[p.index][0])
    return LineCollection(pieces, colors=colours, linewidths=1.4, capstyle="round")


@backdrop
def _stage() -> tuple[Figure, BaseView, Axes]:
    figure, (left, right) = style.canvas(2, widths=[1, 1.3], height=3.5)
    right.add_collection(_branches())
    right.autoscale_view()
    right.set(xlabel="θ", ylabel="eigenvalue λ")
    _key(right).set_animated(True)  # so that it hides the moving line
    return figure, BaseView(left, Cone([1, 1, 1])), right


def _frame(s: float) -> Figure:
    pairs = _spectrum_at(round(s, 6))
    indices = [pair.index for pair in pairs]
    figure, view, right = _stage()
    _mark(view.ax, view.flat([pair.x for pair in pairs]), indices, 10)
    view.ax.set_title(f"{indices.count(1)} of index +1,  {indices.count(-1)} of index −1")
    right.axvline(s, color=style.GREY, linewidth=1)
    _mark(right, [(s, pair.eigenvalue) for pair in pairs], indices)
    right.set_title(f"The indices sum to {sum(indices)}")
    return figure


def births() -> Explorer:
    """Add θ, the control ``s``, to every entry of a 3 × 3 matrix, and watch its Pareto spectrum."""
    explorer = Explorer(
        _frame,
        "Eigenvectors on a triangle, and eigenvalues against θ. Branches of opposite index meet.",
        s=Slider("θ", _LOW, _HIGH, _STEP, 0.61),
    )
    printed = {
        f"θ = {s}: {what}": {"s": s}
        for s, what in [
            (2.21, "one eigenpair"),
            (1.81, "after a fold at a corner"),
            (0.93, "after a fold in the interior"),
        ]
    }
    return explorer.drag(1, "s").scene("Change θ", s=...).on_paper(printed)
