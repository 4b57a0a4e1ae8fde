"""A released import path. The code is in all_pairs/enumeration.py."""

from .all_pairs.enumeration import *  # noqa: F403
