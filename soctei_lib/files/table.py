"""CSV, TSV, whitespace and FROSTT files: find the numbers among titles, labels and remarks."""

import re
from itertools import zip_longest

from .._checks import Array
from .entries import Listing, small_enough
from .layout import counts, is_index, meaning, names_indices
from .request import Refusal, Request
from .rows import WORDY, Sheet, collect
from .text import BLANK, Line, Text, is_number, to_numbers, uncommented, words

Grid = list[list[str]]

_REMARK_NAME = re.compile(r"(?:note|remark|comment|label)s?", re.IGNORECASE)
_QUOTED_FIRST = re.compile(r'\s*"[^"]*"[^"]+')  # as R writes a row and its label
_SERIAL = re.compile(r"[^\W\d][\w.]*?[ _]?\d{1,4}")


def read_table(text: Text, request: Request) -> Array | Listing:
    """Read a matrix, or rows of indices and a value."""
    request.allow_layouts("a table", "matrix", "entries")
    sheet = Sheet(request)
    body = _body(text.bare, sheet)
    grid = [_cells(sheet, *line) or [""] for line in body]
    opening = [(number, line) for number, line in text.head if number < body[0][0]]
    heading, header = _header(opening, grid, body[0][1], sheet)
    cornered = body[0][1].startswith('""') and len(body) > 1 and _QUOTED_FIRST.fullmatch(body[1][1])
    if numbered := header[:1] != [""] and (bool(cornered) or _numbers_the_columns(grid)):
        heading, header = body.pop(0)[0], grid.pop(0)
        header = [""] * (len(grid[0]) - len(header)) + header
    marked = _QUOTED_FIRST.fullmatch(body[0][1]) and len(grid) == len(grid[0]) - 1 > 1
    labelled = _find_columns(sheet, header, grid, numbered or bool(marked and not header))
    for number, line in opening:
        if number != heading or not _only_names(header, labelled):
            request.passed_over(number, uncommented(line))
    for number, line in text.head if labelled else ():
        if number > heading and not uncommented(line) and sum(words(line)) >= len(sheet.columns):
            request.doubt(f"Line {number} was left out as a comment. If it is a row, relabel it.")
            break
    size = len(sheet.columns)
    small_enough((size, size), f"With {size} numbers in a row, a matrix")
    lines, table = collect(sheet.rows(text.lines(body[0][0] - 1)))

    names = [header[k] for k in sheet.columns if k < len(header)]
    if header and (len(names) != table.shape[1] or not all(names)):
        raise Refusal(
            f"The header on line {heading} names {sum(map(bool, names))} columns, but the rows "
            f"have {table.shape[1]}. Look for empty cells, row labels or unquoted decimal commas."
        )
    labels = [row[0] for row in grid] if labelled else []
    return meaning(lines, table, names, labels, request)


def _body(lines: list[Line], sheet: Sheet) -> list[Line]:
    """Learn the separator from a model row. Return the lines from the first row of data on."""
    if max(len(line) for _, line in lines) > 2 * 10**6:
        raise Refusal("A line is too long for a row of a matrix: the limit is 10^8 entries.")
    marks = {number: words(line) for number, line in lines}
    pure = (line for line in lines if len(marks[line[0]]) > 1 and all(marks[line[0]]))
    model = next(pure, None) or max(reversed(lines), key=lambda line: sum(marks[line[0]]))
    sheet.separator = _separator(model[1])
    cells = sheet.cells(*model)
    places = [k for k, cell in enumerate(cells) if cell.strip() and not WORDY.match(cell)]

    def is_data(number: int, line: str) -> bool:
        """A first row with a slip in it must not pass for a title."""
        row, mark = sheet.cells(number, line), marks[number]
        if 2 * sum(k < len(row) and is_number(row[k]) for k in places) > len(places) > 1:
            return True
        opens = any(mark[:1]) or bool(re.match(r"""[\s"']*[-+.]*[0-9]""", line))
        return any(mark) and (2 * sum(mark) > len(mark)) + opens + (len(row) == len(cells)) >= 2

    return lines[next(k for k, line in enumerate(lines) if line is model or is_data(*line)) :]


def _separator(line: str) -> str | None:
    """The separator in the longest stretch of numbers in a line."""
    line = re.sub(r'"[^"]*"', "0", line)
    stretches = re.findall(r"(?i)(?:[-+.\d\s,;|/']|(?<=[\d.])[ed]|nan|inf|#?n/?a)+", line)
    line = max(stretches, key=lambda part: sum(words(part)), default="").strip(BLANK)
    for mark in ";|":
        if mark in line:
            return mark
    if "," in line and not re.search(r"[\w.]\s++[-+.\w]", line):
        return ","
    # Spaces separate too, as in "1 2 3<tab>0.5", unless they may be grouping thousands.
    mixed = re.search(r"[\w.] ++(?![0-9]{3}\b)[-+.\w]", line)
    return "\t" if "\t" in line and not mixed else None


