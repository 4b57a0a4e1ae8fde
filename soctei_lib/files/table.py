"""CSV, TSV, whitespace and FROSTT files: find the numbers among titles, labels and remarks."""

import io
import re
from collections.abc import Iterator
from itertools import pairwise, zip_longest

from .._checks import Array
from .entries import Listing, listing, small_enough
from .layout import counts_up, is_index, meaning, names_indices
from .request import Refusal, Request
from .rows import WORDY, Sheet, collect
from .text import BLANK, Line, Text, bad_cell, is_number, to_numbers, uncommented, words

Grid = list[list[str]]

_REMARK_NAME = re.compile(r"(?:note|remark|comment|label)s?", re.IGNORECASE)
_QUOTED_FIRST = re.compile(r'\s*"[^"]*"[^"]+')  # as R writes a row and its label
_LOOKS_NUMERIC = re.compile(r"\s*+[-+.,]*+(?:\d|nan\b|inf\b)", re.IGNORECASE)
_SERIAL = re.compile(r"[^\W\d][\w.]*?[ _]?\d{1,4}")


def read_table(text: Text, request: Request) -> Array | Listing:
    """Read a matrix, or rows of indices and a value."""
    request.allow_layouts("a table", "matrix", "entries")
    sheet = Sheet(request)
    body = _body(text.bare, sheet)
    grid = [_cells(sheet, *line) or [""] for line in body]
    opening = [(number, line) for number, line in text.head if number < body[0][0]]
    if block := _titled_block(text, opening, grid, sheet):
        return read_table(block, request)
    if triangle := _triangle(text.lines(body[0][0] - 1), grid, sheet):
        for number, line in opening:
            request.passed_over(number, uncommented(line))
        return triangle
    heading, header = _header(opening, grid, body[0][1], sheet)
    r_corner = body[0][1].startswith('""') and len(body) > 1 and _QUOTED_FIRST.fullmatch(body[1][1])
    if numbered := header[:1] != [""] and bool(r_corner or _has_labels(grid, body[0][0], request)):
        heading, header = body.pop(0)[0], grid.pop(0)
        header = [""] * (len(grid[0]) - len(header)) + header
    r_labels = _QUOTED_FIRST.fullmatch(body[0][1]) and len(grid) == len(grid[0]) - 1 > 1
    labelled = _find_columns(sheet, header, grid, numbered or bool(r_labels and not header))
    for number, line in opening:
        if number != heading or not _only_names(header, labelled):
            request.passed_over(number, uncommented(line))
    for number, line in text.head if labelled else ():
        if number > heading and not uncommented(line) and sum(words(line)) >= len(sheet.columns):
            request.doubt(f"Line {number} was left out as a comment. If it is a row, relabel it.")
            break
    small_enough((len(sheet.columns),) * 2, "A square matrix with rows of this length")
    lines, table = collect(sheet.rows(text.lines(body[0][0] - 1)))

    names = [header[k] for k in sheet.columns if k < len(header)]
    if header and (len(names) != table.shape[1] or not all(names)):
        raise Refusal(
            f"The header on line {heading} names {sum(map(bool, names))} columns, but the rows "
            f"have {table.shape[1]}. Look for empty cells, row labels or unquoted decimal commas."
        )
    labels = [row[0] for row in grid] if labelled else []
    return meaning(lines, table, names, labels, request)


def _titled_block(text: Text, opening: list[Line], grid: Grid, sheet: Sheet) -> Text | None:
    """If titled matrices stand side by side, return the text with only the chosen one in it."""
    filled, numeric = {k for row in grid for k in _filled(row)}, _numeric_columns(grid)
    after_gaps = sorted(k for k in filled if k - 1 not in filled)
    for heading, line in opening:
        row = _cells(sheet, heading, uncommented(line))
        titles = [row[k].rstrip(" =:") for k in _filled(row)]
        starts = after_gaps if len(after_gaps) == len(titles) else _filled(row)
        spans = dict(zip(titles, pairwise([*starts, max(filled) + 1]), strict=True))
        widths = [sum(start <= k < end for k in numeric) for start, end in spans.values()]
        # Each block has several columns, and is either a list or no taller than it is wide.
        if len(titles) < 2 or min(widths) < 2:
            continue
        header = _cells(sheet, *opening[-1])
        lists = sum(names_indices(header[start:end]) for start, end in spans.values())
        height = sum(1 for _, row in text.lines(opening[-1][0]) if uncommented(row))
        if lists > 1 or (height <= max(widths) and not names_indices(header)):
            if len(spans) < len(titles):
                raise Refusal(f"Line {heading} gives two matrices the same title. Rename one.")
            start, end = spans[sheet.request.take(spans, "matrices side by side")]
            sheet.request.layout = sheet.request.layout or (None if lists else "matrix")
            lines = [""] * max(number for number, _ in text.lines())
            for number, line in text.lines():
                cells = sheet.cells(number, uncommented(line))[start:end]
                kept = (sheet.separator or " ").join(f'"{cell}"' for cell in cells)
                lines[number - 1] = line if number < heading else kept if number > heading else ""
            return Text(io.BytesIO("\n".join(lines).encode()))
    return None


