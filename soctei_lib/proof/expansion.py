"""Polynomials on a box, rewritten in the variable s ∈ [−1, 1]ⁿ and bounded by their coefficients.

On the box c ± r, p(c + r·s) = Σ q_β s^β. No monomial s^β exceeds 1 in size, so the q_β bound p.
"""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from math import comb

import numpy as np

from .._checks import Array
from .boxes import Boxes
from .polynomials import Monomial, Polynomial
from .rounding import above, at_most, below, rounding_error


class Basis:
    """Some monomials with all their divisors, by degree: 1, then s₁, …, sₙ, then the rest."""

    def __init__(self, monomials: frozenset[Monomial], dim: int) -> None:
        found = {divisor for monomial in monomials for divisor, _, _ in _factorings(monomial)}
        found |= {(), *((j,) for j in range(dim))}
        self.monomials = sorted(found, key=lambda monomial: (len(monomial), monomial))
        self.dim, self.place = dim, {monomial: i for i, monomial in enumerate(self.monomials)}
        self.exponents = np.array([[m.count(j) for j in range(dim)] for m in self.monomials])
        self.degrees = self.exponents.sum(axis=1)
        self.degree = int(self.degrees[-1])
        ends = np.searchsorted(self.degrees, np.arange(self.degree + 2)).tolist()
        self.by_degree = [slice(*pair) for pair in pairwise(ends)]
        self._rest = np.array([self.place[m[:-1]] for m in self.monomials])
        self._last = np.array([m[-1] if m else 0 for m in self.monomials])

    def at(self, points: Array) -> Array:
        """The value of each monomial at each point."""
        values, points = np.ones((len(self.monomials), len(points))), points.T.copy()
        for group in self.by_degree[1:]:
            values[group] = values[self._rest[group]] * points[self._last[group]]
        return values.T.copy()


@lru_cache(maxsize=4096)
def _factorings(monomial: Monomial) -> list[tuple[Monomial, Monomial, int]]:
    """The terms of Π(sⱼ + cⱼ) over a monomial's factors: the part in s, that in c, and how many."""
    ways: list[tuple[Monomial, Monomial, int]] = [((), (), 1)]
    for j, power in Counter(monomial).items():  # the binomial theorem, for each variable
        ways = [
            (in_s + (j,) * k, in_c + (j,) * (power - k), count * comb(power, k))
            for in_s, in_c, count in ways
            for k in range(power + 1)
        ]
    return ways


@dataclass(frozen=True)
class Expansion:
    """The coefficients q_β of some polynomials, indexed by box, polynomial and monomial.

    ``error`` bounds Σ|exact q_β − computed q_β|, for each box and polynomial.
    """

    coefficients: Array
    error: Array
    basis: Basis

    def __getitem__(self, rows: slice) -> "Expansion":
        return Expansion(self.coefficients[:, rows], self.error[:, rows], self.basis)

    @property
    def value(self) -> Array:
        """The computed value at the centre."""
        return self.coefficients[..., 0]

    @cached_property
    def slope(self) -> Array:
        """The computed gradient with respect to s at the centre."""
        return self.coefficients[..., 1 : 1 + self.basis.dim].copy()

    @cached_property
    def magnitudes(self) -> Array:
        """The size of each coefficient."""
        return np.abs(self.coefficients)

    @cached_property
    def size(self) -> Array:
        """The sum of those sizes."""
        return self.magnitudes @ np.ones(len(self.basis.monomials))

    @cached_property
    def remainder(self) -> tuple[Array, Array]:
        """Bounds on p(c + r·s) − slope·s over the box, as a middle and a radius."""
        # A monomial with only even exponents lies in ½ ± ½, and any other in 0 ± 1.
        middle = np.where((self.basis.exponents % 2).any(axis=1), 0.0, 0.5)
        middle[0] = 1.0
        reach = np.where(self.basis.degrees > 1, 1 - middle, 0.0)
        rounding = rounding_error(self.size, len(middle))
        radius = at_most(self.magnitudes @ reach + self.error + rounding, len(middle) + 2)
        return self.coefficients @ middle, radius

    @cached_property
    def range(self) -> tuple[Array, Array]:
        """A lower and an upper bound on each polynomial over each box."""
        middle, radius = self.remainder
        radius = at_most(radius + np.abs(self.slope) @ np.ones(self.basis.dim), self.basis.dim + 1)
        return below(middle - radius), above(middle + radius)

    def combined(self, weights: Array) -> "Expansion":
        """Weighted sums of the polynomials. Each box has its own matrix of weights."""
        count = weights.shape[-1]
        each = self.error + rounding_error(self.size, count)
        error = at_most(np.vecdot(np.abs(weights), each[:, None]), count + 1)
        return Expansion(weights @ self.coefficients, error, self.basis)


class System:
    """Polynomials, made ready to be expanded on many boxes at once.

    Coefficients must be at most 2^30 in size and boxes within [−4, 4]ⁿ, so that nothing overflows
    and no underflow is magnified beyond what `rounding_error` allows.
    """

    def __init__(self, polynomials: list[Polynomial], dim: int) -> None:
        self.count = len(polynomials)
        basis = self.basis = Basis(frozenset().union(*polynomials), dim)
        rounded = np.zeros((len(basis.monomials), self.count))
        for column, p in enumerate(polynomials):
            rows = [basis.place[monomial] for monomial in p]
            rounded[rows, column] = list(map(float, p.values()))
        self._magnitudes = np.abs(rounded)

        # q_β is r^β times a polynomial in c. Those for the β of one degree share a table.
        terms = [
            (basis.place[whole], basis.place[in_s], basis.place[in_c], count)
            for whole in basis.monomials
            for in_s, in_c, count in _factorings(whole)
        ]
        self._tables: list[Array] = []
        every = np.array(terms)
        for degree, group in enumerate(basis.by_degree):
            whole, in_s, in_c, count = every[basis.degrees[every[:, 1]] == degree].T
            table = np.zeros((in_c.max() + 1, self.count, group.stop - group.start))
            table[in_c, :, in_s - group.start] = count[:, None] * rounded[whole]
            self._tables.append(table.reshape(len(table), -1))

    def expand(self, boxes: Boxes) -> Expansion:
        """The polynomials on each box."""
        basis, centre, radius = self.basis, boxes.centre, boxes.radius
        powers = basis.at(centre)
        parts = [powers[:, : len(table)] @ table for table in self._tables]
        coefficients = np.concatenate([p.reshape(len(boxes), self.count, -1) for p in parts], 2)
        coefficients *= basis.at(radius)[:, None]
        # With every term made positive, the q_β add up to the polynomial |p| at |c| + r. A term is
        # rounded twice in its table, once for each factor, and once for each term that it joins.
        size = basis.at(np.abs(centre) + radius) @ self._magnitudes
        steps = 2 + 2 * basis.degree + len(basis.monomials)
        return Expansion(coefficients, rounding_error(size, steps), basis)


def table_size(dim: int, degree: int) -> int:
    """The work of expanding one form on one box, with one of its ``dim`` variables set to 1."""
    return comb(2 * (dim - 1) + degree, degree)
