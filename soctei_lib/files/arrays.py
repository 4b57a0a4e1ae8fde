"""NumPy's .npy and .npz files. Headers are checked first, and nothing is ever unpickled."""

import math
import zipfile
from typing import IO, Any, BinaryIO

import numpy as np
from numpy.lib import format as npy

from .._checks import Array
from .entries import Listing, checked_shape, numbers, small_enough, stored_listing
from .request import Refusal, Request, library_errors


def read_npy(stream: IO[bytes]) -> Array:
    """Read the array of an .npy file, alone or inside an .npz file."""
    with library_errors("a NumPy file"):
        shape, dtype = _header(stream)
        checked_shape(shape)
        if dtype.kind not in "biufc":
            raise Refusal(f"The tensor has entries of type {dtype}. Expected real numbers.")
        return numbers(npy.read_array(stream, allow_pickle=False))


def read_npz(stream: BinaryIO, request: Request) -> Array | Listing:
    """Read one array of an .npz file, or the matrix that ``scipy.sparse.save_npz`` wrote."""
    with library_errors("a NumPy archive"), zipfile.ZipFile(stream) as archive:
        names = [name.removesuffix(".npy") for name in archive.namelist() if name.endswith(".npy")]
        if request.name is None and {"format", "shape", "data"} <= set(names):
            return _sparse(stream, archive, names)
        with archive.open(request.choose(names, "NumPy arrays") + ".npy") as member:
            return read_npy(member)


def from_sparse(matrix: Any) -> Listing:
    """The entries of a SciPy sparse matrix."""
    shape = checked_shape(matrix.shape, sparse=True)
    if hasattr(matrix, "check_format"):  # with bad pointers, SciPy crashes in tocoo
        matrix.check_format(full_check=True)  # this skips the pointers if the last one is 0
        if (matrix.indptr[1:] < matrix.indptr[:-1]).any():
            raise ValueError("the index pointers do not rise")
    matrix = matrix.tocoo()
    matrix.sum_duplicates()
    return stored_listing(np.column_stack(matrix.coords) + 1, matrix.data, shape)


def _header(stream: IO[bytes]) -> tuple[tuple[int, ...], np.dtype[Any]]:
    old = npy.read_magic(stream) == (1, 0)
    shape, _, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(stream)
    stream.seek(0)
    if dtype.hasobject:
        raise Refusal(
            "It holds pickled Python objects, which are never loaded because they can run code. "
            "Save np.asarray(A, dtype=float) instead."
        )
    return shape, dtype


def _sparse(stream: BinaryIO, archive: zipfile.ZipFile, names: list[str]) -> Listing:
    from scipy.sparse import load_npz

    for name in names:
        with archive.open(name + ".npy") as member:
            shape, dtype = _header(member)
            small_enough((*shape, math.ceil(dtype.itemsize / 8)), f"The array {name}")
    stream.seek(0)
    return from_sparse(load_npz(stream))
