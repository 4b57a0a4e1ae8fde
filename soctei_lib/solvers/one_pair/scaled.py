"""A released import path. The code is in solvers/scaled.py."""

from ..scaled import *  # noqa: F403
