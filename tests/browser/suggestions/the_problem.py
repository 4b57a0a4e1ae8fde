"""What chapter 05 asks the reader to try."""

TRIED = [
    ("hunt", "Hunt with the clue", {"radius": 1, "angle": 120}, "an eigenvector!"),
    ("hunt", "Hunt with the clue", {"radius": 1, "angle": 300}, "an eigenvector!"),
    ("hunt", "Hunt with the clue", {"radius": 0.5, "angle": 300}, "‖w‖ = 0"),
    ("hunt", "Hunt without the clue", {"angle": 120}, "an eigenvector!"),
    ("hunt", "Turn the cone", {"turn": 130}, "x = (1, 0.724, 0.194)"),
]
