"""What chapter 19 asks the reader to try."""

TRIED = [
    ("certificates", "Lower γ with μ = 0", {"gamma": 12.25}, ":  a certificate"),
    ("certificates", "Lower γ with μ = 0", {"gamma": 12}, "no certificate"),
    ("certificates", "Move both", {"mu": 5, "gamma": 10}, ":  a certificate"),
    ("certificates", "Move both", {"mu": 5, "gamma": 9.5}, "no certificate"),
]
