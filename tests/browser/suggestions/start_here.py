"""What chapter 00 asks the reader to try."""

TRIED = [
    ("round_the_rim", "Walk x round the rim", {"angle": 233}, "margin of w = -10"),
    ("round_the_rim", "Walk x round the rim", {"angle": 53}, "margin of w = 0"),
    ("round_the_rim", "Turn the view", {"turn": 107}, "λ = 4.25"),
]
