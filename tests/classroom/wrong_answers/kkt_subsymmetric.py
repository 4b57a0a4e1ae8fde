import sympy as sp

m, s, rho = sp.symbols("m s rho")

RIGHT = {"odd_order": [-5.5, -2, 1, 2, 2.5]}

WRONG = {
    "needed": [
        ([True, True, False], "simplest point"),
        ([False, False, False], "part 1"),
        ([False, True, True], "two blocks"),
    ],
    "reports": [([False, True, True, True], "fourth"), ([False, False, True, False], "second")],
    "trap": [([-6, 0, -3], "(9.4)"), ([6, 0, 1], "mixed one"), ([6, 0, 0], "Both squares")],
    "odd_order": [([1, 2, 2.5], "3 of 5"), ([0.5, 4, 7, 8, 8.5], "less the shift")],
    "lift": [
        ([-6, -2, -4, 0], "to the base"),
        ([1.2, 0.4, 0.8, 0], "negative"),
        ([-1, -1 / 3, -2 / 3, 0], "heads only"),
    ],
    "line_four": [(1, "would have passed"), (0.5, "right side"), (-2, "minus sign")],
    "objective": [(0.24, "2f"), (-0.18, "cube root of λ"), (0.32, "is −2"), (0.15, "left out")],
    "unsquared": [
        (2 * (m - 1) * s**2 + 2 * (rho**2 + s**2), "lost its square"),
        (2 * (rho**2 + m * s), "no factor 2"),
        (2 * (rho**2 + s), "m − 1"),
    ],
}
