"""What the notebooks use to show and to check: pictures, explorers and exercises."""

from .._display import Table, small
from .exercise import Feedback, check
from .explorer import Choice, Explorer, Player, Slider
from .picture import Picture, picture
from .style import canvas
from .text import show

__all__ = [
    "Choice",
    "Explorer",
    "Feedback",
    "Picture",
    "Player",
    "Slider",
    "Table",
    "canvas",
    "check",
    "picture",
    "show",
    "small",
]
