"""The matrices of a large problem, and the linear systems that its solvers build from them.

Newton's method and the homotopy both solve with (C − I)J + I, where C = aA − bB and J is the
derivative of the projection. On each block J is a multiple of I plus a matrix of rank two. That
part would fill a wide block, so there it is kept out of the matrix, as two more unknowns.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from .... import tolerances
from ...._checks import Array
from ....problem import quotient
from ....smoothing import Factored
from ....storage import Tensor
from ...budget import Budget
from ...scaled import ScaledProblem
from .bordered import Bordered

# Below this n, a dense LU gains little, and loses much if BLAS's threads must wait for a busy core.
_DENSE_LU_ABOVE = 700


class Pencil:
    """A scaled problem of order 2, stored sparsely if that pays. Its work goes to ``budget``."""

    def __init__(self, scaled: ScaledProblem, budget: Budget) -> None:
        self.scaled, self.budget, self.project = scaled, budget, scaled.project
        n, block = scaled.dim, scaled.project.block
        self._identity = sparse.eye_array(n, format="csr")
        self.A: Tensor = sparse.csr_array(scaled.A) if scaled.is_sparse else scaled.A
        self.B: Tensor = sparse.csr_array(scaled.B) if scaled.is_sparse else scaled.B
        self._work_of_field = 60 + n / 40 + (self.A.size + self.B.size) / 1500
        pattern = (self.A != 0) + (self.B != 0)
        self._symmetric_pattern = bool((pattern * pattern.T).sum() > 0.9 * pattern.sum())
        self._fills_from = np.inf  # the fewest entries of a matrix whose factors were nearly full

        wide = np.square(scaled.cone.sizes) > n
        self._in_wide_block = block[:, None] == np.flatnonzero(wide)
        in_narrow_block = sparse.csr_array((~wide[block], (np.arange(n), block)), dtype=float)
        in_narrow_block.eliminate_zeros()  # or the product reserves room for whole wide blocks
        self._J = sparse.csr_array(in_narrow_block @ in_narrow_block.T + self._identity)
        self._i, self._j = self._J.tocoo().coords
        self._narrow = ~wide[block[self._i]]

    def field(self, x: Array) -> tuple[float, Array, Array]:
        """λ(x), F(x) and Ax."""
        self.budget.spend(self._work_of_field)
        Ax, Bx = self.A @ x, self.B @ x
        eigenvalue = float(quotient(x, Ax, Bx, tolerances.NEGLIGIBLE**0.5)[0])
        return eigenvalue, eigenvalue * Ax - Bx, Ax

    @cached_property
    def norms(self) -> tuple[float, float]:
        """Roughly ‖A‖ and ‖B‖, by ten steps of the power method."""
        found = []
        for T in (self.A, self.B):
            v = np.random.default_rng(0).standard_normal(self.scaled.dim)
            for _ in range(10):
                v = T.T @ (T @ (v / (np.linalg.norm(v) or 1.0)))
            found.append(float(np.linalg.norm(v)) ** 0.5 or 1.0)
        return found[0], found[1]

    def slope(self, at: Factored, v: Array) -> Array:
        """Jv."""
        block = self.project.block
        along = (np.bincount(block, frame * v)[block] for frame in at.frame)
        return np.asarray(at.chord * v + sum(map(np.multiply, at.extra, along)))

    def system(
        self, a: float, b: float, at: Factored, columns: Array, rows: Array, corner: Array
    ) -> Bordered:
        """Factor [[(aA − bB − I)J + I, columns], [rows, corner]]."""
        i, j = self._i, self._j
        J = self._J.copy()
        J.data = self._narrow * (at.extra[:, i] * at.frame[:, j]).sum(axis=0)
        J.data += (i == j) * at.chord[i]
        C = a * self.A - b * self.B - self._identity
        U, V = (np.hstack(pair[..., None] * self._in_wide_block) for pair in (at.extra, at.frame))
        # The new unknowns are Vᵀdz. They come in twos, so the determinant keeps its sign.
        wider = -np.eye(len(corner) + U.shape[1])
        wider[: len(corner), : len(corner)] = corner
        core = C @ J + self._identity
        if sparse.issparse(core) and core.nnz > 0.8 * self._fills_from:
            core = core.toarray()
        border = np.hstack([columns, C @ U]), np.vstack([rows, V.T]), wider
        whole = Bordered(core, *border, self._symmetric_pattern)
        n = self.scaled.dim
        if sparse.issparse(core) and n > _DENSE_LU_ABOVE and whole.fill > 0.4 * n**2:
            self._fills_from = core.nnz
        self.budget.spend(whole.work)
        return whole
