"""The comparisons that checkers are made of. Each returns quietly or raises `Mistake`."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from typing import Any

import numpy as np

from .._checks import Array, real_array
from .._display import rounded
from .exercise import Blank, Mistake, is_blank

__all__: list[str] = []


def _kind(shape: tuple[int, ...]) -> str:
    if not shape:
        return "one number"
    return f"a vector of length {shape[0]}" if len(shape) == 1 else f"an array of shape {shape}"


def numbers(answer: Any, shape: tuple[int, ...] | None, what: str = "Your answer") -> Array:
    """Read an answer as finite real numbers, of the given shape unless that is None."""
    wanted = "numbers" if shape is None else _kind(shape)
    if answer is None:
        raise Mistake(f"{what} is None, but should be {wanted}. Is a `return` missing?")
    if answer is ... or (isinstance(answer, list | tuple) and any(map(is_blank, answer))):
        raise Mistake(f"{what} still has a ... in it.")
    if callable(answer) and not hasattr(answer, "is_number"):
        raise Mistake(f"{what} is a function, but should be {wanted}.")
    try:
        array = real_array(answer, what)
    except (TypeError, ValueError) as error:
        raise Mistake(str(error)) from None
    if shape is not None and array.shape != shape:
        raise Mistake(f"{what} is {_kind(array.shape)}, but should be {wanted}.")
    return array


def close(value: Any, target: Any, tol: float) -> bool:
    """Whether the shapes agree and the entries do, to ``tol`` (relative for large ones)."""
    value, target = np.asarray(value, dtype=float), np.asarray(target, dtype=float)
    allowed = tol * np.maximum(1, np.abs(target))
    return value.shape == target.shape and bool(np.all(np.abs(value - target) <= allowed))


def expect_value(
    answer: Any,
    right: Any,
    *,
    mistakes: Sequence[tuple[Any, str]] = (),
    otherwise: str,
    tol: float = 1e-3,
) -> None:
    """Compare a number or array with ``right``; ``mistakes`` pairs wrong values with feedback."""
    value = numbers(answer, np.shape(right))
    if not close(value, right, tol):
        advice = next((text for wrong, text in mistakes if close(value, wrong, tol)), otherwise)
        raise Mistake(f"You gave {rounded(value)}. {advice}")


def expect_choice(answer: Any, right: str, mistakes: Mapping[str, str]) -> None:
    """Compare a word with ``right``; ``mistakes`` holds the feedback for every other option."""
    word = answer.strip().lower() if isinstance(answer, str) else None
    if word != right.lower():
        options = ", ".join(f'"{option}"' for option in sorted([right, *mistakes]))
        advice = {option.lower(): text for option, text in mistakes.items()}
        raise Mistake(advice.get(word or "", f"Answer with one of {options}, in quotes."))


def describe_input(arguments: Mapping[str, Any]) -> str:
    """Write a function's arguments for feedback, with large arrays abridged to their shape."""

    def text(value: Any) -> str:
        large = isinstance(value, np.ndarray) and value.size > 16
        return _kind(value.shape) if large else rounded(value)

    return ", ".join(f"{name} = {text(value)}" for name, value in arguments.items())


def call(function: Any, arguments: Mapping[str, Any]) -> Any:
    """Call a learner's function on copies of the arguments, in order."""
    if not callable(function):
        raise Mistake("Pass the function itself to check(): its name, without parentheses.")
    try:
        with np.errstate(all="ignore"):
            result = function(*deepcopy(list(arguments.values())))
    except Exception as error:
        raise Mistake(
            f"For {describe_input(arguments)} your function raised {type(error).__name__}: {error}"
        ) from None
    if is_blank(result):
        raise Blank
    return result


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

    ``mistakes`` pairs wrong functions with feedback, which is given when the learner's result
    matches theirs on that input.
    """
    for arguments in inputs:
        wanted, given = right(*arguments.values()), describe_input(arguments)
        value = numbers(call(answer, arguments), np.shape(wanted), f"For {given} your result")
        if close(value, wanted, tol):
            continue
        with np.errstate(all="ignore"):
            named = [
                text for wrong, text in mistakes if close(value, wrong(*arguments.values()), tol)
            ]
        got = value.astype(bool) if np.asarray(wanted).dtype == bool else value
        raise Mistake(
            f"For {given} your function gives {rounded(got)}, but it should give "
            f"{rounded(wanted)}. {named[0] if named else otherwise}"
        )
