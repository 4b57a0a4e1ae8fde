"""Arrays as the consoles of MATLAB, Octave, R and pandas lay them out."""

import re
from collections import defaultdict
from decimal import Decimal
from itertools import pairwise

import numpy as np

from .._checks import Array
from .entries import Listing, numbers
from .layout import counts_up, meaning
from .pages import LABEL, Arrays, put, stacked
from .request import Refusal, Request
from .rows import Row, Sheet, collect
from .text import SHORTENED, Line, Text, is_number, to_numbers, uncommented, words

_HEADING = re.compile(rf"{LABEL}=|, , (?P<slice>.{{1,200}})")
_SCALE = re.compile(r"1\.0+e([-+]\d{2,3})\s?\*|10\^(-?\d{1,3})\s?×")
_COLUMNS = re.compile(r"Columns?\s(\d{1,5})(?:\s(?:through|to|and)\s(\d{1,5}))?:?")
_CORNER = re.compile(r"(?i)(?!nan|inf)[^\W\d]+")  # pandas gives its index's name a line
_DISPLAY = re.compile(
    rf"^\s*+(?:{_SCALE.pattern}|\w*+\(:, ?:[\d, ]*+\) *+=|\[,1\].*|Columns 1 \w+ \d+:?) *$"
    r"|^\s*+, , .+\n(?!,)"  # R's heading of a page, but not a row with two empty cells
    r"|^ *+\d++ ?× *$|^ *+\w++ *+=\s*?\n(?:\w++ Matrix\n)? *+[-+.\d*][-+.\deE/* \t]*+$",
    re.MULTILINE,
)


def is_display(lines: list[str]) -> bool:
    """Whether these opening lines have a console's headings, or its layout of a data frame."""
    if _DISPLAY.search("\n".join(lines)):
        return True
    lines = [line for line in lines[:30] if not _CORNER.fullmatch(line.rstrip())]
    for k, (header, row) in enumerate(pairwise(lines)):
        if len(names := _column_names(header, row, first=True)) > 1:
            rows = lines[k + 1 :][: len(names)]  # a title may be aligned with the first by chance
            labels = {line.rsplit(None, len(names))[0] for line in rows if len(line) == len(row)}
            return len(labels) == len(rows) or not is_number(row.split()[0])
    return False


def read_display(text: Text, request: Request) -> Array | Listing:
    """What MATLAB, Octave, R and pandas show: pages, a common factor, and blocks of columns."""
    arrays: Arrays = {}
    name, page = "", list[Line]()
    slices: dict[int, dict[str, int]] = defaultdict(dict)
    for number, line in text.lines():
        line = uncommented(line).rstrip()
        if heading := _HEADING.fullmatch(line.strip()):
            if not any(_is_row(row, False) for _, row in page):
                # A title, or the "T =" above "T(:,:,1) =" and above Octave's "ans(:,:,1) =".
                if list(arrays.get(name, ())) == [()]:
                    del arrays[name]
                for title in page:
                    request.passed_over(*title)
            if heading["name"] != "ans" or not heading["page"] or not name:
                name = heading["name"] or ""
            index, page = heading["page"] or "", []
            for axis, label in enumerate(heading["slice"].split(", ") if heading["slice"] else ()):
                # R gives a page's label, if it has one, instead of its number.
                place = slices[axis].setdefault(label, len(slices[axis]) + 1)
                if label.isdecimal() and label != str(place):
                    raise Refusal(f"Line {number} has page {label} where {place} was expected.")
                index += f" {place}"
            put(arrays, name, index, page, number)
        elif line and not _CORNER.fullmatch(line.rstrip()):
            page.append((number, line))
            arrays = arrays or {"": {(): page}}
    request.allow_layouts("a printed array", "matrix", "entries")
    name = request.take(arrays, "arrays", containers="" in arrays)
    if list(arrays[name]) == [()]:
        return meaning(*_displayed(arrays[name][()], request), request)
    request.unnamed("a printed array", "matrix")
    return stacked(arrays[name], lambda page: _displayed(page, request)[1])


