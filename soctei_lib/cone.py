"""The product of second-order cones, with its Jordan algebra and projections."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import tolerances
from ._checks import Array, Seed, positive_number, vector, vectors, whole_number
from ._display import listed

__all__ = ["Cone", "Spectral"]

_TINY = np.finfo(np.float64).smallest_subnormal


class Spectral(NamedTuple):
    """The decomposition z = ζ₁u₁ + ζ₂u₂ of every block of a vector.

    Attributes
    ----------
    values : ndarray, shape (..., 2, r)
        ζ₁ and ζ₂, each with one entry for each of the r blocks.
    vectors : ndarray, shape (..., 2, n)
        u₁ and u₂, each with its blocks laid end to end as in z.
    """

    values: Array
    vectors: Array


def project_block(head: Array, length: Array) -> tuple[Array, Array]:
    """Π_K on blocks with these heads and lengths of tail: each new head, and the tail's factor.

    It is max(ζ₁, 0)u₁ + max(ζ₂, 0)u₂, arranged so that a block in K comes back to the last bit:
    the head is kept, moved half-way to ‖tail‖, or set to 0, and a tail longer than it is shortened.
    """
    head = np.maximum(np.maximum(head, head / 2 + length / 2), 0.0)
    return head, head / np.maximum(np.maximum(head, length), _TINY)


class Cone:
    """A product K of second-order cones.

    A vector is cut into blocks. The first entry of a block is its *head* and the rest is its
    *tail*; the vector is in K when head ≥ ‖tail‖ in every block. Methods take one vector or a
    stack of them, shape (..., n), unless they say otherwise.

    Parameters
    ----------
    sizes : sequence of int
        The size of each block. ``[1] * n`` is the nonnegative orthant.

    Examples
    --------
    >>> cone = Cone([3, 1])
    >>> cone.contains([5, 3, 4, 0])
    True
    >>> cone.project([0, 0, 2, -1])
    array([1., 0., 1., 0.])
    """

    def __init__(self, sizes: "Iterable[int] | Cone") -> None:
        if isinstance(sizes, Cone):
            sizes = sizes.sizes
        if isinstance(sizes, str) or not np.iterable(sizes):
            raise TypeError(
                f"The cone is given as {sizes!r}. Expected a list of block sizes, "
                "such as [3] for one cone or [1, 1, 1] for the orthant."
            )
        self._sizes = tuple(whole_number(size, "A block size of the cone", 1) for size in sizes)
        if not self._sizes:
            raise ValueError("The cone has no blocks. Expected at least one block size.")

    # These are built on first use, so that a mistyped size is refused before it fills the memory.
    @cached_property
    def _dim(self) -> int:
        return sum(self._sizes)

    @cached_property
    def _starts(self) -> np.ndarray:
        return np.array((0, *self._sizes[:-1])).cumsum()

    @cached_property
    def _block_of(self) -> np.ndarray:
        return np.arange(len(self._sizes)).repeat(self._sizes)

    @cached_property
    def _is_head(self) -> np.ndarray:
        return np.asarray(self._starts[self._block_of] == np.arange(self.dim))

    @property
    def sizes(self) -> tuple[int, ...]:
        """The size of each block."""
        return self._sizes

    @property
    def dim(self) -> int:
        """The length n of a vector."""
        return self._dim

    @property
    def blocks(self) -> tuple[slice, ...]:
        """One slice for each block, so that ``x[cone.blocks[i]]`` is block i."""
        starts = self._starts.tolist()
        return tuple(slice(i, i + size) for i, size in zip(starts, self._sizes, strict=True))

    @property
    def e(self) -> Array:
        """The identity of the Jordan product: 1 at every head, 0 elsewhere."""
        return self._is_head.astype(np.float64)

    @property
    def center(self) -> Array:
        """The point e/r in the middle of the base K₀ = {x ∈ K : e·x = 1}."""
        return self.e / len(self._sizes)

    def __repr__(self) -> str:
        return f"Cone([{listed(self._sizes)}])"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Cone) and self._sizes == other._sizes

    def __hash__(self) -> int:
        return hash(self._sizes)

    def _split(self, z: Array) -> tuple[Array, Array]:
        """Each block's head and the norm of its tail; hypot neither overflows nor underflows."""
        tails = np.where(self._is_head, 0.0, z)
        return z.take(self._starts, axis=-1), np.hypot.reduceat(tails, self._starts, axis=-1)

    def _spread(self, per_block: Array) -> Array:
        """Repeat each block's number over the entries of that block."""
        return per_block.take(self._block_of, axis=-1)

    def contains(
        self, x: ArrayLike, tol: float = tolerances.ON_THE_BOUNDARY, *, atol: float = 0.0
    ) -> Any:
        """Test head ≥ (1 − tol)·‖tail‖ − atol in every block.

        ``tol`` forgives round-off on the boundary, at any scale. For a computed vector with a
        block that should be zero, give ``atol`` too. Returns a bool, or an array for a stack.

        >>> Cone([2]).contains([[1, 1], [1, 2]])
        array([ True, False])
        """
        tol = positive_number(tol, "tol", or_zero=True)
        atol = positive_number(atol, "atol", or_zero=True)
        heads, norms = self._split(vectors(x, self.dim, "x"))
        inside = np.all(heads >= (1 - tol) * norms - atol, axis=-1)
        return inside if inside.ndim else bool(inside)

    def face(self, x: ArrayLike, tol: float = tolerances.ZERO_SPECTRAL_VALUE) -> tuple[str, ...]:
        """Call each block of one vector "zero", "boundary", "interior" or "outside".

        A spectral value counts as 0 when it is within ``tol`` times the largest entry of x.

        >>> Cone([2, 2, 1]).face([1, -1, 0, 0, 3])
        ('boundary', 'zero', 'interior')
        """
        x = vector(x, self.dim, "x")
        zero = positive_number(tol, "tol", or_zero=True) * np.abs(x).max()
        low, high = self.spectral(x).values
        names = np.select(
            [low < -zero, high <= zero, low <= zero], ["outside", "zero", "boundary"], "interior"
        )
        return tuple(names.tolist())

    def jordan(self, x: ArrayLike, y: ArrayLike) -> Array:
        """The Jordan product, block by block: (x·y, head of x · tail of y + the reverse).

        >>> Cone([3]).jordan([1, 2, 3], [4, 5, 6])
        array([32., 13., 18.])
        """
        x, y = vectors(x, self.dim, "x"), vectors(y, self.dim, "y")
        heads = np.add.reduceat(x * y, self._starts, axis=-1)
        tails = self._spread(x[..., self._starts]) * y + self._spread(y[..., self._starts]) * x
        return np.where(self._is_head, self._spread(heads), tails)

    def spectral(self, z: ArrayLike) -> Spectral:
        """Decompose each block: ζ = head ∓ ‖tail‖ and u = ½(1, ∓ tail/‖tail‖).

        Where the tail is zero, the first coordinate direction stands in for tail/‖tail‖. In a
        block of size 1 both values equal the entry and both vectors are (½).

        >>> values, (u1, u2) = Cone([3]).spectral([1, 0, 2])
        >>> values.ravel(), u2
        (array([-1.,  3.]), array([0.5, 0. , 0.5]))
        """
        z = vectors(z, self.dim, "z")
        heads, norms = self._split(z)
        lengths = self._spread(norms)
        first_of_tail = np.roll(self._is_head, 1) & ~self._is_head
        direction = np.where(self._is_head, 0.0, z) / np.maximum(lengths, _TINY)
        direction = np.where(lengths > 0, direction, first_of_tail)
        return Spectral(
            np.stack([heads - norms, heads + norms], axis=-2),
            np.stack([self.e - direction, self.e + direction], axis=-2) / 2,
        )

    def apply(self, function: Callable[[Array], ArrayLike], z: ArrayLike) -> Array:
        """Return f(ζ₁)u₁ + f(ζ₂)u₂, for a function f that acts on each entry of an array.

        >>> Cone([3]).apply(np.sqrt, [5, 4, 0])
        array([2., 1., 0.])
        """
        values, frame = self.spectral(z)
        return np.asarray((self._spread(np.asarray(function(values))) * frame).sum(axis=-2))

    def project(self, z: ArrayLike) -> Array:
        """The nearest point of K: max(ζ₁, 0)u₁ + max(ζ₂, 0)u₂ in each block.

        >>> Cone([3]).project([[2, 1, 0], [0, 2, 0], [-2, 1, 0]])
        array([[2., 1., 0.],
               [1., 1., 0.],
               [0., 0., 0.]])
        """
        z = vectors(z, self.dim, "z")
        heads, shrink = project_block(*self._split(z))
        return np.where(self._is_head, self._spread(heads), self._spread(shrink) * z) + 0.0

    def to_base(self, x: ArrayLike) -> Array:
        """Slide x along its ray until e·x = 1.

        >>> Cone([2, 1]).to_base([3, 2, 1])
        array([0.75, 0.5 , 0.25])
        """
        x = vectors(x, self.dim, "x")
        height = x[..., self._starts].sum(axis=-1, keepdims=True)
        if (height <= 0).any():
            raise ValueError(
                "x has e·x ≤ 0, so its ray misses the base. Expected a nonzero point of the cone."
            )
        return np.asarray(x / height)

    def project_to_base(self, z: ArrayLike) -> Array:
        """The nearest point of the base K₀.

        It keeps the spectral vectors of z, and lowers all 2r spectral values by one amount,
        stopping each at 0, until they sum to 2.

        >>> Cone([3]).project_to_base([7, 0, 4])
        array([1., 0., 1.])
        """

        def onto_simplex(values: Array) -> Array:
            values = values - values.max(axis=(-2, -1), keepdims=True)
            falling = -np.sort(-values.reshape(*values.shape[:-2], -1), axis=-1)
            shifts = (falling.cumsum(axis=-1) - 2) / np.arange(1, falling.shape[-1] + 1)
            return np.asarray(np.maximum(values - shifts.max(axis=-1)[..., None, None], 0.0))

        return self.apply(onto_simplex, z)

    def sample(self, count: int, seed: Seed = 0) -> Array:
        """Draw ``count`` points uniformly from the base K₀, one in each row.

        >>> Cone([3, 1]).sample(5).shape
        (5, 4)
        """
        count = whole_number(count, "count", 0)
        rng = np.random.default_rng(seed)
        heads = rng.dirichlet(self._sizes, count)
        radii = rng.random(heads.shape) ** (1 / np.maximum(np.array(self._sizes) - 1, 1))
        rim = 2 * self.spectral(rng.standard_normal((count, self.dim))).vectors[:, 1]
        return self._spread(heads) * np.where(self._is_head, 1.0, self._spread(radii) * rim)


def on_base(cone: Cone, z: Array) -> Array | None:
    """Project onto the cone and scale to the base, unless z is not finite or projects to zero."""
    if not np.isfinite(z).all():
        return None
    x = cone.project(z / (np.abs(z).max() or 1.0))
    return cone.to_base(x) if x.any() else None
