"""One list of the pairs that were proved and that were found, each polished and tested."""

import math
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ... import tolerances
from ..._checks import Array
from ...accuracy.errors import Examination
from ...accuracy.polish import NOT_A_PAIR, SENSITIVE
from ...problem import size_of_b
from ...proof.completeness import Proof, ProvedPair
from ...tensor import contract_unchecked
from ..budget import SECOND, Budget
from ..one_pair.retries import solve_within
from ..scaled import ScaledProblem
from ..units import Units
from .catalogue import Catalogue
from .pairs import Eigenpair

_WORK_OF_POLISHING = 10 * SECOND
_MOST_NEIGHBOURED = 40


class _Item(NamedTuple):
    eigenvalue: float
    x: Array
    sign: int
    isolated: bool = True
    interval: tuple[float, float] | None = None
    error: float = math.inf
    doubt: str = ""
    sliding: bool = False


class Listing:
    """The pairs so far, in balanced units. ``stiff`` says that a few entries are huge."""

    def __init__(self, units: Units, scaled: ScaledProblem, budget: Budget, stiff: bool) -> None:
        self.units, self.scaled, self.stiff = units, scaled, stiff
        self.budget = budget.renewed(_WORK_OF_POLISHING)
        self.items: list[_Item] = []
        self.suspect = False  # whether some candidate was doubtful, or had to be moved far

    def add_found(self, found: Catalogue, inner: Units | None = None) -> None:
        """Add a catalogue, which may have been filled in ``inner`` units of its own."""
        for entry in found.entries:
            x, value = self.scaled.cone.to_base(entry.x), found.scaled.original(entry.eigenvalue)
            item = _Item(float(value), inner.outward(x) if inner else x, entry.sign, entry.isolated)
            item = item._replace(sliding=entry.sliding)
            if entry.sliding and not self.stiff:  # every λ nearby is an eigenvalue as well
                error = tolerances.NEWTON_ERROR * self._spacing(item.eigenvalue)
                if self.units.polish(x, item.eigenvalue, Budget(0)).doubt == SENSITIVE:
                    self.items.append(item._replace(error=error))
                    continue
            self._add(item, entry.singular)

    def add_solved(self, rng: np.random.Generator, x: Array | None = None) -> bool:
        """Add the answer of `solve` from x unless it is doubtful. Say whether it was added."""
        start = None if x is None else self.scaled.cone.to_base(x)
        result = solve_within(
            self.units.problem, rng, self.budget.renewed(_WORK_OF_POLISHING), start
        )
        if not result.doubtful:
            self._add(_Item(result.eigenvalue, result.x, 0), singular=False)
        return not result.doubtful

    def add_neighbours(self) -> None:
        """Try each face that differs in one block from a known pair's face.

        Random starts seldom reach these faces when some entries are huge.
        """
        problem, cone = self.units.problem, self.scaled.cone
        for item in islice(self.items, _MOST_NEIGHBOURED):  # the list grows on the way
            if item.doubt or self.budget.exhausted:
                continue
            M = contract_unchecked(item.eigenvalue * problem.A - problem.B, item.x, 2)
            w = M @ item.x
            for block in cone.blocks:
                x, head = item.x.copy(), block.start
                if x[head]:
                    x[block] = 0.0
                elif M[head, head] < 0:
                    x[head] = max(-w[head] / M[head, head], 0.0)
                if x.any() and x[head] != item.x[head]:
                    near = self._polished(_Item(item.eigenvalue, cone.to_base(x), 0))
                    if not near.doubt:
                        self._add(near, singular=False, regular_only=True)

    def _add(self, given: _Item, singular: bool, regular_only: bool = False) -> None:
        item = self._polished(given)
        moved = abs(item.x - given.x).max() > tolerances.SAME_SINGULAR_PAIR
        if item.eigenvalue or not singular:  # at a multiple root, 0 may have been found as 1e-8
            shift = abs(item.eigenvalue - given.eigenvalue)
            moved |= shift > tolerances.SAME_SINGULAR_EIGENVALUE * abs(item.eigenvalue) > 0
        self.suspect |= moved or bool(item.doubt)
        # The catalogue treats small numbers as zeros, so it can wrongly call a pair degenerate.
        perhaps_regular = not item.sign and (self.stiff or not singular)
        if not item.doubt and (moved or perhaps_regular):
            problem = self.units.problem
            with np.errstate(all="ignore"):
                here = Examination(problem.A, problem.B, problem.cone, item.x, item.eigenvalue)
                sign = here.index() * int(self.scaled.sign)
            item = item._replace(sign=sign, isolated=item.isolated or bool(sign))
        if regular_only and not item.sign:
            return
        if self.stiff or self.suspect:
            for i, other in enumerate(self.items):
                if _same(item, other, self.scaled.e > 0):
                    self.items[i] = min(other, item, key=lambda it: (bool(it.doubt), not it.sign))
                    return
        self.items.append(item)

    def _polished(self, item: _Item) -> _Item:
        found = self.units.polish(item.x, item.eigenvalue, self.budget)
        if found.steps and found.doubt == NOT_A_PAIR:
            return item._replace(doubt=NOT_A_PAIR)
        x = self.scaled.cone.to_base(found.x) if found.steps else item.x
        return item._replace(eigenvalue=found.eigenvalue, x=x, error=found.error, doubt=found.doubt)

    def drop_false(self) -> bool:
        """Leave out the candidates with no eigenpair near them. Say whether there were any.

        Polishing can fail at a true pair that is degenerate. So they are kept, with their doubt,
        unless stiffness explains them or the indices of the others show that nothing is missing.
        """
        kept = [item for item in self.items if item.doubt != NOT_A_PAIR]
        signs = [item.sign for item in kept]
        explained = self.stiff and bool(kept) and not self.budget.exhausted
        none_missing = all(signs) and sum(signs) == 1
        if len(kept) == len(self.items) or not (explained or none_missing):
            return False
        self.items = kept
        return True

    def add_proved(self, proof: Proof) -> None:
        """Add the proved pairs, and keep only those others that the proof leaves room for."""
        proved = list(map(self._proved, proof.pairs))
        self.items = [item for item in self.items if self._is_undecided(item, proved, proof)]
        self.items += proved

    def _proved(self, pair: ProvedPair) -> _Item:
        low, high = interval = pair.region.eigenvalue
        given = _Item(pair.eigenvalue, pair.x, pair.sign * int(self.scaled.sign), True, interval)
        item = self._polished(given)
        within = np.clip(item.x, *pair.region.x)
        strayed = abs(within - item.x).max() > tolerances.RESIDUAL
        if item.doubt or strayed or not low <= item.eigenvalue <= high:
            value = given.eigenvalue or (low + high) / 2
            narrow = high - low < tolerances.SIX_DIGITS * abs(value)
            if not narrow and not (item.doubt or strayed or item.eigenvalue):
                return item._replace(eigenvalue=value, x=within, error=item.error + abs(value))
            doubt = "" if narrow else SENSITIVE
            return given._replace(eigenvalue=value, error=high - low, doubt=doubt)
        return item._replace(x=within, error=min(item.error, high - low))

    def _is_undecided(self, item: _Item, proved: list[_Item], proof: Proof) -> bool:
        """Whether a found pair differs from every proved one, and lies in an undecided region."""
        reach = tolerances.SAME_PAIR * self._spacing(item.eigenvalue)
        for pair in proved:
            close = abs(pair.eigenvalue - item.eigenvalue) <= reach + 4 * math.ulp(item.eigenvalue)
            if close and np.abs(pair.x - item.x).max() < tolerances.SAME_PAIR:
                return False
        radius = tolerances.SAME_PAIR if item.sign else tolerances.SAME_SINGULAR_PAIR
        bounds = (region.x for region in proof.undecided)
        return any(np.maximum(low - item.x, item.x - high).max() < radius for low, high in bounds)

    def _spacing(self, eigenvalue: float) -> float:
        """How far λ moves per unit of asinh(scaled λ), the scale on which tolerances are set."""
        centre, one = self.scaled.original(np.array([0.0, 1.0])).tolist()
        spacing = math.hypot(one - centre, eigenvalue - centre)
        return spacing if math.isfinite(spacing) else 0.0

    def pairs(self) -> tuple[Eigenpair, ...]:
        """The list in the caller's units."""
        problem, pairs = self.units.given, []
        values = np.array([item.eigenvalue for item in self.items])
        for value, inner, sign, isolated, interval, error, doubt, sliding in self._ordered():
            if self.stiff and not sliding:  # beside a penalty, a search takes 1 and 2 for equal
                alike = abs(values - value) <= tolerances.SIX_DIGITS * abs(value)
                isolated |= np.count_nonzero(alike) == 1
            x, face = self.units.outward(inner), problem.cone.face(inner)
            fields = value, x, problem.w(x, value), problem.residual(x, value), sign, face, isolated
            size = size_of_b(problem)
            pairs.append(
                Eigenpair(*fields, interval, eigenvalue_error=error, doubt=doubt, _size=size)
            )
        return tuple(pairs)

    def _ordered(self) -> list[_Item]:
        """Sort by eigenvalue. Values that differ only by round-off are merged, and sorted by x."""
        # Each group of such pairs comes with the range of values that suits all its members.
        groups: list[tuple[float, float, list[_Item]]] = []
        for item in sorted(self.items, key=lambda item: item.eigenvalue):
            scale = min(self._spacing(item.eigenvalue), 100 * abs(item.eigenvalue))
            reach = tolerances.EQUAL_EIGENVALUES * scale
            low, high = item.interval or (-math.inf, math.inf)
            low, high = max(low, item.eigenvalue - reach), min(high, item.eigenvalue + reach)
            if groups and low <= groups[-1][1]:
                least, most, group = groups.pop()
                groups.append((max(least, low), min(most, high), [*group, item]))
            else:
                groups.append((low, high, [item]))
        ordered = []
        for low, high, group in groups:
            value = min(max(group[len(group) // 2].eigenvalue, low), high)
            for item in sorted(group, key=lambda item: (-item.x.round(8)).tolist()):
                error = item.error + abs(value - item.eigenvalue)
                ordered.append(item._replace(eigenvalue=value, error=error))
        return ordered


def _same(item: _Item, other: _Item, heads: NDArray[np.bool_]) -> bool:
    """Whether two polished pairs are the same. Regular ones must agree in index and in face."""
    regular = item.sign and other.sign
    radius = tolerances.SAME_PAIR if regular else tolerances.SAME_SINGULAR_EIGENVALUE
    if abs(item.eigenvalue - other.eigenvalue) > radius * abs(item.eigenvalue):
        return False
    alike = item.sign == other.sign and np.array_equal(item.x[heads] > 0, other.x[heads] > 0)
    return bool(abs(item.x - other.x).max() < radius and (alike or not regular))
