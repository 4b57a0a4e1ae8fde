"""What chapter 14 asks the reader to try."""

DRAG = "Drag the dot, and move c₅"
TRIED = [
    ("stability", DRAG, {"c3": -1.8, "c4": 1.8}, "inside the cone"),
    ("stability", DRAG, {"c3": -0.4, "c4": -0.6}, "on the boundary of the cone"),
    ("stability", DRAG, {"c3": -0.4, "c4": 0}, "The model is stable"),
    ("stability", DRAG, {"c3": -0.4, "c4": 0, "c5": 1.6}, "the largest λ is 0.071"),
    ("stability", DRAG, {"c3": -0.4, "c4": 0, "c5": -1.6}, "the largest λ is 0.071"),
    ("stability", "Raise c₆", {"c6": 0}, "The model is stable"),
    ("stability", "Raise c₆", {"c6": 0.6}, "The model is unstable"),
]
