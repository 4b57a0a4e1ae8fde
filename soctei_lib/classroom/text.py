"""Print named values, rounded for reading."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._display import Table, rounded

__all__ = ["show"]


def show(labelled: Mapping[str, Any] | None = None, /, *, digits: int = 4, **named: Any) -> None:
    """Print one ``label = value`` line for each value, to ``digits`` decimals.

    Labels that are not Python names go in a dict.

    >>> show({"x·w": -1e-17}, x=np.array([1, 1 / 3]), M=np.eye(2))
    x·w = 0
    x   = (1, 0.3333)
    M   = 1  0
          0  1
    """
    values = {**(labelled or {}), **named}
    width = max(map(len, values), default=0)
    for label, value in values.items():
        if isinstance(value, np.ndarray) and value.ndim == 2:
            text = repr(Table(value.tolist(), digits=digits))
        else:
            text = rounded(value, digits)
        print(f"{label:<{width}} = " + text.replace("\n", "\n" + " " * (width + 3)))
