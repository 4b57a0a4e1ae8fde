"""What chapter 16 asks the reader to try."""

TRIED = [
    ("in_the_wind", "Drag the wind", {"p": 4, "angle": 45}, "wind outside the ellipse"),
    ("in_the_wind", "Drag the wind", {"p": 3, "angle": 45}, "wind inside the ellipse"),
    ("in_the_wind", "Drag the wind", {"p": 5, "angle": 0}, "wind on the ellipse"),
    ("in_the_wind", "Outside: play and turn", {"time": 12}, "over the rim"),
    ("in_the_wind", "Inside: play and turn", {"time": 39}, "at t = 19.5"),
    ("in_the_wind", "Inside: play and turn", {"time": 6, "turn": 145}, "wind inside the ellipse"),
    ("play", "Play each case", {"time": 12}, "linear, 5% above: over the rim"),
    ("play", "Play each case", {"name": "linear, 5% below", "time": 40}, "below: height"),
    ("play", "Play each case", {"name": "cubic, 5% above", "time": 40}, "above: over the rim"),
    ("play", "Turn the seats", {"name": "cubic, 5% below", "turn": 115}, "cubic, 5% below"),
]
