"""What the notebooks use to show and to check: pictures, explorers and exercises."""

import sys

from .._display import Table, small
from .exercise import Feedback, check
from .text import show

if sys.platform != "emscripten":  # the web book's Python has no matplotlib
    from .explorer import Choice, Explorer, Player, Slider
    from .picture import Picture, picture
    from .style import canvas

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
