"""A released import path. The code is in one_pair/solve.py."""

from .one_pair.search import *  # noqa: F403
from .one_pair.solve import find_one as find_one
from .one_pair.solve import homotopy_alone, newton_alone, solve

__all__ = ["homotopy_alone", "newton_alone", "solve"]
