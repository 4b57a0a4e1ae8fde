"""A released import path. The code is in paper/spa.py."""

from .paper.spa import spa

__all__ = ["spa"]
