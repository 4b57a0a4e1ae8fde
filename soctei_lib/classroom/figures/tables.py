"""Pictures for chapter 11: computed results beside printed ones."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ... import examples
from ..._checks import Array
from ...problem import Problem
from ...solvers.paper.spa import spa
from ...solvers.result import History
from .. import style
from ..backdrop import backdrop
from ..explorer import Choice, Explorer
from ..picture import picture

__all__ = ["cost_of_accuracy", "leftovers", "spread", "try_readings"]

_BUDGET = 3000
_PRINTED = {"marker": "D", "markersize": 6, "label": "printed"}


def try_readings(readings: Mapping[str, Problem], starts: Mapping[str, Array]) -> Explorer:
    """Run SPA on each reading of HLH Example 4.1 from each start, against HLH Table 5."""
    rows = examples.printed_results(5, 1)
    runs = {
        (reading, start): spa(problem, u, tol=rows[-1].tol, stop="paper", max_iterations=_BUDGET)
        for reading, problem in readings.items()
        for start, u in starts.items()
    }

    @backdrop
    def stage() -> tuple[Figure, Axes, Axes]:
        figure, (left, right) = style.canvas(2, widths=[1.5, 1], height=3.1, top=0.2, gap=0.4)
        for run in runs.values():
            left.plot(np.maximum(run.history.error, 1e-5), color="#CCCCCC", linewidth=0.7)
        left.plot([], [], color=style.W, linewidth=1.4, label="the chosen run")
        left.plot([], [], color="#CCCCCC", label="the other runs")
        if hits(best) == len(rows):
            matching, label = runs[best].history.error, "the run that matches"
            left.plot(matching, color=style.CONE, linewidth=5, alpha=0.35, label=label)
        printed = [(row.iterations, row.rel_err) for row in rows]
        style.dot(left, printed, style.INK, animated=True, **_PRINTED)
        style.decades(left, 1e-5, 100)
        left.set(xlim=(-40, _BUDGET), xlabel="iteration", ylabel="RelErr = ‖y‖")
        left.legend(loc="upper right", ncols=2, columnspacing=1, handlelength=1.2)
        right.set_axis_off()
        return figure, left, right

    def counts(choice: tuple[str, str]) -> list[int | None]:
        errors = runs[choice].history.error
        return [int((errors <= r.tol).argmax()) if errors.min() <= r.tol else None for r in rows]

    def hits(choice: tuple[str, str]) -> int:
        return sum(k == row.iterations for k, row in zip(counts(choice), rows, strict=True))

    def frame(reading: str, start: str) -> Figure:
        errors, agreeing = runs[reading, start].history.error, hits((reading, start))
        figure, left, right = stage()
        left.plot(np.maximum(errors, 1e-5), color=style.W, linewidth=1.4)
        lines = [f"{reading}, {start}", "steps needed (printed)"]
        for k, row in zip(counts((reading, start)), rows, strict=True):
            hit, count = k == row.iterations, f"over {_BUDGET}" if k is None else k
            lines.append(f"{'✓' if hit else '✗'}  tol {row.tol:.0e}:  {count}  ({row.iterations})")
        color = style.CONE if agreeing == len(rows) else style.INK
        style.readout(right, lines, f"{agreeing} of {len(rows)} counts agree", color)
        return figure

    best = max(runs, key=hits)
    other = next((choice for choice in reversed(runs) if choice[0] != best[0]), best)
    printed = {
        f"Reading “{reading}”, start “{start}”": {"reading": reading, "start": start}
        for reading, start in (best, (best[0], other[1]), other)
    }
    explorer = Explorer(
        frame,
        "SPA's error curve for one reading and start, with the rows of HLH Table 5 as diamonds.",
        reading=Choice("reading", list(readings)),
        start=Choice("start", list(starts)),
    ).scene("Try all nine", reading=..., start=...)
    return explorer.on_paper(printed) if len(printed) > 1 else explorer


@picture("Entries of w at the printed pairs. Those of HLH Example 4.2 exceed the allowance.")
def leftovers(vectors: Mapping[str, Array], allowances: Mapping[str, float]) -> Figure:
    """The size of each entry of w, against what the tolerance and rounding could explain."""
    figure, axes = style.canvas(len(vectors), height=3.0)
    for ax, (name, w) in zip(axes, vectors.items(), strict=True):
        places = np.arange(1, len(w) + 1)
        ax.bar(places, np.abs(w), color=style.W, width=0.6)
        ax.axhline(allowances[name], color=style.INK, linestyle="--", linewidth=1.2)
        style.decades(ax, 1e-6, 1e-1)
        ax.set(title=name, xticks=places, xlabel="entry j", ylabel="size of entry j of w")
    return figure


def _tolerance_axis(ax: Axes, tolerances: Sequence[float]) -> None:
    ax.set_xscale("log")
    ax.set_xticks(tolerances, [f"{tol:.0e}".replace("e-0", "e−") for tol in tolerances])
    ax.set_xticks([], minor=True)
    ax.set(xlim=(1.5 * max(tolerances), min(tolerances) / 1.5), xlabel="tolerance")
    style.decades(ax, 50, 20_000)
    ax.set_ylabel("iterations")


@picture("Iteration counts from random starts, with those of HLH Table 6 among or near them.")
def spread(counts: Mapping[int, Array]) -> Figure:
    """For each example, a row of counts for each of HLH Table 6's tolerances."""
    figure, axes = style.canvas(len(counts), height=3.3)
    for ax, (example, table) in zip(axes, counts.items(), strict=True):
        rows = examples.printed_results(6, example)
        fan = np.geomspace(0.87, 1.15, table.shape[1])
        cloud = np.column_stack([np.outer([row.tol for row in rows], fan).ravel(), table.ravel()])
        style.dot(ax, cloud, style.X, markersize=3, alpha=0.5, label="our starts")
        style.dot(ax, [(row.tol, row.iterations) for row in rows], style.INK, **_PRINTED)
        _tolerance_axis(ax, [row.tol for row in rows])
        ax.set_title(f"HLH Example 4.{example}")
        ax.legend(loc="upper left")
    return figure


@picture("Iterations against tolerance on log scales: they grow roughly like 1 / tolerance.")
def cost_of_accuracy(histories: Mapping[int, History]) -> Figure:
    """When each example's error first falls below each tolerance, beside HLH Table 5."""
    figure, axes = style.canvas(len(histories), height=3.0)
    tolerances = np.geomspace(1.4e-3, 5e-5, 120)
    for ax, (example, history) in zip(axes, histories.items(), strict=True):
        rows = examples.printed_results(5, example)
        counts = (history.error[:, None] <= tolerances).argmax(axis=0)
        ax.plot(tolerances, counts, color=style.X, label="computed")
        style.dot(ax, [(row.tol, row.iterations) for row in rows], style.INK, **_PRINTED)
        guide = 0.5 * counts[-1] * tolerances[-1] / tolerances
        ax.plot(
            tolerances, guide, "--", color=style.GREY, linewidth=1, label="constant / tolerance"
        )
        _tolerance_axis(ax, [row.tol for row in rows])
        ax.set_title(f"HLH Example 4.{example}")
        ax.legend(loc="upper left")
    return figure
