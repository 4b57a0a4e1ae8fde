"""What chapter 02 asks the reader to try."""

TRIED = [
    (
        "vanishing_together",
        "Drag w until the head vanishes",
        {"radius": 1, "angle": 170},
        "(0.015, 0.015, 0.174)",
    ),
    (
        "vanishing_together",
        "Drag w until the head vanishes",
        {"radius": 1, "angle": 180},
        "x ∘ w = 0",
    ),
    ("vanishing_together", "Move x off the rim", {"depth": 0.5}, "(0.5, -0.5, 0)"),
    ("vanishing_together", "Turn the perpendicular pair", {"turn": 72, "tilt": 40}, "angle 90.0°"),
]
