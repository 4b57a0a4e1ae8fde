"""Badly scaled problems with known eigenvalues, and ordinary ones that should raise no doubt."""

from collections.abc import Callable, Iterator
from fractions import Fraction

import numpy as np

from soctei_lib import Cone, Problem, diagonal_tensor, spectrum
from soctei_lib.tensor import identity_tensor, symmetrize

from .reference import Array

Case = tuple[Problem, Array]  # a problem and all its eigenvalues
_CONES = [[1, 1, 1], [2, 2], [3, 1], [3, 2], [1] * 4, [3, 3], [2, 1, 1]]


def rescaled(problem: Problem, rows: Array, columns: Array) -> Problem:
    """The problem with one factor for each block of w, and one for each block of x."""
    factor, c = (np.repeat(v, problem.cone.sizes) for v in (rows, columns))
    for _ in range(problem.order - 1):
        factor = np.multiply.outer(factor, c)
    return Problem(factor * problem.A, factor * problem.B, problem.cone)


def small(rng: np.random.Generator, order: int = 2) -> Problem:
    """A well-scaled problem. A is not always the identity, and B not always symmetric."""
    cone = Cone(_CONES[rng.integers(len(_CONES) if order == 2 else 3)])
    A, B = identity_tensor(order, cone.dim), rng.standard_normal((cone.dim,) * order)
    A = A + rng.integers(2) * 0.1 * symmetrize(rng.uniform(-1, 1, A.shape))
    return Problem(A, symmetrize(B) if rng.integers(2) else B, cone)


def _units(rng: np.random.Generator, order: int, alike: bool) -> Case:
    problem = small(rng, order)
    rows, columns = 10 ** rng.uniform(-12 / order, 12 / order, (2, len(problem.cone.sizes)))
    return rescaled(problem, columns if alike else rows**2, columns), spectrum(problem).eigenvalues


def _top(B: Array) -> float:
    """The largest eigenvalue of a tridiagonal matrix, by bisection on the pivots' exact signs."""
    diagonal = list(map(Fraction, B.diagonal()))
    beside = zip(B.diagonal(1), B.diagonal(-1), strict=True)
    products = [Fraction(0), *(Fraction(up) * Fraction(down) for up, down in beside)]
    low, high = float(B.diagonal().max()), float(B.sum(axis=1).max() + 1e-9 * abs(B).max())
    while high - low > 1e-10 * abs(high) + 1e-30:
        middle, pivot = (low + high) / 2, Fraction(1)
        for entry, product in zip(diagonal, products, strict=True):
            pivot = (Fraction(middle) - entry - product / pivot).limit_denominator(10**60)
            if pivot <= 0:
                break
        low, high = (low, middle) if pivot > 0 else (middle, high)
    return high


def _tridiagonal(diagonal: Array, up: Array, down: Array) -> Case:
    """With positive entries beside the diagonal, the orthant allows only the largest eigenvalue."""
    B = np.diag(diagonal) + np.diag(up, 1) + np.diag(down, -1)
    return Problem(np.eye(len(B)), B, [1] * len(B)), np.array([_top(B)])


def _chain(rng: np.random.Generator, link: bool) -> Case:
    springs, n = rng.uniform(0.5, 2, 25), int(rng.integers(3, 25))
    if link:
        springs[rng.integers(1, n, 2)] = 10 ** rng.uniform(4, 13)
    springs[n] = 0
    diagonal = rng.uniform(0, 0.03) - springs[:n] - springs[1 : n + 1]
    if not link:
        diagonal[rng.integers(n, size=2)] -= 10 ** rng.uniform(6, 24)
    return _tridiagonal(diagonal, springs[1:n], springs[1:n])


def _localised(rng: np.random.Generator) -> Case:
    n = int(rng.choice([12, 25, 60]))
    return _tridiagonal(10 * rng.standard_normal(n), np.ones(n - 1), np.ones(n - 1))


def _convection(rng: np.random.Generator) -> Case:
    n, drift = int(rng.integers(5, 50)), 1 - 10 ** rng.uniform(-4, -0.5)
    return _tridiagonal(np.full(n, -2.0), np.full(n - 1, 1 - drift), np.full(n - 1, 1 + drift))


def _graded(rng: np.random.Generator) -> Case:
    d = 10 ** rng.uniform(0, 6, rng.integers(3, 12))
    beside = d[1:] * d[:-1] * rng.uniform(0.1, 0.5, len(d) - 1)
    return _tridiagonal(-d * d, beside, beside)


def _penalised(rng: np.random.Generator, order: int) -> Case:
    """One more unknown, held at zero by a penalty p. It adds the eigenvalue −p, or none."""
    soft, p = small(rng, order), 10.0 ** rng.integers(10 * order, 14 * order)
    A, B = (np.pad(T, (0, 1)) for T in (soft.A, soft.B))
    A[(-1,) * order], B[(-1,) * order] = 1, -p
    B[(-1,) + (slice(-1),) * (order - 1)] = rng.standard_normal(soft.B.shape[1:])
    return Problem(A, B, [*soft.cone.sizes, 1]), np.r_[-p, spectrum(soft).eigenvalues]


def _turned(rng: np.random.Generator) -> Case:
    """A chain in which each pair of unknowns is turned by 45°, so that its cone is K² × … × K²."""
    n = 2 * int(rng.integers(2, 8))
    diagonal = np.round(10 * rng.standard_normal(n))
    diagonal[rng.integers(n)] -= 2.0 ** rng.integers(45)
    problem, values = _tridiagonal(diagonal, np.ones(n - 1), np.ones(n - 1))
    R = np.kron(np.eye(n // 2), [[1, 1], [1, -1]])
    return Problem(R @ R, R @ problem.B @ R, [2] * (n // 2)), values


FAMILIES: dict[str, Callable[[np.random.Generator], Case]] = {
    "mixed units": lambda rng: _units(rng, 2, alike=True),
    "mixed units, order 4": lambda rng: _units(rng, 4, alike=True),
    "row scaling": lambda rng: _units(rng, 2, alike=False),
    "row scaling, order 4": lambda rng: _units(rng, 4, alike=False),
    "chain with penalties": lambda rng: _chain(rng, link=False),
    "chain with stiff links": lambda rng: _chain(rng, link=True),
    "localised eigenvector": _localised,
    "convection": _convection,
    "graded matrix": _graded,
    "penalty beside round cones": lambda rng: _penalised(rng, 2),
    "penalty, order 4": lambda rng: _penalised(rng, 4),
    "penalty inside round cones": _turned,
}


def ordinary(count: int) -> Iterator[Problem]:
    """Gaussian, whole-number, diagonal, sparse and singular problems, of orders 2 and 4."""
    for seed in range(count):
        rng = np.random.default_rng(seed)
        order = 4 if seed % 4 == 3 else 2
        cone = Cone(rng.choice([1, 1, 2, 3], rng.integers(1, 6 if order == 2 else 3)).tolist())
        n, G = cone.dim, rng.standard_normal((cone.dim,) * order)
        A = diagonal_tensor(order, n) if seed % 8 == 3 else identity_tensor(order, n)
        links = abs(symmetrize(rng.standard_normal((n, n))))
        laplacian = links - np.diag(links.sum(axis=1)) if order == 2 else symmetrize(G)
        sparse = G * (rng.random(G.shape) < 0.3)
        diagonal = diagonal_tensor(order, n) * rng.integers(-3, 4, n)
        kinds = [G, symmetrize(G), np.round(2 * G), diagonal, sparse, laplacian, abs(G)]
        yield Problem(A, kinds[seed % 7], cone)
