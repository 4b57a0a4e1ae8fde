"""What chapter 21 asks the reader to try."""

TRIED = [
    ("opening", "Widen the cone", {"degrees": 45}, "λ = -10,  -8,  -1"),
    ("opening", "Widen the cone", {"degrees": 81}, ",  1"),
    ("damping", "Raise the wind", {"p": 4.75}, "no divergence"),
    ("damping", "Raise the wind", {"p": 5}, "a true zero"),
    ("damping", "Raise the wind", {"p": 7}, "λ = 0.5"),
    ("damping", "Change the damping", {"g": 0}, "λ = 1"),
    ("damping", "Change the damping", {"p": 5, "g": 12}, "a true zero"),
]
