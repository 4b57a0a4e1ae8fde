"""How a tensor is stored: as a NumPy array or, if it is a large sparse matrix, in SciPy's CSR form.

Both kinds have ``+``, ``*``, ``@``, ``abs``, ``max``, ``ndim`` and ``shape``, and ``size`` is the
number of stored entries. This module has the few operations that differ. It loads SciPy only
when it meets a sparse matrix.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ._checks import MAX_ENTRIES, Array, real_array, square_shape, square_tensor

Tensor = Any  # either kind; SciPy's sparse arrays have no types

LARGE = 1000  # up to this n, a dense matrix takes at most 8 MB and is factorised in a moment


def is_sparse(T: Any) -> bool:
    """Whether T is one of SciPy's sparse matrices."""
    return hasattr(T, "tocsr") and T.ndim == 2


def checked(value: Any, name: str) -> Tensor:
    """A caller's square tensor. A large sparse matrix stays sparse, and all else becomes dense."""
    if not is_sparse(value) or not LARGE < max(value.shape) <= MAX_ENTRIES:
        return square_tensor(value, name)
    square_shape(value.shape, name)
    return value


def stored(A: Tensor, B: Tensor) -> tuple[Tensor, Tensor]:
    """Private copies of two `checked` tensors: sparse if they are large and nine tenths zero."""
    n = A.shape[0]
    # `Problem.A` must be able to give back an array that came dense.
    if A.ndim == 2 and n > LARGE and (n**2 <= MAX_ENTRIES or is_sparse(A) or is_sparse(B)):
        count = sum(T.nnz if is_sparse(T) else np.count_nonzero(T) for T in (A, B))
        if count <= n**2 / 10 or n**2 > MAX_ENTRIES:
            return _compressed(A, "A"), _compressed(B, "B")
    return frozen_copy(A, "A"), frozen_copy(B, "B")


def frozen_copy(T: Tensor, name: str) -> Array:
    """A dense copy that cannot be changed."""
    array = np.array(square_tensor(T, name), order="C", copy=None if is_sparse(T) else True)
    array.flags.writeable = False
    return array


def _compressed(T: Tensor, name: str) -> Tensor:
    (i, j), values = nonzeros(T)
    if values.dtype.kind == "f" and len(bad := np.flatnonzero(~np.isfinite(values))):
        raise ValueError(
            f"{name} holds {values[bad[0]]} at index ({i[bad[0]]}, {j[bad[0]]}). "
            "Every entry must be a finite number."
        )
    return assembled(real_array(values, name), i, j, T.shape, sparse=True)


def assembled(values: Array, i: Any, j: Any, shape: tuple[int, int], *, sparse: bool) -> Tensor:
    """The matrix with these values at the places (i, j). Values at the same place are added.

    >>> assembled(np.array([1.0, 2, 3]), [0, 0, 1], [1, 1, 0], (2, 2), sparse=True).toarray()
    array([[0., 3.],
           [3., 0.]])
    """
    if sparse:
        from scipy.sparse import csr_array

        return csr_array((values, (i, j)), shape)
    matrix = np.zeros(shape)
    np.add.at(matrix, (i, j), values)
    return matrix


def nonzeros(T: Tensor) -> tuple[tuple[np.ndarray, ...], Array]:
    """The indices of the nonzero entries, with one array for each axis, and those entries."""
    if not is_sparse(T):
        return (places := T.nonzero()), T[places]
    T = T.tocoo()
    keep = T.data != 0
    return (T.row[keep], T.col[keep]), T.data[keep]


def dense(T: Tensor) -> Array:
    """A small part of a tensor, as a NumPy array."""
    return np.asarray(T.toarray() if hasattr(T, "toarray") else T)


def entries(T: Tensor) -> Array:
    """The stored entries."""
    return np.asarray(T.data if is_sparse(T) else T)


def mapped(function: Callable[[Array], Array], T: Tensor) -> Tensor:
    """Apply a function with f(0) = 0 to each entry."""
    if is_sparse(T):
        return type(T)((function(T.data), T.indices, T.indptr), T.shape, copy=True)
    return function(T)


def diagonal(T: Tensor) -> Array:
    """The entries whose indices are all equal."""
    return np.asarray(T.diagonal() if T.ndim == 2 else T[(np.arange(len(T)),) * T.ndim])


def diagonal_like(T: Tensor, values: Array) -> Tensor:
    """The tensor with this diagonal and no other entries, of the same kind and shape as T."""
    i = np.arange(len(values))
    if is_sparse(T):
        return assembled(values, i, i, T.shape, sparse=True)
    result = np.zeros(T.shape)
    result[(i,) * T.ndim] = values
    return result


def clipped(T: Tensor) -> Tensor:
    """T with 0 in place of each negative entry off its diagonal."""
    return mapped(lambda t: np.maximum(t, 0.0), T) + diagonal_like(T, np.minimum(diagonal(T), 0.0))


def swapped(T: Tensor, first: int, second: int) -> Tensor:
    """T with two different indices exchanged."""
    return T.T if T.ndim == 2 else T.swapaxes(first, second)


def cholesky(S: Tensor) -> Tensor | None:
    """An L with LLᵀ = S up to round-off, or None if the symmetric S is not positive definite."""
    try:
        if not is_sparse(S):
            return np.linalg.cholesky(S)
        from scipy.sparse.linalg import splu

        if not S.diagonal().min() > 0:
            return None
        lu = splu(S.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
    except (np.linalg.LinAlgError, RuntimeError):
        return None
    pivots = lu.U.diagonal()
    if (lu.perm_r != lu.perm_c).any() or not pivots.min() > 0:
        return None
    return lu.L.tocsr()[lu.perm_r] @ diagonal_like(S, np.sqrt(pivots))
