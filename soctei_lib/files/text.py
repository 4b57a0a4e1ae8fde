"""From the bytes of a text file to rows of numbers, however it was saved."""

import codecs
import csv
import io
import math
import re
from collections.abc import Generator, Iterable, Iterator
from itertools import chain, islice
from typing import BinaryIO

import numpy as np

from .request import Refusal, Request, quoted

Line = tuple[int, str]
Row = tuple[int, list[float]]

DASHES = dict.fromkeys(map(ord, "−–‐‑‒﹣－"), "-")
DECIMAL = r"(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)(?:[eEdD][-+]?[0-9]++)?"

_NUMBER = re.compile(rf"([-+]?{DECIMAL})(?:/({DECIMAL}))?")
_NUMERIC = re.compile(rf"{_NUMBER.pattern}|[-+]?(?:nan|inf|\d+)|#?n/?a", re.IGNORECASE)
_PLAIN = re.compile(r"[-+0-9.eE,;| \t\n]*+")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
# A spreadsheet's #N/A, #DIV/0! or ###,… is a broken cell, and 5 % is no comment either.
_COMMENT = re.compile(
    r"""(?:^"?|(?<=\s))(?:\#(?!N/A|[A-Z/0]{3,8}[!?]|NV\b|\#{2,}+[,;\t]\s*[-+\d])|//)
    |^"?[%!]|(?<=\s)[%!](?=\s*+[^\W\d])""",
    re.VERBOSE,
)
# Bytes that are not UTF-8 are read as Windows-1252. Digits are the same in every code page.
_REPAIRS = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_REPAIRS[0xDC96] = "-"  # its en dash
_REPAIRS |= DASHES | dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f"), "")
_BLANK = " \t,;|\"'`\x1a\xa0"


def encoding_of(head: bytes) -> str:
    """Go by the byte-order mark, or else by where UTF-16 puts its zero bytes."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 > 4 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return "utf-8"


def read_lines(stream: BinaryIO, encoding: str) -> Generator[Line, None, None]:
    """Yield each line that is not blank, with its number."""
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    with io.TextIOWrapper(stream, encoding, errors) as text:
        for number, line in enumerate(text, 1):
            line = (line if line.isascii() else line.translate(_REPAIRS)).rstrip("\n\x1a")
            if line.strip(_BLANK):
                yield number, line


def uncommented(line: str) -> str:
    """The part of a line before its comment."""
    possible = "#" in line or "%" in line or "!" in line or "//" in line  # quicker than the search
    comment = possible and _COMMENT.search(line)
    return line[: comment.start()].rstrip() if comment else line


def to_number(text: str) -> float:
    """Read 1.5, 1.5D-3 or 1/3. Anything else, 1/0 included, gives NaN."""
    match = _NUMBER.fullmatch(text.lower().replace("d", "e"))
    if not match or (match[2] and not float(match[2])):
        return math.nan
    return float(match[1]) / float(match[2] or 1)


def _words(line: str) -> list[bool]:
    """Whether each word is a number, whichever separator the file turns out to have."""
    return [bool(_NUMERIC.fullmatch(word)) for word in re.findall(r"""[^\s,;|"']+""", line)]


def _separator(line: str) -> str | None:
    """The separator of a line of numbers; None stands for any run of white space."""
    line = re.sub(r'"[^"]*"', "0", line).strip(_BLANK)
    for mark in ";|":
        if mark in line:
            return mark
    spaced = re.search(r"[\w.]\s++[-+.\w]", line)
    if "," in line and not spaced:
        return ","
    # Spaces separate too, as in "1 2 3<tab>0.5", unless they may be grouping thousands.
    mixed = re.search(r"[\w.] ++(?![0-9]{3}\b)[-+.\w]", line)
    return "\t" if "\t" in line and not mixed else None


