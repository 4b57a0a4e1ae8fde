WRONG = {
    "partners": [([False, False, False, True], "wider"), ([True, True, False, True], "inner")],
    "widest_seat": [(5, "sooner"), (0.5, "negative"), (52.125, "tangent")],
    "substitute": [
        (lambda T, D: D.T @ T @ D, "other indices"),
        (lambda T, D: T @ D, "last index"),
        (lambda T, D: T, "DᵀTD"),
    ],
    "damper": [(7.75, "is 2"), (3.75, "height alone")],
    "quartic_wedge": [
        (lambda c: (1 + 4 * c**4) / (1 + c**2) ** 2, "on the axis"),
        (lambda c: max(1, (1 + 4 * c**4) / 4), "changes A"),
        (lambda c: 1 if c < 0.5 else (1 + 4 * c**4) / (1 + c**2) ** 2, "0.6"),
    ],
}
RIGHT = {"quartic_wedge": lambda c: max(1, (1 + 4 * c**4) / (1 + c**2) ** 2)}
