"""A released import path. The code is in one_pair/homotopy.py."""

from .one_pair.homotopy import *  # noqa: F403
