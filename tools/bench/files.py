"""Time and memory of reading a listing, against its number of entries."""

import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from tqdm import tqdm

from soctei_lib import load_tensor, parse_tensor

# Every entry of an order-4 tensor is listed, which gives about 10⁴, 10⁵ and 10⁶ of them.
DIMS = (10, 18, 32)
# For each format: what comes before the entries, how one is written, and the decimal mark.
FORMATS = {
    "CSV": ("i,j,k,l,value\n", "{},{},{},{},{}\n", "."),
    "CSV, decimal commas": ("i;j;k;l;value\n", "{};{};{};{};{}\n", ","),
    "sptensor": ("sptensor\n4\n{n} {n} {n} {n}\n{count}\n", "{} {} {} {} {}\n", "."),
    "pasted": ("", "A({},{},{},{}) = {};\n", "."),
}


def _text(T: NDArray[np.float64], kind: str) -> str:
    opening, row, mark = FORMATS[kind]
    columns = (np.indices(T.shape).reshape(4, -1) + 1).tolist()
    rows = "".join(map(row.format, *columns, T.ravel().tolist()))
    return opening.format(n=len(T), count=T.size) + rows.replace(".", mark)


def _measure(read: Callable[[], NDArray[np.float64]], T: NDArray[np.float64]) -> tuple[float, int]:
    """Processor seconds and peak bytes, from separate runs since tracing slows the reader."""
    start = time.process_time()
    result = read()
    seconds = time.process_time() - start
    if not np.array_equal(result, T):
        raise RuntimeError("The tensor that was read is not the one that was written.")
    tracemalloc.start()
    try:
        read()
        return seconds, tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def run() -> None:
    """Print a Markdown table with one row for each format and size."""
    rows = [
        "| format | entries | seconds | µs per entry | peak MB | bytes per entry |",
        "|---|--:|--:|--:|--:|--:|",
    ]
    cases = [(kind, n) for kind in FORMATS for n in DIMS]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "tensor.txt"
        for kind, n in tqdm(cases, desc="reading", leave=False, disable=None):
            T = np.random.default_rng(0).standard_normal((n,) * 4)
            text = _text(T, kind)
            path.write_text(text, encoding="utf-8")
            read = partial(parse_tensor, text) if kind == "pasted" else partial(load_tensor, path)
            seconds, peak = _measure(read, T)
            rows.append(
                f"| {kind} | {T.size:,} | {seconds:.2f} | {1e6 * seconds / T.size:.1f} "
                f"| {peak / 1e6:.1f} | {peak / T.size:.0f} |"
            )
    print("\n".join(rows))


if __name__ == "__main__":
    run()
