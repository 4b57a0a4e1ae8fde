"""The eigenvalue complementarity problem: its data, λ(x), F(x) and the residuals."""

from collections.abc import Iterable
from copy import copy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import storage, tolerances
from ._checks import MAX_ENTRIES, Array, Seed, positive_number, real_array, vector, vectors
from ._display import listed
from .accuracy.assessment import Assessment, assess, blockwise_residual
from .cone import Cone
from .description import Description, describe
from .storage import Tensor
from .tensor import contract_both

__all__ = ["Problem"]


def norm(v: Array) -> Array:
    """The length of each vector in a stack, safe from overflow and underflow."""
    return np.asarray(np.hypot.reduce(v, axis=-1, initial=0.0))


def quotient(x: Array, Ax: Array, Bx: Array, floor: float = 0.0) -> tuple[Array, Array]:
    """λ(x) and Ax^m, from Ax^(m−1) and Bx^(m−1). λ is 0 wherever abs(Ax^m) ≤ ``floor``."""
    height = np.vecdot(x, Ax)
    return np.vecdot(x, Bx) / np.where(abs(height) > floor, height, np.inf), height


def _plain(value: Any) -> Any:
    return value if value.ndim else value.item()


class Problem:
    """Find λ and x ≠ 0 with x ∈ K, w = (λA − B)x^(m−1) ∈ K and x·w = 0.

    Much of the literature writes w = Px − λQx instead. That is this problem with A = Q, B = P
    and the sign of w reversed, so pass ``Problem(-Q, -P, cone)`` to keep both λ and w.

    Methods take one vector x or a stack of them, shape (..., n).

    Parameters
    ----------
    A, B : array_like, shape (n, ..., n)
        Real tensors of the same order m ≥ 2. They are copied, and the copies are read-only.
        Matrices with n > 1,000 that are nine tenths zero are stored sparsely, whether they come
        from NumPy or SciPy. All else, sympy and pyttb included, is made dense, up to 10^8 entries.
    cone : Cone or sequence of int
        The cone K, or its block sizes.

    Examples
    --------
    >>> problem = Problem(np.eye(2), [[1, 0], [0, 3]], cone=[2])
    >>> problem.rayleigh([1, 1]), problem.F([1, 1])
    (2.0, array([ 1., -1.]))
    >>> problem.is_eigenpair([1, 1], 2)
    True
    """

    def __init__(self, A: ArrayLike, B: ArrayLike, cone: Cone | Iterable[int]) -> None:
        S, T = storage.checked(A, "A"), storage.checked(B, "B")
        if S.shape != T.shape:
            raise ValueError(
                f"A has shape {S.shape} but B has shape {T.shape}. "
                "Expected the same order and dimension."
            )
        self._cone, n = cone if isinstance(cone, Cone) else Cone(cone), S.shape[0]
        if self._cone.dim != n:
            raise ValueError(
                f"The cone's block sizes [{listed(self._cone.sizes)}] add up to {self._cone.dim}, "
                f"but A and B have dimension {n}. Give sizes that add up to {n}."
            )
        self._hold(*storage.stored(S, T))

    def _hold(self, A: Tensor, B: Tensor) -> None:
        self._A, self._B, self._largest_b = A, B, float(max(B.max(), -B.min()))
        self._dense: dict[str, Array] = {}

    @property
    def A(self) -> Array:
        """The tensor that λ multiplies, as a dense array, built on first use if need be."""
        return self._filled("A", self._A)

    @property
    def B(self) -> Array:
        """The other tensor, likewise."""
        return self._filled("B", self._B)

    def _filled(self, name: str, T: Tensor) -> Array:
        if isinstance(T, np.ndarray):
            return T
        if self.dim**2 > MAX_ENTRIES:
            raise ValueError(
                f"{name} is sparse with n = {self.dim:,}, and a dense array would exceed the limit "
                f"of 10^8 entries. problem.{name}, spectrum and the paper's methods need a dense "
                "array. Use solve, largest_eigenvalue or the methods of Problem, which do not."
            )
        if name not in self._dense:
            self._dense[name] = storage.frozen_copy(T, name)
        return self._dense[name]

    @property
    def cone(self) -> Cone:
        """The cone K."""
        return self._cone

    @property
    def order(self) -> int:
        """The number m of indices of A and B."""
        return int(self._A.ndim)

    @property
    def dim(self) -> int:
        """The length n of x."""
        return self._cone.dim

    def __repr__(self) -> str:
        return f"Problem(order={self.order}, dim={self.dim}, cone=[{listed(self._cone.sizes)}])"

    def describe(self, seed: Seed = 0, *, time_limit: float | None = None) -> Description:
        """Report the order, the cone, each tensor's symmetry and whether A is strictly K-positive.

        A point of the base with Ax^m ≤ 0 refutes positivity, and is returned as ``witness``. If a
        search finds none, a proof is tried. ``proved`` says whether the verdict is certain.
        After ``time_limit`` seconds no further step of the search or of the proof is begun.

        >>> report = Problem([[1, 0], [0, 0]], np.eye(2), cone=[1, 1]).describe()
        >>> report.symmetry_A, report.positive, report.witness
        ('symmetric', False, array([0., 1.]))
        """
        return describe(self._A, self._B, self._cone, seed, time_limit)

    def rayleigh(self, x: ArrayLike) -> Any:
        """The Rayleigh quotient λ(x) = Bx^m / Ax^m, the only eigenvalue that x can have."""
        return _plain(self._terms(self._unit(x), None)[0])

    def F(self, x: ArrayLike) -> Array:
        """The field F(x) = λ(x)·Ax^(m−1) − Bx^(m−1), which is always orthogonal to x."""
        x = vectors(x, self.dim, "x")
        w = self._terms(self._unit(x), None)[2]
        return np.asarray(w * norm(x)[..., None] ** (self.order - 1))

    def w(self, x: ArrayLike, eigenvalue: ArrayLike) -> Array:
        """The vector w = (λA − B)x^(m−1) for a given λ."""
        return self._terms(vectors(x, self.dim, "x"), eigenvalue)[2]

    def residual(self, x: ArrayLike, eigenvalue: ArrayLike | None = None) -> Any:
        """The natural residual ‖x − Π_K(x − w/s)‖, which is zero exactly at eigenpairs.

        Here x is scaled to length 1 and s = abs(λ)·‖Ax^(m−1)‖ + max abs(b), or 1 if that is 0,
        so the value does not depend on the scale of x, A or B. λ defaults to λ(x).
        """
        x = self._unit(x)
        eigenvalue, Ax, w = self._terms(x, eigenvalue)
        return _plain(self._natural(x, w, np.abs(eigenvalue) * norm(Ax)))

    def blockwise_residual(self, x: ArrayLike, eigenvalue: float | None = None) -> float:
        """A residual of one pair that is the same in any units, and that no large entry can hide.

        It is the largest ‖x̂ᵢ − Π(x̂ᵢ − wᵢ/τᵢ)‖ over the blocks, with 0/0 = 0. Here x̂ᵢ = xᵢ/‖xᵢ‖,
        and τᵢ is the length of block i of ``(|λ||A| + |B|)|x|^(m−1)``.

        >>> problem = Problem(np.eye(2), [[-1e20, 0], [0, -2]], [1, 1])
        >>> problem.residual([0, 1], 2) < 1e-10, problem.blockwise_residual([0, 1], 2)
        (True, 1.0)
        """
        return blockwise_residual(self._A, self._B, self._cone, *self._pair(x, eigenvalue))

    def assess(self, x: ArrayLike, eigenvalue: float | None = None) -> Assessment:
        """Say whether one pair is right to six digits, by the test that `solve` applies to its own.

        >>> problem = Problem(np.eye(2), [[-1e20, 0], [0, -2]], [1, 1])
        >>> problem.assess([0, 1], 2).doubtful, problem.assess([0, 1], -2).doubtful
        (True, False)
        """
        return assess(self._A, self._B, self._cone, *self._pair(x, eigenvalue))

    def _pair(self, x: ArrayLike, eigenvalue: ArrayLike | None) -> tuple[Array, float]:
        x = vector(x, self.dim, "x")
        value = float(self._terms(self._unit(x), eigenvalue)[0])
        return np.ldexp(x, -np.frexp(abs(x).max())[1]), value

    def paper_residual(self, x: ArrayLike) -> Any:
        """The paper's RelErr (4.5): ‖F(x)‖ with x scaled so that Ax^m = ±1.

        It is zero only where w = 0, so it does not recognise every eigenvector.
        """
        x = self._unit(x)
        _, Ax, w = self._terms(x, None)
        return _plain(norm(w) / np.abs((x * Ax).sum(axis=-1)) ** (1 - 1 / self.order))

    def is_eigenpair(
        self,
        x: ArrayLike,
        eigenvalue: ArrayLike | None = None,
        tol: float = tolerances.RESIDUAL,
        *,
        strict: bool = False,
    ) -> Any:
        """Whether the residual is at most ``tol``, and not merely because λ is huge.

        Near a point where Ax^m = 0 but Ax^(m−1) ≠ 0, a huge λ makes s huge and hides any error
        in w. So the residual is taken again with abs(Ax^m) in place of ‖Ax^(m−1)‖, and that one
        must be at most √tol.

        A few very large entries in B can still hide an error. With ``strict``, the pair must also
        leave `assess` in no doubt, which does not depend on the units.
        """
        tol = positive_number(tol, "tol", or_zero=True)
        if strict:
            passed, x = np.array(self.is_eigenpair(x, eigenvalue, tol)), vectors(x, self.dim, "x")
            values = np.broadcast_to(np.array(eigenvalue), passed.shape)
            for i in np.ndindex(passed.shape):
                passed[i] = passed[i] and not self.assess(x[i], values.item(i)).doubtful
            return _plain(passed)
        x = self._unit(x)
        eigenvalue, Ax, w = self._terms(x, eigenvalue)
        sizes = np.abs([eigenvalue * norm(Ax), eigenvalue * np.vecdot(x, Ax)])
        usual, wary = self._natural(x, w, sizes)
        return _plain((usual <= tol) & (wary <= max(tol, tol**0.5)))

    def _unit(self, x: ArrayLike) -> Array:
        x = vectors(x, self.dim, "x")
        length = norm(x)
        if not length.all():
            raise ValueError("x is the zero vector. Expected a nonzero one, as eigenvectors are.")
        return x / length[..., None]

    def _terms(self, x: Array, eigenvalue: ArrayLike | None) -> tuple[Array, Array, Array]:
        """Return λ, Ax^(m−1) and w, with λ = λ(x) unless it is given."""
        Ax, Bx = contract_both(self._A, self._B, x)
        if eigenvalue is None:
            eigenvalue, height = quotient(x, Ax, Bx)
            if not height.all():
                raise ValueError(
                    "Ax^m = 0 at this x, so λ(x) = Bx^m / Ax^m is undefined. "
                    "If x is in the cone, neither A nor −A is strictly K-positive."
                )
        value = real_array(eigenvalue, "The eigenvalue")
        if value.shape not in ((), x.shape[:-1]):
            raise ValueError(
                f"The eigenvalue has shape {value.shape} and x has shape {x.shape}. "
                "Expected one number, or one for each vector."
            )
        return value, Ax, value[..., None] * Ax - Bx

    def _natural(self, x: Array, w: Array, size_of_a_term: Array) -> Array:
        scale = size_of_a_term + self._largest_b
        scale = np.where(scale > 0, scale, 1.0)
        return norm(x - self._cone.project(x - w / scale[..., None]))


def tensors(problem: Problem) -> tuple[Tensor, Tensor]:
    """A and B as they are stored, which may be sparsely. They must not be changed."""
    return problem._A, problem._B


def with_tensors(problem: Problem, A: Tensor, B: Tensor) -> Problem:
    """The problem on the same cone with this A and B, which are neither checked nor copied."""
    other = copy(problem)
    other._hold(A, B)
    return other


def size_of_b(problem: Problem) -> float:
    """The size of B's largest entry: the scale on which a w is small or not."""
    return problem._largest_b


def require_problem(problem: object) -> None:
    """Refuse a solver's first argument unless it is a `Problem`."""
    if not isinstance(problem, Problem):
        raise TypeError(
            f"problem is of type {type(problem).__name__}. Expected a Problem, "
            "such as Problem(A, B, cone=[2, 2]) or examples.example_1()."
        )
