"""Newton's method on the normal map, from many starts at once.

With x = Π_K(z) and w = x − z, both lie in the cone and are orthogonal whatever z is. That leaves
n + 1 equations H(z, λ) = 0. With J the derivative of Π_K and M = (λA − B)x^(m−2), chapter 12 has::

    H = ⎡ (λA − B)x^(m−1) − (x − z) ⎤        G = ⎡ (m − 1)MJ − J + I    Ax^(m−1) ⎤
        ⎣ e·x − 1                   ⎦            ⎣ eᵀJ                  0        ⎦

`linearise` forms H and its derivative G, and `newton` repeats (z, λ) ← (z, λ) − G⁻¹H.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import tolerances
from .._checks import Array
from .budget import Budget
from .scaled import ScaledProblem, times

_LONGEST_STEP = 0.5


class Linearised(NamedTuple):
    """x = Π_K(z), the normal map's value H, its derivative G, and the relative size of H."""

    x: Array
    value: Array
    G: Array
    error: Array


class Iterate(NamedTuple):
    """One step of every run still going. ``start`` says which start each row came from."""

    start: NDArray[np.intp]
    x: Array
    eigenvalue: Array
    error: Array
    done: NDArray[np.bool_]


def linearise(scaled: ScaledProblem, z: Array, eigenvalue: Array, scale: Array) -> Linearised:
    """The normal map at a stack of points, with w = scale·(x − z)."""
    count, n = z.shape
    x, J, _ = scaled.project(z)
    A, B = scaled.matrices(x)
    M, Ax = eigenvalue[:, None, None] * A - B, times(A, x)

    H = np.empty((count, n + 1))
    H[:, :n] = times(M, x) - scale * (x - z)
    H[:, n] = x @ scaled.e - 1
    G = np.zeros((count, n + 1, n + 1))
    G[:, :n, :n] = (scaled.order - 1) * M @ J + scale[..., None] * (scaled.identity - J)
    G[:, :n, n] = Ax
    G[:, n, :n] = scaled.e @ J
    error = np.sqrt(np.vecdot(H, H) / (1 + eigenvalue**2 * np.vecdot(Ax, Ax)))
    return Linearised(x, H, G, error)


def join(scaled: ScaledProblem, x: Array, w: Array, eigenvalue: Array) -> tuple[Array, Array]:
    """Return z = x − w/scale, and the scale.

    Any positive factor for each block gives the same solutions. It is 1 unless λ is large, when a
    block of w can be so much larger than that of x that the difference would lose x's digits.
    """
    if np.abs(eigenvalue).max(initial=0.0) <= 10:
        return x - w, np.ones(x.shape)
    ratio = scaled.project.lengths(w) / (scaled.project.lengths(x) + tolerances.NEGLIGIBLE)
    scale = np.maximum(np.minimum(ratio, np.abs(eigenvalue)[:, None] / 10), 1.0)
    return x - w / scale, scale


def newton(
    scaled: ScaledProblem,
    x: Array,
    w: Array,
    eigenvalue: Array,
    steps: int,
    careful: bool = False,
    budget: Budget | None = None,
) -> Iterator[Iterate]:
    """Yield iterate 0, 1, ..., ``steps`` from each row of (x, w, λ); finished runs drop out.

    A run is done once its error is negligible, or is small and has stopped falling, and λ
    has settled. That last condition matters where A is not positive: there the error can fall to
    0 while λ runs off to infinity. Whether a finished run is an eigenpair is the caller's to test.

    ``careful`` is for singular solutions. It damps the steps, so that a run comes to rest at a
    nearby point of a continuum, and goes on for as long as the error falls.

    Each step is charged to ``budget``, and all the runs stop when that is exhausted.
    """
    tol, solve = (
        (tolerances.ROUND_OFF**2, _damped) if careful else (tolerances.NEWTON_ERROR, _solve)
    )
    budget, cost = budget or Budget(), scaled.cost + careful * scaled.svd_cost
    z, scale = join(scaled, x, w, eigenvalue)
    start, settled = np.arange(len(z)), np.zeros(len(z), dtype=bool)
    before = np.full(len(z), np.inf)
    for remaining in range(steps, -1, -1):
        x, H, G, error = linearise(scaled, z, eigenvalue, scale)
        stalled = (error < tolerances.NEWTON_STALL) & (error > 0.9 * before)
        done = settled & ((error <= tol) | stalled)
        affordable = budget.spend(100 + len(z) * cost)
        yield Iterate(start, x, eigenvalue, error, done)
        going = ~done & (H[:, -1] > -1)  # at x = 0 there is no way on
        count = np.count_nonzero(going)
        if not (remaining and affordable and count):
            return
        if count < len(going):
            start, z, eigenvalue, scale, H, G, error = (
                part[going] for part in (start, z, eigenvalue, scale, H, G, error)
            )
        step = solve(G, -H)
        sizes = np.abs(step)
        change = sizes[:, -1] / (1 + np.abs(eigenvalue))
        sizes[:, -1] = change / 4
        step /= sizes.max(axis=1, keepdims=True, initial=_LONGEST_STEP) / _LONGEST_STEP
        z, eigenvalue = z + step[:, :-1], eigenvalue + step[:, -1]
        settled, before = change < tolerances.SETTLED_EIGENVALUE, error


def finished(runs: Iterator[Iterate]) -> Iterate:
    """Run to the end, and gather the last iterate of each run that was done."""
    rows = [[part[iterate.done] for part in iterate] for iterate in runs]
    return Iterate(*map(np.concatenate, zip(*rows, strict=True)))


def _solve(G: Array, right: Array) -> Array:
    """Solve each system, with damping where G is singular."""
    try:
        step = np.linalg.solve(G, right[..., None])[..., 0]
    except np.linalg.LinAlgError:
        step = np.full_like(right, np.nan)
        with np.errstate(divide="ignore"):
            regular = np.linalg.slogdet(G).sign != 0
        step[regular] = np.linalg.solve(G[regular], right[regular, :, None])[..., 0]
    if not abs(step).max() < tolerances.WILD_STEP:
        wild = ~(np.abs(step).max(axis=1) < tolerances.WILD_STEP)
        step[wild] = _damped(G[wild], right[wild])
    return np.asarray(step, dtype=float)


def _damped(G: Array, right: Array) -> Array:
    """The Levenberg–Marquardt step: it ignores directions where G is smaller than the error."""
    U, sizes, Vt = np.linalg.svd(G)
    damping = np.vecdot(right, right)[:, None] + tolerances.LEAST_DAMPING
    parts, largest = times(U.mT, right), sizes[:, :1]
    # Round-off divided by a tiny singular value would throw a run along its continuum.
    null = sizes < tolerances.NULL_DIRECTION * largest
    parts[null & (np.abs(parts) < tolerances.NULL_COMPONENT * largest)] = 0.0
    return times(Vt.mT, sizes / (sizes**2 + damping) * parts)
