"""Check a learner's answer and say something useful about it."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Literal

import numpy as np

from .._display import html_text
from .._verdicts import running_cell
from . import checkers
from .patience import OutOfTime, patiently

__all__ = ["Feedback", "check"]

# The colours are those of `style`, which cannot be imported without matplotlib.
_LOOKS = {
    "blank": ("Not answered yet.", "#777777"),
    "right": ("✓ Right.", "#009E73"),
    "wrong": ("✗ Not yet.", "#D55E00"),
}


class Mistake(Exception):
    """The answer is wrong; the text says how."""


class Blank(Exception):
    """The answer is still the ``...`` that the exercise came with."""


@dataclass(frozen=True, repr=False)
class Feedback:
    """The verdict on an answer: ``status`` is "blank", "right" or "wrong".

    As a truth value it is true only for a right answer, so ``assert check(...)`` tests one.
    """

    status: Literal["blank", "right", "wrong"]
    message: str

    def __bool__(self) -> bool:
        return self.status == "right"

    def __repr__(self) -> str:
        return f"{_LOOKS[self.status][0]} {self.message}"

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, str]]:
        """Note which code was judged, so that ``--progress`` notices a later edit."""
        return {}, {} if self.status == "blank" else running_cell()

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
    """Judge the answer to the exercise called ``name``. No answer makes this raise or hang.

    >>> check("spa_live.scale", ...)
    Not answered yet. Replace the ... and run this cell again.
    """
    checker = _find(name)

    def judge() -> str:
        if is_blank(answer):
            raise Blank
        with np.errstate(all="ignore"):
            return checker(answer)

    try:
        return Feedback("right", patiently(judge))
    except Blank:
        return Feedback("blank", "Replace the ... and run this cell again.")
    except Mistake as mistake:
        return Feedback("wrong", str(mistake))
    except OutOfTime:
        return Feedback("wrong", "Checking your answer took too long, and was stopped.")
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        return Feedback("wrong", f"Your answer is not of a kind that can be checked ({cause}).")
