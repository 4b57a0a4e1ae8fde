"""Check a learner's answer and say something useful about it."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Literal

from .._display import html_text
from . import checkers
from .style import CONE, GREY, W

__all__ = ["Feedback", "check"]

_LOOKS = {
    "blank": ("Not answered yet.", GREY),
    "right": ("✓ Right.", CONE),
    "wrong": ("✗ Not yet.", W),
}


class Mistake(Exception):
    """The answer is wrong; the text says how."""


class Blank(Exception):
    """The answer is still the ``...`` that the exercise came with."""


@dataclass(frozen=True, repr=False)
class Feedback:
    """The verdict on an answer: ``status`` is "blank", "right" or "wrong"."""

    status: Literal["blank", "right", "wrong"]
    message: str

    def __repr__(self) -> str:
        return f"{_LOOKS[self.status][0]} {self.message}"

    def _repr_html_(self) -> str:
        opening, color = _LOOKS[self.status]
        if self.status != "blank":
            opening = f"<b>{opening}</b>"
        style = f"border-left: 4px solid {color}; padding: 4px 10px; white-space: pre-wrap"
        return (
            f'<div class="soctei-feedback soctei-{self.status}" style="{style}">'
            f"{opening} {html_text(self.message)}</div>"
        )


def is_blank(answer: Any) -> bool:
    """Whether an answer is ``...``, or a list, tuple or dict of nothing else."""
    parts = list(answer.values()) if isinstance(answer, dict) else answer
    if isinstance(parts, list | tuple):
        return bool(parts) and all(map(is_blank, parts))
    return answer is ...


def _find(name: str) -> Callable[[Any], str]:
    topic, _, exercise = str(name).partition(".")
    if topic in {module.name for module in pkgutil.iter_modules(checkers.__path__)}:
        module = import_module(f"{checkers.__name__}.{topic}")
        if exercise in module.__all__:
            checker: Callable[[Any], str] = getattr(module, exercise)
            return checker
    raise ValueError(
        f"There is no exercise called {name!r}. Keep the first argument of check() as it came."
    )


def check(name: str, answer: Any) -> Feedback:
    """Judge the answer to the exercise called ``name``. No answer makes this raise.

    >>> check("spa_live.scale", ...)
    Not answered yet. Replace the ... and run this cell again.
    """
    checker = _find(name)
    try:
        if is_blank(answer):
            raise Blank
        return Feedback("right", checker(answer))
    except Blank:
        return Feedback("blank", "Replace the ... and run this cell again.")
    except Mistake as mistake:
        return Feedback("wrong", str(mistake))
