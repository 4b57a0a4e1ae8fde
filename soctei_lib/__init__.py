"""Second-order cone tensor eigenvalue complementarity problems.

Find λ and x ≠ 0 with x ∈ K, w = (λA − B)x^(m−1) ∈ K and x·w = 0.
"""

from . import examples, tensor
from .cone import Cone
from .problem import Problem
from .solvers.result import History, Result
from .solvers.spa import spa

__all__ = [
    "Cone",
    "History",
    "Problem",
    "Result",
    "examples",
    "spa",
    "tensor",
]
