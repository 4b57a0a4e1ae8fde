"""Matrix Market and Rutherford–Boeing files, which SciPy reads from a checked copy.

Given the file itself, ``mmread`` takes 1,5 for 1, fills a short triangle with zeros, and crashes
if the last line ends in a space; ``hb_read`` refuses symmetric matrices and most Fortran formats.
"""

import io
import math
import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from .._checks import Array
from .arrays import coordinates
from .entries import Listing, Shape, numbers, stored_listing
from .request import Refusal, Request, library_errors, quoted
from .rows import Sheet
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
    """A banner, the sizes, and then entries or else values by columns."""
    from scipy.io import mmread

    if not (banner := _BANNER.match(" ".join(re.findall(r"[\w-]+", start[1].lower())))):
        raise Refusal(
            f"Line {start[0]} announces {quoted(start[1])}. Expected a real, integer or pattern "
            'matrix, such as "matrix coordinate real general".'
        )
    form, pattern, symmetry = banner.groups()
    dense, sign = form == "array", _SIGNS.get(symmetry, 0)
    request.unnamed("this Matrix Market file", "matrix" if dense else "entries")
    data = Data(Sheet(request).rows(text.lines(start[0])), start[0])
    sizes = data.row(2 if dense else 3, "the sizes")
    shape = _shape(data, sizes, sign, sparse=request.may_be_sparse and not dense)

    entry = re.compile(r"[ \t]++".join([_INDEX] * 2 * (not dense) + [_VALUE] * (not pattern)))
    wanted = ["two indices that count from 1"] * (not dense) + ["a plain number"] * (not pattern)
    kind = f"{form} {pattern or 'real'} {symmetry if dense else 'general'}\n"
    copy = bytearray(f"%%MatrixMarket matrix {kind}{' '.join(f'{n:.0f}' for n in sizes)}", "ascii")
    last, found = 2, 0
    for number, line in text.lines(data.line):
        if line := uncommented(line).strip():
            if not entry.fullmatch(line):
                raise Refusal(f"Line {number} is {quoted(line)}. Expected {' and '.join(wanted)}.")
            copy += b"\n" * (number - last) + _respelt(line).encode()  # SciPy's errors give lines
            last, found = number, found + 1
    full = shape[0] * (shape[0] + sign) // 2 if sign else math.prod(shape)
    data.match(full if dense else sizes[2], found, "values")
    with library_errors("a Matrix Market file"):
        M = mmread(io.BytesIO(copy + b"\n"), spmatrix=False)
    return numbers(M) if dense else _mirrored(M, sign)


def read_rutherford_boeing(text: Text, start: Line, request: Request) -> Listing:
    """After a title and counts: type and sizes, Fortran formats, and then compressed columns."""
    from scipy.io import hb_read

    request.unnamed("a Rutherford–Boeing file", "entries")
    kind, *sizes = start[1].upper().split()
    if kind[0] not in "RIP" or kind[2] != "A":
        raise Refusal(f"Line {start[0]} gives the type {kind}. Expected a real, assembled matrix.")
    lines, sign, count = text.lines(start[0]), _SIGNS.get(kind[1], 0), int(sizes[2])
    data = Data(iter(()), start[0])
    height, width = _shape(data, to_numbers(sizes), sign, request.may_be_sparse)
    line, formats = next(lines)
    parts = [("column pointers", width + 1, _INDEX), ("row indices", count, _INDEX)]
    # Fortran would scale a value without an exponent under 1P, and one without a point under F7.1.
    needs = "[eEdD]" if "P" in formats.upper() else r"\." if re.search(r"\.[1-9]", formats) else ""
    parts += [] if kind[0] == "P" else [("values", count, rf"(?=.*{needs}|[-+0.]++$){_VALUE}")]
    if len(widths := _WIDTH.findall(formats)) < len(parts):
        raise Refusal(f"Line {line} should give Fortran formats, such as (16I5) (16I5) (4E20.12).")
    # Harwell–Boeing's fifth line announces right-hand sides, which follow the matrix.
    if sides := any(k == line + 1 and row[0] in "FMfm" for k, row in text.head):
        next(lines)

    # The copy is of type RUA, which is real and unsymmetric, with each part on one line.
    copy = f"{'':80}\n{3:14}{1:14}{1:14}{1:14}\nRUA{height:25}{width:14}{count:14}{0:14}\n"
    copy += "(1I9) (1I9) (1E25.16)\n"
    for (what, needed, form), size in zip(parts, widths, strict=False):
        cells: list[str] = []
        rows = _fields(lines, int(size), form, f"the {what} that line {line} announces")
        while len(cells) < needed and (row := next(rows, None)):
            cells += row
        data.match(needed, len(cells), what)
        copy += _respelt(" ".join(cells)) + "\n"
    copy += "1 " * count if kind[0] == "P" else ""
    if not sides and any(uncommented(row) for _, row in lines):
        raise Refusal(f"The file goes on after the {count} entries that line {start[0]} announces.")
    if not sides and len(text.whole().rpartition("\n")[2].strip("\x1a")) % int(size):
        request.doubt("The last line stops inside a field, so the file may be cut short.")
    with library_errors("a Rutherford–Boeing file"):
        M = coordinates(hb_read(io.StringIO(copy.rstrip()), spmatrix=False))
    data.match(count, M.nnz, "entries")
    return _mirrored(M, sign)


def _shape(data: Data, sizes: list[float], sign: int, sparse: bool) -> Shape:
    shape = data.shape(sizes[:2], sparse)
    if sign and shape[0] != shape[1]:
        raise Refusal(f"Line {data.line} gives the shape {shape}; a symmetric one is square.")
    return shape


def _fields(lines: Iterator[Line], width: int, form: str, what: str) -> Iterator[list[str]]:
    """Fortran's fields may touch, and a long exponent loses its E."""
    for number, line in lines:
        cells = uncommented(line).split()
        if max(map(len, cells), default=0) > width or re.search(r"[ED] \d", line):
            cells = [line[k : k + width].strip() for k in range(0, len(line.rstrip()), width)]
        cells = [re.sub(r"(?<=\d)(?:[ED] |(?=[-+]\d{3}\b))", "E", cell) for cell in cells]
        for cell in cells:
            if not re.fullmatch(form, cell):
                raise Refusal(f"On line {number}, {quoted(cell)} cannot be one of {what}.")
        if cells:
            yield cells


def _respelt(line: str) -> str:
    """SciPy takes neither Fortran's 1D3 nor a plus sign."""
    return line.lower().replace("d", "e").replace("+", "")


def _mirrored(M: Any, sign: int) -> Listing:
    """Give a triangle its mirror image times ``sign``. Repeated entries stay apart."""
    indices = np.column_stack(M.coords) + 1
    copied = ((M.row != M.col) & (sign > 0)) | (sign < 0)  # a skew diagonal must equal its negative
    values = np.concatenate([M.data, sign * M.data[copied]])
    return stored_listing(np.vstack([indices, indices[copied][:, ::-1]]), values, M.shape)
