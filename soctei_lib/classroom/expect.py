"""The comparisons that checkers are made of. Each returns quietly or raises `Mistake`.

None of them tells the right value: that is what hints and solutions are for.
"""

import linecache
import re
import traceback
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from typing import Any

import numpy as np

from .._display import rounded
from .answers import kind, leaves, numbers, plain, truths
from .exercise import Blank, Mistake, is_blank
from .patience import OutOfTime

__all__: list[str] = []

MORE_DECIMALS = "That is close. If you rounded, give more decimals, or a fraction."


def close(value: Any, target: Any, tol: float) -> bool:
    """Whether the shapes agree and the entries do, to ``tol`` (relative for large ones)."""
    value, target = np.asarray(value, dtype=float), np.asarray(target, dtype=float)
    allowed = tol * np.maximum(1, np.abs(target))
    return value.shape == target.shape and bool(np.all(np.abs(value - target) <= allowed))


def looks_rounded(value: Any, target: Any) -> bool:
    """Whether ``value`` may be ``target`` with too few decimals or significant figures.

    >>> [looks_rounded(value, 2 / 3) for value in (0.7, 0.67, 0.66, 0.6, 0.68, 1)]
    [True, True, True, False, False, False]
    >>> looks_rounded(0.002, 0.00213), looks_rounded(0.007, 0.002)
    (True, False)
    """
    value, target = np.asarray(value, dtype=float), np.asarray(target, dtype=float)
    if value.shape != target.shape or not value.any():
        return False
    gap = np.abs(value - target)
    fits = gap <= 6e-3 * np.abs(target) + 1e-12  # as three significant figures do
    for decimals in range(1, 7):
        unit = 10.0**-decimals
        truncated = (decimals > 1) & (np.abs(value) < np.abs(target)) & (gap < unit - 1e-12)
        is_short = np.abs(value - value.round(decimals)) < 1e-12
        fits |= is_short & (truncated | (gap <= unit / 2 + 1e-12))
    return bool(fits.all())


def expect_value(
    answer: Any,
    right: Any,
    *,
    mistakes: Sequence[tuple[Any, str]] = (),
    otherwise: str,
    tol: float = 1e-3,
) -> None:
    """Compare a number or array with ``right``; ``mistakes`` pairs wrong values with feedback."""
    answer = plain(answer)
    value = numbers(answer, np.shape(right))
    if all(isinstance(leaf, bool) for leaf in leaves(answer)) and np.asarray(right).dtype != bool:
        raise Mistake(f"The question asks for {kind(value.shape)}, not for True or False.")
    if close(value, right, tol):
        return
    if looks_rounded(value, right):
        otherwise = MORE_DECIMALS
    advice = next((text for wrong, text in mistakes if close(value, wrong, tol)), otherwise)
    raise Mistake(f"You gave {rounded(value)}. {advice}")


def expect_set(
    answer: Any,
    right: Any,
    *,
    impostors: Mapping[float, str] | None = None,
    otherwise: str,
    missing: str,
    tol: float = 1e-3,
) -> None:
    """Compare with the numbers ``right``, in any order; repeats do not count.

    A number that does not belong gets its feedback from ``impostors``, or else ``otherwise``.
    """
    given = numbers(answer, None).ravel()
    inexact = [value for value in given if not any(close(value, r, tol) for r in right)]
    for value in inexact:
        named = [text for wrong, text in (impostors or {}).items() if close(value, wrong, tol)]
        if named or not any(looks_rounded(value, target) for target in right):
            raise Mistake(f"{rounded(value)} does not belong. {named[0] if named else otherwise}")
    if inexact:
        raise Mistake(f"You gave {rounded(inexact[0])}. {MORE_DECIMALS}")
    found = sum(any(close(value, target, tol) for value in given) for target in right)
    if found < len(right):
        raise Mistake(f"You have {found} of {len(right)}. {missing}")


