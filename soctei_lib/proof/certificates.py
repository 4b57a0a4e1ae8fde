"""Short reasons for Ax^m > 0 on the cone, which can be checked at any size."""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from math import comb

import numpy as np

from .._checks import Array
from ..cone import Cone
from ..storage import Tensor, assembled, cholesky, diagonal_like, mapped, nonzeros
from ..tensor import symmetrize
from .rounding import at_most, rounding_error

_LARGEST_GRAM = 3000  # rows of a matrix that is factorised
_LARGEST_BISECTED = 400  # rows of one that is diagonalised at each step of a bisection
_SPARE = 1e-10  # the part of its diagonal that a sparse matrix keeps, to outweigh the rounding
_MOST_PRODUCTS = 1e9  # in a sparse LLᵀ, which then takes a few seconds


def scaled_down(A: Tensor) -> Tensor:
    """A times the power of two that brings it below 1. Only underflow can make that inexact."""
    return mapped(lambda a: np.ldexp(a, -np.frexp(abs(A).max())[1]), A)


def by_signs(A: Array, cone: Cone) -> bool:
    """Whether no term of Ax^m can be negative on K, and each head has a term head^m.

    >>> by_signs(np.array([[1, 5], [0, 1]]), Cone([1, 1]))
    True
    """
    is_head = cone.e > 0
    if A.min() < 0 or not A[(np.flatnonzero(is_head),) * A.ndim].all():
        return False
    for row, part in enumerate(A):
        factors = np.insert(np.argwhere(part), 0, row, axis=1)
        tails = np.sort(np.where(is_head[factors], -1, factors))[:, ::-1]
        tails = np.pad(tails, [(0, 0), (0, A.ndim % 2)], constant_values=-1)
        if (tails[:, ::2] != tails[:, 1::2]).any():  # some tail has an odd power
            return False
    return True


def by_squares(A: Array, cone: Cone) -> bool:
    """Whether Ax^m is at least a positive definite form in the monomials of degree m/2, on K.

    >>> by_squares(np.diag([1, -0.9, -0.9]), Cone([3]))
    True
    """
    half = A.ndim // 2
    if A.ndim % 2 or comb(len(A) + half - 1, half) > _LARGEST_GRAM:
        return False
    A = scaled_down(A)
    monomials = np.array(list(combinations_with_replacement(range(len(A)), half)))
    rows = np.ravel_multi_index(tuple(monomials.T), A.shape[:half])
    G, sizes = (symmetrize(T).reshape(len(A) ** half, -1)[np.ix_(rows, rows)] for T in (A, abs(A)))
    return any(
        is_definite(G - N, rounding_error(sizes + np.abs(N), A.ndim**2 + 1))
        for N in (_never_negative(G, cone) if half == 1 else [np.zeros_like(G)])
    )


def by_sparse_squares(A: Tensor, cone: Cone) -> bool:
    """`by_squares` for a sparse matrix, with the test of `is_definite` and sparse factors."""
    A, ones, e = scaled_down(A), np.ones(cone.dim), cone.e
    G = A + A.T
    (i, j), values = nonzeros(G)
    products = (values > 0) * e[i] * e[j] * (i != j)  # of two heads, which are never negative on K
    heads = assembled(values * products, i, j, G.shape, sparse=True)
    # Nor is a positive multiple of head² − ‖tail‖², which lends the tails some of the diagonal.
    lent = diagonal_like(G, (2 * e - 1) * cone._spread(abs(G.diagonal()[cone._starts])) / 2)
    for N in (heads, heads + lent, 0 * heads):
        S, sizes = G - N, (abs(A) + abs(A.T) + abs(N)) @ ones
        if _dominant(S, diagonal_like(S, 0 * ones), sizes):
            return True
        if (L := cholesky(S - diagonal_like(S, _SPARE * S.diagonal()))) is not None:
            if (np.bincount(L.indices) ** 2.0).sum() > _MOST_PRODUCTS:
                return False
            if _dominant(S, L, sizes):
                return True
    return False


def _dominant(S: Tensor, L: Tensor, sizes: Array) -> bool:
    """Whether S − LLᵀ has a dominant diagonal. ``sizes`` bounds the terms in each row of S."""
    rest, ones = S - L @ L.T, np.ones(len(sizes))
    beside = abs(rest - diagonal_like(rest, rest.diagonal())) @ ones
    doubt = rounding_error(sizes + abs(L) @ (abs(L).T @ ones), int(np.diff(L.indptr).max()) + 4)
    return bool((rest.diagonal() > at_most(beside + doubt, 2 * len(sizes) + 2)).all())


def is_definite(G: Array, error: Array) -> bool:
    """Whether every symmetric matrix within ``error`` of G, entry by entry, is positive definite.

    It is if, after some LLᵀ is taken away, each diagonal entry outweighs the rest of its row.
    """
    try:
        L = np.linalg.cholesky(G - max(np.linalg.eigvalsh(G)[0], 0) / 2 * np.eye(len(G)))
    except np.linalg.LinAlgError:
        return False
    rest = G - L @ L.T
    doubt = error + rounding_error(np.abs(G) + np.abs(L) @ np.abs(L).T, len(G) + 1)
    beside = np.abs(rest - np.diag(rest.diagonal()))
    return bool((rest.diagonal() > at_most((beside + doubt).sum(axis=1), len(G) + 2)).all())


def _never_negative(G: Array, cone: Cone) -> Iterator[Array]:
    """Symmetric matrices N with xᵀNx ≥ 0 on K, chosen in the hope that G − N is definite."""
    yield np.zeros_like(G)
    e = cone.e
    products_of_heads = np.maximum(np.minimum(G, G.T), 0) * (np.outer(e, e) - np.diag(e))
    if products_of_heads.any():
        yield products_of_heads
    # The S-lemma: for a single cone, a multiple of head² − ‖tail‖² works if any N does.
    J = (2 * e - 1) * np.repeat(np.array(cone.sizes) > 1, cone.sizes)
    if J.any() and len(G) <= _LARGEST_BISECTED:
        low, high = 0.0, 1.0
        for _ in range(40):
            middle = (low + high) / 2
            worst = np.linalg.eigh(G - middle * np.diag(J))[1][:, 0]
            low, high = (middle, high) if J @ worst**2 < 0 else (low, middle)
        yield low * np.diag(J)
