"""Second-order cone tensor eigenvalue complementarity problems.

Find λ and x ≠ 0 with x ∈ K, w = (λA − B)x^(m−1) ∈ K and x·w = 0.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from . import examples, tensor
from .accuracy.assessment import AccuracyWarning
from .cone import Cone
from .description import Description
from .problem import Problem
from .solvers.paper.spa import spa
from .solvers.result import History, Result
from .tensor import diagonal_tensor, from_polynomial, identity_tensor

if TYPE_CHECKING:
    from .files import load_tensor, parse_tensor
    from .solvers.all_pairs.spectrum import Eigenpair, Spectrum, spectrum
    from .solvers.largest.search import LargestEigenvalue, largest_eigenvalue
    from .solvers.one_pair.solve import solve
    from .solvers.paper.lifted import solve_lifted
    from .solvers.paper.rayleigh import maximize_rayleigh

__version__ = "1.0.0"  # pyproject.toml and `soctei-course --version` read it from here

__all__ = [
    "AccuracyWarning",
    "Cone",
    "Description",
    "Eigenpair",
    "History",
    "LargestEigenvalue",
    "Problem",
    "Result",
    "Spectrum",
    "diagonal_tensor",
    "examples",
    "from_polynomial",
    "identity_tensor",
    "largest_eigenvalue",
    "load_tensor",
    "maximize_rayleigh",
    "parse_tensor",
    "solve",
    "solve_lifted",
    "spa",
    "spectrum",
    "tensor",
]

# Loaded on first use, so that importing the package stays quick.
_LAZY = {
    "Eigenpair": ".solvers.all_pairs.spectrum",
    "LargestEigenvalue": ".solvers.largest.search",
    "Spectrum": ".solvers.all_pairs.spectrum",
    "largest_eigenvalue": ".solvers.largest.search",
    "load_tensor": ".files",
    "maximize_rayleigh": ".solvers.paper.rayleigh",
    "parse_tensor": ".files",
    "solve": ".solvers.one_pair.solve",
    "solve_lifted": ".solvers.paper.lifted",
    "spectrum": ".solvers.all_pairs.spectrum",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_LAZY[name], __name__), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
