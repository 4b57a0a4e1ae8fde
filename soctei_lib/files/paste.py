"""Entries pasted from a paper or a script. The text is matched, never evaluated."""

import math
import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from .._checks import Array
from .entries import Listing, checked_shape, finish
from .request import Refusal, Request, quoted
from .text import DASHES, DECIMAL, to_number

_SPELLINGS = DASHES | str.maketrans("₀₁₂₃₄₅₆₇₈₉\xa0\u2009\u202f~\ufeff\u200b", "0123456789      ")
_LATEX_SPACE = re.compile(r"\\(?<!\\\\)(?:[,;:! ()\[\]]|q?quad\b)")
_FONT = re.compile(r"\\(?:math[a-z]{2,4}|bm|boldsymbol)\s*+(?:\{\s*+(\w++)\s*+\}|(\w))")
_COMMENT = re.compile(r"%(?<![\\0-9]%).*|#.*|//(?<![0-9]//)(?<![0-9] //).*")

_INTEGERS = r"\s*+[0-9]++(?:\s*+,\s*+[0-9]++|\ ++[0-9]++)*+\s*+"
_DIGITS = re.compile("[0-9]+")
_LETTERS = r"(?<![^\W_])[^\W\d_]++"
_ENTRY = re.compile(
    rf"""(?:(?P<name>{_LETTERS}[0-9]*+(?:_[^\W\d_]++){{0,4}}+)
            (?:_\{{(?P<braces>{_INTEGERS})\}} | _(?P<bare>[0-9]++) | \ ?\((?P<round>{_INTEGERS})\)
              | (?P<square>(?:\[{_INTEGERS}\])++))
         | (?P<letter>{_LETTERS})\ ?(?P<digits>[0-9]{{2,}}+(?:,[0-9]++)*+|[0-9](?:,[0-9]++)++))
        [\s$&]*+ :?= [\s$&]*+
        (?:(?P<sign>[-+]?)\ *+
           (?:(?P<top>{DECIMAL})(?:\ *+/\ *+(?P<bottom>{DECIMAL}))?
                (?:\ *+(?:\\times|\\cdot|×)\ *+10\^(?P<power>\{{[-+]?[0-9]++\}}|[0-9]))?
             | \\[dt]?frac\ *+(?:\{{(?P<over>[-+]?{DECIMAL})\}}\ *+\{{(?P<under>{DECIMAL})\}}
                                | (?P<one>[0-9])(?P<other>[0-9]))))?""",
    re.VERBOSE,
)
# What may follow a value: punctuation, the end of the line, a few words, or the next entry.
_ENDS_VALUE = re.compile(
    r"[ \t]*+(?:[,;&$|\n]|\\[\\\n]|\\end\b|\.(?!\S)|\.[$\\]|[})\]](?![\w(\\]))|[ \t]++(?:and\b|\Z)"
)
_CONTINUES_VALUE = re.compile(r"[ \t,$})\]]*+(?:[0-9*/^+]|-|\.[0-9])|\s*+[-+*/^]")
_PRECEDES_NAME = re.compile(r"(?:[-+*/^=0-9×]|\\cdot|\\times)[ \t]?\Z")
_LOOKS_LIKE_ENTRY = re.compile(
    r"""(?<![<>=!])=(?!=) | [^\W\d]_\{?\s*+[0-9][0-9,\ ] | [(\[{]\s*+[0-9]++\s*+(?:,\s*+[0-9]|\]\[)
    | (?<!\w)[^\W\d][0-9]{2} | ^(?:[ \t&,;$]*+[-+]?[0-9.]++){3}""",
    re.VERBOSE | re.MULTILINE,
)
_ASSIGNMENT = re.compile(r"(?<![\w\\])([^\W\d]++[0-9]?)[ \t]*+=(?!=)(?=[ \t]*+([^;\n=]*+))")
_ZEROS = re.compile(r"\b(?:\w++\.)?(?:zeros|tenzeros|sptensor)\([(\[]?([\w ,]*+)[)\]]?\)[ \t,]*")


