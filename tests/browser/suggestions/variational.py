"""What chapter 06 asks the reader to try."""

TRIED = [
    ("try_points", "Drag over the triangle", {"height": 1}, "A solution, with λ = 1."),
    ("try_points", "Drag over the triangle", {"across": 1, "height": 0.4}, "with λ = 4."),
    ("try_points", "Go up the right side", {"height": 0.65}, "z = (1, 1, 0) has"),
    ("try_points", "Go up the right side", {"height": 0.7}, "z = (0, 0, 1) has"),
    ("try_points", "Go along the bottom side", {"across": 1}, "F(x̄) = (1, −1, −2)"),
]
