"""How long the chapters take to execute, and the library to import."""

import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter

import nbformat
from nbclient import NotebookClient
from tqdm import tqdm

from soctei_lib.course import notebooks

from .common import print_table, require

COURSE_SECONDS = 180
IMPORT_RATIO = 2
IMPORTS = 11


def _execute(path: Path) -> float:
    """Seconds on the clock for a fresh kernel to start, run every cell and stop."""
    with tempfile.TemporaryDirectory() as folder:
        client = NotebookClient(nbformat.read(path, 4), resources={"metadata": {"path": folder}})
        begun = perf_counter()
        client.execute()
        return perf_counter() - begun


def _import(module: str) -> float:
    """Processor seconds for a fresh interpreter to import a module."""
    code = f"from time import process_time as t; begun = t(); import {module}; print(t() - begun)"
    return float(subprocess.check_output([sys.executable, "-c", code]))


def run() -> None:
    """Print a Markdown table of the chapters, and one of the imports."""
    paths = tqdm(notebooks(), desc="chapters", leave=False, disable=None)
    seconds = {path.stem: _execute(path) for path in paths}
    total = sum(seconds.values())
    rows = [[name, f"{value:.1f}"] for name, value in seconds.items()]
    rows.append([f"whole course (at most {COURSE_SECONDS})", f"{total:.0f}"])
    print_table(["chapter", "seconds"], rows)

    turns = [(_import("numpy"), _import("soctei_lib")) for _ in range(IMPORTS)]
    numpy, library = map(median, zip(*turns, strict=True))
    print_table(
        ["`import numpy`, ms", "`import soctei_lib`, ms", f"ratio (at most {IMPORT_RATIO})"],
        [[f"{1e3 * numpy:.0f}", f"{1e3 * library:.0f}", f"{library / numpy:.2f}"]],
    )
    missed = {
        f"the course takes over {COURSE_SECONDS} s": total > COURSE_SECONDS,
        f"the import takes over {IMPORT_RATIO} times NumPy's": library > IMPORT_RATIO * numpy,
    }
    require([target for target, miss in missed.items() if miss])
