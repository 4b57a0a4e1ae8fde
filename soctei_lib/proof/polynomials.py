"""Polynomials with exact coefficients. Every float is a fraction, so nothing here is rounded."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from math import prod

import numpy as np
from numpy.typing import NDArray

from .._checks import Array
from ..cone import Cone

Monomial = tuple[int, ...]  # the sorted indices of its factors: (0, 0, 2) is x₀²x₂, and () is 1
Polynomial = dict[Monomial, Fraction]


def collect(terms: Iterable[tuple[Iterable[int], Fraction]]) -> Polynomial:
    """Add up terms, each given by its factors in any order and its coefficient."""
    total: Polynomial = {}
    for factors, coefficient in terms:
        monomial = tuple(sorted(factors))
        total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def form(T: Array) -> Polynomial:
    """The polynomial Tx^m. Collecting its terms symmetrises T without any rounding.

    >>> form(np.array([[0, 0.5], [0.25, 0]]))
    {(0, 1): Fraction(3, 4)}
    """
    # Each entry is a whole number times 2^least, and whole numbers are far quicker to add.
    mantissas, exponents = np.frexp(T[T != 0])
    least, sums = int(exponents.min(initial=0)), Counter[int]()
    places = np.ravel_multi_index(tuple(np.sort(np.argwhere(T)).T), T.shape).tolist()
    wholes = np.ldexp(mantissas, 53).astype(np.int64).tolist()
    for place, whole, shift in zip(places, wholes, (exponents - least).tolist(), strict=True):
        sums[place] += whole << shift
    monomials = np.transpose(np.unravel_index(np.array(list(sums), dtype=int), T.shape)).tolist()
    unit = Fraction(2) ** (least - 53)
    return collect(zip(monomials, (total * unit for total in sums.values()), strict=True))


def value(p: Polynomial, point: Array) -> Fraction:
    """The value of a polynomial at a point."""
    entries = list(map(Fraction, point.tolist()))
    return sum((c * prod(entries[i] for i in monomial) for monomial, c in p.items()), Fraction())


def variable(index: int) -> Polynomial:
    """One coordinate of x."""
    return {(index,): Fraction(1)}


def combination(*parts: tuple[Fraction | int, Polynomial]) -> Polynomial:
    """The sum of some polynomials, each times its weight."""
    return collect((monomial, weight * c) for weight, p in parts for monomial, c in p.items())


def dot(left: list[Polynomial], right: list[Polynomial]) -> Polynomial:
    """The inner product of two vectors of polynomials."""
    pairs = zip(left, right, strict=True)
    return collect((i + j, a * b) for p, q in pairs for i, a in p.items() for j, b in q.items())


def jordan(cone: Cone, x: list[Polynomial], w: list[Polynomial]) -> list[Polynomial]:
    """The Jordan product x∘w of two vectors of polynomials."""
    entries = []
    for block in cone.blocks:
        head = block.start
        entries.append(dot(x[block], w[block]))
        entries += [dot([x[head], x[j]], [w[j], w[head]]) for j in range(head + 1, block.stop)]
    return entries


def determinants(cone: Cone, x: list[Polynomial]) -> list[Polynomial]:
    """head² − ‖tail‖² for each block of x, or just the head where there is no tail."""
    return [
        dot([head, *tail], [head, *(combination((-1, p)) for p in tail)]) if tail else head
        for head, *tail in (x[block] for block in cone.blocks)
    ]


def substitute(p: Polynomial, matrix: NDArray[np.int_]) -> Polynomial:
    """The polynomial y ↦ p(matrix·y), for a sparse matrix of 0s and ±1s."""
    rows: list[Polynomial] = [
        {(j,): Fraction(k) for j, k in enumerate(row) if k} for row in matrix.tolist()
    ]

    @cache
    def image(monomial: Monomial) -> Polynomial:
        return dot([image(monomial[:-1])], [rows[monomial[-1]]]) if monomial else {(): Fraction(1)}

    if np.count_nonzero(matrix) == np.trace(matrix) == len(matrix):  # the identity
        return p
    return combination(*((c, image(monomial)) for monomial, c in p.items()))


def set_to_one(p: Polynomial, index: int) -> Polynomial:
    """Put 1 in place of one variable."""
    return collect(((i for i in monomial if i != index), c) for monomial, c in p.items())


def largest(polynomials: Iterable[Polynomial]) -> Fraction:
    """The size of the largest coefficient, or 1 if there is none: a number to divide by."""
    return max((abs(c) for p in polynomials for c in p.values()), default=Fraction(1))
