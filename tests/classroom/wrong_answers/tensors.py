import numpy as np

WRONG = {
    "by_hand": [([6, -1], "mixed"), ([10, 3], "sign"), ([3, -4], "last index")],
    "matrix": [
        (lambda A, x: np.einsum("ijkl,k,l->ji", A, x, x), "transpose"),
        (lambda A, x: np.einsum("ijkl,i,j->kl", A, x, x), "first two"),
    ],
    "averages": [([3, 2], "other order"), ([4, 9], "sums"), ([2, 2], "as well")],
    "witness": [([1, 1, 1], "not a nonzero"), ([0, 0, 0], "nonzero"), ([1, 1, 0], "positive")],
}
