WRONG = {
    "diagonal": [([7, 0], "positive μ"), ([2, 1], "last diagonal"), ([3, 4], "γ first")],
    "gram": [(0, "diagonal Q"), (-2, "two corners"), (-8, "range of t")],
    "proofs": [([True] * 4, "accuracy"), ([False, True, True, True], "at least L(b)")],
}
