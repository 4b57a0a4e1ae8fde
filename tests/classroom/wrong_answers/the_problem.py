from soctei_lib import Problem
from soctei_lib.tensor import contract, symmetrize

WRONG = {
    "rescaled": [(7, "only 2 times"), (20, "halves"), (10, "doubled")],
    "field": [
        (lambda A, B, x: -Problem(A, B, [len(x)]).F(x), "sign"),
        (lambda A, B, x: contract(B, x) * contract(A, x, 1) - contract(B, x, 1), "Divide"),
        (lambda A, B, x: Problem(symmetrize(A), B, [len(x)]).F(x), "not right"),
    ],
    "by_hand": [([1, 6], "outside the cone"), ([6, 5.5, 1.5], "negative")],
    "hunted": [([3.5, -0.5], "2 of 3"), ([-1, 2, 4], "plain"), ([-1, -1, -1], "1 of 3")],
    "pareto": [([-14], "1 of 7"), ([0, -14], "perpendicular"), ([14], "+vvᵀ")],
    "extremes": [([0, 3], "plain"), ([-1, 4], "negative"), ([-1, -1], "each point")],
}
RIGHT = {"extremes": [-1, 3]}
