"""Whole arrays as programs print them: laid out in a console, or between brackets."""

import math
import re
from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np

from .._checks import MAX_ORDER, Array
from .entries import Listing, checked_shape, numbers
from .layout import counts, meaning
from .paste import line_of, pass_over
from .request import Refusal, Request, quoted
from .rows import Row, Sheet, collect
from .text import SHORTENED, Line, Text, bad_cell, is_number, to_numbers, uncommented, words

# The text of each page, under its array's name and its index. A whole array has the index ().
Arrays = dict[str, dict[tuple[int, ...], Any]]

_LABEL = r"(?P<name>[^\W\d]\w*+)?[ ]*+(?:\(:, ?:(?P<page>(?:, ?\d{1,9})*+)\))?\s*+"
_HEADING = re.compile(rf"{_LABEL}=|, , (?P<slice>.{{1,200}})")
_SCALE = re.compile(r"1\.0+e([-+]\d{2,3})\s?\*|10\^(-?\d{1,3})\s?×")
_COLUMNS = re.compile(r"Columns?\s(\d{1,5})(?:\s(?:through|to|and)\s(\d{1,5}))?:?")
_CORNER = re.compile(r"(?i)(?!nan|inf)[^\W\d]+")  # pandas gives its index's name a line
_DISPLAY = re.compile(
    rf"^\s*+(?:{_SCALE.pattern}|\w*+\(:, ?:[\d, ]*+\) *+=|, , .+|\[,1\].*|Columns 1 \w+ \d+:?) *$"
    r"|^ *+\d++ ?× *$|^ *+\w++ *+=\s*?\n(?:\w++ Matrix\n)? *+[-+.\d*][-+.\deE/* \t]*+$",
    re.MULTILINE,
)

_ENVIRONMENT = r"\\begin\{(?:\w{,6}matrix\*?\}(?:\[\w\])?|array\}\s*+\{(?:[^{}]|\{\w*+\})*+\})"
LITERAL = re.compile(
    rf"{_ENVIRONMENT}|\{{(?=\s*+\{{[\s{{]*+[-+.\d])"
    r"|(?<![\w\]\\])\[(?!\d++,?\][ \t]*+[^\s;])(?=[\s\[]*+[-+.\d])|(?:(?<==)|(?<== ))\["
    r"|\[(?=\[\s*+\w)"
)
_BALANCED = reduce(
    lambda inner, _: rf"[\[{{](?:[^][{{}}]++|{inner})*+[\]}}]", range(MAX_ORDER), "(?!)"
)
_WHOLE = re.compile(rf"(?s){_ENVIRONMENT}.*?\\end\{{[\w*]++\}}|{_BALANCED}")
_BEFORE = re.compile(
    rf"(?:(?<![-+*/\w\\^'])(?<![-+*/] ){_LABEL}[&:]?=|(?<=[$:\n])|\A)[\s$&]*+"
    r"(?P<call>(?:\w++\.)?(?:array|asarray|[mM]atrix|tensor)\(\s*+|MatrixForm\["
    r"|\\(?:left|[Bb]igg?l?)\s*+[(\[][\s{]*+)?\Z"
)
# An operator, a power, a LaTeX command or a right-hand side that goes on into the next line.
_OPEN = re.compile(r"(?:[-+*/^(,]|10\^\S+|\\(?!begin)[a-z]+\S*|= *[^\s;]+)(?<![;$])\s*\n\s*\Z")
_AFTER = re.compile(
    r"(?!\s*+(?:[-+*/^](?![-+*/^]{2})|\\cdot|\\times))[ \t]*+"
    r"(?=[,;$&\n]|\.(?![^\s$])|\\\\|(?<=\s)(?:and\b|\w++ ?=)"
    r"|\\(?:end|label|tag|notag|nonumber|text|in)\b)"
)
_KEYWORDS = r"(?:,\s*+(?:dtype=[\w.']++|shape=\([\d, ]++\)))*+"
_AFTER_CALL = re.compile(
    rf"(?:{_KEYWORDS}\s*+\)|\]|[\s}}]*+\\(?:right|[Bb]igg?r?)\s*+[)\]]){_AFTER.pattern}"
)
_SPACING = re.compile(r"\\hline|\\h?phantom\{[^{}]*+\}|(?<=\\\\)\[[^\[\]\n]*+\]|[$]")
_BRACED = re.compile(r"(?<![^&;])(\s*+)(?:\\mathbf)?\{([-+.\d ]++)\}(?=\s*+(?![^&;]))")


