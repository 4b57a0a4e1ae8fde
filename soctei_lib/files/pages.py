"""Printed arrays by name, and their pages such as A(:,:,2,1)."""

import math
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from .._checks import Array
from .entries import checked_shape
from .request import Refusal, quoted

# The text of each page, under its array's name and its index. A whole array has the index ().
Arrays = dict[str, dict[tuple[int, ...], Any]]

LABEL = r"(?P<name>[^\W\d]\w*+)?[ ]*+(?:\(:, ?:(?P<page>(?:, ?\d{1,9})*+)\))?\s*+"


def put(arrays: Arrays, name: str, page: str | None, source: object, line: int) -> None:
    index = tuple(map(int, re.findall(r"\d{1,9}", page or "")))
    if index in arrays.setdefault(name, {}):
        again = f"{quoted(name)} or one of its pages again" if name else "a second array"
        raise Refusal(f"Line {line} starts {again}. Keep one, or give them different names.")
    arrays[name][index] = source


def stacked(pages: dict[tuple[int, ...], Any], read: Callable[[Any], Array]) -> Array:
    """Read each page, and put page (k, l) at [:, :, k, l]. Every page must be there."""
    first, *rest = (read(pages[index]) for index in sorted(pages))
    if list(pages) == [()]:
        return first
    if first.ndim != 2 or any(M.shape != first.shape for M in rest) or len({*map(len, pages)}) > 1:
        raise Refusal("The pages are not all matrices of one shape, with equally many indices.")
    sizes = [max(column) for column in zip(*pages, strict=True)]
    if len(pages) != math.prod(sizes) or min(map(min, pages)) < 1:
        raise Refusal(f"There are {len(pages)} pages, but their indices run from 1 to {sizes}.")
    return np.stack([first, *rest], axis=-1).reshape(checked_shape((*first.shape, *sizes)))
