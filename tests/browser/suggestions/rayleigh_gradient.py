"""What chapter 07 asks the reader to try."""

TRIED = [
    ("asymmetry", "Change the asymmetry", {"amount": 0}, "The arrows coincide."),
    ("asymmetry", "Change the asymmetry", {"amount": 1}, "(−0.2, 0.5, 0.5)"),
    ("asymmetry", "Choose the other skew part", {"amount": 1}, "(1, 0.15, −0.1)"),
]
