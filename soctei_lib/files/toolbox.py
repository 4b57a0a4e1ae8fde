"""The text format of the Tensor Toolbox and pyttb: a kind, the order, the sizes, the data."""

import math
from array import array
from collections.abc import Iterator
from functools import reduce

import numpy as np

from .._checks import MAX_ORDER, Array
from .entries import Listing, checked_shape, numbers
from .request import Refusal, Request
from .table import collect, listing
from .text import Row, Sheet, uncommented


def kind_of(sheet: Sheet) -> str | None:
    """The kind that a Toolbox file opens with. Above a wider table, the same word is a title."""
    words = [uncommented(line).strip(' \t,;"').lower() for _, line in sheet.opening]
    last = next(filter(None, reversed(words)), None)
    kinds = ("tensor", "sptensor", "matrix", "ktensor")
    return last if last in kinds and (sheet.width == 1 or last.startswith(("sp", "k"))) else None


def read_toolbox(sheet: Sheet, kind: str, request: Request) -> Array | Listing:
    """Read the rest of the file, holding it to every count that it states."""
    request.no_name()
    layouts = {"matrix": ("rows", "columns"), "sptensor": ("entries",)}.get(kind, ())
    request.allow_layouts(f"a Tensor Toolbox {kind}", *layouts)
    rows = sheet.rows(skip="matrix" if kind == "ktensor" else None)
    line, shape = _shape(rows)
    if kind == "sptensor":
        line, count = _count(rows, "the number of entries")
        lines, table = collect(rows, len(shape) + 1)
        _match(line, count, len(lines), "entries")
        return listing(lines, table, shape)
    if kind == "ktensor":
        return _sum_of_products(rows, shape)
    values = array("d")
    for _, row in rows:
        values.extend(row)
    _match(line, math.prod(shape), len(values), "values")
    by_columns = np.frombuffer(values).reshape(shape, order="F")
    if kind == "tensor" or request.layout == "columns":
        return by_columns
    by_rows = np.frombuffer(values).reshape(shape)
    if request.layout is None and not np.allclose(by_rows / 2, by_columns / 2, rtol=1e-13, atol=0):
        raise Refusal(
            f"The order of the values after line {line} is ambiguous. Pass "
            'layout="columns" if MATLAB wrote this matrix, or layout="rows" if pyttb did.'
        )
    return by_rows


def _row(rows: Iterator[Row], length: int, what: str) -> Row:
    line, row = next(rows, (0, []))
    if not line:
        raise Refusal(f"The file ends before {what}.")
    if len(row) != length:
        raise Refusal(f"Line {line} has {len(row)} numbers, but should have {length}: {what}.")
    return line, row


def _count(rows: Iterator[Row], what: str) -> tuple[int, int]:
    line, (count,) = _row(rows, 1, what)
    if count < 0 or count % 1:
        raise Refusal(f"Line {line} gives {count:g} as {what}. Expected a whole number.")
    return line, int(count)


def _shape(rows: Iterator[Row]) -> tuple[int, tuple[int, ...]]:
    line, order = _count(rows, "the order")
    if order > MAX_ORDER:
        raise Refusal(f"Line {line} gives order {order:g}, above the limit of {MAX_ORDER}.")
    line, sizes = _row(rows, order, "the sizes")
    return line, checked_shape(sizes, f"By line {line}, the tensor")


def _match(line: int, stated: int, found: int, what: str) -> None:
    if stated != found:
        raise Refusal(f"Line {line} announces {stated} {what}, but the file has {found}.")


def _sum_of_products(rows: Iterator[Row], shape: tuple[int, ...]) -> Array:
    """A ktensor: weights, then for each axis a matrix whose columns are the vectors to multiply."""
    _, rank = _count(rows, "the rank")
    _, weights = _row(rows, rank, "the weights")
    factors = []
    for size in shape:
        line, stated = _shape(rows)
        if stated != (size, rank):
            raise Refusal(f"Line {line} gives a factor the shape {stated}, not {(size, rank)}.")
        factors.append(np.array([_row(rows, rank, "a factor's row")[1] for _ in range(size)]))
    for line, _ in rows:
        raise Refusal(f"Line {line} comes after the last factor, where the file should end.")
    T = np.zeros(shape)
    with np.errstate(over="ignore", invalid="ignore"):
        for k, weight in enumerate(weights):
            T += weight * reduce(np.multiply.outer, [factor[:, k] for factor in factors])
    return numbers(T)
