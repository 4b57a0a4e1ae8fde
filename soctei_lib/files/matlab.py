"""MATLAB files: SciPy reads versions 4 to 7, and h5py reads version 7.3."""

import math
import struct
import zlib
from collections.abc import Callable, Collection
from typing import Any, BinaryIO

import numpy as np
import scipy.io
import scipy.sparse

from .._checks import MAX_ENTRIES, Array
from .arrays import from_sparse
from .entries import Listing, checked_shape, numbers, small_enough, stored_listing
from .request import Refusal, Request, library_errors, optional

_NUMERIC = ("double", "single", "logical", "int", "uint")
# In versions 5 to 7, these codes give the type of an element and the class of an array.
_ARRAY, _COMPRESSED, _PLAIN_TYPES = 14, 15, {1, 2, 3, 4, 5, 6, 7, 9, 12, 13, 16, 17, 18}
_SPARSE, _FUNCTION, _OPAQUE = 5, 16, 17
_PARTS = {1: 0, 2: 2, 3: 3, _SPARSE: 3}  # elements after the name of a cell, struct, object, …
_MAX_BYTES = 8 * MAX_ENTRIES + 10**4  # the largest dense array and its headers
_MAX_ARRAYS = 10**5  # inside one variable


def read_mat(stream: BinaryIO, request: Request) -> Array | Listing:
    """Read one variable of a file of version 7 or older."""
    with library_errors("a MATLAB file"):
        if old := scipy.io.matlab.matfile_version(stream)[0] == 0:
            files = {name: stream for name, *_ in scipy.io.whosmat(stream)}
        else:
            files = dict(scipy.io.matlab.varmats_from_mat(stream))
        # SciPy calls a string, table or similar object "None", and MATLAB's own data "".
        names = [name for name in files if name not in ("", "None")]
        name = request.take(names, "numeric variables", containers="Problem" in names)
        shape, kind = next(rest for other, *rest in scipy.io.whosmat(files[name]) if other == name)
        small_enough(shape, sparse=kind in ("sparse", "logical"))
        if not old:
            _check_inner_arrays(files[name], name)
        value = scipy.io.loadmat(files[name], variable_names=[name], spmatrix=False)[name]
        if field := _matrix_field(name, value.dtype.names or (), request):
            value = value[field].item()
        if scipy.sparse.issparse(value):
            return from_sparse(value)
        if value.dtype.names and value.size == 1:
            return _toolbox_object(name, value.dtype.names, lambda field: value[field].item())
        if value.dtype.kind not in "biufc":
            raise _unsupported(name)
        return numbers(value)


def _check_inner_arrays(file: BinaryIO, name: str) -> None:
    """Check each array in a file's only variable, since SciPy trusts the sizes and types in it.

    The variable is a run of elements, each a type, a length in bytes and a body. The body of an
    array is again a run of elements: flags, sizes, name and contents.
    """
    file.seek(126)
    order, data = "<" if file.read(2) == b"IM" else ">", file.read()
    if struct.unpack_from(f"{order}I", data)[0] == _COMPRESSED:
        data = zlib.decompressobj().decompress(data[8:], _MAX_BYTES + 1)
    if len(data) > _MAX_BYTES:
        raise Refusal(f"The variable {name} is too large: the limit is 10^8 entries.")
    start = arrays = parts_due = 0
    while start < len(data):
        kind, length = struct.unpack_from(f"{order}2I", data, start)
        start, arrays, parts_due = start + 8, arrays + (kind == _ARRAY), parts_due - 1
        if kind & 0xFFFF in _PLAIN_TYPES:  # a body of up to 4 bytes takes the place of the length
            start += 0 if kind > 0xFFFF else 8 * math.ceil(length / 8)
        elif kind != _ARRAY or parts_due >= 0:
            raise ValueError("an element is of the wrong type")
        elif length:
            flags, _, _, size_bytes = struct.unpack_from(f"{order}4I", data, start + 8)
            category, is_complex, start = flags & 0xFF, bool(flags & 0x800), start + 16
            if category in (_FUNCTION, _OPAQUE) or arrays > _MAX_ARRAYS:
                raise _unsupported(name)
            parts_due, sparse = 2 + _PARTS.get(category, 1) + is_complex, category == _SPARSE
            shape = struct.unpack_from(f"{order}{min(size_bytes // 4, 99)}I", data, start + 8)
            if math.prod(small_enough(shape, sparse=sparse)) > len(data) - start and not sparse:
                raise ValueError("an array has fewer bytes than entries")


