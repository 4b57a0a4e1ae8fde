import numpy as np

WRONG = {
    "least_head": [
        (17, "adds"),
        (12, "whole tail"),
        (169, "root"),
        (12.99, "outside"),
        (13.01, "smaller head"),
    ],
    "partner": [
        (lambda B, lam, x: B @ x - lam * x, "sign"),
        (lambda B, lam, x: (lam - B) @ x, "every entry"),
        (lambda B, lam, x: lam * x - B * x, "should be a vector"),
    ],
    "eigenvalue": [(5, "old B"), (13, "length"), (0, "ordinary")],
    "opposite": [
        (lambda x: -x, "points out"),
        (lambda x: np.r_[-x[0], x[1:]], "head is negative"),
        (lambda x: np.r_[1, -x[1:] / x[0]], "direction is right"),
        (lambda x: [x[0], -x[1], -x[2]], "IndexError"),
        (lambda x: 0 * x, "head of x"),
    ],
}
