"""Write eigenpairs to a CSV file, without touching any file that is there."""

import csv
import warnings
from collections.abc import Iterable
from itertools import count
from os import PathLike
from pathlib import Path
from typing import TextIO

from ..solvers.all_pairs.pairs import Eigenpair, Spectrum
from ..solvers.largest.answer import LargestEigenvalue
from ..solvers.result import Result

# Programs expect another format under these names, and would refuse the file or misread it.
_NOT_CSV = ".xlsx .xlsm .xls .ods .mat .npy .npz .h5 .hdf5 .json .mtx .tns .pkl .gz .zip .ipynb"


def save_csv(pairs: Result | Iterable[Eigenpair | Result], path: str | PathLike[str]) -> Path:
    """Write one row for each eigenpair, with every digit, and return the path that was used.

    The columns are ``eigenvalue``, ``residual``, ``x1``, …, ``w1``, …, ``eigenvalue_error``,
    ``doubtful``, ``interval_low``, ``interval_high`` and ``upper_bound``, and then four that say
    what kind of list this is: ``proved``, ``complete``, ``cut_short`` and ``continuum``. The last
    three columns are ``isolated``, ``status`` and ``method``. True is 1 and false is 0, and a bound
    that is not known is infinite.

    Nothing is overwritten: if ``pairs.csv`` exists, the rows go to ``pairs-2.csv``, and so on.
    A name such as ``pairs.xlsx`` becomes ``pairs.csv``, with a warning.

    >>> import tempfile
    >>> from soctei_lib import Problem, solve
    >>> result = solve(Problem([[1]], [[3]], cone=[1]))
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     [save_csv(result, Path(folder, "pairs.csv")).name for _ in range(2)]
    ['pairs.csv', 'pairs-2.csv']
    """
    listed = [pairs] if isinstance(pairs, Result | Eigenpair) else list(pairs)
    if not all(isinstance(pair, Result | Eigenpair) for pair in listed):
        raise TypeError("Expected what solve() or spectrum() returned, and then the file's name.")
    if not listed or any(isinstance(pair, Result) and not pair.converged for pair in listed):
        raise ValueError(
            "There is no eigenpair to save: the search found none, or did not converge."
        )
    rows = [_row(pair, pairs if isinstance(pairs, Spectrum) else None) for pair in listed]
    if any(row.keys() != rows[0].keys() for row in rows):
        raise ValueError("The pairs differ in dimension. Save each problem's to its own file.")
    with _new_file(Path(path).expanduser()) as stream:
        csv.writer(stream).writerows([list(rows[0]), *(row.values() for row in rows)])
    return Path(stream.name)


def _row(pair: Eigenpair | Result, whole: Spectrum | None) -> dict[str, float | str]:
    row: dict[str, float | str] = {"eigenvalue": pair.eigenvalue, "residual": pair.residual}
    for name, vector in [("x", pair.x), ("w", pair.w)]:
        row |= {f"{name}{j}": entry for j, entry in enumerate(vector.tolist(), 1)}
    unknown = float("inf")
    low, high = (isinstance(pair, Eigenpair) and pair.interval) or (-unknown, unknown)
    source = whole or (pair if isinstance(pair, Result) else None)
    return row | {
        "eigenvalue_error": pair.eigenvalue_error,
        "doubtful": int(pair.doubtful),
        "interval_low": low,
        "interval_high": high,
        "upper_bound": pair.upper_bound if isinstance(pair, LargestEigenvalue) else unknown,
        "proved": int(bool(whole and whole.proved)),
        "complete": int(bool(whole and whole.exhaustive)),
        "cut_short": int(bool(whole and whole.budget_exhausted)),
        "continuum": int(bool(whole and whole.continuum)),
        "isolated": int(pair.isolated) if isinstance(pair, Eigenpair) else "",
        "status": source.status if source else "",
        "method": source.method if source else "",
    }


def _new_file(path: Path) -> TextIO:
    """Mode "x" fails if the name is taken, so there is no gap between looking and writing."""
    if path.is_dir():
        raise IsADirectoryError(f'{path} is a folder. Expected a file name, such as "pairs.csv".')
    if not path.parent.is_dir():
        raise FileNotFoundError(
            f"There is no folder {path.parent.absolute()}, so {path.name} was not saved. Create "
            "the folder, or give a name in one that exists."
        )
    if path.suffix.lower() in _NOT_CSV.split():
        message = (
            f"{path.name} would contain CSV text, which is not what {path.suffix} stands for. "
            f"The pairs go to {path.stem}.csv instead, which Excel and MATLAB can both open."
        )
        warnings.warn(message, stacklevel=3)
        path = path.with_suffix(".csv")
    candidate, numbers = path, count(2)
    while True:
        try:
            return candidate.open("x", encoding="utf-8", newline="")
        except FileExistsError:
            candidate = path.with_stem(f"{path.stem}-{next(numbers)}")