@dataclass
class _Found:
    """The entries under one name, and where each stands in the text."""

    order: int
    indices: "array[float]" = field(default_factory=lambda: array("d"))
    values: "array[float]" = field(default_factory=lambda: array("d"))
    spans: "array[int]" = field(default_factory=lambda: array("q"))
    square_brackets: bool = False


def parse_tensor(
    text: str,
    symmetry: Literal["full", "pairs"] | None = None,
    dim: int | None = None,
    *,
    name: str | None = None,
    index_base: int | Sequence[int] | None = None,
) -> Array:
    r"""Read entries such as ``a_{1122}=2``, ``$b_{1,1,2,2} = −0.5$ &`` or ``A(1,1,2,2) = 1/3;``.

    Prose and LaTeX around the entries are passed over. Anything that looks like an entry but
    cannot be read is an error. Write LaTeX in a raw string, ``r"..."``.

    Parameters
    ----------
    text : str
        The entries, several to a line or not. Those left out are 0.
    symmetry, dim, index_base
        As for `load_tensor`.
    name : str, optional
        Which tensor to read, if the text lists several.

    Examples
    --------
    >>> parse_tensor(r"$a_{11} = a_{22} = 2$, $a_{12} = -\frac{1}{4}$", symmetry="full")
    array([[ 2.  , -0.25],
           [-0.25,  2.  ]])
    """
    if not isinstance(text, str):
        raise TypeError(f"text is of type {type(text).__name__}. For a file, use load_tensor.")
    request = Request(name, symmetry, dim, index_base=index_base)
    with request.reporting(""):
        return finish(_listing(_plain(text, request), request), request)


def _plain(text: str, request: Request) -> str:
    """Remove typography and comments, keeping every line in its place."""
    text = text.replace("\r\n", "\n").replace("\r", "\n").translate(_SPELLINGS)
    if control := re.search(r"\frac", text):  # a form feed, then "rac"
        raise Refusal(
            f"Line {_line(text, control.start())} holds a control character, as when Python "
            'reads the \\f of \\frac. Put an r before the string: r"...".'
        )
    text = _FONT.sub(r" \1\2", _LATEX_SPACE.sub(" ", text))
    for comment in _COMMENT.finditer(text):
        if _ENTRY.search(comment[0]):
            place = _place(text, *comment.span())
            request.doubts.append(f"Entries in comments were left out, the first in {place}.")
            break
    return _COMMENT.sub("", text)


