"""A released import path. The code is in all_pairs/catalogue.py."""

from .all_pairs.catalogue import *  # noqa: F403