def _put(arrays: Arrays, name: str, page: str | None, source: object, line: int) -> None:
    index = tuple(map(int, re.findall(r"\d{1,9}", page or "")))
    if index in arrays.setdefault(name, {}):
        again = f"{quoted(name)} or one of its pages again" if name else "a second array"
        raise Refusal(f"Line {line} starts {again}. Keep one, or give them different names.")
    arrays[name][index] = source


def _chosen(arrays: Arrays, request: Request) -> str:
    """The name of the array to read. If there are names, that uses up the caller's."""
    if list(arrays) == [""]:
        return ""
    name, request.name = request.choose(arrays, "arrays"), None
    return name


def _stacked(pages: dict[tuple[int, ...], Any], read: Callable[[Any], Array]) -> Array:
    """Read each page, and put page (k, l) at [:, :, k, l]. Every page must be there."""
    first, *rest = (read(pages[index]) for index in sorted(pages))
    if list(pages) == [()]:
        return first
    if first.ndim != 2 or any(M.shape != first.shape for M in rest) or len({*map(len, pages)}) > 1:
        raise Refusal("The pages are not all matrices of one shape, with equally many indices.")
    sizes = [max(column) for column in zip(*pages, strict=True)]
    if len(pages) != math.prod(sizes) or min(map(min, pages)) < 1:
        raise Refusal(f"There are {len(pages)} pages, but their indices run from 1 to {sizes}.")
    return np.stack([first, *rest], axis=-1).reshape(checked_shape((*first.shape, *sizes)))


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
            _put(arrays, name, index, page, number)
        elif line and not _CORNER.fullmatch(line.rstrip()):
            page.append((number, line))
            arrays = arrays or {"": {(): page}}
    request.allow_layouts("a printed array", "matrix", "entries")
    name = _chosen(arrays, request)
    if list(arrays[name]) == [()]:
        return meaning(*_displayed(arrays[name][()], request), request)
    request.unnamed("a printed array", "matrix")
    return _stacked(arrays[name], lambda page: _displayed(page, request)[1])


def _column_names(header: str, row: str, first: bool) -> list[str]:
    """R and pandas align a name with the end of each number, and none with the row's label."""
    wrapped, header, names = header.endswith("\\"), header.rstrip(" \\"), []
    indent = len(header) - len(header.lstrip())
    if row[:indent].strip() and len(header) == len(row.rstrip()) and not re.match(r"-|\d+\.", row):
        label, *cells = re.finditer(rf"^.{{1,{indent}}}(?!\S)|\S+", row)
        if label.end() <= indent and all(is_number(cell[0]) for cell in cells):
            names = [header[a:b] for a, b in pairwise([0, *(cell.end() for cell in cells)])]
    aligned = names and all(name[0] == " " != name[-1] for name in names)
    if aligned and not (first and is_number(header) and not counts(to_numbers(names))):
        return [name.strip() for name in names]
    # Without alignment: R's [,1] and [1,], and pandas' numbered columns when it wraps them.
    numbered = (wrapped or not first) and indent > 0 and row.startswith(("0 ", "1 "))
    return header.split() if numbered or header.startswith("[,", indent) or "[1,]" in row else []


def _is_row(line: str, among_rows: bool) -> bool:
    """Whether a line has to be a row of numbers. A command after its prompt does not."""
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


