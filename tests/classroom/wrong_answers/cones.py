import numpy as np

WRONG = {
    "membership": [
        (lambda x: x[0] ** 2 >= x[1:] @ x[1:], "sign of the head"),
        (lambda x: x[0] > np.linalg.norm(x[1:]), "use ≥"),
        (lambda x: x[0] > 0 and x[0] ** 2 >= x[1:] @ x[1:], "(0, 0, 0)"),
        (lambda x: x[0] >= 0 and x[0] ** 2 >= sum(x[1:]) ** 2, "sum of their squares"),
        (lambda x: x[0] >= np.abs(x[1:]).max(), "Euclidean"),
        (lambda x: x[0] >= np.hypot(x[1], x[2]), "(2, 1, 1, 2)"),
    ],
    "products": [([True, False, False, False], "[2, 2]"), ([True, True, False, True], "[1, 3]")],
    "witness": [([-4, -3, 4], "not in the cone"), ([5, 3, -4], "against"), ([0, 0, 0], "negative")],
    "on_the_base": [([1, 2 / 3, 5 / 3, -4 / 3], "two heads"), ([1, 2 / 3, 1, -0.8], "one factor")],
    "slices": [([True] * 4, "(5, 3, 4)"), ([True, False, True, True], "(1, 1, 1)")],
    "rotated_dual": [
        (lambda y: y[0] * y[1] >= y[2] ** 2 and min(y[:2]) >= 0, "R itself"),
        (lambda y: 4 * y[0] * y[1] >= y[2] ** 2, "mirror image"),
        (lambda y: 2 * y[0] * y[1] >= y[2] ** 2 and min(y[:2]) >= 0, "1.99"),
        (lambda y: 4 * y[0] * y[1] >= y[2] ** 2 and y[0] >= 0, "(0, -1, 0)"),
        (lambda y: y[0] + y[1] >= abs(y[2]) and min(y[:2]) >= 0, "3.1"),
    ],
    "pentagon": [(1, "inside"), (1.2361, "contains"), (0.8995, "side")],
}
RIGHT = {"pentagon": 1.1118}
