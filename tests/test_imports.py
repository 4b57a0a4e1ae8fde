"""Imports point one way. Those inside a function, or under TYPE_CHECKING, count as well."""

import ast
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

import soctei_lib

# The parts of the library, from the bottom up. A part may import only from the rows before its own.
LAYERS = [
    {"tolerances", "_checks", "_display", "_verdicts", "_widget_outputs"},
    {"_polynomial", "storage"},
    {"cone", "tensor"},
    {"files", "proof", "smoothing", "symbolic"},
    {"accuracy", "positivity"},
    {"description"},
    {"problem"},
    {"examples", "solvers"},
    {"classroom"},
    {"course"},
]
HEIGHT = {part: height for height, parts in enumerate(LAYERS) for part in parts}


def import_graph(package):
    """For each module in the folder ``package``, the package's modules that it imports."""
    paths = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts): path
        for path in package.rglob("*.py")
    }
    graph = {name.removesuffix(".__init__"): set() for name in paths}
    for name, path in paths.items():
        imported = graph[name.removesuffix(".__init__")]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                relative = "." * node.level + (node.module or "")
                source = resolve_name(relative, name.rpartition(".")[0])
                named = (f"{source}.{alias.name}" for alias in node.names)
                imported |= {module if module in graph else source for module in named}
    return {module: imported & graph.keys() for module, imported in graph.items()}


def part_of(module):
    return module.partition(".")[2].partition(".")[0]


@pytest.fixture(scope="module")
def graph():
    return import_graph(Path(soctei_lib.__file__).parent)


def test_no_modules_import_each_other_in_a_circle(graph):
    TopologicalSorter(graph).prepare()  # raises CycleError, which lists the modules
    assert "soctei_lib.cone" in graph["soctei_lib.problem"]


def test_each_part_imports_only_from_below(graph):
    links = {(part_of(a), part_of(b)) for a, imported in graph.items() for b in imported}
    # The package itself, whose part is "", gathers the names of all the others.
    upward = {(a, b) for a, b in links if a and b and a != b and HEIGHT[a] <= HEIGHT[b]}
    assert not upward
    assert {a for a, b in links if b == "files"} <= {"", "files", "classroom"}
    assert {a for a, b in links if b == ""} <= {"classroom", "course"}


def test_a_cycle_through_a_function_is_found(tmp_path):
    package = tmp_path / "toy"
    (package / "inner").mkdir(parents=True)
    (package / "first.py").write_text("from .inner import second\n")
    (package / "inner/second.py").write_text("def f():\n    from ..first import second\n")
    with pytest.raises(CycleError):
        TopologicalSorter(import_graph(package)).prepare()
