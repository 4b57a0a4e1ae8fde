"""What chapter 08 asks the reader to try."""

TRIED = [
    ("resolver", "The corner problem", {"x2": 0.5, "x3": 0.5}, "A stationary point."),
    ("resolver", "The corner problem", {"x2": 1, "x3": 0}, "best γ = 0, 3"),
    ("resolver", "The corner problem", {"x2": 0, "x3": 1}, "remainder: 2"),
    ("resolver", "The boundary problem", {"x2": 0.6, "x3": 0.8}, "A stationary point."),
    ("resolver", "The boundary problem", {"x2": -0.25, "x3": -0.35}, "λ = −0.207"),
]
