"""Entries pasted from a paper or a script. The text is matched, never evaluated."""

import math
import re
from array import array
from collections.abc import Iterator, Sequence

import numpy as np

from .entries import Listing, checked_shape
from .request import Refusal, Request, quoted
from .text import REPAIRS, VALUE, to_numbers, value_of

_SPELLINGS = REPAIRS | {
    ord(old): new
    for old, new in zip("₀₁₂₃₄₅₆₇₈₉\xa0\u2009\u202f~\ufeff\u200b", "0123456789      ", strict=True)
}
_LATEX_SPACE = re.compile(r"\\(?<!\\\\)(?:[,;:! ]|q?quad\b)")
_LATEX_MATHS = re.compile(r"\\(?<!\\\\)(?:[()\[\]]|begin\{(?:equation|displaymath|align)\*?\})")
_FONT = re.compile(r"\\(?:math[a-z]{2,4}|bm|boldsymbol)\s*+(?:\{\s*+(\w++)\s*+\}|(\w))")
_COMMENT = re.compile(  # but not in 5%, \%, 1.#INF, or a division such as 7 // 2
    r"(?:%(?<![\\0-9]%)|%(?<=\\\\%)|#(?<!1\.#)"
    r"|//(?<![0-9]//)(?<![0-9] //)(?<!\}\}//|\]\)//)(?<!\}\} //|\]\) //)).*"
)
_MATHEMATICA_FORM = re.compile(r"// ?(?:[A-Z][a-z]+Form|N)\b")