def expect_choice(answer: Any, right: str, mistakes: Mapping[str, str]) -> None:
    """Compare a word with ``right``; ``mistakes`` holds the feedback for every other option."""

    def spelling(text: Any) -> str | None:
        return re.sub(r"[\s_]+|(?<=\w)-", "", text).strip("\"'“”.").lower() if text else None

    answer = plain(answer, any_order=True)
    word = spelling(answer if isinstance(answer, str) else None)
    if word != spelling(right):
        options = ", ".join(f'"{option}"' for option in sorted([right, *mistakes]))
        advice = {spelling(option): text for option, text in mistakes.items()}
        raise Mistake(advice.get(word, f"Answer with one of {options}, in quotes."))


def expect_verdicts(answer: Any, cases: Sequence[tuple[bool, str]], *, named: bool = False) -> None:
    """Compare with the verdicts of cases (a), (b), …, each paired with its advice.

    With ``named``, the advice itself says which case it is about.
    """
    for place, given in enumerate(truths(answer, len(cases))):
        right, advice = cases[place]
        if given != right:
            raise Mistake(advice if named else f"Look again at ({chr(ord('a') + place)}). {advice}")


def describe_input(arguments: Mapping[str, Any]) -> str:
    """Write a function's arguments for feedback, with large arrays abridged to their shape."""

    def text(value: Any) -> str:
        large = isinstance(value, np.ndarray) and value.size > 16
        return kind(value.shape) if large else rounded(value)

    return ", ".join(f"{name} = {text(value)}" for name, value in arguments.items())


def _place(error: BaseException) -> str:
    """The learner's own last line on the way from `call` to an error."""
    _, *frames = traceback.walk_tb(error.__traceback__)
    for frame, number in reversed(frames):
        if frame.f_globals is frames[0][0].f_globals:
            line = linecache.getline(frame.f_code.co_filename, number).strip()
            return f"\nIn {frame.f_code.co_name}, line {number}" + (f":  {line}" if line else ".")
    return ""


def call(function: Any, arguments: Mapping[str, Any]) -> Any:
    """Call a learner's function on copies of the arguments, in order."""
    if not callable(function):
        raise Mistake("Pass the function itself to check(): its name, without parentheses.")
    copies = deepcopy(list(arguments.values()))
    try:
        result = function(*copies)
    except OutOfTime as error:
        event = f"was stopped, as it took too long. Does every loop end?{_place(error)}"
    except BaseException as error:
        event = f"raised {type(error).__name__}: {error}{_place(error)}"
    else:
        if is_blank(result):
            raise Blank
        return result
    raise Mistake(f"For {describe_input(arguments)} your function {event}")


def expect_function(
    answer: Any,
    right: Callable[..., Any],
    inputs: Sequence[Mapping[str, Any]],
    *,
    mistakes: Sequence[tuple[Callable[..., Any], str]] = (),
    otherwise: str,
    tol: float = 1e-8,
) -> None:
    """Compare a function with ``right`` on each input, and quote the first one that fails.

    ``mistakes`` pairs wrong functions with feedback, which is given only when the learner's
    function agrees with one of them on every input.
    """

    def result(arguments: Mapping[str, Any], like: Any) -> Any:
        what = f"For {describe_input(arguments)} your result"
        return numbers(call(answer, arguments), np.shape(like), what)

    def behaves_like(other: Callable[..., Any]) -> bool:
        try:
            theirs = [other(*arguments.values()) for arguments in inputs]
            return all(close(result(a, t), t, tol) for a, t in zip(inputs, theirs, strict=True))
        except (Mistake, Blank, ArithmeticError, ValueError):
            return False

    for arguments in inputs:
        wanted = right(*arguments.values())
        if close(value := result(arguments, wanted), wanted, tol):
            continue
        if np.asarray(wanted).dtype == bool:
            if not np.isin(value, (0, 1)).all():
                raise Mistake(f"Your function gives {rounded(value)}. Return True or False.")
            value = value.astype(bool)
        elif looks_rounded(value, wanted) and close(value, np.round(value, 6), 1e-13):
            otherwise = "That is close. If your function rounds, let it return more decimals."
        advice = next((text for wrong, text in mistakes if behaves_like(wrong)), otherwise)
        raise Mistake(
            f"For {describe_input(arguments)} your function gives {rounded(value)}, "
            f"which is not right. {advice}"
        )
