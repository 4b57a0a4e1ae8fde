"""Pictures for chapter 15. The first two take a problem of any order and size."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ..._checks import Array
from ...problem import Problem
from ...solvers.all_pairs.spectrum import Spectrum
from ...tensor import contract
from .. import style
from ..picture import picture

__all__ = ["eigenpairs", "entries", "no_eigenpair"]

_SIGNED = LinearSegmentedColormap.from_list("signed", [style.ACCENT, "white", style.INK], N=255)


def _cells(ax: Axes, values: Array, color: str, limit: float) -> None:
    """Show a table in shades of one colour, with a minus sign on each negative cell."""
    rows, columns = values.shape
    shades = LinearSegmentedColormap.from_list("shades", ["white", color])
    extent = (0.5, columns + 0.5, 0.5, rows + 0.5)
    ax.imshow(
        np.abs(values), shades, vmin=0, vmax=limit, extent=extent, origin="lower", aspect="auto"
    )
    if values.size <= 1000:
        row, column = np.nonzero(values < -1e-9 * limit)
        ax.plot(column + 1, row + 1, "_", color=style.INK, markersize=min(8, 100 / columns))
    ax.spines[:].set_visible(True)


@picture("A and B, each unfolded into a grid of cells shaded by the sign and size of its entries.")
def entries(problem: Problem) -> Figure:
    """Both tensors as matrices: the first half of the indices down, the others across."""
    figure, axes = style.canvas(2, height=3.4, right=0.45, gap=1.1)
    m, n, half = problem.order, problem.dim, problem.order // 2
    for ax, name, T in zip(axes, "AB", (problem.A, problem.B), strict=True):
        limit = np.abs(T).max() or 1.0
        image = ax.imshow(T.reshape(n**half, -1), _SIGNED, vmin=-limit, vmax=limit, aspect="auto")
        figure.colorbar(image, ax=ax, fraction=0.05, pad=0.03)
        for axis, first, last in [(ax.yaxis, 1, half), (ax.xaxis, half + 1, m)]:
            shape = (n,) * (last - first + 1)
            ticks = np.arange(0, n, -(-n // 4)) * n ** (last - first)
            names = [",".join(str(i + 1) for i in np.unravel_index(t, shape)) for t in ticks]
            axis.set_ticks(ticks, names)
            axis.set_label_text(f"index {first}" if first == last else f"indices {first} to {last}")
        ax.set_title(name)
        ax.spines[:].set_visible(True)
    return figure


@picture("One row for each eigenpair: its eigenvalue, then the entries of x and of w as shades.")
def eigenpairs(problem: Problem, pairs: Spectrum) -> Figure:
    """The eigenvalues beside their vectors, with the cone's blocks ruled off."""
    figure, (left, middle, right) = style.canvas(3, widths=[1.2, 1, 1], height=3.4, gap=0.3)
    if not pairs:
        for ax in (left, middle, right):
            ax.set_axis_off()
        middle.text(0.5, 0.5, "No eigenpair was found.", ha="center")
        return figure
    x, w = np.array([pair.x for pair in pairs]), np.array([pair.w for pair in pairs])
    places = np.column_stack([pairs.eigenvalues, np.arange(1, len(pairs) + 1)])
    style.star(left, places, markersize=14 if len(pairs) < 20 else 7)
    left.set(xlabel="eigenvalue λ", ylabel="pair", ylim=(0.5, len(pairs) + 0.5), title="λ")
    left.margins(x=0.1)
    left.yaxis.set_major_locator(MaxNLocator(10, integer=True, min_n_ticks=1))
    left.grid(axis="y", color="#E5E5E5")
    # The floor keeps a w that is only round-off from being drawn as if it were large.
    floor = 1e-6 * np.abs(problem.B).max() or 1.0
    for ax, name, values, color in [(middle, "x", x, style.X), (right, "w", w, style.W)]:
        limit = max(np.abs(values).max(), floor if name == "w" else 0)
        _cells(ax, values, color, limit)
        for block in problem.cone.blocks[1:] if len(problem.cone.sizes) <= 20 else ():
            ax.axvline(block.start + 0.5, color=style.CONE, linewidth=2)
        ax.xaxis.set_major_locator(MaxNLocator(6, integer=True, min_n_ticks=1))
        ax.set(xlabel="coordinate", yticks=[], title=f"{name} (darkest: {limit:.2g})")
    return figure


@picture("From (1, 0) to (0, 1), Ax² crosses zero and the residual stays well above zero.")
def no_eigenpair(problem: Problem) -> Figure:
    """Ax^m and the residual along the base of the orthant in two dimensions."""
    figure, (left, right) = style.canvas(2, height=2.9)
    t = np.linspace(0, 1, 200)
    x = np.column_stack([1 - t, t])
    height, residual = contract(problem.A, x), problem.residual(x)
    left.plot(t, height, color=style.X)
    left.axhline(0, color=style.GREY, linewidth=0.8)
    for side in (height > 0, height < 0):
        right.plot(t[side], residual[side], color=style.W)
    left.set(xlabel="θ, where x = (1 − θ, θ)", ylabel="Ax²", title="Ax² changes sign")
    right.set(xlabel="θ, where x = (1 − θ, θ)", ylabel="residual", title="No x is an eigenvector")
    right.set_ylim(0, 1.1 * residual.max())
    return figure
