"""The backward error of a pair, block by block, and the error in λ that follows from it.

An eigenpair is a zero of Φ = x − Π_K(x − w/s), whatever positive number s each block is given.
With J the derivative of Π_K, W that of w, and the largest entry of x held fixed, Φ has::

    G = ⎡ I − J + JW/s    J·Ax^(m−1)/s ⎤
        ⎣ a unit vector   0            ⎦

If y is the last row of G⁻¹, then λ is wrong by y·Φ, to first order.
"""

from typing import NamedTuple

import numpy as np

from .. import tolerances
from .._checks import Array
from ..cone import Cone
from ..proof.rounding import UNIT
from ..smoothing import projector
from ..storage import Tensor, assembled, cholesky, clipped, diagonal_like, is_sparse
from ..tensor import contract_both, contract_unchecked
from .arithmetic import accurate_w, least_squares, solved


class Error(NamedTuple):
    """How far Newton's method would still move λ, and how far rounding may have moved it."""

    shift: float
    noise: float
    at_a_fold: bool = False  # if so, the eigenpair may not exist

    def total(self) -> float:
        """Both, with a margin: at a root of multiplicity k, a step covers only 1/k of the way."""
        return float(4 * self.shift + 2 * self.noise)


class Examination:
    """A pair with x in the cone, and Newton's equations there. Call it with warnings silenced.

    ``residual`` is the largest ‖x̂ᵢ − Π(x̂ᵢ − wᵢ/τᵢ)‖ over the blocks, where x̂ᵢ has length 1
    and τᵢ is the length that wᵢ would have if none of its terms cancelled.
    """

    def __init__(
        self, A: Tensor, B: Tensor, cone: Cone, x: Array, eigenvalue: float, accurate: bool = False
    ) -> None:
        self.cone, self.x, self.eigenvalue, self.order = cone, x, eigenvalue, A.ndim
        self.accurate, starts = accurate, cone._starts
        self.Ax, self.Bx = contract_both(A, B, x)
        w = accurate_w(A, B, x, eigenvalue) if accurate else eigenvalue * self.Ax - self.Bx
        T = contract_unchecked(abs(eigenvalue) * abs(A) + abs(B), abs(x), 2)
        length, self.terms, inertia = self.lengths(np.array([x, T @ abs(x), eigenvalue * self.Ax]))
        self.W = _derivative(eigenvalue * A - B, x)
        # With s like W's diagonal, z tells which blocks should vanish. The limits keep its digits.
        level = np.where(length > 0, self.terms / length, 0.0)
        s = cone._spread(np.maximum.reduceat(T.diagonal(), starts))
        weak = (inertia if eigenvalue else s * length) <= tolerances.CLEARLY_NONZERO * self.terms
        s = np.where(level > 0, np.minimum(np.maximum(s, level / 1000), level), s + (s == 0))
        z = np.array([x / (length + _LEAST) - w / (self.terms + _LEAST), x - w / s])
        unit = length + self.lengths(w) / s
        if not unit.all():  # a block with x = w = 0 joins in if it resists being pushed
            resists = cone._spread(self.W.diagonal()[starts] > 0)
            z[1], unit = np.where((unit == 0) & resists, cone.e, z[1]), unit + (unit == 0)
        z[1] /= unit
        self.z, self.s, self.at = z[0], s, projector(cone).factored(z)
        self.chord = self.at.chord[1]  # 1 inside the cone, and 0 where x is to vanish
        self.value = np.where(self.chord == 1, w / s, x - self.at.x[1] * unit)
        self.faint = self.terms < tolerances.FAINT * self.terms.max()
        errors = self.lengths(x / (length + _LEAST) - self.at.x[0])
        self.residual = float(errors.max(where=~self.faint, initial=0.0))
        # Where λAx^(m−1) is lost among the other terms of w, any error above round-off may mean
        # that no eigenpair is near.
        pushed = errors.max(where=~self.faint & weak, initial=0.0)
        self.is_pair = self.residual <= tolerances.RESIDUAL and pushed <= 2 * tolerances.ROUND_OFF

    def lengths(self, v: Array) -> Array:
        """The length of each block, repeated over its entries."""
        return self.cone._spread(np.hypot.reduceat(abs(v), self.cone._starts, axis=-1))

    def matrix(self) -> Tensor:
        """G."""
        n, cone = len(self.x), self.cone
        rim = (self.chord > 0) & (self.chord < 1)
        if is_sparse(self.W):
            return self._sparse_matrix(rim)
        G = np.zeros((n + 1, n + 1))
        X, diagonal = G[:n], G.reshape(-1)[: -1 : n + 2]
        X[:, :n], X[:, n] = self.W, self.Ax
        X /= self.s[:, None]
        diagonal -= rim
        turned = 0.0
        if rim.any():
            along = np.add.reduceat(self.at.frame[:, 1, :, None] * X, cone._starts, axis=1)
            turned = (self.at.extra[:, 1, :, None] * rim[:, None] * along[:, cone._block_of]).sum(0)
        X *= self.chord[:, None]
        X += turned
        diagonal += self.chord < 1
        G[n, self.x.argmax()] = 1.0
        return G

    def _sparse_matrix(self, rim: np.ndarray) -> Tensor:
        """G, with two more unknowns after λ for each block on the boundary.

        There J has a part EFᵀ of rank two, which would fill the block. So JXv is written with the
        new unknowns u = FᵀXv.
        """
        from scipy.sparse import block_array, eye_array, hstack

        n, i = len(self.x), np.flatnonzero(rim)
        blocks, place = np.unique(self.cone._block_of[i], return_inverse=True)
        places, more = (np.tile(i, 2), np.append(2 * place, 2 * place + 1)), 2 * len(blocks)
        E, F = (
            assembled(part[:, 1, i].ravel(), *places, (n, more), sparse=True)
            for part in (self.at.extra, self.at.frame)
        )
        X = hstack([self.W, self.Ax[:, None]]) / self.s[:, None]
        X = X - diagonal_like(X, 1.0 * rim)
        top = X * self.chord[:, None] + diagonal_like(X, 1.0 * (self.chord < 1))
        fixed = np.eye(1, n + 1, int(self.x.argmax()))
        return block_array([[top, E], [fixed, None], [F.T @ X, -eye_array(more)]], format="csc")

    def step(self, G: Tensor) -> Array:
        """Newton's step in x and λ."""
        n = len(self.x)
        right = np.append(-self.value, np.zeros(G.shape[0] - n))
        step = solved(G, right)
        return (step if abs(step[:n]).max() < 1 / UNIT**0.5 else least_squares(G, right))[: n + 1]

    def error(self, G: Tensor) -> Error:
        """An estimate of the error in λ. It means nothing unless ``residual`` is small."""
        n = len(self.x)
        last = np.eye(1, G.shape[0], n)[0]
        y, live = abs(solved(G.T, last)[:n]), self.chord > 0
        noise = self.order * UNIT * self.terms / self.s * live
        estimates = [Error(np.inf, np.inf), Error(float(y @ abs(self.value)), float(y @ noise))]
        # The condition number of λ is large near a fold, and also just past one, where no
        # eigenpair is left. There, only a very short Newton step shows that an eigenpair exists.
        condition = y @ (self.lengths(self.Ax) / self.s * live)
        at_a_fold = bool(tolerances.NEAR_A_FOLD < condition < tolerances.MULTIPLE_ROOT)
        if self.accurate:  # Φ has no rounding to speak of, except in projecting onto the boundary
            rim = 4 * UNIT * self.lengths(self.x) * (live & (self.chord < 1))
            step = self.step(G)
            moved = abs(step[:-1]).max() / self.x.max() + (n + 1) ** 2 * UNIT
            at_a_fold &= bool(condition * moved > 0.01)
            unsettled = y @ noise * moved * (1 + self.order * moved / UNIT)
            estimates.append(Error(abs(step[-1]) + unsettled, y @ rim))
            if not self.value.any():  # an exact pair, unless the projection has rounded w away
                lost = 100 * UNIT * self.terms.max() / abs(self.Ax).max()
                blur = UNIT**0.5 * abs(self.eigenvalue) + lost
                estimates.append(Error(0.0, blur if rim.any() else 0.0))
            if not min(map(Error.total, estimates)) < tolerances.SAME_PAIR * abs(self.eigenvalue):
                # On a continuum G is singular, and yet λ may be well determined.
                size = abs(G @ last).max() or 1.0
                G = G @ diagonal_like(G, np.where(last, 1 / size, 1.0))
                y = least_squares(G.T, last)
                misfit = max(abs(G.T @ y - last).max() - 100 * (n + 1) * UNIT, 0.0)
                y = abs(y[:n]) / size
                shift = float(y @ abs(self.value) + misfit / size)
                estimates.append(Error(shift, float(y @ (noise + rim))))
        return min(estimates, key=Error.total)._replace(at_a_fold=at_a_fold)

    def tail_is_safe(self) -> bool:
        """Whether the blocks in which x has underflowed would resist any small push."""
        if not self.terms[self.faint].any():
            return True
        M = self.W[np.ix_(self.faint, self.faint)]
        if len(self.cone.sizes) < len(self.x):
            return cholesky(M + M.T) is not None
        return bool((solved(-clipped(-M), np.ones(M.shape[0])) > 0).all())

    def index(self) -> int:
        """The sign of −det G, or 0 on a kink of Π_K or where G is singular to working precision."""
        G = self.matrix()
        G /= abs(G).max(axis=0) + _LEAST
        kink = abs(self.cone.spectral(self.z).values).min() < tolerances.ON_A_KINK
        if kink or not np.linalg.cond(G) < 1 / tolerances.LONG_SUM_ROUND_OFF:
            return 0
        return -int(np.linalg.slogdet(G).sign)


_LEAST = float(np.finfo(float).smallest_subnormal)  # added to a length, so that 0/0 is 0


def _derivative(T: Tensor, x: Array) -> Tensor:
    """The derivative of Tx^(m−1), for a T that need not be symmetric, by the product rule."""
    derivative = T
    while T.ndim > 2:
        T = (T.reshape(-1, len(x)) @ x).reshape(T.shape[:-1])
        derivative = x @ derivative + T
    return derivative