def read_hdf5(stream: BinaryIO, request: Request) -> Array | Listing:
    """Read one variable of a version 7.3 file, or one array of another program's HDF5 file."""
    h5py = optional("h5py", "a MATLAB 7.3 file", "again with save -v7")
    has_matlab_header = stream.read(6) == b"MATLAB"
    with library_errors("a MATLAB 7.3 file"), h5py.File(stream, "r") as file:
        names = [key for key in file if not key.startswith("#")]
        if any("OCTAVE_NEW_FORMAT" in file[key].attrs for key in names[:1]):
            raise Refusal("It is in Octave's HDF5 format. Save it again with save -v7.")
        node = file[name := request.take(names, "variables", containers="Problem" in names)]
        if field := _matrix_field(name, node if isinstance(node, h5py.Group) else (), request):
            node = node[field]
        if "MATLAB_sparse" in node.attrs:
            shape = int(node.attrs["MATLAB_sparse"]), node["jc"].size - 1
            data, rows, starts = (
                _dataset(node[key]).ravel() if key in node else np.zeros(0, int)
                for key in ("data", "ir", "jc")
            )
            return from_sparse(scipy.sparse.csc_array((numbers(data), rows, starts), shape))
        if isinstance(node, h5py.Group):
            return _toolbox_object(name, list(node), lambda field: _dataset(node[field]))
        kind = np.bytes_(node.attrs.get("MATLAB_class", "double")).decode()
        if not kind.startswith(_NUMERIC) or "MATLAB_object_decode" in node.attrs:
            raise _unsupported(name)
        T = numbers(_dataset(node))
        if has_matlab_header or "MATLAB_class" in node.attrs or np.array_equal(T, T.T):
            return T
    request.doubt(
        "It is a plain HDF5 file, so the axes were kept in the order that Python and C use. "
        "If it comes from Julia, R, Fortran or MATLAB's h5write, reverse them with .T."
    )
    return T.T


def _matrix_field(name: str, fields: Collection[str], request: Request) -> str:
    """The field with the matrix, if this is a Problem struct of the SuiteSparse collection."""
    if name == "Problem" and "A" in fields:
        return request.choose([field for field in "AB" if field in fields], "matrices in Problem")
    request.unnamed("a MATLAB file")
    return ""


def _dataset(node: Any) -> Any:
    """HDF5 lists MATLAB's axes in reverse, and stores an empty array as its sizes."""
    if node.attrs.get("MATLAB_empty", 0):
        return np.zeros((0, 0))
    small_enough(node.shape[::-1])
    if node.dtype.kind not in "biuf":
        found = "complex entries" if node.dtype.names else "entries that are not numbers"
        raise Refusal(f"The tensor has {found}, but must be real.")
    if node.attrs.get("MATLAB_class") in ("char", b"char"):
        return np.array("".join(map(chr, node[()].ravel()[:20])))
    return node[()].T


def _toolbox_object(
    name: str, fields: Collection[str], read: Callable[[str], Any]
) -> Array | Listing:
    """A Tensor Toolbox ``tensor`` or ``sptensor``, saved as an object or as its struct."""
    dense = set(fields) == {"data", "size"}
    if not dense and not {"subs", "vals", "size"} <= set(fields):
        raise _unsupported(name)
    shape = checked_shape(np.ravel(read("size")).tolist(), sparse=not dense)
    if dense:
        data = numbers(read("data"))
        if data.size != math.prod(shape):
            raise Refusal(f"{name} states the shape {shape}, but holds {data.size} values.")
        return data.reshape(shape, order="F")
    if "type" in fields and "incomplete" in np.ravel(read("type")).tolist():
        raise Refusal(f"{name} is an incomplete tensor: its other entries are unknown, not 0.")
    subs, values = numbers(read("subs")), read("vals")
    if subs.size == 0:
        subs = np.zeros((0, len(shape)))
    if subs.shape != (values.size, len(shape)):
        raise Refusal(
            f"{name} has {values.size} values and order {len(shape)}, "
            f"but its subscripts have shape {subs.shape}."
        )
    return stored_listing(subs, values, shape)


def _unsupported(name: str) -> Refusal:
    return Refusal(
        f"The variable {name} is not a numeric array, a sparse matrix, a tensor or an sptensor. "
        "In MATLAB, take the tensor out of its struct or cell, or convert it with double(), "
        "and save that."
    )
