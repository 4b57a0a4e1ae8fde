"""Text that states its sizes, and is held to every count that it states: Octave's, for one."""

import math
import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile

import numpy as np

from .._checks import MAX_ORDER, Array
from .entries import Listing, checked_shape, listing
from .request import Refusal, Request, quoted
from .rows import Row, Sheet, collect
from .text import BLANK, Line, Text, to_numbers

_OCTAVE = re.compile(r"(?:global |float |bool |u?int\d+ |(sparse|diagonal) )*(?:matrix|scalar)")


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

    def shape(self, sizes: Sequence[float] = (), square: bool = False) -> tuple[int, ...]:
        """Check the sizes. Without them, read an order and then as many sizes."""
        if not sizes:
            if (order := self.count("the order")) > MAX_ORDER:
                raise Refusal(f"Line {self.line} gives an order above the limit of {MAX_ORDER}.")
            sizes = self.row(order, "the sizes")
        shape = checked_shape(sizes, f"By line {self.line}, the tensor")
        if square and shape[0] != shape[1]:
            raise Refusal(f"Line {self.line} gives the shape {shape}; a symmetric one is square.")
        return shape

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

    def by_columns(self, shape: tuple[int, ...]) -> Array:
        return self.values(math.prod(shape)).reshape(shape, order="F")

    def match(self, count: float, found: int, what: str) -> None:
        if count != found:
            raise Refusal(
                f"Line {self.line} announces {count:.15g} {what}, but the file has {found}."
            )


def read_octave(text: Text, _: Line, request: Request) -> Array | Listing:
    """Each variable is lines such as "# name: A", "# type: matrix", "# rows: 3", then numbers."""
    request.allow_layouts("an Octave file")
    starts: dict[str, int] = {}
    members, struct = 0, False  # a struct's members have names too
    for number, row in text.lines():
        if (name := re.match(r"[#%] name: (\w+)", row)) and not members:
            starts[name[1]] = number
        elif name:
            members -= 1
        elif row[1:].startswith(" type: "):
            struct = "string" not in row
        elif struct and (length := re.match(r"[#%] length: (\d{1,9})", row)):
            members += int(length[1])
    line = starts[request.choose(starts, "variables")]
    header = takewhile(lambda row: row[1][0] in "#%", text.lines(line))
    facts = dict(row[2:].strip(BLANK).partition(": ")[::2] for _, row in islice(header, 4))
    if not (kind := _OCTAVE.fullmatch(facts.get("type", ""))):
        raise Refusal(
            f"The variable on line {line} is of type {quoted(facts.get('type', ''))}. Expected a "
            "real array: take it out of its struct or cell, or apply full(), and save that."
        )
    lines = takewhile(lambda row: not re.match("[#%] name: ", row[1]), text.lines(line))
    data = Data(Sheet(request).rows(lines), line)
    stated = [facts.get(key, "1") for key in ("rows", "columns", "nnz", "ndims")]
    *sizes, count, order = to_numbers(stated)
    if "ndims" in facts:
        return data.by_columns(data.shape(data.row(order, "the sizes")))
    shape = data.shape(sizes)
    if kind[1] == "sparse":
        return listing(*data.entries(count, 3), shape=shape, base=1, summed=True)
    if kind[1] == "diagonal":
        M = np.zeros(shape)
        np.fill_diagonal(M, data.values(min(shape)))
        return M
    return data.values(math.prod(shape)).reshape(shape)
