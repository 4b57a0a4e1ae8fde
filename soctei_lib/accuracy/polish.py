"""Improve a pair until its λ is right to six digits, or say why that cannot be done."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from .. import tolerances
from .._checks import Array
from ..cone import Cone
from ..proof.rounding import UNIT
from ..storage import Tensor, diagonal, entries
from ..tensor import contract_both
from .errors import Error, Examination

EVERY_VALUE_FITS = (
    "Ax^(m−1) and Bx^(m−1) both vanish at this x, so every λ fits it. Remove the unknowns that "
    "appear in neither tensor, and do not write a free unknown as a difference u⁺ − u⁻."
)
NOT_A_PAIR = (
    "λ may be wrong: in some block, w is not small beside its own terms, so there may be no "
    "eigenpair nearby. Try another seed or start, and remove any unknown that a penalty holds."
)
SENSITIVE = (
    "λ may be wrong: it is so sensitive that rounding may have changed its first six digits. "
    "Merge the unknowns that a very stiff link joins, or try another seed. A multiple eigenvalue "
    "or a nearly singular A has the same effect."
)
_STEPS = 25


class Polished(NamedTuple):
    """A pair, its blockwise residual, the estimated error in λ, and any cause for doubt."""

    x: Array
    eigenvalue: float
    residual: float
    error: float
    doubt: str
    steps: int = 0


def polish(
    A: Tensor, B: Tensor, cone: Cone, x: Array, eigenvalue: float, stop: Callable[[], bool] = bool
) -> Polished:
    """Return the pair itself if it can be trusted, and otherwise the best one found near it.

    >>> B = np.array([[-1e12 - 1, 1e12], [1e12, -1e12]])
    >>> round(polish(np.eye(2), B, Cone([1, 1]), np.ones(2), 0.0).eigenvalue, 9)
    -0.5
    """
    with np.errstate(all="ignore"):
        here = Examination(A, B, cone, x, eigenvalue)
        best = _judged(A, B, here, here.matrix())
        if not best.doubt or best.doubt == EVERY_VALUE_FITS:
            return best
        for steps, found in enumerate(_candidates(A, B, cone, x, eigenvalue, stop), 1):
            near = abs(found.x / found.x.max() - x / x.max()).max() < tolerances.SAME_SINGULAR_PAIR
            if near and not found.doubt:
                return found._replace(steps=steps)
            best = min(best, found._replace(steps=steps), key=rank)
        return best


def rank(pair: Polished) -> tuple[bool, float, float]:
    """Sort pairs with the most trustworthy first."""
    relative = pair.error / (abs(pair.eigenvalue) + tolerances.TINY)
    return bool(pair.doubt), max(pair.residual, tolerances.RESIDUAL), relative if pair.doubt else 0


def _candidates(
    A: Tensor, B: Tensor, cone: Cone, x: Array, eigenvalue: float, stop: Callable[[], bool]
) -> Iterator[Polished]:
    """Newton's iterates, from starts in which small blocks, and a small λ, are taken for zeros."""
    small = abs(eigenvalue) * abs(A).max() < tolerances.NEAR_A_FACE * abs(B).max()
    lengths, tried = cone._spread(np.hypot(*cone._split(x))) / x.max(), []
    for cut in (tolerances.NEWTON_ERROR, tolerances.NEAR_A_FACE):
        for value in [eigenvalue, 0.0][: 1 + small]:
            y, before, idle, accurate = x * (lengths > cut), np.inf, 0, False
            if (start := (np.count_nonzero(y), value)) in tried:
                continue
            tried.append(start)
            seen: set[tuple[bytes, str]] = set()
            for _ in range(_STEPS):
                if stop():
                    return
                here = Examination(A, B, cone, y, value, accurate)
                if here.residual < tolerances.NEWTON_STALL and not accurate:
                    if not (found := _judged(A, B, here, here.matrix())).doubt:
                        yield found
                        break
                    here = Examination(A, B, cone, y, value, accurate := True)
                if here.residual > tolerances.NEAR_A_FACE:  # with no eigenpair near, Newton cycles
                    state = np.ceil(here.chord).tobytes(), f"{value:.9e} {here.residual:.3e}"
                    idle += state in seen
                    seen.add(state)
                G = here.matrix()
                yield (found := _judged(A, B, here, G))
                if not found.doubt:
                    break
                step = here.step(G)
                size = abs(step[:-1]).max() + abs(step[-1]) / (abs(value) + tolerances.TINY)
                idle += not size < 0.9 * before and here.residual < tolerances.RESIDUAL
                if idle > 2 or not np.isfinite(step).all():
                    break
                y = cone.project((y + step[:-1]) * (here.chord > 0))
                if not y.any():
                    break
                # What a step leaves of a number that it cancels is round-off.
                y *= here.lengths(y) > tolerances.LONG_SUM_ROUND_OFF * here.lengths(here.x)
                value, before = float(value + step[-1]), size
                value *= bool(abs(value) > tolerances.LONG_SUM_ROUND_OFF * abs(step[-1]))
                y /= y.max()


def _judged(A: Tensor, B: Tensor, here: Examination, G: Tensor) -> Polished:
    x, value, residual = here.x, here.eigenvalue + 0.0, here.residual
    vanished = tolerances.VANISHED_FIELD * x.max() ** (A.ndim - 1)
    if all(abs(Tx).max() <= vanished * abs(T).max() for T, Tx in [(A, here.Ax), (B, here.Bx)]):
        return Polished(x, value, residual, np.inf, EVERY_VALUE_FITS)
    if not (here.is_pair and here.tail_is_safe()):
        return Polished(x, value, residual if residual >= 0 else np.inf, np.inf, NOT_A_PAIR)
    estimate = here.error(G)
    # Small whole numbers often give a double root, and hardly ever miss one narrowly.
    if estimate.at_a_fold and any((T % 1 + (abs(T) > 1000)).any() for T in map(entries, (A, B))):
        return Polished(x, value, residual, np.inf, SENSITIVE)
    error = estimate.total() + UNIT * abs(value)
    if here.accurate and _is_zero(A, B, here, estimate):
        return Polished(x, 0.0, residual, error + abs(value), "")
    trusted = error < tolerances.SIX_DIGITS / 2 * abs(value)
    return Polished(x, value, residual, error, "" if trusted else SENSITIVE)


def _is_zero(A: Tensor, B: Tensor, here: Examination, error: Error) -> bool:
    """Whether only rounding parts λ from 0, and by little beside the other likely eigenvalues."""
    a, b = here.lengths(np.array(contract_both(abs(A), abs(B), abs(here.x))))
    softest = min((b / a)[(a > 0) & (b > 0) & (here.lengths(here.x) > 0)], default=0.0)
    a, b = (abs(diagonal(T)) for T in (A, B))
    likely = min((b / a)[(a > 0) & (b > 0)], default=np.inf)
    # Unless they are whole numbers, the entries were rounded, and that may have moved a zero.
    blur = UNIT * softest * (16 if any((entries(T) % 1).any() for T in (A, B)) else 1e-3)
    size = abs(here.eigenvalue) + error.shift
    allowed = min(tolerances.ZERO_EIGENVALUE * softest, tolerances.SIX_DIGITS * likely)
    return bool(size <= 2 * error.noise + blur and size + error.noise <= allowed)
