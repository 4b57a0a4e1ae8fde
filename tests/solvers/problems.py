"""Seeded problems of every awkward kind, in all of which A or −A is strictly K-positive."""

import numpy as np

from soctei_lib import Cone, Problem
from soctei_lib.tensor import identity_tensor, outer_power, symmetrize

CONES = [[1], [2], [3], [5], [1, 1, 1], [2, 2], [3, 1], [3, 3], [2, 1, 1], [1] * 6]


def diagonal(entries, order):
    T = np.zeros((len(entries),) * order)
    T[(np.arange(len(entries)),) * order] = entries
    return T


def congruent(T, L):
    """The tensor whose form at x is that of T at Lx."""
    for _ in range(T.ndim):
        T = np.tensordot(T, L, (0, 0))
    return T


def _rotated(A, B, rng):
    Q = np.linalg.qr(rng.standard_normal((len(A), len(A))))[0]
    return congruent(A, np.logspace(0, -6 / A.ndim, len(A))[:, None] * Q), B


def _graded(A, B, rng):
    return congruent(A, np.diag(rng.permutation(np.logspace(0, -12 / A.ndim, len(A))))), B


# Each kind changes a positive A and a Gaussian B. The last two need an even order.
KINDS = {
    "gaussian": lambda A, B, rng: (A, B),
    "symmetric": lambda A, B, rng: (A, symmetrize(B)),
    "negative A": lambda A, B, rng: (-A, B),
    "large A": lambda A, B, rng: (1e8 * A, 1e-8 * B),
    "tiny A": lambda A, B, rng: (1e-140 * A, 1e140 * B),
    "integers": lambda A, B, rng: (A, np.round(B)),
    "sparse": lambda A, B, rng: (A, np.sign(B) * (rng.random(B.shape) < 2 * len(B) / B.size)),
    "diagonal": lambda A, B, rng: (A, diagonal(rng.integers(-2, 3, len(A)), A.ndim)),
    "rank one": lambda A, B, rng: (A, outer_power(rng.integers(-2, 3, len(A)), A.ndim)),
    "zero B": lambda A, B, rng: (A, 0 * B),
    "multiple": lambda A, B, rng: (A, -3.7 * A),
    "near multiple": lambda A, B, rng: (A, A + 1e-9 * B),
    "skew A": lambda A, B, rng: (1e-3 * A + B - B.swapaxes(0, 1), rng.standard_normal(B.shape)),
    "rotated A": _rotated,
    "graded A": _graded,
}


def random_problem(kind, seed, cones=CONES, orders=(2, 3, 4, 5, 6)):
    rng = np.random.default_rng([seed, list(KINDS).index(kind)])
    cone, order = Cone(cones[seed % len(cones)]), int(rng.choice(orders))
    if kind in ("rotated A", "graded A"):
        order -= order % 2
    A = outer_power(cone.e, order) if order % 2 else identity_tensor(order, cone.dim)
    return Problem(*KINDS[kind](A, rng.standard_normal(A.shape), rng), cone)
