"""Square tensors as NumPy arrays: contractions, symmetry and a few standard ones."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import tolerances
from ._checks import (
    MAX_ORDER,
    Array,
    positive_number,
    real_array,
    square_tensor,
    vectors,
    whole_number,
    within_limits,
)
from .storage import Tensor, is_sparse, swapped

__all__ = [
    "contract",
    "diagonal_tensor",
    "from_polynomial",
    "identity_tensor",
    "is_subsymmetric",
    "is_symmetric",
    "outer_power",
    "subsymmetrize",
    "symmetrize",
]


def contract(T: ArrayLike, x: ArrayLike, free: int = 0) -> Any:
    """Multiply x into every index of T but the first ``free``.

    Parameters
    ----------
    T : array_like, shape (n, ..., n)
        A tensor of order m ≥ 2.
    x : array_like, shape (..., n)
        One vector or a stack of them.
    free : int
        0 gives the number Tx^m, 1 the vector Tx^(m−1), and 2 the matrix Tx^(m−2).

    Examples
    --------
    >>> T = [[1, 2], [3, 4]]
    >>> contract(T, [1, 1]), contract(T, [1, 1], free=1)
    (10.0, array([3., 7.]))
    """
    T = square_tensor(T, "The tensor")
    if whole_number(free, "free", 0) > T.ndim:
        raise ValueError(f"free is {free}, but the tensor has only {T.ndim} indices.")
    result = contract_unchecked(T, vectors(x, len(T), "x"), free)
    return result.copy() if result.ndim else float(result)


def contract_unchecked(T: Tensor, x: Array, free: int) -> Array:
    """`contract` for inner loops, where checking T would cost more than contracting it."""
    if free == T.ndim:
        return T if is_sparse(T) else np.broadcast_to(T, x.shape[:-1] + T.shape)
    if free == 0:
        return np.asarray((contract_unchecked(T, x, 1) * x).sum(axis=-1))
    return _sum_against(T, _products(x, T.ndim - free), free)


def contract_both(A: Tensor, B: Tensor, x: Array, free: int = 1) -> tuple[Array, Array]:
    """`contract_unchecked` of A and B, for 0 < free < m, at little more than the cost of one."""
    products = _products(x, A.ndim - free)
    return _sum_against(A, products, free), _sum_against(B, products, free)


def _products(x: Array, copies: int) -> Array:
    """All the products x_j x_k ..., side by side. A contraction is then one matrix product."""
    products, n = x, x.shape[-1]
    for count in range(2, copies + 1):
        # Either order gives the same products, and NumPy is quickest with a long last axis.
        left, right = (products, x) if count < 5 else (x, products)
        products = (left[..., :, None] * right[..., None, :]).reshape(*x.shape[:-1], n**count)
    return products


def _sum_against(T: Tensor, products: Array, free: int) -> Array:
    if not isinstance(T, np.ndarray):
        return np.asarray(products.reshape(-1, T.shape[0]) @ T.T).reshape(products.shape)
    rows = T.reshape(-1, products.shape[-1])
    if 4000 < rows.shape[1] < products.size < 1_000_000 and len(rows) < 64 and T.size < 400_000:
        # BLAS would share this long, thin product among threads that meet after every few hundred
        # terms. With a core busy, each meeting takes milliseconds. One vector at a time has none.
        sums = (rows @ products[..., None])[..., 0]
    else:
        sums = products @ rows.T
    return sums if free == 1 else sums.reshape(products.shape[:-1] + T.shape[:free])


def average(T: Tensor, first: int = 0) -> Tensor:
    """Average over all orders of the indices from ``first`` on, in O(m²) passes.

    Once T is symmetric in k indices, averaging over the k + 1 places that the next index can be
    swapped into makes it symmetric in k + 1.
    """
    if first == T.ndim - 1:
        return T.copy()
    for last in range(first + 1, T.ndim):
        total = T.copy()
        for other in range(first, last):
            total += swapped(T, other, last)
        total /= last - first + 1
        T = total
    return T


def symmetrize(T: ArrayLike) -> Array:
    """Average T over all orders of its indices. This keeps Tx^m but may change Tx^(m−1).

    >>> symmetrize([[1, 2], [0, 1]])
    array([[1., 1.],
           [1., 1.]])
    """
    return np.asarray(average(square_tensor(T, "The tensor")))


def subsymmetrize(T: ArrayLike) -> Array:
    """Average T over all orders of its last m − 1 indices. This keeps Tx^(m−1).

    >>> subsymmetrize(np.arange(8).reshape(2, 2, 2))[0]
    array([[0. , 1.5],
           [1.5, 3. ]])
    """
    return np.asarray(average(square_tensor(T, "The tensor"), 1))


def survives_swaps(T: Tensor, first: int, tol: float = tolerances.SYMMETRY, step: int = 1) -> bool:
    """Whether T survives swapping each index from ``first`` on, by ``step``, with the next.

    Swaps of neighbours generate every permutation, so they are all that symmetry needs.
    """
    allowed = positive_number(tol, "tol", or_zero=True) * abs(T).max()
    swaps = range(first, T.ndim - 1, step)
    return all(abs(T - swapped(T, i, i + 1)).max() <= allowed for i in swaps)


def is_symmetric(T: ArrayLike, tol: float = tolerances.SYMMETRY) -> bool:
    """Whether no reordering of indices changes T, to within ``tol`` times its largest entry.

    >>> is_symmetric([[1, 2], [0, 1]])
    False
    """
    return survives_swaps(square_tensor(T, "The tensor"), 0, tol)


def is_subsymmetric(T: ArrayLike, tol: float = tolerances.SYMMETRY) -> bool:
    """Like `is_symmetric`, for the last m − 1 indices only. Every matrix passes.

    >>> is_subsymmetric([[1, 2], [0, 1]])
    True
    """
    return survives_swaps(square_tensor(T, "The tensor"), 1, tol)


def outer_power(v: ArrayLike, order: int) -> Array:
    """The symmetric tensor T with Tx^m = (v·x)^m.

    With v = ``cone.e`` it is strictly K-positive, for odd orders too.

    >>> contract(outer_power([1, 2], 3), [1, 1])
    27.0
    """
    v = real_array(v, "v")
    if v.ndim != 1:
        raise ValueError(f"v has shape {v.shape}. Expected one vector.")
    return reduce(np.multiply.outer, [v] * whole_number(order, "order", 2))


def identity_tensor(order: int, dim: int) -> Array:
    """The symmetric tensor E of even order with Ex^m = ‖x‖^m and Ex^(m−1) = ‖x‖^(m−2)·x.

    >>> round(contract(identity_tensor(4, 2), [3, 4]))
    625
    """
    if whole_number(order, "order", 2) % 2:
        raise ValueError(
            f"order is {order}, but ‖x‖^m is a polynomial only for even m. "
            "For a positive tensor of odd order, use outer_power(cone.e, order)."
        )
    eye = np.eye(whole_number(dim, "dim", 1))
    return symmetrize(reduce(np.multiply.outer, [eye] * (order // 2)))


def diagonal_tensor(order: int, dim: int) -> Array:
    """The diagonal identity tensor I, with Ix^m = Σxᵢ^m. With A = I, λ is an H-eigenvalue.

    It is strictly K-positive on the orthant, and on every cone if the order is even.

    >>> contract(diagonal_tensor(3, 2), [3, 4], free=1)
    array([ 9., 16.])
    """
    order, dim = whole_number(order, "order", 2), whole_number(dim, "dim", 1)
    if order > MAX_ORDER:
        raise ValueError(f"order is {order}, above the limit of {MAX_ORDER}.")
    T = np.zeros(within_limits([dim] * order, "The tensor"))
    T[(np.arange(dim),) * order] = 1.0
    return T


def from_polynomial(polynomial: Any, variables: Sequence[Any] | None = None) -> Array:
    """The symmetric tensor T for which Tx^m is a given homogeneous sympy polynomial.

    Parameters
    ----------
    polynomial : sympy expression or Poly
        Every term has the same degree m ≥ 2 and a real coefficient. Text is not accepted.
    variables : sequence of sympy symbols, optional
        The symbol of each entry of x. By default, a Poly's generators, or else the polynomial's
        symbols by name, with x2 before x10. Give them if some entry of x does not appear.

    Examples
    --------
    >>> from sympy.abc import x, y
    >>> from_polynomial(x**2 + 3 * x * y, [x, y])
    array([[1. , 1.5],
           [1.5, 0. ]])
    """
    from ._polynomial import terms  # loads sympy

    found = terms(polynomial, variables)
    powers = next(iter(found))
    T = np.zeros(within_limits([len(powers)] * sum(powers), "The polynomial's tensor"))
    for powers, coefficient in found.items():
        T[tuple(np.repeat(np.arange(len(powers)), powers))] = coefficient
    return symmetrize(T)
