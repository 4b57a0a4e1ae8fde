"""A released import path. The code is in solvers/newton.py."""

from ..newton import *  # noqa: F403
