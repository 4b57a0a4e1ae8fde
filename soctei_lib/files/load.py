"""Tell what kind of file or text this is, by its content, and hand it to its reader."""

import io
import re
from collections.abc import Sequence
from contextlib import closing
from os import PathLike
from pathlib import Path
from typing import BinaryIO, Literal

from .._checks import Array
from . import display, exchange, literal, octave, packed, paste, toolbox
from .arrays import read_npy, read_npz
from .entries import Listing, Tensor, finish
from .request import Refusal, Request
from .table import read_table
from .text import Text, encoding_of, words

_TAR = rb"(?s:.{257})ustar[ \0]"
# Files that are not read, by their first bytes.
_FOREIGN = {
    rb"\Z": "The file is empty.",
    rb"\xd0\xcf\x11\xe0": packed.OTHER_WORKBOOK,
    rb"\x1f\x8b|BZh9|\xfd7zXZ|" + _TAR: "It is compressed or an archive. Unpack it first.",
    rb"Octave-1-[LB]": "It is in Octave's binary format. Save it again with save -v7.",
}
# Formats that are recognised by one line of text and the start of the next.
_ANNOUNCED = {
    r"%+ ?MatrixMarket\b": exchange.read_matrix_market,
    r"[#%] name: .*\n[#%] type: ": octave.read_octave,
    r"[RCIPQ][SUHZR][AE](?: +\d{1,18}){3,4} *\n *\(": exchange.read_rutherford_boeing,
    r"\W*(?:(?:sp|k)tensor\W*\n\W*\d|(?:tensor|matrix)\W*\n\W*\d[\d.]*\W*$)": (
        toolbox.read_toolbox
    ),
}


def load_tensor(
    path: str | PathLike[str],
    name: str | None = None,
    symmetry: Literal["full", "pairs"] | None = None,
    dim: int | None = None,
    *,
    layout: Literal["matrix", "entries", "rows", "columns"] | None = None,
    index_base: int | Sequence[int] | None = None,
    sparse: bool | None = None,
) -> Tensor:
    """Read a tensor from a file.

    It may be NumPy's, MATLAB's or Octave's; ``.tns``, Matrix Market or Rutherford–Boeing; a table
    as text or ``.xlsx``; or anything that `parse_tensor` reads. It may be gzipped, or in a tar.

    Parameters
    ----------
    path : str or path
        The file. Its content, not its suffix, tells its format.
    name : str, optional
        Which variable, array, sheet, titled matrix, column of values or archived file to read, if
        there are several. Letter case matters only between names that differ in nothing else.
    symmetry : {"full", "pairs"}, optional
        Copy each entry to every permutation of its indices, or mirror it within the first and
        second index, the third and fourth, and so on.
    dim : int, optional
        Pad a list of entries with zeros to this dimension.
    layout : {"matrix", "entries", "rows", "columns"}, optional
        Whether a table is a "matrix" or a list of "entries"; by default a square one is a matrix.
        For a Tensor Toolbox ``matrix``: whether it goes by "rows" (pyttb) or "columns" (MATLAB).
    index_base : {0, 1} or sequence of them, optional
        Where the indices in a text file start. By default at 1, unless a 0 occurs.
    sparse : bool, optional
        Whether to return a matrix in sparse form. By default, only a sparse matrix or a list of
        entries that would have more than 10^8 entries in dense form is returned so.

    Returns
    -------
    ndarray or scipy.sparse.csr_array
        The tensor, with entries of type float.

    Raises
    ------
    ValueError
        If the file is broken or ambiguous, two entries disagree, or a dense tensor would have
        more than 10^8 entries or an order above 12.

    Warns
    -----
    UserWarning
        If the file could well be read in another way, or ``symmetry`` replaces a written zero.

    Examples
    --------
    >>> from soctei_lib.files import sample_path
    >>> load_tensor(sample_path("quartic_B.csv"), symmetry="full").shape
    (4, 4, 4, 4)
    """
    return read_file(path, Request(name, symmetry, dim, layout, index_base, sparse))


def parse_tensor(
    text: str,
    symmetry: Literal["full", "pairs"] | None = None,
    dim: int | None = None,
    *,
    name: str | None = None,
    layout: Literal["matrix", "entries", "rows", "columns"] | None = None,
    index_base: int | Sequence[int] | None = None,
    sparse: bool | None = None,
) -> Tensor:
    r"""Read pasted text, as `load_tensor` would read it from a file and with the same options.

    The text may list entries, such as ``$a_{1122} = −0.5$`` or ``A(1,1,2,2) = 1/3;``, with prose
    around them; those left out are 0. Or it may be a whole array as MATLAB, Octave, NumPy, R,
    Mathematica or LaTeX writes it. Nothing is evaluated. Put LaTeX in a raw string, ``r"..."``.

    Examples
    --------
    >>> parse_tensor(r"$a_{11} = a_{22} = 2$, $a_{12} = -\frac{1}{4}$", symmetry="full")
    array([[ 2.  , -0.25],
           [-0.25,  2.  ]])
    >>> parse_tensor("A = [1 2; 3 1/2];")
    array([[1. , 2. ],
           [3. , 0.5]])
    """
    return read_pasted(text, Request(name, symmetry, dim, layout, index_base, sparse))


