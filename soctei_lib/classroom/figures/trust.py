"""Pictures for chapter 18: a stiffening chain, a kink and a fold, and a change of units."""

from collections.abc import Callable
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.linalg import norm

from ..._checks import Array
from ..._display import rounded
from ...problem import Problem
from ...solvers.one_pair.solve import solve
from ...tolerances import RESIDUAL
from .. import style
from ..backdrop import backdrop
from ..explorer import Choice, Explorer, Slider

__all__ = ["kink_and_fold", "stiffening", "units"]

_DIGITS = Slider("log₁₀ k", 0, 12, 1, 2)
_T = Slider("t", -0.2, 0.4, 0.01, 0.2)
_FLOOR = 1e-14  # smaller backward errors are drawn at the foot of the axes


def _backward_errors(A: Array, B: Array, x: Array, eigenvalue: float) -> tuple[float, float]:
    """The normwise and blockwise errors (18.1) and (18.2), for a positive x on the orthant."""
    r = (eigenvalue * A - B) @ x
    normwise = norm(r) / ((abs(eigenvalue) * norm(A) + norm(B)) * norm(x))
    return float(normwise), float(max(abs(r) / ((abs(eigenvalue) * abs(A) + abs(B)) @ x)))


def _error_axes(ax: Axes) -> None:
    style.decades(ax, _FLOOR, 10)
    ax.axhline(RESIDUAL, color=style.GREY, linewidth=1, linestyle=":")


def _error_curves(ax: Axes, places: Array, errors: Array) -> None:
    normwise, blockwise = np.maximum(errors, _FLOOR).T
    ax.plot(places, blockwise, color=style.CONE, linestyle="--", label="blockwise")
    ax.plot(places, normwise, color=style.W, label="normwise")


def stiffening(chain_matrix: Callable[[float], Array]) -> Explorer:
    """The false pair λ = 0.02, x = (1, …, 1) of the chain whose B is ``chain_matrix(k)``."""
    n = len(chain_matrix(1))
    masses = np.arange(1, n + 1)

    def errors(digits: float) -> tuple[float, float]:
        return _backward_errors(np.eye(n), chain_matrix(10.0**digits), np.ones(n), 0.02)

    @backdrop
    def stage() -> tuple[Figure, Axes, Axes]:
        figure, (left, right) = style.canvas(2, widths=[1, 1.2], height=3.2)
        left.plot(masses, np.ones(n), "s--", color=style.ACCENT, markersize=4)
        style.label(left, (4, 1), "false, λ = 0.02", offset=(0, 12))
        left.set(ylim=(0, 1.25), xticks=masses, xlabel="mass", ylabel="displacement")
        _error_axes(right)
        notches = np.array(_DIGITS.notches)
        _error_curves(right, notches, np.array([errors(digits) for digits in notches]))
        right.set(xlabel="log₁₀ k", ylabel="backward error", xticks=notches[::2])
        right.legend(loc="lower left")
        return figure, left, right

    def draw(digits: int) -> Figure:
        figure, left, right = stage()
        true = solve(Problem(np.eye(n), chain_matrix(10.0**digits), [1] * n))
        left.plot(masses, true.x / true.x.max(), "o-", color=style.X, markersize=5)
        left.set_title(f"true eigenvalue {rounded(true.eigenvalue, 4)}")
        normwise, blockwise = errors(digits)
        style.dot(right, (digits, normwise), style.W)
        style.dot(right, (digits, blockwise), style.CONE)
        verdict = "accepts" if normwise < RESIDUAL else "rejects"
        right.set_title(f"η = {normwise:.1e}: the normwise test {verdict}")
        return figure

    alt = "The true and false modes of a chain, and two backward errors against its stiffness."
    return (
        Explorer(draw, alt, digits=_DIGITS)
        .drag(1, "digits")
        .scene("Stiffen the spring", digits=...)
        .on_paper({"A stiff spring": {}, "A very stiff spring": {"digits": 10}})
    )


def _largest(family: str, t: float) -> tuple[float, float, float]:
    """The largest eigenvalue, its slope and κ, in Example 18.10 or 18.11. It needs t ≠ 0."""
    if t < 0:
        return (2.0 if family == "kink" else 0.0), 0.0, 1.0
    value = (3 + (1 + 4 * t) ** 0.5) / 2 if family == "kink" else 1 + t**0.5
    x, y = ([1, value - 2], [value - 1, 1]) if family == "kink" else ([1, value], [value - 2, 1])
    overlap = float(np.dot(y, x))
    return value, y[1] * x[0] / overlap, float(norm(y) * norm(x)) / overlap


