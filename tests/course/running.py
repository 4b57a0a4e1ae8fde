"""Run a notebook's cells in this process, so that tests can get at the objects they show."""

import ast
import contextlib
import io
import itertools
from dataclasses import dataclass

import nbformat


@dataclass
class Step:
    """A code cell, the value it ends on, the names defined so far, and the cells after it."""

    cell: object
    value: object
    names: dict
    following: list


def tags(cell):
    return cell.metadata.get("tags", [])


def execute(source, names):
    """Run source as Jupyter would and return its last expression. Magics are syntax errors."""
    body = ast.parse(source).body
    last = body.pop() if body and isinstance(body[-1], ast.Expr) else None
    with contextlib.redirect_stdout(io.StringIO()):
        exec(compile(ast.Module(body, []), "<cell>", "exec"), names)
        return eval(compile(ast.Expression(last.value), "<cell>", "eval"), names) if last else None


def run_cells(path):
    cells, names, steps = nbformat.read(path, 4).cells, {"display": lambda *values: None}, []
    for position, cell in enumerate(cells):
        if cell.cell_type == "code":
            value = execute(cell.source, names)
            steps.append(Step(cell, value, dict(names), cells[position + 1 :]))
    return steps


def extreme_settings(explorer):
    """Each control at each of its ends, then all the controls at their ends together."""
    ends = {name: list(control.extremes) for name, control in explorer.controls.items()}
    settings = [{name: value} for name in ends for value in ends[name]]
    for turn in range(max(map(len, ends.values()))):
        settings.append({name: values[turn % len(values)] for name, values in ends.items()})
    if len(ends) <= 3:
        corners = itertools.product(*((values[0], values[-1]) for values in ends.values()))
        settings += [dict(zip(ends, corner, strict=True)) for corner in corners]
    return [setting for i, setting in enumerate(settings) if setting not in settings[:i]]
