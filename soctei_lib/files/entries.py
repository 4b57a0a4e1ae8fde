"""From listed entries or a stored array to the finished tensor: base, size and symmetry."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .._checks import MAX_ENTRIES, MAX_ORDER, Array, real_array, within_limits
from .request import Refusal, Request, optional

Shape = tuple[int, ...]
Tensor: TypeAlias = Array | Any  # an array, or SciPy's csr_array
_scipy_sparse = partial(optional, "scipy.sparse", "a sparse matrix", "a smaller one")
_MAX_SPARSE_SIZE = 10**7  # a sparse matrix takes memory for each row, even an empty one


@dataclass(frozen=True)
class Listing:
    """Entries as they were written: a row of indices and a value for each.

    ``place(k)`` names entry k for a message. ``shape`` and ``base`` are set if they are known.
    ``summed`` marks a format in which other programs add up the entries at one position.
    """

    indices: NDArray[Any]
    values: Array
    place: Callable[[int], str]
    shape: Shape | None = None
    base: int | None = None
    summed: bool = False


def listing(lines: Sequence[int], table: Array, **known: Any) -> Listing:
    """Read each row as indices and then a value. A binary file has no ``lines`` to quote."""

    def place(k: int) -> str:
        entry = f"({', '.join(f'{i:.15g}' for i in table[k, :-1])}) = {table[k, -1]:.15g}"
        return f"{entry} on line {lines[k]}" if lines else f"entry {entry}"

    return Listing(table[:, :-1], table[:, -1], place, **known)


def stored_listing(indices: Any, values: Any, shape: Shape) -> Listing:
    """A sparse array from a binary file, with indices that count from 1."""
    table = np.column_stack([indices, numbers(np.ravel(values), "The list of values")])
    return listing((), table, shape=shape, base=1, summed=True)


def checked_shape(shape: Sequence[Any], name: str = "The tensor", sparse: bool = False) -> Shape:
    """Refuse a shape that is invalid or beyond the limits, before any memory is taken."""
    if len(shape) < 2 or not all(1 <= size < np.inf and size % 1 == 0 for size in shape):
        sizes = ", ".join(f"{size:g}" for size in shape[:13])
        raise Refusal(f"{name} has shape ({sizes}). Expected two or more whole sizes, all above 0.")
    return small_enough(shape, name, sparse)


def small_enough(shape: Sequence[Any], name: str = "The tensor", sparse: bool = False) -> Shape:
    """Apply the size limits. They are wider for a matrix that can be kept ``sparse``."""
    if sparse and len(shape) == 2:
        if max(shape) > _MAX_SPARSE_SIZE:
            raise Refusal(f"{name} has too many rows or columns: the limit is 10^7.")
        return int(shape[0]), int(shape[1])
    try:
        return within_limits(shape, name)
    except ValueError as error:
        raise Refusal(str(error)) from None


def numbers(array: Any, name: str = "The tensor") -> Array:
    """Stored values as finite floats."""
    try:
        return real_array(array, name)
    except (TypeError, ValueError) as error:
        raise Refusal(str(error)) from None


def finish(data: Array | Listing, request: Request) -> Tensor:
    """Apply ``index_base``, ``dim``, ``symmetry`` and ``sparse`` to what a reader found."""
    order = data.indices.shape[1] if isinstance(data, Listing) else data.ndim
    if request.sparse and order > 2:
        raise Refusal(f"The tensor has order {order}, but sparse=True is only for a matrix.")
    if isinstance(data, Listing):
        return _assemble(data, request, request.sparse)
    T = _whole_array(data, request)
    return _scipy_sparse().csr_array(T) if request.sparse else T


def _whole_array(data: Array, request: Request) -> Array:
    shape = checked_shape(data.shape)
    if request.dim is not None and set(shape) != {request.dim}:
        raise Refusal(
            f"The tensor is stored in full, with shape {shape}, but dim is {request.dim}. "
            "dim only pads a list of entries: leave it out."
        )
    if request.symmetry and request.role:
        request.doubt("A whole array is taken as it is written, so symmetry was not applied.")
    if request.symmetry is None or request.role:
        return np.ascontiguousarray(data)
    # A full array cannot leave an entry out, so its zeros stand for the ones not given.
    nonzero = stored_listing(np.argwhere(data) + 1, data[data != 0], shape)
    T = _assemble(nonzero, request, sparse=False)
    if (replaced := (data == 0) & (T != 0)).any():
        first = np.unravel_index(replaced.argmax(), shape)
        request.doubt(
            f'symmetry="{request.symmetry}" replaced a zero that was written out: entry '
            f"({', '.join(str(i + 1) for i in first)}) is now {T[first]:.15g}. Leave out symmetry "
            "unless the zeros only fill up a triangle."
        )
    return T


def _assemble(listing: Listing, request: Request, sparse: bool | None) -> Tensor:
    indices = listing.indices - _bases(listing, request)
    shape = _shape(listing, indices, request)
    sparse = math.prod(shape) > MAX_ENTRIES if sparse is None else sparse
    small_enough(shape, sparse=sparse)
    groups = _mirrored_axes(shape, request.symmetry)
    indices = indices.astype(np.intp, copy=False)
    if listing.summed:
        _question_repeats(listing, np.ravel_multi_index(tuple(indices.T), shape), request)
    for group in groups:
        indices[:, group.start : group.stop].sort(axis=1)

    # Entries that must be equal now share a position. The first one at each position is kept.
    positions, values = np.ravel_multi_index(tuple(indices.T), shape), listing.values
    _, kept, which = np.unique(positions, return_index=True, return_inverse=True)
    differs = np.abs(values[kept[which]] / 2 - values / 2) > 1e-13 * np.abs(values)
    if differs.any():
        k = int(differs.argmax())
        raise Refusal(_disagreement(listing, int(kept[which[k]]), k, request.symmetry))
    if sparse:
        kept = kept[values[kept] != 0]
        M = _scipy_sparse().csr_array(
            (values[kept], tuple(indices[kept].T.astype(np.int32))), shape
        )
        return M + _scipy_sparse().triu(M, 1).T if groups else M

    T = np.zeros(shape)
    T.flat[positions[kept]] = values[kept]
    # These swaps, in this order, reach every permutation in O(m²) passes instead of m!.
    for group in groups:
        for first, second in sorted(combinations(group, 2), key=max):
            np.copyto(T, T.swapaxes(first, second), where=T == 0)
    return T


def _question_repeats(listing: Listing, positions: NDArray[np.intp], request: Request) -> None:
    order = np.argsort(positions, kind="stable")
    repeats = np.flatnonzero((np.diff(positions[order]) == 0) & (listing.values[order[1:]] != 0))
    if repeats.size:
        first, second = (listing.place(int(k)) for k in order[repeats[0] : repeats[0] + 2])
        request.doubt(
            f"A subscript is repeated, in {first} and {second}. It counts once here, but other "
            "programs sum such entries. Keep one, with the value that you mean."
        )


def _bases(listing: Listing, request: Request) -> NDArray[np.int64]:
    """The number from which each index counts."""
    indices, order = listing.indices, listing.indices.shape[1]
    if order < 2:
        raise Refusal(f"Expected two or more indices in {listing.place(0)}.")
    _refuse_any(listing, indices != np.floor(indices), "An index is not a whole number")
    has_zero = (indices == 0).any(axis=0)
    base = listing.base if listing.base is not None else request.index_base
    if base is None:
        base = 0 if has_zero.any() else 1
        if has_zero.any() and not has_zero.all():
            request.doubt(
                "A 0 occurs in only some index columns, and all were read as 0-based. Pass "
                f"index_base=0 to confirm that, or index_base={(1 - has_zero).tolist()} "
                "if the others count from 1."
            )
    bases = np.array(base, dtype=np.int64)
    if bases.shape not in ((), (order,)):
        raise Refusal(f"index_base is {base}, but each entry has {order} indices.")
    _refuse_any(listing, indices < 0, "An index is negative")
    _refuse_any(listing, indices < bases, "Indices count from 1 here, but there is a 0")
    return bases


def _shape(listing: Listing, indices: NDArray[Any], request: Request) -> Shape:
    """The stated shape, or else the smallest square one, padded to ``dim``."""
    shape, order, dim = listing.shape, indices.shape[1], request.dim
    if shape is not None:
        note = " (a 0 made them 0-based: see index_base)" if (listing.indices == 0).any() else ""
        _refuse_any(listing, indices >= shape, f"The indices{note} exceed the shape {shape}")
        if dim is not None and dim < max(shape):
            raise Refusal(f"dim is {dim}, but the stated shape is {shape}. dim can only pad.")
    if dim is not None:
        name = f"With dim={dim}, the tensor" if dim < 1e18 else "dim"
        shape = small_enough((dim,) * order, name, request.sparse is not False)
        _refuse_any(listing, indices >= dim, f"An index is too large for dim={dim}")
    if shape is None:
        name = f"To hold {listing.place(int(indices.argmax()) // order)}, the tensor"
        shape = small_enough((int(indices.max()) + 1,) * order, name, request.sparse is not False)
    return shape


def _refuse_any(listing: Listing, wrong: NDArray[np.bool_], cause: str) -> None:
    if wrong.any():
        raise Refusal(f"{cause} in {listing.place(int(wrong.any(axis=1).argmax()))}.")


def _mirrored_axes(shape: Shape, symmetry: str | None) -> list[range]:
    """The runs of axes within which indices may be reordered."""
    if symmetry is None:
        return []
    if len(set(shape)) > 1:
        raise Refusal(f'symmetry="{symmetry}" needs a square tensor, but the shape is {shape}.')
    if symmetry == "full":
        return [range(len(shape))]
    if len(shape) % 2:
        raise Refusal(f'symmetry="pairs" needs an even order, but the order is {len(shape)}.')
    return [range(first, first + 2) for first in range(0, len(shape), 2)]


def _disagreement(listing: Listing, first: int, second: int, symmetry: str | None) -> str:
    both = f"Two entries disagree: {listing.place(first)} and {listing.place(second)}."
    if (listing.indices[first] == listing.indices[second]).all():
        other = ", or list their sum" if listing.summed else ""
        return f"{both} They have the same indices: keep one{other}."
    pairs_may_help = symmetry == "full" and listing.indices.shape[1] in range(4, MAX_ORDER + 1, 2)
    other = ', or try symmetry="pairs"' if pairs_may_help else ""
    return f'{both} symmetry="{symmetry}" would make them equal. Correct one entry{other}.'
