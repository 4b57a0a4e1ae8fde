"""What `spectrum` returns."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import Literal, overload

import numpy as np

from ..._checks import Array
from ..._display import Table, html_text, rounded, significant, small
from ...proof.regions import Region

__all__ = ["Eigenpair", "Spectrum"]

IndexCheck = Literal["passed", "failed", "inconclusive"]
Verdict = IndexCheck  # its released name

_ROWS_SHOWN = 50


@dataclass(frozen=True, eq=False, repr=False)
class Eigenpair:
    """One item of a `Spectrum`.

    Attributes
    ----------
    eigenvalue, x, w, residual
        As in `Result`: e·x = 1, and the residual is at most 1e-10. Only a pair with an ``interval``
        can exceed that, if it is so ill-conditioned that rounding the exact pair does.
    index : int
        +1 or −1, the sign of −det G for Newton's matrix G. It is given as 0 for a degenerate
        pair, where G is singular or x + w is on the boundary of the cone.
    face : tuple of str
        "zero", "boundary" or "interior" for each block of x.
    isolated : bool
        False if the pair is a representative of a continuum.
    interval : tuple of float, or None
        If the pair is proved to exist, two floats between which its exact eigenvalue lies.
    eigenvalue_error, doubt
        As in `Result`: an estimate of the absolute error in λ, and any cause for doubting it.
    """

    eigenvalue: float
    x: Array
    w: Array
    residual: float
    index: int
    face: tuple[str, ...]
    isolated: bool
    interval: tuple[float, float] | None = None
    _: KW_ONLY
    eigenvalue_error: float = math.inf
    doubt: str = ""
    _size: float = 1.0  # B's largest entry, which sets the unit in which w is displayed

    @property
    def doubtful(self) -> bool:
        """Whether λ may not be right to six digits."""
        return bool(self.doubt)

    def _value(self) -> str:
        """λ, or its interval if that does not support every digit that would be shown."""
        low, high = self.interval or (0.0, 0.0)
        size = abs(self.eigenvalue)
        if 0 < size < 1e-3 or size >= 1e7:  # shown with an exponent, and four decimals before it
            allowed = 5e-6 * size
        else:
            allowed = 5e-5 * min(size or 1, 1)
        if high - low <= allowed:
            return significant(self.eigenvalue)
        digit = Decimal(1).scaleb(math.ceil(math.log10(high / 2 - low / 2)))
        ends = [(low, ROUND_FLOOR), (high, ROUND_CEILING)]
        shown = (Decimal(end).quantize(digit, way, Context(prec=40)) for end, way in ends)
        return "between {:.12g} and {:.12g}".format(*(float(end) + 0.0 for end in shown))

    def _cells(self) -> dict[str, str]:
        kind = "degenerate" if self.isolated else "continuum"
        return {
            "eigenvalue": f"{self._value()} (doubtful)" if self.doubtful else self._value(),
            "x": rounded(self.x),
            "face": ", ".join(self.face),
            "index": f"{self.index:+d}" if self.index else kind,
            "residual": small(self.residual),
        }

    def _table(self) -> Table:
        rows = list(self._cells().items())
        rows.insert(2, ("w", significant(self.w, size=self._size)))
        if self.doubtful:
            rows.append(("doubtful", self.doubt))
        return Table(rows)

    def __repr__(self) -> str:
        return repr(self._table())

    def _repr_html_(self) -> str:
        return self._table()._repr_html_()


@dataclass(frozen=True, eq=False, repr=False)
class Spectrum(Sequence[Eigenpair]):
    """A sequence of distinct eigenpairs, by rising eigenvalue.

    Attributes
    ----------
    pairs : tuple of Eigenpair
    exhaustive : bool
        Whether there are no others: for certain if ``proved``, and otherwise up to round-off,
        because every face was examined or the theorem of Perron and Frobenius applies.
    index_check : {"passed", "failed", "inconclusive"}
        The indices of a complete list sum to 1, provided that A or −A is strictly K-positive and
        no pair is degenerate. "failed" shows that a pair is missing. "passed" does not show that
        none is.
    continuum : bool
        Whether infinitely many eigenpairs were met, of which only a few are listed.
    budget_exhausted : bool
        Whether a budget or the time limit cut short the search, or a proof that was asked for.
    message : str
        All this in words.
    proved : bool
        Whether each pair is proved to exist and the list to be complete, for the tensors as given
        and with every rounding error bounded.
    proved_up_to : float
        Every eigenpair with abs(λ) below this is listed, and has an ``interval``. It is infinite if
        ``proved``, and 0 if no proof was tried.
    undecided : tuple of Region
        If a proof fell short, where any eigenpair without an ``interval`` must lie.
    """

    pairs: tuple[Eigenpair, ...]
    exhaustive: bool
    index_check: IndexCheck
    continuum: bool
    budget_exhausted: bool
    message: str
    proved: bool = False
    proved_up_to: float = 0.0
    undecided: tuple[Region, ...] = ()

    @property
    def eigenvalues(self) -> Array:
        """The eigenvalue of each pair, so a repeated one appears more than once."""
        return np.array([pair.eigenvalue for pair in self.pairs])

    @property
    def doubtful(self) -> bool:
        """Whether any pair is doubtful."""
        return any(pair.doubtful for pair in self.pairs)

    @property
    def status(self) -> str:
        """The first that is true of "proved", "complete", "continuum", "cut_short", "searched"."""
        states = {"proved": self.proved, "complete": self.exhaustive, "continuum": self.continuum}
        states |= {"cut_short": self.budget_exhausted, "searched": True}
        return next(name for name, true in states.items() if true)

    @property
    def method(self) -> str:
        """What settled the list: "proof", "enumeration" (or a theorem), or else "search"."""
        return "proof" if self.proved else "enumeration" if self.exhaustive else "search"

    @overload
    def __getitem__(self, position: int) -> Eigenpair: ...
    @overload
    def __getitem__(self, position: slice) -> tuple[Eigenpair, ...]: ...
    def __getitem__(self, position: int | slice) -> Eigenpair | tuple[Eigenpair, ...]:
        return self.pairs[position]

    def __len__(self) -> int:
        return len(self.pairs)

    def _table(self) -> Table:
        cells = [pair._cells() for pair in self.pairs]
        rows = [list(row.values()) for row in cells]
        if len(rows) > _ROWS_SHOWN:
            rows[_ROWS_SHOWN // 2 : -_ROWS_SHOWN // 2] = [["…"] * len(rows[0])]
        return Table(rows, list(cells[0]) if cells else ())

    def __repr__(self) -> str:
        return f"{self._table()!r}\n{self.message}".lstrip()

    def _repr_html_(self) -> str:
        return f"{self._table()._repr_html_()}\n<p>{html_text(self.message)}</p>"
