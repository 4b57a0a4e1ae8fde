"""Lines as rows of numbers: separators, quotes, decimal commas and columns that are left out."""

import csv
import math
import re
from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

import numpy as np

from .._checks import Array
from .request import Refusal, Request, quoted
from .text import BLANK, NUMERIC, SHORTENED, Line, bad_cell, to_numbers, uncommented

Row = tuple[int, list[float]]

_PLAIN = b"-+0123456789.eE,;| \t\n"
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_REMARK = re.compile(r"(?<!\S)[-+.\d]\S*+\s++(?=\(?[^\W\d])")
WORDY = re.compile(r"\s*+(?:\[|[^\w#]*+[^\W\d])")


@dataclass
class Sheet:
    """How to split lines. A ``separator`` of None stands for any run of white space.

    If ``columns`` is set, numbers are read only from those columns. The columns in ``labels`` are
    ignored. Any other column may contain only words, which are reported as a doubt.
    """

    request: Request
    separator: str | None = None
    columns: list[int] = field(default_factory=list)
    labels: set[int] = field(default_factory=set)
    _marks: dict[tuple[str, bool], str] = field(default_factory=dict)

    def cells(self, number: int, line: str) -> list[str]:
        """Split a line, dropping quotes and trailing separators. A remark stays in one piece."""
        if '"' in line:
            separator, line = self.separator or " ", line if self.separator else line.strip()
            try:
                cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            except csv.Error as error:
                raise Refusal(f"Line {number} cannot be split into cells: {error}.") from None
        elif self.separator is None and (remark := _REMARK.search(line)):
            cells = [*line[: remark.end()].split(), line[remark.end() :]]
        else:
            cells = line.rstrip(BLANK).split(self.separator)
        while cells and not cells[-1].strip():
            cells.pop()
        return cells

    def numbers(self, number: int, line: str) -> list[float]:
        """The cells of a line, each of which must be a finite number."""
        if not line.isascii() and re.search(r"[0-9][\xa0\u202f\u2009][0-9]{3}\b", line):
            raise Refusal(f"On line {number}, {quoted(line)} groups thousands. Remove the spaces.")
        cells = self.cells(number, line)
        columns: Sequence[int] = range(len(cells))
        if self.columns and not len(cells) == len(self.columns) > self.columns[-1]:
            self._leave_out(number, line, cells)
            columns = [k for k in self.columns if k < len(cells)] or [0]
            cells = [cells[k] for k in columns] if cells else [""]
        commas = "," in line and (self.separator != "," or '"' in line)
        if self._unsettled(line, commas):
            self._note_marks(number, cells)
        row = to_numbers([cell.replace(",", ".") for cell in cells] if commas else cells)
        if not math.isfinite(sum(row)):
            for column, cell, value in zip(columns, cells, row, strict=True):
                if not math.isfinite(value):
                    raise bad_cell(number, column, cell, line)
        return row

    def _leave_out(self, number: int, line: str, cells: list[str]) -> None:
        for k in sorted(set(range(len(cells))).difference(self.columns, self.labels)):
            cell = cells[k].strip()
            if NUMERIC.fullmatch(cell):
                raise Refusal(f"Line {number} has too many cells, so the table is ragged.")
            if cell and (not WORDY.match(cell) or SHORTENED.match(cell)):
                raise bad_cell(number, k, cell, line)
            if cell:
                self.request.doubt(
                    f"Words such as {quoted(cell)} on line {number} were left out. "
                    "To confirm that they are labels or remarks, give their column a heading.",
                    "words",
                )

    def _unsettled(self, text: str, commas: bool) -> bool:
        """Whether the text has a point or comma that is not yet known to be a decimal mark."""
        marks = ("," if commas else "") + ("." if "." in text else "")
        return any((mark, False) not in self._marks for mark in marks)

    def _note_marks(self, number: int, cells: Iterable[str]) -> None:
        """For "." and ",", note the first cell where it may group thousands, and where not."""
        for cell in cells:
            if "," in cell or "." in cell:
                kind = ("," if "," in cell else ".", bool(_GROUPED.fullmatch(cell.strip())))
                if kind not in self._marks:
                    self._marks[kind] = f"On line {number}, {quoted(cell)}"

    def _plain_rows(self, batch: list[Line]) -> Iterable[Row] | None:
        """Let NumPy read many lines at once. Return None if any needs a closer look."""
        numbers, lines = zip(*batch, strict=True)
        text = "\n".join(lines)
        commas = "," in text and self.separator != ","
        if self._unsettled(text, commas) or text.encode().translate(None, _PLAIN):
            return None
        pointed = text.replace(",", ".").split("\n") if commas else lines
        try:
            table = np.loadtxt(pointed, delimiter=self.separator, ndmin=2)
        except ValueError:
            return None
        kept = [k for k in range(table.shape[1]) if k not in self.labels]
        if (self.columns and kept != self.columns) or not np.isfinite(table).all():
            return None
        return zip(numbers, table[:, kept].tolist(), strict=True)

    def rows(self, lines: Iterator[Line]) -> Iterator[Row]:
        """Yield each row with its line number."""
        size = 1  # small at first, so that a header can be refused before the data are read
        while batch := list(islice(lines, size)):
            bare = ((number, uncommented(line)) for number, line in batch)
            yield from self._plain_rows(batch) or (
                (number, self.numbers(number, line)) for number, line in bare if line.strip(BLANK)
            )
            size = min(2 * size, 256)
        self.check_marks()

    def check_marks(self) -> None:
        """After the last row: question a point or comma that might always group thousands."""
        for mark, other in (",.", ".,"):
            place = self._marks.get((mark, True))
            if place is None or (mark, False) in self._marks:
                continue
            doubt = f'{place} may have "{mark}" as a decimal mark or to group thousands.'
            usual = "," if self.separator == ";" else "."
            if any(seen == other for seen, _ in self._marks) or mark == "," != usual:
                raise Refusal(f"{doubt} Save the file with decimal points and no grouping.")
            if mark != usual:
                self.request.doubt(f"{doubt} It was read as a decimal mark.")


def collect(rows: Iterable[Row], width: int | None = None) -> tuple[Sequence[int], Array]:
    """Stack rows of one length. Return their line numbers and the table."""
    lines, widths, values = array("q"), array("q"), array("d")
    for number, row in rows:
        lines.append(number)
        widths.append(len(row))
        values.fromlist(row)
    hint = ""
    if width is None:
        width = Counter(widths).most_common(1)[0][0] if lines else 0
        if len(lines) > 1 and widths.count(widths[0]) == 1:
            hint = f" If line {lines[0]} gives the sizes, delete it."
    if widths.count(width) != len(widths):
        k = next(k for k, length in enumerate(widths) if length != width)
        cause = "a cell is empty or missing" if widths[k] < width else "it has too many cells"
        raise Refusal(
            f"Line {lines[k]} has {widths[k]} numbers where {width} were expected: {cause}, "
            f"so the table is ragged.{hint}"
        )
    return lines, np.frombuffer(values).reshape(len(lines), width)