def _triangle(lines: Iterator[Line], grid: Grid, sheet: Sheet) -> Listing | None:
    """The entries of a matrix, if the cells on one side of its diagonal hold no numbers."""
    steps = {b - a for a, b in pairwise(sum(map(is_number, row)) for row in grid)}
    if steps not in ({1}, {-1}) or (len(grid) == 2 and not sheet.request.symmetry):
        return None
    upper, reader = steps == {-1}, Sheet(sheet.request, sheet.separator)
    entries, found = [], list[list[int]]()
    for number, line in lines:
        if cells := reader.cells(number, uncommented(line)):
            reader.columns = [k for k, cell in enumerate(cells) if _LOOKS_NUMERIC.match(cell)]
            reader.labels = set(range(len(cells))).difference(reader.columns)
            found.append(reader.columns)
            row = enumerate(reader.numbers(number, uncommented(line)), len(found) if upper else 1)
            entries += [(number, [len(found), j, value]) for j, value in row]
    columns = [min(found[0], default=0) + j for j in range(len(found))]
    expected = [columns[i:] if upper else columns[: i + 1] for i in range(len(found))]
    # Spaces cannot mark an empty cell, so without a separator only the lengths can be compared.
    if found != expected and (sheet.separator or [*map(len, found)] != [*map(len, expected)]):
        return None
    if sheet.request.symmetry is None:
        raise Refusal('The table is a triangle. If the matrix is symmetric, pass symmetry="full".')
    reader.check_marks()
    sheet.request.unnamed("a triangle", "matrix")
    return listing(*collect(entries), shape=(len(found),) * 2, base=1)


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
        """Tell data from a title, even if the row has a typing error."""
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
    """The columns with any number in them, so that a mistyped cell there is an error."""
    return [
        k
        for k, cells in enumerate(zip_longest(*grid, fillvalue=""))
        if any(map(is_number, cells)) or (any(cells) and not any(map(WORDY.match, cells)))
    ]


def _filled(row: list[str]) -> list[int]:
    return [k for k, cell in enumerate(row) if cell]


def _has_labels(grid: Grid, line: int, request: Request) -> bool:
    """Whether the first row holds numeric labels, like pandas' ",0,1,2", above labelled rows."""
    if len(grid) < 2 or (missing := len(grid[1]) - len(grid[0])) not in (0, 1):
        return False
    margin = min(_filled(grid[1]), default=0)
    corner, *names = ([""] * missing + grid[0])[margin:]
    labels = [row[margin] if margin < len(row) else "" for row in grid[1:]]
    worded = all(map(WORDY.match, labels))
    counted = counts_up(to_numbers(names)) and (worded or counts_up(to_numbers(labels)))
    same = names[: len(labels)] == labels and len(set(names)) == len(names)
    if corner and not ((counted or same) and WORDY.match(corner) and len(names) == len(labels)):
        return False
    rising = all(map(str.isdecimal, names)) and names == sorted(set(names), key=float)
    if is_number(corner) and not rising:  # the corner is NaN or the like
        raise bad_cell(line, margin, corner, "")
    usual = counted and (len(names) > 2 or [corner, *names[:1]] == ["", "0"])  # 1, 2 may be data
    if is_number(corner) or (same and not usual and not worded):
        request.doubt(
            f"Line {line} and the first column were left out as labels. If they belong to the "
            "matrix, put a number in the first cell. If they are labels, delete them."
        )
    return same or worded or (counted and bool(corner or not missing))


def _header(opening: list[Line], grid: Grid, first: str, sheet: Sheet) -> tuple[int, list[str]]:
    """The line that names the columns, if one does, and the names."""
    width, labels = max(_numeric_columns(grid), default=0) + 1, [row[0] for row in grid]
    # The header is the last line that fits, unless that is a row of units under index names.
    rows = {number: _cells(sheet, number, uncommented(line)) for number, line in opening}
    headers = [k for k, row in rows.items() if len(row) >= width and names_indices(row[:width])]
    for number, line in reversed([row for row in opening if not headers or row[0] <= headers[-1]]):
        bare = uncommented(line)
        names = _cells(sheet, number, bare or line.lstrip("#%!/ "))
        indexed = names_indices([name for name in names[:width] if name])
        short = len(names) + 1 in (width, min(map(len, grid)))
        if bare and short and not all(map(is_index, names)):
            # R leaves out the corner above the row labels. But a title may be just as long.
            printed = all(map(_SERIAL.fullmatch, names))
            likely = sheet.separator != "," if indexed else printed and len(grid) != width
            r_labels = _QUOTED_FIRST.fullmatch(first) and line.count('"') == 2 * len(names)
            if (
                r_labels
                or all(map(WORDY.match, labels))
                or (likely and counts_up(to_numbers(labels)))
            ):
                return number, ["", *names]
        remarks = len(names) <= max(map(len, grid)) or any(map(_REMARK_NAME.fullmatch, names))
        if (bare or indexed) and (len(names) == width or (len(names) > width and remarks)):
            return number, names
        if bare and names_indices(names) and sum(not is_index(n) for n in names) <= 1:
            return number, names  # a header, though it does not fit
    return 0, []


def _find_columns(sheet: Sheet, header: list[str], grid: Grid, numbered: bool) -> bool:
    """Tell the sheet which columns to read. Return whether the rows have labels."""
    columns, margin = set(_numeric_columns(grid)), min(_filled(grid[0]), default=0)
    worded = {k for row in grid for k in _filled(row)} - columns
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
        if numbered or distinct or any(map(WORDY.match, labels)) or counts_up(to_numbers(labels)):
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
