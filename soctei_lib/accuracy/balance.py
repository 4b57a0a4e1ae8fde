"""Choose a unit for each block of x and of w, so that the entries of A and B are alike in size.

Multiply block i of the first index by rᵢ > 0, and of every other index by cᵢ > 0. The cone and the
eigenvalues stay the same, and block i of each eigenvector is divided by cᵢ.
"""

from typing import NamedTuple

import numpy as np

from .._checks import Array
from ..cone import Cone
from .arithmetic import solved

# In a fit, symmetry of A comes first, since it keeps A positive. An entry with no mirror image
# counts only where nothing else ties two blocks together.
_WEIGHT_OF_A, _WEIGHT_OF_ONE_WAY = 1e4, 1e-4


class Balance(NamedTuple):
    """log₂ r and log₂ c, for each entry of a vector."""

    rows: Array
    columns: Array

    @property
    def exact(self) -> "Balance":
        """The nearest powers of two, which scale without rounding."""
        return Balance(self.rows.round(), self.columns.round())

    def scale(self, T: Array) -> Array:
        """A or B in the new units."""
        power = self.rows
        for _ in range(T.ndim - 1):
            power = np.add.outer(power, self.columns)
        return _times_two_to(T, power)

    def inward(self, x: Array) -> Array:
        """The direction of x in the new units, with entries below 2. It may be a stack."""
        return _direction(x, -self.columns)

    def outward(self, x: Array) -> Array:
        """The direction of x in the caller's units again."""
        return _direction(x, self.columns)


def _times_two_to(T: Array, power: Array) -> Array:
    whole = np.ceil(power)
    with np.errstate(over="ignore"):
        return np.asarray(np.ldexp(T * np.exp2(power - whole), whole.astype(np.intc)))


def _direction(x: Array, power: Array) -> Array:
    top = np.where(x != 0, np.frexp(x)[1] + power, -1e9).max(axis=-1, keepdims=True)
    return _times_two_to(x, power - np.floor(top))


def balance(
    A: Array, B: Array, cone: Cone, slack: float = 4, *, thorough: bool = False, stiff: bool = False
) -> Balance | None:
    """Make A's diagonal blocks of size 1, and each other block as large as its mirror image.

    Return None if the units are good already, to within a factor of about 2^``slack``. Unless it
    is ``thorough``, this leaves a mild asymmetry alone, although along a chain of blocks that can
    add up to a great change of units. With ``stiff``, it is the diagonal of μ|A| + |B| that is made
    1, with μ as small as an eigenvalue is likely to be. That brings out what a penalty hides.

    >>> balance(np.diag([1.0, 2.0**20]), np.eye(2), Cone([1, 1])).columns
    array([  0., -10.])
    """
    m, starts = A.ndim, cone._starts
    if len(starts) == 1 or (not (thorough or stiff) and _plainly_balanced(A, B, starts, slack)):
        return None
    with np.errstate(divide="ignore", invalid="ignore"):
        sizes = [np.log2(_block_sizes(T, starts)) for T in (A, B)]
        a, b = (N.diagonal() for N in sizes)
        ratios = (b - a)[np.isfinite(b - a)]
        if stiff:
            a = np.logaddexp2(a + min(ratios, default=0.0), b)
        a = np.where(np.isfinite(a), a, b - _median(ratios))
        a = np.where(np.isfinite(a), a, _median(a))
        even = np.zeros(len(a)) if np.ptp(a) <= m * slack else (a.min() - a) / m
        sizes = [N + even[:, None] + (m - 1) * even for N in sizes]
        lopsided = any(N.max() > (N + N.T).max() / 2 + 2.5 * slack for N in sizes)
        if not (even.any() or thorough or (lopsided and not stiff)):
            return None
        tilt = _tilt(sizes)
    if np.ptp(tilt) <= (slack if even.any() else 2.5 * slack):
        tilt = 0 * tilt
    if not (even.any() or tilt.any()):
        return None
    found = Balance(cone._spread(even - tilt), cone._spread(even + tilt / (m - 1)))
    exact, back = found.exact, Balance(*(-part for part in found.exact))
    return found if all((back.scale(exact.scale(T)) == T).all() for T in (A, B)) else None


def _plainly_balanced(A: Array, B: Array, starts: np.ndarray, slack: float) -> bool:
    """A quick test that most dense problems pass."""
    a, b = (abs(T[(starts,) * T.ndim]).tolist() for T in (A, B))
    even, most = max(a) < 2**slack * min(a), 2 ** (2.5 * slack)
    return bool(even and abs(A).max() <= most * max(a) and abs(B).max() <= most * max(b))


def _block_sizes(T: Array, starts: np.ndarray) -> Array:
    """The largest magnitude in each block (i, j, …, j)."""
    N, r = abs(T), len(starts)
    for axis in range(T.ndim * (r < len(T))):
        N = np.maximum.reduceat(N, starts, axis)
    return N if N.ndim == 2 else N.reshape(r, -1)[:, :: sum(r**k for k in range(T.ndim - 1))]


def _median(values: Array) -> float:
    finite = np.sort(values[np.isfinite(values)])
    return float(finite[len(finite) // 2]) if len(finite) else 0.0


def _tilt(sizes: list[Array]) -> Array:
    """The t for which the logarithms Nᵢⱼ − tᵢ + tⱼ are most nearly symmetric, by least squares."""
    r = len(sizes[0])
    laplacian, pull = 1e-12 * np.eye(r), np.zeros(r)
    for N, weight in zip(sizes, (_WEIGHT_OF_A, 1.0), strict=True):
        i, j = np.nonzero(np.isfinite(N))
        mean = (N[i, j] + N[j, i]) / 2
        paired = np.isfinite(mean)
        weights = np.where(paired, weight, _WEIGHT_OF_ONE_WAY) * (i != j)
        excess = weights * (N[i, j] - np.where(paired, mean, _median(mean)))
        pull += np.bincount(i, excess, r) - np.bincount(j, excess, r)
        laplacian[i, j] -= weights
        laplacian[j, i] -= weights
        degree = np.bincount(i, weights, r) + np.bincount(j, weights, r)
        laplacian[np.diag_indices(r)] += degree * (1 + 1e-14)
    tilt = np.nan_to_num(solved(laplacian, pull)) if pull.any() else pull
    return np.asarray(tilt - tilt.mean())
