import numpy as np


def buckling_load(a):
    b = 1 - a
    low, high = np.pi / b, min(np.pi / a, 2 * np.pi / b)
    for _ in range(50):
        k = (low + high) / 2
        if 1 / np.tan(k * a) + 1 / np.tan(k * b) > 1 / (k * a) + 1 / (k * b):
            low = k
        else:
            high = k
    return 43.75 * k**2


WRONG = {
    "steeper_link": [(1, "steeper"), (1 / 3, "Both the spring"), (11 / 30, "unit vector")],
    "coulomb": [([True, True, False, True], "lifting"), ([True, False, True, True], "opposite")],
    "one_free": [([4], "either sign"), ([-1, 4], "either sign"), ([-1, 1, 2, 4], "is free")],
    "larger_beam": [(5856.7, "square"), (732.1, "cube"), (2, "newtons")],
    "mixed_residual": [
        (lambda x, w, sign: np.minimum(x, w), "orthant"),
        (lambda x, w, sign: np.where(sign == 0, w, np.minimum(x, w)), "negatives"),
        (lambda x, w, sign: x - sign * np.maximum(sign * (x - w), 0), "free entry"),
        (lambda x, w, sign: w, "entry by entry"),
    ],
    "closed_form": [
        (lambda a: 1464.172, "0.25"),
        (lambda a: (buckling_load(a) / 43.75) ** 0.5, "root k"),
        (lambda a: 43.75 * (np.pi / (1 - a)) ** 2, "long span"),
    ],
}
RIGHT = {"closed_form": buckling_load}
