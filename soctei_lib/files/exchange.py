"""Matrix Market and Rutherford–Boeing files, in which collections exchange their matrices.

SciPy's readers are not used: ``mmread`` takes 1,5 for 1, fills a short triangle with zeros, and
crashes if the last line ends in a space; ``hb_read`` refuses symmetric matrices.
"""

import math
import re
from collections.abc import Sequence

import numpy as np

from .._checks import Array
from .entries import Listing, Shape, listing, numbers
from .request import Refusal, Request, quoted
from .stated import Data
from .text import DECIMAL, Line, Text, to_numbers, uncommented

_BANNER = re.compile(
    r"matrixmarket matrix (array|coordinate) (?:real|double|(?:unsigned-)?integer"
    r"|(?<=coordinate )(pattern)) (general|symmetric|hermitian|skew-symmetric)\b"
)
_WIDTH = re.compile(r"(?:I|[EDFG][SN]?)([1-9]\d?)(?:\.\d+(?:E\d)?)?\s*\)", re.IGNORECASE)
_SIGNS = {"symmetric": 1, "hermitian": 1, "skew-symmetric": -1, "S": 1, "H": 1, "Z": -1}
_INDEX, _VALUE = r"0*+[1-9][0-9]{0,8}+", rf"[-+]?{DECIMAL}"


def read_matrix_market(text: Text, start: Line, request: Request) -> Array | Listing:
    """Read a banner, the sizes, and then a list of entries or all the values by columns."""
    if not (banner := _BANNER.match(" ".join(re.findall(r"[\w-]+", start[1].lower())))):
        raise Refusal(
            f"Line {start[0]} announces {quoted(start[1])}. Expected a real, integer or pattern "
            'matrix, such as "matrix coordinate real general".'
        )
    form, pattern, symmetry = banner.groups()
    dense, sign = form == "array", _SIGNS.get(symmetry, 0)
    request.unnamed("this Matrix Market file", "matrix" if dense else "entries")
    data = Data(text.lines(start[0]), start[0], request)
    sizes = data.row(2 if dense else 3, "the sizes")
    shape = data.shape(sizes[:2], request.sparse is not False and not dense, sign)
    if not dense:
        lines, table = data.entries(sizes[2], 2 if pattern else 3)
        table = np.column_stack([table, np.ones(len(table))]) if pattern else table
        return _assembled(lines, table, shape, sign)
    count = shape[0] * (shape[0] + sign) // 2 if sign else math.prod(shape)
    values = data.entries(count, 1)[1].ravel()
    if not sign:
        return values.reshape(shape, order="F")
    M = np.zeros(shape)
    M.T[np.triu_indices_from(M, 1 if sign < 0 else 0)] = values  # the lower triangle, by columns
    return M + sign * np.tril(M, -1).T


def read_rutherford_boeing(text: Text, start: Line, request: Request) -> Listing:
    """Read the type and the sizes, the Fortran formats, and then the compressed columns."""
    request.unnamed("a Rutherford–Boeing file", "entries")
    kind, *sizes = start[1].upper().split()
    if kind[0] not in "RIP" or kind[2] != "A":
        raise Refusal(f"Line {start[0]} gives the type {kind}. Expected a real, assembled matrix.")
    lines, sign, count = text.lines(start[0]), _SIGNS.get(kind[1], 0), int(sizes[2])
    data = Data(lines, start[0], request)
    height, width = data.shape(to_numbers(sizes[:2]), request.sparse is not False, sign)
    line, formats = next(lines)
    parts = [("column pointers", width + 1, _INDEX), ("row indices", count, _INDEX)]
    # Fortran would scale a value without an exponent under 1P, and one without a point under F7.1.
    needs = "[eEdD]" if "P" in formats.upper() else r"\." if re.search(r"\.[1-9]", formats) else ""
    parts += [] if kind[0] == "P" else [("values", count, rf"(?=.*{needs}|[-+0.]++$){_VALUE}")]
    if len(widths := _WIDTH.findall(formats)) < len(parts):
        raise Refusal(f"Line {line} should give Fortran formats, such as (16I5) (16I5) (4E20.12).")
    # Harwell–Boeing's fifth line announces right-hand sides, which follow the matrix.
    if has_sides := any(k == line + 1 and row[0] in "FMfm" for k, row in text.head):
        next(lines)

    arrays: list[list[float]] = []
    for (what, needed, form), size in zip(parts, widths, strict=False):
        cells: list[str] = []
        while len(cells) < needed and (row := next(lines, None)):
            cells += (found := _fields(row[1], int(size)))
            for cell in (cell for cell in found if not re.fullmatch(form, cell)):
                raise Refusal(f"On line {row[0]}, {quoted(cell)} cannot be one of the {what}.")
        data.match(needed, len(cells), what)
        arrays.append(to_numbers(cells))
    if not has_sides and any(uncommented(row) for _, row in lines):
        raise Refusal(f"The file goes on after the {count} entries that line {start[0]} announces.")
    if not has_sides and len(text.whole().rpartition("\n")[2].strip("\x1a")) % int(size):
        request.doubt("The last line stops inside a field, so the file may be cut short.")
    pointers, row_indices, values = (*arrays, [1.0] * count)[:3]  # a pattern has no values
    lengths = np.diff(pointers).astype(int)
    if pointers[0] != 1 or pointers[-1] != count + 1 or (lengths < 0).any():
        raise Refusal(f"The column pointers do not rise from 1 to {count + 1}, as they should.")
    table = np.column_stack([row_indices, np.repeat(np.arange(width) + 1, lengths), values])
    return _assembled((), table, (height, width), sign)


def _fields(line: str, width: int) -> list[str]:
    """Split a line of Fortran's output, in which fields may touch and 1E-100 becomes 1-100."""
    cells = uncommented(line).split()
    if max(map(len, cells), default=0) > width or re.search(r"[ED] \d", line):
        cells = [line[k : k + width].strip() for k in range(0, len(line.rstrip()), width)]
    return [re.sub(r"(?<=\d)(?:[ED] |(?=[-+]\d{3}\b))", "E", cell) for cell in cells]


def _assembled(lines: Sequence[int], table: Array, shape: Shape, sign: int) -> Listing:
    """Sum the entries at each position, then add the mirror image of a triangle, times ``sign``."""
    positions = table[:, 0] + 1j * table[:, 1]  # one number each, which is quicker to sort
    _, firsts, which = np.unique(positions, return_index=True, return_inverse=True)
    table = np.column_stack([table[firsts, :2], numbers(np.bincount(which, table[:, 2]))])
    # A skew diagonal is mirrored too, so that an entry other than 0 disagrees with its image.
    mirrored = (sign < 0) | ((sign > 0) & (table[:, 0] != table[:, 1]))
    table = np.vstack([table, table[mirrored][:, [1, 0, 2]] * [1, 1, sign]])
    lines = np.take(lines, np.append(firsts, firsts[mirrored])).tolist() if lines else ()
    return listing(lines, table, shape=shape, base=1, summed=True)
