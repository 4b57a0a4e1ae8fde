"""A released import path. The code is in all_pairs/pairs.py."""

from .all_pairs.pairs import Eigenpair, Spectrum
from .all_pairs.pairs import Verdict as Verdict

__all__ = ["Eigenpair", "Spectrum"]
