"""Arrays between brackets. They are matched, never evaluated."""

import math
import re
from functools import reduce
from typing import Any

import numpy as np

from .._checks import MAX_ORDER, Array
from .pages import LABEL, Arrays, put, stacked
from .paste import line_of, pass_over
from .request import Refusal, Request
from .text import bad_cell, to_numbers

_ENVIRONMENT = r"\\begin\{(?:\w{,6}matrix\*?\}(?:\[\w\])?|array\}\s*+\{(?:[^{}]|\{\w*+\})*+\})"
LITERAL = re.compile(
    rf"{_ENVIRONMENT}|\{{(?=\s*+\{{[\s{{]*+[-+.\d])"
    r"|(?<![\w\]\\])\[(?!\d++,?\][ \t]*+[^\s;])(?=[\s\[]*+[-+.\d])|(?:(?<==)|(?<== ))\["
    r"|\[(?=\[\s*+\w)"
)
_BALANCED = reduce(
    lambda inner, _: rf"[\[{{](?:[^][{{}}]++|{inner})*+[\]}}]", range(MAX_ORDER), "(?!)"
)
_WHOLE = re.compile(rf"(?s){_ENVIRONMENT}.*?\\end\{{[\w*]++\}}|{_BALANCED}")
_BEFORE = re.compile(
    rf"(?:(?<![-+*/\w\\^'])(?<![-+*/] ){LABEL}[&:]?=|(?<=[$:\n])|\A)[\s$&]*+"
    r"(?P<call>(?:\w++\.)?(?:array|asarray|[mM]atrix|tensor)\(\s*+|MatrixForm\["
    r"|\\(?:left|[Bb]igg?l?)\s*+[(\[][\s{]*+)?\Z"
)
# An operator, a power, a LaTeX command or a right-hand side that goes on into the next line.
_OPEN = re.compile(r"(?:[-+*/^(,]|10\^\S+|\\(?!begin)[a-z]+\S*|= *[^\s;]+)(?<![;$])\s*\n\s*\Z")
_AFTER = re.compile(
    r"(?!\s*+(?:[-+*/^](?![-+*/^]{2})|\\cdot|\\times))[ \t]*+"
    r"(?=[,;$&\n]|\.(?![^\s$])|\\\\|(?<=\s)(?:and\b|\w++ ?=)"
    r"|\\(?:end|label|tag|notag|nonumber|text|in)\b)"
)
_KEYWORDS = r"(?:,\s*+(?:dtype=[\w.']++|shape=\([\d, ]++\)))*+"
_AFTER_CALL = re.compile(
    rf"(?:{_KEYWORDS}\s*+\)|\]|[\s}}]*+\\(?:right|[Bb]igg?r?)\s*+[)\]]){_AFTER.pattern}"
)
_SPACING = re.compile(r"\\hline|\\h?phantom\{[^{}]*+\}|(?<=\\\\)\[[^\[\]\n]*+\]|[$]")
_BRACED = re.compile(r"(?<![^&;])(\s*+)(?:\\mathbf)?\{([-+.\d ]++)\}(?=\s*+(?![^&;]))")


def read_literal(text: str, request: Request) -> Array:
    """Brackets of MATLAB or NumPy, braces of Mathematica, or a LaTeX matrix, in a plain text."""
    if not re.search(r"\[\s*+\[", text):  # MATLAB shows each row of a symbolic matrix in brackets
        text = re.sub(r"(?m)(?:^\[[^][;\n]++\]\n)+", lambda m: m[0].replace("]\n[", "\n"), text)
    arrays: Arrays = {}
    gaps, done, line = [], 0, 1
    while opening := LITERAL.search(text, done):
        start, lead = opening.start(), max(done, opening.start() - 200)
        line += text.count("\n", done, start)
        if not (whole := _WHOLE.match(text, start)):
            raise Refusal(
                f"The array on line {line} never closes, or nests above the limit of {MAX_ORDER}."
            )
        before = _BEFORE.search(text[lead:start])
        after = before and (_AFTER_CALL if before["call"] else _AFTER).match(text, whole.end())
        if not (before and after) or ("=" not in before[0] and _OPEN.search(text[lead:start])):
            raise Refusal(
                f"On line {line}, the brackets are part of a formula, and nothing is evaluated. "
                "Paste the array alone, or after a name and an equals sign."
            )
        put(arrays, before["name"] or "", before["page"], (whole[0], line), line)
        gaps.append((done, lead + before.start()))
        line, done = line + text.count("\n", start, after.end()), after.end()
    gaps.append((done, len(text)))
    name = request.take(arrays, "arrays", containers="" in arrays)
    request.unnamed("a printed array", "matrix")
    T = stacked(arrays[name], lambda source: _nested(source[0], source[1], request))

    sizes = ", *".join(map(str, T.shape))
    changes = re.compile(
        rf"\b{name}(?:[(\[].{{,99}})? *+[-+*/.]*+=(?! *zeros\(([^\W\d].*|{sizes})\))"
    )
    for gap in gaps if name else ():
        if change := changes.search(text, *gap):
            line = line_of(text, change.start())
            raise Refusal(f"Line {line} sets {name} as well, and nothing is evaluated.")
    pass_over(text, gaps, request)
    return T


def _nested(body: str, line: int, request: Request) -> Array:
    """Parse one literal, respelt as nested lists. Here CR marks a line break inside a row."""
    latex = body.startswith("\\")
    if latex:
        inside = _SPACING.sub(" ", re.sub(_ENVIRONMENT, "", body, count=1)).replace("\n", "\r")
        body = re.sub(r"\\\\|\\cr\b", ";", inside.rpartition("\\end")[0])
        body = _BRACED.sub(r"\1\2", body)
    else:
        body = body[1:-1].replace("\\\n", "\r").replace("{", "[").replace("}", "]")
        body = re.sub(r"-\((\d++/\s*+\d++)\)", r"-\1", body)  # Mathematica's -(1/2)
        if ";;" in body or (";" in body and re.search(r"\][ ,]*+\[", body)):
            raise Refusal(f"The array on line {line} joins blocks, and nothing is evaluated.")
    if latex or "[" not in body:
        # In MATLAB, dots continue a row. But in the only row, they mean that entries are missing.
        joined = re.sub(r"(?<![^\d.;,])[ \t]*\.\.\.[ \t]*\n", "\r", body)
        body = joined if re.search(r"\d[^\d;\n]*[;\n][\s;]*[-+.\d]", joined) else body
        body = re.sub(r"[^;\s][^;\n]*+", r"[\g<0>]", body.replace("[", "(").replace("]", ")"))
    elif re.search(r"\] *+\[", body):
        request.doubt("Brackets side by side were read as NumPy's rows, not as MATLAB joins them.")
    stack, start = [list[Any]()], line
    for part in re.split(r"([][])", body):
        if part == "[":
            stack[-1].append([])
            stack.append(stack[-1][-1])
        elif part == "]":
            stack.pop()
        elif part.strip(" \t\r\n,;"):
            entries = part.strip().removesuffix(",")
            cells = entries.split("&" if latex else "," if "," in entries else None)
            stack[-1].extend(row := to_numbers(cells))
            for k in (k for k, value in enumerate(row) if not math.isfinite(value)):
                line += len(re.findall("[\r\n]", part.partition(cells[k].strip() or "\0")[0]))
                raise bad_cell(line, k, cells[k], " ".join(cells[k : k + 2]))
        line += part.count("\n") + part.count("\r")
    try:
        return np.array(stack[0], dtype=float)
    except ValueError:
        raise Refusal(f"The array from line {start} is ragged: its rows differ in size.") from None
