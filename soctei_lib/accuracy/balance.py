"""Choose a unit for each block of x and of w, so that the entries of A and B are alike in size.

Multiply block i of the first index by rᵢ > 0, and of every other index by cᵢ > 0. The cone and the
eigenvalues stay the same, and block i of each eigenvector is divided by cᵢ.
"""

from typing import NamedTuple

import numpy as np

from .._checks import Array
from ..cone import Cone
from ..storage import Tensor, assembled, dense, diagonal, entries, is_sparse, mapped, nonzeros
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

    def scale(self, T: Tensor) -> Tensor:
        """A or B in the new units."""
        if is_sparse(T):
            i, j = T.tocoo().coords
            return mapped(lambda t: _times_two_to(t, self.rows[i] + self.columns[j]), T)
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
    A: Tensor,
    B: Tensor,
    cone: Cone,
    slack: float = 4,
    *,
    thorough: bool = False,
    stiff: bool = False,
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
        sizes = [_block_sizes(T, cone) for T in (A, B)]
        a, b = (np.log2(N.diagonal()) for N in sizes)
        ratios = (b - a)[np.isfinite(b - a)]
        if stiff:
            a = np.logaddexp2(a + min(ratios, default=0.0), b)
        a = np.where(np.isfinite(a), a, b - _median(ratios))
        a = np.where(np.isfinite(a), a, _median(a))
        even = np.zeros(len(a)) if np.ptp(a) <= m * slack else (a.min() - a) / m
        links = [_links(N, even, m) for N in sizes]
        lopsided = any(
            own.max(initial=-np.inf) > mean.max(initial=-np.inf) + 2.5 * slack
            for _, _, own, mean in links
        )
        if not (even.any() or thorough or (lopsided and not stiff)):
            return None
        tilt = _tilt(links, len(a), is_sparse(A))
    if np.ptp(tilt) <= (slack if even.any() else 2.5 * slack):
        tilt = 0 * tilt
    if not (even.any() or tilt.any()):
        return None
    found = Balance(cone._spread(even - tilt), cone._spread(even + tilt / (m - 1)))
    exact, back = found.exact, Balance(*(-part for part in found.exact))
    reversible = all((entries(back.scale(exact.scale(T))) == entries(T)).all() for T in (A, B))
    return found if reversible else None


def _plainly_balanced(A: Tensor, B: Tensor, starts: np.ndarray, slack: float) -> bool:
    """A quick test that most dense problems pass."""
    a, b = (abs(diagonal(T)[starts]).tolist() for T in (A, B))
    even, most = max(a) < 2**slack * min(a), 2 ** (2.5 * slack)
    return bool(even and abs(A).max() <= most * max(a) and abs(B).max() <= most * max(b))


def _block_sizes(T: Tensor, cone: Cone) -> Tensor:
    """The largest magnitude in each block (i, j, …, j)."""
    N, starts, r = abs(T), cone._starts, len(cone.sizes)
    if is_sparse(N):
        (i, j), values = nonzeros(N)
        falling = np.argsort(-values)
        block = (cone._block_of[i] * r + cone._block_of[j])[falling]
        blocks, first = np.unique(block, return_index=True)
        return assembled(values[falling[first]], blocks // r, blocks % r, (r, r), sparse=True)
    for axis in range(T.ndim * (r < len(T))):
        N = np.maximum.reduceat(N, starts, axis)
    return N if N.ndim == 2 else N.reshape(r, -1)[:, :: sum(r**k for k in range(T.ndim - 1))]


_Links = tuple[np.ndarray, np.ndarray, Array, Array]


def _links(N: Tensor, units: Array, m: int) -> _Links:
    """For each nonzero block: i, j, log₂ Nᵢⱼ in these units, and its mean with log₂ Nⱼᵢ."""
    (i, j), values = nonzeros(N)
    own = np.log2(values) + units[i] + (m - 1) * units[j]
    mirror = np.log2(dense(N[j, i]).ravel()) + units[j] + (m - 1) * units[i]
    return i, j, own, (own + mirror) / 2


def _median(values: Array) -> float:
    finite = np.sort(values[np.isfinite(values)])
    return float(finite[len(finite) // 2]) if len(finite) else 0.0


def _tilt(links: list[_Links], r: int, sparse: bool) -> Array:
    """The t for which the logarithms Nᵢⱼ − tᵢ + tⱼ are most nearly symmetric, by least squares."""
    every = np.arange(r)
    terms, pull = [(np.full(r, 1e-12), every, every)], np.zeros(r)  # of a graph's Laplacian
    for (i, j, own, mean), weight in zip(links, (_WEIGHT_OF_A, 1.0), strict=True):
        paired = np.isfinite(mean)
        weights = np.where(paired, weight, _WEIGHT_OF_ONE_WAY) * (i != j)
        excess = weights * (own - np.where(paired, mean, _median(mean)))
        pull += np.bincount(i, excess, r) - np.bincount(j, excess, r)
        degree = np.bincount(i, weights, r) + np.bincount(j, weights, r)
        terms += [(-weights, i, j), (-weights, j, i), (degree * (1 + 1e-14), every, every)]
    values, i, j = map(np.concatenate, zip(*terms, strict=True))
    laplacian = assembled(values, i, j, (r, r), sparse=sparse)
    tilt = np.nan_to_num(solved(laplacian, pull)) if pull.any() else pull
    return np.asarray(tilt - tilt.mean())