@backdrop
def _family_stage(family: str) -> tuple[Figure, Axes, Axes]:
    figure, (left, right) = style.canvas(2, height=3.2)
    for side in (np.array([_T.low, -1e-9]), _T.high * np.linspace(1e-4, 1, 200) ** 2):
        values, _, condition = np.transpose([_largest(family, t) for t in side])
        left.plot(side, values, color=style.X)
        right.plot(side, condition, color=style.X)
    if family == "fold":
        left.plot(side, 2 - values, side, 0 * side, color=style.SKY)
    limits = _T.low - 0.02, _T.high + 0.02
    left.set(xlim=limits, ylim=(1.85, 2.4) if family == "kink" else (-0.2, 1.9))
    left.set(xlabel="t", ylabel="λ")
    right.set(xlim=limits, ylim=(0, 12), xlabel="t", ylabel="condition number κ")
    return figure, left, right


def _family(family: str, t: float) -> Figure:
    figure, left, right = _family_stage(family)
    t = round(t, 9) + 0.0
    right.axvline(t, color=style.CONE, linewidth=1)
    if t == 0:
        value = 2.0 if family == "kink" else 1.0
        left.set_title(f"t = 0:  λ = {value:g}, no derivative")
        right.set_title("not strictly complementary" if family == "kink" else "G is singular")
        style.star(left, (t, value))
        return figure
    value, slope, condition = _largest(family, t)
    reach = np.array([-0.12, 0.12])
    left.plot(t + reach, value + slope * reach, color=style.W, linewidth=1.5)
    style.star(left, (t, value))
    left.set_title(f"t = {t:g}:  λ = {rounded(value, 3)}, slope {rounded(slope, 2)}")
    style.dot(right, (t, condition), style.X)
    right.set_title(f"κ = {rounded(condition, 2)}")
    return figure


def kink_and_fold() -> Explorer:
    """The largest eigenvalue and its condition number, where nondegeneracy fails in two ways."""
    alt = "The eigenvalues of a family of matrices, and a condition number, against a parameter."
    return (
        Explorer(_family, alt, family=Choice("family", ["kink", "fold"]), t=_T)
        .drag(0, "t")
        .drag(1, "t")
        .scene("Cross the kink", t=...)
        .scene("Cross the fold", {"family": "fold"}, t=...)
        .on_paper({"The kink": {}, "The fold": {"family": "fold", "t": 0.01}})
    )


@cache
def _along_the_base(d: float) -> tuple[Array, Array, float]:
    """Points x₂ of the base in Example 18.14, their backward errors, and the eigenvector's x₂."""
    A, B = np.diag([1, d**2]), np.array([[-2, d], [d, -3 * d**2]])
    true = (5**0.5 - 1) / 2 / d
    even = np.linspace(0.002, 0.998, 120)
    # Ratios x₂/x₁ that are evenly spread in the given units, and in the balanced ones.
    ratios = np.sort([*even / (1 - even), *even / (1 - even) / d, true])
    points = np.column_stack([1 / (1 + ratios), ratios / (1 + ratios)])
    errors = [_backward_errors(A, B, x, x @ B @ x / (x @ A @ x)) for x in points]
    return points[:, 1], np.array(errors), true / (1 + true)


def _base_curves(ax: Axes, d: float) -> None:
    places, errors, true = _along_the_base(d)
    _error_curves(ax, places, errors)
    style.star(ax, (true, _FLOOR), clip_on=False)


@backdrop
def _units_stage() -> tuple[Figure, Axes]:
    figure, (left, right) = style.canvas(2, height=3.2)
    for ax in (left, right):
        _error_axes(ax)
        ax.set(xlim=(-0.03, 1.03), xlabel="x₂ on the base", ylabel="backward error")
    _base_curves(right, 1.0)
    right.set_title("balanced")
    right.legend(loc="center left")
    return figure, left


def _units(digits: int) -> Figure:
    figure, left = _units_stage()
    _base_curves(left, 10.0**-digits)
    worst = _along_the_base(10.0**-digits)[1][:, 0].max()
    verdict = "every x passes" if worst < RESIDUAL else f"η reaches {worst:.0e}"
    left.set_title(f"d = {10.0**-digits:g}:  {verdict}")
    return figure


def units() -> Explorer:
    """The two backward errors along the base, as the unit of one unknown changes."""
    alt = "Normwise and blockwise backward errors along the base, before and after balancing."
    return (
        Explorer(_units, alt, digits=Slider("−log₁₀ d", 0, 12, 1, 4))
        .scene("Make d smaller", digits=...)
        .on_paper({"Poor units": {}, "Very poor units": {"digits": 11}})
    )
