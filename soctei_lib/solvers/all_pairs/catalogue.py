"""The eigenpairs found so far: polished, told apart, and each given its index."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ... import tolerances
from ..._checks import Array
from ..budget import SECOND, Budget
from ..newton import Iterate, Linearised, finished, join, linearise, newton
from ..scaled import ScaledProblem, unit

_EXAMINED_AT_ONCE, _PUSHES, _FEWEST_PUSHES = 24, 24, 6
_WORK_OF_EXAMINING, _STEPS_OF_A_PUSH = SECOND, 20  # at once, and typically
_SHOWN_FOR_EACH_EIGENVALUE, _SHOWN_IF_SLIDING = 3, 12


class Entry(NamedTuple):
    """One pair of the scaled problem. ``sliding`` marks a continuum along which λ changes."""

    x: Array
    eigenvalue: float
    sign: int
    singular: bool
    isolated: bool = True
    sliding: bool = False


class Catalogue:
    """Distinct eigenpairs, with only a few representatives of any continuum."""

    def __init__(
        self, scaled: ScaledProblem, rng: np.random.Generator, budget: Budget | None = None
    ) -> None:
        self.scaled, self.rng, self.budget = scaled, rng, budget or Budget()
        self.entries: list[Entry] = []
        self.lost_to_round_off = False
        self.unexamined = False  # whether a degenerate pair was listed after the budget ran out
        # To stay within the budget, a large problem gets fewer pushes and fewer pairs at once.
        affordable = _WORK_OF_EXAMINING / (_STEPS_OF_A_PUSH * scaled.svd_cost)
        self._pushes = int(np.clip(affordable / 10, _FEWEST_PUSHES, _PUSHES))
        self._at_once = int(np.clip(affordable / self._pushes, 1, _EXAMINED_AT_ONCE))

    @property
    def has_continuum(self) -> bool:
        """Whether some entry stands for infinitely many eigenpairs."""
        return not all(entry.isolated for entry in self.entries)

    def take_exact(self, x: Array, eigenvalue: Array) -> bool:
        """Adopt a complete list of isolated pairs, unless one of them fails the test."""
        distinct = _distinct(_points(x, eigenvalue), tolerances.SAME_ENUMERATED_PAIR)
        x, eigenvalue = x[distinct], eigenvalue[distinct]
        if not all(map(self.scaled.accepts, x, eigenvalue)):
            return False
        self.entries = self._classify(x, eigenvalue)
        return True

    def add(self, x: Array, eigenvalue: Array) -> bool:
        """Add approximate eigenpairs, and say whether any of them was new."""
        before = len(self.entries)
        x, eigenvalue = self._polish(*self._unknown(x, eigenvalue))
        x, eigenvalue = self._unknown(x, eigenvalue)
        entries = self._classify(x, eigenvalue)
        self.entries += [entry for entry in entries if entry.sign and self._passes(entry)]

        # Degenerate pairs are slower to examine, and a continuum supplies them without end.
        waiting: list[Entry] = []
        known = [entry for entry in self.entries if not entry.sign]
        for entry in sorted(entries, key=lambda entry: entry.singular):
            if len(waiting) < self._at_once and not entry.sign and self._is_new(entry, known):
                waiting.append(entry)
                known.append(entry)
        for entry in sorted(self._probe(waiting), key=lambda entry: entry.isolated):
            known = [other for other in self.entries if not other.sign]
            if self._is_new(entry, known) and self._passes(entry):
                self.entries.append(entry)
                self.unexamined |= entry.isolated and self.budget.exhausted
        return len(self.entries) > before

    def _is_new(self, entry: Entry, known: list[Entry]) -> bool:
        self.budget.spend(80 + len(known) * (1 + self.scaled.dim / 25))
        return _is_new(entry, known)

    def _passes(self, entry: Entry) -> bool:
        self.budget.spend(250)
        passes = self.scaled.accepts(entry.x, entry.eigenvalue)
        prone = abs(entry.eigenvalue) > tolerances.ROUND_OFF_PRONE_EIGENVALUE
        self.lost_to_round_off |= prone and not passes
        return passes

    def _unknown(self, x: Array, eigenvalue: Array) -> tuple[Array, Array]:
        """Drop the pairs that repeat an entry or each other."""
        known = [_points(*stacked(self.entries))] if self.entries else []
        first = _distinct(np.vstack([*known, _points(x, eigenvalue)]), tolerances.SAME_PAIR)
        fresh = first[first >= len(self.entries)] - len(self.entries)
        return x[fresh], eigenvalue[fresh]

    def _polish(self, x: Array, eigenvalue: Array) -> tuple[Array, Array]:
        """Iterate while Newton's method gains, then snap to a nearby face if that does no harm."""
        scaled = self.scaled
        if self.budget.exhausted or scaled.svd_cost > _WORK_OF_EXAMINING:
            return x, eigenvalue  # for a large matrix, one careful step would take seconds
        end = self._settle(x, scaled.w(x, eigenvalue), eigenvalue)
        if self.budget.exhausted:  # keep the pairs as they came, rather than lose them
            return x, eigenvalue
        x, eigenvalue = end.x, end.eigenvalue
        least = tolerances.NEAR_A_FACE / scaled.blocks
        snapped = scaled.cone.to_base(scaled.cone.apply(lambda zeta: zeta * (zeta > least), x))
        error = self._linearise(snapped, eigenvalue)[1].error
        harmless = error <= np.maximum(end.error, tolerances.ROUND_OFF)
        return np.where(harmless[:, None], snapped, x), eigenvalue

    def _settle(self, x: Array, w: Array, eigenvalue: Array) -> Iterate:
        runs = newton(self.scaled, x, w, eigenvalue, 100, careful=True, budget=self.budget)
        return finished(runs)

    def _linearise(self, x: Array, eigenvalue: Array) -> tuple[Array, Linearised]:
        z, scale = join(self.scaled, x, self.scaled.w(x, eigenvalue), eigenvalue)
        return z, linearise(self.scaled, z, eigenvalue, scale)

    def _classify(self, x: Array, eigenvalue: Array) -> list[Entry]:
        """Give each pair the sign of −det G, or 0 if G is singular or z is on a kink of Π_K."""
        self.budget.spend(1000 + len(x) * (2 * self.scaled.cost + self.scaled.svd_cost / 2))
        z, (_, _, G, error) = self._linearise(x, eigenvalue)
        G[:, :, -1] /= np.abs(G[:, :, -1]).max(axis=1, keepdims=True) + tolerances.NEGLIGIBLE
        sizes = np.linalg.svd(G, compute_uv=False)
        singular = sizes[:, -1] < tolerances.SINGULAR + tolerances.ROUND_OFF * sizes[:, 0]
        # Near a multiple root, Newton's method can stall on a kink while its step is still long.
        singular |= error > tolerances.SAME_PAIR * sizes[:, -1]
        kink = np.abs(self.scaled.cone.spectral(z).values).min(axis=(1, 2)) < tolerances.ON_A_KINK
        signs = np.zeros(len(x), dtype=int)
        signs[~singular & ~kink] = -np.linalg.slogdet(G[~singular & ~kink]).sign
        return list(map(Entry, x, eigenvalue.tolist(), signs.tolist(), singular.tolist()))

    def _probe(self, entries: list[Entry]) -> list[Entry]:
        """Perturb each degenerate pair. On a continuum, Newton's method then finds another."""
        if not entries or self.budget.exhausted:
            return entries
        scaled, tries = self.scaled, self._pushes
        x, eigenvalue = (np.repeat(part, tries, axis=0) for part in stacked(entries))
        push = self.rng.uniform(0.03, 0.15, (len(x), 1)) * unit(
            self.rng.standard_normal((len(x), scaled.dim + 1))
        )
        # Half of the pushes keep λ and the zero blocks, since a continuum may lie within one face.
        push[::2, :-1] *= scaled.project.lengths(x[::2]) > tolerances.ON_A_KINK
        push[::2, -1] = 0
        pushed = scaled.cone.to_base(scaled.cone.project(unit(x) + push[:, :-1]))
        pushed_value = np.sinh(np.arcsinh(eigenvalue) + push[:, -1])
        w = scaled.w(x, eigenvalue)
        w[::2] = scaled.w(pushed[::2], eigenvalue[::2])
        end = self._settle(pushed, w, pushed_value)
        moved = np.abs(_points(end.x, end.eigenvalue) - _points(x, eigenvalue)[end.start])
        singular = [entry.singular for entry in self._classify(end.x, end.eigenvalue)]
        distance = moved.max(axis=1)
        away = (distance > tolerances.SAME_SINGULAR_PAIR) & (distance < 0.3)
        away &= (end.error < tolerances.ON_A_CONTINUUM) & np.array(singular, dtype=bool)
        on_continuum = set((end.start[away] // tries).tolist())
        slid = moved[:, -1] > tolerances.SLIDING_EIGENVALUE
        sliding = set((end.start[away & slid] // tries).tolist())
        return [
            entry._replace(isolated=i not in on_continuum, sliding=i in sliding)
            for i, entry in enumerate(entries)
        ]


def stacked(entries: list[Entry]) -> tuple[Array, Array]:
    """The x and the λ of some entries, as arrays."""
    return np.array([e.x for e in entries]), np.array([e.eigenvalue for e in entries])


def _points(x: Array, eigenvalue: Array) -> Array:
    return np.column_stack([unit(x), np.arcsinh(eigenvalue)])


def _distinct(points: Array, radius: float) -> NDArray[np.intp]:
    """The position of the first point of each cluster."""
    # Close points have close weighted means of their coordinates, so sorting the means finds them.
    weights = np.sqrt(np.arange(2, points.shape[1] + 2)) % 1 + 0.1
    means = points @ (weights / weights.sum())
    order, first = np.argsort(means), np.ones(len(points), dtype=bool)
    low, high = means[order].searchsorted([means - radius, means + radius])
    for i in np.flatnonzero(high - low > 1).tolist():
        if first[i]:
            near = order[low[i] : high[i]]
            first[near[(abs(points[near] - points[i]).max(axis=1) <= radius) & (near > i)]] = False
    return np.flatnonzero(first)


def _is_new(entry: Entry, known: list[Entry]) -> bool:
    """Whether a degenerate pair is unknown, and its continuum needs another representative."""
    if not known:
        return True
    gaps = np.abs(_points(*stacked(known)) - _points(*stacked([entry])))
    blurred = np.array([entry.singular or other.singular for other in known])
    radius = np.where(blurred, tolerances.SAME_SINGULAR_PAIR, tolerances.SAME_PAIR)
    if (gaps.max(axis=1) < radius).any():
        return False
    if entry.sliding:
        return sum(other.sliding for other in known) < _SHOWN_IF_SLIDING
    alike = gaps[:, -1] < tolerances.SAME_SINGULAR_EIGENVALUE
    alike &= np.array([not other.isolated for other in known])
    return (entry.isolated and not entry.singular) or alike.sum() < _SHOWN_FOR_EACH_EIGENVALUE
