"""What chapter 17 asks the reader to try."""

SCENE = "Go through the levels"
TRIED = [
    ("discarding", SCENE, {"level": 0}, "Survivors at this level: 1"),
    ("discarding", SCENE, {"level": 2}, "Survivors at this level: 14"),
    ("discarding", SCENE, {"level": 6}, "Survivors at this level: 10"),
    ("discarding", SCENE, {"level": 9}, "Survivors at this level: 7"),
]
