"""Getting files into a notebook and results out of it, without touching what is there."""

from .saving import save_csv
from .steps import Stopped, bring_in, require, step
from .upload import Upload

__all__ = ["Stopped", "Upload", "bring_in", "require", "save_csv", "step"]
