"""MATLAB files: SciPy reads versions 4 to 7, and h5py reads version 7.3."""

import math
from collections.abc import Callable, Collection
from typing import Any, BinaryIO

import numpy as np
import scipy.io
import scipy.sparse

from .._checks import Array
from . import matlab_headers
from .arrays import from_sparse
from .entries import Listing, checked_shape, numbers, small_enough, stored_listing
from .request import Refusal, Request, library_errors, optional

_NUMERIC = ("double", "single", "logical", "int", "uint")


def read_mat(stream: BinaryIO, request: Request) -> Array | Listing:
    """Read one variable of a file of version 7 or older."""
    with library_errors("a MATLAB file"):
        if scipy.io.matlab.matfile_version(stream)[0] == 0:
            shapes = {name: (shape, kind) for name, shape, kind in scipy.io.whosmat(stream)}
            name = request.choose(shapes, "variables")
            checked_shape(shapes[name][0], sparse=shapes[name][1] == "sparse")
        else:
            offsets = matlab_headers.variables(stream)
            name = request.choose(offsets, "variables")
            if not matlab_headers.check_variable(stream, offsets[name]):
                raise _unsupported(name)
        value = scipy.io.loadmat(stream, variable_names=[name], spmatrix=False)[name]
        if scipy.sparse.issparse(value):
            return from_sparse(value)
        if value.dtype.names and value.size == 1:
            return _toolbox_object(name, value.dtype.names, lambda field: value[field].item())
        if value.dtype.kind not in "biufc":
            raise _unsupported(name)
        return numbers(value)


def read_hdf5(stream: BinaryIO, request: Request) -> Array | Listing:
    """Read one variable of a version 7.3 file."""
    h5py = optional("h5py", "a MATLAB 7.3 file", "again with save -v7")
    with library_errors("a MATLAB 7.3 file"), h5py.File(stream, "r") as file:
        names = [key for key in file if not key.startswith("#")]
        if any("OCTAVE_NEW_FORMAT" in file[key].attrs for key in names[:1]):
            raise Refusal("It is in Octave's HDF5 format. Save it again with save -v7.")
        name = request.choose(names, "variables")
        node = file[name]
        if "MATLAB_sparse" in node.attrs:
            shape = checked_shape(
                (int(node.attrs["MATLAB_sparse"]), node["jc"].size - 1), sparse=True
            )
            data, rows, starts = (
                _dataset(node[key]).ravel() if key in node else np.zeros(0, int)
                for key in ("data", "ir", "jc")
            )
            return from_sparse(scipy.sparse.csc_array((numbers(data), rows, starts), shape))
        if isinstance(node, h5py.Group):
            return _toolbox_object(name, list(node), lambda field: _dataset(node[field]))
        if not _class_of(node).startswith(_NUMERIC) or "MATLAB_object_decode" in node.attrs:
            raise _unsupported(name)
        return numbers(_dataset(node))


def _class_of(node: Any) -> str:
    name = node.attrs.get("MATLAB_class", "double")
    return name.decode() if isinstance(name, bytes) else str(name)


def _dataset(node: Any) -> Any:
    """HDF5 lists MATLAB's axes in reverse, and stores an empty array as its sizes."""
    if node.attrs.get("MATLAB_empty", 0):
        return np.zeros((0, 0))
    small_enough(node.shape[::-1])
    if node.dtype.kind not in "biuf":
        found = "complex entries" if node.dtype.names else "entries that are not numbers"
        raise Refusal(f"The tensor has {found}, but must be real.")
    if _class_of(node) == "char":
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
