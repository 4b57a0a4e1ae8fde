"""The paper's two examples and printed results, and the course's small teaching problems."""

import csv
from dataclasses import dataclass
from importlib.resources import files

import numpy as np

from ._checks import Array
from .problem import Problem

__all__ = [
    "PrintedRow",
    "boundary_problem",
    "example_1",
    "example_2",
    "interior_problem",
    "printed_entries",
    "printed_results",
    "triangle_problem",
]


@dataclass(frozen=True)
class PrintedRow:
    """One row of HLH Table 5 or 6, as printed. The eigenvector has Ax⁴ = 1."""

    tol: float
    iterations: int
    seconds: float
    rel_err: float
    eigenvalue: float
    eigenvector: tuple[float, ...]


def _lines(name: str) -> list[str]:
    text = (files("soctei_lib") / "data" / name).read_text(encoding="utf-8")
    return [line for line in text.splitlines() if not line.startswith("#")]


def _require(name: str, value: object, first: object, second: object) -> None:
    if value not in (first, second):
        raise ValueError(f"{name} is {value!r}. Expected {first!r} or {second!r}.")


def printed_entries(example: int, tensor: str) -> dict[tuple[int, ...], float]:
    """The entries of "A" or "B" in example 1 or 2 (HLH Tables 1–4), by their 1-based indices.

    >>> printed_entries(1, "A")[1, 3, 1, 1]
    3.0
    """
    _require("example", example, 1, 2)
    _require("tensor", tensor, "A", "B")
    rows = map(str.split, _lines(f"example{int(example)}_{tensor}.tns"))
    return {tuple(map(int, index)): float(value) for *index, value in rows}


def printed_results(table: int, example: int) -> tuple[PrintedRow, ...]:
    """The four rows of HLH Table 5 or 6 for example 1 or 2, by falling tolerance.

    >>> [row.iterations for row in printed_results(5, 1)]
    [145, 276, 1193, 2270]
    """
    _require("table", table, 5, 6)
    _require("example", example, 1, 2)
    return tuple(
        PrintedRow(
            float(row["tol"]),
            int(row["iterations"]),
            float(row["seconds"]),
            float(row["rel_err"]),
            float(row["eigenvalue"]),
            tuple(map(float, row["eigenvector"].split())),
        )
        for row in csv.DictReader(_lines("results.csv"))
        if (int(row["table"]), int(row["example"])) == (table, example)
    )


def _mirrored(example: int, tensor: str, dim: int) -> Array:
    """Let each printed t_ijkl stand for i ↔ j and k ↔ l, the reading that gives HLH Table 5."""
    T = np.zeros((dim,) * 4)
    for index, value in printed_entries(example, tensor).items():
        i, j, k, h = (number - 1 for number in index)
        T[i, j, k, h] = T[j, i, k, h] = T[i, j, h, k] = T[j, i, h, k] = value
    return T


def example_1() -> Problem:
    """HLH Example 4.1. Its tensors are symmetric within each index pair only.

    >>> example_1()
    Problem(order=4, dim=4, cone=[2, 2])
    """
    return Problem(_mirrored(1, "A", 4), _mirrored(1, "B", 4), [2, 2])


def example_2() -> Problem:
    """HLH Example 4.2 as printed. Its A vanishes at the fifth unit vector.

    >>> example_2()
    Problem(order=4, dim=6, cone=[4, 2])
    """
    return Problem(_mirrored(2, "A", 6), _mirrored(2, "B", 6), [4, 2])


def boundary_problem() -> Problem:
    """Symmetric matrices on K³ whose largest eigenvalue, 1, has w ≠ 0.

    >>> boundary_problem().w([1, 0.6, 0.8], 1).round(4)
    array([ 0.5, -0.3, -0.4])
    """
    return Problem(np.eye(3), np.array([[0, 0.3, 0.4], [0.3, 1, 0], [0.4, 0, 1]]), [3])


def interior_problem() -> Problem:
    """Matrices on K³ with one eigenvector, inside the cone, which SPA spirals towards.

    >>> interior_problem().is_eigenpair([1, 0.2, -0.2], 1)
    True
    """
    return Problem(np.eye(3), np.array([[1, 0, 0], [0, 0.5, -0.5], [-0.2, 0.5, 0.5]]), [3])


def triangle_problem() -> Problem:
    """Matrices on K² × K¹ with eigenvectors in both cases of HLH Theorem 2.1.

    >>> triangle_problem().F([[0.6, 0.6, 0.4], [0, 0, 1]]).round(4) + 0
    array([[ 0.8, -0.8,  0. ],
           [ 2. ,  1. ,  0. ]])
    """
    return Problem(np.eye(3), np.array([[3, 1, -2], [4, 2, -1], [0, 2, 1]]), [2, 1])
