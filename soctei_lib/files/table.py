"""CSV, TSV, whitespace and FROSTT files: a matrix, or rows of indices and a value."""

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from .._checks import MAX_ORDER, Array
from .entries import Listing, entry_text, small_enough
from .request import Refusal, Request, quoted
from .text import Row, Sheet, uncommented

_INDEX_NAME = re.compile(
    r"[ijkl]|(?:[ijk]|idx|ind|index|mode|dim|sub|subs|axis)[ _]?(?:[0-9]+|[i-n])"
    r"|row|col|column|slice|page|layer",
    re.IGNORECASE,
)
# Where columns have these names, the names and not the positions give the order of the indices.
_NAMED_ORDERS = (list("ijklmn"), ["row", "col"], ["row", "column"])


def read_table(sheet: Sheet, request: Request, frostt: bool) -> Array | Listing:
    """Decide between a matrix and a listing, and say so where both would do."""
    request.allow_layouts("a table", "matrix", "entries")
    small_enough((sheet.width, sheet.width), f"With {sheet.width} numbers in a row, a matrix")
    lines, table = collect(sheet.rows())
    header = _header(sheet)
    if header and not header[0] and (np.diff(table[:, 0]) == 1).all():
        header, table = header[1:], table[:, 1:]  # the row numbers that pandas and R write
    elif header and not all(header):
        raise Refusal(f"Line {sheet.opening[-1][0]} leaves a column of the header without a name.")

    named = _names_indices(header)
    if named and request.layout != "matrix":
        return listing(lines, table[:, _columns(header, request)])
    request.no_name()
    height, width = table.shape
    layout = request.layout or ("entries" if frostt or height != width else "matrix")
    if request.layout is None and not frostt:
        _question(layout, lines, table, request)
    if layout == "entries" and header and all(map(_is_index, header)):
        raise Refusal(f"The header {quoted(', '.join(header))} has no column of values.")
    return table if layout == "matrix" else listing(lines, table)


def collect(rows: Iterable[Row], width: int | None = None) -> tuple[Sequence[int], Array]:
    """Stack rows of one length. Return their line numbers and the table."""
    lines, widths, values = array("q"), array("q"), array("d")
    for number, row in rows:
        lines.append(number)
        widths.append(len(row))
        values.extend(row)
    if width is None:
        width = Counter(widths).most_common(1)[0][0]
    if widths.count(width) != len(widths):
        k = next(k for k, length in enumerate(widths) if length != width)
        cause = "a cell is empty or missing" if widths[k] < width else "it has too many cells"
        raise Refusal(
            f"Line {lines[k]} has {widths[k]} numbers where {width} were expected: {cause}, "
            "so the table is ragged."
        )
    return lines, np.frombuffer(values).reshape(len(lines), width)


def listing(lines: Sequence[int], table: Array, shape: tuple[int, ...] | None = None) -> Listing:
    """Read each row as indices and then a value."""
    indices, values = table[:, :-1], table[:, -1]
    return Listing(
        indices, values, lambda k: f"{entry_text(indices[k], values[k])} on line {lines[k]}", shape
    )


def _header(sheet: Sheet) -> list[str]:
    """The names of the columns, if a line above the numbers gives them."""
    for number, line in reversed(sheet.opening):
        text = uncommented(line)
        names = [cell.strip(" \t'") for cell in sheet.cells(number, text or line.lstrip("#%!/ "))]
        if len(names) == sheet.width and (text or _names_indices(names)):
            return names
        if text and _names_indices(names) and sum(map(_is_index, names)) >= len(names) - 1:
            raise Refusal(
                f"The header on line {number} names {len(names)} columns, but the rows have "
                f"{sheet.width}. Look for empty cells, row labels or unquoted decimal commas."
            )
    return []


def _is_index(name: str) -> bool:
    return bool(_INDEX_NAME.fullmatch(name))


def _names_indices(header: list[str]) -> bool:
    """Whether a header is like i,j,A or x,y,value, and not like x,y,z or a title."""
    if 2 <= sum(map(_is_index, header)) < len(header):
        return True
    short = len(header) > 2 and all(len(name) <= 2 for name in header[:-1])
    return short and header[-1].lower() in ("value", "val")


def _columns(header: list[str], request: Request) -> list[int]:
    """The index columns in their order, and last the column of values."""
    indices = [k for k, name in enumerate(header) if _is_index(name)]
    if len(indices) < 2:
        indices = list(range(len(header) - 1))
    # After i,j,k,l the alphabet goes on in various ways. But i,j,P,Q has two columns of values.
    late = [bool(re.fullmatch("[hm-t]", name, re.IGNORECASE)) for name in header]
    while not late[-1] and indices[-1] + 2 < len(header) and late[indices[-1] + 1]:
        indices.append(indices[-1] + 1)
    others = {name: k for k, name in enumerate(header) if k not in indices}
    if len(others) + len(indices) < len(header):
        raise Refusal(f"The header {quoted(', '.join(header))} repeats a name.")
    value = others[request.choose(others, "columns besides the indices")]
    by_name = {header[k].lower(): k for k in indices}
    for order in _NAMED_ORDERS:
        if len(by_name) == len(indices) and set(by_name) == set(order[: len(indices)]):
            indices = [by_name[name] for name in order[: len(indices)]]
    return [*indices, value]


def _could_be_listing(table: Array) -> bool:
    indices = table[:, :-1]
    if not 2 <= indices.shape[1] <= MAX_ORDER or (indices < 0).any() or (indices % 1).any():
        return False
    return len(np.unique(indices, axis=0)) == len(np.unique(table, axis=0))


def _question(layout: str, lines: Sequence[int], table: Array, request: Request) -> None:
    """Warn if the layout that the shape suggests is not the only one, and refuse if none fits."""
    height, width = table.shape
    if layout == "matrix":
        if _could_be_listing(table):
            request.doubts.append(
                f"This {height} × {width} table was read as a matrix, but it is also a valid "
                'list of entries. Pass layout="matrix" or layout="entries" to say which it is.'
            )
        return
    if height == width + 1 and table[0, 0] in (0, 1) and (np.diff(table[0]) == 1).all():
        doubt = f"Line {lines[0]} may only number the columns of a matrix; if so, delete it."
        if not _could_be_listing(table):
            raise Refusal(doubt)
        request.doubts.append(f'{doubt} It was read as an entry: layout="entries" confirms that.')
    fractional = (table[:, :-1] % 1).any(axis=1)
    if fractional.any():
        cause = f"an index on line {lines[int(fractional.argmax())]} is not a whole number"
    elif width < 3:
        cause = f"line {lines[0]} is too short for two indices and a value"
    elif width > MAX_ORDER + 1:
        cause = f"line {lines[0]} would give order {width - 1}, above the limit of {MAX_ORDER}"
    else:
        return
    raise Refusal(
        f"This {height} × {width} table is neither square nor a list of entries: {cause}."
    )
