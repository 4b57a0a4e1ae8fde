"""The one place that decides whether a table is a matrix, or rows of indices and a value."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .._checks import MAX_ENTRIES, MAX_ORDER, Array
from .entries import Listing, checked_shape, listing
from .request import Refusal, Request, quoted

_SAY_WHICH = 'Pass layout="matrix" or layout="entries" to say which it is.'
is_index = re.compile(
    r"[ijkl]|(?:[ijk]|idx|ind|index|mode|dim|sub|subs|axis)[ _]?(?:[0-9]+|[i-n])"
    r"|row|col|column|slice|page|layer",
    re.IGNORECASE,
).fullmatch
# Where columns have these names, the names and not the positions give the order of the indices.
_NAMED_ORDERS = (list("ijklmn"), ["row", "col"], ["row", "column"])


def counts_up(values: ArrayLike) -> bool:
    """Whether the values are 0, 1, 2, … or 1, 2, 3, …"""
    row = np.asarray(values, dtype=float)
    return bool(row.size and row[0] in (0, 1) and (row == row[0] + np.arange(row.size)).all())


def names_indices(header: list[str]) -> bool:
    """Whether a header is like i,j,A or x,y,value, and not like x,y,z or a title."""
    if 2 <= sum(1 for name in header if is_index(name)) < len(header):
        return "g h i j" not in " ".join(header).lower()  # columns labelled with the alphabet
    short = len(header) > 2 and all(len(name) <= 2 for name in header[:-1])
    return short and header[-1].lower() in ("value", "val")


def meaning(
    lines: Sequence[int], table: Array, names: list[str], labels: list[str], request: Request
) -> Array | Listing:
    """Decide by the names of the columns, by ``layout``, or else by the numbers.

    If the rows were laid out as those of a matrix, ``labels`` has one for each, which may be "".
    """
    if names_indices(names) and request.layout != "matrix":
        return _listed(lines, table[:, _indices_and_value(names, request)], request, headed=True)
    request.unnamed("a table", "matrix", "entries")
    if names != labels and sorted(names) == sorted(labels):
        request.doubt("Rows and columns have labels in different orders, and were not reordered.")
    if request.layout == "matrix":
        return table
    settled = request.layout or request.suffix == ".tns"
    if not settled and (found := _by_the_numbers(lines, table, labels, request)) is not None:
        return found
    if names and all(map(is_index, names)):
        raise Refusal(f"The header {quoted(', '.join(names))} has no column of values.")
    return _listed(lines, table, request, headed=False)


def _listed(lines: Sequence[int], table: Array, request: Request, headed: bool) -> Listing:
    """Read every row as an entry. Warn if the first row may give sizes or number the columns."""
    count, rest = table[0, -1], len(table) - 1
    may_be_a_count = not headed and min(count, rest) > 1 and count % 1 == 0
    if (count == rest or may_be_a_count) and _may_be_sizes(table):
        request.doubt(
            f"Line {lines[0]} was read as an entry, but may give the sizes and the number of "
            "entries. If so, delete it; if not, move it down."
        )
    numbered = rest > 1 and (counts_up(table[0]) or counts_up(table[:, 0]))
    if numbered and not headed and table[0, 0] == 0 and table[:, 1:-1].all():
        request.doubt("The first row or column was read, but may hold pandas' numbers 0, 1, 2, …")
    return listing(lines, table, summed=request.suffix == ".tns" and not headed)


def _indices_and_value(header: list[str], request: Request) -> list[int]:
    """The index columns in their order, and last the column of values."""
    indices = [k for k, name in enumerate(header) if is_index(name)]
    if len(indices) < 2:
        indices = list(range(len(header) - 1))
    # Letters such as m or p after i,j,k,l name indices too, unless they run on as in i,j,P,Q.
    late = [bool(re.fullmatch("[hm-t]", name, re.IGNORECASE)) for name in header]
    while not late[-1] and indices[-1] + 2 < len(header) and late[indices[-1] + 1]:
        indices.append(indices[-1] + 1)
    others = {name: k for k, name in enumerate(header) if k not in indices}
    if len(others) + len(indices) < len(header):
        raise Refusal(f"The header {quoted(', '.join(header))} repeats a name.")
    value = others[request.choose(others, "columns besides the indices")]
    by_name = {header[k].lower(): k for k in indices}
    for order in _NAMED_ORDERS:
        if len(by_name) == len(indices) and set(by_name) == set(order[: len(indices)]):
            indices = [by_name[name] for name in order[: len(indices)]]
    return [*indices, value]


def _by_the_numbers(
    lines: Sequence[int], table: Array, labels: list[str], request: Request
) -> Array | Listing | None:
    """What the numbers suggest, with any doubt named. None if every row is an entry."""
    (height, width), indices, values = table.shape, table[:, :-1], table[:, -1]
    what, flaw, sample = f"This {height} × {width} table", _flaw(lines, indices), table[:1000]
    valid = not flaw and len(np.unique(sample[:, :-1], axis=0)) == len(np.unique(sample, axis=0))
    has_sizes = not flaw and not labels and values[0] == height - 1 and _may_be_sizes(table)
    if has_sizes and height != width and np.ptp(indices[0]) == 0:
        request.doubt(
            f"Line {lines[0]} was read as the sizes and the number of entries. If it is an entry, "
            "move it down; if not, delete it and pass dim."
        )
        return listing(lines[1:], table[1:], shape=checked_shape(list(indices[0]), sparse=True))

    # A list is certain if it is complete, diagonal, or long and sorted, or if several fractions
    # occur and all in the last column. It is likely if one fraction does, or if indices recur and
    # either leave no gap or stand beside negative values.
    used, fractions = np.unique(indices if valid else values[:0]), np.count_nonzero(values % 1)
    full, recur = counts_up(used) and height == len(used) ** (width - 1), len(used) < indices.size
    ordered = recur and height > 5 and all(a < b for a, b in pairwise(sample[:, :-1].tolist()))
    n, by_option = _common_root(height, width), request.dim or request.index_base is not None
    by_option = by_option or (height == 1 and (not n or request.symmetry is not None))
    diagonal = (indices == indices[:, :1]).all()
    regular = full or ordered or diagonal or fractions >= min(3, height)
    certain = valid and (by_option or regular)
    typical = recur and (values.min() < 0 or (counts_up(used) and values.all()))
    likely = certain or (valid and (fractions or typical or height == 1))
    listed = height > 1 and (likely or (valid and recur and not any(labels)))
    if height == width or (labels and not listed):
        if has_sizes or (valid and (not labels or (recur and 1 < height != width))):
            request.doubt(
                f"{what} was read as a matrix, but it is also a valid list of entries. {_SAY_WHICH}"
            )
        return table

    otherwise = "a matrix"
    if height == width + 1 and counts_up(table[0]):
        otherwise += f". Line {lines[0]} may only number the columns; if so, delete it"
        certain = False
        flaw = flaw or ("" if valid else "two entries disagree")
    elif width == height + 1 > 2 and counts_up(table[:, 0]):
        otherwise += " whose first column numbers the rows"
        if flaw or height**height > MAX_ENTRIES:
            request.doubt(f"{what} was read as {otherwise}.")
            return table[:, 1:]
        # Row numbers also look sorted, so only an option, a diagonal or just two rows settle it.
        certain = certain and (by_option or (diagonal if height > 2 else table[0, 0] == 1))
    elif n:
        otherwise = f"a tensor of dimension {n} flattened to a matrix; if so, reshape it yourself"
    elif height > width and height % width == 0 and lines[width] > lines[width - 1] + 1:
        otherwise = "square matrices, one below the other"
    else:
        certain = likely
    if flaw:
        raise Refusal(
            f"{what} is neither square nor a list of entries: {flaw}. "
            f'It may be {otherwise}. layout="matrix" reads it as it stands.'
        )
    if not likely and n and not recur and values.min() >= 0:
        raise Refusal(f"{what} may be a list of entries, or {otherwise}. {_SAY_WHICH}")
    if not certain or labels:
        request.doubt(f"{what} was read as a list of entries, but may be {otherwise}. {_SAY_WHICH}")
    return None


def _flaw(lines: Sequence[int], indices: Array) -> str:
    """Why these columns cannot be indices, if they cannot."""
    if indices.shape[1] < 2:
        return f"line {lines[0]} is too short for two indices and a value"
    if indices.shape[1] > MAX_ORDER:
        return f"line {lines[0]} would give an order above the limit of {MAX_ORDER}"
    for wrong, cause in (indices % 1, "not a whole number"), (indices < 0, "negative"):
        if wrong.any():
            return f"an index is {cause} on line {lines[int(wrong.any(axis=1).argmax())]}"
    return ""


def _common_root(height: int, width: int) -> int:
    """An n of which both sizes are powers, as in a flattened tensor, or 0 if there is none."""
    roots = range(2, math.isqrt(max(height, width)) + 1)
    return next((n for n in roots if {height, width} <= {n**k for k in range(MAX_ORDER)}), 0)


def _may_be_sizes(table: Array) -> bool:
    """Whether no index is above the first row's, as if that row gave the sizes."""
    return len(table) > 1 and bool((table[0, :-1] >= table[1:, :-1].max(axis=0)).all())
