"""A five-point grid with n = 25,000: read from a Matrix Market file, described and solved."""

import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter, process_time

import numpy as np
from scipy import sparse
from scipy.io import mmread, mmwrite

from soctei_lib import Problem, load_tensor, solve

from . import families, reference
from .common import print_table, require, timed

SIDES, SECONDS, MEGABYTES = (200, 125), 30, 500


def _case(path: Path, sign: int, size: int) -> tuple[list[object], bool]:
    """A row of the table, and whether it meets the targets. It needs a process of its own."""
    begun = perf_counter()
    M, reading = timed(load_tensor, path)
    n = M.shape[0]
    A, sizes = sparse.eye_array(n), [size] * (n // size)
    problem = Problem(A, sign * M, sizes)
    report, describing = timed(problem.describe)
    result, solving = timed(solve, problem)
    total, wall = process_time(), perf_counter() - begun
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / 1e6 * (1 if sys.platform == "darwin" else 1024)

    x = result.x / np.linalg.norm(result.x)
    w = result.eigenvalue * x - sign * (mmread(path) @ x)
    residual = np.linalg.norm(x - reference.project(x - w / (abs(result.eigenvalue) + 4), sizes))
    right = bool(report.proved and not result.doubtful and residual <= 1e-10)
    times = (f"{seconds:.2f}" for seconds in (reading, describing, solving, total, wall))
    row = [size, "M" if sign > 0 else "−M", right, f"{result.eigenvalue:.6g}", *times]
    return [*row, round(megabytes)], right and total <= SECONDS and megabytes <= MEGABYTES


def run() -> None:
    """Print a row for each cone and sign. The totals include starting Python."""
    rows, misses = [], []
    with TemporaryDirectory() as folder:
        path = Path(folder) / "grid.mtx"
        mmwrite(path, -sparse.kronsum(*(families.grid(side, 0.0) for side in SIDES)))
        for size, sign in product((1, 4), (1, -1)):
            with ProcessPoolExecutor(1, get_context("spawn")) as child:
                row, met = child.submit(_case, path, sign, size).result()
            rows.append(row)
            misses += [f"blocks of {size} with B = {row[1]}"] * (not met)
    times = ["read, s", "`describe`, s", "`solve`, s", "in all, s", "wall s"]
    print_table(["block size", "B", "solved", "λ", *times, "peak MB"], rows)
    require(misses)