_INTEGERS = r"\s*+[0-9]++(?:\s*+,\s*+[0-9]++|\ ++[0-9]++)*+\s*+"
_DIGITS = re.compile("[0-9]+")
_LETTERS = r"(?<![^\W_])[^\W\d_]++"
ENTRY = re.compile(
    rf"""(?:(?P<name>{_LETTERS}[0-9]*+(?:_[^\W\d_]++){{0,4}}+)
            (?:_\{{(?P<braces>{_INTEGERS})\}} | _(?P<bare>[0-9]++) | \ ?\((?P<round>{_INTEGERS})\)
              | (?P<square>(?:\[{_INTEGERS}\])++))
         | (?P<letter>{_LETTERS})\ ?(?P<digits>[0-9]{{2,}}+(?:,[0-9]++)*+|[0-9](?:,[0-9]++)++))
        [\s$&]*+ :?= [\s$&]*+
        (?:{VALUE.pattern})?""",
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
_HARMLESS = re.compile(
    r"\b(?:table|example|figure|section|problem|order|dimension|[mn][ $]*=)[ $]*[\d.]++"
    r"|\[\d++\]|\[[\d.]++(?:pt|ex|em|mm)\]|\\(?:cline|cmidrule|multicolumn|label|ref|cite)\{[^{}]*+\}"
    rf"|{_ZEROS.pattern}",
    re.IGNORECASE,
)


def plain(text: str, request: Request | None = None) -> str:
    """Remove typography and comments, keeping every line in its place."""
    text = text.translate(_SPELLINGS) + "\n"
    if "\frac" in text or "\begin" in text:
        raise Refusal(
            "It holds a control character, as when Python reads the \\f of \\frac or the \\b of "
            '\\begin. Put an r before the string: r"...".'
        )
    text = _FONT.sub(r" \1\2", _LATEX_SPACE.sub(" ", _LATEX_MATHS.sub("$", text)))
    if not any(mark in text for mark in ("%", "#", "//")):  # far quicker than the searches
        return text
    text = _MATHEMATICA_FORM.sub("", text)
    for comment in _COMMENT.finditer(text):
        if request and ENTRY.search(comment[0]):
            place = _place(text, *comment.span())
            request.doubt(f"Entries in comments were left out, the first in {place}.")
            break
    return _COMMENT.sub("", text)


def line_of(text: str, position: int) -> int:
    """The number of the line that holds a position."""
    return text.count("\n", 0, position) + 1


def pass_over(text: str, gaps: list[tuple[int, int]], request: Request) -> None:
    """Report the first prose with a number in it, other than "Table 3", "n = 4" and the like."""
    for start, end in gaps:
        if digit := re.search(r"\d", _HARMLESS.sub(_blanks, text[start:end])):
            at = start + digit.start()
            before = text[max(start, at - 30) : at].rpartition("\n")[2]
            return request.passed_over(line_of(text, at), before + text[at:end].partition("\n")[0])


def _blanks(match: re.Match[str]) -> str:
    """Spaces to replace a match, so that the rest of the text keeps its positions."""
    return " " * len(match[0])


def _place(text: str, start: int, end: int) -> str:
    return f"{quoted(text[start:end].strip())} on line {line_of(text, start)}"


def _unreadable(text: str, position: int) -> Refusal:
    """Quote from the last separator before ``position`` to the next one after it."""
    start = max(position - 25, *(text.rfind(mark, 0, position) + 1 for mark in "\n;&$"))
    end = position + len(re.split(r"[\n;&]", text[position : position + 60])[0])
    return Refusal(
        f"Cannot read {_place(text, start, end)}. Expected an entry such as a_{{12}} = -0.5 or "
        "A(1,2) = 1/3, with whole indices and a plain number: nothing is evaluated."
    )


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
    for match in ENTRY.finditer(text):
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
        done, value = end, None if match["sign"] is None else value_of(match)
        if value is None:
            if len(waiting) == 1 and re.search("=.*[\n&]", match[0]):  # the value was left empty
                raise _unreadable(text, start)
            continue
        ended = _ENDS_VALUE.match(text, end) or ENTRY.match(text[end : end + 200].lstrip(" \t.\\"))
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
                shape = checked_shape(to_numbers(_DIGITS.findall(zeros[1])), sparse=True)
        # Other settings, such as n = 4, are not entries, so they are blanked out.
        gap = _ZEROS.sub(_blanks, gap)
        gap = _ASSIGNMENT.sub(lambda setting: setting[0].replace("=", " "), gap)
        if suspect := _LOOKS_LIKE_ENTRY.search(gap):
            raise _unreadable(text, start + suspect.start())
    return shape


def read_entries(text: str, request: Request, name: str | None = None) -> Listing:
    """Read a plain text with entries such as a_{12} = 3, and refuse whatever only resembles one.

    Only the whole text shows which tensor is wanted. If the first guess at its ``name`` was wrong,
    the text is read again.
    """
    request.allow_layouts("named entries", "entries")
    spellings: dict[str, str] = {}
    names: dict[str, None] = {}
    gaps: list[tuple[int, int]] = []
    name, order, square_brackets = name or request.name, 0, False
    digits, values, spans = array("d"), array("d"), array("q")
    for match, value, end in _entries(text, gaps):
        found = match["name"] or match["letter"]
        if request.role:  # a worksheet takes a and A for one tensor
            found = spellings.setdefault(found.casefold(), found)
        names[found] = None
        if found != (name := name or found):
            continue
        index = _index(match)
        if len(index) != (order := order or len(index)):
            raise Refusal(
                f"There are {len(index)} indices in {_place(text, match.start(), end)}, but "
                f"{order} in {_place(text, *spans[:2])}. "
                "Put commas between the indices if any is above 9."
            )
        digits.extend(map(float, index))
        values.append(value)
        spans.extend((match.start(), end))
        square_brackets |= bool(match["square"])
    chosen = request.choose(names, "tensors in the text") if names else ""
    if names and chosen != name:
        return read_entries(text, request, chosen)
    shape = _check_gaps(text, gaps, chosen)
    if not names:
        raise Refusal("It holds no rows of numbers, and no entries such as a_{12} = 3.")
    pass_over(text, gaps, request)
    if shape and len(shape) != order:
        raise Refusal(f"{name} is set to zeros of shape {shape}, but has {order} indices.")
    indices = np.minimum(np.frombuffer(digits), 1e300).reshape(-1, order)
    if square_brackets and request.index_base is None and indices.all():
        request.doubt(
            "No 0 occurs, so the indices in square brackets were read as 1-based. "
            "Pass index_base=0 if they come from Python or C, or index_base=1 to confirm."
        )
    return Listing(
        indices, np.frombuffer(values), lambda k: _place(text, *spans[2 * k : 2 * k + 2]), shape
    )
