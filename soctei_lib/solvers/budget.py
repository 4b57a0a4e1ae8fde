"""What a search may spend: counted work, and time on the clock if the caller limits that."""

import math
from time import monotonic

from .._checks import positive_number

SECOND = 1e6  # the units of work that take very roughly one second


class Budget:
    """Work is counted, not timed, so that an answer does not depend on the machine.

    >>> budget = Budget(work=100)
    >>> budget.spend(60), budget.spend(60), budget.out_of_time
    (True, False, False)
    """

    def __init__(self, work: float = math.inf, time_limit: float | None = None) -> None:
        self.work, self.used = work, 0.0
        self.time_limit = None if time_limit is None else positive_number(time_limit, "time_limit")
        self._deadline = monotonic() + (self.time_limit or math.inf)

    @property
    def out_of_time(self) -> bool:
        """Whether the caller's time limit has passed."""
        return monotonic() > self._deadline

    @property
    def exhausted(self) -> bool:
        """Whether the work or the time has run out."""
        return self.used > self.work or self.out_of_time

    def spend(self, work: float) -> bool:
        """Count some work, and say whether the budget allows more."""
        self.used += work
        return not self.exhausted

    def renewed(self, work: float = math.inf) -> "Budget":
        """A fresh allowance of work, with the same deadline."""
        fresh = Budget(work, self.time_limit)
        fresh._deadline = self._deadline
        return fresh


def to_one_digit(allowance: float) -> float:
    """Round an allowance to one significant digit, so that a message can quote a round number."""
    return float(f"{allowance:.0e}")
