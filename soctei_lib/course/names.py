"""Which names a notebook's code defines and needs, found without running it."""

import ast
import re
import symtable
from collections.abc import Iterator
from dataclasses import dataclass

from .cells import Cell, source

_DEFINITIONS = (ast.FunctionDef, ast.ClassDef)
_UNCONDITIONAL = (ast.Assign, ast.Import, ast.ImportFrom, *_DEFINITIONS)


@dataclass(frozen=True, eq=False)
class Statement:
    """A top-level statement, with the global names that it binds, reads and alters in place."""

    text: str
    node: ast.stmt
    defines: set[str]
    reads: set[str]
    alters: set[str]


def _reads(scope: symtable.SymbolTable) -> set[str]:
    own = {s.get_name() for s in scope.get_symbols() if s.is_referenced() and s.is_global()}
    return own.union(*map(_reads, scope.get_children()))


def _run_at_once(node: ast.AST) -> Iterator[ast.AST]:
    """A node and those below it, but not the inside of a function, class or comprehension."""
    yield node
    if not isinstance(node, (*_DEFINITIONS, ast.Lambda, ast.comprehension)):
        for child in ast.iter_child_nodes(node):
            yield from _run_at_once(child)


def _root(node: ast.expr) -> set[str]:
    """The name that begins an expression such as ``rows[0].append``."""
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    return {node.id} if isinstance(node, ast.Name) else set()


def statements(code: str) -> Iterator[Statement]:
    """The top-level statements of some Python.

    >>> (loop,) = statements("for k in range(n): rows.append([j for j in k])")
    >>> loop.defines, sorted(loop.reads - {"k", "j"}), loop.alters
    ({'k'}, ['n', 'range', 'rows'], {'rows'})
    """
    lines = code.split("\n")
    for top in ast.parse(code).body:
        defines: set[str] = set()
        alters: set[str] = set()
        for node in _run_at_once(top):
            match node:
                case ast.Name(id=name, ctx=ast.Store()):
                    defines.add(name)
                case ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                    defines.add(name)
                case ast.alias():
                    defines.add(node.asname or node.name.partition(".")[0])
                case ast.Subscript(ctx=ast.Store()) | ast.Attribute(ctx=ast.Store()):
                    alters |= _root(node)
                case ast.Expr(value=ast.Call(func=ast.Attribute() as method) as call):
                    in_place = method.attr == "fill_diagonal"  # NumPy alters the first argument.
                    alters |= _root(call.args[0] if in_place else method)
        first = min(node.lineno for node in [top, *getattr(top, "decorator_list", ())])
        text = "\n".join(lines[first - 1 : top.end_lineno])
        reads = _reads(symtable.symtable(ast.unparse(top), "<cell>", "exec"))
        yield Statement(text, top, defines, reads, alters)


def defined_by(cell: Cell) -> set[str]:
    """The names that a cell binds. There are none if it is not plain Python."""
    try:
        found = statements(source(cell) if cell["cell_type"] == "code" else "")
        return {name for statement in found for name in statement.defines}
    except (SyntaxError, ValueError):
        return set()


def needed_by(code: str) -> set[str]:
    """The names that the code reads before it has bound them."""
    needed: set[str] = set()
    for statement in reversed(list(statements(code))):
        needed = (needed - statement.defines) | statement.reads
    return needed


def _providers(program: list[Statement], names: set[str]) -> list[Statement]:
    def bound_by(pattern: str) -> set[str]:
        found = (s for s in program if not isinstance(s.node, _DEFINITIONS))
        return {name for s in found if re.match(pattern, s.text) for name in s.defines}

    modules = bound_by(r"import |from ")  # A call such as draw.cone() alters nothing.
    generators = bound_by(r"[\w, ]+=.*default_rng\(\w*\)($|[^.])")  # Every use alters one.
    wanted, kept = set(names), []
    for statement in reversed(program):
        drawn = set() if isinstance(statement.node, _DEFINITIONS) else statement.reads & generators
        if wanted & (statement.defines | (statement.alters - modules) | drawn):
            kept.append(statement)
            if isinstance(statement.node, _UNCONDITIONAL):
                wanted -= statement.defines
            wanted |= statement.reads
    return kept[::-1]


def code_for(names: set[str], cells: list[Cell]) -> str:
    r"""The statements of these cells that give ``names`` the values that they have at the end.

    >>> code = "a = 1\nb = 2\na = 3\nc = [a]\nprint(c)\nc.append(4)"
    >>> code_for({"c"}, [{"cell_type": "code", "source": code}])
    'a = 3\nc = [a]\nc.append(4)'
    """
    sources = [source(cell) for cell in cells if cell["cell_type"] == "code"]
    program = [statement for code in sources for statement in statements(code)]
    while True:  # A function looks up its global names when it is called, which is at the end.
        kept = _providers(program, names)
        late = {name for s in kept if isinstance(s.node, _DEFINITIONS) for name in s.reads}
        if late <= names:
            break
        names = names | late
    text, previous = "", None
    for statement in kept:
        kind = statement.text.startswith(("import ", "from ")), "\n" in statement.text
        gap = "\n" if kind == previous and not kind[1] else "\n\n"
        text, previous = text + gap + statement.text, kind
    return text.strip()
