"""Text that states its sizes, and is held to every count that it states."""

import math
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from .._checks import MAX_ORDER, Array
from .entries import Shape, checked_shape
from .request import Refusal
from .rows import Row, collect


@dataclass
class Data:
    """Rows of numbers, taken in stated amounts. ``line`` is where the last statement stood."""

    rows: Iterator[Row]
    line: int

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

    def shape(self, sizes: Sequence[float] = (), sparse: bool = False) -> Shape:
        """Check the sizes. Without them, read an order and then as many sizes."""
        if not sizes:
            if (order := self.count("the order")) > MAX_ORDER:
                raise Refusal(f"Line {self.line} gives an order above the limit of {MAX_ORDER}.")
            sizes = self.row(order, "the sizes")
        return checked_shape(sizes, f"By line {self.line}, the tensor", sparse)

    def entries(self, count: float, width: int) -> tuple[Sequence[int], Array]:
        lines, table = collect(islice(self.rows, int(count) if 0 < count < 1e18 else 0), width)
        self.match(count, len(lines) + sum(1 for _ in self.rows), "entries")
        return lines, table

    def values(self, count: int, last: bool = True) -> Array:
        """That many numbers, however many there are on a line. Nothing may follow the last."""
        values = array("d")
        while len(values) < count and (row := next(self.rows, None)):
            values.fromlist(row[1])
        surplus = sum(len(row) for _, row in self.rows) if last else 0
        self.match(count, len(values) + surplus, "values")
        return np.frombuffer(values)

    def by_columns(self, shape: Shape) -> Array:
        return self.values(math.prod(shape)).reshape(shape, order="F")

    def match(self, count: float, found: int, what: str) -> None:
        if count != found:
            raise Refusal(
                f"Line {self.line} announces {count:.15g} {what}, but the file has {found}."
            )
