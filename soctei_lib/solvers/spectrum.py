"""A released import path. The code is in all_pairs/spectrum.py."""

from .all_pairs.spectrum import Eigenpair, Spectrum, spectrum

__all__ = ["Eigenpair", "Spectrum", "spectrum"]
