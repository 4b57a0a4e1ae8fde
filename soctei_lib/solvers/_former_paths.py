"""Keep ``soctei_lib.solvers.spa`` and its like importable: learners' notebooks may use them."""

from collections.abc import Sequence
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Each released module, and the modules that now hold what it offered.
HOMES = {
    "catalogue": ["solvers.all_pairs.catalogue"],
    "enumeration": ["solvers.all_pairs.enumeration"],
    "homotopy": ["solvers.one_pair.homotopy"],
    "lifted": ["solvers.paper.lifted"],
    "newton": ["solvers.one_pair.newton"],
    "pairs": ["solvers.all_pairs.pairs"],
    "programme": ["solvers.paper.programme", "cone"],
    "rayleigh": ["solvers.paper.rayleigh"],
    "scaled": ["solvers.one_pair.scaled"],
    "smoothing": ["smoothing"],
    "solve": ["solvers.one_pair.solve", "solvers.one_pair.search"],
    "spa": ["solvers.paper.spa"],
    "spectrum": ["solvers.all_pairs.spectrum"],
    "starts": ["solvers.all_pairs.starts", "solvers.one_pair.search"],
}


class FormerPaths:
    """An import hook that builds each former module, on demand, from its present homes."""

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, name = fullname.rpartition(".")
        if package == __package__ and name in HOMES:
            return ModuleSpec(fullname, self)  # type: ignore[arg-type]  # importlib.abc loads slowly
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        homes = HOMES[module.__name__.rpartition(".")[2]]
        for path in homes:
            home = import_module(f"soctei_lib.{path}")
            for name, value in vars(home).items():
                if not name.startswith("__") or (name == "__all__" and path == homes[0]):
                    vars(module).setdefault(name, value)