def read_literal(text: str, request: Request) -> Array:
    """Brackets of MATLAB or NumPy, braces of Mathematica, or a LaTeX matrix, in a plain text."""
    if not re.search(r"\[\s*+\[", text):  # MATLAB shows each row of a symbolic matrix in brackets
        text = re.sub(r"(?<=\d)\]\n\[(?=[^]\n]*+\]\n)", "\n", text)
    arrays: Arrays = {}
    gaps, done, line = [], 0, 1
    while opening := LITERAL.search(text, done):
        start, lead = opening.start(), max(done, opening.start() - 200)
        line += text.count("\n", done, start)
        if not (whole := _WHOLE.match(text, start)):
            raise Refusal(
                f"The array on line {line} never closes, or nests above the limit of {MAX_ORDER}."
            )
        before = _BEFORE.search(text[lead:start])
        after = before and (_AFTER_CALL if before["call"] else _AFTER).match(text, whole.end())
        if not (before and after) or ("=" not in before[0] and _OPEN.search(text[lead:start])):
            raise Refusal(
                f"On line {line}, the brackets are part of a formula, and nothing is evaluated. "
                "Paste the array alone, or after a name and an equals sign."
            )
        _put(arrays, before["name"] or "", before["page"], (whole[0], line), line)
        gaps.append((done, lead + before.start()))
        line, done = line + text.count("\n", start, after.end()), after.end()
    gaps.append((done, len(text)))
    name = _chosen(arrays, request)
    request.unnamed("a printed array", "matrix")
    T = _stacked(arrays[name], lambda source: _nested(source[0], source[1], request))

    sizes = ", *".join(map(str, T.shape))
    changes = re.compile(
        rf"\b{name}(?:[(\[].{{,99}})? *+[-+*/.]*+=(?! *zeros\(([^\W\d].*|{sizes})\))"
    )
    for gap in gaps if name else ():
        if change := changes.search(text, *gap):
            line = line_of(text, change.start())
            raise Refusal(f"Line {line} sets {name} as well, and nothing is evaluated.")
    pass_over(text, gaps, request)
    return T


def _nested(body: str, line: int, request: Request) -> Array:
    """Parse one literal, respelt as nested lists. A carriage return ends a line but no row."""
    latex = body.startswith("\\")
    if latex:
        inside = _SPACING.sub(" ", re.sub(_ENVIRONMENT, "", body, count=1)).replace("\n", "\r")
        body = re.sub(r"\\\\|\\cr\b", ";", inside.rpartition("\\end")[0])
        body = _BRACED.sub(r"\1\2", body)
    else:
        body = body[1:-1].replace("\\\n", "\r").replace("{", "[").replace("}", "]")
        body = re.sub(r"-\((\d++/\s*+\d++)\)", r"-\1", body)  # Mathematica's -(1/2)
        if ";;" in body or (";" in body and re.search(r"\][ ,]*+\[", body)):
            raise Refusal(f"The array on line {line} joins blocks, and nothing is evaluated.")
    if latex or "[" not in body:
        # In MATLAB a line ends a row, unless it ends in dots. A single such row is shortened.
        joined = re.sub(r"(?<![^\d.;,])[ \t]*\.\.\.[ \t]*\n", "\r", body)
        body = joined if re.search(r"\d[^\d;\n]*[;\n][\s;]*[-+.\d]", joined) else body
        body = re.sub(r"[^;\s][^;\n]*+", r"[\g<0>]", body.replace("[", "(").replace("]", ")"))
    elif re.search(r"\] *+\[", body):
        request.doubt("Brackets side by side were read as NumPy's rows, not as MATLAB joins them.")
    stack, start = [list[Any]()], line
    for part in re.split(r"([][])", body):
        if part == "[":
            stack[-1].append([])
            stack.append(stack[-1][-1])
        elif part == "]":
            stack.pop()
        elif part.strip(" \t\r\n,;"):
            entries = part.strip().removesuffix(",")
            cells = entries.split("&" if latex else "," if "," in entries else None)
            stack[-1].extend(row := to_numbers(cells))
            for k in (k for k, value in enumerate(row) if not math.isfinite(value)):
                line += len(re.findall("[\r\n]", part.partition(cells[k].strip() or "\0")[0]))
                raise bad_cell(line, k, cells[k], " ".join(cells[k : k + 2]))
        line += part.count("\n") + part.count("\r")
    try:
        return np.array(stack[0], dtype=float)
    except ValueError:
        raise Refusal(f"The array from line {start} is ragged: its rows differ in size.") from None
