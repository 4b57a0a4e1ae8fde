"""Keep the worksheet of chapter 15 from passing off an old result, in whatever order it is run.

A cell that fails leaves the notebook's variables as they were, and later cells would carry on with
them. So each step notes what it made its variable from, and a step starts only if every such note
behind it still holds. The notes are kept among the notebook's own variables.
"""

import re
import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from hashlib import blake2b
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from IPython.core.getipython import get_ipython

from .._checks import Array, square_tensor
from ..files.load import read_file, read_pasted
from ..files.request import Request, spelt_like
from .upload import names_in, uploaded

__all__: list[str] = []

Variables = dict[str, Any]

_UPLOADS = Path("uploads")
_NOTES = "_worksheet_notes"
# For each variable, the step that makes it and the variables that it is made from.
_STEPS: dict[str, tuple[str, tuple[str, ...]]] = {
    "A": ("Step 1 (the cell for A)", ()),
    "B": ("Step 1 (the cell for B)", ()),
    "problem": ("Step 2", ("A", "B", "sizes", "other_convention")),
    "result": ("Step 4 (solve)", ("problem",)),
    "pairs": ("Step 4 (spectrum)", ("problem",)),
    "largest": ("Step 4 (largest_eigenvalue)", ("problem",)),
    "saved": ("Step 6", ("pairs",)),
}


class Stopped(Exception):
    """A step of the worksheet cannot go on. Jupyter shows the reason without a traceback."""

    def _render_traceback_(self) -> list[str]:
        return [str(self)]


@dataclass(frozen=True)
class _Note:
    """What a step left in its variable, and the marks of the variables and files that it used."""

    value: object
    finished: bool
    used: Mapping[str | Path, object] = field(default_factory=dict)


def _mark(variables: Variables, source: str | Path) -> object:
    """Something that compares equal until this variable or file changes, even in place."""
    if isinstance(source, Path):
        return (source.stat().st_mtime_ns, source.stat().st_size) if source.exists() else None
    value: Any = variables.get(source)
    if source in ("problem", "pairs"):  # they cannot change, and each equals only itself
        return value
    if source in ("A", "B"):
        tensor = np.ascontiguousarray(square_tensor(value, source))
        return tensor.shape, blake2b(tensor.data).digest()
    return repr(value)


def _write(variables: Variables, name: str, note: _Note) -> None:
    variables[_NOTES] = {**variables.get(_NOTES, {}), name: note}


def _insist(variables: Variables, name: str) -> None:
    """Raise `Stopped`, naming the first step to mend, unless this variable is up to date."""
    title, inputs = _STEPS[name]
    for earlier in (each for each in inputs if each in _STEPS):
        _insist(variables, earlier)
    note: _Note | None = variables.get(_NOTES, {}).get(name)
    onward = "then run the cells below it in order."
    if name in variables and (note is None or note.value is not variables[name]):
        if not inputs:
            return  # the reader built this tensor in Python
        raise Stopped(f"{title} did not make the present `{name}`. Run that cell, {onward}")
    if note is None or (note.finished and name not in variables):
        raise Stopped(f"{title} has not been run. Run that cell, {onward}")
    if not note.finished:
        raise Stopped(f"{title} did not finish. Mend that cell and run it, {onward}")
    for source, mark in note.used.items():
        try:
            changed = _mark(variables, source) != mark
        except (TypeError, ValueError):  # it is no longer a tensor
            changed = True
        if changed:
            what = source.name if isinstance(source, Path) else f"`{source}`"
            raise Stopped(f"{title} was run before {what} changed. Run that cell again, {onward}")


def _after_a_cell(result: Any) -> None:
    """A cell can fail before its step begins, as on a syntax error. That fails the step too."""
    shell = get_ipython()
    if shell is None or result is None or result.success:
        return
    variables, cell = shell.user_ns, result.info.raw_cell
    steps = re.findall(r"""\b(?:step|bring_in)\(\s*["'](\w+)""", cell)
    targets = " ".join(re.findall(r"^([\w, ]+)=(?!=)", cell, re.MULTILINE))
    for name in _STEPS.keys() & set(steps or re.findall(r"\b[AB]\b", targets)):
        _write(variables, name, _Note(variables.get(name), finished=False))


