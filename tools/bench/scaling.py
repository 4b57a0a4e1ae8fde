"""How the time and memory of `solve` grow with n. Also redraws docs/images/scaling.png."""

import tracemalloc
from pathlib import Path
from statistics import median

import numpy as np
from matplotlib.figure import Figure
from tqdm import tqdm

from soctei_lib import Problem, solve
from soctei_lib.classroom import canvas, style
from soctei_lib.classroom.picture import render

from . import reference
from .common import gaussian, print_table, require, timed
from .reference import Array

DIMENSIONS = {2: [10, 20, 50, 100, 200, 500], 4: [5, 10, 20, 30, 40, 60]}
BLOCK, SEEDS, MEMORY_TARGET = 5, 4, 4
PLOT = Path(__file__).parents[2] / "docs" / "images" / "scaling.png"


def _solve(A: Array, B: Array) -> tuple[Array, float]:
    result = solve(Problem(A, B, [BLOCK] * (len(A) // BLOCK)))
    return result.x, result.eigenvalue


def _contraction(T: Array) -> float:
    """The seconds for one Tx^(m−1)."""
    x, repeats = np.ones(len(T)), max(3, min(2000, 10**7 // T.size))
    return timed(lambda: [reference.apply(T, x) for _ in range(repeats)])[1] / repeats


def _memory(A: Array, B: Array) -> float:
    """The peak allocated by `Problem` and `solve`, as a multiple of the size of A and B."""
    tracemalloc.start()
    _solve(A, B)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / (A.nbytes + B.nbytes)


def _plot(curves: dict[int, list[tuple[float, float]]]) -> Figure:
    figure, axes = canvas(len(curves), height=3.4)
    for ax, (order, curve) in zip(axes, curves.items(), strict=True):
        solving, contracting = np.transpose(curve)
        ax.loglog(DIMENSIONS[order], solving, "o-", color=style.X, label="solve")
        ax.loglog(DIMENSIONS[order], contracting, "s--", color=style.W, label="one contraction")
        ax.set_xticks(DIMENSIONS[order], map(str, DIMENSIONS[order]))
        ax.minorticks_off()
        style.decades(ax, 1e-7, 100)
        ax.set(title=f"order {order}", xlabel="n", ylabel="seconds")
        ax.legend(loc="upper left")
    return figure


def run() -> None:
    """Print the time for each size, and the memory for the largest of each order."""
    rows, misses = [], []
    curves: dict[int, list[tuple[float, float]]] = {order: [] for order in DIMENSIONS}
    sizes = [(order, n) for order, dimensions in DIMENSIONS.items() for n in dimensions]
    _solve(*gaussian(2, BLOCK, 0))  # load whatever is imported on first use
    for order, n in tqdm(sizes, desc="scaling", leave=False):
        times, solved = [], 0
        for seed in range(SEEDS):
            A, B = gaussian(order, n, seed)
            pair, seconds = timed(_solve, A, B)
            solved += reference.residual(A, B, [BLOCK] * (n // BLOCK), *pair) <= 1e-10
            times.append(seconds)
        typical, one = median(times), _contraction(B)
        memory = _memory(A, B) if n == DIMENSIONS[order][-1] else None
        curves[order].append((typical, one))
        milliseconds = [f"{1e3 * typical:,.1f}", f"{1e3 * max(times):,.1f}", f"{1e3 * one:.3g}"]
        rows.append([order, n, solved, *milliseconds, f"{memory:.1f}" if memory else ""])
        if solved < SEEDS or (order == 4 and memory and memory > MEMORY_TARGET):
            misses.append(f"order {order}, n = {n}")
    header = ["order", "n", f"solved of {SEEDS}", "median ms", "slowest ms", "one contraction, ms"]
    print_table([*header, "peak memory ÷ (A and B)"], rows)
    PLOT.parent.mkdir(parents=True, exist_ok=True)
    PLOT.write_bytes(render(lambda: _plot(curves)))
    require(misses)
