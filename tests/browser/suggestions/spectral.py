"""What chapter 03 asks the reader to try."""

REGIONS, LOWER = "Drag z through the regions", "Lower z into −K"
TRIED = [
    ("three_regions", REGIONS, {"head": 1.8, "tail": 0.8}, "z is its own projection"),
    ("three_regions", REGIONS, {"head": 0.6, "tail": -2}, "Π(z) = (1.3, -1.3)"),
    ("three_regions", REGIONS, {"head": -1.4, "tail": 0.4}, "z projects to the apex"),
    ("three_regions", LOWER, {"head": -0.8}, "Π(z) = (0.1, 0.1)"),
    ("three_regions", LOWER, {"head": -1}, "z projects to the apex"),
]
