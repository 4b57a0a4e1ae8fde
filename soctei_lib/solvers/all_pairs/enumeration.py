"""Every eigenpair of two matrices on the orthant, one face at a time.

If x is positive on a set S of indices and zero off it, then w is zero on S. So x is an eigenvector
of the two principal submatrices on S, and only the signs of x and w remain to be tested.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.linalg import eig, null_space
from scipy.optimize import linprog

from ... import tolerances
from ..._checks import Array

_WORK_OF_A_FACE, _WORK_OF_AN_INDEX, _WORK_OF_A_POLYTOPE = 130, 20, 1800  # in `Budget`'s units


class Face(NamedTuple):
    """The candidates (x, λ) on one face, whether it can hold no others, and the work they took.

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
    (alpha, beta), vectors = eig(B_S, A_S, homogeneous_eigvals=True, check_finite=False)
    finite = np.abs(beta) > tolerances.INFINITE_EIGENVALUE
    # An infinite eigenvalue belongs to a null vector of A_S, and is harmless if no such vector
    # can be nonnegative. With 0/0, every λ is an eigenvalue.
    harmless = np.min([*A_S.sum(axis=0), *np.abs(alpha[~finite])]) > tolerances.CLEARLY_NONZERO
    doubts = [] if finite.all() or harmless else [-np.inf, np.inf]
    values, vectors = alpha[finite] / beta[finite], vectors[:, finite]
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
            largest = max(float(np.linalg.norm(M[S], 2)), tolerances.NEGLIGIBLE)
            basis = null_space(M[S], tolerances.NULL_SPACE * (1 + abs(eigenvalue)) / largest)
            known = any(abs(eigenvalue - other) <= reach[i] for other in continua)
            if known or basis.shape[1] != len(group):
                doubts.append(eigenvalue)
                continue
            vectors[:, group] = basis
            points, certain = _in_eigenspace(M, basis)
            work += _WORK_OF_A_POLYTOPE
            doubts += [eigenvalue] * (not certain)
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


def _with_right_signs(M: Array, vector: Array) -> list[Array]:
    """The multiple of ``vector`` with x ≥ 0 and Mx ≥ 0, if there is one."""
    x = vector / vector[np.abs(vector).argmax()]
    lowest = min(x.min(), (M @ x).min() / (1 + np.abs(M).max()))
    return [x] if lowest >= -tolerances.SIGN_SLACK else []


def _in_eigenspace(M: Array, basis: Array) -> tuple[list[Array], bool]:
    """Points of the polytope x = basis·c ≥ 0, Mx ≥ 0, Σx = 1, and whether they are all of it.

    It is a single point if both its ends in a generic direction coincide.
    """
    signs = np.vstack([basis, M @ basis])
    direction = np.random.default_rng(0).standard_normal(basis.shape[1])
    ends = []
    for cost in (direction, -direction):
        answer = linprog(
            cost, -signs, np.zeros(len(signs)), [basis.sum(axis=0)], [1], bounds=(None, None)
        )
        if not answer.success:
            return [], answer.status == 2  # 2 says that the polytope is empty
        ends.append(basis @ answer.x)
    if np.abs(ends[0] - ends[1]).max() < tolerances.SINGLE_POINT:
        return ends[:1], True
    return [*ends, (ends[0] + ends[1]) / 2], False
