"""Tell what kind of file this is, by its content, and hand it to its reader."""

from collections.abc import Sequence
from contextlib import closing
from os import PathLike
from pathlib import Path
from typing import BinaryIO, Literal

from .._checks import Array
from .arrays import WORKBOOK, read_npy, read_zip
from .entries import Listing, finish
from .request import Refusal, Request
from .table import read_table
from .text import Sheet, encoding_of, read_lines
from .toolbox import kind_of, read_toolbox

_HDF5 = b"\x89HDF\r\n\x1a\n"
_PACKED = "It is compressed. Unpack it and read the file inside."
# Files that are not read, by their first bytes. The last two would pass for tables of numbers.
_FOREIGN = {
    b"\xd0\xcf\x11\xe0": WORKBOOK,
    b"\x1f\x8b": _PACKED,
    b"BZh9": _PACKED,
    b"\xfd7zXZ": _PACKED,
    b"%%MatrixMarket": "It is a Matrix Market file. Pass scipy.io.mmread(path) to Problem.",
    b"# Created by Octave": "It is in Octave's text format. Save it again with save -v7.",
}


def load_tensor(
    path: str | PathLike[str],
    name: str | None = None,
    symmetry: Literal["full", "pairs"] | None = None,
    dim: int | None = None,
    *,
    layout: Literal["matrix", "entries", "rows", "columns"] | None = None,
    index_base: int | Sequence[int] | None = None,
) -> Array:
    """Read a tensor from a NumPy, MATLAB, ``.tns``, CSV, TSV or whitespace file.

    Parameters
    ----------
    path : str or path
        The file. Its content, not its suffix, tells its format.
    name : str, optional
        Which variable, array or column of values to read, if there are several.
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

    Returns
    -------
    ndarray
        Dense, of floats.

    Raises
    ------
    ValueError
        If the file is broken or ambiguous, two entries disagree, or the tensor would have more
        than 10^8 entries or an order above 12.

    Warns
    -----
    UserWarning
        If the file could well be read in another way.

    Examples
    --------
    >>> from soctei_lib.files import sample_path
    >>> load_tensor(sample_path("quartic_B.csv"), symmetry="full").shape
    (4, 4, 4, 4)
    """
    if not isinstance(path, str | PathLike):
        raise TypeError(f"path is of type {type(path).__name__}. Expected the name of a file.")
    request = Request(name, symmetry, dim, layout, index_base)
    file = Path(path).expanduser()
    with file.open("rb") as stream, request.reporting(f"{file.name}: "):
        return finish(_read(stream, file.suffix.lower(), request), request)


def _read(stream: BinaryIO, suffix: str, request: Request) -> Array | Listing:
    head = stream.read(1024)
    stream.seek(0)
    for start, reason in _FOREIGN.items():
        if head.startswith(start):
            raise Refusal(reason)
    if not head:
        raise Refusal("The file is empty.")
    encoding = encoding_of(head)
    is_text = "\0" not in head.decode(encoding, "replace")
    if is_text and suffix not in (".npy", ".npz"):
        return _read_text(stream, encoding, suffix, request)

    request.allow_layouts("a binary file")
    if head.startswith(b"PK"):
        return read_zip(stream, request)
    if head.startswith(b"\x93NUMPY") or suffix in (".npy", ".npz"):
        return read_npy(stream, request)
    if head.startswith(b"MATLAB") or suffix == ".mat":
        from . import matlab  # SciPy and h5py are slow to import

        is_hdf5 = _HDF5 in (head[:8], head[512:520])
        return (matlab.read_hdf5 if is_hdf5 else matlab.read_mat)(stream, request)
    raise Refusal("It is neither text nor a NumPy or MATLAB file. Save it as .npy, .mat or CSV.")


def _read_text(stream: BinaryIO, encoding: str, suffix: str, request: Request) -> Array | Listing:
    with closing(read_lines(stream, encoding)) as lines:
        sheet = Sheet(lines, request)
        if kind := kind_of(sheet):
            return read_toolbox(sheet, kind, request)
        return read_table(sheet, request, frostt=suffix == ".tns")
