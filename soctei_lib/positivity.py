"""Look for a witness that a tensor is not strictly K-positive."""

from collections.abc import Callable

import numpy as np

from ._checks import Array, Seed, generator
from .cone import Cone
from .storage import LARGE, Tensor, cholesky, dense, diagonal, diagonal_like
from .tensor import contract_both, contract_unchecked
from .tolerances import LONG_SUM_ROUND_OFF, NEGLIGIBLE

__all__: list[str] = []

_WALKERS, _TABU = 32, 7  # runs of `hidden_corners`, and the fewest steps before a move is undone


Stop = Callable[[], bool]  # asked between steps whether to give up; `bool()` never does


def find_witness(
    S: Tensor, cone: Cone, seed: Seed = 0, stop: Stop = bool
) -> tuple[Array | None, float]:
    """Look for a point of the base with Sx^m ≤ 0. Return it and that value, or None and 0.

    S must be symmetric. This is a search, so None is no proof, except for a matrix that is
    positive definite.

    >>> [find_witness(np.diag([1.0, entry]), Cone([2]))[1] for entry in (-0.5, -2.0)]
    [0.0, -1.0]
    """
    margin = 10 * LONG_SUM_ROUND_OFF * cone.dim * abs(S).max()
    if S.ndim == 2 and (
        (1.99 * S.diagonal() > abs(S).sum(axis=1)).all()  # the diagonal is dominant
        or cholesky(S - diagonal_like(S, np.full(cone.dim, margin))) is not None
    ):
        return None, 0.0
    # Large tensors get fewer starts, since each costs a pass over all the entries.
    count = 4 if stop() else int(np.clip(2e7 / cone.dim**S.ndim, 4, 64))
    starts = starts_on_base(S, cone, 4 * count, seed)
    lowest_first = np.argsort(contract_unchecked(S, starts, 0), kind="stable")
    chosen = np.concatenate([starts[lowest_first[:count]], starts[-count:]])
    return witness_near(S, cone, chosen, stop)


def witness_near(
    S: Tensor, cone: Cone, starts: Array, stop: Stop = bool
) -> tuple[Array | None, float]:
    """`find_witness`, by descent from these points of the base only."""
    ends = descend(S, cone, starts.copy(), stop=stop)
    # Descent only creeps up on a flat zero; rounding lands on it if it is a simple point.
    points = np.concatenate([cone.project_to_base(ends.round(2)), ends])
    values = contract_unchecked(S, points, 0)
    noise = LONG_SUM_ROUND_OFF * contract_unchecked(abs(S), np.abs(points), 0)
    values[np.abs(values) <= noise] = 0.0
    best = int(values.argmin())
    return (points[best], float(values[best])) if values[best] <= 0 else (None, 0.0)


def hidden_corners(S: Tensor, cone: Cone, seed: Seed, stop: Stop = bool) -> Array:
    """Low points of xᵀSx among the averages of some of the blocks' axes, by tabu search.

    The hard matrices hide a clique of a graph: only one set of axes will do, and descent stops in
    one of very many other hollows. This search adds or drops the axis that does most good, even
    uphill, and may not undo a move for a few steps.
    """
    rng, heads = generator(seed), np.flatnonzero(cone.e)
    M, runs, r = S[np.ix_(heads, heads)], np.arange(_WALKERS), len(heads)
    first = rng.integers(r, size=_WALKERS)
    move = np.where(np.arange(r) == first[:, None], -1.0, 1.0)  # +1 adds an axis and −1 drops it
    own = diagonal(M)
    slope, total, count = dense(M[first]), own[first], np.ones(_WALKERS)
    best, lowest, frozen = move.copy(), total.copy(), np.zeros(move.shape)
    for step in range(min(20 * r, 2_000_000 // r, 4 * 10**9 // r**2)):
        totals, counts = total[:, None] + 2 * move * slope + own, count[:, None] + move
        values = totals / np.maximum(counts, 1) ** 2
        j = np.where((frozen > step) | (counts == 0), np.inf, values).argmin(axis=1)
        sense = move[runs, j]
        slope += sense[:, None] * dense(M[j])
        total, count, move[runs, j] = totals[runs, j], counts[runs, j], -sense
        # A dropped axis stays out for longer than an added one must stay in.
        frozen[runs, j] = step + 1 + rng.integers(1, 4, _WALKERS) + _TABU * (sense < 0)
        better = (values[runs, j] < lowest) & (count > 0)
        best[better], lowest[better] = move[better], values[runs, j][better]
        if stop():
            break
    points = np.zeros((_WALKERS, cone.dim))
    points[:, heads] = best < 0
    return cone.to_base(points)


def landmarks(S: Tensor, cone: Cone) -> Array:
    """The simplest points of the base: its centre, each block's axis and its coordinate edges.

    A large cone has too many, and only those with the lowest diagonal entries of S are taken.
    """
    head, chosen = cone._starts[cone._block_of], np.arange(cone.dim)
    if cone.dim > LARGE:
        chosen = np.argsort(diagonal(S)[head] + diagonal(S) * (1 - cone.e), kind="stable")[:16]
    axes, own = (1.0 * (i[:, None] == np.arange(cone.dim)) for i in (head[chosen], chosen))
    tail = head[chosen] != chosen
    return np.concatenate([[cone.center], axes[~tail], (axes + own)[tail], (axes - own)[tail]])


def starts_on_base(S: Tensor, cone: Cone, count: int, seed: Seed) -> Array:
    """The landmarks, then random points."""
    rng = generator(seed)
    on_faces = cone.project_to_base(rng.standard_normal((count, cone.dim)) / 2)
    random = rng.permutation(np.concatenate([on_faces, cone.sample(count, rng)]))
    return np.concatenate([landmarks(S, cone), random])


def descend(S: Tensor, cone: Cone, x: Array, A: Tensor | None = None, stop: Stop = bool) -> Array:
    """Lower Sx^m, or Sx^m / Ax^m, over the base from each row of x, by projected gradient steps.

    A step that lowers the value is kept, and the next length comes from the curvature along it
    (Barzilai and Borwein's rule). Any other step is tried again at a quarter of the length.
    """

    def measure(x: Array) -> tuple[Array, Array]:
        if A is None:
            slope = contract_unchecked(S, x, 1)
            return slope, (slope * x).sum(axis=1)
        Ax, Sx = contract_both(A, S, x)
        height = np.maximum(np.vecdot(x, Ax), NEGLIGIBLE)
        value = np.vecdot(x, Sx) / height
        return (Sx - value[:, None] * Ax) / height[:, None], value

    slope, value = measure(x)
    length = 0.1 / np.maximum(np.abs(slope).max(axis=1), 1e-30)
    for _ in range(int(np.clip(2e9 / (cone.dim**S.ndim * len(x)), 60, 1000))):
        trial = cone.project_to_base(x - length[:, None] * slope)
        move = trial - x
        if np.abs(move).max() < 1e-13 or stop():
            break
        new_slope, new_value = measure(trial)
        better = new_value < value
        squared, bend = (move**2).sum(axis=1), (move * (new_slope - slope)).sum(axis=1)
        suggested = np.divide(squared, bend, out=4 * length, where=bend > 1e-30 * squared)
        length = np.minimum(np.where(better, suggested, length / 4), 1e30)
        x[better], slope[better], value[better] = (
            trial[better],
            new_slope[better],
            new_value[better],
        )
    return x
