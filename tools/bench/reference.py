"""What the solvers are measured against. None of it uses the library's numerical code."""

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import root

Array = NDArray[np.float64]


def apply(T: Array, x: Array) -> Array:
    """Tx^(m−1)."""
    flat = T
    for _ in range(T.ndim - 1):
        flat = flat.reshape(-1, len(x)) @ x
    return flat


def project(z: Array, sizes: Sequence[int]) -> Array:
    """The nearest point of the cone, block by block."""
    if len(sizes) == len(z):
        return np.maximum(z, 0.0)
    x, start = np.zeros(len(z)), 0
    for size in sizes:
        head, tail = z[start], z[start + 1 : start + size]
        length = (tail @ tail) ** 0.5
        if length <= head:
            x[start : start + size] = z[start : start + size]
        elif length > -head:
            x[start] = (head + length) / 2
            x[start + 1 : start + size] = x[start] / length * tail
        start += size
    return x


def residual(A: Array, B: Array, sizes: Sequence[int], x: Array, eigenvalue: float) -> float:
    """The scaled natural residual."""
    x = x / np.linalg.norm(x)
    Ax = apply(A, x)
    scale = abs(eigenvalue) * np.linalg.norm(Ax) + np.abs(B).max() or 1.0
    w = eigenvalue * Ax - apply(B, x)
    return float(np.linalg.norm(x - project(x - w / scale, sizes)))


def heads(sizes: Sequence[int]) -> Array:
    """The vector e."""
    return np.concatenate([np.eye(size)[0] for size in sizes])


def baseline(A: Array, B: Array, sizes: Sequence[int]) -> tuple[Array, float] | None:
    """`scipy.optimize.root` on the natural residual, with up to 100 random restarts."""
    rng, e = np.random.default_rng(0), heads(sizes)

    def equations(unknowns: Array) -> Array:
        x, eigenvalue = unknowns[:-1], unknowns[-1]
        w = eigenvalue * apply(A, x) - apply(B, x)
        return np.append(x - project(x - w, sizes), e @ x - 1)

    for _ in range(100):
        x = project(rng.standard_normal(len(e)) + e, sizes) + 1e-3 * e
        x /= e @ x
        start = np.append(x, (x @ apply(B, x)) / (x @ apply(A, x)))
        answer = root(equations, start, tol=1e-12)
        x, eigenvalue = answer.x[:-1], float(answer.x[-1])
        if np.abs(answer.fun).max() < 1e-8 and residual(A, B, sizes, x, eigenvalue) <= 1e-10:
            return x, eigenvalue
    return None


def spectrum_by_faces(A: Array, B: Array, sizes: Sequence[int], starts: int = 400) -> Array:
    """Rows (x, λ), from the polynomial equations of each face in turn, with no projection.

    A block of x is zero, or inside with w = 0, or on the boundary with w a multiple of its mirror
    image. Each system is solved from complex starts, and the real roots are tested afterwards.
    """
    rng, found = np.random.default_rng(0), np.empty((0, len(A) + 1))
    for face in product(*("0i" if size == 1 else "0ib" for size in sizes)):
        for row in _roots(A, B, sizes, face, starts, rng) if set(face) != {"0"} else ():
            new = (np.abs(found - row).max(axis=1) > 1e-6 * (1 + abs(row[-1]))).all()
            if new and residual(A, B, sizes, row[:-1], row[-1]) <= 1e-10:
                found = np.vstack([found, row])
    return found[found[:, -1].argsort()]


def _roots(
    A: Array,
    B: Array,
    sizes: Sequence[int],
    face: Sequence[str],
    starts: int,
    rng: np.random.Generator,
) -> Array:
    """The real roots on one face, by Newton's method with a difference quotient."""
    block = np.repeat(np.arange(len(sizes)), sizes)
    live = np.flatnonzero(np.array(face)[block] != "0")
    A_face, B_face = (T[np.ix_(*[live] * T.ndim)] for T in (A, B))
    e, n = heads(sizes)[live], len(live)
    rims = [i for i, kind in enumerate(face) if kind == "b"]
    mirrors = np.array([(block[live] == i) * (2 * e - 1) for i in rims]).reshape(-1, n)

    def equations(u: NDArray[Any]) -> NDArray[Any]:
        x, eigenvalue, multiples = u[:, :n], u[:, n : n + 1], u[:, n + 1 :]
        powers = x
        for _ in range(A.ndim - 2):
            powers = (powers[:, :, None] * x[:, None, :]).reshape(len(x), -1)
        w = eigenvalue * (powers @ A_face.reshape(n, -1).T) - powers @ B_face.reshape(n, -1).T
        return np.column_stack([w - (multiples @ mirrors) * x, x @ e - 1, (x * x) @ mirrors.T])

    count = n + 1 + len(rims)
    u = (rng.standard_normal((starts, count)) + 0.1j * rng.standard_normal((starts, count))) / 2
    u[:, :n] = (u[:, :n] + e) / e.sum()
    u[:, n] *= 4
    for _ in range(40):
        value = equations(u)
        slopes = np.stack([(equations(u + 1e-7 * d) - value) / 1e-7 for d in np.eye(count)], -1)
        step = np.linalg.solve(slopes + 1e-13 * np.eye(count), value[..., None])[..., 0]
        u -= step / np.maximum(np.abs(step).max(axis=1, keepdims=True) / 3, 1.0)
    real = u[(np.abs(u.imag).max(axis=1) < 1e-9) & (np.abs(step).max(axis=1) < 1e-9)].real
    rows = np.zeros((len(real), len(A) + 1))
    rows[:, [*live, -1]] = real[:, : n + 1]
    return rows
