import numpy as np

WRONG = {
    "worst_point": [
        (lambda f: np.r_[1, f[1:] / np.linalg.norm(f[1:])], "maximises"),
        (lambda f: np.r_[1, -f[1:]], "at most 1"),
    ],
    "beta": [(2, "lost the 2"), (1 / 3, "column of C"), (-1, "never negative")],
    "multipliers_exist": [([True, True, True], "(3, -1)"), ([True, False, False], "(0, 0)")],
}
