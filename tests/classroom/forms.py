"""A right answer in each form in which a student might type it."""

from fractions import Fraction

import numpy as np
import sympy as sp


def nested(array, container, entry):
    if array.ndim == 0:
        return entry(array.item())
    return container(nested(np.asarray(part), container, entry) for part in array)


def sympified(value):
    return sp.sympify(value) if isinstance(value, bool) else sp.Rational(value)


def fraction(value):
    return value if isinstance(value, bool) else Fraction(value)


def of_numbers(value):
    array = np.asarray(value)
    array = array if array.dtype == bool else array.astype(float)
    forms = {
        "array": array,
        "list": array.tolist(),
        "tuple": nested(array, tuple, lambda entry: entry),
        "fractions": nested(array, list, fraction),
        "sympy entries": nested(array, list, sympified),
        "row": array[None],
        "column": array[..., None],
    }
    if array.ndim in (1, 2) and array.dtype != bool:
        forms["sympy Matrix"] = sp.Matrix(array.tolist())
    if array.ndim == 2 and array.dtype != bool:
        forms["sympy columns"] = [sp.Matrix(row) for row in array.tolist()]
    return forms


def equivalents(answer):
    """Forms by name. For a function, they are functions that return its result in each form."""
    if isinstance(answer, str):
        return {"capitals": answer.upper(), "spaces": f" {answer} ", "list": [answer]}
    if isinstance(answer, sp.Expr) and answer.free_symbols:
        return {
            "expanded": sp.expand(answer),
            "together": sp.together(answer),
            "list": [answer],
            "matrix": sp.Matrix([answer]),
            "solved": {sp.Symbol("unknown"): answer},
        }
    if not callable(answer) or isinstance(answer, sp.Basic):
        return of_numbers(list(answer) if isinstance(answer, set) else answer)

    def returning(form):
        def function(*arguments):
            result = answer(*arguments)
            try:
                return of_numbers(result).get(form, result)
            except (TypeError, ValueError):  # several results of different shapes
                return result

        function.__wrapped__ = answer
        return function

    return {form: returning(form) for form in ("list", "sympy entries", "column", "sympy Matrix")}


def roundings(answer):
    """A numerical answer to two, three and four decimals. Other answers have no such forms."""
    try:
        exact = np.array(list(answer) if isinstance(answer, set) else answer, dtype=float)
    except (TypeError, ValueError):
        return []
    shorter = [exact.round(decimals) for decimals in (2, 3, 4)]
    return [short.tolist() for short in shorter if short.any() and (short != exact).any()]