@contextmanager
def _making(variables: Variables, name: str) -> Iterator[None]:
    """Run a step, which counts as unfinished unless the caller notes otherwise."""
    if name not in _STEPS:
        raise ValueError(f"No step makes {name!r}. Expected one of {', '.join(_STEPS)}.")
    if shell := get_ipython():
        shell.events.register("post_run_cell", _after_a_cell)  # twice has no effect
    title, inputs = _STEPS[name]
    _write(variables, name, _Note(variables.get(name), finished=False))
    for earlier in (each for each in inputs if each in _STEPS):
        _insist(variables, earlier)
    try:
        with warnings.catch_warnings(record=True) as doubts:
            warnings.simplefilter("always", UserWarning)
            yield
    except (OSError, TypeError, ValueError) as error:
        raise Stopped(f"{title} stopped. {error}") from None
    except KeyboardInterrupt:
        raise Stopped(f"{title} was interrupted. Run it again before you go on.") from None
    for doubt in doubts:
        print(f"Warning: {doubt.message}", file=sys.stderr)


def step(name: str) -> AbstractContextManager[None]:
    """Guard the lines that assign "problem", "result", "pairs", "largest" or "saved".

    They run only if all the steps behind them are up to date. A fault in the reader's input is
    raised as `Stopped`, and later steps then refuse to run until this one has finished.
    """
    variables = sys._getframe(1).f_globals

    @contextmanager
    def guard() -> Iterator[None]:
        with _making(variables, name):
            yield
            used: dict[str | Path, object] = {v: _mark(variables, v) for v in _STEPS[name][1]}
            _write(variables, name, _Note(variables.get(name), True, used))

    return guard()


def require(name: str) -> None:
    """Raise `Stopped` unless the notebook's variable of that name is up to date.

    >>> require("pairs")
    Traceback (most recent call last):
    soctei_lib.classroom.steps.Stopped: Step 1 (the cell for A) has not been run. Run that cell, \
then run the cells below it in order.
    """
    if name not in _STEPS:
        raise ValueError(f"No step makes {name!r}. Expected one of {', '.join(_STEPS)}.")
    _insist(sys._getframe(1).f_globals, name)


def bring_in(
    role: str, /, *, source: str, text: str = "", file: str | PathLike[str] = "", **options: Any
) -> Array:
    """Read the worksheet's "A" or "B", and print where it came from.

    With the ``source`` "paste" it is read from ``text``, with "file" from the path ``file``, and
    with "upload" from that file in the folder ``uploads``. The ``options`` are those of
    `load_tensor`, but a whole array is taken as written, whatever ``symmetry`` says. Of several
    tensors in one text or file, the one named like the ``role`` is read.

    >>> B = bring_in("B", source="paste", text="[1 2; 0 4]")
    B is the pasted text: order 2, dimension 2, nonzero entries 3.
    """
    variables, role, way = sys._getframe(1).f_globals, role.upper(), str(source).strip().lower()
    with _making(variables, role):
        request, used = Request(role=role, **options), dict[str | Path, object]()
        if way == "paste":
            tensor, origin = read_pasted(text, request), "the pasted text"
        elif way in ("file", "upload"):
            path = uploaded(_UPLOADS, str(file)) if way == "upload" else _on_disk(file)
            used[path.absolute()] = _mark(variables, path)
            tensor, origin = read_file(path, request), f"from {path.as_posix()}"
        else:
            raise ValueError(f'source is {source!r}. Expected "paste", "file" or "upload".')
        tensor = square_tensor(tensor, role)  # the worksheet works with dense arrays
        sizes = f"order {tensor.ndim}, dimension {len(tensor)}"
        print(f"{role} is {origin}: {sizes}, nonzero entries {np.count_nonzero(tensor)}.")
        if way == "paste" and spelt_like(str(file), names_in(_UPLOADS)):
            print(f'The uploaded {file} is not in use. To use it, set source="upload".')
        _write(variables, role, _Note(tensor, True, used))
    return tensor


def _on_disk(file: str | PathLike[str]) -> Path:
    """The file at this path, or the one beside it whose name differs only in letter case."""
    path = Path(file).expanduser()
    if matches := spelt_like(path.name, names_in(path.parent)):
        return path.with_name(matches[0])
    raise ValueError(f"There is no file {str(file)!r}. Paths start from the folder {Path.cwd()}.")
