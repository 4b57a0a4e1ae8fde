"""A released import path. The code is in paper/lifted.py."""

from .paper.lifted import solve_lifted

__all__ = ["solve_lifted"]