def _column_names(header: str, row: str, first: bool) -> list[str]:
    """R and pandas align a name with the end of each number, and none with the row's label."""
    wrapped, header, names = header.endswith("\\"), header.rstrip(" \\"), []
    indent = len(header) - len(header.lstrip())
    if row[:indent].strip() and len(header) == len(row.rstrip()) and not re.match(r"-|\d+\.", row):
        label, *cells = re.finditer(rf"^.{{1,{indent}}}(?!\S)|\S+", row)
        if label.end() <= indent and all(is_number(cell[0]) for cell in cells):
            names = [header[a:b] for a, b in pairwise([0, *(cell.end() for cell in cells)])]
    aligned = names and all(name[0] == " " != name[-1] for name in names)
    if aligned and not (first and is_number(header) and not counts_up(to_numbers(names))):
        return [name.strip() for name in names]
    # Without alignment: R's [,1] and [1,], and pandas' numbered columns when it wraps them.
    numbered = (wrapped or not first) and indent > 0 and row.startswith(("0 ", "1 "))
    return header.split() if numbered or header.startswith("[,", indent) or "[1,]" in row else []


def _is_row(line: str, among_rows: bool) -> bool:
    """Whether a line must be read as a row of numbers, and not as a title or a command."""
    if re.match(r"\s*+(?:[-.\[]?\d++(?![×x]\d)|\*[\s*]*+$)", line) or SHORTENED.search(line):
        return True
    marks = [] if re.match(r"\s*+(?:octave:\d+)?>", line) else words(line)
    return 2 * sum(marks) > len(marks) or (among_rows and any(marks))


def _displayed(page: list[Line], request: Request) -> tuple[list[int], Array, list[str], list[str]]:
    """Join a page's blocks. Return the rows' lines, the matrix, its column names and row labels."""
    blocks: list[tuple[list[str], list[str], list[Row]]] = []
    sheet, scale, header = Sheet(request), "", ""
    for (number, line), (_, below) in pairwise([*page, (0, "")]):
        if (factor := _SCALE.fullmatch(line.strip())) and not blocks and not scale:
            scale = f"1e{factor[1] or factor[2]}"
        elif span := _COLUMNS.fullmatch(line.strip()):
            columns = range(int(span[1]), int(span[2] or span[1]) + 1)[: len(below)]
            blocks.append(([f"[,{k}]" for k in columns], [], []))
        elif (header or not blocks) and (names := _column_names(line, below, not blocks)):
            header = line.rstrip(" \\")
            blocks.append((names, [], []))
        elif not _is_row(line, bool(blocks)):
            request.passed_over(number, line)
        else:
            blocks = blocks or [([], [], [])]
            (names, labels, rows), label = blocks[-1], ""
            if header:  # only its alignment shows that a label has a space in it
                label = line.rsplit(None, len(names) if len(line) == len(header) else -1)[0].strip()
                label = "" if label[0] == "[" and label != f"[{len(rows) + 1},]" else label
            sheet.separator = "," if scale and "," in line else None
            labels.append(label)
            rows.append((number, sheet.numbers(number, line.replace(label, "", 1))))
    sheet.check_marks()
    if not blocks or not all(rows for *_, rows in blocks):
        raise Refusal("A heading has no rows of numbers under it: the text may be cut short.")
    names, (_, labels, first) = [], blocks[0]
    for more, others, rows in blocks:
        numbered = all(n == f"[,{k}]" for k, n in enumerate(more, len(names) + 1) if n[:2] == "[,")
        if others != labels or not numbered or set(more) & set(names):
            raise Refusal(f"The block from line {rows[0][0]} does not continue the columns before.")
        names += more
    M = np.hstack([collect(rows, len(more) or None)[1] for more, _, rows in blocks])
    if scale:  # in decimal, so that 1.0005 becomes 1000.5 exactly
        M.flat[:] = [float(Decimal(repr(x)) * Decimal(scale)) for x in M.ravel().tolist()]
    if names[:1] == ["[,1]"]:  # only a matrix is shown like this
        request.layout = request.layout or "matrix"
    return [number for number, _ in first], numbers(M), names, labels
