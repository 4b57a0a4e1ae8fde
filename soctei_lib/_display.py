"""Numbers and small tables as text that is the same on every processor."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import Any

import numpy as np

_LONGEST, _ENDS = 1000, 4  # a longer list is shown by this many entries at each end


def rounded(value: Any, digits: int = 4) -> str:
    """Write a number or vector to ``digits`` decimals, without trailing zeros or ``-0``."""
    if isinstance(value, bool | np.bool_):
        return str(bool(value))
    if isinstance(value, np.ndarray):
        return rounded(value.tolist(), digits)
    if isinstance(value, list | tuple):
        return f"({listed(value, digits)})"
    if not isinstance(value, float | np.floating):
        return str(value)
    if abs(float(value)) >= 1e7:
        return f"{value:.{digits}e}"
    text = f"{value:.{digits}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


def listed(values: Sequence[Any], digits: int = 4) -> str:
    """Join `rounded` values by commas, and leave out the middle of a very long list.

    >>> listed(range(25_000))
    '0, 1, 2, 3, … 24,992 more …, 24996, 24997, 24998, 24999'
    """
    if len(values) > _LONGEST:
        values = [*values[:_ENDS], f"… {len(values) - 2 * _ENDS:,} more …", *values[-_ENDS:]]
    return ", ".join(rounded(value, digits) for value in values)


def significant(value: Any, digits: int = 4, size: float | None = None) -> str:
    """Like `rounded`, but in a smaller unit if ``size``, by default that of ``value``, is tiny."""
    largest = float(np.max(np.abs(value))) if size is None else size
    if not 0 < largest < 1e-3:
        return rounded(value, digits)
    exponent = int(np.floor(np.log10(largest)))
    joint = "e" if np.ndim(value) == 0 else " × 1e"
    return f"{rounded(np.divide(value, 10.0**exponent), digits)}{joint}{exponent:03d}"


def small(value: float, floor: float = 1e-10) -> str:
    """Write an error to two digits, or as "below 1e-10" where its digits are round-off."""
    return f"below {floor:.0e}" if abs(value) < floor else f"{value:.1e}"


class Table:
    """Rows of values, shown as HTML in a notebook and as aligned text elsewhere.

    If the first column has no header, its entries are the headers of the rows.

    >>> Table([[1, 0.5], [2, 1 / 3]], header=["n", "share"])
    n  share
    1  0.5
    2  0.3333
    """

    def __init__(
        self, rows: Iterable[Iterable[Any]], header: Sequence[str] = (), *, digits: int = 4
    ) -> None:
        self.header = [str(name) for name in header]
        self.rows = [[rounded(value, digits) for value in row] for row in rows]
        lengths = {len(row) for row in self._all_rows()}
        if len(lengths) > 1:
            raise ValueError(
                f"The rows and header have lengths {sorted(lengths)}. Expected one length."
            )

    def _all_rows(self) -> list[list[str]]:
        return [self.header, *self.rows] if self.header else self.rows

    def __repr__(self) -> str:
        rows = self._all_rows()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)

    def _repr_html_(self) -> str:
        def cell(text: str, heads: str = "") -> str:
            tag = "th" if heads and text else "td"
            scope = ' scope="row"' if tag == "th" and heads == "row" else ""
            return f'<{tag}{scope} style="text-align:left">{html_text(text)}</{tag}>'

        def line(row: list[str], first: str, others: str = "") -> str:
            cells = (cell(text, others if place else first) for place, text in enumerate(row))
            return f"<tr>{''.join(cells)}</tr>\n"

        head = f"<thead>{line(self.header, 'column', 'column')}</thead>" if self.header else ""
        first = "" if self.header and self.header[0] else "row"
        body = "".join(line(row, first) for row in self.rows)
        return f'<table class="dataframe">{head}<tbody>\n{body}</tbody></table>'


def html_text(text: str) -> str:
    """Escape ``text`` so that neither the browser nor MathJax interprets it."""
    return escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")
