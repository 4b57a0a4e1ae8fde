"""Look for evidence that a tensor is not strictly K-positive."""

import numpy as np

from .._checks import Array
from ..cone import Cone
from ..tensor import contract_unchecked


def seems_positive(A: Array, cone: Cone) -> bool:
    """False if some x of the base has Ax^m ≤ 0, to working precision. A must be sub-symmetric.

    This is a search, by projected gradient descent from many points. So True is no proof, except
    for a matrix that is positive definite.

    >>> [seems_positive(np.diag([1.0, entry]), Cone([2])) for entry in (-0.5, -1.0)]
    [True, False]
    """
    m, heads = A.ndim, np.flatnonzero(cone.e)
    on_axes = A[(heads,) * m]
    if on_axes.min() <= 1e-100 * max(A.max(), -A.min()):
        return False
    # Stretching each block maps the cone onto itself. It tells a tiny block of A from a zero one.
    stretch = np.repeat(on_axes ** (-1 / m), cone.sizes)
    A = A.copy()
    for axis in range(m):
        A *= stretch.reshape(-1, *[1] * axis)
    zero = 4e-15 * max(A.max(), -A.min())
    if m == 2 and np.linalg.eigvalsh(A + A.T)[0] > 2 * zero:
        return True

    samples, kept, steps = (200, 40, 150) if A.size < 200_000 else (8, 4, 30)
    x = np.vstack([cone.center, cone.sample(samples)])
    x = x[np.argsort(contract_unchecked(A, x, 0))[:kept]]
    last_x, last_gradient = x, np.zeros_like(x)
    for _ in range(steps):
        matrix = contract_unchecked(A, x, 2)
        Ax = np.vecdot(matrix, x[:, None])
        if np.vecdot(x, Ax).min() <= zero:
            return False
        gradient = Ax + (m - 1) * np.vecdot(matrix.mT, x[:, None])
        length = 1 / np.linalg.norm(gradient, axis=1)
        # Barzilai and Borwein's step length, wherever the last step met positive curvature.
        moved = x - last_x
        curvature = np.vecdot(moved, gradient - last_gradient)
        np.divide(np.vecdot(moved, moved), curvature, out=length, where=curvature > 1e-200)
        last_x, last_gradient = x, gradient
        x = cone.project_to_base(x - length[:, None] * gradient)
    return True
