"""The page that solves a reader's own problem."""

import re
import warnings

import numpy as np
from numpy.typing import NDArray

import soctei_lib

from .cells import Reply

MOST_UNKNOWNS = 12
MOST_ENTRIES = 5000
MOST_CHARACTERS = 200_000
SECONDS = 20


def _too_large(what: str) -> ValueError:
    return ValueError(f"{what} For a larger problem, use chapter 15 in JupyterLab.")


def _sizes(text: str) -> list[int]:
    if not re.fullmatch(r"[\[(]?\s*[0-9]{1,9}(?:[\s,]+[0-9]{1,9})*[\s,]*[\])]?", text.strip()):
        raise ValueError("Give the cone as the sizes of its blocks, such as 3, 1.")
    sizes = [int(size) for size in re.findall("[0-9]+", text)]
    if sum(sizes) > MOST_UNKNOWNS:
        raise _too_large(f"The cone has {sum(sizes)} unknowns, and the limit is {MOST_UNKNOWNS}.")
    return sizes


def _tensor(name: str, text: str, dim: int) -> NDArray[np.float64]:
    if len(text) > MOST_CHARACTERS:
        raise _too_large(f"{name} has more than {MOST_CHARACTERS:,} characters.")
    try:
        tensor = soctei_lib.parse_tensor(text, dim=dim)
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
    if tensor.size > MOST_ENTRIES:
        raise _too_large(f"{name} has {tensor.size:,} entries, and the limit is {MOST_ENTRIES:,}.")
    return tensor


def solve(A: str, B: str, cone: str) -> Reply:
    """The spectrum of a pasted problem as Python displays it. An empty A is the identity.

    >>> solve("", "[1 2; 0 4]", "30")["error"][:46]
    'The cone has 30 unknowns, and the limit is 12.'
    """
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        try:
            sizes = _sizes(cone)
            right = _tensor("B", B, sum(sizes))
            if A.strip() in ("", "I"):
                left = soctei_lib.tensor.identity_tensor(right.ndim, sum(sizes))
            else:
                left = _tensor("A", A, sum(sizes))
            problem = soctei_lib.Problem(left, right, sizes)
            pairs = soctei_lib.spectrum(problem, prove=True, time_limit=SECONDS)
        except (ValueError, TypeError) as error:
            return {"error": str(error), "output": ""}
    notes = [f"Warning: {warning.message}" for warning in warned]
    return {"output": "\n\n".join([*notes, repr(problem), repr(pairs)])}
