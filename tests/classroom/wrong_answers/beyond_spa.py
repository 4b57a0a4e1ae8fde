WRONG = {
    "pace": [(2, "twice"), (100_000, "left out")],
    "unpack": [([2, 0, -2], "That is x"), ([-1, 0, -1], "z − x"), ([0, 0, 3], "orthant")],
    "newton_step": [([0, -2, 2], "That is the step"), ([1, 1, -2], "wrong way")],
    "smooth": [
        (lambda zeta, mu: (zeta - (zeta**2 + 4 * mu**2) ** 0.5) / 2, "negative"),
        (lambda zeta, mu: (zeta + (zeta**2 + mu**2) ** 0.5) / 2, "mind the 4"),
        (lambda zeta, mu: (-zeta + (zeta**2 + 4 * mu**2) ** 0.5) / 2, "That is w"),
    ],
}
