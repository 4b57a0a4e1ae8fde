"""A released import path. The code is in soctei_lib/smoothing.py."""

from ..smoothing import *  # noqa: F403
