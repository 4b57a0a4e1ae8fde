"""The solvers, with a folder for each job. None of them prints or draws.

``paper`` contains the paper's methods, ``one_pair`` contains `solve`, ``all_pairs`` contains
`spectrum` and ``largest`` contains `largest_eigenvalue`. Beside the folders are the modules that
they share, and short modules such as ``spa.py`` that only keep a released import path working.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType


def __getattr__(name: str) -> ModuleType:
    """Load a module on first use, so that ``soctei_lib.solvers.spa`` needs no import of its own."""
    if not name.isidentifier() or find_spec(f"{__name__}.{name}") is None:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f"{__name__}.{name}")
