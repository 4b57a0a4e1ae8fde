"""Run one cell of a chapter, and report what it shows as plain text."""

import ast
import contextlib
import io
import sys
import traceback
import warnings
from collections.abc import Sequence
from typing import Any

from soctei_lib.classroom import Feedback

from .needs import needed

Reply = dict[str, str]  # "output", and perhaps "error" or a checker's "status" and "verdict"

_YOURS = "<cell>"
_MOST_OUTPUT = 20_000  # characters
_MOST_FRAMES = 4


class _Printout(io.StringIO):
    """Keeps the beginning of what is printed, so that an endless loop cannot fill the memory."""

    def write(self, text: str) -> int:
        if (room := _MOST_OUTPUT - self.tell()) > 0:
            super().write(text if len(text) < room else f"{text[:room]}\n[The rest is left out.]")
        return len(text)


def _display(*values: Any) -> None:
    for value in values:
        sympy = sys.modules.get("sympy")
        formula = sympy and isinstance(value, sympy.Basic | sympy.MatrixBase)
        print(sympy.pretty(value, use_unicode=True) if sympy and formula else repr(value))


def explained(error: BaseException, source: str = "") -> str:
    """A short traceback, of the reader's own lines only."""
    lines = source.split("\n")
    frames = traceback.extract_tb(error.__traceback__)
    numbers = [frame.lineno for frame in frames if frame.filename == _YOURS]
    words = f"{type(error).__name__}: {error}"
    if isinstance(error, SyntaxError) and error.filename == _YOURS:
        numbers, words = [error.lineno], f"{type(error).__name__}: {error.msg}"
    if isinstance(error, ImportError) and error.name:
        words = (
            f"{type(error).__name__}: this needs {error.name}, which the web book cannot supply. "
            "It has NumPy, sympy and soctei_lib. For anything else, use the notebook in JupyterLab."
        )
    places = [f"line {n}: {lines[n - 1].strip()}" for n in numbers if n and n <= len(lines)]
    return "\n".join([*places[-_MOST_FRAMES:], words])


def _value(earlier: Sequence[str], source: str) -> Any:
    names: dict[str, Any] = {"__name__": "__main__", "display": _display}
    with contextlib.redirect_stdout(io.StringIO()):
        for statement in needed(earlier, source):
            exec(compile(ast.Module([statement.node], []), "<earlier>", "exec"), names)
    body = ast.parse(source, _YOURS).body
    last = body[-1] if body and isinstance(body[-1], ast.Expr) else None
    exec(compile(ast.Module(body[:-1] if last else body, []), _YOURS, "exec"), names)
    return eval(compile(ast.Expression(last.value), _YOURS, "eval"), names) if last else None


def run(earlier: Sequence[str], source: str) -> Reply:
    r"""Run ``source`` afresh, after what it needs from the ``earlier`` cells.

    >>> run(["x = 6"], "print(x)\nx * 7")
    {'output': '6\n42\n'}
    >>> print(run(["x = 0"], "y = 1\ny / x")["error"])
    line 2: y / x
    ZeroDivisionError: division by zero
    """
    reply, printout = {}, _Printout()
    with contextlib.redirect_stdout(printout), warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("default")
        try:
            value = _value(earlier, source)
            if isinstance(value, Feedback):
                reply = {"status": value.status, "verdict": repr(value)}
            elif value is not None:
                _display(value)
        except BaseException as error:  # the reader's code may even call exit()
            reply = {"error": explained(error, source)}
        for warning in warned:
            print(f"Warning: {warning.message}")
    return reply | {"output": printout.getvalue()}
