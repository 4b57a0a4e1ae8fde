"""Solve with a square matrix that has a few full rows and columns added, without filling it."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from .... import tolerances
from ...._checks import Array
from ....storage import Tensor

_PIVOT_ON_THE_DIAGONAL: dict[str, Any] = {
    "permc_spec": "MMD_AT_PLUS_A",
    "diag_pivot_thresh": 0.01,
    "options": {"SymmetricMode": True},
}


class Bordered:
    """The matrix [[core, columns], [rows, corner]], factored by eliminating the core.

    At an eigenpair the core is singular although the whole is not. So its diagonal is nudged, and
    each solution is refined once against the true matrix. `LinAlgError` says that this failed.

    >>> ones = np.ones((2, 1))
    >>> matrix = Bordered(sparse.csr_array([[0.0, 0], [0, 1]]), ones, ones.T, np.zeros((1, 1)))
    >>> matrix.solve(np.array([3.0, 5, 3])).round(9), matrix.sign()
    (array([1., 2., 3.]), -1.0)
    """

    def __init__(
        self,
        core: Tensor,
        columns: Array,
        rows: Array,
        corner: Array,
        symmetric_pattern: bool = False,
    ) -> None:
        self._core, self._columns, self._rows, self._corner = core, columns, rows, corner
        factors = _sparse_lu(core, symmetric_pattern) if sparse.issparse(core) else _dense_lu(core)
        self._inverse, self._sign_of_core, self.fill, work = factors
        self.work = work + len(corner) * self.fill / 1000  # in `Budget`'s units
        with np.errstate(all="ignore"):
            self._through = self._inverse(columns)
            self._schur = corner - rows @ self._through

    def solve(self, right: Array) -> Array:
        """Solve for a vector, or for each column of a matrix.

        If it is too short it is padded with zeros, and the answer is cut to the same length.
        """
        n, given = len(self._columns), len(right)
        right = np.concatenate([right, np.zeros((n + len(self._corner) - given, *right.shape[1:]))])
        with np.errstate(all="ignore"):
            guess = self._eliminate(right[:n], right[n:])
            answer = guess + self._eliminate(
                right[:n] - self._core @ guess[:n] - self._columns @ guess[n:],
                right[n:] - self._rows @ guess[:n] - self._corner @ guess[n:],
            )
        if not np.abs(answer).max() < tolerances.WILD_STEP:
            raise np.linalg.LinAlgError("The bordered matrix is singular.")
        return answer[:given]

    def sign(self) -> float:
        """The sign of the determinant."""
        return float(self._sign_of_core() * np.linalg.slogdet(self._schur).sign)

    def _eliminate(self, top: Array, bottom: Array) -> Array:
        top = self._inverse(top)
        last = np.linalg.solve(self._schur, bottom - self._rows @ top)
        return np.concatenate([top - self._through @ last, last])


# A function that solves, one that gives the determinant's sign, the entries stored, and the work.
_Factors = tuple[Callable[[Array], Array], Callable[[], float], int, float]


def _sparse_lu(core: Tensor, symmetric_pattern: bool) -> _Factors:
    n = core.shape[0]
    nudged = core.copy()
    nudged.setdiag(core.diagonal() + tolerances.NUDGE)
    options = _PIVOT_ON_THE_DIAGONAL if symmetric_pattern else {}
    try:
        lu = splu(nudged.T, **options)  # SuperLU wants columns, and the transpose costs nothing

    except RuntimeError as error:
        raise np.linalg.LinAlgError(str(error)) from None

    def sign() -> float:
        permutation = sparse.csr_array((np.ones(n), (lu.perm_r, lu.perm_c)))
        swaps = n - connected_components(permutation, return_labels=False)
        return float((-1) ** swaps * np.sign(lu.U.diagonal()).prod())

    return lambda right: lu.solve(right, "T"), sign, lu.nnz, 1200 + n / 2 + lu.nnz / 12


def _dense_lu(core: Array) -> _Factors:
    n = len(core)
    nudged = np.array(core, order="F")
    nudged[np.diag_indices(n)] += tolerances.NUDGE
    lu, pivots, _ = lapack.dgetrf(nudged, overwrite_a=True)

    def sign() -> float:
        return float((-1) ** (pivots != np.arange(n)).sum() * np.sign(lu.diagonal()).prod())

    return (
        lambda right: lapack.dgetrs(lu, pivots, right)[0],
        sign,
        n**2,
        1000 + n**2 / 40 + n**3 / 35_000,
    )
