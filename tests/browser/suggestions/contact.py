"""What chapter 20 asks the reader to try."""

TRIED = [
    ("friction", "Raise the friction", {"mu": 0.5}, "stops after a slip of 1"),
    ("friction", "Raise the friction", {"mu": 0.95}, "stops after a slip of 3.16"),
    ("friction", "Raise the friction", {"mu": 1}, "drifts"),
    ("friction", "Raise the friction", {"mu": 1.05}, "diverges"),
    ("stops", "Move one stop", {"below": 4}, "touches the stop below"),
    ("stops", "Move one stop", {"below": 11}, "1464.2 N"),
    ("stops", "Move both stops", {"below": 11, "above": 13}, "load 170"),
]
