"""From the bytes of a text file to lines, words and numbers, however it was saved."""

import codecs
import io
import math
import re
from collections.abc import Iterator
from itertools import islice
from typing import BinaryIO

from .request import Refusal, quoted

Line = tuple[int, str]

BLANK = " \t,;|\"'`\x1a\xa0"
DECIMAL = r"(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)(?:[eEdD][-+]?[0-9]++)?"
VALUE = re.compile(
    rf"""(?P<sign>[-+]?)\ *+
    (?:(?P<top>{DECIMAL})(?:`[0-9.]*+)?(?:\ *+/\s*+(?P<bottom>{DECIMAL}))?
         (?:(?:\ *+(?:\\times|\\cdot|×)\ *+10|\*(?:10)?)
            \^(?P<power>\{{[-+]?[0-9]++\}}|-?[0-9]++))?
      | \\[dt]?frac\ *+(?:\{{(?P<over>[-+]?{DECIMAL})\}}\ *+\{{(?P<under>{DECIMAL})\}}
                         | (?P<one>[0-9])(?P<other>[0-9])))""",
    re.VERBOSE,
)
NUMERIC = re.compile(rf"[-+]?{DECIMAL}(?:/{DECIMAL})?|[-+]?(?:nan|inf|\d+)|#?n/?a", re.IGNORECASE)
SHORTENED = re.compile(r"\.\.\.|[…⋮⋯⋱]|\\[lcvd]?dots|<<\d+>>|\[ reached ")
# A spreadsheet's #N/A, #DIV/0! or ###,… is a broken cell, not a comment. Nor is the % of 5 %.
_COMMENT = re.compile(
    r"""(?:^"?|(?<=\s))(?:\#(?!N/A|[A-Z/0]{3,8}[!?]|NV\b|\#{2,}+[,;\t]\s*[-+\d])|//)
    |^"?[%!]|(?<=\s)[%!](?=\s*+[^\W\d])""",
    re.VERBOSE,
)
# Bytes that are not UTF-8 are read as Windows-1252. Digits are the same in every code page.
REPAIRS = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
REPAIRS |= dict.fromkeys(map(ord, "−–‐‑‒﹣－\udc96"), "-")
REPAIRS |= dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f"), "")


class Text:
    """A text that can be gone through more than once.

    ``head`` has its first lines, which show its format. ``bare`` has them without comments.
    """

    def __init__(self, stream: BinaryIO, encoding: str = "utf-8") -> None:
        errors = "surrogateescape" if encoding == "utf-8" else "replace"
        self._stream = io.TextIOWrapper(stream, encoding, errors)
        self.close = self._stream.close
        self.head: list[Line] = []
        size = 0
        for line in self.lines():
            self.head.append(line)
            size += min(len(uncommented(line[1])) + 1, 5000)
            if size > 50_000:
                break
        self.bare = [(k, part) for k, row in self.head if (part := uncommented(row)).strip(BLANK)]

    def lines(self, after: int = 0) -> Iterator[Line]:
        """Yield each line that is not blank, with its number."""
        self._stream.seek(0)
        for number, line in enumerate(islice(self._stream, after, None), after + 1):
            line = (line if line.isascii() else line.translate(REPAIRS)).rstrip("\n\x1a")
            if line.strip(BLANK):
                yield number, line

    def whole(self) -> str:
        """The whole text, with no characters replaced."""
        self._stream.seek(0)
        return self._stream.read()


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


def uncommented(line: str) -> str:
    """The part of a line before its comment."""
    possible = "#" in line or "%" in line or "!" in line or "//" in line  # quicker than the search
    comment = possible and _COMMENT.search(line)
    return line[: comment.start()].rstrip() if comment else line


def words(line: str) -> list[bool]:
    """Whether each of the first words is a number, whichever separator the file has."""
    found = islice(re.finditer(r"""[^\s,;|"']+""", line), 1000)
    return [bool(NUMERIC.fullmatch(word[0])) for word in found]


def is_number(cell: str) -> bool:
    """Whether a cell holds nothing but a number, with whichever decimal mark."""
    return all(words(cell) or [False])


def value_of(match: re.Match[str]) -> float:
    """The number that `VALUE` matched, or NaN for 1/0 and for the ambiguous 1/2 × 10³."""
    top = match["top"] or match["over"] or match["one"]
    bottom = match["bottom"] or match["under"] or match["other"]
    if match["power"]:
        top = "" if bottom else f"{top}e{match['power'].strip('{}')}"
    try:
        value = float(top.lower().replace("d", "e"))
        value /= float(bottom.lower().replace("d", "e")) if bottom else 1
    except (ValueError, ZeroDivisionError):
        return math.nan
    return -value if match["sign"] == "-" else value


def to_numbers(cells: list[str]) -> list[float]:
    """Read cells such as 1.5, 1.5D-3 or 1/3. Anything else gives NaN."""
    if "_" not in "".join(cells):  # float is quick, but would also take 1_0
        try:
            return list(map(float, cells))
        except ValueError:
            pass
    matches = (VALUE.fullmatch(cell.strip().strip("'")) for cell in cells)
    return [value_of(match) if match else math.nan for match in matches]


def bad_cell(number: int, column: int, cell: str, line: str) -> Refusal:
    """Say why a cell is not a number. The column counts from 0."""
    if SHORTENED.search(line):
        return Refusal(
            f"On line {number}, {quoted(line.strip())} is shortened, so entries are missing. "
            "Print the array in full, or save it to a file."
        )
    cell = cell.strip()
    fault = f"{quoted(cell)} is not a finite number" if cell else "the cell is empty"
    return Refusal(f"On line {number}, column {column + 1}, {fault}.")
