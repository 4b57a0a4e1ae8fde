"""What chapter 04 asks the reader to try."""

LOWER, MORE = "Raise c, then lower it", "Take more samples"
TRIED = [
    ("losing_positivity", LOWER, {"c": 0.2}, "Every sample is positive."),
    ("losing_positivity", LOWER, {"c": -0.01}, "but A is not strictly K-positive"),
    ("losing_positivity", LOWER, {"c": -0.06}, "Refuted"),
    ("losing_positivity", MORE, {"count": 400}, "Refuted"),
    ("losing_positivity", MORE, {"c": 0, "count": 400}, "Every sample is positive."),
]