class Sheet:
    """A text file as its opening lines (titles, comments, a header) and then rows of numbers."""

    def __init__(self, lines: Iterator[Line], request: Request) -> None:
        self.request = request
        self.opening: list[Line] = []
        self._marks: dict[tuple[str, bool], str] = {}
        for first in lines:
            words = _words(uncommented(first[1]))
            if words and all(words):
                break
            self.opening.append(first)
        else:
            raise Refusal(self._why_no_numbers())
        self._lines = chain([first], lines)
        self.separator, self._margin = _separator(uncommented(first[1])), 0
        cells = self.cells(*first)
        self.width = len(cells)
        # Empty columns left of the table. Every row must leave them empty.
        self._margin = next((i for i, cell in enumerate(cells) if cell.strip()), 0)
        self.width -= self._margin
        for number, line in self.opening:
            if self._resembles_data(number, uncommented(line)):
                self.numbers(number, uncommented(line))  # names the faulty cell
                raise Refusal(f"On line {number}, {quoted(line)} is not a row of numbers.")

    def _why_no_numbers(self) -> str:
        for number, line in self.opening:
            words = _words(uncommented(line))
            if 2 * sum(words) > len(words) or (words and words[0]):
                return (
                    f"On line {number}, {quoted(line)} is not a row of numbers, nor is any other."
                )
        hint = any("=" in line for _, line in self.opening)
        return "It holds no rows of numbers." + hint * " For a_{12}=3 and such, use parse_tensor."

    def _resembles_data(self, number: int, line: str) -> bool:
        """A first row with a slip in it must not pass for a title."""
        words = _words(line)
        if not any(words):
            return False
        fits = len(self.cells(number, line)) == self.width
        opens_with_a_number = words[0] or bool(re.match(r"""[\s"']*[-+.]*[0-9]""", line))
        return (2 * sum(words) > len(words)) + opens_with_a_number + fits >= 2

    def cells(self, number: int, line: str) -> list[str]:
        """Split a line, dropping quotes and trailing separators."""
        if '"' in line:
            separator, line = self.separator or " ", line if self.separator else line.strip()
            try:
                cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            except csv.Error as error:
                raise Refusal(f"Line {number} cannot be split into cells: {error}.") from None
        else:
            cells = line.rstrip(_BLANK).split(self.separator)
        while cells and not cells[-1].strip():
            cells.pop()
        if self._margin and not "".join(cells[: self._margin]).strip():
            return cells[self._margin :]
        return cells

    def numbers(self, number: int, line: str) -> list[float]:
        """The cells of a line, each of which must be a finite number."""
        cells = self.cells(number, line)
        commas = "," in line and (self.separator != "," or '"' in line)
        if self._unsettled(line, commas):
            self._note_marks(number, cells)
        pointed = [cell.replace(",", ".") for cell in cells] if commas else cells
        if "_" not in line and line.isascii():  # float is quick, but would also take 1_0
            try:
                row = list(map(float, pointed))
                if math.isfinite(sum(row)):
                    return row
            except ValueError:
                pass
        if re.search(r"[0-9][\xa0\u202f\u2009][0-9]{3}\b", line):
            raise Refusal(f"On line {number}, {quoted(line)} groups thousands. Remove the spaces.")
        row = [float(c) if c.isdecimal() else to_number(c.strip().strip("'")) for c in pointed]
        for column, value in enumerate(row):
            if not math.isfinite(value):
                cell = cells[column].strip()
                fault = f"{quoted(cell)} is not a finite number" if cell else "the cell is empty"
                raise Refusal(f"On line {number}, column {column + 1}, {fault}.")
        return row

    def _unsettled(self, text: str, commas: bool) -> bool:
        """Whether the text has a point or comma that is not yet known to be a decimal mark."""
        return (commas and (",", False) not in self._marks) or (
            "." in text and (".", False) not in self._marks
        )

    def _note_marks(self, number: int, cells: Iterable[str]) -> None:
        """Remember where a point or comma first could, and first could not, group thousands."""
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
        if self._margin or self._unsettled(text, commas) or not _PLAIN.fullmatch(text):
            return None
        pointed = text.replace(",", ".").split("\n") if commas else lines
        try:
            table = np.loadtxt(pointed, delimiter=self.separator, ndmin=2)
        except ValueError:
            return None
        return zip(numbers, table.tolist(), strict=True) if np.isfinite(table).all() else None

    def _careful_rows(self, batch: list[Line], skip: str | None) -> Iterator[Row]:
        for number, line in batch:
            line = uncommented(line)
            if line.strip(_BLANK) and not (skip and line.strip(_BLANK).lower() == skip):
                yield number, self.numbers(number, line)

    def rows(self, skip: str | None = None) -> Iterator[Row]:
        """Yield each row with its line number, passing over lines that hold only ``skip``."""
        size = 1  # small at first, so that a header can be refused before the data are read
        while batch := list(islice(self._lines, size)):
            yield from self._plain_rows(batch) or self._careful_rows(batch, skip)
            size = min(2 * size, 256)
        for mark, other in (",.", ".,"):
            place = self._marks.get((mark, True))
            if place is None or (mark, False) in self._marks:
                continue
            doubt = f'{place} may have "{mark}" as a decimal mark or to group thousands.'
            usual = "," if self.separator == ";" else "."
            if (
                (other, False) in self._marks
                or (other, True) in self._marks
                or mark == "," != usual
            ):
                raise Refusal(f"{doubt} Save the file with decimal points and no grouping.")
            if mark != usual:
                self.request.doubts.append(f"{doubt} It was read as a decimal mark.")
