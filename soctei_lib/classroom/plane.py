"""Pictures of the plane that holds K², with the head of a vector pointing up."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._checks import Array
from . import style

__all__: list[str] = []


def flat(points: ArrayLike) -> Array:
    """Where vectors (head, tail) land on the page."""
    return np.asarray(points, dtype=float)[..., ::-1]


def wedge(ax: Axes, tails: tuple[float, float], heads: tuple[float, float]) -> None:
    """Set up the axes over these ranges and draw K² on them."""
    far = 2 * max(map(abs, (*tails, *heads)))
    ax.fill(
        [0, far, -far], [0, far, far], facecolor=style.CONE_FILL, edgecolor=style.CONE, zorder=0
    )
    ax.set(xlim=tails, ylim=heads, aspect="equal", xlabel="tail x₂", ylabel="head x₁")


def vector(ax: Axes, v: ArrayLike, color: str, text: str = "") -> None:
    """Draw a vector from the origin, with its name just beyond its tip."""
    tip = flat(v)
    style.arrow(ax, (0, 0), tip, color)
    length = np.hypot(*tip)
    style.label(ax, tip, text, color, 11 * tip / length if length > 1e-9 else (0, -11))
