"""Getting files into a notebook and results out of it, without touching what is there."""

import csv
from collections.abc import Iterable
from itertools import count
from os import PathLike
from pathlib import Path
from typing import TextIO

from ..solvers.all_pairs.spectrum import Eigenpair
from ..solvers.result import Result
from .steps import Stopped, bring_in, require, step
from .upload import Upload

__all__ = ["Stopped", "Upload", "bring_in", "require", "save_csv", "step"]


def save_csv(pairs: Result | Iterable[Eigenpair | Result], path: str | PathLike[str]) -> Path:
    """Write one row for each eigenpair, with every digit, and return the path that was used.

    Nothing is overwritten: if ``pairs.csv`` exists, the rows go to ``pairs-2.csv``, and so on.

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
    names = [f"{vector}{j + 1}" for vector in "xw" for j in range(len(listed[0].x))]
    rows = [[p.eigenvalue, p.residual, *p.x.tolist(), *p.w.tolist()] for p in listed]
    with _new_file(Path(path).expanduser()) as stream:
        csv.writer(stream).writerows([["eigenvalue", "residual", *names], *rows])
    return Path(stream.name)


def _new_file(path: Path) -> TextIO:
    """Mode "x" fails if the name is taken, so there is no gap between looking and writing."""
    if path.is_dir():
        raise IsADirectoryError(f'{path} is a folder. Expected a file name, such as "pairs.csv".')
    candidate, numbers = path, count(2)
    while True:
        try:
            return candidate.open("x", encoding="utf-8", newline="")
        except FileExistsError:
            candidate = path.with_stem(f"{path.stem}-{next(numbers)}")
