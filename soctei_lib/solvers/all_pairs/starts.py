"""Starting points for Newton's method, spread so that every eigenpair is near some of them."""

import math

import numpy as np

from ... import tolerances
from ..._checks import Array
from ...cone import Cone
from ..scaled import ScaledProblem, unit


def count_faces(cone: Cone) -> int:
    """How many ways each block can be zero, on the boundary or inside, with x ≠ 0.

    A block of size 1 has no boundary but 0, and one of size 2 has two separate rays.

    >>> count_faces(Cone([1, 1, 1])), count_faces(Cone([3, 2]))
    (7, 11)
    """
    return math.prod({1: 2, 2: 4}.get(size, 3) for size in cone.sizes) - 1


def on_faces(
    scaled: ScaledProblem, count: int, rng: np.random.Generator
) -> tuple[Array, Array, Array]:
    """Random (x, w, λ), with x on a random face and w on the face that complements it."""
    cone = scaled.cone
    # Each spectral value of z is positive with a chance that varies from start to start, so that
    # very small and very large faces are not left out.
    shape = (count, 2, scaled.blocks)
    draws = rng.random(shape)
    chance = np.maximum(rng.uniform(0.1, 1.0, count), draws.min(axis=(1, 2)))  # never x = 0
    positive = draws <= chance[:, None, None]
    magnitudes = rng.exponential(size=shape) ** rng.uniform(0.5, 2, (count, 1, 1))
    values = (magnitudes + tolerances.CLEARLY_NONZERO) * np.where(positive, 1, -1)
    single = np.array(cone.sizes) == 1
    values[:, :, single] = values[:, :, single].max(axis=1, keepdims=True)
    z = cone.apply(lambda _: values, rng.standard_normal((count, scaled.dim)))
    x = cone.project(z)
    w, x = x - z, cone.to_base(x)
    eigenvalue, F = scaled.field(x)
    return x, w * np.sqrt(np.vecdot(F, F) / scaled.dim)[:, None], eigenvalue


def at_any_level(
    scaled: ScaledProblem, count: int, rng: np.random.Generator
) -> tuple[Array, Array, Array]:
    """Like `on_faces`, with λ of any size: if A is ill-conditioned, λ(x) is a poor guess."""
    x, w, _ = on_faces(scaled, count, rng)
    eigenvalue = np.sinh(rng.standard_normal(count) * rng.choice([1, 3, 9], count))
    wanted = np.linalg.norm(scaled.w(x, eigenvalue), axis=1)
    factor = wanted / (np.linalg.norm(w, axis=1) + tolerances.NEGLIGIBLE)
    return x, w * factor[:, None], eigenvalue


def near(
    scaled: ScaledProblem, x: Array, eigenvalue: Array, count: int, rng: np.random.Generator
) -> tuple[Array, Array, Array]:
    """Random (x, w, λ) at many distances from known pairs: near a fold, two pairs are close."""
    chosen = rng.integers(len(x), size=count)
    x, eigenvalue = x[chosen], eigenvalue[chosen]
    w = scaled.w(x, eigenvalue)
    size = np.linalg.norm(x, axis=1, keepdims=True)
    push = size * 10 ** rng.uniform(-3, -0.2, (count, 1)) * unit(rng.standard_normal(x.shape))
    # Shrinking w brings z close to the kinks, so that the push can cross to a neighbouring face.
    z = x - size * rng.random((count, 1)) ** 2 * w / (1 + np.abs(w).max(axis=1, keepdims=True))
    z += push
    x = scaled.cone.project(z)
    w, x = x - z, scaled.cone.to_base(x)
    return x, w, scaled.field(x)[0]
