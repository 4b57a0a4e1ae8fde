"""Read the terms of a homogeneous sympy polynomial, or say why it is not one."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import sympy
from sympy.core.function import AppliedUndef

from ._checks import real_array


def terms(polynomial: Any, variables: Sequence[Any] | None) -> dict[tuple[int, ...], float]:
    """The coefficient of each term, under the powers of the variables in it."""
    if not isinstance(polynomial, sympy.Expr | sympy.Poly) or polynomial.is_Matrix:
        raise TypeError(
            f"polynomial is of type {type(polynomial).__name__}. Expected one sympy expression, "
            'such as x**2 + x*y after x, y = sympy.symbols("x y").'
        )
    expression = _without_subscripts(polynomial.as_expr())
    if variables is None:
        is_poly = isinstance(polynomial, sympy.Poly)
        variables = polynomial.gens if is_poly else sorted(expression.free_symbols, key=_by_name)
    symbols = _symbols(variables)
    if unknown := expression.atoms(AppliedUndef, type(sympy.nan), type(sympy.zoo)):
        raise ValueError(f"The polynomial holds {unknown.pop()}, which is not a number.")
    if others := ", ".join(sorted(map(str, expression.free_symbols - set(symbols)))):
        raise ValueError(
            f"The polynomial also holds {others}. Add them to variables, or give them values with "
            "subs(). Symbols of one name differ if their assumptions do."
        )
    if not expression.is_polynomial(*symbols):
        raise ValueError(f"{expression} is not a polynomial in {symbols}.")
    found = sympy.Poly(expression, *symbols).as_dict() if symbols else {}
    degrees = sorted({sum(powers) for powers in found})
    if len(degrees) != 1 or degrees[0] < 2:
        has = f"has terms of degree {', '.join(map(str, degrees))}" if degrees else "is constant"
        raise ValueError(f"The polynomial {has}. Expected a homogeneous one, of degree 2 or more.")
    values = np.real_if_close([complex(coefficient) for coefficient in found.values()], tol=1e-300)
    return dict(zip(found, real_array(values, "The polynomial").tolist(), strict=True))


def _without_subscripts(expression: Any) -> Any:
    """Turn each entry x[i] of an `IndexedBase` into a plain symbol of that name."""
    if not isinstance(expression, sympy.Basic):
        return expression
    return expression.replace(sympy.Indexed, lambda *x: sympy.Symbol(str(sympy.Indexed(*x))))


def _symbols(variables: Any) -> list[Any]:
    ordered = np.iterable(variables) and not isinstance(variables, set | frozenset)
    symbols = list(map(_without_subscripts, variables)) if ordered else [None]
    if not all(isinstance(symbol, sympy.Symbol) for symbol in symbols):
        raise TypeError(f"variables is {variables!r}. Expected a list of sympy symbols, in order.")
    if len(set(symbols)) < len(symbols):
        raise ValueError(f"variables is {symbols}. Expected each symbol once.")
    return symbols


def _by_name(symbol: Any) -> list[str | int]:
    return [int(part) if part.isdecimal() else part for part in re.split(r"(\d+)", str(symbol))]