def _line(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def _place(text: str, start: int, end: int) -> str:
    return f"{quoted(text[start:end].strip())} on line {_line(text, start)}"


def _unreadable(text: str, position: int) -> Refusal:
    """Quote from the last separator before ``position`` to the next one after it."""
    start = max(position - 25, *(text.rfind(mark, 0, position) + 1 for mark in "\n;&$"))
    end = position + len(re.split(r"[\n;&]", text[position : position + 60])[0])
    return Refusal(
        f"Cannot read {_place(text, start, end)}. Expected an entry such as a_{{12}} = -0.5 or "
        "A(1,2) = 1/3, with whole indices and a plain number: nothing is evaluated."
    )


def _value(match: re.Match[str]) -> float | None:
    top = match["top"] or match["over"] or match["one"]
    bottom = match["bottom"] or match["under"] or match["other"]
    if top is None:
        return None
    if match["power"]:
        top = "" if bottom else f"{top}e{match['power'].strip('{}')}"  # 1/2 × 10³ has two readings
    try:
        value = float(top) / float(bottom or 1)
    except (ValueError, ZeroDivisionError):
        value = to_number(f"{top}/{bottom or 1}")  # Fortran's exponent, or NaN
    return -value if match["sign"] == "-" else value


def _index(match: re.Match[str]) -> Sequence[str]:
    """Digits that run together are one index each, except between brackets."""
    subscript = match["braces"] or match["bare"] or match["digits"]
    parts = _DIGITS.findall(subscript or match["round"] or match["square"])
    if subscript and "," not in subscript and (len(parts) == 1 or max(map(len, parts)) == 1):
        return "".join(parts)
    return parts


def _entries(text: str, gaps: list[tuple[int, int]]) -> Iterator[tuple[re.Match[str], float, int]]:
    """Yield each entry, its value and its end; collect in ``gaps`` the other text with words."""
    waiting: list[re.Match[str]] = []  # the left sides of a_{12} = a_{21} = 3
    done = 0
    for match in _ENTRY.finditer(text):
        start, end = match.span()
        gap = text[done:start]
        if waiting and gap.strip("\\"):
            raise _unreadable(text, waiting[-1].start())
        if not waiting and done and not gap:
            raise _unreadable(text, start)
        if gap.strip(" \t\n,;.&$\\"):
            if _PRECEDES_NAME.search(gap[-8:]):
                raise _unreadable(text, start)
            gaps.append((done, start))
        waiting.append(match)
        done, value = end, _value(match)
        if value is None:
            if len(waiting) == 1 and re.search("=.*[\n&]", match[0]):  # a blank, not a chain
                raise _unreadable(text, start)
            continue
        ended = _ENDS_VALUE.match(text, end) or _ENTRY.match(text[end : end + 200].lstrip(" \t.\\"))
        if not math.isfinite(value) or not ended or _CONTINUES_VALUE.match(text, end):
            raise _unreadable(text, start)
        for left in waiting:
            yield left, value, end
        waiting = []
    if waiting:
        raise _unreadable(text, waiting[-1].start())
    gaps.append((done, len(text)))


def _check_gaps(text: str, gaps: list[tuple[int, int]], name: str) -> tuple[int, ...] | None:
    """Refuse leftovers that may be entries. Return the shape, if ``A = zeros(…)`` states one."""
    shape = None
    for start, end in gaps:
        gap = text[start:end]
        for assignment in _ASSIGNMENT.finditer(gap):
            zeros = _ZEROS.fullmatch(assignment[2])
            if re.fullmatch(rf"{name}(?:_\w*|[i-n]{{2,}})?", assignment[1]) and not zeros:
                raise _unreadable(text, start + assignment.start())
            if assignment[1] == name and zeros and re.fullmatch(r"\d+(?:[ ,]+\d+)+", zeros[1]):
                shape = checked_shape([float(size) for size in re.findall(r"\d+", zeros[1])])
        # Other settings, such as n = 4, are no entries. Blanks keep the positions.
        gap = _ZEROS.sub(lambda call: " " * len(call[0]), gap)
        gap = _ASSIGNMENT.sub(lambda setting: setting[0].replace("=", " "), gap)
        if suspect := _LOOKS_LIKE_ENTRY.search(gap):
            raise _unreadable(text, start + suspect.start())
    return shape


def _listing(text: str, request: Request) -> Listing:
    text += "\n"
    tensors: dict[str, _Found] = {}
    gaps: list[tuple[int, int]] = []
    for match, value, end in _entries(text, gaps):
        name, index = match["name"] or match["letter"], _index(match)
        found = tensors.get(name) or tensors.setdefault(name, _Found(len(index)))
        if len(index) != found.order:
            raise Refusal(
                f"There are {len(index)} indices in {_place(text, match.start(), end)}, but "
                f"{found.order} in {_place(text, *found.spans[:2])}. "
                "Put commas between the indices if any is above 9."
            )
        found.indices.extend(map(float, index))
        found.values.append(value)
        found.spans.extend((match.start(), end))
        found.square_brackets |= bool(match["square"])
    if not tensors:
        _check_gaps(text, gaps, "")
        raise Refusal("The text holds no entries such as a_{12} = 3 or A(1,2) = 3.")

    name = request.choose(tensors, "tensors in the text")
    found, shape = tensors[name], _check_gaps(text, gaps, name)
    if shape and len(shape) != found.order:
        raise Refusal(f"{name} is set to zeros of shape {shape}, but has {found.order} indices.")
    indices = np.minimum(np.frombuffer(found.indices), 1e300).reshape(-1, found.order)
    if found.square_brackets and request.index_base is None and indices.all():
        request.doubts.append(
            "No 0 occurs, so the indices in square brackets were read as 1-based. "
            "Pass index_base=0 if they come from Python or C, or index_base=1 to confirm."
        )
    spans = found.spans
    return Listing(
        indices,
        np.frombuffer(found.values),
        lambda k: _place(text, *spans[2 * k : 2 * k + 2]),
        shape,
    )
