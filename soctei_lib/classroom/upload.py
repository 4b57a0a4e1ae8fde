"""A button that takes files from the reader's computer to the one on which the kernel runs."""

import shutil
import tempfile
import weakref
from itertools import count
from os import PathLike
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets as widgets

from .._checks import Array
from .._display import html_text
from .._widget_outputs import UPLOAD_TEXT, WIDGET_VIEW
from ..files import load_tensor
from ..files.request import spelt_like

__all__: list[str] = []

_MAX_UPLOAD = 500 * 10**6


def names_in(folder: Path) -> list[str]:
    """The files in a folder, which need not exist, from the oldest to the newest."""
    files = [path for path in folder.glob("*") if path.is_file()]
    return [path.name for path in sorted(files, key=lambda path: (path.stat().st_mtime_ns, path))]


def uploaded(folder: Path, file: str) -> Path:
    """The uploaded file of that name, in any letter case."""
    names = names_in(folder)
    if not (matches := spelt_like(file, names)):
        raise ValueError(
            f"{file!r} has not been uploaded; the files received are {names}. Press the button, "
            "wait until it lists the file, then run this cell again."
        )
    return folder / matches[0]


class _Button(anywidget.AnyWidget):
    _esm = Path(__file__).with_name("upload.js").read_text(encoding="utf-8")


class Upload:
    """A button that takes files of up to 500 MB from the reader's computer.

    They are kept in ``folder``, where they outlast the kernel. A file that a newer one of the same
    name replaces moves to its subfolder ``replaced``. Without a folder, the files last only as long
    as this object.

    >>> upload = Upload()
    >>> upload.names
    []
    """

    def __init__(self, folder: str | PathLike[str] | None = None) -> None:
        self._folder = Path(folder or tempfile.mkdtemp()).expanduser().absolute()
        if not folder:
            weakref.finalize(self, shutil.rmtree, self._folder, ignore_errors=True)
        self._arriving = bytearray()
        self._remarks: dict[str, str] = {}
        button, self._status = _Button(), widgets.HTML(self._report())
        button.on_msg(self._receive)
        self.widget = widgets.HBox([button, self._status])

    def _report(self) -> str:
        received = [f"Received {', '.join(self.names)}."] if self.names else []
        return html_text(" ".join([*received, *self._remarks.values()]) or "No files yet.")

    def _receive(self, button: _Button, piece: dict[str, Any], buffers: list[memoryview]) -> None:
        name, taken = Path(piece["name"]).name, False
        self._remarks.pop(name, None)
        try:
            self._take(name, piece["size"], piece["offset"], b"".join(buffers))
            taken = True
        except ValueError as error:
            self._remarks[name] = str(error)
        except OSError as error:
            self._remarks[name] = f"{name} could not be stored in {self._folder}: {error.strerror}."
        self._status.value = self._report()
        button.send({"taken": taken})

    def _take(self, name: str, size: int, offset: int, piece: bytes) -> None:
        """Take one piece of a file. An older file of that name goes, lest it be read instead."""
        if offset == 0:
            self._arriving = bytearray()
            self._set_aside(name)
        if size > _MAX_UPLOAD:
            raise ValueError(
                f"{name} is above 500 MB: drag it into JupyterLab's file browser, and read it "
                "from there by its name."
            )
        if offset != len(self._arriving):
            raise ValueError(f"A part of {name} was lost: choose it again.")
        self._arriving += piece
        if len(self._arriving) < size:
            self._remarks[name] = f"{name}: {len(self._arriving) / size:.0%} so far."
            return
        self._folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=self._folder) as unfinished:
            Path(unfinished, name).write_bytes(self._arriving)
            Path(unfinished, name).rename(self._folder / name)  # so no half file is ever read
        self._arriving = bytearray()

    def _set_aside(self, name: str) -> None:
        for older in self.names:
            if older.casefold() == name.casefold():
                (replaced := self._folder / "replaced").mkdir(exist_ok=True)
                places = (replaced / f"{number}-{older}" for number in count(1))
                (self._folder / older).rename(next(path for path in places if not path.exists()))

    @property
    def names(self) -> list[str]:
        """The files received so far."""
        return names_in(self._folder)

    def load(self, file: str, *args: Any, **options: Any) -> Array:
        """Read the uploaded file of that name. The other arguments are those of `load_tensor`."""
        return load_tensor(uploaded(self._folder, file), *args, **options)

    def __repr__(self) -> str:
        return UPLOAD_TEXT

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        if not hasattr(self.widget, "_repr_mimebundle_"):
            advice = "The button needs ipywidgets 8: run `pip install -U ipywidgets` and restart."
            return {"text/plain": repr(self), "text/markdown": advice}
        return {"text/plain": repr(self), WIDGET_VIEW: self.widget._repr_mimebundle_()[WIDGET_VIEW]}
