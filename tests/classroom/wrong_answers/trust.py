import numpy as np
from numpy.linalg import norm


def relative(r, A, B, x, lam):
    return max(abs(r) / ((abs(lam) * abs(A) + abs(B)) @ x))


def defect(A, B, x, lam):
    w = (lam * A - B) @ x
    return np.where(x > 0, w, np.minimum(w, 0))


def condition(A, B, x, lam):
    support = np.ix_(x > 0, x > 0)
    values, vectors = np.linalg.eig((lam * A - B)[support].T)
    y = vectors[:, abs(values).argmin()].real
    return norm(y) * norm(x) / abs(y @ (A @ x)[x > 0])


WRONG = {
    "defect": [
        ([3, 4, -2, -1], "is allowed"),
        ([0, 0, -2, -1], "must be zero"),
        ([0, 4, 0, 0], "nearest partner"),
    ],
    "blockwise": [
        (lambda A, B, x, lam: relative((lam * A - B) @ x, A, B, x, lam), "is no error"),
        (lambda A, B, x, lam: relative((lam * A - B) @ x * (x > 0), A, B, x, lam), "is an error"),
        (lambda A, B, x, lam: max(abs(defect(A, B, x, lam)) / ((lam * A + abs(B)) @ x)), "ratio"),
        (lambda A, B, x, lam: relative(np.maximum(defect(A, B, x, lam), 0), A, B, x, lam), "ratio"),
    ],
    "derivatives": [
        ([[0.5, 1], [0.25, 0.5]], "transpose"),
        ([[0.8, 0.4], [0.4, 0.2]], "not symmetric"),
        ([[2, 1], [4, 2]], "Divide"),
    ],
    "near_the_fold": [(1 / 9, "every entry"), (1 / 6, "square root")],
    "conclusions": [
        ([True, True, False, True], "How many"),
        ([True, False, True, True], "measurements"),
    ],
    "orthant_condition": [
        (lambda A, B, x, lam: x @ x / (x @ A @ x), "Without symmetry"),
        (lambda A, B, x, lam: norm(x) / abs(np.linalg.svd(lam * A - B).U[:, -1] @ A @ x), "alone"),
        (lambda A, B, x, lam: 1, "null vector"),
    ],
}
RIGHT = {"orthant_condition": condition}
