"""A released import path. The code is in paper/programme.py."""

from ..cone import on_base as on_base
from .paper.programme import *  # noqa: F403
