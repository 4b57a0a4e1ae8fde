"""Homework for nbgrader. Only `marking`, which nbgrader itself loads, needs it to be installed."""

from .assignments import assignment as assignment
from .exporting import export as export
from .questions import CHECKED_POINTS as CHECKED_POINTS
from .questions import WRITTEN_POINTS as WRITTEN_POINTS
