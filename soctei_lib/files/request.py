"""What the caller asked for, and the doubts that a reader has to report back."""

import re
import warnings
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

import numpy as np

from .._checks import whole_number

_CHOICES = {"symmetry": ("full", "pairs"), "layout": ("matrix", "entries", "rows", "columns")}


class Refusal(ValueError):
    """Input that cannot be read with certainty. The text gives the place and the cause."""


@dataclass
class Request:
    """The options of `load_tensor` and `parse_tensor`, checked.

    A worksheet sets ``role`` to "A" or "B". The role chooses among several tensors, but a single
    tensor may have any name. With a role, ``symmetry`` applies only to lists of entries.
    """

    name: str | None = None
    symmetry: str | None = None
    dim: int | None = None
    layout: str | None = None
    index_base: int | Sequence[int] | None = None
    sparse: bool | None = None
    suffix: str = ""
    role: str | None = None
    _doubts: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not isinstance(self.name, str | None):
            raise TypeError(f'name is {self.name!r}. Expected a name such as "A", or None.')
        if not isinstance(self.sparse, bool | None):
            raise TypeError(f"sparse is {self.sparse!r}. Expected True, False or None.")
        for option, choices in _CHOICES.items():
            value = getattr(self, option)
            if value is not None and not (isinstance(value, str) and value in choices):
                expected = ", ".join(map(quoted, choices))
                raise ValueError(f"{option} is {value!r}. Expected {expected} or None.")
        if self.dim is not None:
            self.dim = whole_number(self.dim, "dim", 1)
        bases = np.ravel(np.array(self.index_base, dtype=object))
        if self.index_base is not None and not all(base in (0, 1) for base in bases):
            raise ValueError(
                f"index_base is {self.index_base!r}. Expected 0, 1, or one of them for each index."
            )

    def choose(self, names: Collection[str], plural: str) -> str:
        """The name that the caller gave, in any letter case, or the only one there is."""
        if not names:
            raise Refusal(f"There are no {plural} in it.")
        if self.name is None and len(names) == 1:
            (only,) = names
            if self.role and only.upper() in {"A", "B"} - {self.role}:
                self.doubt(f"It calls the tensor {quoted(only)}, but it was taken as {self.role}.")
            return only
        if matches := spelt_like(self.name or self.role or "", names):
            return matches[0]
        opening = "There are several" if self.name is None else f"{self.name!r} is not among the"
        raise Refusal(
            f"{opening} {plural}: {', '.join(map(quoted, names))}. "
            f"Choose one with name={quoted(next(iter(names)))}."
        )

    def take(self, names: Collection[str], plural: str, containers: bool = False) -> str:
        """Choose, and use up ``name``. If there is one container, ``name`` may mean its content."""
        if containers and len(names) == 1 and not spelt_like(self.name or "", names):
            return next(iter(names))
        chosen, self.name = self.choose(names, plural), None
        return chosen

    def unnamed(self, what: str, *layouts: str) -> None:
        """Check ``layout``, and refuse ``name``: A and B must not be one tensor by mistake."""
        self.allow_layouts(what, *layouts)
        if self.name is not None:
            raise Refusal(f"It holds one tensor, without a name. Leave out name={self.name!r}.")

    def allow_layouts(self, what: str, *layouts: str) -> None:
        """Refuse a ``layout`` that has no meaning for this kind of file."""
        if self.layout not in (None, *layouts):
            remedy = "Use " + " or ".join(map(quoted, layouts)) if layouts else "Leave it out"
            raise Refusal(f'layout="{self.layout}" does not apply to {what}. {remedy}.')

    def doubt(self, message: str, topic: str = "") -> None:
        """Keep a warning for the caller, but only the first on each topic."""
        self._doubts.setdefault(topic or message, message)

    def passed_over(self, number: int, text: str) -> None:
        """Every reader reports here the text that it does not use."""
        if re.search(r"\d|^\W*(?:\.\.\.|[…⋮])", text):
            self.doubt(
                f"On line {number}, {quoted(text.strip())} was passed over, with its numbers. "
                "If it does not change the tensor, delete it or put a # before it.",
                f"passed over {min(len(self._doubts), 5)}",  # so only the first few are kept
            )

    @contextmanager
    def reporting(self, prefix: str) -> Iterator[None]:
        """Put the file's name before the warnings, or before an error and the first doubt."""
        try:
            yield
        except ValueError as error:
            clue = "".join(f" Note: {doubt}" for doubt in list(self._doubts.values())[:1])
            raise ValueError(f"{prefix}{error}{clue}") from None
        for doubt in self._doubts.values():
            warnings.warn(prefix + doubt, stacklevel=5)


def spelt_like(wanted: str, names: Collection[str]) -> list[str]:
    """Return [wanted] if it is a name, or else the only name that differs in letter case."""
    alike = [name for name in names if wanted and name.casefold() == wanted.casefold()]
    return alike if len(alike) == 1 else [name for name in alike if name == wanted]


def quoted(text: str) -> str:
    """A piece of the input for a message: in quotes, printable and short."""
    shown = "".join(c if c.isprintable() else " " for c in text[:60])
    return f'"{shown}…"' if len(text) > 60 else f'"{shown}"'


def optional(module: str, kind: str, other: str) -> Any:
    """Import a library that an installation may lack, or say how to do without it."""
    try:
        return import_module(module)
    except ImportError:
        raise Refusal(
            f"Reading {kind} needs {module}, which is not installed. Install it, or save {other}."
        ) from None


@contextmanager
def library_errors(kind: str) -> Iterator[None]:
    """Turn whatever another library raises on a damaged file into a refusal."""
    try:
        yield
    except Refusal:
        raise
    except BaseException as error:
        if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
            raise  # Let an interrupt through, but not the panic of a library written in Rust.
        raise Refusal(f"It is damaged, cut short or not {kind} ({error}). Save it again.") from None
