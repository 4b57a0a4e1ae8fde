"""The random problems, the clock and the tables that the solver sections share."""

from collections.abc import Callable, Iterable, Sequence
from time import process_time
from typing import TypeVar

import numpy as np

from soctei_lib.tensor import identity_tensor, symmetrize

from .reference import Array

_T = TypeVar("_T")


def gaussian(order: int, dim: int, seed: int) -> tuple[Array, Array]:
    """A with Ax^m = ‖x‖^m, and a Gaussian B that is symmetric for odd seeds."""
    B = np.random.default_rng([order, dim, seed]).standard_normal((dim,) * order)
    return identity_tensor(order, dim), symmetrize(B) if seed % 2 else B


def timed(function: Callable[..., _T], *arguments: object) -> tuple[_T, float]:
    """What a call returns, and the processor seconds that it takes."""
    begun = process_time()
    return function(*arguments), process_time() - begun


def family_name(order: int, sizes: Sequence[int]) -> str:
    """Such as "4, [3, 3]" or "2, [10]×10"."""
    repeated = len(sizes) > 3 and len(set(sizes)) == 1
    return f"{order}, [{sizes[0]}]×{len(sizes)}" if repeated else f"{order}, {list(sizes)}"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table and a blank line."""
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def require(misses: Sequence[str]) -> None:
    """End with a failing status if any target was missed."""
    if misses:
        raise SystemExit("Missed: " + "; ".join(misses))