def _cells(sheet: Sheet, number: int, line: str) -> list[str]:
    return [cell.strip(" \t'") for cell in sheet.cells(number, line)]


def _numeric_columns(grid: Grid) -> list[int]:
    """One number among words is enough, so that a slip is an error and not a remark."""
    return [
        k
        for k, cells in enumerate(zip_longest(*grid, fillvalue=""))
        if any(map(is_number, cells)) or (any(cells) and not any(map(WORDY.match, cells)))
    ]


def _margin(row: list[str]) -> int:
    return next((k for k, cell in enumerate(row) if cell), 0)


def _numbers_the_columns(grid: Grid) -> bool:
    """Whether the first row is like the ",0,1,2" of pandas, above rows that have labels too."""
    if len(grid) < 2 or (missing := len(grid[1]) - len(grid[0])) not in (0, 1):
        return False
    margin = _margin(grid[1])
    corner, *names = ([""] * missing + grid[0])[margin:]
    labels = [row[margin] if margin < len(row) else "" for row in grid[1:]]
    worded = all(map(WORDY.match, labels))
    counted = counts(to_numbers(names)) and (worded or counts(to_numbers(labels)))
    same = names[: len(labels)] == labels and len(set(names)) == len(names)
    if corner:
        return (counted or same) and bool(WORDY.match(corner)) and len(names) == len(labels)
    return same or worded or (counted and not missing)


def _header(opening: list[Line], grid: Grid, first: str, sheet: Sheet) -> tuple[int, list[str]]:
    """The line that names the columns, if one does, and the names."""
    width, labels = max(_numeric_columns(grid), default=0) + 1, [row[0] for row in grid]
    for number, line in reversed(opening):
        bare = uncommented(line)
        names = _cells(sheet, number, bare or line.lstrip("#%!/ "))
        indexed = names_indices([name for name in names[:width] if name])
        short = len(names) + 1 in (width, min(map(len, grid)))
        if bare and short and not all(map(is_index, names)):
            # R leaves out the corner above the row labels. But a title may be just as long.
            printed = all(map(_SERIAL.fullmatch, names))
            likely = sheet.separator != "," if indexed else printed and len(grid) != width
            marked = _QUOTED_FIRST.fullmatch(first) and line.count('"') == 2 * len(names)
            if marked or all(map(WORDY.match, labels)) or (likely and counts(to_numbers(labels))):
                return number, ["", *names]
        remarks = len(names) <= max(map(len, grid)) or any(map(_REMARK_NAME.fullmatch, names))
        if (bare or indexed) and (len(names) == width or (len(names) > width and remarks)):
            return number, names
        if bare and names_indices(names) and sum(not is_index(n) for n in names) <= 1:
            return number, names  # a header, though it does not fit
    return 0, []


def _find_columns(sheet: Sheet, header: list[str], grid: Grid, numbered: bool) -> bool:
    """Tell the sheet which columns to read. Return whether the rows have labels."""
    columns, margin = set(_numeric_columns(grid)), _margin(grid[0])
    worded = {k for row in grid for k, cell in enumerate(row) if cell} - columns
    if len(columns) < 2 and not header:
        columns |= worded
    for k, name in enumerate(header):
        needed = (is_index(name) or name.lower() in ("value", "val")) and names_indices(header)
        if needed:
            columns.add(k)
        elif _REMARK_NAME.fullmatch(name) or (name and k in worded):
            sheet.labels.add(k)
    if header[margin : margin + 1] in ([""], ["Unnamed: 0"]) or numbered:
        labels = [row[margin] for row in grid if margin < len(row)]
        distinct = len(set(labels)) == len(labels) and all(map(str.isdecimal, labels))
        if numbered or distinct or any(map(WORDY.match, labels)) or counts(to_numbers(labels)):
            sheet.labels.add(margin)
    sheet.columns = sorted(columns - sheet.labels) or [margin]
    return margin in sheet.labels or margin in worded


def _only_names(header: list[str], labelled: bool) -> bool:
    """Whether the digits in a header belong to names such as V1, and not to "scaled by 1000"."""
    names = [name for name in header if name and name != "Unnamed: 0"]
    if labelled or names_indices(header):
        digits = (name for name in names if re.search(r"\d", name))
        names = [name for name in digits if not name.isidentifier() and not is_index(name)]
    return all(map(_SERIAL.fullmatch, names))
