"""Read text that states its sizes, and check every count that it states."""

import math
from array import array
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from .._checks import Array
from .entries import Shape, checked_shape
from .request import Refusal, Request
from .rows import Sheet, collect
from .text import Line


class Data:
    """Rows of numbers, taken in stated amounts. ``line`` gave the latest size or count."""

    def __init__(self, lines: Iterator[Line], line: int, request: Request) -> None:
        self.rows, self.line = Sheet(request).rows(lines), line

    def row(self, length: float, what: str) -> list[float]:
        self.line, row = next(self.rows, (0, []))
        if not self.line:
            raise Refusal(f"The file ends before {what}.")
        if len(row) != length:
            raise Refusal(
                f"Line {self.line} has {len(row)} numbers, but should have {length:g}: {what}."
            )
        return row

    def count(self, what: str) -> int:
        (count,) = self.row(1, what)
        if count < 0 or count % 1:
            raise Refusal(f"Line {self.line} gives {count:g} as {what}. Expected a whole number.")
        return int(count)

    def shape(self, sizes: Sequence[float] = (), sparse: bool = False, sign: int = 0) -> Shape:
        """Check the sizes, or read them after an order. A ``sign`` marks a mirrored matrix."""
        if not sizes:
            sizes = self.row(self.count("the order"), "the sizes")
        if sign and sizes[0] != sizes[1]:
            raise Refusal(f"Line {self.line} gives unequal sizes; a symmetric matrix is square.")
        return checked_shape(sizes, f"By line {self.line}, the tensor", sparse)

    def entries(self, count: float, width: int) -> tuple[Sequence[int], Array]:
        lines, table = collect(islice(self.rows, int(count) if 0 < count < 1e18 else 0), width)
        self.match(count, len(lines) + sum(1 for _ in self.rows), "entries")
        return lines, table

    def values(self, *shape: int, last: bool = True) -> Array:
        """Fill an array by rows, from lines of any length. If ``last``, nothing may follow."""
        values, count = array("d"), math.prod(shape)
        while len(values) < count and (row := next(self.rows, None)):
            values.fromlist(row[1])
        surplus = sum(len(row) for _, row in self.rows) if last else 0
        self.match(count, len(values) + surplus, "values")
        return np.frombuffer(values).reshape(shape)

    def match(self, count: float, found: int, what: str) -> None:
        if count != found:
            raise Refusal(
                f"Line {self.line} announces {count:.15g} {what}, but the file has {found}."
            )
