"""The text that Octave saves by default."""

import re
from itertools import islice, takewhile

import numpy as np

from .._checks import Array
from .entries import Listing, listing, stored_listing
from .request import Refusal, Request, quoted
from .stated import Data
from .text import BLANK, Line, Text, to_numbers

_OCTAVE = re.compile(r"(?:global |float |bool |u?int\d+ |(sparse|diagonal) )*(?:matrix|scalar)")


def read_octave(text: Text, _: Line, request: Request) -> Array | Listing:
    """Each variable is lines such as "# name: A", "# type: matrix", "# rows: 3", then numbers."""
    request.allow_layouts("an Octave file")
    starts: dict[str, int] = {}
    members, struct = 0, False  # the members of a struct have names, but are not variables
    for number, row in text.lines():
        if (name := re.match(r"[#%] name: (\w+)", row)) and not members:
            starts[name[1]] = number
        elif name:
            members -= 1
        elif row[1:].startswith(" type: "):
            struct = "string" not in row
        elif struct and (length := re.match(r"[#%] length: (\d{1,9})", row)):
            members += int(length[1])
    line = starts[request.choose(starts, "variables")]
    header = takewhile(lambda row: row[1][0] in "#%", text.lines(line))
    facts = dict(row[2:].strip(BLANK).partition(": ")[::2] for _, row in islice(header, 4))
    if not (kind := _OCTAVE.fullmatch(facts.get("type", ""))):
        raise Refusal(
            f"The variable on line {line} is of type {quoted(facts.get('type', ''))}. Expected a "
            "real array: take it out of its struct or cell, or apply full(), and save that."
        )
    lines = takewhile(lambda row: not re.match("[#%] name: ", row[1]), text.lines(line))
    data = Data(lines, line, request)
    stated = [facts.get(key, "1") for key in ("rows", "columns", "nnz", "ndims")]
    *sizes, count, order = to_numbers(stated)
    if "ndims" in facts:
        return data.values(*reversed(data.shape(data.row(order, "the sizes")))).T  # by columns
    shape = data.shape(sizes, sparse=request.sparse is not False and bool(kind[1]))
    if kind[1] == "sparse":
        return listing(*data.entries(count, 3), shape=shape, base=1, summed=True)
    if kind[1] == "diagonal":
        values = data.values(min(shape))
        return stored_listing(np.outer(np.arange(len(values)) + 1, [1, 1]), values, shape)
    return data.values(*shape)
