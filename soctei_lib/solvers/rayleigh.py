"""A released import path. The code is in paper/rayleigh.py."""

from .paper.rayleigh import maximize_rayleigh

__all__ = ["maximize_rayleigh"]
