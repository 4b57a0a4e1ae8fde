"""Getting files into a notebook and results out of it, without touching what is there."""

import csv
import tempfile
from collections.abc import Iterable
from itertools import count
from os import PathLike
from pathlib import Path
from typing import Any, TextIO

import anywidget
import ipywidgets as widgets

from .._checks import Array
from .._display import html_text
from .._widget_outputs import UPLOAD_TEXT, WIDGET_VIEW
from ..files import load_tensor
from ..solvers.all_pairs.spectrum import Eigenpair
from ..solvers.result import Result

__all__ = ["Upload", "save_csv"]


_MAX_UPLOAD = 500 * 10**6


class _Button(anywidget.AnyWidget):
    _esm = Path(__file__).with_name("upload.js").read_text(encoding="utf-8")


class Upload:
    """A button that takes files of up to 500 MB from the reader's computer into memory.

    >>> upload = Upload()
    >>> upload.names
    []
    """

    def __init__(self) -> None:
        self._files: dict[str, bytearray] = {}
        self._arriving = bytearray()
        self._refused: dict[str, str] = {}
        button, self._status = _Button(), widgets.HTML("No files yet.")
        button.on_msg(self._receive)
        self.widget = widgets.HBox([button, self._status])

    def _receive(self, button: _Button, piece: dict[str, Any], buffers: list[memoryview]) -> None:
        """Take one piece of a file. An older file of that name goes, lest it be read instead."""
        name, size = Path(piece["name"]).name, piece["size"]
        self._files.pop(name, None)
        self._refused.pop(name, None)
        if piece["offset"] == 0:
            self._arriving = bytearray()
        if size > _MAX_UPLOAD:
            self._refused[name] = (
                f"{name} is above 500 MB: drag it into JupyterLab's file browser, and give its "
                "name to load_tensor."
            )
        elif piece["offset"] != len(self._arriving):
            self._refused[name] = f"A part of {name} was lost: choose it again."
        else:
            self._arriving += b"".join(buffers)
            if len(self._arriving) == size:
                self._files[name], self._arriving = self._arriving, bytearray()
        report = [f"Received {', '.join(self._files)}."] * bool(self._files)
        if name not in self._files | self._refused:
            report.append(f"{name}: {len(self._arriving) / size:.0%} so far.")
        self._status.value = html_text(" ".join([*report, *self._refused.values()]))
        button.send({"taken": name not in self._refused})

    @property
    def names(self) -> list[str]:
        """The files received so far."""
        return list(self._files)

    def load(self, file: str, *args: Any, **options: Any) -> Array:
        """Read the uploaded file of that name. The other arguments are those of `load_tensor`."""
        if file not in self._files:
            raise ValueError(
                f"{file!r} has not been uploaded; the files received are {self.names}. Press the "
                "button, wait until it lists the file, then run this cell again. Rerunning the "
                "button's cell empties it."
            )
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, file)
            path.write_bytes(self._files[file])
            return load_tensor(path, *args, **options)

    def __repr__(self) -> str:
        return UPLOAD_TEXT

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        if not hasattr(self.widget, "_repr_mimebundle_"):
            advice = "The button needs ipywidgets 8: run `pip install -U ipywidgets` and restart."
            return {"text/plain": repr(self), "text/markdown": advice}
        return {"text/plain": repr(self), WIDGET_VIEW: self.widget._repr_mimebundle_()[WIDGET_VIEW]}


def save_csv(pairs: Result | Iterable[Eigenpair | Result], path: str | PathLike[str]) -> Path:
    """Write one row for each eigenpair, with every digit, and return the path that was used.

    Nothing is overwritten: if ``pairs.csv`` exists, the rows go to ``pairs-2.csv``, and so on.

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
