"""Every eigenpair of two matrices on the orthant, one face at a time.

If x is positive on a set S of indices and zero off it, then w is zero on S. So x is an eigenvector
of the two principal submatrices on S, and only the signs of x and w remain to be tested.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ... import tolerances
from ..._checks import Array

_WORK_OF_A_FACE, _WORK_OF_AN_INDEX, _WORK_OF_A_POLYTOPE = 130, 20, 1800  # in `Budget`'s units
_WELL_CONDITIONED = 100  # an inverse with no larger entries costs two digits at most


class Face(NamedTuple):
    """The candidates (x, λ) on one face, whether there can be no others, and the work they took.

    Any other candidate has one of the eigenvalues in ``doubts``; ±∞ there stands for every λ.
    """

    pairs: list[tuple[Array, float]]
    complete: bool
    work: float
    doubts: tuple[float, ...] = ()


def enumerate_faces(A: Array, B: Array) -> Iterator[Face]:
    """Examine each of the 2ⁿ − 1 faces, smallest first. A and B have entries of size about 1.

    >>> faces = enumerate_faces(np.eye(2), -np.array([[2.0, 1.0], [1.0, 2.0]]))
    >>> [round(eigenvalue, 6) for face in faces for _, eigenvalue in face.pairs]
    [-2.0, -2.0, -3.0]
    """
    continua: list[float] = []
    for size in range(1, len(A) + 1):
        for support in combinations(range(len(A)), size):
            yield _examine(A, B, list(support), continua)


def _examine(A: Array, B: Array, S: list[int], continua: list[float]) -> Face:
    """One face. ``continua`` gathers the eigenvalues known to have infinitely many vectors."""
    A_S, B_S = A[S][:, S], B[S][:, S]
    if (pencil := _eigenpairs(A_S, B_S)) is None:  # every λ may be an eigenvalue
        return Face([], False, _WORK_OF_A_FACE, (-np.inf, np.inf))
    values, vectors = pencil
    # An infinite eigenvalue belongs to a null vector of A_S, and is harmless if no such vector
    # can be nonnegative.
    harmless = len(values) == len(S) or A_S.sum(axis=0).min() > tolerances.CLEARLY_NONZERO
    doubts = [] if harmless else [-np.inf, np.inf]
    reach = tolerances.REPEATED_EIGENVALUE * (1 + np.abs(values))
    together = np.abs(values[:, None] - values) <= reach

    pairs, work = [], _WORK_OF_A_FACE + _WORK_OF_AN_INDEX * len(S)
    for i in np.flatnonzero(np.abs(values.imag) <= reach):
        group = np.flatnonzero(together[i])
        if group[0] != i:
            continue
        eigenvalue = float(values[group].real.mean())
        M = eigenvalue * A[:, S] - B[:, S]
        if len(group) == 1:
            points = _with_right_signs(M, vectors[:, i].real)
        else:
            work += _WORK_OF_A_FACE
            _, sizes, Vt = np.linalg.svd(M[S])
            basis = Vt[sizes <= tolerances.NULL_SPACE * (1 + abs(eigenvalue))].T
            known = any(abs(eigenvalue - other) <= reach[i] for other in continua)
            if known or basis.shape[1] != len(group):
                doubts.append(eigenvalue)
                continue
            vectors[:, group] = basis
            points, certain = _in_eigenspace(M, basis)
            work += _WORK_OF_A_POLYTOPE
            if not certain:
                doubts.append(eigenvalue)
            if len(points) > 1:
                continua.append(eigenvalue)
        for point in points:
            x = np.zeros(len(A))
            x[S] = np.maximum(point, 0.0)
            pairs.append((x / x.sum(), eigenvalue))
    if len(values) > 1:  # nearly parallel vectors: round-off may have split a root
        spread = np.linalg.svd(vectors, compute_uv=False)
        if not spread[-1] > tolerances.PARALLEL_VECTORS * spread[0]:
            doubts += values.real.tolist()
    return Face(pairs, not doubts, work, tuple(doubts))


def _eigenpairs(A: Array, B: Array) -> tuple[Array, Array] | None:
    """The finite λ with Bx = λAx, and their x. None if λA − B is nearly singular for every λ.

    They are those of A⁻¹B. If A is nearly singular, cA + sB and cB − sA take their places.
    """
    tried = []
    for c, s in [(1.0, 0.0), (0.6, 0.8), (-0.28, 0.96), (0.96, -0.28)]:
        with suppress(np.linalg.LinAlgError):
            inverse = np.linalg.inv(c * A + s * B)
            tried.append((float(abs(inverse).max()), c, s, inverse))
            if tried[-1][0] < _WELL_CONDITIONED:
                break
    size, c, s, inverse = min(tried, key=lambda row: row[0], default=(np.inf, 0, 0, A))
    if not size < 1 / tolerances.INFINITE_EIGENVALUE:
        return None
    turned, vectors = np.linalg.eig(inverse @ (c * B - s * A))
    alpha, beta = c * turned + s, c - s * turned
    finite = abs(beta) > tolerances.INFINITE_EIGENVALUE * abs(alpha)
    return alpha[finite] / beta[finite], vectors[:, finite]


def _with_right_signs(M: Array, vector: Array) -> list[Array]:
    """The multiple of ``vector`` with x ≥ 0 and Mx ≥ 0, if there is one."""
    x = vector / vector[np.abs(vector).argmax()]
    lowest = min(x.min(), (M @ x).min() / (1 + np.abs(M).max()))
    return [x] if lowest >= -tolerances.SIGN_SLACK else []


def _in_eigenspace(M: Array, basis: Array) -> tuple[list[Array], bool]:
    """Points of the polytope x = basis·c ≥ 0, Mx ≥ 0, Σx = 1, and whether they are all of it.

    It is a single point if both its ends in a generic direction coincide.
    """
    count, total = basis.shape[1], basis.sum(axis=0)
    direction = np.random.default_rng(0).standard_normal(count)
    # The constraints are rows·c ≥ floors. They begin with a box that contains the polytope.
    rows = np.vstack([np.eye(count), -np.eye(count), total, -total, basis, M @ basis])
    floors = np.r_[np.full(2 * count, -2.0), 1, -1, np.zeros(len(basis) + len(M))]
    ends = []
    for cost in (direction, -direction):  # the dual simplex method, from the box's best corner
        tight = np.arange(count) + count * (cost < 0)
        for _ in range(10 * len(rows)):
            inverse = np.linalg.inv(rows[tight])
            slack = rows @ (corner := inverse @ floors[tight]) - floors
            if slack.min() > -tolerances.SINGLE_POINT:
                ends.append(basis @ corner)
                break
            shares, prices = rows[slack.argmin()] @ inverse, cost @ inverse
            usable = np.flatnonzero(shares > tolerances.SINGLE_POINT * abs(shares).max())
            if not len(usable):  # no corner can satisfy that constraint: the polytope is empty
                return [], not ends
            tight[usable[(prices[usable] / shares[usable]).argmin()]] = slack.argmin()
        else:
            return [], False
    if np.abs(ends[0] - ends[1]).max() < tolerances.SINGLE_POINT:
        return ends[:1], True
    return [*ends, (ends[0] + ends[1]) / 2], False