def read_file(path: str | PathLike[str], request: Request) -> Tensor:
    """`load_tensor`, with its options in a request."""
    if not isinstance(path, str | PathLike):
        raise TypeError(f"path is of type {type(path).__name__}. Expected the name of a file.")
    file = Path(path).expanduser()
    request.suffix = Path(file.name.lower().removesuffix(".gz")).suffix
    with file.open("rb") as stream, request.reporting(f"{file.name}: "):
        content = packed.gunzipped(stream) if stream.peek(2).startswith(b"\x1f\x8b") else stream
        is_tar = re.match(_TAR, content.read(512))
        content.seek(0)
        data = _read(packed.file_in_tar(content, request) if is_tar else content, request)
        return finish(data, request)


def read_pasted(text: str, request: Request) -> Tensor:
    """`parse_tensor`, with its options in a request."""
    if not isinstance(text, str):
        raise TypeError(f"text is of type {type(text).__name__}. For a file, use load_tensor.")
    with request.reporting(""):
        pasted = Text(io.BytesIO(text.encode(errors="replace")))
        return finish(_read_text(pasted, request), request)


def _read(stream: BinaryIO, request: Request) -> Array | Listing:
    head, has_numpy_suffix = stream.read(1024), request.suffix in (".npy", ".npz")
    stream.seek(0)
    for start, reason in _FOREIGN.items():
        if re.match(start, head):
            raise Refusal(reason)
    encoding = encoding_of(head)
    if "\0" not in head.decode(encoding, "replace") and not has_numpy_suffix:
        with closing(Text(stream, encoding)) as text:
            return _read_text(text, request)
    if head.startswith(b"PK") and (sheet := packed.sheet_as_text(stream, request)):
        return _read_text(Text(sheet), request)

    request.allow_layouts("a binary file")
    if head.startswith(b"PK"):
        return read_npz(stream, request)
    if head.startswith(b"\x93NUMPY") or has_numpy_suffix:
        request.unnamed("a NumPy file")
        return read_npy(stream)
    if head.startswith(b"MATLAB") or request.suffix == ".mat":
        from . import matlab  # SciPy is slow to import

        is_hdf5 = b"\x89HDF\r\n\x1a\n" in (head[:8], head[512:520])
        return (matlab.read_hdf5 if is_hdf5 else matlab.read_mat)(stream, request)
    raise Refusal(
        "It is neither text nor a NumPy, MATLAB or Excel file. Save it as .npy or CSV, "
        "or in MATLAB and Octave with save -v7."
    )


def _read_text(text: Text, request: Request) -> Array | Listing:
    head, bare = ([(k, line[:50_000]) for k, line in lines] for lines in (text.head, text.bare))
    for pattern, read in _ANNOUNCED.items():
        lines = bare if read is toolbox.read_toolbox else head
        for k, (number, line) in enumerate(lines[:100]):
            if re.match(pattern, "\n".join(row for _, row in lines[k : k + 2]).lstrip(), re.I):
                for title in bare if read is not exchange.read_rutherford_boeing else ():
                    if title[0] < number:
                        request.passed_over(*title)
                return read(text, (number, line), request)

    # A table's title may contain an entry or brackets, so count the rows of plain numbers first.
    sample = paste.plain("\n".join(line for _, line in bare))
    outside = re.sub(r"[\[{][^\]}]*+", "[", sample).split("\n")
    rows = sum(len(marks) > 1 and all(marks) for marks in map(words, outside))
    entries = sum(match["sign"] is not None for match in paste.ENTRY.finditer(sample))
    if entries < max(rows, 1):
        if re.search(r"^\s*\(\d+(?:, ?\d+)+\)\s", sample, re.MULTILINE) and not rows:
            raise Refusal("The display of a sparse array is not read. Print full(A) instead.")
        if display.is_display([line for _, line in bare]):
            return display.read_display(text, request)
        if literal.LITERAL.search(sample) and not rows:
            return literal.read_literal(paste.plain(text.whole(), request), request)
        if any(any(words(line)) and "=" not in line for _, line in bare):
            return read_table(text, request)
    return paste.read_entries(paste.plain(text.whole(), request), request)
