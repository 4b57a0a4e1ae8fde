"""Which earlier statements of a chapter a cell depends on.

Running only those keeps a first verdict quick, and passes over the imports that a browser lacks.
"""

import ast
import dis
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from types import CodeType

_CHANGING = {"add", "append", "extend", "insert", "pop", "remove", "setdefault", "sort", "update"}
_GENERATOR = "rng"  # the chapters' name for a random generator, which changes at every use


@dataclass(frozen=True)
class Statement:
    """One top-level statement, with the global names that it touches."""

    node: ast.stmt
    binds: frozenset[str]
    changes: frozenset[str]  # changed in place
    reads: frozenset[str]
    reads_later: frozenset[str]  # read by its functions, when they are called


def _globals_in(code: CodeType) -> Iterator[str]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            loads = ("LOAD_GLOBAL", "LOAD_NAME")
            yield from (step.argval for step in dis.get_instructions(inner) if step.opname in loads)
            yield from _globals_in(inner)


def _changed_in(node: ast.AST) -> Iterator[str]:
    for part in ast.walk(node) if not isinstance(node, ast.FunctionDef) else ():
        match part:
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), method))):
                # In a loop, a call whose result is dropped is there to change something.
                if method in _CHANGING or part is not node:
                    yield name
            case ast.Subscript(ast.Name(name), ctx=ast.Store()):
                yield name
            case ast.Attribute(ast.Name(name), ctx=ast.Store()):
                yield name
            case ast.Name(name) if name == _GENERATOR:
                yield name


def _analysed(node: ast.stmt) -> Statement:
    code = compile(ast.Module([node], []), "<cell>", "exec")
    binds: set[str] = set()
    reads: set[str] = set()
    for step in dis.get_instructions(code):
        if step.opname in ("STORE_NAME", "STORE_GLOBAL"):
            binds.add(step.argval)
        elif step.opname in ("LOAD_NAME", "LOAD_GLOBAL") and step.argval not in binds:
            reads.add(step.argval)
    later = set(_globals_in(code)) - binds
    changes = set(_changed_in(node))
    return Statement(node, *map(frozenset, (binds, changes, reads | later, later)))


@cache
def statements(source: str) -> tuple[Statement, ...]:
    """A cell's statements. An import of several names becomes one import for each."""
    nodes: list[ast.stmt] = []
    for node in ast.parse(source, "<cell>").body:
        if isinstance(node, ast.ImportFrom):
            singles = (ast.ImportFrom(node.module, [name], node.level) for name in node.names)
            nodes += [ast.copy_location(single, node) for single in singles]
        else:
            nodes.append(node)
    return tuple(map(_analysed, nodes))


def needed(earlier: Sequence[str], source: str) -> list[Statement]:
    r"""The statements of the earlier cells that must run before ``source``, in their order.

    >>> cells = ["from math import pi, e\nrows = []", "slow = 9**9**9\nrows.append(pi)"]
    >>> [ast.unparse(statement.node) for statement in needed(cells, "sum(rows)")]
    ['from math import pi', 'rows = []', 'rows.append(pi)']
    """
    at_the_end: frozenset[str] = frozenset()
    for statement in reversed(statements(source)):
        at_the_end = at_the_end - statement.binds | statement.reads
    before = [statement for cell in earlier for statement in statements(cell)]
    while True:
        wanted, taken = at_the_end, []
        for statement in reversed(before):
            if wanted & (statement.binds | statement.changes):
                taken.append(statement)
                wanted = wanted - statement.binds | statement.reads
        # A function may read a name that is bound after the function is defined.
        later = at_the_end.union(*(statement.reads_later for statement in taken))
        if later == at_the_end:
            return taken[::-1]
        at_the_end = later
