"""A released import path. The code is in all_pairs/starts.py."""

from .all_pairs.starts import *  # noqa: F403
from .one_pair.search import warmed_up as warmed_up
