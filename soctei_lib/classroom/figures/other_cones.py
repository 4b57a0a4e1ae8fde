"""Pictures for chapter 21: a circular cone that opens, and a damped mass in the wind."""

from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Ellipse

from ..._checks import Array
from ..._display import rounded
from ...cone import Cone
from ...problem import Problem
from ...solvers.all_pairs.spectrum import spectrum
from .. import style
from ..backdrop import backdrop
from ..base_view import BaseView
from ..explorer import Explorer, Slider

__all__ = ["damping", "opening"]

_HALF_ANGLE = Slider("half-angle (°)", 6, 84, 3, 18)
_WIND = Slider("wind p", 1.0, 9, 0.25, 3)


def opening(B: Array) -> Explorer:
    """The eigenpairs of (I, B) on a circular cone in three dimensions, as its half-angle varies."""

    @cache
    def pairs(degrees: int) -> tuple[Array, Array]:
        D = np.diag([1, *[np.tan(np.radians(degrees))] * 2])
        found = spectrum(Problem(D @ D, D @ B @ D, [3]), prove=False)
        return np.array([p.eigenvalue for p in found]), np.array([D @ p.x for p in found])

    @backdrop
    def stage() -> tuple[Figure, Axes, Axes]:
        figure, (left, right) = style.canvas(2, widths=[1, 1.5], height=3.2)
        left.set(xlim=(-1.2, 1.2), ylim=(-1.2, 1.2), xticks=[-1, 0, 1], yticks=[-1, 0, 1])
        left.set(aspect="equal", xlabel="x₂ / c", ylabel="x₃ / c")
        left.add_patch(Circle((0, 0), 1, facecolor=style.CONE_FILL, edgecolor=style.CONE))
        plain = np.linalg.eig(B)
        for value, head in zip(plain.eigenvalues, plain.eigenvectors[0], strict=True):
            if value.imag == 0 and abs(head) > 1e-9:
                right.axhline(value.real, color=style.GREY, linewidth=1, linestyle=":")
        for degrees in _HALF_ANGLE.notches:
            values = pairs(degrees)[0]
            style.dot(right, [(degrees, value) for value in values], style.X, markersize=3)
        right.set(xlim=(0, 90), xticks=range(0, 91, 15), xlabel="half-angle (°)", ylabel="λ")
        return figure, left, right

    def draw(degrees: int) -> Figure:
        figure, left, right = stage()
        (values, vectors), c = pairs(degrees), np.tan(np.radians(degrees))
        style.star(left, vectors[:, 1:] / c)
        left.set_title(f"c = {rounded(c, 2)}")
        right.axvline(degrees, color=style.CONE, linewidth=1)
        style.star(right, [(degrees, value) for value in values])
        right.set_title("λ = " + ",  ".join(rounded(value, 2) for value in values))
        return figure

    alt = "The eigenvectors on a slice of a circular cone, and the eigenvalues by half-angle."
    return (
        Explorer(draw, alt, degrees=_HALF_ANGLE)
        .drag(1, "degrees")
        .scene("Widen the cone", degrees=...)
        .on_paper({"A narrow cone": {}, "A wider cone": {"degrees": 36}})
    )


def _growth(p: Array | float, g: float) -> Array:
    """The root λ ≥ 0 of 2λ² + gλ + 5 − p, for p ≥ 5."""
    return np.asarray((np.sqrt(g**2 + 8 * (p - 5)) - g) / 4)


@backdrop
def _damped_stage() -> tuple[Figure, BaseView, Axes]:
    figure, (left, right) = style.canvas(2, widths=[1, 1.5], height=3.2)
    winds = np.linspace(5, _WIND.high, 200)
    right.plot(winds, _growth(winds, 0), color=style.GREY, linewidth=1, linestyle=":")
    right.set(xlim=(_WIND.low, _WIND.high), ylim=(0, 1.5), xlabel="wind p", ylabel="growth rate λ")
    return figure, BaseView(left, Cone([3])), right


def _damped(p: float, g: float) -> Figure:
    figure, base, right = _damped_stage()
    # Sx = (1, 4x₂ − p, 2x₃) is in the cone inside this ellipse.
    false_zeros = Ellipse((p / 4, 0), 1 / 2, 1, color=style.ACCENT, alpha=0.7, linewidth=0)
    base.ax.add_patch(false_zeros).set_clip_path(Circle((0, 0), 1, transform=base.ax.transData))
    winds = np.linspace(5, _WIND.high, 200)
    right.plot(winds, _growth(winds, g), color=style.X)
    right.axvline(p, color=style.CONE, linewidth=1)
    beyond = round(p - 5, 9)
    base.ax.set_title("false zeros" if beyond < 0 else "no false zero")
    if beyond < 0:
        right.set_title(f"p = {p:g}, g = {g:g}:  no divergence")
    else:
        rate = float(_growth(5 + beyond, g))
        base.star([1, 1, 0])
        style.star(right, (p, rate), clip_on=False)
        verdict = f"divergence, λ = {rounded(rate, 3)}" if beyond else "a true zero, λ = 0"
        right.set_title(f"p = {p:g}, g = {g:g}:  {verdict}")
    return figure


def damping() -> Explorer:
    """The false zeros and the growth rate of a damped mass, as the wind and the damper vary."""
    alt = "The false zeros on the base, and the growth rate of a damped mass against the wind."
    return (
        Explorer(_damped, alt, p=_WIND, g=Slider("damping g", 0.0, 12, 1, 3))
        .drag(1, "p")
        .scene("Raise the wind", p=...)
        .scene("Change the damping", {"p": 7}, p=[4, 5, 6, 7, 9], g=[0, 1, 3, 6, 12])
        .on_paper({"Below the critical wind": {}, "Above it": {"p": 7}})
    )
