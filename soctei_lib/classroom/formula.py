"""Compare a learner's sympy formula with the right one. Text is never parsed."""

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import sympy as sp

from .._display import rounded
from .exercise import Mistake
from .expect import close, describe_input

__all__: list[str] = []


def _value(formula: Any, point: Mapping[str, float]) -> float:
    """Symbols are matched by name, so the learner's may carry any assumptions."""
    try:
        return float(formula.xreplace({s: sp.Float(point[str(s)]) for s in formula.free_symbols}))
    except (TypeError, ValueError, ArithmeticError):
        return float("nan")


def expect_formula(
    answer: Any,
    right: Any,
    points: Sequence[Mapping[str, float]],
    *,
    mistakes: Sequence[tuple[Any, str]] = (),
    otherwise: str,
) -> None:
    """Compare at each point, which gives every allowed symbol a value by its name.

    ``mistakes`` pairs wrong formulas with feedback. Raises `Mistake` at the first point that fails.
    """
    names = ", ".join(points[0])
    if isinstance(answer, Real):
        answer = sp.Float(float(answer))
    if not isinstance(answer, sp.Expr) or answer.is_Matrix:
        raise Mistake(f"Your answer should be one sympy formula in {names}, without quotes.")
    if strangers := sorted({str(symbol) for symbol in answer.free_symbols} - set(points[0])):
        raise Mistake(f"Your formula holds {', '.join(strangers)}. Use only {names}.")

    def agrees(other: Any, point: Mapping[str, float]) -> bool:
        return close(_value(answer, point), _value(other, point), 1e-9)

    for point in points:
        if not agrees(right, point):
            named = [text for wrong, text in mistakes if all(agrees(wrong, p) for p in points)]
            raise Mistake(
                f"For {describe_input(point)} your formula gives {rounded(_value(answer, point))}, "
                f"but it should give {rounded(_value(right, point))}. "
                f"{named[0] if named else otherwise}"
            )
